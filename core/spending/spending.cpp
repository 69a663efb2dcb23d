#include "core/base/text.h"
#include "core/base/units.h"
#include "core/session/session.h"
#include "core/spending/ledger.h"

#include <numeric>
#include <set>

// Which insulators each stroke flashes over says quickly what any arresters might save. The surge solver then tries the
// most promising, since arresters pass a surge on to the next towers.

namespace fulmen {
namespace {

/// For one step: the usual number of trials, and the most while none has saved anything.
constexpr std::size_t usualTrials = 40;
constexpr std::size_t mostTrials = 100;

/// A change makes the trials stale that are within so many towers of it.
constexpr std::size_t towersFelt = 1;

/// An improvement that saves less than this part of the line's outages is not worth building.
constexpr double leastSaving = 1e-4;

double partAmong(const Ledger::Needs& wanted, const Ledger::Needs& offered) {
    return sumOf(wanted,
                 [&](const InsulatorPlace& place) { return std::ranges::binary_search(offered, place) ? 1 : 0; }) /
           static_cast<double>(wanted.size());
}

/// One way of spending, step by step.
class Purse {
public:
    Purse(Ledger ledger, const SpendSettings& settings, const Progress& progress)
        : ledger_(std::move(ledger)), settings_(settings), progress_(progress), quiet_(&progress) {}

    std::vector<SpendStep> onWhatSavesMost() {
        const double least = leastSaving * ledger_.line().outages().total() * ledger_.line().hundredKm();
        for (std::optional<Improvement> next = best(least); next; next = best(least))
            buy(*next, true);
        return steps_;
    }

    /// Whole towers, and on the last as many of the lowest phases as are left.
    std::vector<SpendStep> onArrestersAtWorstFootings() {
        const std::vector<std::size_t> phases =
            rankedBy(data().phases.size(), [&](std::size_t i) { return data().phases[i].height; });
        for (const std::size_t tower :
             rankedBy(data().towers.size(), [&](std::size_t i) { return -data().footings[i]; })) {
            Improvement guarded;
            for (const std::size_t phase : phases)
                if (!data().hasArrester[tower][phase] && affords(costOfArresters(guarded.arresters.size() + 1)))
                    guarded.arresters.push_back({tower, phase});
            std::ranges::sort(guarded.arresters);
            if (!guarded.arresters.empty())
                buy(guarded, false);
        }
        return steps_;
    }

    std::vector<SpendStep> onWorstFootings() {
        const auto next = [&] {
            const Numbers& footings = data().footings;
            return betterFooting(static_cast<std::size_t>(std::ranges::max_element(footings) - footings.begin()));
        };
        for (std::optional<Improvement> footing = next(); footing; footing = next())
            buy(*footing, false);
        return steps_;
    }

private:
    struct Offer {
        Improvement improvement;
        double saving;
        bool isTried = false;
    };

    static std::vector<std::size_t> rankedBy(std::size_t count, const std::function<double(std::size_t)>& rank) {
        std::vector<std::size_t> order(count);
        std::iota(order.begin(), order.end(), std::size_t{0});
        std::ranges::stable_sort(order, {}, rank);
        return order;
    }

    const LineData& data() const { return ledger_.line().data; }
    double limit() const { return settings_.budget > 0 ? settings_.budget : static_cast<double>(settings_.arresters); }
    double spent() const { return steps_.empty() ? 0 : steps_.back().spent; }
    bool affords(double cost) const { return spent() + cost <= limit() * (1 + 1e-12); }

    double costOfArresters(std::size_t count) const {
        return static_cast<double>(count) * (settings_.budget > 0 ? settings_.arresterCost : 1);
    }
    double costOf(const Improvement& improvement) const {
        return improvement.arresters.empty() ? settings_.footingCost : costOfArresters(improvement.arresters.size());
    }

    std::optional<Improvement> betterFooting(std::size_t tower) const {
        const double now = data().footings[tower];
        const double cut = std::max(settings_.leastFootingOhm, now * (1 - settings_.footingCut / 100));
        const double ohm = roundedTo(cut, decimalsFor(cut, 3), Rounding::Up);
        if (settings_.budget == 0 || !affords(settings_.footingCost) || ohm >= now)
            return std::nullopt;
        return Improvement{{}, tower, ohm};
    }

    /// For each tower its most needed phase, its two most needed and so on, and whatever is needed on several towers.
    std::vector<Ledger::Needs> arresterSets(const std::map<Ledger::Needs, double>& outages) const {
        std::vector<Ledger::Needs> sets;
        Rows needed(data().towers.size(), Numbers(data().phases.size()));
        for (const auto& [needs, yearly] : outages) {
            for (const auto& [tower, phase] : needs)
                needed[tower][phase] += yearly;
            if (needs.front().tower != needs.back().tower)
                sets.push_back(needs);
        }
        for (std::size_t tower = 0; tower < needed.size(); ++tower) {
            std::set<InsulatorPlace> first;
            for (const std::size_t phase :
                 rankedBy(data().phases.size(), [&](std::size_t i) { return -needed[tower][i]; }))
                if (needed[tower][phase] > 0 && first.insert({tower, phase}).second)
                    sets.emplace_back(first.begin(), first.end());
        }
        std::erase_if(sets, [&](const Ledger::Needs& set) { return !affords(costOfArresters(set.size())); });
        return sets;
    }

