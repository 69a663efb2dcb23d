#include "core/zones/object_lines.h"

#include "core/base/numerics.h"
#include "core/geometry/wide_tree.h"
#include "core/scene/types/building.h"

namespace fulmen {
namespace {

/// Tells which parts of lines lie behind faces, in a view's coordinates.
class Occluder {
public:
    Occluder(const std::vector<Polyline>& faces, double step)
        : origin_(faces.empty() ? Vec3{} : faces[0][0]), step_(step), tree_(mapped(faces, [&](const Polyline& face) {
              return Primitive::triangle(face[0] - origin_, face[1] - origin_, face[2] - origin_);
          })) {}

    /// Returns what is seen of the lines, and adds the rest to `hidden`.
    std::vector<Polyline> sortOut(const std::vector<Polyline>& lines, std::vector<Polyline>& hidden) const {
        std::vector<Polyline> seen;
        for (const Polyline& line : lines)
            for (std::size_t i = 1; i < line.size(); ++i)
                split(line[i - 1], line[i], seen, hidden);
        return seen;
    }

private:
    /// The ray starts clear of the faces that the line lies on, and beside the seams between triangles.
    bool hides(const Vec3& point) const {
        constexpr Vec3 clearance{1.3e-4, 0.7e-4, 0.03};
        return !tree_.primitives().empty() && tree_.castRay(point - origin_ + clearance, up).primitive != Hit::nothing;
    }

    void split(const Vec3& from, const Vec3& to, std::vector<Polyline>& seen, std::vector<Polyline>& hidden) const {
        constexpr double mostSteps = 2000;
        const int steps = static_cast<int>(std::clamp(std::ceil(length(inPlan(to - from)) / step_), 1.0, mostSteps));
        bool isHidden = hides(mix(from, to, 0.5 / steps));
        Vec3 start = from;
        for (int i = 1; i < steps; ++i) {
            const auto changes = [&](double fraction) { return hides(mix(from, to, fraction)) != isHidden; };
            if (!changes((i + 0.5) / steps))
                continue;
            const Vec3 end = mix(from, to, bisect((i - 0.5) / steps, (i + 0.5) / steps, 6, changes));
            (isHidden ? hidden : seen).push_back({std::exchange(start, end), end});
            isHidden = !isHidden;
        }
        (isHidden ? hidden : seen).push_back({start, to});
    }

    Vec3 origin_;
    double step_;
    WideTree tree_;
};

} // namespace

ObjectLines linesOf(const Body& body, const Frame& view) {
    const auto seen = [&](const Vec3& point) { return view.toLocal(point); };
    ObjectLines lines;
    // A roof's pieces may meet at T-junctions, which would pass for edges. Those of an outline roof do not.
    const bool hasPlan = view.z == up && !body.shape.roofLines.empty() && !hasOutlineRoof(body.object.values);
    for (const Polyline& line : hasPlan ? body.shape.roofLines : std::vector<Polyline>{})
        lines.edges.push_back(mapped(line, seen));
    for (const Element& element : body.shape.elements) {
        const bool isTerminal = element.role == Role::AirTermination;
        for (std::size_t i = 0; i < element.mesh.triangles.size(); ++i) {
            const auto [a, b, c] = element.mesh.corners(i);
            const Vec3 normal = cross(b - a, c - a);
            if (const double area = dot(normal, view.z); std::abs(area) > 1e-9 + 1e-6 * length(normal))
                lines.faces.push_back({seen(a), seen(area > 0 ? b : c), seen(area > 0 ? c : b)});
        }
        for (const auto& [from, to] :
             hasPlan && !isTerminal ? std::vector<Segment>{} : edgesToDraw(element.mesh, view.z))
            (isTerminal ? lines.metal : lines.edges).push_back({seen(from), seen(to)});
        for (const Capsule& capsule : element.capsules) {
            const Vec3 from = seen(capsule.from);
            const Vec3 to = seen(capsule.to);
            if (length(inPlan(to - from)) > 1e-3)
                (isTerminal ? lines.terminals : lines.edges).push_back({from, to});
            else if (isTerminal)
                lines.dots.push_back(to);
        }
    }
    return lines;
}

ObjectLines visibleLinesOf(const std::vector<const Body*>& bodies, const Frame& view, double step) {
    ObjectLines all;
    for (const Body* body : bodies) {
        const ObjectLines own = linesOf(*body, view);
        for (const auto part : {&ObjectLines::faces, &ObjectLines::edges, &ObjectLines::terminals, &ObjectLines::metal})
            extend(all.*part, own.*part);
        extend(all.dots, own.dots);
    }
    const Occluder occluder(all.faces, step);
    std::vector<Polyline> unseen;
    all.edges = occluder.sortOut(all.edges, unseen);
    all.metal = occluder.sortOut(all.metal, unseen);
    all.terminals = occluder.sortOut(all.terminals, all.hiddenTerminals);
    return all;
}

Box boundsIn(const Body& body, const Frame& view) {
    Box box;
    for (const Element& element : body.shape.elements) {
        for (const Vec3& vertex : element.mesh.vertices)
            box.add(view.toLocal(vertex));
        for (const Capsule& capsule : element.capsules)
            box.add(boundsOf({view.toLocal(capsule.from), view.toLocal(capsule.to)}));
    }
    return box;
}

} // namespace fulmen
