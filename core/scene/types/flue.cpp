#include "core/base/declarations.h"
#include "core/scene/object_type.h"
#include "core/scene/placement.h"

namespace fulmen {
namespace {

/// The flats lie within 0.9 % of the radius.
constexpr int sides = 24;

Shape build(const Values& values, const Surroundings& /*surroundings*/) {
    const Frame frame = placement(values);
    const double radius = values.number("radius");
    Shape shape{{Element{}}};
    shape.elements[0].revolve({frame, {{radius, 0, 0}, {radius, 0, values.number("height")}}}, sides);
    shape.tips = {frame.point(up * values.number("height"))};
    return shape;
}

} // namespace

ObjectType flueType() {
    const Schema own{
        positionParameter("The centre of the base."),
        quantity("radius", "Radius", "m", {lengthRange.min, 2}, 0.25, "Draw a wider chimney as a cylinder."),
        quantity("height", "Height", "m", lengthRange, 2, "From the base to the mouth."),
    };
    return {"flue", "Flue", "A flue, stack or vent pipe.", noGoObjectSchema(own), nullptr, build};
}

} // namespace fulmen
