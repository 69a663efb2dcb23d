#include "core/base/text.h"
#include "core/scene/grounding.h"
#include "core/scene/live_parts.h"
#include "core/scene/placement.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

constexpr std::size_t mostTriedPoints = 100;
constexpr std::size_t mostExplained = 10;
constexpr std::size_t mostListed = 200;

/// In metres: a wire may run this high above its host, on holders that are not drawn.
constexpr double tallestHolder = 1;

constexpr const char* standRemedy = R"(Give its host as "on", or choose Edit > Stand on what is below.)";

/// Its corners and the ends of its conductors, thinned evenly, after its foot.
Polyline pointsToTry(const Body& body) {
    Polyline all;
    for (const Element& element : body.shape.elements) {
        for (std::size_t i = 0; i < element.mesh.vertices.size();
             i += 1 + element.mesh.vertices.size() / mostTriedPoints)
            all.push_back(element.mesh.vertices[i]);
        for (const Capsule& capsule : element.capsules)
            extend(all, {capsule.from, capsule.to});
    }
    Polyline points{footOf(body.object.values, body.bounds)};
    for (std::size_t i = 0; i < all.size(); i += 1 + all.size() / mostTriedPoints)
        points.push_back(all[i]);
    return points;
}

/// How far the point lies under the solid's top; 0 if it is outside, or in its wall.
double depthIn(const Body& solid, const Vec3& point) {
    if (!isSolid(solid) || !solid.bounds.grown(1e-6).contains(point))
        return 0;
    double depth = infinity;
    for (const Vec3& aside : {east, north, -east, -north}) {
        depth = std::clamp(topAt(solid.shape, point + aside * (touchingDistance / 2)) - point.z, 0.0, depth);
        if (depth == 0)
            break;
    }
    return depth;
}

bool holdsPoint(const Body& body, const Vec3& point) {
    return body.bounds.grown(touchingDistance).contains(point) &&
           (touchesShape(body.shape, point) || depthIn(body, point) > 0);
}

bool holdsAnyOf(const Body& body, const Polyline& points) {
    return std::ranges::any_of(points, [&](const Vec3& point) { return holdsPoint(body, point); });
}

class StandingCheck {
public:
    explicit StandingCheck(const Scene& scene) : scene_(scene) {
        for (const Body& body : scene.bodies)
            if (body.hasShare())
                bodies_.emplace_back(body.bounds.grown(touchingDistance), &body);
    }

    /// What follows the body's name; empty if all is well.
    std::string faultOf(const Body& body) const {
        const Values& values = body.object.values;
        if (!body.hasShare() || values.has("file") || (!values.has("position") && !values.has("points")))
            return {};
        Box reach = body.bounds;
        if (values.has("position"))
            reach.add(footOf(values, body.bounds));
        std::vector<const Body*> near;
        for (const auto& [bounds, other] : bodies_)
            if (bounds.overlaps(reach) && other != &body)
                near.push_back(other);
        if (values.has("points"))
            return faultOfWire(body, near);
        const Polyline points = pointsToTry(body);
        const bool isAloft = isOffTheGround(body);
        for (const Body* other : near)
            if (std::string fault = burial(body, points, *other, isAloft); !fault.empty())
                return fault;
        return isAloft && !isHeldUp(body, points, near) ? floating(points.front()) : "";
    }

private:
    /// A gap over a terrain is named with the faults of the ground, unless an object lies in it.
    bool isOffTheGround(const Body& body) const {
        return gapToGround(body, scene_.ground) > touchingDistance &&
               (scene_.ground.terrain() == nullptr || supportOf(body, scene_) != nullptr);
    }

