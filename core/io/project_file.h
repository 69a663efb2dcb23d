#pragma once

#include "core/scene/project.h"

namespace fulmen {

constexpr int projectFormat = 1;

/// The checked main design, which carries its variants. Throws InputError, naming the object, the key and the remedy.
Project parseProject(const std::string& text, const std::filesystem::path& folder);

/// As parseProject; messages name the file too.
Project readProject(const std::filesystem::path& file);

/// Holds the values that were given, so that defaults which follow other values go on doing so. The other
/// designs of the project go with it.
std::string formatProject(const Project& design);

/// How a project in the folder names the file: relative if it lies inside, so that the two can move together.
std::string pathInProject(const std::filesystem::path& folder, const std::filesystem::path& file);

/// The same project seen from another folder: relative paths still lead to the same files.
Project movedToFolder(Project project, const std::filesystem::path& folder);

/// Saves atomically, with relative paths taken from the file's folder.
void writeProject(const Project& project, const std::filesystem::path& file);

// Descriptions of the project file, made from the parameters' declarations.

/// JSON Schema, draft 2020-12. Rules that tie one key to another are only described.
std::string projectJsonSchema();

/// The manual's tables of keys, in Markdown.
std::string projectKeyReference();

} // namespace fulmen
