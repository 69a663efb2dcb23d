// Works the real window through the manual's steps, and saves its pictures in the folder that is named.

#include "core/blades/blade_settings.h"
#include "core/rotor/rotor_settings.h"
#include "core/scene/placement.h"
#include "core/scene/types/line.h"
#include "tests/support/import_site.h"
#include "tests/support/landscapes.h"
#include "tests/support/standard_cases.h"
#include "tests/support/temporary_home.h"
#include "tests/support/window_workshop.h"
#include "ui/blades/blade_canvas.h"
#include "ui/report/figures.h"
#include "ui/report/report_file.h"
#include "ui/report/report_pages.h"
#include "ui/studies/study_window.h"
#include "ui/widgets/theme.h"

#include <QApplication>
#include <QComboBox>
#include <QDialog>
#include <QDir>
#include <QLabel>
#include <QTabWidget>
#include <QTreeWidget>

#include <future>

namespace fulmen {
namespace {

class Photographer : public WindowDriver {
public:
    explicit Photographer(const QDir& folder) : WindowDriver({1366, 768}), folder_(folder) {}

    void shoot(const QString& name, QWidget* dialog = nullptr) {
        QTest::qWait(300);
        if (!(dialog != nullptr ? *dialog : window()).grab().save(folder_.filePath(name + ".png")))
            throw std::runtime_error("cannot save " + name.toStdString());
    }

