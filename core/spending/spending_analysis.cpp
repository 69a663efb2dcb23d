#include "core/base/text.h"
#include "core/registry/registry.h"
#include "core/scene/edits.h"
#include "core/spending/spending.h"

#include <fmt/format.h>
#include <set>

namespace fulmen {
namespace {

Quantity spentQuantity(const Spending& spending) {
    return spending.settings.budget > 0 ? wholeUnits("spent", "Spent", "", "In the currency of the costs.")
                                        : wholeUnits("spent", "Arresters used");
}

Fact outagesLeft(double outages) {
    return rateFact("outages", "Outages left", outages);
}

/// What is built at each tower that gets anything.
struct TowerWork {
    std::vector<bool> arresters;
    std::optional<double> footingOhm{};
};

std::map<std::size_t, TowerWork> workOf(const LineData& line, std::span<const SpendStep> steps) {
    std::map<std::size_t, TowerWork> work;
    const auto at = [&](std::size_t tower) -> TowerWork& {
        return work.try_emplace(tower, TowerWork{std::vector<bool>(line.phases.size())}).first->second;
    };
    for (const SpendStep& step : steps) {
        if (step.improvement.arresters.empty())
            at(step.improvement.tower).footingOhm = step.improvement.footingOhm;
        for (const auto& [tower, phase] : step.improvement.arresters)
            at(tower).arresters[phase] = true;
    }
    return work;
}

std::string stepInWords(const LineData& line, const SpendStep& step) {
    if (step.improvement.arresters.empty())
        return fmt::format("Tower {}: footing to {} Ω", line.towers[step.improvement.tower].name,
                           step.improvement.footingOhm);
    return joined(mapped(workOf(line, {&step, 1}),
                         [&](const auto& each) {
                             const std::string phases = phasesInWords(each.second.arresters);
                             return fmt::format("Tower {}: {}", line.towers[each.first].name,
                                                phases == "all" ? "arresters on all phases"
                                                : phases.find(',') == std::string::npos
                                                    ? "an arrester on phase " + phases
                                                    : "arresters on phases " + phases);
                         }),
                  ". ");
}

std::string planInWords(const Spending& spending) {
    const auto counted = [](double count, const char* thing) {
        return fmt::format("{} {}{}", count, thing, count == 1 ? "" : "s");
    };
    const auto work = workOf(spending.study->line().data, spending.steps);
    const double arresters = sumOf(work, [](const auto& each) { return sumOf(each.second.arresters); });
    const double footings = sumOf(work, [](const auto& each) { return each.second.footingOhm ? 1.0 : 0.0; });
    Texts parts;
    if (arresters > 0)
        parts.push_back(counted(arresters, "arrester"));
    if (footings > 0)
        parts.push_back(counted(footings, "better footing"));
    return parts.empty() ? "nothing" : joined(parts, " and ");
}

Table workTable(const Spending& spending) {
    const LineData& line = spending.study->line().data;
    Table table{.levels = {{"towers", "tower"}}};
    for (const auto& [tower, work] : workOf(line, spending.steps))
        table.add({{{"name", "Tower"}, line.towers[tower].name},
                   {{"arresters", "New arresters on phases"}, phasesInWords(work.arresters)},
                   {threeDigits("footing_ohm", "Footing now", "Ω"), line.footings[tower]},
                   {threeDigits("new_footing_ohm", "New footing", "Ω"), orNothing(work.footingOhm)}});
    return table;
}

Texts spendAssumptions(const Spending& spending) {
    const SpendSettings& settings = spending.settings;
    const LineData& line = spending.study->line().data;
    Texts texts{
        "Spending: each step takes what saves most for its cost, as the surge solver finds on the line study's own "
        "strokes, with the surges that arresters pass on to the next towers. That is good, but not surely the best. "
        "The choice suits those strokes, so another seed gives a slightly smaller saving.",
        fmt::format("The arresters hold 10 kA at {} kV, and never fail. A surge gives their energy.",
                    significant(arresterDataOf(line.values).residualKv, 4)),
        settings.budget > 0
            ? fmt::format("An arrester costs {}. For {}, a footing falls by {} %, but not below {} Ω. \"Worst footings "
                          "first\" spends all on improving those, or on guarding their towers, whichever saves more.",
                          plainNumber(settings.arresterCost), plainNumber(settings.footingCost), settings.footingCut,
                          settings.leastFootingOhm)
            : "\"Worst footings first\" guards every phase of the towers that have those."};
    extend(texts, spending.study->assumptions);
    return texts;
}

Table spendTable(const Spending& spending) {
    const StudiedLine& line = spending.study->line();
    const double before = line.whole.total();
    const double after = spending.outagesAfter(spending.steps);
    Table table{
        .headlines = {outagesLeft(after),
                      rateFact("outages_before", "Outages now", before),
                      rateFact("outages_worst_footings_first", "By worst footings first",
                               spending.outagesAfter(spending.worstFootingsFirst), "For no more than the same."),
                      {yearlyRate("saved_per_year", "Saved on this line"), (before - after) * line.hundredKm()},
                      {spentQuantity(spending), spending.steps.empty() ? 0 : spending.steps.back().spent},
                      {{"plan", "To build"}, planInWords(spending)},
                      {dataOnly("line"), line.name()}},
        .columns = {wholeUnits("step", "Step"), {"work", "Work"}, spentQuantity(spending), outagesLeft(0).quantity},
        .levels = {{"steps", "step"}},
        .assumptions = spendAssumptions(spending),
        .warnings = spending.study->warnings,
        .annexes = {workTable(spending)}};
    for (const SpendStep& step : spending.steps)
        table.rows.push_back(
            {{static_cast<double>(table.rows.size() + 1), stepInWords(line.data, step), step.spent, step.outages}});
    if (spending.settings.budget > 0 && !spending.settings.statesCosts)
        table.warnings.emplace_back(R"(The costs are Fulmen's assumptions. Give "arrester_cost" and "footing_cost".)");
    if (spending.steps.empty())
        table.warnings.emplace_back("Nothing that can be had for this saves an outage. Allow more.");
    return table;
}

/// Straight between the steps, and level beyond the last.
double outagesAt(double spent, double before, const std::vector<SpendStep>& steps) {
    SpendStep last{{}, 0, before};
    for (const SpendStep& step : steps) {
        if (spent <= step.spent)
            return std::lerp(last.outages, step.outages, (spent - last.spent) / (step.spent - last.spent));
        last = step;
    }
    return last.outages;
}

ChartSet spendChart(const Spending& spending) {
    const StudiedLine& line = spending.study->line();
    const SpendSettings& settings = spending.settings;
    const double limit = settings.budget > 0 ? settings.budget : static_cast<double>(settings.arresters);
    std::set<double> places{0, limit};
    for (const auto* steps : {&spending.steps, &spending.worstFootingsFirst})
        for (const SpendStep& step : *steps)
            places.insert(step.spent);
    Chart chart{line.name() + (settings.budget > 0 ? ": outages against cost" : ": outages against arresters"),
                axisFor("spent", settings.budget > 0 ? "Cost" : "Arresters", {limit}),
                axisFor("", "Outages in 100 km and a year", {line.whole.total()}),
                {places.begin(), places.end()},
                {}};
    for (const auto& way :
         {std::pair{"This plan", &spending.steps}, {"Worst footings first", &spending.worstFootingsFirst}})
        chart.curves.push_back({way.first, mapped(places, [&](double spent) {
                                    return outagesAt(spent, line.whole.total(), *way.second);
                                })});
    const Texts towers =
        mapped(workOf(line.data, spending.steps), [&](const auto& each) { return line.data.towers[each.first].name; });
    return {{chart},
            "This plan builds " + planInWords(spending) + (towers.empty() ? "." : ", at " + someOf(towers, 10) + '.')};
}

Command spendCommand() {
    return {"Choose the arresters and footings that save most of a line's outages",
            optionsFor(schemaOf<SpendSettings>(),
                       {"arresters", "budget", "arrester_cost", "footing_cost", "footing_cut", "least_footing_ohm"}) +
                optionsFor(schemaOf<LineSettings>(), {"line", "strokes", "seed"}, {"spans"}) +
                Options{figureOption("--chart", "spending", "Save the outages against the cost")},
            "steps|towers"};
}

Chapter spendChapter(Session& session, const Progress& progress) {
    if (countOf(session, isLine) == 0)
        return {};
    Chapter chapter = chapterOf("spend", "Where to spend", session, progress);
    const std::shared_ptr<const Spending> spending = spendingOf(session, progress);
    if (spending->steps.empty())
        return chapter;
    const double before = spending->study->line().whole.total();
    const double after = spending->outagesAfter(spending->steps);
    const std::string outcome = fmt::format("With {}, the outages fall from {} to {} in 100 km and a year",
                                            planInWords(*spending), significant(before, 3), significant(after, 3));
    chapter.findings = {{"Taking the worst footings first would leave " +
                             significant(spending->outagesAfter(spending->worstFootingsFirst), 3) + '.',
                         outcome}};
    chapter.actions = {outcome + ". The chapter on spending names the towers."};
    return chapter;
}

std::string adoptPlan(Session& session, Project& project, const Progress& progress) {
    const std::shared_ptr<const Spending> spending = spendingOf(session, progress);
    const StudiedLine& line = spending->study->line();
    const Object* own = project.find(line.name());
    if (own == nullptr || !isLine(*own) || towerPlaces(own->values) != towerPlaces(line.data.values))
        throw InputError("the project has no line " + inQuotes(line.name()) + " with these towers.");
    if (spending->steps.empty())
        throw InputError("nothing saves an outage, so there is nothing to build.");
    objectNamed(project, line.name()).values = withImprovements(own->values, spending->steps);
    // The plan is spent, and a report should not offer it again.
    project.values<SpendSettings>().set("in_report", false);
    return inQuotes(line.name()) + " has got " + planInWords(*spending) + '.';
}

} // namespace

Analysis registered::spend() {
    const auto offers = [](const Project& project, const Texts& /*selected*/) {
        return Offers{{"line", namesOf(project, isLine)}};
    };
    return {
        .name = "spend",
        .sections = {sectionOf<SpendSettings>()},
        .table = tableOf<spendingOf, spendTable>,
        .command = spendCommand,
        .items = {{"Curve", "The outages that are left, step by step.", from(spendingOf, spendChart), "spending"},
                  {"Steps", "The steps, in the order in which they were chosen.", list()},
                  {"Work", "What to build at each tower.", list("towers")}},
        .window = {{"Where to spend",
                    "&Where to spend…",
                    "cost",
                    "Ctrl+F9",
                    "The arresters and footings that save most of a line's outages.",
                    {{"spend"}, formWith("lines", {"line", "strokes", "seed", "spans"})},
                    isLine,
                    offers,
                    false}},
        .chapter = {{72, spendChapter}},
        .sweep = nullptr,
        .extras = {.adoption = {{{"--adopt", "Build the plan into that project's line, and save it", "Build the plan"},
                                 "Build the plan",
                                 adoptPlan}}}};
}

} // namespace fulmen