    /// Things that stand on the ground often overlap on purpose, as a chimney does its hall.
    static std::string burial(const Body& body, const Polyline& points, const Body& other, bool isAloft) {
        const Vec3& foot = points.front();
        const auto isSunk = [&](const Vec3& point) { return depthIn(other, point) > touchingDistance; };
        const auto isSunkBase = [&](const Vec3& point) { return point.z > foot.z + 1e-3 || isSunk(point); };
        if (!isSunk(foot) || (isAloft && touchesShape(other.shape, foot)))
            return {};
        if (body.bounds.max.z < other.bounds.max.z && std::ranges::all_of(points, isSunk))
            return fmt::format(" is buried in {}, where nothing strikes it. {}", inQuotes(other.name()), standRemedy);
        if (isAloft && std::ranges::all_of(points, isSunkBase))
            return fmt::format(" is buried {} m deep in {}, and so stands out less than its height says. {}",
                               significant(depthIn(other, foot), 2), inQuotes(other.name()), standRemedy);
        return {};
    }

    static bool isHeldUp(const Body& body, const Polyline& points, const std::vector<const Body*>& near) {
        return std::ranges::any_of(near, [&](const Body* other) {
            const bool isFixed = other->object.values.has("position");
            return other->bounds.min.z < points.front().z - 1e-3 &&
                   (holdsAnyOf(*other, points) || (isFixed && holdsAnyOf(body, pointsToTry(*other))));
        });
    }

    std::string floating(const Vec3& foot) const {
        std::string below = "the ground";
        double level = scene_.ground.heightAt(foot);
        for (const auto& [bounds, other] : bodies_)
            if (bounds.planDistance(foot) == 0 && isSolid(*other) && other->bounds.min.z < foot.z - 1e-3)
                if (const double top = seatLevel(other->shape, foot).value_or(level); top > level && top < foot.z) {
                    level = top;
                    below = inQuotes(other->name());
                }
        return fmt::format(" floats {} m above {}, yet counts as earthed. {}", significant(foot.z - level, 2), below,
                           standRemedy);
    }

    std::string faultOfWire(const Body& wire, const std::vector<const Body*>& near) const {
        const Polyline& supports = wire.shape.tips;
        for (const Body* other : near)
            if (std::ranges::all_of(supports,
                                    [&](const Vec3& point) { return depthIn(*other, point) > touchingDistance; }))
                return fmt::format(" is buried in {}, where nothing strikes it. Raise its points.",
                                   inQuotes(other->name()));
        // A live wire hangs from insulators, which are not drawn.
        if (isLive(wire.object.values))
            return {};
        const Body* host = supportOf(wire, scene_);
        const auto isHeld = [&](const Vec3& point) {
            const bool isOnHolder = host != nullptr && isSolid(*host) &&
                                    point.z < seatLevel(host->shape, point).value_or(-infinity) + tallestHolder;
            return isOnHolder || point.z < scene_.ground.heightAt(point) + touchingDistance ||
                   std::ranges::any_of(near, [&](const Body* other) { return holdsPoint(*other, point); });
        };
        if (supports.front() == supports.back() ? std::ranges::any_of(supports, isHeld)
                                                : isHeld(supports.front()) && isHeld(supports.back()))
            return {};
        return " floats: nothing holds " +
               std::string(isHeld(supports.front())  ? "its last point"
                           : isHeld(supports.back()) ? "its first point"
                                                     : "its ends") +
               ", yet it counts as earthed. Put a mast there, or move it onto one.";
    }

    const Scene& scene_;
    std::vector<std::pair<Box, const Body*>> bodies_;
};

} // namespace

Texts standingWarnings(const Scene& scene) {
    const StandingCheck check(scene);
    Texts warnings;
    Texts others;
    for (const Body& body : scene.bodies)
        if (const std::string fault = check.faultOf(body); !fault.empty() && warnings.size() < mostExplained)
            warnings.push_back(inQuotes(body.name()) + fault);
        else if (!fault.empty())
            others.push_back(body.name());
    if (!others.empty())
        warnings.push_back("Also buried or floating: " + someOf(others, mostListed) + '.');
    return warnings;
}

} // namespace fulmen
