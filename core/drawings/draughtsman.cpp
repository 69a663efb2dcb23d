#include "core/drawings/draughtsman.h"

#include "core/base/numerics.h"
#include "core/base/units.h"
#include "core/geometry/contour.h"
#include "core/geometry/polygon.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

// On paper, in millimetres.
constexpr double margin = 3;
constexpr double titleSize = 3.8;
constexpr double textSize = 2.5;
constexpr double nameSize = 2.1;
constexpr double rowHeight = 4.6;
constexpr double headHeight = 13;
constexpr double dimensionRoom = 11;
constexpr double swatchWidth = 7;

const Pen& annotation() {
    static const Pen pen{"ANNOTATION", 0xFF1C2128};
    return pen;
}

double widthOf(const LegendEntry& entry) {
    return swatchWidth + 5 + Label{{}, entry.text, textSize}.widthMm();
}

std::vector<std::vector<LegendEntry>> inRows(const std::vector<LegendEntry>& entries, double width) {
    std::vector<std::vector<LegendEntry>> rows;
    double used = infinity;
    for (const LegendEntry& entry : entries) {
        used += widthOf(entry);
        if (used > width) {
            rows.emplace_back();
            used = widthOf(entry);
        }
        rows.back().push_back(entry);
    }
    return rows;
}

/// Those of an engineer's scale rule.
double usualScaleFrom(double least) {
    const double power = std::pow(10.0, std::floor(std::log10(std::max(least, 10.0))));
    for (const double digits : {1.0, 1.25, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 7.5})
        if (digits * power >= least)
            return digits * power;
    return 10 * power;
}

/// Those of a US engineer's, which gives the feet to an inch.
double usualFootScaleFrom(double least) {
    constexpr double inchesPerFoot = 12;
    const double power = std::pow(10.0, std::floor(std::log10(std::max(least / inchesPerFoot, 1.0))));
    for (const double digits : {1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0})
        if (inchesPerFoot * digits * power >= least)
            return inchesPerFoot * digits * power;
    return inchesPerFoot * 10 * power;
}

std::vector<LegendEntry> shownLegend(std::vector<LegendEntry> legend) {
    for (LegendEntry& entry : legend)
        entry.text = shownUnits().text(entry.text);
    return legend;
}

std::string scaleText(double scale, double sheetMm) {
    if (!shownUnits().isUs())
        return fmt::format("Scale 1 : {} on a sheet {:.0f} mm wide. Dimensions in metres.", scale, sheetMm);
    return fmt::format("Scale 1 in = {} ft (1 : {}) on a sheet {:.2f} in wide. Dimensions in feet.", scale / 12, scale,
                       sheetMm * shownUnits().factor("mm"));
}

Polyline rectangle(const Vec3& corner, double width, double height) {
    return {corner, corner + east * width, corner + Vec3{width, height, 0}, corner + north * height, corner};
}

} // namespace

double Label::widthMm() const {
    double ems = 0;
    for (const char letter : text) {
        const auto byte = static_cast<unsigned char>(letter);
        const bool isNarrow = std::string_view(" .,:;'()ijlftrI").find(letter) != std::string_view::npos;
        const bool isWide = byte >= 0xE0 || std::string_view("mwMW%@").find(letter) != std::string_view::npos;
        ems += (byte & 0xC0U) == 0x80U          ? 0
               : isNarrow                       ? 0.37
               : isWide                         ? 0.98
               : letter >= 'A' && letter <= 'Z' ? 0.72
                                                : 0.64;
    }
    return ems * sizeMm * (isBold ? 1.14 : 1);
}

std::vector<Polyline> contourLines(const Polyline& nodes, std::uint32_t columns, double level) {
    Mesh grid{nodes, {}};
    for (std::uint32_t here = columns; here < nodes.size(); ++here)
        if (const std::uint32_t south = here - columns; here % columns > 0)
            grid.triangles.insert(grid.triangles.end(), {{here, here - 1, south - 1}, {here, south - 1, south}});
    const auto crossing = [&](std::uint32_t above, std::uint32_t below) {
        return inPlan(mix(nodes[above], nodes[below], (nodes[above].z - level) / (nodes[above].z - nodes[below].z)));
    };
    return bordersOf(grid, {[&](std::uint32_t node) { return nodes[node].z > level; }, crossing});
}

std::string metresLabel(double length) {
    return fmt::format("{}", std::round(100 * length) / 100 + 0.0);
}

std::string lengthLabel(double metres, int decimals) {
    const double perUnit = std::pow(10.0, decimals);
    return metresLabel(std::round(perUnit * metres / shownUnits().metresPerLength()) / perUnit);
}

