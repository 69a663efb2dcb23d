#include "core/attachment/flash_model.h"
#include "core/base/text.h"
#include "core/io/project_file.h"
#include "core/lightning/lightning_settings.h"
#include "core/registry/registry.h"
#include "core/strikes/strike_picture.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

std::string rateText(double perYear) {
    return display(yearlyRate("", ""), perYear);
}

std::vector<Paragraph> findingsOf(const StrikeResult& result) {
    const Exposure& site = result.site;
    if (site.share == 0)
        return {{"No object is struck.", "Strikes"}};
    std::vector<Paragraph> findings;
    std::string text;
    if (result.leaders) {
        findings.push_back(
            {fmt::format("By the leader model {} come down, from a collection area of {} m², and {} start upwards. The "
                         "model's own spread is {} flashes a year.",
                         rateText(site.flashesPerYear), significant(site.collectionArea, 3),
                         rateText(site.upwardPerYear), std::get<std::string>(modelSpread(site.totalSpread).datum)),
             fmt::format("The site takes {} flashes a year as it is drawn", rateText(site.totalPerYear()))});
        text = "That is by the geometric model.";
    } else {
        text = fmt::format("The collection area is {} m².", significant(site.collectionArea, 3));
        if (site.flashesPerYear > 0)
            text += fmt::format(
                " It takes {} downward flashes a year{}.", significant(site.flashesPerYear, 3),
                site.flashesPerYear < 0.5 ? ", or one in " + significant(1 / site.flashesPerYear, 2) + " years" : "");
    }
    if (const double efficiency = site.geometricEfficiency.value_or(0); efficiency > 0)
        findings.push_back(
            {text + " The efficiency is a probability for the whole site, and sets no protection level. The rolling "
                    "sphere's verdict does that.",
             fmt::format("The air terminations intercept {} % of all strikes", percentage(efficiency, 4))});
    else if (!result.leaders)
        findings.push_back({text, "No strike is intercepted by an air termination"});
    return findings;
}

Texts methodOf(const StrikeResult& result) {
    Texts method{
        result.leaders
            ? "A downward leader raises the potential around the site until upward leaders start from it. It jumps to "
              "whatever it first comes within its striking distance of: one of those leaders, a surface or the ground. "
              "The maps are sampled, and the tables hold the figures."
            : fmt::format(
                  "A downward leader jumps to whatever it first comes within its striking distance of. The model "
                  "integrates this over all currents and all places of the leader's tip. At {} accuracy the integral "
                  "is refined to an estimated {} % for the most exposed part, and every share carries its error. The "
                  "largest currents are upper bounds. The maps are sampled, and the tables hold the figures.",
                  targetOf(result.accuracy).name, 100 * targetOf(result.accuracy).weight)};
    extend(method, result.assumptions);
    return method;
}

/// The first page for a mast or a tower, which is struck by design.
Answer towerAnswer(Session& session, const Progress& progress) {
    const std::shared_ptr<const Picture> picture = strikeSource.picture(session, progress);
    const StrikeResult& result = *picture->strikes->result;
    const Exposure& site = result.site;
    const Table& table = picture->table;
    session.warn(table.warnings);
    Answer answer{"Exposure to lightning", findingsOf(result).front()};
    const KeyFigure area = keyFigure(table, "collection_area_m2", "The ground whose downward flashes the site takes");
    if (result.leaders) {
        answer.verdict.text += " On mountain summits the model gives several times too few upward flashes.";
        answer.figures = {keyFigure(table, "total_per_year", howOften(site.totalPerYear())),
                          keyFigure(table, "upward_flashes_per_year", "They start from the site itself"), area};
    } else {
        answer.verdict = {"That is by the geometric model, which counts no upward flashes.",
                          "The site takes " + rateText(site.flashesPerYear) + " downward flashes a year"};
        answer.figures = {
            keyFigure(table, "flashes_per_year", howOften(site.flashesPerYear)), area,
            keyFigure(table, "interception_efficiency", "The share of all strikes that air terminations take")};
    }
    answer.picture = reportFigure(session, viewShowing(usualMap(result.leaders.has_value()).name), 112,
                                  "Where the flashes attach.", Progress(&progress));
    if (site.share > 0) {
        const Exposure& most = *std::ranges::max_element(site.children, {}, &Exposure::totalPerYear);
        answer.actions = {inQuotes(most.name) + " takes the most flashes. Design its conductors, its earthing and the "
                                                "surge protection of its equipment for direct strikes, and inspect "
                                                "them to match."};
    }
    answer.method = methodOf(result);
    return answer;
}

