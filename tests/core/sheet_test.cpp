#include "core/analysis/figure.h"
#include "core/analysis/sheet_set.h"
#include "core/base/text.h"
#include "core/drawings/paper.h"
#include "core/geometry/polygon.h"
#include "core/scene/unit_settings.h"
#include "core/schedule/terminations.h"
#include "tests/support/checks.h"
#include "tests/support/scenes.h"

#include <QRegularExpression>

namespace fulmen {
namespace {

constexpr SessionOptions draft{Accuracy::Draft};

Values zoneSheet(const char* viewpoint, const char* paper, double scale = 0) {
    return viewShowing("zone").set("view", viewpoint).set("sheet", paper).set("scale", scale);
}

Drawing drawingOf(Session& session, const Values& view) {
    return std::get<Drawing>(figureOf(session, viewFrom(view), Progress()).content);
}

Texts textsOn(const Drawing& drawing, const std::string& layer = {}) {
    Texts texts;
    for (const Label& label : drawing.labels)
        if (layer.empty() || label.layer == layer)
            texts.push_back(label.text);
    return texts;
}

bool mentions(const Texts& texts, const std::string& words) {
    return joined(texts, " ").find(words) != std::string::npos;
}

/// The vertices of a layer's polylines, read from the file's pairs of lines.
Polyline verticesIn(const std::string& dxf, const QString& layer) {
    const QStringList lines = QString::fromStdString(dxf).split('\n');
    Polyline points;
    for (qsizetype i = 0; i + 7 < lines.size(); i += 2)
        if (lines[i] == "0" && lines[i + 1] == "VERTEX" && lines[i + 3] == layer)
            points.push_back({lines[i + 5].toDouble(), lines[i + 7].toDouble(), 0});
    return points;
}

Polyline outlineOf(const Label& label, const Drawing& drawing) {
    const Frame frame = Frame{inPlan(label.centre)}.turned(up, label.angleDeg);
    const Vec3 half = Vec3{label.widthMm(), label.sizeMm, 0} * drawing.metres(0.5);
    return {frame.point(-half), frame.point({half.x, -half.y, 0}), frame.point(half),
            frame.point({-half.x, half.y, 0})};
}

/// The first text that leaves the sheet, or the first two that overlap.
QString clashIn(const Drawing& drawing) {
    const auto outlines = mapped(drawing.labels, [&](const Label& label) { return outlineOf(label, drawing); });
    const std::vector<Box> boxes = mapped(outlines, boundsOf);
    for (std::size_t i = 0; i < outlines.size(); ++i) {
        if (!drawing.sheet.contains(boxes[i].min) || !drawing.sheet.contains(boxes[i].max))
            return QString::fromStdString(drawing.labels[i].text);
        for (std::size_t k = 0; k < i; ++k) {
            Polyline shared = boxes[i].overlaps(boxes[k]) ? outlines[k] : Polyline();
            for (std::size_t side = 0; side < 4 && !shared.empty(); ++side) {
                const Vec3 outward = cross(outlines[i][(side + 1) % 4] - outlines[i][side], up);
                shared = clipped(shared, {outward, dot(outward, outlines[i][side])});
            }
            if (!shared.empty())
                return QString::fromStdString(drawing.labels[i].text + " / " + drawing.labels[k].text);
        }
    }
    return {};
}

TEST_CASE(aSheetsDxfHasTheSiteInPlaceAndTheFrameToScale) {
    const Vec3 centre{500'000, 5'300'000, 0};
    Session session(projectOf(hallWithRods(centre)), draft);
    const std::string dxf = drawingAsDxf(drawingOf(session, zoneSheet("plan", "A2", 250)));
    const Box hall = boundsOf(verticesIn(dxf, "STRUCTURES"));
    VERIFY_NEAR(length(hall.min - (centre - Vec3{20, 20, 0})) + length(hall.max - (centre + Vec3{20, 20, 0})), 0, 1e-3);
    // The border of A2 is 564 × 400 mm.
    const Box frame = boundsOf(verticesIn(dxf, "FRAME"));
    VERIFY_NEAR(frame.size().x, 0.564 * 250, 1e-3);
    VERIFY_NEAR(frame.size().y, 0.4 * 250, 1e-3);
    const Polyline hatching = verticesIn(dxf, "TOUCHED_HATCH");
    QVERIFY(hatching.size() > 100 && hall.grown(1).contains(boundsOf(hatching).min));
    QVERIFY(frame.grown(1e-3).contains(boundsOf(verticesIn(dxf, "ZONE")).max));
}

TEST_CASE(rodsAreSetOutAlongTheWallsOfATurnedBuildingOrOnTheGrid) {
    const Frame hall = Frame{{300, 400, 0}}.turned(up, 30);
    Session session(projectOf({box("Hall", hall.origin, {40, 20, 10}, R"("rotation_deg": 30)"),
                               rod("Rod 7", hall.point({-13, -6.5, 10}), 2.25), rod("Mast", {331.5, 372, 0}, 15)}),
                    draft);
    const Drawing byEdges = drawingOf(session, zoneSheet("plan", "A3"));
    QVERIFY(mentions(textsOn(byEdges, "TABLES"), "R1 Mast Grid 331.50 372.00 15.00 R7 Rod 7 Hall 7.00 3.50 2.25"));
    for (const char* figure : {"7", "33", "40", "3.5", "16.5", "20"})
        QVERIFY2(isAmong(figure, textsOn(byEdges, "DIMENSIONS")), figure);
    QVERIFY(isAmong("R7", textsOn(byEdges, "TAGS")) && isAmong("R1", textsOn(byEdges, "TAGS")));
    const Drawing byGrid = drawingOf(session, zoneSheet("plan", "A3").set("dimensions", "grid"));
    QVERIFY(mentions(textsOn(byGrid, "TABLES"), "R7 Rod 7 Grid 291.99 387.87 2.25"));
    QVERIFY(isAmong("39.51", textsOn(byGrid, "DIMENSIONS")) && isAmong("x = 300", textsOn(byGrid, "GRID")));
}

TEST_CASE(aScaleThatDoesNotFitIsRefusedForOnesThatDo) {
    Session session(projectOf(hallWithRods()), draft);
    VERIFY_REFUSED(drawingOf(session, zoneSheet("plan", "A4", 100)), "Choose the scale 1 : 500, or the paper A1.");
    VERIFY_REFUSED(drawingOf(session, zoneSheet("plan", "A2", 100)), "at the scale 1 : 100");
    VERIFY_REFUSED(drawingOf(session, zoneSheet("plan", "A4", 250)), "does not fit on A4");
    VERIFY_REFUSED(drawingOf(session, zoneSheet("plan", "ANSI-A", 10)), "no paper is large enough");
    VERIFY_REFUSED(figureOf(session, viewFrom(zoneSheet("iso", "A3", 100)), Progress()), "not to scale");
    QCOMPARE(drawingOf(session, zoneSheet("plan", "A4")).scale, 500.0);
    const Drawing large = drawingOf(session, zoneSheet("plan", "A1", 100));
    QCOMPARE(large.scale, 100.0);
    QVERIFY(mentions(textsOn(large), "The zone goes on beyond"));
    QVERIFY(!mentions(textsOn(drawingOf(session, zoneSheet("plan", "A1", 500))), "The zone goes on beyond"));
}

TEST_CASE(aUsProjectGetsAnsiPaperAndAnEngineersScale) {
    Project project = projectOf(hallWithRods());
    project.values<UnitSettings>().set("system", "us");
    showIn(unitsOf(project));
    const auto restore = qScopeGuard([] { showIn({}); });
    Session session(project, draft);
    const Drawing plan = drawingOf(session, sheetSetOf(project).front());
    VERIFY_NEAR(plan.sheet.size().x / plan.metres(25.4), 17, 1e-9);
    QVERIFY(isAmong("1 in = 20 ft (1 : 240)", textsOn(plan)) || isAmong("1 in = 30 ft (1 : 360)", textsOn(plan)));
    QVERIFY(isAmong("131.23", textsOn(plan, "DIMENSIONS")));
    for (const std::string& paper : findParameter(viewSchema(), "sheet")->choices)
        QVERIFY(paper == "none" || paperSizeNamed(paper).name == paper);
}

TEST_CASE(anElevationHasTheZonesSilhouetteAndHidesWhatIsBehind) {
    Session session(projectOf({box("Wall", {}, {30, 1, 8}), rod("Mast", {5, 40, 0}, 20, 0.001)}), draft);
    const std::string dxf = drawingAsDxf(drawingOf(session, zoneSheet("north", "A1", 200)));
    const Polyline silhouette = verticesIn(dxf, "ZONE");
    QVERIFY(silhouette.size() > 20);
    // The sphere rests on the ground and on the tip.
    for (const Vec3& point : silhouette)
        VERIFY_NEAR(length(Vec3{std::abs(point.x - 5) - std::sqrt(20 * 70), point.y - 45, 0}), 45, 0.1);
    const Box seen = boundsOf(verticesIn(dxf, "AIR_TERMINATIONS"));
    VERIFY_NEAR(length(seen.min - Vec3{5, 8, 0}) + length(seen.max - Vec3{5, 20, 0}), 0, 0.02);
    VERIFY_NEAR(boundsOf(verticesIn(dxf, "AIR_TERMINATIONS_HIDDEN")).size().y, 8, 0.02);
}

TEST_CASE(noTextsOverlapAndEveryRodIsTaggedAndListedOrNamedInAWarning) {
    constexpr std::array papers{"A4", "A3", "ANSI-A", "A1"};
    for (unsigned seed = 1; seed <= papers.size(); ++seed) {
        Dice dice(seed);
        Objects objects = randomSite(seed);
        objects.push_back(box("Turned", {60, 0, 0}, {20, 12, 5}, R"("rotation_deg": )" + std::to_string(seed * 19)));
        for (int i = 0; i < 40; ++i)
            objects.push_back(rod("A rod with a long name " + std::to_string(i),
                                  dice.within(i < 4 ? Box{{57, -3, 5}, {63, 3, 5}} : Box{{-20, -20, 0}, {20, 20, 0}}),
                                  9));
        Project project = projectOf(objects);
        project.section("report").set("client", "A client whose name is far too long for one line of the title block");
        Session session(project, draft);
        for (const char* viewpoint : {"plan", "elevations", "section"}) {
            Values view = zoneSheet(viewpoint, papers[seed - 1]).set("notes", std::string(90, 'W') + " | Second");
            const Drawing drawing = drawingOf(session, view.set("section", "all"));
            QCOMPARE(clashIn(drawing), QString());
            const std::string warnings = joined(drawing.warnings, " ");
            for (const Termination& each : terminationsOf(*session.scene(Progress())))
                for (const char* layer : {"TAGS", "TABLES"})
                    QVERIFY2(view.text("view") != "plan" || isAmong(each.tag, textsOn(drawing, layer)) ||
                                 QString::fromStdString(warnings).contains(
                                     QRegularExpression(QString::fromStdString(each.tag) + "\\b")),
                             each.tag.c_str());
        }
    }
}

} // namespace
} // namespace fulmen
