#include "core/geometry/polygon.h"
#include "core/scene/edits.h"
#include "core/scene/roofs.h"
#include "core/scene/types/solar_array.h"
#include "ui/editor/roof_tools.h"
#include "ui/text/number_text.h"

#include <QApplication>

namespace fulmen {
namespace {

/// Panels stand in tilted rows on a roof that is flatter, and lie on one that is steeper.
constexpr double leastPitchDeg = 5;
constexpr double steepestPitchDeg = 75;

QString solarFieldText(const Values& array) {
    const int rows = solarRowCount(array);
    return metresText(array.number("length")) + " × " + metresText(array.number("width")) +
           QString("\n%1 %2").arg(std::max(0, rows)).arg(rows == 1 ? "row" : "rows");
}

/// The plane on which a field is drawn.
struct PanelBed {
    Vec3 start;
    std::string host{}; ///< Empty for the ground.
    Vec3 normal = up;
    double rotationDeg = 0;

    Frame axes() const { return Frame{start}.turned(up, rotationDeg); }
    Vec3 lifted(const Vec3& point) const { return point - up * (dot(point - start, normal) / normal.z); }
    double slopeDeg() const { return degrees(std::atan2(-dot(normal, axes().y), normal.z)); }
};

class SolarArrayTool : public SketchTool {
public:
    using SketchTool::SketchTool;

    QString hint() const override {
        return "Drag the field on one face of a roof or on the ground, or click a corner and type length x width and "
               "Enter. Esc ends.";
    }

    bool press(const Pointer& pointer) override {
        pressedAt_ = isStarted_ ? std::nullopt : std::optional(pointer.position);
        if (pressedAt_)
            click(pointer);
        return pressedAt_.has_value();
    }

    void release(const Pointer& pointer) override {
        const std::optional<QPointF> start = std::exchange(pressedAt_, std::nullopt);
        if (start && isStarted_ && QLineF(*start, pointer.position).length() > QApplication::startDragDistance())
            click(pointer);
    }

    void doubleClick(const Pointer& /*pointer*/) override {}

private:
    std::optional<Snap> track(const Snapper& snapper) override {
        if (!isStarted_)
            bed_ = bedUnder(snapper);
        if (!bed_)
            return std::nullopt;
        const Snap::Kind kind = bed_->host.empty() ? Snap::Kind::Grid : Snap::Kind::Surface;
        if (!isStarted_)
            return Snap{bed_->start, kind, bed_->host};
        const std::optional<Snap> onGround = bed_->host.empty() ? snapper.onGround() : std::nullopt;
        const std::optional<Vec3> point =
            onGround ? onGround->point
                     : snapper.camera().sightThrough(snapper.pointer().position).meets(bed_->start, bed_->normal);
        if (!point)
            return std::nullopt;
        const Vec3 local = bed_->axes().toLocal(*point);
        const Vec3 round{snapper.rounded(local.x, bed_->start), snapper.rounded(local.y, bed_->start), 0};
        return Snap{bed_->lifted(bed_->axes().point(round)), kind, bed_->host};
    }

    std::optional<PanelBed> bedUnder(const Snapper& snapper) const {
        const std::optional<ScenePick> picked = objectSurfaceUnder(workspace_.viewport, snapper);
        if (!picked) {
            const std::optional<Snap> snap = snapper.onGround();
            return snap ? std::optional(PanelBed{snap->point}) : std::nullopt;
        }
        const Body& host = workspace_.viewport.bodyOf(*picked);
        const Vec3 area = areaVector(picked->triangle);
        PanelBed bed{picked->point, host.name(), normalized(area.z < 0 ? -area : area)};
        if (host.object.type->key == "solar-array" || bed.normal.z < std::cos(radians(steepestPitchDeg)))
            return std::nullopt;
        const Vec3 round{snapper.rounded(bed.start.x, bed.start), snapper.rounded(bed.start.y, bed.start), 0};
        bed.start = bed.lifted(round);
        return bed;
    }

    const Body* hostOf(const PanelBed& bed) const {
        const Picture* picture = workspace_.viewport.picture();
        return picture != nullptr ? picture->scene().find(bed.host) : nullptr;
    }

    /// Rows run along the walls of a flat roof, and face down any slope.
    void orient(PanelBed& bed) const {
        if (length(inPlan(bed.normal)) > 2e-3)
            bed.rotationDeg = tidy(degrees(std::atan2(bed.normal.x, -bed.normal.y)));
        else if (const Body* host = hostOf(bed))
            bed.rotationDeg = tidy(wallDirectionDeg(*host));
    }

