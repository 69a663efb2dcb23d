#pragma once

#include "core/drawings/sheet_text.h"

/// Plane figures that drawings are made of. Only x and y count.

namespace fulmen {

/// It ends with its first point, as does a ring.
Polyline outlineOfBox(const Box& box);
Polyline ringAround(const Vec3& centre, double radius);

/// What lies within the box of lines, or of the areas that closed lines wind around.
std::vector<Polyline> linesWithin(const std::vector<Polyline>& lines, const Box& box);
std::vector<Polyline> areasWithin(const std::vector<Polyline>& borders, const Box& box);

/// Lines at 45° and that far apart, within closed borders that do not cross.
std::vector<Polyline> hatchingOf(const std::vector<Polyline>& borders, double spacing);

/// A sample of the entry's pen that fills the box, on a layer of the legend.
PenPath swatchOf(const LegendEntry& entry, const Box& box);

/// Lines in plan around where the z of a grid's nodes is above the level. Its rows run from south to north.
std::vector<Polyline> contourLines(const Polyline& nodes, std::uint32_t columns, double level);

/// Moves every place of the drawing's paths and labels.
void transformDrawing(Drawing& drawing, const std::function<Vec3(const Vec3&)>& move);

} // namespace fulmen
