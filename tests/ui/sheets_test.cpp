#include "core/io/files.h"
#include "tests/support/checks.h"
#include "tests/support/import_site.h"
#include "tests/support/window_driver.h"
#include "ui/studies/study_window.h"

#include <QComboBox>
#include <QDialog>
#include <QLabel>
#include <QLineEdit>
#include <QTabBar>
#include <QTabWidget>
#include <QTreeWidget>

namespace fulmen {
namespace {

void clickIn(QWidget& dialog, const QString& name) {
    const QWidget& widget = *dialog.findChild<QWidget*>(name);
    QTest::mouseClick(dialog.windowHandle(), Qt::LeftButton, {}, widget.mapTo(&dialog, widget.rect().center()));
}

void typeIn(QWidget& dialog, const QString& field, const QString& text) {
    auto* edit = dialog.findChild<QLineEdit*>(field);
    edit->selectAll();
    QTest::keyClicks(edit, text);
    emit edit->editingFinished();
}

TEST_CASE(aSheetIsPreviewedEnlargedKeptAndSavedWithTheSet) {
    const ImportSite folder;
    WindowDriver user;
    user.begin({box("Hall", {}, {20, 10, 5}), rod("Rod 1", {0, 0, 5}, 4)});
    const auto workOnSheet = [](QWidget& dialog) {
        const auto close = qScopeGuard([&] { dynamic_cast<QDialog&>(dialog).reject(); });
        auto& preview = *dialog.findChild<QLabel*>("preview");
        QTRY_VERIFY_WITH_TIMEOUT(!preview.pixmap().isNull(), 60'000);
        QVERIFY(dialog.width() <= 1366 && dialog.height() <= 700);
        const QImage whole = preview.pixmap().toImage();
        clickIn(dialog, "Zoom in");
        const QImage enlarged = preview.pixmap().toImage();
        QTest::mousePress(&preview, Qt::LeftButton, {}, {400, 300});
        QTest::mouseMove(&preview, {300, 250});
        QTest::mouseRelease(&preview, Qt::LeftButton, {}, {300, 250});
        QVERIFY(enlarged != whole && preview.pixmap().toImage() != enlarged);
        clickIn(dialog, "Whole");
        QCOMPARE(preview.pixmap().toImage(), whole);

        typeIn(dialog, "scale", "50");
        QTRY_VERIFY_WITH_TIMEOUT(preview.text().contains("does not fit on A3"), 60'000);
        choose(*dialog.findChild<QComboBox*>("sheet"), "A1");
        typeIn(dialog, "number", "E-7");
        QTRY_VERIFY_WITH_TIMEOUT(!preview.pixmap().isNull(), 60'000);
        clickIn(dialog, "Keep as view");
    };
    QVERIFY(user.withDialog([&] { user.key("Ctrl+Shift+D"); }, workOnSheet));
    QCOMPARE(user.project().views.size(), 1U);
    QVERIFY(parseProject(formatProject(user.project()), {}) == user.project());
    user.withDialogs([&] { user.find<QAction>("Save all sheets").trigger(); },
                     {{"Save all sheets", [&](QWidget& dialog) { enterFileName(dialog, folder.path("set.svg")); }}});
    const std::string svg = readFile(folder.path("set-E-7.svg"), 100);
    QVERIFY(svg.find(R"(width="841mm")") != std::string::npos && svg.find(">1 : 50<") != std::string::npos);
}

TEST_CASE(theSheetsDialogFitsASmallScreenWithVariants) {
    WindowDriver user;
    user.window().liveMap().sessions().setAccuracy(Accuracy::Draft);
    user.window().files().openExample(exampleNamed("factory-roof"));
    int height = 0;
    QVERIFY(user.withDialog([&] { user.key("Ctrl+Shift+D"); },
                            [&](QWidget& dialog) {
                                height = dialog.height();
                                dynamic_cast<QDialog&>(dialog).reject();
                            }));
    QVERIFY2(height > 0 && height <= 700, qPrintable(QString::number(height)));
}

TEST_CASE(theScheduleFollowsAnEditAndSelectsTheRodThatIsClicked) {
    WindowDriver user;
    user.begin(hallWithRods());
    user.key("Shift+F5");
    user.settleStudy("Schedule");
    QCOMPARE(user.find<QTreeWidget>("Items").topLevelItem(0)->text(1), "R1–R4");
    user.document().edit("Edit", [](Project& project) { project.objects.back().values.set("height", 6.0); });
    user.settleStudy("Schedule");
    QCOMPARE(user.find<QTreeWidget>("Items").topLevelItem(0)->text(1), "R1–R3");
    QCOMPARE(user.find<QTreeWidget>("Items").topLevelItem(1)->text(3), "6.00");
    QTabBar& tabs = *user.find<QTabWidget>("items").tabBar();
    QTest::mouseClick(&tabs, Qt::LeftButton, {}, tabs.tabRect(1).center());
    const auto& rods = user.find<QTreeWidget>("Rods");
    QVERIFY(rods.isVisible());
    QTest::mouseClick(rods.viewport(), Qt::LeftButton, {}, rods.visualItemRect(rods.topLevelItem(2)).center());
    QCOMPARE(user.document().selection().objects, Texts{"Rod 3"});
}

} // namespace
} // namespace fulmen
