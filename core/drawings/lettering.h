#pragma once

#include "core/drawings/drawing.h"

namespace fulmen {

/// A convex area of a drawing, or a line as one without width.
class Footprint {
public:
    explicit Footprint(const Box& box);
    Footprint(const Vec3& from, const Vec3& to, double halfWidth = 0);

    /// With a little room round it. `millimetre` is one of paper, in the drawing's metres.
    Footprint(const Label& label, double millimetre);

    const Box& bounds() const { return bounds_; }
    bool overlaps(const Footprint& other) const;
    void moveBy(const Vec3& shift);

private:
    void setAround(const Vec3& centre, const Vec3& along, const Vec3& across);
    bool isPartedFrom(const Footprint& other) const;

    std::array<Vec3, 4> corners_;
    Box bounds_;
};

/// What takes room on a drawing, and so where a text can go.
struct Lettering {
    Box field;
    std::vector<Footprint> texts{};
    std::vector<Footprint> marks{}; ///< Symbols, leaders and dimension lines, which no text may cover.
    std::vector<Footprint> lines{}; ///< Texts keep off these and the objects if they can.
    std::vector<Box> objects{};

    /// Whether it lies in the field, and on no text or mark.
    bool isFree(const Footprint& room) const;
    bool crossesText(const Footprint& room) const;

    /// Whether it also keeps off the lines, and off all objects but those that hold the subject.
    bool isClear(const Footprint& room, const Box& subject) const;

    /// Whether a text there is nearer to another object, and so would be taken for that one's name.
    bool misleads(const Vec3& centre, const Box& subject) const;

    void moveBy(const Vec3& shift);
};

/// Lines of at most that width, broken between words where that can be. Control characters become spaces.
std::vector<std::string> wrappedText(const std::string& text, double sizeMm, double widthMm, bool isBold = false);

} // namespace fulmen
