#include "core/fields/field_picture.h"
#include "core/fields/field_settings.h"
#include "tests/support/checks.h"
#include "tests/support/window_driver.h"

#include <QComboBox>
#include <QLabel>
#include <QPushButton>
#include <QSlider>
#include <QTreeWidget>

namespace fulmen {
namespace {

using State = LiveMap::State;

Objects dome() {
    return {object("dome", "Dome", {}, R"("radius": 10)")};
}

TEST_CASE(probesFollowEditsAndAreNeverStale) {
    WindowDriver user;
    user.begin(dome());
    user.key("Q");
    user.settleField();
    user.type("0 0 20\n");
    user.key("Esc");
    const auto potential = [&] { return std::get<double>(user.settleField().table.rows.at(0).data[4]); };
    VERIFY_NEAR(potential(), 175'000.0, 600);
    user.document().select({{"Dome"}});
    user.enter("radius", "15");
    QVERIFY(!user.find<QTreeWidget>("field").isEnabled());
    VERIFY_NEAR(potential(), 2e5 * (1 - 27.0 / 64), 600);
    QVERIFY(user.find<QTreeWidget>("field").isEnabled());

    choose(user.find<QComboBox>("field solver"), "Finite elements");
    VERIFY_NEAR(potential(), 2e5 * (1 - 27.0 / 64), 600);
    QCOMPARE(user.find<QLabel>("solver").text(), "finite elements");
    user.find<QAction>("Compare the solvers").trigger();
    QTRY_VERIFY_WITH_TIMEOUT(user.window().liveMap().comparison() != nullptr, 120'000);
    QCOMPARE(user.find<QTreeWidget>("comparison").topLevelItemCount(), 1);
}

TEST_CASE(theSliceMovesAndALineIsPlottedOnIt) {
    WindowDriver user;
    user.begin(dome());
    user.key("Shift+E");
    user.settleField();
    auto& slider = user.find<QSlider>("slice slider");
    slider.setValue(slider.maximum() / 2);
    const double y = user.settleField().field->slice.corners[0].y;
    QVERIFY(y > 1);
    QCOMPARE(y, user.project().values<FieldSettings>().number("slice_position"));
    user.key("Shift+Q");
    user.click(Vec3{-5, y, 12});
    user.click(Vec3{5, y, 14});
    const LinePlot& line = user.settleField().field->line;
    VERIFY_NEAR(length(line.points.front() - Vec3{-5, y, 12}), 0.0, 0.8);
    VERIFY_NEAR(length(line.points.back() - Vec3{5, y, 14}), 0.0, 0.8);
}

TEST_CASE(theLeaderIsDraggedInOneStep) {
    WindowDriver user;
    user.begin({rod("Mast", {}, 40, 0.1)});
    user.key("Shift+E");
    choose(user.find<QComboBox>("field source"), "Leader");
    const double before = user.settleField().field->drivingField;
    user.key("F");
    const Vec3 tip = user.settleField().field->leaderTip.value_or(Vec3{});
    user.drag(tip, tip - east * 20);
    VERIFY_NEAR(user.settleField().field->leaderTip.value_or(Vec3{}).x, tip.x - 20, 2);
    QVERIFY(user.settleField().field->drivingField > before);
    user.key("Ctrl+Z");
    QCOMPARE(user.settleField().field->drivingField, before);

    user.key("Shift+I");
    QCOMPARE(user.settleField().field->attraction.size(), usualCurrents.size());
    QCOMPARE(user.find<QLabel>("struck").text(), "Mast");
}

TEST_CASE(theExposureFollowsTheRotorAngle) {
    WindowDriver user;
    user.begin({turbine("T")});
    user.key("I");
    const auto first = [&] {
        user.settleField();
        return user.find<QTreeWidget>("inception").topLevelItem(0)->text(0);
    };
    QVERIFY(first().contains("blade 1"));
    user.document().select({{"T"}});
    user.enter("rotor_angle_deg", "120");
    QVERIFY(first().contains("blade 3"));
}

TEST_CASE(aSolveThatIsTooLargeOffersACoarserOneAndShowsNoPicture) {
    WindowDriver user;
    user.begin({box("Hall", {}, {40, 20, 10})});
    const LiveMap& liveMap = user.window().liveMap();
    liveMap.sessions().setFieldMemory(1e3);
    user.key("Shift+E");
    QTRY_COMPARE_WITH_TIMEOUT(liveMap.state(), State::Failed, 60'000);
    QVERIFY(liveMap.currentMap() == nullptr);
    auto& message = user.find<QMessageBox>("too large");
    QVERIFY(message.text().contains("GB"));
    message.defaultButton()->click();
    QCOMPARE(liveMap.sessions().accuracy(), Accuracy::Draft);
}

TEST_CASE(meshingCanBeCancelled) {
    WindowDriver user;
    user.begin({turbine("T")});
    user.key("Shift+E");
    choose(user.find<QComboBox>("field solver"), "Finite elements");
    QTest::qWait(300);
    user.window().liveMap().cancel();
    QCOMPARE(user.window().liveMap().state(), State::Cancelled);
    QVERIFY(user.window().liveMap().currentMap() == nullptr);
    choose(user.find<QComboBox>("field solver"), "Charge simulation");
    QVERIFY(user.settleField().note.starts_with("Charge simulation"));
}

} // namespace
} // namespace fulmen
