#include "core/zones/mesh_method.h"

#include "core/geometry/wide_tree.h"
#include "core/scene/placement.h"

namespace fulmen {
namespace {

/// In metres: how far aside of an edge its conductor may run, and how far apart an edge is tried. Fulmen's assumptions.
constexpr double edgeSlack = 0.5;
constexpr double edgeStep = 1;

/// What is lower above the ground, in metres, is no roof.
constexpr double lowestRoof = 1;

/// Steeper edges are those of walls.
constexpr double steepestRoofSine = 0.98;

template <class Test>
bool isAnywhereAlong(const Vec3& from, const Vec3& to, const Test& test) {
    const int steps = 1 + static_cast<int>(length(to - from) / edgeStep);
    for (int i = 0; i < steps; ++i)
        if (test(mix(from, to, (i + 0.5) / steps)))
            return true;
    return false;
}

/// A mesh follows the eaves of a drawn building. A model has none, so its grid may miss a roof or only cross it.
std::set<std::string> partsWithBareEdges(const Body& host, const std::vector<const Body*>& meshes, const Ground& ground,
                                         const Progress& progress) {
    const Vec3 origin = host.bounds.centre();
    std::vector<Primitive> wires;
    double reach = 0;
    for (const Body* mesh : meshes) {
        reach = std::max(reach, mesh->object.values.number("height") + edgeSlack);
        mesh->shape.elements.front().addPrimitives(origin, wires);
    }
    Mesh skin;
    std::vector<Primitive> faces;
    for (const Element& element : host.shape.elements) {
        skin.append(element.mesh);
        element.addPrimitives(origin, faces);
    }
    const WideTree wireTree(std::move(wires));
    const WideTree skinTree(std::move(faces));
    // A ball that comes down on a roof's edge stops there. Where a roof meets a wall, or indoors, it stops higher.
    const auto isBare = [&](const Vec3& point) {
        constexpr double ball = 0.05;
        const Vec3 local = point - origin;
        return point.z > ground.heightAt(point) + lowestRoof &&
               wireTree.nearest(local, {reach}).primitive == Hit::nothing &&
               skinTree.drop(inPlan(local), ball, {local.z + edgeSlack}).primitive == Hit::nothing;
    };
    // Faces of one flat roof may meet at a T-junction, which passes for an edge.
    const auto isSeam = [&](const Vec3& point, const Vec3& along) {
        const Vec3 aside = cross(up, normalized(inPlan(along))) * 0.05;
        const auto drop = [&](const Vec3& place) { return skinTree.castRay(place - origin + up, -up).extent - 1; };
        return std::abs(drop(point + aside) + drop(point - aside)) < 0.002;
    };
    std::set<std::array<double, 3>> bareEnds;
    for (const Segment& edge : edgesToDraw(skin)) {
        progress.throwIfCancelled();
        const auto& [from, to] = edge;
        const auto isBareEdge = [&](const Vec3& point) { return isBare(point) && !isSeam(point, edge[1] - edge[0]); };
        if (std::abs(to.z - from.z) < steepestRoofSine * length(to - from) && isAnywhereAlong(from, to, isBareEdge))
            bareEnds.insert({{from.x, from.y, from.z}, {to.x, to.y, to.z}});
    }
    const auto endsBareEdge = [&](const Vec3& vertex) { return bareEnds.contains({vertex.x, vertex.y, vertex.z}); };
    std::set<std::string> parts;
    for (const Element& element : host.shape.elements)
        if (!element.capsules.empty() || std::ranges::any_of(element.mesh.vertices, endsBareEdge))
            parts.insert(element.part.empty() ? host.name() : element.part);
    return parts;
}

/// The longer side of a roof that has a conductor or a metal coping along every edge and ridge; else infinite.
double enclosedWidth(const Scene& scene, const Body& body) {
    const Frame frame = placement(body.object.values);
    const Box near = body.bounds.grown(edgeSlack);
    std::vector<Primitive> conductors;
    for (const Body& other : scene.bodies)
        if (other.bounds.overlaps(near) && other.hasShare() && other.object.type->key != "rod")
            for (const Element& element : other.shape.elements)
                if (element.role == Role::AirTermination)
                    element.addPrimitives(frame.origin, conductors);
    if (conductors.empty())
        return infinity;
    const WideTree tree(std::move(conductors));
    // A conductor under the edge, such as the mesh of a lower roof, does not protect it.
    const auto isBare = [&](const Vec3& point) {
        const Vec3 local = point - frame.origin;
        return tree.nearest(local, {edgeSlack}).primitive == Hit::nothing ||
               tree.drop(inPlan(local), edgeSlack, {local.z + edgeSlack - 0.01}).primitive == Hit::nothing;
    };
    Box box;
    for (const Polyline& line : body.shape.roofLines)
        for (std::size_t i = 1; i < line.size(); ++i) {
            if (isAnywhereAlong(line[i - 1], line[i], isBare))
                return infinity;
            box.add(boundsOf({frame.toLocal(line[i - 1]), frame.toLocal(line[i])}));
        }
    return std::max(box.size().x, box.size().y) - 1e-6;
}

} // namespace

std::multimap<std::string, const Body*> meshesOf(const Scene& scene) {
    std::multimap<std::string, const Body*> meshes;
    for (const Body& body : scene.bodies)
        if (body.hasShare() && body.object.type->key == "roof-mesh" &&
            roleOf(body.object.values) == Role::AirTermination)
            meshes.emplace(body.object.host(), &body);
    return meshes;
}

MeshCover meshCoverOf(const Scene& scene, const Body& body, const std::multimap<std::string, const Body*>& meshes,
                      const Progress& progress) {
    std::vector<const Body*> own;
    MeshCover cover;
    for (auto [mesh, end] = meshes.equal_range(body.name()); mesh != end; ++mesh) {
        cover.hasMesh = true;
        cover.width = std::min(cover.width, own.emplace_back(mesh->second)->object.values.number("spacing"));
    }
    const Values& values = body.object.values;
    if (body.shape.roofLines.empty() && cover.hasMesh)
        cover.bareParts = partsWithBareEdges(body, own, scene.ground, progress);
    else if (!body.shape.roofLines.empty() && (methodOf(values) == Method::Mesh || !partsWithMethods(values).empty()))
        cover.width = std::min(cover.width, enclosedWidth(scene, body));
    return cover;
}

} // namespace fulmen
