#pragma once

#include <functional>
#include <string>
#include <vector>

/// Lengths as people type them: 12, 12m, 300mm, 40ft, 40', 6in, 12'6", 12' 6 1/2". All throw InputError.

namespace fulmen {

/// Reads a plain number, or throws InputError. The window and the command line differ in what they take for a comma.
using NumberReader = std::function<double(const std::string& text)>;

/// In metres. `plainUnit` is the length of the unit that a plain number has.
double typedLength(const std::string& text, double plainUnit, const NumberReader& read);

/// The values in a text such as "40ftx20ft" or "12' 6\" 8", apart.
std::vector<std::string> typedEntries(const std::string& text);

/// With the lengths among them in metres. It refuses 40 beside 20ft, unless a plain number is in feet too.
std::vector<double> valuesOfEntries(const std::vector<std::string>& entries,
                                    const std::function<bool(std::size_t index)>& isLength, double plainUnit,
                                    const NumberReader& read);

} // namespace fulmen
