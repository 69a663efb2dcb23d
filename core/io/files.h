#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

namespace fulmen {

/// Throws InputError, with the cause, if the file cannot be read or is larger than the limit.
std::string readFile(const std::filesystem::path& file, std::uintmax_t limitMegabytes);

/// Replaces the file in one step, so that after any failure the old one is still whole. Throws InputError, naming
/// the file and the cause.
void writeFileAtomically(const std::filesystem::path& file, std::string_view content);

/// UTF-8 from UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark, and with \n for every line ending.
std::string decodeText(std::string bytes);

} // namespace fulmen
