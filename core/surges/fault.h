#pragma once

#include "core/base/settings.h"
#include "core/surges/surge.h"

namespace fulmen {

struct FaultSettings : Settings {
    static constexpr const char* key = "fault";
    static constexpr const char* help = "The current that follows a flashover of one phase of a line.";

    std::string line = read(naming(Naming::Object, freeText("line", "Line", "Without a name, the first.")));
    double frequencyHz = read(quantity("frequency_hz", "Frequency", "Hz", {16, 60}, 50, "Of the network."));
    double sourceKa = read(quantity("source_ka", "Station's fault current", "kA", {0.1, 200}, 20,
                                    "Of a fault from one phase to earth at the station that feeds the line, r.m.s."));
    bool statesSource = isGiven("source_ka");
    double xOverR =
        read(quantity("x_over_r", "Its X/R", "", {1, 200}, 15, "The station's reactance over its resistance."));
    double distanceKm = read(quantity("distance_km", "Distance", "km", {0, 2000}, 0,
                                      "From the station, and its series capacitor, to the flashover."));
    double conductorOhmPerKm =
        read(quantity("conductor_ohm_per_km", "Phase's resistance", "Ω/km", {0, 10}, 0.03, "Of one phase."));
    double faultOhm = read(quantity("fault_ohm", "Fault's resistance", "Ω", {0, 1000}, 0,
                                    "Of the arc and the tower's way to earth. 0 gives the largest current."));
    double cycles = read(quantity("cycles", "Cleared after", "cycles", {1, 60}, 4, "Until the breaker has opened."));
    double ratingMj = read(quantity("varistor_rating_mj", "Varistor's rating", "MJ", {0, 1000}, 0,
                                    "The energy that it may take; 0 if that is not known."));
    bool inReport = read(fulmen::inReport());
};

/// A fault at one place, from the instant of the cycle that is hardest on the varistor, or else on the current's peak.
struct FaultRun {
    double distanceKm;
    Surge surge{};      ///< Its first trace is the capacitor's voltage, and its first duty the varistor's.
    Numbers currents{}; ///< At the surge's times.
    double peakKa = 0;
    double rmsKa = 0; ///< Of the last cycle, without its direct part.
    double bypassedKa = 0;

    double energyMj() const { return surge.duties.front().energyKj / 1000; }
};

struct Fault {
    std::string line;
    bool hasCapacitor;
    FaultRun run;
    std::vector<FaultRun> byDistance{};
    Texts assumptions{};
    Texts warnings{};
};

/// By the project's "fault" section. Throws InputError unless an energised line counts.
std::shared_ptr<const Fault> faultOf(Session& session, const Progress& progress);

} // namespace fulmen
