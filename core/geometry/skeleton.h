#pragma once

#include "core/geometry/mesh.h"

#include <optional>

namespace fulmen {

/// The work grows with the cube of the corners.
constexpr std::size_t mostSkeletonCorners = 200;

/// A straight skeleton: what the sides of an outline sweep as they all move inwards at the same speed.
struct Skeleton {
    /// What one side sweeps.
    struct Face {
        Vec3 inward;
        std::vector<std::size_t> ring; ///< Of nodes, anticlockwise. The first two are the ends of the side.
    };

    Polyline nodes; ///< z is how far the sides had moved.
    std::vector<Face> faces;
    std::vector<Polyline> rest; ///< The borders of what no side has reached, at z = 0.

    Polyline cornersOf(const Face& face) const {
        return mapped(face.ring, [&](std::size_t node) { return nodes[node]; });
    }
};

/// The corners at which the rings turn, with the inside on the left. The first ring is the outline.
std::vector<Polyline> withInsideOnLeft(std::vector<Polyline> rings);

/// Of a checked footprint, whose sides move no further than `reach`. The faces are checked to be flat and to cover
/// the footprint once; where they would not, there is no result.
std::optional<Skeleton> straightSkeleton(const std::vector<Polyline>& rings, double reach = infinity);

/// Adds a polygon that is simple and anticlockwise in plan, as triangles between its own corners.
void addPlanPolygon(Mesh& mesh, Polyline corners);

} // namespace fulmen
