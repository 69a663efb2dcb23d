#pragma once

#include "core/base/parameter.h"
#include "core/base/progress.h"
#include "core/underlays/raster.h"

/// Reads underlays' files, in helper processes. The messages of its InputErrors do not name the file.

namespace fulmen {

struct Project;

constexpr double metresPerPoint = 0.0254 / 72;

enum class UnderlayForm { None, Picture, Pages, Drawing };

/// By its extension.
UnderlayForm underlayFormOf(const std::filesystem::path& file);

/// In the file's own coordinates: a picture of all of the page, or lines.
struct UnderlayContent {
    Box extent{};
    Raster raster{};
    std::vector<Polyline> lines{};
    double metresPerUnit = 0; ///< 0 if the file does not say.
    Texts warnings{};
};

UnderlayContent readUnderlay(const std::filesystem::path& file, std::size_t page, double longestSide,
                             const Progress& progress);

Raster rasterise(const RasterRequest& request, const Progress& progress);

/// A warning for each of its underlays whose file cannot be read.
Texts underlayWarnings(const Project& project, const Progress& progress);

} // namespace fulmen
