#include "core/attachment/flash_model.h"
#include "core/base/text.h"
#include "core/cost/cost_settings.h"
#include "core/farm/farm_study.h"
#include "core/incidence/incidence_settings.h"
#include "core/registry/registry.h"
#include "core/scene/types/turbine.h"

namespace fulmen {
namespace {

Texts farmCostKeys() {
    return {"level", "location", "indirect", "rated_kw", "price_index"};
}

Texts farmFactorKeys() {
    return {"winter_lightning", "terrain_complexity", "height_above_sea"};
}

Command farmCommand() {
    return {"Rank a farm's turbines by their flashes a year, with damages, cost and downtime",
            attachmentOptions() + optionsFor(schemaOf<CostSettings>(), farmCostKeys()) +
                optionsFor(schemaOf<CostSettings>(), {"years", "seed"}) +
                optionsFor(schemaOf<IncidenceSettings>(), farmFactorKeys()) +
                Options{figureOption("--plan", "ranking", "Save the plan")},
            "turbines|sites"};
}

Maker<Plan> rankingPlanOf(FlashesShown shown) {
    return [shown](Session& session, const View& /*view*/, const Progress& progress) {
        return std::optional(rankingPlan(farmOf(session, progress), shown));
    };
}

constexpr const char* rankingCaption = "Each turbine's flashes a year.";

Paragraph mostStruckOf(const FarmStudy& study) {
    const FarmStudy::Turbine& first = study.turbines.front();
    const FarmStudy::Turbine& last = study.turbines.back();
    const std::string flashes = fmt::format("It takes about {} flashes a year, as the mean over a revolution.",
                                            significant(first.flashes.total(), 3));
    if (&first == &last)
        return {flashes, first.name + " is the only turbine"};
    Texts rivals;
    for (const FarmStudy::Turbine& other : std::span(study.turbines).subspan(1))
        if (first.flashes.total() - other.flashes.total() <= first.flashes.error())
            rivals.push_back(other.name);
    const std::string tie = rivals.empty() ? "" : " Within the numerical error, so may " + someOf(rivals, 3) + '.';
    return {fmt::format("{}{} The least struck, {}, takes {}.", flashes, tie, last.name,
                        significant(last.flashes.total(), 3)),
            fmt::format("{} is the most struck of the {} turbines", first.name, study.turbines.size())};
}

Chapter farmChapter(Session& session, const Progress& progress) {
    if (countOf(session, isTurbine) == 0)
        return {};
    Chapter chapter = chapterOf("farm", "The farm", session, progress, {{"Directions", "Upward", "x", "y"}});
    if (const auto study = farmOf(session, progress); study->turbines.size() > 1)
        chapter.findings = {mostStruckOf(*study)};
    return chapter;
}

Answer farmAnswer(Session& session, const Progress& progress) {
    constexpr std::size_t mostInspected = 3;
    const auto study = farmOf(session, progress);
    const Table table = farmTable(*study);
    const FarmStudy::Turbine& first = study->turbines.front();
    session.warn(table.warnings);
    Answer answer{"Exposure of the wind farm to lightning", mostStruckOf(*study)};
    answer.verdict.text += " The order is surer than the numbers, which may be off by a factor of 2 or more.";
    answer.figures = {keyFigure(table, "flashes_per_year", "To all turbines, downward and upward"),
                      keyFigure(table, "damages_per_year", "Each stops its turbine until it is repaired"),
                      keyFigure(table, "mean_cost_eur", "Of repairs and lost energy, for the whole farm")};
    answer.picture = reportFigure(session, viewShowing("ranking"), 140, rankingCaption, Progress(&progress));
    Texts names = mapped(study->turbines, &FarmStudy::Turbine::name);
    names.resize(std::clamp<std::size_t>(names.size() / 3, 1, mostInspected));
    answer.actions = {fmt::format("After thunderstorms, inspect {} first. {} can expect {} flashes a year.",
                                  joined(names, ", "), first.name, significant(first.flashes.total(), 3))};
    answer.method = table.assumptions;
    return answer;
}

} // namespace

Analysis registered::farm() {
    return {.name = "farm",
            .sections = {sectionOf<FarmSettings>()},
            .table = tableOf<farmOf, farmTable>,
            .command = farmCommand,
            .items = {{.name = "Ranking",
                       .caption = rankingCaption,
                       .maker = rankingPlanOf(FlashesShown::All),
                       .show = "ranking",
                       .beside = "Turbines"},
                      {"Turbines", "Means for a year, with the most struck turbine first.", list()},
                      {.name = "Directions",
                       .caption = "The flashes that come down to each turbine.",
                       .maker = rankingPlanOf(FlashesShown::Downward),
                       .show = "ranking-downward",
                       .beside = "Upward"},
                      {"Upward", "The flashes that start from each turbine.", rankingPlanOf(FlashesShown::Upward),
                       "ranking-upward"},
                      {"Sites", "Where each turbine stands, and its flashes by IEC beside those of the model.",
                       list("sites")}},
            .window = {{"Farm",
                        "Far&m…",
                        "ranking",
                        "Shift+F8",
                        "Ranks the turbines by their flashes a year, with damages, cost and downtime.",
                        {formWith("lightning", {"attachment"}), formWithout("site", {"ambient_field_kv_per_m", "crs"}),
                         formWith("cost", farmCostKeys()), formWith("incidence", farmFactorKeys())},
                        isTurbine}},
            .chapter = {{85, farmChapter, {}, {Job::Farm}, farmAnswer}},
            .sweep = tableOf<farmOf, farmTable>};
}

} // namespace fulmen
