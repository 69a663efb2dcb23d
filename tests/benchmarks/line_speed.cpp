// Times the surge solver beside ngspice on the same circuit, and prints the lines' figures for the validation page.

#include "core/lines/line_settings.h"
#include "core/lines/line_study.h"
#include "core/session/session.h"
#include "core/surges/flashover.h"
#include "tests/benchmarks/measure.h"
#include "tests/support/import_site.h"
#include "tests/support/power_lines.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

void timeSurges() {
    fmt::print("| Circuit | Fulmen | ngspice | Ratio | Largest difference |\n|---|--:|--:|--:|--:|\n");
    for (const auto& [name, changes] : {std::pair{"Plain", Texts{"surge.flashover=false"}},
                                        {"Arresters and ionisation",
                                         {"surge.flashover=false", "surge.duration_us=20", "Line.arresters=towers",
                                          "Line.arrester_phases=3,6", "Line.soil_ohm_m=500"}}}) {
        const Project project = epriLine(changes);
        std::vector<Session> fresh;
        for (int run = 0; run < 5; ++run)
            fresh.emplace_back(project).scene(Progress());
        auto session = fresh.begin();
        const double seconds = medianSecondsFor([&] { surgeOf(*session++, Progress()); });
        const SpiceRun spice = runInSpice(surgeIn(project));
        fmt::print("| {} | {:.1f} ms | {:.2f} s | {:.0f} | {:.2f} % |\n", name, 1000 * seconds, spice.seconds,
                   spice.seconds / seconds, 100 * spice.largestDifference);
    }
    const Project project = epriLine({"surge.front_us=3.83", "surge.tail_us=103.638"});
    const Surge surge = surgeIn(project);
    const LineData line(project.objects[0].values);
    fmt::print("\nOne critical current: {:.1f} ms.\n",
               1000 * medianSecondsFor([&] {
                   SurgeTrial{surge.circuit, line.insulation, surge.wave, 0.01, 20}.criticalKa(Progress());
               }));
    fmt::print("10,000 strokes: {:.2f} s.\n", secondsFor([&] {
                   firstStrokes(line.towers.size(), ieeeCurrents(), 10'000, 1).flashing(line, Progress());
               }));
}

void printSurges() {
    fmt::print("\n| Footing | Tower top | Insulators | Critical current |\n");
    for (const int ohm : {10, 20, 50}) {
        const std::string footing = fmt::format("Line.footing_ohm={}", ohm);
        const Surge surge = surgeIn(epriLine({footing, "surge.flashover=false"}));
        fmt::print("| {} | {:.1f} | {:.1f}, {:.1f}, {:.1f} | {:.2f} |\n", ohm, surge.structure[0].peak,
                   surge.insulators[0].peak, surge.insulators[1].peak, surge.insulators[2].peak,
                   surgeIn(epriLine({footing, "surge.critical=true", "surge.front_us=3.83", "surge.tail_us=103.638"}))
                       .criticalKa.value_or(0));
    }
}

void printSpans() {
    fmt::print("\n| Line | Shielding failures in 2-D | In 3-D |\n");
    for (const auto& [span, sagFactor] : {std::pair{3000.0, 0.0}, {3000, 1}, {335, 0}, {335, 1}}) {
        Project project = flatLine("cigre", "brown-whitehead", sagFactor);
        project.objects[0].values.set("route", Rows{{0, 0}, {3 * span, 0}}).set("span", span);
        project.values<LineSettings>().set("spans", true);
        const LineStudy study = linesIn(project);
        fmt::print("| {} m, {} sag | {:.4f} | {:.4f} |\n", span, sagFactor > 0 ? "with" : "without",
                   study.line().shown().shielding.whole.failures,
                   1e5 * study.line().sites->at(1).actual.strokesAbove(leastLineKa) / span);
    }
}

void timeLongLines() {
    fmt::print("\n| Ground | 15 spans | 150 spans | Ratio | First spans shown |\n");
    const ImportSite site;
    for (const ImportSite* ground : {static_cast<const ImportSite*>(nullptr), &site}) {
        Numbers seconds;
        double firstShown = 0;
        for (const std::size_t spans : {15U, 150U}) {
            Session session(unevenLineOf(spans, ground));
            const auto start = std::chrono::steady_clock::now();
            const Progress progress({}, [&](const Table& soFar) {
                if (soFar.rows.size() <= 4)
                    firstShown = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
            });
            seconds.push_back(secondsFor([&] { linesOf(session, progress); }));
        }
        fmt::print("| {} | {:.1f} s | {:.1f} s | {:.1f} | {:.1f} s |\n", ground != nullptr ? "Hills" : "Level",
                   seconds[0], seconds[1], seconds[1] / seconds[0], firstShown);
    }
}

StudiedLine printBackflashovers(const std::string& name, Texts overrides) {
    extend(overrides, {"lines.spans=false", "lines.cures=false", "lines.strokes=20000"});
    StudiedLine line = linesIn(exampleWith("epri-345-kv", overrides)).line();
    fmt::print("| {} | {:.2f} ± {:.2f} | {:.2f} |\n", name, line.whole.back, line.whole.backError,
               backflashoversByCigre(line, line.byCigre));
    return line;
}

void printEachChangeAlone() {
    fmt::print("\n| One change | Monte Carlo | CIGRE |\n");
    std::vector<LineChange> changes{{"None", {}}};
    extend(changes, epriAssumptions());
    extend(changes, {{"Every front 3.83 µs", {"lines.front_us=3.83"}},
                     {"Ionisation of a soil of 1000 Ω·m", {"345 kV line.soil_ohm_m=1000"}},
                     {"Ionisation of a soil of 400 Ω·m", {"345 kV line.soil_ohm_m=400"}},
                     {"Not energised", {"345 kV line.voltage_kv=0"}}});
    for (const auto& [name, overrides] : changes)
        printBackflashovers(name, overrides);
}

void printStepsToEprisModel() {
    fmt::print("\n| Step | Monte Carlo | CIGRE |\n");
    Texts all;
    double perFlash = 0;
    for (const auto& [name, overrides] : epriAssumptions()) {
        extend(all, overrides);
        const StudiedLine line = printBackflashovers(name, all);
        perFlash = line.whole.back / line.flashes();
    }
    fmt::print("| {:.1f} flashes | {:.2f} |\n| Towers alone | {:.2f} |\n", flashesByEpri(), perFlash * flashesByEpri(),
               backflashoversAtTowers(all));
}

} // namespace
} // namespace fulmen

int main() {
    return fulmen::exitCodeOf([] {
        fulmen::timeSurges();
        fulmen::printSurges();
        fulmen::printSpans();
        fulmen::printEachChangeAlone();
        fulmen::printStepsToEprisModel();
        fulmen::timeLongLines();
    });
}
