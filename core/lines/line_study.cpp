#include "core/lines/line_study.h"

#include "core/base/text.h"
#include "core/earthing/footings.h"
#include "core/session/session.h"
#include "core/surges/surge.h"

#include <fmt/format.h>
#include <numeric>

namespace fulmen {
namespace {

constexpr int levelsInSpan = 24;

Rows groundLevelsOf(const LineData& line, const Ground& ground) {
    Rows levels(line.spanCount());
    for (std::size_t span = 0; span < levels.size(); ++span)
        for (int i = 0; i <= levelsInSpan; ++i)
            levels[span].push_back(
                ground.standingPlace(mix(line.towers[span].place, line.towers[span + 1].place, 1.0 * i / levelsInSpan))
                    .z);
    return levels;
}

class LineSurvey {
public:
    LineSurvey(Session& session, const Scene& scene, const Progress& progress)
        : session_(session), scene_(scene), footings_(drawnFootingsOf(session, Progress(&progress))),
          conditions_(std::make_shared<const LineConditions>(
              LineConditions{session.settings<LineSettings>(), session.settings<LightningSettings>(),
                             scene.lightning.currents, scene.groundFlashDensity})) {}

    StudiedLines run(const Progress& progress) {
        const std::vector<const Body*> bodies = chooseLines();
        study_.warnings = scene_.warnings;
        const double each = 1 / static_cast<double>(bodies.size());
        for (const Body* body : bodies)
            within(objectPlace(body->name()), [&] {
                const double start = each * static_cast<double>(study_.lines.size());
                addLine(*body, Progress(progress, start, start + each));
            });
        describe();
        return std::move(study_);
    }

private:
    std::vector<const Body*> chooseLines() {
        const std::string& name = settings_.line;
        std::vector<const Body*> bodies;
        Texts known;
        for (const Body& body : scene_.bodies)
            if (body.hasShare() && isLine(body.object)) {
                study_.chosen = known.emplace_back(body.name()) == name ? bodies.size() : study_.chosen;
                bodies.push_back(&body);
            }
        if (known.empty())
            throw InputError("no overhead line counts in the calculation. Draw or import one first.");
        if (!name.empty() && known[study_.chosen] != name)
            throw InputError("no line " + inQuotes(name) + " counts in the calculation. " + suggestion(name, known));
        return bodies;
    }

    void addLine(const Body& body, const Progress& progress) {
        const Progress quiet(&progress);
        checkAboveGround(body, scene_.ground);
        LineData data(withDrawnFootings(body.object.values, *footings_));
        const double ofSpans = settings_.spans ? 0.7 : 0;
        SpanSites sites =
            settings_.spans ? spanSitesOf(session_, body.name(), Progress(progress, 0, ofSpans)) : nullptr;
        StudiedLine& line =
            study_.lines.emplace_back(StudiedLine{{std::move(data), conditions_, std::move(sites), quiet}});
        line.simulate(drawnFlashes(*conditions_, line.data.towers.size()), Progress(progress, ofSpans, 1));
        for (StrokeSample& sample : line.flashing)
            sample.findCircuits(line.data, quiet);
        line.whole = line.outages();
        line.byTower = line.outagesOfTowers();
        line.byCigre = cigreBackflash(line.data, conditions_->currents, quiet);
        line.shownSpan = static_cast<std::size_t>(
            std::ranges::max_element(line.spans, {},
                                     [](const LevelSpan& span) { return span.shielding.whole.failures; }) -
            line.spans.begin());
        line.perfectShift = perfectShieldingMove(line.shown().section, line.shown().shielding, false);
        line.perfectRise = perfectShieldingMove(line.shown().section, line.shown().shielding, true);
        line.groundLevels = groundLevelsOf(line.data, scene_.ground);
        warnOf(line);
    }

    void warnOf(const StudiedLine& line) {
        const LineData& data = line.data;
        const auto warn = [&](const std::string& text) { study_.warnings.push_back(inQuotes(line.name()) + text); };
        appendNew(study_.warnings, data.warnings());
        if (!data.isVoltageGiven)
            warn(R"( has no operating voltage, which would add to its backflashovers. Give "voltage_kv".)");
        Texts unmeasured;
        for (std::size_t tower = 0; tower < data.towers.size() && !data.isFootingGiven; ++tower)
            if (!data.towers[tower].footingOhm && data.footings[tower] == data.footingOhm)
                unmeasured.push_back(data.towers[tower].name);
        if (!unmeasured.empty())
            warn(fmt::format(
                R"( has an assumed footing of 20 Ω{}. Backflashovers depend strongly on it. Give "footing_ohm".)",
                unmeasured.size() < data.towers.size() ? " at tower " + someOf(unmeasured, 6) : ""));
        if (data.isTabled && !data.values.isGiven("phases"))
            warn(R"( has the default conductors. Give its "phases" and "shield_wires".)");
        if (data.wires.empty())
            warn(" has no shield wire, so every stroke counts as one to a phase, and none as a backflashover.");
        else if (const StrokeSample& first = line.flashing[0]; first.strokes.size() < 30)
            warn(fmt::format(
                " flashes over in only {} of the {} simulated strokes, so that rate and its interval are rough.",
                first.strokes.size(), first.towers * first.drawnForEach));
        if (!line.sites &&
            (scene_.ground.terrain() != nullptr || std::ranges::count_if(scene_.bodies, &Body::hasShare) > 1))
            warn(
                R"( is taken to stand alone on level ground. Turn on "spans" to count the terrain and its neighbours.)");
        if (std::ranges::max(data.footings) > 50 && !data.wires.empty())
            warn(" has footings above 50 Ω, for which CIGRE's equations give too few. Go by the Monte Carlo.");
    }

