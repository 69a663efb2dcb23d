#include "core/base/text.h"
#include "core/blades/blade_commands.h"
#include "core/blades/blade_edits.h"
#include "core/blades/receptor_study.h"
#include "core/registry/registry.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

Command receptorCommand() {
    return {"The fewest side receptors that intercept a share of a blade's strikes, and where",
            bladeSurveyOptions() + optionsFor(schemaOf<ReceptorSettings>(), {"target", "most", "radius"}) +
                optionsFor(schemaOf<BladeSettings>(), {"reach"}) +
                Options{figureOption("--chart", "receptor-curve", "Save the share against the number of receptors")},
            "receptors|counts"};
}

std::string adoptReceptors(Session& session, Project& project, const Progress& progress) {
    const auto study = receptorStudyOf(session, progress);
    const std::string& name = study->proved->turbine;
    Object* turbine = findIn(project.objects, name, &Object::name);
    if (turbine == nullptr || !isTurbine(*turbine))
        throw InputError("that project has no turbine " + inQuotes(name) + " to give the receptors to.");
    setFittings(turbine->values, receptorsKey, mapped(study->receptors(), &SideReceptor::row));
    project.check();
    return fmt::format("Each blade of {} now has the {} suggested side receptor{}.", inQuotes(name),
                       study->receptors().size(), study->receptors().size() == 1 ? "" : "s");
}

Chapter receptorChapter(Session& session, const Progress& progress) {
    if (countOf(session, isTurbine) == 0)
        return {};
    return chapterOf("receptors", "Suggested receptors for " + receptorStudyOf(session, progress)->proved->turbine,
                     session, progress, {{"Counts"}});
}

} // namespace

Analysis registered::receptors() {
    return {
        .name = "receptors",
        .sections = {sectionOf<ReceptorSettings>()},
        .table = tableOf<receptorStudyOf, suggestedReceptorTable>,
        .command = receptorCommand,
        .items = {{"Suggestion", "The share that the best arrangement of each count intercepts.",
                   from(receptorStudyOf, receptorCurve), "receptor-curve", "", "Receptors"},
                  {"Receptors", "The suggested side receptors, and what each takes of the blades' strikes.", list()},
                  {"Counts", "The intercepted share for each number of side receptors.", list("counts")}},
        .window =
            {{"Suggest receptors",
              "Suggest r&eceptors…",
              "receptors",
              "",
              "The fewest side receptors that intercept a share of a blade's strikes, wet and dry.",
              {formWith("blade", {"turbine", "reach"}), {"receptors"}, attachmentForm(), formWith("rotor", {"steps"})},
              isTurbine,
              turbineOffers}},
        .chapter = {{43, receptorChapter}},
        .sweep = tableOf<receptorStudyOf, suggestedReceptorTable>,
        .extras = {.adoption = {{{"--apply", "Give the suggested receptors to that project's turbine of the same name",
                                  "Use these receptors"},
                                 "Use the suggested receptors",
                                 adoptReceptors}}}};
}

} // namespace fulmen
