#include "core/surges/surge.h"

#include "core/base/text.h"
#include "core/base/words.h"
#include "core/earthing/footings.h"
#include "core/scene/types/turbine.h"
#include "core/session/session.h"
#include "core/surges/flashover.h"
#include "core/surges/line_circuit.h"
#include "core/surges/surge_settings.h"
#include "core/surges/transient.h"

#include <fmt/format.h>
#include <numeric>

namespace fulmen {
namespace {

constexpr double mostSteps = 1e6;
constexpr std::size_t mostTowersEachSide = 15;
constexpr std::size_t mostWarnings = 12;

/// Fulmen's assumptions for a turbine: its down conductors' radius in metres, and the impedance of the channel.
constexpr double downConductorRadius = 0.005;
constexpr double turbineChannelOhm = 1000;

template <class Each, class ObjectOf>
std::vector<const Object*> strikableAmong(const std::vector<Each>& all, ObjectOf objectOf) {
    std::vector<const Object*> objects;
    for (const auto is : {isLine, isTurbine})
        for (const Each& each : all)
            if (const Object& object = std::invoke(objectOf, each); is(object) && !object.values.flag("excluded"))
                objects.push_back(&object);
    return objects;
}

const Object& struckObject(const Scene& scene, const std::string& name) {
    Texts known;
    for (const Object* object : strikableAmong(scene.bodies, &Body::object))
        if (known.emplace_back(object->name()) == name || name.empty())
            return *object;
    if (known.empty())
        throw InputError("no overhead line or turbine counts in the calculation, so there is no surge. Add one first.");
    throw InputError("no line or turbine " + inQuotes(name) + " counts in the calculation. " + suggestion(name, known));
}

std::string placeOn(const Object& object, const std::string& given) {
    const Texts places = strikePlaces(object);
    const std::string place = given.empty() ? places.front() : lowerCase(given);
    if (!isAmong(place, places))
        throw InputError("a stroke cannot go to " + inQuotes(given) + " here. " + suggestion(given, places));
    return place;
}

/// The formula fails for a squat cylinder, hence the floor.
double impedanceOf(double metres, double radius) {
    return std::max(10.0, cylinderOhm(metres, radius));
}

/// Settings give 0 for what is to be chosen for them.
double givenOr(double given, double usual) {
    return given > 0 ? given : usual;
}

class SurgeRun {
public:
    SurgeRun(const SurgeSettings& settings, const Object& object, const Progress& progress)
        : settings_(settings), object_(object), place_(placeOn(object, settings.strike)), progress_(progress) {
        const double front = settings.frontUs;
        surge_.object = object.name();
        surge_.currentKa = settings.currentKa;
        surge_.wave = waveOf(settings.wave, front, settings.tailUs, settings.steepness);
        surge_.stepUs = givenOr(settings_.stepUs, std::min(0.01, front / 50));
        surge_.durationUs = givenOr(settings_.durationUs, std::max(20.0, 5 * front));
        surge_.earlyUs = std::min(surge_.durationUs, std::max(20.0, 5 * front));
        if (surge_.stepUs > front / 10)
            surge_.warnings.emplace_back("The step is more than a tenth of the front, so the peaks are rough.");
        if (surge_.durationUs < surge_.wave.peakUs + 5)
            surge_.warnings.emplace_back("The duration ends less than 5 µs after the current's peak, so it may miss "
                                         "the largest voltage or a flashover.");
    }

    Surge run() {
        if (isLine(object_))
            strikeLine(LineData(object_.values));
        else
            strikeTurbine(object_.values);
        surge_.assumptions.insert(
            surge_.assumptions.begin(),
            fmt::format("Travelling waves on lossless conductors over perfect ground, for {:.4g} µs in steps of {:.3g} "
                        "µs. The stroke is {} kA of {}/{} µs, as a {} wave, from {}.",
                        surge_.durationUs, surge_.stepUs, surge_.currentKa, settings_.frontUs, settings_.tailUs,
                        inWords("wave", settings_.wave.name),
                        channelOhm() > 0 ? fmt::format("a channel of {} Ω", channelOhm()) : "an ideal source"));
        return std::move(surge_);
    }

private:
    double channelOhm() const { return givenOr(settings_.channelOhm, isLine(object_) ? 0 : turbineChannelOhm); }

