#pragma once

#include "core/base/table.h"
#include "core/scene/scene.h"

namespace fulmen {

/// Each object's type, role, bounds and triangle count.
Table infoTable(const Project& project, const Scene& scene);

/// The same as JSON, with every key of the project and its defaults filled in.
std::string infoAsJson(const Project& project, const Scene& scene);

} // namespace fulmen
