#pragma once

#include "core/base/progress.h"
#include "core/geometry/mesh.h"

#include <filesystem>
#include <memory>
#include <string>

namespace fulmen {

/// A named group of a mesh file, in the file's own coordinates.
struct MeshGroup {
    std::string name;
    Mesh mesh;
};

using MeshGroups = std::vector<MeshGroup>;

/// Supplies the meshes that models name, so that the scene knows no file format.
class MeshSource {
public:
    virtual ~MeshSource() = default;

    /// Throws InputError, naming the file, if it cannot be read.
    virtual std::shared_ptr<const MeshGroups> load(const std::filesystem::path& file, const Progress& progress) = 0;
};

} // namespace fulmen
