#pragma once

#include "core/lightning/lightning_settings.h"
#include "core/lines/backflash.h"
#include "core/lines/induced.h"
#include "core/lines/line_settings.h"
#include "core/lines/spans.h"
#include "core/lines/stroke_sample.h"

namespace fulmen {

/// Flashovers, in a year or in 100 km and a year.
struct Outages {
    double shielding = 0;
    double back = 0;
    double backError = 0; ///< The half width of the 95 % interval.
    double induced = 0;
    double subsequent = 0; ///< By a later stroke of a flash whose first did no harm.

    double total() const { return shielding + back + induced + subsequent; }

    /// The errors are independent.
    Outages operator+(const Outages& other) const;
    Outages operator*(double factor) const;
};

/// What a line's rates depend on besides the line itself.
struct LineConditions {
    LineSettings settings;
    LightningSettings lightning;
    Currents currents;
    double flashDensity;

    /// That some later stroke of a flash does what each does with this probability.
    double anySubsequent(double probability) const;
};

/// The first strokes and the subsequent ones.
using FlashSample = std::array<StrokeSample, 2>;

/// `share` is of the strokes that the settings ask for.
FlashSample drawnFlashes(const LineConditions& conditions, std::size_t towers, double share = 1);

/// A span alone on level ground and without arresters. Rates are for 100 km and a year.
struct LevelSpan {
    CrossSection section;
    Shielding shielding;
    double flashes;
    Induction induction{};
    double induced = 0;
};

/// Strokes a year to one phase of a span, as if it had no arresters.
struct PhaseStrokes {
    double failures;
    Outages outages;
};

/// One line, span by span and tower by tower.
struct LinePerformance {
    /// It has no backflashovers until it is simulated. Without sites, all is level and open.
    LinePerformance(LineData line, std::shared_ptr<const LineConditions> given, SpanSites spanSites,
                    const Progress& progress);

    LineData data;
    std::shared_ptr<const LineConditions> conditions;
    SpanSites sites;
    std::vector<LevelSpan> spans;
    FlashSample flashing; ///< The strokes that flash it over.

    std::string name() const { return data.name; }
    double hundredKm() const { return data.stations.back() / 1e5; }

    /// The induced voltages follow the mean footing.
    void setFootings(Numbers footings, const Progress& progress);
    void simulate(const FlashSample& strokes, const Progress& progress);

    // Each of the following is for a year. A tower has half of each span beside it.

    double flashesToSpan(std::size_t span) const;
    double flashesToTower(std::size_t tower) const;
    PhaseStrokes strokesTo(std::size_t span, std::size_t phase) const;
    double shieldingFailuresOf(std::size_t span) const;

    /// From strokes to that phase, with the arresters as they are.
    Outages outagesFrom(std::size_t span, std::size_t phase, Circuits among = everyCircuit) const;

    /// From strokes to the phases and to the ground.
    Outages outagesOfSpan(std::size_t span, Circuits among = everyCircuit) const;
    std::vector<Outages> outagesOfTowers(Circuits among = everyCircuit) const;

    // These are for 100 km and a year.

    double flashes() const;
    double shieldingFailures() const;
    Outages outages(Circuits among = everyCircuit) const;

    /// Of first strokes, on two circuits or more.
    double multiCircuitBackflashovers() const;
};

} // namespace fulmen
