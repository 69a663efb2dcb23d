#include "core/io/files.h"
#include "tests/support/checks.h"
#include "tests/support/import_site.h"
#include "tests/support/landscapes.h"
#include "tests/support/program.h"

#include <QJsonArray>
#include <csignal>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkXMLPolyDataReader.h>

namespace fulmen {
namespace {

/// Whether the program itself, not the fork that starts it, has its handler for Ctrl-C in place.
bool catchesInterrupt(const QProcess& process) {
    QFile status(QString("/proc/%1/status").arg(process.processId()));
    status.open(QIODevice::ReadOnly);
    const QString text = status.readAll();
    const QString mask = text.section("SigCgt:", 1).section('\n', 0, 0).trimmed();
    return text.startsWith("Name:\tfulmen") && (mask.toULongLong(nullptr, 16) & (1U << (SIGINT - 1))) != 0;
}

TEST_CASE(strikesPrintsATable) {
    const Outcome outcome = run({"strikes", writeTemporary("hall.fulmen", hallWithRods())});
    QCOMPARE(outcome.exitCode, 0);
    QVERIFY(outcome.output.contains(QRegularExpression(R"(Interception efficiency +98\.7\d ± 0\.0\d+ %)")));
    QVERIFY(outcome.output.contains("Model: 3-D dynamic electro-geometric"));
    QCOMPARE(outcome.errors, QString());
}

TEST_CASE(jsonHoldsItsPromisedKeysAndWarningsStayOffStandardOutput) {
    const Outcome outcome =
        run({"strikes", writeTemporary("turbine.fulmen", {turbine("T")}), "--json", "--accuracy", "draft"});
    const QJsonDocument json = outcome.json();
    for (const char* key : {"interception_efficiency", "collection_area_m2", "flashes_per_year"})
        QVERIFY2(json[key].toDouble() > 0, key);
    const QJsonValue object = json["objects"][0];
    QVERIFY(object["max_current_ka"].isNull());
    QStringList parts;
    for (const QJsonValue part : object["parts"].toArray()) {
        parts.append(part["name"].toString());
        QVERIFY(part["share"].toDouble() > 0 && part["collection_area_m2"].isDouble() &&
                part["flashes_per_year"].isDouble());
    }
    QCOMPARE(parts, (QStringList{"blade 1", "blade 2", "blade 3", "hub", "nacelle", "tower"}));
    QVERIFY(outcome.errors.contains("upward flashes"));
}

TEST_CASE(threadsChangeNoDigit) {
    const QString file = writeTemporary("random.fulmen", randomSite(8));
    const Outcome alone = run({"strikes", file, "--json", "--threads", "1"});
    QCOMPARE(alone.exitCode, 0);
    QCOMPARE(run({"strikes", file, "--json", "--threads", "2"}).output, alone.output);
}

TEST_CASE(csvKeepsNamesAsText) {
    const QString csv = temporaryPath("table.csv");
    QCOMPARE(run({"strikes", writeTemporary("formula.fulmen", {rod(R"(=1+1, \"so\")", {}, 9)}), "--csv", csv}).exitCode,
             0);
    const QStringList lines = QString::fromStdString(readFile(csv.toStdString(), 1)).split("\r\n");
    QVERIFY(lines[0].startsWith("object,part,element,share,"));
    QVERIFY2(lines[1].startsWith(R"("'=1+1, ""so""",,,1,)"), qPrintable(lines[1]));
}

TEST_CASE(aBaselineAddsTheChanges) {
    const QJsonDocument json = run({"strikes", writeTemporary("hall.fulmen", hallWithRods()), "--json", "--baseline",
                                    writeTemporary("bare.fulmen", {hallWithRods()[0]})})
                                   .json();
    VERIFY_NEAR(json["interception_efficiency_change"].toDouble(), 0.98744, 1e-4);
    VERIFY_NEAR(json["objects"][0]["share_change"].toDouble(), -0.98744, 1e-4);
    VERIFY_NEAR(json["objects"][1]["share_change"].toDouble(), 0.24686, 3e-4);
}

TEST_CASE(infoFillsInDefaultsAndBounds) {
    const QJsonDocument json = run({"info", writeTemporary("turbine.fulmen", {turbine("T")}), "--json"}).json();
    QVERIFY(json["crs"].isNull());
    const QJsonValue object = json["objects"][0];
    QCOMPARE(object["overhang"].toDouble(), 5.4);
    QCOMPARE(object["max"][2].toDouble(), 160.0);
    QVERIFY(object["triangles"].toInt() > 1000);
    QVERIFY(run({"info", writeTemporary("hall.fulmen", hallWithRods())}).output.contains("air termination"));
}

TEST_CASE(badInputExitsWithTwoAndARemedy) {
    const QString hall = writeTemporary("hall.fulmen", hallWithRods());
    const QString series = temporaryPath("weather.csv");
    writeFileAtomically(series.toStdString(), "time,wind\n");
    const std::vector<std::pair<QStringList, QString>> cases{
        {{"strikes", writeTemporary("bad.fulmen", {rod("Mast", {}, -3)})}, R"(bad.fulmen: object "Mast": "height")"},
        {{"strikes", temporaryPath("absent.fulmen")}, "no such file"},
        {{"strkes", hall}, R"(Did you mean "strikes"?)"},
        {{"strikes", hall, "--jsno"}, R"(Did you mean "--json"?)"},
        {{"strikes", hall, "--accuracy", "best"}, "draft"},
        {{"strikes", hall, "--threads", "0"}, "--threads"},
        {{"strikes", hall, "--csv", hall}, "a file that this command reads"},
        {{"strikes", hall, "--csv", temporaryPath("other.fulmen")}, "would overwrite"},
        {{"info", hall, "--set", "weather.file=" + series, "--csv", series}, "it is the weather series"},
        {{"line", hall, "--strokes", "100,000"}, "decimals or thousands"},
        {{"strikes", hall, "--set", "Rod 1.height=1,500"}, "decimals or thousands"},
        {{"strikes"}, "PROJECT"},
        {{"--example", "tank"}, "tank-farm"},
    };
    for (const auto& [arguments, words] : cases) {
        const Outcome outcome = run(arguments);
        QVERIFY2(outcome.exitCode == 2 && outcome.output.isEmpty() && outcome.errors.contains(words),
                 qPrintable(outcome.errors));
    }
}

TEST_CASE(importMakesAProjectAndAFailureLeavesItAlone) {
    const ImportSite folder;
    const auto written = [&](const char* name, const std::string& text) {
        return QString::fromStdString(folder.write(name, text));
    };
    const std::string path = folder.path("site.fulmen");
    const QString project = QString::fromStdString(path);
    const QString layout = written("farm.csv", "name;x;y\nA;500000,5;5300000\n");
    const QString ground =
        written("hill.asc", asciiGrid({500'000, 5'300'000, 0}, 9, 9, 50, [](const Vec3&) { return 800; }));
    const Outcome outcome = run({"import", layout, ground, "-o", project, "--crs", "EPSG:32632", "--json"});
    QCOMPARE(outcome.json()["crs"].toString(), "EPSG:32632");
    QCOMPARE(outcome.json()["files"][0]["size_x"].toDouble(), 400.0);
    QVERIFY(outcome.errors.contains("of no known turbine type"));
    QCOMPARE(run({"info", project, "--json"}).json()["objects"][1]["position"].toArray(),
             (QJsonArray{500000.5, 5300000, 800}));

    const std::string before = readFile(path, 1);
    for (const QStringList& rest : {QStringList{written("cut.glb", "glTF")}, {"--unit", "furlong"}, {"--at", "1"}})
        QCOMPARE(run(QStringList{"import", "-o", project, layout} + rest).exitCode, 2);
    QCOMPARE(readFile(path, 1), before);
}

TEST_CASE(dropAndRelinkMendAProject) {
    const QString project = writeTemporary("site.fulmen", {object("model", "M", {0, 0, 50}, R"("file": "gone.obj")")});
    QCOMPARE(run({"drop", project}).exitCode, 2);
    QVERIFY(run({"relink", project, "N", "x.obj"}).errors.contains(R"(Did you mean "M"?)"));
    QCOMPARE(run({"relink", project, "M", FULMEN_SOURCE "/tests/data/wedge.obj"}).exitCode, 0);
    QCOMPARE(run({"drop", project, "M", "--json"}).json()["objects"][0]["min"][2].toDouble(-1), 0.0);
}

TEST_CASE(exportWritesTheResultForParaView) {
    const Vec3 place{500'000.125, 5'300'000.125, 800};
    const ImportSite folder;
    const std::string ground = folder.write("a.asc", asciiGrid(place, 21, 21, 50, [](const Vec3&) { return 800; }));
    const QString project = writeTemporary("site.fulmen", {box("Hall", place, {40, 40, 10}), terrain(ground)});
    const QString target = temporaryPath("result.vtp");
    QCOMPARE(run({"export", project, "-o", target}).exitCode, 0);
    const vtkNew<vtkXMLPolyDataReader> reader;
    reader->SetFileName(qPrintable(target));
    reader->Update();
    vtkPolyData& data = *reader->GetOutput();
    QCOMPARE(data.GetBounds()[3], place.y + 500);
    vtkDataArray& shares = *data.GetPointData()->GetArray("share_all_round");
    vtkIdType hottest = 0;
    for (vtkIdType i = 0; i < data.GetNumberOfPoints(); ++i)
        hottest = shares.GetTuple1(i) > shares.GetTuple1(hottest) ? i : hottest;
    const double* corner = data.GetPoint(hottest);
    VERIFY_AT((Vec3{std::abs(corner[0] - place.x), std::abs(corner[1] - place.y), corner[2]}), 1, {20, 20, 810});
    VERIFY_NEAR(data.GetPointData()->GetArray("ground_density")->GetRange()[1], 1, 0.01);

    QCOMPARE(run({"export", project, "-o", temporaryPath("site.glb")}).exitCode, 0);
    QVERIFY(readFile(temporaryPath("site.glb").toStdString(), 10).starts_with("glTF"));
    QVERIFY(run({"export", project, "-o", temporaryPath("site.dwg")}).errors.contains("name a .vtp file"));
    QCOMPARE(run({"export", project, "-o", temporaryPath("absent/site.stl")}).exitCode, 2);
}

TEST_CASE(withoutADisplayTheWindowSaysWhy) {
    const Outcome outcome = run({writeTemporary("hall.fulmen", hallWithRods())});
    QCOMPARE(outcome.exitCode, 1);
    QVERIFY(outcome.errors.contains("no display"));
}

TEST_CASE(interruptExitsWith130) {
    QProcess process;
    start(process, {"strikes",
                    writeTemporary("line.fulmen", {R"({"type": "line", "name": "L", "route": [[0, 0], [30000, 0]]})"}),
                    "--accuracy", "fine"});
    QTRY_VERIFY_WITH_TIMEOUT(catchesInterrupt(process), 60'000);
    kill(static_cast<pid_t>(process.processId()), SIGINT);
    const Outcome outcome = finish(process);
    QCOMPARE(outcome.exitCode, 130);
    QCOMPARE(outcome.output, QString());
}

} // namespace
} // namespace fulmen
