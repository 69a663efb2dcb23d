#include "core/lines/backflash.h"

#include "core/base/bisect.h"
#include "core/base/parallel.h"
#include "core/base/random.h"
#include "core/surges/flashover.h"
#include "core/surges/line_circuit.h"

#include <numeric>

namespace fulmen {
namespace {

/// CIGRE's allowance for strokes to the spans, which stress the insulators less.
constexpr double spanFactor = 0.6;

constexpr double usualTailUs = 77.5;
constexpr double frontDeviation = 0.554;

/// The median of the peak over the largest steepness (Edosa table 2.1).
double medianFrontUs(double currentKa) {
    return currentKa > 20 ? 0.154 * std::pow(currentKa, 0.624) : 0.0834 * std::pow(currentKa, 0.828);
}

double sumOf(const Numbers& numbers) {
    return std::reduce(numbers.begin(), numbers.end());
}

/// Of all shield wires together.
double wiresImpedance(const LineData& line) {
    double siemens = 0;
    for (const Numbers& row : line.wireAdmittances())
        siemens += sumOf(row);
    return 1 / siemens;
}

/// The equations of CIGRE's brochure 63.
class CigreTower {
public:
    explicit CigreTower(const LineData& line)
        : line_(line), wiresOhm_(wiresImpedance(line)), couplings_(line.couplings()),
          isLumped_(line.values.text("tower_model") == "inductance"), height_(line.values.number("tower_height")),
          towerOhm_(isLumped_ ? line.values.number("tower_inductance_uh") * lightSpeed / height_
                              : line.values.number("tower_impedance_ohm")) {}

    /// The front and the footing both follow the current, so it is found by iteration.
    double criticalKa(std::size_t tower, std::size_t phase, double operatingKv) const {
        const double footing = line_.footings[tower];
        const double ionisingKa = line_.ionisingKa(footing).value_or(infinity);
        double currentKa = 100;
        double ohm = footing;
        for (int pass = 0; pass < 100; ++pass) {
            const double next = std::min(criticalAt(tower, phase, operatingKv, ohm, medianFrontUs(currentKa)), 2000.0);
            const double nextOhm = footing / std::sqrt(1 + next * wiresOhm_ / (wiresOhm_ + 2 * ohm) / ionisingKa);
            if (std::abs(next / currentKa - 1) + std::abs(nextOhm / ohm - 1) < 1e-5)
                break;
            currentKa = std::sqrt(currentKa * next);
            ohm = nextOhm;
        }
        return currentKa;
    }

private:
    double criticalAt(std::size_t tower, std::size_t phase, double operatingKv, double ohm, double frontUs) const {
        const Numbers& stations = line_.stations;
        const std::size_t before = std::max<std::size_t>(tower, 1) - 1;
        const std::size_t after = std::min(tower + 1, stations.size() - 1);
        const double spanUs = (stations[after] - stations[before]) / static_cast<double>(after - before) / lightSpeed;
        const double coupling = sumOf(couplings_[phase]);
        const double arm =
            isLumped_ ? height_ : std::min(height_, line_.phases[phase].height + line_.insulation.length);

        const double toEarth = wiresOhm_ / (wiresOhm_ + 2 * ohm);
        const double reflected = std::max(0.0, (towerOhm_ - ohm) / (towerOhm_ + ohm));
        const double ofFooting = ohm * toEarth * (1 - coupling);
        const double ofTower = std::max(0.0, reflected * towerOhm_ * (arm - coupling * height_) / lightSpeed / frontUs);
        double ofSpans = 1;
        double echo = toEarth * (1 - reflected);
        for (int turns = 1; 2 * turns * spanUs < frontUs; ++turns, echo *= toEarth * reflected)
            ofSpans -= echo * (1 - 2 * turns * spanUs / frontUs);

        // The strength against this spike and tail. The regression behind it covers spikes up to the footing's voltage.
        const double cfo = line_.insulation.cfoKv;
        const double tailUs = std::max(2.0, wiresOhm_ / ohm * spanUs);
        const double spike = std::min(ofTower / ofFooting, 1.0);
        const double strength = cfo * (0.977 + 2.82 / tailUs) * (1 + spike) *
                                (1 - 0.2 * (1 + spike) * operatingKv / cfo) * (1 - 0.09 * (1 + 10 / tailUs) * spike) *
                                std::exp(-spike * std::min(frontUs, 6.0) / 13);
        return std::max(0.1, (strength - operatingKv) / (ofSpans * (ofFooting + ofTower)));
    }

