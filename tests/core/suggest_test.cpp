#include "core/io/file_library.h"
#include "core/scene/edits.h"
#include "core/scene/placement.h"
#include "core/zones/suggest_rods.h"
#include "tests/support/checks.h"
#include "tests/support/protected_site.h"
#include "tests/support/regular_grids.h"

namespace fulmen {
namespace {

Values requestFor(const char* target, double height) {
    return Values(schemaOf<RodRequest>()).set("target", target).set("height", height);
}

/// Adds the rods to the project, and returns them.
std::vector<Object> suggest(Project& project, const Values& request, const Progress& progress = Progress()) {
    FileLibrary files;
    const RodSuggestion found = suggestRods(project, settingsFrom<RodRequest>(request), files, progress);
    found.applyTo(project);
    return found.rods;
}

Objects meshedRoofWith(const Objects& things) {
    Objects objects{box("Hall", {}, {30, 15, 8}, R"("method": "mesh")"),
                    R"({"type": "roof-mesh", "name": "Mesh", "on": "Hall"})"};
    extend(objects, things);
    return objects;
}

bool compliesWith(const char* level, const Project& project) {
    return ProtectedSite(withSphere(project, level)).protection.failing().empty();
}

TEST_CASE(aLevelTakesNoMoreRodsThanTheBestGrid) {
    for (const auto& [name, height] : {std::pair{"I", 4.0}, {"III", 1.5}}) {
        const auto passes = [level = name](const Project& project) {
            return ProtectedSite(withSphere(project, level)).protects("Hall");
        };
        Project project = projectOf({bareHall()});
        const std::vector<Object> rods = suggest(project, requestFor(name, height));
        QVERIFY(passes(project));
        QVERIFY(std::ssize(rods) <= fewestInAGrid(height, passes));
        QVERIFY(rods.front().values.number("height") <= height);
        QVERIFY(suggest(project, requestFor(name, height)).empty());
    }
}

TEST_CASE(anEfficiencyTakesNoMoreRodsThanTheBestGrid) {
    const auto passes = [](const Project& project) {
        return solveStrikes(sceneOf(project), Accuracy::Fine, Progress()).site.interceptedShare >= 0.99;
    };
    Project project = projectOf({bareHall()});
    const std::vector<Object> rods = suggest(project, requestFor("efficiency", 2).set("efficiency", 99.0));
    QVERIFY(passes(project));
    QVERIFY(std::ssize(rods) <= fewestInAGrid(2, passes));
}

TEST_CASE(rodsStandOnATurnedRoofAndProtectOnlyWhatIsNamed) {
    const Vec3 place{512'345.678, 5'712'345.678, 0};
    Project project =
        projectOf({box("Barn", place, {30, 14, 6}, R"("roof": "gable", "roof_height": 4, "rotation_deg": 31)"),
                   box("Shed", place + east * 90, {8, 8, 4}), rod("Rod 1", place + north * 90, 3)});
    const std::vector<Object> rods =
        suggest(project, requestFor("II", 3).set("objects", Texts{"Barn"}).set("places", "edges"));
    for (const Object& rod : rods) {
        const Vec3 foot = Frame{place}.turned(up, 31).toLocal(toPoint(rod.values.numbers("position")));
        VERIFY_NEAR(foot.z, 10 - std::abs(foot.y) * 4 / 7, 0.003);
        QVERIFY(std::abs(foot.y) < 0.002 || std::abs(foot.y) > 6.998 || std::abs(foot.x) > 14.998);
        QVERIFY(rod.name() != "Rod 1");
    }
    const ProtectedSite site(withSphere(project, "II"));
    QVERIFY(site.protects("Barn") && !site.protects("Shed"));
}

TEST_CASE(mastsKeepTheirClearanceAndTheirArea) {
    Project project = projectOf({object("cylinder", "Tank", {}, R"("radius": 5, "height": 6)")});
    const Values request =
        requestFor("IV", 30).set("places", "ground").set("clearance", 4.0).set("area", Rows{{2, -20}, {30, 20}});
    for (const Object& mast : suggest(project, request)) {
        const Vec3 foot = toPoint(mast.values.numbers("position"));
        QVERIFY(foot.z == 0 && foot.x >= 2 && length(foot) > 8.99);
    }
    QCOMPARE(project.objects.size(), 2U);
    QVERIFY(ProtectedSite(withSphere(project, "IV")).protects("Tank"));
}

TEST_CASE(rodsKeepOffPanelsFluesAndNoGoAreasAndComeFromStock) {
    Project project = projectOf(meshedRoofWith(
        {object("solar-array", "Panels", {-6, 0, 8}, R"("length": 8, "width": 6, "tilt_deg": 0)"),
         object("flue", "Flue", {8, 0, 8}, R"("method": "angle")"),
         object("no-go-area", "Walkway", up * 8, R"("footprint": [[-15, -7.5], [15, -7.5], [15, 0], [-15, 0]])")}));
    const Scene bare = sceneOf(project);
    const Numbers stock{2, 3, 5};
    for (const Object& rod :
         suggest(project, requestFor("III", 5).set("stock", stock).set("margin", 0.3).set("gap", 1.0))) {
        const Vec3 foot = toPoint(rod.values.numbers("position"));
        QVERIFY(rod.host() == "Hall" && foot.y > 0 && isAmong(rod.values.number("height"), stock));
        QVERIFY(bare.find("Panels")->bounds.planDistance(foot) > 0.999 && length(foot - Vec3{8, 0, 8}) > 1.24);
    }
    QVERIFY(compliesWith("III", project));
    for (Object& each : project.objects)
        if (each.type->key == "rod")
            each.values.set("height", each.values.number("height") - 0.3);
    QVERIFY(compliesWith("III", project));
}

TEST_CASE(replacingKeepsTheRodsThatStayOrHoldAWire) {
    Project project =
        projectOf(meshedRoofWith({box("Chiller", up * 8, {2, 2, 1}, R"("no_rods": true)"), rod("Old", {15, 0, 8}, 1),
                                  object("rod", "Kept", {-15, 0, 8}, R"("height": 1, "stays": true)"),
                                  rod("Post", {15, 7, 8}, 1), wire("Stay", {15, 7, 9}, {15, 5, 8})}));
    QCOMPARE(suggest(project, requestFor("IV", 3).set("replace", true)).size(), 1U);
    QVERIFY(project.find("Old") == nullptr && project.find("Kept") != nullptr && project.find("Post") != nullptr);
    QVERIFY(compliesWith("IV", project));
}

TEST_CASE(mastsWithAWireServeWhereRodsMayNotStand) {
    Project project = projectOf({box("Store", {}, {40, 6, 4}, R"("no_rods": true)")});
    const std::vector<Object> masts =
        suggest(project, requestFor("IV", 4).set("places", "both").set("wires", true).set("mast_height", 10.0));
    QCOMPARE(masts.size(), 2U);
    QCOMPARE(project.objects.back().type->key, "wire");
    QVERIFY(compliesWith("IV", project) && sceneOf(project).warnings.empty());
}

TEST_CASE(whatCannotBeDoneIsSaid) {
    Project unmeshed = projectOf({box("Hall", {}, {30, 30, 8}, R"("method": "mesh")")});
    VERIFY_REFUSED(suggest(unmeshed, requestFor("III", 3)), "Lay a mesh of at most 15 m");
    Project hall = projectOf({bareHall()});
    VERIFY_REFUSED(suggest(hall, requestFor("III", 3).set("stock", Numbers{4, 5})),
                   "no height of at most 3 m is in stock");
    Project tower = projectOf({box("Tower", {}, {10, 10, 70})});
    VERIFY_REFUSED(suggest(tower, requestFor("I", 3)), "Allow taller rods or other places");
    VERIFY_REFUSED(suggest(tower, requestFor("I", 3).set("objects", Texts{"Towr"})), R"(Did you mean "Tower"?)");
    VERIFY_REFUSED(suggest(tower, requestFor("I", 3).set("area", Rows{{50, 50}, {60, 60}})),
                   "no place where a rod may stand");
    Project mast = projectOf({rod("Mast", {}, 9)});
    VERIFY_REFUSED(suggest(mast, requestFor("I", 3)), "no structure to protect");
}

TEST_CASE(theSearchCanBeCancelled) {
    Project project = projectOf({bareHall()});
    Progress progress([&](double fraction) {
        if (fraction > 0.01)
            progress.cancel();
    });
    QVERIFY_THROWS_EXCEPTION(Cancelled, suggest(project, requestFor("I", 1), progress));
}

} // namespace
} // namespace fulmen
