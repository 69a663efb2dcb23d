#pragma once

#include "core/scene/project.h"

/// The files that a project's objects name.

namespace fulmen {

/// Empty for an object that names none.
std::filesystem::path linkedFile(const Project& project, const Object& object);

/// The names of the objects whose files are not there.
Texts objectsWithoutFiles(const Project& project);

/// Also for files that are not there yet.
bool isSameFile(const std::filesystem::path& one, const std::filesystem::path& other);

/// Whether the file is there, and is the input or one that may go with it, such as a Shapefile's .dbf.
bool belongsTo(const std::filesystem::path& file, const std::filesystem::path& input);

/// By its extension alone.
bool isCompanion(const std::filesystem::path& file);

/// Throws InputError if saving there would replace one of them.
void checkNotLinked(const Project& project, const std::filesystem::path& target);

/// Points the object at the file, and accepts its present content. Other missing files are looked for beside it.
/// A file that has moved or changed is mended in every design. Returns the names of the objects that were linked.
Texts relink(Project& project, const std::string& name, const std::filesystem::path& file, FileSource& files,
             const Progress& progress);

} // namespace fulmen
