#pragma once

#include "core/lines/shielding.h"

namespace fulmen {

/// Rusck's voltages from strokes to perfectly conducting ground beside a line (Edosa eq. 2.35).
class Induction {
public:
    Induction() = default;

    /// `speed` is the return stroke's, as a part of that of light.
    Induction(const LineData& line, std::size_t span, double speed);

    /// The largest of any phase, lessened by the shield wires, for a stroke that far from it.
    double peakKv(double currentKa, double metres) const { return currentKa * std::ranges::max(ohmMetres_) / metres; }

    double withstandKv() const { return withstandKv_; }

    /// In 100 km and a year, from strokes that miss the line, on any of the phases that count.
    double flashovers(const CrossSection& section, const std::vector<bool>& counts, const Currents& currents,
                      double flashDensity) const;

private:
    Numbers ohmMetres_; ///< For each phase.
    double withstandKv_ = 0;
};

} // namespace fulmen
