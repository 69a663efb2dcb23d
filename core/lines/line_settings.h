#pragma once

#include "core/base/settings.h"

namespace fulmen {

struct LineSettings : Settings {
    static constexpr const char* key = "lines";
    static constexpr const char* help =
        "The lightning performance of overhead lines. Their own data are keys of each line.";

    std::string line = read(naming(
        Naming::Object, freeText("line", "Line", "The line whose charts are shown. Without a name, the first.")));
    std::size_t strokes = read(
        wholeNumber("strokes", "Simulated strokes", {200, 1'000'000}, 10'000,
                    "In the Monte Carlo for backflashovers. A line of more than 50 towers gets more, in proportion."));
    std::uint64_t seed = read(seedParameter());
    double frontUs =
        read(quantity("front_us", "Front", "µs", {0, 30}, 0,
                      "Of every simulated stroke. With 0, each draws its own, from CIGRE's largest steepness."));
    double strokesPerFlash = read(quantity("strokes_per_flash", "Strokes in a flash", "", {1, 10}, 3,
                                           "On average. With 1, subsequent strokes are left out."));
    double returnStrokeSpeed =
        read(quantity("return_stroke_speed", "Stroke's speed", "c", {0.1, 0.9}, 0.4,
                      "Of the return stroke, as a part of that of light, for induced voltages."));
    bool spans = read(flag("spans", "Spans in 3-D", true,
                           "Solve each span by the 3-D model, so that the terrain and the neighbours count."));
    bool cures =
        read(flag("cures", "Compare cures", true, "Also simulate other footings, longer insulators and arresters."));
    bool inReport = read(fulmen::inReport());
};

} // namespace fulmen
