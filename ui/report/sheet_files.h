#pragma once

#include "core/session/session.h"

namespace fulmen {

/// Saves the views, which are sheets, as one PDF; or for NAME.svg, .dxf or .png each as NAME-NUMBER of that format.
/// Nothing is saved unless all can be drawn. Returns the files.
Texts saveSheets(Session& session, const std::string& projectName, const std::vector<Values>& views,
                 const std::filesystem::path& file, const Progress& progress);

} // namespace fulmen
