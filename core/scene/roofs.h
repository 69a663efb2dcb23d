#pragma once

#include "core/scene/scene.h"
#include "core/scene/seating.h"
#include "core/scene/types/building.h"

/// What the roof of any host offers to the things on it.

namespace fulmen {

/// The lines that a roof conductor follows. `along` is edge, ridge or both. Throws InputError if the host has none.
std::vector<Segment> conductorLines(const Values& host, const Shape& shape, const std::string& along);

/// The edges and ridges of a part that was split off a model; none for any other object.
std::vector<Segment> tracedRoofLines(const Values& host, const Shape& shape);

/// From east, and within 45° of it: how the host's walls run.
double wallDirectionDeg(const Body& host);

/// The solid body or terrain that hides a corner or the middle of a solar array's row. Null if there is none, and for
/// any other type.
const Body* coverOfPanels(const Body& array, const Scene& scene);

/// For a result's assumptions: what is taken for granted about copings and solar panels, where there are any.
Texts roofAssumptions(const Scene& scene);

} // namespace fulmen
