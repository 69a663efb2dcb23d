#include "core/analysis/colours.h"
#include "core/base/text.h"
#include "core/drawings/draughtsman.h"
#include "core/lines/line_study.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

constexpr std::size_t bands = 5;
constexpr std::size_t mostCurves = 6;

Polyline arcOf(const Vec3& centre, double radius, const Range& across) {
    constexpr int steps = 60;
    const auto angleAt = [&](double x) { return std::acos(std::clamp((x - centre.x) / radius, -1.0, 1.0)); };
    Polyline points;
    for (int step = 0; step <= steps; ++step) {
        const double angle = std::lerp(angleAt(across.min), angleAt(across.max), 1.0 * step / steps);
        points.push_back(centre + Vec3{std::cos(angle), std::sin(angle), 0} * radius);
    }
    return points;
}

std::string nameOfSection(const StudiedLine& line) {
    return line.name() + (line.data.isTabled ? ", span " + line.data.spanName(line.shownSpan) : "");
}

} // namespace

Drawing crossSection(const LineStudy& study, double currentKa, const Paper& paper, const std::string& title) {
    const StudiedLine& line = study.line();
    const CrossSection& section = line.shown().section;
    const Pen toWire{"TO_SHIELD_WIRES", 0xFF1F77C4, 0, 0.5};
    const Pen toPhase{"TO_PHASES", 0xFFD62828, 0, 0.9};
    const Pen toGround{"TO_GROUND", 0xFF2E8B57, 0, 0.5};
    const Pen faint{"CIRCLES", 0xFFB8BEC6, 0, 0.13, true};
    const double radius = section.law.radius(currentKa);
    const double level = section.law.groundFactor * radius;
    const std::vector<CrossSection::Arc> arcs = section.arcs(currentKa);
    const auto centreOf = [&](std::size_t i) {
        return Vec3{section.conductor(i).offset, section.conductor(i).meanHeight(), 0};
    };
    const std::size_t count = section.wires.size() + section.phases.size();
    const double exposed = sumOf(section.exposedWidths(currentKa));
    Box content{{}, {}};
    for (std::size_t i = 0; i < count; ++i)
        for (const double side : {-1.25, 1.25})
            content.add(Vec3{centreOf(i).x + side * radius, std::max(level, centreOf(i).y + radius), 0});
    Draughtsman draughtsman(
        content, paper,
        {title.empty() ? fmt::format("{}: where a stroke of {} kA ends", nameOfSection(line), significant(currentKa, 3))
                       : title,
         fmt::format("{}: {:.1f} m to a conductor and {:.1f} m to the ground. Conductors are at their mean heights.",
                     section.law.source, radius, level),
         {{toWire, "On a shield wire"},
          {toPhase, exposed > 0 ? fmt::format("On a phase, over {:.2f} m", exposed) : "On a phase: nowhere"},
          {toGround, "On the ground"}}});
    draughtsman.addUncut({"GROUND", 0xFF6B5B45, 0, 0.5}, {{{content.min.x, 0, 0}, {content.max.x, 0, 0}}});
    for (std::size_t i = 0; i < count; ++i)
        draughtsman.addUncut(faint, {arcOf(centreOf(i), radius, {-infinity, infinity})});
    double x = content.min.x;
    for (const auto& [index, across] : arcs) {
        if (across.min > x + 1e-6)
            draughtsman.addUncut(toGround, {{{x, level, 0}, {across.min, level, 0}}});
        x = across.max;
        Polyline arc = arcOf(centreOf(index), radius, across);
        draughtsman.addUncut(index < section.wires.size() ? toWire : toPhase, {arc});
        arc.insert(arc.end(), {centreOf(index), arc.front()});
        if (index >= section.wires.size())
            draughtsman.addUncut({"EXPOSED", 0, 0x30D62828}, {arc});
    }
    draughtsman.addUncut(toGround, {{{x, level, 0}, {content.max.x, level, 0}}});
    draughtsman.levels();
    for (std::size_t i = 0; i < count; ++i) {
        const std::uint32_t colour = (i < section.wires.size() ? toWire : toPhase).line;
        draughtsman.marker({"CONDUCTORS", colour, colour}, centreOf(i), 0.7);
    }
    for (std::size_t phase = 0; phase < section.phases.size(); ++phase) {
        const Vec3 centre = centreOf(section.wires.size() + phase);
        draughtsman.name(Box{centre, centre}.grown(draughtsman.metres(0.7)), std::to_string(phase + 1));
    }
    return draughtsman.finish();
}

