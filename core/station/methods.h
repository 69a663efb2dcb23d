#pragma once

#include "core/station/station.h"

namespace fulmen {

/// What each method of IEEE 998 says of one live part.
struct MethodVerdicts {
    std::string name;
    bool bySphere = false;
    double radius = 0;
    bool byAngles = true;

    /// From the vertical, the widest at which any of its places sees the best mast or wire; 90 if none is higher.
    double angleDeg = 0;
    std::optional<bool> byCurves{}; ///< Nothing without curves.
};

struct StationMethods {
    std::vector<MethodVerdicts> parts;
    Texts assumptions;
};

std::shared_ptr<const StationMethods> stationMethodsOf(Session& session, const Progress& progress);

} // namespace fulmen
