#include "core/attachment/flash_model.h"
#include "core/base/text.h"
#include "core/blades/blade_commands.h"
#include "core/blades/blade_drawing.h"
#include "core/blades/blade_study.h"
#include "core/registry/registry.h"
#include "core/rotor/rotor_settings.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

Maker<Plan> flatBlade(bool isOfPuncture) {
    return [=](Session& session, const View& /*view*/, const Progress& progress) -> std::optional<Plan> {
        const auto study = bladeStudyOf(session, progress);
        if (isOfPuncture && !study->maps->puncture)
            return std::nullopt;
        // Nothing keeps a plan but the window, which draws the blade itself; so a new zoom need not restart its work.
        const double zoom = session.unrecordedProject().settings<BladeSettings>().zoom;
        return Plan{[=](const Paper& paper, const std::string& title, double /*currentKa*/) {
            const BladeMaps& maps = *study->maps;
            const std::string usual =
                study->survey->turbine + (isOfPuncture ? ": where the shell is at risk" : ": the blade laid flat");
            return bladeFigure(study->survey->blade, zoom,
                               isOfPuncture && maps.puncture ? *maps.puncture : maps.strikes, paper,
                               title.empty() ? usual : title);
        }};
    };
}

std::shared_ptr<const BladeMaps> bladeMapsOf(Session& session, const Progress& progress) {
    return bladeStudyOf(session, progress)->maps;
}

Command bladeCommand() {
    const Schema& schema = schemaOf<BladeSettings>();
    Options options = optionsFor(schema, {"over", "number", "zoom", "reach", "shell_strength", "shell_permittivity"});
    optionNamed(options, "--number").flag = "--blade";
    return {"Where strikes land on a blade, what its receptors take, and where its shell is at risk",
            bladeSurveyOptions() + options +
                Options{figureOption("--map", "blade-map", "Save the flat blade with its strikes"),
                        figureOption("--puncture", "blade-puncture", "Save it with the field through its shell"),
                        figureOption("--chart", "blade-shares", "Save the shares against the distance from the tip")},
            "fittings|puncture"};
}

Chapter bladeChapter(Session& session, const Progress& progress) {
    const std::string turbine = session.setting(&BladeSettings::turbine);
    if (turbine.empty())
        return {};
    // Opening a blade names its turbine, which may have been deleted since.
    if (!isAmong(turbine, session.read([](const Project& project) { return namesOf(project, isTurbine); }))) {
        session.warn({"The chapter on the blade is left out, since no turbine " + inQuotes(turbine) +
                      " counts in the calculation."});
        return {};
    }
    const auto study = bladeStudyOf(session, progress);
    Chapter chapter =
        chapterOf("blade", "The blade of " + study->survey->turbine, session, progress, {{}, {"Puncture"}});
    chapter.findings = {
        {fmt::format("That is by {}, and counts a flashover of up to {:g} m over the skin; {} % strike them directly.",
                     describe(study->strikes().model), study->settings.reach,
                     percentage(study->interception.direct, 3)),
         fmt::format("The air terminations of {} intercept {} % of the downward strikes {}", study->survey->turbine,
                     percentage(study->interception.share, 3),
                     study->settings.isOfPose ? scopeOf(*study) : "to its blades")}};
    return chapter;
}

} // namespace

Options bladeSurveyOptions() {
    return optionsFor(schemaOf<BladeSettings>(), {"turbine"}) + optionsFor(schemaOf<RotorSettings>(), {"steps"}) +
           attachmentOptions();
}

Analysis registered::blade() {
    return {
        .name = "blade",
        .sections = {sectionOf<BladeSettings>()},
        .table = tableOf<bladeStudyOf, bladeTable>,
        .command = bladeCommand,
        .items = {{"Map", "Where the strikes land, on both faces and both edges.", flatBlade(false), "blade-map"},
                  {"Strikes", "What each thing on the blade takes of its downward strikes.", list(), "", "", "Shares"},
                  {"Shares", "The strikes against the distance from the tip.", from(bladeStudyOf, bladeShareChart),
                   "blade-shares"},
                  {"Puncture map", "The field through the shell. It ranks places, and predicts no puncture.",
                   flatBlade(true), "blade-puncture",
                   "the field at the shell could not be solved. The command blade says why."},
                  {"Puncture",
                   "A ranking, and no prediction: the most stressed place of each face and each length of the dry "
                   "blade, as the first receptor launches its leader.",
                   list("puncture")}},
        .window = {{"Blade view",
                    "B&lade…",
                    "blade",
                    "Shift+F7",
                    "A blade laid flat, where its receptors are designed.",
                    {{"blade"}, formWith("field", {"blades"}), attachmentForm(), formWith("rotor", {"steps"})},
                    isTurbine,
                    turbineOffers}},
        .chapter = {{42, bladeChapter}},
        .sweep = tableOf<bladeStudyOf, bladeTable>,
        .extras = {.bladeMaps = bladeMapsOf}};
}

} // namespace fulmen
