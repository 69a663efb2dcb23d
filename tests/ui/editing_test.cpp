#include "core/scene/edits.h"
#include "tests/support/checks.h"
#include "tests/support/window_driver.h"
#include "ui/editor/handles.h"

#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QTableWidget>
#include <QTreeWidget>

namespace fulmen {
namespace {

Vec3 handleOf(WindowDriver& user, Handle::Kind kind) {
    const std::vector<Handle> handles = handlesOf(user.document(), user.window().viewport());
    return handles.at(static_cast<std::size_t>(std::ranges::find(handles, kind, &Handle::kind) - handles.begin()))
        .place;
}

void beginOnHall(WindowDriver& user) {
    user.begin(hallWithRods());
    user.key("Ctrl+2");
    user.scroll({}, -4);
}

TEST_CASE(aHeightDragIsOneStepAndTheMapFollowsIt) {
    WindowDriver user;
    user.begin(hallWithRods());
    const double before = child(user.settle().site, "Rod 4").share;
    user.click(Vec3{20, -20, 12});
    user.press(user.pixelOf({20, -20, 14}));
    user.moveTo(user.pixelOf({20, -20, 17}));
    user.moveTo(user.pixelOf({20, -20, 20}));
    QVERIFY(child(user.settle().site, "Rod 4").share > before + 0.05);
    user.release(user.pixelOf({20, -20, 20}));
    VERIFY_NEAR(user.valuesOf("Rod 4").number("height"), 10, 0.3);
    QCOMPARE(user.document().history().count(), 1);
    user.key("Ctrl+Z");
    QVERIFY(user.project() == projectOf(hallWithRods()));
}

TEST_CASE(escAbandonsADrag) {
    WindowDriver user;
    beginOnHall(user);
    user.click(Vec3{-10, -10, 10});
    user.press(user.pixelOf({-10, -10, 10}));
    user.moveTo(user.pixelOf({0, -10, 10}));
    QCOMPARE(user.valuesOf("Hall").numbers("position"), (Numbers{10, 0, 0}));
    user.key("Esc");
    user.release(user.pixelOf({0, -10, 10}));
    QVERIFY(user.project() == projectOf(hallWithRods()) && !user.document().isModified());
}

TEST_CASE(deletingWhatIsGrabbedEndsTheDrag) {
    WindowDriver user;
    beginOnHall(user);
    user.click(Vec3{-10, -10, 10});
    user.press(user.pixelOf({-10, -10, 10}));
    user.key("Del");
    user.moveTo(user.pixelOf({0, -10, 10}));
    user.release(user.pixelOf({0, -10, 10}));
    QVERIFY(user.project() == projectOf(cornerRods()));
}

TEST_CASE(aDraggedRodStaysOnWhatIsUnderIt) {
    WindowDriver user;
    beginOnHall(user);
    user.click(Vec3{20, 20, 14});
    user.drag(Vec3{20, 20, 10}, Vec3{5, 5, 10});
    QCOMPARE(user.valuesOf("Rod 1").numbers("position"), (Numbers{5, 5, 10}));
    user.drag(Vec3{5, 5, 10}, Vec3{35, 5, 0});
    QCOMPARE(user.valuesOf("Rod 1").numbers("position"), (Numbers{35, 5, 0}));
}

TEST_CASE(handlesResizeAndRotateABox) {
    WindowDriver user;
    beginOnHall(user);
    user.click(Vec3{-10, -10, 10});
    user.drag(Vec3{20, 20, 10}, Vec3{30, 10, 10});
    QCOMPARE(user.valuesOf("Hall").numbers("size"), (Numbers{50, 30, 10}));
    QCOMPARE(user.valuesOf("Hall").numbers("position"), (Numbers{5, -5, 0}));
    user.drag(handleOf(user, Handle::Kind::Turn), Vec3{25, 15, 0});
    QCOMPARE(user.valuesOf("Hall").number("rotation_deg"), 45.0);
}

TEST_CASE(aVertexCannotBeDraggedAcrossTheOutline) {
    WindowDriver user;
    user.begin(
        {object("building", "B", {}, R"("footprint": [[-20, -20], [20, -20], [20, 20], [-20, 20]], "height": 5)")});
    user.key("Ctrl+2");
    user.scroll({}, -4);
    user.click(Vec3{-10, -10, 5});
    user.press(user.pixelOf({20, 20, 5}));
    user.moveTo(user.pixelOf({10, 15, 5}));
    user.moveTo(user.pixelOf({-35, 0, 5}));
    QVERIFY2(user.readout().contains("crosses itself"), qPrintable(user.readout()));
    user.release(user.pixelOf({-35, 0, 5}));
    QCOMPARE(user.valuesOf("B").rows("footprint")[2], (Numbers{10, 15}));
}

TEST_CASE(aBladeTurnsItsRotor) {
    WindowDriver user;
    user.begin({turbine("T")});
    user.drag(Vec3{0, -5.4, 130}, Vec3{30 * std::sin(radians(50)), -5.4, 100 + 30 * std::cos(radians(50))});
    VERIFY_NEAR(user.valuesOf("T").number("rotor_angle_deg"), 50, 3);
    QCOMPARE(user.document().history().count(), 1);
}

TEST_CASE(severalAreSelectedEditedCopiedAndDeletedTogether) {
    WindowDriver user;
    beginOnHall(user);
    user.drag(user.pixelOf({-30, 30, 0}), user.pixelOf({30, 10, 0}), Qt::ControlModifier);
    user.click(Vec3{20, -20, 14}, Qt::ControlModifier);
    QCOMPARE(user.document().selection().objects, (Texts{"Rod 1", "Rod 2", "Rod 4"}));
    user.enter("height", "6");
    QCOMPARE(user.valuesOf("Rod 4").number("height"), 6.0);
    QCOMPARE(user.valuesOf("Rod 3").number("height"), 4.0);
    user.window().viewport().setFocus();
    user.key("Ctrl+D");
    QCOMPARE(user.document().selection().objects, (Texts{"Rod 5", "Rod 6", "Rod 7"}));
    QVERIFY(user.valuesOf("Rod 5").numbers("position") != user.valuesOf("Rod 1").numbers("position"));
    const Project withCopies = user.project();
    user.key("Ctrl+X");
    QCOMPARE(user.project().objects.size(), 5U);
    user.key("Ctrl+V");
    QVERIFY(user.project() == withCopies);
    user.key("Ctrl+A");
    user.key("Del");
    QVERIFY(user.project().objects.empty());
}

TEST_CASE(aGridArrayIsOneStep) {
    WindowDriver user;
    user.begin({rod("Mast 1", {}, 10)});
    user.key("Ctrl+A");
    QVERIFY(user.withDialog([&] { user.key("Ctrl+G"); },
                            [](QWidget& dialog) {
                                auto* rows = dialog.findChild<QLineEdit*>("rows");
                                rows->selectAll();
                                QTest::keyClicks(rows, "2");
                                QTest::keyClick(rows, Qt::Key_Return);
                            }));
    QCOMPARE(user.project().objects.size(), 6U);
    QCOMPARE(user.valuesOf("Mast 6").numbers("position"), (Numbers{10, 5, 0}));
    QCOMPARE(user.document().history().count(), 1);
}

TEST_CASE(renamingHidingLeavingOutAndMarking) {
    WindowDriver user;
    user.begin(hallWithRods());
    const double area = user.settle().site.collectionArea;
    user.click(Vec3{0, 0, 10});
    user.key("F2");
    user.type("<b>Barn\n");
    QCOMPARE(user.project().objects[0].name(), "<b>Barn");
    user.window().viewport().setFocus();
    user.key("A");
    VERIFY_NEAR(user.settle().site.interceptedShare, 1, 1e-12);
    user.key("H");
    QCOMPARE(user.settle().site.collectionArea, area);
    QCOMPARE(user.window().viewport().picture()->pieces.size(), 4U);
    user.key("E");
    QCOMPARE(user.settle().site.children.size(), 4U);
}

TEST_CASE(aPartOfAModelBecomesAnAirTermination) {
    WindowDriver user;
    user.begin(
        {object("model", "M", {}, R"("unit": "cm", "up": "y", "file": ")" FULMEN_SOURCE R"(/tests/data/wedge.obj")")});
    user.key("Ctrl+2");
    user.click(Vec3{1.5, 1, 1.5});
    user.click(Vec3{1.5, 1, 1.5});
    QCOMPARE(user.document().selection().part, "flashing");
    user.key("A");
    QCOMPARE(user.valuesOf("M").texts("air_termination_parts"), Texts{"flashing"});
    const Exposure& site = user.settle().site;
    QCOMPARE(site.interceptedShare, child(site.children[0], "flashing").share);
}

TEST_CASE(anInvalidValueIsRefusedInPlaceWithItsRange) {
    WindowDriver user;
    user.begin(hallWithRods());
    user.document().select({{"Rod 1"}});
    user.enter("height", "-3");
    QVERIFY(user.find<QLabel>("height fault").isVisible());
    QVERIFY(user.find<QLabel>("height fault").text().contains("0.01 to 5000 m"));
    user.enter("name", "Hall");
    QVERIFY(user.find<QLabel>("name fault").text().contains("Rename"));
    QVERIFY(!user.document().isModified());
    user.enter("height", "5");
    user.key("Up");
    QVERIFY(!user.find<QLabel>("height fault").isVisible());
    QCOMPARE(user.valuesOf("Rod 1").number("height"), 6.0);
    user.key("Ctrl+Z");
    QCOMPARE(user.valuesOf("Rod 1").number("height"), 5.0);
    QCOMPARE(user.find<QLineEdit>("height").text(), "5");
}

TEST_CASE(tablesAreEditedInTheForm) {
    WindowDriver user;
    user.begin({wire("Wire", {0, 0, 10}, {40, 0, 20})});
    user.key("Ctrl+A");
    auto& table = user.find<QTableWidget>("points");
    user.click(*table.parentWidget()->findChild<QPushButton*>());
    table.item(0, 2)->setText("12");
    QCOMPARE(user.valuesOf("Wire").rows("points"), (Rows{{0, 0, 12}, {20, 0, 15}, {40, 0, 20}}));
}

} // namespace
} // namespace fulmen
