#include "core/geometry/polygon.h"
#include "core/scene/display_mesh.h"
#include "core/scene/scene_index.h"
#include "tests/support/checks.h"
#include "tests/support/scenes.h"

namespace fulmen {
namespace {

Body bodyOf(const Objects& objects) {
    return sceneOf(objects).bodies.back();
}

double areaOf(const Mesh& mesh) {
    double area = 0;
    for (std::size_t i = 0; i < mesh.triangles.size(); ++i) {
        const auto corners = mesh.corners(i);
        area += length(areaVector({corners.begin(), corners.end()}));
    }
    return area;
}

double wireLength(const Element& element) {
    double total = 0;
    for (const Capsule& capsule : element.capsules)
        total += length(capsule.to - capsule.from);
    return total;
}

const Element& elementOf(const Body& body, const std::string& part, const std::string& name = {}) {
    const auto& all = body.shape.elements;
    const auto found =
        std::ranges::find_if(all, [&](const Element& element) { return element.part == part && element.name == name; });
    return all.at(static_cast<std::size_t>(found - all.begin()));
}

Vec3 tipOf(const std::string& keys, const std::string& blade = "blade 1") {
    return elementOf(bodyOf({turbine("T", keys)}), blade, "tip receptor").mesh.vertices.back();
}

std::string meshOn(const std::string& host, const std::string& more = {}) {
    return R"({"type": "roof-mesh", "name": "Mesh", "on": ")" + host + '"' + more + "}";
}

TEST_CASE(roofsHaveTheirAreas) {
    const auto areaWith = [](const std::string& roof) {
        return areaOf(bodyOf({box("B", {}, {20, 8, 5}, roof)}).shape.elements[0].mesh);
    };
    const double wallsAndFloor = 56 * 5 + 160;
    VERIFY_NEAR(areaWith(R"("rotation_deg": 17)"), wallsAndFloor + 160, 1e-9);
    VERIFY_NEAR(areaWith(R"("roof": "gable")"), wallsAndFloor + 200 + 24, 1e-9);
    VERIFY_NEAR(areaWith(R"("roof": "hip")"), wallsAndFloor + 200, 1e-9);
    VERIFY_NEAR(areaWith(R"("roof": "gable", "ridge": "short", "roof_height": 7.5)"), wallsAndFloor + 200 + 150, 1e-9);
}

TEST_CASE(aCourtyardHasWallsAndNoRoof) {
    const Body body = bodyOf({object("building", "B", {}, R"("footprint": [[0, 0], [30, 0], [30, 30], [0, 30], [0, 0]],
        "courtyards": [[[10, 10], [20, 10], [20, 20], [10, 20]]], "height": 6)")});
    VERIFY_NEAR(areaOf(body.shape.elements[0].mesh), 2 * 800.0 + 160 * 6, 1e-9);
}

TEST_CASE(roundShapesHaveTheirAreasAndBounds) {
    VERIFY_NEAR(areaOf(bodyOf({object("dome", "D", {}, R"("radius": 10)")}).shape.elements[0].mesh), 300 * pi, 2);
    VERIFY_NEAR(areaOf(bodyOf({object("cylinder", "C", {}, R"("radius": 3, "height": 4, "top_radius": 0)")})
                           .shape.elements[0]
                           .mesh),
                24 * pi, 0.1);
    const Box bounds = bodyOf({rod("R", {1, 2, 10}, 4, 0.5)}).bounds;
    QCOMPARE(bounds.min, (Vec3{0.5, 1.5, 10}));
    QCOMPARE(bounds.max, (Vec3{1.5, 2.5, 14}));
}

TEST_CASE(aMeshFollowsItsRoof) {
    const Body flat = bodyOf({box("B", {100, 0, 0}, {30, 25, 10}, R"("rotation_deg": 40)"), meshOn("B")});
    VERIFY_NEAR(wireLength(flat.shape.elements[0]), 4 * 30.0 + 4 * 25, 1e-6);
    VERIFY_NEAR(flat.bounds.max.z, 10.1, 1e-9);
    const Body gable = bodyOf({box("B", {}, {20, 8, 5}, R"("roof": "gable")"), meshOn("B")});
    VERIFY_NEAR(wireLength(gable.shape.elements[0]), 3 * 20.0 + 3 * 10, 1e-6);
    VERIFY_REFUSED(bodyOf({rod("R", {}, 3), meshOn("R")}), "without a roof");
    VERIFY_REFUSED(bodyOf({box("Hall", {}, {9, 9, 9}), meshOn("Hal")}), R"(Did you mean "Hall")");
}

TEST_CASE(theRotorTurnsAndLeansAsDocumented) {
    const auto isAt = [](const Vec3& found, const Vec3& expected) { return length(found - expected) < 1e-9; };
    const double lean = radians(5);
    QVERIFY(isAt(tipOf(""), {0, -5.4, 160}));
    QVERIFY(isAt(tipOf(R"("rotor_angle_deg": 90)"), {60, -5.4, 100}));
    QVERIFY(isAt(tipOf(R"("rotor_angle_deg": 240)", "blade 2"), {0, -5.4, 160}));
    QVERIFY(isAt(tipOf(R"("yaw_deg": 90, "prebend": 3)"), {8.4, 0, 160}));
    QVERIFY(isAt(tipOf(R"("cone_deg": 5)"), {0, -5.4 - 60 * std::sin(lean), 100 + 60 * std::cos(lean)}));
    QVERIFY(isAt(tipOf(R"("tilt_deg": 5)"), {0, -5.4 + 60 * std::sin(lean), 100 + 60 * std::cos(lean)}));
}

TEST_CASE(pitchFeathersTheBlade) {
    const auto sizeAt = [](const char* keys) {
        return elementOf(bodyOf({turbine("T", keys)}), "blade 1", "shell").bounds().size();
    };
    VERIFY_NEAR(sizeAt(R"("twist_deg": 0)").x, 4.08, 0.1);
    VERIFY_NEAR(sizeAt(R"("twist_deg": 0, "pitch_deg": 90)").y, 4.08, 0.1);
    VERIFY_REFUSED(bodyOf({object("turbine", "T", {}, R"("hub_height": 50, "rotor_diameter": 120)")}),
                   "hit the ground");
}

TEST_CASE(latticeTowersHaveTheirShapes) {
    const Body pylon = bodyOf({object("lattice-tower", "P", {}, R"("height": 50)")});
    VERIFY_NEAR(elementOf(pylon, "shaft").bounds().size().x, 10, 0.2);
    VERIFY_NEAR(elementOf(pylon, "cross-arms").bounds().max.x, 10.5, 0.1);
    const Body mast = bodyOf({object("lattice-tower", "M", {}, R"("shape": "met-mast")")});
    QCOMPARE(mast.bounds.max.z, 82.0);
    QCOMPARE(elementOf(mast, "rod").role, Role::AirTermination);
    VERIFY_REFUSED(
        bodyOf({object("lattice-tower", "P", {}, R"("cross_arms": [{"height": 41, "left": 3, "right": 0}])")}),
        "above the top");
}

TEST_CASE(aLineKeepsItsSpansAndOffsetsRoundABend) {
    const Body line = bodyOf({R"({"type": "line", "name": "L", "route": [[0, 0], [500, 0], [500, 200]],
        "phases": [{"offset": 8, "height": 20, "sag": 6}], "shield_wires": []})"});
    QCOMPARE(line.shape.tips.size(), 4U);
    const Polyline expected{{0, -8, 20}, {250, -8, 20}, {508, -8, 20}, {508, 200, 20}};
    for (std::size_t i = 0; i < expected.size(); ++i)
        VERIFY_NEAR(length(line.shape.tips[i] - expected[i]), 0, 1e-9);
    VERIFY_NEAR(elementOf(line, "phase 1").bounds().min.z, 13.99, 1e-9);
    QCOMPARE(elementOf(line, "phase 1").role, Role::Structure);
    QCOMPARE(elementOf(line, "towers", "tower 4").role, Role::AirTermination);
    VERIFY_REFUSED(bodyOf({R"({"type": "line", "name": "L", "route": [[0, 0], [1e7, 0]]})"}), "1000 towers");
}

TEST_CASE(implausibleSitesAreRefusedOrWarnedOf) {
    VERIFY_REFUSED(sceneOf({rod("Here", {}, 5), rod("There", {5e5, 5e6, 0}, 5)}), "km across");
    QVERIFY(sceneOf({rod("Buried", {0, 0, -9}, 5)}).warnings.at(0).find("below the ground") != std::string::npos);
    QVERIFY(sceneOf({wire("Slack", up * 10, {90, 0, 10}, 0.005, 15)}).warnings.at(0).find("runs into") !=
            std::string::npos);
    QVERIFY(sceneOf({wire("Stay", {}, {9, 0, 10}), rod("Mast", {9, 0, 0}, 10)}).warnings.empty());
}

TEST_CASE(displayPiecesKeepTheAreaAndTheSpacing) {
    const Scene scene = sceneOf({box("B", {0, 0, 1}, {37, 3, 11}, R"("roof": "hip")")});
    const Mesh mesh = displayPieces(scene, 0.7, Progress()).at(0).mesh;
    VERIFY_NEAR(areaOf(mesh), areaOf(scene.bodies[0].shape.elements[0].mesh), 1e-6);
    for (const auto& [a, b, c] : mesh.triangles)
        QVERIFY(length(mesh.vertices[a] - mesh.vertices[c]) < 2.2);
}

TEST_CASE(pickingFindsThinRodsAndLooksThroughWhatIsIgnored) {
    const Vec3 centre{512345, 5712345, 0};
    const SceneIndex index(std::make_shared<Scene>(sceneOf(hallWithRods(centre))));
    const Sight atCorner{centre + Vec3{19.9, 19.9, 500}, -up, 0.3};
    QCOMPARE(index.pick(atCorner).value_or(ScenePick{}).body, 1U);
    QCOMPARE(index.pick(atCorner, {"Rod 1"}).value_or(ScenePick{}).point.z, 10.0);
    QVERIFY(!index.pick(atCorner, {"Rod 1", "Hall"}));
}

} // namespace
} // namespace fulmen
