#include "ui/editor/snapper.h"

#include "core/base/units.h"
#include "ui/text/number_text.h"

namespace fulmen {
namespace {

constexpr double pointPixels = 11;
constexpr double edgePixels = 7;
constexpr double stepPixels = 5;
constexpr double angleStepDeg = 5;

/// An edge wins only where no point is within reach.
constexpr double edgeHandicap = pointPixels;

} // namespace

QString Snap::label() const {
    if (kind == Kind::TracedEnd || kind == Kind::TracedLine)
        return (kind == Kind::TracedEnd ? "End in the underlay" : "Line in the underlay") +
               (object.empty() ? "" : ", on " + fromCore(object));
    constexpr std::array words{"", "On ", "Edge of ", "Corner of ", "Tip of ", "On "};
    return object.empty() ? QString() : words[static_cast<std::size_t>(kind)] + fromCore(object);
}

Snapper::Snapper(const Viewport& viewport, const Pointer& pointer, std::set<std::string> ignored)
    : viewport_(viewport), pointer_(pointer), ignored_(std::move(ignored)),
      sight_(viewport.camera().sightThrough(pointer.position)),
      isFree_(pointer.modifiers.testFlag(Qt::ControlModifier)) {}

double Snapper::rounded(double length, const Vec3& near) const {
    const Units units = shownUnits();
    const double finest = units.isUs() ? 0.01 * metresPerFoot : 0.001;
    const double step =
        isFree_ ? finest : std::max(finest, units.roundLengthNear(stepPixels * camera().metresPerPixel(near)));
    return std::round(length / step) * step;
}

double Snapper::roundedAngle(double angleDeg) const {
    const double step = isFree_ ? 0.1 : angleStepDeg;
    return std::round(angleDeg / step) * step;
}

Snap Snapper::onGrid(const Vec3& point) const {
    return {{rounded(point.x, camera().focus()), rounded(point.y, camera().focus()), point.z},
            isFree_ ? Snap::Kind::Free : Snap::Kind::Grid};
}

bool Snapper::isCovered(const Vec3& point) const {
    const Sight towards = camera().sightThrough(camera().project(point).value_or(pointer_.position));
    const std::optional<ScenePick> cover = viewport_.picture()->index->pickSurface(towards, ignored_);
    return cover && cover->distance < length(point - towards.origin) - 2 * camera().metresPerPixel(point);
}

void Snapper::offer(Snap candidate, std::optional<Snap>& best, double& bestPixels) const {
    const std::optional<QPointF> seen = camera().project(candidate.point);
    if (!seen)
        return;
    const bool isEdge = candidate.kind == Snap::Kind::Edge;
    const double pixels = QLineF(*seen, pointer_.position).length();
    const double score = pixels + (isEdge ? edgeHandicap : 0);
    const bool nearerAtSamePlace =
        best && score < bestPixels + 0.5 && dot(candidate.point - best->point, sight_.direction) < 0;
    if (pixels > (isEdge ? edgePixels + stepPixels / 2 : pointPixels) ||
        (score > bestPixels - 0.5 && !nearerAtSamePlace))
        return;
    if (isCovered(candidate.point))
        return;
    best = std::move(candidate);
    bestPixels = score;
}

void Snapper::offerEdge(const Vec3& from, const Vec3& to, const std::string& object, std::optional<Snap>& best,
                        double& bestPixels) const {
    const double span = length(to - from);
    if (span == 0)
        return;
    const double along = std::min(rounded(span * sight_.nearestFractionOf(from, to), from), span);
    offer({mix(from, to, along / span), Snap::Kind::Edge, object}, best, bestPixels);
}

std::optional<Snap> Snapper::feature() const {
    if (isFree_ || viewport_.picture() == nullptr)
        return std::nullopt;
    const std::optional<Snap> own = onObjects();
    const std::optional<Snap> traced = !own || own->kind == Snap::Kind::Edge ? onUnderlays() : std::nullopt;
    return traced && (!own || traced->kind != Snap::Kind::TracedLine) ? traced : own;
}

std::optional<Snap> Snapper::onObjects() const {
    const Picture* picture = viewport_.picture();
    std::optional<Snap> best;
    double bestPixels = infinity;
    const auto offerOutline = [&](const Polyline& line, const std::string& name, bool hasCorners) {
        for (std::size_t i = 0; i < line.size(); ++i) {
            if (hasCorners)
                offer({line[i], Snap::Kind::Corner, name}, best, bestPixels);
            if (i > 0)
                offerEdge(line[i - 1], line[i], name, best, bestPixels);
        }
    };
    for (const Body& body : picture->scene().bodies) {
        const std::string name = body.name();
        if (body.hidden || ignored_.contains(name))
            continue;
        for (const Vec3& tip : body.shape.tips)
            offer({tip, Snap::Kind::Tip, name}, best, bestPixels);
        for (const Polyline& line : body.shape.roofLines) {
            offerOutline(line, name, line.size() == 2);
            if (line.size() == 2 && !camera().looksDown())
                offer({inPlan(line[0]) + up * body.bounds.min.z, Snap::Kind::Corner, name}, best, bestPixels);
        }
    }
    // A model declares no outline, so the triangle under the pointer stands in; a wire is an edge itself.
    if (std::optional<ScenePick> picked = picture->index->pick(sight_, ignored_);
        picked && !viewport_.bodyOf(*picked).isGround()) {
        const Object& object = viewport_.bodyOf(*picked).object;
        if (picked->triangle.empty()) {
            offer({picked->point, Snap::Kind::Edge, object.name()}, best, bestPixels);
        } else if (object.values.has("file")) {
            picked->triangle.push_back(picked->triangle.front());
            offerOutline(picked->triangle, object.name(), true);
        }
    }
    return best;
}

std::optional<Vec3> Snapper::rawOnLevel(double z) const {
    if (const std::optional<Vec3> point = sight_.meets(up * z, up))
        return length(*point - camera().focus()) < 20 * camera().distance() ? point : std::nullopt;
    // In an elevation a level plane is a line, and the focus gives the depth.
    std::optional<Vec3> point = camera().isParallel() ? sight_.meets(camera().focus(), sight_.direction) : std::nullopt;
    if (point)
        point->z = z;
    return point;
}

std::optional<Snap> Snapper::bareGround() const {
    const Ground land = ground();
    std::optional<Vec3> point = land.terrain() == nullptr ? rawOnLevel(0) : std::nullopt;
    if (land.terrain() != nullptr)
        if (const double distance = land.castRay(sight_.origin, sight_.direction); distance < infinity)
            point = sight_.at(distance);
    if (!point)
        return std::nullopt;
    Snap snap = onGrid(*point);
    snap.point = land.standingPlace(snap.point);
    return snap;
}

std::optional<Snap> Snapper::onGround() const {
    std::optional<Snap> snap = feature();
    if (!snap || (!camera().looksDown() && snap->point.z - ground().heightAt(snap->point) >= 0.5))
        return bareGround();
    snap->point = ground().standingPlace(snap->point);
    return snap;
}

std::optional<Snap> Snapper::inSpace() const {
    if (std::optional<Snap> snap = feature())
        return snap;
    const Picture* picture = viewport_.picture();
    const std::optional<ScenePick> picked =
        picture != nullptr ? picture->index->pickSurface(sight_, ignored_) : std::nullopt;
    if (!picked || viewport_.bodyOf(*picked).isGround() || ground().buries(picked->point))
        return bareGround();
    // Round in plan, and come down onto the same surface again if it is still there.
    const Vec3 round = onGrid(picked->point).point;
    const double room = 2 * length(round - picked->point) + 0.01;
    const std::optional<ScenePick> below = picture->index->pickSurface({round + up * room, -up}, ignored_);
    const bool isThere = below && below->body == picked->body && below->distance < 2 * room;
    return Snap{isThere ? below->point : picked->point, Snap::Kind::Surface, viewport_.bodyOf(*picked).object.name()};
}

std::optional<Snap> Snapper::onLevel(double z) const {
    // Far above the plane, a feature would throw the point a long way from the pointer.
    if (std::optional<Snap> snap = feature(); snap && (camera().looksDown() || std::abs(snap->point.z - z) < 0.5)) {
        snap->point.z = z;
        return snap;
    }
    const std::optional<Vec3> point = rawOnLevel(z);
    return point ? std::optional(onGrid(*point)) : std::nullopt;
}

double Snapper::riseSince(const QPointF& start, const Vec3& through) const {
    if (camera().looksDown())
        return (start.y() - pointer_.position.y()) * camera().metresPerPixel(through);
    const Vec3 facing = normalized(inPlan(camera().eyeFrame().z));
    const std::optional<Vec3> before = camera().sightThrough(start).meets(through, facing);
    const std::optional<Vec3> now = sight_.meets(through, facing);
    return before && now ? now->z - before->z : 0;
}

void paintSnap(Annotations& annotations, const Snap& snap) {
    const std::optional<QPointF> seen = annotations.camera().project(snap.point);
    if (!seen)
        return;
    QPainter& painter = annotations.painter();
    painter.setBrush(Qt::NoBrush);
    for (const QPen& pen : {QPen(annotations.colours().plate, 4), QPen(annotations.colours().accent, 2)}) {
        painter.setPen(pen);
        if (snap.kind == Snap::Kind::Corner || snap.kind == Snap::Kind::TracedEnd) {
            painter.drawRect(QRectF(*seen - QPointF(6, 6), QSizeF(12, 12)));
        } else if (snap.isOnFeature() || snap.kind == Snap::Kind::TracedLine) {
            painter.drawEllipse(*seen, 6, 6);
        } else {
            painter.drawLine(*seen - QPointF(6, 0), *seen + QPointF(6, 0));
            painter.drawLine(*seen - QPointF(0, 6), *seen + QPointF(0, 6));
        }
    }
}

} // namespace fulmen
