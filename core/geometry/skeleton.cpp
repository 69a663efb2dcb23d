#include "core/geometry/skeleton.h"

#include "core/geometry/polygon.h"

#include <map>
#include <numeric>
#include <set>

// The sides move from one event to the next. Events are not told apart by kind, since on drawn outlines many happen at
// once. Instead the whole front is mended after each: corners that meet are joined, sides are split where a corner
// touches them, sides that lie on each other vanish, and what is left is linked up again.

namespace fulmen {
namespace {

/// In metres: how near counts as meeting. An outline that is too close to call at one of them is clear at another.
constexpr std::array meetingDistances{2e-5, 1e-7, 3e-4, 1e-9, 1e-3};

double turnAt(const Vec3& before, const Vec3& corner, const Vec3& after) {
    return cross(corner - before, after - corner).z;
}

class Front {
public:
    Front(const std::vector<Polyline>& rings, double tolerance) : tolerance_(tolerance) {
        for (const Polyline& ring : rings) {
            const std::size_t first = corners_.size();
            for (std::size_t i = 0; i < ring.size(); ++i) {
                const std::size_t next = (i + 1) % ring.size();
                corners_.push_back(
                    {ring[i], first + i, first + (i + ring.size() - 1) % ring.size(), first + i, first + next});
                skeleton_.nodes.push_back(ring[i]);
                skeleton_.faces.push_back({cross(up, normalized(ring[next] - ring[i])), {first + i, first + next}});
            }
        }
        borders_.resize(corners_.size());
    }

    std::optional<Skeleton> sweep(double reach) {
        for (std::size_t events = 0; !corners_.empty() && moved_ < reach; ++events) {
            const Polyline velocities = mapped(corners_, [&](const Corner& corner) { return velocityOf(corner); });
            const double step = std::min(nextEvent(velocities), reach - moved_);
            if (!std::isfinite(step) || events > 10 * borders_.size())
                return std::nullopt;
            moved_ = step < reach - moved_ ? moved_ + step : reach;
            for (std::size_t i = 0; i < corners_.size(); ++i)
                corners_[i].place += velocities[i] * step;
            if (!mend(moved_ >= reach))
                return std::nullopt;
        }
        keepRest();
        return closeFaces() ? std::optional(std::move(skeleton_)) : std::nullopt;
    }

private:
    /// Each is also the start of a side, which runs to the next.
    struct Corner {
        Vec3 place;
        std::size_t node; ///< Where it set out.
        std::size_t faceBefore;
        std::size_t face;
        std::size_t next;
    };

    struct Spot {
        Vec3 place{};
        std::vector<std::size_t> corners{};
        bool isEvent = false;
        std::size_t node = 0;
    };

    /// Of a side, between two spots.
    struct Piece {
        std::size_t from;
        std::size_t to;
        std::size_t face;
    };

    const Vec3& inwardOf(std::size_t face) const { return skeleton_.faces[face].inward; }
    Vec3 headingOf(std::size_t face) const { return cross(inwardOf(face), up); }

    Vec3 velocityOf(const Corner& corner) const {
        const Vec3 both = inwardOf(corner.faceBefore) + inwardOf(corner.face);
        return both * (2 / std::max(squaredLength(both), 1e-30));
    }

    double nextEvent(const Polyline& velocities) const {
        double soonest = infinity;
        for (std::size_t i = 0; i < corners_.size(); ++i) {
            const Corner& corner = corners_[i];
            const Vec3 heading = headingOf(corner.face);
            if (const double shrinking = dot(velocities[i] - velocities[corner.next], heading); shrinking > 0)
                soonest = std::min(soonest,
                                   std::max(0.0, dot(corners_[corner.next].place - corner.place, heading)) / shrinking);
            const bool isReflex = cross(inwardOf(corner.faceBefore), inwardOf(corner.face)).z < 1e-9;
            for (std::size_t side = 0; isReflex && side < corners_.size(); ++side)
                soonest = std::min(soonest, timeToHit(i, side, velocities));
        }
        return soonest;
    }

