#include "core/base/text.h"
#include "core/scene/object_type.h"
#include "core/scene/placement.h"

#include <map>

namespace fulmen {
namespace {

double metresPer(const std::string& unit) {
    static const std::map<std::string, double> metres{
        {"m", 1}, {"cm", 0.01}, {"mm", 0.001}, {"in", 0.0254}, {"ft", 0.3048}};
    return metres.at(unit);
}

void markAirTerminations(Shape& shape, const Texts& names) {
    Texts parts;
    for (const Element& element : shape.elements)
        if (!element.part.empty())
            parts.push_back(element.part);
    for (const std::string& name : names) {
        const auto found = std::ranges::find(shape.elements, name, &Element::part);
        if (found == shape.elements.end())
            throw InputError("\"air_termination_parts\": the file has no part " + inQuotes(name) + ". " +
                             suggestion(name, parts));
        found->role = Role::AirTermination;
    }
}

Shape build(const Values& values, const Surroundings& surroundings) {
    const auto groups = within("\"file\"", [&] {
        return surroundings.meshes.load(surroundings.folder / values.text("file"), surroundings.progress);
    });
    const Frame placed = placement(values);
    const Frame frame = values.text("up") == "y" ? Frame{placed.origin, placed.x, placed.z, -placed.y} : placed;
    const double scale = metresPer(values.text("unit"));
    Shape shape;
    for (const MeshGroup& group : *groups) {
        shape.elements.push_back({.part = group.name, .mesh = group.mesh});
        for (Vec3& vertex : shape.elements.back().mesh.vertices)
            vertex = frame.point(vertex * scale);
    }
    markAirTerminations(shape, values.texts("air_termination_parts"));
    return shape;
}

} // namespace

ObjectType modelType() {
    const Schema own{
        {.key = "file",
         .label = "File",
         .kind = Kind::File,
         .help = "An STL or OBJ file. The groups of an OBJ file become parts."},
        {.key = "unit",
         .label = "Unit",
         .kind = Kind::Choice,
         .choices = {"m", "cm", "mm", "in", "ft"},
         .fallback = "m",
         .help = "The unit of the file's coordinates."},
        {.key = "up",
         .label = "Up axis",
         .kind = Kind::Choice,
         .choices = {"z", "y"},
         .fallback = "z",
         .help = "The file's axis that points to the sky."},
        positionParameter("Where the file's origin goes."),
        rotationParameter(),
        {.key = "air_termination_parts",
         .label = "Air terminations",
         .kind = Kind::Names,
         .fallback = Texts{},
         .group = "Calculation",
         .help = "The parts that are air terminations although the model is a structure."},
    };
    return {"model",
            "Model",
            "A triangle mesh from a file. It need be neither closed nor consistently wound.",
            objectSchema(Role::Structure, own),
            nullptr,
            build};
}

} // namespace fulmen
