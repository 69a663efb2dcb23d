#pragma once

#include "core/analysis/chart.h"
#include "core/base/progress.h"
#include "core/base/settings.h"
#include "core/base/table.h"

#include <memory>

namespace fulmen {

class Session;

/// The names of the analyses that can be swept.
Texts sweptAnalyses();

struct SweepSettings : Settings {
    static constexpr const char* key = "sweep";
    static constexpr const char* help = "An analysis against one parameter.";

    std::string vary = read(naming(
        Naming::Path, freeText("vary", "Vary",
                               "The number that changes, as Rod 1.height, Hall.size.z or site.ground_flash_density.")));
    double from = read(quantity("from", "From", "", {-1e9, 1e9}, 0, "Its first value."));
    double to = read(quantity("to", "To", "", {-1e9, 1e9}, 0, "Its last."));
    std::size_t steps = read(wholeNumber("steps", "Values", {2, 200}, 9, "How many, evenly spaced, with both ends."));
    std::string analysis = read(choice("of", "Analysis", sweptAnalyses(), "Whose headline figures are tabled."));
    bool inReport = read(fulmen::inReport());
};

/// A row for each value of one parameter, with the analysis' headline figures as its columns. Throws InputError, before
/// any work, for a value that the project would refuse.
std::shared_ptr<const Table> sweepOf(Session& session, const Progress& progress);

/// One column of a sweep, with the errors that follow it. Nothing unless it changes, and is finite in every row.
std::optional<Chart::Curve> curveOf(const Table& sweep, std::size_t column);

/// Names the figures for which one value lies within the error of every step; empty if there are none.
std::string noiseNote(const Table& sweep);

} // namespace fulmen
