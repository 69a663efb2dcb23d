#include "core/zones/zone_drawings.h"
#include "tests/support/checks.h"
#include "tests/support/import_site.h"
#include "tests/support/protected_site.h"

namespace fulmen {
namespace {

constexpr Paper a4{287, 200};

Drawing planOf(ProtectedSite& site, const Paper& paper = a4) {
    return zonePlan(site.scene, site.protection, mapTouches(site.solver, site.protection, Accuracy::Draft, Progress()),
                    {paper});
}

Polyline pointsOn(const Drawing& drawing, const std::string& layer) {
    Polyline points;
    for (const PenPath& path : drawing.paths)
        for (const Polyline& line : path.lines)
            if (path.pen.layer == layer && path.pen.line != 0)
                points.insert(points.end(), line.begin(), line.end());
    return points;
}

bool says(const Drawing& drawing, const std::string& text) {
    return std::ranges::count(drawing.labels, text, &Label::text) > 0;
}

TEST_CASE(aPlanIsToScaleWithDimensionsNamesAndNorth) {
    ProtectedSite site(projectOf(hallWithRods()));
    const Drawing plan = planOf(site);
    QCOMPARE(plan.scale, 750.0);
    VERIFY_NEAR(plan.sheet.size().x, 0.287 * 750, 1e-9);
    VERIFY_NEAR(plan.sheet.size().y, 0.2 * 750, 1e-9);
    VERIFY_NEAR(boundsOf(pointsOn(plan, "ZONE")).max.x, 20 + std::sqrt(14 * 76), 0.03);
    VERIFY_NEAR(boundsOf(pointsOn(plan, "TOUCHED")).max.y, 20, plan.metres(1));
    for (const char* text : {"40", "Hall (10): not protected", "R3 (14)", "N", "A", "B′", "Zone at 10 m"})
        QVERIFY2(says(plan, text), text);
}

TEST_CASE(aSectionShowsNothingWithoutWhatItStandsOn) {
    const std::string hall = box("Hall", {}, {40, 10, 6});
    const auto meshOn = [](const std::string& host) {
        return R"({"type": "roof-mesh", "name": "Mesh", "spacing": 5, "on": ")" + host + R"("})";
    };
    // The silo stands before the section, and the hall runs on beyond its ends.
    for (const std::string& termination : {meshOn("Silo"), rod("Rod", {0, -25, 20}, 2), meshOn("Hall")}) {
        const ProtectedSite site(projectOf({hall, box("Silo", {0, -25, 0}, {6, 6, 20}), termination}));
        const Drawing section =
            zoneSections(site.scene, site.protection, {{"C", {-14, 0, 0}, {14, 0, 0}}}, {a4}, Progress());
        const Box beside = boundsOf(pointsOn(section, "BEYOND"));
        QVERIFY2(beside.isEmpty() || beside.max.y < 7, termination.c_str());
        const Box terminals = boundsOf(pointsOn(section, "AIR_TERMINATIONS"));
        QVERIFY2(terminals.isEmpty() || (terminals.min.x > -0.5 && terminals.max.x < 28.5), termination.c_str());
    }
}

TEST_CASE(aSectionFollowsItsLineAndShowsTheSpheresArcs) {
    const ProtectedSite site(projectOf({rod("West", {0, 0, 0}, 20, 0.001), rod("East", {30, 40, 0}, 20, 0.001)}));
    const Drawing section =
        zoneSections(site.scene, site.protection, {{"C", {-30, -40, 0}, {60, 80, 0}}}, {a4}, Progress());
    const double side = std::sqrt(20 * 70);
    const Polyline arcs = pointsOn(section, "SPHERE_ARCS");
    QVERIFY(arcs.size() > 50);
    for (const Vec3& point : arcs)
        if (point.x < 50 - 5 || point.x > 100 + 5)
            VERIFY_NEAR(length(point - Vec3{point.x < 50 ? 50 - side : 100 + side, 45, 0}), 45, 0.05);
    // Off the line, the sphere rests on both tips and the ground.
    const Polyline top = pointsOn(section, "ZONE");
    VERIFY_NEAR(boundsOf(top).max.y, 20, 0.1);
    VERIFY_NEAR(std::ranges::min(top, {}, [](const Vec3& point) { return std::abs(point.x - 75); }).y,
                45 - std::sqrt(45 * 45 - (side * side - 625)), 0.03);
    for (const char* text : {"Section C–C′", "50", "R1 West (20)"})
        QVERIFY2(says(section, text), text);
}

TEST_CASE(theTouchingSphereIsDrawnThroughItsContact) {
    const ProtectedSite site(projectOf(hallWithRods()));
    const SectionLine line =
        sectionThroughTouch(site.scene, site.protection, *site.protection.verdictOn("Hall")).value_or(SectionLine{});
    const Drawing section = zoneSections(site.scene, site.protection, {line}, {a4}, Progress());
    VERIFY_NEAR(boundsOf(pointsOn(section, "TOUCHING_SPHERE")).min.y, 10, 0.01);
    QVERIFY(!pointsOn(section, "CUT_EXPOSED").empty());
}

TEST_CASE(textsNeverCollideNorLeaveTheSheet) {
    for (unsigned seed = 1; seed <= 6; ++seed) {
        Dice dice(seed);
        Objects objects = randomSite(seed);
        for (int i = 0; i < 30; ++i)
            objects.push_back(
                rod("A rod with a long name " + std::to_string(i), dice.within({{-20, -20, 0}, {20, 20, 0}}), 9));
        ProtectedSite site(projectOf(objects));
        const Paper paper{dice.between(150, 400), dice.between(120, 300)};
        for (const Drawing& drawing :
             {planOf(site, paper),
              zoneSections(site.scene, site.protection, {site.protection.sections[0]}, {paper}, Progress())}) {
            std::vector<Box> taken;
            for (const Label& label : drawing.labels) {
                const Vec3 size = label.angleDeg == 90 ? Vec3{label.sizeMm, label.widthMm(), 0}
                                                       : Vec3{label.widthMm(), label.sizeMm, 0};
                const Box box{inPlan(label.centre) - size * drawing.metres(0.5),
                              inPlan(label.centre) + size * drawing.metres(0.5)};
                QVERIFY2(drawing.sheet.contains(box.min) && drawing.sheet.contains(box.max), label.text.c_str());
                QVERIFY2(std::ranges::none_of(taken, [&](const Box& other) { return other.overlaps(box); }),
                         label.text.c_str());
                taken.push_back(box);
            }
        }
    }
}

TEST_CASE(theDxfReadsBackInPlaceAndKeepsNamesAsText) {
    ProtectedSite site(projectOf({rod(R"(Süd %%d\\P^J)", {500'000, 5'300'000, 0}, 20)}));
    const std::string dxf = drawingAsDxf(planOf(site));
    QVERIFY(dxf.find(R"(S\U+00FCd %%%%%%d\U+005CP\U+005EJ (20))") != std::string::npos);
    ImportSite cad;
    cad.take("plan.dxf", dxf, {{"as", "buildings"}});
    const Box zone = cad.report.scene->find("ZONE")->bounds;
    VERIFY_AT(inPlan(zone.max), 0.05, {500'000 + std::sqrt(1400), 5'300'000 + std::sqrt(1400), 0});
}

} // namespace
} // namespace fulmen
