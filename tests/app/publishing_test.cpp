#include "core/io/files.h"
#include "tests/support/checks.h"
#include "tests/support/import_site.h"
#include "tests/support/program.h"

#include <QDir>
#include <QImage>
#include <QJsonArray>
#include <QRegularExpression>
#include <QXmlStreamReader>

namespace fulmen {
namespace {

constexpr const char* hall = FULMEN_SOURCE "/resources/examples/hall-with-rods.fulmen";
constexpr const char* substation = FULMEN_SOURCE "/resources/examples/substation.fulmen";

/// What the command saves, or else what it says.
QByteArray saved(QStringList arguments, const QString& name) {
    const QString file = temporaryPath(name);
    const Outcome outcome = run(arguments << "-o" << file);
    return outcome.exitCode == 0 ? QByteArray::fromStdString(readFile(file.toStdString(), 100))
                                 : outcome.errors.toUtf8();
}

QImage figureOf(const QString& project, const QStringList& options) {
    return QImage::fromData(saved(QStringList{"figure", project} + options, "figure.png"));
}

/// The part of the picture that differs visibly, once both are blurred enough to forgive a font's or a driver's edges.
double difference(const QImage& a, const QImage& b) {
    if (a.isNull() || b.isNull())
        return 1;
    const auto blurred = [](const QImage& image) {
        return image.scaled(150, 100, Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
    };
    const QImage first = blurred(a);
    const QImage second = blurred(b);
    int count = 0;
    for (int y = 0; y < first.height(); ++y)
        for (int x = 0; x < first.width(); ++x) {
            const QRgb p = first.pixel(x, y);
            const QRgb q = second.pixel(x, y);
            count += std::max({std::abs(qRed(p) - qRed(q)), std::abs(qGreen(p) - qGreen(q)),
                               std::abs(qBlue(p) - qBlue(q))}) > 20
                         ? 1
                         : 0;
        }
    return count / 15'000.0;
}

/// All the text of a well-formed document; empty for any other.
QString textIn(const QByteArray& svg) {
    QXmlStreamReader reader(svg);
    reader.readNextStartElement();
    const QString text = reader.readElementText(QXmlStreamReader::IncludeChildElements);
    return reader.hasError() ? QString() : text;
}

TEST_CASE(picturesMatchTheirReferences) {
    const std::vector<std::tuple<QString, QString, QStringList>> pictures{
        {"probability", hall, {}},
        {"current", hall, {"--show", "current"}},
        {"zone", hall, {"--show", "zone", "--object", "Hall"}},
        {"plan", substation, {"--show", "zone", "--view", "plan"}},
        {"section", substation, {"--section", "B"}}};
    QImage previous;
    for (const auto& [name, project, options] : pictures) {
        const QString reference = FULMEN_SOURCE "/tests/data/pictures/" + name + ".png";
        const QImage picture = figureOf(project, options + QStringList{"--size", "600x400"});
        if (qEnvironmentVariableIsSet("FULMEN_RENEW_PICTURES"))
            picture.save(reference);
        QVERIFY2(difference(picture, QImage(reference)) < 0.005, qPrintable(name));
        QVERIFY2(difference(picture, std::exchange(previous, picture)) > 0.03, qPrintable(name));
    }
}

TEST_CASE(aLargePictureIsTheSameInTilesOnWhite) {
    for (const char* view : {"iso", "north"}) {
        const QImage large = figureOf(hall, {"--view", view, "--size", "4203x2802"});
        QCOMPARE(large.size(), QSize(4203, 2802));
        QCOMPARE(large.pixelColor(4202, 0), QColor(Qt::white));
        VERIFY_NEAR(difference(large, figureOf(hall, {"--view", view, "--size", "1500x1000"})), 0, 0.003);
    }
}

TEST_CASE(aNamedViewFollowsTheDesign) {
    const auto projectWith = [](double height) {
        const QString file = temporaryPath("views.fulmen");
        const std::string views =
            R"({"views": [{"name": "Close", "title": "From the gate", "show": "zone", "view": "camera",
            "focus": [0, 0, 8], "azimuth_deg": -50, "distance": 160, "size": [600, 400]}], )";
        writeFileAtomically(file.toStdString(), views + projectText({rod("Mast", {}, height)}).substr(1));
        return file;
    };
    const QImage low = figureOf(projectWith(10), {"--view", "Close"});
    QCOMPARE(low.size(), QSize(600, 400));
    QVERIFY(difference(low, figureOf(projectWith(25), {"--view", "Close"})) > 0.05);
    QVERIFY(saved({"report", projectWith(25)}, "report.html").contains("From the gate"));
}

