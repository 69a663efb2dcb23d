#pragma once

#include "core/base/values.h"

namespace fulmen {

/// How many rows a solar array's field holds.
int solarRowCount(const Values& array);

} // namespace fulmen
