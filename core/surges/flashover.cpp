#include "core/surges/flashover.h"

#include "core/base/numerics.h"
#include "core/surges/transient.h"

namespace fulmen {
namespace {

constexpr double largestKa = 1000;

/// Long enough for the waves to pass two towers each way and start back.
double settlingUs(const Circuit& circuit) {
    double longest = 0;
    for (const Circuit::Span& span : circuit.spans)
        longest = std::max(longest, span.delay);
    return 1 + 2.5 * longest;
}

/// Without varistors every voltage follows the current, so one run serves for all currents.
class LinearResponse {
public:
    LinearResponse(const SurgeTrial& trial, const Progress& progress)
        : trial_(trial), transient_(trial.circuit, trial.stepUs), gaps_(trial.circuit.gaps), peaks_(gaps_.size()) {
        perKa_.reserve(gaps_.size() * static_cast<std::size_t>(trial.durationUs / trial.stepUs + 1));
        while (transient_.nextTime() <= trial.durationUs) {
            progress.throwIfCancelled();
            transient_.advance(trial.wave.at(transient_.nextTime()));
            for (std::size_t i = 0; i < gaps_.size(); ++i)
                peaks_[i] = std::max(peaks_[i],
                                     std::abs(perKa_.emplace_back(transient_.stress(gaps_[i]) - gaps_[i].standingKv)));
        }
    }

    bool flashesOver(double currentKa) const {
        for (std::size_t i = 0; i < gaps_.size(); ++i) {
            Breakdown breakdown(trial_.insulation);
            if (!breakdown.isStressedBy(currentKa * peaks_[i] + std::abs(gaps_[i].standingKv)))
                continue;
            double time = trial_.stepUs - transient_.arrival(gaps_[i].from);
            for (std::size_t k = i; k < perKa_.size(); k += gaps_.size()) {
                if (breakdown.endure(currentKa * perKa_[k] + gaps_[i].standingKv, time, trial_.stepUs))
                    return true;
                time += trial_.stepUs;
            }
        }
        return false;
    }

private:
    const SurgeTrial& trial_;
    Transient transient_;
    const std::vector<Circuit::Gap>& gaps_;
    Numbers peaks_;
    Numbers perKa_;
};

double leastThatFlashes(const std::function<bool(double)>& flashes) {
    if (!flashes(largestKa))
        return HUGE_VAL;
    return std::exp(
        bisect(std::log(0.01), std::log(largestKa), 14, [&](double log) { return flashes(std::exp(log)); }));
}

} // namespace

SurgeTrial::Gaps SurgeTrial::flashovers(double currentKa, bool arcsClose,
                                        const std::function<bool(const Gaps&)>& isEnough,
                                        const Progress& progress) const {
    Transient transient(circuit, stepUs, arcsClose);
    std::vector breakdowns(circuit.gaps.size(), Breakdown(insulation));
    const double settled = wave.peakUs + settlingUs(circuit);
    Gaps flashed;
    while (transient.nextTime() <= durationUs) {
        progress.throwIfCancelled();
        const double time = transient.nextTime();
        transient.advance(currentKa * wave.at(time));
        bool isStressed = false;
        for (std::size_t i = 0; i < breakdowns.size(); ++i) {
            const double kv =
                transient.stress(circuit.gaps[i]) / (strengths.empty() ? 1 : strengths[i % strengths.size()]);
            if (!breakdowns[i].isStressedBy(kv) || isAmong(i, flashed))
                continue;
            isStressed = true;
            if (!breakdowns[i].endure(kv, time - transient.arrival(circuit.gaps[i].from), stepUs))
                continue;
            flashed.push_back(i);
            if (isEnough(flashed))
                return flashed;
            if (arcsClose)
                transient.close(circuit.gaps[i]);
        }
        if (!isStressed && time > settled)
            break;
    }
    return flashed;
}

bool SurgeTrial::flashesOver(double currentKa, const Progress& progress) const {
    return !flashovers(
                currentKa, false, [](const Gaps& /*gaps*/) { return true; }, progress)
                .empty();
}

double SurgeTrial::criticalKa(const Progress& progress) const {
    constexpr double mostKeptVoltages = 2e7;
    if (!circuit.varistors.empty() || static_cast<double>(circuit.gaps.size()) * durationUs / stepUs > mostKeptVoltages)
        return leastThatFlashes([&](double currentKa) { return flashesOver(currentKa, progress); });
    const LinearResponse response(*this, progress);
    return leastThatFlashes([&](double currentKa) { return response.flashesOver(currentKa); });
}

} // namespace fulmen