    void takeCircuit(Circuit circuit, const std::string& target) {
        if (surge_.durationUs / surge_.stepUs > mostSteps || surge_.durationUs < 2 * surge_.stepUs)
            throw InputError(fmt::format("{:.4g} µs in steps of {:.3g} µs is not between 2 and a million steps. Change "
                                         "the duration or the step.",
                                         surge_.durationUs, surge_.stepUs));
        if (channelOhm() > 0)
            circuit.resistors.push_back({circuit.struck, Circuit::earth, channelOhm()});
        surge_.circuit = std::move(circuit);
        surge_.title = fmt::format("{}: {} kA to {}", surge_.object, surge_.currentKa, target);
    }

    void strikeTurbine(const Values& turbine) {
        const double blade = turbine.number("rotor_diameter") / 2;
        const double hub = turbine.number("hub_height");
        const Rows stations = turbine.rows("tower_stations");
        const double radius =
            (stations.empty() ? turbine.number("tower_base_diameter") + turbine.number("tower_top_diameter")
                              : stations.front()[1] + stations.back()[1]) /
            4;
        const double footing = settings_.turbineFootingOhm;
        Circuit circuit;
        const Circuit::Node tip = circuit.addNode("tip");
        const Circuit::Node nacelle = circuit.addNode("nacelle");
        const Circuit::Node foot = circuit.addNode("foot");
        for (int i = 0; i < bladeCount; ++i)
            circuit.addConductor(i == 0 ? tip : circuit.addNode(), nacelle, impedanceOf(blade, downConductorRadius),
                                 blade, surge_.stepUs);
        circuit.addConductor(nacelle, foot, impedanceOf(hub, radius), hub, surge_.stepUs);
        circuit.resistors.push_back({foot, Circuit::earth, footing});
        circuit.struck = place_ == "blade" ? tip : nacelle;
        takeCircuit(std::move(circuit), place_ == "blade" ? "a blade's tip" : "the nacelle");
        surge_.structure = {{"Blade tip", {tip, Circuit::earth, 0}},
                            {"Nacelle", {nacelle, Circuit::earth, 0}},
                            {"Tower foot", {foot, Circuit::earth, 0}}};
        surge_.assumptions = {
            fmt::format("Each blade's down conductor is {:.0f} Ω and the tower {:.0f} Ω, on a footing of {} Ω. "
                        "Voltages are against remote earth. Bearings, cables and soil ionisation are left out.",
                        impedanceOf(blade, downConductorRadius), impedanceOf(hub, radius), footing)};
        if (settings_.critical)
            surge_.warnings.emplace_back("A turbine has no insulators, and so no critical current.");
        simulate(nullptr);
    }

    LineStroke strokeOn(const LineData& line) const {
        const std::size_t towers = line.stations.size() - (place_ == "mid-span" ? 1 : 0);
        const std::size_t number = settings_.tower;
        if (number > towers)
            throw InputError(fmt::format("there is no {} {}. Use 1 to {}.", place_ == "mid-span" ? "span" : "tower",
                                         number, towers));
        LineStroke stroke{number > 0 ? number - 1 : (line.stations.size() - 1) / 2, place_ == "mid-span" ? 0.5 : 0};
        if (place_.starts_with("phase-"))
            stroke.phase = std::stoul(place_.substr(6)) - 1;
        const Rows couplings = line.couplings(line.spanAt(stroke.tower));
        const auto leastCoupled = std::ranges::min_element(
            couplings, {}, [](const Numbers& row) { return std::reduce(row.begin(), row.end()); });
        stroke.angleDeg =
            settings_.angleDeg -
            line.anglesDeg[stroke.phase.value_or(static_cast<std::size_t>(leastCoupled - couplings.begin()))];
        return stroke;
    }

    void strikeLine(const LineData& line) {
        const LineStroke stroke = strokeOn(line);
        const bool hasCapacitor = line.capacitor.uf > 0;
        const bool reachesEnds = hasCapacitor || line.hasEndArresters;
        const double toFurthestEnd =
            std::max(line.stations[stroke.tower], line.stations.back() - line.stations[stroke.tower]);
        const double flashoverUs = surge_.durationUs;
        if (line.arrester || hasCapacitor)
            surge_.durationUs =
                givenOr(settings_.durationUs,
                        std::min(mostSteps * surge_.stepUs,
                                 flashoverUs + 3 * settings_.tailUs + (reachesEnds ? toFurthestEnd / lightSpeed : 0)));
        built_ = lineCircuit(line, stroke,
                             {lightSpeed * surge_.durationUs / 2, mostTowersEachSide, reachesEnds, surge_.stepUs});
        surge_.tower = stroke.tower;
        surge_.towerNames = mapped(line.towers, &LineLayout::Tower::name);
        const std::string& tower = surge_.towerNames[stroke.tower];
        takeCircuit(std::move(built_.circuit), stroke.phase
                                                   ? fmt::format("phase {} at tower {}", *stroke.phase + 1, tower)
                                               : stroke.along > 0 ? "the middle of span " + line.spanName(stroke.tower)
                                                                  : "tower " + tower);
        watch(line, stroke);
        simulate(&line);
        if (settings_.critical)
            surge_.criticalKa =
                SurgeTrial{surge_.circuit, line.insulation, surge_.wave, surge_.stepUs, flashoverUs}.criticalKa(
                    progress_);
        describe(line, stroke);
    }

