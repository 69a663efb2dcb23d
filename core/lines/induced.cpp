#include "core/lines/induced.h"

namespace fulmen {
namespace {

/// Z0 in Edosa's eq. 2.35.
constexpr double rusckOhm = 30;

/// These surges are short, and so take this many times the CFO (IEEE 1410, from memory).
constexpr double inducedOverCfo = 1.5;

} // namespace

Induction::Induction(const LineData& line, std::size_t span, double speed)
    : withstandKv_(inducedOverCfo * line.insulation.cfoKv) {
    const double ohm = rusckOhm * (1 + speed / std::sqrt(2 - speed * speed));
    const Rows couplings = line.inducedCouplings(span);
    const LineSection section = line.levelSection(span);
    for (std::size_t phase = 0; phase < line.phases.size(); ++phase) {
        double height = section.phases[phase].meanHeight();
        for (std::size_t wire = 0; wire < line.wires.size(); ++wire)
            height -= couplings[phase][wire] * section.wires[wire].meanHeight();
        ohmMetres_.push_back(ohm * std::abs(height));
    }
}

double Induction::flashovers(const CrossSection& section, const std::vector<bool>& counts, const Currents& currents,
                             double flashDensity) const {
    return flashDensity / 10 * integralOver(currents, {leastLineKa, infinity}, [&](double currentKa) {
               Range harmful{infinity, -infinity};
               for (std::size_t phase = 0; phase < ohmMetres_.size(); ++phase) {
                   const double reach = counts[phase] ? currentKa * ohmMetres_[phase] / withstandKv_ : -infinity;
                   harmful = {std::min(harmful.min, section.phases[phase].offset - reach),
                              std::max(harmful.max, section.phases[phase].offset + reach)};
               }
               double width = std::max(0.0, harmful.max - harmful.min);
               for (const CrossSection::Arc& arc : section.arcs(currentKa))
                   width -=
                       std::max(0.0, std::min(arc.across.max, harmful.max) - std::max(arc.across.min, harmful.min));
               return width > 1e-5 ? width : 0;
           });
}

} // namespace fulmen
