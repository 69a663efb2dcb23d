#pragma once

#include "core/surges/circuit.h"
#include "core/surges/insulation.h"

namespace fulmen {

/// A circuit under one shape of current.
struct SurgeTrial {
    const Circuit& circuit;
    const Insulation& insulation;
    const Wave& wave;
    double stepUs;
    double durationUs;
    Numbers strengths{}; ///< Of the gaps in turn, as parts of the insulation's own. Only `flashovers` heeds them.

    using Gaps = std::vector<std::size_t>;

    /// The gaps that flash over, in their order, until `isEnough`. Unless arcs close them, each is left as it was. The
    /// trial ends early once the peak has passed the nearest towers and no insulator is stressed.
    Gaps flashovers(double currentKa, bool arcsClose, const std::function<bool(const Gaps&)>& isEnough,
                    const Progress& progress) const;

    bool flashesOver(double currentKa, const Progress& progress) const;

    /// The least current that flashes over, to 0.1 %; infinite if 1000 kA does not.
    double criticalKa(const Progress& progress) const;
};

} // namespace fulmen
