#pragma once

#include "core/base/table.h"
#include "core/strikes/strike_result.h"

namespace fulmen {

/// The result for the terminal, JSON, CSV and the window. Its rows nest as the result's exposures do.
Table strikeTable(const StrikeResult& result);

} // namespace fulmen
