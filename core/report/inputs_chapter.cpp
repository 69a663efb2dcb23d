#include "core/base/text.h"
#include "core/base/units.h"
#include "core/report/report.h"
#include "core/scene/site_settings.h"
#include "core/zones/protection_settings.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

double shownValue(double value, const std::string& unit) {
    const double factor = shownUnits().factor(unit);
    return factor == 1 ? value : roundedTo(factor * value, std::max(2, decimalsFor(factor * value, 3)));
}

std::string listed(const Rows& rows, const std::vector<Column>& columns) {
    constexpr std::size_t mostListed = 6;
    if (rows.size() > mostListed)
        return fmt::format("of {} entries", rows.size());
    const Texts entries = mapped(rows, [&](const Numbers& row) {
        Texts cells;
        for (const Column& column : columns) {
            const double value = row[cells.size()];
            cells.push_back(column.choices.empty() ? fmt::format("{:.9g}", shownValue(value, column.unit))
                                                   : column.choices[static_cast<std::size_t>(value)]);
        }
        return '(' + joined(cells, ", ") + ')';
    });
    return joined(entries, " ");
}

/// The values that were given for it, but for its place.
std::string particularsOf(const Object& object) {
    static const Texts elsewhere{"name", "position", "role", "hidden", "excluded", "checksum", "origin"};
    Texts items;
    for (const Parameter& parameter : object.type->schema) {
        if (!object.values.isGiven(parameter.key) || isAmong(parameter.key, elsewhere))
            continue;
        const Value value = object.values.value(parameter.key);
        const std::string label = lowerCase(parameter.label) + ' ';
        const std::string unit =
            parameter.unit.empty() || parameter.unit == "°" ? parameter.unit : ' ' + shownUnits().unit(parameter.unit);
        const auto shown = [&](double number) { return shownValue(number, parameter.unit); };
        if (const auto* number = std::get_if<double>(&value))
            items.push_back(fmt::format("{}{:.6g}{}", label, shown(*number), unit));
        else if (const auto* numbers = std::get_if<Numbers>(&value))
            items.push_back(fmt::format(
                "{}{:.7g}{}", label, fmt::join(mapped(*numbers, shown), parameter.key == "size" ? " × " : ", "), unit));
        else if (const auto* text = std::get_if<std::string>(&value))
            items.push_back(label +
                            (parameter.kind == Kind::File ? std::filesystem::path(*text).filename().string() : *text));
        else if (const auto* rows = std::get_if<Rows>(&value))
            items.push_back(label + listed(*rows, parameter.columns));
        else if (const auto* names = std::get_if<Texts>(&value); names != nullptr && !names->empty())
            items.push_back(label + joined(*names, " + "));
        else if (const auto* rings = std::get_if<Rings>(&value))
            for (const Rows& ring : *rings)
                items.push_back(label + listed(ring, parameter.columns));
        else if (const auto* flag = std::get_if<bool>(&value))
            items.push_back(label + (*flag ? "yes" : "no"));
    }
    return joined(items, ", ");
}

ReportTable objectTable(const Scene& scene) {
    const std::string unit = shownUnits().unit("m");
    const double factor = shownUnits().factor("m");
    ReportTable table{"The objects. x and y are the project's coordinates of the position, or of the middle.",
                      {"Object", "Type", "Role", "x\n" + unit, "y\n" + unit, "Top above ground\n" + unit, "Particulars"},
                      {false, false, false, true, true, true, false},
                      {}};
    for (const Body& body : scene.bodies) {
        const Values& values = body.object.values;
        const Vec3 place = middleOf(body) * factor;
        const char* role = body.object.isMarking()             ? "mark"
                           : body.excluded                     ? "left out"
                           : body.isGround()                   ? "ground"
                           : roleOf(values) == Role::Structure ? "structure"
                                                               : "air termination";
        const Quantity shown{"", "", unit, Notation::Decimals, 1};
        table.rows.push_back(
            {{body.name(), body.object.type->label, role, display(shown, place.x), display(shown, place.y),
              display(shown, body.isGround() ? Datum() : Datum(factor * body.height)), particularsOf(body.object)}});
    }
    return table;
}

} // namespace

Chapter inputsChapter(Session& session, const Progress& progress) {
    const std::shared_ptr<const Scene> built = session.scene(progress);
    const Scene& scene = *built;
    const StrikingDistance& law = scene.lightning.distance;
    const RollingSphere sphere = rollingSphere(session.settings<ProtectionSettings>());
    const std::string crs = session.setting(&SiteSettings::crs);
    std::string ground = describeGround(scene.ground).substr(std::string_view("Ground: ").size());
    ground[0] = static_cast<char>(std::toupper(ground[0]));
    return {
        "Inputs and assumptions",
        {factsTable(
             {{"Rolling sphere", fmt::format("Radius {:.4g} m. {}", sphere.radius, sphere.source)},
              {"Flash density", fmt::format("{:.4g} per km² and year", scene.groundFlashDensity)},
              {"Attachment", scene.lightning.usesLeaders ? fmt::format("The leader model, with a speed ratio of {:g}",
                                                                       scene.lightning.leaders.speedRatio)
                                                         : "The geometric model"},
              {"Peak currents", scene.lightning.currents.description},
              {"Striking distance",
               fmt::format("{}·I^{} m for I in kA, and {} to the ground ({})", law.coefficient, law.exponent,
                           law.groundFactor == 1 ? "the same" : fmt::format("{:.3g} times that", law.groundFactor),
                           law.source)},
              {"Ground", ground},
              {"Coordinates", (crs.empty() ? "Local" : crs) + (shownUnits().isUs() ? ", in feet" : ", in metres") +
                                  ", with x to the east and y to the north"}}),
         objectTable(scene)}};
}

} // namespace fulmen
