#pragma once

#include "core/scene/scene.h"

/// The protective angle of IEC 62305-3.

namespace fulmen {

/// One thing under an object, and the z at which the object or its hosts stand on that.
struct Stand {
    const Body* body;
    double level;
};

/// A rod's tip, or a piece of wire.
struct Terminal {
    Capsule axis;
    std::vector<Stand> stands; ///< From what it stands on down to the ground, which is not listed.
};

/// The terminal that a rod or wire would be, whose foot is at that level on the host. The host may be null.
Terminal terminalOn(const Scene& scene, const Body* host, double level, const Capsule& axis);

/// Those of the scene.
std::vector<Terminal> terminalsOf(const Scene& scene);

/// Which places of one body lie within the angle of some terminal. A roof is the reference plane for itself and for
/// what stands on it, if the terminal stands on it too. For all else the ground is.
class AngleCover {
public:
    AngleCover(const Scene& scene, const Body& body, const std::vector<Terminal>& terminals, double radius);

    bool covers(const Vec3& point) const;

    /// Whether one more terminal would.
    bool isCoveredBy(const Terminal& terminal, const Vec3& point) const;

    /// A place of the element that is not covered; nothing if all is, to within a centimetre.
    std::optional<Vec3> bareSpot(const Element& element, const Progress& progress) const;

private:
    struct Cone {
        Capsule axis;
        std::optional<double> roof;
    };

    Cone coneOf(const Terminal& terminal) const;
    bool holds(const Cone& cone, const Vec3& point) const;
    std::optional<Vec3> bareSpot(std::array<Vec3, 3> corners, const Progress& progress) const;

    const Ground& ground_;
    double radius_;
    std::vector<Stand> stands_; ///< The body itself comes first.
    std::vector<Cone> cones_;
};

} // namespace fulmen
