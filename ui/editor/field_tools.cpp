#include "core/flash/one_flash.h"
#include "core/scene/edits.h"
#include "ui/editor/drawing_tools.h"

namespace fulmen {
namespace {

/// Takes points in the air: on the slice, or else above what is under the pointer.
class AirTool : public SketchTool {
public:
    explicit AirTool(Workspace workspace) : SketchTool(std::move(workspace)) {
        workspace_.viewport.setMap(firstMapOf(fieldSource));
    }

protected:
    virtual void take(const Vec3& point) = 0;

    QString where() const {
        return workspace_.document.project().values<FieldSettings>().text("slice") == "none"
                   ? "It goes " + metresText(rise_) + " above the pointer; type another height, or x y z, and Enter."
                   : "Click on the slice, or type x y z and Enter.";
    }

    void change(const QString& description, const char* key, const Rows& rows) const {
        workspace_.document.edit(description, [&](Project& project, Selection& selection) {
            project.values<FieldSettings>().set(key, rows);
            selection = {};
        });
    }

private:
    std::optional<Snap> track(const Snapper& snapper) override {
        // While the picture is being made anew, the slice is where it was.
        if (const Picture* picture = workspace_.viewport.picture(); picture != nullptr && picture->field)
            slice_ =
                picture->field->slice.readings.empty() ? std::nullopt : std::optional(picture->field->slice.corners);
        if (slice_) {
            const auto& [first, second, third, fourth] = *slice_;
            const Vec3 normal = normalized(cross(second - first, fourth - first));
            const std::optional<Vec3> point =
                snapper.camera().sightThrough(snapper.pointer().position).meets(first, normal);
            if (!point || !boundsOf({first, third}).grown(1e-3).contains(*point))
                return std::nullopt;
            const Vec3 round{snapper.rounded(point->x, *point), snapper.rounded(point->y, *point),
                             snapper.rounded(point->z, *point)};
            return Snap{round + normal * dot(first - round, normal), Snap::Kind::Free};
        }
        const std::optional<Snap> below = snapper.inSpace();
        return below ? std::optional(Snap{below->point + up * rise_, Snap::Kind::Free}) : std::nullopt;
    }

    void accept(const Numbers& typed) override {
        if (!typed.empty())
            return enter(typed);
        if (!snap_)
            throw InputError("the slice is not here. Click on it, move it, or choose no slice.");
        take(snap_->point);
    }

    void enter(const Numbers& typed) override {
        if (typed.size() == 3)
            take(toPoint(typed));
        else if (typed.size() == 1 && typed[0] > 0 && !slice_)
            rise_ = typed[0];
        else if (!typed.empty())
            throw InputError("type the three coordinates x y z.");
    }

    QString dimensions() const override { return snap_ ? placeText(snap_->point) : QString(); }

    std::optional<std::array<Vec3, 4>> slice_;
    double rise_ = 2;
};

class ProbeTool : public AirTool {
public:
    using AirTool::AirTool;

    QString hint() const override { return "Add a probe. " + where() + " Esc ends."; }

private:
    void take(const Vec3& point) override {
        Rows probes = workspace_.document.project().values<FieldSettings>().rows("probes");
        probes.push_back(tidy(point));
        change("Add probe", "probes", probes);
    }
};

class PlotLineTool : public AirTool {
public:
    using AirTool::AirTool;

    QString hint() const override { return (start_ ? "End the line. " : "Start the line. ") + where() + " Esc ends."; }

private:
    void take(const Vec3& point) override {
        if (!start_) {
            start_ = point;
            return;
        }
        change("Plot along a line", "line", {tidy(*start_), tidy(point)});
        start_.reset();
        workspace_.leaveTool();
    }

    bool takeBack(bool /*everything*/) override { return std::exchange(start_, std::nullopt).has_value(); }

    void paintGuides(Annotations& annotations) const override {
        if (start_ && snap_)
            annotations.polyline({*start_, snap_->point}, QPen(annotations.colours().text, 2, Qt::DotLine));
    }

    std::optional<Vec3> start_;
};

/// Sends a flash down over what is under the pointer, or through the sky that is seen there.
class FlashTool : public SketchTool {
public:
    explicit FlashTool(Workspace workspace) : SketchTool(std::move(workspace)) {
        workspace_.viewport.setMap(firstMapOf(flashSource));
    }

    QString hint() const override {
        return "Click the sky, an object or the ground to send a flash down there. Type a current in kA first to "
               "change it. Esc ends.";
    }

private:
    std::optional<Snap> track(const Snapper& snapper) override {
        const Camera& camera = snapper.camera();
        const QPointF& position = snapper.pointer().position;
        // The sky is taken to be the upright plane through the middle of the view.
        const std::optional<Vec3> inSky =
            camera.looksDown()
                ? std::nullopt
                : camera.sightThrough(position).meets(camera.focus(), normalized(inPlan(camera.eyeFrame().z)));
        if (inSky && !workspace_.viewport.ground().buries(*inSky) && !workspace_.viewport.pickObject(position))
            return Snap{*inSky, Snap::Kind::Free};
        return snapper.inSpace();
    }

    bool isLength(std::size_t /*index*/) const override { return false; }

    void accept(const Numbers& typed) override {
        if (typed.size() > 1)
            throw InputError("type one current, in kA.");
        workspace_.document.editSettings<FieldSettings>("Send flash", [&](Values& settings) {
            if (snap_)
                settings.set("leader_tip", tidy(snap_->point +
                                                up * std::max(0.0, workspace_.viewport.ground().heightAt(snap_->point) +
                                                                       lowestLeaderTip - snap_->point.z)));
            if (!typed.empty())
                settings.set("leader_current_ka", typed[0]);
        });
        workspace_.viewport.replayFlash();
    }

    QString dimensions() const override { return snap_ ? placeText(snap_->point) : QString(); }

    void paintGuides(Annotations& annotations) const override {
        if (snap_)
            annotations.polyline({workspace_.viewport.ground().standingPlace(snap_->point), snap_->point},
                                 QPen(annotations.colours().text, 1, Qt::DotLine));
    }
};

} // namespace

const ToolMaker makeFlashTool = makeTool<FlashTool>;
const ToolMaker makeProbeTool = makeTool<ProbeTool>;
const ToolMaker makePlotLineTool = makeTool<PlotLineTool>;

} // namespace fulmen
