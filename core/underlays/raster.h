#pragma once

#include "core/geometry/mesh.h"

#include <filesystem>
#include <tuple>

/// What the program fulmen-rasteriser is asked and answers. Places are in the file's own coordinates.

namespace fulmen {

struct RasterRequest {
    std::filesystem::path file{};
    std::size_t page = 1;
    Box region{};           ///< Empty for all of the page.
    double longestSide = 0; ///< In pixels. A picture's own are never multiplied.
};

struct Raster {
    std::size_t pageCount = 1;
    Vec3 pageSize{};
    Box region{}; ///< The one that was asked for, out to whole pixels.
    int width = 0;
    int height = 0;
    std::string bytes{}; ///< Red, green and blue, in rows from the bottom.
};

inline auto members(RasterRequest& v) {
    return std::tie(v.file, v.page, v.region, v.longestSide);
}

inline auto members(Raster& v) {
    return std::tie(v.pageCount, v.pageSize, v.region, v.width, v.height, v.bytes);
}

} // namespace fulmen
