#include "core/io/files.h"
#include "tests/support/checks.h"
#include "tests/support/program.h"
#include "tests/support/scenes.h"

#include <QRegularExpression>

namespace fulmen {
namespace {

QString metricMeasureIn(QString text) {
    static const QRegularExpression measure(R"(.{0,40}(\d (m|mm|km|m²|km²)(?![\w/²])|, m<|in metres))");
    return measure.match(text.remove("Mast 20 m").remove(QRegularExpression(R"(\^[\d.]+ m)"))).captured();
}

QString siteInFeet() {
    return writeTemporary("site.fulmen", {box("Hall", {}, {12.192, 6.096, 3.048}), rod("Mast 20 m", {9, 0, 0}, 15.24)});
}

TEST_CASE(theTerminalShowsFeetWhileJsonAndCsvStayInMetres) {
    const QStringList zone{"zone", siteInFeet(), "--radius", "150ft", "--csv", temporaryPath("zone.csv")};
    const Outcome metric = run(zone + QStringList{"--json"});
    const std::string csv = readFile(temporaryPath("zone.csv").toStdString(), 1);
    QCOMPARE(metric.json()["radius_m"].toDouble(), 45.72);
    QCOMPARE(run(zone + QStringList{"--json", "--units", "us"}).output, metric.output);
    const Outcome us = run(zone + QStringList{"--set", "units.system=us"});
    QVERIFY2(us.output.contains(QRegularExpression(R"(radius +150\.00 ft)")), qPrintable(us.output));
    QVERIFY(us.output.contains("Mast 20 m"));
    QCOMPARE(metricMeasureIn(us.output + us.errors), QString());
    QCOMPARE(readFile(temporaryPath("zone.csv").toStdString(), 1), csv);
    QVERIFY(run({"info", siteInFeet(), "--units", "us", "--set", "Mast 20 m.height=20000ft"})
                .errors.contains("20000 ft is out of range"));
}

TEST_CASE(aReportAndItsDrawingsAreInFeet) {
    const QString file = temporaryPath("site.html");
    QCOMPARE(run({"report", siteInFeet(), "--units", "us", "--accuracy", "draft", "-o", file}).exitCode, 0);
    const QString report = QString::fromStdString(readFile(file.toStdString(), 50));
    QVERIFY(report.contains("size 40 × 20 × 10 ft") && report.contains(">Mast 20 m<"));
    QCOMPARE(metricMeasureIn(QString(report).remove(QRegularExpression("base64,[^\"]*"))), QString());
    const QString plan = temporaryPath("plan.dxf");
    QCOMPARE(run({"figure", siteInFeet(), "--units", "us", "--show", "zone", "--view", "plan", "-o", plan}).exitCode,
             0);
    const QString drawing = QString::fromStdString(readFile(plan.toStdString(), 50));
    for (const char* text : {"\nR1 Mast 20 m (50)\n", "\nHall (10)\n", "\n20\n50\n90\n", "Scale 1 in = ", "\n6.0960\n"})
        QVERIFY2(drawing.contains(text), text);
    QCOMPARE(metricMeasureIn(drawing), QString());
}

TEST_CASE(aSweepTakesAUnitOnlyForALength) {
    const QStringList sweep{"sweep", siteInFeet(), "--from", "40ft",       "--to",
                            "50ft",  "--steps",    "2",      "--accuracy", "draft"};
    const Outcome outcome = run(sweep + QStringList{"--vary", "Mast 20 m.height", "--json"});
    QCOMPARE(outcome.json()["steps"][1]["value"].toDouble(), 15.24);
    QVERIFY(run(sweep + QStringList{"--vary", "Hall.rotation_deg"}).errors.contains("\"40ft\" is not a number"));
}

} // namespace
} // namespace fulmen
