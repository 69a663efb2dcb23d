#pragma once

#include "core/scene/project.h"

namespace fulmen {

/// The project's named views that are sheets. If it has none, a set that suits its scene, on A3 or in US units on
/// ANSI B.
std::vector<Values> sheetSetOf(const Project& project);

/// The keys of the project's "report" that a title block shows.
inline Texts titleBlockKeys() {
    return {"title", "client", "number", "revision", "author", "checker", "date", "logo"};
}

} // namespace fulmen
