#pragma once

#include "core/base/table.h"
#include "core/comparison/compared_designs.h"

/// What differs in the designs themselves. What only follows its host is not listed.

namespace fulmen {

/// For people: a row for each object that is added or removed and each value that is changed, with a column for each
/// design.
Table changesSideBySide(const ComparedDesigns& designs);

/// For scripts: the list "changes", with a row for each way in which a design differs from the first.
Table changesAsData(const ComparedDesigns& designs);

} // namespace fulmen
