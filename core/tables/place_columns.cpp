#include "core/tables/place_columns.h"

#include "core/base/text.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

constexpr std::size_t sampledPlaces = 2000;

Range rangeOf(const DataTable& table, std::size_t column) {
    Range range{infinity, -infinity};
    for (std::size_t row = 0; row < table.rowCount(); row += 1 + table.rowCount() / sampledPlaces)
        if (const std::optional<double> value = table.optionalNumber(row, column))
            range = {std::min(range.min, *value), std::max(range.max, *value)};
    return range;
}

double largest(const Range& range) {
    return std::max(-range.min, range.max);
}

/// Small whole numbers that rise from row to row.
bool numbersTheRows(const DataTable& table, std::size_t column) {
    double last = -1;
    for (std::size_t row = 0; row < table.rowCount(); ++row) {
        const double value = table.optionalNumber(row, column).value_or(-1);
        if (value <= last || value != std::round(value) || value > last + 10)
            return false;
        last = value;
    }
    return true;
}

InputError unclear(const DataTable& table, const std::string& reason, const std::string& example) {
    const std::string headings = table.headings().empty()
                                     ? "it has no header"
                                     : "its headings " + someOf(table.headings(), 30) + " name no coordinates";
    return InputError{
        fmt::format("{}, and {}. Say what each column holds, as in --columns {}.", headings, reason, example)};
}

std::string example(ColumnMap columns, const DataTable& table, const ColumnMap& more) {
    columns.insert(more.begin(), more.end());
    return joined(rolesInOrder(columns, table.columnCount()), ",");
}

ColumnMap guessedColumns(const DataTable& table) {
    ColumnMap columns;
    std::vector<std::size_t> numeric;
    for (std::size_t column = 0; column < table.columnCount(); ++column)
        if (table.isNumeric(column))
            numeric.push_back(column);
        else
            columns.emplace("name", column);
    if (numeric.size() > 2 && numbersTheRows(table, numeric.front())) {
        columns.emplace("name", numeric.front());
        numeric.erase(numeric.begin());
    }
    if (numeric.size() < 2 || numeric.size() > 3)
        throw unclear(table, fmt::format("{} columns of numbers", numeric.size()), "name,x,y,-");
    const Range first = rangeOf(table, numeric[0]);
    const Range second = rangeOf(table, numeric[1]);
    if (numeric.size() == 3)
        columns["z"] = numeric[2];
    const bool mayBeDegrees = largest(first) <= 180 && largest(second) <= 180 && first.max - first.min < 3 &&
                              second.max - second.min < 3 && largest(first) + largest(second) > 3;
    if (mayBeDegrees) {
        const bool longitudeFirst = largest(first) > 90;
        const ColumnMap degrees{{"latitude", numeric[longitudeFirst ? 1 : 0]},
                                {"longitude", numeric[longitudeFirst ? 0 : 1]}};
        if (longitudeFirst == (largest(second) > 90))
            throw unclear(table, "either latitude or longitude may come first", example(columns, table, degrees));
        columns.insert(degrees.begin(), degrees.end());
        return columns;
    }
    if (first.min > 1e6 && second.max < 1e6)
        throw unclear(table, "the northing seems to come first",
                      example(columns, table, {{"y", numeric[0]}, {"x", numeric[1]}}));
    if (numeric.size() == 3 && largest(rangeOf(table, numeric[2])) > 1e5)
        throw unclear(table, "its last numbers are too large for heights",
                      example(columns, table, {{"x", numeric[1]}, {"y", numeric[2]}}));
    columns.insert({{"x", numeric[0]}, {"y", numeric[1]}});
    return columns;
}

} // namespace

