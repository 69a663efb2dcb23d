#include "core/base/text.h"
#include "core/io/files.h"
#include "tests/support/user_files.h"

#include <QRegularExpression>
#include <fmt/format.h>

namespace fulmen {
namespace {

std::string contentOf(const QString& file) {
    return readFile(file.toStdString(), 100);
}

std::string lineWith(const std::string& more) {
    return R"({"type": "line", "name": "L", "route": [[0, 0], [1200, 0]], "voltage_kv": 132, "footing_ohm": 40)" +
           more + '}';
}

Outcome lineStudy(const QString& project, const QStringList& more = {}) {
    return runForJson(QStringList{"line", project, "--no-spans", "--no-cures", "--strokes", "400"} + more);
}

Outcome costStudy(const QString& project, const QStringList& more = {}) {
    return runForJson(QStringList{"cost", project, "--years", "50", "--no-waits", "--accuracy", "draft"} + more);
}

QString assumptionsOf(const Outcome& outcome) {
    return outcome.json()["assumptions"].toVariant().toStringList().join(' ');
}

TEST_CASE(aCfoThatDisagreesWithTheInsulatorsIsNamed) {
    const QString project = projectFile({lineWith(R"(, "insulator_length": 2, "cfo_kv": 700)")});
    VERIFY_SAYS(lineStudy(project), "mean a CFO of 1120 kV");
    VERIFY_SAYS(run({"surge", project}), "mean a CFO of 1120 kV");
    QVERIFY(!lineStudy(project, {"--set", "L.cfo_kv=1110"}).errors.contains("mean a CFO"));
}

TEST_CASE(aShieldWireOnPoorFootingsLetsInducedVoltagesThrough) {
    const auto rate = [](const std::string& wires) {
        return lineStudy(
                   projectFile({R"({"type": "line", "name": "L", "route": [[0, 0], [200, 0]], "span": 50, "cfo_kv": 100,
            "phases": [{"offset": 0, "height": 9}], )" +
                                wires + '}'}))
            .json()["induced_flashovers"]
            .toDouble();
    };
    const std::string wire = R"("shield_wires": [{"offset": 0, "height": 10}], "footing_ohm": )";
    QVERIFY(rate(wire + "10") < 0.7 * rate(wire + "10000"));
    VERIFY_NEAR(rate(wire + "10000") / rate(R"("shield_wires": [])"), 1, 0.1);
}

TEST_CASE(theTowersOfALineWithArrestersSumToItsRateAndHaveACriticalCurrent) {
    const QJsonDocument study =
        lineStudy(projectFile({lineWith(R"(, "arresters": "towers", "arrester_towers": [3])")})).json();
    double sum = 0;
    for (const QJsonValue tower : study["towers"].toArray()) {
        QVERIFY(tower["critical_ka"].isDouble());
        sum += tower["simulated_per_year"].toDouble();
    }
    VERIFY_NEAR(sum, study["backflashovers"].toDouble() * 0.012, 1e-9);
}

TEST_CASE(aTowersOwnFootingStaysInItsPlaceWhenTheRouteGrows) {
    const Outcome study = lineStudy(projectFile({lineWith(R"(, "tower_footings": [{"tower": 3, "ohm": 90}])")}),
                                    {"--set", "L.route=[[-300, 0], [0, 0], [1200, 0]]"});
    VERIFY_SAYS(study, "tower 3 is now tower 4");
    QCOMPARE(study.json()["towers"][0]["station_m"].toDouble(), 900.0);
}

TEST_CASE(figuresByIecTakeATenthOfTheThunderDays) {
    const QString project = projectFile({turbine("T")}, R"("site": {"thunderstorm_days": 8})");
    const QJsonDocument incidence = runForJson({"incidence", project, "--formulas-only"}).json();
    const double expected = 0.8e-6 * incidence["iec_collection_area_m2"].toDouble();
    VERIFY_NEAR(incidence["iec_per_year"].toDouble(), expected, 1e-3 * expected);
    VERIFY_NEAR(costStudy(project).json()["flashes_per_year"].toDouble(), expected, 1e-3 * expected);
}

TEST_CASE(theCostIsThatOfATurningRotor) {
    const QString project = projectFile({turbine("T", R"("rotor_angle_deg": 50)")}, R"("rotor": {"parked": []})");
    const double mean =
        runForJson({"rotor", project, "--steps", "18", "--accuracy", "draft"}).json()["total_per_year"].toDouble();
    VERIFY_NEAR(costStudy(project, {"--rate", "model"}).json()["flashes_per_year"].toDouble(), mean, 0.02 * mean);
}

TEST_CASE(aFarmOnAMountainIsOnshoreAndInThinAir) {
    written("plateau.asc", "ncols 2\nnrows 2\nxllcorner -2000\nyllcorner -2000\ncellsize 2000\n2000 2000\n2000 2000\n");
    const QString project =
        projectFile({R"({"type": "terrain", "name": "Plateau", "file": "plateau.asc"})",
                     object("turbine", "T", {0, 0, 2000}, R"("hub_height": 80, "rotor_diameter": 90)")});
    QVERIFY(assumptionsOf(costStudy(project)).contains("mobile crane"));
    QVERIFY(assumptionsOf(costStudy(project, {"--location", "offshore"})).contains("jack-up"));
    QVERIFY(assumptionsOf(runForJson({"incidence", project, "--formulas-only"})).contains("density 0.822"));
}

TEST_CASE(theCostTakesATurbinesOwnRatedPower) {
    const QJsonValue own = costStudy(projectFile({turbine("T", R"("rated_kw": 2345)")})).json()["mean_cost_eur"];
    QCOMPARE(own, costStudy(projectFile({turbine("T")}), {"--rated", "2345"}).json()["mean_cost_eur"]);
}

TEST_CASE(aTipReceptorsShareGrowsWithoutJumpingAtAStation) {
    // The station at 0.97 lies 1.5 m from the tip.
    const QString project =
        projectFile({object("turbine", "T", {}, R"("hub_height": 80, "rotor_diameter": 100, "side_receptors": [],
        "blade_stations": [[0.05, 1, 1, 0.5, 0, 0, 0], [0.9, 0.6, 0.2, 0.4, 0, 0, 0], [0.97, 0.5, 0.2, 0.4, 0, 0, 0], [1, 0.1, 0.2, 0.4, 0, 0, 0]])")});
    const QJsonValue steps = runForJson({"sweep", project, "--vary", "T.tip_receptor_length", "--from", "1.46", "--to",
                                         "1.54", "--steps", "2"})
                                 .json()["steps"];
    VERIFY_NEAR(steps[1]["interception_efficiency"].toDouble() - steps[0]["interception_efficiency"].toDouble(), 0.015,
                0.015);
}

TEST_CASE(peopleSeeNoFiguresBeyondTheModelsRange) {
    // The four rods are 1 m higher and 800^0.5 m away, so they hold off only spheres above 400 m, or 290 kA.
    Objects site = hallWithRods();
    extend(site, {rod("Middle", {0, 0, 10}, 3),
                  object("turbine", "T", {9000, 0, 0}, R"("hub_height": 100, "rotor_diameter": 120)")});
    const QString project = projectFile(site);
    const QString text = run({"strikes", project, "--accuracy", "draft"}).output;
    QVERIFY2(text.contains("over 200") && !text.contains(QRegularExpression(R"(\de-(0[89]|[1-9]))")), qPrintable(text));
}

TEST_CASE(aChartLeavesAGapWhereThereIsNoMedianCurrent) {
    // Between two walls and under a roof, the blades take only currents below the table's first.
    const QString project = projectFile({object("turbine", "T", {}, R"("hub_height": 30, "rotor_diameter": 20)"),
                                         box("Roof", {0, 0, 45}, {80, 80, 5}), box("South", {0, -12, 0}, {80, 5, 45}),
                                         box("North", {0, 12, 0}, {80, 5, 45})},
                                        R"("rotor": {"steps": 3, "parked": []})");
    const QString chart = temporaryPath("blade.csv");
    QCOMPARE(run({"figure", project, "--show", "blade", "--accuracy", "draft", "-o", chart}).exitCode, 0);
    const QString text = QString::fromStdString(contentOf(chart));
    QVERIFY2(text.trimmed().endsWith(',') && !text.contains("nan"), qPrintable(text));
}

TEST_CASE(aCurrentWithoutALimitHasNoUnit) {
    const QString project = projectFile({lineWith(R"(, "shield_wires": [])")});
    const QString text = run({"line", project, "--no-spans", "--no-cures", "--strokes", "200"}).output;
    QVERIFY2(text.contains(QRegularExpression("Largest stroke to a phase +no limit\n")), qPrintable(text));
}

TEST_CASE(aProtectedStructuresSphereLooksSmallerThanTheOneChecked) {
    const QString project = projectFile(hallWithRods());
    const auto hallAt = [&](double radius) {
        return named(runForJson({"zone", project, "--radius", QString::number(radius, 'f', 4)}).json()["objects"],
                     "Hall");
    };
    // Four tips 4 m up and 800^0.5 m from the middle hold a sphere of 102 m off it, less a little for their thickness.
    double radius = 101.85;
    for (int halvings = 0; halvings < 8; ++halvings) {
        const double step = std::ldexp(0.2, -halvings);
        radius += hallAt(radius + step)["protected"].toBool() ? 0 : step;
    }
    radius += 0.003;
    const QJsonObject hall = hallAt(radius);
    QVERIFY(hall["protected"].toBool() && hall["largest_sphere_m"].toDouble() < radius);
}

TEST_CASE(shelterByAnExposedNeighbourIsNoProtectionByTerminations) {
    const Outcome zone =
        runForJson({"zone", projectFile({box("Silo", {}, {6, 6, 25}), box("Pump", {5, 0, 0}, {2, 2, 2}),
                                         rod("Mast", {300, 0, 0}, 25), box("Hut", {304, 0, 0}, {2, 2, 2})})});
    const auto verdictOn = [&](const char* name) {
        const QJsonObject row = named(zone.json()["objects"], name);
        return QJsonArray{row["protected"], row["protected_by_terminations"]};
    };
    QCOMPARE(verdictOn("Silo"), (QJsonArray{false, false}));
    QCOMPARE(verdictOn("Pump"), (QJsonArray{true, false}));
    QCOMPARE(verdictOn("Hut"), (QJsonArray{true, true}));
    VERIFY_SAYS(zone, "keeps the sphere off \"Pump\"");
}

TEST_CASE(aMeshOnAModelPassesOnlyIfItRunsAlongEveryRoof) {
    const auto verdictOn = [](const std::string& roofs) {
        written("roofs.obj", roofs);
        const QString project = projectFile({R"({"type": "model", "name": "M", "file": "roofs.obj"})",
                                             R"({"type": "roof-mesh", "name": "Mesh", "on": "M", "spacing": 10})"});
        return named(runForJson({"zone", project}).json()["objects"], "M")["mesh_method"].toString();
    };
    const std::string hall = "v 0 0 8\nv 30 0 8\nv 30 30 8\nv 0 30 8\nf 1 2 3 4\n";
    QCOMPARE(verdictOn(hall), "passes");
    QCOMPARE(verdictOn(hall + "v 12 8 14\nv 18 8 14\nv 18 14 14\nv 12 14 14\nf 5 6 7 8\n"), "fails");
}

TEST_CASE(aPitchedRoofFollowsAnOutlineThatIsTurnedOrNoRectangle) {
    const auto highestWallOf = [](const Polyline& corners) {
        const Texts pairs = mapped(corners, [](const Vec3& each) { return fmt::format("[{}, {}]", each.x, each.y); });
        const QString project = projectFile(
            {object("building", "B", {}, R"("height": 5, "roof": "hip", "footprint": [)" + joined(pairs, ", ") + ']')});
        run({"export", project, "-o", temporaryPath("roof.stl")});
        double highest = 0;
        for (const auto& vertex : QRegularExpression(R"(vertex (\S+) (\S+) (\S+))")
                                      .globalMatch(QString::fromStdString(contentOf(temporaryPath("roof.stl"))))) {
            const Vec3 place{vertex.captured(1).toDouble(), vertex.captured(2).toDouble(), 0};
            for (std::size_t i = 0; i < corners.size(); ++i)
                if (length(cross(normalized(corners[(i + 1) % corners.size()] - corners[i]), place - corners[i])) <
                    1e-3)
                    highest = std::max(highest, vertex.captured(3).toDouble());
        }
        return highest;
    };
    VERIFY_NEAR(highestWallOf({{0, 0, 0}, {24, 18, 0}, {18, 26, 0}, {-6, 8, 0}}), 5, 1e-3);
    VERIFY_NEAR(highestWallOf({{0, 0, 0}, {30, 0, 0}, {20, 10, 0}, {10, 10, 0}}), 5, 1e-3);
    VERIFY_SAYS(run({"info", projectFile({object("building", "B", {}, R"("height": 5, "roof": "gable",
        "footprint": [[0, 0], [20, 0], [20, 8], [8, 8], [8, 20], [0, 20]])")})}),
                "no rectangle");
}

TEST_CASE(aLargeDomeHasThreeTimesTheAmbientField) {
    const QString project = projectFile({object("dome", "Dome", {}, R"("radius": 70)")});
    VERIFY_NEAR(runForJson({"field", project}).json()["objects"][0]["tip_field_v_per_m"].toDouble(), 30'000, 300);
}

TEST_CASE(aNameThatXmlForbidsLeavesTheSvgWellFormed) {
    const QString figure = temporaryPath("plan.svg");
    QCOMPARE(
        run({"figure", projectFile({rod("Mast \\uFFFF", {}, 20)}), "--show", "zone", "--view", "plan", "-o", figure})
            .exitCode,
        0);
    QVERIFY(contentOf(figure).find("\xEF\xBF\xBF") == std::string::npos &&
            contentOf(figure).find("Mast") != std::string::npos);
}

TEST_CASE(aStudyThatNamesWhatIsGoneCostsOnlyItsChapter) {
    const QString project =
        projectFile({object("turbine", "T", {}, R"("hub_height": 30, "rotor_diameter": 20)")},
                    R"("rotor": {"turbine": "Gone"}, "strokes": {"file": "lost.csv", "centre": [46, 7]})");
    const Outcome report = run({"report", project, "-o", temporaryPath("report.html"), "--accuracy", "draft",
                                "--no-field", "--no-incidence", "--no-surge"});
    QCOMPARE(report.exitCode, 0);
    VERIFY_SAYS(report, "Gone");
    VERIFY_SAYS(report, "lost.csv");
}

TEST_CASE(noCommandSavesOverAFileThatItReads) {
    const QString project = projectFile({turbine("T")});
    const std::string table = "year,flashes\n2016,4\n2017,2\n";
    const QString file = written("only-copy.csv", table);
    for (const QStringList& arguments :
         {QStringList{"cost", project, "--years", "50", "--storms", file, "--csv", file},
          QStringList{"cost", project, "--years", "50", "--storms", file, "--chart", file},
          QStringList{"rotor", project, "--wind-rose", file, "--csv", file}}) {
        VERIFY_SAYS(run(arguments), "a file that this command reads");
        QCOMPARE(contentOf(file), table);
    }
}

TEST_CASE(noCommandSavesOverAFileThatItsInputNames) {
    const std::string type = "hub_height: 90\nrotor_diameter: 100\n";
    const QString included = written("type.yaml", type);
    const QString farm =
        written("farm.yaml", "layouts: {coordinates: {x: [0, 900], y: [0, 0]}}\nturbines: !include type.yaml\n");
    QCOMPARE(brought({farm, "--csv", included}).exitCode, 2);
    QCOMPARE(contentOf(included), type);

    const QString series = written("series.csv", "time,wind\n");
    const QString strokes = written("strokes.csv", "time,lat,lon,kA\n2021-06-01 12:00:00.1,46.05,7,-20\n");
    VERIFY_SAYS(run({"strokes", strokes, "--centre", "46,7", "--years", "1", "--csv", series, "--adopt",
                     projectFile({rod("Mast", {}, 20)}, R"("weather": {"file": "series.csv"})")}),
                "it is the weather series");
    QCOMPARE(contentOf(series), "time,wind\n");
}

TEST_CASE(aLogoThatIsGoneSparesTheReport) {
    const Outcome report = run({"report", projectFile({rod("Mast", {}, 20)}, R"("report": {"logo": "gone.png"})"), "-o",
                                temporaryPath("report.html"), "--accuracy", "draft", "--no-field", "--no-incidence"});
    QCOMPARE(report.exitCode, 0);
    VERIFY_SAYS(report, "gone.png");
}

} // namespace
} // namespace fulmen
