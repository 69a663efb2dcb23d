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

/// Drags a field of panels on a roof or on the ground.
extern const ToolMaker makeSolarArrayTool;

/// One at each corner of a solar array's field; none for any other object.
std::vector<Handle> solarArrayHandles(const Object& array);

/// The first surface under the pointer, unless that is the ground.
std::optional<ScenePick> objectSurfaceUnder(const Viewport& viewport, const Snapper& snapper);

} // namespace fulmen
