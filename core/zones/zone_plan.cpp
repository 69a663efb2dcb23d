#include "core/drawings/draughtsman.h"
#include "core/geometry/contour.h"
#include "core/zones/zone_drawings.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

/// The touched places are gathered on a grid this fine on paper, in millimetres.
constexpr double touchCell = 0.3;

Pen outlinePen(std::size_t index, double height) {
    constexpr std::array<std::uint32_t, 4> colours{0x0B9A8D, 0x7A4FC2, 0x3E8E2F, 0xB8860B};
    std::string layer = "ZONE_AT_" + metresLabel(height);
    std::ranges::replace(layer, '.', '_');
    const std::uint32_t colour = colours[index % colours.size()];
    return {layer, 0xFF000000 | colour, 0x181F77C4, 0.3};
}

/// Outlines around the touched vertices, as seen from above.
std::vector<Polyline> touchedAreas(const Scene& scene, const TouchMap& touches, double cell) {
    Polyline places;
    for (std::size_t i = 0; i < touches.pieces.size(); ++i)
        if (const DisplayPiece& piece = touches.pieces[i];
            scene.bodies[piece.body].shape.elements[piece.element].role == Role::Structure)
            for (std::size_t k = 0; k < piece.mesh.vertices.size(); ++k)
                if (touches.touch[i][k] > 0.5F)
                    places.push_back(inPlan(piece.mesh.vertices[k]));
    if (places.empty())
        return {};
    const double reach = std::max(1.2 * cell, 0.8 * touches.distance);
    const Box box = boundsOf(places).grown(reach + 2 * cell);
    const auto columns = static_cast<std::uint32_t>(box.size().x / cell) + 2;
    const auto rows = static_cast<std::uint32_t>(box.size().y / cell) + 2;
    Polyline nodes; // Their z is how far they lie inside a touched area.
    for (std::uint32_t row = 0; row < rows; ++row)
        for (std::uint32_t column = 0; column < columns; ++column)
            nodes.push_back(inPlan(box.min) + Vec3{1.0 * column, 1.0 * row, -1} * cell);
    const auto span = static_cast<std::uint32_t>(2 * reach / cell) + 3;
    for (const Vec3& place : places) {
        const Vec3 first = (place - Vec3{box.min.x + reach, box.min.y + reach, 0}) / cell;
        for (auto row = static_cast<std::uint32_t>(first.y);
             row < std::min(rows, static_cast<std::uint32_t>(first.y) + span); ++row)
            for (auto column = static_cast<std::uint32_t>(first.x);
                 column < std::min(columns, static_cast<std::uint32_t>(first.x) + span); ++column) {
                Vec3& node = nodes[row * columns + column];
                node.z = std::max(node.z, reach - length(inPlan(node) - place));
            }
    }
    std::vector<Polyline> borders = contourLines(nodes, columns, 0);
    for (Polyline& border : borders)
        border = simplified(border, cell / 3);
    return borders;
}

void nameObjects(Draughtsman& draughtsman, const Scene& scene, const Protection& protection) {
    // Where there is not room for all, structures come first and wires last.
    std::array<std::vector<const Body*>, 3> ranked;
    for (const Verdict& verdict : protection.verdicts)
        if (const Body& body = scene.bodies[verdict.body]; !body.hidden && !body.object.isShapedByHost()) {
            const bool isWire = !body.object.values.has("position");
            ranked[isWire ? 2 : verdict.hasStructure ? 0 : 1].push_back(&body);
            if (!isWire)
                draughtsman.keepClear(body.bounds);
        }
    for (const std::vector<const Body*>& bodies : ranked)
        for (const Body* body : bodies) {
            const Polyline& tips = body->shape.tips;
            const Box place =
                &bodies == &ranked[2] && tips.size() > 1 ? boundsOf({mix(tips[0], tips[1], 0.5)}) : body->bounds;
            draughtsman.name(place, nameWithHeight(*body));
        }
}

} // namespace

Drawing zonePlan(const Scene& scene, const Protection& protection, const TouchMap& touches,
                 const DrawingRequest& request) {
    const ZonePens pens;
    const Pen sectionPen{"SECTIONS", 0xFF6B7280, 0, 0.18, true};
    std::vector<PenPath> outlines{{pens.zone, protection.surface.outline(0)}};
    SheetText text{request.title.empty() ? "Protected zone in plan" : request.title,
                   protection.methodsInWords() + " for " + protection.sphere.name +
                       ". Heights above the ground are in brackets.",
                   {{pens.zone, "Zone on the ground"}}};
    for (const double height : protection.outlineHeights) {
        outlines.push_back({outlinePen(outlines.size() - 1, height), protection.surface.outline(height)});
        text.legend.push_back(
            {outlines.back().pen,
             fmt::format("{} at {} m", outlines.back().lines.empty() ? "No zone" : "Zone", metresLabel(height))});
    }
    text.legend.insert(text.legend.end(), {{pens.terminal, "Air termination"}, {pens.touched, "Not protected"}});
    Box objects;
    for (const Verdict& verdict : protection.verdicts)
        objects.add(scene.bodies[verdict.body].bounds);
    Box content = objects;
    for (const Polyline& border : outlines.front().lines)
        content.add(boundsOf(border));
    content = content.isEmpty() ? Box{{}, {}}.grown(10) : content.grown(0.02 * length(inPlan(content.size())) + 0.5);

    Draughtsman draughtsman(content, request.paper, text);
    for (const PenPath& outline : outlines)
        draughtsman.addUncut({outline.pen.layer, 0, outline.pen.fill}, outline.lines);
    std::vector<ObjectLines> all;
    for (const Verdict& verdict : protection.verdicts)
        if (const Body& body = scene.bodies[verdict.body]; !body.hidden) {
            draughtsman.addUncut(pens.structureFill, std::move(all.emplace_back(linesOf(body, {})).faces));
            draughtsman.add(pens.structure, all.back().edges);
        }
    draughtsman.addUncut(pens.touched, touchedAreas(scene, touches, draughtsman.metres(touchCell)));
    for (PenPath& outline : outlines) {
        outline.pen.fill = 0;
        draughtsman.addUncut(outline.pen, std::move(outline.lines));
    }
    for (const ObjectLines& lines : all) {
        draughtsman.add(pens.terminal, lines.terminals);
        for (const Vec3& dot : lines.dots)
            draughtsman.marker(pens.terminal, dot, 0.6);
    }
    draughtsman.northArrow();
    for (std::size_t axis = 0; axis < 2 && !objects.isEmpty(); ++axis) {
        Box axes;
        for (const Verdict& verdict : protection.verdicts) {
            const Body& body = scene.bodies[verdict.body];
            axes.add(verdict.hasStructure ? body.bounds : boundsOf(body.shape.tips));
        }
        draughtsman.dimensions(axis, {axes.min[axis], axes.max[axis]});
    }
    for (const SectionLine& line : protection.sections) {
        draughtsman.add(sectionPen, {{line.from, line.to}});
        const Vec3 beyond = normalized(line.to - line.from) * draughtsman.metres(2);
        draughtsman.label(line.from - beyond, line.name, true);
        draughtsman.label(line.to + beyond, line.name + "′", true);
    }
    if (request.namesObjects)
        nameObjects(draughtsman, scene, protection);
    return draughtsman.finish();
}

} // namespace fulmen
