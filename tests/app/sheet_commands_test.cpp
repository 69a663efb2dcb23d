#include "core/io/files.h"
#include "tests/support/checks.h"
#include "tests/support/program.h"
#include "tests/support/scenes.h"

#include <QFile>
#include <QImage>
#include <QRegularExpression>
#include <QXmlStreamReader>

namespace fulmen {
namespace {

/// A hall of 40 × 20 m under a wire of 38 m.
QString hallProject(const std::string& name = "Hall", const std::string& views = "[]") {
    const QString file = temporaryPath("hall.fulmen");
    const std::string objects = projectText({box(name, {}, {40, 20, 10}), wire("Ridge", {-19, 0, 11}, {19, 0, 11})});
    writeFileAtomically(file.toStdString(), R"({"views": )" + views + ", " + objects.substr(1));
    return file;
}

QString contentOf(const QString& name) {
    return QString::fromStdString(readFile(temporaryPath(name).toStdString(), 100));
}

Outcome save(QStringList arguments, const QString& name) {
    return run(arguments << "--accuracy"
                         << "draft"
                         << "-o" << temporaryPath(name));
}

/// In millimetres of paper, as the file's own size and view box have it.
double longestStrokeIn(const QString& svg, const QString& colour) {
    static const QRegularExpression stroke(R"(M([\d.]+),([\d.]+) L([\d.]+),([\d.]+))");
    double millimetres = 0;
    double longest = 0;
    bool isOfColour = false;
    for (QXmlStreamReader reader(svg); !reader.atEnd(); reader.readNext()) {
        const QXmlStreamAttributes keys = reader.attributes();
        if (keys.hasAttribute("viewBox"))
            millimetres = keys.value("width").chopped(2).toDouble() / keys.value("viewBox").split(' ')[2].toDouble();
        if (keys.hasAttribute("stroke"))
            isOfColour = keys.value("stroke") == colour && keys.value("transform") == QString("matrix(1,0,0,1,0,0)");
        for (const QRegularExpressionMatch& ends :
             stroke.globalMatch(isOfColour ? keys.value("d").toString() : QString()))
            longest = std::max(longest, std::hypot(ends.captured(3).toDouble() - ends.captured(1).toDouble(),
                                                   ends.captured(4).toDouble() - ends.captured(2).toDouble()));
    }
    return longest * millimetres;
}

TEST_CASE(aKnownLengthMeasuresTrueOnPaper) {
    for (const auto& [paper, scale] : {std::pair{"A3", 200}, {"ANSI-D", 96}}) {
        save({"figure", hallProject(), "--show", "zone", "--view", "plan", "--sheet", paper, "--scale",
              QString::number(scale)},
             "plan.svg");
        VERIFY_NEAR(longestStrokeIn(contentOf("plan.svg"), "#14213d"), 38'000.0 / scale, 0.02);
    }
}

TEST_CASE(aStrikeMapOnASheetIsToScale) {
    save({"figure", hallProject(), "--view", "plan", "--sheet", "A4", "--scale", "400", "--no-labels"}, "map.png");
    const QImage sheet(temporaryPath("map.png"));
    const double pixelsPerMm = sheet.width() / 297.0;
    // Left of the legend, and above the axes.
    QRect coloured;
    for (int y = 0; y < 150 * pixelsPerMm; ++y)
        for (int x = 0; x < 195 * pixelsPerMm; ++x)
            if (sheet.pixelColor(x, y).hsvSaturation() > 90 && sheet.pixelColor(x, y).value() > 60)
                coloured |= QRect(x, y, 1, 1);
    VERIFY_NEAR(coloured.width() / pixelsPerMm, 100, 0.7);
    VERIFY_NEAR(coloured.height() / pixelsPerMm, 50, 0.7);
}

TEST_CASE(usersTextsStayTextOnASheet) {
    const QStringList arguments{"figure",           hallProject("Hall <A&B>"),
                                "--show",           "zone",
                                "--view",           "plan",
                                "--sheet",          "A3",
                                "--client",         "</text>&amp;",
                                "--notes",          R"(5 %%d \P ^J|=cmd {})",
                                "--drawing-number", "%1"};
    save(arguments, "plan.svg");
    QXmlStreamReader reader(contentOf("plan.svg"));
    reader.readNextStartElement();
    const QString text = reader.readElementText(QXmlStreamReader::IncludeChildElements);
    for (const char* words : {"Hall <A&B> (10)", "</text>&amp;", R"(5 %%d \P ^J)", "=cmd {}", "%1"})
        QVERIFY2(!reader.hasError() && text.contains(words), words);
    save(arguments, "plan.dxf");
    for (const char* words : {"\nHall <A&B> (10)", R"(5 %%%%%%d \U+005CP \U+005EJ)", "\n=cmd {}\n"})
        QVERIFY2(contentOf("plan.dxf").contains(words), words);
}

TEST_CASE(aSetHasEachSavedSheetOnItsOwnPaper) {
    const QString project = hallProject("Hall", R"([{"name": "No sheet"},
        {"name": "Plan", "show": "zone", "view": "plan", "sheet": "A2", "number": "../E 1"},
        {"name": "Side", "show": "zone", "view": "east", "sheet": "A4"},
        {"name": "Chart", "show": "exceedance", "sheet": "ANSI-B"}])");
    QCOMPARE(save({"sheets", project}, "set.pdf").exitCode, 0);
    QList<int> widths;
    for (const QRegularExpressionMatch& page :
         QRegularExpression(R"(/MediaBox \[0 0 ([\d.]+))").globalMatch(contentOf("set.pdf")))
        widths.append(qRound(page.captured(1).toDouble() * 25.4 / 72));
    QCOMPARE(widths, (QList{594, 297, 432}));
    QVERIFY(save({"sheets", project}, "set.dxf").errors.contains(R"("Chart" is no line drawing)"));
    QVERIFY(contentOf("set-.._E_1.dxf").contains("Protected zone in plan") &&
            contentOf("set-2.dxf").contains("looking east"));

    const Outcome refused = save({"sheets", project, "--scale", "100"}, "large.svg");
    QVERIFY2(refused.exitCode == 2 && refused.errors.contains(R"(the sheet "Side": at the scale 1 : 100)"),
             qPrintable(refused.errors));
    QVERIFY(!QFile::exists(temporaryPath("large-.._E_1.svg")));
}

TEST_CASE(anOptionThatWouldGoUnusedIsRefused) {
    for (const auto& [options, words] :
         {std::pair<QStringList, QString>{{"--scale", "100"}, "--scale is for a drawing sheet"},
          {{"--client", "Acme"}, "--client is for a drawing sheet"},
          {{"--sheet", "A3", "--size", "900x600"}, "the size of its paper"},
          {{"--sheet", "A5"}, R"("A5" is not known)"}}) {
        const Outcome outcome = save(QStringList{"figure", hallProject()} + options, "refused.pdf");
        QVERIFY2(outcome.exitCode == 2 && outcome.errors.contains(words), qPrintable(outcome.errors));
    }
}

} // namespace
} // namespace fulmen
