#include "core/geometry/wide_tree.h"

#include <bit>
#include <cstring>

#if defined(__x86_64__)
#include <immintrin.h>
#endif

// One walk serves every query. It is written with the compiler's vector types, and inlined whole into one function
// for each instruction set. Vector tests only cull, and err towards keeping; double precision decides.

namespace fulmen {
namespace {

using Floats = float __attribute__((vector_size(32)));
using Axes = std::array<Floats, 3>;
using Float3 = std::array<float, 3>;

/// Seven siblings wait at each level of a tree whose depth the builder bounds.
constexpr std::size_t stackSize = 256;

Floats load(const WideTree::Lanes& lanes) {
    Floats floats;
    std::memcpy(&floats, lanes.data(), sizeof floats);
    return floats;
}
Floats splat(float value) {
    return Floats{} + value;
}
Floats least(const Floats& a, const Floats& b) {
    return a < b ? a : b;
}
Floats most(const Floats& a, const Floats& b) {
    return a > b ? a : b;
}
Floats clamped(float value, const Floats& low, const Floats& high) {
    return least(most(splat(value), low), high);
}
Float3 toFloats(const Vec3& v) {
    return {static_cast<float>(v.x), static_cast<float>(v.y), static_cast<float>(v.z)};
}

/// Eight boxes, relative to the query's origin.
struct Boxes {
    Axes low;
    Axes high;

    Floats squaredDistance() const {
        Floats sum{};
        for (std::size_t axis = 0; axis < 3; ++axis) {
            const Floats gap = clamped(0, low[axis], high[axis]);
            sum += gap * gap;
        }
        return sum;
    }
};

/// Eight primitives, relative to the query's origin.
struct Packet {
    std::array<Axes, 3> corners;
    Floats margin;
    Boxes boxes;
};

Boxes boxesOf(const WideTree::Node& node, const Float3& origin) {
    Boxes boxes;
    for (std::size_t axis = 0; axis < 3; ++axis) {
        boxes.low[axis] = load(node.min[axis]) - origin[axis];
        boxes.high[axis] = load(node.max[axis]) - origin[axis];
    }
    return boxes;
}

Packet packetOf(const WideTree::Leaf& leaf, const Float3& origin) {
    Packet packet;
    packet.margin = load(leaf.margin);
    auto& [a, b, c] = packet.corners;
    for (std::size_t axis = 0; axis < 3; ++axis) {
        a[axis] = load(leaf.corners[0][axis]) - origin[axis];
        b[axis] = load(leaf.corners[1][axis]) - origin[axis];
        c[axis] = load(leaf.corners[2][axis]) - origin[axis];
        packet.boxes.low[axis] = least(least(a[axis], b[axis]), c[axis]) - packet.margin;
        packet.boxes.high[axis] = most(most(a[axis], b[axis]), c[axis]) + packet.margin;
    }
    return packet;
}

// A search has an `origin`; gives each box or primitive a score, negative if it may matter and lowest for the most
// promising; and visits primitives until a visit returns false.

struct ReachSearch {
    const ReachQuery& query;
    Hit hit = query.start;
    Float3 origin = toFloats(query.contact.point);
    Float3 normal = toFloats(query.contact.normal);
    float radius = static_cast<float>(hit.extent);

    bool accept(std::int32_t index, double reach) {
        if (reach < hit.extent && !std::ranges::binary_search(query.ignored, static_cast<std::uint32_t>(index))) {
            hit = {reach, index};
            radius = static_cast<float>(reach);
        }
        return hit.extent >= query.enough;
    }

    /// The squared distance from the sphere's centre along these axes, less the centre's own from the origin. So
    /// written, nothing cancels when the sphere is far larger than the scene.
    Floats power(const Boxes& boxes, std::size_t axes) const {
        Floats sum{};
        for (std::size_t axis = 0; axis < axes; ++axis) {
            const float centre = radius * normal[axis];
            const Floats nearest = clamped(centre, boxes.low[axis], boxes.high[axis]);
            sum += nearest * (nearest - 2 * centre);
        }
        return sum;
    }
};

struct SphereSearch : ReachSearch {
    Floats score(const Boxes& boxes) const { return power(boxes, 3); }