TEST_CASE(drawingsAndChartsAreVectorsInWhichNamesStayText) {
    const QString name = R"(</text><script>&amp; =1+1)";
    const QString project =
        writeTemporary("names.fulmen", {box(name.toStdString(), {}, {60, 20, 10}), rod("Mast", {0, 15, 0}, 25)});
    for (const QStringList& options : {QStringList{"--show", "zone", "--view", "plan"},
                                       {"--section", "-50,0,50,0"},
                                       {"--show", "exceedance", "--object", name}}) {
        const QByteArray svg = saved(QStringList{"figure", project} + options, "figure.svg");
        QVERIFY2(textIn(svg).contains(name) && (svg.contains("<path") || svg.contains("<polyline")) &&
                     !svg.contains("<image"),
                 svg.left(300));
        const QByteArray pdf = saved(QStringList{"figure", project} + options, "figure.pdf");
        QVERIFY(pdf.startsWith("%PDF") && !pdf.contains("/Subtype /Image"));
    }
    QVERIFY(saved({"figure", project, "--show", "zone", "--view", "plan"}, "plan.svg")
                .contains(R"(width="270mm" height="180mm")"));
    const QList<QByteArray> rows = saved({"figure", project, "--show", "exceedance"}, "chart.csv").split('\n');
    const QJsonValue mast = run({"strikes", project, "--json"}).json()["objects"][1];
    QVERIFY(rows[0].startsWith(R"(current_ka,"All-round)"));
    const QList<QByteArray> ofMast =
        saved({"figure", project, "--show", "exceedance", "--object", "Mast"}, "chart.csv").split('\n');
    VERIFY_NEAR(ofMast[6].split(',')[1].toDouble(), 100 * mast["exceedance"][5].toDouble(), 1e-9);
}

TEST_CASE(zoneAndSuggestGiveTheirPromisedKeys) {
    const QJsonDocument before = run({"zone", hall, "--level", "iv", "--at", "0,0", "--at", "-500,0", "--json"}).json();
    VERIFY_NEAR(before["heights"][0].toDouble(), 14 - 60 + std::sqrt(2800), 0.005);
    QCOMPARE(before["heights"][1].toDouble(-1), 0.0);
    QCOMPARE(before["objects"][0]["protected"], QJsonValue(false));
    VERIFY_NEAR(before["objects"][0]["sphere_centre"][2].toDouble(), 70, 1e-6);
    VERIFY_NEAR(
        run({"zone", hall, "--bil", "1175", "--surge-impedance", "355", "--json"}).json()["radius_m"].toDouble(), 29.07,
        0.01);

    const QString better = temporaryPath("better.fulmen");
    const QStringList suggest{"suggest", hall, "--level", "IV", "--height", "5", "--json", "-o", better};
    const Outcome outcome = run(suggest);
    QVERIFY(outcome.json()["rods"].toArray().size() <= 4 && outcome.json()["rods"][0]["height"].toDouble() <= 5);
    QCOMPARE(run({"zone", better, "--json"}).json()["objects"][0]["protected"], QJsonValue(true));
    QCOMPARE(run(suggest + QStringList{"--threads", "1"}).output, outcome.output);
    const Outcome alone = run({"zone", substation, "--json", "--at", "3,4", "--threads", "1"});
    QVERIFY(alone.json()["heights"][0].isDouble());
    QCOMPARE(run({"zone", substation, "--json", "--at", "3,4"}).output, alone.output);
}

TEST_CASE(aFaultNamesItsCauseAndLeavesNoFile) {
    const ImportSite folder;
    const auto file = [&](const char* name) { return QString::fromStdString(folder.path(name)); };
    const std::vector<std::pair<QStringList, QString>> cases{
        {{"figure", hall, "-o", file("absent/a.png")}, "no such folder"},
        {{"report", hall, "-o", file("absent/a.pdf")}, "no such folder"},
        {{"figure", hall, "--size", "300x200", "-o", "/proc/a.png"}, "cannot be saved"},
        {{"figure", hall, "-o", file("a.dxf")}, "DXF is for plans"},
        {{"report", hall, "-o", file("a.odt")}, ".pdf, .docx or .html"},
        {{"report", hall, "-o", file("a.pdf"), "--chapter", "zones"}, R"(Did you mean "zone"?)"},
        {{"report", hall, "-o", file("a.pdf"), "--logo", hall}, "no picture"},
        {{"figure", hall, "-o", file("a.png"), "--size", "8001x600"}, "8000"},
        {{"figure", hall, "-o", file("a.png"), "--view", "plann"}, R"(Did you mean "plan"?)"},
        {{"figure", hall, "-o", file("a.png"), "--object", "Hal"}, R"(Did you mean "Hall"?)"},
        {{"figure", hall, "-o", file("a.svg"), "--section", "C"}, "Choose one of A, B"},
        {{"figure", hall, "-o", file("a.svg"), "--section", "1,1,1,1"}, "Move one of its ends"},
        {{"figure", writeTemporary("empty.fulmen", {}), "-o", file("a.png")}, "the project is empty"},
        {{"zone", hall, "--level", "V"}, "--level"},
        {{"zone", hall, "--level", "I", "--radius", "9"}, "excludes"},
        {{"zone", hall, "--radius", "-4"}, "--radius"},
        {{"zone", hall, "--at", "1"}, "--at"},
        {{"suggest", hall, "--efficiency", "100"}, "--efficiency"},
        {{"suggest", hall, "--efficiency", "0.97"}, "--efficiency"},
    };
    for (const auto& [arguments, words] : cases) {
        const Outcome outcome = run(arguments);
        QVERIFY2(outcome.exitCode == 2 && outcome.output.isEmpty() && outcome.errors.contains(words),
                 qPrintable(words + ": " + outcome.errors));
    }
    QVERIFY(QDir(file("")).isEmpty(QDir::AllEntries | QDir::Hidden | QDir::NoDotAndDotDot));
}

} // namespace
} // namespace fulmen
