#include "core/drawings/draughtsman.h"

#include "core/base/units.h"

#include <fmt/format.h>

// How a Draughtsman draws lines and finds room for texts.

namespace fulmen {
namespace {

/// Texts do not try to keep off more lines than this.
constexpr std::size_t mostLinesKeptClear = 6000;

double nameSizeOn(const Draughtsman& draughtsman) {
    return draughtsman.isSheet() ? 2.4 : 2.1;
}

/// So that a text along that direction reads from the bottom or from the right.
double readingAngleDeg(const Vec3& along) {
    const double angle = std::remainder(degrees(std::atan2(along.y, along.x)), 180);
    return angle < -89.99 ? angle + 180 : angle;
}

} // namespace

std::string figureInTable(double metres) {
    return fmt::format("{:.2f}", roundedTo(metres / shownUnits().metresPerLength(), 2));
}

std::string withLengthUnit(const std::string& title) {
    return title + " (" + shownUnits().unit("m") + ')';
}

std::vector<std::string> warningNotes(const std::vector<std::string>& warnings) {
    constexpr std::size_t mostWarnings = 3;
    std::vector<std::string> notes = mapped(std::span(warnings).first(std::min(warnings.size(), mostWarnings)),
                                            [](const std::string& warning) { return "Warning: " + warning; });
    if (warnings.size() > mostWarnings)
        notes.push_back(fmt::format("The report has {} more warnings.", warnings.size() - mostWarnings));
    return notes;
}

std::string metresLabel(double length) {
    return fmt::format("{}", std::round(100 * length) / 100 + 0.0);
}

std::string lengthLabel(double metres, int decimals) {
    const double perUnit = std::pow(10.0, decimals);
    return metresLabel(std::round(perUnit * metres / shownUnits().metresPerLength()) / perUnit);
}

void Draughtsman::addUncut(const Pen& pen, std::vector<Polyline> lines) {
    if (!lines.empty())
        drawing_.paths.push_back({pen, std::move(lines)});
}

void Draughtsman::add(const Pen& pen, const std::vector<Polyline>& lines) {
    Box cut = window();
    cut.max.y = windows_.size() == 1 ? field().max.y : cut.max.y + metres(5);
    if (pen.fill != 0)
        addUncut({pen.layer, 0, pen.fill}, areasWithin(lines, cut));
    if (pen.line != 0)
        addUncut({pen.layer, pen.line, 0, pen.widthMm, pen.isDashed}, linesWithin(lines, cut));
}

void Draughtsman::marker(const Pen& pen, const Vec3& centre, double radiusMm) {
    if (!field().contains(inPlan(centre)))
        return;
    Polyline ring = ringAround(centre, metres(radiusMm));
    Pen filled = pen;
    filled.fill = pen.line;
    lettering_.marks.emplace_back(boundsOf(ring));
    addUncut(filled, {std::move(ring)});
}

void Draughtsman::keepClear(const std::vector<Polyline>& lines) {
    for (const Polyline& line : lines)
        for (std::size_t i = 1; i < line.size() && lettering_.lines.size() < mostLinesKeptClear; ++i)
            lettering_.lines.emplace_back(line[i - 1], line[i]);
}

bool Draughtsman::tryLabel(const Label& label) {
    return tryLabel(label, std::nullopt);
}

/// With a subject it also keeps clear of all else.
bool Draughtsman::tryLabel(const Label& label, const std::optional<Box>& subject) {
    const Footprint room(label, metres(1));
    if (subject ? !lettering_.isClear(room, *subject) : !lettering_.isFree(room))
        return false;
    lettering_.texts.push_back(room);
    drawing_.labels.push_back(label);
    return true;
}

/// As near to the middle as there is a clear place.
bool Draughtsman::tryInside(const Box& object, Label label) {
    constexpr int steps = 5;
    const Vec3 spare = object.size() - Footprint(label, metres(1)).bounds().size();
    Polyline shifts;
    for (int row = -steps; row <= steps && spare.x > 0 && spare.y > 0; ++row)
        for (int column = -steps; column <= steps; ++column)
            shifts.push_back(Vec3{column * spare.x, row * spare.y, 0} * (0.3 / steps));
    std::ranges::stable_sort(shifts, {}, squaredLength);
    return std::ranges::any_of(shifts, [&](const Vec3& shift) {
        label.centre = object.centre() + shift;
        return tryLabel(label, object);
    });
}

bool Draughtsman::tryAround(const Box& object, Label label, bool keepsClear) {
    const double gap = metres(object.size().x + object.size().y < metres(2) ? 1 : 0.4);
    const Vec3 half = (Footprint(label, metres(1)).bounds().size() + object.size()) / 2 + Vec3{gap, gap, 0};
    constexpr std::array<Vec3, 8> sides{{{0, 1}, {0, -1}, {1, 0}, {-1, 0}, {1, 1}, {-1, 1}, {1, -1}, {-1, -1}}};
    return std::ranges::any_of(sides, [&](const Vec3& side) {
        label.centre = object.centre() + Vec3{side.x * half.x, side.y * half.y, 0};
        const bool isName = object.min != object.max;
        return (!isName || !lettering_.misleads(label.centre, object)) &&
               tryLabel(label, keepsClear ? std::optional(object) : std::nullopt);
    });
}

bool Draughtsman::tryOnLeader(const Vec3& place, Label label, double longestMm, bool keepsClear) {
    constexpr std::array anglesDeg{45, 135, -45, -135, 70, 110, -70, -110, 20, 160, -20, -160, 90, -90, 0, 180};
    const Vec3 half = Footprint(label, metres(1)).bounds().size() / 2 + Vec3{metres(0.05), metres(0.05), 0};
    for (int lengthMm = 4; lengthMm <= longestMm; lengthMm += 2 + lengthMm / 10)
        for (const int angle : anglesDeg) {
            const Vec3 way{std::cos(radians(angle)), std::sin(radians(angle)), 0};
            const Vec3 end = inPlan(place) + way * metres(lengthMm);
            const bool isSteep = std::abs(way.y) > 0.8;
            label.centre = end + (isSteep ? north * std::copysign(half.y, way.y) : east * std::copysign(half.x, way.x));
            const Footprint leader(place, end);
            if (lettering_.crossesText(leader) ||
                !tryLabel(label, keepsClear ? std::optional(Box{place, place}) : std::nullopt))
                continue;
            lettering_.marks.push_back(leader);
            addUncut({"LEADERS", label.colour, 0, 0.15}, {{inPlan(place), end}});
            return true;
        }
    return false;
}

bool Draughtsman::label(const Vec3& place, const std::string& text, bool isLetter) {
    const Label label{place, shownUnits().text(text), isLetter ? drawingTextSize : nameSizeOn(*this), isLetter};
    return (isLetter && tryLabel(label)) || tryAround({place, place}, label, false);
}

void Draughtsman::name(const Box& whole, const std::string& text) {
    const auto inWindow = [&](const Vec3& corner) {
        return Vec3{std::clamp(corner.x, window().min.x, window().max.x),
                    std::clamp(corner.y, window().min.y, window().max.y), corner.z};
    };
    const Box object{inWindow(whole.min), inWindow(whole.max)};
    const Label label{object.centre(), shownUnits().text(text), nameSizeOn(*this)};
    if (tryInside(object, label) || tryAround(object, label, true))
        return;
    const Vec3 spare = object.size() - Footprint(label, metres(1)).bounds().size();
    if ((spare.x > 0 && spare.y > 0 && tryLabel(label)) || tryOnLeader(object.centre(), label, 20, true))
        return;
    if (!tryAround(object, label, false))
        tryOnLeader(object.centre(), label, isSheet() ? 30 : 12, false);
}

void Draughtsman::tag(const Vec3& place, const std::string& text, bool needsLeader, std::uint32_t colour) {
    const Label label{place, text, nameSizeOn(*this) + 0.2, true, 0, false, "TAGS", colour};
    const Box point{inPlan(place), inPlan(place)};
    // Beside one of several marks, it could be taken for another's.
    const Footprint surroundings(point.grown(metres(2.5 + label.widthMm())));
    const auto isRival = [&](const Footprint& mark) {
        const bool isSymbol = length(mark.bounds().size()) < metres(3);
        return isSymbol && length(mark.bounds().centre() - point.min) > metres(0.3) && mark.overlaps(surroundings);
    };
    const bool mayStandBeside = !needsLeader && std::ranges::none_of(lettering_.marks, isRival);
    if ((mayStandBeside && tryAround(point, label, true)) || tryOnLeader(place, label, 14, true))
        return;
    if ((!mayStandBeside || !tryAround(point, label, false)) && !tryOnLeader(place, label, 120, false))
        untagged_.push_back(text);
}

bool Draughtsman::tryDimensions(const DimensionChain& chain, const std::optional<Box>& subject) {
    const std::vector<double>& places = chain.places;
    const auto at = [&](double place) { return chain.origin + chain.along * place; };
    const Footprint band(at(places.front()), at(places.back()), metres(subject ? 2.5 : 0.3));
    if (subject ? !lettering_.isClear(band, *subject) : !lettering_.isFree(band))
        return false;
    const double angle = readingAngleDeg(chain.along);
    const Vec3 above{-std::sin(radians(angle)), std::cos(radians(angle)), 0};
    const Vec3 slash = (chain.along + cross(up, chain.along)) * metres(0.8);
    const double unit = shownUnits().metresPerLength();
    const std::size_t textCount = lettering_.texts.size();
    const std::size_t labelCount = drawing_.labels.size();
    for (std::size_t i = 1; i < places.size(); ++i) {
        // The places are rounded, and not the distances, so that these add up.
        const double distance = roundedTo(places[i] / unit, 2) - roundedTo(places[i - 1] / unit, 2);
        Label text{{}, metresLabel(distance), drawingTextSize, false, angle, false, "DIMENSIONS"};
        const auto fitsAt = [&](double offsetMm) {
            text.centre = at((places[i - 1] + places[i]) / 2) + above * metres(offsetMm);
            return tryLabel(text);
        };
        if (fitsAt(2) || fitsAt(-2))
            continue;
        lettering_.texts.erase(lettering_.texts.begin() + static_cast<std::ptrdiff_t>(textCount),
                               lettering_.texts.end());
        drawing_.labels.resize(labelCount);
        return false;
    }
    std::vector<Polyline> lines{{at(places.front()), at(places.back())}};
    for (const double place : places)
        lines.insert(lines.end(), {{at(place) - above * metres(1.5), at(place) + above * metres(1.5)},
                                   {at(place) - slash, at(place) + slash}});
    lettering_.marks.emplace_back(at(places.front()), at(places.back()), metres(0.3));
    addUncut({"DIMENSIONS", inkColour}, std::move(lines));
    return true;
}

void Draughtsman::dimensions(std::size_t axis, const std::vector<double>& values) {
    const Vec3 inward = axis == 0 ? north : east;
    DimensionChain chain{inward * (dot(window().min, inward) - metres(7)), axis == 0 ? east : north, {}};
    for (const double leastMm : {1.0, 3.0, 6.0, 12.0}) {
        chain.places.clear();
        for (const double value : values)
            if (chain.places.empty() || value - chain.places.back() >= metres(leastMm))
                chain.places.push_back(value);
        if (chain.places.size() < 2)
            return;
        if (!tryDimensions(chain))
            continue;
        addUncut({"DIMENSIONS", inkColour}, mapped(chain.places, [&](double place) {
                     const Vec3 foot = chain.origin + chain.along * place;
                     return Polyline{foot, foot + inward * metres(5)};
                 }));
        return;
    }
}

void Draughtsman::levels() {
    const double step = shownUnits().roundLengthNear(metres(8));
    const Box& content = window();
    const double x = content.min.x - metres(1);
    std::vector<Polyline> lines{{{x, content.min.y, 0}, {x, content.max.y, 0}}};
    for (auto i = std::llround(std::ceil(content.min.y / step)); static_cast<double>(i) * step <= content.max.y; ++i) {
        const Vec3 place{x, static_cast<double>(i) * step, 0};
        lines.push_back({place, place - east * metres(1)});
        Label text{place, lengthLabel(place.y), drawingTextSize};
        text.centre.x -= metres(1.6 + text.widthMm() / 2);
        tryLabel(text);
    }
    addUncut({"ANNOTATION", inkColour}, std::move(lines));
}

} // namespace fulmen
