#include "core/station/incoming.h"

#include "core/base/numerics.h"
#include "core/base/parallel.h"
#include "core/base/text.h"
#include "core/scene/live_parts.h"
#include "core/scene/types/line.h"
#include "core/session/session.h"
#include "core/station/station.h"
#include "core/surges/arrester.h"
#include "core/surges/transient.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

/// The usual figure for a lead, from memory.
constexpr double leadUhPerMetre = 1;

/// In metres: how far the search moves an item from its arrester.
constexpr double furthestTried = 500;

constexpr std::size_t fromEntrance = std::numeric_limits<std::size_t>::max();

/// The items that the surge reaches, each after the one that feeds it.
struct Bus {
    std::vector<BusItem> items;
    std::vector<std::size_t> feeders;

    explicit Bus(const IncomingSettings& settings) {
        const std::vector<BusItem> all =
            mapped(settings.items.all(), [](const Values& each) { return settingsFrom<BusItem>(each); });
        const auto addFedBy = [&](const std::string& name, std::size_t index) {
            for (const BusItem& item : all)
                if (item.from == name) {
                    items.push_back(item);
                    feeders.push_back(index);
                }
        };
        addFedBy("", fromEntrance);
        for (std::size_t i = 0; i < items.size(); ++i)
            if (const BusItem item = items[i]; !item.isOpen)
                addFedBy(item.name, i);
    }

    /// The items whose own pieces of bus lie between the two, from the first one on.
    std::vector<std::size_t> piecesBetween(std::size_t one, std::size_t other) const {
        std::vector<std::size_t> rising;
        std::vector<std::size_t> falling;
        while (one != other)
            if (other == fromEntrance || (one != fromEntrance && one > other))
                one = feeders[rising.emplace_back(one)];
            else
                other = feeders[falling.emplace_back(other)];
        rising.insert(rising.end(), falling.rbegin(), falling.rend());
        return rising;
    }

    double lengthOf(const std::vector<std::size_t>& pieces) const {
        return sumOf(pieces, [&](std::size_t piece) { return items[piece].distance; });
    }
};

class IncomingRun {
public:
    IncomingRun(const IncomingSettings& settings, const Progress& progress)
        : settings_(settings), progress_(progress), bus_(settings),
          operatingKv_(settings.voltageKv * std::sqrt(2.0 / 3)), standingKv_(-settings.opposing / 100 * operatingKv_),
          frontUs_(settings.peakKv / settings.steepness) {
        for (const BusItem& item : bus_.items)
            if (item.kind == BusItemKind::Arrester && !arresters_.contains(residualOf(item)))
                within(inQuotes(item.name),
                       [&] { arresters_.emplace(residualOf(item), arresterOf(residualOf(item))); });
    }

    Incoming run(const std::map<std::string, double>& ownBils) const {
        Numbers currents;
        Incoming incoming{simulated(bus_, &currents), {}, settings_.margin / 100, !settings_.statesItems};
        for (std::size_t i = 0; i < bus_.items.size(); ++i) {
            const BusItem& item = bus_.items[i];
            const double bilKv = item.bilKv > 0                ? item.bilKv
                                 : ownBils.contains(item.name) ? ownBils.at(item.name)
                                                               : settings_.bilKv;
            incoming.stresses.push_back({item, bilKv, incoming.surge.structure[i].peak, currents[i]});
        }
        if (std::ranges::none_of(bus_.items, &BusItem::hasInsulation))
            throw InputError(R"(the surge reaches no transformer, breaker or equipment. Add one to "items".)");
        forEachBatch(bus_.items.size(), 1, progress_, [&](std::size_t i, std::size_t /*last*/) {
            if (bus_.items[i].hasInsulation())
                findDistances(i, incoming.stresses[i]);
        });
        describe(incoming);
        return incoming;
    }

private:
    double residualOf(const BusItem& item) const {
        return item.residualKv > 0 ? item.residualKv : settings_.residualKv;
    }

