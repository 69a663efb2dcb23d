#include "core/farm/farm_study.h"

#include "core/cost/cost_settings.h"
#include "core/incidence/incidence.h"
#include "core/scene/types/turbine.h"
#include "core/session/session.h"

namespace fulmen {
namespace {

/// In the order of the scene, which is that of the cost's model.
std::vector<FarmStudy::Turbine> farmTurbines(const Scene& scene, const Incidence& incidence,
                                             const TurningFlashes& turning, const std::vector<CostShare>& costs) {
    std::vector<FarmStudy::Turbine> turbines;
    for (const StructureIncidence& each : incidence.structures)
        if (each.by61400)
            turbines.push_back({each.flashes.name, scene.ground.standingPlace(each.place), each.height,
                                each.effectiveHeight, *each.by61400, turning.ofBodies[each.body],
                                costs.at(turbines.size())});
    return turbines;
}

Box areaAround(const std::vector<FarmStudy::Turbine>& turbines) {
    Box box;
    double tallest = 0;
    for (const FarmStudy::Turbine& each : turbines) {
        box.add(inPlan(each.foot));
        tallest = std::max(tallest, each.height);
    }
    return box.grown(std::max(1.5 * tallest, 0.07 * length(box.size())));
}

void describeFarm(FarmStudy& study, const Incidence& incidence, bool costTakesModel) {
    Texts& assumptions = study.inputs.assumptions;
    assumptions.insert(
        assumptions.begin(),
        {"Flashes are means over 12 positions in a revolution, with all rotors turning alike. Incidence gives them for "
         "the rotors as they are drawn.",
         "The flashes' ± is the numerical error alone. Upward flashes rest on the storms' fields, and may be several "
         "times more or fewer, so trust the order before the numbers. Turbines that lie close in it can change places "
         "under another model.",
         std::string("Damages, cost and downtime follow from these flashes. They are those of the cost study") +
             (costTakesModel
                  ? "."
                  : R"( when it takes the same flashes, and differ from what it gives now. Set its "rate" to model for that.)"),
         "Turbines of one size share their simulated damages in proportion to their flashes, and the indirect ones "
         "equally, so that chance does not change their order."});
    assumptions.push_back("The flashes by IEC are for comparison alone. " + incidence.factor.explanation);
    appendNew(study.inputs.warnings, incidence.factorWarnings);
}

} // namespace

std::shared_ptr<const FarmStudy> farmOf(Session& session, const Progress& progress) {
    return session.result<FarmStudy>("farm", [&] {
        const auto scene = session.scene(progress);
        if (std::ranges::none_of(scene->bodies,
                                 [](const Body& body) { return body.hasShare() && isTurbine(body.object); }))
            throw InputError("no wind turbine counts in the calculation, so there is nothing to rank. Add one first.");
        const auto settings = session.settings<CostSettings>();
        FarmStudy study;
        study.inputs = costInputsOf(session, Progress(progress, 0, 0.9), CostRate::Model);
        const SimulatedYears years = simulateYearsOf(study.inputs, settings, Progress(progress, 0.9, 1));
        const auto turning = turningFlashesOf(session, Progress(&progress));
        const auto incidence = incidenceByFormulas(session, Progress(&progress));
        study.turbines = farmTurbines(*scene, *incidence, *turning, turbineMeans(study.inputs.model, years));
        std::ranges::stable_sort(study.turbines, std::greater(), [](const auto& each) { return each.flashes.total(); });
        study.flashes = turning->all;
        study.cost = years.whole;
        study.costError = meanError(years.eur);
        study.factor = incidence->factor;
        study.area = areaAround(study.turbines);
        study.contours = contoursOf(scene->ground, study.area);
        describeFarm(study, *incidence, settings.rate == CostRate::Model);
        return study;
    });
}

} // namespace fulmen
