#include "core/underlays/underlay.h"
#include "tests/support/checks.h"
#include "tests/support/plans.h"
#include "tests/support/window_driver.h"

#include <QLabel>
#include <QOpenGLWidget>
#include <QPushButton>
#include <QSpinBox>

namespace fulmen {
namespace {

QImage frameOf(WindowDriver& user) {
    return user.window().viewport().findChild<QOpenGLWidget*>()->grabFramebuffer();
}

void awaitUnderlays(WindowDriver& user) {
    user.settle();
    const auto isSettled = [&] {
        frameOf(user);
        return user.window().viewport().underlays().isSettled();
    };
    user.window().activateWindow();
    if (!QTest::qWaitFor([&] { return isSettled() && user.window().isActiveWindow(); }, 60'000))
        throw std::runtime_error("the underlays were not read");
}

Vec3 onPlan(WindowDriver& user, double x, double y) {
    return settingsFrom<Underlay>(user.project().underlays.at(0)).onSite({x, y, 0});
}

int greyAt(WindowDriver& user, const Vec3& place) {
    return qGray(frameOf(user).pixel(user.window().viewport().mapFrom(&user.window(), user.pixelOf(place))));
}

TEST_CASE(aHallIsTracedFromAPageOfAPdf) {
    WindowDriver user;
    user.withDialogs([&] { dropFile(user, writePlanPdf("plan.pdf", 3)); },
                     {{"Choose the page", [](QWidget& dialog) {
                           dialog.findChild<QSpinBox*>("page")->setValue(3);
                           press(dialog, QDialogButtonBox::Ok);
                       }}});
    awaitUnderlays(user);
    QVERIFY(user.find<QLabel>("underlay fault").text().contains("not to scale yet"));
    user.click(onPlan(user, 100, 100));
    user.click(onPlan(user, 500, 100));
    user.type("120ft\n");
    awaitUnderlays(user);
    QVERIFY(user.find<QWidget>("underlay bar").isHidden());
    VERIFY_NEAR(length(onPlan(user, 500, 100) - Vec3{36.576, 0, 0}), 0, 0.3);
    QVERIFY(greyAt(user, onPlan(user, 105, 200)) < greyAt(user, onPlan(user, 95, 200)) - 100);

    user.key("B");
    user.drag(onPlan(user, 100, 100), onPlan(user, 500, 300));
    user.type("10\n");
    VERIFY_NEAR(length(toPoint(user.valuesOf("Building 1").numbers("size")) - Vec3{36.576, 18.288, 10}), 0, 0.8);

    // In plan it stays in sight over the roof, and hiding it solves nothing.
    awaitUnderlays(user);
    const StrikeResult* result = &user.settle();
    const int overRoof = greyAt(user, onPlan(user, 300, 200));
    user.find<QAction>("Hide the underlay").trigger();
    QVERIFY(overRoof < 0.5 * greyAt(user, onPlan(user, 300, 200)));
    QCOMPARE(&user.settle(), result);
}

TEST_CASE(aPictureIsTurnedMovedRemovedAndMissed) {
    WindowDriver user;
    user.begin({rod("Mast", {}, 10)});
    const std::string file = writePlanPicture("plan.png");
    dropFile(user, file);
    awaitUnderlays(user);
    user.find<QAction>("Turn by two points").trigger();
    user.click(onPlan(user, 100, 100));
    user.click(onPlan(user, 500, 100));
    user.type("30\n");
    VERIFY_NEAR(user.project().underlays[0].number("rotation_deg"), 30, 0.3);
    user.find<QAction>("Move by a point").trigger();
    user.click(onPlan(user, 100, 100));
    user.type("5 7\n");
    VERIFY_NEAR(length(onPlan(user, 100, 100) - Vec3{5, 7, 0}), 0, 0.15);
    user.find<QAction>("Remove the underlay").trigger();
    QVERIFY(user.project().underlays.empty());

    std::filesystem::remove(file);
    user.key("Ctrl+Z");
    awaitUnderlays(user);
    QVERIFY(user.find<QLabel>("underlay fault").text().startsWith("The underlay “plan.png” is not shown"));
    QCOMPARE(user.settle().site.children.size(), 1U);
}

TEST_CASE(toolsSnapToADxfOnTheGroundAndOnARoof) {
    WindowDriver user;
    QVERIFY(user.withDialog([&] { dropFile(user, writePlanDxf("plan.dxf")); },
                            [&](QWidget& dialog) {
                                dialog.findChild<QPushButton*>("trace")->click();
                                user.awaitPreview();
                                press(dialog, QDialogButtonBox::Ok);
                            }));
    awaitUnderlays(user);
    QVERIFY(user.project().objects.empty());
    const QPoint aside(3, -2);
    user.key("B");
    user.drag(user.pixelOf({1.23, 2.34, 0}) + aside, user.pixelOf({41.23, 22.34, 0}) - aside);
    user.type("10\n");
    QCOMPARE(user.valuesOf("Building 1").numbers("size"), (Numbers{40, 20, 10}));
    QCOMPARE(user.valuesOf("Building 1").numbers("position"), (Numbers{21.23, 12.34, 0}));
    user.settle();
    user.key("R");
    user.click(user.pixelOf({11.11, 12.12, 0}) + aside);
    QCOMPARE(user.valuesOf("Rod 1").numbers("position"), (Numbers{11.11, 12.12, 10}));
    user.settle();
    user.click(user.pixelOf({20, 12.12, 0}) + aside);
    QCOMPARE(user.valuesOf("Rod 2").numbers("position")[1], 12.12);
}

} // namespace
} // namespace fulmen
