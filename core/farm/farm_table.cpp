#include "core/analysis/report_data.h"
#include "core/cost/cost_study.h"
#include "core/farm/farm_study.h"
#include "core/strikes/strike_result.h"

namespace fulmen {
namespace {

Table turbineSites(const FarmStudy& study) {
    Table table{.levels = {{"sites", "turbine"}}};
    for (const FarmStudy::Turbine& each : study.turbines) {
        std::vector<Fact> cells{
            {{"name", "Turbine"}, each.name},
            {wholeUnits("x", "x", "m"), each.foot.x},
            {wholeUnits("y", "y", "m"), each.foot.y},
            {wholeUnits("ground_height", "Ground z", "m", "At the tower, in the project's coordinates."), each.foot.z},
            {{"height", "Top above ground", "m", Notation::Decimals, 1, "Of its highest possible tip, above that."},
             each.height},
            {{"effective_height", "Effective height", "m", Notation::Decimals, 1,
              "That of the mast on flat ground with the same critical field."},
             each.effectiveHeight},
            {yearlyRate("iec_per_year", "IEC", "By 61400-24, as if it stood alone; upward and downward."), each.byIec},
            {yearlyRate("total_per_year", "Flashes", "As the mean over a revolution."), each.flashes.total()},
            flashesError("total_error_per_year", each.flashes.error())};
        if (each.flashes.spread)
            cells.push_back(modelSpread(*each.flashes.spread));
        table.add(cells);
    }
    return table;
}

double shownOf(const MeanFlashes& flashes, FlashesShown shown) {
    return shown == FlashesShown::All        ? flashes.total()
           : shown == FlashesShown::Downward ? flashes.downward
                                             : flashes.upward;
}

} // namespace

Table farmTable(const FarmStudy& study) {
    Table table{.headlines = turningHeadlines(study.flashes),
                .levels = {{"turbines", "turbine"}},
                .assumptions = study.inputs.assumptions,
                .warnings = study.inputs.warnings,
                .annexes = {turbineSites(study)}};
    extend(table.headlines, {{yearlyRate("downward_per_year", "Of them downward"), study.flashes.downward},
                             {yearlyRate("upward_per_year", "Of them upward"), study.flashes.upward},
                             {{"most_struck", "Most struck"}, study.turbines.front().name}});
    extend(table.headlines, meanCostHeadlines(study.inputs, study.cost, study.costError));
    extend(table.headlines, {namedForRate(study.inputs, damagesOf(study.cost)),
                             namedForRate(study.inputs, downtimeOf("mean_downtime_h", study.cost)),
                             locationOf(study.inputs),
                             {dataOnly("environmental_factor"), study.factor.value}});
    for (const FarmStudy::Turbine& each : study.turbines)
        table.add({{{"name", "Turbine"}, each.name},
                   {yearlyRate("total_per_year", "Flashes", "Downward and upward, as the mean over a revolution."),
                    each.flashes.total()},
                   {yearlyRate("downward_per_year", "Down", "Downward flashes, with mutual shielding and the terrain."),
                    each.flashes.downward},
                   {yearlyRate("upward_per_year", "Up", "Upward flashes, which start from the turbine."),
                    each.flashes.upward},
                   damagesOf(each.cost),
                   {wholeUnits("cost_eur", "Cost", "€/yr", "Of repairs and lost energy."), each.cost.total()},
                   {threeDigits("downtime_h", "Downtime", "h/yr"), each.cost.downtime}});
    return table;
}

Plan rankingPlan(const std::shared_ptr<const FarmStudy>& study, FlashesShown shown) {
    constexpr std::array titles{"Flashes a year, downward and upward", "Downward flashes a year",
                                "Upward flashes a year"};
    Plan plan{[=](const Paper& paper, const std::string& title, double /*currentKa*/) {
        const auto dotOf = [&](const FarmStudy::Turbine& each) {
            return FlashPlan::Dot{each.name, inPlan(each.foot), shownOf(each.flashes, shown)};
        };
        const SheetText text{title.empty() ? titles[static_cast<std::size_t>(shown)] : title,
                             study->flashes.spread
                                 ? "Means over a revolution, by the leader model."
                                 : "Means over a revolution: downward by the geometric model, upward by Rizk.",
                             {}};
        return drawFlashPlan({text, study->area, mapped(study->turbines, dotOf)}, study->contours, paper);
    }};
    for (const FarmStudy::Turbine& each : study->turbines)
        plan.places.emplace_back(each.name, each.foot);
    return plan;
}

} // namespace fulmen
