#include "core/import/importers.h"
#include "core/scene/edits.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

/// In metres; Fulmen's assumptions.
constexpr double usualHubHeight = 100;
constexpr double usualRotorDiameter = 120;
constexpr double usualMastHeight = 20;
constexpr double usualBuildingHeight = 10;
constexpr double mastRadius = 0.1;
constexpr double widestElevationGap = 10;

double heightOr(const PendingImport& pending, std::optional<double> height, double usual) {
    return height && *height > 0               ? *height
           : pending.options.isGiven("height") ? pending.options.number("height")
                                               : usual;
}

void noteHeight(PendingImport& pending, std::optional<double> height, double usual, const std::string& thing,
                const std::string& name) {
    if ((height && *height > 0) || pending.options.isGiven("height"))
        return;
    const bool hasColumns = !pending.report.columns.roles.empty();
    pending.noteDefaultHeight({thing + " without a height",
                               thing + "s without a height",
                               fmt::format("made {} m tall. Give --height{}.", usual,
                                           hasColumns ? ", or name the column with --columns height=NAME" : ""),
                               1,
                               {name}});
}

std::optional<TurbineDesign> givenDesign(PendingImport& pending) {
    if (!pending.options.isGiven("turbine"))
        return std::nullopt;
    const std::string file = pending.options.text("turbine");
    return within("--turbine " + file, [&] {
        const WindPlant plant = pending.reader.windPlant(file);
        if (!plant.turbines.empty())
            throw InputError("it is a plant. Give the windIO file of one turbine.");
        pending.warn(plant.warnings);
        return plant.designs.front();
    });
}

Object turbineAt(PendingImport& pending, const Place& place, const TurbineDesign* given) {
    const TurbineDesign* design = given != nullptr ? given : place.design;
    Object turbine = turbineOf(design != nullptr ? *design : TurbineDesign{});
    Values& values = turbine.values;
    for (const auto& [key, value] :
         {std::pair{"hub_height", place.hubHeight}, {"rotor_diameter", place.rotorDiameter}}) {
        if (value && values.isGiven(key) && std::abs(*value / values.number(key) - 1) > 0.005)
            pending.warn(
                fmt::format("its column for {} overrides --turbine. To prevent that, leave it out of --columns.", key));
        if (value)
            values.set(key, *value);
    }
    if (place.height && !place.hubHeight)
        pending.warn("its heights may be those of the ground, the hub or the tip, and are not used. For the hub's, "
                     "give --columns hub_height=HEADING.");
    if (values.isGiven("hub_height") && values.isGiven("rotor_diameter"))
        return turbine;
    const double proportion = usualRotorDiameter / usualHubHeight;
    if (!values.isGiven("hub_height"))
        values.set("hub_height", place.rotorDiameter ? tidy(*place.rotorDiameter / proportion) : usualHubHeight);
    if (!values.isGiven("rotor_diameter"))
        values.set("rotor_diameter", tidy(values.number("hub_height") * proportion));
    const Omission guess{
        "turbine", "turbines",
        place.hubHeight || place.rotorDiameter
            ? fmt::format("short of a hub height or a rotor diameter, so the rotor is taken as {} times the hub "
                          "height. Give --turbine, or set them.",
                          proportion)
            : fmt::format("of no known turbine type, so hubs are {} m high and rotors {} m across. Give "
                          "--turbine, or set them.",
                          usualHubHeight, usualRotorDiameter)};
    place.hubHeight ? pending.note(guess) : pending.noteDefaultHeight(guess);
    return turbine;
}

void checkElevations(PendingImport& pending, const std::vector<Place>& places) {
    const Ground& ground = pending.site().ground;
    double worst = 0;
    for (const Place& place : places)
        if (place.point.z != 0 &&
            (ground.terrain() == nullptr || ground.terrain()->heights().grid().isSurveyedAt(place.point)))
            worst = std::max(worst, std::abs(place.point.z - ground.standingPlace(place.point).z));
    if (ground.terrain() == nullptr && worst > 0)
        pending.warn(
            "its elevations are not used: without a terrain everything stands on flat ground at z = 0. Import a "
            "terrain to stand the objects on it.");
    else if (worst > widestElevationGap)
        pending.warn(
            fmt::format("its elevations differ from the terrain's, which are used, by up to {:.0f} m. Check the "
                        "coordinate system (--crs) of both.",
                        worst));
}

/// Coordinates in the wrong unit crowd a layout.
void checkSpacing(PendingImport& pending, const std::vector<Place>& places, double rotorDiameter) {
    for (auto place = places.begin(); place != places.end(); ++place)
        if (std::any_of(places.begin(), place, [&](const Place& other) {
                return squaredLength(inPlan(other.point - place->point)) < rotorDiameter * rotorDiameter;
            }))
            return pending.warn(
                "some turbines stand less than a rotor diameter apart. Check for repeated rows, and check "
                "--unit and --crs.");
}

Rows rowsOf(const Polyline& points, std::size_t dimensions, double leastStep) {
    Rows rows;
    const Vec3* last = nullptr;
    for (const Vec3& point : points)
        if (last == nullptr || length(dimensions == 2 ? inPlan(point - *last) : point - *last) > leastStep) {
            rows.push_back(tidy(point, dimensions));
            last = &point;
        }
    return rows;
}

} // namespace