    std::optional<Arrester> arresterOf(double residualKv) const {
        constexpr double leastOverOperating = 1.5;
        if (residualKv <= std::max(1.0, leastOverOperating * operatingKv_))
            throw InputError(fmt::format(
                R"(a residual voltage of {:.0f} kV is too low for the operating peak of {:.0f} kV. Raise "residual_kv".)",
                residualKv, operatingKv_));
        if (settings_.isIdeal)
            return std::nullopt;
        const double ratedKv = residualKv / residualPerRatedKv;
        return Arrester({ratedKv, residualKv, residualKv, metresPerRatedKv * ratedKv, infinity, false, 0});
    }

    void addArrester(Circuit& circuit, Circuit::Node node, const BusItem& item) const {
        constexpr double idealOhm = 0.001;
        if (item.lead > 0) {
            circuit.inductors.push_back({node, circuit.addNode(), leadUhPerMetre * item.lead});
            node = circuit.inductors.back().to;
        }
        const double residualKv = residualOf(item);
        if (const std::optional<Arrester>& model = arresters_.at(residualKv))
            return model->addTo(circuit, node, Circuit::earth, standingKv_);
        circuit.varistors.push_back({node, Circuit::earth, circuit.curves.size(), standingKv_});
        circuit.curves.push_back({{residualKv, residualKv + 100 * idealOhm}, {1e-6, 100}});
    }

    /// `owners` gets the item of each varistor.
    Surge surgeOn(const Bus& bus, std::vector<std::size_t>& owners) const {
        Surge surge;
        surge.title =
            fmt::format("A surge of {:.0f} kV and {:.0f} kV/µs enters", settings_.peakKv, settings_.steepness);
        surge.stepUs = std::clamp(frontUs_ / 100, 0.0005, 0.004);
        surge.wave = waveOf(WaveShape::Ramp, frontUs_, frontUs_ + settings_.tailUs);
        // The line is a source of twice the surge behind its own impedance.
        surge.currentKa = 2 * settings_.peakKv / settings_.lineOhm;
        Circuit& circuit = surge.circuit;
        circuit.struck = circuit.addNode("entrance");
        circuit.resistors.push_back({circuit.struck, Circuit::earth, settings_.lineOhm});
        for (std::size_t i = 0; i < bus.items.size(); ++i) {
            const BusItem& item = bus.items[i];
            const Circuit::Node before =
                bus.feeders[i] == fromEntrance ? circuit.struck : surge.structure[bus.feeders[i]].across.from;
            const Circuit::Node node = item.distance > 1e-3 ? circuit.addNode() : before;
            if (node != before)
                circuit.addConductor(before, node, settings_.busOhm, item.distance, surge.stepUs);
            surge.structure.push_back({item.name, {node, Circuit::earth, standingKv_}});
            if (item.hasInsulation() && item.capacitanceNf > 0)
                circuit.capacitors.push_back({node, Circuit::earth, item.capacitanceNf / 1000});
            if (item.kind == BusItemKind::Line)
                circuit.resistors.push_back({node, Circuit::earth, settings_.lineOhm});
            if (item.kind == BusItemKind::Arrester)
                addArrester(circuit, node, item);
            owners.resize(circuit.varistors.size(), i);
        }
        // Long enough for the waves to cross the bus several times, and to charge all that stands on it.
        const double chargingUs = settings_.lineOhm * sumOf(circuit.capacitors, &Circuit::Branch::value);
        surge.durationUs = surge.earlyUs =
            std::ceil(frontUs_ + 3 + 6 * sumOf(bus.items, &BusItem::distance) / lightSpeed +
                      std::min(3 * chargingUs, settings_.tailUs));
        return surge;
    }

