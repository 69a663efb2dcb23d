#pragma once

#include "ui/editor/sketch_tool.h"

/// Tools for the document's underlay at that place in its list.

namespace fulmen {

using UnderlayToolMaker = std::unique_ptr<Tool> (*)(const Workspace& workspace, std::size_t index);

/// Two points, and their distance.
std::unique_ptr<Tool> makeUnderlayScaler(const Workspace& workspace, std::size_t index);

/// Two points, and the direction of the line between them.
std::unique_ptr<Tool> makeUnderlayTurner(const Workspace& workspace, std::size_t index);

/// A point, and where it goes.
std::unique_ptr<Tool> makeUnderlayMover(const Workspace& workspace, std::size_t index);

/// Shows all of the box in plan.
void showInPlan(Viewport& viewport, const Box& box);

} // namespace fulmen
