#pragma once

#include "ui/editor/viewport.h"

class QMenu;

namespace fulmen {

class StudyMenu;

/// Under the view while there is a turbine: whose pose the sliders set, the sliders, and the way to its blade. That
/// way is also added to the context menu, and taken by a double-click in the view. It also holds the choice of dry or
/// wet `blades`.
QWidget* makeTurbineBar(Document& document, const Viewport& viewport, StudyMenu& studies, QMenu& contextMenu,
                        QWidget* blades);

} // namespace fulmen
