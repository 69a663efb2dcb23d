#include "ui/render/underlay_actors.h"

#include "core/underlays/underlay.h"
#include "ui/render/actors.h"

#include <vtkCamera.h>
#include <vtkFloatArray.h>
#include <vtkImageData.h>
#include <vtkPointData.h>
#include <vtkProperty.h>
#include <vtkRenderer.h>
#include <vtkShaderProperty.h>
#include <vtkTexture.h>

namespace fulmen {
namespace {

/// Along each side of a picture that is laid over a terrain.
constexpr std::uint32_t drapedCells = 96;

vtkSmartPointer<vtkTexture> textureOf(const Raster& raster, bool isSeenFromAfar) {
    const vtkNew<vtkImageData> data;
    data->SetDimensions(raster.width, raster.height, 1);
    data->AllocateScalars(VTK_UNSIGNED_CHAR, 3);
    std::ranges::copy(raster.bytes, static_cast<char*>(data->GetScalarPointer()));
    auto texture = vtkSmartPointer<vtkTexture>::New();
    texture->SetInputData(data);
    texture->InterpolateOn();
    texture->RepeatOff();
    texture->SetMipmap(isSeenFromAfar);
    return texture;
}

/// What a hole leaves of a rectangle.
std::vector<Box> frameAround(const Box& hole, const Box& whole) {
    return {{whole.min, {whole.max.x, hole.min.y, 0}},
            {{whole.min.x, hole.max.y, 0}, whole.max},
            {{whole.min.x, hole.min.y, 0}, {hole.min.x, hole.max.y, 0}},
            {{hole.max.x, hole.min.y, 0}, {whole.max.x, hole.max.y, 0}}};
}

} // namespace

class UnderlayActors::Sheet {
public:
    Sheet() {
        for (vtkActor* actor : actors())
            actor->GetProperty()->LightingOff();
        // The paper fades sooner than the ink, so that the map's colours show between the lines.
        for (vtkActor* actor : {whole_.Get(), detail_.Get()})
            actor->GetShaderProperty()->AddFragmentShaderReplacement(
                "//VTK::TCoord::Impl", true,
                "//VTK::TCoord::Impl\ngl_FragData[0].a *= mix(1.0, opacity * opacity * opacity, pow(gl_FragData[0].g, "
                "8.0));\n",
                false);
        lines_->GetProperty()->SetColor(0.78, 0.1, 0.62);
        lines_->GetProperty()->SetLineWidth(1.5);
    }

    std::array<vtkActor*, 3> actors() const { return {whole_, detail_, lines_}; }

    void show(const ShownUnderlay& shown, const Ground& ground) {
        if (shown == shown_ && ground.terrain() == ground_.terrain())
            return;
        const ShownUnderlay before = std::exchange(shown_, shown);
        const UnderlayContent& content = *shown.content;
        ground_ = ground;
        underlay_ = settingsFrom<Underlay>(shown.values);
        middle_ = underlay_.onSite(content.extent.centre());
        const bool hasLines = !content.lines.empty();
        for (const auto& [actor, isShown] :
             {std::pair{lines_.Get(), hasLines}, {whole_, !hasLines}, {detail_, shown.detail != nullptr}}) {
            actor->SetVisibility(static_cast<vtkTypeBool>(isShown));
            actor->GetProperty()->SetOpacity(underlay_.opacity);
        }
        if (hasLines)
            return showLines();
        if (shown.content != before.content)
            whole_->SetTexture(textureOf(content.raster, true));
        if (shown.detail && shown.detail != before.detail)
            detail_->SetTexture(textureOf(*shown.detail, false));
        lay(*whole_, shown.detail ? frameAround(shown.detail->region, content.extent) : std::vector{content.extent},
            content.extent);
        if (shown.detail)
            lay(*detail_, {shown.detail->region}, shown.detail->region);
    }