    Object arrayOn(const PanelBed& bed, const Vec3& diagonal) const {
        Vec3 middle = bed.lifted(bed.axes().point(inPlan(diagonal) / 2));
        double slopeDeg = bed.slopeDeg();
        if (bed.host.empty()) {
            const Ground ground = workspace_.viewport.ground();
            const Vec3 half = north * std::max(std::abs(diagonal.y) / 2, lengthRange.min);
            middle = ground.standingPlace(middle);
            slopeDeg = degrees(std::atan2(ground.heightAt(middle + half) - ground.heightAt(middle - half), 2 * half.y));
        }
        Object array = newObject("solar-array", "Panels");
        Values& values = array.values;
        values.set("position", tidy(middle))
            .set("length", tidy(std::abs(diagonal.x)))
            .set("width", tidy(std::abs(diagonal.y)));
        values.enter("rotation_deg", bed.rotationDeg);
        values.enter("slope_deg", tidy(slopeDeg));
        if (!bed.host.empty() && slopeDeg > leastPitchDeg)
            values.set("tilt_deg", 0.0).set("clearance", 0.1);
        return array;
    }

    void checkFits(const PanelBed& bed, const Vec3& diagonal) const {
        constexpr int steps = 8;
        constexpr double unevenness = 0.08;
        const Body* host = hostOf(bed);
        const auto fraction = [](int step) { return std::clamp(1.0 * step / steps, 1e-3, 1 - 1e-3); };
        for (int i = 0; i <= steps && host != nullptr; ++i)
            for (int k = 0; k <= steps; ++k) {
                const Vec3 point =
                    bed.lifted(bed.axes().point({diagonal.x * fraction(i), diagonal.y * fraction(k), 0}));
                if (std::abs(topAt(host->shape, point) - point.z) > unevenness)
                    throw InputError(
                        "the field runs off this face of the roof. Click a nearer corner, and draw another "
                        "field for the rest.");
            }
    }

    void accept(const Numbers& typed) override {
        if (!bed_ || !snap_)
            throw InputError("panels cannot stand here. Start on a roof or on the ground.");
        if (!typed.empty() && (typed.size() != 2 || std::min(typed[0], typed[1]) <= 0))
            throw InputError("type length x width.");
        if (!std::exchange(isStarted_, true)) {
            orient(*bed_);
            if (typed.empty())
                return;
        }
        Vec3 diagonal = bed_->axes().toLocal(snap_->point);
        if (!typed.empty())
            diagonal = {diagonal.x < -1e-6 ? -typed[0] : typed[0], diagonal.y < -1e-6 ? -typed[1] : typed[1], 0};
        const Object array = arrayOn(*bed_, diagonal);
        array.check();
        checkFits(*bed_, diagonal);
        add(array);
        isStarted_ = false;
    }

    bool takeBack(bool /*everything*/) override { return std::exchange(isStarted_, false); }

    std::optional<Object> draft() const override {
        if (!isStarted_ || !bed_ || !snap_)
            return std::nullopt;
        return arrayOn(*bed_, bed_->axes().toLocal(snap_->point));
    }

    QString dimensions() const override {
        try {
            if (const std::optional<Object> array = draft())
                return solarFieldText(array->values);
        } catch (const InputError&) {
            return {}; // The field has no area yet.
        }
        return snap_ ? placeText(snap_->point) : QString();
    }

    std::optional<PanelBed> bed_;
    bool isStarted_ = false;
    std::optional<QPointF> pressedAt_;
};

} // namespace

const ToolMaker makeSolarArrayTool = makeTool<SolarArrayTool>;

// Each corner resizes the field about the opposite one, in the plane that it stands on.
std::vector<Handle> solarArrayHandles(const Object& array) {
    std::vector<Handle> handles;
    if (array.type->key != "solar-array")
        return handles;
    const Frame axes = placement(array.values);
    const PanelBed bed{axes.origin, {}, axes.turned(east, array.values.number("slope_deg")).z};
    for (const double x : {-0.5, 0.5})
        for (const double y : {-0.5, 0.5}) {
            const Vec3 corner{x * array.values.number("length"), y * array.values.number("width"), 0};
            const Vec3 place = bed.lifted(axes.point(corner));
            const auto drag = [=, name = array.name()](DragStep& step) {
                const Sight sight = step.snapper.camera().sightThrough(step.snapper.pointer().position);
                const Vec3 raw = axes.toLocal(sight.meets(place, bed.normal).value_or(place)) + corner;
                const Vec3 diagonal{step.snapper.rounded(raw.x, place), step.snapper.rounded(raw.y, place), 0};
                Values& values = objectNamed(step.project, name).values;
                values.set("length", tidy(std::abs(diagonal.x)))
                    .set("width", tidy(std::abs(diagonal.y)))
                    .set("position", tidy(bed.lifted(axes.point(diagonal / 2 - corner))));
                return solarFieldText(values);
            };
            handles.push_back({Handle::Kind::Vertex, place, "Move corner", drag});
        }
    return handles;
}

} // namespace fulmen
