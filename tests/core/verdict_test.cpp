#include "tests/support/checks.h"
#include "tests/support/protected_site.h"

namespace fulmen {
namespace {

ProtectedSite judged(const Objects& objects, const Value& sphere, const std::string& lightning = "{}") {
    return ProtectedSite(withSphere(projectOf(objects, lightning), sphere));
}

TEST_CASE(aRoofUnderTheSagIsJudgedToTheMillimetre) {
    for (const ProtectionLevel& level : protectionLevels) {
        const double radius = level.sphereRadius;
        const double lowest = 12 - 0.0005 - radius + std::sqrt(std::pow(radius + 0.0005, 2) - 200);
        for (const double excess : {-0.003, 0.0, 0.003}) {
            Objects objects{box("Box", {0.3, -0.2, 0}, {3, 3, lowest + excess})};
            for (int i = 0; i < 4; ++i)
                objects.push_back(
                    rod("Mast " + std::to_string(i), Frame{}.turned(up, 90 * i).point({10, 10, 0}), 12, 0.0005));
            QCOMPARE(judged(objects, std::string(level.name)).protects("Box"), excess < 0);
        }
    }
}

// A law with another distance to the ground must not change the sphere.
TEST_CASE(aCornerBesideAMastIsJudgedToTheMillimetre) {
    const double limit = std::sqrt(20 * 70) - std::sqrt(5 * 85);
    for (const char* lightning : {"{}", R"({"striking_distance": "armstrong-whitehead"})"})
        for (const double excess : {-0.005, 0.005}) {
            const double corner = (limit + excess) / std::numbers::sqrt2;
            const ProtectedSite site = judged(
                {rod("Mast", {}, 20, 0.0005), box("Hut", {corner - 1, corner - 1, 0}, {2, 2, 5})}, "III", lightning);
            QCOMPARE(site.protects("Hut"), excess < 0);
            VERIFY_NEAR(site.protection.verdictOn("Hut")->reach, 45, 0.2);
        }
}

TEST_CASE(aTallNeighbourShieldsAlthoughItMakesNoZone) {
    const ProtectedSite site = judged({box("Tower", {}, {20, 20, 40}), box("Shed", {13, 0, 0}, {4, 4, 3})}, "II");
    QVERIFY(site.protects("Shed") && !site.protects("Tower"));
    QCOMPARE(site.protection.zone.at({13, 0, 0}).depth, 0.0);
    QVERIFY(site.protection.warnings.at(0).starts_with("There is no air termination"));
}

TEST_CASE(anExposedObjectHasAClearSphereAndAProtectedOneNone) {
    std::array<int, 2> outcomes{};
    for (unsigned seed = 1; seed <= 12; ++seed) {
        Dice dice(seed);
        const double radius = dice.between(20, 60);
        Objects objects = randomSite(seed);
        for (int i = 0; i < 4; ++i)
            objects.push_back(box("Hut " + std::to_string(i), dice.within({{-45, -45, 0}, {45, 45, 0}}),
                                  dice.within({{2, 2, 1}, {6, 6, 7}})));
        const ProtectedSite site = judged(objects, radius);
        const Surface& surface = site.solver.model().surface;
        for (const Verdict& verdict : site.protection.verdicts) {
            const std::optional<Vec3> centre = site.protection.touchingSphere(verdict);
            outcomes[centre ? 1 : 0] += verdict.hasStructure ? 1 : 0;
            if (centre)
                QVERIFY(centre->z > radius - 0.02 &&
                        surface.tree.nearest(*centre - surface.origin).extent > radius - 0.02);
        }
        for (int i = 0; i < 100'000; ++i) {
            const Hit hit =
                surface.tree.drop(inPlan(dice.within(surface.tree.bounds().grown(radius))), radius, {radius});
            if (hit.primitive != Hit::nothing)
                QVERIFY(
                    site.protection
                        .verdicts[surface.elements[surface.links[static_cast<std::size_t>(hit.primitive)].element].body]
                        .isTouchedBy(radius));
        }
    }
    QVERIFY(outcomes[0] > 10 && outcomes[1] > 10);
}

TEST_CASE(theLargestSphereIsThatOfTheLargestCurrent) {
    const double currentKa = child(strikesOf(hallWithRods()).site, "Hall").maxCurrentKa;
    const double reach = judged(hallWithRods(), "I").protection.verdictOn("Hall")->reach;
    VERIFY_NEAR(reach, StrikingDistance().radius(currentKa), 0.002 * reach);
}

TEST_CASE(theTouchMapIsRedWhereTheSphereRestsOnTheRoof) {
    ProtectedSite site = judged(hallWithRods(), "III");
    const TouchMap map = mapTouches(site.solver, site.protection, Accuracy::Normal, Progress());
    const Polyline& vertices = map.pieces[0].mesh.vertices;
    for (std::size_t i = 0; i < vertices.size(); ++i) {
        const Vec3 folded{std::abs(vertices[i].x), std::abs(vertices[i].y), 0};
        const double beyond = length(folded - Vec3{20, 20, 0}) - std::sqrt(4 * 86);
        if (vertices[i].z == 10 && std::max(folded.x, folded.y) < 19 && std::abs(beyond) > 2 * map.distance)
            QCOMPARE(map.touch[0][i] > 0.5F, beyond > 0);
    }
}

// Edosa 3.3 rounds the current, and so prints 29.07 m.
TEST_CASE(ieee998GivesTheRadiusFromTheInsulation) {
    const auto sphereOf = [](const Values& given) { return rollingSphere(settingsFrom<ProtectionSettings>(given)); };
    Values values = Values(schemaOf<ProtectionSettings>())
                        .set("sphere", "ieee-998")
                        .set("bil_kv", 1175.0)
                        .set("surge_impedance_ohm", 355.0);
    VERIFY_NEAR(sphereOf(values).radius, 29.07, 0.01);
    QVERIFY(sphereOf(values).source.find("7.28 kA") != std::string::npos);
    VERIFY_NEAR(sphereOf(values.set("shielded_by", "masts")).radius, 1.2 * 29.07, 0.012);
    VERIFY_REFUSED(sphereOf(values.set("bil_kv", 10.0)), "Check their units");
}

TEST_CASE(theAnglesConeHasTheSectionOfTheZone) {
    for (const auto& [height, radius] : {std::pair{2.0, 20.0}, {10, 20}, {30, 45}, {60, 60}}) {
        const double reach = std::sqrt(height * (2 * radius - height));
        double section = 0;
        for (int i = 0; i < 10'000; ++i)
            section += (radius - std::sqrt(radius * radius - std::pow(reach * (i + 0.5) / 10'000, 2))) * reach / 10'000;
        VERIFY_NEAR(height * height * std::tan(radians(protectiveAngleDeg(height, radius).value_or(0))) / 2, section,
                    1e-4 * section);
    }
    QCOMPARE(protectiveAngleDeg(0.5, 20), protectiveAngleDeg(2, 20));
    QVERIFY(!protectiveAngleDeg(21, 20));
}

TEST_CASE(theAngleAndTheMeshStandBesideTheSphere) {
    // A tip 10 m above its plane has 45.2° at level I.
    const auto angleCheck = [](double distance, double floor) {
        Objects objects{box("Unit", {distance - 0.5, 0, floor}, {1, 0.01, 2}), rod("Rod", up * floor, 10)};
        if (floor > 0)
            objects.push_back(box("Roof", {}, {40, 40, floor}));
        return judged(objects, "I").protection.verdicts[0].angleCheck;
    };
    for (const double floor : {0, 9}) {
        QCOMPARE(angleCheck(8, floor), Check::Passes);
        QCOMPARE(angleCheck(8.2, floor), Check::Fails);
    }
    const Objects meshed{box("Hall", {}, {30, 30, 8}),
                         R"({"type": "roof-mesh", "name": "Mesh", "on": "Hall", "spacing": 10})"};
    QCOMPARE(judged(meshed, "I").protection.verdicts[0].meshCheck, Check::Fails);
    QCOMPARE(judged(meshed, "II").protection.verdicts[0].meshCheck, Check::Passes);
    QCOMPARE(judged(meshed, 30.0).protection.verdicts[0].meshCheck, Check::NotApplicable);
}

} // namespace
} // namespace fulmen
