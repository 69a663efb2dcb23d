#include "core/scene/seating.h"

#include "core/geometry/primitive.h"
#include "core/scene/placement.h"

namespace fulmen {
namespace {

/// In metres: the rounding of a place on an edge, and of a height that was typed or clicked.
constexpr double edgeRounding = 1e-3;
constexpr double levelRounding = 0.02;

/// Calls visit(triangle) for those that come within `slack` of the place in plan, with the place as their origin.
template <class Visit>
void forEachTriangleNear(const Mesh& mesh, const Vec3& place, double slack, const Visit& visit) {
    for (const auto& [i, j, k] : mesh.triangles) {
        const Vec3 a = mesh.vertices[i] - place;
        const Vec3 b = mesh.vertices[j] - place;
        const Vec3 c = mesh.vertices[k] - place;
        if (std::min({a.x, b.x, c.x}) <= slack && std::max({a.x, b.x, c.x}) >= -slack &&
            std::min({a.y, b.y, c.y}) <= slack && std::max({a.y, b.y, c.y}) >= -slack &&
            squaredLength(cross(b - a, c - a)) > 1e-20)
            visit(Primitive::triangle(a, b, c));
    }
}

std::optional<double> levelOnTriangle(const Primitive& triangle, double slack) {
    constexpr double wallsNormalZ = 1e-3;
    const auto& [a, b, c] = triangle.corners;
    if (std::abs(triangle.normal.z) < wallsNormalZ)
        return std::nullopt;
    const Vec3 nearest = Primitive::triangle(inPlan(a), inPlan(b), inPlan(c)).nearestCorePoint({});
    if (length(nearest) > slack)
        return std::nullopt;
    return a.z - dot(triangle.normal, nearest - inPlan(a)) / triangle.normal.z;
}

std::optional<double> levelOnCapsule(const Capsule& capsule, const Vec3& place, double slack) {
    const auto [low, high] = std::ranges::minmax(capsule.from, capsule.to, {}, &Vec3::z);
    const Vec3 nearest = mix(high, low, nearestFraction(inPlan(place), inPlan(high), inPlan(low)));
    if (length(inPlan(nearest - place)) > capsule.radius + slack)
        return std::nullopt;
    return nearest.z + capsule.radius;
}

/// The heights of the shape's surfaces over a place, or within `slack` of it in plan. The highest comes first.
Numbers levelsOver(const Shape& shape, const Vec3& place, double slack) {
    Numbers levels;
    const auto add = [&](const std::optional<double>& level) {
        if (level)
            levels.push_back(*level);
    };
    for (const Element& element : shape.elements) {
        forEachTriangleNear(element.mesh, inPlan(place), slack,
                            [&](const Primitive& triangle) { add(levelOnTriangle(triangle, slack)); });
        for (const Capsule& capsule : element.capsules)
            add(levelOnCapsule(capsule, place, slack));
    }
    for (const Vec3& tip : shape.tips)
        if (length(inPlan(tip - place)) <= slack)
            levels.push_back(tip.z);
    std::ranges::sort(levels, std::greater());
    return levels;
}

} // namespace

double topAt(const Shape& shape, const Vec3& place) {
    const Numbers levels = levelsOver(shape, place, 1e-7);
    return levels.empty() ? -infinity : levels.front();
}

std::optional<double> seatLevel(const Shape& host, const Vec3& foot) {
    Numbers levels = levelsOver(host, foot, edgeRounding);
    if (levels.empty())
        levels = levelsOver(host, foot, touchingDistance);
    if (levels.empty())
        return std::nullopt;
    // A file that leaves z at the host's base means its roof, not its floor.
    const double floor = levels.back() + levelRounding;
    const double nearest = std::ranges::min(levels, {}, [&](double level) { return std::abs(level - foot.z); });
    const bool isOnIt = std::abs(nearest - foot.z) < levelRounding;
    return isOnIt && (nearest > floor || nearest > host.bounds().min.z + levelRounding) ? nearest : levels.front();
}

bool touchesShape(const Shape& shape, const Vec3& point) {
    bool touches =
        std::ranges::any_of(shape.tips, [&](const Vec3& tip) { return length(tip - point) <= touchingDistance; });
    for (auto element = shape.elements.begin(); element != shape.elements.end() && !touches; ++element) {
        const auto offer = [&](const Primitive& piece) { touches = touches || piece.distance({}) <= touchingDistance; };
        forEachTriangleNear(element->mesh, point, touchingDistance, offer);
        for (const Capsule& capsule : element->capsules)
            offer(Primitive::capsule(capsule.from - point, capsule.to - point, capsule.radius));
    }
    return touches;
}

Vec3 footOf(const Values& values, const Box& bounds) {
    if (values.has("file"))
        return inPlan(bounds.centre()) + up * bounds.min.z;
    const bool isOutlined = values.isGiven("footprint") && !values.rows("footprint").empty();
    return placement(values).point(isOutlined ? boundsOf(mapped(values.rows("footprint"), toPoint)).centre() : Vec3{});
}

} // namespace fulmen
