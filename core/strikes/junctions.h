#pragma once

#include "core/strikes/surface.h"

namespace fulmen {

/// The surface with each edge cut at the vertices that lie on it to within the weld distance. That closes the cracks
/// at T-junctions, and edges that ran along each other become the same edges.
Surface withJunctionsMended(Surface surface, const Progress& progress);

} // namespace fulmen
