#pragma once

#include "core/drawings/paper.h"
#include "core/drawings/sheet_text.h"

namespace fulmen {

/// A sheet's border, title block, legend, notes and tables. It is in millimetres of paper over the paper's
/// magnification.
struct SheetFrame {
    Drawing drawing;
    Box field{};     ///< What is left for the drawing.
    Box foot{};      ///< Under that, for the scale bar and the north arrow.
    Box scaleCell{}; ///< Where the title block states the scale.
};

/// Nothing if the legend and the notes leave too little of the paper. Rows of a table that find no room are named in
/// the drawing's warnings.
std::optional<SheetFrame> frameOf(const SheetOrder& order, const SheetText& text);

} // namespace fulmen
