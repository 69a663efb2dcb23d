#include "core/base/declarations.h"
#include "core/geometry/polygon.h"
#include "core/scene/object_type.h"
#include "core/scene/placement.h"

namespace fulmen {
namespace {

Shape build(const Values& values, const Surroundings& /*surroundings*/) {
    const Frame frame = placement(values).movedBy(up * values.number("height"));
    const auto placed = [&](const Vec3& corner) { return frame.point(corner); };
    Polyline outline = mapped(values.rows("footprint"), toPoint);
    Shape shape{{Element{}}};
    for (const Polyline& piece : convexPieces({outline}))
        shape.elements[0].mesh.addConvexPolygon(mapped(piece, placed));
    outline.push_back(outline.front());
    shape.roofLines = {mapped(outline, placed)};
    return shape;
}

void check(const Values& values) {
    if (!values.flag("excluded"))
        throw InputError("a no-go area is only a mark, and takes no strikes. Delete it if rods may stand there.");
    within("\"footprint\"", [&] { checkFootprint({mapped(values.rows("footprint"), toPoint)}); });
}

} // namespace

ObjectType noGoAreaType() {
    const Schema own{
        positionParameter("The origin of its outline's coordinates."),
        rotationParameter(),
        rowsParameter(Kind::Table, "footprint", "Outline", planColumns(), 3, noDefault,
                      "Its corners in order, relative to the position."),
        quantity("height", "Drawn at", "m", lengthRange, 0.03, "Above its position. It counts at every height."),
    };
    Schema schema = noGoObjectSchema(own);
    for (Parameter& parameter : schema) {
        parameter.inForm = parameter.inForm && (parameter.group.empty() || parameter.key == "hidden");
        if (parameter.key == "excluded")
            parameter.fallback = true;
    }
    return {.key = "no-go-area",
            .label = "No-go area",
            .help = "A walkway, skylight or road on which no rod or mast is suggested. It takes no strikes.",
            .schema = schema,
            .check = check,
            .build = build};
}

} // namespace fulmen
