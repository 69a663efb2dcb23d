#include "core/io/cad_model.h"
#include "core/io/files.h"

#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRep_Builder.hxx>
#include <Geom_Plane.hxx>
#include <Interface_Static.hxx>
#include <STEPCAFControl_Writer.hxx>
#include <StepData_Protocol.hxx>
#include <StepData_StepModel.hxx>
#include <StepData_StepWriter.hxx>
#include <TDataStd_Name.hxx>
#include <TDocStd_Document.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Wire.hxx>
#include <XCAFApp_Application.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <XSControl_WorkSession.hxx>
#include <map>
#include <sstream>

namespace fulmen {
namespace {

constexpr double millimetresPerMetre = 1000;

/// In millimetres.
constexpr double stepTolerance = 1e-4;

/// Builds shapes in millimetres about an origin, since the library's tolerances do not hold at UTM-sized coordinates.
class ShapeMaker {
public:
    explicit ShapeMaker(const Vec3& origin) : origin_(origin) {}

    TopoDS_Shape shapeOf(const CadPart& part) const {
        std::vector<TopoDS_Shape> pieces;
        for (const Capsule& bar : part.bars)
            if (const gp_Vec along(pointOf(bar.from), pointOf(bar.to)); along.Magnitude() > 100 * stepTolerance)
                pieces.push_back(BRepPrimAPI_MakeCylinder(gp_Ax2(pointOf(bar.from), along),
                                                          millimetresPerMetre * bar.radius, along.Magnitude())
                                     .Shape());
        if (!part.surface.triangles.empty())
            pieces.push_back(shellOf(part.surface));
        if (pieces.size() == 1)
            return pieces.front();
        TopoDS_Compound all;
        builder_.MakeCompound(all);
        for (const TopoDS_Shape& piece : pieces)
            builder_.Add(all, piece);
        return all;
    }

private:
    gp_Pnt pointOf(const Vec3& place) const {
        const Vec3 local = (place - origin_) * millimetresPerMetre;
        return {local.x, local.y, local.z};
    }

    /// Triangles that share vertices share their edges too, so that CAD sees one surface.
    TopoDS_Shell shellOf(const Mesh& mesh) const {
        std::vector<TopoDS_Vertex> vertices(mesh.vertices.size());
        for (std::size_t i = 0; i < vertices.size(); ++i)
            builder_.MakeVertex(vertices[i], pointOf(mesh.vertices[i]), stepTolerance);
        std::map<std::pair<std::uint32_t, std::uint32_t>, TopoDS_Edge> edges;
        TopoDS_Shell shell;
        builder_.MakeShell(shell);
        for (std::size_t i = 0; i < mesh.triangles.size(); ++i) {
            const auto [a, b, c] = mesh.corners(i);
            const Vec3 area = cross(b - a, c - a);
            const double longest = std::max({length(b - a), length(c - b), length(a - c)});
            if (millimetresPerMetre * length(area) <= 10 * stepTolerance * longest)
                continue;
            TopoDS_Wire wire;
            builder_.MakeWire(wire);
            for (std::size_t k = 0; k < 3; ++k) {
                const std::uint32_t from = mesh.triangles[i][k];
                const std::uint32_t to = mesh.triangles[i][(k + 1) % 3];
                TopoDS_Edge& edge = edges[std::minmax(from, to)];
                if (edge.IsNull())
                    edge = BRepBuilderAPI_MakeEdge(vertices[std::min(from, to)], vertices[std::max(from, to)]).Edge();
                builder_.Add(wire, from < to ? TopoDS_Shape(edge) : edge.Reversed());
            }
            TopoDS_Face face;
            builder_.MakeFace(face, new Geom_Plane(pointOf(a), gp_Dir(area.x, area.y, area.z)), stepTolerance);
            builder_.Add(face, wire);
            builder_.Add(shell, face);
        }
        return shell;
    }

    Vec3 origin_;
    BRep_Builder builder_;
};

Vec3 originFor(const CadPart& part) {
    const Vec3 place = part.bars.empty() ? part.surface.vertices.at(0) : part.bars.front().from;
    return {std::round(place.x), std::round(place.y), 0};
}

} // namespace

std::string partsAsStep(const std::vector<CadPart>& parts, const Progress& progress) {
    try {
        opencascade::handle<TDocStd_Document> document;
        XCAFApp_Application::GetApplication()->NewDocument("MDTV-XCAF", document);
        const auto shapes = XCAFDoc_DocumentTool::ShapeTool(document->Main());
        const TDF_Label assembly = shapes->NewShape();
        TDataStd_Name::Set(assembly, "Lightning protection");
        for (const CadPart& part : parts) {
            progress.throwIfCancelled();
            const Vec3 origin = originFor(part);
            const TDF_Label product = shapes->AddShape(ShapeMaker(origin).shapeOf(part), false);
            gp_Trsf place;
            place.SetTranslation(gp_Vec(origin.x, origin.y, 0) * millimetresPerMetre);
            const TCollection_ExtendedString name(part.name.c_str(), true);
            TDataStd_Name::Set(product, name);
            TDataStd_Name::Set(shapes->AddComponent(assembly, product, place), name);
        }
        shapes->UpdateAssemblies();
        STEPCAFControl_Writer writer;
        Interface_Static::SetIVal("write.surfacecurve.mode", 0);
        if (!writer.Transfer(document))
            throw InputError("the shapes could not be made into STEP. Export them as DXF.");
        StepData_StepWriter text(writer.ChangeWriter().Model());
        text.SendModel(opencascade::handle<StepData_Protocol>::DownCast(writer.ChangeWriter().WS()->Protocol()));
        std::ostringstream stream;
        text.Print(stream);
        return stream.str();
    } catch (const Standard_Failure& fault) {
        throw InputError("the shapes could not be made into STEP (" + cleanName(fault.GetMessageString()) +
                         "). Export them as DXF.");
    }
}

} // namespace fulmen
