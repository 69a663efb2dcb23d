#pragma once

#include "core/base/settings.h"

namespace fulmen {

/// Per km² and year, by eq. A.1 of IEC 62305-2, which is known at second hand.
constexpr double iecFlashesOfThunderDays(double days) {
    return 0.1 * days;
}

struct SiteSettings : Settings {
    static constexpr const char* key = "site";
    static constexpr const char* help = "The place and its climate. A key with a dot stands in a nested record.";

    double givenFlashDensity = read(
        only({"thunderstorm_days is 0", [](const Values& values) { return values.number("thunderstorm_days") == 0; }},
             quantity("ground_flash_density", "Flash density", "/km²·yr", {0, 500}, 1,
                      "Flashes to the ground per square kilometre and year.")));
    double thunderstormDays = read(quantity("thunderstorm_days", "Thunder days", "/yr", {0, 366}, 0,
                                            "Days with thunder. Above 0 they give the flash density, as 0.04·Td^1.25, "
                                            "and as 0.1·Td for the figures by IEC."));
    bool statesFlashDensity = isGiven("ground_flash_density") || thunderstormDays > 0;
    double ambientFieldKvPerM = read(quantity("ambient_field_kv_per_m", "Ambient field", "kV/m", {0.001, 1000}, 10,
                                              "The storm's uniform vertical field, for the field solvers."));
    double stormThresholdKvPerM = read(quantity(
        "storm_field.threshold_kv_per_m", "Storm threshold", "kV/m", {0, 100}, 2,
        "The least field in Rizk's storm statistics, for upward flashes: 2 in ordinary storms, 3 in severe ones."));
    double stormScaleKvPerM =
        read(quantity("storm_field.scale_kv_per_m", "Storm scale", "kV/m", {0.01, 100}, 2,
                      "The spread of the field in Rizk's storm statistics: 2 in ordinary storms, 6 in severe ones."));
    double hillRadius = read(quantity("hill_radius", "Hill radius", "m", {0, 10'000}, 0,
                                      "A hemisphere that stands for a mountain under the site, for upward flashes "
                                      "alone. With 0, one is fitted to the terrain, if there is any."));
    double soilOhmM = read(quantity("soil_ohm_m", "Soil", "Ωm", {0.1, 100'000}, 100,
                                    "Its resistivity, or that of the upper of two layers, for the earthing."));
    bool statesSoil = isGiven("soil_ohm_m");
    double lowerSoilDepth = read(quantity("lower_soil.depth", "Lower soil from", "m", {0, 1000}, 0,
                                          "The depth at which a second layer starts; 0 for one layer."));
    double lowerSoilOhmM =
        read(only(whenPositive("lower_soil.depth"),
                  derivedQuantity("lower_soil.ohm_m", "Lower soil", "Ωm", {0.1, 100'000},
                                  proportionalTo("soil_ohm_m", 1), "The resistivity of that layer.")));
    std::string crs = read(
        freeText("crs", "Coordinate system", "The metric projected system of the coordinates, such as EPSG:32612."));

    /// Per km² and year: as given, or from the thunderstorm days.
    double flashDensity() const;

    /// All that a scene takes from here, so that a change to the rest leaves it as it is.
    std::tuple<double, double, std::string> ofScene() const { return {flashDensity(), hillRadius, crs}; }
};

} // namespace fulmen
