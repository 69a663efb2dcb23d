#pragma once

#include "core/lightning/radius_moments.h"
#include "core/strikes/adjacency.h"

namespace fulmen {

/// A contact, and how much of its patch it stands for.
struct PatchPoint {
    Contact contact;
    double density; ///< Area, length × angle or solid angle, per unit of u × v.
};

/// A piece of one feature's contacts, mapped from the unit square of u and v. No patch has normals both above and
/// below the horizontal, and its highest normal is at a corner.
struct Patch {
    enum class Feature : std::uint8_t { Face, Edge, Corner };

    /// Face: four points. Edge: its two ends, then the two normals that bound its arc. Corner: four normals.
    /// Four are in the order (0, 0), (1, 0), (0, 1), (1, 1); a triangle's first and third are the same.
    std::array<Vec3, 4> frame;
    Vec3 anchor;                        ///< A face's normal, or a corner's place.
    double radius = 0;                  ///< Of a wire or a round tip.
    double ownership = 1;               ///< Less than 1 where elements tie.
    std::span<const std::uint32_t> own; ///< The primitives that it lies on.
    std::uint32_t element = 0;
    Feature feature = Feature::Face;

    PatchPoint at(double u, double v) const;

    /// Steiner's formula: a contact weighs its density times these factors times M0, M1 and M2 of its reach.
    RadiusMoments::Triple momentFactors() const {
        if (feature == Feature::Face)
            return {1, 0, 0};
        if (feature == Feature::Edge)
            return {radius, 1, 0};
        return {radius * radius, 2 * radius, 1};
    }
};

/// Every contact of the surface, once. The patches refer to `adjacency`, which must outlive them.
std::vector<Patch> makePatches(const Surface& surface, const Adjacency& adjacency, const Progress& progress);

} // namespace fulmen
