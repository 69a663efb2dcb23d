#include "core/io/files.h"
#include "tests/support/checks.h"
#include "tests/support/farms.h"
#include "tests/support/program.h"

#include <QFile>
#include <QImage>
#include <QJsonArray>

namespace fulmen {
namespace {

QString turbineProject() {
    return writeTemporary("turbine.fulmen",
                          {object("turbine", "Turbine", {}, R"("hub_height": 60, "rotor_diameter": 80)")});
}

QString contentOf(const QString& name) {
    return QString::fromStdString(readFile(temporaryPath(name).toStdString(), 100));
}

TEST_CASE(aProgramThatLinksCoreAlonePrintsWhatTheCommandsDo) {
    const QString project = writeTemporary("mast.fulmen", {rod("Mast", {}, 30)});
    for (const QString analysis : {"strikes", "zone", "field", "inception", "incidence"}) {
        QProcess program;
        program.start(QCoreApplication::applicationDirPath() + "/print_result", {analysis, project});
        const Outcome printed = finish(program);
        QCOMPARE(printed.exitCode, 0);
        QCOMPARE(printed.output, run({analysis, project, "--json"}).output);
    }
}

TEST_CASE(importRefusesToSaveItsTableOverTheFileThatItRead) {
    const std::string layout = "name,x,y\nA,0,0\n";
    const QString file = temporaryPath("farm.csv");
    writeFileAtomically(file.toStdString(), layout);
    QCOMPARE(run({"import", file, "-o", temporaryPath("farm.fulmen"), "--csv", file}).exitCode, 2);
    QCOMPARE(contentOf("farm.csv").toStdString(), layout);
    QVERIFY(!QFile::exists(temporaryPath("farm.fulmen")));
}

TEST_CASE(incidenceSetsTheFormulasSideBySide) {
    const QJsonDocument result = run({"incidence", turbineProject(), "--ground-flash-density", "2", "--json", "--csv",
                                      temporaryPath("standards.csv"), "--table", "standards"})
                                     .json();
    const QJsonValue object = result["objects"][0];
    VERIFY_NEAR(result["iec_collection_area_m2"].toDouble(), 9e4 * pi, 200);
    VERIFY_NEAR(object["iec_per_year"].toDouble(), 0.5655, 0.001);
    VERIFY_NEAR(object["eriksson_per_year"].toDouble(), 0.6043, 0.001);
    QCOMPARE(object["total_per_year"].toDouble(),
             object["downward_per_year"].toDouble() + object["upward_per_year"].toDouble());
    QVERIFY(contentOf("standards.csv").contains("beyond I"));
}

TEST_CASE(rotorSavesNumberedFrames) {
    const QJsonDocument result = run({"rotor", turbineProject(), "--steps", "6", "--accuracy", "draft", "--parked",
                                      "60,90", "--frames", temporaryPath("turn.png"), "--size", "400x300", "--json"})
                                     .json();
    QCOMPARE(result["positions"][1]["angle_deg"].toDouble(), 60.0);
    VERIFY_NEAR(result["mean"]["tip_height"].toDouble(), 90.0, 0.1);
    QCOMPARE(result["parked"].toArray().size(), 1);
    QCOMPARE(QImage(temporaryPath("turn-005.png")).size(), QSize(400, 300));
    QVERIFY(QImage(temporaryPath("turn-000.png")) != QImage(temporaryPath("turn-001.png")));
    QVERIFY(!QFile::exists(temporaryPath("turn-006.png")));
}

TEST_CASE(theBestParkingPoseIsAdoptedAndAFigureTakesAPose) {
    const QString project = turbineProject();
    const auto draw = [&](const QStringList& more) {
        const QString file = temporaryPath("pose.png");
        const QStringList usual{"figure", project, "--accuracy", "draft", "--size", "450x300", "-o", file};
        return run(usual + more).exitCode == 0 ? QImage(file).copy(0, 100, 300, 200) : QImage();
    };
    const QImage upright = draw({"--fit", "rotor"});
    const QImage posed = draw({"--fit", "rotor", "--pose", "60,90,0"});
    QVERIFY(!posed.isNull() && posed != upright && upright != draw({}));
    const QJsonDocument study = run({"rotor", project, "--steps", "3", "--accuracy", "draft", "--speed-rpm", "10",
                                     "--adopt", project, "--json"})
                                    .json();
    QCOMPARE(study["positions"][1]["time_s"].toDouble(), 2.0);
    QCOMPARE(study["best_parked_angle_deg"].toDouble(), 60.0);
    QCOMPARE(draw({"--fit", "rotor"}), posed);
    const QString mast = writeTemporary("mast.fulmen", {rod("Mast", {}, 30)});
    for (const QStringList& more : {QStringList{"--fit", "rotor"}, QStringList{"--pose", "0,0,0"}})
        QVERIFY(run(QStringList{"figure", mast, "-o", temporaryPath("mast.png")} + more).errors.contains("no turbine"));
}

TEST_CASE(aStrokeRecordReachesTheProjectAndItsReport) {
    const QString project = turbineProject();
    const QString list = temporaryPath("strokes.csv");
    writeFileAtomically(list.toStdString(), strokeList(2000, 100));
    QVERIFY(run({"strokes", list}).errors.contains("--centre is missing"));
    const QJsonDocument record =
        run({"strokes", list, "--centre", "43,0.1", "--adopt", project, "--map", temporaryPath("map.svg"), "--json"})
            .json();
    VERIFY_NEAR(record["upward_share"].toDouble(), 0.966, 0.01);
    QVERIFY(contentOf("map.svg").contains("<svg"));
    QCOMPARE(run({"strokes", project, "--json"}).json()["strokes"], record["strokes"]);
    QCOMPARE(
        run({"report", project, "--accuracy", "draft", "--no-zoning", "-o", temporaryPath("report.html")}).exitCode, 0);
    for (const char* words : {"From record", "Parked", "Strokes per flash"})
        QVERIFY2(contentOf("report.html").contains(words), words);
}

QString lineProject() {
    return FULMEN_SOURCE "/resources/examples/gerd-500-kv.fulmen";
}

TEST_CASE(lineAndSurgeGiveTheirKeysAndFiles) {
    const QJsonDocument line = run({"line", lineProject(), "--strokes", "3000", "--no-spans", "--no-cures", "--json",
                                    "--chart", temporaryPath("section.svg")})
                                   .json();
    for (const char* key : {"flashes", "max_shielding_failure_ka", "shielding_failures", "shielding_flashovers",
                            "backflashovers", "backflashovers_cigre"})
        QVERIFY2(line["lines"][0][key].isDouble(), key);
    QCOMPARE(line["towers"][0]["tower"].toInt(), 4);
    QVERIFY(contentOf("section.svg").contains("On a shield wire"));
    const QJsonDocument surge = run({"surge", lineProject(), "--strike", "Phase-2", "--tower", "5", "--current", "30",
                                     "--critical", "--duration", "20", "--netlist", temporaryPath("line.cir"),
                                     "--chart", temporaryPath("waves.csv"), "--json"})
                                    .json();
    QVERIFY(surge["flashover"].toBool() && surge["critical_current_ka"].toDouble() < 30);
    QCOMPARE(surge["insulators_kv"].toArray().size(), 6);
    QVERIFY(contentOf("line.cir").endsWith(".end\n"));
    QVERIFY(contentOf("waves.csv").startsWith("time_us,"));
}

TEST_CASE(farmRanksItsTurbinesAndAgreesWithCost) {
    const QString project = writeTemporary(
        "pair.fulmen", {object("turbine", "Low", {}, R"("hub_height": 60, "rotor_diameter": 80)"),
                        object("turbine", "High", {900, 0, 0}, R"("hub_height": 100, "rotor_diameter": 80)")});
    const QStringList quick{project, "--accuracy", "draft", "--years", "5000", "--location", "onshore", "--json"};
    const QJsonDocument farm = run(QStringList{"farm"} + quick +
                                   QStringList{"--csv", temporaryPath("farm.csv"), "--plan", temporaryPath("farm.svg"),
                                               "--winter-lightning", "low"})
                                   .json();
    QCOMPARE(farm["turbines"][0]["name"], "High");
    QCOMPARE(farm["environmental_factor"], 3);
    QVERIFY(contentOf("farm.csv").contains("Low") && contentOf("farm.svg").contains("High: "));
    const QJsonDocument cost = run(QStringList{"cost", "--rate", "model"} + quick).json();
    for (const char* key : {"flashes_per_year", "mean_cost_eur", "damages_per_year", "mean_downtime_h"}) {
        QVERIFY2(farm[key].toDouble() > 0, key);
        QCOMPARE(farm[key], cost[key]);
    }
    const Outcome refused = run({"farm", writeTemporary("mast.fulmen", {rod("Mast", {}, 30)})});
    QCOMPARE(refused.exitCode, 2);
    QVERIFY(refused.errors.contains("nothing to rank"));
}

TEST_CASE(costRepeatsAndFollowsItsIndex) {
    const auto costWith = [](const QStringList& options) {
        return run(QStringList{"cost", turbineProject(), "--years", "5000", "--json"} + options)
            .json()["annual_cost_eur"];
    };
    const QJsonValue plain = costWith({});
    QCOMPARE(costWith({"--threads", "1"}), plain);
    QVERIFY(costWith({"--seed", "2"}) != plain);
    QCOMPARE(costWith({"--price-index", "2"})["mean"].toDouble(), 2 * plain["mean"].toDouble());
    writeFileAtomically(temporaryPath("weather.csv").toStdString(),
                        "time,wind,wave\n2021-01-20 00:00,13,1\n2021-01-20 03:00,5,1\n2021-01-20 06:00,5,1\n");
    QCOMPARE(
        run({"weather", temporaryPath("weather.csv"), "--mission", "6", "--json"}).json()["mean_wait_h"].toDouble(),
        1.5);
    QCOMPARE(run({"weather", temporaryPath("weather.csv"), "--mission", "7"}).exitCode, 2);
}

TEST_CASE(setAndSweepChangeOneValue) {
    const QString project = writeTemporary("mast.fulmen", {rod("No. 1=A", {}, 10), box("Hall", {50, 0, 0}, {9, 9, 4})});
    const QJsonDocument set = run({"strikes", project, "--set", "No. 1=A.height=30", "--json"}).json();
    const QJsonDocument sweep = run({"sweep", project, "--vary", "No. 1=A.height", "--from", "10", "--to", "30",
                                     "--steps", "3", "--chart", temporaryPath("sweep.csv"), "--json"})
                                    .json();
    QCOMPARE(sweep["steps"][2]["collection_area_m2"], set["collection_area_m2"]);
    QVERIFY(sweep["steps"][0]["collection_area_m2"].toDouble() < set["collection_area_m2"].toDouble());
    QVERIFY(contentOf("sweep.csv").contains("\r\n20,"));
    QCOMPARE(run({"info", project, "--set", "Hall.size.z=7,5", "--json"}).json()["objects"][1]["max"][2].toDouble(),
             7.5);
    for (const auto& [assignment, words] : {std::pair{"Hal.size=1,2,3", "Hall"},
                                            {"Hall.sise=1", "size"},
                                            {"Hall.size.z=-1", "out of range"},
                                            {"Hall", "NAME.KEY=VALUE"},
                                            {"lightning.median_ka=20", "applies only"}}) {
        const Outcome outcome = run({"strikes", project, "--set", assignment});
        QVERIFY2(outcome.exitCode == 2 && outcome.errors.contains(words), qPrintable(outcome.errors));
    }
}

TEST_CASE(theReportHasLinesSurgesAndCostAndSurvivesAFaultyOne) {
    const QStringList quick{"--accuracy",  "draft",
                            "--no-zoning", "--no-rotor",
                            "--set",       "lines.strokes=200",
                            "-o",          temporaryPath("report.html")};
    QCOMPARE(run(QStringList{"report", lineProject()} + quick).exitCode, 0);
    for (const char* words : {"outages in 100 km", "Footings halved", "Capacitor, phase 1"})
        QVERIFY2(contentOf("report.html").contains(words), words);
    QCOMPARE(
        run(QStringList{"report", turbineProject(), "--set", "cost.years=2000", "--set", "surge.strike=tower"} + quick)
            .exitCode,
        0);
    for (const char* words : {"Payback", "is left out"})
        QVERIFY2(contentOf("report.html").contains(words), words);
}

TEST_CASE(aFigureSaysWhatItLacks) {
    for (const auto& [show, words] : {std::pair{"boundary", "no boundary"}, {"stroke-map", "no stroke list"}}) {
        const Outcome outcome = run({"figure", turbineProject(), "--show", show, "-o", temporaryPath("figure.png")});
        QVERIFY2(outcome.exitCode == 2 && outcome.errors.contains(words), qPrintable(outcome.errors));
    }
}

} // namespace
} // namespace fulmen
