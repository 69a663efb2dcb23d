#pragma once

#include "core/geometry/frame.h"

#include <span>

namespace fulmen {

/// The directions in which the points spread least (x) and most (z), at the coordinates' own origin.
Frame principalAxes(std::span<const Vec3> points);

} // namespace fulmen
