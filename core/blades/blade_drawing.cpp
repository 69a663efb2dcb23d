#include "core/blades/blade_drawing.h"

#include "core/base/numerics.h"
#include "core/base/text.h"
#include "core/base/units.h"
#include "core/drawings/draughtsman.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

using Band = BladeLayout::Band;

constexpr Colour bladeInk = 0xFF1C2128;
constexpr Colour bladeWhite = 0xFFFFFFFF;
constexpr Colour metalColour = 0xFF00C2C7; ///< Unlike any colour of the map.
constexpr Colour paleSkin = 0xFFE6E8EC;
constexpr Colour selectionColour = 0xFF0A64F0;

// On paper, in millimetres.
constexpr double bladeTextSize = 2.5;
constexpr double bladeSmallSize = 2.1;
constexpr double scaleBarWidth = 78;

/// The columns of the grid that an edge's band shows on either side of it.
constexpr int edgeColumns = 3;

Pen inkPen(const char* layer = "ANNOTATION") {
    return {layer, bladeInk};
}
Pen metalPen() {
    return {"AIR_TERMINATIONS", metalColour, 0, 0.5};
}
Pen receptorPen() {
    return {"AIR_TERMINATIONS", bladeInk, metalColour, 0.25};
}
Pen carbonPen() {
    return {"CARBON", 0xFF000000, 0, 0.35};
}
Pen conductorPen() {
    return {"DOWN_CONDUCTOR", 0xFF0B6E72, 0, 0.3, true};
}

Polyline boxOutline(const Range& x, const Range& y) {
    return {{x.min, y.min, 0}, {x.max, y.min, 0}, {x.max, y.max, 0}, {x.min, y.max, 0}, {x.min, y.min, 0}};
}

Polyline discAt(const Vec3& centre, double radius, int sides = 20) {
    Polyline ring = circle(Frame{centre}, radius, 0, sides);
    ring.push_back(ring.front());
    return ring;
}

Drawing blankLayer(const BladeLayout& layout) {
    return {{{}, {layout.paper().width, layout.paper().height, 0}}, 1000, {}, {}};
}

/// A text that is too long for its room is made smaller.
void writeFrom(Drawing& drawing, const Vec3& left, const std::string& text, double size, double room,
               bool isBold = false) {
    Label label{left, shownUnits().text(text), size, isBold, 0, true};
    label.sizeMm *= std::min(1.0, room / label.widthMm());
    label.centre.x += label.widthMm() / 2;
    drawing.labels.push_back(std::move(label));
}

/// Neighbours of one colour are joined, and each colour is one path.
class CellPainter {
public:
    CellPainter(const BladeLayout& layout, const BladeMap& map)
        : layout_(layout), grid_(map.grid), colours_(map.colours()) {}

    std::map<Colour, std::vector<Polyline>> paint() {
        constexpr int half = BladeGrid::columns / 2;
        for (std::size_t panel = 0; panel < layout_.panels().size(); ++panel)
            for (std::size_t row = 0; row < grid_.rows(); ++row) {
                const Range fromTip{grid_.borders()[row],
                                    std::min(grid_.borders()[row + 1], layout_.panels()[panel].length)};
                if (fromTip.min >= fromTip.max)
                    break;
                for (const Face face : bothFaces) {
                    const int first = face == Face::Suction ? 0 : half;
                    addRuns(row, fromTip, first, first + half, [&](double distance, int column) {
                        const SkinPlace place{distance, BladeGrid::aroundAt(column)};
                        return layout_.pointAt(panel, {face, distance, place.chord()});
                    });
                }
                for (const Band band : {Band::LeadingEdge, Band::TrailingEdge}) {
                    const int first = (band == Band::LeadingEdge ? 2 * half : half) - edgeColumns;
                    addRuns(row, fromTip, first, first + 2 * edgeColumns, [&](double distance, int column) {
                        const Range& y = layout_.band(band);
                        return Vec3{layout_.panels()[panel].xAt(distance),
                                    std::lerp(y.min, y.max, (column - first) / (2.0 * edgeColumns)), 0};
                    });
                }
            }
        return std::move(cells_);
    }

private:
    template <class PointAt>
    void addRuns(std::size_t row, const Range& fromTip, int first, int last, const PointAt& pointAt) {
        const auto colourAt = [&](int column) {
            return colours_[row * BladeGrid::columns + static_cast<std::size_t>(column) % BladeGrid::columns];
        };
        for (int from = first, to = first + 1; to <= last; ++to) {
            if (to < last && colourAt(to) == colourAt(from))
                continue;
            cells_[colourAt(from)].push_back({pointAt(fromTip.min, from), pointAt(fromTip.max, from),
                                              pointAt(fromTip.max, to), pointAt(fromTip.min, to),
                                              pointAt(fromTip.min, from)});
            from = to;
        }
    }

