#include "core/base/declarations.h"
#include "core/scene/object_type.h"
#include "core/scene/placement.h"

namespace fulmen {
namespace {

Shape build(const Values& values, const Surroundings& /*surroundings*/) {
    const Vec3 foot = placement(values).origin;
    const double radius = values.number("radius");
    const double tipCentre = values.number("height") - radius;
    // The capsule's lower end sinks into whatever the rod stands on.
    return {.elements = {{.capsules = {{foot, foot + up * tipCentre, radius}}}},
            .tips = {foot + up * values.number("height")},
            .base = foot.z};
}

void check(const Values& values) {
    if (values.number("height") < values.number("radius"))
        throw InputError(R"("height" is less than "radius", which leaves no room for the round tip. Raise it.)");
}

} // namespace

ObjectType rodType() {
    const Schema own{
        positionParameter("The foot."),
        requiredQuantity("height", "Height", "m", lengthRange, "From the foot to the apex."),
        quantity("radius", "Radius", "m", {conductorRadiusRange.min, 50}, 0.01,
                 "Of the shaft and of its hemispherical tip."),
        flag("stays", "Stays", false, "A suggestion that replaces the rods keeps this one."),
    };
    return {"rod", "Rod", "A lightning rod or mast.", objectSchema(Role::AirTermination, own), check, build};
}

} // namespace fulmen
