#include "core/scene/edits.h"
#include "core/scene/types/building.h"
#include "ui/editor/drawing_tools.h"

#include <QApplication>

namespace fulmen {
namespace {

/// An outline that is then pulled up with the pointer, or by a typed height.
class PullUpTool : public PathTool {
public:
    using PathTool::PathTool;

    QString hint() const override {
        return pullStart_ ? "Move up and click, or type the height and Enter. Esc cancels." : outlineHint();
    }

protected:
    virtual QString outlineHint() const = 0;

    /// Throws InputError if the outline makes no building.
    virtual Object building(const Polyline& outline, double height) const = 0;

    bool isPulling() const { return pullStart_.has_value(); }

    void finish() override {
        building(points_, 1).check();
        pullStart_ = pointerPosition_;
    }

    std::optional<Snap> track(const Snapper& snapper) override {
        pointerPosition_ = snapper.pointer().position;
        if (!pullStart_)
            return points_.empty() ? firstCorner(snapper) : PathTool::track(snapper);
        const Vec3& base = points_.back();
        height_ = snapper.rounded(snapper.riseSince(*pullStart_, base), base);
        return std::nullopt;
    }

    void accept(const Numbers& typed) override {
        if (!pullStart_)
            return PathTool::accept(typed);
        if (typed.size() > 1 || (typed.empty() && height_ <= 0))
            throw InputError("move the pointer up to give it a height, or type one.");
        add(building(points_, typed.empty() ? tidy(height_) : typed[0]));
        takeBack(true);
        workspace_.leaveTool();
    }

    void enter(const Numbers& typed) override { pullStart_ ? accept(typed) : PathTool::enter(typed); }

    bool takeBack(bool everything) override {
        pullStart_.reset();
        return PathTool::takeBack(everything);
    }

    std::optional<Object> draft() const override {
        if (points_.empty())
            return std::nullopt;
        return building(withPointer(), pullStart_ ? std::max(height_, lengthRange.min) : lengthRange.min);
    }

    QString dimensions() const override {
        return pullStart_ ? "Height " + metresText(std::max(0.0, height_)) : PathTool::dimensions();
    }

private:
    /// In plan, an outline that starts at another object's corner or edge stands beside it, not on its roof.
    std::optional<Snap> firstCorner(const Snapper& snapper) const {
        std::optional<Snap> snap = snapper.inSpace();
        if (snap && snap->isOnFeature() && snapper.camera().looksDown())
            snap->point.z = std::max(0.0, workspace_.viewport.picture()->scene().find(snap->object)->bounds.min.z);
        return snap;
    }

    QPointF pointerPosition_;
    std::optional<QPointF> pullStart_;
    double height_ = 0;
};

/// The path holds two opposite corners.
class BoxTool : public PullUpTool {
public:
    using PullUpTool::PullUpTool;

    bool press(const Pointer& pointer) override {
        pressedAt_ = points_.empty() ? std::optional(pointer.position) : std::nullopt;
        if (pressedAt_)
            click(pointer);
        return pressedAt_.has_value();
    }

    void release(const Pointer& pointer) override {
        const std::optional<QPointF> start = std::exchange(pressedAt_, std::nullopt);
        if (start && points_.size() == 1 &&
            QLineF(*start, pointer.position).length() > QApplication::startDragDistance())
            click(pointer);
    }

    void doubleClick(const Pointer& /*pointer*/) override {}

private:
    QString outlineHint() const override {
        return "Drag the outline, or click a corner and type length x width (x height) and Enter. Esc cancels.";
    }

    Object building(const Polyline& outline, double height) const override {
        const Vec3 diagonal = outline.back() - outline.front();
        Object object = newObject("building", "Building");
        object.values.set("position", tidy(outline.front() + inPlan(diagonal) / 2))
            .set("size", tidy({std::abs(diagonal.x), std::abs(diagonal.y), height}));
        return object;
    }

    void accept(const Numbers& typed) override {
        if (isPulling() || typed.empty()) {
            PullUpTool::accept(typed);
        } else if (typed.size() < 2 || typed.size() > 3) {
            throw InputError("type length x width, or length x width x height.");
        } else {
            addTypedCorner(typed[0], typed[1]);
        }
        if (points_.size() != 2 || isPulling())
            return;
        try {
            finish();
        } catch (const InputError&) {
            points_.pop_back();
            throw;
        }
        if (typed.size() == 3)
            PullUpTool::accept({typed[2]});
    }

