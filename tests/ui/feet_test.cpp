#include "core/io/project_file.h"
#include "tests/support/checks.h"
#include "tests/support/window_driver.h"

#include <QLabel>
#include <QLineEdit>
#include <QTableWidget>
#include <QTreeWidget>

namespace fulmen {
namespace {

void chooseFeet(WindowDriver& user) {
    user.find<QAction>("US: feet").trigger();
}

TEST_CASE(typingAUnitDoesNotSwitchTheTool) {
    WindowDriver user;
    user.begin({});
    user.key("Ctrl+2");
    user.key("B");
    const Tool* tool = user.window().viewport().tool();
    user.click(Vec3{});
    user.type("40x20ft\n");
    QVERIFY2(user.readout().contains("Give each length its unit"), qPrintable(user.readout()));
    user.type("40ftx20ft\n");
    QCOMPARE(user.window().viewport().tool(), tool);
    user.type("12' 6\"\n");
    QCOMPARE(user.valuesOf("Building 1").numbers("size"), (Numbers{12.192, 6.096, 3.81}));
}

TEST_CASE(toolsTakeAndSnapToFeetButAnglesStayAngles) {
    WindowDriver user;
    user.begin({});
    chooseFeet(user);
    user.key("Ctrl+2");
    user.key("P");
    user.click(Vec3{});
    user.type("40x0\n20x90\n40x180\n\n10\n");
    QCOMPARE(user.valuesOf("Building 1").rows("footprint")[2], (Numbers{6.096, 3.048}));
    QCOMPARE(user.valuesOf("Building 1").number("height"), 3.048);
    user.settle();
    user.key("R");
    user.click(Vec3{-20.3, 11.1, 0});
    QVERIFY2(user.readout().contains("Height 13 ft"), qPrintable(user.readout()));
    const double feet = user.valuesOf("Rod 1").numbers("position")[0] / 0.3048;
    VERIFY_NEAR(feet, std::round(feet), 1e-6);
}

TEST_CASE(switchingSolvesNothingAndChangesNoValue) {
    WindowDriver user;
    user.begin({box("Hall 20 m", {1, 2, 0}, {40, 20, 10}), wire("Wire", {-30, 0.1, 15}, {30, 0.1, 15})});
    user.document().select({{"Hall 20 m"}});
    const StrikeResult* result = &user.settle();
    const QString area = user.find<QLabel>("collection_area_m2").text();
    chooseFeet(user);
    QCOMPARE(user.window().liveMap().state(), LiveMap::State::Finished);
    QCOMPARE(&user.settle(), result);
    QVERIFY(user.find<QLabel>("collection_area_m2").text().endsWith(" ft²"));
    QCOMPARE(user.find<QTreeWidget>("strikes").topLevelItem(0)->text(0), "Hall 20 m");
    QCOMPARE(user.find<QLineEdit>("name").text(), "Hall 20 m");
    QCOMPARE(user.find<QLineEdit>("size.x").text(), "131.234");
    user.key("Ctrl+Z");
    QCOMPARE(user.find<QLabel>("collection_area_m2").text(), area);
    QVERIFY(user.find<QAction>("Metric: metres").isChecked());
    user.key("Ctrl+Y");

    user.enter("size.z", "30");
    QCOMPARE(user.valuesOf("Hall 20 m").numbers("size"), (Numbers{40, 20, 9.144}));
    user.enter("size.z", "20000");
    QVERIFY2(user.find<QLabel>("size fault").text().endsWith("20000 ft is out of range. Use 0.0329 to 16404 ft."),
             qPrintable(user.find<QLabel>("size fault").text()));
    user.enter("size.z", "8m");
    user.document().select({{"Wire"}});
    user.find<QTableWidget>("points").item(1, 2)->setText("50");
    QCOMPARE(user.valuesOf("Wire").rows("points"), (Rows{{-30, 0.1, 15}, {30, 0.1, 15.24}}));
    QVERIFY(formatProject(user.project()).find("[40, 20, 8]") != std::string::npos);
}

} // namespace
} // namespace fulmen
