#pragma once

#include "core/base/values.h"
#include "core/geometry/frame.h"

namespace fulmen {

/// The rotor's axes before it turns: at its centre, with y downwind along the shaft and z towards rotor angle 0.
Frame rotorFrame(const Values& turbine);

} // namespace fulmen
