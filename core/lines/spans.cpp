#include "core/lines/spans.h"

#include "core/base/parallel.h"
#include "core/lightning/lightning_settings.h"
#include "core/lines/line_study.h"
#include "core/session/session.h"
#include "core/strikes/strike_solver.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

constexpr double ladderRatio = 1.12;
constexpr std::size_t ladderSteps = 52;

/// In metres. What stands further from a span takes none of its strokes.
constexpr double neighbourhood = 800;
constexpr std::size_t neighbouringSpans = 2;
constexpr std::size_t spansAtOnce = 4;

/// Without the values that do not bear on where strokes end.
Project geometryOf(const Project& project) {
    Project plain;
    plain.folder = project.folder;
    plain.site = project.site;
    plain.lightning = project.lightning;
    plain.objects = project.objects;
    static const Schema electrical = lineElectricalKeys();
    for (Object& object : plain.objects) {
        if (!isLine(object))
            continue;
        Values& line = object.values;
        line.set("insulator_length", line.number("insulator_length"));
        for (const Parameter& parameter : electrical)
            if (parameter.key != "insulator_length" && parameter.key != "voltage_kv")
                line.reset(parameter.key);
        std::vector<Values> towers = line.entries("towers");
        for (Values& tower : towers)
            for (const char* key : {"footing_ohm", "arresters"})
                tower.reset(key);
        line.set("towers", Entries(std::move(towers)));
    }
    return plain;
}

class SpanSolver {
public:
    SpanSolver(const Scene& site, const Body& line, const StrikingDistance& law, Accuracy accuracy)
        : site_(site), line_(line), layout_(line.object.values), levelled_(layout_.levelled()), accuracy_(accuracy),
          counted_(site.lightning.currents.exceedance(leastLineKa)),
          lightning_{
              {"", [this](double ka) { return std::min(1.0, site_.lightning.currents.exceedance(ka) / counted_); }},
              law} {}

    std::vector<SpanSite> solve(const Progress& progress) const {
        const std::size_t count = layout_.spanCount();
        std::vector<SpanSite> sites(count);
        std::vector<std::array<Numbers, 2>> towers(count);
        for (std::size_t start = 0; start < count && counted_ > 0; start += spansAtOnce) {
            progress.report(start, count);
            const std::size_t end = std::min(count, start + spansAtOnce);
            forEachBatch(end - start, 1, progress, [&](std::size_t i, std::size_t /*last*/) {
                sites[start + i] = siteOf(start + i, towers[start + i], Progress(&progress));
            });
            progress.show(solvedSoFar(std::span(sites).first(end)));
        }
        for (std::size_t span = 0; span < count; ++span)
            for (std::size_t own = 0; own < towers[span][0].size(); ++own)
                for (const std::size_t near :
                     {std::max<std::size_t>(span + own, 1) - 1, std::min(span + own, count - 1)}) {
                    sites[near].actual.flashes += towers[span][0][own] / 2;
                    sites[near].level.flashes += towers[span][1][own] / 2;
                }
        return sites;
    }

private:
    /// `towers` gets the flashes to the span's own towers, where it stands and on level ground.
    SpanSite siteOf(std::size_t span, std::array<Numbers, 2>& towers, const Progress& progress) const {
        Scene scene = sceneOf(layout_, site_.ground, span);
        const std::size_t ownBodies = scene.bodies.size();
        addNeighbours(scene);
        SpanSite site{exposureIn(scene, towers[0], progress), {}};
        site.isLevelAndOpen = scene.ground.terrain() == nullptr && scene.bodies.size() == ownBodies &&
                              layout_.towers[span].sag == levelled_.towers[span].sag;
        if (site.isLevelAndOpen)
            towers[1] = towers[0];
        site.level = site.isLevelAndOpen ? site.actual : exposureIn(sceneOf(levelled_, {}, span), towers[1], progress);
        return site;
    }

    /// The span is its second body. Their order along the line gives each joint to one span alone.
    Scene sceneOf(const LineLayout& layout, const Ground& ground, std::size_t span) const {
        Scene scene{{}, lightning_, site_.groundFlashDensity, 0, ground, {}, {}};
        const std::array limits{span - std::min(span, neighbouringSpans), span, span + 1,
                                std::min(layout.spanCount(), span + 1 + neighbouringSpans)};
        for (std::size_t i = 1; i < limits.size(); ++i) {
            Body& body = scene.bodies.emplace_back(Body{line_.object, {}, {}});
            body.shape = layout.shapeOfSpans(ground, limits[i - 1], limits[i]);
            scene.bounds.add(body.bounds = body.shape.bounds());
        }
        return scene;
    }

