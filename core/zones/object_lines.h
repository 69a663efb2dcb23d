#pragma once

#include "core/scene/scene.h"

namespace fulmen {

/// Objects as the zone's drawings have them: in a view's x and y, with its z towards the viewer.
struct ObjectLines {
    std::vector<Polyline> faces; ///< Triangles that all turn the same way.
    std::vector<Polyline> edges;
    std::vector<Polyline> terminals;
    std::vector<Polyline> metal;           ///< The edges of surfaces that are air terminations.
    std::vector<Polyline> hiddenTerminals; ///< Only where hidden lines are sorted out.
    Polyline dots;                         ///< Air terminations that are seen end on.
};

/// With all its lines, as if it were of glass.
ObjectLines linesOf(const Body& body, const Frame& view);

/// Without what their surfaces hide. A gap or a line that is shorter than `step` may be missed.
ObjectLines visibleLinesOf(const std::vector<const Body*>& bodies, const Frame& view, double step);

Box boundsIn(const Body& body, const Frame& view);

} // namespace fulmen
