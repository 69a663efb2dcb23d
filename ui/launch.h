#pragma once

#include <string>

namespace fulmen {

/// Runs the window until it is closed, on the project if one is named. Throws if no window can be shown.
int runWindow(const std::string& projectFile);

} // namespace fulmen
