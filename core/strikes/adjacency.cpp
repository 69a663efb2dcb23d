#include "core/strikes/adjacency.h"

#include "core/base/parallel.h"

namespace fulmen {
namespace {

constexpr std::size_t batchSize = 256;

struct Membership {
    std::uint64_t group;
    std::uint32_t primitive;

    auto operator<=>(const Membership&) const = default;
};

/// What one batch of primitives found. An edge's group is its two vertices.
struct Findings {
    std::vector<Membership> edges;
    std::vector<Membership> vertices;
    std::vector<Membership> twins;
};

double twiceArea(const Primitive& triangle) {
    const auto& [a, b, c] = triangle.corners;
    return dot(cross(b - a, c - a), triangle.normal);
}

bool liesInPlaneOf(const Primitive& triangle, const Primitive& plane) {
    return std::ranges::all_of(triangle.corners, [&](const Vec3& corner) {
        return std::abs(dot(corner - plane.corners[0], plane.normal)) <= weldDistance;
    });
}

bool hasSideFacingAway(const Primitive& triangle, const Primitive& other) {
    for (std::size_t i = 0; i < 3; ++i) {
        const Vec3& from = triangle.corners[i];
        const Vec3 inward = normalized(cross(triangle.normal, triangle.corners[(i + 1) % 3] - from));
        if (std::ranges::all_of(other.corners, [&](const Vec3& corner) { return dot(corner - from, inward) < 1e-7; }))
            return true;
    }
    return false;
}

/// Symmetric. The larger triangle has the better-known plane.
bool areTwins(const Primitive& a, const Primitive& b) {
    if (std::abs(dot(a.normal, b.normal)) < 0.99)
        return false;
    const double larger = twiceArea(a) - twiceArea(b);
    const bool coplanar = (larger >= 0 && liesInPlaneOf(b, a)) || (larger <= 0 && liesInPlaneOf(a, b));
    return coplanar && !hasSideFacingAway(a, b) && !hasSideFacingAway(b, a);
}

/// The edge's vertices in order, with those of the candidates that lie on it.
void verticesAlong(const Surface& surface, std::uint32_t from, std::uint32_t to,
                   const std::vector<std::uint32_t>& candidates, std::vector<std::pair<double, std::uint32_t>>& chain) {
    const Vec3& start = surface.vertices[from];
    const Vec3 along = surface.vertices[to] - start;
    const double squared = squaredLength(along);
    chain.assign({{0, from}, {1, to}});
    for (const std::uint32_t vertex : candidates) {
        const Vec3 offset = surface.vertices[vertex] - start;
        const double projection = dot(offset, along);
        if (projection > 0 && projection < squared && vertex != to &&
            squaredLength(cross(offset, along)) <= weldDistance * weldDistance * squared)
            chain.emplace_back(projection / squared, vertex);
    }
    std::ranges::sort(chain);
    chain.erase(std::unique(chain.begin(), chain.end()), chain.end());
}

class Examiner {
public:
    Examiner(const Surface& surface, Findings& findings) : surface_(surface), findings_(findings) {}

    void examine(std::uint32_t index) {
        findNeighbours(index);
        const auto& corners = surface_.links[index].vertices;
        findings_.vertices.push_back({corners[0], index});
        findings_.twins.push_back({index, index});
        addEdge(corners[0], corners[1], index);
        if (!surface_.tree.primitives()[index].isCapsule()) {
            addEdge(corners[1], corners[2], index);
            addEdge(corners[2], corners[0], index);
        }
    }

private:
    void findNeighbours(std::uint32_t index) {
        const Primitive& primitive = surface_.tree.primitives()[index];
        const Box box = primitive.bounds().grown(weldDistance);
        surface_.tree.overlapping(box, neighbours_);
        candidates_.clear();
        for (const std::uint32_t neighbour : neighbours_) {
            const Primitive& other = surface_.tree.primitives()[neighbour];
            if (neighbour == index || std::abs(other.radius - primitive.radius) > 1e-7)
                continue;
            if (!primitive.isCapsule() && areTwins(primitive, other))
                findings_.twins.push_back({index, neighbour});
            for (std::size_t corner = 0; corner < 3; ++corner)
                if (box.contains(other.corners[corner]))
                    candidates_.push_back(surface_.links[neighbour].vertices[corner]);
        }
    }

    void addEdge(std::uint32_t from, std::uint32_t to, std::uint32_t primitive) {
        if (from == to)
            return;
        verticesAlong(surface_, from, to, candidates_, chain_);
        for (std::size_t i = 1; i < chain_.size(); ++i) {
            const auto [low, high] = std::minmax(chain_[i - 1].second, chain_[i].second);
            findings_.edges.push_back({std::uint64_t{low} << 32U | high, primitive});
            findings_.vertices.push_back({chain_[i].second, primitive});
        }
    }

    const Surface& surface_;
    Findings& findings_;
    std::vector<std::uint32_t> neighbours_;
    std::vector<std::uint32_t> candidates_;
    std::vector<std::pair<double, std::uint32_t>> chain_;
};

std::vector<Membership> merged(const std::vector<Findings>& batches, std::vector<Membership> Findings::*list) {
    std::vector<Membership> all;
    for (const Findings& batch : batches)
        all.insert(all.end(), (batch.*list).begin(), (batch.*list).end());
    std::ranges::stable_sort(all);
    all.erase(std::unique(all.begin(), all.end()), all.end());
    return all;
}

PrimitiveGroups numberedGroups(const std::vector<Membership>& memberships, std::size_t count) {
    PrimitiveGroups groups;
    auto next = memberships.begin();
    for (std::size_t group = 0; group < count; ++group) {
        for (; next != memberships.end() && next->group == group; ++next)
            groups.addMember(next->primitive);
        groups.closeGroup();
    }
    return groups;
}

} // namespace

Adjacency findAdjacency(const Surface& surface, const Progress& progress) {
    const auto batches = gatherBatches<Findings>(surface.links.size(), batchSize, progress,
                                                 [&](std::size_t first, std::size_t last, auto& output) {
                                                     Examiner examiner(surface, output.emplace_back());
                                                     for (std::size_t i = first; i < last; ++i)
                                                         examiner.examine(static_cast<std::uint32_t>(i));
                                                 });
    Adjacency adjacency;
    adjacency.twins = numberedGroups(merged(batches, &Findings::twins), surface.links.size());
    adjacency.atVertex = numberedGroups(merged(batches, &Findings::vertices), surface.vertices.size());
    progress.throwIfCancelled();
    const std::vector<Membership> edges = merged(batches, &Findings::edges);
    for (std::size_t i = 0; i < edges.size(); ++i) {
        adjacency.atEdge.addMember(edges[i].primitive);
        if (i + 1 == edges.size() || edges[i + 1].group != edges[i].group) {
            adjacency.atEdge.closeGroup();
            adjacency.edges.push_back(
                {static_cast<std::uint32_t>(edges[i].group >> 32U), static_cast<std::uint32_t>(edges[i].group)});
        }
    }
    return adjacency;
}

} // namespace fulmen
