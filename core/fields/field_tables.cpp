#include "core/fields/field_study.h"

#include "core/analysis/table_places.h"
#include "core/base/text.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

Datum textOrNothing(const std::string& text) {
    return text.empty() ? Datum() : Datum(text);
}

Quantity measured(const char* key, const char* label, const char* unit, const char* help = "") {
    return {key, label, unit, Notation::Significant, 4, help};
}

Quantity coordinate(const char* axis) {
    return coordinateColumn(axis, axis);
}

std::vector<Fact> modelFigures(const FieldSetup& setup, const FieldError& error) {
    return {{{"solver", "Solved by"}, nameOf(setup.solver)},
            {dataOnly("accuracy"), std::string(targetOf(setup.request.accuracy).name)},
            {wholeUnits("unknowns", "Equations solved"), static_cast<double>(setup.model->unknowns())},
            {{"error_rms", "Typical error", "%", Notation::Percent, 2,
              "Of the potential: the root mean square over the check points."},
             error.typical},
            {{"error_max", "Largest error", "%", Notation::Percent, 2,
              "At the worst check point, which is mostly on an edge."},
             error.largest},
            {dataOnly("check_points"), static_cast<double>(error.checks)}};
}

/// Its columns are the probe's number and place, and then the readings.
Table emptyProbeTable(std::vector<Quantity> readings) {
    readings.insert(readings.begin(), {{"name", "Probe"}, coordinate("x"), coordinate("y"), coordinate("z")});
    return {.columns = std::move(readings), .levels = {{"probes", "probe"}}};
}

Table probeTable(const ElectricField& field, const Progress& progress) {
    Table table = emptyProbeTable(
        {measured("potential_v", "Potential", "V"), measured("field_v_per_m", "Field", "V/m"), dataOnly("in_air")});
    const Polyline points = field.probes();
    const std::vector<FieldReading> readings = field.readAt(points, progress);
    for (std::size_t i = 0; i < points.size(); ++i) {
        const auto& [isInAir, potential, gradient] = readings[i];
        table.rows.push_back(
            {{std::to_string(i + 1), points[i].x, points[i].y, points[i].z, potential, length(gradient), isInAir}});
        if (!isInAir)
            table.warnings.push_back(
                fmt::format("Probe {} is inside an object or the ground, where there is no field.", i + 1));
    }
    return table;
}

Table objectTable(const ElectricField& field, const Progress& progress) {
    constexpr double above = 2;
    const Conductors& conductors = field.setup().conductors;
    Table table{.levels = {{"objects", "object"}}};
    table.columns = {{"name", "Object"},
                     measured("tip_field_v_per_m", "Tip field", "V/m", "At the apex of a rod or a dome."),
                     measured("potential_above_v", "Potential 2 m above its top", "V",
                              "The potential 2 m above its highest tip or corner.")};
    bool isInCorona = false;
    for (std::size_t i = 0; i < conductors.scene().bodies.size(); ++i) {
        const Body& body = conductors.scene().bodies[i];
        if (!body.hasShare())
            continue;
        const std::optional<double> tip = field.tipField(body, progress);
        isInCorona = isInCorona || tip > breakdownField;
        const auto top =
            std::ranges::find(conductors.sharpPoints(), i, [](const SharpPoint& each) { return each.owner.body; });
        Datum potential;
        if (top != conductors.sharpPoints().end() && conductors.isInAir(top->point + up * above))
            potential = field.readAt({top->point + conductors.origin() + up * above}, progress)[0].potential;
        table.rows.push_back({{body.name(), orNothing(tip), potential}});
    }
    if (isInCorona)
        table.warnings.emplace_back(
            "A tip field above 3 MV/m is that of still, uncharged air. In nature corona would hold it down.");
    return table;
}

