#include "core/conductors/materials.h"

#include "core/scene/grounding.h"
#include "core/scene/hosts.h"
#include "core/scene/live_parts.h"
#include "core/scene/placement.h"
#include "core/scene/types/fittings.h"

namespace fulmen {
namespace {

bool isOfType(const Body& body, const Texts& types) {
    return isAmong(body.object.type->key, types);
}

/// A frame is still to be traced to the ground.
Material ownMaterial(const Body& body, const Scene& scene) {
    const Values& values = body.object.values;
    if (body.isLeftOut() || body.isGround() || isElectrode(body.object))
        return Material::None;
    if (isLive(values))
        return Material::Metal;
    if (isOfType(body, {"wire", "rod", "roof-mesh", "roof-conductor", "down-conductors"}))
        return Material::Conductor;
    const std::string given = values.text("material");
    if (given == "frame" || roleOf(values) == Role::AirTermination)
        return Material::Frame;
    if (given != "automatic")
        return given == "masonry" ? Material::Masonry : given == "metal" ? Material::Metal : Material::Bonded;
    if (isOfType(body, {"turbine", "lattice-tower", "gantry", "line"}))
        return Material::Frame;
    const bool isBuilding = isOfType(body, {"building", "model"}) && !values.flag("no_rods");
    return isBuilding && supportOf(body, scene) == nullptr ? Material::Masonry : Material::Metal;
}

} // namespace

std::vector<Material> materialsOf(const Scene& scene) {
    const std::vector<Material> own = mapped(scene.bodies, [&](const Body& body) { return ownMaterial(body, scene); });
    std::vector<Material> materials = own;
    for (std::size_t i = 0; i < own.size(); ++i) {
        const Body* below = own[i] == Material::Frame ? &scene.bodies[i] : nullptr;
        for (std::size_t step = 0;
             step < mostStacked && below != nullptr && own[scene.indexOf(*below)] == Material::Frame; ++step)
            below = supportOf(*below, scene);
        // Metal that stands on masonry is no way to the ground.
        if (below != nullptr)
            materials[i] = isAmong(Role::AirTermination, scene.bodies[i].shape.elements, &Element::role)
                               ? Material::Conductor
                               : Material::Metal;
    }
    return materials;
}

} // namespace fulmen
