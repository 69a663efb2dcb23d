#include "ui/render/actors.h"

#include <vtkCellArray.h>
#include <vtkShaderProperty.h>

namespace fulmen {

vtkSmartPointer<vtkPolyData> polyDataOf(const Mesh& mesh, const Vec3& origin) {
    const vtkNew<vtkPoints> points;
    const vtkNew<vtkCellArray> triangles;
    for (const Vec3& vertex : mesh.vertices)
        points->InsertNextPoint(vertex.x - origin.x, vertex.y - origin.y, vertex.z - origin.z);
    for (const auto& [a, b, c] : mesh.triangles)
        triangles->InsertNextCell({a, b, c});
    auto data = vtkSmartPointer<vtkPolyData>::New();
    data->SetPoints(points);
    data->SetPolys(triangles);
    return data;
}

vtkSmartPointer<vtkPolyData> polyDataOf(const std::vector<Polyline>& paths, const Vec3& origin) {
    const vtkNew<vtkPoints> points;
    const vtkNew<vtkCellArray> lines;
    for (const Polyline& path : paths) {
        lines->InsertNextCell(static_cast<int>(path.size()));
        for (const Vec3& point : path)
            lines->InsertCellPoint(points->InsertNextPoint(point.x - origin.x, point.y - origin.y, point.z - origin.z));
    }
    auto data = vtkSmartPointer<vtkPolyData>::New();
    data->SetPoints(points);
    data->SetLines(lines);
    return data;
}

vtkSmartPointer<vtkPolyData> polyDataOf(const std::vector<Segment>& segments, const Vec3& origin) {
    const vtkNew<vtkPoints> points;
    const vtkNew<vtkCellArray> lines;
    const auto add = [&](const Vec3& point) {
        return points->InsertNextPoint(point.x - origin.x, point.y - origin.y, point.z - origin.z);
    };
    for (const auto& [from, to] : segments)
        lines->InsertNextCell({add(from), add(to)});
    auto data = vtkSmartPointer<vtkPolyData>::New();
    data->SetPoints(points);
    data->SetLines(lines);
    return data;
}

void replaceData(vtkActor& actor, vtkPolyData* data) {
    vtkPolyDataMapper::SafeDownCast(actor.GetMapper())->SetInputData(data);
    actor.SetVisibility(static_cast<vtkTypeBool>(data->GetNumberOfPoints() > 0));
}

void makeDotsRound(vtkActor& actor) {
    actor.GetShaderProperty()->AddFragmentShaderReplacement(
        "//VTK::Color::Impl", true, "//VTK::Color::Impl\nif (length(gl_PointCoord - 0.5) > 0.5) discard;\n", false);
}

vtkPolyDataMapper& setData(vtkActor& actor, vtkPolyData* data) {
    const vtkNew<vtkPolyDataMapper> mapper;
    mapper->SetInputData(data);
    actor.SetMapper(mapper);
    return *mapper;
}

} // namespace fulmen