/// What the field comes to: the strongest at a tip, or else the highest potential just above an object.
std::vector<Fact> strongestFigures(const Table& objects) {
    const std::array quantities{
        threeDigits("strongest_tip_field_kv_per_m", "Strongest field at a tip", "kV/m", "Of the rods and domes."),
        threeDigits("highest_potential_above_kv", "Highest potential 2 m above a top", "kV")};
    for (std::size_t i = 0; i < quantities.size(); ++i) {
        const auto valueOf = [i](const TableRow& row) {
            const auto* value = std::get_if<double>(&row.data[i + 1]);
            return value != nullptr ? *value : 0;
        };
        if (const auto most = std::ranges::max_element(objects.rows, {}, valueOf);
            most != objects.rows.end() && valueOf(*most) > 0)
            return {{quantities[i], valueOf(*most) / 1000}, {{"strongest_at", "Found at"}, most->data[0]}};
    }
    return {};
}

/// Off the highest tips and corners, at two distances. Next to another surface a potential is too small to compare.
Polyline usualProbes(const Conductors& conductors) {
    constexpr std::size_t mostPoints = 6;
    const std::vector<SharpPoint>& all = conductors.sharpPoints();
    const std::size_t count = std::min(all.size(), mostPoints);
    Polyline points;
    for (std::size_t i = 0; i < count; ++i)
        for (const double distance : {2.0, 10.0}) {
            const SharpPoint& sharp = all[i * all.size() / count];
            if (const Vec3 point = sharp.point + sharp.outward * distance;
                conductors.isInAir(point) && length(conductors.nearestPoint(point) - point) > 0.7 * distance)
                points.push_back(point + conductors.origin());
        }
    return points;
}

} // namespace

std::string nameOf(const Scene& scene, const Owner& owner) {
    const Body& body = scene.bodies[owner.body];
    const Element& element = body.shape.elements[owner.element];
    Texts names{body.name(), element.part, element.name};
    std::erase(names, "");
    return joined(names, ", ");
}

Table fieldTable(const ElectricField& field, const Progress& progress) {
    Table table = probeTable(field, progress);
    Table annex = objectTable(field, progress);
    std::vector<Fact> headlines = strongestFigures(annex);
    extend(headlines, modelFigures(field.setup(), field.error()));
    if (table.rows.empty())
        std::swap(table, annex);
    table.headlines = std::move(headlines);
    table.assumptions = {field.describeSource()};
    appendNew(table.assumptions, field.setup().assumptions());
    appendNew(table.warnings, annex.warnings);
    appendNew(table.warnings, field.setup().warnings(field.error()));
    table.annexes = {std::move(annex)};
    return table;
}

Table comparisonTable(const ElectricField& csm, const ElectricField& fem, const Progress& progress) {
    const auto difference = [](const char* key) {
        return Quantity{key, "Difference",
                        "%", Notation::Change,
                        2,   "By finite elements less by charge simulation, as a part of the latter."};
    };
    Table table = emptyProbeTable(
        {measured("csm_potential_v", "By charges", "V"), measured("fem_potential_v", "By elements", "V"),
         difference("potential_difference"), measured("csm_field_v_per_m", "By charges", "V/m"),
         measured("fem_field_v_per_m", "By elements", "V/m"), difference("field_difference")});
    Polyline points = csm.probes();
    if (points.empty())
        points = usualProbes(csm.setup().conductors);
    const auto first = csm.readAt(points, progress);
    const auto second = fem.readAt(points, progress);
    const auto change = [](double from, double to) { return from > 0 ? Datum(to / from - 1) : Datum(); };
    double largest = 0;
    for (std::size_t i = 0; i < points.size(); ++i) {
        const double one = length(first[i].gradient);
        const double other = length(second[i].gradient);
        table.rows.push_back(
            {{std::to_string(i + 1), points[i].x, points[i].y, points[i].z, first[i].potential, second[i].potential,
              change(first[i].potential, second[i].potential), one, other, change(one, other)}});
        if (first[i].potential > 0)
            largest = std::max(largest, std::abs(second[i].potential / first[i].potential - 1));
    }
    table.headlines = {{{"largest_difference", "The solvers differ by at most", "%", Notation::Percent, 2,
                         "In potential, over these points."},
                        largest},
                       {{"csm_error_rms", "Error, charge simulation", "%", Notation::Percent, 2}, csm.error().typical},
                       {{"fem_error_rms", "Error, finite elements", "%", Notation::Percent, 2}, fem.error().typical}};
    table.assumptions = {csm.describeSource(), csm.setup().model->description()};
    appendNew(table.assumptions, fem.setup().assumptions());
    for (const ElectricField* field : {&csm, &fem})
        appendNew(table.warnings, field->setup().warnings(field->error()));
    if (largest > 0.02)
        table.warnings.emplace_back(
            "The solvers differ by more than 2 %. Use a finer accuracy, or trust neither that closely.");
    return table;
}