    void describe() {
        const StrokeSample& first = study_.line().flashing[0];
        study_.assumptions = {
            fmt::format("Rates are for 100 km and a year, at {:.3g} flashes per km² and year. Currents: {}. Outages "
                        "are the shielding flashovers, the Monte Carlo's backflashovers, the induced ones and those by "
                        "subsequent strokes. Published methods differ by a factor of 2.",
                        scene_.groundFlashDensity, scene_.lightning.currents.description),
            fmt::format("Shielding: each span's cross-section under vertical leaders, conductors at their mean "
                        "heights, currents from {} kA up, and the striking distance of {}. A stroke flashes over above "
                        "2·CFO ÷ the phase's surge impedance with corona, or with arresters at both ends of its span "
                        "above the CFO ÷ the worse footing there. With arresters on every phase none does.",
                        leastLineKa, study_.line().shown().section.law.source),
            fmt::format("Backflashovers: flashes to the line are Eriksson's. The Monte Carlo puts {} first strokes "
                        "through the surge solver, with seed {}: half to towers and half along the spans, on any "
                        "shield wire and at any phase angle, as ramps with {} and a tail of 77.5 µs. ± is its 95 % "
                        "interval. CIGRE's procedure takes strokes to towers alone, times 0.6. It knows no arresters, "
                        "so at a tower with any the surge solver gives its critical current.",
                        first.towers * first.drawnForEach, settings_.seed,
                        settings_.frontUs > 0 ? fmt::format("a front of {} µs", settings_.frontUs)
                                              : "CIGRE's largest steepness"),
            fmt::format(
                "Induced voltages: Rusck's, over perfect ground, for a return stroke at {} of the speed of light, "
                "against 1.5 times the CFO. Shield wires are earthed through the mean footing. Poor soil raises them.",
                settings_.returnStrokeSpeed)};
        study_.assumptions.push_back(
            settings_.strokesPerFlash > 1
                ? fmt::format("Subsequent strokes: a flash has {} strokes on average, and the later ones follow the "
                              "first one's path. They count where that did no harm. Their currents, with a median of "
                              "12.3 kA, and their steep fronts are from memory (‡).",
                              settings_.strokesPerFlash)
                : "Subsequent strokes are left out.");
        if (std::ranges::any_of(study_.lines, [](const StudiedLine& line) { return line.data.circuits.size() > 1; }))
            study_.assumptions.emplace_back(
                "Circuits: each stroke is followed past its first arc, which relieves the other insulators. The "
                "circuits' strengths scatter by 3 % (‡). A stroke to a phase trips that phase's circuit alone.");
        if (settings_.spans)
            study_.assumptions.push_back(
                fmt::format("Spans: each is solved by the 3-D model at {} accuracy, where it stands and alone on level "
                            "ground. Its flashes change in the ratio of the two. Strokes that its phases gain are "
                            "added to the cross-section's, and a loss lowers those in proportion. A stroke to an "
                            "insulator counts as one to its phase.",
                            targetOf(session_.accuracy()).name));
        for (const StudiedLine& line : study_.lines) {
            appendNew(study_.assumptions, line.data.assumptions());
            appendNew(study_.assumptions, drawnFootingNotes(line.name(), *footings_));
        }
    }

    Session& session_;
    const Scene& scene_;
    std::shared_ptr<const std::vector<DrawnFooting>> footings_;
    std::shared_ptr<const LineConditions> conditions_;
    const LineSettings& settings_ = conditions_->settings;
    StudiedLines study_;
};

} // namespace

bool StudiedLine::feelsSite() const {
    return sites && isAmong(false, *sites, &SpanSite::isLevelAndOpen);
}

double backflashoversByCigre(const LinePerformance& line, const std::vector<CigreBackflash>& towers) {
    double sum = 0;
    for (std::size_t tower = 0; tower < towers.size(); ++tower)
        sum += towers[tower].share * line.flashesToTower(tower);
    return sum / line.hundredKm();
}

std::vector<std::size_t> worstFirst(const StudiedLine& line) {
    std::vector<std::size_t> order(line.byTower.size());
    std::iota(order.begin(), order.end(), std::size_t{0});
    std::ranges::stable_sort(order, std::greater(),
                             [&](std::size_t tower) { return static_cast<float>(line.byTower[tower].total()); });
    return order;
}

std::shared_ptr<const StudiedLines> studiedLinesOf(Session& session, const Progress& progress) {
    return session.result<StudiedLines>("lines as they are", [&] {
        const auto scene = session.scene(Progress(&progress));
        return LineSurvey(session, *scene, progress).run(progress);
    });
}

} // namespace fulmen
