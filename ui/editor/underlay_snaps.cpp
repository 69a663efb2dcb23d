#include "core/underlays/underlay.h"
#include "ui/editor/snapper.h"
#include "ui/editor/viewport.h"

namespace fulmen {
namespace {

constexpr double tracedEndPixels = 9;
constexpr double tracedLinePixels = 6;

/// The end and the piece of a line that are nearest to a place, with their distances.
struct NearestOfLines {
    Vec3 end;
    double toEnd = infinity;
    Segment piece{};
    double along = 0; ///< As a part of the piece.
    double toPiece = infinity;
};

NearestOfLines nearestOfLines(const std::vector<Polyline>& lines, const Vec3& place) {
    NearestOfLines nearest;
    for (const Polyline& line : lines)
        for (std::size_t i = 0; i < line.size(); ++i) {
            if (const double distance = length(line[i] - place); distance < nearest.toEnd)
                std::tie(nearest.end, nearest.toEnd) = std::pair(line[i], distance);
            if (i == 0 || line[i] == line[i - 1])
                continue;
            const Vec3 span = line[i] - line[i - 1];
            const double along = std::clamp(dot(place - line[i - 1], span) / dot(span, span), 0.0, 1.0);
            if (const double distance = length(line[i - 1] + span * along - place); distance < nearest.toPiece)
                nearest = {nearest.end, nearest.toEnd, {line[i - 1], line[i]}, along, distance};
        }
    return nearest;
}

} // namespace

std::optional<Snap> Snapper::onUnderlays() const {
    std::optional<Snap> best;
    for (const ShownUnderlay& shown : viewport_.underlays().shown()) {
        if (shown.content->lines.empty())
            continue;
        const auto underlay = settingsFrom<Underlay>(shown.values);
        const Ground land = ground();
        const std::optional<Snap> bare = land.terrain() != nullptr ? bareGround() : std::nullopt;
        const std::optional<Vec3> pointed = sight_.meets(up * ((bare ? bare->point.z : 0) + underlay.height), up);
        if (!pointed)
            continue;
        const NearestOfLines nearest = nearestOfLines(shown.content->lines, underlay.inFile(*pointed));
        const double pixel = camera().metresPerPixel(*pointed) / underlay.scale;
        const bool isEnd = nearest.toEnd < tracedEndPixels * pixel;
        if (!isEnd && (nearest.toPiece > tracedLinePixels * pixel || best))
            continue;
        const Vec3 from = underlay.onSite(nearest.piece[0]);
        const Vec3 to = underlay.onSite(nearest.piece[1]);
        const double span = length(to - from);
        Vec3 point = isEnd ? underlay.onSite(nearest.end)
                           : mix(from, to, std::min(1.0, rounded(nearest.along * span, *pointed) / span));
        point = land.standingPlace(point) + up * underlay.height;
        const bool isOverAll = underlay.isOverRoofs && camera().isParallel() && camera().looksDown();
        if (isOverAll || !isCovered(point))
            best = landed({point + up * (isOverAll ? 2 * levelRange.max : 0),
                           isEnd ? Snap::Kind::TracedEnd : Snap::Kind::TracedLine});
    }
    return best;
}

Snap Snapper::landed(Snap snap) const {
    constexpr double aside = 0.002;
    const auto under = [&](const Vec3& offset) {
        std::optional<ScenePick> picked =
            viewport_.picture()->index->pickSurface({snap.point + offset + up * 0.05, -up}, ignored_);
        return picked && !viewport_.bodyOf(*picked).isGround() ? picked : std::nullopt;
    };
    const Vec3 onLand = ground().standingPlace(snap.point);
    std::optional<ScenePick> highest;
    double lowest = infinity;
    for (const Vec3& offset : {Vec3{1, 1, 0}, {1, -1, 0}, {-1, 1, 0}, {-1, -1, 0}}) {
        const std::optional<ScenePick> picked = under(offset * aside);
        lowest = std::min(lowest, picked ? picked->point.z : onLand.z);
        if (picked && (!highest || picked->point.z > highest->point.z))
            highest = picked;
    }
    if (!highest)
        return {onLand, snap.kind};
    // On the very edge of a roof, it is that edge.
    const bool isEdge = highest->point.z - lowest > 0.05;
    const ScenePick below = isEdge ? *highest : under({}).value_or(*highest);
    return {inPlan(snap.point) + up * below.point.z, isEdge ? Snap::Kind::Edge : snap.kind,
            viewport_.bodyOf(below).object.name()};
}

} // namespace fulmen