Chapter strikesChapter(Session& session, const Progress& progress) {
    const std::shared_ptr<const Picture> picture = strikeSource.picture(session, progress);
    const StrikeResult& result = *picture->strikes->result;
    const Table& table = picture->table;
    const Paper chartPaper{reportWidthMm, 78};
    session.warn(table.warnings);
    Chapter chapter{"Strike probability", {factsOf(table)}, findingsOf(result), {}, methodOf(result)};
    const bool isFew = table.rows.size() <= 8; // More names would hide the map.
    const auto addMap = [&](const char* show, const char* caption) {
        chapter.blocks.emplace_back(
            reportFigure(session, viewShowing(show).set("labels", isFew), 98, caption, progress));
    };
    if (result.leaders) {
        chapter.blocks.emplace_back(reportTable(
            table,
            {"name", "share", "share_error", "collection_area_m2", "flashes_per_year", "upward_flashes_per_year",
             "total_per_year", "median_current_ka"},
            "Flashes to each object: its share of the downward ones and that share's error, its collection area, its "
            "flashes a year in each direction, and the median current of the downward ones."));
        addMap("downward", "The downward flashes a year that land near each place.");
        if (result.site.upwardPerYear > 1e-3 * result.site.flashesPerYear)
            addMap("upward", "The upward flashes a year that start near each place.");
    } else {
        chapter.blocks.emplace_back(reportTable(
            table,
            {"name", "share", "share_error", "collection_area_m2", "flashes_per_year", "max_current_ka",
             "median_current_ka", "interception_efficiency"},
            "Strikes to each object: its share and that share's error, its collection area, the largest and "
            "the median current, and the part that its air terminations take."));
        addMap("probability",
               "The share of all strikes that lands near each place. The hottest points carry their shares.");
    }
    addMap("current", "The largest current that reaches each place, banded by the least current that each protection "
                      "level must intercept.");
    const char* weighting = result.leaders ? "By the leader model." : "With leaders from all sides.";
    chapter.blocks.emplace_back(
        ReportFigure{{ChartSet{{exceedanceChart(result.site)},
                               result.leaders ? weighting : "With leaders from all sides, and from straight above."},
                      chartPaper},
                     "The probability that a strike to the site exceeds a current."});
    const Exposure& parent = result.site.children.size() == 1 ? result.site.children.front() : result.site;
    if (parent.children.size() > 1) {
        Chart chart = childrensExceedanceChart(parent);
        chart.title =
            "Probability against current, for each " + std::string(&parent == &result.site ? "object" : "part");
        chapter.blocks.emplace_back(
            ReportFigure{{ChartSet{{std::move(chart)}, weighting}, chartPaper},
                         "The same for the structures that are struck most. What is well sheltered takes only small "
                         "currents."});
    }
    return chapter;
}

Table plainStrikeTable(Session& session, const Progress& progress) {
    return strikeTable(*strikesOf(session, progress));
}

Table tableBesideBaseline(Session& session, const Arguments& given, const Progress& progress) {
    if (!given.has("--baseline"))
        return plainStrikeTable(session, progress);
    Session other = session.next(readProject(given.value("--baseline")));
    const auto baseline = within(given.value("--baseline"), [&] { return strikesOf(other, progress); });
    return strikeTable(*strikesOf(session, progress), baseline.get());
}

Command strikesCommand() {
    return {.help = "Where lightning strikes: each object's share, flashes a year and currents",
            .options = Options{fileOption("--baseline", "Also show the change from this project", "PROJECT")} +
                       attachmentOptions(),
            .forFigures = optionsFor(schemaOf<LightningSettings>(), {"attachment", "speed_ratio"}),
            .table = tableBesideBaseline};
}

std::optional<ChartSet> currentCharts(Session& session, const View& view, const Progress& progress) {
    const bool isOfSite = bodyOf(*session.scene(progress), view) == nullptr;
    const auto result = strikesOf(session, progress);
    const Exposure& site = result->site;
    return ChartSet{
        {exceedanceChart(isOfSite ? site : *std::ranges::find(site.children, view.object, &Exposure::name))},
        strikeNote(*result)};
}

} // namespace

Analysis registered::strikes() {
    return {.name = "strikes",
            .sections = {},
            .table = plainStrikeTable,
            .command = strikesCommand,
            .items = {{"Currents", "The probability that a strike exceeds a current.", currentCharts, "exceedance"}},
            .window = std::nullopt,
            .chapter = {{20, strikesChapter, {Job::Building, Job::Substation}, {Job::Tower}, towerAnswer}},
            .sweep = plainStrikeTable};
}

} // namespace fulmen
