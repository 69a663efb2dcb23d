#pragma once

#include "ui/editor/document.h"

class QMenu;
class QWidget;

namespace fulmen {

/// Chooses the method by which the selected structures, or the selected part, are judged.
QMenu* makeMethodMenu(Document& document, QWidget* parent);

} // namespace fulmen
