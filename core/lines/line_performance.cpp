#include "core/lines/line_performance.h"

#include "core/base/numerics.h"
#include "core/base/parallel.h"

namespace fulmen {
namespace {

/// Of negative flashes (Edosa 2.3 gives 45 to 55 %).
constexpr double singleStrokeShare = 0.45;

/// So many first strokes are simulated for each subsequent one, which seldom does harm.
constexpr double firstPerSubsequent = 4;

/// In 100 km and a year, by Eriksson's width of 28·h^0.6 m, from memory.
double flashesTo(const LineSection& line, double flashDensity) {
    constexpr double widthAtOneMetre = 28;
    constexpr double heightExponent = 0.6;
    const std::vector<LineConductor>& top = line.wires.empty() ? line.phases : line.wires;
    double height = std::ranges::max(line.phases, {}, &LineConductor::height).height;
    height = std::max(height, std::ranges::max(top, {}, &LineConductor::height).height);
    const auto [left, right] = std::ranges::minmax(top, {}, &LineConductor::offset);
    return flashDensity * (widthAtOneMetre * std::pow(height, heightExponent) + right.offset - left.offset) / 10;
}

std::vector<bool> unguardedPhases(const LineData& line, std::size_t span, Circuits among) {
    std::vector<bool> phases(line.phases.size());
    for (std::size_t phase = 0; phase < phases.size(); ++phase)
        phases[phase] = !line.isGuarded(span, phase) && (among >> line.circuitOf(phase) & 1U) != 0;
    return phases;
}

/// Solves the first of each run of like spans, and gives the rest its copy.
void solveUnlike(const LineData& line, std::vector<LevelSpan>& spans, const Progress& progress,
                 const std::function<void(std::size_t span)>& solve) {
    std::vector<std::size_t> firsts{0};
    for (std::size_t span = 1; span < spans.size(); ++span)
        if (line.levelSection(span) != line.levelSection(span - 1))
            firsts.push_back(span);
    forEachBatch(firsts.size(), 1, progress, [&](std::size_t run, std::size_t /*last*/) {
        solve(firsts[run]);
        for (std::size_t span = firsts[run] + 1; span < (run + 1 < firsts.size() ? firsts[run + 1] : spans.size());
             ++span)
            spans[span] = spans[firsts[run]];
    });
}

} // namespace

Outages Outages::operator+(const Outages& other) const {
    return {shielding + other.shielding, back + other.back, std::hypot(backError, other.backError),
            induced + other.induced, subsequent + other.subsequent};
}

Outages Outages::operator*(double factor) const {
    return {shielding * factor, back * factor, backError * factor, induced * factor, subsequent * factor};
}

// A flash with several strokes ends after each with the same probability.
double LineConditions::anySubsequent(double probability) const {
    const double later = settings.strokesPerFlash - 1;
    const double multiple = std::min(1 - singleStrokeShare, later);
    return later > 0 ? later * probability / (1 + (later / multiple - 1) * probability) : 0;
}

FlashSample drawnFlashes(const LineConditions& conditions, std::size_t towers, double share) {
    const LineSettings& settings = conditions.settings;
    const double count = share * static_cast<double>(settings.strokes);
    FlashSample sample{
        firstStrokes(towers, conditions.currents, static_cast<std::size_t>(count), settings.seed, settings.frontUs),
        subsequentStrokes(towers, static_cast<std::size_t>(count / firstPerSubsequent), settings.seed)};
    if (settings.strokesPerFlash == 1)
        sample[1].strokes.clear();
    return sample;
}

LinePerformance::LinePerformance(LineData line, std::shared_ptr<const LineConditions> given, SpanSites spanSites,
                                 const Progress& progress)
    : data(std::move(line)), conditions(std::move(given)), sites(std::move(spanSites)), spans(data.spanCount()) {
    flashing.fill({{}, data.towers.size(), 1});
    const StrikingDistance law = lightningModel(conditions->lightning, factsOf(data.values)).distance;
    solveUnlike(data, spans, progress, [&](std::size_t span) {
        const CrossSection section{data.levelSection(span), law};
        spans[span] = {section,
                       shieldingOf(section, data.insulation.cfoKv, conditions->currents, conditions->flashDensity),
                       flashesTo(section, conditions->flashDensity)};
    });
    setFootings(data.footings, progress);
}

void LinePerformance::setFootings(Numbers footings, const Progress& progress) {
    data.footings = std::move(footings);
    solveUnlike(data, spans, progress, [&](std::size_t span) {
        LevelSpan& level = spans[span];
        level.induction = Induction(data, span, conditions->settings.returnStrokeSpeed);
        level.induced = level.induction.flashovers(level.section, std::vector(data.phases.size(), true),
                                                   conditions->currents, conditions->flashDensity);
    });
}

void LinePerformance::simulate(const FlashSample& strokes, const Progress& progress) {
    constexpr double ofFirst = firstPerSubsequent / (firstPerSubsequent + 1);
    flashing = {strokes[0].flashing(data, Progress(progress, 0, ofFirst)),
                strokes[1].flashing(data, Progress(progress, ofFirst, 1))};
}

double LinePerformance::flashesToSpan(std::size_t span) const {
    return spans[span].flashes * data.spanLength(span) / 1e5 * (sites ? (*sites)[span].flashFactor() : 1);
}

double LinePerformance::flashesToTower(std::size_t tower) const {
    return ((tower > 0 ? flashesToSpan(tower - 1) : 0) + (tower < spans.size() ? flashesToSpan(tower) : 0)) / 2;
}

PhaseStrokes LinePerformance::strokesTo(std::size_t span, std::size_t phase) const {
    const Shielding::Phase& level = spans[span].shielding.phases[phase];
    const auto yearly = [&](double rate, double currentKa) {
        const double ofSection = rate * data.spanLength(span) / 1e5;
        return sites ? (*sites)[span].onSite(ofSection, phase, currentKa) : ofSection;
    };
    const double flashovers = yearly(level.flashovers, level.criticalKa);
    const double failures = std::max(flashovers, yearly(level.failures, leastLineKa));
    return {
        failures,
        {.shielding = flashovers,
         .subsequent = (failures - flashovers) * conditions->anySubsequent(subsequentExceedance(level.criticalKa))}};
}

double LinePerformance::shieldingFailuresOf(std::size_t span) const {
    double sum = 0;
    for (std::size_t phase = 0; phase < data.phases.size(); ++phase)
        sum += strokesTo(span, phase).failures;
    return sum;
}

// A stroke that passes through an arrester raises the tower, and a large one flashes over a phase that has none.
Outages LinePerformance::outagesFrom(std::size_t span, std::size_t phase, Circuits among) const {
    const std::vector<bool> exposed = unguardedPhases(data, span, among);
    if (!data.isGuarded(span, phase))
        return exposed[phase] ? strokesTo(span, phase).outages : Outages();
    if (!isAmong(true, exposed))
        return {};
    const Shielding::Phase& level = spans[span].shielding.phases[phase];
    const double ka =
        std::max(level.criticalKa, data.insulation.cfoKv / std::max(data.footings[span], data.footings[span + 1]));
    const double ofSection = data.spanLength(span) / 1e5 *
                             strokesToPhase(spans[span].section, phase, {ka, level.largestKa}, conditions->currents,
                                            conditions->flashDensity);
    return {.shielding = sites ? (*sites)[span].onSite(ofSection, phase, ka) : ofSection};
}

Outages LinePerformance::outagesOfSpan(std::size_t span, Circuits among) const {
    Outages outages;
    for (std::size_t phase = 0; phase < data.phases.size(); ++phase)
        outages = outages + outagesFrom(span, phase, among);
    const std::vector<bool> counts = unguardedPhases(data, span, among);
    const LevelSpan& level = spans[span];
    outages.induced =
        data.spanLength(span) / 1e5 *
        (level.induced > 0 && isAmong(false, counts)
             ? level.induction.flashovers(level.section, counts, conditions->currents, conditions->flashDensity)
             : level.induced);
    return outages;
}

std::vector<Outages> LinePerformance::outagesOfTowers(Circuits among) const {
    const std::vector<StrokeSample::Share> first = flashing[0].shares(among);
    const std::vector<StrokeSample::Share> later = flashing[1].shares(among);
    std::vector<Outages> towers(first.size());
    for (std::size_t tower = 0; tower < towers.size(); ++tower)
        towers[tower] = Outages{.back = first[tower].value,
                                .backError = errorsTo95Percent * std::sqrt(first[tower].variance),
                                .subsequent = std::max(0.0, 1 - first[tower].value) *
                                              conditions->anySubsequent(later[tower].value)} *
                        flashesToTower(tower);
    for (std::size_t span = 0; span < spans.size(); ++span) {
        const Outages half = outagesOfSpan(span, among) * 0.5;
        for (const std::size_t end : {span, span + 1})
            towers[end] = towers[end] + half;
    }
    return towers;
}

double LinePerformance::flashes() const {
    double sum = 0;
    for (std::size_t span = 0; span < spans.size(); ++span)
        sum += flashesToSpan(span);
    return sum / hundredKm();
}

double LinePerformance::shieldingFailures() const {
    double sum = 0;
    for (std::size_t span = 0; span < spans.size(); ++span)
        sum += shieldingFailuresOf(span);
    return sum / hundredKm();
}

Outages LinePerformance::outages(Circuits among) const {
    const std::vector<Outages> towers = outagesOfTowers(among);
    return std::accumulate(towers.begin(), towers.end(), Outages()) * (1 / hundredKm());
}

double LinePerformance::multiCircuitBackflashovers() const {
    const std::vector<StrokeSample::Share> shares = flashing[0].shares(everyCircuit, 2);
    double sum = 0;
    for (std::size_t tower = 0; tower < shares.size(); ++tower)
        sum += shares[tower].value * flashesToTower(tower);
    return sum / hundredKm();
}

} // namespace fulmen