    void watch(const LineData& line, const LineStroke& stroke) {
        const auto tower = std::ranges::find(built_.towers, stroke.tower, &LineCircuit::Tower::index);
        surge_.structure = {{"Tower top", {tower->top, Circuit::earth, 0}},
                            {"Tower foot", {tower->foot, Circuit::earth, 0}}};
        if (stroke.along > 0)
            surge_.structure.push_back({"Mid-span", {surge_.circuit.struck, Circuit::earth, 0}});
        for (std::size_t phase = 0; phase < line.phases.size(); ++phase)
            surge_.insulators.push_back(
                {fmt::format("Phase {}", phase + 1), surge_.circuit.gaps[tower->firstGap + phase]});
        for (const LineCircuit::Protector& each : built_.protectors)
            surge_.duties.push_back(
                {each.tower ? fmt::format("Tower {}, phase {}", line.towers[*each.tower].name, each.phase + 1)
                            : fmt::format("Capacitor, phase {}", each.phase + 1),
                 each.tower && line.arrester ? line.arrester->ratingKj : infinity});
    }

    void measureDuties(const Transient& transient, bool isKept) {
        for (std::size_t i = 0; i < surge_.duties.size(); ++i) {
            double joules = 0;
            double kv = 0;
            double ka = 0;
            for (std::size_t k = built_.protectors[i].varistors; k-- > 0;) {
                const auto& [from, to, curve, standingKv] =
                    surge_.circuit.varistors[built_.protectors[i].firstVaristor + k];
                kv = transient.stress({from, to, standingKv});
                const double own = surge_.circuit.curves[curve].currentAt(kv);
                ka += own;
                joules += kv * own * surge_.stepUs;
            }
            surge_.duties[i].record(kv, ka, joules, isKept);
        }
    }

    void simulate(const LineData* line) {
        const std::vector<Circuit::Gap>& gaps = surge_.circuit.gaps;
        std::vector<std::optional<Breakdown>> breakdowns;
        if (line != nullptr && settings_.flashover)
            breakdowns.assign(gaps.size(), Breakdown(line->insulation));
        Transient transient(surge_.circuit, surge_.stepUs, !breakdowns.empty());
        const auto stride = [&](double us) { return static_cast<std::size_t>(std::ceil(us / surge_.stepUs / 2001)); };
        for (std::size_t step = 1; transient.nextTime() <= surge_.durationUs * (1 + 1e-12); ++step) {
            const double time = transient.nextTime();
            if (step % 256 == 0)
                progress_.report(time / surge_.durationUs);
            transient.advance(surge_.currentKa * surge_.wave.at(time));
            const bool isKept = step % stride(time <= surge_.earlyUs ? surge_.earlyUs : surge_.durationUs) == 0;
            surge_.record(transient, time, isKept);
            measureDuties(transient, isKept);
            for (std::size_t i = 0; i < breakdowns.size(); ++i)
                if (auto& each = breakdowns[i];
                    each &&
                    each->endure(transient.stress(gaps[i]), time - transient.arrival(gaps[i].from), surge_.stepUs)) {
                    each.reset();
                    transient.close(gaps[i]);
                    const std::size_t phases = surge_.insulators.size();
                    surge_.flashovers.push_back({i, built_.towers[i / phases].index, i % phases, time});
                }
        }
    }

