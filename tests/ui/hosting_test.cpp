#include "core/zones/protection.h"
#include "tests/support/checks.h"
#include "tests/support/window_driver.h"

#include <QTreeWidget>

namespace fulmen {
namespace {

double footLevel(WindowDriver& user, const std::string& name) {
    return user.valuesOf(name).numbers("position")[2];
}

void place(WindowDriver& user, const QString& tool, const Vec3& point) {
    user.key(tool);
    user.click(point);
    user.key("Esc");
    user.settle();
}

void pickInTree(WindowDriver& user, const QString& name) {
    auto& tree = user.find<QTreeWidget>("scene");
    const QTreeWidgetItem* row = tree.findItems(name, Qt::MatchExactly | Qt::MatchRecursive).value(0);
    user.click(tree.viewport()->mapTo(&user.window(), tree.visualItemRect(row).center()));
}

TEST_CASE(whatIsDrawnOnARoofNestsUnderItAndFollowsIt) {
    WindowDriver user;
    user.begin({box("Hall", {}, {40, 20, 10})});
    place(user, "N", {5, 0, 10});
    place(user, "R", {5, 0, 12});
    place(user, "G", {-10, 0, 10});
    QCOMPARE(mapped(user.project().objects, &Object::host), (Texts{"", "Hall", "Plant 1", "Hall"}));
    QCOMPARE(user.valuesOf("Mesh 1").number("spacing"), 15.0);
    QCOMPARE(user.valuesOf("Hall").text("method"), "mesh");
    const QTreeWidgetItem* hall = user.find<QTreeWidget>("scene").topLevelItem(1);
    QCOMPARE(hall->child(0)->child(0)->text(0), "Rod 1");

    pickInTree(user, "Rod 1");
    QCOMPARE(user.document().selection(), Selection{{"Rod 1"}});
    pickInTree(user, "Hall");
    user.drag(Vec3{0, 0, 10}, Vec3{0, 0, 14});
    const double height = user.valuesOf("Hall").numbers("size")[2];
    QVERIFY(height > 13);
    QCOMPARE(footLevel(user, "Rod 1"), height + 2);
    user.key("Ctrl+D");
    QCOMPARE(user.project().objects.size(), 8U);
    user.key("Ctrl+Z");
    user.key("Del");
    QVERIFY(user.project().objects.empty());
}

TEST_CASE(plantThatIsDraggedOffItsRoofStandsOnTheNextOrOnTheGround) {
    WindowDriver user;
    user.begin({box("Hall", {}, {40, 20, 10}), box("Annex", {30, 0, 0}, {20, 20, 4}),
                box("Chiller", {0, 0, 10}, {6, 6, 2}, R"("on": "Hall")")});
    user.key("Ctrl+2");
    user.click(Vec3{1, -1.5, 12});
    user.drag(Vec3{1, -1.5, 12}, Vec3{31, -1.5, 12});
    QCOMPARE(user.valuesOf("Chiller").text("on"), "Annex");
    QCOMPARE(footLevel(user, "Chiller"), 4.0);
    user.settle();
    user.drag(Vec3{31, -1.5, 6}, Vec3{31, -13.5, 6});
    QVERIFY(!user.valuesOf("Chiller").isGiven("on"));
    QCOMPARE(footLevel(user, "Chiller"), 0.0);
}

TEST_CASE(aShieldWireFollowsItsMastDown) {
    WindowDriver user;
    user.begin({rod("West", {-20, 0, 0}, 20), rod("East", {20, 0, 0}, 20), wire("Wire", {-20, 0, 20}, {20, 0, 20})});
    pickInTree(user, "West");
    user.enter("height", "12");
    QCOMPARE(user.valuesOf("Wire").rows("points"), (Rows{{-20, 0, 12}, {20, 0, 20}}));
}

TEST_CASE(theMenuChoosesTheMethodAndAnAreaIsDrawnOnItsRoof) {
    WindowDriver user;
    user.begin({box("Hall", {}, {40, 20, 10}), R"({"type": "roof-mesh", "name": "Mesh", "on": "Hall"})"});
    user.key("Shift+N");
    user.click(Vec3{-8, -4, 10});
    user.click(Vec3{-2, 4, 10});
    user.key("Return");
    QCOMPARE(user.valuesOf("No-go area 1").text("on"), "Hall");
    user.key("Z");
    user.settle();
    QCOMPARE(user.window().liveMap().currentProtection()->headline(), "Does not comply");
    pickInTree(user, "Hall");
    user.find<QAction>("Mesh method").trigger();
    user.settle();
    QCOMPARE(user.window().liveMap().currentProtection()->headline(), "Complies with level III");
}

} // namespace
} // namespace fulmen
