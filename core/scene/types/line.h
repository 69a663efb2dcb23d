#pragma once

#include "core/scene/project.h"

namespace fulmen {

/// The CFO of a string of insulators. The usual figure, from memory; Edosa 3.2.2 gives 605 for negative strokes.
constexpr double stringCfoKvPerM = 560;

/// √(µ0/ε0) ÷ 2π, rounded as in Edosa's formulas. A surge impedance is this times a logarithm of the geometry.
constexpr double geometricOhm = 60;

/// The proportions of the arrester in Edosa 3.6.2, which one gets whose catalogue data are not given.
constexpr double ratedKvPerLineKv = 0.84;
constexpr double residualPerRatedKv = 2.54;
constexpr double metresPerRatedKv = 0.0137;

constexpr std::size_t mostTowers = 1000;
constexpr std::size_t mostConductors = 24;
constexpr Range footingRange{0.01, 10'000};

/// A vertical cylinder's surge impedance (Edosa eq. 2.31).
inline double cylinderOhm(double height, double radius) {
    return geometricOhm * (std::log(2 * std::sqrt(2) * height / radius) - 1);
}

inline bool isLine(const Object& object) {
    return object.values.has("shield_wires");
}

struct LineConductor {
    double offset;
    double height; ///< At the towers.
    double sag;
    double radius;
    std::size_t circuit = 1;

    double meanHeight() const { return height - sag * 2 / 3; }
    bool operator==(const LineConductor&) const = default;
};

/// `key` is "phases" or "shield_wires".
std::vector<LineConductor> conductorsOf(const Values& line, const char* key);

/// Of the tower for which the conductors' heights are given: that of the highest wire or cross-arm.
double usualTowerHeight(const Values& line);

/// Whether it has "towers" in place of a route with even spans.
bool hasTowerTable(const Values& line);

/// In plan. Without a table, one at each point of the route, and as few between as keep to the span.
Polyline towerPlaces(const Values& line);

/// The conductors of one span, as they would hang between two like towers.
struct LineSection {
    std::vector<LineConductor> wires;
    std::vector<LineConductor> phases;

    bool operator==(const LineSection&) const = default;
};

/// The conductors, and where the towers hold them. Towers and spans count from 0, and a span follows its tower.
struct LineLayout {
    struct Tower {
        std::string name; ///< Its number, unless the line has a table.
        Vec3 place;
        double rise = 0; ///< Over the usual tower. It lifts every conductor by that much.
        std::optional<double> sag{};
        std::optional<double> footingOhm{};
        std::optional<double> impedanceOhm{};
        Numbers arresters{}; ///< The numbers of the phases.
    };

    explicit LineLayout(const Values& line);

    std::vector<LineConductor> wires;
    std::vector<LineConductor> phases;
    double insulatorLength;
    double usualHeight;
    bool isTabled;
    std::vector<Tower> towers;

    std::size_t spanCount() const { return towers.size() - 1; }

    /// Its number, or in a table the names of its two towers.
    std::string spanName(std::size_t span) const;

    /// The largest of the phases' own.
    double usualSag() const;
    double sagOf(const LineConductor& conductor, std::size_t span) const;

    /// A span over a valley may sag by more than its towers' height. Here it sags only as far as level ground allows.
    LineSection levelSection(std::size_t span) const;

    /// With those sags.
    LineLayout levelled() const;

    Shape shape(const Ground& ground) const;

    /// The shield wires, the phases and the tower of each span from `first` to before `last`. A phase takes in its
    /// insulator on that tower, and the line's last span has both its towers.
    Shape shapeOfSpans(const Ground& ground, std::size_t first, std::size_t last) const;
};

/// The same line with a table of its towers, which takes over their footings and arresters.
Values withTowerTable(Values line);

LineFacts factsOf(const Values& line);

/// The keys "towers" and "tower_types".
Schema lineTowerKeys();

/// Throws InputError, naming the tower.
void checkTowers(const Values& line);

/// The keys for insulation, towers, earthing, arresters and the series capacitor.
Schema lineElectricalKeys();

} // namespace fulmen
