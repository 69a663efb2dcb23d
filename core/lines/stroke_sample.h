#pragma once

#include "core/surges/line_data.h"

namespace fulmen {

/// One bit for each of LineData::circuits.
using Circuits = std::uint32_t;
constexpr Circuits everyCircuit = ~Circuits{0};

/// A stroke to a tower, or to a shield wire within half a span of it.
struct SimulatedStroke {
    std::size_t tower;
    double currentKa;
    double frontUs;
    double tailUs;
    double angleDeg = 0;
    bool isToTower = true;
    double partOfStretch = 0;
    double partOfWires = 0;
    double weight = 0;                ///< The part of the strokes near its tower that it stands for.
    std::uint64_t seed = 0;           ///< For the scatter of the insulators.
    Circuits circuits = everyCircuit; ///< Those that it flashes over, once that is known.
};

/// A first stroke to the tower, with the median front of its current.
SimulatedStroke medianStroke(std::size_t tower, double currentKa, double angleDeg);

/// The median of the peak over the largest steepness: a power of the peak, in two ranges (Edosa table 2.1).
double medianFrontUs(double currentKa);

/// CIGRE's statistics of subsequent strokes, from memory.
double subsequentExceedance(double currentKa);

bool flashesOver(const LineData& line, const SimulatedStroke& stroke, const Progress& progress);

struct InsulatorPlace {
    std::size_t tower;
    std::size_t phase;

    auto operator<=>(const InsulatorPlace&) const = default;
};

/// All that the stroke would flash over if no arc relieved the others, in their order along the line.
std::vector<InsulatorPlace> failingInsulators(const LineData& line, const SimulatedStroke& stroke,
                                              const Progress& progress);

/// Equally many strokes for each tower. Large currents are drawn more often, and weigh less.
struct StrokeSample {
    /// A part of the strokes near one tower.
    struct Share {
        double value = 0;
        double variance = 0;
    };

    std::vector<SimulatedStroke> strokes{}; ///< By tower.
    std::size_t towers = 0;
    std::size_t drawnForEach = 0;

    /// Those that flash the line over, by the surge solver.
    StrokeSample flashing(const LineData& line, const Progress& progress) const;

    /// Follows each stroke past its first arc, to find every circuit that it flashes over.
    void findCircuits(const LineData& line, const Progress& progress);

    /// For each tower, of the strokes that flash over at least that many of those circuits.
    std::vector<Share> shares(Circuits among = everyCircuit, int least = 1) const;
};

/// A line of more than 50 towers gets more than `count`, in proportion. With a front of 0, each stroke draws its own.
StrokeSample firstStrokes(std::size_t towers, const Currents& currents, std::size_t count, std::uint64_t seed,
                          double frontUs = 0);
StrokeSample subsequentStrokes(std::size_t towers, std::size_t count, std::uint64_t seed);

} // namespace fulmen
