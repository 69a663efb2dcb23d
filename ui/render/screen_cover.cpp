#include "ui/render/screen_cover.h"

#include <QLineF>
#include <QtMath>

namespace fulmen {
namespace {

/// In logical pixels.
constexpr double cellSize = 8;

/// Beyond this, as along a line of many spans, only some of the pieces of wire are traced.
constexpr std::size_t mostTraced = 8000;

/// The part of the line that is within the rectangle, if any.
std::optional<QLineF> clipped(const QLineF& line, const QRectF& room) {
    Range part{0, 1};
    for (const auto& [start, step, low, high] : {std::array{line.x1(), line.dx(), room.left(), room.right()},
                                                 std::array{line.y1(), line.dy(), room.top(), room.bottom()}}) {
        if (step == 0 && (start < low || start > high))
            return std::nullopt;
        if (step == 0)
            continue;
        part.min = std::max(part.min, std::min((low - start) / step, (high - start) / step));
        part.max = std::min(part.max, std::max((low - start) / step, (high - start) / step));
    }
    return part.min <= part.max ? std::optional(QLineF(line.pointAt(part.min), line.pointAt(part.max))) : std::nullopt;
}

} // namespace

ScreenCover::Cell& ScreenCover::cellAt(int column, int row) {
    const int index = std::clamp(row, 0, rows_ - 1) * columns_ + std::clamp(column, 0, columns_ - 1);
    return cells_[static_cast<std::size_t>(index)];
}

void ScreenCover::trace(const Vec3& from, const Vec3& to, std::size_t body) {
    const std::optional<QPointF> start = camera_.project(from);
    const std::optional<QPointF> end = camera_.project(to);
    const std::optional<QLineF> line = start && end ? clipped({*start, *end}, {{}, camera_.size()}) : std::nullopt;
    if (!line)
        return;
    const int steps = 1 + qCeil(2 * line->length() / cellSize);
    for (int i = 0; i <= steps; ++i) {
        const QPointF place = line->pointAt(1.0 * i / steps) / cellSize;
        if (std::vector<std::size_t>& bodies = cellAt(qFloor(place.x()), qFloor(place.y())).bodies;
            bodies.empty() || bodies.back() != body)
            bodies.push_back(body);
    }
}

/// Lines of sight would pass by rods and wires, and by an object that is smaller than a cell.
void ScreenCover::traceThinParts() {
    columns_ = 1 + qFloor(camera_.size().width() / cellSize);
    rows_ = 1 + qFloor(camera_.size().height() / cellSize);
    cells_.resize(static_cast<std::size_t>(columns_) * static_cast<std::size_t>(rows_));
    const std::vector<Body>& bodies = index_.scene().bodies;
    std::size_t count = 0;
    for (const Body& body : bodies)
        count += body.shape.capsuleCount();
    for (std::size_t body = 0; body < bodies.size(); ++body) {
        const Box& bounds = bodies[body].bounds;
        if (bodies[body].hidden || bodies[body].isGround() || bounds.isEmpty())
            continue;
        if (length(inPlan(bounds.size())) < 2 * cellSize * camera_.metresPerPixel(bounds.centre()))
            trace(inPlan(bounds.centre()) + up * bounds.min.z, inPlan(bounds.centre()) + up * bounds.max.z, body);
        for (const Element& element : bodies[body].shape.elements)
            for (std::size_t i = 0; i < element.capsules.size(); i += 1 + count / mostTraced)
                trace(element.capsules[i].from, element.capsules[i].to, body);
    }
}

void ScreenCover::survey(int column, int row) {
    Cell& cell = cellAt(column, row);
    if (std::exchange(cell.isSurveyed, true))
        return;
    const std::optional<ScenePick> picked =
        index_.pickSurface(camera_.sightThrough(QPointF(column + 0.5, row + 0.5) * cellSize));
    if (picked && !index_.scene().bodies[picked->body].isGround())
        cell.bodies.push_back(picked->body);
}

bool ScreenCover::meets(const QRectF& rectangle, const std::vector<std::size_t>* bodies) {
    if (bodies != nullptr && bodies->empty())
        return false;
    if (cells_.empty())
        traceThinParts();
    const QRectF near = rectangle.adjusted(-cellSize / 2, -cellSize / 2, cellSize / 2, cellSize / 2);
    const auto counts = [&](std::size_t body) { return bodies == nullptr || isAmong(body, *bodies); };
    for (int row = qFloor(near.top() / cellSize); row <= qFloor(near.bottom() / cellSize); ++row)
        for (int column = qFloor(near.left() / cellSize); column <= qFloor(near.right() / cellSize); ++column) {
            survey(column, row);
            if (std::ranges::any_of(cellAt(column, row).bodies, counts))
                return true;
        }
    return false;
}

std::vector<std::size_t> ScreenCover::bodiesAt(const Vec3& place) const {
    constexpr double slack = 0.05;
    const std::vector<Body>& bodies = index_.scene().bodies;
    std::vector<std::size_t> found;
    for (std::size_t i = 0; i < bodies.size(); ++i)
        if (!bodies[i].isGround() && bodies[i].bounds.grown(slack).contains(place))
            found.push_back(i);
    return found;
}

} // namespace fulmen
