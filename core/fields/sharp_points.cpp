#include "core/fields/conductors.h"
#include "core/scene/types/building.h"

namespace fulmen {
namespace {

/// For one element; the highest are kept.
constexpr std::size_t mostPoints = 48;

/// Lines that leave a point in all these directions fall away from it by more than about 9°.
constexpr double leastFall = 0.15;

constexpr double usualProbe = 0.02; ///< m

/// Of its radius: more than the facets of a round top stand out from its true apex.
constexpr double facetSwell = 0.001;

using Place = std::array<double, 3>;

/// The vertices from which every edge falls away.
void addCorners(const Skin& skin, std::vector<SharpPoint>& found) {
    std::map<Place, Polyline> edges;
    for (const Polyline& face : skin.faces)
        for (std::size_t i = 0; i < face.size(); ++i)
            for (const Vec3& other : {face[(i + 1) % face.size()], face[(i + face.size() - 1) % face.size()]}) {
                if (squaredLength(other - face[i]) < 1e-12)
                    continue;
                const Vec3 direction = normalized(other - face[i]);
                Polyline& known = edges[{face[i].x, face[i].y, face[i].z}];
                if (std::ranges::none_of(known, [&](const Vec3& each) { return dot(each, direction) > 0.9999; }))
                    known.push_back(direction);
            }
    for (const auto& [place, directions] : edges) {
        // Leaning away from the edge that falls least finds the axis of the narrowest cone about them all.
        Vec3 inward = directions.front();
        const auto flattest = [&] {
            return std::ranges::min(directions, {}, [&](const Vec3& d) { return dot(d, inward); });
        };
        for (int step = 0; step < 60; ++step)
            inward += flattest();
        if (directions.size() > 2 && dot(flattest(), inward) > leastFall * length(inward))
            found.push_back({skin.owner, {place[0], place[1], place[2]}, -normalized(inward)});
    }
}

/// The points that lie furthest up, and furthest up and out. They stand for rims, ridges and round shapes.
void addOutermost(const Owner& owner, const Polyline& points, double radius, std::vector<SharpPoint>& found) {
    const Vec3 middle = boundsOf(points).centre();
    for (const Vec3& lean : {Vec3{1, 1, 1}, Vec3{-1, 1, 1}, Vec3{-1, -1, 1}, Vec3{1, -1, 1}, up}) {
        const Vec3 outward = normalized(lean);
        const Vec3 point = std::ranges::max(points, {}, [&](const Vec3& each) {
            return dot(each, outward) + (lean == up ? 1e-6 * length(inPlan(each - middle)) : 0);
        });
        const Vec3 aside = inPlan(point - middle);
        const bool isOnARim = lean == up && radius == 0 && length(aside) > 0.01;
        const Vec3 away = isOnARim ? normalized(normalized(aside) + up) : outward;
        found.push_back({owner, point + away * radius, away});
    }
}

std::vector<SharpPoint> pointsOf(const Skin& skin) {
    std::vector<SharpPoint> found;
    if (skin.revolution && skin.revolution->hasRoundTop)
        return {{skin.owner, skin.revolution->topCentre() + up * skin.revolution->profile.back().x, up}};
    addCorners(skin, found);
    Polyline vertices;
    for (const Polyline& face : skin.faces)
        extend(vertices, face);
    addOutermost(skin.owner, vertices, 0, found);
    return found;
}

std::vector<SharpPoint> pointsOf(std::span<const Wire> wires) {
    std::vector<SharpPoint> found;
    Polyline ends;
    // A pair of receptors face away from each other.
    const Vec3 middle = (wires.front().capsule.from + wires.back().capsule.from) / 2;
    for (const auto& [owner, capsule, isFree, isPierced] : wires) {
        const Vec3 along = capsule.to - (capsule.from == capsule.to ? middle : capsule.from);
        const Vec3 axis = along == Vec3{} ? up : normalized(along);
        if (isFree[1])
            found.push_back({owner, capsule.to + axis * capsule.radius, axis});
        if (isFree[0] && capsule.from != capsule.to)
            found.push_back({owner, capsule.from - axis * capsule.radius, -axis});
        ends.insert(ends.end(), {capsule.from, capsule.to});
    }
    if (found.empty() || wires.size() > 2)
        addOutermost(wires.front().owner, ends, wires.front().capsule.radius, found);
    return found;
}

/// Keeps those that have air `probe` metres out, and are not close to an earlier one.
void addDistinct(const Conductors& conductors, const std::vector<SharpPoint>& candidates, std::vector<SharpPoint>& all,
                 double probe = usualProbe) {
    Box box;
    for (const SharpPoint& candidate : candidates)
        box.add(candidate.point);
    const double apart = std::clamp(0.1 * length(box.size()), 0.3, 1.5);
    std::vector<SharpPoint> kept;
    const auto keepHighest = [&] {
        std::ranges::stable_sort(kept, {}, [](const SharpPoint& each) { return -each.point.z; });
        kept.resize(std::min(kept.size(), mostPoints));
    };
    for (const SharpPoint& candidate : candidates) {
        const auto isClose = [&](const SharpPoint& other) { return length(other.point - candidate.point) < apart; };
        if (!conductors.ground().buries(candidate.point - up * 0.01) && std::ranges::none_of(kept, isClose) &&
            conductors.isInAir(candidate.point + candidate.outward * probe))
            kept.push_back(candidate);
        if (kept.size() > 4 * mostPoints)
            keepHighest();
    }
    keepHighest();
    extend(all, kept);
}

} // namespace

std::vector<SharpPoint> findSharpPoints(const Conductors& conductors, const Progress& progress) {
    std::vector<SharpPoint> all;
    for (const Skin& skin : conductors.skins()) {
        progress.throwIfCancelled();
        // Walls that go on into a coping have no corners of their own.
        if (hasCoping(conductors.scene().bodies[skin.owner.body].object.values) && skin.owner.element == 0)
            continue;
        const double radius = skin.revolution && skin.revolution->hasRoundTop ? skin.revolution->widestRadius() : 0;
        addDistinct(conductors, pointsOf(skin), all, std::max(usualProbe, facetSwell * radius));
    }
    const std::vector<Wire>& wires = conductors.wires();
    for (auto first = wires.begin(); first != wires.end();) {
        progress.throwIfCancelled();
        const auto last =
            std::find_if(first, wires.end(), [&](const Wire& wire) { return wire.owner != first->owner; });
        const Element& element = conductors.scene().bodies[first->owner.body].shape.elements[first->owner.element];
        std::vector<SharpPoint> found = pointsOf(std::span(first, last));
        // A down conductor lies inside its blade, and counts only where it ends bare. So does a lone receptor's stud.
        if (element.conducts == Conducts::WhenDry && first->capsule.from != first->capsule.to)
            found.resize(std::prev(last)->isFree[1] ? 1 : 0);
        addDistinct(conductors, found, all);
        first = last;
    }
    // Of equals the one to the north and east comes first, so that a slice through it hides nothing.
    std::ranges::stable_sort(all, std::greater{}, [](const SharpPoint& each) {
        return std::array{std::round(each.point.z * 1e4), std::round(each.point.y * 1e4), each.point.x};
    });
    return all;
}

} // namespace fulmen
