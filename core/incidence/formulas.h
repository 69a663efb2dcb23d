#pragma once

#include "core/geometry/vec3.h"

#include <string>

/// The published formulas for a lone, slender structure (Lo 2.1.2, 2.3.3 and 3.2). Heights are in metres, and flash
/// densities per km² and year.

namespace fulmen {

/// Rizk's statistics of a storm's field at the ground, in kV/m.
struct StormField {
    double threshold;
    double scale;
};

constexpr StormField ordinaryStorms{2, 2};
constexpr StormField severeStorms{3, 6};

/// Upward and downward flashes together.
inline double erikssonPerYear(double flashDensity, double height) {
    return flashDensity * 2.4e-5 * std::pow(height, 2.05);
}

/// Eriksson's, which holds from 78 to 518 m.
inline double erikssonUpwardShare(double effectiveHeight) {
    return std::clamp(0.528 * std::log(effectiveHeight) - 2.3, 0.0, 1.0);
}

inline double rizkRadius(double height) {
    return 25.9 * std::pow(height, 0.48);
}

inline bool isBeyondRizk(double height) {
    return height < 10 - 1e-6 || height > 200 + 1e-6;
}

/// Goes before the names of such structures.
constexpr const char* beyondRizk = "Rizk's downward radius holds from 10 to 200 m, and so not for ";

inline double rizkDownwardPerYear(double flashDensity, double height) {
    return flashDensity * 1e-6 * pi * std::pow(rizkRadius(height), 2);
}

/// In kV/m.
inline double criticalField(double effectiveHeight) {
    return 1600 / effectiveHeight;
}

/// One flash in each storm whose field exceeds the critical one.
inline double rizkUpwardPerYear(double flashDensity, double effectiveHeight, const StormField& storms) {
    constexpr double negligibleExponent = -25;
    const double exponent = (storms.threshold - criticalField(effectiveHeight)) / storms.scale;
    return exponent > negligibleExponent ? std::pow(25 * flashDensity, 0.8) * std::exp(std::min(0.0, exponent)) : 0;
}

/// That of interception and sizing together, so that no more than the tolerated events get through.
inline double efficiencyNeeded(double flashesPerYear, double toleratedPerYear) {
    return flashesPerYear > toleratedPerYear ? 1 - toleratedPerYear / flashesPerYear : 0;
}

inline std::string levelNeeded(double efficiency) {
    if (efficiency <= 0)
        return "none";
    for (const auto& [level, reached] : {std::pair{"IV", 0.80}, {"III", 0.90}, {"II", 0.95}, {"I", 0.98}})
        if (efficiency <= reached)
            return level;
    return "beyond I";
}

/// Sigogne's sum of an object's flashes, from those that are recorded on the whole site. `upwardPart` is its part of
/// the upward ones, and `downwardProbability` that of the others.
inline double flashesFromRecord(double recordedPerYear, double upwardShare, double upwardPart,
                                double downwardProbability) {
    return recordedPerYear * std::lerp(downwardProbability, upwardPart, upwardShare);
}

} // namespace fulmen
