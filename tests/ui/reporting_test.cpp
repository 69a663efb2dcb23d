#include "core/io/files.h"
#include "core/scene/report_settings.h"
#include "tests/support/checks.h"
#include "tests/support/import_site.h"
#include "tests/support/window_driver.h"
#include "ui/report/report_pages.h"

#include <QApplication>
#include <QClipboard>
#include <QInputDialog>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QMimeData>
#include <QPushButton>
#include <QScrollArea>
#include <QTabWidget>
#include <QTimer>
#include <QTreeWidget>

namespace fulmen {
namespace {

bool awaitPages(const QWidget& dialog) {
    const auto* status = dialog.findChild<QLabel*>("report status");
    return QTest::qWaitFor([&] { return status->text().endsWith(" pages"); }, 120'000);
}

void clickEntry(QListWidget& list, const QString& text) {
    const QListWidgetItem* item = list.findItems(text, Qt::MatchStartsWith).at(0);
    QTest::mouseClick(list.viewport(), Qt::LeftButton, {}, list.visualItemRect(item).center());
}

TEST_CASE(theReportKeepsItsDetailsAndReusesWhatTheWindowHasSolved) {
    const ImportSite folder;
    WindowDriver user;
    user.begin(hallWithRods());
    user.key("Z");
    user.settle();
    user.withDialogs([&] { user.key("Ctrl+P"); },
                     {{"Report",
                       [](QWidget& dialog) {
                           auto* author = dialog.findChild<QLineEdit*>("author");
                           author->setFocus();
                           QTest::keyClicks(author, "Design office");
                           QTest::keyClick(author, Qt::Key_Return);
                           QTest::mouseClick(dialog.findChild<QPushButton*>("Save…"), Qt::LeftButton);
                       }},
                      {"Save the report", [&](QWidget& dialog) { enterFileName(dialog, folder.path("site.html")); }}});
    QCOMPARE(user.project().values<ReportSettings>().text("author"), "Design office");
    QVERIFY(readFile(folder.path("site.html"), 50).find("Design office") != std::string::npos);
    for (const char* result : {"scene", "strike solver", "zone solver"})
        QCOMPARE(user.window().liveMap().sessions().current().solves(result), 1U);
}

TEST_CASE(chaptersAreChosenAndOrderedAndThePreviewFollows) {
    WindowDriver user;
    user.begin(hallWithRods());
    std::vector<qsizetype> pageCounts;
    bool wasGrey = false;
    user.withDialog([&] { user.key("Ctrl+P"); },
                    [&](QWidget& dialog) {
                        auto& pages = user.find<QScrollArea>("pages");
                        const auto count = [&] {
                            if (awaitPages(dialog))
                                pageCounts.push_back(pages.widget()->findChildren<QLabel*>().size());
                        };
                        count();
                        dialog.findChild<QTabWidget*>()->setCurrentIndex(1);
                        auto& list = user.find<QListWidget>("contents");
                        for (const char* name : {"Strikes", "Protection"}) {
                            clickEntry(list, name);
                            QTest::mouseClick(&user.find<QPushButton>("Remove"), Qt::LeftButton);
                        }
                        wasGrey = !pages.widget()->isEnabled();
                        clickEntry(list, "Schedule");
                        QTimer::singleShot(0, &dialog, [&] {
                            auto* asked = dialog.findChild<QInputDialog*>();
                            asked->setTextValue("First.\n\nSecond.");
                            asked->accept();
                        });
                        user.find<QAction>("Paragraph").trigger();
                        QTest::mouseClick(&user.find<QPushButton>("Up"), Qt::LeftButton);
                        count();
                        press(dialog, QDialogButtonBox::Close);
                    });
    QVERIFY(wasGrey && pageCounts.size() == 2 && pageCounts[1] < pageCounts[0]);
    QCOMPARE(user.project().values<ReportSettings>().texts("contents"),
             (Texts{"schedule", "text: Second.", "text: First."}));
    user.document().history().undo();
    QVERIFY(!user.project().values<ReportSettings>().isGiven("contents"));
}

TEST_CASE(aTableCopiesForASpreadsheetAndNamesStayText) {
    WindowDriver user;
    user.begin({rod("=1+1", {}, 10), rod("<b>", east * 30, 20)});
    user.key("Ctrl+T");
    auto& table = user.find<QTreeWidget>("strikes");
    user.click(table.viewport()->mapTo(&user.window(), table.visualItemRect(table.topLevelItem(0)).center()));
    user.key("Ctrl+C");
    const QMimeData& copied = *QApplication::clipboard()->mimeData();
    const QStringList lines = copied.text().trimmed().split('\n');
    QCOMPARE(lines.size(), 3);
    QCOMPARE(lines[0].split('\t').size(), table.columnCount());
    QVERIFY(lines[1].startsWith("'=1+1\t" + table.topLevelItem(0)->text(1) + '\t'));
    QVERIFY(copied.html().contains("&lt;b&gt;") && !copied.html().contains("<b>"));
}

/// The lowest row of the page's text that is not white, as a part of the page's height.
double filledPart(const Sheet& page) {
    const QImage image = sheetAsImage(page, (page.size / 2).toSize());
    const int footer = qRound(image.height() - 16 * unitsPerMm / 2);
    for (int y = footer; y > 0; --y)
        for (int x = 0; x < image.width(); ++x)
            if (qGray(image.pixel(x, y)) < 240)
                return 1.0 * y / image.height();
    return 0;
}

TEST_CASE(randomChaptersFillTheirPagesAndKeepOffTheFoot) {
    Dice dice(5);
    Report report;
    const Chart chart{"Chart", axisFor("x", "x", {1}), axisFor("y", "y", {1}), {0, 1}, {{"Curve", {0, 1}}}};
    for (int number = 1; number <= 8; ++number) {
        Chapter& chapter = report.chapters.emplace_back(Chapter{.title = "Chapter", .number = std::to_string(number)});
        for (int block = 0; block < 5; ++block)
            if (const std::size_t kind = dice.below(3); kind == 0)
                chapter.blocks.emplace_back(Paragraph{std::string(1 + dice.below(3000), 'n')});
            else if (kind == 1)
                chapter.blocks.emplace_back(ReportTable{
                    "Table", {"A", "B"}, {false, true}, {1 + dice.below(40), ReportTable::Row{{"Name", "1"}}}});
            else
                chapter.blocks.emplace_back(
                    ReportFigure{{ChartSet{{chart}, ""}, {reportWidthMm, dice.between(70, 110)}}, "Figure"});
    }
    const ReportPages pages = pagesOf(report, {}, Progress());
    QVERIFY(pages.sheets.size() > 8 && std::ranges::is_sorted(pages.bookmarks, {}, &Bookmark::page));
    for (std::size_t i = 1; i + 1 < pages.sheets.size(); ++i)
        VERIFY_NEAR(filledPart(pages.sheets[i]), 0.77, 0.17);
}

} // namespace
} // namespace fulmen
