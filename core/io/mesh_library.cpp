#include "core/io/mesh_library.h"

#include "core/base/text.h"
#include "core/io/files.h"
#include "core/io/mesh_formats.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

constexpr std::uintmax_t limitMegabytes = 500;
constexpr std::size_t mostParts = 10'000;

void append(Mesh& mesh, const Mesh& more) {
    const auto offset = static_cast<std::uint32_t>(mesh.vertices.size());
    mesh.vertices.insert(mesh.vertices.end(), more.vertices.begin(), more.vertices.end());
    for (const auto& [a, b, c] : more.triangles)
        mesh.triangles.push_back({a + offset, b + offset, c + offset});
}

/// One group for each name, none of them empty.
MeshGroups mergedByName(const MeshGroups& groups) {
    MeshGroups merged;
    std::map<std::string, std::size_t> places;
    for (const MeshGroup& group : groups) {
        if (group.mesh.triangles.empty())
            continue;
        const auto [place, isNew] = places.try_emplace(group.name, merged.size());
        if (isNew)
            merged.push_back({group.name, {}});
        append(merged[place->second].mesh, group.mesh);
    }
    if (merged.empty())
        throw InputError("it holds no faces. Export the model's surfaces.");
    if (merged.size() > mostParts)
        throw InputError(fmt::format("it has more than {} groups. Join some before exporting.", mostParts));
    return merged;
}

MeshGroups readMeshFile(const std::filesystem::path& file, const Progress& progress) {
    const std::string extension = lowerCase(file.extension().string());
    if (extension != ".stl" && extension != ".obj")
        throw InputError("only .stl and .obj files are read. Export the model as one of those.");
    const auto read = extension == ".stl" ? readStl : readObj;
    return mergedByName(read(readFile(file, limitMegabytes), progress));
}

} // namespace

std::shared_ptr<const MeshGroups> MeshLibrary::load(const std::filesystem::path& file, const Progress& progress) {
    std::error_code ignored; // Reading reports the fault.
    Entry entry{std::filesystem::last_write_time(file, ignored), std::filesystem::file_size(file, ignored), nullptr};
    {
        const std::scoped_lock lock(mutex_);
        const auto found = entries_.find(file);
        if (found != entries_.end() && found->second.written == entry.written && found->second.size == entry.size)
            return found->second.groups;
    }
    entry.groups =
        std::make_shared<const MeshGroups>(within(file.string(), [&] { return readMeshFile(file, progress); }));
    const std::scoped_lock lock(mutex_);
    return (entries_[file] = std::move(entry)).groups;
}

} // namespace fulmen
