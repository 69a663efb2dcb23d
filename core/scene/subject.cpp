#include "core/scene/subject.h"

#include "core/base/text.h"
#include "core/geometry/plan_outline.h"
#include "core/scene/edits.h"
#include "core/scene/grounding.h"
#include "core/scene/placement.h"
#include "core/scene/roofs.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

Vec3 roundedToMillimetres(const Vec3& point) {
    return Vec3{std::round(1000 * point.x), std::round(1000 * point.y), std::round(1000 * point.z)} / 1000;
}

Vec3 middleOfBase(const Shape& shape) {
    const Box bounds = shape.bounds();
    return inPlan(bounds.centre()) + up * bounds.min.z;
}

void setNeighbour(Values& values, bool isNeighbour) {
    values.enter("neighbour", isNeighbour ? std::optional<Value>(true) : std::nullopt);
}

/// The objects that name the model as their host, and stand over that part of it.
Texts standingOnPart(const Project& project, const std::string& model, const Shape& part) {
    return objectNames(project, [&](const Object& object) {
        const std::optional<Vec3> foot = anchorOf(object);
        if (!foot || object.host() != model)
            return false;
        return std::ranges::any_of(std::array{Vec3{}, east, north, -east, -north}, [&](const Vec3& aside) {
            return std::abs(topAt(part, *foot + aside * 0.01) - foot->z) < touchingDistance;
        });
    });
}

/// Returns the keys of the lists of parts that named it.
Texts takeOutOfLists(Values& model, const std::string& part) {
    Texts keys;
    for (const Parameter& parameter : model.schema())
        if (parameter.kind == Kind::Names && parameter.key != "only_parts")
            if (Texts parts = model.texts(parameter.key); std::erase(parts, part) > 0)
                model.set(keys.emplace_back(parameter.key), parts);
    return keys;
}

/// What the model's lists say of the part then holds for the whole object.
void keepOnlyPart(Values& model, const std::string& part) {
    constexpr std::string_view methodLists = "part_methods.";
    for (const std::string& key : takeOutOfLists(model, part))
        if (key == "air_termination_parts")
            model.set("role", "air-termination");
        else if (key.starts_with(methodLists))
            model.set("method", key.substr(methodLists.size()));
    for (const Parameter& parameter : model.schema())
        if (parameter.kind == Kind::Names)
            model.reset(parameter.key);
    model.set("only_parts", Texts{part});
}

void omitPart(Project& project, const Scene& scene, const std::string& model, const std::string& part) {
    if (modelPartShape(scene, model, "").elements.size() == 1)
        return removeObjects(project, {model});
    Values& values = objectNamed(project, model).values;
    Texts omitted = values.texts("omitted_parts");
    omitted.push_back(part);
    takeOutOfLists(values, part);
    values.set("omitted_parts", omitted);
}

Mesh skinOf(const Shape& shape) {
    Mesh skin;
    for (const Element& element : shape.elements)
        skin.append(element.mesh);
    return skin;
}

/// Of the faces that are open to the sky.
double lowestRoofOf(const Shape& shape) {
    constexpr std::size_t mostTried = 500;
    const Mesh skin = skinOf(shape);
    double lowest = shape.bounds().max.z;
    for (std::size_t i = 0; i < skin.triangles.size(); i += 1 + skin.triangles.size() / mostTried) {
        const auto [a, b, c] = skin.corners(i);
        const Vec3 middle = a + (b - a + c - a) / 3;
        const Vec3 area = cross(b - a, c - a);
        if (std::abs(area.z) > std::max(0.1, length(area) / 5) && topAt(shape, middle) < middle.z + 0.01)
            lowest = std::min({lowest, a.z, b.z, c.z});
    }
    return lowest;
}

} // namespace

Shape modelPartShape(const Scene& scene, const std::string& model, const std::string& part) {
    Texts models;
    for (const Body& body : scene.bodies)
        if (body.object.type->key == "model")
            models.push_back(body.name());
    const Body* body = scene.find(model);
    if (body == nullptr || !isAmong(model, models))
        throw InputError("there is no model " + inQuotes(model) + ". " +
                         (models.empty() ? "Import one first." : suggestion(model, models)));
    Shape shape;
    std::ranges::copy_if(body->shape.elements, std::back_inserter(shape.elements),
                         [&](const Element& element) { return part.empty() || element.part == part; });
    if (shape.elements.empty())
        throw InputError(inQuotes(model) + " has no part " + inQuotes(part) + ". " +
                         suggestion(part, body->shape.parts()));
    return shape;
}

