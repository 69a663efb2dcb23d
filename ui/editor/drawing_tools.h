#pragma once

#include "ui/editor/sketch_tool.h"

namespace fulmen {

using ToolMaker = std::unique_ptr<Tool> (*)(const Workspace& workspace);

template <class Made>
std::unique_ptr<Tool> makeTool(const Workspace& workspace) {
    return std::make_unique<Made>(workspace);
}

/// Puts copies of `pattern` where the user clicks. Typed values go to `sizeKeys`, in order.
std::unique_ptr<Tool> makePlaceTool(Workspace workspace, Object pattern, Texts sizeKeys);

/// With the voltage class of the project's last live object.
Object newLiveObject(std::string_view type, const std::string& stem, const Project& project);

/// Lays a mesh on the roof that the user clicks.
extern const ToolMaker makeRoofMeshTool;

extern const ToolMaker makeBoxTool;
extern const ToolMaker makeFootprintTool;
extern const ToolMaker makeCourtyardTool;
extern const ToolMaker makeNoGoTool;
extern const ToolMaker makeWireTool;
extern const ToolMaker makeBusTool;
extern const ToolMaker makePipeTool;
extern const ToolMaker makeLineTool;
extern const ToolMaker makeSectionTool;
extern const ToolMaker makeBoundaryTool;
extern const ToolMaker makeMeasureTool;
extern const ToolMaker makeProbeTool;
extern const ToolMaker makePlotLineTool;
extern const ToolMaker makeFlashTool;

} // namespace fulmen
