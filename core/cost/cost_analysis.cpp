#include "core/attachment/flash_model.h"
#include "core/cost/cost_settings.h"
#include "core/cost/cost_study.h"
#include "core/registry/registry.h"
#include "core/scene/types/turbine.h"
#include "core/weather/weather_settings.h"

namespace fulmen {
namespace {

Command costCommand() {
    Option weather = fileOption("--weather", "A series of wind and waves, in place of the tables' weather");
    weather.follow = [](const Arguments& given, Project& project) {
        project.values<WeatherSettings>().set("file", std::filesystem::absolute(given.value("--weather")).string());
    };
    return {"What lightning costs a wind farm, and whether protection pays",
            optionsFor(schemaOf<CostSettings>(),
                       {"years", "seed", "level", "rate", "location", "indirect", "access", "crane", "rated_kw",
                        "price_index"},
                       {"waits"}) +
                Options{figureOption("--chart", "cost", "Save the exceedance curves"), weather} + attachmentOptions(),
            "components|kinds|causes|seasons|levels|drivers"};
}

std::optional<Table> spreadOfOneYear(const Table& whole) {
    Table spread = *whole.annex("annual_cost_eur");
    spread.levels.front().isOneRecord = false;
    spread.rows.push_back(whole.annex("downtime_h")->rows.front());
    return spread;
}

void storeStorms(const Rows& storms, Project& project) {
    project.values<CostSettings>().set("rate", "record").set("storms", storms).dropInapplicable();
}

/// What the next stricter level would bring, if there is one.
Texts nextLevelOf(const CostStudy& study, const CostSettings& settings) {
    constexpr std::array names{"none", "IV", "III", "II", "I"};
    const std::size_t next = settings.level.meaning + 1;
    if (next >= study.levels.size())
        return {};
    const double saving = study.levels[next - 1].mean.total() - study.levels[next].mean.total();
    const double price = study.levels[next].investment - study.levels[next - 1].investment;
    if (saving <= 0 || price <= 0)
        return {};
    return {fmt::format("Weigh protection level {} against the present {}. At assumed prices it costs about {} k€ "
                        "more, saves {} k€ a year, and pays back in {} years.",
                        names.at(next), next > 1 ? "level " + settings.level.name : "lack of any",
                        significant(price / 1000, 2), significant(saving / 1000, 2), significant(price / saving, 2))};
}

Chapter costChapter(Session& session, const Progress& progress) {
    const auto settings = session.settings<CostSettings>();
    if (countOf(session, isTurbine) == 0)
        return {};
    Chapter chapter = chapterOf("cost", "Cost", session, progress, {{"share", "Kinds", "Seasons"}});
    const auto study = costOf(session, progress);
    const SimulatedYears& years = study->years;
    const double badYear = percentile(years.eur, 0.9);
    chapter.findings = {
        {fmt::format("That is {} at level {}, in prices of 2002 times {}. {}", study->inputs.location,
                     settings.level.name, settings.priceIndex,
                     badYear > 0 ? fmt::format("One year in ten costs over {} k€.", significant(badYear / 1000, 2))
                                 : "Nine years in ten cost nothing."),
         fmt::format("Lightning costs the turbine{} about {} k€ a year", countOf(session, isTurbine) > 1 ? "s" : "",
                     significant(years.whole.total() / 1000, 3))}};
    chapter.actions = nextLevelOf(*study, settings);
    return chapter;
}

} // namespace

Analysis registered::cost() {
    return {.name = "cost",
            .sections = {sectionOf<CostSettings>()},
            .table = tableOf<costOf, costTable>,
            .command = costCommand,
            .items = {{"Levels", "The protection levels side by side.", list("levels")},
                      {"Year", "The cost and the downtime of one year.", spreadOfOneYear},
                      {"Exceedance", "The cost and the downtime that a part of all years exceed.",
                       from(costOf, worseYearCharts), "cost"},
                      {"Components", "The mean cost by the component that is damaged.", list()},
                      {"Kinds", "The mean cost by its kind.", list("kinds")},
                      {"Causes", "The mean cost of direct strikes and, where it is counted, of indirect damage.",
                       list("causes")},
                      {"Seasons", "The mean cost by the season of the storm.", list("seasons")},
                      {"Drivers", "The mean cost as each input runs through its range.",
                       from(costOf, driverChart, [](const CostStudy& study) { return !study.drivers.empty(); }),
                       "tornado", "lightning costs nothing here, so nothing drives it."}},
            .window = {{"Cost",
                        "&Cost…",
                        "cost",
                        "Shift+F12",
                        "What lightning costs the turbines, and whether protection pays.",
                        {flashDensityForm(), {"cost"}, formWithout("weather", {"max_wave", "max_wind", "mission_h"})},
                        isTurbine}},
            .chapter = {{90, costChapter, {Job::Farm}}},
            .sweep = tableOf<costOf, costTable>,
            .extras = {.inputs = {{{"--storms", "Take the rate from this table of storms, with their years and flashes",
                                    "Read storms…", "Choose a table of storms, with their years and flashes"},
                                   stormsIn,
                                   storeStorms}}}};
}

} // namespace fulmen
