#pragma once

#include "core/base/table.h"
#include "core/geometry/vec3.h"

#include <span>

/// How tables give places, and what their rows stand for in the scene.

namespace fulmen {

struct Scene;

/// Every x, y and z is one of the project's own coordinates, as the forms and the file have them.
Quantity coordinateColumn(const char* key, const char* label);

/// Every height in a result is taken from the ground, and its label says so.
Quantity heightColumn(const char* key, const char* label);

/// For under a table that has coordinates; else empty.
std::string originNote(const Table& table);

/// What a row names, as far as its table tells.
struct RowSubject {
    std::string label{}; ///< The row's own name.
    std::string object{};
    std::string part{};
    std::optional<Vec3> point{};
    std::string owner{}; ///< The turbine or line whose pieces the rows may be.
};

/// `path` leads from one of the table's own rows down to the row in question.
RowSubject subjectOf(const Table& table, std::span<const TableRow* const> path);

/// The turbine or line that a study's headlines name, if any.
std::string ownerOf(const Table& whole);

/// With the object and the part as the scene has them, or else empty. A piece of a part becomes its point.
RowSubject foundIn(const Scene& scene, RowSubject subject);

} // namespace fulmen
