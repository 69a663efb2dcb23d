#pragma once

#include "core/geometry/mesh.h"

namespace fulmen {

/// Throws InputError, with the reason, unless the rings make a simple outline in plan (the first) with courtyards
/// inside it (the others). Either winding will do, and the first point may be repeated at the end.
void checkFootprint(const std::vector<Polyline>& rings);

} // namespace fulmen
