#pragma once

#include "core/import/import.h"
#include "core/underlays/underlay_content.h"

namespace fulmen {

/// Adds the file, whose content has been read, by those of importSchema's options that bear on it. A picture lies
/// about the middle of the site, and a DXF at its own coordinates.
void addUnderlay(Project& project, const std::filesystem::path& file, const UnderlayContent& content,
                 const Values& options);

/// As importFile, whose report lacks only the format and the scene after this.
Project importUnderlay(Project project, const std::filesystem::path& file, const Values& options,
                       const Progress& progress, ImportReport& report);

} // namespace fulmen
