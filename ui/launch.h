#pragma once

#include <string>

namespace fulmen {

/// Runs the window until it is closed: on the project or the example if one is named, else on the welcome page.
/// Throws if no window can be shown.
int runWindow(const std::string& projectFile, const std::string& exampleName);

} // namespace fulmen