    void addNeighbours(Scene& scene) const {
        Box near = scene.bodies[1].bounds.grown(neighbourhood);
        near.min.z = -infinity;
        near.max.z = infinity;
        for (const Body& other : site_.bodies) {
            if (&other == &line_ || !other.hasShare() || !other.bounds.overlaps(near))
                continue;
            Shape shape;
            for (const Element& element : other.shape.elements)
                if (element.bounds().overlaps(near))
                    std::erase_if(shape.elements.emplace_back(element).capsules, [&](const Capsule& piece) {
                        return !boundsOf({piece.from, piece.to}).overlaps(near);
                    });
            const Box bounds = shape.bounds();
            if (!bounds.isEmpty())
                scene.bodies.push_back({other.object, std::move(shape), bounds});
        }
    }

    SpanExposure exposureIn(const Scene& scene, Numbers& towers, const Progress& progress) const {
        StrikeSolver solver(scene, progress, availableInstructions(), 1);
        solver.refine(accuracy_, progress);
        const double perArea = 1e-6 * scene.groundFlashDensity * counted_;
        SpanExposure exposure;
        for (std::size_t i = 0; i < solver.elements().size(); ++i) {
            const auto [body, index] = solver.model().surface.elements[i];
            if (body != 1)
                continue;
            const double flashes = perArea * solver.elements()[i].weight[Vertical].value;
            if (index >= layout_.wires.size() + layout_.phases.size()) {
                towers.push_back(flashes);
                continue;
            }
            exposure.flashes += flashes;
            if (index < layout_.wires.size())
                continue;
            Numbers& above = exposure.ladder.emplace_back(Numbers{flashes});
            for (double ka = leastLineKa * ladderRatio; above.back() > 0 && above.size() < ladderSteps;
                 ka *= ladderRatio)
                above.push_back(perArea * sumOf(solver.elements()[i].cells, [&](const Cell& cell) {
                                    return planAreaAbove(solver.model(), cell, lightning_.distance.radius(ka));
                                }));
        }
        return exposure;
    }

    Table solvedSoFar(std::span<const SpanSite> sites) const {
        Table table{
            .headlines = {{{"solved", "Solved"},
                           fmt::format("{} of {} spans of {}", sites.size(), layout_.spanCount(), line_.name())}},
            .levels = {{"spans", "span"}}};
        for (const SpanSite& site : sites) {
            const std::size_t span = table.rows.size();
            const double metres = length(layout_.towers[span + 1].place - layout_.towers[span].place);
            table.add({{{"name", "Span"}, layout_.spanName(span)},
                       {wholeUnits("length_m", "Length", "m"), metres},
                       failuresIn3d(1e5 / metres * site.actual.strokesAbove(leastLineKa))});
        }
        return table;
    }

    const Scene& site_;
    const Body& line_;
    LineLayout layout_;
    LineLayout levelled_;
    Accuracy accuracy_;
    double counted_; ///< The part of all flashes that is not too weak to count.
    LightningModel lightning_;
};

} // namespace

// Near the largest current that reaches a phase the strokes vanish as a square, so their roots are interpolated.
double SpanExposure::strokesAbove(std::size_t phase, double currentKa) const {
    const double place = std::max(0.0, std::log(currentKa / leastLineKa) / std::log(ladderRatio));
    if (phase >= ladder.size() || place + 1 >= static_cast<double>(ladder[phase].size()))
        return 0;
    const auto step = static_cast<std::size_t>(place);
    return std::pow(
        std::lerp(std::sqrt(ladder[phase][step]), std::sqrt(ladder[phase][step + 1]), place - std::floor(place)), 2);
}

double SpanExposure::strokesAbove(double currentKa) const {
    double sum = 0;
    for (std::size_t phase = 0; phase < ladder.size(); ++phase)
        sum += strokesAbove(phase, currentKa);
    return sum;
}

double SpanSite::onSite(double ofSection, std::size_t phase, double currentKa) const {
    const double here = actual.strokesAbove(phase, currentKa);
    const double onLevel = level.strokesAbove(phase, currentKa);
    return here >= onLevel ? ofSection + (here - onLevel) : ofSection * here / onLevel;
}

SpanSites spanSitesOf(Session& session, const std::string& line, const Progress& progress) {
    return session.result<std::vector<SpanSite>>("spans of " + line, [&] {
        Session plain = session.forTrials(geometryOf);
        const std::shared_ptr<const Scene> scene = plain.scene(Progress(&progress));
        const Body& body = *scene->find(line);
        const StrikingDistance law =
            lightningModel(plain.settings<LightningSettings>(), factsOf(body.object.values)).distance;
        return SpanSolver(*scene, body, law, session.accuracy()).solve(progress);
    });
}

} // namespace fulmen
