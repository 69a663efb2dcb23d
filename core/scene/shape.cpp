#include "core/scene/shape.h"

#include "core/base/error.h"
#include "core/geometry/primitive.h"

#include <fmt/format.h>

namespace fulmen {

void checkTriangleCount(std::size_t count) {
    if (count > mostPrimitives)
        throw InputError(fmt::format("it has more than {} triangles. Export it more coarsely.", mostPrimitives));
}

void Element::carry(const Frame& from, const Frame& to) {
    const auto carried = [&](const Vec3& point) { return to.point(from.toLocal(point)); };
    const auto turned = [&](const Vec3& axis) { return to.direction(from.directionToLocal(axis)); };
    std::ranges::transform(mesh.vertices, mesh.vertices.begin(), carried);
    for (std::vector<Capsule>* list : {&capsules, &dryStandIn})
        for (Capsule& capsule : *list)
            capsule = {carried(capsule.from), carried(capsule.to), capsule.radius};
    if (revolution) {
        Frame& frame = revolution->frame;
        frame = {carried(frame.origin), turned(frame.x), turned(frame.y), turned(frame.z)};
    }
}

Box Element::bounds() const {
    Box box = boundsOf(mesh.vertices);
    for (const Capsule& capsule : capsules) {
        box.add(Box{capsule.from, capsule.from}.grown(capsule.radius));
        box.add(Box{capsule.to, capsule.to}.grown(capsule.radius));
    }
    return box;
}

void Element::addPrimitives(const Vec3& origin, std::vector<Primitive>& primitives) const {
    for (const Capsule& capsule : capsules)
        primitives.push_back(Primitive::capsule(capsule.from - origin, capsule.to - origin, capsule.radius));
    for (std::size_t i = 0; i < mesh.triangles.size(); ++i)
        if (const auto [a, b, c] = mesh.corners(i); squaredLength(cross(b - a, c - a)) > 1e-18)
            primitives.push_back(Primitive::triangle(a - origin, b - origin, c - origin));
}

std::vector<std::string> Shape::parts() const {
    std::vector<std::string> names = mapped(elements, &Element::part);
    std::erase(names, "");
    return names;
}

Box Shape::bounds() const {
    Box box;
    for (const Element& element : elements)
        box.add(element.bounds());
    box.min.z = std::max(box.min.z, base);
    return box;
}

std::size_t Shape::triangleCount() const {
    std::size_t count = 0;
    for (const Element& element : elements)
        count += element.mesh.triangles.size();
    return count;
}

std::size_t Shape::capsuleCount() const {
    std::size_t count = 0;
    for (const Element& element : elements)
        count += element.capsules.size();
    return count;
}

} // namespace fulmen