    /// The boxes of a sloping surface all poke through its tangent plane, but its corners do not.
    Floats score(const Packet& packet) const {
        const auto heightOf = [&](const Axes& corner) {
            return corner[0] * normal[0] + corner[1] * normal[1] + corner[2] * normal[2];
        };
        const auto& [a, b, c] = packet.corners;
        const Floats height = most(most(heightOf(a), heightOf(b)), heightOf(c)) + packet.margin;
        return most(score(packet.boxes), packet.boxes.squaredDistance() - 2 * radius * height);
    }

    bool visit(std::int32_t index, const Primitive& primitive) {
        return accept(index, sphereReach(query.contact, primitive, hit.extent));
    }
};

struct ShaftSearch : ReachSearch {
    Floats score(const Boxes& boxes) const {
        const float equator = radius * normal[2];
        return most(power(boxes, 2) - equator * equator, equator - boxes.high[2]);
    }
    Floats score(const Packet& packet) const { return score(packet.boxes); }

    bool visit(std::int32_t index, const Primitive& primitive) {
        return accept(index, shaftReach(query.contact, primitive, hit.extent));
    }
};

struct RaySearch {
    Vec3 start;
    Vec3 direction;
    Hit hit{};
    Float3 origin = toFloats(start);
    Float3 slowness = toFloats({reciprocal(direction.x), reciprocal(direction.y), reciprocal(direction.z)});

    static double reciprocal(double value) { return std::clamp(1 / value, -1e20, 1e20); }

    Floats score(const Boxes& boxes) const {
        Floats entry{};
        Floats exit = splat(static_cast<float>(std::min(hit.extent, 1e30)));
        for (std::size_t axis = 0; axis < 3; ++axis) {
            const Floats first = boxes.low[axis] * slowness[axis];
            const Floats second = boxes.high[axis] * slowness[axis];
            entry = most(entry, least(first, second));
            exit = least(exit, most(first, second));
        }
        return entry <= exit * 1.00001F ? -1 / (1 + entry) : splat(1);
    }
    Floats score(const Packet& packet) const { return score(packet.boxes); }

    bool visit(std::int32_t index, const Primitive& primitive) {
        if (const double run = primitive.rayDistance(start, direction); run < hit.extent)
            hit = {run, index};
        return true;
    }
};

struct NearestSearch {
    Vec3 point;
    Hit hit;
    Float3 origin = toFloats(point);

    Floats score(const Boxes& boxes) const {
        const auto limit = static_cast<float>(std::clamp(hit.extent, 1e-6, 1e7) * 1.000001);
        return boxes.squaredDistance() - limit * limit;
    }
    Floats score(const Packet& packet) const { return score(packet.boxes); }

    bool visit(std::int32_t index, const Primitive& primitive) {
        if (const double distance = primitive.distance(point); distance < hit.extent)
            hit = {distance, index};
        return true;
    }
};

struct OverlapSearch {
    std::vector<std::uint32_t>& found;
    Float3 origin;
    Float3 halfSize;

    Floats score(const Boxes& boxes) const {
        Floats gap = splat(-1);
        for (std::size_t axis = 0; axis < 3; ++axis)
            gap = most(gap, most(boxes.low[axis], -boxes.high[axis]) - halfSize[axis]);
        return gap;
    }
    Floats score(const Packet& packet) const { return score(packet.boxes); }

