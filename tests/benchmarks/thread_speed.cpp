// Times the strike engine on all threads beside one, and the program from its start to its end beside `--version`.

#include "core/base/parallel.h"
#include "core/io/files.h"
#include "tests/benchmarks/measure.h"
#include "tests/support/farms.h"
#include "tests/support/landscapes.h"

#include <QProcess>
#include <QTemporaryDir>
#include <fmt/format.h>

namespace fulmen {
namespace {

void timeThreads(const char* name, const Objects& objects) {
    const Scene scene = sceneOf(objects);
    const auto secondsOn = [&](std::size_t threads) {
        const auto limit = limitThreads(threads);
        return medianSecondsFor([&] { solveStrikes(scene, Accuracy::Normal, Progress()); });
    };
    const double one = secondsOn(1);
    const double two = secondsOn(2);
    fmt::print("| {} | {:.3f} s | {:.3f} s | {:.0f} % |\n", name, one, two, 100 * one / two / 2);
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
    fmt::print("| Site | One thread | Two | Efficiency |\n|---|--:|--:|--:|\n");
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
