#pragma once

#include "core/base/settings.h"
#include "core/surges/surge.h"

namespace fulmen {

enum class BusItemKind { Transformer, Breaker, Equipment, Arrester, Junction, Line };

Value usualCapacitance(const Values& item);

inline Rule<bool> isInsulated() {
    return whenChosen("kind", {"transformer", "breaker", "equipment"});
}

/// Something on a station's bus. They form a tree, whose root is where the struck line enters.
struct BusItem : Settings {
    std::string name = read({.key = "name",
                             .label = "Name",
                             .kind = Kind::Text,
                             .help = "With the name of a live object, it takes that one's insulation level."});
    Choice<BusItemKind> kind =
        read(choice("kind", "Kind", {"transformer", "breaker", "equipment", "arrester", "junction", "line"},
                    "A junction is where the bus branches. Another line carries a part of the surge away."),
             {BusItemKind::Transformer, BusItemKind::Breaker, BusItemKind::Equipment, BusItemKind::Arrester,
              BusItemKind::Junction, BusItemKind::Line});
    std::string from = read(referringTo(
        "items", freeText("from", "Fed from", "The item before it on the bus. Without one, the line's entrance.")));
    double distance = read(quantity("distance", "Distance", "m", {0, 2000}, 10, "From that, along the bus."));
    bool isOpen = read(only(whenChosen("kind", {"breaker"}),
                            flag("open", "Open", false, "The surge ends there, and reaches nothing beyond it.")));
    double bilKv =
        read(only(isInsulated(), quantity("bil_kv", "Own insulation level", "kV", {0, 5000}, 0,
                                          "0 for that of the live object of its name, or else the station's.")));
    double capacitanceNf =
        read(only(isInsulated(),
                  derivedQuantity("capacitance_nf", "Capacitance ‡", "nF", {0, 1000},
                                  {"2 for a transformer, and else 0.1, from memory", usualCapacitance}, "To earth.")));
    double lead =
        read(only(whenChosen("kind", {"arrester"}),
                  quantity("lead", "Leads", "m", {0, 100}, 5, "From the bus to it, and from it to the earth grid.")));
    double residualKv = read(only(whenChosen("kind", {"arrester"}),
                                  quantity("residual_kv", "Own residual", "kV", {0, 7000}, 0, "0 for the station's.")));

    bool hasInsulation() const { return kind.meaning <= BusItemKind::Equipment; }
};

std::vector<Values> usualBusItems();

struct IncomingSettings : Settings {
    static constexpr const char* key = "incoming";
    static constexpr const char* help = "The surge that enters a station from a line, on one phase.";

    double voltageKv = read(quantity("voltage_kv", "Voltage", "kV", {0, 1500}, 230, "Between phases, r.m.s."));
    double bilKv =
        read(quantity("bil_kv", "Insulation level", "kV", {10, 5000}, 900, "The BIL of items that give none."));
    double margin =
        read(quantity("margin", "Least margin", "%", {0, 100}, 20, "Of the insulation level over the peak."));
    double steepness = read(quantity("steepness_kv_per_us", "Steepness", "kV/µs", {10, 20'000}, 1000,
                                     "Of the surge's front as it enters."));
    double peakKv = read(derivedQuantity("peak_kv", "Peak", "kV", {10, 20'000}, proportionalTo("bil_kv", 1.8),
                                         "Of the surge. The line's insulation limits it, to about 1.2 times its CFO."));
    bool statesSurge = isGiven("steepness_kv_per_us") || isGiven("peak_kv");
    double tailUs = read(quantity("tail_us", "Tail", "µs", {1, 200}, 20, "From the peak to half of it."));
    double opposing = read(quantity("opposing", "Opposing voltage", "%", {0, 100}, 70,
                                    "The operating voltage of the other polarity, as a part of its peak."));
    double lineOhm =
        read(quantity("line_ohm", "Line's impedance", "Ω", {10, 1000}, 400, "The surge impedance of every line."));
    double busOhm = read(quantity("bus_ohm", "Bus's impedance", "Ω", {10, 1000}, 350, "Its surge impedance."));
    Choice<bool> isIdeal = read(choice("arrester_model", "Arresters", {"ieee", "ideal"},
                                       "The IEEE's model, or one that holds its residual voltage at any current."),
                                {false, true});
    double residualKv =
        read(derivedQuantity("residual_kv", "Residual", "kV", {0, 7000}, proportionalTo("voltage_kv", 2.1),
                             "Of the arresters, at 10 kA of 8/20 µs, from the catalogue."));
    bool statesResidual = isGiven("residual_kv");
    Entries items =
        read(entryList("items", "Items", schemaOf<BusItem>(), 1, usualBusItems(), "What stands along the bus."));
    bool statesItems = isGiven("items");
    bool inReport = read(fulmen::inReport());

    void check() const;
};

struct Incoming {
    /// Of an item that the surge reaches.
    struct Stress {
        BusItem item;
        double bilKv;
        double peakKv;
        double currentKa = 0; ///< Through an arrester.
        std::string arrester{};
        double toArrester = 0;
        std::optional<double> greatestDistance{}; ///< Nothing where none will do, and infinite where any will.

        double margin() const { return bilKv / peakKv - 1; }
    };

    Surge surge; ///< With a trace for each of the stresses.
    std::vector<Stress> stresses{};
    double leastMargin = 0; ///< That is asked for.
    bool isExample = false; ///< The bus is not the station's own, so there is no verdict.

    /// The insulated item with the least margin.
    const Stress& worst() const;
    bool holds() const { return worst().margin() >= leastMargin; }
};

/// By the project's "incoming" section. Throws InputError if the surge reaches nothing that has an insulation.
std::shared_ptr<const Incoming> incomingOf(Session& session, const Progress& progress);

} // namespace fulmen
