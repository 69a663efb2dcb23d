#include "core/geometry/plan_outline.h"
#include "core/geometry/polygon.h"
#include "core/scene/edits.h"
#include "core/scene/roofs.h"
#include "core/scene/subject.h"
#include "tests/support/checks.h"
#include "tests/support/field_site.h"
#include "tests/support/import_site.h"
#include "tests/support/protected_site.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

constexpr const char* lOutline = R"("footprint": [[0, 0], [20, 0], [20, 8], [8, 8], [8, 20], [0, 20]], "height": 5)";

std::string lBuilding(const std::string& more) {
    return object("building", "B", {}, std::string(lOutline) + ", " + more);
}

std::string conductorOn(const std::string& host, const std::string& along) {
    return fmt::format(R"({{"type": "roof-conductor", "name": "C", "on": "{}", "along": "{}"}})", host, along);
}

Shape shapeOf(const Objects& objects) {
    return sceneOf(objects).bodies.back().shape;
}

double wireLengthOf(const Shape& shape) {
    return sumOf(shape.elements[0].capsules, [](const Capsule& wire) { return length(wire.to - wire.from); });
}

/// Of the triangles that are off the ground: in truth, and in plan.
std::pair<double, double> areasOf(const Mesh& mesh) {
    std::pair<double, double> areas;
    for (std::size_t i = 0; i < mesh.triangles.size(); ++i)
        if (const auto [a, b, c] = mesh.corners(i); std::max({a.z, b.z, c.z}) > 0) {
            areas.first += length(cross(b - a, c - a)) / 2;
            areas.second += std::abs(cross(b - a, c - a).z) / 2;
        }
    return areas;
}

bool isWatertight(const Mesh& mesh) {
    using Place = std::array<double, 3>;
    std::map<std::pair<Place, Place>, int> uses;
    for (std::size_t i = 0; i < mesh.triangles.size(); ++i)
        for (std::size_t k = 0; k < 3; ++k) {
            const Vec3 a = mesh.corners(i)[k];
            const Vec3 b = mesh.corners(i)[(k + 1) % 3];
            ++uses[std::minmax({Place{a.x, a.y, a.z}, Place{b.x, b.y, b.z}})];
        }
    return std::ranges::all_of(uses, [](const auto& edge) { return edge.second == 2; });
}

/// Columns of whole metres side by side, so that many sides meet at once.
std::vector<Polyline> steppedOutline(Dice& dice) {
    Polyline south;
    Polyline northSide;
    double x = 0;
    for (std::size_t column = 2 + dice.below(6); column > 0; --column) {
        const double low = -2.0 * static_cast<double>(1 + dice.below(5));
        const double high = 2.0 * static_cast<double>(1 + dice.below(5));
        const double end = x + 2.0 * static_cast<double>(1 + dice.below(4));
        south.insert(south.end(), {{x, low, 0}, {end, low, 0}});
        northSide.insert(northSide.end(), {{x, high, 0}, {end, high, 0}});
        x = end;
    }
    south.insert(south.end(), northSide.rbegin(), northSide.rend());
    if (dice.below(2) == 0)
        return {south};
    return {south, {{1, -1, 0}, {x - 1, -1, 0}, {x - 1, 1, 0}, {1, 1, 0}}};
}

std::vector<Polyline> starOutline(Dice& dice) {
    std::vector<Polyline> rings(1 + dice.below(2));
    for (std::size_t ring = 0; ring < rings.size(); ++ring)
        for (std::size_t i = 0, count = 6 + dice.below(14); i < count; ++i) {
            const double angleDeg = 360 * (static_cast<double>(i) + dice.between(0, 0.8)) / static_cast<double>(count);
            rings[ring].push_back(Frame{}.turned(up, angleDeg).x *
                                  (ring == 0 ? dice.between(8, 30) : dice.between(1, 4)));
        }
    return rings;
}