    const BladeLayout& layout_;
    const BladeGrid& grid_;
    std::vector<Colour> colours_;
    std::map<Colour, std::vector<Polyline>> cells_;
};

void addColourBar(Drawing& drawing, const BladeMap& map) {
    constexpr int steps = 60;
    constexpr double left = 6;
    const Range y{4.6, 7.2};
    writeFrom(drawing, {left, 9.6, 0}, map.legend + ", " + map.unit, bladeTextSize, scaleBarWidth);
    for (int i = 0; i < steps; ++i) {
        const Colour colour = heatColour((i + 0.5) / steps);
        drawing.paths.push_back(
            {{"LEGEND", colour, colour, 0.1},
             {boxOutline({left + scaleBarWidth * i / steps, left + scaleBarWidth * (i + 1) / steps}, y)}});
    }
    for (int decade = map.decades; decade >= 0; --decade) {
        const double x = left + scaleBarWidth * decade / map.decades;
        drawing.paths.push_back({inkPen(), {{{x, y.min, 0}, {x, y.min - 0.8, 0}}}});
        const std::string value = plainNumber(std::pow(10.0, map.topPower - map.decades + decade));
        drawing.labels.push_back({{x, 2.3, 0}, (decade == map.decades ? "≥ " : "") + value, bladeSmallSize});
    }
    const double grey = left + scaleBarWidth + 7;
    drawing.paths.push_back({{"LEGEND", 0, neverStruckColour}, {boxOutline({grey, grey + 5}, y)}});
    drawing.labels.push_back({{grey + 2.5, 2.3, 0}, "less", bladeSmallSize});
}

void addSymbols(Drawing& drawing) {
    const double left = scaleBarWidth + 24;
    const double width = std::min(40.0, (drawing.sheet.max.x - left - 2) / 2);
    const std::array<std::pair<Pen, const char*>, 4> symbols{{{receptorPen(), "Side receptor"},
                                                              {metalPen(), "Metal tip, mesh, strip"},
                                                              {conductorPen(), "Down conductor"},
                                                              {carbonPen(), "Carbon spar"}}};
    for (std::size_t i = 0; i < symbols.size(); ++i) {
        const Vec3 place{left + (i % 2 == 0 ? 0 : width - 5), i < 2 ? 8.6 : 4.0, 0};
        const auto& [pen, text] = symbols[i];
        drawing.paths.push_back(
            {pen, {pen.fill != 0 ? discAt(place + east * 2.5, 1) : Polyline{place, place + east * 5}}});
        writeFrom(drawing, place + east * 6.5, text, bladeTextSize, width - (i % 2 == 0 ? 12 : 2));
    }
}

void addRuler(Drawing& drawing, const BladeLayout::Panel& panel) {
    const double y = bladeFootHeight - 1;
    const double unit = shownUnits().metresPerLength();
    const double step = roundNumberNear(13 / panel.scale() / unit);
    std::vector<Polyline> lines{{{panel.x.min, y, 0}, {panel.x.max, y, 0}}};
    const int smallSteps = std::lround(step / std::pow(10.0, std::floor(std::log10(step) + 1e-9))) == 2 ? 4 : 5;
    for (int i = 0; unit * i * step / smallSteps <= panel.length * (1 + 1e-9); ++i) {
        const double fromTip = unit * i * step / smallSteps;
        lines.push_back({{panel.xAt(fromTip), y, 0}, {panel.xAt(fromTip), y - (i % smallSteps == 0 ? 1.5 : 0.8), 0}});
        if (i % smallSteps == 0)
            drawing.labels.push_back(
                {{panel.xAt(fromTip), y - 3.2, 0}, fmt::format("{:.4g}", fromTip / unit), bladeTextSize});
    }
    drawing.paths.push_back({inkPen(), std::move(lines)});
    drawing.labels.push_back(
        {{(panel.x.min + panel.x.max) / 2, y - 6.6, 0}, "From the tip, " + shownUnits().unit("m"), bladeSmallSize});
}

