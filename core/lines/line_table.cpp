#include "core/lines/line_study.h"
#include "core/strikes/strike_result.h"

#include <numeric>

namespace fulmen {
namespace {

Fact rateFact(const char* key, const char* label, const Datum& value, const char* help = "") {
    const bool isError = std::string_view(label) == "±";
    return {{key, label, isError ? "" : "/100 km·yr", Notation::Significant, isError ? 1 : 3, help}, value};
}

Quantity currentOfStrokes(const char* key, const char* label, const char* help) {
    return {key, label, "kA", Notation::Significant, 3, help, 0, largestKnownKa};
}

Fact ordinalFact(const char* key, const char* label, std::size_t index) {
    return {wholeUnits(key, label), static_cast<double>(index + 1)};
}

std::vector<Fact> figuresOf(const Outages& outages) {
    return {rateFact("outages", "Outages", outages.total(), "The next three together."),
            rateFact("shielding_flashovers", "Shielding flashovers", outages.shielding,
                     "Flashovers by strokes to a phase."),
            rateFact("backflashovers", "Backflashes", outages.back, "By the Monte Carlo."),
            rateFact("backflashovers_error", "±", outages.backError, "Its 95 % interval."),
            rateFact("induced_flashovers", "Induced flashovers", outages.induced, "By strokes to the ground nearby.")};
}

void addLine(Table& table, const LinePerformance& line) {
    std::vector<Fact> figures = figuresOf(line.outages);
    figures.insert(figures.begin(), {{{"name", "Line"}, line.name()},
                                     rateFact("flashes", "Flashes", line.flashes, "To the line, by Eriksson.")});
    figures.insert(
        figures.end(),
        {rateFact("backflashovers_cigre", "By CIGRE", line.backByCigre, "Backflashovers by its procedure."),
         rateFact("shielding_failures", "Shielding failures", line.shielding.whole.failures, "Strokes to a phase."),
         rateFact("shielding_failures_3d", "In 3-D", orNothing(line.rateIn3d(&SpanExposure::failures)),
                  "The same with sag, towers, terrain and neighbours."),
         {dataOnly("shielding_flashovers_3d"), orNothing(line.rateIn3d(&SpanExposure::flashovers))},
         {dataOnly("max_shielding_failure_ka"), line.shielding.whole.largestKa},
         {dataOnly("critical_shielding_ka"), line.shielding.whole.criticalKa},
         {dataOnly("shielding_angle_deg"), orNothing(line.section.shieldingAngleDeg())},
         {dataOnly("length_m"), line.data.stations.back()},
         {dataOnly("outages_per_year"), line.outages.total() * line.hundredKm()}});
    table.add(figures);
}

std::vector<Fact> headlinesOf(const LinePerformance& line) {
    const auto metres = [](const char* key, const char* label, const std::optional<double>& move, const char* help) {
        return Fact{{key, label, "m", Notation::Decimals, 2, help}, orNothing(move)};
    };
    const std::optional<double> perfectAngle =
        line.perfectShift ? line.section.withWiresMoved(*line.perfectShift, 0).shieldingAngleDeg() : std::nullopt;
    std::vector<Fact> figures = figuresOf(line.outages);
    figures.insert(
        figures.end(),
        {{yearlyRate("outages_per_year", "Outages of the whole line", "Outages of this line."),
          line.outages.total() * line.hundredKm()},
         {currentOfStrokes("max_shielding_failure_ka", "Largest stroke to a phase",
                           "The largest current that reaches a phase."),
          line.shielding.whole.largestKa},
         {threeDigits("critical_shielding_ka", "Flashes over from", "kA", "For a stroke to a phase."),
          line.shielding.whole.criticalKa},
         {{"shielding_angle_deg", "Shielding angle", "°", Notation::Decimals, 1, "At the towers."},
          orNothing(line.section.shieldingAngleDeg())},
         {{"perfect_angle_deg", "Perfect shielding angle", "°", Notation::Decimals, 1,
           "At which no stroke that would flash over reaches a phase."},
          orNothing(perfectAngle)},
         metres("perfect_shift", "For that, wires out by", line.perfectShift,
                "The move of each outer shield wire that gives that angle. Negative is room to spare."),
         metres("perfect_rise", "Or wires up by", line.perfectRise, "The rise that also gives perfect shielding."),
         {dataOnly("line"), line.name()}});
    return figures;
}

Table phasesOf(const LinePerformance& line) {
    Table table{.levels = {{"phases", "phase"}}};
    for (const Shielding::Phase& phase : line.shielding.phases)
        table.add({ordinalFact("phase", "Phase", table.rows.size()),
                   {currentOfStrokes("max_shielding_failure_ka", "Largest", "That reaches it."), phase.largestKa},
                   {threeDigits("critical_ka", "Critical", "kA", "From which it flashes over."), phase.criticalKa},
                   rateFact("shielding_failures", "Failures", phase.failures),
                   rateFact("shielding_flashovers", "Flashovers", phase.flashovers)});
    return table;
}

Table curesOf(const LineStudy& study) {
    Table table{.levels = {{"cures", "cure"}}};
    for (const auto& [name, outages] : study.cures) {
        const double before = study.line().outages.total();
        std::vector<Fact> figures = figuresOf(outages);
        figures.insert(figures.begin(), {{"name", "Cure"}, name});
        figures.push_back({{"change", "Change", "%", Notation::Change, 0, "In the outages."},
                           before > 0 ? Datum(outages.total() / before - 1) : Datum()});
        table.add(figures);
    }
    return table;
}

Table towersOf(const LinePerformance& line) {
    std::vector<std::size_t> order(line.data.wires.empty() ? 0 : line.towers.size());
    std::iota(order.begin(), order.end(), std::size_t{0});
    std::ranges::stable_sort(order, std::greater(),
                             [&](std::size_t tower) { return static_cast<float>(line.yearlyAt(tower)); });
    Table table{.levels = {{"towers", "tower"}}};
    for (const std::size_t tower : order)
        table.add(
            {ordinalFact("tower", "Tower", tower),
             {wholeUnits("station_m", "Along the route", "m", "From its first tower."), line.data.stations[tower]},
             {threeDigits("footing_ohm", "Footing", "Ω"), line.data.footings[tower]},
             {currentOfStrokes("critical_ka", "Critical",
                               "At the worst phase angle: by CIGRE, or with arresters by the surge solver."),
              line.towers[tower].criticalKa},
             {yearlyRate("backflashovers_per_year", "By CIGRE",
                         "Backflashovers by its procedure. They sum to the line's figure by CIGRE, on its length."),
              line.yearlyAt(tower)},
             {percentShare("share", "Share, CIGRE"),
              line.backByCigre > 0 ? line.yearlyAt(tower) / line.backByCigre / line.hundredKm() : 0},
             {yearlyRate("simulated_per_year", "Backflashes",
                         "By the Monte Carlo, from the strokes nearest to it. They sum to the line's, and are rough "
                         "for one tower."),
              line.flashes * line.hundredKm() * line.simulatedByTower[tower]}});
    return table;
}

Table spansOf(const LinePerformance& line) {
    Table table{.levels = {{"spans", "span"}}};
    for (std::size_t span = 0; span < line.spans.size(); ++span) {
        const double metres = line.data.stations[span + 1] - line.data.stations[span];
        table.add({ordinalFact("span", "Span", span),
                   {wholeUnits("length_m", "Length", "m"), metres},
                   rateFact("shielding_failures", "Failures", 1e5 * line.spans[span].failures / metres),
                   rateFact("shielding_flashovers", "Flashovers", 1e5 * line.spans[span].flashovers / metres)});
    }
    return table;
}

} // namespace

Table lineTable(const LineStudy& study) {
    Table table{.headlines = headlinesOf(study.line()), .levels = {{"lines", "line"}}};
    for (const LinePerformance& line : study.lines)
        addLine(table, line);
    Table footings{.levels = {{"footings", "footing_ohm"}}};
    for (const auto& [ohm, byCigre, simulated] : study.footings)
        footings.add({{wholeUnits("footing_ohm", "Footing", "Ω"), ohm},
                      rateFact("backflashovers", "Backflashes", simulated),
                      rateFact("backflashovers_cigre", "By CIGRE", byCigre)});
    table.annexes = {phasesOf(study.line()), curesOf(study), towersOf(study.line()), spansOf(study.line()), footings};
    table.assumptions = study.assumptions;
    table.warnings = study.warnings;
    return table;
}

} // namespace fulmen
