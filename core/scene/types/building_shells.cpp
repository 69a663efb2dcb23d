#include "core/scene/types/building.h"

#include "core/base/error.h"
#include "core/geometry/plan_outline.h"
#include "core/geometry/polygon.h"
#include "core/geometry/skeleton.h"

#include <fmt/format.h>
#include <map>

namespace fulmen {
namespace {

/// In metres: how far a coping reaches down both faces of its parapet. Fulmen's assumption.
constexpr double copingDepth = 0.05;

/// The two sides of a wing face each other to within 37°.
constexpr double wingCosine = -0.8;

using Face = Skeleton::Face;

Skeleton skeletonOf(const std::vector<Polyline>& rings, double reach, const std::string& what, const char* remedy) {
    const double corners = sumOf(withInsideOnLeft(rings), [](const Polyline& ring) { return 1.0 * ring.size(); });
    if (corners > mostSkeletonCorners)
        throw InputError(fmt::format("{} takes an outline of at most {} corners, and this has {}. Simplify it, or {}.",
                                     what, mostSkeletonCorners, corners, remedy));
    if (std::optional<Skeleton> skeleton = straightSkeleton(rings, reach))
        return std::move(*skeleton);
    throw InputError(fmt::format("{} cannot be built on this outline. Move apart any corners or walls that touch or "
                                 "nearly touch, or {}.",
                                 what, remedy));
}

Segment sideOf(const Skeleton& skeleton, const Face& face) {
    return {skeleton.nodes[face.ring[0]], skeleton.nodes[face.ring[1]]};
}

/// If the face is the triangular hip at the end of a wing, its neighbours take its place and their ridge runs on to
/// the wall. Returns the node at the gable's top.
std::optional<std::size_t> raiseGable(Skeleton& skeleton, const Face& end) {
    Face* before = findIn(skeleton.faces, end.ring[0], [](const Face& face) { return face.ring[1]; });
    Face* after = findIn(skeleton.faces, end.ring[1], [](const Face& face) { return face.ring[0]; });
    if (end.ring.size() != 3 || before == nullptr || after == nullptr ||
        dot(before->inward, after->inward) > wingCosine || before->ring[2] != end.ring[2] ||
        after->ring.back() != end.ring[2])
        return std::nullopt;
    const auto [from, to] = sideOf(skeleton, end);
    const double rising = dot(to - from, before->inward);
    const double falling = dot(from - to, after->inward);
    if (std::min(rising, falling) < length(to - from) / 2)
        return std::nullopt;
    const double fraction = falling / (rising + falling);
    const std::size_t top = skeleton.nodes.size();
    skeleton.nodes.push_back(mix(from, to, fraction) + up * (fraction * rising));
    before->ring.insert(before->ring.begin() + 2, top);
    after->ring.push_back(top);
    return top;
}

/// The narrowest ends come first. Returns the verges.
std::vector<Segment> raiseGables(Skeleton& skeleton) {
    std::ranges::stable_sort(skeleton.faces, {}, [&](const Face& face) {
        const auto [from, to] = sideOf(skeleton, face);
        return std::round(1000 * length(to - from));
    });
    std::vector<Segment> verges;
    for (auto face = skeleton.faces.begin(); face != skeleton.faces.end();)
        if (const std::optional<std::size_t> top = raiseGable(skeleton, *face)) {
            const auto [from, to] = sideOf(skeleton, *face);
            verges.insert(verges.end(), {{from, skeleton.nodes[*top]}, {skeleton.nodes[*top], to}});
            face = skeleton.faces.erase(face);
        } else {
            ++face;
        }
    return verges;
}

/// The borders between two faces, without the valleys.
std::vector<Segment> ridgesOf(const Skeleton& skeleton) {
    std::map<std::pair<std::size_t, std::size_t>, Vec3> slopeOnLeft;
    std::vector<Segment> ridges;
    for (const Face& face : skeleton.faces)
        for (std::size_t i = 0; i < face.ring.size(); ++i) {
            const std::size_t from = face.ring[i];
            const std::size_t to = face.ring[(i + 1) % face.ring.size()];
            const Segment border{skeleton.nodes[from], skeleton.nodes[to]};
            slopeOnLeft[{from, to}] = face.inward;
            if (const auto other = slopeOnLeft.find({to, from});
                other != slopeOnLeft.end() &&
                dot(other->second - face.inward, cross(up, normalized(inPlan(border[1] - border[0])))) > 1e-3)
                ridges.push_back(border);
        }
    return joinedInLine(ridges);
}

Polyline atLevel(const Polyline& points, double level) {
    return mapped(points, [&](const Vec3& point) { return inPlan(point) + up * level; });
}

} // namespace

BuildingShell shellWithOutlineRoof(const std::vector<Polyline>& rings, double eaves, const Values& building) {
    Skeleton skeleton =
        skeletonOf(rings, infinity, "a roof that follows the outline", R"(set "roof_form" to spanning)");
    BuildingShell shell;
    if (building.text("roof") == "gable") {
        shell.lines.edges = raiseGables(skeleton);
        if (shell.lines.edges.empty())
            shell.warnings.emplace_back(
                R"(no wing of its outline has a free end for a gable, so its roof is hipped. Set "roof" to hip.)");
    }
    for (const Face& face : skeleton.faces)
        shell.lines.edges.push_back(sideOf(skeleton, face));
    shell.lines.ridges = ridgesOf(skeleton);

    const double pitch = building.number("roof_height") / boundsOf(skeleton.nodes).max.z;
    const auto lifted = [&](const Vec3& node) { return inPlan(node) + up * (eaves + pitch * node.z); };
    for (std::vector<Segment>* lines : {&shell.lines.edges, &shell.lines.ridges})
        for (Segment& line : *lines)
            line = {lifted(line[0]), lifted(line[1])};
    for (const Segment& edge : shell.lines.edges)
        BuildingShell::addWall(shell.structure, edge, 0);
    for (const Face& face : skeleton.faces) {
        addPlanPolygon(shell.structure, atLevel(skeleton.cornersOf(face), 0));
        addPlanPolygon(shell.structure, mapped(skeleton.cornersOf(face), lifted));
    }
    return shell;
}

BuildingShell shellWithParapet(const std::vector<Polyline>& rings, double roof, const Values& building) {
    const Skeleton skeleton =
        skeletonOf(rings, building.number("parapet_thickness"), "a parapet", R"(set "parapet_height" to 0)");
    if (skeleton.rest.empty())
        throw InputError(R"(the parapet is so thick that it leaves no roof. Lessen "parapet_thickness".)");
    const double height = building.number("parapet_height");
    const double top = roof + height;
    const bool isCoped = hasCoping(building);
    const double wallTop = isCoped ? top - std::min(copingDepth, height / 2) : top;
    BuildingShell shell;
    const auto addFaceOfParapet = [&](const Vec3& from, const Vec3& to, double foot) {
        BuildingShell::addWall(shell.structure, {from + up * wallTop, to + up * wallTop}, foot);
        if (isCoped)
            BuildingShell::addWall(shell.coping, {from + up * top, to + up * top}, wallTop);
    };
    for (const Face& face : skeleton.faces) {
        const auto [from, to] = sideOf(skeleton, face);
        addFaceOfParapet(from, to, 0);
        addPlanPolygon(isCoped ? shell.coping : shell.structure, atLevel(skeleton.cornersOf(face), top));
        shell.lines.edges.push_back({from + up * top, to + up * top});
    }
    for (const Polyline& ring : skeleton.rest)
        for (std::size_t i = 0; i < ring.size(); ++i)
            addFaceOfParapet(ring[(i + 1) % ring.size()], ring[i], roof);
    for (const Polyline& deck : convexPieces(skeleton.rest))
        shell.structure.addConvexPolygon(atLevel(deck, roof));
    for (const Polyline& floor : convexPieces(rings))
        shell.structure.addConvexPolygon(floor);
    return shell;
}

} // namespace fulmen
