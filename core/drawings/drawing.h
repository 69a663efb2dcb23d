#pragma once

#include "core/geometry/mesh.h"

#include <string>

/// A sheet to scale, as lines and texts in the metres of what it shows. Only x and y count.

namespace fulmen {

constexpr std::uint32_t inkColour = 0xFF1C2128;

struct Pen {
    std::string layer;
    std::uint32_t line = 0; ///< As 0xAARRGGBB; 0 for none.
    std::uint32_t fill = 0;
    double widthMm = 0.18;
    bool isDashed = false;
    bool isHatched = false; ///< A Draughtsman then adds the hatching as lines, which CAD gets too.
};

/// Filled lines are closed, and a point is inside where they wind around it.
struct PenPath {
    Pen pen;
    std::vector<Polyline> lines;
};

struct Label {
    Vec3 centre;
    std::string text;
    double sizeMm;
    bool isBold = false;
    double angleDeg = 0; ///< Anticlockwise; at 90 it reads upwards.

    /// A generous estimate, since the font is not known.
    double widthMm() const;
    bool startsAtLeft = false; ///< Its text starts at the left of that width, and is not centred in it.
    const char* layer = "TEXT";
    std::uint32_t colour = inkColour;
};

struct Drawing {
    Box sheet;
    double scale = 1; ///< The N of 1 : N.
    std::vector<PenPath> paths;
    std::vector<Label> labels;
    std::vector<std::string> warnings{}; ///< Of what found no room.
    Box logo{};                          ///< Where a sheet has room for one.
    Box picture{};                       ///< Where a sheet has room for what is rendered.

    double metres(double millimetresOnPaper) const { return millimetresOnPaper * scale / 1000; }
};

struct SheetOrder;

/// In millimetres.
struct Paper {
    double width;
    double height;
    bool mayBeShorter = false;
    const SheetOrder* sheet = nullptr; ///< For a drawing sheet. It need only live while that is drawn.
};

/// ASCII DXF of release 12, in metres, with a layer for each pen. Fills are left out.
std::string drawingAsDxf(const Drawing& drawing);

} // namespace fulmen
