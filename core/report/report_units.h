#pragma once

#include "core/base/units.h"
#include "core/report/report.h"

namespace fulmen {

/// Converts its prose. Tables of results and figures come converted.
Report inUnits(Report report, const Units& units);

} // namespace fulmen
