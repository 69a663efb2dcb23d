#pragma once

#include "core/base/settings.h"
#include "core/scene/placement.h"

namespace fulmen {

class DataTable;

constexpr std::size_t mostWindSectors = 36;

/// In m/s; Fulmen's assumption, for a rotor whose speed is not given.
constexpr double usualTipSpeed = 85;

struct RotorSettings : Settings {
    static constexpr const char* key = "rotor";
    static constexpr const char* help = "The rotor study.";

    std::string turbine = read(naming(
        Naming::Object, freeText("turbine", "Turbine", "The turbine that is studied. Without a name, the first.")));
    std::size_t steps = read(wholeNumber("steps", "Positions", {1, 360}, 36,
                                         "In one revolution. A multiple of 3 takes a third of the work."));
    double speedRpm = read(quantity("speed_rpm", "Speed", "rpm", {0, 1000}, 0,
                                    "It sets the time axis, and changes no strikes. With 0, the tips move at 85 m/s."));
    bool inReport = read(fulmen::inReport());
    Rows parked = read(rowsParameter(
        Kind::Table, "parked", "Parked positions", {{"angle", "°", angleRange}, {"pitch", "°", {-180, 180}}}, 0,
        Rows{{0, 90}, {30, 90}, {60, 90}}, "The rotor angles and pitches that are compared."));
    Rows windRose =
        read(rowsParameter(Kind::Table, "wind_rose", "Wind rose", {{"from", "°", {0, 360}}, {"share", "", {0, 1e9}}}, 0,
                           Rows{}, "Where the wind comes from, clockwise from north, and how often, in any unit."));

    void check() const;
};

/// Rows for the "wind_rose" of a project, from a table of directions and their frequencies. Directions are degrees or
/// compass points. More than 36 different ones, as in a time series, are gathered into 12 sectors.
Rows windRoseOf(const DataTable& table);

} // namespace fulmen