void addFrames(Drawing& drawing, const BladeLayout& layout, std::size_t index) {
    const BladeLayout::Panel& panel = layout.panels()[index];
    std::vector<Polyline> lines;
    for (const Face face : bothFaces) {
        lines.push_back(layout.outlineOf(index, face, wholeFaces({0, panel.length})));
        lines.push_back(
            boxOutline(panel.x, layout.band(face == Face::Suction ? Band::LeadingEdge : Band::TrailingEdge)));
    }
    drawing.paths.push_back({inkPen("BLADE"), std::move(lines)});
    const double widening = panel.chordScale / panel.scale();
    writeFrom(drawing, {panel.x.min, layout.band(Band::SuctionFace).max + 2.8, 0},
              fmt::format("{} {:.4g} m, {}", index == 0 ? "The last" : "All", panel.length,
                          widening == 1 ? "to scale" : "chord × " + significant(widening, 2)),
              bladeTextSize, panel.x.max - panel.x.min, true);
    addRuler(drawing, panel);
}

void addBandNames(Drawing& drawing, const BladeLayout& layout) {
    constexpr std::array names{"Suction", "Leading", "Pressure", "Trailing"};
    for (std::size_t i = 0; i < names.size(); ++i) {
        const Range& y = layout.band(static_cast<Band>(i));
        const Vec3 left{2, (y.min + y.max) / 2, 0};
        writeFrom(drawing, left + north * 1.2, names[i], bladeSmallSize, 12);
        writeFrom(drawing, left - north * 1.2, i % 2 == 0 ? "face" : "edge", bladeSmallSize, 12);
    }
}

Polyline conductorLine(const BladeLayout& layout, std::size_t panel, Face face) {
    const BladeSkin& skin = layout.skin();
    const BladeProtection& protection = skin.blade().protection;
    const double end = std::max(protection.tipLength, skin.surface().distanceAt(BladeSurface::lastInnerSpan));
    const Range shown{end, std::max(end, layout.panels()[panel].length)};
    Numbers bends = layout.bendsIn(shown);
    for (const Waypoint& point : protection.route)
        if (shown.holds(point.fromTip))
            bends.insert(std::ranges::upper_bound(bends, point.fromTip), point.fromTip);
    return mapped(bends, [&](double fromTip) {
        const bool isOnAxis = protection.route.empty() || fromTip < end + 1e-6;
        return layout.pointAt(panel, {face, fromTip,
                                      isOnAxis ? skin.axisAt(fromTip) / skin.chordAt(fromTip)
                                               : waypointAt(protection.route, fromTip).chord});
    });
}

void addConductors(Drawing& drawing, const BladeLayout& layout, std::size_t panel) {
    const BladeProtection& protection = layout.skin().blade().protection;
    const auto add = [&](Pen pen, const Polyline& line) {
        pen.widthMm *= panel == 0 ? 1 : 0.7;
        if (!line.empty())
            drawing.paths.push_back({std::move(pen), {line}});
    };
    for (const Face face : bothFaces) {
        add({"DOWN_CONDUCTOR", 0xB0FFFFFF, 0, 0.45}, conductorLine(layout, panel, face));
        add(conductorPen(), conductorLine(layout, panel, face));
        for (std::size_t i = protection.stretches.size(); i-- > 0;) {
            Stretch shown = protection.stretches[i];
            if (shown.isCarbon && shown.fromTip.min < protection.tipLength) {
                shown.tipWidth = shown.widthAt(protection.tipLength);
                shown.taper = std::max(0.0, shown.taper - protection.tipLength + shown.fromTip.min);
                shown.fromTip.min = protection.tipLength;
            }
            const Polyline outline = layout.outlineOf(panel, face, shown);
            add({"CARBON", 0xB0FFFFFF, 0, 0.7}, shown.isCarbon ? outline : Polyline());
            add(shown.isCarbon ? carbonPen() : metalPen(), outline);
        }
        add(metalPen(), layout.outlineOf(panel, face, wholeFaces({0, protection.tipLength})));
    }
}

double markRadiusIn(std::size_t panel) {
    return panel == 0 ? 1.15 : 0.8;
}

/// A receptor's number is left out where it would cover another, and where the close-up has it.
void addMarks(Drawing& drawing, const BladeLayout& layout) {
    Polyline numbered;
    for (const BladeLayout::Grip& grip : layout.grips()) {
        const Vec3 centre = layout.pointAt(grip.panel, grip.spot);
        if (grip.fitting.key == routeKey)
            drawing.paths.push_back({{"DOWN_CONDUCTOR", conductorPen().line, bladeWhite, 0.25},
                                     {discAt(centre, markRadiusIn(grip.panel), 4)}});
        if (grip.fitting.key != receptorsKey)
            continue;
        drawing.paths.push_back({receptorPen(), {discAt(centre, markRadiusIn(grip.panel))}});
        const bool isCovered =
            std::ranges::any_of(numbered, [&](const Vec3& other) { return length(other - centre) < 4; });
        if (isCovered || (grip.panel > 0 && grip.spot.fromTip <= layout.panels().front().length))
            continue;
        numbered.push_back(centre);
        const bool isHigh = (grip.spot.chord > 0.5) == (grip.spot.face == Face::Suction);
        drawing.labels.push_back(
            {centre + north * (isHigh ? -2.8 : 2.8), std::to_string(grip.fitting.row + 1), bladeSmallSize, true});
    }
}

