#pragma once

#include "core/analysis/analysis.h"
#include "core/comparison/compared_designs.h"

/// One analysis' figures for several designs. All is taken from its Table, so an analysis needs nothing for this.

namespace fulmen {

struct ComparedFigure {
    struct Reading {
        Datum datum{}; ///< Nothing where the design has no such row.
        std::optional<double> error{};
    };

    std::string row;  ///< Empty for a headline figure.
    std::string part; ///< Empty for the whole row.
    Quantity quantity;
    std::vector<Reading> readings; ///< One for each design.

    /// From the first design, where both are finite numbers.
    std::optional<double> difference(std::size_t design) const;

    /// Whether the difference is no larger than the two errors together. Nothing where no error is stated.
    std::optional<bool> isWithinError(std::size_t design) const;
};

struct ComparedFigures {
    Texts designs;
    std::vector<ComparedFigure> figures; ///< The headlines, and then the rows' in their order.
    Texts assumptions{};
    Texts warnings{};
};

/// Of one table for each design. Rows are matched by name, and figures by key.
ComparedFigures compareTables(const Texts& designs, const std::vector<Table>& tables);

std::vector<Table> tablesOf(const Analysis& analysis, const ComparedDesigns& designs, const Progress& progress);

/// For people: the headlines, and then the rows' first figure and those that differ, grouped by quantity. Each design
/// but the first has a second column with its difference.
Table figuresSideBySide(const ComparedFigures& compared);

/// For JSON: the list "figures", each with its list "designs".
Table figuresAsData(const ComparedFigures& compared);

/// For CSV: a row for each figure, with each design's numbers side by side.
Table figuresAsSheet(const ComparedFigures& compared);

/// A truth or a list as text, since CSV holds neither.
Datum asCell(const Datum& datum);

/// That of its window or its map, for a heading.
std::string titleOf(const Analysis& analysis);

} // namespace fulmen
