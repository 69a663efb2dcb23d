#include "core/base/text.h"
#include "core/lines/line_study.h"
#include "core/strikes/strike_result.h"

namespace fulmen {
namespace {

Quantity currentOfStrokes(const char* key, const char* label, const char* help) {
    return {key, label, "kA", Notation::Significant, 3, help, 0, largestKnownKa};
}

Fact ordinalFact(const char* key, const char* label, std::size_t index) {
    return {wholeUnits(key, label), static_cast<double>(index + 1)};
}

std::vector<Fact> figuresOf(const Outages& outages) {
    return {rateFact("outages", "Outages", outages.total(), "The next four together."),
            rateFact("shielding_flashovers", "Shielding flashovers", outages.shielding,
                     "Flashovers by first strokes to a phase."),
            rateFact("backflashovers", "Backflashes", outages.back, "Of first strokes, by the Monte Carlo."),
            rateFact("backflashovers_error", "±", outages.backError, "Its 95 % interval."),
            rateFact("induced_flashovers", "Induced flashovers", outages.induced, "By strokes to the ground nearby."),
            rateFact("subsequent_flashovers", "Subsequent strokes", outages.subsequent,
                     "Flashovers by a later stroke of a flash whose first did no harm.")};
}

/// Of the spans from `first` to before `last`, in 100 km and a year; nothing unless they were solved.
Datum rateIn3d(const StudiedLine& line, std::size_t first, std::size_t last, bool ofFlashovers) {
    if (!line.sites)
        return {};
    double sum = 0;
    for (std::size_t span = first; span < last; ++span)
        for (std::size_t phase = 0; phase < line.data.phases.size(); ++phase)
            if (!ofFlashovers || !line.data.isGuarded(span, phase))
                sum += (*line.sites)[span].actual.strokesAbove(
                    phase, ofFlashovers ? line.spans[span].shielding.phases[phase].criticalKa : leastLineKa);
    return 1e5 * sum / (line.data.stations[last] - line.data.stations[first]);
}

Table circuitsOf(const StudiedLine& line) {
    Table table{.levels = {{"circuits", "circuit"}}};
    for (const std::size_t number : line.data.circuits) {
        std::vector<Fact> figures = figuresOf(line.outages(Circuits{1} << table.rows.size()));
        figures.insert(figures.begin(), {wholeUnits("circuit", "Circuit"), static_cast<double>(number)});
        table.add(figures);
    }
    return table;
}

void addLine(Table& table, const StudiedLine& line) {
    const LevelSpan& shown = line.shown();
    std::vector<Fact> figures = figuresOf(line.whole);
    figures.insert(figures.begin(), {{{"name", "Line"}, line.name()},
                                     rateFact("flashes", "Flashes", line.flashes(), "To the line, by Eriksson.")});
    figures.insert(
        figures.end(),
        {rateFact("backflashovers_cigre", "By CIGRE", backflashoversByCigre(line, line.byCigre),
                  "Backflashovers by its procedure."),
         rateFact("shielding_failures", "Shielding failures", line.shieldingFailures(), "Strokes to a phase."),
         failuresIn3d(rateIn3d(line, 0, line.spans.size(), false)),
         {dataOnly("shielding_flashovers_3d"), rateIn3d(line, 0, line.spans.size(), true)},
         {dataOnly("multi_circuit_backflashovers"), line.multiCircuitBackflashovers()},
         {dataOnly("max_shielding_failure_ka"), shown.shielding.whole.largestKa},
         {dataOnly("critical_shielding_ka"), shown.shielding.whole.criticalKa},
         {dataOnly("shielding_angle_deg"), orNothing(shown.section.shieldingAngleDeg())},
         {dataOnly("length_m"), line.data.stations.back()},
         {dataOnly("outages_per_year"), line.whole.total() * line.hundredKm()}});
    table.add(figures).details = {circuitsOf(line)};
}

/// Those that only some lines have.
std::vector<Fact> particularsOf(const StudiedLine& line) {
    std::vector<Fact> facts;
    if (line.data.circuits.size() > 1)
        facts.push_back(rateFact("multi_circuit_backflashovers", "On several circuits",
                                 line.multiCircuitBackflashovers(),
                                 "The backflashovers that trip two circuits or more at once."));
    if (line.feelsSite()) {
        LinePerformance alone = line;
        alone.sites = nullptr;
        facts.push_back(rateFact("outages_on_level_ground", "Alone on level ground", alone.outages().total(),
                                 "The outages without the terrain and the neighbours."));
    }
    if (line.data.isTabled)
        facts.push_back({{"worst_tower", "Worst tower"}, line.data.towers[worstFirst(line).front()].name});
    return facts;
}

std::vector<Fact> headlinesOf(const StudiedLine& line) {
    const auto metres = [](const char* key, const char* label, const std::optional<double>& move, const char* help) {
        return Fact{{key, label, "m", Notation::Decimals, 2, help}, orNothing(move)};
    };
    const std::optional<double> perfectAngle =
        line.perfectShift ? line.shown().section.withWiresMoved(*line.perfectShift, 0).shieldingAngleDeg()
                          : std::nullopt;
    std::vector<Fact> figures = figuresOf(line.whole);
    extend(figures, particularsOf(line));
    figures.insert(
        figures.end(),
        {{yearlyRate("outages_per_year", "Outages of the whole line", "Outages of this line."),
          line.whole.total() * line.hundredKm()},
         {currentOfStrokes("max_shielding_failure_ka", "Largest stroke to a phase",
                           "The largest current that reaches a phase, over level ground."),
          line.shown().shielding.whole.largestKa},
         {threeDigits("critical_shielding_ka", "Flashes over from", "kA", "For a stroke to a phase."),
          line.shown().shielding.whole.criticalKa},
         {{"shielding_angle_deg", "Shielding angle", "°", Notation::Decimals, 1, "At the towers."},
          orNothing(line.shown().section.shieldingAngleDeg())},
         {{"perfect_angle_deg", "Perfect shielding angle", "°", Notation::Decimals, 1,
           "At which no stroke that would flash over reaches a phase."},
          orNothing(perfectAngle)},
         metres("perfect_shift", "For that, wires out by", line.perfectShift,
                "The move of each outer shield wire that gives that angle. Negative is room to spare."),
         metres("perfect_rise", "Or wires up by", line.perfectRise, "The rise that also gives perfect shielding."),
         {dataOnly("line"), line.name()}});
    return figures;
}

Table phasesOf(const StudiedLine& line) {
    Table table{.levels = {{"phases", "phase"}}};
    for (const Shielding::Phase& phase : line.shown().shielding.phases) {
        const std::size_t index = table.rows.size();
        double failures = 0;
        double flashovers = 0;
        for (std::size_t span = 0; span < line.spans.size(); ++span) {
            failures += line.strokesTo(span, index).failures / line.hundredKm();
            flashovers += line.outagesFrom(span, index).shielding / line.hundredKm();
        }
        table.add({ordinalFact("phase", "Phase", index),
                   {currentOfStrokes("max_shielding_failure_ka", "Largest", "That reaches it over level ground."),
                    phase.largestKa},
                   {threeDigits("critical_ka", "Critical", "kA", "From which it flashes over without arresters."),
                    phase.criticalKa},
                   rateFact("shielding_failures", "Failures", failures),
                   rateFact("shielding_flashovers", "Flashovers", flashovers)});
    }
    return table;
}

Table curesOf(const LineStudy& study) {
    Table table{.levels = {{"cures", "cure"}}};
    for (const auto& [name, outages] : study.cures) {
        const double before = study.line().whole.total();
        std::vector<Fact> figures = figuresOf(outages);
        figures.insert(figures.begin(), {{"name", "Cure"}, name});
        figures.push_back({{"change", "Change", "%", Notation::Change, 0, "In the outages."},
                           before > 0 ? Datum(outages.total() / before - 1) : Datum()});
        table.add(figures);
    }
    return table;
}

Table towersOf(const StudiedLine& line) {
    const LineData& data = line.data;
    const double allByCigre = backflashoversByCigre(line, line.byCigre) * line.hundredKm();
    Table table{.levels = {{"towers", "tower"}}};
    for (const std::size_t tower : worstFirst(line)) {
        const Outages& outages = line.byTower[tower];
        const double byCigre = line.byCigre[tower].share * line.flashesToTower(tower);
        Quantity share = percentShare("share", "Share, CIGRE");
        share.notation = Notation::FilesOnly;
        table.add(
            {{{"name", "Tower"}, data.towers[tower].name},
             {dataOnly("tower"), static_cast<double>(tower + 1)},
             {wholeUnits("station_m", "Along the route", "m", "From its first tower."), data.stations[tower]},
             {{"height", "Height", "m", Notation::Decimals, 1, "To its top."},
              data.usualHeight + data.towers[tower].rise},
             {threeDigits("footing_ohm", "Footing", "Ω"), data.footings[tower]},
             {{"arresters", "Arresters", "", data.arrester ? Notation::Text : Notation::FilesOnly, 0,
               "On these phases."},
              phasesInWords(data.hasArrester[tower])},
             {yearlyRate("outages_per_year", "Outages",
                         "Of every kind, with half of each span beside it. They sum to the line's, and are rough for "
                         "one tower."),
              outages.total()},
             {yearlyRate("simulated_per_year", "Backflashes", "By the Monte Carlo, from the strokes nearest to it."),
              outages.back},
             {yearlyRate("backflashovers_per_year", "By CIGRE",
                         "Backflashovers by its procedure. They sum to the line's figure by CIGRE, on its length."),
              byCigre},
             {share, allByCigre > 0 ? byCigre / allByCigre : 0},
             {currentOfStrokes("critical_ka", "Critical",
                               "At the worst phase angle: by CIGRE, or with arresters by the surge solver."),
              line.byCigre[tower].criticalKa}});
    }
    return table;
}

Table spansOf(const StudiedLine& line) {
    Table table{.levels = {{"spans", "span"}}};
    for (std::size_t span = 0; span < (line.sites || line.data.isTabled ? line.spans.size() : 0); ++span) {
        const double metres = line.data.spanLength(span);
        table.add({{{"name", "Span"}, line.data.spanName(span)},
                   {dataOnly("span"), static_cast<double>(span + 1)},
                   {wholeUnits("length_m", "Length", "m"), metres},
                   {{"sag", "Sag", "m", Notation::Decimals, 1, "Of the phases."},
                    line.data.towers[span].sag.value_or(line.data.usualSag())},
                   rateFact("flashes", "Flashes", 1e5 * line.flashesToSpan(span) / metres),
                   rateFact("shielding_failures", "Shielding failures", 1e5 * line.shieldingFailuresOf(span) / metres),
                   rateFact("shielding_flashovers", "Shielding flashovers",
                            1e5 * line.outagesOfSpan(span).shielding / metres),
                   failuresIn3d(rateIn3d(line, span, span + 1, false))});
    }
    return table;
}

} // namespace

Fact rateFact(const char* key, const char* label, const Datum& value, const char* help) {
    const bool isError = std::string_view(label) == "±";
    return {{key, label, isError ? "" : "/100 km·yr", Notation::Significant, isError ? 1 : 3, help}, value};
}

Fact failuresIn3d(const Datum& rate) {
    return rateFact("shielding_failures_3d", "Failures in 3-D", rate,
                    "Strokes to a phase by the 3-D model alone, with its sag and its towers.");
}

std::string phasesInWords(const std::vector<bool>& chosen) {
    Texts numbers;
    for (std::size_t phase = 0; phase < chosen.size(); ++phase)
        if (chosen[phase])
            numbers.push_back(std::to_string(phase + 1));
    return numbers.size() == chosen.size() ? "all" : joined(numbers, ", ");
}

Table lineTable(const LineStudy& study) {
    const StudiedLine& line = study.line();
    Table table{.headlines = headlinesOf(line), .levels = {{"lines", "line"}}};
    for (const StudiedLine& each : study.lines)
        addLine(table, each);
    Table circuits = circuitsOf(line);
    if (circuits.rows.size() == 1)
        circuits.rows.clear();
    Table footings{.levels = {{"footings", "footing_ohm"}}};
    for (const auto& [ohm, byCigre, simulated] : study.footings)
        footings.add({{wholeUnits("footing_ohm", "Footing", "Ω"), ohm},
                      rateFact("backflashovers", "Backflashes", simulated),
                      rateFact("backflashovers_cigre", "By CIGRE", byCigre)});
    table.annexes = {phasesOf(line), circuits, curesOf(study), towersOf(line), spansOf(line), footings};
    table.assumptions = study.assumptions;
    table.warnings = study.warnings;
    return table;
}

} // namespace fulmen
