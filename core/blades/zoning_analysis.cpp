#include "core/blades/blade_commands.h"
#include "core/blades/zoning.h"
#include "core/incidence/incidence_settings.h"
#include "core/registry/registry.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

Texts factorKeys() {
    return {"winter_lightning", "terrain_complexity", "height_above_sea"};
}

Command zoningCommand() {
    return {"The lightning protection zones of a blade, after IEC 61400-24",
            bladeSurveyOptions() + optionsFor(schemaOf<ZoningSettings>(), {"level", "models", "tolerated"}) +
                optionsFor(schemaOf<IncidenceSettings>(), factorKeys()) +
                Options{figureOption("--drawing", "blade-zones", "Save the zones as a drawing")}};
}

Chapter zoningChapter(Session& session, const Progress& progress) {
    if (countOf(session, isTurbine) == 0)
        return {};
    const auto zoning = zoningOf(session, progress);
    Chapter chapter = chapterOf("zoning", "The zones of the blade of " + zoning->survey->turbine, session, progress);
    const LightningZone& first = zoning->zones.front();
    chapter.findings = {{"That is zone 0A1. The zoning follows IEC 61400-24, but was not checked against its text.",
                         fmt::format("The last {:.4g} m of each blade of {} must take {:g} kA", first.fromTip.max,
                                     zoning->survey->turbine, first.designKa)}};
    chapter.actions = {fmt::format("Design and test the last {:.4g} m of each blade for {:g} kA. The rest of the blade "
                                   "is zoned in this report.",
                                   first.fromTip.max, first.designKa)};
    return chapter;
}

} // namespace

Analysis registered::zoning() {
    return {
        .name = "zoning",
        .sections = {sectionOf<ZoningSettings>()},
        .table = tableOf<zoningOf, zoningTable>,
        .command = zoningCommand,
        .items = {{"Drawing", "The zones along the blade, with the current to design for in each.",
                   from(zoningOf, zoningDrawing), "blade-zones"},
                  {"Zones", "The zones from the tip inwards. Each figure is the worst of the chosen models.", list()}},
        .window =
            {{"Blade zoning",
              "Blade &zoning…",
              "zoning",
              "",
              "The zones of IEC 61400-24 along a blade, and the current to design for in each.",
              {formWith("blade", {"turbine"}), {"zoning"}, formWith("incidence", factorKeys()), flashDensityForm()},
              isTurbine,
              turbineOffers}},
        .chapter = {{44, zoningChapter, {Job::Turbine}}},
        .sweep = tableOf<zoningOf, zoningTable>};
}

} // namespace fulmen
