#pragma once

#include "core/lines/line_study.h"
#include "core/surges/surge.h"
#include "tests/support/scenes.h"

namespace fulmen {

/// The project of resources/examples, with each "NAME.KEY=VALUE" applied.
Project exampleWith(const std::string& example, const Texts& overrides);

/// EPRI's 345 kV line as "Line", without sag or operating voltage, under a cosine wave of 100 kA and 2/100 µs.
Project epriLine(const Texts& overrides = {});

/// With few strokes, no cures and no spans.
Project quick(Project project);

/// Three level phases at a mean height of 22 m, under two shield wires at 32 m. The factor scales the sags of 9 and 6
/// m.
Project flatLine(const std::string& currents, const std::string& law, double sagFactor = 1);

/// Overrides of the example "epri-345-kv".
struct LineChange {
    std::string name;
    Texts overrides;
};

/// Where the electrical model of EPRI's reference book differs from the example's.
std::vector<LineChange> epriAssumptions();

/// To that line in 100 km and a year, by the book's width of b + 4·h^1.09 at the shield wires' mean height.
double flashesByEpri();

/// The book's rate: strokes with a front of 2 µs to towers alone, times 0.6, here with the surge solver's critical
/// currents.
double backflashoversAtTowers(const Texts& overrides);

class ImportSite;

/// The example's line on towers of uneven heights and footings, 300 m apart. With a site to hold the file, it stands on
/// a terrain that rolls along it and slopes across it.
Project unevenLineOf(std::size_t spans, const ImportSite* site);

Surge surgeIn(const Project& project);
LineStudy linesIn(const Project& project);

/// ngspice's run of a surge's netlist.
struct SpiceRun {
    double seconds;
    double largestDifference; ///< Of any trace at any time, as a part of the largest peak.
    double typicalDifference; ///< The root mean square of the same.
};

/// Throws if ngspice fails.
SpiceRun runInSpice(const Surge& surge);

} // namespace fulmen
