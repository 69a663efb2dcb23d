#include "core/drawings/lettering.h"

#include "core/base/text.h"

namespace fulmen {
namespace {

bool continuesLetter(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

bool overlapsAny(const std::vector<Footprint>& all, const Footprint& room) {
    return std::ranges::any_of(all, [&](const Footprint& other) { return other.overlaps(room); });
}

bool holds(const Box& outer, const Box& inner) {
    return outer.min.x <= inner.min.x && outer.min.y <= inner.min.y && outer.max.x >= inner.max.x &&
           outer.max.y >= inner.max.y;
}

} // namespace

double Label::widthMm() const {
    double ems = 0;
    for (const char letter : text) {
        const bool isNarrow = std::string_view(" .,:;'()ijlftrI").find(letter) != std::string_view::npos;
        const bool isWide = static_cast<unsigned char>(letter) >= 0xE0 ||
                            std::string_view("mwMW%@").find(letter) != std::string_view::npos;
        const bool isCapital =
            (letter >= 'A' && letter <= 'Z') || std::string_view("<>=+&#").find(letter) != std::string_view::npos;
        ems += continuesLetter(letter) ? 0 : isNarrow ? 0.37 : isWide ? 0.98 : isCapital ? 0.72 : 0.64;
    }
    return ems * sizeMm * (isBold ? 1.14 : 1);
}

Footprint::Footprint(const Box& box) {
    setAround(box.centre(), east * (box.size().x / 2), north * (box.size().y / 2));
}

Footprint::Footprint(const Vec3& from, const Vec3& to, double halfWidth) {
    const Vec3 along = inPlan(to - from) / 2;
    setAround(mix(from, to, 0.5), along, length(along) > 0 ? cross(up, normalized(along)) * halfWidth : Vec3{});
}

Footprint::Footprint(const Label& label, double millimetre) {
    const Vec3 along{std::cos(radians(label.angleDeg)), std::sin(radians(label.angleDeg)), 0};
    setAround(label.centre, along * (millimetre * (label.widthMm() / 2 + 0.3)),
              cross(up, along) * (millimetre * 0.62 * label.sizeMm));
}

void Footprint::setAround(const Vec3& centre, const Vec3& along, const Vec3& across) {
    const Vec3 middle = inPlan(centre);
    corners_ = {middle - along - across, middle + along - across, middle + along + across, middle - along + across};
    for (const Vec3& corner : corners_)
        bounds_.add(corner);
}

/// Whether there is a gap square to one of its own sides.
bool Footprint::isPartedFrom(const Footprint& other) const {
    for (std::size_t side = 0; side < 2; ++side) {
        const Vec3 normal = cross(up, corners_[side + 1] - corners_[side]);
        const auto across = [&](const Vec3& corner) { return dot(corner - corners_[0], normal); };
        const auto [low, high] = std::ranges::minmax(corners_, {}, across);
        const auto [otherLow, otherHigh] = std::ranges::minmax(other.corners_, {}, across);
        if (across(high) < across(otherLow) || across(otherHigh) < across(low))
            return true;
    }
    return false;
}

bool Footprint::overlaps(const Footprint& other) const {
    return bounds_.overlaps(other.bounds_) && !isPartedFrom(other) && !other.isPartedFrom(*this);
}

void Footprint::moveBy(const Vec3& shift) {
    for (Vec3& corner : corners_)
        corner += shift;
    bounds_ = bounds_.movedBy(shift);
}

bool Lettering::isFree(const Footprint& room) const {
    return field.contains(room.bounds().min) && field.contains(room.bounds().max) && !crossesText(room) &&
           !overlapsAny(marks, room);
}

bool Lettering::crossesText(const Footprint& room) const {
    return overlapsAny(texts, room);
}

bool Lettering::isClear(const Footprint& room, const Box& subject) const {
    const auto isInTheWay = [&](const Box& object) {
        return !holds(object, subject) && object.overlaps(room.bounds()) && Footprint(object).overlaps(room);
    };
    return isFree(room) && !overlapsAny(lines, room) && std::ranges::none_of(objects, isInTheWay);
}

bool Lettering::misleads(const Vec3& centre, const Box& subject) const {
    return std::ranges::any_of(objects, [&, own = subject.planDistance(centre)](const Box& object) {
        return !holds(object, subject) && !holds(subject, object) && object.planDistance(centre) < own;
    });
}

void Lettering::moveBy(const Vec3& shift) {
    field = field.movedBy(shift);
    for (std::vector<Footprint>* all : {&texts, &marks, &lines})
        for (Footprint& each : *all)
            each.moveBy(shift);
    for (Box& object : objects)
        object = object.movedBy(shift);
}

std::vector<std::string> wrappedText(const std::string& text, double sizeMm, double widthMm, bool isBold) {
    std::vector<std::string> lines{""};
    for (const char byte : trimmed(text)) {
        std::string& line = lines.back();
        line += static_cast<unsigned char>(byte) < ' ' ? ' ' : byte;
        if (line.size() < 2 || line.back() == ' ' || continuesLetter(byte) ||
            Label{{}, line, sizeMm, isBold}.widthMm() <= widthMm + 1e-9)
            continue;
        const std::size_t space = line.rfind(' ');
        const std::size_t next = space != std::string::npos ? space + 1 : line.size() - 1;
        std::string rest = line.substr(next);
        line = std::string(trimmed(std::string_view(line).substr(0, next)));
        lines.push_back(std::move(rest));
    }
    return lines;
}

} // namespace fulmen
