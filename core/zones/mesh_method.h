#pragma once

#include "core/scene/scene.h"

#include <set>

namespace fulmen {

/// What the mesh method of IEC 62305-3 finds on one body, whatever the level.
struct MeshCover {
    bool hasMesh = false;
    double width = infinity;           ///< Of its finest mesh, or of a roof that conductors enclose as one cell.
    std::set<std::string> bareParts{}; ///< Of a model: those with a roof's edge along which no wire runs.
};

/// The meshes that are air terminations, by the name of their host.
std::multimap<std::string, const Body*> meshesOf(const Scene& scene);

MeshCover meshCoverOf(const Scene& scene, const Body& body, const std::multimap<std::string, const Body*>& meshes,
                      const Progress& progress);

} // namespace fulmen
