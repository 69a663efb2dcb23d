#include "core/scene/object_type.h"
#include "core/scene/placement.h"

namespace fulmen {
namespace {

/// The facets lie within 0.2 % of the radius.
constexpr int sides = 72;
constexpr int bands = sides / 4;

Shape build(const Values& values, const Surroundings& /*surroundings*/) {
    const Frame frame = placement(values);
    const double radius = values.number("radius");
    std::vector<Polyline> rings;
    for (int band = 0; band < bands; ++band) {
        const double latitude = pi / 2 * band / bands;
        rings.push_back(circle(frame, radius * std::cos(latitude), radius * std::sin(latitude), sides));
    }
    rings.push_back(circle(frame, 0, radius, sides));
    Shape shape{{Element{}}};
    shape.elements[0].mesh.addCappedLoft(rings);
    shape.tips = {frame.point(up * radius)};
    return shape;
}

} // namespace

ObjectType domeType() {
    const Schema own{
        positionParameter("The centre of the base."),
        {.key = "radius", .label = "Radius", .unit = "m", .range = lengthRange, .help = "Also its height."},
    };
    return {"dome", "Dome", "A hemisphere.", objectSchema(Role::Structure, own), nullptr, build};
}

} // namespace fulmen
