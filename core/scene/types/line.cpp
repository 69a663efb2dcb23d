#include "core/scene/types/line.h"

#include "core/base/text.h"
#include "core/scene/edits.h"
#include "core/scene/placement.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

constexpr double sharpestTurnDeg = 120;
constexpr double leastLeg = 1; ///< In metres.

double spansBetween(const Vec3& from, const Vec3& to, const Values& values) {
    return std::max(1.0, std::ceil(length(to - from) / values.number("span") - 1e-6));
}

Shape build(const Values& values, const Surroundings& surroundings) {
    const LineLayout layout(values);
    Shape shape = layout.shape(surroundings.ground);
    const auto hasTower = [&](const Numbers& point) {
        return std::ranges::any_of(layout.towers, [&](const LineLayout::Tower& tower) {
            return length(tower.place - toPoint(point)) < leastLeg;
        });
    };
    if (layout.isTabled && values.isGiven("route") && !std::ranges::all_of(values.rows("route"), hasTower))
        shape.warnings.emplace_back(R"(its "route" is not used, since its "towers" say where it runs. Remove it.)");
    return shape;
}

Value routeThroughTowers(const Values& values) {
    if (!hasTowerTable(values))
        throw InputError(R"(the key "route" is missing. Give a list of [x, y], or a list of "towers".)");
    return pathOf(values);
}

/// Each point has a name for messages.
void checkBends(const Rows& path, const Texts& names, const char* things, const char* thing) {
    for (std::size_t i = 1; i < path.size(); ++i) {
        const Vec3 leg = toPoint(path[i]) - toPoint(path[i - 1]);
        if (length(leg) < leastLeg)
            throw InputError(
                fmt::format("{} {} and {} are less than 1 m apart. Remove one.", things, names[i - 1], names[i]));
        const Vec3 before = i > 1 ? toPoint(path[i - 1]) - toPoint(path[i - 2]) : leg;
        if (dot(normalized(leg), normalized(before)) < std::cos(radians(sharpestTurnDeg)))
            throw InputError(fmt::format("it turns by more than {}° at {} {}. Check their order, or add one.",
                                         sharpestTurnDeg, thing, names[i - 1]));
    }
}

void checkRoute(const Rows& route, const Values& values) {
    Texts numbers;
    double towers = 1;
    for (std::size_t i = 0; i < route.size(); ++i) {
        numbers.push_back(std::to_string(i + 1));
        towers += i > 0 ? spansBetween(toPoint(route[i - 1]), toPoint(route[i]), values) : 0;
    }
    checkBends(route, numbers, "entries", "entry");
    if (towers > mostTowers)
        throw InputError(fmt::format(R"(it needs more than {} towers. Shorten it, or lengthen "span".)", mostTowers));
}

void checkConductors(const Values& values, const char* key) {
    const std::vector<LineConductor> conductors = conductorsOf(values, key);
    if (conductors.size() > mostConductors)
        throw InputError(fmt::format(R"("{}" holds at most {} conductors.)", key, mostConductors));
    for (const LineConductor& conductor : conductors)
        if (conductor.sag >= conductor.height)
            throw InputError(fmt::format(R"("{}": a sag of {} m from {} m reaches the ground. Reduce it.)", key,
                                         conductor.sag, conductor.height));
}

void check(const Values& values) {
    const Rows path = pathOf(values);
    const Texts towers = std::get<Entries>(values.value("towers")).names();
    if (towers.empty())
        within("\"route\"", [&] { checkRoute(path, values); });
    else if (towers.size() == 1)
        throw InputError(R"("towers" needs two or more. Add one.)");
    else
        checkBends(path, mapped(towers, inQuotes), "towers", "tower");
    for (const char* key : {"phases", "shield_wires"})
        checkConductors(values, key);
    for (const Numbers& phase : values.rows("phases"))
        if (phase.back() != std::floor(phase.back()))
            throw InputError(R"("phases": a circuit is a whole number. Correct it.)");
    if (!towers.empty())
        checkTowers(values);
}

