#include "core/drawings/linework.h"

#include "core/geometry/contour.h"
#include "core/geometry/polygon.h"

#include <map>

namespace fulmen {
namespace {

Polyline cutToBox(Polyline polygon, const Box& box) {
    for (const HalfSpace& side :
         {HalfSpace{east, box.max.x}, {-east, -box.min.x}, {north, box.max.y}, {-north, -box.min.y}})
        polygon = clipped(polygon, side);
    return polygon;
}

} // namespace

Polyline outlineOfBox(const Box& box) {
    return {inPlan(box.min), {box.max.x, box.min.y, 0}, inPlan(box.max), {box.min.x, box.max.y, 0}, inPlan(box.min)};
}

Polyline ringAround(const Vec3& centre, double radius) {
    Polyline ring = circle(Frame{inPlan(centre)}, radius, 0, 24);
    ring.push_back(ring.front());
    return ring;
}

std::vector<Polyline> linesWithin(const std::vector<Polyline>& lines, const Box& box) {
    std::vector<Polyline> kept;
    for (const Polyline& line : lines)
        for (std::size_t i = 1; i < line.size(); ++i) {
            const Polyline piece = cutToBox({inPlan(line[i - 1]), inPlan(line[i])}, box);
            if (piece.size() < 2)
                continue;
            if (!kept.empty() && kept.back().back() == piece[0])
                kept.back().push_back(piece[1]);
            else
                kept.push_back(piece);
        }
    return kept;
}

// What is cut off a concave area leaves lines along the box, which enclose nothing.
std::vector<Polyline> areasWithin(const std::vector<Polyline>& borders, const Box& box) {
    std::vector<Polyline> kept = mapped(borders, [&](const Polyline& border) { return cutToBox(border, box); });
    std::erase_if(kept, [](const Polyline& border) { return border.size() < 3; });
    return kept;
}

std::vector<Polyline> hatchingOf(const std::vector<Polyline>& borders, double spacing) {
    const Frame slant = Frame{}.turned(up, 45);
    std::map<std::int64_t, std::vector<double>> crossings;
    for (const Polyline& border : borders)
        for (std::size_t i = 0; i < border.size(); ++i) {
            const Vec3 from = slant.toLocal(border[i]) / spacing;
            const Vec3 to = slant.toLocal(border[(i + 1) % border.size()]) / spacing;
            const std::int64_t last = std::llround(std::ceil(std::max(from.y, to.y)));
            for (std::int64_t row = std::llround(std::ceil(std::min(from.y, to.y))); row < last; ++row)
                crossings[row].push_back(mix(from, to, (static_cast<double>(row) - from.y) / (to.y - from.y)).x);
        }
    std::vector<Polyline> lines;
    for (auto& [row, places] : crossings) {
        std::ranges::sort(places);
        const auto y = static_cast<double>(row);
        for (std::size_t i = 1; i < places.size(); i += 2)
            lines.push_back(
                {slant.point(Vec3{places[i - 1], y, 0} * spacing), slant.point(Vec3{places[i], y, 0} * spacing)});
    }
    return lines;
}

PenPath swatchOf(const LegendEntry& entry, const Box& box) {
    Pen pen = entry.pen;
    pen.layer = pen.line != 0 ? "LEGEND_" + pen.layer : pen.layer;
    if (entry.isDot) {
        pen.fill = pen.line;
        return {pen, {ringAround(box.centre(), box.size().y / 4)}};
    }
    const Vec3 half = east * (box.size().x / 2);
    return {pen, {pen.fill != 0 ? outlineOfBox(box) : Polyline{box.centre() - half, box.centre() + half}}};
}

std::vector<Polyline> contourLines(const Polyline& nodes, std::uint32_t columns, double level) {
    Mesh grid{nodes, {}};
    for (std::uint32_t here = columns; here < nodes.size(); ++here)
        if (const std::uint32_t south = here - columns; here % columns > 0)
            grid.triangles.insert(grid.triangles.end(), {{here, here - 1, south - 1}, {here, south - 1, south}});
    const auto crossing = [&](std::uint32_t above, std::uint32_t below) {
        return inPlan(mix(nodes[above], nodes[below], (nodes[above].z - level) / (nodes[above].z - nodes[below].z)));
    };
    return bordersOf(grid, {[&](std::uint32_t node) { return nodes[node].z > level; }, crossing});
}

void transformDrawing(Drawing& drawing, const std::function<Vec3(const Vec3&)>& move) {
    for (PenPath& path : drawing.paths)
        for (Polyline& line : path.lines)
            for (Vec3& point : line)
                point = move(point);
    for (Label& label : drawing.labels)
        label.centre = move(label.centre);
    for (Box* box : {&drawing.sheet, &drawing.logo, &drawing.picture})
        if (!box->isEmpty())
            *box = {move(box->min), move(box->max)};
}

} // namespace fulmen
