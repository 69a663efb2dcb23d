#include "core/io/files.h"
#include "core/scene/presentation.h"
#include "core/zones/protection.h"
#include "tests/support/checks.h"
#include "tests/support/import_site.h"
#include "tests/support/window_driver.h"

#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QPushButton>
#include <QTabWidget>
#include <QTreeWidget>

namespace fulmen {
namespace {

QString verdictOnFirst(WindowDriver& user) {
    return user.find<QTreeWidget>("zone").topLevelItem(0)->text(2);
}

double topAtMiddle(WindowDriver& user) {
    user.settle();
    return user.window().liveMap().currentProtection()->zone.at({}).top.z;
}

void enterIn(QWidget& dialog, const QString& field, const QString& text) {
    auto* edit = dialog.findChild<QLineEdit*>(field);
    edit->selectAll();
    QTest::keyClicks(edit, text);
    QTest::keyClick(edit, Qt::Key_Tab);
    emit edit->editingFinished();
}

TEST_CASE(theZoneFollowsEditsAndIsNeverStale) {
    WindowDriver user;
    user.begin(hallWithRods());
    user.key("Z");
    VERIFY_NEAR(topAtMiddle(user), 14 - 45 + 35, 0.02);
    QCOMPARE(user.window().findChild<QTabWidget*>()->currentWidget(), &user.find<QTreeWidget>("zone"));
    QCOMPARE(verdictOnFirst(user), "does not comply");

    user.document().select({{"Hall"}});
    QCOMPARE(user.window().viewport().touched()->name, "Hall");
    user.document().select({{"Rod 1", "Rod 2", "Rod 3", "Rod 4"}});
    user.enter("height", "12");
    VERIFY_NEAR(topAtMiddle(user), 22 - 45 + 35, 0.02);
    QCOMPARE(verdictOnFirst(user), "complies");

    choose(user.find<QComboBox>("zone level"), "Level II, 30 m");
    QVERIFY(!user.find<QTreeWidget>("zone").isEnabled());
    QCOMPARE(user.window().viewport().notice(), "Updating…");
    VERIFY_NEAR(topAtMiddle(user), 22 - 30 + 10, 0.02);
    QCOMPARE(user.find<QLabel>("summary").text(), "0 of 1");

    user.window().findChild<QTabWidget*>()->setCurrentIndex(0);
    user.settle();
    QVERIFY(user.window().viewport().currentMap()->strikes != nullptr);
    QCOMPARE(user.find<QComboBox>("map").currentIndex(), 0);
}

TEST_CASE(theFormGivesIeee998sSphereAndAToolDrawsSections) {
    WindowDriver user;
    user.begin(hallWithRods());
    choose(user.find<QComboBox>("sphere"), "ieee-998");
    user.enter("bil_kv", "1425");
    user.key("Ctrl+2");
    user.window().viewport().setFocus();
    user.key("S");
    user.settle();
    user.click(Vec3{-20, -20, 10});
    user.click(Vec3{20, 20, 10});
    user.settle();
    const Protection& protection = *user.window().liveMap().currentProtection();
    VERIFY_NEAR(protection.sphere.radius, 8 * std::pow(2.2 * 1425 / 355, 0.65), 1e-9);
    QCOMPARE(protection.sections.size(), 1U);
    QCOMPARE(protection.sections[0].to, (Vec3{20, 20, 0}));
}

TEST_CASE(suggestedRodsAreOneStep) {
    WindowDriver user;
    user.begin({box("Hall", {}, {16, 10, 6})});
    QString outcome;
    user.withDialogs([&] { user.key("Ctrl+R"); }, {{"Suggest rods",
                                                    [](QWidget& dialog) {
                                                        enterIn(dialog, "height", "3");
                                                        press(dialog, QDialogButtonBox::Ok);
                                                    }},
                                                   {"Suggested rods", [&](QWidget& dialog) {
                                                        outcome = dynamic_cast<QMessageBox&>(dialog).text();
                                                        press(dialog, QDialogButtonBox::Ok);
                                                    }}});
    QVERIFY2(outcome.contains("Verified"), qPrintable(outcome));
    user.key("Z");
    user.settle();
    QCOMPARE(verdictOnFirst(user), "complies");
    user.key("Ctrl+Z");
    QCOMPARE(user.project().objects.size(), 1U);
}

TEST_CASE(aViewIsKeptRecalledAndSavedAsAFigure) {
    const ImportSite folder;
    WindowDriver user;
    user.begin(hallWithRods());
    user.find<QComboBox>("map").setCurrentText("Largest current");
    user.scroll({0, 0, 10}, 3);
    const QPoint corner = user.pixelOf({20, 20, 10});
    user.withDialogs([&] { user.key("Ctrl+F"); },
                     {{"Figure",
                       [](QWidget& dialog) {
                           enterIn(dialog, "name", "Roof");
                           enterIn(dialog, "size.width", "900");
                           enterIn(dialog, "size.height", "600");
                           dialog.findChild<QPushButton*>("Keep as view")->click();
                           QTimer::singleShot(0, dialog.findChild<QPushButton*>("Save…"), &QPushButton::click);
                       }},
                      {"Save the figure", [&](QWidget& dialog) { enterFileName(dialog, folder.path("roof.png")); }}});
    QCOMPARE(QImage(QString::fromStdString(folder.path("roof.png"))).size(), QSize(900, 600));
    QVERIFY(user.window().liveMap().isResultCurrent());
    QVERIFY(parseProject(formatProject(user.project()), {}) == user.project());

    user.key("Ctrl+2");
    user.find<QComboBox>("map").setCurrentIndex(0);
    QMenu menu;
    user.window().publisher().listViews(menu);
    QCOMPARE(menu.actions().front()->text(), "Roof");
    menu.actions().front()->trigger();
    QCOMPARE(user.window().viewport().map().name, "current");
    QCOMPARE(user.pixelOf({20, 20, 10}), corner);
}

TEST_CASE(theCopiedFigureShowsWhatTheWindowDoes) {
    WindowDriver user;
    user.begin(hallWithRods());
    user.key("Z");
    user.settle();
    user.key("Ctrl+Shift+C");
    const QImage figure = QApplication::clipboard()->image();
    QCOMPARE(figure.width(), 2400);
    const auto redPart = [](const QImage& image) {
        int red = 0;
        for (int y = 0; y < image.height(); ++y)
            for (int x = 0; x < image.width(); ++x)
                red += qRed(image.pixel(x, y)) > 150 && qGreen(image.pixel(x, y)) < 80 ? 1 : 0;
        return red / std::pow(image.width(), 2);
    };
    const double inWindow = redPart(user.window().viewport().grab().toImage());
    QVERIFY(inWindow > 0.001);
    VERIFY_NEAR(redPart(figure), inWindow, 0.25 * inWindow);
}

} // namespace
} // namespace fulmen
