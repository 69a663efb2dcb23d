#include "core/drawings/draughtsman.h"
#include "core/scene/types/building.h"
#include "core/zones/zone_drawings.h"

namespace fulmen {

std::string nameWithHeight(const Body& body) {
    return body.name() + " (" + lengthLabel(body.height, 1) + ')';
}

ObjectLines linesOf(const Body& body, const Frame& view) {
    const auto seen = [&](const Vec3& point) { return inPlan(view.toLocal(point)); };
    ObjectLines lines;
    // A roof's pieces may meet at T-junctions, which would pass for edges. Those of an outline roof do not.
    const bool hasPlan = view.z == up && !body.shape.roofLines.empty() && !hasOutlineRoof(body.object.values);
    for (const Polyline& line : hasPlan ? body.shape.roofLines : std::vector<Polyline>{})
        std::ranges::transform(line, std::back_inserter(lines.edges.emplace_back()), seen);
    for (const Element& element : body.shape.elements) {
        const bool isTerminal = element.role == Role::AirTermination;
        std::vector<Polyline>& edges = isTerminal ? lines.terminals : lines.edges;
        for (std::size_t i = 0; i < element.mesh.triangles.size(); ++i) {
            const auto [a, b, c] = element.mesh.corners(i);
            if (const double area = dot(cross(b - a, c - a), view.z); std::abs(area) > 1e-9)
                lines.faces.push_back({seen(a), seen(area > 0 ? b : c), seen(area > 0 ? c : b)});
        }
        for (const auto& [from, to] : hasPlan ? std::vector<Segment>{} : edgesToDraw(element.mesh, view.z))
            edges.push_back({seen(from), seen(to)});
        for (const Capsule& capsule : element.capsules) {
            const Vec3 from = seen(capsule.from);
            const Vec3 to = seen(capsule.to);
            if (length(to - from) > 1e-3)
                edges.push_back({from, to});
            else if (isTerminal)
                lines.dots.push_back(to);
        }
    }
    return lines;
}

} // namespace fulmen
