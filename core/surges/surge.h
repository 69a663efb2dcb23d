#pragma once

#include "core/analysis/chart.h"
#include "core/base/table.h"
#include "core/scene/scene.h"
#include "core/surges/circuit.h"

namespace fulmen {

class Session;
class Transient;
struct TextOutput;

/// One stroke to a line or a turbine, and what follows.
struct Surge {
    /// The voltage between two nodes, and its course.
    struct Trace {
        std::string name;
        Circuit::Gap across;
        double peak = 0; ///< In size.
        Numbers values{};
    };

    struct Flashover {
        std::size_t gap;
        std::size_t tower; ///< From 0, as the next.
        std::size_t phase;
        double timeUs;
    };

    /// What an arrester, or a series capacitor's varistor, goes through.
    struct Duty {
        std::string name;
        double ratingKj; ///< Infinite if it is not known.
        double peakKv = 0;
        double peakKa = 0;
        double energyKj = 0;
        Numbers kv{};
        Numbers ka{};
        Numbers kj{};

        /// Takes in one step, which adds that many joules.
        void record(double nowKv, double nowKa, double joules, bool isKept);
    };

    std::string object;
    std::string title;
    Circuit circuit;
    Wave wave{};
    double currentKa = 0;
    double stepUs = 0;
    double durationUs = 0;
    double earlyUs = 0;            ///< The part of the duration in which the voltages peak.
    Numbers times;                 ///< Of the values that are kept; peaks come from every step.
    std::vector<Trace> structure;  ///< From the top down.
    std::vector<Trace> insulators; ///< Of the tower that is struck; none for a turbine.
    std::size_t tower = 0;
    Texts towerNames;
    std::vector<Flashover> flashovers;
    std::vector<Duty> duties; ///< The hardest worked first.
    std::optional<double> criticalKa;
    Texts assumptions;
    Texts warnings;

    /// Takes the traces' peaks from the step that has just been made, and their values if that is kept.
    void record(const Transient& transient, double timeUs, bool isKept);
};

/// The lines and then the turbines that count.
std::vector<const Object*> surgeObjects(const Project& project);

/// What "strike" may be for the object. The first is the default.
Texts strikePlaces(const Object& object);

/// By the project's "surge" section. Throws InputError if it has nothing to strike.
std::shared_ptr<const Surge> surgeOf(Session& session, const Progress& progress);

/// Its rows are the insulators or a turbine's levels, and its annexes the flashovers and the arresters.
Table surgeTable(const Surge& surge);

/// For ngspice. It prints the traces, and arcs close when they did in the surge.
std::string spiceNetlist(const Surge& surge);

/// The option and the button that save such a netlist.
TextOutput netlistOutput(std::string (*text)(Session& session, const Progress& progress));

/// Throws InputError if a conductor of the line dips below the terrain.
void checkAboveGround(const Body& line, const Ground& ground);

ChartSet dutyCharts(const Surge& surge);
ChartSet voltageCharts(const Surge& surge);

} // namespace fulmen