    /// With `currents`, it keeps the course of each voltage, and gives each item's greatest current.
    Surge simulated(const Bus& bus, Numbers* currents) const {
        std::vector<std::size_t> owners;
        Surge surge = surgeOn(bus, owners);
        Transient transient(surge.circuit, surge.stepUs);
        const auto stride = static_cast<std::size_t>(std::ceil(surge.durationUs / surge.stepUs / 2000));
        for (std::size_t step = 1; transient.nextTime() <= surge.durationUs; ++step) {
            progress_.throwIfCancelled();
            const double time = transient.nextTime();
            transient.advance(surge.currentKa * surge.wave.at(time));
            surge.record(transient, time, currents != nullptr && step % stride == 0);
            if (currents == nullptr)
                continue;
            Numbers now(bus.items.size());
            for (std::size_t i = 0; i < owners.size(); ++i) {
                const auto& [from, to, curve, standingKv] = surge.circuit.varistors[i];
                now[owners[i]] += surge.circuit.curves[curve].currentAt(transient.stress({from, to, standingKv}));
            }
            currents->resize(now.size());
            std::ranges::transform(now, *currents, currents->begin(),
                                   [](double ka, double most) { return std::max(ka, most); });
        }
        return surge;
    }

    /// The item moves away from its nearest arrester until the margin first fails. The piece of bus beside it takes up
    /// the change, as far as it can.
    void findDistances(std::size_t index, Incoming::Stress& stress) const {
        std::vector<std::size_t> path;
        for (std::size_t i = 0; i < bus_.items.size(); ++i)
            if (const std::vector<std::size_t> pieces = bus_.piecesBetween(index, i);
                bus_.items[i].kind == BusItemKind::Arrester &&
                (path.empty() || bus_.lengthOf(pieces) < stress.toArrester)) {
                path = pieces;
                stress.arrester = bus_.items[i].name;
                stress.toArrester = bus_.lengthOf(pieces);
            }
        if (path.empty())
            return;
        const double own = bus_.items[path.front()].distance;
        const double rest = stress.toArrester - own;
        Bus changed = bus_;
        const auto holdsAt = [&](double metres) {
            for (const std::size_t piece : path)
                changed.items[piece].distance = bus_.items[piece].distance * (metres < rest ? metres / rest : 1);
            changed.items[path.front()].distance = std::max(0.0, metres - rest);
            return simulated(changed, nullptr).structure[index].peak * (1 + settings_.margin / 100) <= stress.bilKv;
        };
        if (!holdsAt(0))
            return;
        Range bracket{0, 0};
        do {
            // The present distance is among those tried, so that the result never belies the margin.
            const double next = std::max(2.0, 1.3 * bracket.max);
            bracket = {bracket.max, stress.toArrester > bracket.max ? std::min(stress.toArrester, next) : next};
        } while (bracket.min < furthestTried && holdsAt(bracket.max));
        stress.greatestDistance = bracket.min < furthestTried ? bisect(bracket.max, bracket.min, 8, holdsAt) : infinity;
    }

    void describe(Incoming& incoming) const {
        Surge& surge = incoming.surge;
        surge.assumptions = {
            fmt::format(
                "Incoming surge: a ramp of {:.0f} kV/µs to {:.0f} kV, which halves in {} µs, comes along one phase of "
                "a line of {} Ω. It rides on {:.0f} kV of the other polarity. The bus is a lossless line of {} Ω in "
                "the air, and the equipment is capacitances. Waves are followed for {} µs in steps of {:.2g} µs.",
                settings_.steepness, settings_.peakKv, settings_.tailUs, settings_.lineOhm, std::abs(standingKv_),
                settings_.busOhm, surge.durationUs, surge.stepUs),
            fmt::format(
                "Arresters are {}, and their leads have {} µH for each metre (‡). No insulation flashes over. Peaks "
                "are set against the BIL, with no credit for a short wave and no allowance for altitude or ageing.",
                settings_.isIdeal ? "ideal"
                                  : "of the IEEE's model, with the height that is usual for their residual voltage",
                leadUhPerMetre),
            fmt::format(
                "The greatest distance is along the bus to the nearest arrester, without its leads. It is where the "
                "margin of {} % first fails as the item moves away from that, with all else as it is.",
                settings_.margin)};
        if (!settings_.statesItems)
            surge.warnings.emplace_back(R"(The items on the bus are only an example. Give the station's own "items".)");
        if (!settings_.statesResidual)
            surge.warnings.push_back(fmt::format(
                R"(The arresters are assumed to hold {} kV, as usual at {} kV. Give the catalogue's "residual_kv".)",
                settings_.residualKv, settings_.voltageKv));
        if (!settings_.statesSurge)
            surge.warnings.emplace_back(
                R"(The surge is assumed, and the distances depend strongly on it. Give "steepness_kv_per_us" and "peak_kv".)");
        Texts cutOff = settings_.items.names();
        std::erase_if(cutOff, [&](const std::string& name) { return isAmong(name, bus_.items, &BusItem::name); });
        if (!cutOff.empty())
            surge.warnings.push_back("An open breaker keeps the surge from " + someOf(cutOff, 6) +
                                     ", so run it with that closed too.");
        for (const Incoming::Stress& stress : incoming.stresses)
            if (stress.currentKa > largestArresterKa && !settings_.isIdeal)
                surge.warnings.push_back(inQuotes(stress.item.name) +
                                         " carries more than 20 kA, where its curves end. Its voltage is understated.");
    }

