#include "core/base/error.h"
#include "core/base/text.h"
#include "core/base/units.h"
#include "core/drawings/draughtsman.h"
#include "core/drawings/sheet_frame.h"

#include <fmt/format.h>

// How a Draughtsman chooses the scale and divides the paper.

namespace fulmen {
namespace {

// On paper, in millimetres.
constexpr double figureMargin = 3;
constexpr double titleSize = 3.8;
constexpr double legendRowHeight = 4.6;
constexpr double figureHeadHeight = 13;
constexpr double swatchWidth = 7;
constexpr double hatchSpacing = 0.9;

/// The room for dimensions and captions round a view, in millimetres.
struct ViewMargins {
    Vec3 low;
    Vec3 high;
};

ViewMargins marginsOf(const std::vector<ViewExtent>& views, bool isSheet) {
    ViewMargins margins = isSheet ? ViewMargins{{17, 17, 0}, {17, 17, 0}} : ViewMargins{{11, 11, 0}, {5.5, 7.7, 0}};
    if (!views.front().caption.empty()) {
        margins.low.y = 19;
        margins.high.y = 7.7;
    }
    return margins;
}

/// What is left of the field for the views together.
Vec3 roomIn(const Vec3& field, const std::vector<ViewExtent>& views, bool isSheet) {
    const auto [low, high] = marginsOf(views, isSheet);
    return field - Vec3{low.x + high.x, static_cast<double>(views.size()) * (low.y + high.y), 0};
}

Vec3 stackedSize(const std::vector<ViewExtent>& views, Box ViewExtent::*part) {
    Vec3 size;
    for (const ViewExtent& view : views)
        size = {std::max(size.x, (view.*part).size().x), size.y + (view.*part).size().y, 0};
    return size;
}

/// The N at which that size just fits; infinite if there is no room to speak of.
double scaleToFit(const Vec3& size, const Vec3& room) {
    return room.x < 20 || room.y < 15 ? infinity : 1000 * std::max(size.x / room.x, size.y / room.y);
}

double leastScaleOn(const std::optional<SheetFrame>& frame, const std::vector<ViewExtent>& views,
                    Box ViewExtent::*part) {
    return frame ? scaleToFit(stackedSize(views, part), roomIn(frame->field.size(), views, true)) * (1 - 1e-9)
                 : infinity;
}

/// The least N for the views on a sheet, whose millimetres are magnified.
double leastScaleFor(const SheetOrder& order, const std::vector<ViewExtent>& views, const SheetText& text) {
    return leastScaleOn(frameOf(order, text), views, &ViewExtent::needed) / order.size.magnification;
}

std::string scaleRefusal(SheetOrder order, const std::vector<ViewExtent>& views, const SheetText& text) {
    const PaperSize asked = order.size;
    const std::string fault =
        fmt::format("at the scale {} the drawing does not fit on {}. Choose the scale {}", scaleInWords(order.scale),
                    asked.name, scaleInWords(standardScaleFrom(leastScaleFor(order, views, text))));
    for (const PaperSize& size : paperSizes()) {
        order.size = size;
        if (size.isAnsi() == asked.isAnsi() && leastScaleFor(order, views, text) <= order.scale)
            return fmt::format("{}, or the paper {}.", fault, size.name);
    }
    return fault + "; no paper is large enough for yours.";
}

/// Where a window of that size has its middle along one axis: it shows as much as it can, and always what is needed.
double middleFor(const ViewExtent& view, std::size_t axis, double size) {
    const auto keptOn = [&](double middle, const Box& box) {
        const auto [low, high] = std::minmax({box.min[axis] + size / 2, box.max[axis] - size / 2});
        return std::clamp(middle, low, high);
    };
    if (view.whole.size()[axis] <= size)
        return view.whole.centre()[axis];
    return keptOn(keptOn(view.wanted.centre()[axis], view.whole), view.needed);
}

double widthOf(const LegendEntry& entry) {
    return swatchWidth + 5 + Label{{}, entry.text, drawingTextSize}.widthMm();
}

std::vector<std::vector<LegendEntry>> inRows(std::vector<LegendEntry> entries, double width) {
    std::vector<std::vector<LegendEntry>> rows;
    double used = infinity;
    for (LegendEntry& entry : entries) {
        entry.text = shownUnits().text(entry.text);
        used += widthOf(entry);
        if (used > width) {
            rows.emplace_back();
            used = widthOf(entry);
        }
        rows.back().push_back(entry);
    }
    return rows;
}

} // namespace

Draughtsman::Draughtsman(const std::vector<ViewExtent>& views, const Paper& paper, const SheetText& text)
    : order_(paper.sheet) {
    if (isSheet())
        layOutSheet(views, text);
    else
        layOutFigure(mapped(views,
                            [](const ViewExtent& view) {
                                return ViewExtent{view.whole, view.whole, view.whole, view.caption};
                            }),
                     paper, text);
    addCaptions(views);
}

Draughtsman::Draughtsman(const Box& content, const Paper& paper, const SheetText& text)
    : Draughtsman(std::vector{ViewExtent{content, content, content}}, paper, text) {}

Draughtsman::Draughtsman(const SheetOrder& order, const SheetText& text) : order_(&order) {
    if (order.scale > 0)
        throw InputError("this figure is not to scale. Leave the scale out, or choose a plan or an elevation.");
    layOutSheet({}, text);
}

void Draughtsman::layOutFigure(const std::vector<ViewExtent>& views, const Paper& paper, const SheetText& text) {
    const auto rows = inRows(text.legend, paper.width - 2 * figureMargin);
    const double foot = figureMargin + (static_cast<double>(rows.size()) + 1.9) * legendRowHeight;
    Box field{{figureMargin, foot, 0}, {paper.width - figureMargin, paper.height - figureHeadHeight, 0}};
    const Vec3 room = roomIn(field.size(), views, false);
    const Vec3 size = stackedSize(views, &ViewExtent::whole);
    if (scaleToFit(size, room) == infinity)
        throw InputError("the figure is too narrow for a drawing and its legend. Choose other proportions.");
    drawing_.scale = scale_ = usualScaleFrom(scaleToFit(size, room));
    if (paper.mayBeShorter)
        field.max.y -= room.y - size.y / metres(1);
    footMm_ = {{figureMargin, 0, 0}, {field.max.x, figureMargin + legendRowHeight, 0}};
    arrange(views, field);
    const double height = field.max.y + figureHeadHeight;
    drawing_.sheet = {origins_[0], origins_[0] + Vec3{paper.width, height, 0} * metres(1)};
    const double right = this->field().max.x;
    write(onPaper({figureMargin, height - figureMargin - titleSize / 2, 0}), {{}, text.title, titleSize, true}, right);
    write(onPaper({figureMargin, field.max.y + drawingTextSize, 0}),
          {{}, shownUnits().text(text.note), drawingTextSize}, right);
    addLegend(rows);
}

void Draughtsman::layOutSheet(const std::vector<ViewExtent>& views, const SheetText& text) {
    std::optional<SheetFrame> frame = frameOf(*order_, text);
    const std::string_view paper = order_->size.name;
    if (!frame)
        throw InputError(fmt::format("the title block, legend and notes leave no room for the drawing on {}. Choose a "
                                     "larger paper, or shorten your texts.",
                                     paper));
    magnification_ = order_->size.magnification;
    if (!views.empty()) {
        const double least = leastScaleOn(frame, views, &ViewExtent::wanted) / magnification_;
        if (least == infinity)
            throw InputError(fmt::format("{} has no room for {} views. Choose a larger paper.", paper, views.size()));
        scale_ = order_->scale > 0 ? order_->scale : standardScaleFrom(least);
        if (scale_ < leastScaleOn(frame, views, &ViewExtent::needed) / magnification_)
            throw InputError(scaleRefusal(*order_, views, text));
    }
    drawing_ = std::move(frame->drawing);
    drawing_.scale = (views.empty() ? 1 : scale_) * magnification_;
    footMm_ = frame->foot;
    arrange(views, frame->field);
    transformDrawing(drawing_, [&](const Vec3& place) { return origins_[0] + place * metres(1); });
    const Box& cell = frame->scaleCell;
    write(onPaper({cell.min.x, cell.centre().y, 0}),
          {{}, views.empty() ? "Not to scale" : scaleInWords(scale_), 2.6, true, 0, true, "TITLE_BLOCK"},
          onPaper(cell.max).x);
}

/// The views share the spare height evenly.
void Draughtsman::arrange(const std::vector<ViewExtent>& views, const Box& fieldMm) {
    double top = fieldMm.max.y;
    for (const ViewExtent& view : views) {
        const auto [low, high] = marginsOf(views, isSheet());
        const Vec3 room = roomIn(fieldMm.size(), views, isSheet()) * metres(1);
        const double spare = (room.y - stackedSize(views, &ViewExtent::needed).y) / static_cast<double>(views.size());
        const Vec3 size{room.x, view.needed.size().y + spare, 0};
        const Vec3 corner = Vec3{middleFor(view, 0, size.x), middleFor(view, 1, size.y), 0} - size / 2;
        top -= high.y + size.y / metres(1);
        origins_.push_back(corner - Vec3{fieldMm.min.x + low.x, top, 0} * metres(1));
        top -= low.y;
        windows_.push_back(
            {{std::max(corner.x, view.whole.min.x), std::max(corner.y, view.whole.min.y), 0},
             {std::min(corner.x + size.x, view.whole.max.x), std::min(corner.y + size.y, view.whole.max.y), 0}});
    }
    origins_.resize(std::max<std::size_t>(1, views.size()));
    lettering_.field = {origins_[0] + fieldMm.min * metres(1), origins_[0] + fieldMm.max * metres(1)};
    windows_.resize(origins_.size(), field());
}

void Draughtsman::addCaptions(const std::vector<ViewExtent>& views) {
    for (std::size_t i = views.size(); i-- > 0;) {
        turnToView(i);
        if (!views[i].caption.empty())
            tryLabel({{field().centre().x, window().min.y - metres(15), 0}, views[i].caption, 3.2, true});
    }
}

void Draughtsman::turnToView(std::size_t index) {
    const Vec3 shift = origins_.at(index) - origins_[view_];
    view_ = index;
    transformDrawing(drawing_, [&](const Vec3& place) { return place + shift; });
    lettering_.moveBy(shift);
}

void Draughtsman::embed(Drawing inner) {
    const double factor = metres(1) / inner.metres(1);
    transformDrawing(inner, [&, middle = inner.sheet.centre()](const Vec3& place) {
        return field().centre() + (place - middle) * factor;
    });
    extend(drawing_.paths, inner.paths);
    extend(drawing_.labels, inner.labels);
}

/// A text that is too long for its room is made smaller.
void Draughtsman::write(const Vec3& left, Label label, double right) {
    if (label.text.empty())
        return;
    label.startsAtLeft = true;
    label.sizeMm *= std::min(1.0, (right - left.x) / metres(label.widthMm()));
    label.centre = left + east * metres(label.widthMm() / 2);
    drawing_.labels.push_back(std::move(label));
}

void Draughtsman::addLegend(const std::vector<std::vector<LegendEntry>>& rows) {
    Vec3 place = field().min - north * metres(legendRowHeight / 2);
    for (const std::vector<LegendEntry>& row : rows) {
        place.x = field().min.x;
        for (const LegendEntry& entry : row) {
            drawing_.paths.push_back(
                swatchOf(entry, {place - north * metres(1.3), place + Vec3{swatchWidth, 1.3, 0} * metres(1)}));
            write(place + east * metres(swatchWidth + 1.5), {{}, entry.text, drawingTextSize}, field().max.x);
            place.x += metres(widthOf(entry));
        }
        place.y -= metres(legendRowHeight);
    }
}

/// Returns where its last figure ends.
double Draughtsman::addScaleBar(const Vec3& start, double lengthMm) {
    const double whole = shownUnits().roundLengthNear(metres(lengthMm));
    const int steps = lengthLabel(whole).find('2') != std::string::npos ? 4 : 5;
    Label last{start + Vec3{whole, metres(3.2), 0}, lengthLabel(whole) + ' ' + shownUnits().unit("m"), drawingTextSize};
    const bool hasRoomForAll = whole / steps > metres(last.widthMm());
    for (int i = 0; i < steps; ++i) {
        const Vec3 corner = start + east * (whole * i / steps);
        addUncut({"ANNOTATION", inkColour, i % 2 == 0 ? inkColour : 0},
                 {outlineOfBox({corner, corner + Vec3{whole / steps, metres(1.2), 0}})});
        if (i == 0 || hasRoomForAll)
            drawing_.labels.push_back({corner + north * metres(3.2), lengthLabel(whole * i / steps), drawingTextSize});
    }
    const double end = last.centre.x + metres(last.widthMm() / 2);
    drawing_.labels.push_back(std::move(last));
    return end;
}

void Draughtsman::addFoot() {
    const Vec3 start = onPaper(footMm_.min + (isSheet() ? Vec3{6, 5, 0} : Vec3{1, figureMargin, 0}));
    const double right = onPaper(footMm_.max).x - metres(isSheet() ? 18 : 0);
    if (scale_ == 0)
        return write(start + north * metres(2.5), {{}, "Not to scale.", drawingTextSize}, right);
    const double left = addScaleBar(start, isSheet() ? 48 : 32) + metres(4);
    const Units units = shownUnits();
    const double width = drawing_.sheet.size().x / metres(1) * units.factor("mm");
    const std::string paper =
        isSheet() ? std::string(order_->size.name)
                  : fmt::format("a sheet {:.{}f} {} wide", width, units.isUs() ? 2 : 0, units.unit("mm"));
    const std::string scale =
        fmt::format("Scale {} on {}. Dimensions in {}.", scaleInWords(scale_), paper, units.isUs() ? "feet" : "metres");
    write({left, start.y + metres(isSheet() && remarks_.empty() ? 2.5 : 0.6), 0}, {{}, scale, drawingTextSize}, right);
    write({left, start.y + metres(3.9), 0}, {{}, joined(remarks_, " "), drawingTextSize}, right);
}

void Draughtsman::northArrow() {
    const Vec3 tip = isSheet() ? onPaper(footMm_.max - Vec3{7, 3, 0}) : field().max - Vec3{metres(3), metres(5), 0};
    const Vec3 notch = tip - north * metres(7);
    for (const double side : {-1, 1})
        addUncut({"ANNOTATION", inkColour, side < 0 ? inkColour : 0},
                 {{tip, tip + Vec3{metres(2 * side), metres(-9), 0}, notch, tip}});
    if (isSheet())
        return drawing_.labels.push_back({tip - Vec3{metres(4.5), metres(2), 0}, "N", 3.4, true});
    tryLabel({tip + north * metres(2.4), "N", 3, true});
    lettering_.marks.emplace_back(Box{tip - Vec3{metres(2.5), metres(9.5), 0}, tip + east * metres(2.5)});
}

void Draughtsman::remark(const std::string& text) {
    appendNew(remarks_, {text});
}

Drawing Draughtsman::finish() {
    turnToView(0);
    if (!untagged_.empty()) {
        remark(fmt::format("Tags without room: {}.", untagged_.size()));
        drawing_.warnings.push_back("The drawing has no room for the tags " + joined(untagged_, "; ") +
                                    ". Choose a larger paper or scale.");
    }
    addFoot();
    std::vector<PenPath> paths;
    for (PenPath& path : drawing_.paths) {
        path.pen.widthMm *= magnification_;
        const PenPath& kept = paths.emplace_back(std::move(path));
        if (kept.pen.isHatched)
            paths.push_back({{kept.pen.layer + "_HATCH", kept.pen.line, 0, 0.15 * magnification_},
                             hatchingOf(kept.lines, metres(hatchSpacing))});
    }
    drawing_.paths = std::move(paths);
    for (Label& label : drawing_.labels)
        label.sizeMm *= magnification_;
    drawing_.scale = scale_ > 0 ? scale_ : 1;
    return std::move(drawing_);
}

} // namespace fulmen
