#include "core/io/files.h"
#include "core/scene/placement.h"
#include "tests/support/checks.h"
#include "tests/support/window_driver.h"

#include <QComboBox>
#include <fmt/format.h>

#define VERIFY_READS(user, words) QVERIFY2((user).readout().contains(words), qPrintable((user).readout()))

namespace fulmen {
namespace {

void beginFromAbove(WindowDriver& user, const Objects& objects) {
    user.begin(objects);
    user.key("Ctrl+2");
}

TEST_CASE(aHallGetsAParapetPlantAFlueAndPanels) {
    WindowDriver user;
    beginFromAbove(user, {box("Hall", {}, {60, 40, 10})});
    user.key("J");
    user.type("0.8x0.4\n");
    user.click(Vec3{5, 5, 10});
    QCOMPARE(user.valuesOf("Hall").number("parapet_thickness"), 0.4);
    QCOMPARE(user.settle().site.interceptionEfficiency().value_or(1), 0.0);
    user.key("Shift+J");
    user.click(Vec3{-5, 5, 10});
    QCOMPARE(user.valuesOf("Hall").number("parapet_height"), 0.8);
    QVERIFY(child(child(user.settle().site, "Hall"), "coping").share > 0.5);

    user.key("N");
    user.type("5x3x2.5\n");
    user.click(Vec3{20, 10, 10});
    QCOMPARE(user.valuesOf("Plant 1").numbers("size"), (Numbers{5, 3, 2.5}));
    QCOMPARE(user.valuesOf("Plant 1").numbers("position"), (Numbers{20, 10, 10}));
    user.key("Shift+C");
    user.click(Vec3{20, -10, 10});
    QCOMPARE(user.valuesOf("Flue 1").numbers("position"), (Numbers{20, -10, 10}));
    user.settle();

    user.key("Shift+Z");
    user.drag(Vec3{-20, -10, 10}, Vec3{-34, 10, 10});
    VERIFY_READS(user, "runs off");
    user.click(Vec3{10, 10, 10});
    QCOMPARE(user.valuesOf("Panels 1").numbers("position"), (Numbers{-5, 0, 10}));
    QCOMPARE(user.valuesOf("Panels 1").number("length"), 30.0);
    user.settle();
    user.key("V");
    user.drag(Vec3{10, 10, 10}, Vec3{0, 14, 10});
    QCOMPARE(user.valuesOf("Panels 1").numbers("position"), (Numbers{-10, 2, 10}));
    QCOMPARE(user.valuesOf("Panels 1").number("width"), 24.0);
}

TEST_CASE(aPitchedRoofFollowsItsWingsAndTakesConductorsAndPanels) {
    WindowDriver user;
    beginFromAbove(user, {object("building", "L", {}, R"("height": 5,
        "footprint": [[0, 0], [40, 0], [40, 16], [16, 16], [16, 40], [0, 40]])")});
    user.key("Shift+W");
    user.click(Vec3{30, 4, 5});
    VERIFY_READS(user, "has no ridge");
    user.key("V");
    user.click(Vec3{30, 4, 5});
    choose(user.find<QComboBox>("roof"), "gable");
    QCOMPARE(user.valuesOf("L").text("roof_form"), std::string("outline"));
    QCOMPARE(user.settle().warnings, Texts{});

    user.click(Vec3{30, 4, 6.5});
    for (const char* tool : {"Shift+W", "Shift+G"}) {
        user.key(tool);
        user.click(Vec3{30, 4, 6.5});
    }
    QCOMPARE(objectNames(user.project()), (Texts{"L", "Ridge conductor 1", "Edge conductor 1"}));
    user.click(Vec3{25, 4, 6.5});
    VERIFY_READS(user, "already runs there");
    user.key("J");
    user.click(Vec3{30, 4, 6.5});
    VERIFY_READS(user, "needs a flat roof");

    user.key("Shift+Z");
    user.drag(Vec3{2, 20, 5.75}, Vec3{6, 36, 7.25});
    const Values& panels = user.valuesOf("Panels 1");
    QCOMPARE(panels.number("rotation_deg"), -90.0);
    QCOMPARE(panels.number("tilt_deg"), 0.0);
    VERIFY_NEAR(panels.number("slope_deg"), degrees(std::atan(3.0 / 8)), 1e-5);
    VERIFY_NEAR(length(toPoint(panels.numbers("position")) - Vec3{4, 28, 6.5}), 0, 0.3);
    QCOMPARE(user.settle().warnings, Texts{});
}

TEST_CASE(oneBuildingOfACityIsMadeTheSubjectAndAnotherDeleted) {
    std::string city;
    for (const int x : {0, 20, 40})
        city += fmt::format("o B{0}\nv {0} 0 0\nv {1} 0 0\nv {1} 10 0\nv {0} 10 0\nv {0} 0 9\nv {1} 0 9\nv {1} 10 9\n"
                            "v {0} 10 9\nf -4 -3 -2 -1\nf -8 -7 -3 -4\nf -7 -6 -2 -3\nf -6 -5 -1 -2\nf -5 -8 -4 -1\n",
                            x, x + 10);
    const std::string file = temporaryPath("city.obj").toStdString();
    writeFileAtomically(file, city);
    WindowDriver user;
    beginFromAbove(user, {object("model", "City", {}, fmt::format(R"("file": "{}")", file))});
    user.click(Vec3{43, 3, 9});
    user.click(Vec3{47, 7, 9});
    user.key("Del");
    QCOMPARE(user.valuesOf("City").texts("omitted_parts"), Texts{"B40"});
    user.settle();

    user.press(user.pixelOf({23, 3, 9}), {}, Qt::RightButton);
    user.release(user.pixelOf({23, 3, 9}), {}, Qt::RightButton);
    QCOMPARE(user.document().selection().part, std::string("B20"));
    QVERIFY(user.withDialog([&] { user.find<QAction>("Make the subject").trigger(); },
                            [](QWidget& dialog) { press(dialog, QDialogButtonBox::Ok); }));
    QCOMPARE(user.valuesOf("B20").numbers("position"), (Numbers{25, 5, 0}));
    QVERIFY(child(user.settle().site, "B20").share > 0.3);
    const QString said =
        user.withMessage([&] { user.find<QAction>("Turn into a building").trigger(); }, QMessageBox::Ok);
    QVERIFY2(said.contains("flat roof"), qPrintable(said));
    QCOMPARE(user.valuesOf("B20").rows("footprint").size(), std::size_t{4});
    for (int step = 0; step < 3; ++step)
        user.document().history().undo();
    QCOMPARE(child(user.settle().site, "City").children.size(), std::size_t{3});
}

} // namespace
} // namespace fulmen
