#include "ui/render/actors.h"
#include "ui/render/camera.h"

#include <vtkProperty.h>

namespace fulmen {
namespace {

/// In logical pixels. On a shape that is narrower than the second, an outline would hide the colours.
constexpr double outlineWidth = 1.2;
constexpr double narrowestOutlined = 7;

/// Silhouettes are found anew for each frame, so a scene with more smooth edges goes without.
constexpr std::size_t mostSmoothEdges = 60'000;

/// The middle one of its three sizes, so that a slab is wide and a pole is not.
double widthOf(const Box& box) {
    std::array sizes{box.size().x, box.size().y, box.size().z};
    std::ranges::sort(sizes);
    return sizes[1];
}

} // namespace

void liftTowardsEye(vtkActor& actor, const Camera& camera, const Vec3& origin, double pixels) {
    const Frame eye = camera.eyeFrame();
    const double metres = pixels * camera.metresPerPixel(camera.focus());
    // In perspective, shrinking about the eye leaves every point in its place on the screen.
    const double part = camera.isParallel() ? 0 : metres / camera.distance();
    const Vec3 shift = camera.isParallel() ? eye.z * metres : (eye.origin - origin) * part;
    actor.SetScale(1 - part);
    actor.SetPosition(shift.x, shift.y, shift.z);
}

OutlineActors::OutlineActors() {
    for (vtkActor* actor : actors()) {
        actor->GetProperty()->SetLighting(false);
        actor->GetProperty()->SetColor(0.16, 0.18, 0.22);
        setData(*actor, polyDataOf(std::vector<Segment>{}, {}));
    }
}

void OutlineActors::show(const Picture& picture, bool hasColours, const Vec3& origin) {
    if (std::exchange(index_, picture.index) == picture.index && hasColours == hasColours_ && origin == origin_)
        return;
    hasColours_ = hasColours;
    origin_ = origin;
    outlined_.reset();
}

std::vector<const ElementOutline*> OutlineActors::largeEnough(const Camera& camera) const {
    std::vector<const ElementOutline*> outlines;
    for (const ElementOutline& outline : index_->outlines()) {
        const Element& element = index_->scene().bodies[outline.body].shape.elements[outline.element];
        // A blade is far narrower than its bounds, and its map is mostly on its edges.
        const bool isBlade = element.part.starts_with("blade ");
        const double width = isBlade ? length(outline.bounds.size()) / 25 : widthOf(outline.bounds);
        if (!(isBlade && hasColours_) && width > narrowestOutlined * camera.metresPerPixel(outline.bounds.centre()))
            outlines.push_back(&outline);
    }
    return outlines;
}

void OutlineActors::prepare(const Camera& camera, double pixelRatio) {
    if (!index_)
        return;
    const std::vector<const ElementOutline*> outlines = largeEnough(camera);
    if (outlined_ != outlines) {
        outlined_ = outlines;
        smooth_.clear();
        std::vector<Segment> sharp;
        for (const ElementOutline* outline : outlines)
            for (const MeshEdge& edge : outline->edges)
                edge.isSharp ? sharp.push_back(edge.ends) : smooth_.push_back(&edge);
        smooth_.resize(smooth_.size() <= mostSmoothEdges ? smooth_.size() : 0);
        replaceData(*creases_, polyDataOf(sharp, origin_));
    }
    const Frame eye = camera.eyeFrame();
    std::vector<Segment> rims;
    for (const MeshEdge* edge : smooth_)
        if (edge->shows(camera.isParallel() ? eye.z : eye.origin - edge->ends[0]))
            rims.push_back(edge->ends);
    replaceData(*silhouettes_, polyDataOf(rims, origin_));
    for (vtkActor* actor : actors()) {
        actor->GetProperty()->SetLineWidth(static_cast<float>(outlineWidth * pixelRatio));
        liftTowardsEye(*actor, camera, origin_, 2);
    }
}

} // namespace fulmen
