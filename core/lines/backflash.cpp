#include "core/lines/backflash.h"

#include "core/base/numerics.h"
#include "core/base/parallel.h"
#include "core/lines/stroke_sample.h"

namespace fulmen {
namespace {

/// CIGRE's allowance for strokes to the spans, which stress the insulators less (Edosa eq. 3.23).
constexpr double spanFactor = 0.6;

/// CIGRE's regression for the strength against a spike on a decaying tail. The spike is a part of the footing's
/// voltage. Its constants are from memory; we have not read brochure 63.
double nonStandardCfoKv(double cfoKv, double operatingKv, double spike, double frontUs, double tailUs) {
    constexpr double endlessTailFactor = 0.977;
    constexpr double shortTailGainUs = 2.82;
    constexpr double operatingLoss = 0.2;
    constexpr double spikeLoss = 0.09;
    constexpr double spikeLossTailUs = 10;
    constexpr double frontDecayUs = 13;
    constexpr double longestFrontUs = 6;
    return cfoKv * (endlessTailFactor + shortTailGainUs / tailUs) * (1 + spike) *
           (1 - operatingLoss * (1 + spike) * operatingKv / cfoKv) *
           (1 - spikeLoss * (1 + spikeLossTailUs / tailUs) * spike) *
           std::exp(-spike * std::min(frontUs, longestFrontUs) / frontDecayUs);
}

double totalOf(const Numbers& numbers) {
    return std::reduce(numbers.begin(), numbers.end());
}

/// Of all shield wires together.
double wiresImpedance(const LineData& line, std::size_t span) {
    return 1 / sumOf(line.wireAdmittances(span), totalOf);
}

/// The equations of CIGRE's brochure 63, from memory. Edosa 3.2.2 outlines the procedure.
class CigreTower {
public:
    CigreTower(const LineData& line, std::size_t tower)
        : line_(line), tower_(tower), wiresOhm_(wiresImpedance(line, line.spanAt(tower))),
          couplings_(line.couplings(line.spanAt(tower))), isLumped_(line.towerModel == TowerModel::Inductance),
          height_(line.towerAt(tower).height),
          towerOhm_(isLumped_ ? line.towerAt(tower).uh * lightSpeed / height_ : line.towerAt(tower).ohm) {}

    /// The front and the footing both follow the current, so it is found by iteration.
    double criticalKa(std::size_t phase, double operatingKv) const {
        const double footing = line_.footings[tower_];
        const double ionisingKa = line_.ionisingKa(footing).value_or(infinity);
        double currentKa = 100;
        double ohm = footing;
        for (int pass = 0; pass < 100; ++pass) {
            const double next = std::min(criticalAt(phase, operatingKv, ohm, medianFrontUs(currentKa)), 2000.0);
            const double nextOhm = footing / std::sqrt(1 + next * wiresOhm_ / (wiresOhm_ + 2 * ohm) / ionisingKa);
            if (std::abs(next / currentKa - 1) + std::abs(nextOhm / ohm - 1) < 1e-5)
                break;
            currentKa = std::sqrt(currentKa * next);
            ohm = nextOhm;
        }
        return currentKa;
    }

private:
    double criticalAt(std::size_t phase, double operatingKv, double ohm, double frontUs) const {
        const Numbers& stations = line_.stations;
        const std::size_t before = std::max<std::size_t>(tower_, 1) - 1;
        const std::size_t after = std::min(tower_ + 1, stations.size() - 1);
        const double spanUs = (stations[after] - stations[before]) / static_cast<double>(after - before) / lightSpeed;
        const double coupling = totalOf(couplings_[phase]);
        const double arm = isLumped_ ? height_ : line_.armHeight(tower_, phase);

        const double toEarth = wiresOhm_ / (wiresOhm_ + 2 * ohm);
        const double reflected = std::max(0.0, (towerOhm_ - ohm) / (towerOhm_ + ohm));
        const double ofFooting = ohm * toEarth * (1 - coupling);
        const double ofTower = std::max(0.0, reflected * towerOhm_ * (arm - coupling * height_) / lightSpeed / frontUs);
        double ofSpans = 1;
        double echo = toEarth * (1 - reflected);
        for (int turns = 1; 2 * turns * spanUs < frontUs; ++turns, echo *= toEarth * reflected)
            ofSpans -= echo * (1 - 2 * turns * spanUs / frontUs);

        // The regression covers spikes up to the footing's voltage.
        const double strength =
            nonStandardCfoKv(line_.insulation.cfoKv, operatingKv, std::min(ofTower / ofFooting, 1.0), frontUs,
                             std::max(2.0, wiresOhm_ / ohm * spanUs));
        return std::max(0.1, (strength - operatingKv) / (ofSpans * (ofFooting + ofTower)));
    }

    const LineData& line_;
    std::size_t tower_;
    double wiresOhm_;
    Rows couplings_;
    bool isLumped_;
    double height_;
    double towerOhm_;
};

/// With the median front of each current, to 0.5 %.
double simulatedCriticalKa(const LineData& line, std::size_t tower, double angleDeg, const Progress& progress) {
    constexpr double largestKa = 1000;
    const auto flashes = [&](double log) {
        return flashesOver(line, medianStroke(tower, std::exp(log), angleDeg), progress);
    };
    return flashes(std::log(largestKa)) ? std::exp(bisect(std::log(5), std::log(largestKa), 10, flashes)) : infinity;
}

} // namespace

std::vector<CigreBackflash> cigreBackflash(const LineData& line, const Currents& currents, const Progress& progress) {
    std::vector<CigreBackflash> towers(line.stations.size(), {infinity, 0});
    if (line.wires.empty())
        return towers;
    forEachBatch(towers.size(), 1, progress, [&](std::size_t tower, std::size_t /*last*/) {
        const CigreTower model(line, tower);
        const bool isSimulated = isAmong(true, line.hasArrester[tower]);
        const int angles = isSimulated ? 6 : 24;
        for (int angle = 0; angle < angles; ++angle) {
            const double angleDeg = 360.0 * angle / angles;
            double least = isSimulated ? simulatedCriticalKa(line, tower, angleDeg, progress) : infinity;
            for (std::size_t phase = 0; phase < line.phases.size() && !isSimulated; ++phase)
                least = std::min(least, model.criticalKa(phase, line.operatingKv(phase, angleDeg)));
            towers[tower].criticalKa = std::min(towers[tower].criticalKa, least);
            towers[tower].share += std::isfinite(least) ? spanFactor * currents.exceedance(least) / angles : 0;
        }
    });
    return towers;
}

} // namespace fulmen
