#include "core/surges/surge.h"

namespace fulmen {
namespace {

Fact kilovolts(const char* key, const char* label, double value, const char* help = "") {
    return {{key, label, "kV", Notation::Significant, 4, help}, value};
}

Fact microseconds(const std::optional<double>& time) {
    return {{"flashover_us", "Flashes over at", "µs", Notation::Decimals, 2}, orNothing(time)};
}

Table turbineTable(const Surge& surge) {
    Table table{.headlines = {kilovolts("tower_top_kv", "Nacelle", surge.structure[1].peak),
                              kilovolts("blade_tip_kv", "Blade tip", surge.structure[0].peak),
                              kilovolts("tower_foot_kv", "Tower foot", surge.structure[2].peak)},
                .levels = {{"levels", "level"}}};
    for (const Surge::Trace& trace : surge.structure)
        table.add({{{"name", "Voltage rise"}, trace.name},
                   kilovolts("peak_kv", "Peak", trace.peak),
                   {threeDigits("per_current_ohm", "Per current", "V/A"), trace.peak / surge.currentKa}});
    return table;
}

Table insulatorTable(const Surge& surge) {
    Table table{.levels = {{"phases", "phase"}}};
    Numbers peaks;
    for (const Surge::Trace& trace : surge.insulators) {
        const auto arc = std::ranges::find_if(surge.flashovers, [&](const auto& each) {
            return each.tower == surge.tower && each.phase == peaks.size();
        });
        table.add({{{"name", "Insulator"}, trace.name},
                   kilovolts("peak_kv", "Peak", peaks.emplace_back(trace.peak), "In size, with the operating voltage."),
                   microseconds(arc != surge.flashovers.end() ? std::optional(arc->timeUs) : std::nullopt)});
    }
    table.headlines = {
        kilovolts("largest_insulator_kv", "Highest insulator voltage", std::ranges::max(peaks)),
        kilovolts("tower_top_kv", "Tower top", surge.structure[0].peak),
        kilovolts("tower_foot_kv", "Tower foot", surge.structure[1].peak),
        {{"flashover", "Flashover", "", Notation::Text, 0, "Of any insulator on the line."}, !surge.flashovers.empty()},
        {dataOnly("tower"), static_cast<double>(surge.tower + 1)},
        {dataOnly("insulators_kv"), peaks}};
    if (surge.criticalKa)
        table.headlines.insert(table.headlines.begin(),
                               {{"critical_current_ka", "Critical current", "kA", Notation::Significant, 4,
                                 "The least of this shape that flashes over; none if 1000 kA does not."},
                                *surge.criticalKa});
    Table arcs{.levels = {{"flashovers", "tower"}}};
    for (const Surge::Flashover& arc : surge.flashovers)
        arcs.add({{{"name", "Tower"}, surge.towerNames[arc.tower]},
                  {dataOnly("tower"), static_cast<double>(arc.tower + 1)},
                  {wholeUnits("phase", "Phase"), static_cast<double>(arc.phase + 1)},
                  microseconds(arc.timeUs)});
    Table duties{.levels = {{"arresters", "arrester"}}};
    for (const Surge::Duty& duty : surge.duties)
        duties.add({{{"name", "Arrester"}, duty.name},
                    kilovolts("peak_kv", "Voltage", duty.peakKv),
                    {{"peak_ka", "Current", "kA", Notation::Decimals, 2}, duty.peakKa},
                    {{"energy_kj", "Energy", "kJ", Notation::Decimals, 1}, duty.energyKj}});
    table.annexes = {arcs, duties};
    return table;
}

} // namespace

Table surgeTable(const Surge& surge) {
    Table table = surge.insulators.empty() ? turbineTable(surge) : insulatorTable(surge);
    table.headlines.push_back({dataOnly("object"), surge.object});
    table.assumptions = surge.assumptions;
    table.assumptions.insert(table.assumptions.begin(), surge.title + '.');
    table.warnings = surge.warnings;
    return table;
}

} // namespace fulmen
