#pragma once

#include <string>

namespace fulmen {

/// A warning or an assumption without its advice to the program's user. Such advice stands in a sentence of its own,
/// which starts with a command such as "Give" or "Choose", or has one after a comma. Only it may name keys and options.
std::string forClient(const std::string& note);

} // namespace fulmen