    /// It is drawn that many pixels towards the eye, to win against what it lies on.
    void place(const Scene& scene, const Camera& camera, const Vec3& origin, double pixels) const {
        const bool isLifted = underlay_.isOverRoofs && camera.isParallel() && camera.looksDown();
        const double top = scene.bounds.isEmpty() ? 0 : scene.bounds.max.z;
        const double lift = isLifted ? top - ground_.lowest() - underlay_.height : 0;
        const Vec3 place =
            middle_ - origin + camera.eyeFrame().z * (lift + pixels * camera.metresPerPixel(camera.focus()));
        for (vtkActor* actor : actors())
            actor->SetPosition(place.x, place.y, place.z);
    }

private:
    Vec3 onGround(const Vec3& inFile) const {
        const Vec3 point = underlay_.onSite(inFile);
        return point + up * (ground_.heightAt(point) + underlay_.height);
    }

    void showLines() const {
        const auto laid = [this](const Polyline& line) {
            return mapped(line, [this](const Vec3& point) { return onGround(point); });
        };
        setData(*lines_, polyDataOf(mapped(shown_.content->lines, laid), middle_));
    }

    /// The actor's texture shows `pictured`.
    void lay(vtkActor& actor, const std::vector<Box>& rectangles, const Box& pictured) const {
        const std::uint32_t cells = ground_.terrain() != nullptr ? drapedCells : 1;
        Mesh mesh;
        const vtkNew<vtkFloatArray> inTexture;
        inTexture->SetNumberOfComponents(2);
        for (const Box& box : rectangles)
            for (std::uint32_t row = 0; row <= cells; ++row)
                for (std::uint32_t column = 0; column <= cells; ++column) {
                    const Vec3 point = box.min + Vec3{box.size().x * column, box.size().y * row, 0} / cells;
                    const auto here = static_cast<std::uint32_t>(mesh.vertices.size());
                    mesh.vertices.push_back(onGround(point));
                    inTexture->InsertNextTuple2((point.x - pictured.min.x) / pictured.size().x,
                                                (point.y - pictured.min.y) / pictured.size().y);
                    if (const std::uint32_t below = here - cells - 1; row > 0 && column > 0)
                        mesh.triangles.insert(mesh.triangles.end(),
                                              {{here, here - 1, below - 1}, {here, below - 1, below}});
                }
        const auto data = polyDataOf(mesh, middle_);
        data->GetPointData()->SetTCoords(inTexture);
        setData(actor, data);
    }

    vtkNew<vtkActor> whole_;
    vtkNew<vtkActor> detail_;
    vtkNew<vtkActor> lines_;
    ShownUnderlay shown_{Values(schemaOf<Underlay>())};
    Underlay underlay_ = settingsFrom<Underlay>(Values(schemaOf<Underlay>()).set("file", "none"));
    Ground ground_;
    Vec3 middle_; ///< VTK's coordinates count from here.
};

UnderlayActors::UnderlayActors(vtkRenderer* renderer) : renderer_(renderer) {}

// The renderer keeps the actors, until it can let go of their buffers.
UnderlayActors::~UnderlayActors() = default;

void UnderlayActors::prepare(const std::vector<ShownUnderlay>& underlays, const Scene& scene, const Camera& camera) {
    for (; sheets_.size() > underlays.size(); sheets_.pop_back())
        for (vtkActor* actor : sheets_.back()->actors())
            renderer_->RemoveActor(actor);
    while (sheets_.size() < underlays.size())
        for (vtkActor* actor : sheets_.emplace_back(std::make_unique<Sheet>())->actors())
            renderer_->AddActor(actor);
    Vec3 focus;
    renderer_->GetActiveCamera()->GetFocalPoint(focus.x, focus.y, focus.z);
    for (std::size_t i = 0; i < underlays.size(); ++i) {
        sheets_[i]->show(underlays[i], scene.ground);
        sheets_[i]->place(scene, camera, camera.focus() - focus, 1 + 0.2 * static_cast<double>(i));
    }
}

} // namespace fulmen
