#pragma once

#include "core/analysis/chart.h"
#include "core/base/units.h"

namespace fulmen {

/// For people; CSV takes the chart as it was. An axis whose label ends with a unit, as "Height, m" does, gets new
/// round ticks.
Chart inUnits(Chart chart, const Units& units);

} // namespace fulmen
