#pragma once

#include "core/analysis/figure.h"

namespace fulmen {

/// Of the panes' own scales, the one that reaches highest, so that it holds them all. Its subtitle is empty unless it
/// is true of each. Panes without a picture are passed over, here and in what follows.
std::optional<ColourScale> commonScale(const SideBySide& shown);

/// The picture's first headline figure, and what its own legend would say that the common one does not.
std::string captionOf(const SideBySide& shown, std::size_t pane);

/// Around all that any pane shows.
std::vector<Box> boxesToFit(const SideBySide& shown);

} // namespace fulmen