    /// Towards the pointer, from the first corner or else from the pointer itself.
    void addTypedCorner(double length, double width) {
        const Vec3 pointer = snap_ ? snap_->point : Vec3{};
        if (points_.empty())
            points_.push_back(pointer);
        const Vec3 towards = pointer - points_.front();
        points_.push_back(points_.front() +
                          Vec3{towards.x < -1e-6 ? -length : length, towards.y < -1e-6 ? -width : width, 0});
    }

    void enter(const Numbers& typed) override { accept(typed); }
    bool isLength(std::size_t /*index*/) const override { return true; }

    QString dimensions() const override {
        const Polyline corners = withPointer();
        if (corners.size() < 2)
            return PullUpTool::dimensions();
        const Vec3 diagonal = corners.back() - corners.front();
        const QString plan = metresText(std::abs(diagonal.x)) + " × " + metresText(std::abs(diagonal.y));
        return isPulling() ? plan + '\n' + PullUpTool::dimensions() : plan;
    }

    void paintGuides(Annotations& /*annotations*/) const override {}

    std::optional<QPointF> pressedAt_;
};

class FootprintTool : public PullUpTool {
public:
    using PullUpTool::PullUpTool;

private:
    QString outlineHint() const override {
        return "Click the corners, then the first one again or Enter. Type a length x angle for an exact side. Esc "
               "cancels.";
    }

    bool closes() const override { return true; }

    Object building(const Polyline& outline, double height) const override {
        if (outline.size() < 3)
            throw InputError("click at least three corners.");
        const Vec3 centre = boundsOf(outline).centre();
        Object object = newObject("building", "Building");
        object.values.set("position", tidy(centre))
            .set("footprint", rowsOf(outline, 2, {centre}))
            .set("height", height);
        return object;
    }
};

class NoGoTool : public PathTool {
public:
    using PathTool::PathTool;

    QString hint() const override {
        return "Click the corners of an area that suggested rods keep off, then the first one again or Enter. Two make "
               "a rectangle. Esc cancels.";
    }

private:
    bool closes() const override { return true; }

    void finish() override {
        if (points_.size() < 2)
            throw InputError("click at least two corners.");
        Polyline outline = points_;
        if (const Vec3 span = inPlan(outline[1] - outline[0]); outline.size() == 2)
            outline = {outline[0], outline[0] + east * span.x, outline[0] + span, outline[0] + north * span.y};
        const Vec3 centre = boundsOf(outline).centre();
        Object area = newObject("no-go-area", "No-go area");
        area.values.set("position", tidy(centre)).set("footprint", rowsOf(outline, 2, {centre}));
        add(area);
        points_.clear();
        workspace_.leaveTool();
    }
};

class CourtyardTool : public PathTool {
public:
    using PathTool::PathTool;

    QString hint() const override {
        return "Click the courtyard's corners on a building's roof, then the first one again or Enter. Esc cancels.";
    }

private:
    bool closes() const override { return true; }

    void accept(const Numbers& typed) override {
        if (points_.empty()) {
            const Object* host = snap_ ? workspace_.document.project().find(snap_->object) : nullptr;
            if (host == nullptr || host->type->key != "building")
                throw InputError("start on a building's roof.");
            building_ = host->name();
        }
        PathTool::accept(typed);
    }

    void finish() override {
        if (points_.size() < 3)
            throw InputError("click at least three corners.");
        workspace_.document.edit("Add courtyard", [&](Project& project, Selection& selection) {
            if (project.find(building_) == nullptr)
                throw InputError("the building is gone. Press Esc.");
            Object& building = objectNamed(project, building_);
            const Values before = building.values;
            convertToFootprint(building);
            Rings courtyards = building.values.rings("courtyards");
            courtyards.push_back(rowsOf(points_, 2, placement(building.values)));
            building.values.set("courtyards", courtyards);
            building.check();
            preferOutlineRoof(before, building.values);
            selection = {{building_}};
        });
        points_.clear();
        workspace_.leaveTool();
    }

    std::string building_;
};

} // namespace

const ToolMaker makeBoxTool = makeTool<BoxTool>;
const ToolMaker makeFootprintTool = makeTool<FootprintTool>;
const ToolMaker makeNoGoTool = makeTool<NoGoTool>;
const ToolMaker makeCourtyardTool = makeTool<CourtyardTool>;

} // namespace fulmen
