#include "core/surges/arrester.h"

#include "core/base/error.h"
#include "core/base/numerics.h"
#include "core/surges/transient.h"

#include <array>
#include <fmt/format.h>

namespace fulmen {
namespace {

/// The IEEE's curves A0 and A1, at the currents of `curveOf` from 0.1 kA up. They are known at second hand; Edosa
/// does not list them.
using CurveLevels = std::array<double, 12>;
constexpr CurveLevels fastLevels{1.54, 1.68, 1.74, 1.80, 1.82, 1.87, 1.90, 1.93, 1.97, 2.00, 2.05, 2.10};
constexpr CurveLevels slowLevels{1.23, 1.36, 1.43, 1.48, 1.50, 1.53, 1.55, 1.56, 1.58, 1.59, 1.60, 1.61};

/// The level that stands for the residual voltage (Edosa eq. 3.50).
constexpr double residualLevel = 1.6;

/// Below 0.1 kA the voltage goes as the current to this power (Edosa eq. 3.52).
constexpr double leakageExponent = 0.051;

/// The IEEE model's filters, for each metre of one column, and its capacitance for one such metre (Edosa 3.6.2). The
/// capacitance falls with the height, though Edosa prints it as rising.
constexpr double firstUhPerM = 0.2;
constexpr double firstOhmPerM = 100;
constexpr double secondOhmPerM = 65;
constexpr double ufMetres = 1e-4;

/// The simplified model's second inductance is the overshoot times the rated voltage over this, and its first a third
/// of that (Edosa 3.6).
constexpr double ratedKvPerUh = 4;

/// An arrester conducts above this current. Fulmen's assumption.
constexpr double mostLeakageKa = 1e-3;

VaristorCurve curveOf(const CurveLevels& levels, double residualKv) {
    VaristorCurve curve{{}, {1e-6, 1e-3, 0.01, 0.1, 1, 2, 4, 6, 8, 10, 12, 14, 16, 18, largestArresterKa}};
    for (std::size_t i = 0; i < curve.ka.size(); ++i)
        curve.kv.push_back(residualKv / residualLevel *
                           (i < 3 ? levels[0] * std::pow(10 * curve.ka[i], leakageExponent) : levels[i - 3]));
    return curve;
}

Circuit::Node addFilter(Circuit& circuit, Circuit::Node from, const Arrester::Filter& filter) {
    const Circuit::Node to = circuit.addNode();
    circuit.inductors.push_back({from, to, filter.uh});
    if (filter.ohm > 0)
        circuit.resistors.push_back({from, to, filter.ohm});
    return to;
}

} // namespace

ArresterData arresterDataOf(const Values& line) {
    return {line.number("arrester_rated_kv"),
            line.number("arrester_residual_kv"),
            line.number("arrester_steep_kv"),
            line.number("arrester_height") / line.number("arrester_columns"),
            line.number("arrester_energy_kj"),
            line.text("arrester_model") == "simplified",
            line.number("voltage_kv") * std::sqrt(2.0 / 3)};
}

Arrester::Arrester(const ArresterData& data) : ratingKj(data.ratingKj), isSimplified(data.isSimplified) {
    const double rated = data.ratedKv;
    const double residual = data.residualKv;
    const double overshoot = data.steepKv / residual - 1;
    const double size = data.columnMetres;
    const double peakKv = data.operatingKv;

    fast = curveOf(fastLevels, residual);
    slow = curveOf(slowLevels, residual);
    if (slow.currentAt(peakKv) > mostLeakageKa)
        throw InputError(fmt::format(
            R"(an arrester with a residual voltage of {:.0f} kV conducts at the operating peak of {:.0f} kV. Raise "arrester_rated_kv" or "arrester_residual_kv".)",
            residual, peakKv));
    if (isSimplified) {
        if (overshoot <= 0 || overshoot > 0.3)
            throw InputError(
                R"("arrester_steep_kv" must be above "arrester_residual_kv", by at most 30 %. It is the residual voltage for a steep current, not the housing's withstand.)");
        second.uh = overshoot * rated / ratedKvPerUh;
        first.uh = second.uh / 3;
        return;
    }
    first = {firstUhPerM * size, firstOhmPerM * size};
    second.ohm = secondOhmPerM * size;
    uf = ufMetres / size;
    second.uh = bisect(0, 150 * size, 12, [&](double uh) {
        second.uh = uh;
        return residualKv(catalogueKa, catalogueFrontUs) > residual;
    });
}

void Arrester::addTo(Circuit& circuit, Circuit::Node from, Circuit::Node to, double standingKv) const {
    const Circuit::Node middle = addFilter(circuit, from, first);
    const Circuit::Node inner = addFilter(circuit, middle, second);
    if (uf > 0)
        circuit.capacitors.push_back({middle, to, uf});
    for (const auto& [node, curve] : {std::pair{middle, &fast}, {inner, &slow}}) {
        const std::size_t index = positionIn(circuit.curves, curve->kv, &VaristorCurve::kv);
        if (index == circuit.curves.size())
            circuit.curves.push_back(*curve);
        circuit.varistors.push_back({node, to, index, standingKv});
    }
}

double Arrester::residualKv(double currentKa, double frontUs) const {
    Circuit circuit;
    circuit.struck = circuit.addNode();
    addTo(circuit, circuit.struck, Circuit::earth, 0);
    // The standard's 20 µs count from where the front's straight line meets 0, which is 0.22 fronts after the start.
    const Wave wave = waveOf(WaveShape::Cosine, frontUs, 20 + 0.22 * frontUs);
    Transient transient(circuit, frontUs / 200);
    double peak = 0;
    while (transient.nextTime() < 1.5 * wave.peakUs) {
        transient.advance(currentKa * wave.at(transient.nextTime()));
        peak = std::max(peak, transient.voltage(circuit.struck));
    }
    return peak;
}

} // namespace fulmen
