#include "core/base/text.h"
#include "core/io/overrides.h"
#include "core/io/table_formats.h"
#include "core/registry/registry.h"
#include "core/scene/unit_settings.h"
#include "core/sweep/sweep.h"

namespace fulmen {
namespace {

constexpr std::size_t mostCharts = 4;

std::string labelOf(const Quantity& quantity) {
    return quantity.label + (quantity.unit.empty() ? "" : ", " + quantity.unit);
}

Chart::Axis axisAround(const Chart::Curve& curve, const Quantity& quantity) {
    Numbers ends = curve.values;
    const double most = quantity.notation == Notation::Percent ? 100 : infinity;
    for (std::size_t i = 0; i < curve.errors.size(); ++i)
        extend(ends, {std::max(curve.values[i] - curve.errors[i], curve.values[i] < 0 ? -infinity : 0),
                      std::min(curve.values[i] + curve.errors[i], most)});
    return closeAxisFor("", labelOf(quantity), ends);
}

ChartSet sweepCharts(const Table& sweep) {
    const Numbers places = mapped(sweep.rows, [](const TableRow& row) { return std::get<double>(row.data[0]); });
    ChartSet set{{}, noiseNote(sweep)};
    for (std::size_t column = 1; column < sweep.columns.size() && set.charts.size() < mostCharts; ++column)
        if (const std::optional<Chart::Curve> curve = curveOf(sweep, column))
            set.charts.push_back({"Sweep: " + sweep.columns[0].label,
                                  closeAxisFor("value", labelOf(sweep.columns[0]), places),
                                  axisAround(*curve, sweep.columns[column]),
                                  places,
                                  {*curve}});
    const auto hasErrors = [](const Chart& chart) { return !chart.curves.front().errors.empty(); };
    if (set.note.empty())
        set.note = std::ranges::any_of(set.charts, hasErrors)
                       ? "The first figures that change, with their numerical error where they have one."
                       : "The first figures that change.";
    return set;
}

/// An end of the range is in the unit of what is varied, so it is read once that is known.
Option rangeOption(const std::string& key) {
    const Option plain = optionsFor(schemaOf<SweepSettings>(), {key}).front();
    Option option = ownOption(plain.flag, plain.help, {.kind = Kind::Text, .fallback = ""}, plain.typeName);
    option.follow = [key, flag = plain.flag](const Arguments& given, Project& project) {
        const std::string text = given.value(flag);
        const std::string path = project.settings<SweepSettings>().vary;
        const bool needsUnit = !parseNumber(text) && !path.empty();
        const std::string unit =
            needsUnit ? within(inQuotes(path), [&] { return NumberPath(project, path).unit(); }) : "";
        within(flag, [&] { project.values<SweepSettings>().set(key, numberOnCommandLine(text, unit)); });
    };
    return option;
}

Command sweepCommand() {
    return {"An analysis' figures against one parameter",
            optionsFor(schemaOf<SweepSettings>(), {"vary"}) + Options{rangeOption("from"), rangeOption("to")} +
                optionsFor(schemaOf<SweepSettings>(), {"steps", "of"}) +
                Options{figureOption("--chart", "sweep", "Save the chart")},
            "steps"};
}

Offers pathsOnOffer(const Project& project, const Texts& selected) {
    Texts paths{""};
    extend(paths, numberPaths(project, selected));
    appendNew(paths, {project.settings<SweepSettings>().vary});
    return {{"vary", paths}};
}

/// With round ends, within the range.
Range rounded(const Range& range) {
    const double perUnit = std::pow(10.0, 1 - std::floor(std::log10(range.max - range.min)));
    if (!std::isfinite(perUnit) || perUnit < 1)
        return {std::ceil(range.min), std::floor(range.max)};
    return {std::max(range.min, std::ceil(range.min * perUnit - 1e-9) / perUnit),
            std::min(range.max, std::floor(range.max * perUnit + 1e-9) / perUnit)};
}

/// The range of one parameter means nothing for the next.
void offerRange(const Values& before, Project& project) {
    const std::string path = project.settings<SweepSettings>().vary;
    if (!path.empty() && path != settingsFrom<SweepSettings>(before).vary) {
        const NumberPath number(project, path);
        const double factor = unitsOf(project).factor(number.unit());
        const Range range = rounded({factor * number.nearby().min, factor * number.nearby().max});
        project.values<SweepSettings>().set("from", range.min / factor).set("to", range.max / factor);
    }
}

Chapter sweepChapter(Session& session, const Progress& progress) {
    const auto settings = session.settings<SweepSettings>();
    return settings.vary.empty() ? Chapter() : chapterOf("sweep", "Sweep", session, progress);
}

} // namespace

Analysis registered::sweep() {
    return {
        .name = "sweep",
        .sections = {sectionOf<SweepSettings>()},
        .table = [](Session& session, const Progress& progress) { return *sweepOf(session, progress); },
        .command = sweepCommand,
        .items = {{"Chart", "The results against the parameter.",
                   from(sweepOf, sweepCharts, [](const Table& sweep) { return !sweepCharts(sweep).charts.empty(); }),
                   "sweep", "no figure changes in this sweep, so it has no chart."},
                  {"Table", "The analysis' headline figures for each value.", list()}},
        .window = {{"Sweep",
                    "Swee&p…",
                    "sweep",
                    "F12",
                    "An analysis against one parameter.",
                    {{.section = "sweep", .follow = offerRange}},
                    isNotGround,
                    pathsOnOffer}},
        .chapter = {{110, sweepChapter}},
        .sweep = nullptr};
}

} // namespace fulmen
