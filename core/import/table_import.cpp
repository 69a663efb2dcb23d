#include "core/base/length_unit.h"
#include "core/import/importers.h"
#include "core/io/file_library.h"
#include "core/io/files.h"
#include "core/tables/place_columns.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

constexpr std::size_t previewRows = 5;

ColumnPreview previewOf(const DataTable& table) {
    ColumnPreview preview{table.headings(), rolesInOrder({}, table.columnCount()), {}, {}};
    preview.headings.resize(table.columnCount());
    for (std::size_t row = 0; row < std::min(previewRows, table.rowCount()); ++row) {
        Texts& cells = preview.rows.emplace_back();
        for (std::size_t column = 0; column < table.columnCount(); ++column)
            cells.emplace_back(table.text(row, column));
    }
    return preview;
}

bool isStakingTable(const DataTable& table) {
    const auto has = [&](const Texts& words) {
        return std::ranges::any_of(table.headings(),
                                   [&](const std::string& heading) { return hasWord(heading, words); });
    };
    return has({"footing", "sag", "structure", "tfr"}) && !has({"hub", "rotor", "turbine", "wtg"});
}

/// Columns headed x and y often hold degrees.
void checkNotInDegrees(const Polyline& points) {
    const Box bounds = boundsOf(points);
    if (Box{{-180, -90, -infinity}, {180, 90, infinity}}.contains(bounds.centre()) && points.size() > 1 &&
        length(inPlan(bounds.size())) < 3 && length(inPlan(bounds.centre())) > 3)
        throw InputError(
            "its x and y seem to be longitude and latitude. Give --crs EPSG:4326, or --unit m if they are metres.");
}

/// Returns the unit of the table's heights.
double placeRows(PendingImport& pending, const DataTable& table, const PlaceColumns& found, Polyline& points) {
    for (std::size_t row = 0; row < table.rowCount(); ++row)
        points.push_back({table.number(row, found.eastward()), table.number(row, found.northward()), 0});
    if (found.inDegrees)
        return pending.place(points, "EPSG:4326", 0);
    const double headed = columnUnit(table, found.eastward(), 0);
    if (headed != columnUnit(table, found.northward(), headed))
        throw InputError("x and y have different units. Give both in one.");
    const Values& options = pending.options;
    if (headed == 0 && !options.isGiven("crs") && !options.isGiven("unit"))
        checkNotInDegrees(points);
    const bool isSystemsUnit = headed == 0 && options.isGiven("crs");
    const double unit = pending.place(points, "", isSystemsUnit ? 0 : pending.unit(headed));
    return unit > 1 ? 1 : unit; // No height is given in kilometres.
}

} // namespace

void importTable(PendingImport& pending) {
    const Values& options = pending.options;
    pending.report.options = {"as", "columns"};
    std::string kind = pending.wanted({"turbines", "masts", "line", "towers", "wires", "terrain"});
    const DataTable table = readTableFile(pending.file, pending.progress);
    pending.report.columns = previewOf(table);
    if (kind == "auto")
        kind = extensionOf(pending.file) == ".xyz" ? "terrain" : isStakingTable(table) ? "towers" : "turbines";
    const std::vector<ColumnRole>& roles = kind == "towers" ? towerRoles() : placeRoles();
    pending.report.columns.choices = mapped(roles, &ColumnRole::key);
    const std::string choice =
        kind == "terrain" ? heightColumns(table, options.text("columns")) : options.text("columns");
    if (kind != "terrain")
        extend(pending.report.options, {"unit", "crs", "at"});
    if (kind != "terrain" && kind != "towers")
        pending.report.options.emplace_back(kind == "turbines" ? "turbine" : "height");
    const PlaceColumns found = findPlaceColumns(table, choice, options.isGiven("crs"), roles);
    pending.report.columns.roles = rolesInOrder(found.columns, table.columnCount());
    if (kind == "terrain")
        return importTerrain(pending);
    if (table.rowCount() > mostObjects)
        throw InputError(
            fmt::format("it has {} rows, and a layout may have {}. If they are heights of the ground, give "
                        "--as terrain.",
                        table.rowCount(), mostObjects));
    pending.warn(table.warnings());
    if (!found.guess.empty())
        pending.warn(found.guess);
    Polyline points;
    const double unit = placeRows(pending, table, found, points);
    if (found.inDegrees && !options.isGiven("crs"))
        pending.report.crs += "; WGS 84 is assumed";

    const auto lengthAt = [&](std::size_t row, const char* role) -> std::optional<double> {
        const auto column = found.columns.find(role);
        const std::optional<double> number =
            column != found.columns.end() ? table.optionalNumber(row, column->second) : std::nullopt;
        if (number && unit != 1 && !options.isGiven("unit") && !options.isGiven("crs") &&
            columnUnit(table, column->second, 0) == 0)
            pending.warn(fmt::format(
                "{} names no unit, and is taken to be in {}, like x and y. If it is not, put the unit in its heading.",
                table.columnName(column->second), unitName(unit)));
        return number ? std::optional(*number * columnUnit(table, column->second, unit)) : std::nullopt;
    };
    const auto textAt = [&](std::size_t row, const char* role) {
        const auto column = found.columns.find(role);
        return column != found.columns.end() ? cleanName(table.text(row, column->second)) : "";
    };
    const auto footing = found.columns.find("footing_ohm");
    std::vector<Place> places;
    for (std::size_t row = 0; row < table.rowCount(); ++row) {
        points[row].z = lengthAt(row, "z").value_or(0);
        places.push_back({points[row], textAt(row, "name"), lengthAt(row, "hub_height"),
                          lengthAt(row, "rotor_diameter"), lengthAt(row, "height"), nullptr, textAt(row, "type"),
                          footing != found.columns.end() ? table.optionalNumber(row, footing->second) : std::nullopt,
                          lengthAt(row, "sag"), textAt(row, "arresters")});
    }
    if (kind == "wires" && !found.columns.contains("z"))
        throw InputError("a wire needs a column z. Name it with --columns, or give --as line.");
    kind == "wires" ? addWire(pending, pending.stem(), points) : addPlaces(pending, places, kind);
}

} // namespace fulmen
