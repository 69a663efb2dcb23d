#pragma once

#include "core/base/accuracy.h"
#include "core/base/table.h"
#include "core/drawings/drawing.h"
#include "core/zones/insulation.h"

namespace fulmen {

class Session;

struct StationSettings : Settings {
    static constexpr const char* key = "station";
    static constexpr const char* help = "The fixed angles and the empirical curves of IEEE 998, for the live parts.";

    double outerAngleDeg =
        read(quantity("outer_angle_deg", "Outer angle ‡", "°", {5, 80}, 45,
                      "From the vertical under a mast or wire, on its open side. Tall ones need less."));
    double innerAngleDeg = read(
        derivedQuantity("inner_angle_deg", "Inner angle ‡", "°", {5, 80},
                        {"45, or the outer angle if that is more",
                         [](const Values& values) { return Value(std::max(45.0, values.number("outer_angle_deg"))); }},
                        "The same between masts or wires."));
    Rows curves = read(rowsParameter(
        Kind::Records, "curves", "Empirical curves",
        {{"height", "", {0, 1}},
         {"mast", "", {0, 20}},
         {"masts", "", {0, 20}},
         {"wire", "", {0, 20}},
         {"wires", "", {0, 20}}},
        0, Rows{},
        "Read from the standard's charts for the exposure that you accept, all as parts of the shield's height: the "
        "protected height, the reach of one mast, the spacing of two, the reach of one wire, and the spacing of two."));
    bool inReport = read(fulmen::inReport());

    void check() const;
};

/// Flashes a year to the live elements of one body.
struct LivePart {
    const Body* body;
    Withstand insulation;
    double strikes = 0;
    double failures = 0; ///< Those above its allowable current.
    double error = 0;
    double largestKa = 0;
};

struct FailureSpot {
    Vec3 place;
    double perYear;
};

struct Station {
    std::shared_ptr<const Scene> scene;
    std::vector<LivePart> parts{}; ///< The one that fails most first.
    std::vector<FailureSpot> spots{};
    double spotSpacing = 0;
    Texts assumptions{};
    Texts warnings{};

    double failures() const;
    double error() const;
};

/// Throws InputError if nothing is live.
std::shared_ptr<const Station> stationOf(Session& session, const Progress& progress);

/// The same for any scene, without its notes.
Station stationIn(std::shared_ptr<const Scene> site, const ProtectionSettings& settings, Accuracy accuracy,
                  const Progress& progress);

bool isLiveObject(const Object& object);

Table stationTable(const Station& station);
Drawing failurePlan(const Station& station, const Paper& paper, const std::string& title);

} // namespace fulmen
