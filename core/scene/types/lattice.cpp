#include "core/scene/types/lattice.h"

namespace fulmen {
namespace {

constexpr double mostPanels = 80;
constexpr double panelHeightPerWidth = 1.2;
constexpr double braceRadiusPerLeg = 0.55;

double widthAt(const Lattice& lattice, double height) {
    return std::lerp(lattice.baseWidth, lattice.topWidth, std::min(1.0, height / lattice.waistHeight));
}

/// A face looks along x, so that arms leave from faces.
Polyline ringAt(const Lattice& lattice, double height) {
    const double radius = widthAt(lattice, height) / (2 * std::sin(pi / lattice.legs));
    return circle(lattice.frame.turned(up, 180.0 / lattice.legs), radius, height, lattice.legs);
}

/// Adds levels up to `top`, so that each panel is about as tall as it is wide.
void addLevels(const Lattice& lattice, double top, std::vector<double>& levels) {
    const double bottom = levels.back();
    if (top <= bottom)
        return;
    std::vector<double> rises{0};
    while (rises.back() < top - bottom)
        rises.push_back(rises.back() + std::max(panelHeightPerWidth * widthAt(lattice, bottom + rises.back()),
                                                lattice.height / mostPanels));
    for (std::size_t i = 1; i < rises.size(); ++i)
        levels.push_back(std::lerp(bottom, top, rises[i] / rises.back()));
}

} // namespace

std::vector<Capsule> Lattice::shaft() const {
    std::vector<double> levels{0};
    addLevels(*this, std::min(waistHeight, height), levels);
    addLevels(*this, height, levels);
    std::vector<Capsule> capsules;
    const double braceRadius = braceRadiusPerLeg * memberRadius;
    for (std::size_t level = 1; level < levels.size(); ++level) {
        const Polyline lower = ringAt(*this, levels[level - 1]);
        const Polyline upper = ringAt(*this, levels[level]);
        for (std::size_t i = 0; i < lower.size(); ++i) {
            const std::size_t next = (i + 1) % lower.size();
            capsules.insert(capsules.end(), {{lower[i], upper[i], memberRadius},
                                             {upper[i], upper[next], braceRadius},
                                             {lower[i], upper[next], braceRadius},
                                             {lower[next], upper[i], braceRadius}});
        }
    }
    return capsules;
}

void Lattice::addArm(std::vector<Capsule>& capsules, double offset, double tipHeight) const {
    const Vec3 tip = frame.point({offset, 0, tipHeight});
    const double depth = std::min(std::max(0.3 * std::abs(offset), topWidth / 2), height / 4);
    const double lower = std::clamp(tipHeight, 0.0, height - depth);
    for (const double level : {lower, lower + depth}) {
        Polyline roots = ringAt(*this, level);
        std::ranges::stable_sort(roots, {}, [&](const Vec3& root) { return std::round(1e4 * length(root - tip)); });
        // Inside the shaft, a support hangs from every leg.
        roots.resize(std::abs(offset) > widthAt(*this, level) / 2 ? 2 : roots.size());
        for (const Vec3& root : roots)
            capsules.push_back({root, tip, braceRadiusPerLeg * memberRadius});
    }
}

} // namespace fulmen
