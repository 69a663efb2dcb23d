#pragma once

#include "core/zones/protection.h"
#include "tests/support/scenes.h"

namespace fulmen {

/// A project's scene and its rolling-sphere result.
struct ProtectedSite {
    explicit ProtectedSite(const Project& project)
        : scene(withRollingSphere(sceneOf(project), project.settings<ProtectionSettings>())), solver(scene, Progress()),
          protection(solver, project.settings<ProtectionSettings>(), Progress()) {}

    bool protects(const std::string& name) const {
        return !protection.verdictOn(name)->isExposedTo(protection.sphere.radius);
    }

    const Scene scene;
    StrikeSolver solver;
    const Protection protection;
};

/// With a sphere of a level, or of a radius.
inline Project withSphere(Project project, const Value& sphere) {
    const char* key = std::holds_alternative<double>(sphere) ? "radius" : "level";
    project.values<ProtectionSettings>().set("sphere", key).set(key, sphere);
    return project;
}

} // namespace fulmen
