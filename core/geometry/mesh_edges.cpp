#include "core/geometry/mesh_edges.h"

#include <span>

namespace fulmen {
namespace {

/// Faces that meet at more than 30° make a crease.
constexpr double creaseCosine = 0.866;
constexpr double flatCosine = 1 - 1e-10;

using Key = std::array<std::int64_t, 3>;

Key keyOf(const Vec3& point) {
    constexpr double step = 1.0371e-4; // No round number, so that round coordinates lie on no boundary.
    return {std::llround(point.x / step), std::llround(point.y / step), std::llround(point.z / step)};
}

/// A number for each vertex, which those in one place share.
std::vector<std::uint64_t> placeNumbers(const Polyline& vertices) {
    std::vector<std::pair<Key, std::size_t>> sorted(vertices.size());
    for (std::size_t i = 0; i < vertices.size(); ++i)
        sorted[i] = {keyOf(vertices[i]), i};
    std::ranges::sort(sorted);
    std::vector<std::uint64_t> numbers(vertices.size());
    for (std::size_t i = 1; i < sorted.size(); ++i)
        numbers[sorted[i].second] = numbers[sorted[i - 1].second] + (sorted[i].first != sorted[i - 1].first ? 1 : 0);
    return numbers;
}

/// The numbers of its ends' places, and three times its triangle's number plus that of its first corner.
using TriangleSide = std::pair<std::uint64_t, std::size_t>;

std::vector<TriangleSide> sortedSides(const Mesh& mesh) {
    const std::vector<std::uint64_t> places = placeNumbers(mesh.vertices);
    std::vector<TriangleSide> sides;
    sides.reserve(3 * mesh.triangles.size());
    for (std::size_t i = 0; i < mesh.triangles.size(); ++i) {
        const auto [a, b, c] = mesh.corners(i);
        for (std::size_t k = 0; k < 3 && squaredLength(cross(b - a, c - a)) > 1e-18; ++k) {
            const auto [low, high] = std::minmax(places[mesh.triangles[i][k]], places[mesh.triangles[i][(k + 1) % 3]]);
            sides.emplace_back(low << 32U | high, 3 * i + k);
        }
    }
    std::ranges::sort(sides);
    return sides;
}

/// A face that is there twice, as in a model with two-sided walls, counts once.
MeshEdge edgeOf(const Mesh& mesh, std::span<const TriangleSide> sides) {
    MeshEdge edge{};
    std::size_t faces = 0;
    for (std::size_t i = 0; i < sides.size() && faces <= 2; ++i) {
        const auto corners = mesh.corners(sides[i].second / 3);
        const std::size_t k = sides[i].second % 3;
        const Vec3 along = corners[(k + 1) % 3] - corners[k];
        const Vec3 wing = normalized(cross(cross(along, corners[(k + 2) % 3] - corners[k]), along));
        if (i == 0)
            edge.ends = {corners[k], corners[(k + 1) % 3]};
        if (dot(wing, edge.wings[0]) < flatCosine && dot(wing, edge.wings[1]) < flatCosine && ++faces <= 2)
            edge.wings[faces - 1] = wing;
    }
    edge.isSharp = faces != 2 || -dot(edge.wings[0], edge.wings[1]) < creaseCosine;
    return edge;
}

} // namespace

std::vector<MeshEdge> edgesOf(const Mesh& mesh) {
    const std::vector<TriangleSide> sides = sortedSides(mesh);
    std::vector<MeshEdge> edges;
    for (auto first = sides.begin(); first != sides.end();) {
        const auto last =
            std::find_if(first, sides.end(), [&](const auto& side) { return side.first != first->first; });
        if (const MeshEdge edge = edgeOf(mesh, {first, last});
            edge.isSharp || -dot(edge.wings[0], edge.wings[1]) < flatCosine)
            edges.push_back(edge);
        first = last;
    }
    return edges;
}

std::vector<Segment> edgesToDraw(const Mesh& mesh, const Vec3& view) {
    std::vector<Segment> shown;
    for (const MeshEdge& edge : edgesOf(mesh))
        if (edge.shows(view))
            shown.push_back(edge.ends);
    return shown;
}

} // namespace fulmen