    double timeToHit(std::size_t corner, std::size_t side, const Polyline& velocities) const {
        const Corner& start = corners_[side];
        const Vec3& place = corners_[corner].place;
        const double gap = dot(place - start.place, inwardOf(start.face));
        const double closing = 1 - dot(velocities[corner], inwardOf(start.face));
        if (gap < 0 || closing < 1e-12 || place == start.place || place == corners_[start.next].place)
            return infinity;
        const double time = gap / closing;
        const auto along = [&](std::size_t i) {
            return dot(corners_[i].place + velocities[i] * time, headingOf(start.face));
        };
        const double slack = tolerance_ / 2;
        return along(corner) > along(side) - slack && along(corner) < along(start.next) + slack ? time : infinity;
    }

    std::vector<Spot> gatherSpots() const {
        std::vector<std::size_t> leader(corners_.size());
        std::iota(leader.begin(), leader.end(), 0);
        for (std::size_t i = 0; i < corners_.size(); ++i)
            for (std::size_t j = 0; j < i; ++j)
                if (squaredLength(corners_[i].place - corners_[j].place) < tolerance_ * tolerance_)
                    std::ranges::replace(leader, std::size_t{leader[i]}, std::size_t{leader[j]});
        std::vector<Spot> spots(corners_.size());
        for (std::size_t i = 0; i < corners_.size(); ++i)
            spots[leader[i]].corners.push_back(i);
        std::erase_if(spots, [](const Spot& spot) { return spot.corners.empty(); });
        for (Spot& spot : spots) {
            for (const std::size_t corner : spot.corners)
                spot.place += corners_[corner].place / static_cast<double>(spot.corners.size());
            spot.isEvent = spot.corners.size() > 1;
        }
        return spots;
    }

    std::vector<Piece> splitSides(std::vector<Spot>& spots) const {
        std::vector<std::size_t> spotOf(corners_.size());
        for (std::size_t i = 0; i < spots.size(); ++i)
            for (const std::size_t corner : spots[i].corners)
                spotOf[corner] = i;
        std::vector<Piece> pieces;
        for (std::size_t side = 0; side < corners_.size(); ++side) {
            const Piece whole{spotOf[side], spotOf[corners_[side].next], corners_[side].face};
            if (whole.from == whole.to)
                continue;
            const Segment ends{spots[whole.from].place, spots[whole.to].place};
            std::vector<std::size_t> stops;
            for (std::size_t i = 0; i < spots.size(); ++i)
                if (i != whole.from && i != whole.to &&
                    squaredLength(nearestOnSegment(spots[i].place, ends[0], ends[1]) - spots[i].place) <
                        tolerance_ * tolerance_)
                    spots[stops.emplace_back(i)].isEvent = true;
            std::ranges::sort(stops, {}, [&](std::size_t i) { return dot(spots[i].place, ends[1] - ends[0]); });
            stops.push_back(whole.to);
            for (std::size_t i = 0; i < stops.size(); ++i)
                pieces.push_back({i == 0 ? whole.from : stops[i - 1], stops[i], whole.face});
        }
        return pieces;
    }

    /// Takes out the pieces that have met head on, and returns them.
    static std::vector<Piece> takeRidges(std::vector<Piece>& pieces, std::vector<Spot>& spots) {
        std::vector<Piece> left;
        std::vector<Piece> ridges;
        for (const Piece& piece : pieces) {
            const auto opposite = std::ranges::find_if(
                left, [&](const Piece& other) { return other.from == piece.to && other.to == piece.from; });
            if (opposite == left.end()) {
                left.push_back(piece);
                continue;
            }
            spots[piece.from].isEvent = spots[piece.to].isEvent = true;
            ridges.insert(ridges.end(), {piece, *opposite});
            left.erase(opposite);
        }
        pieces = std::move(left);
        return ridges;
    }

    void addBorder(std::size_t face, std::size_t from, std::size_t to) {
        if (from != to && std::erase(borders_[face], std::pair(to, from)) == 0)
            borders_[face].emplace_back(from, to);
    }