const std::vector<ColumnRole>& placeRoles() {
    static const Texts aboveTheSea{"asl", "amsl", "masl", "sea"};
    static const std::vector<ColumnRole> roles{
        {"latitude", {"latitude", "lat", "ylat", "laty", "breitengrad", "breite", "latitud"}, {"latitude", "lat"}},
        {"longitude",
         {"longitude", "lon", "long", "lng", "xlong", "xlon", "lonx", "längengrad", "laengengrad", "länge", "longitud"},
         {"longitude", "lon", "lng", "long"},
         {"name"}},
        {"x",
         {"x", "easting", "eastings", "east", "e", "eastingx", "xeasting", "xeast", "utmx", "xutm", "utme", "xcoord",
          "xpos", "rechtswert", "ostwert", "ost", "este"},
         {"easting", "rechtswert", "x"}},
        {"y",
         {"y", "northing", "northings", "north", "n", "northingy", "ynorthing", "ynorth", "utmy", "yutm", "utmn",
          "ycoord", "ypos", "hochwert", "nordwert", "nord", "norte"},
         {"northing", "hochwert", "y"}},
        {"z",
         {"z", "elevation", "elev", "groundelevation", "baseelevation", "groundlevel", "groundheight", "altitude",
          "alt", "zelevation"},
         {"elevation", "altitude", "terrain height", "sea level", "asl", "amsl", "masl"},
         {"hub", "tip", "top", "roof", "agl"}},
        {"hub_height",
         {"hubheight", "hub", "hh", "hubht", "thh", "nabenhöhe", "nabenhoehe"},
         {"hub height", "nabenhöhe"},
         aboveTheSea},
        {"rotor_diameter",
         {"rotordiameter", "rotordiam", "rotordia", "rotor", "diameter", "rd", "trd", "rotordurchmesser"},
         {"rotor diameter", "rotordurchmesser"}},
        {"height",
         {"height", "buildingheight", "measuredheight", "bldgheight", "heightroof", "hgt", "höhe", "hoehe", "hauteur",
          "hoogte", "altura"},
         {"building height", "total height", "height"},
         aboveTheSea},
        {"name",
         {"name", "label", "turbine", "wtg", "id", "identifier", "tag", "bezeichnung", "nom", "nombre", "wea", "tower",
          "number", "no", "nr"},
         {"name"},
         {"file", "layer", "street", "site", "farm", "type", "model"}},
    };
    return roles;
}

const std::vector<ColumnRole>& towerRoles() {
    static const std::vector<ColumnRole> roles = [] {
        std::vector<ColumnRole> all{
            {"type",
             {"type", "structuretype", "towertype", "strtype", "poletype"},
             {"type"},
             {"soil", "insulator", "foundation", "footing", "arrester"}},
            {"footing_ohm",
             {"footing", "footingohm", "footingresistance", "tfr", "resistance", "erdungswiderstand"},
             {"footing", "resistance", "ohm", "ohms"},
             {"elevation", "level", "depth", "type", "soil", "resistivity"}},
            {"sag", {"sag", "sagahead", "durchhang"}, {"sag"}, {"back"}},
            {"arresters", {"arresters", "arrester", "arrestors", "tla", "tlsa"}, {"arresters", "arrester"}, {"type"}}};
        for (const ColumnRole& role : placeRoles())
            if (role.key != "hub_height" && role.key != "rotor_diameter")
                all.push_back(role);
        Texts& names = findIn(all, "name", &ColumnRole::key)->aliases;
        names.insert(names.begin(), {"structure", "structureno", "structurenumber", "structurename", "structureid",
                                     "str", "strno", "towerno", "towernumber", "towerid", "pole", "poleno", "mast"});
        return all;
    }();
    return roles;
}

PlaceColumns findPlaceColumns(const DataTable& table, const std::string& choice, bool knowsSystem,
                              const std::vector<ColumnRole>& roles) {
    PlaceColumns found{choice.empty() ? matchHeadings(table.headings(), roles)
                                      : chosenColumns(choice, table.headings(), table.columnCount(), roles)};
    ColumnMap& columns = found.columns;
    const auto has = [&](const char* one, const char* other) {
        return columns.contains(one) && columns.contains(other);
    };
    if (!has("x", "y") && !has("latitude", "longitude")) {
        if (!choice.empty())
            throw InputError("--columns: name both x and y, or both latitude and longitude.");
        for (const char* half : {"x", "y", "latitude", "longitude"})
            if (columns.contains(half))
                throw missingColumn(table.headings(), fmt::format("the other coordinate beside {}", half), "x=2,y=3");
        columns = guessedColumns(table);
        found.guess = fmt::format("no header names the coordinates, so the columns are taken as {}. If that is wrong, "
                                  "give --columns.",
                                  joined(rolesInOrder(columns, table.columnCount()), ","));
    }
    const auto chose = [&](const char* role) { return lowerCase(choice).find(role) != std::string::npos; };
    const bool prefersMetres = chose("x=") || (knowsSystem && !chose("latitude="));
    found.inDegrees = has("latitude", "longitude") && !(has("x", "y") && prefersMetres);
    for (const char* unused : found.inDegrees ? std::array{"x", "y"} : std::array{"latitude", "longitude"})
        columns.erase(unused);
    return found;
}

std::string heightColumns(const DataTable& table, const std::string& choice) {
    const bool isBare = table.headings().empty() && table.columnCount() == 3 && table.isNumeric(0);
    return choice.empty() && isBare ? "x,y,z" : choice;
}

double columnUnit(const DataTable& table, std::size_t column, double otherwise) {
    const double named = table.headings().empty() ? 0 : headingUnit(table.headings()[column]);
    return named > 0 ? named : otherwise;
}

} // namespace fulmen
