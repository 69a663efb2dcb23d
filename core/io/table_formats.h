#pragma once

#include "core/base/table.h"

namespace fulmen {

/// Aligned columns, then the headline figures and the assumptions, in the units that are shown. Warnings are left to
/// the caller.
std::string tableAsText(const Table& metric);

/// One JSON document, in full precision. A number without limit, or no number, is null.
std::string tableAsJson(const Table& table);

/// UTF-8, with commas and decimal points, and a name column for each level. Text cannot become a formula.
std::string tableAsCsv(const Table& table);

/// One cell of such a file.
std::string csvField(const Datum& datum);

/// A headline figure with the unit that is shown, and with its error if the next figure is one.
std::string displayHeadline(const Table& metric, std::size_t index);

/// Whether the field is shown to people on its own, not as data alone or as the error of the one before.
bool standsAlone(const Quantity& quantity);

} // namespace fulmen
