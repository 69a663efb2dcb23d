#include "core/import/importers.h"
#include "core/scene/edits.h"
#include "core/scene/types/line.h"

#include <fmt/format.h>
#include <numeric>
#include <regex>

namespace fulmen {
namespace {

constexpr std::size_t phasesInCircuit = 3;

/// The numbers of the phases; none for a word that says so, and a 0 for all.
Numbers phasesNamed(const std::string& cell) {
    const std::string text = lowerCase(trimmed(cell));
    if (isAmong(text, std::array{"", "-", "0", "no", "n", "none", "false", "n/a"}))
        return {};
    if (isAmong(text, std::array{"all", "yes", "y", "x", "true"}))
        return {0};
    static const std::regex list(R"(([a-c]|[1-9]\d?)([ ,;+/&]*([a-c]|[1-9]\d?)){0,23})");
    static const std::regex item(R"([a-c]|\d+)");
    if (text.size() > 100 || !std::regex_match(text, list))
        throw InputError("its arresters, " + inQuotes(cell) +
                         R"(, are not understood. Give "all", "none" or phases such as "1 3".)");
    Numbers phases;
    for (auto found = std::sregex_iterator(text.begin(), text.end(), item); found != std::sregex_iterator(); ++found)
        phases.push_back(parseNumber(found->str()).value_or(found->str()[0] - 'a' + 1));
    return phases;
}

/// The default conductors, with as many circuits as the arresters need, and small enough for the lowest tower.
void fitConductors(Values& line, double lowestTower, double highestPhase) {
    if (highestPhase > phasesInCircuit) {
        Rows phases;
        for (const double circuit : {1, 2})
            for (const double height : {28, 23, 18})
                phases.push_back({circuit == 1 ? -5.0 : 5.0, height, 8, 0.015, circuit});
        line.set("phases", phases);
    }
    const double scale = std::floor(100 * lowestTower / usualTowerHeight(line)) / 100;
    if (scale >= 1 || scale <= 0)
        return;
    for (const char* key : {"phases", "shield_wires"}) {
        Rows rows = line.rows(key);
        for (Numbers& row : rows)
            for (std::size_t i = 0; i < 3; ++i)
                row[i] = tidy(scale * row[i]);
        line.set(key, rows);
    }
    line.set("insulator_length", tidy(std::max(0.3, scale * line.number("insulator_length"))));
}

/// A type has the height of its first tower that states one.
std::vector<Values> typesOf(const std::vector<Place>& places, const Schema& schema) {
    std::vector<Values> types;
    for (const Place& place : places) {
        if (place.type.empty())
            continue;
        Values* type = findIn(types, place.type, [](const Values& each) { return each.text("name"); });
        if (type == nullptr)
            type = &types.emplace_back(schema).set("name", place.type);
        if (place.height && type->number("height") == 0)
            within("type " + inQuotes(place.type), [&] { type->set("height", tidy(*place.height)); });
    }
    return types;
}

} // namespace

void addTowers(PendingImport& pending, const std::vector<Place>& places) {
    if (places.size() > mostTowers)
        throw InputError(fmt::format("it has {} towers, and a line may have {}. Split it.", places.size(), mostTowers));
    Object line(objectType("line"));
    const Schema& schema = line.type->schema;
    const std::vector<Values> types = typesOf(places, *findParameter(schema, "tower_types")->entrySchema);
    std::vector<Values> towers;
    double lowest = infinity;
    double highestPhase = 0;
    for (const Place& place : places) {
        const std::string name = place.name.empty() ? std::to_string(towers.size() + 1) : place.name;
        Values& tower = towers.emplace_back(*findParameter(schema, "towers")->entrySchema);
        within("tower " + inQuotes(name), [&] {
            tower.set("name", name).set("position", tidy(place.point, 2)).enter("type", place.type);
            for (const auto& [key, value] :
                 {std::pair{"height", place.height}, {"footing_ohm", place.footingOhm}, {"sag", place.sag}})
                tower.enter(key, tidy(value.value_or(0)));
            for (const double phase : phasesNamed(place.arresters))
                highestPhase = std::max(highestPhase, phase);
        });
        const Values* type = findIn(types, place.type, [](const Values& each) { return each.text("name"); });
        if (tower.number("height") > 0)
            lowest = std::min(lowest, tower.number("height"));
        else if (type == nullptr || type->number("height") == 0)
            pending.noteDefaultHeight({"tower without a height",
                                       "towers without a height",
                                       "made as tall as the line's conductors. Give their heights, or their types'.",
                                       1,
                                       {name}});
        if (tower.number("footing_ohm") == 0)
            pending.note({"tower without a footing", "towers without a footing", "given the line's own.", 1, {name}});
    }
    fitConductors(line.values, std::min(lowest, usualTowerHeight(line.values)), highestPhase);
    for (std::size_t i = 0; i < towers.size(); ++i) {
        Numbers phases = phasesNamed(places[i].arresters);
        if (phases == Numbers{0}) {
            phases.resize(line.values.rows("phases").size());
            std::iota(phases.begin(), phases.end(), 1.0);
        } else if (parseNumber(places[i].arresters).value_or(0) > 0) {
            pending.warn("a single number under arresters is taken for a phase, and not for how many there are.");
        }
        within("tower " + inQuotes(towers[i].text("name")), [&] { towers[i].enter("arresters", phases); });
    }
    line.values.set("name", pending.stem())
        .set("towers", Entries(std::move(towers)))
        .enter("tower_types", Entries(types));
    pending.warn(
        std::string("the line gets default conductors") +
        (std::ranges::none_of(places, [](const Place& place) { return place.sag.has_value(); }) ? " and sags" : "") +
        ", and no voltage. Set them in its properties.");
    pending.add(std::move(line));
}

} // namespace fulmen
