#include "core/analysis/table_places.h"

#include "core/base/text.h"
#include "core/scene/scene.h"

namespace fulmen {
namespace {

constexpr const char* coordinatesMeaning =
    "x, y and z are the project's coordinates, as in the forms: east, north and up.";

template <class Type>
const Type* cellOf(const Table& table, const TableRow& row, std::string_view key) {
    const std::size_t column = positionIn(table.columns, key, &Quantity::key);
    return column < row.data.size() ? std::get_if<Type>(&row.data[column]) : nullptr;
}

/// A row that is only a number is called after its column, such as "tower 3".
std::string nameOfRow(const Table& table, const TableRow& row) {
    const std::string shown = display(table.columns[0], row.data[0]);
    const bool isNumbered = std::holds_alternative<double>(row.data[0]) ||
                            isAmong(lowerCase(table.columns[0].label), std::array{"tower", "span"}) ||
                            (!table.levels.empty() && table.levels.front().key == "probes");
    return isNumbered ? lowerCase(table.columns[0].label) + ' ' + shown : shown;
}

/// Such as "Turbine, blade 1, receptor 2", where the object's own name may hold commas too.
const Body* bodyAtStartOf(const Scene& scene, const std::string& path) {
    const Body* longest = nullptr;
    for (const Body& body : scene.bodies)
        if (path.starts_with(body.name() + ", ") && (longest == nullptr || body.name().size() > longest->name().size()))
            longest = &body;
    return longest;
}

/// A piece is named alone or after its part.
const Element* pieceNamed(const Body& body, const std::string& name) {
    const auto found = std::ranges::find_if(body.shape.elements, [&](const Element& element) {
        return !name.empty() &&
               (element.part == name || element.name == name || element.part + ", " + element.name == name);
    });
    return found != body.shape.elements.end() ? &*found : nullptr;
}

} // namespace

Quantity coordinateColumn(const char* key, const char* label) {
    return {key, label, "m", Notation::Decimals, 2, coordinatesMeaning};
}

Quantity heightColumn(const char* key, const char* label) {
    return {key, label, "m", Notation::Decimals, 1, "Above the ground under it, whatever it stands on."};
}

std::string originNote(const Table& table) {
    const bool hasCoordinates = std::ranges::any_of(
        table.columns, [](const Quantity& column) { return column.key == "x" && column.isShown(); });
    return hasCoordinates && !table.rows.empty() ? coordinatesMeaning : "";
}

RowSubject subjectOf(const Table& table, std::span<const TableRow* const> path) {
    const TableRow& row = *path.back();
    RowSubject subject{nameOfRow(table, row), nameOfRow(table, *path.front())};
    for (const TableRow* below : path.subspan(1))
        subject.part += (subject.part.empty() ? "" : ", ") + nameOfRow(table, *below);
    const auto* x = cellOf<double>(table, row, "x");
    const auto* y = cellOf<double>(table, row, "y");
    if (const auto* z = cellOf<double>(table, row, "z"); x != nullptr && y != nullptr && z != nullptr)
        subject.point = Vec3{*x, *y, *z};
    return subject;
}

std::string ownerOf(const Table& whole) {
    for (const auto& [quantity, datum] : whole.headlines)
        if (const auto* name = std::get_if<std::string>(&datum);
            name != nullptr && (quantity.key == "turbine" || quantity.key == "line"))
            return *name;
    return {};
}

RowSubject foundIn(const Scene& scene, RowSubject subject) {
    const Body* body = scene.find(subject.object);
    std::string piece = subject.part;
    if (const Body* owner = scene.find(subject.owner);
        owner != nullptr && pieceNamed(*owner, subject.object) != nullptr) {
        body = owner;
        piece = subject.object;
    } else if (body == nullptr) {
        body = bodyAtStartOf(scene, subject.object);
        piece = body != nullptr ? subject.object.substr(body->name().size() + 2) : "";
    }
    const Element* element = body != nullptr ? pieceNamed(*body, piece) : nullptr;
    subject.object = body != nullptr ? body->name() : "";
    subject.part = element != nullptr ? element->part : "";
    if (element != nullptr && element->part != piece && !subject.point && !element->bounds().isEmpty())
        subject.point = element->bounds().centre();
    return subject;
}

} // namespace fulmen
