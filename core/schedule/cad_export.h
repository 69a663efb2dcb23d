#pragma once

#include "core/base/table.h"
#include "core/session/session.h"

namespace fulmen {

/// .dxf, .step or .stp.
bool isCadFormat(const std::filesystem::path& file);

/// Saves the air terminations and the protected zone's surface in three dimensions and in the project's coordinates:
/// as DXF in metres with a layer for each kind, or as STEP in millimetres with a product for each. Returns what it
/// has saved.
Table exportForCad(Session& session, const std::filesystem::path& file, const Progress& progress);

} // namespace fulmen
