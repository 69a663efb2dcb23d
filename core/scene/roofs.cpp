#include "core/scene/roofs.h"

#include "core/base/text.h"
#include "core/geometry/plan_outline.h"
#include "core/geometry/wide_tree.h"
#include "core/scene/grounding.h"
#include "core/scene/placement.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

constexpr std::size_t mostRoofTriangles = 20'000;

/// Finds a model's roof lines by the heights just to each side of its creases.
class RoofTracer {
public:
    explicit RoofTracer(const Shape& shape) : origin_(shape.bounds().centre()), foot_(shape.bounds().min.z) {
        std::vector<Primitive> faces;
        for (const Element& element : shape.elements) {
            skin_.append(element.mesh);
            element.addPrimitives(origin_, faces);
        }
        tree_ = WideTree(std::move(faces));
    }

    RoofLines trace() const {
        RoofLines lines;
        for (const Segment& crease : edgesToDraw(skin_))
            if (const Vec3 run = crease[1] - crease[0]; length(inPlan(run)) > std::max(aside, length(run) / 5))
                follow(crease, lines);
        return {joinedInLine(lines.edges), joinedInLine(lines.ridges)};
    }

private:
    // In metres.
    static constexpr double aside = 0.05;
    static constexpr double stride = 0.25;
    static constexpr double leastDrop = 0.3;  ///< Beside an edge.
    static constexpr double leastFold = 0.01; ///< The two drops beside a ridge, together.
    static constexpr double lowestRoof = 1;

    double heightOver(const Vec3& point) const {
        const double sky = tree_.bounds().max.z + 1;
        return origin_.z + sky - tree_.castRay(inPlan(point - origin_) + up * sky, -up).extent - point.z;
    }

    /// The list to which a point of a crease belongs; null if it is indoors, in a valley or at the foot of a wall.
    std::vector<Segment>* listFor(const Vec3& point, const Vec3& across, RoofLines& lines) const {
        const auto [low, high] = std::minmax({heightOver(point + across), heightOver(point - across)});
        if (high > leastDrop / 2 || point.z < foot_ + lowestRoof || (high < -leastDrop && heightOver(point) > aside))
            return nullptr;
        if (low < -leastDrop)
            return &lines.edges;
        return low + high < -leastFold && low > high - leastDrop / 2 ? &lines.ridges : nullptr;
    }

    void follow(const Segment& crease, RoofLines& lines) const {
        const auto& [from, to] = crease;
        const Vec3 across = cross(up, normalized(inPlan(to - from))) * aside;
        const int steps = std::max(1, static_cast<int>(length(to - from) / stride));
        const std::vector<Segment>* last = nullptr;
        for (int i = 0; i < steps; ++i) {
            std::vector<Segment>* list = listFor(mix(from, to, (i + 0.5) / steps), across, lines);
            if (list != nullptr && list != last)
                list->push_back({mix(from, to, 1.0 * i / steps), {}});
            if (list != nullptr)
                list->back()[1] = mix(from, to, (i + 1.0) / steps);
            last = list;
        }
    }

    Vec3 origin_;
    double foot_;
    Mesh skin_;
    WideTree tree_{{}};
};

RoofLines roofLinesOf(const Values& host, const Shape& shape) {
    if (host.has("roof"))
        return buildingRoofLines(host);
    if (!host.has("only_parts"))
        return {segmentsOf(shape.roofLines)};
    if (shape.triangleCount() > mostRoofTriangles)
        throw InputError(fmt::format("{} has more than {} triangles, which is too many to find its roofs' edges. Make "
                                     "one of its buildings the subject, or draw a wire.",
                                     inQuotes(host.text("name")), mostRoofTriangles));
    return RoofTracer(shape).trace();
}

bool isSolarArray(const Body& body) {
    return body.object.type->key == "solar-array";
}

} // namespace

std::vector<Segment> conductorLines(const Values& host, const Shape& shape, const std::string& along) {
    const RoofLines roof = roofLinesOf(host, shape);
    const std::string name = inQuotes(host.text("name"));
    if (joinedInLine(roof.edges).empty())
        throw InputError(name + " has no roof with an edge. Choose a building, a tank or a model.");
    if (along == "ridge" && roof.ridges.empty())
        throw InputError(name + " has no ridge. Run the conductor along its edge, or give it a pitched roof.");
    std::vector<Segment> lines = along == "ridge" ? std::vector<Segment>{} : roof.edges;
    if (along != "edge")
        extend(lines, roof.ridges);
    // The sides of a small tank's rim would pass for one line.
    return host.has("top_radius") ? lines : joinedInLine(lines);
}

std::vector<Segment> tracedRoofLines(const Values& host, const Shape& shape) {
    if (!host.isGiven("only_parts") || host.texts("only_parts").empty() || shape.triangleCount() > mostRoofTriangles)
        return {};
    RoofLines roof = RoofTracer(shape).trace();
    extend(roof.edges, roof.ridges);
    return roof.edges;
}

double wallDirectionDeg(const Body& host) {
    const Values& values = host.object.values;
    if (values.has("roof"))
        return mainDirectionDeg(buildingRoofLines(values).edges);
    const std::vector<Segment> traced = tracedRoofLines(values, host.shape);
    return mainDirectionDeg(traced.empty() ? std::vector<Segment>{{Vec3{}, placement(values).x}} : traced);
}

const Body* coverOfPanels(const Body& array, const Scene& scene) {
    constexpr double slack = 0.02;
    constexpr std::size_t mostTried = 120;
    if (!isSolarArray(array) || !array.hasShare())
        return nullptr;
    const Mesh& rows = array.shape.elements.front().mesh;
    Polyline points;
    for (std::size_t i = 0; i < rows.triangles.size(); i += 1 + 3 * rows.triangles.size() / mostTried) {
        const auto [a, b, c] = rows.corners(i);
        for (const Vec3& point : {a, b, c, mix(a, c, 0.5)})
            points.push_back(point + normalized(array.bounds.centre() - point + up * slack) * slack + up * slack);
    }
    if (std::ranges::any_of(points, [&](const Vec3& point) { return scene.ground.buries(point); }))
        return scene.groundBody();
    for (const Body& other : scene.bodies) {
        const auto hides = [&](const Vec3& point) {
            return other.bounds.contains(point) && topAt(other.shape, point) > point.z;
        };
        if (other.hasShare() && other.bounds.overlaps(array.bounds) && isSolid(other) &&
            std::ranges::any_of(points, hides))
            return &other;
    }
    return nullptr;
}

Texts roofAssumptions(const Scene& scene) {
    Texts coped;
    bool hasPanels = false;
    for (const Body& body : scene.bodies) {
        if (body.hasShare() && hasCoping(body.object.values))
            coped.push_back(body.name());
        hasPanels = hasPanels || (body.hasShare() && isSolarArray(body));
    }
    Texts lines;
    if (!coped.empty())
        lines.push_back("The metal coping of " + someOf(coped, 3) +
                        " counts as a natural air termination. IEC 62305-3 allows that if its lengths are durably "
                        "joined to each other and to down conductors, it has no insulating cladding, and it is at "
                        "least 0.5 mm of steel or copper, 0.65 mm of aluminium or 0.7 mm of zinc. Where it must not be "
                        "punctured, it needs 4 mm of steel, 5 mm of copper or 7 mm of aluminium. These conditions are "
                        "from memory, and are not checked.");
    if (hasPanels)
        lines.emplace_back("Each row of solar panels is one thin sheet, without its supports. The separation "
                           "distance between panels and air terminations is not checked.");
    return lines;
}

} // namespace fulmen