    /// Until they are tried their savings err on the high side, so that a good one is not passed over.
    std::vector<Offer> offers() const {
        std::vector<Offer> all;
        const std::map<Ledger::Needs, double> outages = ledger_.outagesByNeeds();
        for (const Ledger::Needs& set : arresterSets(outages)) {
            Offer& offer = all.emplace_back(Offer{{set}, 0});
            for (auto other = outages.lower_bound({{set.front().tower, 0}});
                 other != outages.end() && other->first.front().tower <= set.back().tower; ++other) {
                // An arrester also relieves the other phases of its tower.
                const double part = partAmong(other->first, set);
                offer.saving +=
                    other->second * (set.front().tower == set.back().tower ? std::sqrt(part) : std::floor(part));
            }
        }
        const Numbers backflashovers = ledger_.backflashovers();
        for (std::size_t tower = 0; tower < backflashovers.size(); ++tower)
            if (const std::optional<Improvement> footing = betterFooting(tower))
                // Backflashovers go about as the square of the footing.
                all.push_back({*footing, backflashovers[tower] *
                                             (1 - std::pow(footing->footingOhm / data().footings[tower], 2))});
        for (Offer& offer : all)
            if (const auto tried = savings_.find(offer.improvement); tried != savings_.end())
                offer = {offer.improvement, tried->second, true};
        return all;
    }

    std::optional<Improvement> best(double least) {
        std::vector<Offer> all = offers();
        for (std::size_t trials = 0;; ++trials) {
            std::erase_if(all, [&](const Offer& offer) { return offer.saving <= least; });
            if (trials >= (isAmong(true, all, &Offer::isTried) ? usualTrials : mostTrials))
                std::erase_if(all, std::not_fn(&Offer::isTried));
            if (all.empty())
                return std::nullopt;
            Offer& top = *std::ranges::max_element(
                all, {}, [&](const Offer& offer) { return offer.saving / costOf(offer.improvement); });
            if (std::exchange(top.isTried, true))
                return top.improvement;
            top.saving = savings_[top.improvement] = ledger_.savingOf(top.improvement, quiet_);
        }
    }

    void buy(const Improvement& improvement, bool learnsNeeds) {
        ledger_.build(improvement, learnsNeeds, quiet_);
        steps_.push_back({improvement, spent() + costOf(improvement), ledger_.line().outages().total()});
        std::erase_if(savings_, [&](const auto& tried) {
            return tried.first.firstTower() <= improvement.lastTower() + towersFelt &&
                   improvement.firstTower() <= tried.first.lastTower() + towersFelt;
        });
        progress_.report(spent() / limit());
    }

    Ledger ledger_;
    const SpendSettings& settings_;
    const Progress& progress_;
    const Progress quiet_;
    std::vector<SpendStep> steps_;
    std::map<Improvement, double> savings_; ///< Of the trials that still hold.
};

/// Against all strokes again, so that it is the figure that the line's own study will give.
double outagesWith(const StudiedLine& line, const std::vector<SpendStep>& steps, const Progress& progress) {
    LinePerformance improved(LineData(withImprovements(line.data.values, steps)), line.conditions, line.sites,
                             Progress(&progress));
    improved.simulate(drawnFlashes(*line.conditions, line.data.towers.size()), progress);
    return improved.outages().total();
}

Spending planned(Session& session, const Progress& progress) {
    Spending spending{studiedLinesOf(session, Progress(progress, 0, 0.3)), session.settings<SpendSettings>()};
    const StudiedLine& line = spending.study->line();
    const Ledger ledger = within(objectPlace(line.name()), [&] { return Ledger(line, Progress(&progress)); });
    const SpendSettings& settings = spending.settings;
    spending.steps = Purse(ledger, settings, Progress(progress, 0.3, 0.7)).onWhatSavesMost();
    spending.worstFootingsFirst = Purse(ledger, settings, Progress(progress, 0.7, 0.8)).onArrestersAtWorstFootings();
    const auto keepBetter = [&](std::vector<SpendStep>& kept, const std::vector<SpendStep>& other) {
        if (spending.outagesAfter(other) < spending.outagesAfter(kept))
            kept = other;
    };
    keepBetter(spending.worstFootingsFirst, Purse(ledger, settings, Progress(progress, 0.8, 0.85)).onWorstFootings());
    keepBetter(spending.steps, spending.worstFootingsFirst);
    const auto improvementsOf = [](const std::vector<SpendStep>& steps) {
        return mapped(steps, &SpendStep::improvement);
    };
    if (!spending.steps.empty())
        spending.steps.back().outages = outagesWith(line, spending.steps, Progress(progress, 0.85, 1));
    if (improvementsOf(spending.steps) == improvementsOf(spending.worstFootingsFirst))
        spending.worstFootingsFirst = spending.steps;
    return spending;
}

} // namespace

std::shared_ptr<const Spending> spendingOf(Session& session, const Progress& progress) {
    return session.result<Spending>("spending", [&] { return planned(session, progress); });
}

Values withImprovements(const Values& line, const std::vector<SpendStep>& steps) {
    Values improved = withTowerTable(line);
    std::vector<Values> towers = improved.entries("towers");
    for (const SpendStep& step : steps) {
        const Improvement& improvement = step.improvement;
        if (improvement.arresters.empty())
            towers.at(improvement.tower).set("footing_ohm", improvement.footingOhm);
        for (const auto& [tower, phase] : improvement.arresters) {
            Numbers phases = towers.at(tower).numbers("arresters");
            phases.push_back(static_cast<double>(phase + 1));
            std::ranges::sort(phases);
            towers[tower].set("arresters", phases);
        }
    }
    return improved.set("towers", Entries(std::move(towers)));
}

} // namespace fulmen