    /// Ends the paths of the spot's corners in one node.
    void addNode(Spot& spot) {
        const Vec3 place = spot.place + up * moved_;
        spot.node = skeleton_.nodes.size();
        for (const std::size_t corner : spot.corners)
            if (length(skeleton_.nodes[corners_[corner].node] - place) < 2 * tolerance_)
                spot.node = corners_[corner].node;
        if (spot.node == skeleton_.nodes.size())
            skeleton_.nodes.push_back(place);
        for (const std::size_t corner : spot.corners) {
            addBorder(corners_[corner].faceBefore, corners_[corner].node, spot.node);
            addBorder(corners_[corner].face, spot.node, corners_[corner].node);
        }
    }

    /// Each piece goes on by the sharpest turn to the left. Returns false if two would go on the same way.
    bool link(const std::vector<Piece>& pieces, const std::vector<Spot>& spots) {
        const std::size_t none = borders_.size();
        corners_ = mapped(pieces, [&](const Piece& piece) {
            return Corner{spots[piece.from].place, spots[piece.from].node, none, piece.face, 0};
        });
        for (std::size_t i = 0; i < pieces.size(); ++i) {
            const Vec3 heading = headingOf(pieces[i].face);
            double sharpest = -infinity;
            for (std::size_t j = 0; j < pieces.size(); ++j) {
                if (pieces[j].from != pieces[i].to)
                    continue;
                const Vec3 onward = headingOf(pieces[j].face);
                if (const double turn = std::atan2(cross(heading, onward).z, dot(heading, onward)); turn > sharpest) {
                    sharpest = turn;
                    corners_[i].next = j;
                }
            }
            if (std::exchange(corners_[corners_[i].next].faceBefore, pieces[i].face) != none)
                return false;
        }
        return true;
    }

    bool mend(bool isLast) {
        if (!std::ranges::all_of(corners_, [](const Corner& corner) { return length(corner.place) < 1e9; }))
            return false;
        std::vector<Spot> spots = gatherSpots();
        std::vector<Piece> pieces = splitSides(spots);
        const std::vector<Piece> ridges = takeRidges(pieces, spots);
        for (Spot& spot : spots)
            if (spot.isEvent || isLast)
                addNode(spot);
            else
                spot.node = corners_[spot.corners.front()].node;
        for (const Piece& ridge : ridges)
            addBorder(ridge.face, spots[ridge.to].node, spots[ridge.from].node);
        return link(pieces, spots);
    }

    void keepRest() {
        std::vector<bool> isKept(corners_.size());
        for (std::size_t first = 0; first < corners_.size(); ++first) {
            Polyline ring;
            for (std::size_t i = first; !isKept[i]; i = corners_[i].next) {
                isKept[i] = true;
                ring.push_back(inPlan(skeleton_.nodes[corners_[i].node]));
                addBorder(corners_[i].face, corners_[corners_[i].next].node, corners_[i].node);
            }
            if (!ring.empty())
                skeleton_.rest.push_back(std::move(ring));
        }
    }

    /// Returns false unless each face's borders make one ring.
    bool closeFaces() {
        for (std::size_t face = 0; face < borders_.size(); ++face) {
            std::vector<std::size_t>& ring = skeleton_.faces[face].ring;
            const std::map<std::size_t, std::size_t> onward(borders_[face].begin(), borders_[face].end());
            for (std::size_t i = 0; i < borders_[face].size(); ++i) {
                const auto next = onward.find(ring.back());
                if (next == onward.end() || ring.back() == ring.front())
                    return false;
                ring.push_back(next->second);
            }
            if (ring.back() != ring.front() || ring.size() < 4)
                return false;
            ring.pop_back();
        }
        return true;
    }

