#include "core/scene/scene.h"

#include "core/base/text.h"
#include "core/scene/placement.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

constexpr double tallestStructure = 1000;

void checkExtent(const Scene& scene) {
    const Vec3 size = scene.bounds.size();
    if (const double widest = std::max({size.x, size.y, size.z}); widest > widestSite)
        throw InputError(fmt::format("with it the site is {:.0f} km across, and the limit is {:.0f} km. Check its "
                                     "position and its unit.",
                                     widest / 1000, widestSite / 1000));
}

void addWarnings(const Body& body, std::vector<std::string>& warnings) {
    const std::string name = inQuotes(body.object.name());
    if (body.excluded)
        warnings.push_back(name + " is left out of the calculation.");
    if (body.bounds.max.z <= 0)
        warnings.push_back(name + " lies wholly below the ground (z = 0), so nothing strikes it.");
    if (body.bounds.max.z > tallestStructure)
        warnings.push_back(fmt::format("{} reaches {:.0f} m above the ground (z = 0). Check its position and its unit.",
                                       name, body.bounds.max.z));
}

} // namespace

const Body* Scene::find(std::string_view name) const {
    const auto found = std::ranges::find(bodies, name, [](const Body& body) { return body.object.name(); });
    return found == bodies.end() ? nullptr : &*found;
}

Shape buildShape(const Object& object, const Project& project, MeshSource& meshes, const Progress& progress) {
    Surroundings surroundings{project.folder, meshes, progress};
    Shape hostShape;
    if (const Parameter* reference = object.hostParameter()) {
        const Object& host = *project.find(object.values.text(reference->key));
        hostShape = buildShape(host, project, meshes, progress);
        surroundings.hostValues = &host.values;
        surroundings.hostShape = &hostShape;
    }
    Shape shape = object.type->build(object.values, surroundings);
    if (roleOf(object.values) == Role::AirTermination)
        for (Element& element : shape.elements)
            element.role = Role::AirTermination;
    return shape;
}

Scene buildScene(const Project& project, MeshSource& meshes, const Progress& progress) {
    Scene scene;
    scene.lightning = lightningModel(project.lightning);
    scene.groundFlashDensity = project.site.number("ground_flash_density");
    scene.hillRadius = project.site.number("hill_radius");
    std::size_t primitives = 0;
    for (const Object& object : project.objects)
        within(objectPlace(object.name()), [&] {
            progress.throwIfCancelled();
            Shape shape = buildShape(object, project, meshes, progress);
            primitives += shape.triangleCount() + shape.capsuleCount();
            if (primitives > mostPrimitives)
                throw InputError(fmt::format("with it the site has more than {} triangles and wire pieces. Use "
                                             "coarser models, or fewer.",
                                             mostPrimitives));
            const Box bounds = shape.bounds();
            scene.bounds.add(bounds);
            checkExtent(scene);
            scene.bodies.push_back(
                {object, std::move(shape), bounds, object.values.flag("excluded"), object.values.flag("hidden")});
            addWarnings(scene.bodies.back(), scene.warnings);
        });
    return scene;
}

} // namespace fulmen