std::string nameOr(const std::string& name, const std::string& stem, std::size_t number) {
    const bool isWord = name.find_first_not_of("0123456789") != std::string::npos;
    return isWord ? name : stem + ' ' + (name.empty() ? std::to_string(number) : name);
}

Object turbineOf(const TurbineDesign& design) {
    Object turbine(objectType("turbine"));
    for (const auto& [key, number] : design.numbers)
        turbine.values.set(key, number);
    if (!design.bladeStations.empty())
        turbine.values.set("blade_stations", design.bladeStations);
    if (design.towerStations.size() > 1)
        turbine.values.set("tower_stations", design.towerStations);
    if (!design.carbonSpars.empty())
        turbine.values.set("carbon_spars", design.carbonSpars);
    return turbine;
}

void addPlaces(PendingImport& pending, const std::vector<Place>& places, const std::string& kind) {
    checkElevations(pending, places);
    if (kind == "towers")
        return addTowers(pending, places);
    if (kind == "line" && std::ranges::any_of(places, [](const Place& place) { return place.height.has_value(); }))
        pending.warn(
            "its heights are not used, since the towers along a route are alike. To keep them, give --as towers.");
    if (kind == "line")
        return addLine(pending, pending.stem(), mapped(places, &Place::point), true);
    checkObjectCount(places.size());
    const bool areMasts = kind == "masts";
    const std::optional<TurbineDesign> design = areMasts ? std::nullopt : givenDesign(pending);
    double smallestRotor = infinity;
    std::size_t number = 0;
    for (const Place& place : places) {
        const std::string name = nameOr(place.name, areMasts ? "Mast" : "Turbine", ++number);
        Object object(objectType("rod"));
        within(inQuotes(name), [&] {
            if (areMasts) {
                object.values.set("height", heightOr(pending, place.height, usualMastHeight)).set("radius", mastRadius);
                noteHeight(pending, place.height, usualMastHeight, "mast", name);
            } else {
                object = turbineAt(pending, place, design ? &*design : nullptr);
                smallestRotor = std::min(smallestRotor, object.values.number("rotor_diameter"));
            }
            object.values.set("name", name).set("position", tidy(inPlan(place.point)));
        });
        pending.add(std::move(object));
    }
    if (!areMasts)
        checkSpacing(pending, places, smallestRotor);
}

void addLine(PendingImport& pending, const std::string& name, const Polyline& route, bool hasAllTowers) {
    Object line(objectType("line"));
    line.values.set("name", name).set("route", rowsOf(route, 2, 1));
    double longest = 0;
    for (std::size_t i = 1; i < route.size(); ++i)
        longest = std::max(longest, length(inPlan(route[i] - route[i - 1])));
    // Further apart than any span, the points can only be bends.
    constexpr double longestUsualSpan = 1500;
    if (hasAllTowers && longest > line.values.number("span") && longest < longestUsualSpan)
        line.values.set("span", std::ceil(longest) + 1);
    pending.warn(
        "a line gets a tower at each point, and the default conductors and spans. Set them in its properties.");
    pending.add(std::move(line));
}

void addWire(PendingImport& pending, const std::string& name, const Polyline& points) {
    Object wire(objectType("wire"));
    if (const Rows rows = rowsOf(points, 3, 0.002); rows.size() > 1) {
        wire.values.set("name", name).set("points", rows);
        pending.warn("wires are taken to be air terminations, 10 mm thick. Change that in their properties.");
        pending.add(std::move(wire));
    } else {
        pending.leaveOut({"wire", "wires", "left out, having no length.", 1, {name}});
    }
}

void addBuilding(PendingImport& pending, const Outline& outline) {
    const std::vector<Polyline>& rings = outline.rings;
    const std::string name = nameOr(outline.name, "Building");
    const std::string inFile = outline.name.empty() ? fmt::format("outline {}", outline.number) : outline.name;
    const Vec3 centre = boundsOf(rings[0]).centre();
    const Vec3 position{std::round(centre.x), std::round(centre.y), rings[0].empty() ? 0 : rings[0][0].z};
    Rings outlines;
    for (Polyline ring : rings) {
        for (Vec3& corner : ring)
            corner = corner - position;
        outlines.push_back(rowsOf(ring, 2, 1e-4));
    }
    Object building(objectType("building"));
    building.values.set("name", name);
    within(inQuotes(name),
           [&] { building.values.set("height", heightOr(pending, outline.height, usualBuildingHeight)); });
    try {
        building.values.set("position", tidy(position)).set("footprint", outlines[0]);
        if (outlines.size() > 1)
            building.values.set("courtyards", Rings(outlines.begin() + 1, outlines.end()));
        building.check();
    } catch (const InputError& fault) {
        return pending.leaveOut({"outline", "outlines", std::string("left out: ") + fault.what(), 1, {inFile}});
    }
    noteHeight(pending, outline.height, usualBuildingHeight, "outline", inFile);
    using Base = PendingImport::Base;
    pending.add(std::move(building), !outline.isOfDrawing ? Base::Sure
                                     : outline.height     ? Base::Stated
                                                          : Base::Doubtful);
}

} // namespace fulmen
