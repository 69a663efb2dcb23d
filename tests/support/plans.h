#pragma once

#include <string>

/// Files to trace, in the case's folder. Each returns its path.

namespace fulmen {

/// 600 × 400 pixels of white paper, with a black hall from (100, 100) to (500, 300). The name's ending gives the
/// format.
std::string writePlanPicture(const std::string& name);

/// Pages of 600 × 400 points. The last has the same hall, and the others a black dot of 0.1 points at (550, 50).
std::string writePlanPdf(const std::string& name, int pages = 1, int rotationDeg = 0);

/// In millimetres: the outline of a hall from (1.23, 2.34) m to (41.23, 22.34) m, and a line inside it from
/// (11.11, 12.12) m to (31.11, 12.12) m.
std::string writePlanDxf(const std::string& name);

} // namespace fulmen
