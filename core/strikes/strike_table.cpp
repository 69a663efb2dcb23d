#include "core/strikes/strike_result.h"

#include "core/base/text.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

constexpr double leastArea = 0.01; ///< m²

Numbers endsOf(const Range& range) {
    return {range.min, range.max};
}

std::vector<Fact> spreadsOf(const Exposure& exposure) {
    return {{dataOnly("flashes_per_year_spread"), endsOf(exposure.downwardSpread)},
            {dataOnly("upward_flashes_per_year_spread"), endsOf(exposure.upwardSpread)},
            {dataOnly("total_per_year_spread"), endsOf(exposure.totalSpread)}};
}

/// Each quantity's description stands beside its value.
std::vector<Fact> figuresOf(const Exposure& exposure, bool byLeaders) {
    std::vector<Fact> figures{
        {{"name", "Object"}, exposure.name},
        {{"share", "Share", "%", Notation::Percent, byLeaders ? 3 : 4,
          byLeaders ? "Of all downward flashes to the site."
                    : "Of all strikes to the site, with leaders from all sides."},
         exposure.share},
        {{"share_error", "±", "%", Notation::Percent, 1, "The share's estimated error, in percentage points."},
         exposure.shareError},
        {{"collection_area_m2", "Area", "m²", Notation::Significant, 4,
          "The collection area: the plan area from which vertical leaders end here.", leastArea},
         exposure.collectionArea},
        {{"collection_area_error_m2", "±", "m²", Notation::Significant, 1, "The area's estimated error.", leastArea},
         exposure.collectionAreaError},
        {yearlyRate("flashes_per_year", "Downward", "Downward flashes: the collection area times the flash density."),
         exposure.flashesPerYear}};
    if (byLeaders) {
        extend(figures,
               {{yearlyRate("upward_flashes_per_year", "Upward", "Flashes that start here, with no downward leader."),
                 exposure.upwardPerYear},
                {dataOnly("upward_flashes_error_per_year"), exposure.upwardError},
                {yearlyRate("total_per_year", "Both", "Downward and upward flashes."), exposure.totalPerYear()},
                {dataOnly("on_terminations"), orNothing(exposure.interceptionEfficiency())}});
        extend(figures, spreadsOf(exposure));
    }
    extend(figures,
           {{largestCurrent(), exposure.maxCurrentKa},
            {{"median_current_ka", "Median", "kA", Notation::Significant, 2, "Half of the strikes here are larger."},
             orNothing(exposure.medianCurrentKa)},
            {percentShare("interception_efficiency", byLeaders ? "Geom. eff." : "Intercepted",
                          "The part of the strikes here that the geometric model gives to air terminations."),
             orNothing(exposure.geometricEfficiency)},
            {dataOnly("exceedance"), exposure.exceedance[AllRound]},
            {dataOnly("vertical_exceedance"), exposure.exceedance[Vertical]}});
    return figures;
}

TableRow rowOf(const Exposure& exposure, bool byLeaders) {
    TableRow row{dataOf(figuresOf(exposure, byLeaders))};
    for (const Exposure& child : exposure.children)
        row.children.push_back(rowOf(child, byLeaders));
    return row;
}

std::vector<Fact> flashHeadlines(const StrikeResult& result, const LeaderFindings& leaders) {
    const Exposure& site = result.site;
    std::vector<Fact> figures{
        {yearlyRate("total_per_year", "All flashes, as drawn",
                    "Downward and upward, with each rotor at its drawn angle."),
         site.totalPerYear()},
        flashesError("total_error_per_year", site.downwardError() + site.upwardError),
        modelSpread(site.totalSpread),
        {yearlyRate("flashes_per_year", "Downward flashes", "To the whole site as it is drawn."), site.flashesPerYear},
        flashesError("flashes_error_per_year", site.downwardError()),
        {yearlyRate("upward_flashes_per_year", "Upward flashes", "Those that start from the site."),
         site.upwardPerYear},
        flashesError("upward_flashes_error_per_year", site.upwardError),
        {dataOnly("on_terminations"), orNothing(site.interceptionEfficiency())},
        {dataOnly("geometric_flashes_per_year"), leaders.geometricPerYear},
        {dataOnly("stabilization_field_kv_per_m"), orNothing(leaders.lowestField)},
        {dataOnly("effective_height"), leaders.effectiveHeight},
        {dataOnly("blades"), leaders.blades.empty() ? Datum() : leaders.blades}};
    extend(figures, spreadsOf(site));
    return figures;
}

constexpr std::ptrdiff_t changeColumn = 3;

