#pragma once

#include <string>

namespace fulmen {

/// What people are shown in place of a value that files and scripts know by a short name, such as "csm" under the key
/// "solver". Any other text comes back as it is.
std::string inWords(std::string_view key, const std::string& value);

} // namespace fulmen
