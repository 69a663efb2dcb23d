#include "ui/render/actors.h"
#include "ui/render/camera.h"

#include <vtkCellArray.h>
#include <vtkFloatArray.h>
#include <vtkLookupTable.h>
#include <vtkPointData.h>
#include <vtkProperty.h>

namespace fulmen {
namespace {

/// In logical pixels.
constexpr double coreWidth = 2;
constexpr double casingWidth = 4.4;
constexpr double tipSize = 4;

/// Enough that a roof that is seen at a low angle does not swallow the lower half of a wire on it.
constexpr double liftPixels = 7;

/// Each cell is a dot or a line, by the number of its points.
vtkSmartPointer<vtkPolyData> cellsOf(const std::vector<ConductorActors::Point>& points, int pointsToACell,
                                     const Vec3& origin, bool isCasing) {
    const vtkNew<vtkPoints> places;
    const vtkNew<vtkFloatArray> values;
    const vtkNew<vtkCellArray> cells;
    for (const auto& [place, value, casing] : points) {
        if (places->GetNumberOfPoints() % pointsToACell == 0)
            cells->InsertNextCell(pointsToACell);
        cells->InsertCellPoint(places->InsertNextPoint(place.x - origin.x, place.y - origin.y, place.z - origin.z));
        values->InsertNextTuple1(isCasing ? casing : value);
    }
    auto data = vtkSmartPointer<vtkPolyData>::New();
    data->SetPoints(places);
    data->GetPointData()->SetScalars(values);
    pointsToACell == 1 ? data->SetVerts(cells) : data->SetLines(cells);
    return data;
}

} // namespace

bool isConductor(const Body& body, const Element& element) {
    const std::string& type = body.object.type->key;
    if (element.capsules.empty() || type == "lattice-tower" || type == "gantry" || element.part == "towers" ||
        element.part.starts_with("blade "))
        return false;
    return element.role == Role::AirTermination || type == "wire" || type == "rod" || type == "line" ||
           body.object.isFitting();
}

ConductorActors::ConductorActors(vtkLookupTable* colours, vtkLookupTable* contrasts) {
    for (vtkActor* actor : actors()) {
        vtkPolyDataMapper& mapper = setData(*actor, cellsOf({}, 1, {}, false));
        mapper.SetLookupTable(actor == cores_ || actor == tips_ ? colours : contrasts);
        mapper.UseLookupTableScalarRangeOn();
        mapper.InterpolateScalarsBeforeMappingOn();
        actor->GetProperty()->SetLighting(false);
    }
    makeDotsRound(*tips_);
    makeDotsRound(*tipCasings_);
}

void ConductorActors::clear() {
    ends_.clear();
    radii_.clear();
    tipPoints_.clear();
}

void ConductorActors::add(const DisplayPiece& piece, const Element& element,
                          const std::function<double(std::size_t)>& valueAt) {
    const bool hasTubes = element.mesh.triangles.empty() && !piece.mesh.triangles.empty();
    const double radius = hasTubes ? std::ranges::min(element.capsules, {}, &Capsule::radius).radius : 0;
    const std::size_t first = ends_.size();
    for (const auto& line : piece.lines) {
        for (const std::uint32_t end : line)
            ends_.push_back({piece.mesh.vertices[end], valueAt(end), valueAt(end)});
        radii_.push_back(radius);
    }
    // A mesh or a wire would look broken if its casing changed along it, so all of it has that of its lowest place.
    double lowest = infinity;
    for (std::size_t i = first; i < ends_.size() && element.capsules.size() > 1; ++i)
        lowest = ends_[i].value >= 0 ? std::min(lowest, ends_[i].value) : lowest;
    for (std::size_t i = first; i < ends_.size() && lowest < infinity; ++i)
        ends_[i].casing = lowest;
    // Seen from above or from afar, a rod has no length.
    if (element.capsules.size() == 1 && !piece.lines.empty())
        tipPoints_.push_back(ends_.back());
}

void ConductorActors::show(const Vec3& origin) {
    origin_ = origin;
    for (vtkActor* actor : {cores_.Get(), casings_.Get()})
        replaceData(*actor, cellsOf(ends_, 2, origin, actor == casings_));
    for (vtkActor* actor : {tips_.Get(), tipCasings_.Get()})
        replaceData(*actor, cellsOf(tipPoints_, 1, origin, actor == tipCasings_));
}

/// From close by a conductor is a tube that hides its own line, so the casing goes along the tube's sides.
std::vector<ConductorActors::Point> ConductorActors::sidesOfTubes(const Camera& camera) const {
    const Frame eye = camera.eyeFrame();
    const double pixel = camera.metresPerPixel(camera.focus());
    std::vector<Point> sides;
    for (std::size_t i = 0; i < radii_.size(); ++i) {
        const Point& from = ends_[2 * i];
        const Point& to = ends_[2 * i + 1];
        const Vec3 sight = camera.isParallel() ? eye.z * camera.distance() : eye.origin - from.place;
        const Vec3 across = cross(to.place - from.place, sight);
        if (radii_[i] < 0.5 * casingWidth * pixel * length(sight) / camera.distance() || squaredLength(across) == 0)
            continue;
        for (const double sense : {-1.0, 1.0})
            for (const Point& end : {from, to})
                sides.push_back({end.place + normalized(across) * (sense * radii_[i]), end.value, end.casing});
    }
    return sides;
}

void ConductorActors::prepare(const Camera& camera, double pixelRatio) {
    replaceData(*sides_, cellsOf(sidesOfTubes(camera), 2, origin_, true));
    const std::array widths{1.5, casingWidth, coreWidth, tipSize + casingWidth - coreWidth, tipSize};
    for (std::size_t i = 0; i < widths.size(); ++i) {
        vtkActor& actor = *actors()[i];
        actor.GetProperty()->SetLineWidth(static_cast<float>(widths[i] * pixelRatio));
        actor.GetProperty()->SetPointSize(static_cast<float>(widths[i] * pixelRatio));
        liftTowardsEye(actor, camera, origin_, liftPixels + 1.5 * static_cast<double>(i) - 3);
    }
}

} // namespace fulmen
