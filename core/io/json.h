#pragma once

#include <nlohmann/json.hpp>

namespace fulmen {

using Json = nlohmann::ordered_json;

/// Throws InputError, with the line, for anything but one JSON value without repeated keys.
Json parseJson(const std::string& text);

/// Indented, with each short list or record on one line, and whole numbers without a fraction.
std::string formatJson(const Json& json);

} // namespace fulmen
