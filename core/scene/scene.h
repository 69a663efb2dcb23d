#pragma once

#include "core/scene/project.h"

namespace fulmen {

constexpr std::size_t mostPrimitives = 5'000'000;
constexpr double widestSite = 200'000;

/// An object with its geometry.
struct Body {
    Object object;
    Shape shape;
    Box bounds;
    bool excluded = false; ///< Analyses pass over it.
    bool hidden = false;
};

/// The immutable snapshot that analyses work on. Ground is the plane z = 0.
struct Scene {
    std::vector<Body> bodies; ///< In the order of the project's objects.
    LightningModel lightning;
    double groundFlashDensity = 1; ///< per km² and year
    double hillRadius = 0;
    Box bounds;
    std::vector<std::string> warnings;

    const Body* find(std::string_view name) const;
};

/// The geometry of one checked object of the project, with roles applied.
Shape buildShape(const Object& object, const Project& project, MeshSource& meshes, const Progress& progress);

/// Builds the geometry of a checked project. Throws InputError for a file that cannot be read, or past the limits.
Scene buildScene(const Project& project, MeshSource& meshes, const Progress& progress);

} // namespace fulmen
