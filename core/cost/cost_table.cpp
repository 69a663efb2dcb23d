#include "core/cost/cost_study.h"

namespace fulmen {
namespace {

constexpr std::array<std::pair<const char*, const char*>, costKinds> kinds{{{"material_eur", "Material"},
                                                                            {"labour_eur", "Labour"},
                                                                            {"equipment_eur", "Equipment"},
                                                                            {"energy_eur", "Lost energy"}}};

Fact yearly(const char* key, const char* label, double eur, const char* help = "") {
    return {wholeUnits(key, label, "€/yr", help), eur};
}

Fact shareOf(double eur, const CostStudy& study) {
    return {{"share", "Share", "%", Notation::Percent, 2, "Of the cost."},
            eur > 0 ? eur / study.years.whole.total() : 0};
}

void addSplit(Table& table, const char* heading, const std::string& name, const CostShare& share,
              const CostStudy& study) {
    std::vector<Fact> figures{{{"name", heading}, name},
                              damagesOf(share),
                              downtimeOf("downtime_h", share),
                              yearly("cost_eur", "Cost", share.total()),
                              shareOf(share.total(), study)};
    for (std::size_t kind = 0; kind < costKinds; ++kind)
        figures.push_back(yearly(kinds[kind].first, kinds[kind].second, share.eur[kind]));
    table.add(figures);
}

Table spreadOf(const char* key, const char* name, const Numbers& sorted, double mean) {
    Table table{.levels = {{key, "quantity", true}}};
    table.add({{{"name", "In one year"}, name},
               {wholeUnits("mean", "Mean"), mean},
               {wholeUnits("mean_error", "±"), meanError(sorted)},
               {wholeUnits("p10", "P10"), percentile(sorted, 0.1)},
               {wholeUnits("p50", "P50", "", "The median."), percentile(sorted, 0.5)},
               {wholeUnits("p90", "P90", "", "One year in ten is worse."), percentile(sorted, 0.9)},
               {wholeUnits("p99", "P99", "", "One year in a hundred is worse."), percentile(sorted, 0.99)}});
    return table;
}

Table levelsOf(const CostStudy& study) {
    const auto payback = [](const char* key, const char* label, const CostStudy::Level& from,
                            const CostStudy::Level& to, const char* help) {
        const double saving = from.mean.total() - to.mean.total();
        return Fact{{key, label, "yr", Notation::Significant, 2, help},
                    saving > 0 ? Datum((to.investment - from.investment) / saving) : Datum()};
    };
    Table table{.levels = {{"levels", "level"}}};
    for (std::size_t i = 0; i < study.levels.size(); ++i) {
        const CostStudy::Level& level = study.levels[i];
        table.add({{{"name", "Level"}, levelNames[i]},
                   {wholeUnits("investment_eur", "Investment", "€", "For all turbines."), level.investment},
                   damagesOf(level.mean),
                   downtimeOf("downtime_h", level.mean),
                   yearly("cost_eur", "Cost", level.mean.total()),
                   yearly("cost_error_eur", "±", level.error),
                   yearly("saving_eur", "Saving", study.levels[0].mean.total() - level.mean.total(),
                          "Against no protection."),
                   payback("payback_years", "Payback", study.levels[0], level, "Against no protection."),
                   payback("step_payback_years", "Of this step", study.levels[i > 0 ? i - 1 : 0], level,
                           "Payback against the level before.")});
    }
    return table;
}

std::vector<Fact> rateHeadlines(const CostInputs& inputs) {
    if (inputs.turning)
        return turningHeadlines(*inputs.turning);
    return {
        {yearlyRate("flashes_per_year", inputs.rate == CostRate::Iec ? "Turbines' flashes, IEC" : "Recorded flashes",
                    "To the turbines, downward and upward."),
         inputs.model.flashesPerYear()}};
}

} // namespace

Fact damagesOf(const CostShare& share) {
    return {yearlyRate("damages_per_year", "Damages"), share.damages};
}

Fact downtimeOf(const char* key, const CostShare& share) {
    return {threeDigits(key, "Downtime", "h/yr", "Summed over the turbines."), share.downtime};
}

Fact namedForRate(const CostInputs& inputs, Fact fact) {
    if (inputs.rate == CostRate::Model)
        fact.quantity.label += ", by model";
    return fact;
}

std::vector<Fact> meanCostHeadlines(const CostInputs& inputs, const CostShare& mean, double error) {
    return {namedForRate(inputs, yearly("mean_cost_eur", "Mean cost", mean.total())),
            yearly("mean_cost_error_eur", "±", error)};
}

Fact locationOf(const CostInputs& inputs) {
    return {{"location", "Location", "", Notation::Text, 0, inputs.whyLocation}, inputs.location};
}

Table costTable(const CostStudy& study) {
    const SimulatedYears& years = study.years;
    const CostModel& model = study.inputs.model;
    Table table{.headlines = meanCostHeadlines(study.inputs, years.whole, meanError(years.eur)),
                .levels = {{"components", "component"}},
                .assumptions = study.inputs.assumptions,
                .warnings = study.inputs.warnings};
    if (model.indirectPerYear > 0)
        table.headlines.push_back(yearly("indirect_cost_eur", "Of that, by surges",
                                         years.ofCause(IndirectDamage).total(),
                                         "By surges from the network or the ground."));
    extend(table.headlines,
           {{wholeUnits("one_year_in_ten_eur", "One year in ten exceeds", "€", "Costs more than this."),
             percentile(years.eur, 0.9)},
            namedForRate(study.inputs, downtimeOf("mean_downtime_h", years.whole))});
    extend(table.headlines, rateHeadlines(study.inputs));
    extend(table.headlines,
           {namedForRate(study.inputs, damagesOf(years.whole)),
            {wholeUnits("likely_material_eur", "Material per damage", "€",
                        "The most likely prices, weighted over the direct damages to an unprotected turbine."),
             study.inputs.likelyMaterialEur},
            {threeDigits("price_index", "Price index (2002 = 1)", "", "It multiplies the prices of 2002."),
             study.inputs.priceIndex},
            locationOf(study.inputs)});
    for (std::size_t i = 0; i < model.components.size(); ++i)
        addSplit(table, "Component", model.components[i], years.byComponent[i], study);
    std::ranges::stable_sort(table.rows, std::greater(),
                             [](const TableRow& row) { return std::get<double>(row.data[3]); });
    Table byKind{.levels = {{"kinds", "kind"}}};
    for (std::size_t kind = 0; kind < costKinds; ++kind)
        byKind.add({{{"name", "Kind"}, kinds[kind].second},
                    yearly("cost_eur", "Cost", years.whole.eur[kind]),
                    shareOf(years.whole.eur[kind], study)});
    Table causes{.levels = {{"causes", "cause"}}};
    addSplit(causes, "Cause", "Direct", years.ofCause(DirectDamage), study);
    if (model.indirectPerYear > 0)
        addSplit(causes, "Cause", "Indirect", years.ofCause(IndirectDamage), study);
    Table seasons{.levels = {{"seasons", "season"}}};
    for (std::size_t season = 0; season < seasonCount; ++season)
        addSplit(seasons, "Season", seasonNames[season], years.bySeason[season], study);
    Table drivers{.levels = {{"drivers", "driver"}}};
    for (const auto& [name, low, high] : study.drivers)
        drivers.add({{{"name", "Driver"}, name}, yearly("low_eur", "Low", low), yearly("high_eur", "High", high)});
    table.annexes = {spreadOf("annual_cost_eur", "Cost, €", years.eur, years.whole.total()),
                     spreadOf("downtime_h", "Downtime, h", years.downtime, years.whole.downtime),
                     byKind,
                     seasons,
                     levelsOf(study),
                     drivers,
                     causes};
    return table;
}

} // namespace fulmen
