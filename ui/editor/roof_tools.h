#pragma once

#include "ui/editor/drawing_tools.h"
#include "ui/editor/handles.h"

namespace fulmen {

// Each of these acts on the roof that the user clicks.
extern const ToolMaker makeParapetTool;
extern const ToolMaker makeCopingTool;
extern const ToolMaker makeEdgeConductorTool;
extern const ToolMaker makeRidgeConductorTool;

/// Puts boxes square to the walls of what they stand on.
extern const ToolMaker makePlantTool;
extern const ToolMaker makeTransformerTool;

/// Drags a field of panels on a roof or on the ground.
extern const ToolMaker makeSolarArrayTool;

/// One at each corner of a solar array's field; none for any other object.
std::vector<Handle> solarArrayHandles(const Object& array);

/// The first surface under the pointer, unless that is the ground.
std::optional<ScenePick> objectSurfaceUnder(const Viewport& viewport, const Snapper& snapper);

/// Acts on the object under the pointer, with sizes that can be typed.
class RoofClickTool : public SketchTool {
public:
    using SketchTool::SketchTool;

protected:
    std::optional<Snap> track(const Snapper& snapper) override {
        const std::optional<ScenePick> picked = objectSurfaceUnder(workspace_.viewport, snapper);
        if (!picked)
            return std::nullopt;
        return Snap{picked->point, Snap::Kind::Surface, workspace_.viewport.bodyOf(*picked).name()};
    }

    /// Null if there is none.
    const Object* pointedAt() const { return snap_ ? workspace_.document.project().find(snap_->object) : nullptr; }
};

} // namespace fulmen
