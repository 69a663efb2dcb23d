#pragma once

#include "core/surges/line_data.h"

namespace fulmen {

struct LineStroke {
    std::size_t tower;
    double along = 0;                   ///< The part of the way to the next tower.
    std::optional<std::size_t> phase{}; ///< In place of the tower.
    double angleDeg = 0;                ///< Of the line's voltage; a phase at 0 adds to its insulator's stress.
    std::size_t wire = 0;               ///< The shield wire that is struck along a span.
};

/// How much of a line is modelled. Beyond that it runs on without towers.
struct LineExtent {
    double metres;
    std::size_t mostTowers; ///< On each side.
    bool reachesEnds;       ///< The towers at the line's ends are there however far off they are.
    double stepUs;
};

struct LineCircuit {
    struct Tower {
        std::size_t index;
        Circuit::Node top;
        Circuit::Node foot;
        std::size_t firstGap; ///< Those of the other phases follow.
    };

    /// An arrester, or the varistor across a series capacitor.
    struct Protector {
        std::optional<std::size_t> tower;
        std::size_t phase;
        std::size_t firstVaristor;
        std::size_t varistors;
    };

    Circuit circuit;
    std::vector<Tower> towers;
    std::vector<Protector> protectors;
};

/// The varistor across a series capacitor, which reaches that level at that current.
VaristorCurve seriesVaristor(double levelKv, double atKa);

LineCircuit lineCircuit(const LineData& line, const LineStroke& stroke, const LineExtent& extent);

} // namespace fulmen
