#pragma once

#include "core/underlays/underlay_content.h"
#include "ui/render/camera.h"

class vtkRenderer; // NOLINT(readability-identifier-naming)

namespace fulmen {

/// An underlay with what has been read of its file.
struct ShownUnderlay {
    Values values;
    std::shared_ptr<const UnderlayContent> content{};
    std::shared_ptr<const Raster> detail{}; ///< A sharper picture of the part that is in view.

    bool operator==(const ShownUnderlay&) const = default;
};

/// Draws underlays into the renderer of a scene.
class UnderlayActors {
public:
    explicit UnderlayActors(vtkRenderer* renderer);
    ~UnderlayActors();

    /// Call before each frame, once the scene's renderer is prepared.
    void prepare(const std::vector<ShownUnderlay>& underlays, const Scene& scene, const Camera& camera);

private:
    class Sheet;

    vtkRenderer* renderer_;
    std::vector<std::unique_ptr<Sheet>> sheets_;
};

} // namespace fulmen