    const IncomingSettings& settings_;
    const Progress& progress_;
    Bus bus_;
    double operatingKv_; ///< Its peak.
    double standingKv_;
    double frontUs_;
    std::map<double, std::optional<Arrester>> arresters_; ///< By their residual voltage; nothing for an ideal one.
};

std::map<std::string, double> ownBilsIn(const Project& project) {
    std::map<std::string, double> bils;
    const auto protection = project.settings<ProtectionSettings>();
    for (const Object& object : project.objects) {
        const std::optional<double> own = isStrikable(object) ? ownInsulationOf(object.values).bilKv : std::nullopt;
        if (own || (isLiveObject(object) && protection.sphere == SphereFrom::Ieee998))
            bils[object.name()] = own.value_or(protection.bilKv);
    }
    return bils;
}

} // namespace

Value usualCapacitance(const Values& item) {
    return item.text("kind") == "transformer" ? 2.0 : 0.1;
}

std::vector<Values> usualBusItems() {
    std::vector<Values> items;
    for (const auto& [name, kind, metres] : {std::tuple{"Breaker", "breaker", 10.0},
                                             {"Arrester", "arrester", 20.0},
                                             {"Transformer", "transformer", 5.0}}) {
        const std::string from = items.empty() ? "" : items.back().text("name");
        items.emplace_back(schemaOf<BusItem>())
            .set("name", name)
            .set("kind", kind)
            .set("from", from)
            .set("distance", metres);
    }
    return items;
}

void IncomingSettings::check() const {
    const Texts names = items.names();
    for (const Values& item : items.all()) {
        std::string feeder = item.text("from");
        if (!feeder.empty() && !isAmong(feeder, names))
            throw InputError(fmt::format("{} is fed from {}, which is no item. {}", inQuotes(item.text("name")),
                                         inQuotes(feeder), suggestion(feeder, names)));
        for (std::size_t steps = 0; isAmong(feeder, names);
             feeder = items.all()[positionIn(names, feeder)].text("from"))
            if (++steps > names.size())
                throw InputError(inQuotes(item.text("name")) + R"( is fed in a ring. Let one item have no "from".)");
    }
    constexpr double longestFrontUs = 200;
    if (peakKv / steepness > longestFrontUs)
        throw InputError(fmt::format(
            R"(the surge's front takes more than {} µs. Check "peak_kv" and "steepness_kv_per_us".)", longestFrontUs));
}

const Incoming::Stress& Incoming::worst() const {
    return *std::ranges::min_element(
        stresses, {}, [](const Stress& stress) { return stress.item.hasInsulation() ? stress.margin() : infinity; });
}

std::shared_ptr<const Incoming> incomingOf(Session& session, const Progress& progress) {
    return session.result<Incoming>("incoming", [&] {
        const auto settings = session.settings<IncomingSettings>();
        return IncomingRun(settings, progress).run(session.read(&ownBilsIn));
    });
}

} // namespace fulmen
