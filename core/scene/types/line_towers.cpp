#include "core/base/text.h"
#include "core/scene/edits.h"
#include "core/scene/placement.h"
#include "core/scene/types/line.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

/// Over level ground a conductor is taken to keep at least this part of its height. Fulmen's assumption.
constexpr double leastLevelClearance = 0.25;

constexpr double tallestTower = 520;

const Schema& typeSchema() {
    static const Schema schema{
        {.key = "name", .label = "Name", .kind = Kind::Text, .help = "What the towers call it."},
        quantity("height", "Height", "m", {0, tallestTower}, 0, "To its top; 0 for that of the line's conductors."),
        quantity("impedance_ohm", "Impedance", "Ω", {0, 1000}, 0, "Its surge impedance; 0 for the line's.")};
    return schema;
}

const Schema& towerSchema() {
    static const Schema schema{
        {.key = "name", .label = "Name", .kind = Kind::Text, .help = "As in the staking table."},
        lengthTuple("position", "Position", planColumns(), noDefault, "It stands on the ground there."),
        referringTo("tower_types", freeText("type", "Type", "One of the line's tower types.")),
        quantity("height", "Height", "m", {0, tallestTower}, 0,
                 "To its top. All conductors rise or sink with that. 0 for its type's, or else the conductors' own."),
        quantity("footing_ohm", "Footing", "Ω", {0, footingRange.max}, 0, "0 for the line's."),
        numberList("arresters", "Arresters", "", {1, mostConductors}, "The numbers of the phases that have one."),
        quantity("sag", "Sag", "m", {0, 500}, 0,
                 "Of the phases in the span that follows. Shield wires sag in proportion. 0 for the conductors' own.")};
    return schema;
}

std::optional<double> ifPositive(double number) {
    return number > 0 ? std::optional(number) : std::nullopt;
}

std::vector<LineLayout::Tower> towersOf(const Values& line, double usualHeight) {
    std::vector<LineLayout::Tower> towers;
    if (!hasTowerTable(line)) {
        for (const Vec3& place : towerPlaces(line))
            towers.push_back({std::to_string(towers.size() + 1), place});
        return towers;
    }
    const std::vector<Values> types = line.entries("tower_types");
    for (const Values& own : line.entries("towers")) {
        const Values* type = findIn(types, own.text("type"), [](const Values& each) { return each.text("name"); });
        const auto ofType = [&](const char* key) { return ifPositive(type != nullptr ? type->number(key) : 0); };
        const double height = ifPositive(own.number("height")).value_or(ofType("height").value_or(usualHeight));
        towers.push_back({own.text("name"), toPoint(own.numbers("position")), height - usualHeight,
                          ifPositive(own.number("sag")), ifPositive(own.number("footing_ohm")), ofType("impedance_ohm"),
                          own.numbers("arresters")});
    }
    return towers;
}

/// The part of a span's sags that level ground leaves room for.
double levelSagShare(const LineLayout& line, std::size_t span) {
    const double rise = std::min(line.towers[span].rise, line.towers[span + 1].rise);
    double share = 1;
    for (const auto* conductors : {&line.wires, &line.phases})
        for (const LineConductor& each : *conductors) {
            // The conductors' own sag may go further, since the line's check has allowed it.
            const double room = std::max(1 - leastLevelClearance, each.sag / each.height) * (each.height + rise);
            if (const double sag = line.sagOf(each, span); sag > room * (1 + 1e-9))
                share = std::min(share, room / sag);
        }
    return share;
}

void checkTower(const LineLayout& line, const LineLayout::Tower& tower) {
    constexpr double lowestConductor = 1;
    for (const auto* conductors : {&line.wires, &line.phases})
        for (const LineConductor& each : *conductors)
            if (each.height + tower.rise < lowestConductor)
                throw InputError(fmt::format("at {:.4g} m it is too low to carry the conductors, which are given for "
                                             "a tower of {:.4g} m. Raise it, or change them.",
                                             line.usualHeight + tower.rise, line.usualHeight));
    for (const double phase : tower.arresters)
        if (phase != std::floor(phase) || phase > static_cast<double>(line.phases.size()))
            throw InputError(fmt::format(R"("arresters" names {}, but the phases are 1 to {}. Correct it.)", phase,
                                         line.phases.size()));
    if (tower.footingOhm.value_or(1) < footingRange.min)
        throw InputError(fmt::format("its footing is below {} Ω. Correct it.", footingRange.min));
}

} // namespace

bool hasTowerTable(const Values& line) {
    return !std::get<Entries>(line.value("towers")).all().empty();
}

