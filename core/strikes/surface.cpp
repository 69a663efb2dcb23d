#include "core/strikes/surface.h"

#include "core/geometry/point_grid.h"

namespace fulmen {
namespace {

class Welder {
public:
    std::vector<Vec3> vertices;
    std::vector<double> radii;

    std::uint32_t vertexAt(const Vec3& point, double radius) {
        auto match = static_cast<std::uint32_t>(vertices.size());
        grid_.forEachNear(point, weldDistance, [&](std::uint32_t other) {
            if (std::abs(radii[other] - radius) < 1e-7 && length(vertices[other] - point) <= weldDistance)
                match = std::min(match, other);
        });
        if (match == vertices.size()) {
            grid_.add(point);
            vertices.push_back(point);
            radii.push_back(radius);
        }
        return match;
    }

private:
    PointGrid grid_{50 * weldDistance};
};

/// The crack that a dropped sliver leaves is too narrow to matter.
bool isSliver(const Vec3& a, const Vec3& b, const Vec3& c) {
    const double longest = std::sqrt(std::max({squaredLength(b - a), squaredLength(c - b), squaredLength(a - c)}));
    return length(cross(b - a, c - a)) <= longest * weldDistance / 2;
}

std::vector<std::array<std::uint32_t, 3>> weldedCorners(const Element& element, const Vec3& origin, double addedRadius,
                                                        Welder& welder) {
    const std::vector<std::uint32_t> welded =
        mapped(element.mesh.vertices, [&](const Vec3& vertex) { return welder.vertexAt(vertex - origin, 0); });

    std::vector<std::array<std::uint32_t, 3>> all;
    for (const auto& [a, b, c] : element.mesh.triangles)
        if (!isSliver(welder.vertices[welded[a]], welder.vertices[welded[b]], welder.vertices[welded[c]]))
            all.push_back({welded[a], welded[b], welded[c]});
    for (const Capsule& capsule : element.capsules) {
        const std::uint32_t from = welder.vertexAt(capsule.from - origin, capsule.radius + addedRadius);
        const std::uint32_t to = welder.vertexAt(capsule.to - origin, capsule.radius + addedRadius);
        all.push_back({from, to, std::max(from, to)});
    }
    for (auto& corners : all)
        std::ranges::sort(corners);
    std::ranges::sort(all);
    all.erase(std::unique(all.begin(), all.end()), all.end());
    return all;
}

} // namespace

Surface weldScene(const Scene& scene, const Progress& progress, Instructions instructions,
                  const std::function<bool(const Element&)>& isCounted) {
    Box bounds;
    for (const Body& body : scene.bodies)
        bounds.add(body.hasShare() ? body.bounds : Box{});
    const Vec3 origin = scene.ground.standingPlace(bounds.isEmpty() ? Vec3{} : bounds.centre());
    const Element nothing;
    Welder welder;
    std::vector<ElementPlace> elements;
    std::vector<PrimitiveLinks> links;
    std::vector<Primitive> primitives;
    for (std::size_t body = 0; body < scene.bodies.size(); ++body) {
        const std::vector<Element>& ofBody = scene.bodies[body].shape.elements;
        const double addedRadius = scene.mastGain > 0 ? scene.addedRadiusOf(scene.bodies[body]) : 0;
        for (std::size_t element = 0; element < ofBody.size() && scene.bodies[body].hasShare(); ++element) {
            progress.throwIfCancelled();
            const bool counts = !isCounted || isCounted(ofBody[element]);
            for (const auto& corners : weldedCorners(counts ? ofBody[element] : nothing, origin, addedRadius, welder)) {
                links.push_back({corners, static_cast<std::uint32_t>(elements.size())});
                const Vec3& a = welder.vertices[corners[0]];
                const Vec3& b = welder.vertices[corners[1]];
                const double radius = welder.radii[corners[0]];
                primitives.push_back(radius > 0 ? Primitive::capsule(a, b, radius)
                                                : Primitive::triangle(a, b, welder.vertices[corners[2]]));
            }
            elements.push_back({body, element});
        }
    }
    return {origin,
            scene.ground.seenFrom(origin),
            std::move(elements),
            std::move(welder.vertices),
            std::move(links),
            WideTree(std::move(primitives), instructions)};
}

} // namespace fulmen
