#include "core/scene/live_parts.h"
#include "core/scene/types/line.h"
#include "core/scene/unit_settings.h"
#include "tests/support/checks.h"
#include "tests/support/window_driver.h"
#include "ui/studies/study_window.h"

#include <QLabel>
#include <QPushButton>
#include <QTableView>

namespace fulmen {
namespace {

void beginWithLine(WindowDriver& user) {
    user.begin(
        {R"({"type": "line", "name": "L", "route": [[0, 0], [900, 0]], "tower_footings": [{"tower": 2, "ohm": 80}]})"});
    user.document().select({{"L"}});
}

TEST_CASE(theGridOfTowersTakesFeetForAllSelectedRowsInOneStep) {
    WindowDriver user;
    beginWithLine(user);
    user.document().editSettings<UnitSettings>("Feet", [](Values& units) { units.set("system", "us"); });
    user.find<QPushButton>("open towers").click();
    auto& grid = user.find<QTableView>("towers");
    QAbstractItemModel& rows = *grid.model();
    QCOMPARE(rows.index(1, 5).data().toString(), "80");
    grid.selectionModel()->select(QItemSelection(rows.index(1, 4), rows.index(2, 4)), QItemSelectionModel::Select);
    rows.setData(rows.index(1, 4), "150");
    const LineLayout raised(user.valuesOf("L"));
    VERIFY_NEAR(raised.usualHeight + raised.towers[2].rise, 45.72, 1e-6);
    QCOMPARE(raised.towers[3].rise, 0.0);
    QCOMPARE(raised.towers[1].footingOhm, 80.0);

    rows.setData(rows.index(0, 4), "20");
    const QString fault = user.find<QLabel>("tower table fault").text();
    QVERIFY2(fault.contains(R"(tower "1": at 20)") && fault.contains("ft it is too low"), qPrintable(fault));
    grid.setCurrentIndex(rows.index(0, 0));
    user.find<QPushButton>("Add tower").click();
    QCOMPARE(rows.index(1, 0).data().toString(), "1A");
    user.document().history().undo();
    user.document().history().undo();
    QVERIFY(!hasTowerTable(user.valuesOf("L")));
    QCOMPARE(rows.rowCount(), 4);
}

TEST_CASE(aTowerIsRaisedInTheViewAndThePlanIsBuiltIntoTheLine) {
    WindowDriver user;
    beginWithLine(user);
    user.document().edit("Prepare", [](Project& project) {
        project.objects[0].values = withTowerTable(project.objects[0].values);
        project.section("lines").set("strokes", 400.0).set("spans", false);
        project.section("spend").set("arresters", 3.0);
    });
    user.settle();
    user.drag(Vec3{600, 0, 35}, Vec3{600, 0, 65});
    QVERIFY(LineLayout(user.valuesOf("L")).towers[2].rise > 10);
    user.key("Ctrl+F9");
    user.settleStudy("Where to spend");
    user.find<QPushButton>("Build the plan").click();
    const auto arresters = [&] {
        return sumOf(LineLayout(user.valuesOf("L")).towers,
                     [](const LineLayout::Tower& tower) { return static_cast<double>(tower.arresters.size()); });
    };
    QTRY_COMPARE(arresters(), 3.0);
}

TEST_CASE(aDrawnBusIsLiveInTheLastVoltageClassAndAGantryIsEarthed) {
    WindowDriver user;
    user.begin({box("Transformer", {}, {30, 20, 5}, R"("role": "live", "voltage_class": "69")")});
    user.key("Shift+Y");
    user.click(Vec3{20, -15, 0});
    QVERIFY(isAirTermination(*user.project().find("Gantry 1")));
    user.key("Shift+L");
    for (const double x : {-12, 12}) {
        user.moveTo(user.pixelOf({x, -15, 0}));
        user.type("9");
        user.click(Vec3{x, -15, 0});
    }
    user.key("Return");
    QVERIFY(isLive(user.valuesOf("Bus 1")));
    QCOMPARE(ownInsulationOf(user.valuesOf("Bus 1")).bilKv, 350.0);
}

} // namespace
} // namespace fulmen
