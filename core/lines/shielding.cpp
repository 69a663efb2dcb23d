#include "core/lines/shielding.h"

#include "core/base/numerics.h"

namespace fulmen {
namespace {

/// The field at the edge of a struck phase's corona (Edosa eq. 3.20).
constexpr double coronaOnsetKvPerM = 1500;

constexpr Range searchedKa{0.1, 1000};

/// The circles' sides, and where they meet the ground's line and each other.
Numbers cornersOf(const CrossSection& section, double radius, double groundLevel) {
    Numbers corners;
    for (std::size_t i = 0; i < section.wires.size() + section.phases.size(); ++i) {
        const Vec3 centre{section.conductor(i).offset, section.conductor(i).meanHeight(), 0};
        const double half = std::sqrt(std::max(0.0, radius * radius - std::pow(groundLevel - centre.y, 2)));
        corners.insert(corners.end(), {centre.x - radius, centre.x + radius, centre.x - half, centre.x + half});
        for (std::size_t k = 0; k < i; ++k) {
            const Vec3 toOther = Vec3{section.conductor(k).offset, section.conductor(k).meanHeight(), 0} - centre;
            if (const double apart = length(toOther); apart > 0 && apart < 2 * radius) {
                const double aside = std::sqrt(radius * radius - apart * apart / 4) * toOther.y / apart;
                corners.insert(corners.end(), {centre.x + toOther.x / 2 - aside, centre.x + toOther.x / 2 + aside});
            }
        }
    }
    std::ranges::sort(corners);
    return corners;
}

/// For each phase; 0 if it is never struck.
Numbers largestCurrents(const CrossSection& section) {
    constexpr double factor = 1.1;
    Numbers largest(section.phases.size());
    for (int step = 0; searchedKa.max / std::pow(factor, step) > searchedKa.min; ++step) {
        const double ka = searchedKa.max / std::pow(factor, step);
        const Numbers widths = section.exposedWidths(ka);
        for (std::size_t phase = 0; phase < widths.size(); ++phase)
            if (largest[phase] == 0 && widths[phase] > 0)
                largest[phase] = step == 0 ? infinity : bisect(ka, ka * factor, 16, [&](double at) {
                    return section.exposedWidths(at)[phase] == 0;
                });
    }
    return largest;
}

bool isPerfect(const CrossSection& section, const Shielding& shielding) {
    for (const double factor : {1.0, 1.5, 3.0, 10.0})
        for (std::size_t phase = 0; phase < section.phases.size(); ++phase)
            if (const double ka = std::max(leastLineKa, shielding.phases[phase].criticalKa);
                section.exposedWidths(factor * ka)[phase] > 0)
                return false;
    return true;
}

} // namespace

std::vector<CrossSection::Arc> CrossSection::arcs(double currentKa) const {
    const double radius = law.radius(currentKa);
    const Numbers corners = cornersOf(*this, radius, law.groundFactor * radius);
    std::vector<Arc> found;
    for (std::size_t i = 1; i < corners.size(); ++i) {
        const double x = (corners[i - 1] + corners[i]) / 2;
        double highest = law.groundFactor * radius;
        std::optional<std::size_t> owner;
        for (std::size_t k = 0; k < wires.size() + phases.size() && corners[i] > corners[i - 1] + 1e-9; ++k)
            if (const double square = radius * radius - std::pow(x - conductor(k).offset, 2);
                square > 0 && conductor(k).meanHeight() + std::sqrt(square) > highest) {
                highest = conductor(k).meanHeight() + std::sqrt(square);
                owner = k;
            }
        if (owner && !found.empty() && found.back().conductor == *owner &&
            found.back().across.max > corners[i - 1] - 1e-6)
            found.back().across.max = corners[i];
        else if (owner)
            found.push_back({*owner, {corners[i - 1], corners[i]}});
    }
    return found;
}

Numbers CrossSection::exposedWidths(double currentKa) const {
    Numbers widths(phases.size());
    for (const auto& [index, across] : arcs(currentKa))
        if (index >= wires.size())
            widths[index - wires.size()] += across.max - across.min;
    return widths;
}

std::optional<double> CrossSection::shieldingAngleDeg() const {
    if (wires.empty())
        return std::nullopt;
    double largest = -180;
    for (const double side : {-1.0, 1.0}) {
        const LineConductor wire = std::ranges::max(
            wires, {}, [side](const auto& each) { return std::pair(side * each.offset, each.height); });
        for (const LineConductor& phase : phases)
            largest = std::max(largest, std::atan2(side * (phase.offset - wire.offset), wire.height - phase.height) /
                                            radians(1));
    }
    return largest;
}

CrossSection CrossSection::withWiresMoved(double outwards, double upwards) const {
    CrossSection moved = *this;
    const auto [left, right] = std::ranges::minmax_element(moved.wires, {}, &LineConductor::offset);
    if (left != right) {
        left->offset -= outwards;
        right->offset += outwards;
    }
    for (LineConductor& wire : moved.wires)
        wire.height += upwards;
    return moved;
}

double integralOver(const Currents& currents, const Range& ka,
                    const std::function<double(double currentKa)>& quantity) {
    constexpr int steps = 300;
    const double top = std::min(ka.max, searchedKa.max);
    double sum = 0;
    for (int step = 0; step < steps && ka.min < top; ++step) {
        const auto at = [&](double part) { return ka.min * std::pow(top / ka.min, (step + part) / steps); };
        sum += quantity(at(0.5)) * (currents.exceedance(at(0)) - currents.exceedance(at(1)));
    }
    return sum;
}

double strokesToPhase(const CrossSection& section, std::size_t phase, const Range& ka, const Currents& currents,
                      double flashDensity) {
    return flashDensity / 10 * integralOver(currents, {std::max(ka.min, leastLineKa), ka.max}, [&](double at) {
               return section.exposedWidths(at)[phase];
           });
}

Shielding shieldingOf(const CrossSection& section, double cfoKv, const Currents& currents, double flashDensity) {
    Shielding shielding{{}, {infinity}};
    const Numbers largest = largestCurrents(section);
    for (std::size_t i = 0; i < section.phases.size(); ++i) {
        const double critical = 2 * cfoKv / coronaImpedance(section.phases[i], cfoKv, coronaOnsetKvPerM);
        const auto rateFrom = [&](double ka) {
            return strokesToPhase(section, i, {ka, largest[i]}, currents, flashDensity);
        };
        const Shielding::Phase& phase =
            shielding.phases.emplace_back(Shielding::Phase{critical, largest[i], rateFrom(0), rateFrom(critical)});
        shielding.whole = {std::min(shielding.whole.criticalKa, critical),
                           std::max(shielding.whole.largestKa, phase.largestKa),
                           shielding.whole.failures + phase.failures, shielding.whole.flashovers + phase.flashovers};
    }
    if (shielding.whole.failures > 0)
        shielding.whole.criticalKa = std::ranges::min(shielding.phases, {}, [](const Shielding::Phase& phase) {
                                         return std::pair(phase.failures == 0, phase.criticalKa);
                                     }).criticalKa;
    return shielding;
}

std::optional<double> perfectShieldingMove(const CrossSection& section, const Shielding& shielding, bool isUpwards) {
    constexpr double stride = 0.25;
    if (section.wires.size() < (isUpwards ? 1 : 2))
        return std::nullopt;
    const auto suffices = [&](double move) {
        return isPerfect(section.withWiresMoved(isUpwards ? 0 : move, isUpwards ? move : 0), shielding);
    };
    const auto [left, right] = std::ranges::minmax(section.wires, {}, &LineConductor::offset);
    const double least = isUpwards ? 0 : (left.offset - right.offset) / 2;
    const bool hasRoom = suffices(0);
    for (int step = 1; step <= 120; ++step) {
        const double move = hasRoom ? std::max(least, -stride * step) : stride * step;
        if (hasRoom ? !suffices(move) : suffices(move))
            return hasRoom ? bisect(move, move + stride, 8, suffices) : bisect(move - stride, move, 8, suffices);
    }
    return hasRoom ? std::optional(std::max(least, -30.0)) : std::nullopt;
}

} // namespace fulmen
