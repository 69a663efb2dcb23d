#pragma once

#include "core/drawings/drawing.h"

namespace fulmen {

struct LegendEntry {
    Pen pen;
    std::string text;
};

struct SheetText {
    std::string title;
    std::string note;
    std::vector<LegendEntry> legend;
};

/// Lays out a sheet at the largest usual scale that fits, with its title, legend and scale bar, and keeps the texts
/// that are added to it apart.
class Draughtsman {
public:
    /// Throws InputError if the paper leaves no room for the content.
    Draughtsman(const Box& content, const Paper& paper, const SheetText& text);

    double metres(double millimetresOnPaper) const { return drawing_.metres(millimetresOnPaper); }

    /// Lines are cut off at the edges of the drawing's field, and so are filled ones if they are convex.
    void add(const Pen& pen, const std::vector<Polyline>& lines);
    void addUncut(const Pen& pen, std::vector<Polyline> lines);
    void marker(const Pen& pen, const Vec3& centre, double radiusMm);

    /// Beside the place; a letter is bold, and on it. Returns false, and leaves it out, where there is no room.
    bool label(const Vec3& place, const std::string& text, bool isLetter = false);

    /// In small letters: inside the object if it fits, else beside it, and off the other objects if that can be.
    void name(const Box& object, const std::string& text);

    /// Makes an object one of those.
    void keepClear(const Box& object) { objects_.push_back({inPlan(object.min), inPlan(object.max)}); }

    /// Dimensions between rising values of x, below the content; or of y, to its left.
    void dimensions(std::size_t axis, const std::vector<double>& values);

    /// A scale of heights to the left of the content.
    void levels();
    void northArrow();

    Drawing finish() { return std::move(drawing_); }

private:
    Box roomFor(const Label& label) const;
    bool tryLabel(const Label& label);
    bool tryAround(const Box& object, Label label, bool avoidsObjects);
    void write(const Vec3& left, std::string text, double sizeMm, bool isBold = false);
    void addLegend(const std::vector<std::vector<LegendEntry>>& rows);
    void addScaleBar();

    Box content_;
    Box field_;
    Drawing drawing_;
    std::vector<Box> taken_;
    std::vector<Box> objects_;
};

/// Lines in plan around where the z of a grid's nodes is above the level. Its rows run from south to north.
std::vector<Polyline> contourLines(const Polyline& nodes, std::uint32_t columns, double level);

/// To the centimetre, without trailing zeros. It is for texts that name the unit, which a sheet converts.
std::string metresLabel(double length);

/// A dimension that stands without a unit, in the one that is shown.
std::string lengthLabel(double metres, int decimals = 2);

} // namespace fulmen
