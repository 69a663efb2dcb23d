#include "core/incidence/incidence_settings.h"
#include "core/scene/live_parts.h"
#include "core/zones/protection.h"
#include "ui/editor/drawing_tools.h"

namespace fulmen {
namespace {

/// Makes an object whose points are those of the path, which lies on the ground.
class LineTool : public PathTool {
public:
    explicit LineTool(Workspace workspace, Object pattern = newObject("line", "Line"), std::string key = "route")
        : PathTool(std::move(workspace)), pattern_(std::move(pattern)), key_(std::move(key)) {}

    QString hint() const override {
        return "Click the route's ends and bends, then Enter or a double click. Type a length x angle for an exact "
               "leg. Esc cancels.";
    }

private:
    std::optional<Snap> track(const Snapper& snapper) override { return snapper.onGround(); }
    std::optional<Object> draft() const override { return objectAlong(withPointer()); }

    void finish() override {
        if (points_.size() < 2)
            throw InputError("click at least two points.");
        add(objectAlong(points_));
        points_.clear();
    }

    Object objectAlong(const Polyline& points) const {
        Object object = pattern_;
        object.values.set(key_, rowsOf(points, findParameter(object.type->schema, key_)->columns.size()));
        return object;
    }

    Object pattern_;
    std::string key_;
};

/// Its path runs through the air instead.
class WireTool : public LineTool {
public:
    explicit WireTool(Workspace workspace, Object pattern = newObject("wire", "Wire"))
        : LineTool(std::move(workspace), std::move(pattern), "points") {}

    QString hint() const override {
        return "Click from tip to tip, then Enter or a double click. Type a height before a click to raise that point. "
               "Esc cancels.";
    }

private:
    std::optional<Snap> track(const Snapper& snapper) override { return snapper.inSpace(); }

    void accept(const Numbers& typed) override {
        if (typed.size() > 1)
            throw InputError("type one height.");
        if (snap_ && !typed.empty())
            points_.push_back(workspace_.viewport.ground().standingPlace(snap_->point) + up * typed[0]);
        else
            PathTool::accept({});
    }

    QString dimensions() const override {
        if (!snap_ || points_.empty())
            return PathTool::dimensions();
        const double height = snap_->point.z - workspace_.viewport.ground().standingPlace(snap_->point).z;
        return PathTool::dimensions() + "\nAbove ground " + metresText(height);
    }
};

class PipeTool : public WireTool {
public:
    explicit PipeTool(Workspace workspace) : WireTool(std::move(workspace), newObject("pipe", "Pipe")) {}

    QString hint() const override {
        return "Click its ends and bends, then Enter. Type a height above the ground before a click to set that "
               "point's, as for a pipe under a roof. Esc cancels.";
    }
};

class BusTool : public WireTool {
public:
    explicit BusTool(const Workspace& workspace) : WireTool(workspace, pattern(workspace.document.project())) {}

    QString hint() const override {
        return "Click the bus's ends and bends, then Enter. Type a height before a click, or click the point where it "
               "hangs from a gantry. Esc cancels.";
    }

private:
    static Object pattern(const Project& project) {
        Object bus = newLiveObject("wire", "Bus", project);
        bus.values.set("radius", 0.05);
        return bus;
    }
};

class BoundaryTool : public PathTool {
public:
    using PathTool::PathTool;

    QString hint() const override {
        return "Click the corners of the site's boundary. Enter, or the first corner, closes it. Esc cancels.";
    }

private:
    std::optional<Snap> track(const Snapper& snapper) override {
        std::optional<Snap> level = PathTool::track(snapper);
        return level && points_.size() > 2 && level->point == points_.front() ? level : snapper.onGround();
    }
    bool closes() const override { return true; }

    void finish() override {
        if (points_.size() < 3)
            throw InputError("a boundary needs three corners. Click another.");
        workspace_.document.editSettings<IncidenceSettings>(
            "Draw boundary", [&](Values& settings) { settings.set("boundary", rowsOf(points_, 2)); });
        points_.clear();
        workspace_.leaveTool();
    }
};

class SectionTool : public PathTool {
public:
    explicit SectionTool(Workspace workspace) : PathTool(std::move(workspace)) {
        workspace_.viewport.setMap(firstMapOf(zoneSource));
    }

    QString hint() const override { return "Click the section's left end, and then its right. Esc cancels."; }

private:
    std::optional<Snap> track(const Snapper& snapper) override { return snapper.onGround(); }
    void finish() override {}

    void accept(const Numbers& typed) override {
        PathTool::accept(typed);
        if (points_.size() < 2)
            return;
        const Rows ends = rowsOf(std::exchange(points_, {}), 2);
        workspace_.document.edit("Add section", [&](Project& project, Selection& selection) {
            Rows lines = project.values<ProtectionSettings>().rows("sections");
            lines.push_back({ends[0][0], ends[0][1], ends[1][0], ends[1][1]});
            project.values<ProtectionSettings>().set("sections", lines);
            selection = {};
        });
    }
};

class MeasureTool : public PathTool {
public:
    using PathTool::PathTool;

    QString hint() const override { return "Click two points to measure between them. Esc clears the tape."; }

private:
    Polyline tape() const { return points_.size() == 2 ? points_ : withPointer(); }

    std::optional<Snap> track(const Snapper& snapper) override { return snapper.inSpace(); }
    void finish() override { points_.clear(); }

    void accept(const Numbers& /*typed*/) override {
        if (points_.size() == 2)
            points_.clear();
        PathTool::accept({});
    }

    QString dimensions() const override {
        const Polyline ends = tape();
        if (ends.size() < 2)
            return PathTool::dimensions();
        const Vec3 span = ends[1] - ends[0];
        return "Distance " + metresText(length(span)) + "\nIn plan " + metresText(length(inPlan(span))) + "\nRise " +
               metresText(span.z);
    }

    void paintGuides(Annotations& annotations) const override {
        const Polyline ends = tape();
        if (ends.size() < 2)
            return;
        annotations.polyline(ends, QPen(annotations.colours().plate, 4));
        annotations.polyline(ends, QPen(annotations.colours().accent, 2));
        for (const Vec3& end : ends)
            paintSnap(annotations, {end, Snap::Kind::Tip});
        if (const std::optional<QPointF> middle = annotations.camera().project(mix(ends[0], ends[1], 0.5));
            middle && points_.size() == 2)
            annotations.plate(*middle - QPointF(10, 10), metresText(length(ends[1] - ends[0])));
    }
};

} // namespace

Object newLiveObject(std::string_view type, const std::string& stem, const Project& project) {
    Object object = newObject(type, stem);
    object.values.set("role", "live");
    for (const Object& other : project.objects)
        if (isStrikable(other) && isLive(other.values))
            object.values.enter("voltage_class", other.values.value("voltage_class"));
    return object;
}

const ToolMaker makeWireTool = makeTool<WireTool>;
const ToolMaker makeBusTool = makeTool<BusTool>;
const ToolMaker makePipeTool = makeTool<PipeTool>;
const ToolMaker makeLineTool = makeTool<LineTool>;
const ToolMaker makeSectionTool = makeTool<SectionTool>;
const ToolMaker makeBoundaryTool = makeTool<BoundaryTool>;
const ToolMaker makeMeasureTool = makeTool<MeasureTool>;

} // namespace fulmen