Draughtsman::Draughtsman(const Box& content, const Paper& paper, const SheetText& text) : content_(content) {
    const auto rows = inRows(shownLegend(text.legend), paper.width - 2 * margin);
    const double footHeight = margin + (static_cast<double>(rows.size()) + 1.9) * rowHeight;
    const Vec3 room{paper.width - 2 * margin - 1.5 * dimensionRoom,
                    paper.height - headHeight - footHeight - 1.7 * dimensionRoom, 0};
    if (room.x < 20 || room.y < 15)
        throw InputError("the figure is too narrow for a drawing and its legend. Choose other proportions.");
    drawing_.scale = (shownUnits().isUs() ? usualFootScaleFrom : usualScaleFrom)(
        1000 * std::max(content.size().x / room.x, content.size().y / room.y));
    const double spare = paper.mayBeShorter ? 0 : metres(room.y) - content.size().y;
    drawing_.sheet = {{content.centre().x - metres(paper.width / 2 + dimensionRoom / 4),
                       content.min.y - spare / 2 - metres(footHeight + dimensionRoom), 0},
                      {content.centre().x + metres(paper.width / 2 - dimensionRoom / 4),
                       content.max.y + spare / 2 + metres(headHeight + 0.7 * dimensionRoom), 0}};
    const Box& sheet = drawing_.sheet;
    field_ = {sheet.min + Vec3{metres(margin), metres(footHeight), 0},
              sheet.max - Vec3{metres(margin), metres(headHeight), 0}};
    write({field_.min.x, sheet.max.y - metres(margin + titleSize / 2), 0}, text.title, titleSize, true);
    write({field_.min.x, sheet.max.y - metres(headHeight - textSize), 0}, shownUnits().text(text.note), textSize);
    addLegend(rows);
    addScaleBar();
}

/// A text that is too long for the sheet is made smaller.
void Draughtsman::write(const Vec3& left, std::string text, double sizeMm, bool isBold) {
    Label label{left, std::move(text), sizeMm, isBold, false, true};
    label.sizeMm *= std::min(1.0, (field_.max.x - left.x) / metres(label.widthMm()));
    label.centre.x += metres(label.widthMm() / 2);
    drawing_.labels.push_back(std::move(label));
}

void Draughtsman::addLegend(const std::vector<std::vector<LegendEntry>>& rows) {
    Vec3 place = field_.min - north * metres(rowHeight / 2);
    for (const std::vector<LegendEntry>& row : rows) {
        place.x = field_.min.x;
        for (const LegendEntry& entry : row) {
            Pen pen = entry.pen;
            pen.layer = pen.line != 0 ? "LEGEND_" + pen.layer : pen.layer;
            addUncut(pen, {pen.fill != 0 ? rectangle(place - north * metres(1.3), metres(swatchWidth), metres(2.6))
                                         : Polyline{place, place + east * metres(swatchWidth)}});
            write(place + east * metres(swatchWidth + 1.5), entry.text, textSize);
            place.x += metres(widthOf(entry));
        }
        place.y -= metres(rowHeight);
    }
}

void Draughtsman::addScaleBar() {
    constexpr int steps = 5;
    const double whole = shownUnits().roundLengthNear(metres(32));
    const Vec3 start = drawing_.sheet.min + Vec3{metres(margin + 1), metres(margin), 0};
    Pen pen = annotation();
    for (int i = 0; i < steps; ++i) {
        pen.fill = i % 2 == 0 ? pen.line : 0;
        addUncut(pen, {rectangle(start + east * (whole * i / steps), whole / steps, metres(1.2))});
    }
    drawing_.labels.push_back({start + north * metres(3.2), "0", textSize});
    drawing_.labels.push_back(
        {start + Vec3{whole, metres(3.2), 0}, lengthLabel(whole) + ' ' + shownUnits().unit("m"), textSize});
    write(start + Vec3{whole + metres(9), metres(0.6), 0},
          scaleText(drawing_.scale, drawing_.sheet.size().x / metres(1)), textSize);
}

void Draughtsman::addUncut(const Pen& pen, std::vector<Polyline> lines) {
    if (!lines.empty())
        drawing_.paths.push_back({pen, std::move(lines)});
}

void Draughtsman::add(const Pen& pen, const std::vector<Polyline>& lines) {
    const Box frame{{content_.min.x, content_.min.y, 0}, {content_.max.x, field_.max.y, 0}};
    const auto cut = [&](Polyline convex) {
        for (const HalfSpace& side :
             {HalfSpace{east, frame.max.x}, {-east, -frame.min.x}, {north, frame.max.y}, {-north, -frame.min.y}})
            convex = clipped(convex, side);
        return convex;
    };
    std::vector<Polyline> kept;
    for (const Polyline& line : lines) {
        if (pen.fill != 0) {
            kept.push_back(cut(line));
            continue;
        }
        for (std::size_t i = 1; i < line.size(); ++i)
            if (const Polyline piece = cut({line[i - 1], line[i]}); piece.size() < 2)
                continue;
            else if (!kept.empty() && kept.back().back() == piece[0])
                kept.back().push_back(piece[1]);
            else
                kept.push_back(piece);
    }
    std::erase_if(kept, [](const Polyline& line) { return line.size() < 2; });
    addUncut(pen, std::move(kept));
}

void Draughtsman::marker(const Pen& pen, const Vec3& centre, double radiusMm) {
    if (!field_.contains(inPlan(centre)))
        return;
    Polyline ring = circle(Frame{inPlan(centre)}, metres(radiusMm), 0, 16);
    ring.push_back(ring.front());
    Pen filled = pen;
    filled.fill = pen.line;
    taken_.push_back(boundsOf(ring));
    addUncut(filled, {std::move(ring)});
}

