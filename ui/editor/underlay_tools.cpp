#include "ui/editor/underlay_tools.h"

#include "core/underlays/underlay.h"
#include "ui/text/number_text.h"

namespace fulmen {
namespace {

/// Takes up to two points of an underlay. They are where the pointer is, unless a DXF's end is near.
class UnderlayTool : public SketchTool {
public:
    UnderlayTool(Workspace workspace, std::size_t index) : SketchTool(std::move(workspace)), index_(index) {}

protected:
    /// With two points, and what was typed.
    virtual void carryOut(const Numbers& typed) = 0;

    std::optional<Snap> track(const Snapper& snapper) override {
        const std::vector<Values>& underlays = workspace_.document.project().underlays;
        if (index_ >= underlays.size())
            return std::nullopt;
        const double level = snapper.ground().heightAt(snapper.camera().focus()) + underlays[index_].number("height");
        const bool hasLines = underlayFormOf(underlays[index_].text("file")) == UnderlayForm::Drawing;
        if (std::optional<Snap> snap = snapper.onLevel(level); hasLines && snap && snap->kind != Snap::Kind::Grid)
            return snap;
        const std::optional<Vec3> point = snapper.rawOnLevel(level);
        return point ? std::optional(Snap{*point, Snap::Kind::Free}) : std::nullopt;
    }

    /// A further click corrects the nearer point.
    void accept(const Numbers& typed) override {
        if (snap_ && points_.size() < 2)
            points_.push_back(snap_->point);
        else if (snap_)
            points_[length(snap_->point - points_[0]) < length(snap_->point - points_[1]) ? 0 : 1] = snap_->point;
        if (!typed.empty())
            enter(typed);
    }

    void enter(const Numbers& typed) override {
        if (points_.size() < 2)
            throw InputError("click two points of the plan first.");
        carryOut(typed);
    }

    bool takeBack(bool everything) override {
        const bool hadAny = !points_.empty();
        points_.resize(everything || !hadAny ? 0 : points_.size() - 1);
        return hadAny;
    }

    void paintGuides(Annotations& annotations) const override {
        Polyline line = points_;
        if (line.size() == 1 && snap_)
            line.push_back(snap_->point);
        annotations.polyline(line, QPen(annotations.colours().accent, 2));
        for (const Vec3& point : points_)
            paintSnap(annotations, {point, Snap::Kind::Tip});
    }

    /// As one step, after which the tool ends.
    void change(const QString& description, const std::function<void(Values&)>& edit) {
        workspace_.document.edit(description, [&](Project& project) {
            if (index_ >= project.underlays.size())
                throw InputError("the underlay is gone. Press Esc.");
            edit(project.underlays[index_]);
        });
        points_.clear();
        workspace_.leaveTool();
    }

    const std::size_t index_;
    Polyline points_;
};

class UnderlayScaler : public UnderlayTool {
public:
    using UnderlayTool::UnderlayTool;

    QString hint() const override {
        return points_.size() < 2 ? "Scale the plan: click two points whose distance you know. Scroll to zoom, and "
                                    "Shift-drag to pan. Esc ends."
                                  : "Type their distance, such as 40m or 120ft, and Enter. Another click corrects the "
                                    "nearer point.";
    }

private:
    QString dimensions() const override {
        constexpr std::array steps{"Click one end of a known length", "Click its other end",
                                   "Type the true distance, and Enter"};
        return steps[points_.size()];
    }

    void carryOut(const Numbers& typed) override {
        if (typed.size() != 1)
            throw InputError("type the distance between the two points.");
        const bool isSiteEmpty = workspace_.document.project().objects.empty();
        change("Scale underlay", [&](Values& underlay) {
            // On an empty site, the first scaling brings the first point to the origin, and so onto the grid.
            const bool isFirst =
                isSiteEmpty && !underlay.isGiven("scale") && workspace_.document.project().underlays.size() == 1;
            scaleUnderlay(underlay, points_[0], points_[1], typed[0]);
            if (isFirst)
                moveUnderlay(underlay, -points_[0]);
        });
        showInPlan(workspace_.viewport, workspace_.viewport.underlays().boundsOf(index_));
    }
};

class UnderlayTurner : public UnderlayTool {
public:
    using UnderlayTool::UnderlayTool;

    QString hint() const override {
        return "Turn the plan: click two points along a wall. Enter squares it to the axes, or type its angle from "
               "east first. Esc ends.";
    }

private:
    bool isLength(std::size_t /*index*/) const override { return false; }

    static double bearingDeg(const Vec3& line) { return degrees(std::atan2(line.y, line.x)); }

    QString dimensions() const override {
        if (points_.empty() || (points_.size() == 1 && !snap_))
            return "Click one end of a straight line";
        const Vec3 end = points_.size() == 1 && snap_ ? snap_->point : points_.back();
        return "Now at " + numberText(std::round(10 * bearingDeg(end - points_[0])) / 10) + "°" +
               (points_.size() == 2 ? "\nEnter squares it, or type its angle" : "");
    }

    void carryOut(const Numbers& typed) override {
        if (typed.size() > 1 || points_[0] == points_[1])
            throw InputError("click two points that lie apart, and type one angle or none.");
        const double nowDeg = bearingDeg(points_[1] - points_[0]);
        const double wantedDeg = typed.empty() ? 90 * std::round(nowDeg / 90) : typed[0];
        change("Turn underlay", [&](Values& underlay) { turnUnderlay(underlay, points_[0], wantedDeg - nowDeg); });
    }
};

class UnderlayMover : public UnderlayTool {
public:
    using UnderlayTool::UnderlayTool;

    QString hint() const override {
        return "Move the plan: click a point of it, and then where that belongs, or type its x y and Enter. Esc ends.";
    }

private:
    std::optional<Snap> track(const Snapper& snapper) override {
        return points_.empty() ? UnderlayTool::track(snapper) : snapper.onLevel(points_[0].z);
    }

    QString dimensions() const override {
        return points_.empty() || !snap_ ? "Click a point of the plan" : "To " + placeText(snap_->point);
    }

    void accept(const Numbers& typed) override { points_.empty() ? UnderlayTool::accept({}) : carryOut(typed); }
    void enter(const Numbers& typed) override { carryOut(typed); }

    void carryOut(const Numbers& typed) override {
        if (points_.empty() || (typed.size() != 2 && (!typed.empty() || !snap_)))
            throw InputError("click a point of the plan. Then click where it belongs, or type x y.");
        const Vec3 target = typed.empty() && snap_ ? snap_->point : toPoint(typed);
        change("Move underlay", [&](Values& underlay) { moveUnderlay(underlay, target - points_[0]); });
    }
};

} // namespace

std::unique_ptr<Tool> makeUnderlayScaler(const Workspace& workspace, std::size_t index) {
    return std::make_unique<UnderlayScaler>(workspace, index);
}

std::unique_ptr<Tool> makeUnderlayTurner(const Workspace& workspace, std::size_t index) {
    return std::make_unique<UnderlayTurner>(workspace, index);
}

std::unique_ptr<Tool> makeUnderlayMover(const Workspace& workspace, std::size_t index) {
    return std::make_unique<UnderlayMover>(workspace, index);
}

void showInPlan(Viewport& viewport, const Box& box) {
    if (box.isEmpty())
        return;
    Camera camera = viewport.camera();
    camera.turnTo(Viewpoint::Plan);
    camera.fit({box}, 0);
    viewport.setPose(camera.pose());
}

} // namespace fulmen
