#pragma once

#include "core/geometry/mesh.h"

namespace fulmen {

/// The shaft of a lattice tower, on the frame's z axis. Widths are those of a face.
struct Lattice {
    Frame frame;
    int legs;
    double height;
    double baseWidth;
    double waistHeight; ///< Where the taper ends.
    double topWidth;
    double memberRadius;

    /// Legs, with a horizontal ring and crossed braces in each panel.
    std::vector<Capsule> shaft() const;

    /// A pointed arm from the shaft to a tip, which is given in the frame's own x and z.
    void addArm(std::vector<Capsule>& capsules, double offset, double tipHeight) const;
};

} // namespace fulmen
