#include "core/scene/scene_index.h"

namespace fulmen {
namespace {

std::vector<Primitive> visibleTriangles(const Scene& scene, const Vec3& origin,
                                        std::vector<std::pair<std::size_t, std::size_t>>& owners) {
    std::vector<Primitive> triangles;
    for (std::size_t body = 0; body < scene.bodies.size(); ++body) {
        if (scene.bodies[body].hidden || scene.bodies[body].isGround())
            continue;
        const std::vector<Element>& elements = scene.bodies[body].shape.elements;
        for (std::size_t element = 0; element < elements.size(); ++element)
            for (std::size_t i = 0; i < elements[element].mesh.triangles.size(); ++i)
                if (const auto [a, b, c] = elements[element].mesh.corners(i);
                    squaredLength(cross(b - a, c - a)) > 1e-20) {
                    triangles.push_back(Primitive::triangle(a - origin, b - origin, c - origin));
                    owners.emplace_back(body, element);
                }
    }
    return triangles;
}

/// Where triangles meet without sharing their corners, as on a roof around a courtyard, an edge seems to be a border
/// although the face goes on beyond it.
void dropSeams(std::vector<MeshEdge>& edges, const WideTree& tree, const Vec3& origin) {
    constexpr std::ptrdiff_t mostBorders = 5000;
    constexpr double beyond = 0.01;
    const auto isBorder = [](const MeshEdge& edge) { return edge.wings[1] == Vec3{}; };
    const auto isSeam = [&](const MeshEdge& edge) {
        return isBorder(edge) && std::ranges::any_of(std::array{0.05, 0.3, 0.5, 0.7, 0.95}, [&](double along) {
                   const Vec3 probe = mix(edge.ends[0], edge.ends[1], along) - edge.wings[0] * beyond - origin;
                   return tree.nearest(probe, {beyond / 10}).primitive != Hit::nothing;
               });
    };
    if (std::ranges::count_if(edges, isBorder) <= mostBorders)
        std::erase_if(edges, isSeam);
}

} // namespace

double Sight::nearestFractionOf(const Vec3& from, const Vec3& to) const {
    const auto across = [&](const Vec3& point) { return point - origin - direction * dot(point - origin, direction); };
    // Seen end on, the nearer end is the one in view.
    if (squaredLength(across(to) - across(from)) < 1e-6 * squaredLength(to - from))
        return dot(to - from, direction) < 0 ? 1 : 0;
    return nearestFraction({}, across(from), across(to));
}

std::optional<Vec3> Sight::meets(const Vec3& point, const Vec3& normal) const {
    const double approach = dot(direction, normal);
    if (std::abs(approach) < 1e-3)
        return std::nullopt;
    const double distance = dot(point - origin, normal) / approach;
    if (distance < 0)
        return std::nullopt;
    return at(distance) - normal * dot(at(distance) - point, normal);
}

SceneIndex::SceneIndex(std::shared_ptr<const Scene> scene)
    : scene_(std::move(scene)), origin_(scene_->bounds.isEmpty() ? Vec3{} : scene_->bounds.centre()),
      tree_(visibleTriangles(*scene_, origin_, owners_)), outlines_(outlinesOf(*scene_)) {
    for (ElementOutline& outline : outlines_)
        dropSeams(outline.edges, tree_, origin_);
}

std::optional<ScenePick> SceneIndex::pickTerrain(const Sight& sight) const {
    const Body* body = scene_->groundBody();
    if (body == nullptr || body->hidden)
        return std::nullopt;
    const double distance = scene_->ground.castRay(sight.origin, sight.direction);
    if (distance == infinity || !body->bounds.grown(0.01).contains(sight.at(distance)))
        return std::nullopt;
    return ScenePick{static_cast<std::size_t>(body - scene_->bodies.data()), 0, sight.at(distance), distance, {}};
}

std::optional<ScenePick> SceneIndex::pickSurface(const Sight& sight, const std::set<std::string>& ignored) const {
    std::optional<ScenePick> object = pickObjectSurface(sight, ignored);
    std::optional<ScenePick> terrain = pickTerrain(sight);
    return terrain && (!object || terrain->distance < object->distance) ? terrain : object;
}

std::optional<ScenePick> SceneIndex::pickObjectSurface(const Sight& sight, const std::set<std::string>& ignored) const {
    // Start near the scene, where single precision is enough.
    double distance = std::max(0.0, length(origin_ - sight.origin) - length(scene_->bounds.size()));
    while (!owners_.empty()) {
        const Hit hit = tree_.castRay(sight.at(distance) - origin_, sight.direction);
        if (hit.primitive == Hit::nothing)
            break;
        distance += hit.extent;
        const auto [body, element] = owners_[static_cast<std::size_t>(hit.primitive)];
        if (!ignored.contains(scene_->bodies[body].name())) {
            const Primitive& triangle = tree_.primitives()[static_cast<std::size_t>(hit.primitive)];
            const auto& [a, b, c] = triangle.corners;
            const Vec3 point = origin_ + triangle.nearestCorePoint(sight.at(distance) - origin_);
            return ScenePick{body, element, point, distance, {origin_ + a, origin_ + b, origin_ + c}};
        }
        distance += 1e-6;
    }
    return std::nullopt;
}

std::optional<ScenePick> SceneIndex::pick(const Sight& sight, const std::set<std::string>& ignored) const {
    std::optional<ScenePick> best = pickSurface(sight, ignored);
    for (std::size_t body = 0; body < scene_->bodies.size(); ++body) {
        const Body& candidate = scene_->bodies[body];
        if (candidate.hidden || ignored.contains(candidate.name()))
            continue;
        for (std::size_t element = 0; element < candidate.shape.elements.size(); ++element)
            for (const Capsule& capsule : candidate.shape.elements[element].capsules) {
                const Vec3 point = mix(capsule.from, capsule.to, sight.nearestFractionOf(capsule.from, capsule.to));
                const double distance = dot(point - sight.origin, sight.direction);
                if (distance > 0 && (!best || distance - capsule.radius < best->distance) &&
                    length(point - sight.at(distance)) < capsule.radius + sight.widthAt(distance))
                    best = ScenePick{body, element, point, distance - capsule.radius, {}};
            }
    }
    return best;
}

} // namespace fulmen