    double tolerance_;
    double moved_ = 0;
    std::vector<Corner> corners_;
    std::vector<std::vector<std::pair<std::size_t, std::size_t>>> borders_; ///< Of each face, without its side.
    Skeleton skeleton_;
};

double planAreaOf(const std::vector<Polyline>& rings) {
    return sumOf(rings, [](const Polyline& ring) { return areaVector(ring).z; });
}

/// The faces share their borders, so they cover the footprint once if no triangle of them is turned over, and no two
/// run along an edge the same way.
bool isSound(const Skeleton& skeleton, const std::vector<Polyline>& rings, double tolerance) {
    double covered = sumOf(convexPieces(skeleton.rest), [](const Polyline& piece) { return areaVector(piece).z; });
    std::set<std::array<double, 4>> edges;
    for (const Skeleton::Face& face : skeleton.faces) {
        const Polyline corners = skeleton.cornersOf(face);
        for (const Vec3& corner : corners)
            if (std::abs(dot(corner - corners.front(), face.inward) - corner.z) > 5 * tolerance + 1e-7)
                return false;
        Mesh mesh;
        addPlanPolygon(mesh, corners);
        for (std::size_t i = 0; i < mesh.triangles.size(); ++i) {
            const auto [a, b, c] = mesh.corners(i);
            covered += std::abs(turnAt(a, b, c)) / 2;
            for (const auto& [from, to] : {Segment{a, b}, Segment{b, c}, Segment{c, a}})
                if (!edges.insert({from.x, from.y, to.x, to.y}).second)
                    return false;
        }
    }
    return std::abs(covered - planAreaOf(rings)) < 1e-9 * planAreaOf(rings);
}

/// How well shaped the triangle at a corner is; below 0 if it cannot be cut off.
double earQuality(const Polyline& ring, std::size_t i) {
    const Vec3 a = inPlan(ring[(i + ring.size() - 1) % ring.size()]);
    const Vec3 b = inPlan(ring[i]);
    const Vec3 c = inPlan(ring[(i + 1) % ring.size()]);
    const double size = squaredLength(b - a) + squaredLength(c - b) + squaredLength(a - c);
    const double slack = 1e-12 * size;
    if (turnAt(a, b, c) <= slack)
        return -1;
    for (std::size_t k = 2; k + 1 < ring.size(); ++k)
        if (const Vec3 other = inPlan(ring[(i + k) % ring.size()]);
            turnAt(a, b, other) > -slack && turnAt(b, c, other) > -slack && turnAt(c, a, other) > -slack)
            return -1;
    return turnAt(a, b, c) / size;
}

} // namespace

std::vector<Polyline> withInsideOnLeft(std::vector<Polyline> rings) {
    constexpr double straight = 2e-6;
    for (Polyline& ring : rings) {
        if ((areaVector(ring).z > 0) != (&ring == &rings.front()))
            std::ranges::reverse(ring);
        for (std::size_t i = ring.size(); i-- > 0 && ring.size() > 3;) {
            const Vec3& before = ring[(i + ring.size() - 1) % ring.size()];
            if (length(nearestOnSegment(ring[i], before, ring[(i + 1) % ring.size()]) - ring[i]) < straight)
                ring.erase(ring.begin() + static_cast<std::ptrdiff_t>(i));
        }
    }
    return rings;
}

std::optional<Skeleton> straightSkeleton(const std::vector<Polyline>& rings, double reach) {
    const Vec3 origin = rings.front().front();
    const auto moveAll = [](Polyline& points, const Vec3& shift) {
        for (Vec3& point : points)
            point += shift;
    };
    std::vector<Polyline> local = withInsideOnLeft(rings);
    for (Polyline& ring : local)
        moveAll(ring, -origin);
    for (const double tolerance : meetingDistances)
        if (std::optional<Skeleton> skeleton = Front(local, tolerance).sweep(reach);
            skeleton && isSound(*skeleton, local, tolerance)) {
            moveAll(skeleton->nodes, origin);
            for (Polyline& ring : skeleton->rest)
                moveAll(ring, origin);
            return skeleton;
        }
    return std::nullopt;
}

void addPlanPolygon(Mesh& mesh, Polyline corners) {
    while (corners.size() > 3) {
        std::size_t ear = 0;
        double best = -infinity;
        for (std::size_t i = 0; i < corners.size(); ++i)
            if (const double quality = earQuality(corners, i); quality > best) {
                best = quality;
                ear = i;
            }
        const std::size_t count = corners.size();
        mesh.addConvexPolygon({corners[(ear + count - 1) % count], corners[ear], corners[(ear + 1) % count]});
        corners.erase(corners.begin() + static_cast<std::ptrdiff_t>(ear));
    }
    mesh.addConvexPolygon(corners);
}

} // namespace fulmen
