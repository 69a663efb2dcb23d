#include "core/analysis/sheet_set.h"

#include "core/analysis/analysis.h"
#include "core/scene/live_parts.h"
#include "core/scene/unit_settings.h"
#include "core/zones/protection_settings.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

std::vector<Values> usualSheetsOf(const Project& project) {
    const auto count = [&](const Texts& types) {
        return std::ranges::count_if(project.objects, [&](const Object& object) {
            return isAmong(object.type->key, types) && !object.values.flag("excluded");
        });
    };
    std::vector<Values> sheets;
    const auto add = [&](const char* name, Values view) {
        view.set("name", name)
            .set("sheet", project.settings<UnitSettings>().isUs ? "ANSI-B" : "A3")
            .set("number", fmt::format("LP-{:02}", sheets.size() + 1));
        sheets.push_back(std::move(view));
    };
    const char* strikes = usualMap(project.lightningModel().usesLeaders).name;
    const auto turbines = count({"turbine"});
    const auto lines = count({"line"});
    if (turbines + lines == 0 || count({"rod", "wire", "roof-mesh", "roof-conductor"}) > 0) {
        add("Plan", viewShowing("zone").set("view", "plan"));
        add("Elevations", viewShowing("zone").set("view", "elevations"));
        add("Sections", viewShowing("zone").set("view", "section").set("section", "all"));
        if (turbines == 0)
            add("Strike map", viewShowing(strikes).set("view", "plan"));
    }
    const bool hasLevel = project.settings<ProtectionSettings>().sphere == SphereFrom::Level;
    if (hasLevel && count({"down-conductors"}) > 0) {
        add("Down conductors", viewShowing("down-conductors"));
        add("Down conductors in elevation", viewShowing("down-elevations"));
        add("Separation", viewShowing("separation-plan"));
    }
    if (!namesOf(project, [](const Object& object) { return isLive(object.values); }).empty())
        add("Shielding failures", viewShowing("failures"));
    if (count({"electrode", "earth-ring", "earth-grid"}) > 0) {
        add("Electrodes", viewShowing("electrodes"));
        for (const auto& [name, show] : {std::pair{"Touch voltage", "touch"}, {"Step voltage", "step"}})
            if (project.section("earthing").isGiven("current"))
                add(name, viewShowing(show));
    }
    const auto isWorkedOn = [&](const char* section) {
        const Values& values = project.section(section);
        return values != Values(values.schema()) && values.flag("in_report");
    };
    if (isWorkedOn("risk"))
        add("Risk", viewShowing("risk"));
    if (turbines > 1)
        add("Farm", viewShowing("ranking"));
    if (turbines == 1)
        add("Strike map", viewShowing(strikes).set("view", "north"));
    if (turbines > 0)
        add("Blade zones", viewShowing("blade-zones"));
    if (lines > 0) {
        add("Shielding", viewShowing("shielding"));
        add("Spans", viewShowing("spans"));
        add("Profile", viewShowing("profile"));
    }
    for (const auto& [section, name, show] : {std::tuple{"incoming", "Incoming surge", "incoming"},
                                              {"spend", "Where to spend", "spending"},
                                              {"fault", "Fault current", "fault"}})
        if (isWorkedOn(section) && (lines > 0 || section == std::string_view("incoming")))
            add(name, viewShowing(show));
    return sheets;
}

} // namespace

std::vector<Values> sheetSetOf(const Project& project) {
    std::vector<Values> sheets = project.views;
    std::erase_if(sheets, [](const Values& view) { return !viewFrom(view).isSheet(); });
    return sheets.empty() ? usualSheetsOf(project) : sheets;
}

} // namespace fulmen
