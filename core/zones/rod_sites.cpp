#include "core/zones/rod_sites.h"

#include "core/geometry/perimeter.h"
#include "core/scene/live_parts.h"

#include <set>

namespace fulmen {
namespace {

bool refusesRods(const Values& object) {
    return object.flag("no_rods") || isLive(object);
}

constexpr double usualCount = 1400;
constexpr std::size_t mostCandidates = 3000;

/// Steeper faces are walls.
constexpr double leastNormalZ = 0.2;

constexpr int spansEachWay = 49;
constexpr std::size_t mostSpans = 600;

// In metres. Fulmen's own choices.
constexpr Range spanRange{3, 200};
constexpr double wireClearance = 0.5;
constexpr double endStep = 0.5;
constexpr int mostEndSteps = 40;

constexpr int mostInARow = 24;
constexpr double mostUnevenCell = 2.1;

Vec3 toMillimetres(const Vec3& point) {
    return {std::round(1000 * point.x) / 1000, std::round(1000 * point.y) / 1000, std::round(1000 * point.z) / 1000};
}

/// From 0 to 1; one alone stands in the middle.
Numbers evenFractions(int count) {
    Numbers fractions;
    for (int i = 0; i < count; ++i)
        fractions.push_back(count == 1 ? 0.5 : static_cast<double>(i) / (count - 1));
    return fractions;
}

/// A number of steps that halves, thirds and so on fall on.
Numbers fractionsOf(double width, double spacing) {
    const double steps = std::max(2.0, width / spacing);
    const double multiple = steps > 10 ? 12 : steps > 5 ? 6 : 2;
    return evenFractions(static_cast<int>(multiple * std::round(steps / multiple)) + 1);
}

Box boundsInAxesOf(const Body& other, const Body& body) {
    const Frame frame = placement(other.object.values);
    Box box;
    for (const Element& element : body.shape.elements) {
        for (const Vec3& vertex : element.mesh.vertices)
            box.add(frame.toLocal(vertex));
        for (const Capsule& capsule : element.capsules)
            box.add(boundsOf({frame.toLocal(capsule.from), frame.toLocal(capsule.to)}));
    }
    return box;
}

Box boundsInOwnAxes(const Body& body) {
    return boundsInAxesOf(body, body);
}

/// The surfaces of the markings, or else of the objects that take no rods.
WideTree noGoTree(const Scene& scene, const Vec3& origin, bool ofMarkings) {
    std::vector<Primitive> primitives;
    for (const Body& body : scene.bodies)
        if (refusesRods(body.object.values) && (ofMarkings ? body.object.isMarking() : body.hasShare()))
            for (const Element& element : body.shape.elements)
                element.addPrimitives(origin, primitives);
    return WideTree(std::move(primitives));
}

bool isNearInPlan(const WideTree& tree, const Vec3& place, double distance) {
    return !tree.primitives().empty() &&
           tree.drop(inPlan(place), distance, {tree.bounds().min.z - 1}).primitive != Hit::nothing;
}

RodLayout thinned(const RodLayout& sites, std::size_t most) {
    RodLayout fewer;
    for (std::size_t i = 0; i < std::min(sites.size(), most); ++i)
        fewer.push_back(sites[i * sites.size() / std::min(sites.size(), most)]);
    return fewer;
}

} // namespace

RodSites::RodSites(const Scene& scene, const Surface& surface, std::vector<std::size_t> hosts,
                   const RodRequest& request)
    : scene_(scene), surface_(surface), hosts_(std::move(hosts)), roofs_(hosts_), places_(request.places),
      withWires_(request.wires), clearance_(request.clearance), gap_(request.gap), area_(mapped(request.area, toPoint)),
      noGoObjects_(noGoTree(scene, surface.origin, false)), noGoAreas_(noGoTree(scene, surface.origin, true)) {
    std::erase_if(roofs_, [&](std::size_t host) {
        const Values& values = scene.bodies[host].object.values;
        return refusesRods(values) || !values.has("position");
    });
    if (area_.size() == 1)
        throw InputError("an area needs two corners or more. Add one, or remove it.");
    if (area_.size() == 2)
        area_ = {area_[0], {area_[1].x, area_[0].y, 0}, area_[1], {area_[0].x, area_[1].y, 0}};
}

bool RodSites::isAllowed(const Vec3& place) const {
    if (isNearInPlan(noGoObjects_, place - surface_.origin, gap_) ||
        isNearInPlan(noGoAreas_, place - surface_.origin, 1e-3))
        return false;
    for (std::size_t i = 0; i < area_.size(); ++i)
        if (length(nearestOnSegment(inPlan(place), area_[i], area_[(i + 1) % area_.size()]) - inPlan(place)) < 1e-3)
            return true;
    return area_.empty() || encloses(area_, place);
}

/// A place on an edge is tried a hair to each side of it.
std::optional<RodFoot> RodSites::onRoof(const Vec3& place) const {
    const double sky = surface_.tree.bounds().max.z + 1;
    Hit first;
    for (int side = 0; side < 7; ++side)
        first = std::ranges::min(
            first,
            surface_.tree.castRay(
                inPlan(place - surface_.origin) + Frame{}.turned(up, 10 + side * 360.0 / 7).x * 1e-4 + up * sky, -up),
            {}, &Hit::extent);
    if (first.primitive == Hit::nothing || !isAllowed(place))
        return std::nullopt;
    const auto index = static_cast<std::size_t>(first.primitive);
    const Vec3 foot = toMillimetres(inPlan(place) + up * (surface_.origin.z + sky - first.extent));
    const std::size_t body = surface_.elements[surface_.links[index].element].body;
    if (!isAmong(body, roofs_) || std::abs(surface_.tree.primitives()[index].normal.z) < leastNormalZ ||
        scene_.ground.buries(foot))
        return std::nullopt;
    return RodFoot{foot, &scene_.bodies[body]};
}

std::optional<RodFoot> RodSites::onOpenGround(const Vec3& place) const {
    if (!isAllowed(place) || isNearInPlan(surface_.tree, place - surface_.origin, clearance_ - 1e-3))
        return std::nullopt;
    return RodFoot{toMillimetres(scene_.ground.standingPlace(place))};
}

bool RodSites::isClear(const Polyline& wire) const {
    for (std::size_t i = 1; i < wire.size(); ++i) {
        const int steps = 1 + static_cast<int>(length(wire[i] - wire[i - 1]) / wireClearance);
        for (int step = 0; step <= steps; ++step)
            if (const Vec3 point = mix(wire[i - 1], wire[i], 1.0 * step / steps);
                scene_.ground.buries(point - up * wireClearance) ||
                surface_.tree.drop(inPlan(point - surface_.origin), wireClearance, {point.z - surface_.origin.z})
                        .primitive != Hit::nothing)
                return false;
    }
    return true;
}

void RodSites::addGrid(const Body& host, const Numbers& alongX, const Numbers& alongY, RodLayout& sites) const {
    const Frame frame = placement(host.object.values);
    const Box box = boundsInOwnAxes(host);
    for (const double y : alongY)
        for (const double x : alongX)
            if (const auto foot = onRoof(frame.point(box.min + Vec3{x * box.size().x, y * box.size().y, 0})))
                sites.push_back({*foot});
}

void RodSites::addEdges(const Body& host, double spacing, RodLayout& sites) const {
    std::vector<Segment> edges;
    for (const Polyline& line : host.shape.roofLines)
        for (std::size_t i = 1; i < line.size(); ++i)
            edges.push_back({line[i - 1], line[i]});
    for (const Element& element : host.shape.elements)
        if (host.shape.roofLines.empty())
            extend(edges, edgesToDraw(element.mesh));
    for (const auto& [from, to] : edges) {
        const double width = length(inPlan(to - from));
        for (const double fraction : width > spacing ? fractionsOf(width, spacing) : Numbers{0, 1})
            if (const std::optional<RodFoot> foot = onRoof(mix(from, to, fraction)))
                sites.push_back({*foot});
    }
}

/// Straight across the box, along each of the host's axes. An end that may not stand at the box's side moves in on a
/// roof, and out on the ground.
void RodSites::addSpans(const Body& host, const Box& box, bool onGround, RodLayout& sites) const {
    const Frame frame = placement(host.object.values);
    const auto endFrom = [&](const Vec3& side, const Vec3& outwards) {
        std::optional<RodFoot> foot;
        for (int step = 0; step < mostEndSteps && !foot; ++step)
            foot = onGround ? onOpenGround(frame.point(side + outwards * (step * endStep)))
                            : onRoof(frame.point(side - outwards * (step * endStep)));
        return foot;
    };
    for (const Vec3& along : {east, north}) {
        const Vec3 run = along * dot(along, box.size());
        for (const double fraction : evenFractions(spansEachWay)) {
            const Vec3 start = box.min + (inPlan(box.size()) - run) * fraction;
            const std::optional<RodFoot> foot = endFrom(start, -along);
            const std::optional<RodFoot> far = endFrom(start + run, along);
            if (foot && far && spanRange.holds(dot(far->place - foot->place, frame.direction(along))))
                sites.push_back({*foot, far});
        }
    }
}

RodLayout RodSites::onGround() const {
    Box box;
    for (const std::size_t host : hosts_)
        box.add(scene_.bodies[host].bounds.grown(clearance_));
    for (const Vec3& corner : area_)
        box.add(corner);
    const Vec3 size = box.size();
    const double spacing = std::sqrt(size.x * size.y / (2 * usualCount));
    RodLayout sites;
    for (const double y : fractionsOf(size.y, spacing))
        for (const double x : fractionsOf(size.x, spacing))
            if (const std::optional<RodFoot> foot = onOpenGround(box.min + Vec3{x * size.x, y * size.y, 0}))
                sites.push_back({*foot});
    sites = thinned(sites, mostCandidates);
    if (!withWires_)
        return sites;
    // Over each structure on the ground, and over all in the axes of the first.
    RodLayout spans;
    const Body& first = scene_.bodies[hosts_.front()];
    Box all;
    for (const std::size_t host : hosts_) {
        const Body& body = scene_.bodies[host];
        all.add(boundsInAxesOf(first, body));
        if (hosts_.size() > 1 && body.object.host().empty())
            addSpans(body, boundsInOwnAxes(body).grown(clearance_), true, spans);
    }
    addSpans(first, all.grown(clearance_), true, spans);
    extend(sites, thinned(spans, mostSpans));
    return sites;
}

RodLayout RodSites::onRoofs() const {
    double area = 0;
    for (const std::size_t host : roofs_) {
        const Vec3 size = boundsInOwnAxes(scene_.bodies[host]).size();
        area += size.x * size.y;
    }
    const double spacing = std::max(0.1, std::sqrt(area / usualCount));
    RodLayout sites;
    RodLayout spans;
    for (const std::size_t index : roofs_) {
        const Body& host = scene_.bodies[index];
        addEdges(host, spacing, sites);
        if (const Vec3 size = boundsInOwnAxes(host).size(); places_ != RodPlaces::Edges)
            addGrid(host, fractionsOf(size.x, spacing), fractionsOf(size.y, spacing), sites);
        if (withWires_)
            addSpans(host, boundsInOwnAxes(host), false, spans);
    }
    std::set<std::pair<double, double>> seen;
    std::erase_if(sites,
                  [&](const RodSite& site) { return !seen.emplace(site.foot.place.x, site.foot.place.y).second; });
    sites = thinned(sites, mostCandidates);
    extend(sites, thinned(spans, mostSpans));
    return sites;
}

std::vector<RodLayout> RodSites::regularGrids(std::size_t mostRods) const {
    std::vector<RodLayout> grids;
    if (places_ == RodPlaces::Edges || places_ == RodPlaces::Ground || roofs_.size() != 1)
        return grids;
    const Body& host = scene_.bodies[roofs_.front()];
    const Vec3 size = boundsInOwnAxes(host).size();
    for (int columns = 1; columns <= mostInARow; ++columns)
        for (int rows = 1; rows <= mostInARow; ++rows) {
            const double unevenness = (size.x / columns) / (size.y / rows);
            if (static_cast<std::size_t>(columns) * static_cast<std::size_t>(rows) <= mostRods &&
                (std::min(columns, rows) < 3 || std::max(unevenness, 1 / unevenness) < mostUnevenCell))
                addGrid(host, evenFractions(columns), evenFractions(rows), grids.emplace_back());
        }
    std::erase_if(grids, [](const RodLayout& grid) { return grid.empty(); });
    std::ranges::stable_sort(grids, {}, &RodLayout::size);
    return grids;
}

} // namespace fulmen
