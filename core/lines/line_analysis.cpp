#include "core/base/text.h"
#include "core/lines/line_settings.h"
#include "core/lines/line_study.h"
#include "core/registry/registry.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

Command lineCommand() {
    return {"Overhead lines' shielding failures, backflashovers and outages, and their cures",
            optionsFor(schemaOf<LineSettings>(),
                       {"line", "strokes", "seed", "strokes_per_flash", "return_stroke_speed"}, {"spans", "cures"}) +
                Options{figureOption("--chart", "shielding", "Save the cross-section"),
                        figureOption("--profile", "profile", "Save the profile, with each tower's outages")},
            "lines|phases|circuits|cures|towers|spans|footings"};
}

/// At first for the least current that flashes over.
Plan sectionAtAnyCurrent(const std::shared_ptr<const LineStudy>& study) {
    const double criticalKa = study->line().shown().shielding.whole.criticalKa;
    return {[study](const Paper& paper, const std::string& title, double currentKa) {
                return crossSection(*study, currentKa, paper, title);
            },
            std::isfinite(criticalKa) ? std::clamp(criticalKa, 1.0, 200.0) : 10};
}

std::string curesCaption(const LineStudy& study) {
    return "What each change to " + study.line().name() + " would do.";
}

/// No headline figure needs the cures, nor the spans of a line that stands alone. They take most of the time.
Table quickLineTable(Session& session, const Progress& progress) {
    Project plain = session.project();
    plain.values<LineSettings>().set("cures", false);
    if (plain.objects.size() == 1)
        plain.values<LineSettings>().set("spans", false);
    Session quick = session.tryOut(std::move(plain));
    return lineTable(*linesOf(quick, progress));
}

constexpr const char* sectionCaption =
    "The cross-section, with the arcs on which vertical leaders choose what to strike.";

constexpr const char* profileCaption = "The line over its ground, with each tower's outages beneath it.";

Paragraph outagesOf(const StudiedLine& line) {
    const auto part = [](double rate) { return rate > 0 ? significant(rate, 3) : "none"; };
    return {
        fmt::format(
            "Of those, {} are backflashovers, {} come from strokes to a phase, {} from subsequent strokes, and {} are "
            "induced.{}",
            part(line.whole.back), part(line.whole.shielding), part(line.whole.subsequent), part(line.whole.induced),
            line.data.circuits.size() > 1 ? " Of the backflashovers, " + part(line.multiCircuitBackflashovers()) +
                                                " trip several circuits at once."
                                          : ""),
        fmt::format("{} has about {} outages in 100 km and a year", line.name(), significant(line.whole.total(), 3))};
}

Chapter linesChapter(Session& session, const Progress& progress) {
    if (countOf(session, isLine) == 0)
        return {};
    Chapter chapter = chapterOf("line", "Overhead lines", session, progress, {{"shielding_failures_3d"}});
    chapter.findings = mapped(linesOf(session, progress)->lines, outagesOf);
    return chapter;
}

/// Those that take off a tenth or more, the strongest first.
Texts worthwhileCures(const LineStudy& study) {
    constexpr std::size_t mostListed = 4;
    const double now = study.line().whole.total();
    std::vector<Cure> cures = study.cures;
    std::erase_if(cures, [&](const Cure& cure) { return cure.outages.total() >= 0.9 * now; });
    std::ranges::stable_sort(cures, {}, [](const Cure& cure) { return cure.outages.total(); });
    cures.resize(std::min(cures.size(), mostListed));
    return mapped(cures, [&](const Cure& cure) {
        const double left = cure.outages.total();
        return left > 0 ? fmt::format("{}: the outages fall by {:.0f} %, to {} in 100 km and a year.", cure.name,
                                      std::min(99.0, 100 * (1 - left / now)), significant(left, 3))
                        : cure.name + ": no outage remains in the model, in which no part ever fails.";
    });
}

Answer lineAnswer(Session& session, const Progress& progress) {
    const auto study = linesOf(session, progress);
    const StudiedLine& line = study->line();
    const Table table = lineTable(*study);
    session.warn(study->warnings);
    Answer answer{"Lightning performance of the overhead line", outagesOf(line)};
    answer.verdict.text += " Published methods differ by a factor of about 2.";
    if (study->lines.size() > 1)
        answer.verdict.text += " The first chapter gives the other lines.";
    answer.figures = {keyFigure(table, "outages_per_year",
                                fmt::format("On its {} km. {}", significant(100 * line.hundredKm(), 3),
                                            howOften(line.whole.total() * line.hundredKm()))),
                      keyFigure(table, "backflashovers", "From strokes to the towers and the shield wires"),
                      keyFigure(table, "shielding_flashovers", "From strokes that reach a phase")};
    const bool isUneven = line.data.isTabled || line.feelsSite();
    answer.picture = reportFigure(session, viewShowing(isUneven ? "profile" : "shielding"), 135,
                                  isUneven ? profileCaption : sectionCaption, Progress(&progress));
    answer.actions = worthwhileCures(*study);
    if (answer.actions.empty() && !study->cures.empty())
        answer.actions = {"None of the changes that were tried takes off a tenth of the outages."};
    answer.method = study->assumptions;
    return answer;
}

} // namespace

Analysis registered::line() {
    const auto offers = [](const Project& project, const Texts& /*selected*/) {
        return Offers{{"line", namesOf(project, isLine)}};
    };
    const Maker<Plan> section = [](Session& session, const View& /*view*/, const Progress& progress) {
        return sectionAtAnyCurrent(linesOf(session, progress));
    };
    return {.name = "line",
            .sections = {sectionOf<LineSettings>()},
            .table = tableOf<linesOf, lineTable>,
            .command = lineCommand,
            .items = {{"Section", sectionCaption, section, "shielding"},
                      {"Rates", "Each line's flashes and flashovers.", list()},
                      {"Circuits", "Each circuit's flashovers. A flash that trips several counts for each.",
                       list("circuits")},
                      {"Profile", profileCaption, from(linesOf, lineProfile), "profile"},
                      {"Towers", "The towers, from the one with the most outages.", list("towers")},
                      {"Cures", from(linesOf, curesCaption), list("cures")},
                      {"Exposure", "The width from which leaders reach the phases.", from(linesOf, exposureChart),
                       "exposure"},
                      {"Phases", "Each phase's shielding failures.", list("phases")},
                      {"Map", "The shielding failures along the route.",
                       from(linesOf, spanMap, [](const LineStudy& study) { return study.line().sites != nullptr; }),
                       "spans", R"(the spans are not solved. Turn on "spans" under "lines".)"},
                      {"Spans", "The strokes to each span.", list("spans")},
                      {"Footing", "Backflashovers against the towers' footing resistance.",
                       from(linesOf, footingChart, [](const LineStudy& study) { return !study.footings.empty(); }),
                       "footing", R"(this needs shield wires, and "cures" under "lines".)"},
                      {"Induced", "The voltage that a stroke to the ground induces.", from(linesOf, inducedChart),
                       "induced"}},
            .window = {{"Line performance",
                        "&Line performance…",
                        "line",
                        "F9",
                        "Outages a year, where they are, and what would cure them.",
                        {{"lines"}, flashDensityForm(), {"lightning"}},
                        isLine,
                        offers,
                        false}},
            .chapter = {{70, linesChapter, {Job::Substation, Job::Farm}, {Job::Line}, lineAnswer}},
            .sweep = quickLineTable};
}

} // namespace fulmen
