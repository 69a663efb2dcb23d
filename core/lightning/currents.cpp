#include "core/lightning/currents.h"

#include "core/base/bisect.h"
#include "core/base/error.h"

#include <algorithm>
#include <cmath>
#include <fmt/format.h>
#include <numbers>

namespace fulmen {
namespace {

double normalTail(double deviations) {
    return std::erfc(deviations / std::numbers::sqrt2) / 2;
}

double deviationsWithTail(double tail) {
    return bisect(40, -40, 60, [&](double deviations) { return normalTail(deviations) > tail; });
}

double lognormalTail(double currentKa, double medianKa, double sigma) {
    return normalTail(std::log(currentKa / medianKa) / sigma);
}

/// The published pieces hold 1.001 in all; callers normalise.
double negativeFlashTail(double currentKa) {
    constexpr double jointKa = 20;
    const auto weak = [](double ka) { return lognormalTail(ka, 61, 1.33); };
    const auto strong = [](double ka) { return lognormalTail(ka, 33.3, 0.605); };
    return currentKa >= jointKa ? strong(currentKa) : weak(currentKa) - weak(jointKa) + strong(jointKa);
}

Currents normalised(std::string description, double (*tail)(double)) {
    return {std::move(description), [tail, total = tail(0)](double currentKa) { return tail(currentKa) / total; }};
}

struct Knot {
    double logCurrent;
    double tail;
    double deviations;

    bool isCertain() const { return tail == 0 || tail == 1; }
};

std::vector<Knot> knotsOf(const Rows& rows) {
    std::vector<Knot> knots;
    for (const Numbers& row : rows) {
        const Knot knot{std::log(row[0]), row[1], deviationsWithTail(row[1])};
        if (!knots.empty() && (knot.logCurrent <= knots.back().logCurrent || knot.tail >= knots.back().tail))
            throw InputError(fmt::format("entry {}: currents must rise from row to row, and the probabilities of "
                                         "exceeding them must fall.",
                                         knots.size() + 1));
        knots.push_back(knot);
    }
    const auto leavesTailOpen = [](const Knot& end, const Knot& next) { return !end.isCertain() && next.isCertain(); };
    if (leavesTailOpen(knots.front(), knots[1]) || leavesTailOpen(knots.back(), knots[knots.size() - 2]))
        throw InputError("two rows do not fix the distribution's open end. Add a row.");
    return knots;
}

} // namespace

Currents iecCurrents() {
    return normalised("IEC 62305-1 (90 % negative, 10 % positive)", [](double currentKa) {
        return 0.9 * negativeFlashTail(currentKa) + 0.1 * lognormalTail(currentKa, 33.9, 1.21);
    });
}

Currents cigreCurrents() {
    return normalised("CIGRE (negative flashes)", negativeFlashTail);
}

Currents ieeeCurrents() {
    return {"IEEE, P = 1/(1 + (I/31)^2.6)", [](double currentKa) { return 1 / (1 + std::pow(currentKa / 31, 2.6)); }};
}

Currents lognormalCurrents(double medianKa, double sigma) {
    return {fmt::format("lognormal (median {} kA, σ {})", medianKa, sigma),
            [=](double currentKa) { return lognormalTail(currentKa, medianKa, sigma); }};
}

Currents tabulatedCurrents(const Rows& rows) {
    return {fmt::format("the project's table ({} rows)", rows.size()), [knots = knotsOf(rows)](double currentKa) {
                const double logCurrent = std::log(currentKa);
                const auto upper =
                    std::ranges::upper_bound(knots.begin() + 1, knots.end() - 1, logCurrent, {}, &Knot::logCurrent);
                const Knot& lower = *(upper - 1);
                const double fraction = (logCurrent - lower.logCurrent) / (upper->logCurrent - lower.logCurrent);
                if (lower.isCertain() || upper->isCertain())
                    return std::lerp(lower.tail, upper->tail, std::clamp(fraction, 0.0, 1.0));
                return normalTail(lower.deviations + fraction * (upper->deviations - lower.deviations));
            }};
}

} // namespace fulmen
