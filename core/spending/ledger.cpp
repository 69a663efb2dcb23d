#include "core/spending/ledger.h"

#include "core/base/parallel.h"

namespace fulmen {
namespace {

/// So many strokes show what an improvement would save.
constexpr std::size_t mostTriedStrokes = 200;

constexpr std::size_t longestRun = 3;

bool touches(const Improvement& improvement, const Ledger::Needs& needs) {
    return std::ranges::any_of(needs, [&](const InsulatorPlace& place) {
        return place.tower >= improvement.firstTower() && place.tower <= improvement.lastTower();
    });
}

} // namespace

Ledger::Ledger(LinePerformance line, const Progress& progress) : line_(std::move(line)) {
    if (!line_.data.arrester)
        line_.data.arrester.emplace(arresterDataOf(line_.data.values));
    const std::array strokesInFlash{1.0, line_.conditions->settings.strokesPerFlash - 1};
    for (std::size_t kind = 0; kind < line_.flashing.size(); ++kind)
        for (const SimulatedStroke& stroke : line_.flashing[kind].strokes)
            entries_.push_back(
                {kind, stroke, strokesInFlash[kind] * stroke.weight * line_.flashesToTower(stroke.tower)});
    forEachBatch(entries_.size(), 1, progress, [&](std::size_t i, std::size_t /*last*/) {
        entries_[i].needs = failingInsulators(line_.data, entries_[i].stroke, progress);
    });
}

void Ledger::dropHarmless() {
    std::erase_if(entries_, [](const Entry& entry) { return entry.needs.empty(); });
    for (StrokeSample& sample : line_.flashing)
        sample.strokes.clear();
    for (const Entry& entry : entries_)
        line_.flashing[entry.kind].strokes.push_back(entry.stroke);
}

std::map<Ledger::Needs, double> Ledger::outagesByNeeds() const {
    const LineData& data = line_.data;
    std::map<Needs, double> outages;
    const auto unguarded = [&](Needs needs) {
        std::erase_if(needs, [&](const InsulatorPlace& place) { return data.hasArrester[place.tower][place.phase]; });
        return needs;
    };
    for (const Entry& entry : entries_) {
        // Arresters on the tower that is struck also relieve the next ones.
        Needs needs = unguarded(entry.needs);
        if (isAmong(entry.stroke.tower, needs, &InsulatorPlace::tower))
            std::erase_if(needs, [&](const InsulatorPlace& place) { return place.tower != entry.stroke.tower; });
        outages[needs] += entry.yearly;
    }
    for (std::size_t first = 0; first < data.towers.size(); ++first) {
        // What only arresters on every phase of the span would stop.
        double ofSpan = first < data.spanCount() ? line_.outagesOfSpan(first).induced : 0;
        for (std::size_t phase = 0; phase < data.phases.size() && first < data.spanCount(); ++phase)
            (data.isGuarded(first, phase) ? ofSpan : outages[unguarded({{first, phase}, {first + 1, phase}})]) +=
                line_.outagesFrom(first, phase).total();
        // Runs of whole towers are always worth a thought, since only their ends pass surges on.
        Needs run;
        for (std::size_t last = first; last < std::min(first + longestRun, data.towers.size()); ++last) {
            for (std::size_t phase = 0; phase < data.phases.size(); ++phase)
                run.push_back({last, phase});
            outages[unguarded(run)] += last == first + 1 ? ofSpan : 0;
        }
    }
    outages.erase(Needs{});
    return outages;
}

Numbers Ledger::backflashovers() const {
    Numbers towers(line_.data.towers.size());
    for (const Entry& entry : entries_)
        towers[entry.stroke.tower] += entry.yearly;
    for (std::size_t span = 0; span + 1 < towers.size(); ++span)
        for (std::size_t phase = 0; phase < line_.data.phases.size(); ++phase)
            for (const std::size_t end : {span, span + 1})
                towers[end] += line_.data.isGuarded(span, phase) ? line_.outagesFrom(span, phase).total() : 0;
    return towers;
}

std::vector<std::size_t> Ledger::entriesNear(const Improvement& improvement) const {
    std::vector<std::size_t> near;
    for (std::size_t i = 0; i < entries_.size(); ++i)
        if (const std::size_t tower = entries_[i].stroke.tower;
            (tower + 1 >= improvement.firstTower() && tower <= improvement.lastTower() + 1) ||
            touches(improvement, entries_[i].needs))
            near.push_back(i);
    return near;
}

void Ledger::change(const Improvement& improvement) {
    for (const auto& [tower, phase] : improvement.arresters)
        line_.data.hasArrester[tower][phase] = true;
    if (improvement.arresters.empty())
        line_.data.footings[improvement.tower] = improvement.footingOhm;
}

double Ledger::outagesOfSpansNear(const Improvement& improvement) const {
    double sum = 0;
    for (std::size_t span = std::max<std::size_t>(improvement.firstTower(), 1) - 1;
         span <= line_.data.spanAt(improvement.lastTower()); ++span)
        sum += line_.outagesOfSpan(span).total();
    return sum;
}

double Ledger::savingOf(const Improvement& improvement, const Progress& progress) {
    const LineData before = line_.data;
    double saving = outagesOfSpansNear(improvement);
    change(improvement);
    saving -= outagesOfSpansNear(improvement);
    const std::vector<std::size_t> near = entriesNear(improvement);
    // An odd stride, since strokes to the towers and to the spans take turns.
    const std::size_t stride = (1 + near.size() / mostTriedStrokes) | 1U;
    saving += sumOf(
        gatherBatches<double>(near.size(), stride, progress, [&](std::size_t first, std::size_t last, Numbers& saved) {
            if (!flashesOver(line_.data, entries_[near[(first + last) / 2]].stroke, progress))
                for (std::size_t i = first; i < last; ++i)
                    saved.push_back(entries_[near[i]].yearly);
        }));
    line_.data = before;
    return saving;
}

void Ledger::build(const Improvement& improvement, bool learnsNeeds, const Progress& progress) {
    change(improvement);
    const std::vector<std::size_t> near = entriesNear(improvement);
    forEachBatch(near.size(), 1, progress, [&](std::size_t i, std::size_t /*last*/) {
        Entry& entry = entries_[near[i]];
        if (learnsNeeds && touches(improvement, entry.needs))
            entry.needs = failingInsulators(line_.data, entry.stroke, progress);
        else if (!flashesOver(line_.data, entry.stroke, progress))
            entry.needs.clear();
    });
    dropHarmless();
}

} // namespace fulmen
