#include "core/io/files.h"
#include "tests/support/checks.h"
#include "tests/support/program.h"

#include <QJsonArray>

namespace fulmen {
namespace {

/// A meshed hall with a rod that stands free of the mesh, and a variant in wet soil.
QString meshedHallFile() {
    QString file = temporaryPath("hall.fulmen");
    writeFileAtomically(file.toStdString(), R"({"format": 1, "site": {"ground_flash_density": 4}, "objects": [
        {"type": "building", "name": "Hall", "size": [30, 15, 8]},
        {"type": "roof-mesh", "name": "Mesh", "on": "Hall", "spacing": 15},
        {"type": "rod", "name": "Rod 1", "on": "Hall", "position": [6, 2, 8], "height": 2}],
        "variants": [{"name": "Wet", "site": {"soil_ohm_m": 50}}]})");
    return file;
}

QJsonDocument jsonOf(const QStringList& arguments) {
    return run(arguments + QStringList{"--json"}).json();
}

QString completedHallFile() {
    QString file = meshedHallFile();
    for (const char* command : {"conductors", "earthing"})
        run({command, file, "--place", file});
    return file;
}

TEST_CASE(adoptedMeasuresMakeTheRiskTolerableAndSetTheSphere) {
    const QString file = meshedHallFile();
    const QStringList risk{"risk", file, "--set", "risk.zones.1.fire_risk=high"};
    const QJsonDocument bare = jsonOf(risk);
    QCOMPARE(bare["tolerable"], QJsonValue(false));
    const QJsonValue first = bare["measures"][0];
    const QJsonDocument adopted = jsonOf(risk + QStringList{"--measures", "1", "--adopt", file});
    QCOMPARE(adopted["risk_per_year"], first["risk_per_year"]);
    QCOMPARE(jsonOf({"risk", file})["all_comply"], QJsonValue(true));
    QVERIFY(
        first["measures"].toString().startsWith("LPS class " + jsonOf({"conductors", file})["level"].toString() + ';'));
    const Outcome beyond = run(risk + QStringList{"--measures", "99", "--adopt", file});
    QVERIFY2(beyond.exitCode == 2 && beyond.errors.contains("no set 99"), qPrintable(beyond.errors));
}

TEST_CASE(whatIsMissingIsNamedAndThenPlaced) {
    const QJsonDocument bare = jsonOf({"conductors", meshedHallFile()});
    QCOMPARE(bare["not_earthed"].toInt(), 2);
    QVERIFY(bare["what_to_do"].toString().contains(R"("Rod 1")"));
    const QString file = completedHallFile();
    for (const char* command : {"conductors", "separation", "earthing"})
        QCOMPARE(jsonOf({command, file})["all_comply"], QJsonValue(true));
    const QJsonDocument schedule = jsonOf({"schedule", file});
    VERIFY_NEAR(schedule["down_length_m"].toDouble(), 6 * 8.2, 0.5);
    VERIFY_NEAR(schedule["electrode_length_m"].toDouble(), 2 * (32 + 17), 0.01);
}

TEST_CASE(eachPartCanBeSweptAndCompared) {
    const QString file = completedHallFile();
    const auto ends = [&](const char* analysis, const char* key) {
        const QJsonValue steps = jsonOf({"sweep", file, "--of", analysis, "--vary", "Hall.size.x", "--from", "30",
                                         "--to", "60", "--steps", "2"})["steps"];
        return steps[1][key].toDouble() / steps[0][key].toDouble();
    };
    QVERIFY(ends("risk", "direct_per_year") > 1.3);
    QCOMPARE(ends("conductors", "needed"), 10.0 / 6);
    QVERIFY(ends("separation", "largest_separation_m") > 0.5);
    QVERIFY(ends("earthing", "resistance_ohm") < 0.8);
    for (const char* analysis : {"risk", "conductors", "separation"})
        QVERIFY(!jsonOf({"compare", file, "--of", analysis})["figures"].toArray().isEmpty());
    const QJsonArray figures = jsonOf({"compare", file, "--of", "earthing"})["figures"].toArray();
    const auto resistance =
        std::ranges::find(figures, "resistance_ohm", [](const QJsonValue& each) { return each["key"].toString(); });
    const QJsonValue designs = QJsonValue(*resistance)["designs"];
    VERIFY_NEAR(designs[1]["value"].toDouble() / designs[0]["value"].toDouble(), 0.5, 1e-9);
}

