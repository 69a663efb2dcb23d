#include "tests/support/power_lines.h"

#include "core/io/files.h"
#include "core/io/overrides.h"
#include "core/lines/line_settings.h"
#include "core/session/session.h"
#include "tests/support/import_site.h"
#include "tests/support/landscapes.h"

#include <QElapsedTimer>
#include <QProcess>
#include <QTemporaryDir>
#include <sstream>

namespace fulmen {
namespace {

Project with(Project project, const Texts& overrides) {
    for (const std::string& assignment : overrides)
        applyOverride(project, assignment);
    project.check();
    return project;
}

/// The time and the voltages of each printed row.
Rows rowsIn(const std::string& output) {
    Rows rows;
    std::istringstream lines(output);
    for (std::string line; std::getline(lines, line);)
        if (!line.empty() && std::isdigit(line[0]) != 0 && line.find('\t') != std::string::npos) {
            std::istringstream cells(line.substr(line.find('\t')));
            rows.emplace_back(std::istream_iterator<double>(cells), std::istream_iterator<double>());
        }
    return rows;
}

} // namespace

Project exampleWith(const std::string& example, const Texts& overrides) {
    return with(readProject(FULMEN_SOURCE "/resources/examples/" + example + ".fulmen"), overrides);
}

Project epriLine(const Texts& overrides) {
    Project project = exampleWith("epri-345-kv", {"345 kV line.name=Line", "Line.voltage_kv=0", "surge.wave=cosine",
                                                  "surge.front_us=2", "surge.tail_us=100"});
    for (const char* key : {"phases", "shield_wires"}) {
        Rows conductors = project.objects[0].values.rows(key);
        for (Numbers& conductor : conductors)
            conductor[2] = 0;
        project.objects[0].values.set(key, conductors);
    }
    return with(project, overrides);
}

Project quick(Project project) {
    project.values<LineSettings>().set("strokes", 200.0).set("cures", false).set("spans", false);
    return project;
}

Project flatLine(const std::string& currents, const std::string& law, double sagFactor) {
    Project project = quick(epriLine({"site.ground_flash_density=4", "Line.cfo_kv=1400", "Line.voltage_kv=400",
                                      "lightning.currents=" + currents, "lightning.striking_distance=" + law}));
    const double phase = 22 + 6 * sagFactor;
    const double wire = 32 + 4 * sagFactor;
    project.objects[0]
        .values
        .set("phases", Rows{{-11, phase, 9 * sagFactor, 0.015, 1},
                            {0, phase, 9 * sagFactor, 0.015, 1},
                            {11, phase, 9 * sagFactor, 0.015, 1}})
        .set("shield_wires", Rows{{-6.5, wire, 6 * sagFactor, 0.005}, {6.5, wire, 6 * sagFactor, 0.005}});
    return project;
}

std::vector<LineChange> epriAssumptions() {
    return {{"Corona from 1500 kV/m", {"345 kV line.corona_kv_per_m=1500"}},
            {"The tower as a cone of 145 Ω", {"345 kV line.tower_model=surge-impedance", "345 kV line.tower_radius=5"}},
            {"Every front 2 µs", {"lines.front_us=2"}},
            {"Flashover by the volt-time curve", {"345 kV line.flashover=volt-time"}}};
}

double flashesByEpri() {
    return 3.6 * (11 + 4 * std::pow(39.3 - 7 * 2.0 / 3, 1.09)) / 10;
}

double backflashoversAtTowers(const Texts& overrides) {
    constexpr int angles = 24;
    Project project =
        with(exampleWith("epri-345-kv", overrides), {"surge.critical=true", "surge.wave=ramp", "surge.front_us=2"});
    double share = 0;
    for (int i = 0; i < angles; ++i) {
        applyOverride(project, "surge.angle_deg=" + std::to_string(360 * i / angles));
        share += ieeeCurrents().exceedance(surgeIn(project).criticalKa.value_or(0)) / angles;
    }
    return 0.6 * flashesByEpri() * share;
}

Project unevenLineOf(std::size_t spans, const ImportSite* site) {
    Project project = exampleWith("epri-345-kv", {"lines.cures=false"});
    const double half = 150 * static_cast<double>(spans);
    Values& line = project.objects[0].values;
    line = withTowerTable(line.set("route", Rows{{-half, 0}, {half, 0}}).set("span", 300.0));
    std::vector<Values> towers = line.entries("towers");
    Dice dice(22);
    for (Values& tower : towers)
        tower.set("height", dice.between(40, 55)).set("footing_ohm", 10 * std::exp(dice.between(0, 2.3)));
    line.set("towers", Entries(towers));
    const auto hills = [](const Vec3& place) {
        return 500 + 40 * std::sin(place.x / 400) + 80 * std::sin(place.y / 300 + std::sin(place.x / 700));
    };
    if (site != nullptr)
        project.objects.push_back(
            projectOf(
                {terrain(site->write("hills.asc", asciiGrid({}, static_cast<int>(10 * spans + 100), 100, 30, hills)))})
                .objects[0]);
    return project;
}

Surge surgeIn(const Project& project) {
    Session session(project);
    return *surgeOf(session, Progress());
}

LineStudy linesIn(const Project& project) {
    Session session(project);
    return *linesOf(session, Progress());
}

SpiceRun runInSpice(const Surge& surge) {
    const QTemporaryDir folder;
    const QString file = folder.filePath("surge.cir");
    writeFileAtomically(file.toStdString(), spiceNetlist(surge));
    QElapsedTimer clock;
    clock.start();
    QProcess spice;
    spice.start("ngspice", {"-b", "-n", file});
    spice.waitForFinished(600'000);
    SpiceRun run{1e-9 * static_cast<double>(clock.nsecsElapsed()), 0, 0};
    const Rows rows = rowsIn(spice.readAllStandardOutput().toStdString());
    std::vector<Surge::Trace> traces = surge.structure;
    traces.insert(traces.end(), surge.insulators.begin(), surge.insulators.end());
    if (rows.size() < 2 || rows.back().size() != traces.size() + 1 || 1e6 * rows.back()[0] < 0.999 * surge.durationUs)
        throw std::runtime_error("ngspice failed: " + spice.errorString().toStdString() +
                                 spice.readAllStandardError().right(600).toStdString());
    const double peak = std::ranges::max(traces, {}, &Surge::Trace::peak).peak;
    for (std::size_t step = 0; step < surge.times.size(); ++step) {
        const double time = 1e-6 * surge.times[step];
        const auto after = std::ranges::lower_bound(rows.begin() + 1, rows.end() - 1, time, {},
                                                    [](const Numbers& row) { return row[0]; });
        const Numbers& before = *(after - 1);
        for (std::size_t i = 0; i < traces.size(); ++i) {
            const double kv =
                std::lerp(before[i + 1], (*after)[i + 1], (time - before[0]) / ((*after)[0] - before[0])) / 1000;
            const double difference = std::abs(kv + traces[i].across.standingKv - traces[i].values[step]) / peak;
            run.largestDifference = std::max(run.largestDifference, difference);
            run.typicalDifference += difference * difference / static_cast<double>(surge.times.size() * traces.size());
        }
    }
    run.typicalDifference = std::sqrt(run.typicalDifference);
    return run;
}

} // namespace fulmen
