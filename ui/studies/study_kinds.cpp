#include "ui/studies/study_kinds.h"

#include "core/io/overrides.h"
#include "core/scene/types/line.h"
#include "core/scene/types/turbine.h"

namespace fulmen {
namespace {

std::function<bool(const Parameter&)> keys(Texts listed, bool areShown) {
    return [listed = std::move(listed), areShown](const Parameter& each) {
        return (std::ranges::count(listed, each.key) > 0) == areShown;
    };
}

bool isAnything(const Object& object) {
    return !object.isGround();
}

bool conducts(const Object& object) {
    return isLine(object) || isTurbine(object);
}

/// The range of one parameter means nothing for the next.
void offerRange(const Values& before, Project& project) {
    if (const std::string path = project.sweep.text("vary"); path != before.text("vary") && !path.empty()) {
        const Range range = NumberPath(project, path).nearby();
        project.sweep.set("from", range.min).set("to", range.max);
    }
}

} // namespace

const std::vector<StudyKind>& studyKinds() {
    static const SettingsPanel::Section density{&Project::site,
                                                keys({"ground_flash_density", "thunderstorm_days"}, true)};
    static const std::vector<StudyKind> kinds{
        {Study::Incidence,
         "Incidence",
         {"&Incidence…", "farm", "F6", "Flashes a year, downward and upward, for objects and farms."},
         {{&Project::site, keys({"ambient_field_kv_per_m", "crs"}, false)}, {&Project::incidence}},
         isAnything},
        {Study::Rotor,
         "Rotor study",
         {"&Rotor…", "rotor", "F7", "A turbine through one revolution, and along its blades."},
         {{&Project::rotor}},
         isTurbine},
        {Study::Strokes,
         "Stroke record",
         {"&Stroke record…", "strokes", "F8", "A lightning-location network's list."},
         {{&Project::strokes}}},
        {Study::Lines,
         "Line performance",
         {"&Line performance…", "line", "F9", "Outages a year, where they are, and what would cure them."},
         {{&Project::lines}, density, {&Project::lightning}},
         isLine},
        {Study::Surge,
         "Surge",
         {"S&urge…", "surge", "Shift+F9", "The voltages of one stroke to a line or a turbine."},
         {{&Project::surge}},
         conducts},
        {Study::Cost,
         "Cost",
         {"&Cost…", "cost", "F11", "What lightning costs the turbines, and whether protection pays."},
         {density,
          {&Project::cost, [](const Parameter& each) { return each.group != dataTablesGroup; }},
          {&Project::weather, keys({"max_wave", "max_wind", "mission_h"}, false)}},
         isTurbine},
        {Study::Weather,
         "Weather windows",
         {"&Weather windows…", "weather", "Shift+F11", "How long a mission waits, from a series of wind and waves."},
         {{&Project::weather, keys({"wind_height"}, false)}}},
        {Study::Sweep,
         "Sweep",
         {"Swee&p…", "sweep", "F12", "An analysis against one parameter."},
         {{.values = &Project::sweep, .follow = offerRange}},
         isAnything},
    };
    return kinds;
}

} // namespace fulmen
