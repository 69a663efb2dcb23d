#pragma once

#include <string>
#include <vector>

namespace fulmen {

struct ZipEntry {
    std::string name;
    std::string content;
};

std::string zipArchiveOf(const std::vector<ZipEntry>& entries);

} // namespace fulmen
