#include "core/surges/fault.h"

#include "core/base/numerics.h"
#include "core/base/parallel.h"
#include "core/base/text.h"
#include "core/scene/site_settings.h"
#include "core/session/session.h"
#include "core/surges/line_circuit.h"
#include "core/surges/transient.h"

#include <complex>
#include <fmt/format.h>

namespace fulmen {
namespace {

constexpr std::size_t stepsInCycle = 500;
constexpr int instantsInHalfCycle = 12;
constexpr std::size_t chartedPlaces = 21;

/// Of one phase with the earth as its return, by the first terms of Carson's series, from memory.
std::complex<double> ohmPerKm(const LineData& line, const FaultSettings& settings, double soilOhmM) {
    constexpr double returnDepthFactor = 658.5;
    const double depth = returnDepthFactor * std::sqrt(soilOhmM / settings.frequencyHz);
    const double meanRadius = std::exp(-0.25) * line.phases.front().radius;
    return {settings.conductorOhmPerKm + 1e-4 * pi * pi * settings.frequencyHz,
            4e-4 * pi * settings.frequencyHz * std::log(depth / meanRadius)};
}

class FaultLoop {
public:
    FaultLoop(const LineData& line, const FaultSettings& settings, double soilOhmM)
        : line_(line), settings_(settings), perUs_(2e-6 * pi * settings.frequencyHz),
          ofLine_(ohmPerKm(line, settings, soilOhmM)),
          ofSource_(std::polar(line.peakKv / std::sqrt(2) / settings.sourceKa, std::atan(settings.xOverR))) {}

    std::complex<double> ofLine() const { return ofLine_; }
    double capacitorOhm() const { return line_.capacitor.uf > 0 ? 1 / (perUs_ * line_.capacitor.uf) : 0; }

    FaultRun hardestAt(double distanceKm, const Progress& progress) const {
        FaultRun hardest = runAt(distanceKm, 0);
        double peakKa = hardest.peakKa;
        const auto rank = [&](const FaultRun& run) { return line_.capacitor.uf > 0 ? run.energyMj() : run.peakKa; };
        for (int instant = 1; instant < instantsInHalfCycle; ++instant) {
            progress.throwIfCancelled();
            FaultRun run = runAt(distanceKm, pi * instant / instantsInHalfCycle);
            peakKa = std::max(peakKa, run.peakKa);
            if (rank(run) > rank(hardest))
                hardest = std::move(run);
        }
        hardest.peakKa = peakKa;
        return hardest;
    }

private:
    /// The voltage behind the loop's resistance is a current across that.
    Surge surgeIn(const std::complex<double>& loop, double angle) const {
        Surge surge;
        surge.title = line_.name + ": a fault to earth";
        surge.currentKa = line_.peakKv / loop.real();
        surge.stepUs = 2 * pi / perUs_ / stepsInCycle;
        surge.durationUs = settings_.cycles * 2 * pi / perUs_;
        surge.wave = {[perUs = perUs_, angle](double us) { return std::sin(perUs * us + angle); },
                      surge.durationUs / 2};
        Circuit& circuit = surge.circuit;
        circuit.struck = circuit.addNode("source");
        const LineData::SeriesCapacitor& bank = line_.capacitor;
        const Circuit::Node capacitor = bank.uf > 0 ? circuit.addNode("capacitor") : Circuit::earth;
        circuit.resistors.push_back({circuit.struck, Circuit::earth, loop.real()});
        circuit.inductors.push_back({circuit.struck, capacitor, loop.imag() / perUs_});
        circuit.curves.push_back(seriesVaristor(bank.varistorKv, bank.varistorKa));
        if (bank.uf > 0) {
            circuit.capacitors.push_back({capacitor, Circuit::earth, bank.uf});
            circuit.varistors.push_back({capacitor, Circuit::earth, 0});
        }
        surge.structure = {{"Capacitor", {capacitor, Circuit::earth, 0}}};
        surge.duties = {{"Varistor", infinity}};
        return surge;
    }

