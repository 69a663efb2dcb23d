#pragma once

#include "core/drawings/lettering.h"
#include "core/drawings/linework.h"

namespace fulmen {

/// How much one view on a drawing has to show. Each box holds the next, and a figure shows the whole.
struct ViewExtent {
    Box whole;
    Box wanted; ///< A sheet takes the largest scale at which this fits, and cuts off what else does not.
    Box needed; ///< A scale at which this does not fit is refused.
    std::string caption{};
};

/// Dimensions between places along a line.
struct DimensionChain {
    Vec3 origin;
    Vec3 along;                 ///< A unit vector.
    std::vector<double> places; ///< Rising, from the origin.
};

/// Lays out a figure or a sheet to scale, with its title, legend and scale bar, and keeps the texts that are added to
/// it apart. Its millimetres are those of a figure or an A3 sheet, and grow on larger paper.
class Draughtsman {
public:
    /// The views stand one above the other. Throws InputError if the paper leaves no room for them at its scale.
    Draughtsman(const std::vector<ViewExtent>& views, const Paper& paper, const SheetText& text);
    Draughtsman(const Box& content, const Paper& paper, const SheetText& text);

    /// A sheet for what is not to scale.
    Draughtsman(const SheetOrder& order, const SheetText& text);

    double metres(double millimetresOnPaper) const { return drawing_.metres(millimetresOnPaper); }
    bool isSheet() const { return order_ != nullptr; }

    /// All that is added from now on is in the coordinates of that view. The drawing has those of the first.
    void turnToView(std::size_t index);

    /// All the room for the views, and the part of it in which the present one is drawn.
    const Box& field() const { return lettering_.field; }
    const Box& window() const { return windows_[view_]; }

    /// Lets the present view run on to the frame of a sheet.
    void fillField() { windows_[view_] = field(); }

    /// What lies outside the window is cut off.
    void add(const Pen& pen, const std::vector<Polyline>& lines);
    void addUncut(const Pen& pen, std::vector<Polyline> lines);
    void marker(const Pen& pen, const Vec3& centre, double radiusMm);

    /// Puts a drawing in the middle of the field, at its own size on paper.
    void embed(Drawing inner);

    /// Beside the place; a letter is bold, and on it. Returns false, and leaves it out, where there is no room.
    bool label(const Vec3& place, const std::string& text, bool isLetter = false);
    bool tryLabel(const Label& label);

    /// In small letters: inside the object if it fits, else beside it, and off the other objects if that can be.
    void name(const Box& whole, const std::string& text);

    /// In bold beside the place, or on a leader as long as it takes. If it finds no room, the drawing says so and has a
    /// warning.
    void tag(const Vec3& place, const std::string& text, bool needsLeader = false, std::uint32_t colour = inkColour);

    /// Texts keep off these if they can.
    void keepClear(const Box& object) { lettering_.objects.push_back({inPlan(object.min), inPlan(object.max)}); }
    void keepClear(const std::vector<Polyline>& lines);

    /// Draws all of the chain or, if a figure has no room, none of it. With a subject it also keeps off the lines, and
    /// off the objects that do not hold that.
    bool tryDimensions(const DimensionChain& chain, const std::optional<Box>& subject = std::nullopt);

    /// Between rising values of x, below the window; or of y, to its left. Crowded ones are passed over.
    void dimensions(std::size_t axis, const std::vector<double>& values);

    /// A scale of heights to the left of the window.
    void levels();
    void northArrow();

    /// A sentence beside the scale.
    void remark(const std::string& text);

    Drawing finish();

private:
    void layOutFigure(const std::vector<ViewExtent>& views, const Paper& paper, const SheetText& text);
    void layOutSheet(const std::vector<ViewExtent>& views, const SheetText& text);
    void arrange(const std::vector<ViewExtent>& views, const Box& fieldMm);
    void addCaptions(const std::vector<ViewExtent>& views);
    void addLegend(const std::vector<std::vector<LegendEntry>>& rows);
    void addFoot();
    double addScaleBar(const Vec3& start, double lengthMm);
    void write(const Vec3& left, Label label, double right);
    Vec3 onPaper(const Vec3& millimetres) const { return drawing_.sheet.min + millimetres * metres(1); }

    bool tryLabel(const Label& label, const std::optional<Box>& subject);
    bool tryInside(const Box& object, Label label);
    bool tryAround(const Box& object, Label label, bool keepsClear);
    bool tryOnLeader(const Vec3& place, Label label, double longestMm, bool keepsClear);

    const SheetOrder* order_ = nullptr;
    Drawing drawing_;
    double magnification_ = 1;
    double scale_ = 0; ///< The true one, which the drawing's own holds magnified until it is finished; 0 for none.
    Box footMm_;
    Lettering lettering_;
    std::vector<Box> windows_;
    std::vector<Vec3> origins_; ///< For each view, the sheet's corner in its coordinates.
    std::size_t view_ = 0;
    std::vector<std::string> remarks_;
    std::vector<std::string> untagged_;
};

/// On paper, in millimetres.
constexpr double drawingTextSize = 2.5;

/// The first few, for a sheet's notes.
std::vector<std::string> warningNotes(const std::vector<std::string>& warnings);

/// To the centimetre, without trailing zeros. It is for texts that name the unit, which a sheet converts.
std::string metresLabel(double length);

/// For a sheet's tables: a length with two decimals in the unit that is shown, and a title that names that unit.
std::string figureInTable(double metres);
std::string withLengthUnit(const std::string& title);

/// A dimension that stands without a unit, in the one that is shown.
std::string lengthLabel(double metres, int decimals = 2);

} // namespace fulmen
