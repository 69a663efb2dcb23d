#include "core/registry/registry.h"
#include "core/scene/types/line.h"
#include "core/scene/types/turbine.h"
#include "core/surges/surge.h"
#include "core/surges/surge_settings.h"

namespace fulmen {
namespace {

bool carriesSurges(const Object& object) {
    return isLine(object) || isTurbine(object);
}

Command surgeCommand() {
    return {"The voltages of one stroke to a line or a turbine",
            optionsFor(schemaOf<SurgeSettings>(),
                       {"object", "strike", "tower", "current_ka", "wave", "front_us", "tail_us", "steepness",
                        "angle_deg", "critical", "turbine_footing_ohm", "channel_ohm", "duration_us", "step_us"},
                       {"flashover"}) +
                Options{figureOption("--chart", "surge", "Save the voltages as a figure, or as .csv")},
            "phases|flashovers|arresters"};
}

Offers surgeOffers(const Project& project, const Texts& /*selected*/) {
    const std::string chosen = project.settings<SurgeSettings>().object;
    Offers offers{{"object", {}}, {"strike", {}}};
    for (const Object* object : surgeObjects(project))
        if (offers["object"].emplace_back(object->name()) == chosen || offers["strike"].empty())
            offers["strike"] = strikePlaces(*object);
    return offers;
}

std::string surgeCaption(const Surge& surge) {
    return surge.title + '.';
}

std::string netlistOf(Session& session, const Progress& progress) {
    return spiceNetlist(*surgeOf(session, progress));
}

Chapter surgeChapter(Session& session, const Progress& progress) {
    if (countOf(session, carriesSurges) == 0)
        return {};
    return chapterOf("surge", "Surge", session, progress);
}

} // namespace

TextOutput netlistOutput(std::string (*text)(Session& session, const Progress& progress)) {
    return {{"--netlist", "Save the circuit for ngspice", "Save netlist…", "Save the circuit for ngspice"},
            "SPICE netlists",
            "cir",
            text};
}

Analysis registered::surge() {
    return {.name = "surge",
            .sections = {sectionOf<SurgeSettings>()},
            .table = tableOf<surgeOf, surgeTable>,
            .command = surgeCommand,
            .items = {{"Voltages", from(surgeOf, surgeCaption), from(surgeOf, voltageCharts), "surge"},
                      {"Peaks", "The largest voltages.", list()},
                      {"Flashovers", "The insulators that flash over.", list("flashovers")},
                      {"Arresters", "The arresters' voltage, current and energy.",
                       from(surgeOf, dutyCharts, [](const Surge& surge) { return !surge.duties.empty(); }), "arresters",
                       "the surge reaches no arrester."},
                      {"Duty", "What each arrester takes.", list("arresters")}},
            .window = {{"Surge",
                        "S&urge…",
                        "surge",
                        "Shift+F9",
                        "The voltages of one stroke to a line or a turbine.",
                        {{"surge"}},
                        carriesSurges,
                        surgeOffers}},
            .chapter = {{80, surgeChapter, {Job::Line}}},
            .sweep = tableOf<surgeOf, surgeTable>,
            .extras = {.outputs = {netlistOutput(netlistOf)}}};
}

} // namespace fulmen
