#include "ui/render/annotations.h"

#include "ui/render/blade_lines.h"

namespace fulmen {
namespace {

constexpr double ringRadius = 5;

bool crosses(const QLineF& line, const QRectF& box) {
    return box.contains(line.p1()) || box.contains(line.p2()) ||
           line.intersects({box.topLeft(), box.bottomRight()}) == QLineF::BoundedIntersection ||
           line.intersects({box.topRight(), box.bottomLeft()}) == QLineF::BoundedIntersection;
}

/// From the point to the plate's nearest corner or side: the nearest first, and above before below.
std::vector<QPointF> offsetsWithin(double reach) {
    std::vector<QPointF> offsets;
    for (int away = 15; away <= reach; away += 7 + away / 10)
        for (const QPointF& side :
             {QPointF(0.7, -0.7), QPointF(-0.7, -0.7), QPointF(0, -1), QPointF(0.35, -0.94), QPointF(-0.35, -0.94),
              QPointF(1, 0), QPointF(-1, 0), QPointF(0.7, 0.7), QPointF(-0.7, 0.7), QPointF(0, 1)})
            offsets.push_back(side * away);
    return offsets;
}

QRectF plateAt(const QPointF& point, const QPointF& offset, const QSizeF& size) {
    const auto partBefore = [](double away) { return away < 0 ? 1 : away > 0 ? 0 : 0.5; };
    return {point + offset - QPointF(partBefore(offset.x()) * size.width(), partBefore(offset.y()) * size.height()),
            size};
}

} // namespace

void Annotations::keepOffObjects(const Picture& picture) {
    cover_.emplace(*picture.index, camera_);
    for (const auto& [hub, end] : turbineLimbsOf(picture.scene()))
        if (const auto from = camera_.project(hub), to = camera_.project(end); from && to)
            limbs_.emplace_back(*from, *to);
}

void Annotations::reserve(const Vec3& place, double pixels) {
    if (const std::optional<QPointF> point = camera_.project(place))
        reserved_.emplace_back(*point - QPointF(pixels, pixels), QSizeF(2 * pixels, 2 * pixels));
}

void Annotations::target(const Vec3& place) {
    constexpr double radius = 10;
    const std::optional<QPointF> point = camera_.project(place);
    if (!point)
        return;
    reserve(place, radius + 2);
    painter_.setBrush(Qt::NoBrush);
    for (const QPen& pen : {QPen(colours_.plate, 5), QPen(colours_.accent, 2.5)}) {
        painter_.setPen(pen);
        painter_.drawEllipse(*point, radius, radius);
    }
}

bool Annotations::hasRoomFor(const QRectF& plate, const QLineF& leader) const {
    constexpr double clearance = 4;
    const QRectF box = plate.adjusted(-2, -2, 2, 2);
    const QRectF wide = plate.adjusted(-clearance, -clearance, clearance, clearance);
    return QRectF({}, camera_.size()).contains(box) &&
           std::ranges::none_of(taken_,
                                [&](const QRectF& other) { return other.intersects(box) || crosses(leader, other); }) &&
           std::ranges::none_of(reserved_, [&](const QRectF& other) { return other.intersects(box); }) &&
           std::ranges::none_of(limbs_, [&](const QLineF& limb) { return crosses(limb, wide); }) &&
           std::ranges::none_of(leaders_, [&](const QLineF& other) {
               return crosses(other, box) || other.intersects(leader) == QLineF::BoundedIntersection;
           });
}

void Annotations::callout(const Vec3& place, const QString& text, bool isRinged, std::optional<std::size_t> body) {
    const std::optional<QPointF> point = camera_.project(place);
    if (!point || !QRectF({}, camera_.size()).contains(*point))
        return;
    const QSizeF size = plateSize(text);
    const auto tryWithin = [&](double reach, const std::vector<std::size_t>* avoided) {
        for (const QPointF& offset : offsetsWithin(reach)) {
            const QRectF box = plateAt(*point, offset, size);
            const QPointF along = offset / std::hypot(offset.x(), offset.y());
            const QLineF leader(*point + along * (isRinged ? ringRadius : 0), *point + offset + along * 2);
            if (hasRoomFor(box, leader) && !(cover_ && cover_->meets(box, avoided))) {
                drawLeader(*point, leader, isRinged);
                drawPlate(box, text);
                return true;
            }
        }
        return false;
    };
    const std::vector<std::size_t> none;
    const std::vector<std::size_t> named = body ? std::vector{*body} : cover_ ? cover_->bodiesAt(place) : none;
    const double height = camera_.size().height();
    // A finding is about its ringed spot, and is not lost when the object around that fills the view.
    if (!tryWithin(0.22 * height, nullptr) && !tryWithin(0.45 * height, &named) && isRinged)
        tryWithin(0.22 * height, &none);
}

/// Cased, since it crosses the map.
void Annotations::drawLeader(const QPointF& point, const QLineF& leader, bool isRinged) {
    QColor casing = colours_.plate;
    casing.setAlpha(150);
    for (const QPen& pen : {QPen(casing, isRinged ? 2.6 : 2), QPen(colours_.text, isRinged ? 1 : 0.7)}) {
        painter_.setPen(pen);
        painter_.setBrush(isRinged ? QBrush() : QBrush(colours_.text));
        painter_.drawEllipse(point, isRinged ? ringRadius : 1.0, isRinged ? ringRadius : 1.0);
        painter_.drawLine(leader);
    }
    leaders_.push_back(leader);
}

void Annotations::ringedCallouts(const std::vector<Mark>& marks, QString (*shown)(const std::string&)) {
    for (const Mark& mark : marks)
        reserve(mark.place, ringRadius);
    for (const auto& [place, text] : marks)
        callout(place, shown(text), true);
}

} // namespace fulmen