    void describe(const LineData& line, const LineStroke& stroke) {
        surge_.assumptions = line.assumptions();
        appendNew(surge_.warnings, line.warnings());
        surge_.assumptions.push_back(fmt::format(
            "{} of its {} towers are modelled, and beyond them the line is matched. {}", built_.towers.size(),
            line.stations.size(),
            line.peakKv > 0
                ? fmt::format("The operating voltage stands {}° from the peak that adds most to the stress.",
                              settings_.angleDeg)
                : ""));
        if (!settings_.flashover)
            surge_.assumptions.emplace_back("Insulators are kept from flashing over.");
        if (stroke.along > 0)
            surge_.assumptions.emplace_back("The stroke goes to the first shield wire. A flashover through the air "
                                            "within the span is not modelled.");
        if (line.capacitor.uf > 0)
            surge_.assumptions.emplace_back("The series varistor's duty is that of the stroke alone. The fault current "
                                            "after a flashover is far harder on it, and has a study of its own.");
        std::ranges::stable_sort(surge_.duties, std::greater(), &Surge::Duty::energyKj);
        for (const Surge::Duty& duty : surge_.duties) {
            if (duty.energyKj > duty.ratingKj && surge_.warnings.size() < mostWarnings)
                surge_.warnings.push_back(fmt::format("{}: the arrester takes {:.0f} kJ, and is rated for {:.0f} kJ.",
                                                      duty.name, duty.energyKj, duty.ratingKj));
            if (std::isfinite(duty.ratingKj) && duty.peakKa > largestArresterKa)
                appendNew(surge_.warnings, {"An arrester carries more than 20 kA, where its curves end. They are "
                                            "continued straight, which understates its voltage."});
        }
        std::array<std::size_t, 2> counts{};
        const std::size_t leftOut = std::erase_if(surge_.duties, [&](const Surge::Duty& duty) {
            return counts[std::isinf(duty.ratingKj) ? 1 : 0]++ > 0 && duty.peakKa < 0.005;
        });
        if (leftOut > 0)
            surge_.assumptions.push_back(
                fmt::format("{} more arresters or varistors carry less than 5 A, and are not listed.", leftOut));
    }

    const SurgeSettings& settings_;
    const Object& object_;
    std::string place_;
    const Progress& progress_;
    LineCircuit built_;
    Surge surge_;
};

} // namespace

void Surge::record(const Transient& transient, double timeUs, bool isKept) {
    if (isKept)
        times.push_back(timeUs);
    for (auto* traces : {&structure, &insulators})
        for (Trace& trace : *traces) {
            trace.peak = std::max(trace.peak, std::abs(transient.stress(trace.across)));
            if (isKept)
                trace.values.push_back(transient.stress(trace.across));
        }
}

void Surge::Duty::record(double nowKv, double nowKa, double joules, bool isKept) {
    energyKj += joules / 1000;
    peakKv = std::max(peakKv, std::abs(nowKv));
    peakKa = std::max(peakKa, std::abs(nowKa));
    if (isKept)
        for (const auto& [values, value] : {std::pair{&kv, nowKv}, {&ka, nowKa}, {&kj, energyKj}})
            values->push_back(value);
}

std::vector<const Object*> surgeObjects(const Project& project) {
    return strikableAmong(project.objects, std::identity());
}

Texts strikePlaces(const Object& object) {
    if (!isLine(object))
        return {"blade", "nacelle"};
    Texts places{"tower"};
    if (!object.values.rows("shield_wires").empty())
        places.emplace_back("mid-span");
    for (std::size_t phase = 1; phase <= object.values.rows("phases").size(); ++phase)
        places.push_back(fmt::format("phase-{}", phase));
    return places;
}

void checkAboveGround(const Body& line, const Ground& ground) {
    const LineLayout layout(line.object.values);
    for (std::size_t span = 0; span < layout.spanCount(); ++span)
        for (const Element& element : layout.shapeOfSpans(ground, span, span + 1).elements)
            for (const Capsule& piece : element.capsules)
                if (element.name.empty() && piece.from.z < ground.heightAt(piece.from))
                    throw InputError(fmt::format(
                        "{} runs below the ground in span {}, {:.0f} m from tower {}. Add a tower there, raise its "
                        "towers, or reduce its sag.",
                        element.part, layout.spanName(span), length(inPlan(piece.from) - layout.towers[span].place),
                        layout.towers[span].name));
}

std::shared_ptr<const Surge> surgeOf(Session& session, const Progress& progress) {
    return session.result<Surge>("surge", [&] {
        auto settings = session.settings<SurgeSettings>();
        const auto scene = session.scene(progress);
        const auto footings = drawnFootingsOf(session, progress);
        Object object = struckObject(*scene, settings.object);
        return within(objectPlace(object.name()), [&] {
            if (isLine(object)) {
                checkAboveGround(*scene->find(object.name()), scene->ground);
                object.values = withDrawnFootings(object.values, *footings);
            } else if (const DrawnFooting* own = findIn(*footings, object.name(), &DrawnFooting::object);
                       own != nullptr && !own->isShared && !settings.statesTurbineFooting) {
                settings.turbineFootingOhm = own->stated();
            }
            Surge surge = SurgeRun(settings, object, progress).run();
            extend(surge.assumptions, drawnFootingNotes(object.name(), *footings));
            return surge;
        });
    });
}

} // namespace fulmen
