#pragma once

#include "core/geometry/vec3.h"
#include "core/tables/column_roles.h"
#include "core/tables/data_table.h"

namespace fulmen {

/// name, x, y, z, latitude, longitude, hub_height, rotor_diameter and height.
const std::vector<ColumnRole>& placeRoles();

/// Those of a staking table: without a turbine's, and with type, footing_ohm, sag and arresters.
const std::vector<ColumnRole>& towerRoles();

/// The columns of a table whose rows are places.
struct PlaceColumns {
    ColumnMap columns;
    bool inDegrees = false;
    std::string guess{}; ///< A warning, if the table did not say.

    std::size_t eastward() const { return columns.at(inDegrees ? "longitude" : "x"); }
    std::size_t northward() const { return columns.at(inDegrees ? "latitude" : "y"); }
};

/// By the user's choice, the headings or else the numbers. Throws InputError, naming the ambiguity, where those do not
/// settle it. A table with both kinds of coordinate gives x and y only if their system is known.
PlaceColumns findPlaceColumns(const DataTable& table, const std::string& choice, bool knowsSystem,
                              const std::vector<ColumnRole>& roles = placeRoles());

/// The choice for a table of heights, which without a header is x, y and z by convention.
std::string heightColumns(const DataTable& table, const std::string& choice);

/// The unit of length that the column's heading names, or else `otherwise`.
double columnUnit(const DataTable& table, std::size_t column, double otherwise);

} // namespace fulmen
