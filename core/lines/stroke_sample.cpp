#include "core/lines/stroke_sample.h"

#include "core/base/numerics.h"
#include "core/base/parallel.h"
#include "core/base/random.h"
#include "core/surges/flashover.h"
#include "core/surges/line_circuit.h"

#include <bit>

namespace fulmen {
namespace {

/// The logarithmic deviation of a stroke's front at a given peak, and its median tail.
struct StrokeShapes {
    double (*medianFrontUs)(double currentKa);
    double frontDeviation;
    double tailUs;
};

/// Edosa table 2.1.
constexpr StrokeShapes firstShapes{medianFrontUs, 0.554, 77.5};

/// CIGRE's, from memory: the largest steepness is 4.17·I^0.9 kA/µs.
constexpr StrokeShapes subsequentShapes{[](double ka) { return std::pow(ka, 0.1) / 4.17; }, 0.706, 30.2};

/// Of an insulator's strength against a lightning impulse. The usual figure, from memory.
constexpr double strengthDeviation = 0.03;

constexpr std::size_t mostSharingTowers = 50;

bool isAny(const SurgeTrial::Gaps& gaps) {
    return !gaps.empty();
}

double stepFor(double frontUs) {
    return std::min(0.025, frontUs / 20);
}

LineStroke placeOf(const LineData& line, const SimulatedStroke& stroke) {
    const std::size_t tower = stroke.tower;
    const double before = tower > 0 ? line.spanLength(tower - 1) / 2 : 0;
    const double after = tower < line.spanCount() ? line.spanLength(tower) / 2 : 0;
    const double aside = std::lerp(-before, after, stroke.partOfStretch);
    if (stroke.isToTower || std::abs(aside) < lightSpeed * stepFor(stroke.frontUs))
        return {.tower = tower, .angleDeg = stroke.angleDeg};
    return {aside > 0 ? tower : tower - 1, aside > 0 ? aside / after / 2 : 1 + aside / before / 2, std::nullopt,
            stroke.angleDeg, static_cast<std::size_t>(stroke.partOfWires * static_cast<double>(line.wires.size()))};
}

/// For each phase. The weakest circuit has the nominal strength, with which the stroke is known to flash over. Without
/// this, mirrored circuits would always flash over in the same instant.
Numbers scatteredStrengths(const LineData& line, const SimulatedStroke& stroke) {
    Random random(stroke.seed, 0);
    const Numbers ofCircuits =
        mapped(line.circuits, [&](std::size_t /*number*/) { return strengthDeviation * random.normal(); });
    Numbers strengths(line.phases.size());
    for (std::size_t phase = 0; phase < strengths.size(); ++phase)
        strengths[phase] = 1 + ofCircuits[line.circuitOf(phase)] - std::ranges::min(ofCircuits);
    return strengths;
}

std::vector<InsulatorPlace> flashoversOf(const LineData& line, const SimulatedStroke& stroke, bool arcsClose,
                                         const std::function<bool(const SurgeTrial::Gaps&)>& isEnough,
                                         const Progress& progress) {
    const double stepUs = stepFor(stroke.frontUs);
    const LineExtent extent{.metres = 1200, .mostTowers = 10, .reachesEnds = false, .stepUs = stepUs};
    const LineCircuit built = lineCircuit(line, placeOf(line, stroke), extent);
    const Wave wave = waveOf(WaveShape::Ramp, stroke.frontUs, stroke.tailUs);
    const SurgeTrial trial{
        built.circuit, line.insulation,     wave,
        stepUs,        stroke.frontUs + 20, arcsClose ? scatteredStrengths(line, stroke) : Numbers{}};
    return mapped(trial.flashovers(stroke.currentKa, arcsClose, isEnough, progress), [&](std::size_t gap) {
        return InsulatorPlace{built.towers[gap / line.phases.size()].index, gap % line.phases.size()};
    });
}

StrokeSample drawnStrokes(std::size_t towers, const std::function<double(double)>& exceedance,
                          const StrokeShapes& shapes, std::size_t count, std::uint64_t seed, double frontUs) {
    const std::size_t sharing = std::min(towers, mostSharingTowers);
    const std::size_t each = (count + sharing - 1) / sharing;
    StrokeSample sample{std::vector<SimulatedStroke>(towers * each), towers, each};
    forEachBatch(sample.strokes.size(), 1024, Progress(), [&](std::size_t first, std::size_t last) {
        for (std::size_t i = first; i < last; ++i) {
            Random random(seed, i);
            const double root = (static_cast<double>(i % each) + random.uniform()) / static_cast<double>(each);
            const double ka = std::exp(bisect(std::log(0.1), std::log(1000), 24,
                                              [&](double log) { return exceedance(std::exp(log)) < root * root; }));
            const double drawnUs = shapes.medianFrontUs(ka) * std::exp(shapes.frontDeviation * random.normal());
            sample.strokes[i] = {i / each,
                                 ka,
                                 std::clamp(frontUs > 0 ? frontUs : drawnUs, 0.1, std::min(30.0, shapes.tailUs / 2)),
                                 shapes.tailUs,
                                 360 * random.uniform(),
                                 (i + i / each) % 2 == 0,
                                 random.uniform(),
                                 random.uniform(),
                                 2 * root / static_cast<double>(each),
                                 random.next()};
        }
    });
    return sample;
}

} // namespace

double medianFrontUs(double currentKa) {
    constexpr double dividingKa = 20;
    const auto [usAtOneKa, exponent] = currentKa > dividingKa ? std::pair(0.154, 0.624) : std::pair(0.0834, 0.828);
    return usAtOneKa * std::pow(currentKa, exponent);
}

SimulatedStroke medianStroke(std::size_t tower, double currentKa, double angleDeg) {
    return {tower, currentKa, medianFrontUs(currentKa), firstShapes.tailUs, angleDeg};
}

double subsequentExceedance(double currentKa) {
    constexpr double medianKa = 12.3;
    constexpr double deviation = 0.53;
    return normalTail(std::log(currentKa / medianKa) / deviation);
}

bool flashesOver(const LineData& line, const SimulatedStroke& stroke, const Progress& progress) {
    return !flashoversOf(line, stroke, false, isAny, progress).empty();
}

std::vector<InsulatorPlace> failingInsulators(const LineData& line, const SimulatedStroke& stroke,
                                              const Progress& progress) {
    std::vector<InsulatorPlace> places = flashoversOf(
        line, stroke, false, [](const SurgeTrial::Gaps& /*gaps*/) { return false; }, progress);
    std::ranges::sort(places);
    return places;
}

StrokeSample firstStrokes(std::size_t towers, const Currents& currents, std::size_t count, std::uint64_t seed,
                          double frontUs) {
    return drawnStrokes(towers, currents.exceedance, firstShapes, count, seed, frontUs);
}

StrokeSample subsequentStrokes(std::size_t towers, std::size_t count, std::uint64_t seed) {
    return drawnStrokes(towers, subsequentExceedance, subsequentShapes, count, ~seed, 0);
}

StrokeSample StrokeSample::flashing(const LineData& line, const Progress& progress) const {
    constexpr std::size_t chunk = 512;
    StrokeSample found{{}, towers, drawnForEach};
    const auto keep = [&](const SimulatedStroke& stroke, std::vector<SimulatedStroke>& kept) {
        if (flashesOver(line, stroke, progress))
            kept.push_back(stroke);
    };
    for (std::size_t start = 0; start < strokes.size() && !line.wires.empty(); start += chunk) {
        progress.report(start, strokes.size());
        extend(found.strokes, gatherBatches<SimulatedStroke>(std::min(chunk, strokes.size() - start), 1, progress,
                                                             [&](std::size_t i, std::size_t /*last*/, auto& kept) {
                                                                 keep(strokes[start + i], kept);
                                                             }));
    }
    return found;
}

void StrokeSample::findCircuits(const LineData& line, const Progress& progress) {
    const auto bitOf = [&](std::size_t phase) { return Circuits{1} << line.circuitOf(phase); };
    const auto hasAll = [&](const SurgeTrial::Gaps& gaps) {
        Circuits found = 0;
        for (const std::size_t gap : gaps)
            found |= bitOf(gap % line.phases.size());
        return std::popcount(found) == std::ssize(line.circuits);
    };
    const auto circuitsOf = [&](const SimulatedStroke& stroke) {
        std::vector<InsulatorPlace> places = flashoversOf(line, stroke, true, hasAll, progress);
        if (places.empty())
            places = flashoversOf(line, stroke, false, isAny, progress);
        Circuits found = 0;
        for (const InsulatorPlace& place : places)
            found |= bitOf(place.phase);
        return found;
    };
    forEachBatch(strokes.size(), 4, progress, [&](std::size_t first, std::size_t last) {
        for (SimulatedStroke& stroke : std::span(strokes).subspan(first, last - first))
            stroke.circuits = line.circuits.size() == 1 ? 1 : circuitsOf(stroke);
    });
}

// The variance is that of independent strokes. Drawing them in strata only lessens it.
std::vector<StrokeSample::Share> StrokeSample::shares(Circuits among, int least) const {
    std::vector<Share> all(towers);
    for (const SimulatedStroke& stroke : strokes)
        if (std::popcount(stroke.circuits & among) >= least) {
            all[stroke.tower].value += stroke.weight;
            all[stroke.tower].variance += stroke.weight * stroke.weight;
        }
    for (Share& share : all)
        share.variance = std::max(0.0, share.variance - share.value * share.value / static_cast<double>(drawnForEach));
    return all;
}

} // namespace fulmen