/// As drawn; or turned, and rounded as files and surveys round them.
std::vector<Polyline> randomOutline(unsigned seed) {
    Dice dice(seed);
    std::vector<Polyline> rings = seed % 5 == 0 ? starOutline(dice) : steppedOutline(dice);
    const Frame turned = Frame{}.turned(up, seed % 5 == 1 ? 0 : dice.between(0, 360));
    const double step = std::pow(10.0, -static_cast<double>(2 + dice.below(5)));
    for (Polyline& ring : rings)
        for (Vec3& corner : ring) {
            const Vec3 steps = turned.point(corner) / step;
            corner = Vec3{std::round(steps.x), std::round(steps.y), 0} * step;
        }
    return rings;
}

double planAreaWithin(const std::vector<Polyline>& rings) {
    return 2 * std::abs(areaVector(rings[0]).z) -
           sumOf(rings, [](const Polyline& ring) { return std::abs(areaVector(ring).z); });
}

Shape buildingOn(const std::vector<Polyline>& rings, const std::map<std::string, Value>& more) {
    const Rings rows = mapped(rings, [](const Polyline& ring) {
        return mapped(ring, [](const Vec3& corner) { return Numbers{corner.x, corner.y}; });
    });
    Project project;
    Values& values = project.objects.emplace_back(objectType("building")).values;
    values.set("name", "B").set("footprint", rows[0]).set("height", 5.0);
    values.set("courtyards", Rings(rows.begin() + 1, rows.end()));
    for (const auto& [key, value] : more)
        values.set(key, value);
    return sceneOf(project).bodies[0].shape;
}

unsigned outlineCount() {
    return std::max(400U, static_cast<unsigned>(qEnvironmentVariableIntValue("FULMEN_FUZZ_ROUNDS")));
}

TEST_CASE(anLHasTheRoofOfItsClosedForms) {
    const std::string hipped = lBuilding(R"("roof": "hip", "roof_form": "outline")");
    const std::string gabled = lBuilding(R"("roof": "gable", "roof_form": "outline")");
    const double walls = 80 * 5;
    const double hip = std::sqrt(4 * 4 + 4 * 4 + 3 * 3);
    VERIFY_NEAR(areasOf(shapeOf({hipped}).elements[0].mesh).first, walls + 256 * 1.25, 1e-9);
    VERIFY_NEAR(areasOf(shapeOf({gabled}).elements[0].mesh).first, walls + 256 * 1.25 + 2 * 12, 1e-9);
    VERIFY_NEAR(topAt(shapeOf({hipped}), {7, 6, 0}), 5 + 0.75 * 2, 1e-9);
    VERIFY_NEAR(topAt(shapeOf({hipped}), {19, 4, 0}), 5.75, 1e-9);
    VERIFY_NEAR(topAt(shapeOf({gabled}), {19, 4, 0}), 8, 1e-9);
    VERIFY_NEAR(wireLengthOf(shapeOf({hipped, conductorOn("B", "ridge")})), 2 * 12 + 5 * hip, 1e-9);
    VERIFY_NEAR(wireLengthOf(shapeOf({gabled, conductorOn("B", "ridge")})), 2 * 16 + hip, 1e-9);
    VERIFY_NEAR(wireLengthOf(shapeOf({gabled, conductorOn("B", "edge")})), 64 + 4 * 5, 1e-9);
    QVERIFY(shapeOf({hipped}).warnings.empty() && shapeOf({gabled}).warnings.empty());
}

TEST_CASE(aRoofOnAnyOutlineCoversItOnceAndIsWatertight) {
    for (unsigned seed = 0; seed < outlineCount(); ++seed) {
        const std::vector<Polyline> rings = randomOutline(seed);
        const bool isHipped = seed % 2 == 0;
        const Shape shape = within(fmt::format("seed {}", seed), [&] {
            return buildingOn(rings, {{"roof", isHipped ? "hip" : "gable"}, {"roof_form", "outline"}});
        });
        const Mesh& mesh = shape.elements[0].mesh;
        QVERIFY2(isWatertight(mesh), qPrintable(QString::number(seed)));
        VERIFY_NEAR(areasOf(mesh).second / planAreaWithin(rings), 1, 1e-6);
        VERIFY_NEAR(shape.bounds().max.z, 8, 1e-9);
        QVERIFY(std::ranges::none_of(mesh.vertices, [](const Vec3& vertex) { return vertex.z > 0 && vertex.z < 5; }));
        for (const Polyline& ring : isHipped ? rings : std::vector<Polyline>{})
            for (std::size_t i = 1; i < ring.size(); ++i)
                if (const double top = topAt(shape, mix(ring[i - 1], ring[i], 0.3)); top > 0)
                    VERIFY_NEAR(top, 5, 1e-3);
    }
}

