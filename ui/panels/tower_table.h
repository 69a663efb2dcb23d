#pragma once

#include "ui/editor/document.h"
#include "ui/panels/field_editor.h"

namespace fulmen {

/// A button for the selected line's form. It opens a grid of the line's towers beside the view, where each change is
/// one step. The first change gives a line with even spans its table.
FieldEditor makeTowersButton(Document& document);

} // namespace fulmen
