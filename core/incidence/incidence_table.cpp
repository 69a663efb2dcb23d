#include "core/incidence/incidence.h"

namespace fulmen {
namespace {

Quantity metres(const char* key, const char* label, const char* help) {
    return {key, label, "m", Notation::Decimals, 1, help};
}

std::vector<Fact> totalsOf(const FlashTotal& flashes) {
    return {
        {yearlyRate("downward_per_year", "Downward, 3-D", "By the project's attachment model, with mutual shielding."),
         flashes.downward},
        {yearlyRate("upward_per_year", "Upward", "Rizk's, given to the points where leaders start first."),
         flashes.upward},
        {yearlyRate("total_per_year", "Total", "Downward by the 3-D model, and upward."), flashes.total()}};
}

Table mainTable(const Incidence& incidence) {
    const double density = incidence.flashDensity;
    Table table{.levels = {{"objects", "object"}, {"parts", "part"}}};
    for (const StructureIncidence& each : incidence.structures) {
        std::vector<Fact> figures{
            {{"name", "Object"}, each.flashes.name},
            {metres("height", "Top above ground",
                    "Above the ground under it; for a turbine, its highest possible tip."),
             each.height},
            {metres("effective_height", "Effective height",
                    "That of the mast on flat ground with the same critical field."),
             each.effectiveHeight},
            {yearlyRate("iec_per_year", "IEC", "By 61400-24 for a turbine, else by 62305-2; upward and downward."),
             each.byIec()},
            {yearlyRate("eriksson_per_year", "Eriksson", "Upward and downward."),
             erikssonPerYear(density, each.height)},
            {yearlyRate("rizk_downward_per_year", "Downward, Rizk", "As if it stood alone."),
             rizkDownwardPerYear(density, each.height)},
            {yearlyRate("rizk_upward_per_year", "Upward, Rizk", "As if it stood alone, in the site's storm fields."),
             rizkUpwardPerYear(density, each.effectiveHeight, incidence.storms)}};
        const std::size_t firstTotal = figures.size();
        if (incidence.hasTotals)
            extend(figures, totalsOf(each.flashes));
        if (each.fromRecord)
            figures.push_back({yearlyRate("recorded_per_year", "From record", "Its part of the recorded flashes."),
                               *each.fromRecord});
        TableRow& row = table.add(figures);
        for (const FlashTotal& part : each.parts) {
            std::vector<Datum>& data = row.children.emplace_back(TableRow{std::vector<Datum>(figures.size())}).data;
            data[0] = part.name;
            std::ranges::transform(totalsOf(part), data.begin() + static_cast<std::ptrdiff_t>(firstTotal),
                                   &Fact::datum);
        }
    }
    return table;
}

Table standardsTable(const Incidence& incidence) {
    Table table{.levels = {{"standards", "object"}}};
    for (const StructureIncidence& each : incidence.structures) {
        const double efficiency = efficiencyNeeded(each.byIec(), incidence.toleratedEvents);
        table.add(
            {{{"name", "By IEC"}, each.flashes.name},
             {{"collection_area_m2", "Area", "m²", Notation::Significant, 4, "As if it stood alone."}, each.area},
             {{"own_area_m2", "Own part", "m²", Notation::Significant, 4,
               "Of the site's collection area, with each overlap shared equally."},
              each.ownArea},
             {yearlyRate("iec_62305_per_year", "62305-2", "With the location's factor."), each.by62305},
             {yearlyRate("iec_61400_per_year", "61400-24", "With the environmental factor."), orNothing(each.by61400)},
             {percentShare("efficiency_needed", "Efficiency needed", "Of interception and sizing together."),
              efficiency},
             {{"level_needed", "Level needed", "", Notation::Text, 0, "Beyond I, further measures are needed."},
              levelNeeded(efficiency)}});
    }
    return table;
}

Table upwardTable(const Incidence& incidence) {
    Table table{.levels = {{"upward", "object"}}};
    for (const StructureIncidence& each : incidence.structures) {
        const auto upward = [&](const StormField& storms) {
            return rizkUpwardPerYear(incidence.flashDensity, each.effectiveHeight, storms);
        };
        const double all = upward(incidence.storms) + rizkDownwardPerYear(incidence.flashDensity, each.height);
        table.add(
            {{{"name", "Upward flashes"}, each.flashes.name},
             {wholeUnits("hill_radius", "Hill's radius", "m", "The hemisphere that stands for the ground."),
              each.hill.radius},
             {threeDigits("critical_field_kv_per_m", "Critical field", "kV/m",
                          "The storm field that starts an upward flash."),
              criticalField(each.effectiveHeight)},
             {yearlyRate("ordinary_per_year", "Ordinary storms", "Rizk's first distribution: 2 and 2 kV/m."),
              upward(ordinaryStorms)},
             {yearlyRate("severe_per_year", "Severe storms", "His second, for high land and winter: 3 and 6 kV/m."),
              upward(severeStorms)},
             {percentShare("rizk_share", "Share, Rizk", "Of all its flashes, in the site's storm fields."),
              all > 0 ? Datum(upward(incidence.storms) / all) : Datum()},
             {percentShare("eriksson_share", "Share, Eriksson", "52.8·ln H − 230, with the effective height."),
              erikssonUpwardShare(each.effectiveHeight)}});
    }
    return table;
}

Table boundaryTable(const BoundaryOdds& odds) {
    Table table{.levels = {{"boundary", "target"}}};
    for (const BoundaryOdds::Target& target : odds.targets)
        table.add({{{"name", "Within the boundary"}, target.name},
                   {percentShare("probability", "Probability", "That a downward flash within the boundary ends here."),
                    target.overall},
                   {dataOnly("at_current"), target.atCurrent}});
    return table;
}

std::vector<Fact> totalHeadlines(const Incidence& incidence) {
    const FlashTotal site = incidence.site();
    std::vector<Fact> facts{{yearlyRate("total_per_year", "All flashes, as drawn",
                                        "Downward by the 3-D model, and upward, with each rotor at its drawn angle."),
                             site.total()},
                            flashesError("total_error_per_year", incidence.downwardError + incidence.upwardError)};
    if (incidence.leaderSpread)
        facts.push_back(modelSpread(*incidence.leaderSpread));
    extend(facts,
           {{yearlyRate("downward_per_year", "Downward flashes", "By the project's attachment model."), site.downward},
            flashesError("downward_error_per_year", incidence.downwardError),
            {yearlyRate("upward_per_year", "Upward flashes", "By Rizk's model."), site.upward}});
    if (incidence.leaderSpread)
        facts.push_back(flashesError("upward_error_per_year", incidence.upwardError));
    return facts;
}

} // namespace

Table incidenceTable(const Incidence& incidence) {
    Table table = mainTable(incidence);
    double byIec = 0;
    for (const StructureIncidence& each : incidence.structures)
        byIec += each.area > 0 ? each.byIec() * each.ownArea / each.area : 0;
    if (incidence.hasTotals)
        table.headlines = totalHeadlines(incidence);
    table.headlines.insert(
        table.headlines.end(),
        {{yearlyRate("iec_per_year", "Flashes by IEC",
                     "Downward and upward, over the union of the collection areas, with their factors."),
          byIec},
         {{"iec_collection_area_m2", "IEC collection area", "m²", Notation::Significant, 4, "The union over the site."},
          incidence.areas.whole},
         {dataOnly("ground_flash_density"), incidence.flashDensity},
         {dataOnly("iec_flash_density"), incidence.iecFlashDensity}});
    if (incidence.hasTurbines())
        table.headlines.push_back(factorFact(incidence.factor));
    table.annexes = {standardsTable(incidence), upwardTable(incidence)};
    if (incidence.boundary) {
        table.annexes.push_back(boundaryTable(*incidence.boundary));
        table.headlines.push_back(
            {{"boundary_area_m2", "Boundary", "m²", Notation::Significant, 4}, incidence.boundary->area});
        table.headlines.push_back({dataOnly("boundary_currents_ka"), incidence.boundary->currentsKa});
    }
    table.assumptions = incidence.assumptions;
    table.warnings = incidence.warnings;
    return table;
}

} // namespace fulmen
