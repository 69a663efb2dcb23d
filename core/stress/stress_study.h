#pragma once

#include "core/base/settings.h"
#include "core/stress/stroke_statistics.h"

namespace fulmen {

/// What the window offers beside the objects' names.
constexpr const char* wholeSite = "Whole site";

struct StressSettings : Settings {
    static constexpr const char* key = "stress";
    static constexpr const char* help = "How often flashes bring more than some limits.";

    std::string object = read(
        naming(Naming::Object, freeText("object", "Object",
                                        "Whose flashes are charted, and listed by kind. Without one, the site's.")));
    std::string part = read(freeText("part", "Part", "One part of that object, such as blade 1."));
    double currentKa = read(quantity("current_ka", "Peak current", "kA", {1, 1000}, 100, "Of any stroke."));
    double charge = read(quantity("charge_c", "Charge", "C", {0.01, 10'000}, 100,
                                  "Of a whole flash, of a subsequent stroke or of a continuing current."));
    double energy = read(quantity("energy_kj_per_ohm", "Specific energy", "kJ/Ω", {0.01, 1e6}, 1000,
                                  "The integral of the current's square."));
    double steepness = read(
        quantity("steepness_ka_per_us", "Steepness", "kA/µs", {0.1, 10'000}, 100, "The largest on a stroke's front."));
    bool inReport = read(fulmen::inReport());
};

/// The site, an object or a part.
struct StressedThing {
    std::string name;
    FlashRates rates;
    std::vector<StressedThing> children;
};

struct StressStudy {
    Currents currents;
    ByStress limits;
    StressedThing site;
    StressedThing subject; ///< What the settings name.
    std::optional<Range> leaderSpread;
    Texts assumptions;
    Texts warnings;
};

/// Throws InputError if no object counts, or the settings name one that is not there.
std::shared_ptr<const StressStudy> stressOf(Session& session, const Progress& progress);

/// Its annexes are the subject's kinds of stroke, and the flashes beyond each protection level.
Table stressTable(const StressStudy& study);

/// The subject's flashes a year above each value of each quantity.
ChartSet stressCharts(const StressStudy& study);

} // namespace fulmen
