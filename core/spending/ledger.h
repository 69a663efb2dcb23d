#pragma once

#include "core/spending/spending.h"

namespace fulmen {

/// The strokes that still flash a line over while it is improved, and the insulators that each would need guarded.
/// Only those near a change are simulated again.
class Ledger {
public:
    using Needs = std::vector<InsulatorPlace>;

    Ledger(LinePerformance line, const Progress& progress);

    const LinePerformance& line() const { return line_; }

    /// The outages a year that each set of arresters would be the least to stop, if no surge were passed on.
    std::map<Needs, double> outagesByNeeds() const;

    /// For each tower, the outages a year that its footing has a part in.
    Numbers backflashovers() const;

    /// In outages a year, from a part of the strokes.
    double savingOf(const Improvement& improvement, const Progress& progress);

    /// Without `learnsNeeds` it is quicker, and `outagesByNeeds` goes stale.
    void build(const Improvement& improvement, bool learnsNeeds, const Progress& progress);

private:
    struct Entry {
        std::size_t kind; ///< Its place in a FlashSample.
        SimulatedStroke stroke;
        double yearly;
        Needs needs{};
    };

    std::vector<std::size_t> entriesNear(const Improvement& improvement) const;
    void dropHarmless();
    void change(const Improvement& improvement);
    double outagesOfSpansNear(const Improvement& improvement) const;

    LinePerformance line_;
    std::vector<Entry> entries_;
};

} // namespace fulmen
