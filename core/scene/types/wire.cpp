#include "core/scene/object_type.h"
#include "core/scene/placement.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

Shape build(const Values& values, const Surroundings& /*surroundings*/) {
    const Rows points = values.rows("points");
    Shape shape{{Element{}}};
    for (std::size_t i = 1; i < points.size(); ++i)
        addWire(shape.elements[0].capsules,
                saggingSpan(toPoint(points[i - 1]), toPoint(points[i]), values.number("sag")), values.number("radius"));
    std::ranges::transform(points, std::back_inserter(shape.tips), toPoint);
    return shape;
}

void check(const Values& values) {
    const Rows points = values.rows("points");
    for (std::size_t i = 1; i < points.size(); ++i)
        if (length(toPoint(points[i]) - toPoint(points[i - 1])) < 1e-3)
            throw InputError(fmt::format("\"points\": entries {} and {} are the same place. Remove one.", i, i + 1));
}

} // namespace

ObjectType wireType() {
    const Schema own{
        {.key = "points",
         .label = "Points",
         .kind = Kind::Table,
         .columns = pointColumns(),
         .leastRows = 2,
         .help = "The axis at each support."},
        {.key = "radius",
         .label = "Radius",
         .unit = "m",
         .range = conductorRadiusRange,
         .fallback = 0.005,
         .help = "Of the conductor."},
        {.key = "sag",
         .label = "Sag",
         .unit = "m",
         .range = {0, 500},
         .fallback = 0.0,
         .help = "Below the chord at the middle of each span, which hangs as a parabola."},
    };
    return {
        "wire", "Wire", "A shield wire or conductor over one or more spans.", objectSchema(Role::AirTermination, own),
        check,  build};
}

} // namespace fulmen
