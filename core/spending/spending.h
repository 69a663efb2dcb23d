#pragma once

#include "core/lines/line_study.h"

namespace fulmen {

struct SpendSettings : Settings {
    static constexpr const char* key = "spend";
    static constexpr const char* help = "Where arresters and better footings save most of a line's outages.";

    double budget = read(quantity("budget", "Budget", "", {0, 1e10}, 0,
                                  "For arresters and footings, in the currency of their costs. With 0, a number of "
                                  "arresters is placed."));
    std::size_t arresters =
        read(countingIf({"budget is 0", [](const Values& values) { return values.number("budget") == 0; }},
                        wholeNumber("arresters", "Arresters", {1, 3000}, 12, "How many may be added.")));
    double arresterCost = read(countingIf(whenPositive("budget"), quantity("arrester_cost", "Cost of an arrester", "",
                                                                           {0.01, 1e9}, 1500, "With its fitting.")));
    double footingCost =
        read(countingIf(whenPositive("budget"), quantity("footing_cost", "Cost of a footing", "", {0.01, 1e9}, 5000,
                                                         "Of improving one once.")));
    double footingCut =
        read(countingIf(whenPositive("budget"),
                        quantity("footing_cut", "It falls by", "%", {0, 95}, 50,
                                 "What one improvement takes off a footing's resistance. It may be repeated.")));
    double leastFootingOhm =
        read(countingIf(whenPositive("budget"), quantity("least_footing_ohm", "But not below", "Ω", footingRange, 10,
                                                         "The best footing that can be built.")));
    bool statesCosts = isGiven("arrester_cost") && (isGiven("footing_cost") || footingCut == 0);
    bool inReport = read(fulmen::inReport());
};

/// Some arresters, or else a better footing.
struct Improvement {
    std::vector<InsulatorPlace> arresters{};
    std::size_t tower = 0;
    double footingOhm = 0;

    std::size_t firstTower() const { return arresters.empty() ? tower : arresters.front().tower; }
    std::size_t lastTower() const { return arresters.empty() ? tower : arresters.back().tower; }

    auto operator<=>(const Improvement&) const = default;
};

struct SpendStep {
    Improvement improvement;
    double spent;   ///< Up to here: the cost, or without a budget the arresters.
    double outages; ///< That are left, in 100 km and a year.
};

struct Spending {
    std::shared_ptr<const StudiedLines> study;
    SpendSettings settings;
    std::vector<SpendStep> steps{};
    std::vector<SpendStep> worstFootingsFirst{};

    double outagesAfter(const std::vector<SpendStep>& some) const {
        return some.empty() ? study->line().whole.total() : some.back().outages;
    }
};

/// For the line that the project's "lines" section chooses.
std::shared_ptr<const Spending> spendingOf(Session& session, const Progress& progress);

/// The line with those steps built, in a table of towers.
Values withImprovements(const Values& line, const std::vector<SpendStep>& steps);

} // namespace fulmen