Table inceptionTable(const Inception& inception) {
    const Scene& scene = inception.setup().conductors.scene();
    Table table{.levels = {{"points", "point"}}};
    table.columns = {{"name", "Point"},
                     dataOnly("object"),
                     dataOnly("part"),
                     dataOnly("element"),
                     dataOnly("position", "m"),
                     percentShare("relative", "Exposure", "Madsen's: the lowest stabilization field over this one."),
                     threeDigits("stabilization_field_kv_per_m", "Storm field needed", "kV/m",
                                 "The stabilization field: the least that starts a stable leader here."),
                     threeDigits("rizk_field_kv_per_m", "By Rizk", "kV/m", "For a lone rod of this height."),
                     threeDigits("lalande_field_kv_per_m", "By Lalande", "kV/m", "For a lone rod of this height."),
                     coordinate("x"),
                     coordinate("y"),
                     coordinate("z"),
                     heightColumn("height", "Above ground")};
    for (const auto& [owner, position, height, field] : inception.points()) {
        const Body& body = scene.bodies[owner.body];
        const Element& element = body.shape.elements[owner.element];
        table.rows.push_back(
            {{nameOf(scene, owner), body.name(), textOrNothing(element.part), textOrNothing(element.name),
              toNumbers(position), inception.relative(field), field / 1000, rizkField(height) / 1000,
              lalandeField(height) / 1000, position.x, position.y, position.z, height}});
    }
    table.headlines = modelFigures(inception.setup(), inception.error());
    table.headlines.insert(table.headlines.begin(),
                           {threeDigits("lowest_field_kv_per_m", "Storm field that starts the first leader", "kV/m",
                                        "The lowest stabilization field."),
                            inception.points().front().field / 1000});
    table.assumptions = inception.assumptions();
    table.warnings = inception.setup().warnings(inception.error());
    return table;
}

Table progressionTable(const Progression& progression, const Flash& flash, const std::vector<Attraction>& attraction,
                       const Progress& progress) {
    Table table{.levels = {{"distances", "current_ka"}}};
    table.columns = {
        threeDigits("current_ka", "Current", "kA"),
        threeDigits("progression_m", "Attracts from", "m", "The attractive distance by leader progression."),
        threeDigits("electro_geometric_m", "Electro-geometric", "m"), threeDigits("eriksson_m", "By Eriksson", "m"),
        threeDigits("rizk_m", "By Rizk", "m")};
    for (const Attraction& row : attraction)
        table.rows.push_back({{row.currentKa, row.progression, row.electroGeometric, row.eriksson, row.rizk}});
    table.headlines = {{threeDigits("leader_current_ka", "Current of this flash", "kA"), flash.currentKa},
                       {{"struck", "Strikes"},
                        flash.struck ? nameOf(progression.setup().conductors.scene(), *flash.struck) : "the ground"},
                       {dataOnly("strike_point", "m"), toNumbers(flash.strikePoint)},
                       {threeDigits("final_jump_m", "Final jump", "m"), length(flash.jump[1] - flash.jump[0])},
                       {wholeUnits("upward_leaders", "Upward leaders"), static_cast<double>(flash.upward.size())}};

    Table& paths = table.annexes.emplace_back();
    paths.levels = {{"leaders", "leader"}};
    for (const char* key : {"direction", "x", "y", "z"})
        paths.columns.push_back(dataOnly(key));
    const auto addPath = [&](const char* direction, const Polyline& path) {
        std::array<Numbers, 3> axes;
        for (const Vec3& point : path)
            for (std::size_t axis = 0; axis < 3; ++axis)
                axes[axis].push_back(point[axis]);
        paths.rows.push_back({{direction, axes[0], axes[1], axes[2]}});
    };
    addPath("downward", flash.downward);
    for (const Polyline& path : flash.upward)
        addPath("upward", path);
    table.assumptions = progression.assumptions();
    table.warnings = progression.warnings(flash, progress);
    return table;
}

} // namespace fulmen
