#pragma once

#include "core/geometry/mesh.h"

namespace fulmen {

/// What the surfaces cover when seen from above, to a centimetre: the outline, then the courtyards. Throws InputError
/// if that is not one piece, or if there are too many triangles to trace at once.
std::vector<Polyline> planOutlineOf(const Mesh& mesh);

/// Segments that overlap or go on in the same line become one.
std::vector<Segment> joinedInLine(const std::vector<Segment>& segments);

/// From east, and within 45° of it: along or square to the segment that is longest in plan. 0 if there is none.
double mainDirectionDeg(const std::vector<Segment>& segments);

std::vector<Segment> segmentsOf(const std::vector<Polyline>& lines);

} // namespace fulmen
