#pragma once

#include "core/base/values.h"

/// What a project keeps about its figures and its report.

namespace fulmen {

/// The keys of the "report" section.
const Schema& reportSchema();

/// The keys of one figure, such as an entry of "views".
const Schema& viewSchema();

/// Throws InputError unless each is whole, and has a name of its own.
void checkViews(const std::vector<Values>& views);

} // namespace fulmen
