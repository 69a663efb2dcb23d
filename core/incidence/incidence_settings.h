#pragma once

#include "core/base/settings.h"
#include "core/scene/placement.h"

namespace fulmen {

constexpr double highestAltitude = 8000; ///< m

/// As a part of that at sea level, to three decimals. The altitude is in metres.
double standardAirDensity(double altitude);

struct IncidenceSettings : Settings {
    static constexpr const char* key = "incidence";
    static constexpr const char* help = "The formulas' factors, the site's boundary, and what was recorded there.";

    /// Its meaning is the location factor C_D of IEC 62305-2, which is known at second hand.
    Choice<double> location = read(
        choice("location", "Location", {"isolated", "hilltop", "among-lower", "among-higher"},
               "Gives the factor of IEC 62305-2: 1 if isolated, 2 if isolated on a hilltop, 0.5 among objects of the "
               "same height or lower, and 0.25 among higher ones."),
        {1.0, 2.0, 0.5, 0.25});
    /// The meanings of these three are the terms of the environmental factor of IEC 61400-24, from memory.
    Choice<double> winterLightning =
        read(choice("winter_lightning", "IEC winter lightning", {"none", "low", "medium", "high"},
                    "Its activity in the region. Adds 0, 2, 4 or 6 to the turbines' environmental factor."),
             {0.0, 2.0, 4.0, 6.0});
    Choice<double> terrainComplexity =
        read(choice("terrain_complexity", "IEC terrain", {"flat", "hilly", "steep"},
                    "Slopes below 5 %, up to 30 %, or more. Adds 1, 3 or 4 to the turbines' environmental factor."),
             {1.0, 3.0, 4.0});
    Choice<double> heightAboveSea =
        read(choice("height_above_sea", "IEC altitude", {"below-800", "800-to-1000", "above-1000"},
                    "Of the ground, in metres. Adds 0, 1 or 2 to the turbines' environmental factor."),
             {0.0, 1.0, 2.0});
    double turbineFactor = read(following(
        quantity("turbine_factor", "Environmental factor", "", {0.1, 20}, 0,
                 "That of IEC 61400-24, for turbines. Its three terms are from memory, so check it against the edition "
                 "that you work to. A number here takes their place."),
        {"the sum of the three terms, and at least 2 on a hilltop", usualTurbineFactor}));
    bool statesTurbineFactor = isGiven("turbine_factor");
    bool statesTerrain = isGiven("terrain_complexity");
    bool statesHeightAboveSea = isGiven("height_above_sea");
    bool statesLocation = isGiven("location");
    double altitude = read(quantity("altitude", "Altitude", "m", {-500, highestAltitude}, 0,
                                    "Above the sea, for the air's density. If neither is given, a terrain's height in "
                                    "the middle of the site counts."));
    double airDensity = read(following(quantity("air_density", "Air density", "", {0.3, 1.3}, 0,
                                                "As a part of that at sea level. Leaders start sooner in thin air."),
                                       {"that of the standard atmosphere at the altitude", [](const Values& values) {
                                            return Value(standardAirDensity(values.number("altitude")));
                                        }}));
    bool statesAir = isGiven("altitude") || isGiven("air_density");
    double criticalEventsPerYear =
        read(quantity("critical_events_per_year", "Tolerated events", "/yr", {1e-6, 100}, 0.001,
                      "How often a year each object's protection may fail. It sets the level that is needed."));
    double recordedFlashesPerYear =
        read(quantity("recorded.flashes_per_year", "Recorded flashes", "/yr", {0, 100'000}, 0,
                      "What a lightning-location network counts on the site; 0 without a record."));
    double recordedUpwardShare = read(only(whenPositive("recorded.flashes_per_year"),
                                           quantity("recorded.upward_share", "Upward part", "", {0, 1}, 0,
                                                    "The part of the recorded flashes that start upwards.")));
    double recordedRadius = read(
        only(whenPositive("recorded.flashes_per_year"),
             quantity("recorded.radius", "Recorded within", "m", {10, 100'000}, 1000,
                      "The circle in which they were counted. With a boundary, all are taken to fall within that.")));
    bool inReport = read(fulmen::inReport());
    Rows boundary = read(rowsParameter(
        Kind::Table, "boundary", "Site boundary", planColumns(), 0, Rows{},
        "The corners of the site in plan. Probabilities against current are for leaders that come down within it."));

    double sumOfTerms() const { return winterLightning.meaning + terrainComplexity.meaning + heightAboveSea.meaning; }
    Polyline boundaryCorners() const;
    void check() const;

private:
    static Value usualTurbineFactor(const Values& values);
};

} // namespace fulmen