// On a right-angled outline, the height goes with the largest square that fits around the place.
TEST_CASE(aHipRoofRisesWithTheDistanceFromItsWalls) {
    for (unsigned seed = 0; seed < 40; ++seed) {
        Dice dice(seed);
        const std::vector<Polyline> rings = steppedOutline(dice);
        const Shape shape = buildingOn(rings, {{"roof", "hip"}, {"roof_form", "outline"}});
        Numbers pitches;
        while (pitches.size() < 30) {
            const Vec3 place = dice.within(boundsOf(rings[0]));
            double distance = infinity;
            for (const Polyline& ring : rings)
                for (std::size_t i = 0; i < ring.size(); ++i) {
                    const Vec3 gap = nearestOnSegment(place, ring[i], ring[(i + 1) % ring.size()]) - place;
                    distance = std::min(distance, std::max(std::abs(gap.x), std::abs(gap.y)));
                }
            if (const double top = topAt(shape, place); top > 0)
                pitches.push_back((top - 5) / distance);
        }
        VERIFY_NEAR(std::ranges::max(pitches), std::ranges::min(pitches), 1e-6);
    }
}

TEST_CASE(aSpanningRoofStaysAndOnlyANewOneFollowsTheOutline) {
    const Project saved = projectOf({lBuilding(R"("roof": "gable")")});
    const Shape spanning = sceneOf(saved).bodies[0].shape;
    VERIFY_NEAR(topAt(spanning, {4, 10, 0}), 8, 1e-9);
    VERIFY_NEAR(topAt(spanning, {4, 4, 0}), 6.2, 1e-9);
    QVERIFY(spanning.warnings.at(0).find("roof_form") != std::string::npos && spanning.parts().empty());
    const Values& gabled = saved.objects[0].values;
    Values hipped = Values(gabled).set("roof", "hip");
    preferOutlineRoof(gabled, hipped);
    QVERIFY(!hasOutlineRoof(hipped));
    preferOutlineRoof(Values(gabled).set("roof", "flat"), hipped);
    QVERIFY(hasOutlineRoof(hipped));
}

TEST_CASE(whatCannotBeRoofedIsSaid) {
    Polyline round = circle({}, 50, 0, 201);
    VERIFY_REFUSED(buildingOn({round}, {{"roof", "hip"}, {"roof_form", "outline"}}), "at most 200 corners");
    round = circle({}, 50, 0, 200);
    const Shape cone = buildingOn({round}, {{"roof", "gable"}, {"roof_form", "outline"}});
    VERIFY_NEAR(topAt(cone, {25, 0, 0}), 6.5, 1e-3);
    QVERIFY(cone.warnings.at(0).find("no wing") != std::string::npos);
    VERIFY_REFUSED(shapeOf({lBuilding(R"("parapet_height": 1, "parapet_thickness": 4)")}), "leaves no roof");
    VERIFY_REFUSED(shapeOf({lBuilding(R"("parapet_height": 1, "roof": "hip")")}), "applies only when");
}

TEST_CASE(aShedRoofRisesToItsHighSide) {
    const std::string shed = box("B", {}, {20, 8, 5}, R"("roof": "shed", "roof_height": 2, "high_side": "west")");
    VERIFY_NEAR(topAt(shapeOf({shed}), {-5, 1, 0}), 6.5, 1e-9);
    VERIFY_NEAR(wireLengthOf(shapeOf({shed, conductorOn("B", "ridge")})), 8, 1e-9);
    VERIFY_NEAR(wireLengthOf(shapeOf({shed, conductorOn("B", "both")})), 16 + 2 * std::hypot(20, 2), 1e-9);
}

