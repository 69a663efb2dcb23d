#pragma once

#include "core/comparison/side_by_side.h"
#include "ui/render/annotations.h"

/// The annotations of maps that stand side by side, for the window and for figures.

namespace fulmen {

/// Whether there is a legend that holds for all panes.
bool hasCommonLegend(const SideBySide& shown);

/// At the right of the annotations' view.
void paintCommonLegend(Annotations& annotations, const SideBySide& shown);

/// All that one pane needs besides that. `scale` is the common one.
void annotatePane(Annotations& annotations, const SideBySide& shown, std::size_t pane,
                  const std::optional<ColourScale>& scale);

} // namespace fulmen
