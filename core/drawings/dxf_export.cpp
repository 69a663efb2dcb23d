#include "core/drawings/dxf_text.h"

namespace fulmen {

std::string drawingAsDxf(const Drawing& drawing) {
    // The height of capitals, which is what CAD means by a text's height, over the font's size.
    constexpr double capitalHeight = 0.73;
    std::map<std::string, Pen> layers;
    std::string entities;
    for (const PenPath& path : drawing.paths)
        for (const Polyline& line : path.lines)
            if (path.pen.line != 0 && line.size() > 1) {
                layers.emplace(path.pen.layer, path.pen);
                entities += dxfPolyline(line, path.pen.layer, true);
            }
    for (const Label& label : drawing.labels) {
        layers.emplace(label.layer, Pen{});
        const Vec3 anchor = label.centre - east * (label.startsAtLeft ? drawing.metres(label.widthMm() / 2) : 0);
        entities += dxfText(label, inPlan(anchor), drawing.metres(capitalHeight * label.sizeMm));
    }
    return dxfFile(drawing.sheet, layers, drawing.metres(2), entities);
}

} // namespace fulmen
