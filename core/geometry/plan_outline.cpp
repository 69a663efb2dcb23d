#include "core/geometry/plan_outline.h"

#include "core/base/error.h"
#include "core/base/random.h"
#include "core/geometry/polygon.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

constexpr std::size_t mostTracedTriangles = 5000;

/// In metres.
constexpr double traceTolerance = 0.01;

/// In m²: a smaller hole or island is a flaw of the model.
constexpr double leastTracedArea = 0.25;

/// Each triangle grows by a different hair, so that neighbours overlap and no two edges lie on one line.
Polyline grownInPlan(Polyline triangle, std::size_t number) {
    const double margin = traceTolerance * (0.1 + 0.1 * Random(1, number).uniform());
    if (areaVector(triangle).z < 0)
        std::ranges::reverse(triangle);
    Polyline grown;
    for (std::size_t i = 0; i < 3; ++i) {
        const Vec3& to = triangle[(i + 1) % 3];
        const Vec3 outward = cross(normalized(to - triangle[i]), up) * margin;
        grown.insert(grown.end(), {triangle[i] + outward, to + outward});
    }
    return grown;
}

/// Takes the border back to the model's own corners, and leaves out those at which it runs straight on.
Polyline tidiedBorder(Polyline border, const Polyline& corners) {
    for (Vec3& point : border)
        if (const Vec3 nearest =
                std::ranges::min(corners, {}, [&](const Vec3& corner) { return squaredLength(corner - point); });
            length(nearest - point) < traceTolerance)
            point = nearest;
    border.erase(std::unique(border.begin(), border.end()), border.end());
    while (border.size() > 3) {
        std::vector<double> bends(border.size());
        for (std::size_t i = 0; i < border.size(); ++i) {
            const Vec3& before = border[(i + border.size() - 1) % border.size()];
            const Vec3 chord = border[(i + 1) % border.size()] - before;
            bends[i] = length(chord) > 0 ? length(cross(normalized(chord), border[i] - before)) : 0;
        }
        const auto least = std::ranges::min_element(bends);
        if (*least > traceTolerance)
            break;
        border.erase(border.begin() + (least - bends.begin()));
    }
    return border;
}

bool holdsInPlan(const Polyline& convex, const Vec3& point) {
    for (std::size_t i = 0; i < convex.size(); ++i)
        if (cross(convex[(i + 1) % convex.size()] - convex[i], point - convex[i]).z < -1e-9)
            return false;
    return true;
}

void checkCovers(const std::vector<Polyline>& rings, const std::vector<Polyline>& triangles) {
    const std::vector<Polyline> pieces = convexPieces(rings);
    for (const Polyline& triangle : triangles) {
        const Vec3 middle = (triangle[0] + triangle[1] + triangle[2]) / 3;
        const double area = std::abs(areaVector(triangle).z);
        const bool isWide = area > std::max(leastTracedArea, 3 * traceTolerance * length(boundsOf(triangle).size()));
        if (isWide && std::ranges::none_of(pieces, [&](const Polyline& piece) { return holdsInPlan(piece, middle); }))
            throw InputError("its outline could not be traced. Draw its footprint over it.");
    }
}

/// Lengthens the line by the other, if that lies on it and touches it.
bool absorb(Segment& line, const Segment& other) {
    constexpr double sameLine = 2e-3;
    const Vec3 along = normalized(line[1] - line[0]);
    const auto place = [&](const Vec3& point) { return dot(point - line[0], along); };
    const auto isOnLine = [&](const Vec3& point) { return length(cross(point - line[0], along)) < sameLine; };
    if (!std::ranges::all_of(other, isOnLine) || std::max(place(other[0]), place(other[1])) < -sameLine ||
        std::min(place(other[0]), place(other[1])) > place(line[1]) + sameLine)
        return false;
    const auto [first, last] = std::ranges::minmax({line[0], line[1], other[0], other[1]}, {}, place);
    line = {first, last};
    return true;
}

} // namespace

std::vector<Polyline> planOutlineOf(const Mesh& mesh) {
    const Vec3 origin = boundsOf(mesh.vertices).centre();
    const Polyline corners = mapped(mesh.vertices, [&](const Vec3& vertex) { return inPlan(vertex - origin); });
    std::vector<Polyline> triangles;
    std::vector<Polyline> grown;
    for (const auto& [a, b, c] : mesh.triangles)
        if (const Polyline triangle{corners[a], corners[b], corners[c]};
            std::abs(areaVector(triangle).z) > 1e-4 * length(boundsOf(triangle).size()))
            grown.push_back(grownInPlan(triangles.emplace_back(triangle), grown.size()));
    if (grown.size() > mostTracedTriangles)
        throw InputError(fmt::format("its roofs and floors have more than {} triangles, which is too many to trace. "
                                     "Draw its footprint over it.",
                                     mostTracedTriangles));
    std::vector<Polyline> rings;
    for (const Polyline& border : unite({grown}, Progress()).whole)
        if (std::abs(areaVector(border).z) > leastTracedArea)
            rings.push_back(tidiedBorder(border, corners));
    const auto outlines = std::ranges::count_if(rings, [](const Polyline& ring) { return areaVector(ring).z > 0; });
    if (outlines != 1)
        throw InputError(outlines == 0 ? "it has no roof or floor, and so no footprint. Draw one over it."
                                       : fmt::format("it stands on {} separate outlines, and a building has one. Draw "
                                                     "their footprints over it.",
                                                     outlines));
    checkCovers(rings, triangles);
    for (Polyline& ring : rings)
        for (Vec3& corner : ring)
            corner += inPlan(origin);
    return rings;
}

std::vector<Segment> joinedInLine(const std::vector<Segment>& segments) {
    const auto lengthOf = [](const Segment& segment) { return length(segment[1] - segment[0]); };
    std::vector<Segment> left = segments;
    std::erase_if(left, [&](const Segment& segment) { return lengthOf(segment) < 1e-6; });
    std::ranges::stable_sort(left, {}, lengthOf);
    std::vector<Segment> lines;
    while (!left.empty()) {
        Segment& line = lines.emplace_back(left.back());
        left.pop_back();
        for (bool grows = true; grows;)
            grows = std::erase_if(left, [&](const Segment& other) { return absorb(line, other); }) > 0;
    }
    return lines;
}

double mainDirectionDeg(const std::vector<Segment>& segments) {
    Vec3 longest;
    for (const auto& [from, to] : segments)
        if (length(inPlan(to - from)) > length(longest) + 1e-6)
            longest = inPlan(to - from);
    return std::remainder(degrees(std::atan2(longest.y, longest.x)), 90);
}

std::vector<Segment> segmentsOf(const std::vector<Polyline>& lines) {
    std::vector<Segment> segments;
    for (const Polyline& line : lines)
        for (std::size_t i = 1; i < line.size(); ++i)
            segments.push_back({line[i - 1], line[i]});
    return segments;
}

} // namespace fulmen
