#include "core/fields/field_picture.h"
#include "ui/render/actors.h"

#include <vtkFloatArray.h>
#include <vtkLookupTable.h>
#include <vtkPointData.h>
#include <vtkProperty.h>

namespace fulmen {

SliceActors::SliceActors(vtkLookupTable* table) : table_(table) {
    for (vtkActor* actor : actors()) {
        actor->GetProperty()->SetLighting(false);
        actor->VisibilityOff();
    }
    plane_->GetProperty()->SetOpacity(0.8);
    lines_->GetProperty()->SetColor(0.47, 0.52, 0.58);
}

void SliceActors::show(const Picture& picture, const std::optional<ColourScale>& scale, const Vec3& origin) {
    const bool isShown = scale && picture.field && !picture.field->slice.mesh.triangles.empty();
    for (vtkActor* actor : actors())
        actor->SetVisibility(static_cast<vtkTypeBool>(isShown));
    if (!isShown)
        return;
    const Slice& slice = picture.field->slice;
    const vtkNew<vtkFloatArray> positions;
    for (const FieldReading& reading : slice.readings)
        positions->InsertNextTuple1(scale->positionOf(length(reading.gradient)));
    const vtkSmartPointer<vtkPolyData> data = polyDataOf(slice.mesh, origin);
    data->GetPointData()->SetScalars(positions);
    vtkPolyDataMapper& mapper = setData(*plane_, data);
    mapper.SetLookupTable(table_);
    mapper.UseLookupTableScalarRangeOn();
    mapper.InterpolateScalarsBeforeMappingOn();
    setData(*lines_, polyDataOf(slice.equipotentials, origin));
}

void SliceActors::prepare(double pixelRatio, const Vec3& nearer) {
    lines_->GetProperty()->SetLineWidth(static_cast<float>(pixelRatio));
    plane_->SetPosition(-nearer.x, -nearer.y, -nearer.z);
    lines_->SetPosition(-nearer.x / 8, -nearer.y / 8, -nearer.z / 8);
}

} // namespace fulmen
