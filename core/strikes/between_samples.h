#pragma once

#include "core/strikes/probe.h"

/// What samples alone would miss: an island of large reach, such as the middle of a roof between wires, and a dip,
/// such as the strip of roof that one low wire protects.

namespace fulmen {

/// The corners of a rectangle of contacts, in the order of a patch's frame.
struct Quad {
    Patch::Feature feature;
    double radius;
    std::array<const Contact*, 4> contacts{};
    std::array<const Sample*, 4> samples{}; ///< Null where they have not been measured.
};

/// An upper bound on the reach over a quad.
struct Cap {
    double sampled = 0; ///< The largest reach that was measured.
    double reach = infinity;
    std::array<double, 4> atCorners{};
};

Cap capFromCorners(const ContactModel& model, const Quad& quad, Weighting weighting);
Cap capFromCentre(const ContactModel& model, const Quad& quad, const Contact& centre, const Sample& sample,
                  Weighting weighting);

/// The axis along which halving would tighten the cap most.
std::size_t loosestAxis(const Cap& cap, const Quad& quad, Weighting weighting);

struct Dip {
    ByWeighting<double> exposure{}; ///< How far below the lowest sample it goes.
    std::size_t axis = 0;
};

/// The deepest dip that anything near the quad makes between its samples. `neighbours` is scratch space.
Dip hiddenDip(const ContactModel& model, const Patch& patch, const Quad& quad, std::vector<std::uint32_t>& neighbours);

} // namespace fulmen
