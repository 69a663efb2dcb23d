#include "core/analysis/map.h"
#include "core/analysis/table_places.h"
#include "core/base/words.h"
#include "core/fields/field_picture.h"
#include "core/io/table_formats.h"
#include "core/session/session.h"
#include "core/strikes/strike_picture.h"
#include "tests/support/checks.h"
#include "tests/support/scenes.h"
#include "ui/render/scene_renderer.h"
#include "ui/text/number_text.h"

namespace fulmen {
namespace {

/// CIE L*, which is not the colour space that the scale is made in.
double lightnessOf(const QColor& colour) {
    const auto linear = [](double value) {
        return value < 0.04045 ? value / 12.92 : std::pow((value + 0.055) / 1.055, 2.4);
    };
    return 116 * std::cbrt(0.2126 * linear(colour.redF()) + 0.7152 * linear(colour.greenF()) +
                           0.0722 * linear(colour.blueF())) -
           16;
}

QPointF seen(const Camera& camera, const Vec3& point) {
    return camera.project(point).value_or(QPointF(-1e9, -1e9));
}

QImage frameOf(const Picture& picture, const Map& map, const Camera& camera, const QColor& window) {
    SceneRenderer renderer;
    renderer.show(picture, scaleFor(picture, map));
    return renderOffscreen(renderer, camera, ViewColours::matching(QPalette(window, window)), camera.size().toSize(),
                           Progress());
}

/// The range of lightness within a few pixels of the place.
double contrastAt(const QImage& frame, const Camera& camera, const Vec3& place) {
    Numbers values;
    for (int x = -4; x <= 4; ++x)
        for (int y = -4; y <= 4; ++y)
            values.push_back(lightnessOf(frame.pixelColor(seen(camera, place).toPoint() + QPoint(x, y))));
    return std::ranges::max(values) - std::ranges::min(values);
}

TEST_CASE(conductorsShowOnEveryMapInBothThemesAtAnyZoom) {
    const Vec3 onRoof{3, 0, 10.02};
    const Vec3 inAir{60, 0, 5};
    const Vec3 tip{0, 60, 2};
    Session session(projectOf({box("Hall", {}, {40, 40, 10}), wire("On the roof", {-20, 0, 10.02}, {20, 0, 10.02}),
                               wire("In the air", {60, -20, 5}, {60, 20, 5}), rod("Rod", inPlan(tip), tip.z)}),
                    {Accuracy::Draft});
    for (const char* name : {"probability", "zone", "plain"}) {
        const Map& map = *findMap(name);
        const auto picture = map.source->picture(session, Progress());
        for (const auto& [place, elevationDeg, distance, window] : {std::tuple{onRoof, 15.0, 300.0, Qt::white},
                                                                    {onRoof, 40.0, 3.0, Qt::black},
                                                                    {inAir, 22.0, 900.0, Qt::black},
                                                                    {inAir, 22.0, 100.0, Qt::white},
                                                                    {tip, 90.0, 500.0, Qt::black}}) {
            Camera camera;
            camera.resize({200, 200});
            camera.setPose({place, 30, elevationDeg, distance, elevationDeg == 90});
            const double contrast = contrastAt(frameOf(*picture, map, camera, window), camera, place);
            QVERIFY2(contrast > 30, qPrintable(QString("%1 from %2 m: %3").arg(name).arg(distance).arg(contrast)));
        }
    }
}

TEST_CASE(creasesAndSilhouettesAreOutlinedAndFlatFacesAreNot) {
    Session session(projectOf(
        {box("Hall", {}, {40, 40, 10}), object("cylinder", "Tank", {50, 0, 0}, R"("radius": 10, "height": 20)")}));
    const auto picture = plainSource.picture(session, Progress());
    QCOMPARE(picture->index->outlines().front().edges.size(), 12U);
    QCOMPARE(outlinesOf(picture->scene(), picture->scene().bodies[0].shape.triangleCount()).size(), 1U);
    Camera camera;
    camera.resize({400, 300});
    camera.turnTo(Viewpoint::North);
    camera.fit(boxesToFit(*picture), 0);
    const QImage frame = frameOf(*picture, *findMap("plain"), camera, Qt::white);
    for (const Vec3& edge : {Vec3{0, -20, 10}, {20, -20, 5}, {60, 0, 10}})
        QVERIFY(contrastAt(frame, camera, edge) > 25);
    for (const Vec3& face : {Vec3{0, -20, 5}, {50, -10, 10}})
        QVERIFY(contrastAt(frame, camera, face) < 8);
}

TEST_CASE(aRoofAroundACourtyardHasNoSeams) {
    const std::string rings = R"("height": 10, "footprint": [[-30, -20], [30, -20], [30, 20], [-30, 20]],
                                 "courtyards": [[[-10, -5], [10, -5], [10, 5], [-10, 5]]])";
    const SceneIndex index(std::make_shared<Scene>(sceneOf({object("building", "Hall", {}, rings)})));
    double onRoof = 0;
    for (const MeshEdge& edge : index.outlines().at(0).edges) {
        const Vec3 middle = mix(edge.ends[0], edge.ends[1], 0.4);
        const double out = std::max(std::abs(middle.x) - 30, std::abs(middle.y) - 20);
        const double in = std::max(std::abs(middle.x) - 10, std::abs(middle.y) - 5);
        QVERIFY(std::min(std::abs(out), std::abs(in)) < 1e-6);
        onRoof += middle.z > 9.9 ? length(edge.ends[1] - edge.ends[0]) : 0;
    }
    QVERIFY(onRoof >= 260);
}

TEST_CASE(theUndisturbedFieldIsPaleAndItsHeadlinesAreInWords) {
    Session session(projectOf({rod("Mast", {}, 20, 0.1)}), {Accuracy::Draft});
    const auto picture = fieldSource.picture(session, Progress());
    const ColourScale scale = fieldColouring().scale(*picture, *findMap("field"));
    const QColor ambient(scale.colourOf(10'000));
    QVERIFY(ambient.hsvSaturation() < 15 && lightnessOf(ambient) > 90);
    QVERIFY(lightnessOf(scale.colourOf(200'000)) < 40);
    QCOMPARE(picture->table.headlines.front().quantity.label, "Strongest field at a tip");
    QVERIFY(tableAsText(picture->table).find("csm") == std::string::npos);
    QVERIFY(tableAsJson(picture->table).find(R"("solver": "csm")") != std::string::npos);
    for (const ProtectionLevel& level : protectionLevels)
        QVERIFY(
            inWords("efficiency_band", "≥ " + std::to_string(std::lround(100 * level.interceptionEfficiency)) + " %")
                .starts_with("as for level " + std::string(level.name) + ' '));
}

TEST_CASE(aRowLeadsToItsObjectPartOrPoint) {
    const Scene scene = sceneOf({turbine("T, north"), rod("1", {90, 0, 0}, 5),
                                 R"({"type": "line", "name": "L", "route": [[0, 300], [600, 300]]})"});
    const auto found = [&](const char* level, const std::vector<Fact>& cells, const char* owner = "") {
        Table table{.levels = {{level, ""}}};
        const std::array<const TableRow*, 1> path{&table.add(cells)};
        RowSubject subject = subjectOf(table, path);
        subject.owner = owner;
        return foundIn(scene, subject);
    };
    const RowSubject blade = found("points", {{{"name", "Point"}, "T, north, blade 2"}});
    QVERIFY(blade.object == "T, north" && blade.part == "blade 2" && !blade.point);
    QCOMPARE(found("parts", {{{"name", "Part"}, "hub"}}, "T, north").part, "hub");
    const RowSubject tower = found("towers", {{wholeUnits("tower", "Tower"), 2.0}}, "L");
    QCOMPARE(tower.object, "L");
    VERIFY_NEAR(tower.point.value_or(Vec3{}).x, 300, 0.5);
    const RowSubject probe =
        found("probes", {{{"name", "Probe"}, "1"}, {{"x", "x"}, 1.0}, {{"y", "y"}, 2.0}, {{"z", "z"}, 3.0}});
    QVERIFY(probe.object.empty() && probe.point == (Vec3{1, 2, 3}));
    QVERIFY(found("seasons", {{{"name", "Season"}, "Winter"}}).object.empty());
}

TEST_CASE(lightnessRisesEvenlyAlongTheScale) {
    for (int step = 0; step < 10; ++step)
        VERIFY_NEAR(lightnessOf(heatColour((step + 1) / 10.0)) - lightnessOf(heatColour(step / 10.0)), 6.5, 2.2);
}

TEST_CASE(scalesAreLogarithmicOrBanded) {
    Session session(projectOf(hallWithRods()), {Accuracy::Draft});
    const auto picture = strikeSource.picture(session, Progress());
    const ColourScale shares = strikeColouring<MapLayer::AllRoundShare>().scale(*picture, *findMap("probability"));
    QCOMPARE(shares.positionOf(1e-3), 0.5);
    QCOMPARE(shares.colourOf(0), neverStruckColour);
    QVERIFY(shares.subtitle.starts_with("within 0.5 m"));
    QCOMPARE(localised("1234567.00001 ± 1550"), localised("1\u202F234\u202F567.00001 ± 1550"));
    QVERIFY(localised("12345").size() == 6 && localised("0.12345").size() == 7);
    const ColourScale currents = currentColouring().scale(*picture, *findMap("current"));

    QCOMPARE(currents.colourOf(5.1), currents.colourOf(9.9));
    QVERIFY(currents.colourOf(9.9) != currents.colourOf(10.1));
    QVERIFY(currents.colourOf(199) != currents.colourOf(201));
    QCOMPARE(currents.colourOf(201), currents.colourOf(infinity));
}

TEST_CASE(navigationHoldsThePointUnderThePointer) {
    const Vec3 centre{512345, 5712345, 0};
    const Box site{centre - Vec3{50, 30, 0}, centre + Vec3{50, 30, 40}};
    for (const Viewpoint view : {Viewpoint::Iso, Viewpoint::Plan, Viewpoint::North, Viewpoint::East}) {
        Camera camera;
        camera.turnTo(view);
        camera.fit({site});
        for (const Vec3& corner : cornersOf(site))
            QVERIFY(QRectF({}, camera.size()).contains(seen(camera, corner)));
        const QPointF before = seen(camera, site.max);
        const Sight sight = camera.sightThrough(before);
        VERIFY_NEAR(length(cross(site.max - sight.origin, sight.direction)), 0, 1e-5);
        camera.zoom(0.5, site.max);
        camera.pan({30, -20}, site.max);
        if (view == Viewpoint::Iso)
            camera.orbit({50, 20}, site.max);
        VERIFY_NEAR(QLineF(seen(camera, site.max), before + QPointF(30, -20)).length(), 0, 1e-3);
    }
}

TEST_CASE(numbersFollowTheLocaleAndAmbiguityIsRefused) {
    QLocale::setDefault(QLocale::German);
    QCOMPARE(numberText(5712345.25), "5712345,25");
    QCOMPARE(numberFromText("1,250"), 1.25);
    QCOMPARE(numberFromText("2.5"), 2.5);
    VERIFY_REFUSED(numberFromText("1.250"), "thousands");
    QLocale::setDefault(QLocale::English);
    QCOMPARE(numberText(0.1 + 0.2), "0.3");
    VERIFY_REFUSED(numberFromText("1,250"), "thousands");
    QCOMPARE(plainTooltip("<b>"), "<p>&lt;b&gt;</p>");
}

} // namespace
} // namespace fulmen