/// Lists name towers by number, so when towers come or go each entry passes to the tower nearest to its place.
Texts followTowers(const Values& before, Values& after) {
    try {
        check(after);
    } catch (const InputError&) {
        return {}; // The edit is about to be refused.
    }
    const Polyline from = towerPlaces(before);
    const Polyline to = towerPlaces(after);
    Texts remarks;
    if (from.size() == to.size() && (hasTowerTable(after) || pathOf(before).size() == pathOf(after).size()))
        return remarks;
    const auto renumber = [&](const char* key, double& number) {
        if (number > static_cast<double>(from.size()))
            return;
        const Vec3 place = from[static_cast<std::size_t>(number) - 1];
        const auto nearest = std::ranges::min_element(to, {}, [&](const Vec3& tower) { return length(tower - place); });
        const double old = std::exchange(number, static_cast<double>(nearest - to.begin()) + 1);
        if (const double apart = length(*nearest - place); apart > 1 || number != old)
            remarks.push_back(fmt::format(R"(in "{}", tower {} is now tower {}, {:.0f} m from where it stood.)", key,
                                          old, number, apart));
    };
    if (Rows footings = after.rows("tower_footings"); !footings.empty() && footings == before.rows("tower_footings")) {
        for (Numbers& row : footings)
            renumber("tower_footings", row[0]);
        after.set("tower_footings", footings);
    }
    if (Numbers towers = after.numbers("arrester_towers");
        !towers.empty() && towers == before.numbers("arrester_towers")) {
        for (double& number : towers)
            renumber("arrester_towers", number);
        after.set("arrester_towers", towers);
    }
    return remarks;
}

} // namespace

std::vector<LineConductor> conductorsOf(const Values& line, const char* key) {
    return mapped(line.rows(key), [&](const Numbers& row) {
        return LineConductor{row[0], row[1], row[2], row[3], row.size() > 4 ? static_cast<std::size_t>(row[4]) : 1};
    });
}

double usualTowerHeight(const Values& line) {
    double height = 0;
    for (const LineConductor& phase : conductorsOf(line, "phases"))
        height = std::max(height, phase.height + line.number("insulator_length"));
    for (const LineConductor& wire : conductorsOf(line, "shield_wires"))
        height = std::max(height, wire.height);
    return height;
}

Polyline towerPlaces(const Values& line) {
    const Rows route = pathOf(line);
    if (hasTowerTable(line))
        return mapped(route, toPoint);
    Polyline places{toPoint(route.front())};
    for (std::size_t i = 1; i < route.size(); ++i) {
        const Vec3 from = toPoint(route[i - 1]);
        const auto spans = static_cast<int>(spansBetween(from, toPoint(route[i]), line));
        for (int span = 1; span <= spans; ++span)
            places.push_back(mix(from, toPoint(route[i]), static_cast<double>(span) / spans));
    }
    return places;
}

ObjectType lineType() {
    const std::vector<Column> conductor{{"offset", "m", {-100, 100}},
                                        {"height", "m", {1, 500}},
                                        {"sag", "m", {0, 500}, 0.0},
                                        {"radius", "m", conductorRadiusRange, 0.01}};
    std::vector<Column> phase = conductor;
    phase.push_back({"circuit", "", {1, mostConductors}, 1.0, {}, false});
    const Rule<bool> withoutTable{"it has no towers", std::not_fn(hasTowerTable)};
    Schema own{countingIf(withoutTable,
                          following(rowsParameter(Kind::Table, "route", "Route", planColumns(), 2, noDefault,
                                                  "The ends and the bends. A tower stands on the ground at each."),
                                    {"through its towers; without them it is required", routeThroughTowers})),
               countingIf(withoutTable, quantity("span", "Longest span", "m", {5, 10'000}, 300,
                                                 "Each straight is divided into equal spans no longer than this."))};
    const Schema table = lineTowerKeys();
    own.push_back(table.front());
    extend(own,
           {
               rowsParameter(Kind::Records, "phases", "Phases", phase, 1,
                             Rows{{-7, 22, 8, 0.015, 1}, {7, 22, 8, 0.015, 1}, {-5, 28, 8, 0.015, 1}},
                             "Offset to the right of the route, height at the towers, sag at mid-span (0 if left out), "
                             "radius (0.01 m) and the number of its circuit (1)."),
               rowsParameter(Kind::Records, "shield_wires", "Shield wires", conductor, 0,
                             Rows{{-4, 35, 6, 0.006}, {4, 35, 6, 0.006}}, "As for phases. The list may be empty."),
           });
    own.push_back(table.back());
    extend(own, lineElectricalKeys());
    return {"line",
            "Overhead line",
            "Lattice towers, insulators and sagging conductors along a route. Shield wires and towers are always air "
            "terminations, so a line's interception efficiency is the share of strikes that miss its phases and "
            "insulators.",
            objectSchema(Role::Structure, own),
            check,
            build,
            HeightBasis::FollowsGround,
            followTowers};
}

} // namespace fulmen
