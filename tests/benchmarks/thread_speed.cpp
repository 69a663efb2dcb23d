// Times the strike engine on all threads beside one, and the program from its start to its end beside `--version`.

#include "core/base/parallel.h"
#include "core/io/files.h"
#include "tests/benchmarks/measure.h"
#include "tests/support/farms.h"
#include "tests/support/landscapes.h"

#include <QProcess>
#include <QTemporaryDir>
#include <fmt/format.h>
#include <thread>

namespace fulmen {
namespace {

void timeThreads(const char* name, const Objects& objects) {
    const Scene scene = sceneOf(objects);
    const auto solve = [&] { solveStrikes(scene, Accuracy::Normal, Progress()); };
    const auto secondsOn = [](std::size_t threads, const auto& work) {
        const auto limit = limitThreads(threads);
        return secondsFor(work);
    };
    // Two solves that share nothing show what the machine itself makes of its second core.
    const auto solveTwice = [&] {
        const std::jthread other(solve);
        solve();
    };
    // In turns, so that a busy spell of a shared machine slows all alike.
    std::array<std::array<double, 11>, 3> times{};
    for (std::size_t turn = 0; turn < times[0].size(); ++turn) {
        times[0][turn] = secondsOn(1, solve);
        times[1][turn] = secondsOn(2, solve);
        times[2][turn] = secondsOn(1, solveTwice);
    }
    const auto median = [&](std::size_t kind) {
        std::ranges::sort(times[kind]);
        return times[kind][times[kind].size() / 2];
    };
    const double one = median(0);
    const double two = median(1);
    fmt::print("| {} | {:.3f} s | {:.3f} s | {:.0f} % | {:.0f} % |\n", name, one, two, 100 * one / two / 2,
               100 * one / median(2));
}

double secondsToRun(const QStringList& arguments) {
    return medianSecondsFor([&] {
        QProcess process;
        process.start(FULMEN_PROGRAM, arguments);
        if (!process.waitForFinished() || process.exitCode() != 0)
            throw std::runtime_error("fulmen failed: " + process.readAllStandardError().toStdString());
    });
}

void timeAll() {
    const QTemporaryDir folder;
    const std::string heights = folder.filePath("summit.asc").toStdString();
    writeFileAtomically(heights, asciiGrid({}, 520, 250, 5, mountain));
    fmt::print("| Site | One thread | Two | Efficiency | Of two separate solves |\n|---|--:|--:|--:|--:|\n");
    timeThreads("Turbine", {turbine("Turbine")});
    timeThreads("10 turbines", FarmLayout{10, 5, 600, 800, 100, 120}.turbines());
    timeThreads("Summit", summitStation(heights));

    const QString hall = folder.filePath("hall.fulmen");
    writeProject(projectOf(hallWithRods()), hall.toStdString());
    const double strikes = secondsToRun({"strikes", hall});
    fmt::print("\n`fulmen strikes` on the hall with rods: {:.3f} s, {:.1f} times `fulmen --version`.\n", strikes,
               strikes / secondsToRun({"--version"}));
}

} // namespace
} // namespace fulmen

int main() {
    return fulmen::exitCodeOf(fulmen::timeAll);
}