    bool visit(std::int32_t index, const Primitive& /*primitive*/) const {
        found.push_back(static_cast<std::uint32_t>(index));
        return true;
    }
};

template <class Processor, class Search>
bool visitLeaf(const WideTree& tree, const WideTree::Leaf& leaf, Search& search) {
    const Floats scores = search.score(packetOf(leaf, search.origin));
    for (unsigned lanes = Processor::negativeLanes(scores) & leaf.used; lanes != 0; lanes &= lanes - 1) {
        const std::int32_t index = leaf.primitives[static_cast<std::size_t>(std::countr_zero(lanes))];
        if (!search.visit(index, tree.primitives()[static_cast<std::size_t>(index)]))
            return false;
    }
    return true;
}

template <class Processor, class Search>
void walk(const WideTree& tree, Search& search) {
    std::array<std::int32_t, stackSize> stack;
    std::size_t size = 0;
    stack[size++] = 0;
    while (size > 0) {
        const std::int32_t next = stack[--size];
        if (next < 0) {
            if (!visitLeaf<Processor>(tree, tree.leaves()[~static_cast<std::uint32_t>(next)], search))
                return;
            continue;
        }
        const WideTree::Node& node = tree.nodes()[static_cast<std::size_t>(next)];
        const Floats scores = search.score(boxesOf(node, search.origin));
        float lowest = 0;
        std::size_t best = size;
        for (unsigned lanes = Processor::negativeLanes(scores) & node.used; lanes != 0; lanes &= lanes - 1) {
            const int lane = std::countr_zero(lanes);
            best = scores[lane] < lowest ? size : best;
            lowest = std::min(lowest, scores[lane]);
            stack[size++] = node.children[static_cast<std::size_t>(lane)];
        }
        if (best < size)
            std::swap(stack[best], stack[size - 1]);
    }
}

struct Portable {
    static unsigned negativeLanes(const Floats& scores) {
        unsigned lanes = 0;
        for (unsigned lane = 0; lane < WideTree::width; ++lane)
            lanes |= scores[lane] < 0 ? 1U << lane : 0;
        return lanes;
    }

    template <class Search>
    [[gnu::flatten]] static void run(const WideTree& tree, Search& search) {
        walk<Portable>(tree, search);
    }
};

#if defined(__x86_64__)
struct Avx2 {
    [[gnu::target("avx2")]] static unsigned negativeLanes(const Floats& scores) {
        return static_cast<unsigned>(_mm256_movemask_ps(_mm256_cmp_ps(scores, _mm256_setzero_ps(), _CMP_LT_OQ)));
    }

    template <class Search>
    [[gnu::target("avx2"), gnu::flatten]] static void run(const WideTree& tree, Search& search) {
        walk<Avx2>(tree, search);
    }
};
#else
using Avx2 = Portable;
#endif

template <class Search>
Search searched(const WideTree& tree, Instructions instructions, Search search) {
    if (instructions == Instructions::Avx2)
        Avx2::run(tree, search);
    else
        Portable::run(tree, search);
    return search;
}

} // namespace

Instructions availableInstructions() {
#if defined(__x86_64__)
    if (__builtin_cpu_supports("avx2"))
        return Instructions::Avx2;
#endif
    return Instructions::Portable;
}

Hit WideTree::sphereReach(const ReachQuery& query) const {
    return searched(*this, instructions_, SphereSearch{{query}}).hit;
}

Hit WideTree::shaftReach(const ReachQuery& query) const {
    return searched(*this, instructions_, ShaftSearch{{query}}).hit;
}

Hit WideTree::castRay(const Vec3& origin, const Vec3& direction) const {
    return searched(*this, instructions_, RaySearch{origin, direction}).hit;
}

Hit WideTree::nearest(const Vec3& point, Hit start) const {
    return searched(*this, instructions_, NearestSearch{point, start}).hit;
}

void WideTree::overlapping(const Box& box, std::vector<std::uint32_t>& found) const {
    found.clear();
    searched(*this, instructions_, OverlapSearch{found, toFloats(box.centre()), toFloats(box.size() / 2)});
}

} // namespace fulmen
