#include "core/io/overrides.h"
#include "core/scene/edits.h"
#include "core/variants/designs.h"
#include "tests/support/checks.h"
#include "tests/support/window_driver.h"
#include "ui/studies/comparison_window.h"

#include <QAbstractItemView>
#include <QApplication>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QTreeWidget>

namespace fulmen {
namespace {

/// In place of the name that is offered.
void typeName(QWidget& dialog, const QString& name) {
    auto* field = dialog.findChild<QLineEdit*>();
    QTest::keyClicks(field, name);
    QTest::keyClick(field, Qt::Key_Return);
}

void addVariant(WindowDriver& user, const QString& name) {
    user.withDialog([&] { user.click(user.find<QWidget>("New variant button")); },
                    [&](QWidget& dialog) { typeName(dialog, name); });
    user.settle();
}

void pickWithMouse(QComboBox& list, const QString& text) {
    QTest::mouseClick(&list, Qt::LeftButton);
    const QAbstractItemView& rows = *list.view();
    QWindow* popup = rows.window()->windowHandle();
    const QRect row = rows.visualRect(list.model()->index(list.findText(text), 0));
    const QPoint place = rows.viewport()->mapTo(rows.window(), row.center());
    // Qt passes over a release that may still belong to the click that opened the list, until the pointer has moved.
    for (const int aside : {-30, 30, 0})
        QTest::mouseMove(popup, place + QPoint(aside, 0));
    QTest::mouseClick(popup, Qt::LeftButton, {}, place);
    QCoreApplication::processEvents();
    if (list.currentText() != text)
        throw std::runtime_error("the list does not give " + text.toStdString());
}

void showDesign(WindowDriver& user, const QString& name) {
    pickWithMouse(user.find<QComboBox>("design"), name);
    user.settle();
}

ComparisonWindow& settleComparison(WindowDriver& user) {
    auto& window = dynamic_cast<ComparisonWindow&>(user.find<QWidget>("comparison of designs"));
    if (!QTest::qWaitFor([&] { return window.worker().state() == SessionWorker::State::Finished; }, 120'000))
        throw std::runtime_error("there is no comparison: " + window.worker().fault().toStdString());
    return window;
}

QStringList cellsOf(const QTreeWidget& table, int row) {
    QStringList cells;
    for (int column = 0; column < table.columnCount() && row < table.topLevelItemCount(); ++column)
        cells.append(table.topLevelItem(row)->text(column));
    return cells;
}

/// With a variant whose first rod is 8 m high, at draft accuracy.
void beginWithTallRod(WindowDriver& user) {
    user.window().liveMap().sessions().setAccuracy(Accuracy::Draft);
    user.begin(hallWithRods());
    addVariant(user, "Tall");
    user.click(Vec3{20, 20, 12});
    user.enter("height", "8");
    user.settle();
}

TEST_CASE(aVariantIsEditedAsUsualAndFollowsTheMainDesign) {
    WindowDriver user;
    beginWithTallRod(user);
    QCOMPARE(user.find<QComboBox>("design").currentText(), "Tall");
    user.window().viewport().setFocus();
    user.key("R");
    user.click(Vec3{0, 0, 10});
    user.key("Esc");
    QCOMPARE(user.project().objects.size(), 6U);

    showDesign(user, "Main design");
    QCOMPARE(user.project().objects.size(), 5U);
    QCOMPARE(user.valuesOf("Rod 1").number("height"), 4.0);
    user.click(Vec3{-20, -20, 12});
    user.enter("height", "5");
    user.document().edit("Raise", [](Project& project) { applyOverride(project, "Hall.size.z=14"); });
    showDesign(user, "Tall");
    QCOMPARE(user.valuesOf("Rod 5").numbers("position")[2], 14.0);
    QCOMPARE(user.valuesOf("Rod 3").number("height"), 5.0);
    QCOMPARE(user.valuesOf("Rod 1").number("height"), 8.0);

    user.window().viewport().setFocus();
    user.key("Ctrl+Z");
    user.key("Ctrl+Z");
    QCOMPARE(user.find<QComboBox>("design").currentText(), "Main design");
    QCOMPARE(user.valuesOf("Rod 3").number("height"), 4.0);
    user.key("Ctrl+Z");
    QCOMPARE(user.find<QComboBox>("design").currentText(), "Tall");
    QCOMPARE(user.project().objects.size(), 5U);
}

TEST_CASE(variantsAreRenamedPromotedDeletedAndKept) {
    WindowDriver user;
    beginWithTallRod(user);
    const auto trigger = [&](const char* name) { return [&user, name] { user.find<QAction>(name).trigger(); }; };
    QString fault;
    user.withDialog(trigger("Rename variant"), [&](QWidget& dialog) {
        typeName(dialog, "main");
        fault = dialog.findChild<QLabel*>("fault")->text();
        dialog.findChild<QLineEdit*>()->selectAll();
        typeName(dialog, "Taller");
    });
    QVERIFY(fault.contains("stands for the main design"));
    QVERIFY(user.window().files().autosave().flush());
    const QFileInfoList copies = QDir(Autosave::folder()).entryInfoList({"*.fulmen"});
    QCOMPARE(designNamesOf(readProject(copies.at(0).filePath().toStdString())), (Texts{"Main design", "Taller"}));

    user.withDialog(trigger("Make it the main design"), [](QWidget& dialog) { typeName(dialog, "Short"); });
    QCOMPARE(user.find<QComboBox>("design").currentText(), "Main design");
    QCOMPARE(user.valuesOf("Rod 1").number("height"), 8.0);
    const QString file = temporaryPath("kept.fulmen");
    QVERIFY(user.window().files().saveAs(file));
    user.window().files().open(file);
    showDesign(user, "Short");
    QCOMPARE(user.valuesOf("Rod 1").number("height"), 4.0);
    QVERIFY(!user.document().isModified());

    trigger("Delete variant")();
    QCOMPARE(user.find<QComboBox>("design").count(), 1);
    user.document().history().undo();
    QCOMPARE(user.find<QComboBox>("design").currentText(), "Short");
}

TEST_CASE(aVariantsStrikesAreMeasuredAgainstTheMainDesign) {
    WindowDriver user;
    user.begin({hallWithRods()[0]});
    addVariant(user, "Rods");
    user.document().edit("Add rods", [](Project& project) { addObjects(project, projectOf(cornerRods()).objects); });
    user.settle();
    const auto& table = user.find<QTreeWidget>("strikes");
    QTRY_COMPARE(table.headerItem()->text(3), "Change");
    QVERIFY(table.topLevelItem(0)->text(3).startsWith("-98.7"));
    QVERIFY(user.find<QLabel>("interception_efficiency_change").text().startsWith("+98.7"));
    showDesign(user, "Main design");
    QVERIFY(table.headerItem()->text(3) != "Change");
}

TEST_CASE(theComparisonSharesResultsAndCamerasAndFollowsEdits) {
    WindowDriver user;
    beginWithTallRod(user);
    const std::size_t solves = user.window().liveMap().sessions().current().solves("strikes");
    user.click(user.find<QWidget>("Compare button"));
    ComparisonWindow& window = settleComparison(user);
    QCOMPARE(user.window().liveMap().sessions().current().solves("strikes"), solves);
    QVERIFY(window.views().scale().has_value());
    const auto& changes = user.find<QTreeWidget>("design changes");
    const auto& figures = user.find<QTreeWidget>("compared figures");
    QCOMPARE(cellsOf(changes, 0), (QStringList{"Rod 1", "Height", "4 m", "8 m"}));
    QVERIFY(cellsOf(figures, 0).at(3).startsWith('+'));

    auto& right = user.find<QWidget>("compared view 2");
    const QPoint start = right.mapTo(&window, right.rect().center());
    const double azimuth = window.views().camera(0).pose().azimuthDeg;
    QTest::mousePress(window.windowHandle(), Qt::LeftButton, {}, start);
    QTest::mouseMove(window.windowHandle(), start + QPoint(50, 0));
    QTest::mouseRelease(window.windowHandle(), Qt::LeftButton, {}, start + QPoint(50, 0));
    VERIFY_NEAR(window.views().camera(0).pose().azimuthDeg, azimuth - 20, 1e-9);
    QCOMPARE(window.views().camera(1).pose().azimuthDeg, window.views().camera(0).pose().azimuthDeg);

    user.document().edit("Delete", [](Project& project) { removeObjects(project, {"Rod 2"}); });
    QVERIFY(!figures.isEnabled());
    settleComparison(user);
    QCOMPARE(cellsOf(changes, 0).mid(0, 2), (QStringList{"Rod 2", "Removed"}));

    pickWithMouse(user.find<QComboBox>("compared map"), "Protected zone");
    pickWithMouse(user.find<QComboBox>("compared design 1"), "Tall");
    settleComparison(user);
    QCOMPARE(window.worker().designs(), (Texts{"Tall", "Main design"}));
    QVERIFY(window.worker().picture(1).content->protection != nullptr);
    QCOMPARE(user.find<QComboBox>("compared analysis").currentText(), "Protection");
    QCOMPARE(cellsOf(changes, 0), (QStringList{"Rod 1", "Height", "8 m", "4 m"}));

    choose(user.find<QComboBox>("compared analysis"), QString::fromStdString(titleOf(analysisNamed("rotor"))));
    settleComparison(user);
    QVERIFY(user.find<QLabel>("compared figures note").text().startsWith(R"(Variant "Tall")"));
    user.find<QAction>("Delete variant").trigger();
    QVERIFY(!window.isVisible());
}

} // namespace
} // namespace fulmen
