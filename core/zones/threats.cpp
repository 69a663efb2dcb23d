#include "core/base/parallel.h"
#include "core/zones/rod_sites.h"

namespace fulmen {
namespace {

constexpr double wantedCount = 3500;
constexpr double mostTried = 100'000;

/// Contacts are spread evenly over the surface at this distance from the structure, in metres. A greater one would
/// favour the corners, whose strikes the first rods take away.
constexpr double spreadingDistance = 5;

double sizeOf(const Patch& patch) {
    const RadiusMoments::Triple factors = patch.momentFactors();
    return patch.at(0.5, 0.5).density *
           (factors[0] + spreadingDistance * (factors[1] + spreadingDistance * factors[2]));
}

std::vector<Threat> spreadOver(const ContactModel& model, const std::vector<const Patch*>& patches, double count,
                               double leastReach, Weighting weighting, const Progress& progress) {
    Numbers ends{0};
    for (const Patch* patch : patches)
        ends.push_back(ends.back() + sizeOf(*patch));
    const double step = ends.back() / count;
    return gatherBatches<Threat>(patches.size(), 8, progress, [&](std::size_t first, std::size_t last, auto& threats) {
        Probe probe(model);
        for (std::size_t i = first; i < last; ++i)
            for (auto k = static_cast<std::int64_t>(std::ceil(ends[i] / step));
                 static_cast<double>(k) * step < ends[i + 1]; ++k) {
                const auto index = static_cast<double>(k);
                const double u = (index * step - ends[i]) / (ends[i + 1] - ends[i]);
                const PatchPoint point = patches[i]->at(u, std::fmod(index * std::numbers::phi, 1));
                if (const double reach = probe.measure(*patches[i], point.contact, {}).openReach(weighting);
                    reach > leastReach)
                    threats.push_back({{point.contact.point + model.surface.origin, point.contact.normal},
                                       reach,
                                       slantedDensity(point, weighting) * step / (ends[i + 1] - ends[i]),
                                       patches[i]});
            }
    });
}

} // namespace

std::vector<Threat> sampleThreats(const ContactModel& model, const std::function<bool(const ElementPlace&)>& counts,
                                  double leastReach, Weighting weighting, const Progress& progress) {
    std::vector<const Patch*> patches;
    const std::vector<bool> counted = mapped(model.surface.elements, counts);
    for (const Patch& patch : model.patches)
        if (counted[patch.element])
            patches.push_back(&patch);
    const auto found =
        static_cast<double>(spreadOver(model, patches, wantedCount, leastReach, weighting, progress).size());
    return spreadOver(model, patches, std::min(mostTried, wantedCount * wantedCount / (found + 1)), leastReach,
                      weighting, progress);
}

} // namespace fulmen
