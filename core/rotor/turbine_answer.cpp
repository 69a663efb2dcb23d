#include "core/rotor/turbine_answer.h"

#include "core/base/text.h"
#include "core/incidence/formulas.h"
#include "core/rotor/rotor_study.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

std::string levelAdvice(double flashesByIec, double toleratedPerYear) {
    const std::string level = levelNeeded(efficiencyNeeded(flashesByIec, toleratedPerYear));
    if (level == "none")
        return fmt::format("By IEC 61400-24 it takes fewer than the {:g} flashes a year that are tolerated, so that "
                           "figure asks for no protection level.",
                           toleratedPerYear);
    if (level == "beyond I")
        return fmt::format("Protect it to level I. Even that lets more than the tolerated {:g} flashes a year through, "
                           "so plan for inspection and repair as well.",
                           toleratedPerYear);
    return fmt::format(
        "Protect it to level {} or better, which lets at most the tolerated {:g} flashes a year through.", level,
        toleratedPerYear);
}

Texts parkingAdvice(const RotorStudy& study) {
    const RotorPosition* best = study.bestParked();
    if (best == nullptr || best->total() + best->totalError() >= study.mean.total() - study.mean.totalError())
        return {};
    return {fmt::format("When it stands still, park the rotor at {}. It then takes {:.0f} % fewer flashes than when "
                        "it turns.",
                        best->poseName(), 100 * (1 - best->total() / study.mean.total()))};
}

} // namespace

Answer turbineAnswer(Session& session, const Progress& progress) {
    const auto study = rotorOf(session, progress);
    const Table table = rotorTable(*study);
    // Rizk's radius is there for comparison, and has no bearing on this page.
    for (const std::string& warning : study->warnings)
        if (!warning.starts_with(beyondRizk))
            session.warn({warning});
    const Progress quiet(&progress);
    const auto formulas = incidenceByFormulas(session, quiet);
    session.warn(formulas->factorWarnings);
    const IecFlashes byIec = iecFlashesOf(session, study->turbine, quiet);
    const RotorPosition& mean = study->mean;
    Answer answer{
        "Exposure of the wind turbine to lightning, with the figures of IEC 61400-24",
        {fmt::format("As the mean over a revolution, {} come down and {} start upwards from it. Models of this kind "
                     "are good to a factor of about 2, and less sure of upward flashes.",
                     significant(mean.downward, 3), significant(mean.upward, 3)),
         fmt::format("{} takes about {} flashes a year", study->turbine, significant(mean.total(), 3))}};
    const Table standard{.headlines = {{yearlyRate("iec_per_year", "Flashes by IEC 61400-24"), byIec.perYear}}};
    answer.figures = {keyFigure(table, "total_per_year", howOften(mean.total())),
                      keyFigure(standard, "iec_per_year", "By its height alone. This figure sets the protection level"),
                      keyFigure(table, "receptor_efficiency",
                                study->leaderBlades == Blades::Dry
                                    ? "Of the downward strikes to dry blades. Wet blades may take more on the shell"
                                    : "Of the downward strikes to the blades")};
    // A figure repeats all of its study's warnings, so this one gets a session of its own.
    Session ofPicture = session.next(session.project());
    answer.picture = reportFigure(ofPicture, viewShowing("rotor-mean"), 105, meanCaption, quiet);
    answer.actions = {levelAdvice(byIec.perYear, formulas->toleratedEvents)};
    extend(answer.actions, parkingAdvice(*study));
    answer.method = study->assumptions;
    extend(answer.method, formulas->assumptions);
    return answer;
}

} // namespace fulmen
