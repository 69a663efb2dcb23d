#include "core/scene/types/solar_array.h"

#include "core/base/declarations.h"
#include "core/scene/object_type.h"
#include "core/scene/placement.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

constexpr int mostSolarRows = 1000;

/// In metres, between rows that lie flat.
constexpr double flushGap = 0.02;

/// Along the surface.
double rowDepth(const Values& values) {
    return values.number("panel_length") * std::cos(radians(values.number("tilt_deg")));
}

double rowRise(const Values& values) {
    return values.number("panel_length") * std::sin(radians(values.number("tilt_deg")));
}

/// The usual rule against shading leaves three times a row's height behind it.
Value usualPitch(const Values& values) {
    return std::ceil(100 * (rowDepth(values) + std::max(flushGap, 3 * rowRise(values))) - 1e-6) / 100;
}

Shape build(const Values& values, const Surroundings& /*surroundings*/) {
    const Frame surface = placement(values).turned(east, values.number("slope_deg"));
    const int rows = solarRowCount(values);
    const double pitch = values.number("row_pitch");
    const Vec3 along = east * (values.number("length") / 2);
    const Vec3 upPanel{0, rowDepth(values), rowRise(values)};
    Shape shape{{Element{}}};
    for (int row = 0; row < rows; ++row) {
        const Vec3 low{0, (row - (rows - 1) / 2.0) * pitch - upPanel.y / 2, values.number("clearance")};
        const Polyline corners{low - along, low + along, low + along + upPanel, low - along + upPanel};
        shape.elements[0].mesh.addConvexPolygon(
            mapped(corners, [&](const Vec3& corner) { return surface.point(corner); }));
    }
    return shape;
}

void check(const Values& values) {
    if (values.number("row_pitch") < rowDepth(values) - 1e-9)
        throw InputError(
            fmt::format(R"(the rows overlap, since each is {:.2f} m deep. Raise "row_pitch".)", rowDepth(values)));
    if (solarRowCount(values) < 1)
        throw InputError(fmt::format(R"(the field is too narrow for a row, which is {:.2f} m deep. Raise "width".)",
                                     rowDepth(values)));
    if (solarRowCount(values) > mostSolarRows)
        throw InputError(fmt::format("the field holds more than {} rows. Divide it.", mostSolarRows));
}

} // namespace

int solarRowCount(const Values& array) {
    const double room = array.number("width") / std::cos(radians(array.number("slope_deg"))) - rowDepth(array);
    return static_cast<int>(std::floor(room / array.number("row_pitch") + 1e-6)) + 1;
}

ObjectType solarArrayType() {
    const Schema own{
        positionParameter("The middle of the field, on the roof or the ground."),
        quantity("rotation_deg", "Rotation", "°", angleRange, 0,
                 "Anticlockwise seen from above. At 0 the panels face south."),
        requiredQuantity("length", "Length", "m", lengthRange, "Of the field, along its rows."),
        requiredQuantity("width", "Width", "m", lengthRange,
                         "Of the field in plan, across its rows. It takes as many rows as fit."),
        quantity("tilt_deg", "Tilt", "°", {0, 90}, 15, "Of the panels, from the surface that they stand on."),
        quantity("panel_length", "Panel length", "m", {0.1, 20}, 1.7, "From a row's lower edge to its upper edge."),
        derivedQuantity("row_pitch", "Row pitch", "m", {0.05, 200},
                        {"a row's depth and three times its rise", usualPitch},
                        "From one row to the next, along the surface."),
        quantity("clearance", "Clearance", "m", {0.02, 20}, 0.2, "From the surface to a row's lower edge."),
        quantity("slope_deg", "Surface slope", "°", {-75, 75}, 0,
                 "Of the roof or the ground, which falls the way that the panels face."),
    };
    return {"solar-array", "Solar array", "Rows of tilted solar panels.", noGoObjectSchema(own), check, build};
}

} // namespace fulmen