/// What the baseline lacks had no share then.
void addChanges(std::vector<TableRow>& rows, const std::vector<Exposure>& now, const std::vector<Exposure>& before) {
    std::map<std::string_view, const Exposure*> earlier;
    for (const Exposure& exposure : before)
        earlier[exposure.name] = &exposure;
    const Exposure absent;
    for (std::size_t i = 0; i < now.size(); ++i) {
        const auto found = earlier.find(now[i].name);
        const Exposure& then = found == earlier.end() ? absent : *found->second;
        rows[i].data.emplace(rows[i].data.begin() + changeColumn, now[i].share - then.share);
        addChanges(rows[i].children, now[i].children, then.children);
    }
}

void compare(Table& table, const StrikeResult& result, const StrikeResult& baseline) {
    table.columns.insert(table.columns.begin() + changeColumn,
                         {"share_change", "Change", "points", Notation::Change, 2,
                          "The share less the baseline's, in percentage points."});
    addChanges(table.rows, result.site.children, baseline.site.children);
    const std::optional<double> now = result.site.geometricEfficiency;
    const std::optional<double> before = baseline.site.geometricEfficiency;
    table.headlines.insert(
        std::ranges::find(table.headlines, "efficiency_band", [](const Fact& fact) { return fact.quantity.key; }),
        {{"interception_efficiency_change", "Change from baseline", "points", Notation::Change, 2,
          "The efficiency less the baseline's, in percentage points."},
         orNothing(now && before ? std::optional(*now - *before) : std::nullopt)});
    std::vector<std::string> gone;
    for (const Exposure& then : baseline.site.children)
        if (!isAmong(then.name, result.site.children, &Exposure::name))
            gone.push_back(inQuotes(then.name) + " (" + percentage(then.share, 3) + " %)");
    if (result.leaders.has_value() != baseline.leaders.has_value())
        table.warnings.emplace_back(R"(The baseline has the other "attachment", so its shares differ by that too.)");
    if (!gone.empty())
        table.warnings.push_back("Only in the baseline: " + joined(gone, ", ") + ".");
}

} // namespace

Fact flashesError(const char* key, double perYear) {
    return {{key, "±", "/yr", Notation::Significant, 1, "The numerical error. The model's own is far larger."},
            perYear};
}

Fact modelSpread(const Range& perYear) {
    return {{"model_spread", "Model's spread", "/yr", Notation::Text, 0,
             "Of all flashes, over speed ratios from 0.5 to 1 and, beyond a draft, over dry and wet blades."},
            significant(perYear.min, 2) + " to " + significant(perYear.max, 2)};
}

Table strikeTable(const StrikeResult& result, const StrikeResult* baseline) {
    const bool byLeaders = result.leaders.has_value();
    const std::vector<Fact> efficiency{
        {{"interception_efficiency", byLeaders ? "Geometric efficiency" : "Interception efficiency", "%",
          Notation::Percent, 4, "The air terminations' share of all strikes to the site, by the geometric model."},
         orNothing(result.site.geometricEfficiency)},
        {{"interception_efficiency_error", "±", "%", Notation::Percent, 1}, result.interceptionEfficiencyError},
        {{"efficiency_band", "Efficiency class", "", Notation::Text, 0,
          "By the efficiencies of IEC 62305-1, after the error is taken off. The rolling sphere decides the level that "
          "is met."},
         result.levelMet ? fmt::format("≥ {:.0f} %", 100 * result.levelMet->interceptionEfficiency) : "< 84 %"},
        {dataOnly("protection_level"), std::string(result.levelMet ? result.levelMet->name : "none")}};
    const std::vector<Fact> area{
        {{"collection_area_m2", "Collection area", "m²", Notation::Significant, 4,
          "The plan area from which vertical leaders end on the site."},
         result.site.collectionArea},
        {{"collection_area_error_m2", "±", "m²", Notation::Significant, 1}, result.site.collectionAreaError}};
    Table table{.headlines = result.leaders ? flashHeadlines(result, *result.leaders) : efficiency};
    extend(table.headlines, area);
    if (byLeaders)
        extend(table.headlines, efficiency);
    else
        extend(table.headlines, {{yearlyRate("flashes_per_year", "Downward flashes",
                                             "To the whole site as it is drawn, without upward ones."),
                                  result.site.flashesPerYear},
                                 flashesError("flashes_error_per_year", result.site.downwardError())});
    extend(table.headlines, {{{"accuracy", "Accuracy"}, std::string(targetOf(result.accuracy).name)},
                             {dataOnly("attachment"), byLeaders ? "leader" : "geometric"},
                             {dataOnly("exceedance_currents_ka", "kA"),
                              Numbers(distributionCurrentsKa.begin(), distributionCurrentsKa.end())}});
    table.columns = quantitiesOf(figuresOf({}, byLeaders));
    table.levels = {{"objects", "object"}, {"parts", "part"}, {"elements", "element"}};
    table.rows = rowOf(result.site, byLeaders).children;
    table.assumptions = result.assumptions;
    table.warnings = result.warnings;
    if (baseline != nullptr)
        compare(table, result, *baseline);
    return table;
}

} // namespace fulmen
