#include "core/io/overrides.h"
#include "core/scene/edits.h"
#include "core/scene/grounding.h"
#include "core/scene/host_choice.h"
#include "core/scene/placement.h"
#include "tests/support/checks.h"
#include "tests/support/scenes.h"

namespace fulmen {
namespace {

std::string rodOn(const std::string& name, const std::string& host, const Vec3& foot) {
    return object("rod", name, foot, R"("height": 2, "on": ")" + host + '"');
}

Project roofWithPlant() {
    return projectOf({box("Hall", {}, {40, 20, 10}), box("Chiller", {5, 0, 10}, {4, 2, 2}, R"("on": "Hall")"),
                      rodOn("Top", "Chiller", {6, 0, 12}), rodOn("Corner", "Hall", {20, 10, 10}),
                      R"({"type": "roof-mesh", "name": "Mesh", "on": "Hall"})"});
}

Project edited(const Project& before, const Texts& assignments, Texts* remarks = nullptr) {
    Project after = before;
    for (const std::string& assignment : assignments)
        applyOverride(after, assignment);
    const Texts said = followEdit(before, after);
    if (remarks != nullptr)
        *remarks = said;
    after.check();
    return after;
}

Numbers positionOf(const Project& project, const std::string& name) {
    return project.find(name)->values.numbers("position");
}

bool warnsOf(const Objects& objects, const std::string& words) {
    return std::ranges::any_of(sceneOf(objects).warnings,
                               [&](const std::string& line) { return line.starts_with(words); });
}

TEST_CASE(aStackRisesMovesAndTurnsWithItsHost) {
    const Project moved = edited(roofWithPlant(), {"Hall.size.z=14", "Hall.position=100,0,1", "Hall.rotation_deg=90"});
    QCOMPARE(positionOf(moved, "Chiller"), (Numbers{100, 5, 15}));
    QCOMPARE(moved.find("Chiller")->values.number("rotation_deg"), 90.0);
    QCOMPARE(positionOf(moved, "Top"), (Numbers{100, 6, 17}));
    QCOMPARE(positionOf(moved, "Corner"), (Numbers{90, 20, 15}));
    const Texts warnings = sceneOf(moved).warnings;
    QVERIFY(warnings.size() == 1 && warnings[0].starts_with(R"("Hall" floats 1.0 m above the ground)"));
}

TEST_CASE(whatAnEditMovesByItselfIsNotMovedTwice) {
    const Project before = roofWithPlant();
    Project after = before;
    for (Object& each : after.objects)
        turnAbout(each, {5, 0, 0}, 90);
    const Project turned = after;
    followEdit(before, after);
    QVERIFY(after == turned);
}

TEST_CASE(draggingACornerTakesItsRodAlongAndLeavesThePlant) {
    const Project longer = edited(roofWithPlant(), {"Hall.size.x=50", "Hall.position.x=5"});
    QCOMPARE(positionOf(longer, "Corner"), (Numbers{30, 10, 10}));
    QCOMPARE(positionOf(longer, "Chiller"), (Numbers{5, 0, 10}));
}

TEST_CASE(zFollowsAPitchedRoofAParapetAndADome) {
    const Project barn =
        projectOf({box("Barn", {}, {20, 10, 5}, R"("roof": "gable", "roof_height": 4)"),
                   rodOn("Rod", "Barn", {0, 2.5, 0}), rodOn("Eave", "Barn", {0, 5, 0}),
                   object("dome", "Dome", {50, 0, 0}, R"("radius": 10)"), rodOn("Side", "Dome", {56, 0, 0})});
    QCOMPARE(positionOf(barn, "Rod")[2], 7.0);
    VERIFY_NEAR(positionOf(barn, "Side")[2], 8, 0.05);
    QCOMPARE(positionOf(edited(barn, {"Barn.roof_height=6"}), "Rod")[2], 8.0);
    const Project flat = edited(barn, {"Barn.roof=flat", "Barn.parapet_height=1"});
    QCOMPARE(positionOf(flat, "Rod")[2], 5.0);
    QCOMPARE(positionOf(flat, "Eave")[2], 6.0);
}

TEST_CASE(aTypedZIsPutBackWithARemark) {
    Texts remarks;
    QCOMPARE(positionOf(edited(roofWithPlant(), {"Chiller.position.z=3"}, &remarks), "Chiller")[2], 10.0);
    QVERIFY(remarks.size() == 1 && remarks[0].starts_with(R"("Chiller" stands on "Hall")"));
}

TEST_CASE(aWireFollowsOnlyTheMastThatChanges) {
    const Project site =
        projectOf({rod("West", {-20, 0, 0}, 20), rod("East", {20, 0, 0}, 20), wire("Wire", {-20, 0, 20}, {20, 0, 20})});
    for (const char* host : {"", "West", "East"}) {
        const Project lowered =
            edited(edited(site, {std::string("Wire.on=") + host}), {"West.height=15", "West.position.y=3"});
        QCOMPARE(lowered.find("Wire")->values.rows("points"), (Rows{{-20, 3, 15}, {20, 0, 20}}));
    }
}

TEST_CASE(randomEditsOfAHostLeaveEverythingSeatedAndCanBeTakenBack) {
    Dice dice(19);
    for (int round = 0; round < 40; ++round) {
        Project start = roofWithPlant();
        objectNamed(start, "Hall").values.set("roof", round % 2 == 0 ? "flat" : "hip");
        seatOnHosts(start);
        const Vec3 place = dice.within({{-5e5, -5e6, 0}, {5e5, 5e6, 0}});
        const Project moved =
            edited(start, {"Hall.position.x=" + std::to_string(place.x), "Hall.position.y=" + std::to_string(place.y),
                           "Hall.rotation_deg=" + std::to_string(dice.between(-180, 180)),
                           "Hall.size.z=" + std::to_string(dice.between(3, 40))});
        const Scene scene = sceneOf(moved);
        QCOMPARE(scene.warnings, Texts{});
        const Project back = edited(moved, {"Hall.position=0,0,0", "Hall.rotation_deg=0", "Hall.size.z=10"});
        for (const char* name : {"Chiller", "Top", "Corner"}) {
            VERIFY_NEAR(scene.find(name)->bounds.min.z, positionOf(moved, name)[2], 1e-4);
            QVERIFY(length(toPoint(positionOf(back, name)) - toPoint(positionOf(start, name))) < 1e-4);
        }
    }
}

TEST_CASE(copiesAndRemovalTakeTheWholeStack) {
    Project project = roofWithPlant();
    QCOMPARE(copyObjects(project, {"Hall"}, {east * 60}).size(), 5U);
    QCOMPARE(project.find("Top 2")->host(), "Chiller 2");
    QCOMPARE(positionOf(project, "Top 2"), (Numbers{66, 0, 12}));
    removeObjects(project, {"Hall 2"});
    QVERIFY(project == roofWithPlant());
}

TEST_CASE(faultyHostsAreRefused) {
    const std::string hall = box("Hall", {}, {9, 9, 9});
    VERIFY_REFUSED(projectOf({rodOn("A", "B", {}), rodOn("B", "A", {})}), R"(a ring: "A" on "B" on "A")");
    VERIFY_REFUSED(projectOf({rodOn("A", "A", {})}), "cannot stand on itself");
    VERIFY_REFUSED(projectOf({hall, rodOn("A", "Hal", {})}), R"(Did you mean "Hall"?)");
    VERIFY_REFUSED(projectOf({wire("Wire", {}, up), rodOn("A", "Wire", {})}), "no surface to build on");
    Objects tower{rod("0", {}, 1)};
    while (tower.size() <= mostStacked)
        tower.push_back(rodOn(std::to_string(tower.size()), std::to_string(tower.size() - 1), {}));
    VERIFY_REFUSED(projectOf(tower), "at most 20 objects");
}

TEST_CASE(whatIsBuriedOrFloatsIsNamed) {
    const std::string hall = box("Hall", {}, {40, 20, 10});
    QVERIFY(warnsOf({hall, box("Chiller", {5, 0, 6}, {4, 2, 2})}, R"("Chiller" is buried in "Hall")"));
    QVERIFY(warnsOf({hall, rod("Rod", {5, 0, 8}, 4)}, R"("Rod" is buried 2.0 m deep in "Hall")"));
    QVERIFY(warnsOf({hall, rod("Rod", {5, 0, 13}, 1)}, R"("Rod" floats 3.0 m above "Hall")"));
    QVERIFY(warnsOf({box("Barn", {}, {20, 10, 5}, R"("roof": "gable")"), rod("Rod", {0, 4, 7}, 1)}, R"("Rod" floats)"));
    QVERIFY(warnsOf({hall, rodOn("Rod", "Hall", {30, 0, 10})}, R"("Rod": it is not over its host)"));
    QVERIFY(
        warnsOf({rod("Mast", {}, 9), wire("Wire", {0, 0, 9}, {9, 0, 9})}, R"("Wire" floats: nothing holds its last)"));
}

TEST_CASE(ordinaryWaysOfBuildingDrawNoWarning) {
    const Scene scene =
        sceneOf({box("Hall", {}, {40, 20, 10}), rod("On a wall", {20, 0, 7}, 5), rod("On the roof", {0, 0, 10}, 2),
                 object("cylinder", "Chimney", {9, 0, 0}, R"("radius": 1, "height": 30)"),
                 box("Canopy", {-22, 0, 4}, {4, 6, 0.3}), box("Wing", {0, 12, 0}, {10, 10, 6}),
                 object("solar-array", "Panels", {-10, 0, 10}, R"("length": 8, "width": 8)"),
                 wire("Down", {20, 10, 10}, {20, 10, 0})});
    QCOMPARE(scene.warnings, Texts{});
}

TEST_CASE(oldObjectsFindTheirHosts) {
    Project project = projectOf({box("Hall", {}, {40, 20, 14}), box("Chiller", {5, 0, 10}, {4, 2, 2}),
                                 rod("Top", {5, 0, 12}, 1), rod("Lost", {50, 0, 3}, 1), rod("Mast", {-30, 0, 0}, 20)});
    const Project before = project;
    standOnWhatIsBelow(project, sceneOf(before), objectNames(before));
    followEdit(before, project);
    QCOMPARE(mapped(project.objects, &Object::host), (Texts{"", "Hall", "Chiller", "", ""}));
    QCOMPARE(positionOf(project, "Top")[2], 16.0);
    QCOMPARE(sceneOf(project).warnings, Texts{});
}

TEST_CASE(droppingOntoTheGroundLeavesTheHost) {
    Project project = roofWithPlant();
    dropOntoGround(project, sceneOf(project), {"Chiller"});
    followEdit(roofWithPlant(), project);
    QVERIFY(project.find("Chiller")->host().empty());
    QCOMPARE(positionOf(project, "Top")[2], 2.0);
}

} // namespace
} // namespace fulmen