TEST_CASE(aStationFailsOnceItsShieldIsGone) {
    const QStringList station{"station", FULMEN_SOURCE "/resources/examples/substation.fulmen"};
    QVERIFY(jsonOf(station)["years_between_failures"].isNull());
    const QString plan = temporaryPath("failures.dxf");
    const QJsonDocument bare = jsonOf(
        station + QStringList{"--set", "Shield wire 1.excluded=true", "--set", "Mast 2.excluded=true", "--plan", plan});
    QCOMPARE(bare["worst"].toString(), "Busbar 2");
    VERIFY_NEAR(bare["years_between_failures"].toDouble() * bare["failures_per_year"].toDouble(), 1, 1e-9);
    QVERIFY(readFile(plan.toStdString(), 5).find("Busbar 2: once in") != std::string::npos);
}

TEST_CASE(theSetOfSheetsGrowsWithTheDesign) {
    const auto sheetsOf = [](const QStringList& arguments) {
        return jsonOf(QStringList{"sheets", "--accuracy", "draft", "-o", temporaryPath("set.pdf")} +
                      arguments)["sheets"]
            .toInt();
    };
    const int bare = sheetsOf({meshedHallFile()});
    QCOMPARE(sheetsOf({completedHallFile(), "--set", "earthing.current=100", "--set", "risk.lps=III"}), bare + 7);
}

TEST_CASE(aStakingTableBecomesALineThatGetsItsArrestersAndAFaultCurrent) {
    const QString table = temporaryPath("staking.csv");
    const QString file = temporaryPath("line.fulmen");
    writeFileAtomically(table.toStdString(),
                        "Structure,x (m),y (m),Height (ft),Footing\nA,0,0,120,10\nB,300,0,150,70\nC,600,0,120,10\n");
    run({"import", table, "-o", file});
    const QStringList few{file, "--strokes", "300", "--no-spans"};
    QCOMPARE(jsonOf(QStringList{"line", "--no-cures"} + few)["worst_tower"], QJsonValue("B"));
    const QJsonDocument plan = jsonOf(QStringList{"spend", "--arresters", "2", "--adopt", file} + few);
    QVERIFY(plan["outages"].toDouble() < plan["outages_before"].toDouble());
    QCOMPARE(jsonOf(QStringList{"line", "--no-cures"} + few)["outages"], plan["outages"]);
    QVERIFY(run({"fault", file}).errors.contains("not energised"));
    VERIFY_NEAR(jsonOf({"fault", file, "--set", "staking.voltage_kv=230", "--source", "12"})["fault_ka"].toDouble(), 12,
                0.1);
}

TEST_CASE(anIncomingSurgeHasAVerdictOnlyForTheStationsOwnBus) {
    QVERIFY(jsonOf({"incoming", meshedHallFile()})["all_comply"].isNull());
    const QString station = FULMEN_SOURCE "/resources/examples/substation.fulmen";
    QCOMPARE(jsonOf({"incoming", station})["all_comply"], QJsonValue(true));
    const QJsonDocument far = jsonOf({"incoming", station, "--set", "incoming.items.Transformer 2.distance=40"});
    QCOMPARE(far["all_comply"], QJsonValue(false));
    QVERIFY(far["what_to_do"].toString().contains(R"(of "Transformer 2")"));
}

} // namespace
} // namespace fulmen