ChartSet exposureChart(const LineStudy& study) {
    const StudiedLine& line = study.line();
    const Shielding::Phase& whole = line.shown().shielding.whole;
    Chart chart{nameOfSection(line) + ": exposed width against current",
                axisFor("current_ka", "Peak current, kA", {std::clamp(1.05 * whole.largestKa, 5.0, 200.0)}),
                {},
                {},
                {{"All phases", {}}}};
    std::vector<std::size_t> shown;
    for (std::size_t phase = 0; phase < line.shown().section.phases.size() && chart.curves.size() < mostCurves; ++phase)
        if (line.shown().shielding.phases[phase].largestKa > 1) {
            shown.push_back(phase);
            chart.curves.push_back({fmt::format("Phase {}", phase + 1), {}});
        }
    for (int step = 0; step <= 120; ++step) {
        const Numbers widths = line.shown().section.exposedWidths(
            chart.places.emplace_back(std::lerp(1, chart.x.ticks.back(), step / 120.0)));
        chart.curves[0].values.push_back(std::reduce(widths.begin(), widths.end()));
        for (std::size_t i = 0; i < shown.size(); ++i)
            chart.curves[i + 1].values.push_back(widths[shown[i]]);
    }
    chart.y = axisFor("", "Exposed width, m", chart.curves[0].values);
    if (whole.criticalKa < chart.x.ticks.back())
        chart.cursor = whole.criticalKa;
    return {{chart},
            fmt::format("By {}. {}", line.shown().section.law.source,
                        chart.cursor ? "Strokes beyond the mark flash over." : "None of these strokes flashes over.")};
}

Drawing spanMap(const LineStudy& study, const Paper& paper, const std::string& title) {
    const StudiedLine& line = study.line();
    const Polyline places = mapped(line.data.towers, &LineLayout::Tower::place);
    Numbers rates;
    for (std::size_t span = 0; span < line.spans.size(); ++span)
        rates.push_back(1e5 * line.shieldingFailuresOf(span) / length(places[span + 1] - places[span]));
    const double most = std::ranges::max(rates);
    const auto penOf = [](std::size_t band) {
        return Pen{"FAILURES_" + std::to_string(band + 1), heatColour(0.92 * static_cast<double>(band) / (bands - 1)),
                   0, 2};
    };
    SheetText text{title.empty() ? line.name() + ": shielding failures, span by span" : title,
                   "Strokes to the phases in 100 km and a year, with the terrain and the neighbours.",
                   {}};
    for (std::size_t band = 0; band < (most > 0 ? bands : 1); ++band)
        text.legend.push_back(
            {penOf(band), most > 0 ? "Up to " + significant(most * static_cast<double>(band + 1) / bands, 2) : "None"});
    const Box route = boundsOf(places);
    Draughtsman draughtsman(route.grown(0.05 * length(route.size())), paper, text);
    for (std::size_t span = 0; span < rates.size(); ++span)
        draughtsman.addUncut(
            penOf(most > 0 ? std::min(bands - 1, static_cast<std::size_t>(bands * rates[span] / most)) : 0),
            {{places[span], places[span + 1]}});
    draughtsman.northArrow();
    for (const Vec3& place : places)
        draughtsman.marker({"TOWERS", 0xFF1C2128, 0xFFFFFFFF}, place, places.size() > 100 ? 0.25 : 0.9);
    for (std::size_t tower = 0; tower < places.size(); tower += 1 + places.size() / 40)
        draughtsman.name(Box{places[tower], places[tower]}.grown(draughtsman.metres(1.5)),
                         line.data.towers[tower].name);
    return draughtsman.finish();
}

ChartSet footingChart(const LineStudy& study) {
    Chart chart{study.line().name() + ": backflashovers against footing resistance",
                {"footing_ohm", "Footing of every tower, Ω", {5, 10, 20, 50, 100, 200}, true},
                {},
                {},
                {{"Monte Carlo", {}}, {"CIGRE", {}}}};
    Numbers all;
    for (const auto& [ohm, byCigre, simulated] : study.footings) {
        chart.places.push_back(ohm);
        all.insert(all.end(),
                   {chart.curves[0].values.emplace_back(simulated), chart.curves[1].values.emplace_back(byCigre)});
    }
    chart.y = std::ranges::min(all) > 0 ? logarithmicAxisFor("", "Backflashovers in 100 km and a year", all)
                                        : axisFor("", "Backflashovers in 100 km and a year", all);
    if (const double ohm = study.line().data.footingOhm; ohm >= 5 && ohm <= 200 && !study.line().data.isTabled)
        chart.cursor = ohm;
    return {{chart},
            std::string(chart.cursor ? "The line's usual footing is marked. " : "") +
                "Above about 50 Ω CIGRE's equations give too few."};
}

ChartSet inducedChart(const LineStudy& study) {
    const StudiedLine& line = study.line();
    Chart chart{line.name() + ": induced voltage against distance",
                {"distance_m", "From the stroke to the phase, m", {20, 50, 100, 200, 500, 1000}, true},
                {},
                {20, 50, 100, 200, 500, 1000},
                {}};
    Numbers all;
    for (const double currentKa : {10, 30, 100}) {
        Numbers& values = chart.curves.emplace_back(Chart::Curve{fmt::format("{} kA", currentKa), {}}).values;
        for (const double metres : chart.places)
            all.push_back(values.emplace_back(line.shown().induction.peakKv(currentKa, metres)));
    }
    all.push_back(line.shown().induction.withstandKv());
    chart.curves.push_back({"Flashover", Numbers(chart.places.size(), all.back())});
    chart.y = logarithmicAxisFor("", "Peak, kV", all);
    return {{chart}, "By Rusck, on the worst phase. The nearest of these strokes would end on the line itself."};
}

} // namespace fulmen
