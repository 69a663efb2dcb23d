#pragma once

#include "core/drawings/drawing.h"
#include "core/scene/presentation.h"
#include "core/zones/protection.h"

namespace fulmen {

struct DrawingRequest {
    Paper paper;
    std::string title{}; ///< Empty for the usual one.
    bool namesObjects = true;
    SetOutFrom setOutFrom = SetOutFrom::Edges;
};

/// The zone's outlines, and what is exposed. A sheet also sets out the rods.
Drawing zonePlan(const Scene& scene, const Protection& protection, const TouchMap& touches,
                 const DrawingRequest& request);

/// All objects and the zone's silhouette, as seen along each of the level directions.
Drawing zoneElevations(const Scene& scene, const Protection& protection, const TouchMap& touches,
                       const Polyline& directions, const DrawingRequest& request);

/// With the arcs of the spheres that shape the zone, and any touching sphere whose contact lies on a line.
Drawing zoneSections(const Scene& scene, const Protection& protection, const std::vector<SectionLine>& lines,
                     const DrawingRequest& request, const Progress& progress);

/// Through the contact and the centre of the sphere that touches; nothing for what is protected.
std::optional<SectionLine> sectionThroughTouch(const Scene& scene, const Protection& protection,
                                               const Verdict& verdict);

} // namespace fulmen