LineLayout::LineLayout(const Values& line)
    : wires(conductorsOf(line, "shield_wires")), phases(conductorsOf(line, "phases")),
      insulatorLength(line.number("insulator_length")), usualHeight(usualTowerHeight(line)),
      isTabled(hasTowerTable(line)), towers(towersOf(line, usualHeight)) {}

std::string LineLayout::spanName(std::size_t span) const {
    return isTabled ? towers[span].name + " to " + towers[span + 1].name : towers[span].name;
}

double LineLayout::usualSag() const {
    return std::ranges::max(phases, {}, &LineConductor::sag).sag;
}

double LineLayout::sagOf(const LineConductor& conductor, std::size_t span) const {
    const std::optional<double>& own = towers[span].sag;
    return !own ? conductor.sag : usualSag() > 0 ? conductor.sag * *own / usualSag() : *own;
}

LineSection LineLayout::levelSection(std::size_t span) const {
    LineSection section{wires, phases};
    const double share = levelSagShare(*this, span);
    for (auto* conductors : {&section.wires, &section.phases})
        for (LineConductor& each : *conductors) {
            each.sag = share * sagOf(each, span);
            each.height += (towers[span].rise + towers[span + 1].rise) / 2;
        }
    return section;
}

LineLayout LineLayout::levelled() const {
    LineLayout level = *this;
    for (std::size_t span = 0; span < spanCount(); ++span)
        if (const double share = levelSagShare(*this, span); share < 1)
            level.towers[span].sag = share * towers[span].sag.value_or(usualSag());
    return level;
}

Values withTowerTable(Values line) {
    std::vector<Values> towers = line.entries("towers");
    for (const Vec3& place : towers.empty() ? towerPlaces(line) : Polyline{}) {
        const std::string number = std::to_string(towers.size() + 1);
        towers.emplace_back(towerSchema()).set("name", number).set("position", tidy(place, 2));
    }
    const auto numbered = [&](double number) -> Values& {
        if (number != std::floor(number) || number > static_cast<double>(towers.size()))
            throw InputError(fmt::format("a list names tower {}, but the towers are 1 to {}.", number, towers.size()));
        return towers[static_cast<std::size_t>(number) - 1];
    };
    // The worse of a tower's two footings comes first, and stays.
    Rows footings = line.rows("tower_footings");
    std::ranges::sort(footings, std::greater());
    for (const Numbers& row : footings)
        if (Values& tower = numbered(row[0]); tower.number("footing_ohm") == 0)
            tower.set("footing_ohm", row[1]);
    const std::string where = line.text("arresters");
    const bool listsArresters = where == "towers" || where == "both";
    const auto listedOrAll = [&](const char* key, std::size_t count) {
        Numbers numbers = line.numbers(key);
        for (std::size_t i = 1; line.numbers(key).empty() && i <= count; ++i)
            numbers.push_back(static_cast<double>(i));
        return numbers;
    };
    for (const double number : listsArresters ? listedOrAll("arrester_towers", towers.size()) : Numbers{}) {
        Numbers phases = numbered(number).numbers("arresters");
        extend(phases, listedOrAll("arrester_phases", line.rows("phases").size()));
        std::ranges::sort(phases);
        phases.erase(std::unique(phases.begin(), phases.end()), phases.end());
        numbered(number).set("arresters", phases);
    }
    line.set("towers", Entries(std::move(towers)));
    for (const char* key : {"route", "span", "tower_footings"})
        line.reset(key);
    if (listsArresters)
        line.enter("arresters", where == "both" ? std::optional<Value>("ends") : std::nullopt);
    return line;
}

Schema lineTowerKeys() {
    Parameter towers = entryList("towers", "Towers", towerSchema(), 0, {},
                                 "In their order along the line, in place of a route with even spans.");
    towers.mostEntries = mostTowers;
    return {towers,
            countingIf({"it has towers", hasTowerTable}, entryList("tower_types", "Tower types", typeSchema(), 0, {},
                                                                   "What the towers of one type have in common."))};
}

void checkTowers(const Values& line) {
    const Texts types = std::get<Entries>(line.value("tower_types")).names();
    for (const Values& tower : line.entries("towers"))
        if (const std::string type = tower.text("type"); !type.empty() && !isAmong(type, types))
            throw InputError(fmt::format(R"(tower {}: "tower_types" has no {}. {})", inQuotes(tower.text("name")),
                                         inQuotes(type), types.empty() ? "Add it." : suggestion(type, types)));
    const LineLayout layout(line);
    for (const LineLayout::Tower& tower : layout.towers)
        within("tower " + inQuotes(tower.name), [&] { checkTower(layout, tower); });
}

} // namespace fulmen
