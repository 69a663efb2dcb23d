#include "core/scene/types/line.h"

namespace fulmen {
namespace {

/// The catalogue data that an arrester gets if none are given. These are Fulmen's assumptions.
constexpr double ratedKvPerCfoKv = 0.2;
constexpr double steepPerResidualKv = 1.1;
constexpr double kilojoulesPerRatedKv = 5;

/// Fulmen's assumptions for a line that gives no figures of its own.
constexpr double usualInsulatorLength = 2.2; ///< In metres.
constexpr double coneRadiusPerHeight = 0.1;
constexpr double poleRadiusPerHeight = 0.02;
constexpr double legSpacingPerHeight = 0.3;
constexpr double standingPerProtectiveKv = 0.4;

/// The speed of light in hundreds of metres a microsecond, so that an inductance is rounded to 0.01 µH.
constexpr double lightHectometresPerUs = 2.998;

double rounded(double value) {
    return std::round(1e4 * value) / 1e4;
}

/// Edosa's eq. 2.27 to 2.31.
Value impedanceByShape(const Values& line) {
    const double height = line.number("tower_height");
    const double radius = line.number("tower_radius");
    const auto ofPole = [&](double distance) {
        return geometricOhm * std::log(height / distance) + 1.5 * geometricOhm * distance / height - geometricOhm;
    };
    const std::string shape = line.text("tower_shape");
    const double ohm = shape == "cone"
                           ? geometricOhm / 2 * std::log(2 * (height * height + radius * radius) / (radius * radius))
                       : shape == "cylinder" ? cylinderOhm(height, radius)
                                             : (ofPole(radius) + ofPole(line.number("tower_leg_spacing"))) / 2;
    return std::round(std::clamp(ohm, 10.0, 1000.0));
}

Value insulatorLengthByCfo(const Values& line) {
    return line.isGiven("cfo_kv") ? line.number("cfo_kv") / stringCfoKvPerM : usualInsulatorLength;
}

Value radiusByShape(const Values& line) {
    const double perHeight = line.text("tower_shape") == "cone" ? coneRadiusPerHeight : poleRadiusPerHeight;
    return rounded(perHeight * line.number("tower_height"));
}

Value inductanceByImpedance(const Values& line) {
    return std::round(line.number("tower_impedance_ohm") * line.number("tower_height") / lightHectometresPerUs) / 100;
}

Schema insulationKeys() {
    const Rule<bool> byLeader = whenChosen("flashover", {"leader"});
    return {
        quantity("voltage_kv", "Voltage", "kV", {0, 1500}, 0,
                 "Between phases, r.m.s. With 0 the line is not energised."),
        derivedQuantity("insulator_length", "Insulator length", "m", {0.1, 20},
                        {"cfo_kv ÷ 560 kV/m if that is given, else 2.2", insulatorLengthByCfo},
                        "From each phase up to its cross-arm."),
        derivedQuantity("cfo_kv", "CFO", "kV", {56, 11'200}, proportionalTo("insulator_length", stringCfoKvPerM),
                        "The insulation's critical flashover voltage."),
        choice("flashover", "Flashover by", {"leader", "volt-time"}, "Leader progression, or the volt-time curve."),
        only(byLeader, quantity("leader_constant", "Leader's k", "m²/V²s", {1e-8, 1e-4}, 7.785e-7,
                                "k in the leader's speed k·V·(V/x − E), x being the gap that is left.")),
        only(byLeader, quantity("leader_field_kv_per_m", "Leader's E", "kV/m", {100, 2000}, 535, "E in that speed.")),
        quantity("corona_kv_per_m", "Corona field", "kV/m", {0, 5000}, 0,
                 "Where corona starts, usually 1500. With 0, surges and backflashovers leave corona out."),
        numberList("phase_angles_deg", "Phase angles", "°", {-360, 360},
                   "One for each phase. Without them, 0, −120 and 120 in turn."),
    };
}

Schema towerKeys() {
    return {
        quantity("footing_ohm", "Footing", "Ω", footingRange, 20, "Each tower's resistance to earth at low current."),
        rowsParameter(Kind::Records, "tower_footings", "Other footings",
                      {{"tower", "", {1, 1000}}, {"ohm", "", footingRange}}, 0, Rows{},
                      "The towers, counted from 1 along the route, that have a resistance of their own."),
        quantity("soil_ohm_m", "Soil", "Ωm", {0, 100'000}, 0,
                 "Its resistivity. Above 0 the soil ionises, and the footing falls."),
        only(whenPositive("soil_ohm_m"), quantity("soil_field_kv_per_m", "Soil's breakdown", "kV/m", {50, 5000}, 400,
                                                  "The field that ionises it.")),
        following(choice("tower_model", "Tower model", {"surge-impedance", "multistory", "inductance"},
                         "A lossless line, storeys that damp the wave, or one inductance."),
                  {"inductance if tower_inductance_uh is given, else surge-impedance",
                   [](const Values& line) {
                       return Value(line.isGiven("tower_inductance_uh") ? "inductance" : "surge-impedance");
                   }}),
        choice("tower_shape", "Tower shape", {"cone", "cylinder", "h-frame"},
               "For its surge impedance. It does not change the drawing."),
        derivedQuantity(
            "tower_height", "Tower height", "m", {1, 520},
            {"that of the highest wire or cross-arm",
             [](const Values& line) { return Value(rounded(usualTowerHeight(line))); }},
            "For its surge impedance and travel time. A tower of the table differs from it as its own height does."),
        derivedQuantity("tower_radius", "Tower radius", "m", {0.01, 100},
                        {"0.1 × tower_height for a cone, else 0.02 ×", radiusByShape},
                        "Of the cone's base, the cylinder or one pole."),
        only(whenChosen("tower_shape", {"h-frame"}),
             derivedQuantity("tower_leg_spacing", "Poles apart", "m", {0.1, 200},
                             proportionalTo("tower_height", legSpacingPerHeight), "Between the frame's two poles.")),
        derivedQuantity("tower_impedance_ohm", "Impedance", "Ω", {10, 1000}, {"by its shape", impedanceByShape},
                        "The tower's surge impedance."),
        only(whenChosen("tower_model", {"inductance"}),
             derivedQuantity("tower_inductance_uh", "Inductance", "µH", {0, 2000},
                             {"its impedance times the travel time", inductanceByImpedance}, "Of the whole tower.")),
    };
}

Schema arresterKeys() {
    const Rule<bool> onTowers = whenChosen("arresters", {"towers", "both"});
    const Rule<Value> rated{
        "0.84 × voltage_kv, or without that 0.2 × cfo_kv", [](const Values& line) {
            const double voltage = line.number("voltage_kv");
            return Value(std::ceil(voltage > 0 ? ratedKvPerLineKv * voltage : ratedKvPerCfoKv * line.number("cfo_kv")));
        }};
    const Rule<bool> fitted{"it has arresters", [](const Values& line) {
                                return line.text("arresters") != "none" ||
                                       std::ranges::any_of(
                                           std::get<Entries>(line.value("towers")).all(),
                                           [](const Values& tower) { return !tower.numbers("arresters").empty(); });
                            }};
    return {
        choice(
            "arresters", "Arresters", {"none", "towers", "ends", "both"},
            "Across the insulators on towers, at the line's two ends, or both. Those in a table of towers are added."),
        only(onTowers, numberList("arrester_towers", "On towers", "", {1, 1000}, "Their numbers; without any, all.")),
        only(onTowers, numberList("arrester_phases", "On phases", "", {1, 24}, "Their numbers; without any, all.")),
        only(fitted, choice("arrester_model", "Model", {"ieee", "simplified"},
                            "The IEEE's two branches, or the simplified form that needs no dimensions.")),
        only(fitted, derivedQuantity("arrester_rated_kv", "Rated voltage", "kV", {1, 2500}, rated,
                                     "From the catalogue, as the next.")),
        only(fitted, derivedQuantity("arrester_residual_kv", "Residual", "kV", {1, 7000},
                                     proportionalTo("arrester_rated_kv", residualPerRatedKv), "At 10 kA of 8/20 µs.")),
        only(fitted,
             derivedQuantity(
                 "arrester_steep_kv", "Steep residual", "kV", {1, 8000},
                 proportionalTo("arrester_residual_kv", steepPerResidualKv),
                 "At 10 kA with a front of 1 µs, for the simplified model. It is not the housing's withstand.")),
        only(fitted, derivedQuantity("arrester_height", "Height", "m", {0.01, 40},
                                     proportionalTo("arrester_rated_kv", metresPerRatedKv), "For the IEEE model.")),
        only(fitted, wholeNumber("arrester_columns", "Columns", {1, 100}, 1, "In parallel, for the IEEE model.")),
        only(fitted,
             derivedQuantity("arrester_energy_kj", "Energy rating", "kJ", {0.1, 1e6},
                             proportionalTo("arrester_rated_kv", kilojoulesPerRatedKv), "More draws a warning.")),
    };
}

Schema capacitorKeys() {
    const Rule<bool> fitted = whenPositive("series_capacitor_uf");
    return {
        quantity("series_capacitor_uf", "Capacitance", "µF", {0, 10'000}, 0,
                 "In each phase beyond the last tower; 0 for none."),
        only(fitted,
             quantity("series_varistor_kv", "Protective level", "kV", {1, 2000}, 268, "Of the varistor across it.")),
        only(fitted, quantity("series_varistor_ka", "At a current of", "kA", {0.1, 200}, 30,
                              "Where the varistor reaches that level.")),
        only(fitted, derivedQuantity("series_standing_kv", "Load's voltage", "kV", {0, 2000},
                                     proportionalTo("series_varistor_kv", standingPerProtectiveKv),
                                     "The peak that the load puts across the capacitor. The surge adds to it.")),
    };
}

} // namespace

Schema lineElectricalKeys() {
    Schema schema;
    addGroup(schema, "Insulation", insulationKeys());
    addGroup(schema, "Towers and earthing", towerKeys());
    addGroup(schema, "Arresters", arresterKeys());
    addGroup(schema, "Series capacitor", capacitorKeys());
    return schema;
}

LineFacts factsOf(const Values& line) {
    LineFacts facts{.voltageKv = line.isGiven("voltage_kv") ? std::optional(line.number("voltage_kv")) : std::nullopt};
    std::vector<LineSection> sections;
    // The line may not have been checked yet.
    if (std::get<Entries>(line.value("towers")).all().size() > 1) {
        const LineLayout layout(line);
        for (std::size_t span = 0; span < layout.spanCount(); ++span)
            sections.push_back(layout.levelSection(span));
    } else {
        sections.push_back({conductorsOf(line, "shield_wires"), conductorsOf(line, "phases")});
    }
    for (auto& [all, phases] : sections) {
        extend(all, phases);
        facts.meanPhaseHeight +=
            sumOf(phases, &LineConductor::meanHeight) / static_cast<double>(sections.size() * phases.size());
        facts.meanTopHeight +=
            std::ranges::max(mapped(all, &LineConductor::meanHeight)) / static_cast<double>(sections.size());
    }
    return facts;
}

} // namespace fulmen
