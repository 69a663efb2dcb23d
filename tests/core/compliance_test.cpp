#include "core/scene/edits.h"
#include "core/zones/angle_method.h"
#include "tests/support/checks.h"
#include "tests/support/protected_site.h"

namespace fulmen {
namespace {

std::string meshOn(const std::string& host, double spacing) {
    return R"({"type": "roof-mesh", "name": "Mesh", "on": ")" + host + R"(", "spacing": )" + std::to_string(spacing) +
           '}';
}

std::string hallBy(const std::string& method, double height = 10) {
    return box("Hall", {}, {40, 20, height}, R"("method": ")" + method + '"');
}

ProtectedSite siteAt(const Value& sphere, const Objects& objects) {
    return ProtectedSite(withSphere(projectOf(objects), sphere));
}

std::string remedyAt(const char* level, const Objects& objects) {
    return siteAt(level, objects).protection.verdicts[0].remedy;
}

TEST_CASE(theChosenMethodGivesTheOneVerdict) {
    const ProtectedSite meshed = siteAt("III", {hallBy("mesh"), meshOn("Hall", 10)});
    QCOMPARE(meshed.protection.headline(), "Complies with level III");
    QCOMPARE(meshed.protection.strictestLevel().value_or(protectionLevels[0]).name, "II");
    QVERIFY(!meshed.protects("Hall") && !meshed.protection.touchingSphere(meshed.protection.verdicts[0]));
    QCOMPARE(remedyAt("III", {hallBy("mesh"), meshOn("Hall", 20)}), "Narrow its mesh to 15 m.");
    QCOMPARE(remedyAt("I", {hallBy("mesh")}), "Lay a mesh of at most 5 m on it.");
    QVERIFY(remedyAt("III", {hallBy("sphere"), meshOn("Hall", 10)}).starts_with("Judge it by its mesh"));
    QVERIFY(remedyAt("III", {hallBy("mesh", 61), meshOn("Hall", 10)}).starts_with("Above 60 m"));
}

TEST_CASE(onlyWhatFailsByItsOwnMethodIsRed) {
    const auto isRed = [](double spacing) {
        ProtectedSite site =
            siteAt("III", {hallBy("mesh"), box("Chiller", {5, 5, 10}, {4, 2, 2}), meshOn("Hall", spacing)});
        const TouchMap map = mapTouches(site.solver, site.protection, Accuracy::Draft, Progress());
        return mapped(map.touch, [](const std::vector<float>& piece) { return std::ranges::max(piece) > 0.5F; });
    };
    QCOMPARE(isRed(10), (std::vector{false, true, false}));
    QCOMPARE(isRed(20), (std::vector{true, true, false}));
}

TEST_CASE(aSmallRoofWithAnEdgeConductorIsOneCell) {
    const std::string edge = R"({"type": "roof-conductor", "name": "Edge", "on": "Hut"})";
    const std::string hut = box("Hut", {}, {15, 8, 3}, R"("method": "mesh", "rotation_deg": 30)");
    QVERIFY(remedyAt("III", {hut, edge}).empty());
    QVERIFY(!remedyAt("II", {hut, edge}).empty());
    QVERIFY(!remedyAt("III", {hut}).empty());
    // The mesh of the roof under it is no conductor on its edge.
    QVERIFY(!remedyAt("III", {box("Hatch", {0, 0, 10}, {0.5, 0.5, 0.4}, R"("method": "mesh")"), hallBy("mesh"),
                              meshOn("Hall", 10)})
                 .empty());
}

TEST_CASE(theAngleCountsFromTheRoofThatBothStandOn) {
    // A tip 10 m above its plane has 45.2° at level I, and the tower is taller than the method allows from the ground.
    const double reach = 8 * std::tan(radians(protectiveAngleDeg(10, 20).value_or(0)));
    for (const double excess : {-0.01, 0.01})
        QCOMPARE(
            remedyAt("I", {box("Unit", {reach + excess - 0.5, 0, 50}, {1, 0.01, 2}, R"("method": "angle")"),
                           box("Tower", {}, {40, 40, 50}), box("Plinth", up * 50, {1, 1, 3}), rod("Rod", up * 53, 7)})
                .empty(),
            excess < 0);
}

TEST_CASE(theAngleFindsAGapBetweenConesThatCoverAllCorners) {
    const double reach = 5 * std::tan(radians(protectiveAngleDeg(6, 45).value_or(0)));
    for (const double gap : {-0.06, 0.06}) {
        const Objects site{box("Duct", {0.37, 0, 0}, {2 * reach, 0.01, 1}, R"("method": "angle")"),
                           rod("West", east * -(reach + gap / 2), 6), rod("East", east * (reach + gap / 2), 6)};
        QCOMPARE(remedyAt("III", site).empty(), gap < 0);
    }
}

TEST_CASE(noRandomPointIsBareWhereTheAngleComplies) {
    Dice dice(7);
    std::array<int, 2> outcomes{};
    for (int round = 0; round < 60; ++round) {
        Objects objects{box("Shed", {}, {14, 9, 3})};
        for (int i = 0; i < 3; ++i)
            objects.push_back(
                rod("Mast " + std::to_string(i), dice.within({{-9, -7, 0}, {9, 7, 0}}), dice.between(6, 12)));
        const Scene scene = sceneOf(objects);
        const AngleCover cover(scene, scene.bodies[0], terminalsOf(scene), 45);
        const std::optional<Vec3> spot = cover.bareSpot(scene.bodies[0].shape.elements[0], Progress());
        ++outcomes[spot ? 1 : 0];
        QVERIFY(!spot || !cover.covers(*spot));
        for (int i = 0; i < 2000 && !spot; ++i)
            QVERIFY(cover.covers(dice.within({{-7, -4.5, 3}, {7, 4.5, 3}})));
    }
    QVERIFY(outcomes[0] > 5 && outcomes[1] > 5);
}

TEST_CASE(aPartMayHaveAMethodOfItsOwn) {
    Project project =
        projectOf({box("Hall", {}, {40, 40, 10}, R"("parapet_height": 0.5, "coping": "metal")"), meshOn("Hall", 10)});
    QVERIFY(ProtectedSite(project).protection.verdicts[0].fails());
    Values& hall = objectNamed(project, "Hall").values;
    setMethod(hall, Method::Mesh, "walls and roof");
    QVERIFY(!ProtectedSite(project).protection.verdicts[0].fails());
    hall.set("part_methods.angle", Texts{"walls and roof"});
    VERIFY_REFUSED(project.check(), "has two methods");
    hall.set("part_methods.angle", Texts{"copping"});
    QVERIFY(ProtectedSite(project).protection.warnings.back().find(R"(Did you mean "coping"?)") != std::string::npos);
}

TEST_CASE(aNeighbourGetsNoVerdictAndAnyOtherSphereJudgesAll) {
    const Objects objects{hallBy("mesh"), meshOn("Hall", 10),
                          box("Other", east * 60, {9, 9, 9}, R"("neighbour": true)")};
    QCOMPARE(siteAt("III", objects).protection.summary(), "The structure complies.");
    const ProtectedSite byRadius = siteAt(45.0, objects);
    QCOMPARE(byRadius.protection.headline(), "Does not comply");
    QVERIFY(byRadius.protection.warnings.back().starts_with("The mesh and the angle need a protection level"));
}

} // namespace
} // namespace fulmen
