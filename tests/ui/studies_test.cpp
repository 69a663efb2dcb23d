#include "core/io/files.h"
#include "core/rotor/rotor_settings.h"
#include "core/scene/site_settings.h"
#include "core/strokes/stroke_settings.h"
#include "core/sweep/sweep.h"
#include "tests/support/checks.h"
#include "tests/support/farms.h"
#include "tests/support/power_lines.h"
#include "tests/support/window_driver.h"
#include "ui/studies/study_window.h"

#include <QAction>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QSlider>
#include <QTabWidget>
#include <QTableWidget>

namespace fulmen {
namespace {

double headline(const StudyWindow& study, const std::string& key) {
    const std::vector<Fact>& figures = study.worker().result()->table.headlines;
    return std::get<double>(std::ranges::find(figures, key, [](const Fact& each) { return each.quantity.key; })->datum);
}

void edit(WindowDriver& user, const std::function<void(Project&)>& change) {
    user.document().edit("Edit", [&](Project& project, Selection& /*selection*/) { change(project); });
}

TEST_CASE(incidenceFollowsEditsAndIsNeverStale) {
    WindowDriver user;
    user.begin({rod("Mast", {}, 50)});
    user.key("F6");
    VERIFY_NEAR(headline(user.settleStudy("Incidence"), "iec_per_year"), 0.0707, 0.0002);
    edit(user, [](Project& project) { project.objects[0].values.set("height", 100.0); });
    QVERIFY(!user.find<QTabWidget>("items").isEnabled());
    const StudyWindow& study = user.settleStudy("Incidence");
    VERIFY_NEAR(headline(study, "iec_per_year"), 0.2827, 0.001);

    user.document().history().undo();
    study.findChild<QPushButton*>("Cancel")->click();
    QCOMPARE(user.find<QLabel>("study status").text(), "Cancelled: out of date");
    QVERIFY(!user.find<QPushButton>("Export table…").isEnabled());
}

TEST_CASE(aCostSettingLeavesTheMapAloneAndRecomputesNoStrikes) {
    WindowDriver user;
    user.begin({turbine("T")});
    edit(user, [](Project& project) { project.section("cost").set("rate", "model").set("years", 200.0); });
    user.key("Shift+F12");
    const auto before = user.settleStudy("Cost").worker().result();
    edit(user, [](Project& project) { project.section("cost").set("price_index", 2.0); });
    const LiveMap& map = user.window().liveMap();
    QCOMPARE(map.state(), LiveMap::State::Finished);
    QVERIFY(user.settleStudy("Cost").worker().result() != before);
    // A draft, the result, and the result at the new price, which needs no draft.
    QCOMPARE(map.sessions().current().solves("cost"), 3U);
    QCOMPARE(map.sessions().current().solves("strike solver"), 1U);
}

TEST_CASE(aButtonTakesWhatIsStillBeingTypedAndSavesNothingStale) {
    WindowDriver user;
    user.begin({rod("Mast", {}, 50)});
    user.key("F6");
    StudyWindow& study = user.settleStudy("Incidence");
    study.activateWindow();
    auto* altitude = study.findChild<QLineEdit*>("altitude");
    altitude->setFocus();
    QTRY_VERIFY(altitude->hasFocus());
    altitude->selectAll();
    QTest::keyClicks(altitude, "900");
    QVERIFY(!user.withDialog([&] { study.findChild<QPushButton*>("Export table…")->click(); },
                             [](QWidget& dialog) { dialog.close(); }));
    QCOMPARE(user.project().section("incidence").number("altitude"), 900.0);
}

TEST_CASE(aBoundaryIsDrawnWithTheMouse) {
    WindowDriver user;
    user.begin(hallWithRods());
    user.key("Ctrl+2");
    user.key("Shift+B");
    for (const Vec3& corner : {Vec3{-22, -22, 0}, Vec3{22, -22, 0}, Vec3{22, 22, 0}})
        user.click(corner);
    user.type("\n");
    user.key("F6");
    VERIFY_NEAR(headline(user.settleStudy("Incidence"), "boundary_area_m2"), 968.0, 200);
}

TEST_CASE(theRotorPlaysFromItsCache) {
    WindowDriver user;
    user.begin({object("turbine", "Turbine", {}, R"("hub_height": 60, "rotor_diameter": 80)")});
    edit(user, [](Project& project) {
        project.values<RotorSettings>().set("steps", 6.0).set("parked", Rows{{0, 90}}).set("wind_rose", Rows{{0, 1}});
    });
    user.key("F7");
    const StudyWindow& study = user.settleStudy("Rotor study");
    const auto result = study.worker().result();
    user.find<QAction>("Step back").trigger();
    QCOMPARE(user.find<QSlider>("position").value(), 5);
    user.find<QAction>("Play").trigger();
    QTRY_VERIFY_WITH_TIMEOUT(user.find<QSlider>("position").value() < 5, 60'000);
    QCOMPARE(study.worker().result(), result);
    edit(user, [](Project& project) { project.objects.clear(); });
    QVERIFY(!user.find<QAction>("Play").isChecked());
    QVERIFY(user.settleStudy("Rotor study").worker().result() == nullptr);
}

TEST_CASE(aLineShowsItsSectionAndItsSurges) {
    WindowDriver user;
    user.begin(hallWithRods());
    QVERIFY(!user.find<QAction>("Line performance").isVisible());
    edit(user, [](Project& project) { project = epriLine({"Line.route=[[0,0],[670,0]]", "lines.strokes=300"}); });
    user.key("F9");
    StudyWindow& study = user.settleStudy("Line performance");
    QVERIFY(headline(study, "outages") > 0.5);
    auto& slider = user.find<QSlider>("section current");
    QTest::qWait(100);
    QWidget& drawing = *slider.parentWidget();
    const QRect upperPart(0, 0, drawing.width(), drawing.height() / 2);
    const QImage before = drawing.grab(upperPart).toImage();
    slider.setValue(180);
    QVERIFY(drawing.grab(upperPart).toImage() != before);
    study.close();

    user.find<QAction>("Surge").trigger();
    const double atTower = headline(user.settleStudy("Surge"), "tower_top_kv");
    choose(user.find<QComboBox>("strike"), "mid-span");
    QVERIFY(headline(user.settleStudy("Surge"), "tower_top_kv") < atTower);
    user.withDialog([&] { user.find<QPushButton>("Save netlist…").click(); },
                    [](QWidget& dialog) { enterFileName(dialog, temporaryPath("line.cir").toStdString()); });
    QVERIFY(readFile(temporaryPath("line.cir").toStdString(), 10).starts_with("Fulmen Line"));
}

TEST_CASE(theCostFollowsItsDataTables) {
    WindowDriver user;
    user.begin(FarmLayout{2, 2, 600, 600, 55, 70}.turbines());
    user.key("Shift+F12");
    const double before = headline(user.settleStudy("Cost"), "mean_cost_eur");
    user.find<QPushButton>("Data tables…").click();
    user.find<QTableWidget>("efficiencies").item(2, 0)->setText("1");
    QVERIFY(headline(user.settleStudy("Cost"), "mean_cost_eur") < 0.6 * before);
    user.find<QTableWidget>("components").item(0, 0)->setText("0.9");
    QVERIFY(user.settleStudy("Cost").worker().fault().contains("not to 1"));
    user.document().history().undo();
    user.document().history().undo();
    QCOMPARE(headline(user.settleStudy("Cost"), "mean_cost_eur"), before);
}

TEST_CASE(aSweepIsChosenFromAList) {
    WindowDriver user;
    user.begin(hallWithRods());
    edit(user, [](Project& project) { project.values<SweepSettings>().set("steps", 3.0); });
    user.key("F12");
    QVERIFY(user.settleStudy("Sweep").worker().fault().contains("nothing to vary"));
    choose(user.find<QComboBox>("vary"), "Height of Rod 1, m");
    const Table sweep = user.settleStudy("Sweep").worker().result()->table;
    QCOMPARE(sweep.rows.size(), 3U);
    QCOMPARE(std::get<double>(sweep.rows[0].data[0]), 2.0);
    QCOMPARE(std::get<double>(sweep.rows[2].data[0]), 6.0);
    QVERIFY(std::get<double>(sweep.rows[0].data[1]) < std::get<double>(sweep.rows[2].data[1]));
}

TEST_CASE(oneClickAdoptsAStrokeRecordAndUndoTakesItBack) {
    WindowDriver user;
    user.begin(hallWithRods());
    user.key("F8");
    user.settleStudy("Stroke record");
    QVERIFY(user.find<QLabel>("message").text().contains("no stroke list"));
    const std::string list = temporaryPath("strokes.csv").toStdString();
    writeFileAtomically(list, strokeList(4000, 100));
    edit(user, [&](Project& project) {
        project.values<StrokeSettings>().set("file", list).set("centre", Numbers{43, 0.1});
    });
    const double density = headline(user.settleStudy("Stroke record"), "ground_flash_density");
    user.find<QPushButton>("Use as the site's statistics").click();
    VERIFY_NEAR(user.project().settings<SiteSettings>().flashDensity(), density, 0.01);
    user.document().history().undo();
    QCOMPARE(user.project().settings<SiteSettings>().flashDensity(), 1.0);

    const StudyWindow& study = user.settleStudy("Stroke record");
    const double strokes = headline(study, "strokes");
    writeFileAtomically(list, strokeList(2000, 100));
    QVERIFY(QTest::qWaitFor([&] { return headline(study, "strokes") < strokes; }, 120'000));
}

} // namespace
} // namespace fulmen
