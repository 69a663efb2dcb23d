#pragma once

#include "core/scene/shape.h"

namespace fulmen {

/// A wind turbine's blade. Lengths are in metres.
struct Blade {
    double rootRadius; ///< From the rotor's axis.
    double tipRadius;
    double rootDiameter;
    double maxChord;
    double twistDeg;
    double pitchDeg;
    double prebend;
    double tipReceptorLength;
    std::vector<double> sideReceptors; ///< Their distances from the tip.
    double sideReceptorRadius;
};

/// The blade's shell, receptors and down conductor. The frame's origin is the rotor's centre; z runs out along the
/// blade, x the way it travels, and y downwind.
std::vector<Element> bladeElements(const Blade& blade, const Frame& frame, const std::string& part);

} // namespace fulmen