Box Draughtsman::roomFor(const Label& label) const {
    const double along = metres(label.widthMm() / 2 + 0.3);
    const double across = metres(0.62 * label.sizeMm);
    const Vec3 half = label.readsUpwards ? Vec3{across, along, 0} : Vec3{along, across, 0};
    return {inPlan(label.centre) - half, inPlan(label.centre) + half};
}

bool Draughtsman::tryLabel(const Label& label) {
    const Box box = roomFor(label);
    if (!field_.contains(box.min) || !field_.contains(box.max) ||
        std::ranges::any_of(taken_, [&](const Box& other) { return other.overlaps(box); }))
        return false;
    taken_.push_back(box);
    drawing_.labels.push_back(label);
    return true;
}

bool Draughtsman::tryAround(const Box& object, Label label, bool avoidsObjects) {
    const double gap = metres(object.size().x + object.size().y < metres(2) ? 0.9 : 0.3);
    const Vec3 half = (roomFor(label).size() + object.size()) / 2 + Vec3{gap, gap, 0};
    constexpr std::array<Vec3, 8> sides{{{0, 1}, {0, -1}, {1, 0}, {-1, 0}, {1, 1}, {-1, 1}, {1, -1}, {-1, -1}}};
    return std::ranges::any_of(sides, [&](const Vec3& side) {
        label.centre = object.centre() + Vec3{side.x * half.x, side.y * half.y, 0};
        const auto isCovered = [room = roomFor(label)](const Box& other) { return other.overlaps(room); };
        return (!avoidsObjects || std::ranges::none_of(objects_, isCovered)) && tryLabel(label);
    });
}

bool Draughtsman::label(const Vec3& place, const std::string& text, bool isLetter) {
    const Label label{place, shownUnits().text(text), isLetter ? textSize : nameSize, isLetter};
    return (isLetter && tryLabel(label)) || tryAround({place, place}, label, false);
}

void Draughtsman::name(const Box& object, const std::string& text) {
    const Label label{object.centre(), shownUnits().text(text), nameSize};
    const Vec3 spare = object.size() - roomFor(label).size();
    const bool isInside = spare.x > 0 && spare.y > 0 && tryLabel(label);
    if (!isInside && !tryAround(object, label, true))
        tryAround(object, label, false);
}

void Draughtsman::dimensions(std::size_t axis, const std::vector<double>& values) {
    if (values.size() < 2 || values.back() - values.front() < metres(2))
        return;
    const Vec3 along = axis == 0 ? east : north;
    const Vec3 inward = axis == 0 ? north : east;
    const auto at = [&](double value) { return along * value + inward * (dot(content_.min, inward) - metres(7)); };
    const Vec3 slash = (along + inward) * metres(0.8);
    std::vector<Polyline> lines{{at(values.front()), at(values.back())}};
    for (std::size_t i = 0; i < values.size(); ++i) {
        lines.push_back({at(values[i]) - inward * metres(1.5), at(values[i]) + inward * metres(5)});
        lines.push_back({at(values[i]) - slash, at(values[i]) + slash});
        if (i == 0)
            continue;
        const Label text{at((values[i - 1] + values[i]) / 2) + inward * metres(1.9),
                         lengthLabel(values[i] - values[i - 1]), textSize, false, axis == 1};
        if (values.size() == 2 || metres(text.widthMm()) < values[i] - values[i - 1])
            tryLabel(text);
    }
    taken_.push_back(boundsOf({at(values.front()) - inward * metres(1.5), at(values.back())}));
    addUncut(annotation(), std::move(lines));
}

void Draughtsman::levels() {
    const double step = shownUnits().roundLengthNear(metres(8));
    const double x = content_.min.x - metres(1);
    std::vector<Polyline> lines{{{x, content_.min.y, 0}, {x, content_.max.y, 0}}};
    for (auto i = std::llround(std::ceil(content_.min.y / step)); static_cast<double>(i) * step <= content_.max.y;
         ++i) {
        const Vec3 place{x, static_cast<double>(i) * step, 0};
        lines.push_back({place, place - east * metres(1)});
        Label text{place, lengthLabel(place.y), textSize};
        text.centre.x -= metres(1.6 + text.widthMm() / 2);
        tryLabel(text);
    }
    addUncut(annotation(), std::move(lines));
}

void Draughtsman::northArrow() {
    const Vec3 tip = field_.max - Vec3{metres(3), metres(5), 0};
    const Vec3 notch = tip - north * metres(7);
    Pen pen = annotation();
    for (const double side : {-1, 1}) {
        pen.fill = side < 0 ? pen.line : 0;
        addUncut(pen, {{tip, tip + Vec3{metres(2 * side), metres(-9), 0}, notch, tip}});
    }
    tryLabel({tip + north * metres(2.4), "N", textSize + 0.5, true});
    taken_.push_back({tip - Vec3{metres(2.5), metres(9.5), 0}, tip + east * metres(2.5)});
}

} // namespace fulmen
