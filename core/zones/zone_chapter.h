#pragma once

#include "core/analysis/chapter.h"
#include "core/zones/protection.h"

namespace fulmen {

/// The first page of a building's or a substation's report.
Answer zoneAnswer(Session& session, const Progress& progress);

} // namespace fulmen
