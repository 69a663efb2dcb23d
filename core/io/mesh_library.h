#pragma once

#include "core/scene/mesh_source.h"

#include <map>
#include <mutex>

namespace fulmen {

/// Reads mesh files, and keeps them until they change on disk. Safe from any thread.
class MeshLibrary : public MeshSource {
public:
    std::shared_ptr<const MeshGroups> load(const std::filesystem::path& file, const Progress& progress) override;

private:
    struct Entry {
        std::filesystem::file_time_type written;
        std::uintmax_t size = 0;
        std::shared_ptr<const MeshGroups> groups;
    };

    std::mutex mutex_;
    std::map<std::filesystem::path, Entry> entries_;
};

} // namespace fulmen