    const LineData& line_;
    double wiresOhm_;
    Rows couplings_;
    bool isLumped_;
    double height_;
    double towerOhm_;
};

} // namespace

std::vector<CigreBackflash> cigreBackflash(const LineData& line, const Currents& currents) {
    constexpr int angles = 24;
    std::vector<CigreBackflash> towers(line.stations.size(), {infinity, 0});
    if (line.wires.empty())
        return towers;
    const CigreTower model(line);
    forEachBatch(towers.size(), 8, Progress(), [&](std::size_t first, std::size_t last) {
        for (std::size_t tower = first; tower < last; ++tower)
            for (int angle = 0; angle < angles; ++angle) {
                double least = infinity;
                for (std::size_t phase = 0; phase < line.phases.size(); ++phase)
                    if (!line.hasArrester[tower][phase])
                        least = std::min(
                            least, model.criticalKa(tower, phase, line.operatingKv(phase, 360.0 * angle / angles)));
                towers[tower].criticalKa = std::min(towers[tower].criticalKa, least);
                towers[tower].share += std::isfinite(least) ? spanFactor * currents.exceedance(least) / angles : 0;
            }
    });
    return towers;
}

StrokeSample::StrokeSample(const Currents& currents, std::size_t count, std::uint64_t seed) : drawn_(count) {
    strokes_.reserve(count);
    for (std::size_t i = 0; i < count; ++i) {
        Random random(seed, i);
        const double root = (static_cast<double>(i) + random.uniform()) / static_cast<double>(count);
        const double ka = std::exp(bisect(std::log(0.1), std::log(1000), 24, [&](double log) {
            return currents.exceedance(std::exp(log)) < root * root;
        }));
        strokes_.push_back({ka, std::clamp(medianFrontUs(ka) * std::exp(frontDeviation * random.normal()), 0.1, 30.0),
                            360 * random.uniform(), random.uniform(), random.uniform() < 0.5, 2 * root,
                            random.uniform()});
    }
}

StrokeSample StrokeSample::flashing(const LineData& line, const Progress& progress) const {
    const auto flashes = [&](const Stroke& stroke) {
        const Numbers& stations = line.stations;
        const double station = stroke.partOfLine * stations.back();
        const auto span = static_cast<std::size_t>(std::lower_bound(stations.begin() + 1, stations.end() - 1, station) -
                                                   stations.begin()) -
                          1;
        const double along = (station - stations[span]) / (stations[span + 1] - stations[span]);
        const double stepUs = std::min(0.025, stroke.frontUs / 20);
        const bool isToTower =
            stroke.isToTower || std::min(station - stations[span], stations[span + 1] - station) < lightSpeed * stepUs;
        const LineStroke place{span + (isToTower && along > 0.5 ? 1 : 0), isToTower ? 0 : along, std::nullopt,
                               stroke.angleDeg,
                               static_cast<std::size_t>(stroke.partOfWires * static_cast<double>(line.wires.size()))};
        const Circuit circuit = lineCircuit(line, place, {1200, 10, false, stepUs}).circuit;
        const Wave wave = waveOf("ramp", stroke.frontUs, usualTailUs);
        return SurgeTrial{circuit, line.insulation, wave, stepUs, stroke.frontUs + 20}
            .firstFlashover(stroke.currentKa, progress)
            .has_value();
    };
    constexpr std::size_t chunk = 512;
    std::vector<Stroke> found;
    for (std::size_t start = 0; start < strokes_.size() && !line.wires.empty(); start += chunk) {
        progress.report(static_cast<double>(start) / static_cast<double>(strokes_.size()));
        std::ranges::copy(gatherBatches<Stroke>(std::min(chunk, strokes_.size() - start), 1, progress,
                                                [&](std::size_t i, std::size_t /*last*/, std::vector<Stroke>& output) {
                                                    if (flashes(strokes_[start + i]))
                                                        output.push_back(strokes_[start + i]);
                                                }),
                          std::back_inserter(found));
    }
    return {std::move(found), drawn_};
}

double StrokeSample::share() const {
    double sum = 0;
    for (const Stroke& stroke : strokes_)
        sum += stroke.weight;
    return sum / static_cast<double>(drawn_);
}

/// As if the strokes were independent. Drawing them in strata only lessens the error.
double StrokeSample::shareError() const {
    double squares = 0;
    for (const Stroke& stroke : strokes_)
        squares += stroke.weight * stroke.weight;
    const auto count = static_cast<double>(drawn_);
    return 1.96 * std::sqrt(std::max(0.0, squares / count - share() * share()) / count);
}

} // namespace fulmen