    void openExample(const std::string& name) {
        document().history().setClean();
        window().files().openExample(exampleNamed(name));
        settle();
    }

private:
    QDir folder_;
};

void showDrawing(Photographer& user) {
    user.key("Ctrl+N");
    user.settle();
    user.key("B");
    user.drag(Vec3{-20, -20, 0}, Vec3{20, 20, 0});
    user.moveTo(user.pixelOf({20, 20, 10}));
    user.shoot("draw-building");
    user.type("10\n");
    user.settle();
    user.key("F");
    user.key("R");
    const Box hall = user.window().viewport().picture()->scene().bounds;
    for (const Vec3& corner : {Vec3{hall.min.x, hall.max.y, 10}, hall.max, Vec3{hall.min.x, hall.min.y, 10}})
        user.click(corner);
    user.settle();
    const Vec3 last{hall.max.x, hall.min.y, 10};
    user.moveTo(user.pixelOf(last));
    user.shoot("place-rods");
    user.click(last);
    user.key("Esc");
    user.settle();
    user.key("Ctrl+T");
    user.withDialog([&] { user.key("Ctrl+B"); }, [](QWidget& dialog) { press(dialog, QDialogButtonBox::Ok); });
    user.settle();
    user.press(user.pixelOf(last + up * 4));
    user.moveTo(user.pixelOf(last + up * 9));
    user.settle();
    user.shoot("compare");
    user.release(user.pixelOf(last + up * 9));
    user.key("Ctrl+T");
}

void showImports(Photographer& user) {
    const ImportSite folder;
    const std::string layout = folder.write(
        "layout.csv", "Layout, revision 3\nWTG;Lat;Long;Hub (m);Rotor (m);Owner\n"
                      "N1;54,5012;9,1020;120;150;A\nN2;54,5046;9,1088;120;150;A\nN3;54,5078;9,1161;120;150;A\n"
                      "S1;54,4969;9,1094;105;;B\nS2;54,5001;9,1170;105;;B\n");
    user.document().history().setClean();
    user.key("Ctrl+N");
    user.withDialog([&] { user.window().transfers().take({QString::fromStdString(layout)}); },
                    [&](QWidget& dialog) {
                        user.awaitPreview();
                        user.shoot("import", &dialog);
                        dynamic_cast<QDialog&>(dialog).reject();
                    });
    folder.write("summit.asc", asciiGrid({}, 100, 100, 30, mountain));
    user.document().reset(parseProject(projectText(summitStation("summit.asc")), folder.project.folder), {}, "Summit");
    user.settle();
    user.key("Ctrl+A");
    user.key("End");
    user.document().select({});
    user.settle();
    user.scroll({0, 0, 1640}, -7);
    user.shoot("terrain");
}

void showZones(Photographer& user, const QDir& folder) {
    user.openExample("hall-with-rods");
    user.key("Z");
    user.settle();
    user.document().select({{"Hall"}});
    user.shoot("zone");
    user.openExample("substation");
    user.withDialog([&] { user.key("Ctrl+F"); },
                    [&](QWidget& dialog) {
                        if (QTest::qWaitFor([&] { return !user.find<QLabel>("preview").pixmap().isNull(); }, 60'000))
                            user.shoot("figure", &dialog);
                        dynamic_cast<QDialog&>(dialog).reject();
                    });
    Session session = user.window().liveMap().sessions().forPublishing();
    const Values plan = Values(viewSchema()).set("show", "zone").set("view", "plan").set("size", Numbers{1500, 1000});
    saveFigure(session, "Substation", plan, folder.filePath("plan.png").toStdString(), Progress());
    user.key("Z");
    user.openExample("factory-roof");
    Project factory = user.project();
    factory.section("report")
        .set("client", "Example Works")
        .set("number", "2041")
        .set("revision", "A")
        .set("date", "2027-01-04");
    session = Session(factory);
    const Sheet sheet = sheetOfView(session, "", viewFrom(factory.views.front()), Progress());
    sheetAsImage(sheet, sheet.size.toSize()).save(folder.filePath("sheet.png"));
}

void showFields(Photographer& user) {
    user.openExample("turbine-and-substation");
    user.key("Shift+E");
    user.settleField();
    user.key("Ctrl+3");
    user.shoot("field");
    user.key("I");
    user.settleField();
    user.key("Ctrl+1");
    user.shoot("inception");
    user.key("Shift+K");
    user.settleField();
    user.key("F");
    while (user.window().viewport().isReplaying())
        QTest::qWait(100);
    user.shoot("flash");
    user.key("Shift+K");
}

void showTab(Photographer& user, StudyWindow& study, const char* tab, const char* name) {
    auto* tabs = study.findChild<QTabWidget*>("items");
    for (int i = 0; i < tabs->count(); ++i)
        if (tabs->tabText(i) == tab)
            tabs->setCurrentIndex(i);
    user.shoot(name, &study);
}

void showStudy(Photographer& user, const char* action, const char* title, const char* tab, const char* name) {
    user.find<QAction>(action).trigger();
    showTab(user, user.settleStudy(title), tab, name);
    user.closeStudy(title);
}

void showBladeDesign(Photographer& user) {
    user.window().liveMap().sessions().setAccuracy(Accuracy::Draft);
    user.openExample("modern-turbine");
    user.document().edit("Give it carbon", [](Project& project) {
        project.lightning.set("attachment", "leader").set("inception_scatter", 0.05);
        project.values<RotorSettings>().set("steps", 12.0);
        project.values<ReceptorSettings>().set("target", 99.32);
        project.objects.front()
            .values.set(sparsKey, Rows{{0, 1, 100, 0, 0.6, 0.2, 6}})
            .set(meshesKey, Rows{{0, 0, 2, 0, 0}});
    });
    showStudy(user, "Suggest receptors", "Suggest receptors", "Suggestion", "receptors");
    user.find<QAction>("Blade").trigger();
    StudyWindow& blade = user.settleStudy("Blade view");
    user.find<BladeCanvas>("blade canvas").select(Fitting{receptorsKey});
    user.shoot("blade", &blade);
    choose(*blade.findChild<QComboBox*>("map"), "puncture");
    blade.findChild<QTabWidget*>("items")->setCurrentIndex(1);
    user.shoot("puncture", &blade);
    blade.close();
    showStudy(user, "Blade zoning", "Blade zoning", "Drawing", "zoning");
    user.window().liveMap().sessions().setAccuracy(Accuracy::Normal);
}

void showParking(Photographer& user) {
    user.find<QAction>("Rotor").trigger();
    StudyWindow& rotor = user.settleStudy("Rotor study");
    auto* parked = rotor.findChild<QTreeWidget*>("Parked");
    rotor.findChild<QTabWidget*>("items")->setCurrentWidget(parked->parentWidget());
    parked->setCurrentItem(parked->topLevelItem(2));
    user.shoot("parking", &rotor);
    rotor.close();
}

void showRanking(Photographer& user) {
    const ImportSite site;
    Objects objects{terrain(site.write("mountain.asc", asciiGrid({}, 141, 141, 30, mountain)))};
    const Ground ground = sceneOf(objects).ground;
    for (const Vec3& place : {Vec3{-950, 450, 0},
                              {-450, 300, 0},
                              {0, 0, 0},
                              {500, 250, 0},
                              {950, 600, 0},
                              {-650, -600, 0},
                              {150, -700, 0},
                              {850, -450, 0}})
        objects.push_back(object("turbine", "T" + std::to_string(objects.size()), ground.standingPlace(place),
                                 R"("hub_height": 110, "rotor_diameter": 130, "rated_kw": 3400)"));
    Project project = projectOf(objects, R"({"attachment": "leader"})");
    project.section("cost").set("price_index", 1.7);
    project.section("incidence").set("terrain_complexity", "steep").set("height_above_sea", "above-1000");
    user.document().reset(project, {}, "Mountain farm");
    user.settle();
    showStudy(user, "Farm", "Farm", "Ranking", "ranking");
}

void showProfile(Photographer& user) {
    const ImportSite site;
    user.openExample("epri-345-kv");
    Project project = user.project();
    Values& line = project.objects[0].values;
    line = withTowerTable(line.set("route", Rows{{-1800, 0}, {1800, 0}}).set("span", 300.0));
    const auto hills = [](const Vec3& place) {
        return 620 + 70 * std::cos(place.x / 650) + 25 * std::sin(place.x / 310) + 0.25 * place.y;
    };
    std::vector<Values> towers = line.entries("towers");
    Dice dice(4);
    for (Values& tower : towers) {
        const double level = hills(toPoint(tower.numbers("position")));
        tower.set("height", 40 + 3 * std::round(dice.between(0, 3)))
            .set("footing_ohm", std::round(8 + (level - 520) * dice.between(0.1, 0.4)));
    }
    line.set("towers", Entries(towers));
    project.objects.push_back(
        projectOf({terrain(site.write("hills.asc", asciiGrid({}, 161, 61, 30, hills)))}).objects[0]);
    project.section("lines").set("cures", false);
    user.document().reset(project, {}, "Line over hills");
    showStudy(user, "Line performance", "Line performance", "Profile", "profile");
}

void showStudies(Photographer& user) {
    user.openExample("modern-turbine");
    showStudy(user, "Rotor", "Rotor study", "Shares", "rotor");
    showParking(user);
    showStudy(user, "What flashes bring", "What flashes bring", "Curves", "stress");
    user.openExample("wind-farm");
    showStudy(user, "Incidence", "Incidence", "Plan", "farm");
    showStudy(user, "Cost", "Cost", "Drivers", "cost");
    user.openExample("epri-345-kv");
    showStudy(user, "Line performance", "Line performance", "Section", "line");
    showStudy(user, "Surge", "Surge", "Voltages", "surge");
    showProfile(user);
}

void saveFirstPage(Photographer& user, const QString& file) {
    Session session = user.window().liveMap().sessions().forPublishing();
    // In a worker, as the window does it: a thread that has the view's OpenGL context cannot take a figure's.
    const auto layOut = [&] { return pagesOf(todaysReport(session, "", Progress()), {}, Progress()); };
    const Sheet first = std::async(std::launch::async, layOut).get().sheets.front();
    sheetAsImage(first, first.size.toSize()).save(file);
}

void showWholeJob(Photographer& user, const QDir& folder) {
    user.openExample("workshop");
    showTab(user, enterUseAndLines(user), "Measures", "measures");
    showTab(user, adoptSecondSet(user), "Components", "risk");
    user.closeStudy("Risk");
    drawMeshAndDownConductors(user);
    takeSuggestedRods(user);
    user.key("Ctrl+6");
    user.shoot("down-conductors", &user.settleStudy("Down conductors"));
    user.closeStudy("Down conductors");
    user.key("Shift+D");
    user.settleField();
    user.shoot("separation");
    lowerCableTray(user);
    user.settleField();
    layRingInMeasuredSoil(user);
    user.closeStudy("Earthing");
    user.key("Shift+D");
    user.document().edit("Date it", [](Project& project) { project.section("report").set("date", "2027-01-04"); });
    saveFirstPage(user, folder.filePath("whole-job.png"));
    user.document().reset(
        projectWith(benchmarkGrid(), R"("site": {"soil_ohm_m": 140}, "earthing": {"current": 744.8})"), {}, "Grid");
    showStudy(user, "Earthing", "Earthing", "Touch", "touch");
}

void showReport(Photographer& user, const QDir& folder) {
    user.openExample("factory-roof");
    user.shoot("factory");
    user.document().edit("Describe it", [](Project& project) {
        project.section("report").set("number", "2041").set("revision", "A").set("date", "2027-01-04");
    });
    user.withDialog(
        [&] { user.key("Ctrl+P"); },
        [&](QWidget& dialog) {
            dialog.resize(1346, 718);
            dialog.findChild<QTabWidget*>()->setCurrentIndex(1);
            if (QTest::qWaitFor([&] { return user.find<QLabel>("report status").text().endsWith("pages"); }, 120'000))
                user.shoot("report-dialog", &dialog);
            dynamic_cast<QDialog&>(dialog).reject();
        });
    saveFirstPage(user, folder.filePath("first-page.png"));
    user.key("Z");
}

void showAll(const QDir& folder) {
    const TemporaryHome home;
    Photographer user(folder);
    user.shoot("welcome");
    showReport(user, folder);
    user.openExample("turbine-and-substation");
    user.document().select({{"Turbine"}});
    user.find<QTreeWidget>("strikes").expandToDepth(0);
    user.find<QTreeWidget>("scene").expandToDepth(0);
    user.shoot("turbine");
    showDrawing(user);
    showImports(user);
    showZones(user, folder);
    showFields(user);
    showStudies(user);
    showBladeDesign(user);
    showRanking(user);
    showWholeJob(user, folder);
    applyTheme(Theme::Dark);
    user.openExample("meshed-roofs");
    user.find<QComboBox>("map").setCurrentText("Largest current");
    user.moveTo(user.pixelOf({15, -15, 9}));
    user.shoot("largest-current");
}

} // namespace
} // namespace fulmen

int main(int argc, char** argv) {
    try {
        const QApplication application(argc, argv);
        const QDir folder(QApplication::arguments().value(1, "."));
        folder.mkpath(".");
        fulmen::showAll(folder);
    } catch (const std::exception& fault) {
        std::fprintf(stderr, "%s\n", fault.what());
        return 1;
    }
}
