#pragma once

#include "core/surges/line_data.h"

namespace fulmen {

/// Smaller currents are not counted (Edosa 3.2.2 gives 2 to 3 kA).
constexpr double leastLineKa = 3;

/// A line's conductors at their mean heights, under vertical leaders.
struct CrossSection : LineSection {
    /// The part of a conductor's circle that leaders meet first.
    struct Arc {
        std::size_t conductor; ///< The shield wires come first.
        Range across;
    };

    StrikingDistance law;

    const LineConductor& conductor(std::size_t index) const {
        return index < wires.size() ? wires[index] : phases[index - wires.size()];
    }

    /// From left to right.
    std::vector<Arc> arcs(double currentKa) const;

    /// Of each phase.
    Numbers exposedWidths(double currentKa) const;

    /// The largest of any phase, at the towers; absent without shield wires.
    std::optional<double> shieldingAngleDeg() const;

    /// With the outermost shield wires moved outwards, or all of them up.
    CrossSection withWiresMoved(double outwards, double upwards) const;
};

/// Without arresters. Rates are for 100 km and a year.
struct Shielding {
    struct Phase {
        double criticalKa = 0;
        double largestKa = 0;
        double failures = 0;
        double flashovers = 0;
    };

    std::vector<Phase> phases;
    Phase whole; ///< With the greatest largest current, and the least critical one of a phase that is struck.
};

/// In 100 km and a year, between two currents.
double strokesToPhase(const CrossSection& section, std::size_t phase, const Range& ka, const Currents& currents,
                      double flashDensity);

Shielding shieldingOf(const CrossSection& section, double cfoKv, const Currents& currents, double flashDensity);

/// How far the shield wires must move, outwards or upwards, until no stroke that would flash over reaches a phase.
/// Outwards it is negative if they have room to spare. It is absent if no move up to 30 m does it.
std::optional<double> perfectShieldingMove(const CrossSection& section, const Shielding& shielding, bool isUpwards);

/// The integral of the quantity over the currents' distribution, between two currents.
double integralOver(const Currents& currents, const Range& ka, const std::function<double(double currentKa)>& quantity);

} // namespace fulmen