    FaultRun runAt(double distanceKm, double angle) const {
        const std::complex<double> loop = ofSource_ + distanceKm * ofLine_ + settings_.faultOhm;
        FaultRun run{distanceKm, surgeIn(loop, angle)};
        Surge& surge = run.surge;
        Transient transient(surge.circuit, surge.stepUs);
        while (transient.nextTime() <= surge.durationUs * (1 + 1e-9)) {
            const double time = transient.nextTime();
            const double sourceKa = surge.currentKa * surge.wave.at(time);
            transient.advance(sourceKa);
            surge.record(transient, time, true);
            const double kv = surge.structure[0].values.back();
            const double ka = surge.circuit.curves[0].currentAt(kv);
            surge.duties[0].record(kv, ka, kv * ka * surge.stepUs, true);
            run.currents.push_back(sourceKa - transient.voltage(surge.circuit.struck) / loop.real());
            run.peakKa = std::max(run.peakKa, std::abs(run.currents.back()));
        }
        run.rmsKa = std::sqrt(squaresAboutMean({run.currents.end() - stepsInCycle, run.currents.end()}) / stepsInCycle);
        run.bypassedKa = line_.peakKv / std::sqrt(2) / std::abs(loop);
        return run;
    }

    const LineData& line_;
    const FaultSettings& settings_;
    double perUs_; ///< The angular frequency.
    std::complex<double> ofLine_;
    std::complex<double> ofSource_;
};

std::vector<Values> linesIn(const Project& project) {
    std::vector<Values> lines;
    for (const Object& object : project.objects)
        if (isLine(object) && !object.values.flag("excluded"))
            lines.push_back(object.values);
    return lines;
}

Values faultedLine(const std::vector<Values>& lines, const std::string& name) {
    Texts known;
    for (const Values& line : lines)
        if (known.emplace_back(line.text("name")) == name || name.empty())
            return line;
    throw InputError(known.empty()
                         ? "no overhead line counts in the calculation. Draw or import one first."
                         : "no line " + inQuotes(name) + " counts in the calculation. " + suggestion(name, known));
}

Fault solvedFault(const LineData& line, const FaultSettings& settings, double soilOhmM, const Progress& progress) {
    if (line.voltageKv == 0)
        throw InputError(R"(it is not energised, so no current follows a flashover. Give "voltage_kv".)");
    const FaultLoop loop(line, settings, soilOhmM);
    Fault fault{line.name, line.capacitor.uf > 0, loop.hardestAt(settings.distanceKm, progress)};
    // Far enough for the line's reactance to outweigh the capacitor's several times.
    const double reachKm =
        std::max({settings.distanceKm, line.stations.back() / 1000, 4 * loop.capacitorOhm() / loop.ofLine().imag()});
    fault.byDistance =
        gatherBatches<FaultRun>(chartedPlaces, 1, progress, [&](std::size_t i, std::size_t /*last*/, auto& runs) {
            runs.push_back(loop.hardestAt(reachKm * static_cast<double>(i) / (chartedPlaces - 1), progress));
        });
    fault.assumptions = {fmt::format(
        "Fault current: one station of {} kA with an X/R of {} feeds one phase at {} kV and {} Hz, through {} km of "
        "line and a fault of {} Ω, for {} cycles. The phase with its return through a soil of {} Ωm has {:.3f} + "
        "j{:.3f} Ω/km, by Carson (‡). The load, the shield wires, shunt reactors and the far station are left out. The "
        "fault starts at the hardest of {} instants.",
        settings.sourceKa, settings.xOverR, line.voltageKv, settings.frequencyHz, settings.distanceKm,
        settings.faultOhm, settings.cycles, soilOhmM, loop.ofLine().real(), loop.ofLine().imag(), instantsInHalfCycle)};
    if (fault.hasCapacitor)
        fault.assumptions.push_back(fmt::format("The series capacitor of {} µF, or {:.1f} Ω, stands at that station. "
                                                "Its varistor holds {} kA at {} kV, and no gap bypasses it.",
                                                line.capacitor.uf, loop.capacitorOhm(), line.capacitor.varistorKa,
                                                line.capacitor.varistorKv));
    if (!settings.statesSource)
        fault.warnings.emplace_back(
            R"(The station's fault current is assumed, and all else follows it. Give "source_ka".)");
    if (const double most =
            std::max(fault.run.energyMj(), std::ranges::max(mapped(fault.byDistance, &FaultRun::energyMj)));
        settings.ratingMj > 0 && most > settings.ratingMj)
        fault.warnings.push_back(
            fmt::format("The varistor takes up to {} MJ, and is rated for {} MJ. It needs a bypass, or more columns.",
                        significant(most, 3), settings.ratingMj));
    return fault;
}

} // namespace

std::shared_ptr<const Fault> faultOf(Session& session, const Progress& progress) {
    return session.result<Fault>("fault", [&] {
        const auto settings = session.settings<FaultSettings>();
        const Values line = faultedLine(session.read(&linesIn), settings.line);
        return within(objectPlace(line.text("name")), [&] {
            return solvedFault(LineData(line), settings, session.setting(&SiteSettings::soilOhmM), progress);
        });
    });
}

} // namespace fulmen
