#include "core/scene/types/linked_files.h"

#include "core/base/declarations.h"
#include "core/base/length_unit.h"
#include "core/base/text.h"
#include "core/scene/placement.h"

namespace fulmen {
namespace {

void markAirTerminations(Shape& shape, const Texts& names, const Omissions& leftOut) {
    for (const std::string& name : names) {
        const auto found = std::ranges::find(shape.elements, name, &Element::part);
        const auto namesIt = [&](const Omission& omission) { return isAmong(name, omission.names); };
        if (found == shape.elements.end() && std::ranges::any_of(leftOut, namesIt))
            continue;
        if (found == shape.elements.end())
            throw InputError("\"air_termination_parts\": the file has no part " + inQuotes(name) + ". " +
                             suggestion(name, shape.parts()));
        found->role = Role::AirTermination;
    }
}

void chooseParts(Shape& shape, const Values& values) {
    const Texts kept = values.texts("only_parts");
    const Texts omitted = values.texts("omitted_parts");
    for (const char* key : {"only_parts", "omitted_parts"})
        for (const std::string& name : values.texts(key))
            if (!isAmong(name, shape.elements, &Element::part))
                throw InputError(inQuotes(key) + ": the file has no part " + inQuotes(name) + ". " +
                                 suggestion(name, shape.parts()));
    const auto isLeftOut = [&](const Element& element) {
        return isAmong(element.part, omitted) || (!kept.empty() && !isAmong(element.part, kept));
    };
    if (std::erase_if(shape.elements, isLeftOut) > 0 && shape.elements.empty())
        throw InputError(R"("omitted_parts" leaves nothing of it. Delete the object instead.)");
}

Shape build(const Values& values, const Surroundings& surroundings) {
    const auto model = within("\"file\"", [&] {
        return surroundings.files.model(surroundings.folder / values.text("file"), surroundings.progress);
    });
    const Frame placed = placement(values);
    const Frame axes = fileAxes(values, *model);
    const Vec3 origin = toPoint(values.numbers("origin"));
    Shape shape{.elements = {}, .warnings = model->warnings};
    for (const MeshGroup& group : model->groups) {
        shape.elements.push_back({.part = group.name, .mesh = group.mesh});
        for (Vec3& vertex : shape.elements.back().mesh.vertices)
            vertex = placed.point(axes.point(vertex) - origin);
    }
    markAirTerminations(shape, values.texts("air_termination_parts"), model->leftOut);
    chooseParts(shape, values);
    if (values.texts("only_parts").empty())
        extend(shape.warnings, warningsAbout(model->leftOut));
    return shape;
}

} // namespace

Frame fileAxes(const Values& values, const Model& model) {
    const std::string upAxis = values.text("up") == "declared" ? model.upAxis : values.text("up");
    const double declared = model.metresPerUnit > 0 ? model.metresPerUnit : 1;
    const double scale = values.text("unit") == "declared" ? declared : metresPer(values.text("unit"));
    if (upAxis == "y")
        return {{}, east * scale, up * scale, north * -scale};
    return {{}, east * scale, north * scale, up * scale};
}

ObjectType modelType() {
    const Schema own{
        linkedFileParameter("STL, OBJ, PLY, glTF, COLLADA, STEP, IGES, DXF, CityJSON or a multipatch Shapefile. Its "
                            "groups become parts."),
        unitParameter("Of the file's coordinates."),
        upParameter(),
        positionParameter("Where the origin goes."),
        rotationParameter(),
        lengthTuple("origin", "Origin", pointColumns(), Numbers{0, 0, 0},
                    "The point of the file that goes to the position, in metres with z up."),
        checksumParameter(),
        {.key = "only_parts",
         .label = "Only these parts",
         .kind = Kind::Names,
         .fallback = Texts{},
         .inForm = false,
         .help = "The parts of the file that it consists of; all, if there is none."},
        {.key = "omitted_parts",
         .label = "Omitted parts",
         .kind = Kind::Names,
         .fallback = Texts{},
         .help = "The parts of the file that were deleted, or that have become objects of their own."},
        {.key = "air_termination_parts",
         .label = "Air terminations",
         .kind = Kind::Names,
         .fallback = Texts{},
         .group = "Calculation",
         .help = "The parts that are air terminations although the model is a structure."},
    };
    return {"model",
            "Model",
            "Surfaces from a file. They need be neither closed nor consistently wound.",
            objectSchema(Role::Structure, own),
            nullptr,
            build};
}

} // namespace fulmen
