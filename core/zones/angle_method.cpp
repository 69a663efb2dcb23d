#include "core/zones/angle_method.h"

#include "core/scene/grounding.h"
#include "core/scene/hosts.h"
#include "core/zones/protection_settings.h"

namespace fulmen {
namespace {

/// In metres: a triangle this small is covered if its corners are, by whichever terminals.
constexpr double finestTriangle = 0.01;

/// Over a terrain a cone is convex only piece by piece.
constexpr double widestOverTerrain = 2;

double baseLevelOf(const Body& body) {
    return body.object.values.has("position") ? footOf(body.object.values, body.bounds).z : body.bounds.min.z;
}

void addStandsUnder(const Body& body, const Scene& scene, std::vector<Stand>& stands) {
    const Body* above = &body;
    for (const Body* below = supportOf(body, scene); below != nullptr && stands.size() < mostStacked;
         below = supportOf(*below, scene))
        stands.push_back({below, baseLevelOf(*std::exchange(above, below))});
}

/// The z of the host's surface under a piece of the body.
double levelUnder(const Body& body, const Body& host, const Capsule& piece) {
    const Values& values = body.object.values;
    if (values.has("position"))
        return baseLevelOf(body);
    const double lowest = std::min(piece.from.z, piece.to.z) + piece.radius;
    if (values.has("height"))
        return lowest - values.number("height");
    return std::min(lowest, seatLevel(host.shape, mix(piece.from, piece.to, 0.5)).value_or(host.bounds.min.z));
}

} // namespace

Terminal terminalOn(const Scene& scene, const Body* host, double level, const Capsule& axis) {
    Terminal terminal{axis, {}};
    if (host != nullptr) {
        terminal.stands = {{host, level}};
        addStandsUnder(*host, scene, terminal.stands);
    }
    return terminal;
}

std::vector<Terminal> terminalsOf(const Scene& scene) {
    std::vector<Terminal> terminals;
    for (const Body& body : scene.bodies) {
        if (!body.hasShare() || !isAmong(Role::AirTermination, body.shape.elements, &Element::role))
            continue;
        Terminal terminal = terminalOn(scene, supportOf(body, scene), 0, {});
        for (const Element& element : body.shape.elements)
            for (const Capsule& piece :
                 element.role == Role::AirTermination ? element.capsules : std::vector<Capsule>{}) {
                terminal.axis = body.object.type->key == "rod" ? Capsule{piece.to, piece.to, piece.radius} : piece;
                if (!terminal.stands.empty())
                    terminal.stands[0].level = levelUnder(body, *terminal.stands[0].body, piece);
                terminals.push_back(terminal);
            }
    }
    return terminals;
}

AngleCover::AngleCover(const Scene& scene, const Body& body, const std::vector<Terminal>& terminals, double radius)
    : ground_(scene.ground), radius_(radius), stands_{{&body, infinity}} {
    addStandsUnder(body, scene, stands_);
    const Box near = body.bounds.grown(radius);
    for (const Terminal& terminal : terminals)
        if (near.overlaps(boundsOf({terminal.axis.from, terminal.axis.to})))
            cones_.push_back(coneOf(terminal));
    // The highest are the likeliest to cover a place.
    std::ranges::stable_sort(cones_, std::greater(), [](const Cone& cone) { return cone.axis.to.z; });
}

AngleCover::Cone AngleCover::coneOf(const Terminal& terminal) const {
    for (const Stand& stand : terminal.stands)
        if (const Stand* shared = findIn(stands_, stand.body, &Stand::body))
            return {terminal.axis, std::min(stand.level, shared->level)};
    return {terminal.axis, std::nullopt};
}

bool AngleCover::holds(const Cone& cone, const Vec3& point) const {
    const Capsule& axis = cone.axis;
    const Vec3 tip =
        mix(axis.from, axis.to, nearestFraction(inPlan(point), inPlan(axis.from), inPlan(axis.to))) + up * axis.radius;
    if (tip.z < point.z || length(inPlan(tip - point)) > radius_)
        return false;
    const double plane =
        cone.roof ? std::min(*cone.roof, point.z) : std::min(ground_.heightAt(tip), ground_.heightAt(point));
    const std::optional<double> angleDeg = protectiveAngleDeg(tip.z - plane, radius_);
    return angleDeg && length(inPlan(tip - point)) <= (tip.z - point.z) * std::tan(radians(*angleDeg));
}

bool AngleCover::covers(const Vec3& point) const {
    return point.z < ground_.heightAt(point) ||
           std::ranges::any_of(cones_, [&](const Cone& cone) { return holds(cone, point); });
}

bool AngleCover::isCoveredBy(const Terminal& terminal, const Vec3& point) const {
    return holds(coneOf(terminal), point);
}

// A cone is convex, so one that holds a triangle's corners holds all of it. Any other triangle is halved.
std::optional<Vec3> AngleCover::bareSpot(std::array<Vec3, 3> corners, const Progress& progress) const {
    for (std::vector open{corners}; !open.empty();) {
        progress.throwIfCancelled();
        corners = open.back();
        open.pop_back();
        const auto side = [&](std::size_t i) { return squaredLength(corners[(i + 1) % 3] - corners[(i + 2) % 3]); };
        for (int turn = 0; turn < 2 && side(0) < std::max(side(1), side(2)); ++turn)
            std::ranges::rotate(corners, corners.begin() + 1);
        const double size = std::sqrt(side(0));
        const auto holdsAll = [&](const Cone& cone) {
            return std::ranges::all_of(corners, [&](const Vec3& corner) { return holds(cone, corner); });
        };
        const bool isFine = ground_.terrain() == nullptr || size < widestOverTerrain;
        if ((isFine && std::ranges::any_of(cones_, holdsAll)) ||
            ground_.buries(boundsOf({corners.begin(), corners.end()})))
            continue;
        for (const Vec3& corner : corners)
            if (!covers(corner))
                return corner;
        const auto isBuried = [&](const Vec3& corner) { return corner.z < ground_.heightAt(corner); };
        if (size > finestTriangle && !(isFine && std::ranges::all_of(corners, isBuried))) {
            const Vec3 middle = mix(corners[1], corners[2], 0.5);
            const bool isSegment = corners[0] == corners[1] || corners[0] == corners[2];
            open.push_back({isSegment ? middle : corners[0], corners[1], middle});
            open.push_back({isSegment ? middle : corners[0], middle, corners[2]});
        }
    }
    return std::nullopt;
}

std::optional<Vec3> AngleCover::bareSpot(const Element& element, const Progress& progress) const {
    for (std::size_t i = 0; i < element.mesh.triangles.size(); ++i)
        if (const std::optional<Vec3> spot = bareSpot(element.mesh.corners(i), progress))
            return spot;
    for (const auto& [from, to, radius] : element.capsules)
        if (const std::optional<Vec3> spot =
                bareSpot({from + up * radius, from + up * radius, to + up * radius}, progress))
            return spot;
    return std::nullopt;
}

} // namespace fulmen
