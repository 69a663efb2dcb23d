#include "core/scene/outlines.h"

namespace fulmen {

std::vector<ElementOutline> outlinesOf(const Scene& scene, std::size_t mostTriangles) {
    std::vector<std::pair<std::size_t, std::size_t>> bySize;
    for (std::size_t i = 0; i < scene.bodies.size(); ++i)
        if (const Body& body = scene.bodies[i]; body.hasShare() && !body.hidden)
            bySize.emplace_back(body.shape.triangleCount(), i);
    std::ranges::sort(bySize);
    std::vector<ElementOutline> outlines;
    std::size_t spent = 0;
    for (const auto& [triangles, body] : bySize) {
        spent += triangles;
        const std::vector<Element>& elements = scene.bodies[body].shape.elements;
        for (std::size_t i = 0; i < elements.size() && spent <= mostTriangles; ++i)
            if (const Mesh& mesh = elements[i].mesh; !mesh.triangles.empty())
                outlines.push_back({body, i, boundsOf(mesh.vertices), edgesOf(mesh)});
    }
    return outlines;
}

} // namespace fulmen
