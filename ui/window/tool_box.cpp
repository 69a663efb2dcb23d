#include "ui/window/tool_box.h"

#include "ui/editor/drawing_tools.h"
#include "ui/editor/fitting_tools.h"
#include "ui/editor/roof_tools.h"
#include "ui/editor/select_tool.h"

#include <QToolBar>
#include <QToolButton>

namespace fulmen {
namespace {

/// Makes the tool that places such objects.
auto placing(std::string_view type, const std::string& stem, const std::vector<std::pair<const char*, Value>>& values,
             const Texts& sizeKeys) {
    Object pattern = newObject(type, stem);
    for (const auto& [key, value] : values)
        pattern.values.set(key, value);
    return [=](const Workspace& workspace) { return makePlaceTool(workspace, pattern, sizeKeys); };
}

/// Gives a tool a short name for its button.
QAction* shownAs(const QString& name, QAction* tool) {
    tool->setIconText(name);
    return tool;
}

} // namespace

ToolBox::ToolBox(Document& document, Viewport& viewport, FileSource& files, QMenu& menu, QToolBar& bar, QAction* import)
    : workspace_{document, viewport, files,
                 [this] { QMetaObject::invokeMethod(select_, &QAction::trigger, Qt::QueuedConnection); }},
      menu_(menu), bar_(bar) {
    const auto lattice = [](const char* stem, const char* shape) {
        return placing("lattice-tower", stem, {{"shape", shape}}, {"height"});
    };
    select_ = add({"Select", "select", "V", "Select, move and reshape."},
                  [](const Workspace& in) { return std::make_unique<SelectTool>(in.document, in.viewport); });
    addGroup({select_});
    addGroup({add({"Building", "building", "B", "Drag a box and pull it up, in metres."}, makeBoxTool)});
    addGroup({add({"Footprint", "footprint", "P", "Click an outline and pull it up, in metres."}, makeFootprintTool),
              add({"Courtyard", "courtyard", "Shift+P", "Cut an outline out of a building."}, makeCourtyardTool)});
    addGroup({add({"Tank", "cylinder", "C", "A cylinder: tank, chimney or tower. Radius and height in metres."},
                  placing("cylinder", "Tank", {{"radius", 8.0}, {"height", 12.0}}, {"radius", "height"}))});
    addGroup({add({"Dome", "dome", "D", "A hemisphere. Radius in metres."},
                  placing("dome", "Dome", {{"radius", 10.0}}, {"radius"}))});
    addRoofTools();
    addGroup({add({"Rod", "rod", "R", "An air termination for a roof. Height in metres."},
                  placing("rod", "Rod", {{"height", 4.0}}, {"height"})),
              add({"No-go area", "no-go-area", "Shift+N", "An area that suggested rods keep off."}, makeNoGoTool)});
    addGroup({add({"Mast", "mast", "M", "A free-standing air termination. Height in metres."},
                  placing("rod", "Mast", {{"height", 20.0}, {"radius", 0.1}}, {"height"}))});
    addGroup({add({"Wire", "wire", "W", "A shield wire from tip to tip."}, makeWireTool)});
    addGroup(
        {add({"Mesh", "roof-mesh", "G", "A grid of wires on a roof. Width and height in metres."}, makeRoofMeshTool),
         shownAs("Edge", add({"Edge conductor", "roof-conductor", "Shift+G", "A wire round a roof's edge."},
                             makeEdgeConductorTool)),
         shownAs("Ridge", add({"Ridge conductor", "ridge", "Shift+W", "A wire along a roof's ridges and hips."},
                              makeRidgeConductorTool))});
    addFittingTools();
    addGroup({add({"Pylon", "lattice-tower", "Y", "A lattice tower with cross-arms. Height in metres."},
                  lattice("Pylon", "pylon")),
              add({"Met mast", "met-mast", {}, "A slender lattice mast with booms. Height in metres."},
                  lattice("Met mast", "met-mast")),
              add({"Telecom", "telecom", {}, "A three-legged lattice tower. Height in metres."},
                  lattice("Telecom tower", "telecom"))});
    addPowerTools();
    addGroup({add({"Turbine", "turbine", "T", "A wind turbine. Hub height and rotor diameter in metres."},
                  placing("turbine", "Turbine", {{"hub_height", 100.0}, {"rotor_diameter", 120.0}},
                          {"hub_height", "rotor_diameter"}))});
    addGroup({import});
    QAction* measure = add({"Measure", "measure", "U", "The distance between two points, in metres."}, makeMeasureTool);
    QAction* section =
        add({"Section", "section", "S", "The line of a section through the protected zone."}, makeSectionTool);
    fieldTools_ = {
        add({"Probe", "probe", "Q", "The potential and the field at a point."}, makeProbeTool),
        add({"Plot", "plot", "Shift+Q", "The potential and the field along a line."}, makePlotLineTool),
        add({"Flash", "flash", "K", "Send one flash down, and watch the leaders compete for it."}, makeFlashTool)};
    QAction* boundary =
        add({"Boundary", "boundary", "Shift+B", "The site's outline, for the incidence study."}, makeBoundaryTool);
    addGroup({fieldTools_[2]});
    addGroup({measure, section, boundary, fieldTools_[0], fieldTools_[1]});
    connect(&document, &Document::wasReset, select_, &QAction::trigger);
    select_->trigger();
}

void ToolBox::addRoofTools() {
    const std::vector<QAction*> tools{
        add({"Parapet", "parapet", "J", "A low wall round a flat roof."}, makeParapetTool),
        add({"Metal coping", "coping", "Shift+J", "A parapet whose metal top is an air termination."}, makeCopingTool),
        add({"Plant", "plant", "N", "A box on a roof, such as a chiller."}, makePlantTool),
        add({"Flue", "flue", "Shift+C", "A flue, stack or vent pipe."},
            placing("flue", "Flue", {}, {"radius", "height"})),
        add({"Solar panels", "solar-array", "Shift+Z", "Drag a field of tilted rows."}, makeSolarArrayTool)};
    addGroup(mapped(tools, [](QAction* tool) { return shownAs("Roof", tool); }));
}

void ToolBox::addPowerTools() {
    const auto apparatus = [](const Workspace& workspace) {
        Object pattern = newLiveObject("cylinder", "Equipment", workspace.document.project());
        pattern.values.set("radius", 0.5).set("height", 6.0);
        return makePlaceTool(workspace, pattern, {"radius", "height"});
    };
    addGroup(
        {add({"Line", "line", "L", "An overhead line along a route."}, makeLineTool),
         add({"Bus", "bus", "Shift+L", "A live conductor of a substation."}, makeBusTool),
         add({"Gantry", "gantry", "Shift+Y", "A portal of earthed steel. Width and height in metres."},
             placing("gantry", "Gantry", {{"width", 15.0}, {"height", 14.0}}, {"width", "height"})),
         shownAs("Live", add({"Transformer", "transformer", {}, "A live box, up to the top of its bushings."},
                             makeTransformerTool)),
         shownAs("Live",
                 add({"Equipment", "apparatus", {}, "A live column, such as a breaker. Radius and height in metres."},
                     apparatus))});
}

void ToolBox::addFittingTools() {
    const auto tool = [this](const char* label, const ActionText& text, const Maker& make) {
        return shownAs(label, add(text, make));
    };
    addGroup(
        {tool("Down",
              {"Down conductors", "down-conductors", "O",
               "Round a structure, at the level's spacing. Drag them afterwards."},
              makeDownConductorsTool),
         tool("Ring",
              {"Ring conductor", "ring-conductor", "Shift+O", "Joins a structure's down conductors at one height."},
              makeRingConductorTool),
         tool("Earth", {"Ring electrode", "earth-ring", "X", "In the soil round a structure, or in its foundation."},
              makeEarthRingTool),
         tool("Earth", {"Earth rod", "electrode", "Shift+X", "A rod in the soil. Length in metres."}, makeEarthRodTool),
         tool("Earth", {"Buried conductor", "buried-conductor", {}, "An electrode along a path."},
              makeBuriedConductorTool),
         tool("Earth", {"Earth grid", "earth-grid", {}, "A grid of buried wires. Length and width in metres."},
              makeEarthGridTool),
         tool("Pipe", {"Pipe or cable", "pipe", {}, "Metal that must keep the separation distance."}, makePipeTool)});
}

ToolBox::~ToolBox() {
    workspace_.viewport.setTool(nullptr);
}

void ToolBox::use(const Maker& make) {
    if (QAction* checked = group_.checkedAction())
        checked->setChecked(false);
    takeUp(make);
}

void ToolBox::takeUp(const Maker& make) {
    std::unique_ptr<Tool> tool = make(workspace_);
    workspace_.viewport.setTool(tool.get());
    workspace_.viewport.setFocus();
    tool_ = std::move(tool);
}

QAction* ToolBox::add(const ActionText& text, const Maker& make) {
    QAction* action = group_.addAction(fulmen::addAction(menu_, text, [this, make] { takeUp(make); }));
    action->setCheckable(true);
    return action;
}

/// Several actions share one button, which shows the one that was used last.
void ToolBox::addGroup(const std::vector<QAction*>& actions) {
    auto* button = new QToolButton;
    button->setDefaultAction(actions.front());
    button->setToolButtonStyle(Qt::ToolButtonTextUnderIcon);
    button->setIconSize(bar_.iconSize());
    button->setMinimumWidth(50);
    button->setFocusPolicy(Qt::NoFocus);
    if (actions.size() > 1) {
        button->setPopupMode(QToolButton::MenuButtonPopup);
        button->setMenu(new QMenu(button));
        for (QAction* action : actions) {
            button->menu()->addAction(action);
            connect(action, &QAction::triggered, button, [=] { button->setDefaultAction(action); });
        }
    }
    bar_.addWidget(button);
}

} // namespace fulmen
