#pragma once

#include "core/geometry/mesh_edges.h"
#include "core/scene/scene.h"

namespace fulmen {

/// The edges by which a view outlines one element.
struct ElementOutline {
    std::size_t body = 0;
    std::size_t element = 0;
    Box bounds;
    std::vector<MeshEdge> edges;
};

/// Bodies are outlined from the simplest up, until they have this many triangles together.
constexpr std::size_t mostOutlinedTriangles = 300'000;

/// Of the bodies that are shown and count.
std::vector<ElementOutline> outlinesOf(const Scene& scene, std::size_t mostTriangles = mostOutlinedTriangles);

} // namespace fulmen
