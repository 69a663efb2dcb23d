#pragma once

#include "core/base/settings.h"
#include "core/lightning/protection_level.h"
#include "core/scene/placement.h"

namespace fulmen {

enum class SphereFrom { Level, Radius, Ieee998 };
enum class ShieldedBy { Wires, Masts, Both };

/// IEEE 998's k for a stroke to a mast (Edosa eq. 3.24).
constexpr double mastFactor = 1.2;

/// In metres.
constexpr Range sphereRadiusRange{2, 1000};

struct ProtectionSettings : Settings {
    static constexpr const char* key = "protection";
    static constexpr const char* help = "The rolling sphere, and the drawings of its zone.";

    Choice<SphereFrom> sphere =
        read(choice("sphere", "Sphere from", {"level", "radius", "ieee-998"}, "What sets the rolling sphere's radius."),
             {SphereFrom::Level, SphereFrom::Radius, SphereFrom::Ieee998});
    ProtectionLevel level = read({.key = "level",
                                  .label = "Level",
                                  .kind = Kind::Choice,
                                  .choices = {"I", "II", "III", "IV"},
                                  .fallback = "III",
                                  .condition = whenChosen("sphere", {"level"}),
                                  .help = "The protection level of IEC 62305: 20, 30, 45 or 60 m."},
                                 {protectionLevels[0], protectionLevels[1], protectionLevels[2], protectionLevels[3]});
    double radius = read(only(whenChosen("sphere", {"radius"}),
                              quantity("radius", "Radius", "m", sphereRadiusRange, 45, "Of the sphere.")));
    double bilKv = read(only(whenChosen("sphere", {"ieee-998"}),
                             quantity("bil_kv", "Insulation level", "kV", {10, 5000}, 1175,
                                      "The basic lightning impulse insulation level of the equipment.")));
    double surgeImpedanceOhm =
        read(only(whenChosen("sphere", {"ieee-998"}),
                  quantity("surge_impedance_ohm", "Surge impedance", "Ω", {10, 1000}, 355, "Of the bus.")));
    Choice<ShieldedBy> shieldedBy = read(only(whenChosen("sphere", {"ieee-998"}),
                                              choice("shielded_by", "Shielded by", {"wires", "masts", "both"},
                                                     "Masts take a sphere 1.2 times as large. With both, the sphere is "
                                                     "that of wires, and each mast holds it off by a fifth more.")),
                                         {ShieldedBy::Wires, ShieldedBy::Masts, ShieldedBy::Both});
    bool countStructures = read(flag("count_structures", "Structures shelter", false,
                                     "Lets the drawn zone rest on structures too. Verdicts always count them."));
    Numbers outlineHeights = read(
        numberList("outline_heights", "Outlines at", "m", {0.01, 1000},
                   "Heights above the ground at which the plan shows the zone. Without any, the structures' own."));
    Rows sections = read(rowsParameter(
        Kind::Table, "sections", "Sections",
        {{"x1", "m", planRange}, {"y1", "m", planRange}, {"x2", "m", planRange}, {"y2", "m", planRange}}, 0, Rows{},
        "The lines of sections A, B and so on. Without any, two cross the middle of the structures."));

    void check() const;
};

struct ProtectionSettings;

/// The sphere that a design is checked with.
struct RollingSphere {
    double radius = 0;
    std::optional<ProtectionLevel> level{};
    std::string name{};   ///< Such as "level III (45 m)".
    std::string source{}; ///< Where the radius comes from, as a sentence.
};

RollingSphere rollingSphere(const ProtectionLevel& level);

/// Throws InputError if the settings give a radius outside sphereRadiusRange.
RollingSphere rollingSphere(const ProtectionSettings& settings);

/// The protective angle of IEC 62305-3 from the vertical, in degrees, for a tip that high above its reference plane.
/// Its cone has the same section as the zone under the sphere. Nothing above the radius, where the method ends.
std::optional<double> protectiveAngleDeg(double height, double radius);

} // namespace fulmen