TEST_CASE(aParapetRunsRoundTheOutlineAndItsCourtyards) {
    const Shape shape = shapeOf({object("building", "B", {}, R"("footprint": [[0, 0], [30, 0], [30, 30], [0, 30]],
        "courtyards": [[[10, 10], [20, 10], [20, 20], [10, 20]]], "height": 6, "parapet_height": 1,
        "parapet_thickness": 0.5, "coping": "metal")")});
    QCOMPARE(shape.parts(), (Texts{"walls and roof", "coping"}));
    QVERIFY(shape.elements[0].role == Role::Structure && shape.elements[1].role == Role::AirTermination);
    const double deck = 29 * 29 - 11 * 11;
    VERIFY_NEAR(areasOf(shape.elements[1].mesh).first, 800 - deck + 2 * 160 * 0.05, 1e-9);
    VERIFY_NEAR(areasOf(shape.elements[0].mesh).first, deck + 160 * 6.95 + 160 * 0.95, 1e-9);
    QVERIFY(
        std::ranges::all_of(shape.roofLines, [](const Polyline& line) { return line[0].z == 7 && line[1].z == 7; }));
    for (unsigned seed = 0; seed < outlineCount() / 2; ++seed) {
        const std::vector<Polyline> rings = randomOutline(seed);
        const Shape walled = within(fmt::format("seed {}", seed), [&] {
            return buildingOn(rings, {{"parapet_height", 1.0}, {"parapet_thickness", seed % 2 == 0 ? 0.3 : 0.45}});
        });
        VERIFY_NEAR(areasOf(walled.elements[0].mesh).second / planAreaWithin(rings), 1, 1e-6);
    }
}

// A sphere that rests on the inner edges, 2a apart, reaches a roof h below them if its radius is (a² + h²) / 2h.
TEST_CASE(aCopingKeepsOffTheSphereThatCannotSinkToTheRoof) {
    const auto hall = [](const char* coping) {
        return projectOf(
            {box("B", {}, {40, 12.6, 8}, fmt::format(R"("parapet_height": 0.5, "coping": "{}")", coping))});
    };
    const double largest = (6 * 6 + 0.5 * 0.5) / (2 * 0.5);
    const ProtectedSite coped(withSphere(hall("metal"), largest + 0.05));
    QVERIFY(coped.protects("B"));
    QVERIFY(coped.protection.assumptions.back().find("from memory") != std::string::npos);
    QVERIFY(!ProtectedSite(withSphere(hall("metal"), largest - 0.05)).protects("B"));
    QVERIFY(!ProtectedSite(withSphere(hall("none"), 60.0)).protects("B"));
}

TEST_CASE(aMeshClimbsFromTheRoofToTheParapetsConductor) {
    const Shape mesh = shapeOf({box("B", {}, {30, 20, 10}, R"("parapet_height": 1, "rotation_deg": 25)"),
                                R"({"type": "roof-mesh", "name": "M", "on": "B", "spacing": 10})"});
    VERIFY_NEAR(wireLengthOf(mesh), 100 + 30 + 2 * 20 + 6 * 1, 1e-6);
    const std::vector<Capsule>& wires = mesh.elements[0].capsules;
    VERIFY_NEAR(sumOf(wires,
                      [](const Capsule& wire) {
                          return std::max(wire.from.z, wire.to.z) < 10.2 ? length(wire.to - wire.from) : 0;
                      }),
                70 - 6 * 0.35, 1e-6);
    for (const Capsule& wire : wires)
        for (const Vec3& end : {wire.from, wire.to})
            QVERIFY(std::ranges::any_of(wires, [&](const Capsule& other) {
                return &other != &wire && length(nearestOnSegment(end, other.from, other.to) - end) < 1e-6;
            }));
}

TEST_CASE(aConductorFollowsARimOrIsRefused) {
    const std::string tank = object("cylinder", "T", {}, R"("radius": 5, "height": 8)");
    VERIFY_NEAR(wireLengthOf(shapeOf({tank, conductorOn("T", "edge")})), 10 * pi, 0.01);
    VERIFY_NEAR(shapeOf({tank, conductorOn("T", "edge")}).bounds().max.z, 8.1, 1e-9);
    VERIFY_REFUSED(shapeOf({tank, conductorOn("T", "ridge")}), "has no ridge");
    VERIFY_REFUSED(shapeOf({object("dome", "D", {}, R"("radius": 5)"), conductorOn("D", "edge")}),
                   "no roof with an edge");
}

TEST_CASE(solarRowsFillTheirField) {
    const auto array = [](const std::string& more, const Vec3& at = {}) {
        return object("solar-array", "P", at, R"("length": 20, "width": 10, "panel_length": 2, )" + more);
    };
    const Shape tilted = shapeOf({array(R"("tilt_deg": 30, "row_pitch": 4)")});
    QCOMPARE(tilted.triangleCount(), std::size_t{6});
    VERIFY_NEAR(areasOf(tilted.elements[0].mesh).first, 3 * 40, 1e-9);
    VERIFY_AT(tilted.bounds().max, 1e-9, {10, 4 + std::sqrt(0.75), 1.2});
    VERIFY_NEAR(topAt(tilted, {0, 0.5, 0}), 0.7 + 0.5 * std::tan(radians(30)), 1e-9);
    VERIFY_REFUSED(shapeOf({array(R"("row_pitch": 1)")}), "rows overlap");
    VERIFY_REFUSED(shapeOf({object("solar-array", "P", {}, R"("length": 20, "width": 1)")}), "too narrow");

    const std::string barn = box("B", {}, {30, 24, 5}, R"("roof": "gable", "roof_height": 12)");
    const Scene flush = sceneOf({barn, array(R"("tilt_deg": 0, "slope_deg": 45)", {0, -6, 11})});
    VERIFY_NEAR(topAt(flush.bodies[1].shape, {0, -5, 0}), 12 + 0.2 * std::sqrt(2), 1e-9);
    QCOMPARE(flush.warnings, Texts{});
    QVERIFY(sceneOf({barn, array(R"("tilt_deg": 0)", {0, -6, 11})}).warnings.at(0).find("inside \"B\"") !=
            std::string::npos);
}

TEST_CASE(panelsAndFluesAreStruckAndDrawTheField) {
    const Objects site{box("B", {}, {12, 10, 6}, R"("parapet_height": 0.3, "coping": "metal")"),
                       object("solar-array", "P", {-1, 0, 6}, R"("length": 6, "width": 6, "tilt_deg": 30)"),
                       object("flue", "F", {4, 0, 6}, R"("height": 3)")};
    const StrikeResult strikes = strikesOf(site, "{}", Accuracy::Draft);
    QVERIFY(child(strikes.site, "P").share > 0 && child(strikes.site, "F").share > child(strikes.site, "P").share);
    FieldSite field(site, {.accuracy = Accuracy::Draft});
    QVERIFY(length(field.at({4, 0, 9.2}).gradient) > 2 * length(field.at({-1, 0, 9.2}).gradient));
    const Inception inception = field.inception();
    QVERIFY(exposureOf(inception, "coping") > 0 && exposureOf(inception, "walls and roof") == 0);
}

/// An L with a hip roof, a gabled barn and a block with a courtyard, far from the file's origin.
void addCity(ImportSite& site) {
    const Scene drawn =
        sceneOf({lBuilding(R"("roof": "hip", "roof_form": "outline", "rotation_deg": 20)"),
                 box("Barn", {40, 0, 0}, {20, 8, 5}, R"("roof": "gable", "rotation_deg": 30)"),
                 object("building", "Block", {0, 40, 0}, R"("footprint": [[0, 0], [30, 0], [30, 30], [0, 30]],
        "courtyards": [[[10, 10], [20, 10], [20, 20], [10, 20]]], "height": 6)")});
    std::string text;
    for (const Body& body : drawn.bodies) {
        text += "o " + body.name() + '\n';
        const Mesh& mesh = body.shape.elements[0].mesh;
        for (std::size_t i = 0; i < mesh.triangles.size(); ++i) {
            for (const Vec3& corner : mesh.corners(i))
                text += fmt::format("v {:.4f} {:.4f} {:.4f}\n", corner.x + 500'000, corner.y + 5'000'000, corner.z);
            text += "f -3 -2 -1\n";
        }
    }
    site.take("City.obj", text);
    objectNamed(site.project, "City").values.set("rotation_deg", 10.0);
}

TEST_CASE(aSubjectKeepsItsShapeAndLeavesTheCity) {
    ImportSite site;
    addCity(site);
    const Scene before = site.scene();
    VERIFY_REFUSED(splitOffSubject(site.project, before, "City", "Barm", "X"), R"(Did you mean "Barn")");
    QCOMPARE(splitOffSubject(site.project, before, "City", "Barn", "City"), std::string("City 2"));
    const Scene after = site.scene();
    QCOMPARE(after.bodies[0].shape.parts(), (Texts{"B", "Block"}));
    QCOMPARE(after.bodies[1].shape.parts(), Texts{"Barn"});
    const Polyline& vertices = before.bodies[0].shape.elements[1].mesh.vertices;
    for (std::size_t i = 0; i < vertices.size(); ++i)
        VERIFY_AT(after.bodies[1].shape.elements[0].mesh.vertices[i], 2e-6, vertices[i]);
    VERIFY_AT(site.positionOf("City 2"), 2e-3, inPlan(after.bodies[1].bounds.centre()));
    QVERIFY(site.valuesOf("City").flag("neighbour") && !site.valuesOf("City 2").flag("neighbour"));

    deleteModelPart(site.project, after, "City", "B");
    QCOMPARE(site.scene().bodies[0].shape.parts(), Texts{"Block"});
    deleteModelPart(site.project, site.scene(), "City", "Block");
    QCOMPARE(objectNames(site.project), Texts{"City 2"});
}

TEST_CASE(aModelsEdgesAndRidgesAreThoseOfTheDrawnBuilding) {
    ImportSite site;
    addCity(site);
    const auto lengthAlong = [&](const std::string& part, const char* along) {
        const Shape shape = modelPartShape(site.scene(), "City", part);
        return sumOf(conductorLines(site.valuesOf("City"), shape, along),
                     [](const Segment& line) { return length(line[1] - line[0]); });
    };
    VERIFY_NEAR(lengthAlong("B", "edge"), 80, 0.01);
    VERIFY_NEAR(lengthAlong("B", "ridge"), 24 + 5 * std::sqrt(41), 0.01);
    VERIFY_NEAR(lengthAlong("Barn", "edge"), 60, 0.01);
    VERIFY_NEAR(lengthAlong("Barn", "ridge"), 20, 0.01);
    VERIFY_NEAR(lengthAlong("Block", "both"), 160, 0.01);

    splitOffSubject(site.project, site.scene(), "City", "Barn", "Barn");
    site.project.objects.emplace_back(objectType("roof-mesh"))
        .values.set("name", "M")
        .set("on", "Barn")
        .set("spacing", 10.1);
    VERIFY_NEAR(wireLengthOf(site.scene().bodies.back().shape), 60 + 20 + 10, 0.01);
}

TEST_CASE(aSubjectBecomesABuildingWithItsFootprint) {
    ImportSite site;
    addCity(site);
    for (const auto& [part, area, height] : {std::tuple{"B", 256.0, 8.0}, {"Block", 800.0, 6.0}}) {
        const Shape shape = modelPartShape(site.scene(), "City", part);
        turnIntoBuilding(site.project, splitOffSubject(site.project, site.scene(), "City", part, part), shape);
        const Body body = site.scene().bodies.back();
        QCOMPARE(body.object.values.number("height"), height);
        QCOMPARE(body.shape.roofLines.size(), std::size_t{area < 800 ? 6U : 8U});
        VERIFY_NEAR(areasOf(body.shape.elements[0].mesh).second, area, 0.05);
        VERIFY_AT(body.bounds.max, 2e-3, shape.bounds().max);
        QCOMPARE(describeTurningIntoBuilding(shape).find("down to 5.00 m") != std::string::npos, height == 8);
    }
    ImportSite whole;
    addCity(whole);
    VERIFY_REFUSED(turnIntoBuilding(whole.project, "City", whole.scene().bodies[0].shape), "3 separate outlines");
}

} // namespace
} // namespace fulmen
