#pragma once

#include "core/surges/line_data.h"

namespace fulmen {

/// What the CIGRE procedure finds for one tower.
struct CigreBackflash {
    double criticalKa; ///< At the worst phase angle.
    double share;      ///< Of the flashes to the line there.
};

/// A tower with arresters passes the surge on to its neighbours, so its critical current is the surge solver's.
std::vector<CigreBackflash> cigreBackflash(const LineData& line, const Currents& currents,
                                           const Progress& progress = Progress());

} // namespace fulmen
