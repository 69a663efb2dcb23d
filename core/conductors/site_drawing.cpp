#include "core/conductors/site_drawing.h"

#include "core/report/client_words.h"
#include "core/zones/drawn_site.h"

#include <fmt/format.h>

namespace fulmen {

std::vector<const Body*> drawnBodies(const Scene& scene, const Paper& paper,
                                     const std::function<bool(const Body&)>& passes) {
    std::vector<const Body*> bodies;
    for (const Body& body : scene.bodies)
        if (!body.isGround() && !body.isLeftOut() && (!body.hidden || paper.sheet != nullptr) && passes(body))
            bodies.push_back(&body);
    return bodies;
}

ViewExtent extentAround(const std::vector<const Body*>& bodies, const Frame& view, double margin) {
    Box box;
    for (const Body* body : bodies)
        if (!body->object.values.flag("neighbour"))
            box.add(boundsIn(*body, view));
    box = box.isEmpty() ? Box{{}, {}}.grown(10) : Box{inPlan(box.min), inPlan(box.max)};
    const Box wanted = box.grown(margin + 0.03 * length(box.size()) + 0.5);
    return {wanted, wanted, box};
}

ObjectLines drawStructures(Draughtsman& draughtsman, const std::vector<const Body*>& bodies, const Frame& view,
                           bool isFilled) {
    const ZonePens pens;
    std::vector<const Body*> struck = bodies;
    std::erase_if(struck, [](const Body* body) { return body->object.isFitting(); });
    ObjectLines lines = visibleLinesOf(struck, view, draughtsman.metres(0.5));
    if (isFilled)
        draughtsman.add(pens.structureFill, lines.faces);
    draughtsman.add(pens.structure, lines.edges);
    draughtsman.add(pens.metal, lines.metal);
    for (const std::vector<Polyline>* each : {&lines.terminals, &lines.metal, &lines.edges})
        draughtsman.keepClear(*each);
    return lines;
}

void nameBodies(Draughtsman& draughtsman, const std::vector<const Body*>& bodies) {
    for (const Body* body : bodies)
        if (body->hasShare() && body->shape.triangleCount() > 0)
            draughtsman.name({inPlan(body->bounds.min), inPlan(body->bounds.max)}, body->name());
}

std::vector<Polyline> barLinesOf(const Body& body, const Frame& view) {
    std::vector<Polyline> lines;
    for (const Element& element : body.shape.elements)
        for (const Capsule& bar : element.capsules)
            lines.push_back({view.toLocal(bar.from), view.toLocal(bar.to)});
    return lines;
}

SheetText checkedText(std::string title, std::string note, const std::string& verdict, bool isGood,
                      const Texts& warnings) {
    return {std::move(title), std::move(note), {}, verdict, isGood, {}, warningNotes(mapped(warnings, forClient))};
}

} // namespace fulmen
