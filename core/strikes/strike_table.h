#pragma once

#include "core/base/table.h"
#include "core/strikes/strike_result.h"

namespace fulmen {

/// The result for the terminal, JSON, CSV and the window. Its rows nest as the result's exposures do.
/// With a baseline it also holds the change in each share, matched by name, and in the efficiency.
Table strikeTable(const StrikeResult& result, const StrikeResult* baseline = nullptr);

} // namespace fulmen
