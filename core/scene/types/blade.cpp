#include "core/scene/types/blade.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

constexpr int pointsAround = 14;
constexpr double downConductorRadius = 0.004;

/// Spans run from 0 at the root to 1 at the tip.
constexpr double widestSpan = 0.2;
constexpr double roundingSpan = 0.96;
constexpr std::array stations{0.0,  0.03, 0.08, 0.14, 0.2,  0.28,  0.38,  0.5, 0.62,
                              0.74, 0.84, 0.91, 0.96, 0.98, 0.992, 0.998, 1.0};

double smoothStep(double from, double to, double value) {
    const double fraction = std::clamp((value - from) / (to - from), 0.0, 1.0);
    return fraction * fraction * (3 - 2 * fraction);
}

/// The blade's surface as a function of span and of the angle around it, which is 0 at the leading edge.
struct Surface {
    const Blade& blade;
    const Frame& frame;

    double spanAt(double distanceFromTip) const { return 1 - distanceFromTip / (blade.tipRadius - blade.rootRadius); }

    double chord(double span) const {
        const double outboard = std::max(0.0, (span - widestSpan) / (1 - widestSpan));
        const double rounding = std::max(0.0, (span - roundingSpan) / (1 - roundingSpan));
        return std::lerp(blade.rootDiameter, blade.maxChord, smoothStep(stations[1], widestSpan, span)) *
               (1 - 0.75 * outboard) * std::sqrt(std::max(0.0, 1 - rounding * rounding));
    }

    Vec3 axis(double span) const {
        return frame.point({0, -blade.prebend * span * span, std::lerp(blade.rootRadius, blade.tipRadius, span)});
    }

    /// A circle at the root, which becomes a teardrop by the widest chord.
    Vec3 point(double span, double angle) const {
        const double foil = smoothStep(stations[1], widestSpan, span);
        const double fromNose = (1 - std::cos(angle)) / 2;
        const double thickness = std::lerp(1.0, 0.18 + 0.25 * std::pow(1 - span, 3), foil);
        const double forward = std::lerp(0.5, 0.35, foil) - fromNose;
        const double sideways = thickness / 2 * std::sin(angle) * std::lerp(1.0, 1.35 - 1.05 * fromNose, foil);
        const double twist = blade.twistDeg * std::pow(std::min(1.0, (1 - span) / (1 - widestSpan)), 2);
        const Frame section = frame.turned(up, -(twist + blade.pitchDeg));
        return axis(span) + section.direction({forward, sideways, 0}) * chord(span);
    }

    Polyline ring(double span) const {
        Polyline points;
        for (int i = 0; i < pointsAround; ++i)
            points.push_back(point(span, 2 * pi * i / pointsAround));
        return points;
    }

    /// On the lofted facets, which lie inside the smooth surface.
    Vec3 facetPoint(const std::vector<double>& spans, double span, int around) const {
        const auto outer = std::upper_bound(spans.begin() + 1, spans.end() - 1, span);
        const double inner = *(outer - 1);
        const double angle = 2 * pi * around / pointsAround;
        return mix(point(inner, angle), point(*outer, angle), (span - inner) / (*outer - inner));
    }

    Mesh loft(const std::vector<double>& spans) const {
        std::vector<Polyline> rings;
        rings.reserve(spans.size());
        for (const double span : spans)
            rings.push_back(ring(span));
        Mesh mesh;
        mesh.addLoft(rings);
        return mesh;
    }
};

std::vector<double> spansBetween(double first, double last) {
    std::vector<double> spans{first};
    for (const double station : stations)
        if (station > first + 1e-4 && station < last - 1e-4)
            spans.push_back(station);
    spans.push_back(last);
    return spans;
}

} // namespace

std::vector<Element> bladeElements(const Blade& blade, const Frame& frame, const std::string& part) {
    const Surface surface{blade, frame};
    const double joint = surface.spanAt(blade.tipReceptorLength);
    const std::vector<double> shellSpans = spansBetween(0, joint);
    std::vector<Element> elements{{part, "shell", Role::Structure, surface.loft(shellSpans)}};
    if (blade.tipReceptorLength > 0)
        elements.push_back({part, "tip receptor", Role::AirTermination, surface.loft(spansBetween(joint, 1))});

    constexpr int thickestPoint = 3;
    int number = 0;
    for (const double distance : blade.sideReceptors) {
        Element receptor{part, fmt::format("side receptor {}", ++number), Role::AirTermination};
        for (const int around : {thickestPoint, pointsAround - thickestPoint}) {
            const Vec3 centre = surface.facetPoint(shellSpans, surface.spanAt(distance), around);
            receptor.capsules.push_back({centre, centre, blade.sideReceptorRadius});
        }
        elements.push_back(std::move(receptor));
    }

    Polyline axis;
    for (const double span : spansBetween(0, std::min(joint, stations[stations.size() - 2])))
        axis.push_back(surface.axis(span));
    elements.push_back({part, "down conductor", Role::AirTermination});
    addWire(elements.back().capsules, axis, downConductorRadius);
    return elements;
}

} // namespace fulmen