std::string splitOffSubject(Project& project, const Scene& scene, const std::string& model, const std::string& part,
                            const std::string& name) {
    const Shape shape = modelPartShape(scene, model, part);
    Object subject = objectNamed(project, model);
    Values& values = subject.values;
    const Frame placed = placement(values);
    const Vec3 shift = roundedToMillimetres(placed.toLocal(middleOfBase(shape)));
    values.set("name", name)
        .set("origin", tidy(toPoint(values.numbers("origin")) + shift))
        .set("position", tidy(placed.point(shift)));
    keepOnlyPart(values, part);
    values.reset("on");
    setNeighbour(values, false);
    setNeighbour(objectNamed(project, model).values, true);
    const std::string taken = addObjects(project, {subject}).front();
    for (const std::string& carried : standingOnPart(project, model, shape))
        objectNamed(project, carried).values.set("on", taken);
    omitPart(project, scene, model, part);
    return taken;
}

Texts makeSubjects(Project& project, const Scene& scene, const Texts& names) {
    for (const std::string& name : names)
        if (project.find(name) == nullptr)
            throw InputError("there is no object " + inQuotes(name) + ". " + suggestion(name, objectNames(project)));
    Texts neighbours;
    for (const Body& body : scene.bodies) {
        const Body* base = &body;
        while (base != nullptr && !isAmong(base->name(), names))
            base = supportOf(*base, scene);
        const bool isNeighbour = base == nullptr && isAmong(body.object.type->key, Texts{"building", "model"});
        if (base != nullptr || isNeighbour)
            setNeighbour(objectNamed(project, body.name()).values, isNeighbour);
        if (isNeighbour)
            neighbours.push_back(body.name());
    }
    return neighbours;
}

void deleteModelPart(Project& project, const Scene& scene, const std::string& model, const std::string& part) {
    removeObjects(project, standingOnPart(project, model, modelPartShape(scene, model, part)));
    omitPart(project, scene, model, part);
}

void turnIntoBuilding(Project& project, const std::string& name, const Shape& shape) {
    within(inQuotes(name), [&] {
        const std::vector<Polyline> rings = planOutlineOf(skinOf(shape));
        Polyline outline = rings.front();
        outline.push_back(outline.front());
        const double angleDeg = std::round(100 * mainDirectionDeg(segmentsOf({outline}))) / 100;
        const Frame frame = Frame{roundedToMillimetres(middleOfBase(shape))}.turned(up, angleDeg);
        const Rings local = mapped(rings, [&](const Polyline& ring) {
            return mapped(ring, [&](const Vec3& at) { return tidy(roundedToMillimetres(frame.toLocal(at)), 2); });
        });
        Object& model = objectNamed(project, name);
        Object building(objectType("building"));
        for (const Parameter& parameter : building.type->schema)
            if (parameter.kind != Kind::Names && model.values.isGiven(parameter.key))
                building.values.set(parameter.key, model.values.value(parameter.key));
        building.values.set("position", tidy(frame.origin))
            .set("rotation_deg", tidy(angleDeg))
            .set("footprint", local.front())
            .set("height", tidy(shape.bounds().max.z - frame.origin.z));
        if (local.size() > 1)
            building.values.set("courtyards", Rings(local.begin() + 1, local.end()));
        building.check();
        model = std::move(building);
    });
}

std::string describeTurningIntoBuilding(const Shape& shape) {
    const Box bounds = shape.bounds();
    const double lowest = lowestRoofOf(shape) - bounds.min.z;
    std::string change =
        fmt::format("As a building it has upright walls on its outline and a flat roof at its highest point, {:.2f} m "
                    "above its base. It no longer follows the file.",
                    bounds.size().z);
    if (bounds.size().z - lowest < touchingDistance)
        return change;
    return change + fmt::format(" The file's roofs reach down to {:.2f} m. Their slopes and steps are lost, so set the "
                                "height and the roof afterwards.",
                                lowest);
}

} // namespace fulmen
