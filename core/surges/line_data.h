#pragma once

#include "core/surges/arrester.h"
#include "core/surges/insulation.h"

namespace fulmen {

enum class TowerModel { SurgeImpedance, Multistory, Inductance };

/// A line's values, as its electrical analyses use them. Towers and phases count from 0.
struct LineData : LineLayout {
    struct SeriesCapacitor {
        double uf; ///< 0 for none.
        double varistorKv;
        double varistorKa;
        double standingKv;
    };

    struct TowerData {
        double height;
        double ohm;
        double uh;
    };

    /// Throws InputError for conductors that touch, and for lists that name what the line lacks.
    explicit LineData(Values line);

    Values values; ///< For making changed copies of the line. Calculations use the members below.
    std::string name = values.text("name");
    Numbers stations{0};                              ///< Each tower's distance along the route.
    double footingOhm = values.number("footing_ohm"); ///< Of the towers that have none of their own.
    Numbers footings;
    double soilOhmM = values.number("soil_ohm_m");
    double soilFieldKvPerM = values.number("soil_field_kv_per_m");
    TowerModel towerModel = values.text("tower_model") == "inductance"   ? TowerModel::Inductance
                            : values.text("tower_model") == "multistory" ? TowerModel::Multistory
                                                                         : TowerModel::SurgeImpedance;
    TowerData usualTower{values.number("tower_height"), values.number("tower_impedance_ohm"),
                         values.number("tower_inductance_uh")};
    Numbers anglesDeg = values.numbers("phase_angles_deg");
    double voltageKv = values.number("voltage_kv");         ///< Between phases, r.m.s.
    double peakKv = voltageKv * std::sqrt(2.0 / 3);         ///< Of a phase to earth.
    double coronaKvPerM = values.number("corona_kv_per_m"); ///< 0 without corona.
    Insulation insulation{values.number("insulator_length"), values.number("cfo_kv"),
                          values.text("flashover") == "leader", values.number("leader_constant"),
                          values.number("leader_field_kv_per_m")};
    SeriesCapacitor capacitor{values.number("series_capacitor_uf"), values.number("series_varistor_kv"),
                              values.number("series_varistor_ka"), values.number("series_standing_kv")};
    bool isVoltageGiven = values.isGiven("voltage_kv");
    bool isFootingGiven = values.isGiven("footing_ohm");
    bool hasEndArresters = values.text("arresters") == "ends" || values.text("arresters") == "both";
    std::optional<Arrester> arrester;
    std::vector<std::vector<bool>> hasArrester; ///< For each tower and phase.
    std::vector<std::size_t> circuits;          ///< Their numbers, rising.

    TowerData towerAt(std::size_t tower) const;

    /// Of a phase's cross-arm on that tower.
    double armHeight(std::size_t tower, std::size_t phase) const;

    double spanLength(std::size_t span) const { return stations[span + 1] - stations[span]; }

    /// The span that follows the tower, or for the last the one before it.
    std::size_t spanAt(std::size_t tower) const { return std::min(tower, spanCount() - 1); }

    /// The place of a phase's circuit among `circuits`.
    std::size_t circuitOf(std::size_t phase) const { return positionIn(circuits, phases[phase].circuit); }

    /// The surge impedances of a span at the mean heights over level ground, of the shield wires and then the phases.
    /// With the line's corona, that is on the shield wires, or on the phase that is struck.
    Rows impedances(std::size_t span, std::optional<std::size_t> struckPhase = std::nullopt) const;

    /// The inverse of the shield wires' own part of that.
    Rows wireAdmittances(std::size_t span) const;

    /// Rusck's counterpart of the couplings, for shield wires that are earthed through the mean footing.
    Rows inducedCouplings(std::size_t span) const;

    /// The voltage that each shield wire's surge puts on each phase, as a part of its own.
    Rows couplings(std::size_t span) const;

    /// Of a footing; absent where the soil does not ionise. Above this current its resistance falls.
    std::optional<double> ionisingKa(double ohm) const;

    /// Whether the phase has an arrester at both ends of the span.
    bool isGuarded(std::size_t span, std::size_t phase) const {
        return hasArrester[span][phase] && hasArrester[span + 1][phase];
    }

    /// Of a phase, at that angle of the line's voltage.
    double operatingKv(std::size_t phase, double angleDeg) const {
        return peakKv * std::cos(radians(angleDeg + anglesDeg[phase]));
    }

    /// Its towers, earthing, insulation and arresters, in words.
    Texts assumptions() const;
    Texts warnings() const;
};

/// Edosa's eq. 3.26 and 3.27, for a conductor at that voltage.
double coronaImpedance(const LineConductor& conductor, double kv, double coronaKvPerM);

} // namespace fulmen