Drawing bladeLayers(const BladeLayout& layout, const BladeMap& map) {
    Drawing drawing = bladeMapLayer(layout, &map);
    const Drawing design = bladeDesignLayer(layout);
    extend(drawing.paths, design.paths);
    extend(drawing.labels, design.labels);
    return drawing;
}

} // namespace

Drawing bladeMapLayer(const BladeLayout& layout, const BladeMap* map) {
    Drawing drawing = blankLayer(layout);
    if (map == nullptr) {
        for (std::size_t panel = 0; panel < layout.panels().size(); ++panel)
            for (const Face face : bothFaces)
                drawing.paths.push_back(
                    {{"MAP", 0, paleSkin}, {layout.outlineOf(panel, face, wholeFaces({0, infinity}))}});
        return drawing;
    }
    // A hairline of the same colour closes the seams between the cells.
    for (auto& [colour, cells] : CellPainter(layout, *map).paint())
        drawing.paths.push_back({{"MAP", colour, colour, 0.12}, std::move(cells)});
    addColourBar(drawing, *map);
    return drawing;
}

Drawing bladeDesignLayer(const BladeLayout& layout) {
    Drawing drawing = blankLayer(layout);
    for (std::size_t panel = 0; panel < layout.panels().size(); ++panel) {
        addFrames(drawing, layout, panel);
        addConductors(drawing, layout, panel);
    }
    addBandNames(drawing, layout);
    addMarks(drawing, layout);
    addSymbols(drawing);
    return drawing;
}

Drawing bladeSelectionLayer(const BladeLayout& layout, const Fitting& selected) {
    Drawing drawing = blankLayer(layout);
    const BladeProtection& protection = layout.skin().blade().protection;
    const Stretch tip = wholeFaces({0, protection.tipLength});
    const Stretch* stretch =
        selected.key == tipKey ? &tip : findIn(protection.stretches, selected.name(), &Stretch::name);
    const Pen pen{"SELECTION", selectionColour, 0, 0.6};
    for (std::size_t panel = 0; panel < layout.panels().size() && stretch != nullptr; ++panel)
        for (const Face face : bothFaces)
            drawing.paths.push_back({pen, {layout.outlineOf(panel, face, *stretch)}});
    for (const BladeLayout::Grip& grip : layout.grips())
        if (const Vec3 centre = layout.pointAt(grip.panel, grip.spot); grip.fitting == selected)
            drawing.paths.push_back(
                grip.hold == Hold::Whole
                    ? PenPath{pen, {discAt(centre, markRadiusIn(grip.panel) + 0.8)}}
                    : PenPath{{"SELECTION", selectionColour, bladeWhite, 0.35},
                              {boxOutline({centre.x - 0.9, centre.x + 0.9}, {centre.y - 0.9, centre.y + 0.9})}});
    return drawing;
}

Drawing bladeFigure(const Blade& blade, double zoom, const BladeMap& map, const Paper& paper,
                    const std::string& title) {
    if (paper.sheet != nullptr) {
        Draughtsman sheet(*paper.sheet, {title, map.note, {}});
        const Vec3 room = sheet.field().size() / sheet.metres(1);
        sheet.embed(bladeLayers(BladeLayout(blade, zoom, {room.x - 6, room.y - 6, true}, 0), map));
        return sheet.finish();
    }
    constexpr double headHeight = 13;
    const BladeLayout layout(blade, zoom, paper, headHeight);
    Drawing drawing = bladeLayers(layout, map);
    const double top = layout.paper().height;
    writeFrom(drawing, {3, top - 4.9, 0}, title, 3.8, paper.width - 6, true);
    writeFrom(drawing, {3, top - 10.5, 0}, map.note, bladeTextSize, paper.width - 6);
    const double metresToAMillimetre = 1 / layout.panels().back().scale();
    drawing.scale *= metresToAMillimetre;
    transformDrawing(drawing, [&](const Vec3& point) { return point * metresToAMillimetre; });
    return drawing;
}

} // namespace fulmen
