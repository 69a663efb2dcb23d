#pragma once

#include "core/analysis/chapter.h"

namespace fulmen {

constexpr const char* meanCaption = "Where the downward strikes land on the blades, as the mean over a revolution.";

/// The first page of a turbine's report.
Answer turbineAnswer(Session& session, const Progress& progress);

} // namespace fulmen
