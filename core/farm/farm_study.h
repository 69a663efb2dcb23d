#pragma once

#include "core/base/settings.h"
#include "core/cost/cost_inputs.h"
#include "core/cost/years.h"
#include "core/incidence/flash_plan.h"
#include "core/incidence/iec_flashes.h"

namespace fulmen {

struct Plan;

struct FarmSettings : Settings {
    static constexpr const char* key = "farm";
    static constexpr const char* help = "The ranking of a farm's turbines.";

    bool inReport = read(fulmen::inReport(false));
};

/// Each turbine's flashes by the attachment model, and what these cost.
struct FarmStudy {
    struct Turbine {
        std::string name;
        Vec3 foot;
        double height;
        double effectiveHeight;
        double byIec;
        MeanFlashes flashes;
        CostShare cost;
    };

    std::vector<Turbine> turbines; ///< The most struck first.
    MeanFlashes flashes;
    CostShare cost;
    double costError = 0;
    CostInputs inputs; ///< With all assumptions and warnings.
    EnvironmentalFactor factor;
    Box area; ///< That a plan shows.
    Contours contours;
};

/// Throws InputError if no turbine counts.
std::shared_ptr<const FarmStudy> farmOf(Session& session, const Progress& progress);

/// Its rows are the turbines. Its annex is their sites.
Table farmTable(const FarmStudy& study);

enum class FlashesShown { All, Downward, Upward };

Plan rankingPlan(const std::shared_ptr<const FarmStudy>& study, FlashesShown shown);

} // namespace fulmen
