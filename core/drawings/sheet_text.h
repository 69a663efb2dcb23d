#pragma once

#include "core/drawings/drawing.h"

#include <optional>

namespace fulmen {

struct LegendEntry {
    Pen pen;
    std::string text;
    bool isDot = false;
};

/// Its cells are in the units that are shown. The first of a row names it.
struct SheetTable {
    std::string title;
    std::vector<std::string> headings;
    std::size_t textColumns; ///< They come first, and the rest are numbers.
    std::vector<std::vector<std::string>> rows{};
};

/// A map's colours, from the lowest value up.
struct ColourKey {
    std::string title;
    std::vector<std::uint32_t> colours;
    std::vector<std::pair<double, std::string>> ticks; ///< From 0 to 1.
};

/// What stands round a drawing.
struct SheetText {
    std::string title;
    std::string note;
    std::vector<LegendEntry> legend;

    // Only a sheet has room for these.
    std::string verdict{};
    bool isVerdictGood = false;
    std::optional<ColourKey> colourKey{};
    std::vector<std::string> notes{};
    std::vector<SheetTable> tables{};
};

} // namespace fulmen
