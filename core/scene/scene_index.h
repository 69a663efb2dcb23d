#pragma once

#include "core/scene/outlines.h"

#include <set>

namespace fulmen {

/// A line of sight, which thickens so as to stay a few pixels wide.
struct Sight {
    Vec3 origin;
    Vec3 direction; ///< A unit vector.
    double width = 0;
    double spread = 0; ///< The growth of the width with distance.

    Vec3 at(double distance) const { return origin + direction * distance; }
    double widthAt(double distance) const { return width + spread * distance; }

    /// How far along the segment, from 0 to 1, it passes nearest.
    double nearestFractionOf(const Vec3& from, const Vec3& to) const;

    /// Where it meets a plane, if that lies ahead.
    std::optional<Vec3> meets(const Vec3& point, const Vec3& normal) const;
};

struct ScenePick {
    std::size_t body;
    std::size_t element;
    Vec3 point;
    double distance;
    Polyline triangle; ///< Empty if the point is on a rod's or wire's axis, or on the terrain.
};

/// Finds what is seen along a line of sight, among the bodies that are not hidden, and holds their outlines.
class SceneIndex {
public:
    explicit SceneIndex(std::shared_ptr<const Scene> scene);

    const Scene& scene() const { return *scene_; }
    const std::vector<ElementOutline>& outlines() const { return outlines_; }

    /// Looks through the objects that are named in `ignored`.
    std::optional<ScenePick> pick(const Sight& sight, const std::set<std::string>& ignored = {}) const;

    /// As pick, without rods and wires.
    std::optional<ScenePick> pickSurface(const Sight& sight, const std::set<std::string>& ignored = {}) const;

private:
    std::optional<ScenePick> pickTerrain(const Sight& sight) const;
    std::optional<ScenePick> pickObjectSurface(const Sight& sight, const std::set<std::string>& ignored) const;

    std::shared_ptr<const Scene> scene_;
    Vec3 origin_;
    std::vector<std::pair<std::size_t, std::size_t>> owners_; ///< The body and element of each triangle.
    WideTree tree_;
    std::vector<ElementOutline> outlines_;
};

} // namespace fulmen
