#include "core/base/text.h"
#include "core/io/files.h"
#include "core/variants/designs.h"
#include "tests/support/checks.h"
#include "tests/support/program.h"
#include "tests/support/scenes.h"

#include <QImage>
#include <QJsonArray>

namespace fulmen {
namespace {

QString hallWithVariants() {
    QString file = temporaryPath("hall.fulmen");
    writeFileAtomically(file.toStdString(), R"({"format": 1, "objects": [)" + joined(hallWithRods(), ",") + R"(],
        "variants": [{"name": "Tall <rod>", "changed": [{"name": "Rod 1", "height": 8}], "protection": {"level": "I"}},
                     {"name": "Mast", "removed": ["Rod 4"], "added": [)" +
                                                rod("Mast", {0, 0, 10}, 12) + "]}]}");
    return file;
}

QJsonDocument draft(const QStringList& arguments) {
    return run(arguments + QStringList{"--json", "--accuracy", "draft"}).json();
}

QJsonValue readingsOf(const QJsonDocument& comparison, const QString& key) {
    for (const QJsonValue figure : comparison["figures"].toArray())
        if (figure["row"].isNull() && figure["key"] == key)
            return figure["designs"];
    return {};
}

Project designIn(const QString& file, const std::string& name) {
    return designNamed(designsOf(readProject(file.toStdString())), name);
}

TEST_CASE(aVariantIsChosenByName) {
    const QString file = hallWithVariants();
    const QJsonDocument variant = draft({"strikes", file, "--variant", "tall <rod>", "--set", "Rod 2.height=6"});
    const QJsonDocument same = draft({"strikes", file, "--set", "Rod 1.height=8", "--set", "Rod 2.height=6"});
    QCOMPARE(variant["variant"].toString(), "Tall <rod>");
    QCOMPARE(variant["objects"], same["objects"]);
    QVERIFY(variant["objects"] != draft({"strikes", file, "--variant", "main"})["objects"]);
    for (const QStringList& command : {QStringList{"zone", file}, {"info", file}, {"compare", file}, {"drop", file}}) {
        const Outcome outcome = run(command + QStringList{"--variant", "Masts"});
        QCOMPARE(outcome.exitCode, 2);
        QVERIFY2(outcome.errors.contains(R"(Use "Tall <rod>", "Mast", or "main")"), qPrintable(outcome.errors));
    }
    QVERIFY(run({"rotor", file, "--variant", "Mast"}).errors.contains(R"(--variant "Mast")"));
}

TEST_CASE(compareGivesEachDesignsOwnFigures) {
    const QString file = hallWithVariants();
    const QString csv = temporaryPath("compared.csv");
    const QJsonDocument comparison = draft({"compare", file, "--csv", csv});
    const QJsonValue readings = readingsOf(comparison, "interception_efficiency");
    const double main = draft({"strikes", file})["interception_efficiency"].toDouble();
    const double mast = draft({"strikes", file, "--variant", "Mast"})["interception_efficiency"].toDouble();
    QCOMPARE(readings[0]["value"].toDouble(), main);
    QCOMPARE(readings[2]["name"].toString(), "Mast");
    QCOMPARE(readings[2]["difference"].toDouble(), mast - main);
    QVERIFY(readings[2]["within_error"].isBool());
    QCOMPARE(comparison["changes"].toArray().size(), 4);
    QCOMPARE(comparison["changes"][0]["after"].toDouble(), 8.0);
    QVERIFY(readFile(csv.toStdString(), 1).starts_with(R"(row,part,key,unit,"Main design","Main design error",)"));

    const Outcome text = run({"compare", file, "Mast", "--of", "zone"});
    QVERIFY2(text.output.contains(QRegularExpression("Mast +Added +– +Rod, 12 m")), qPrintable(text.output));
    QVERIFY(!text.output.contains("Tall"));
    const QJsonDocument turned =
        draft({"compare", file, "Tall <rod>", "--variant", "Mast", "--of", "zone", "--level", "IV"});
    QCOMPARE(turned["reference"].toString(), "Mast");
    QCOMPARE(readingsOf(turned, "level")[1]["value"].toString(), "IV");
    QCOMPARE(run({"compare", writeTemporary("plain.fulmen", hallWithRods())}).exitCode, 2);
}

TEST_CASE(commandsThatSaveKeepEveryDesign) {
    const QString file = hallWithVariants();
    const QString model = FULMEN_SOURCE "/tests/data/wedge.obj";
    QCOMPARE(run({"import", model, "-o", file, "--variant", "Mast"}).exitCode, 0);
    QCOMPARE(designIn(file, "main").objects.size(), 5U);
    QCOMPARE(designIn(file, "Mast").objects.size(), 6U);
    const QString imported = QString::fromStdString(designIn(file, "Mast").objects.back().name());
    QCOMPARE(run({"relink", file, imported, "--variant", "Mast"}).exitCode, 0);

    const Outcome renamed = run({"drop", file, "Hall", "--set", "Rod 2.name=Mast"});
    QVERIFY2(renamed.errors.contains(R"(The variant "Mast" now calls its "Mast" "Mast 2")"),
             qPrintable(renamed.errors));

    const QString saved = temporaryPath("protected.fulmen");
    QCOMPARE(run({"suggest", file, "--variant", "Tall <rod>", "--level", "IV", "-o", saved}).exitCode, 0);
    QVERIFY(designIn(saved, "Tall <rod>").objects.size() > 5);
    for (const char* untouched : {"main", "Mast"})
        QVERIFY(designIn(saved, untouched).objects == designIn(file, untouched).objects);
}

TEST_CASE(figuresAndReportsCompareDesigns) {
    const QString file = hallWithVariants();
    const QString figure = temporaryPath("both.svg");
    QCOMPARE(draft({"figure", file, "--beside", "Mast", "--size", "900x400", "-o", figure})["files"].toArray().size(),
             1);
    const QString svg = QString::fromStdString(readFile(figure.toStdString(), 20));
    QCOMPARE(svg.count("<image"), 3); // Two maps and the legend's bar.
    QVERIFY(svg.contains("Main design") && svg.count("Interception efficiency") == 2);
    QCOMPARE(run({"figure", file, "--beside", "Mast", "--show", "exceedance", "-o", figure}).exitCode, 2);

    const QString report = temporaryPath("report.html");
    QCOMPARE(run({"report", file, "--variant", "Tall <rod>", "--accuracy", "draft", "-o", report}).exitCode, 0);
    const QString html = QString::fromStdString(readFile(report.toStdString(), 100));
    QVERIFY(html.contains("<dd>Variant &quot;Tall &lt;rod&gt;&quot;</dd>"));
    const QString chapter = html.section("  Variants</h2>", 1).section("<h2", 0, 0);
    QCOMPARE(chapter.count("<figure>"), 2);
    QCOMPARE(chapter.count("<table>"), 3);
    QVERIFY(!html.contains("<rod>"));
}

} // namespace
} // namespace fulmen
