#pragma once

#include "ui/window/project_files.h"

namespace fulmen {

/// What the window shows before a project is open: new, open, the recent files and the examples.
QWidget* makeWelcomePage(ProjectFiles& files);

} // namespace fulmen
