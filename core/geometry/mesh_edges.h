#pragma once

#include "core/geometry/mesh.h"

namespace fulmen {

/// An edge of a mesh that is more than a seam in a flat face.
struct MeshEdge {
    Segment ends;
    bool isSharp = true;         ///< A crease or a border, which shows from every side.
    std::array<Vec3, 2> wings{}; ///< Of any other: the directions in which its two faces leave it.

    /// Whether it is sharp, or part of the silhouette that is seen along the view.
    bool shows(const Vec3& view) const {
        const Vec3 across = cross(ends[1] - ends[0], view);
        return isSharp || dot(wings[0], across) * dot(wings[1], across) > 1e-12;
    }
};

/// Whatever the winding. Vertices within a tenth of a millimetre are taken for one.
std::vector<MeshEdge> edgesOf(const Mesh& mesh);

} // namespace fulmen
