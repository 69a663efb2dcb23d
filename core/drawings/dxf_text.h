#pragma once

#include "core/drawings/drawing.h"

#include <map>

/// The pieces of an ASCII DXF of release 12, in metres.

namespace fulmen {

/// With the height of its capitals.
std::string dxfText(const Label& label, const Vec3& anchor, double height);

/// A flat one leaves out the points' z.
std::string dxfPolyline(const Polyline& line, const std::string& layer, bool isFlat);
std::string dxfFaces(const Mesh& mesh, const std::string& layer);

/// The whole file. Each layer has the colour of its pen, and dashes of that length if the pen has.
std::string dxfFile(const Box& extent, const std::map<std::string, Pen>& layers, double dash,
                    const std::string& entities);

} // namespace fulmen
