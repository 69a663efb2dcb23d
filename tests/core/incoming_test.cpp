#include "core/station/incoming.h"
#include "core/surges/fault.h"
#include "tests/support/checks.h"
#include "tests/support/power_lines.h"
#include "tests/support/standard_cases.h"

#include <complex>
#include <fmt/format.h>
#include <numeric>

namespace fulmen {
namespace {

std::shared_ptr<const Incoming> incomingWith(const std::string& keys, const Objects& objects = {}) {
    Session session(projectWith(objects, R"("incoming": {)" + keys + '}'));
    return incomingOf(session, Progress());
}

/// An ideal arrester of 500 kV, and an open breaker that far behind it.
std::shared_ptr<const Incoming> openEndAt(double metres, double steepness) {
    return incomingWith(fmt::format(
        R"("voltage_kv": 0, "residual_kv": 500, "arrester_model": "ideal", "line_ohm": 350, "peak_kv": 2000, "steepness_kv_per_us": {},
           "items": [{{"name": "A", "kind": "arrester", "lead": 0}},
                     {{"name": "End", "kind": "breaker", "open": true, "capacitance_nf": 0, "from": "A", "distance": {}}},
                     {{"name": "Beyond", "from": "End"}}])",
        steepness, metres));
}

TEST_CASE(anOpenEndSeesTheResidualPlusTwiceSteepnessTimesTravelTime) {
    Dice dice(998);
    for (int round = 0; round < 6; ++round) {
        const double metres = dice.between(3, 40);
        const double steepness = dice.between(300, 1500);
        const auto incoming = openEndAt(metres, steepness);
        const double expected = 500 + 2 * steepness * metres / lightSpeed;
        VERIFY_NEAR(incoming->worst().peakKv, expected, 0.01 * expected);
        // With 20 % on 900 kV, the end may see 750 kV.
        const double greatest = 250 / (2 * steepness) * lightSpeed;
        VERIFY_NEAR(incoming->worst().greatestDistance.value_or(0), greatest, 0.03 * greatest);
        QCOMPARE(incoming->holds(), metres < incoming->worst().greatestDistance.value_or(0));
        QVERIFY(mentions(incoming->surge.warnings, R"(keeps the surge from "Beyond")"));
    }
    VERIFY_NEAR(openEndAt(200, 1000)->worst().peakKv, 1000, 5);
}

TEST_CASE(aBranchedBusWithLeadsAndTransformersAgreesWithNgspice) {
    const auto incoming = incomingWith(R"("items": [{"name": "Tee", "kind": "junction", "distance": 25},
        {"name": "A", "kind": "arrester", "from": "Tee", "distance": 8, "lead": 6},
        {"name": "T1", "from": "A", "distance": 12, "capacitance_nf": 4}, {"name": "T2", "from": "Tee", "distance": 45},
        {"name": "Open", "kind": "breaker", "open": true, "from": "Tee", "distance": 30},
        {"name": "Out", "kind": "line", "from": "Tee", "distance": 60}])",
                                       {box("T2", {}, {4, 4, 4}, R"("role": "live", "bil_kv": 750)")});
    QVERIFY(runInSpice(incoming->surge).largestDifference < 0.01);
    QCOMPARE(incoming->worst().item.name, "T2");
    QCOMPARE(incoming->worst().bilKv, 750.0);
    QCOMPARE(incoming->worst().toArrester, 53.0);
}

TEST_CASE(aBusThatIsNoTreeIsRefused) {
    VERIFY_REFUSED(incomingWith(R"("items": [{"name": "A", "from": "B"}, {"name": "B", "from": "A"}])"),
                   "fed in a ring");
    VERIFY_REFUSED(incomingWith(R"("items": [{"name": "Bus"}, {"name": "B", "from": "Buss"}])"),
                   R"(Did you mean "Bus")");
    VERIFY_REFUSED(incomingWith(R"("items": [{"name": "A", "kind": "arrester"}])"), "reaches no transformer");
}

std::shared_ptr<const Fault> faultWith(const Texts& overrides) {
    Session session(exampleWith("gerd-500-kv", overrides));
    return faultOf(session, Progress());
}

TEST_CASE(aFaultAtTheStationHasItsCurrentAndThePeakOfItsXOverR) {
    const auto fault = faultWith({"500 kV line.series_capacitor_uf=0", "fault.cycles=20"});
    VERIFY_NEAR(fault->run.rmsKa, 20, 0.02);
    // IEC 60909's factor for the peak, which is a fit.
    VERIFY_NEAR(fault->run.peakKa / (20 * std::sqrt(2)), 1.02 + 0.98 * std::exp(-3.0 / 15), 0.015);
}

TEST_CASE(aFarFaultFollowsThePhasorsAndLeavesTheVaristorCold) {
    const auto fault = faultWith({"fault.distance_km=600", "fault.cycles=20"});
    const std::complex<double> perKm{0.03 + 0.04935, 0.06283 * std::log(931.3 / (0.7788 * 0.19))};
    const auto loop = std::polar(500 / std::sqrt(3) / 20, std::atan(15)) + 600.0 * perKm - std::complex(0.0, 37.93);
    VERIFY_NEAR(fault->run.rmsKa, 500 / std::sqrt(3) / std::abs(loop), 0.002);
    QVERIFY(fault->run.energyMj() < 0.01);
}

TEST_CASE(aNearFaultAgreesWithNgspiceAndHeatsTheVaristor) {
    const auto fault = faultWith({"fault.distance_km=80", "fault.varistor_rating_mj=30"});
    QVERIFY(runInSpice(fault->run.surge).typicalDifference < 0.01);
    // What flows into the bank and is not stored in the capacitor has gone into the varistor.
    const Surge& surge = fault->run.surge;
    const Numbers& kv = surge.structure[0].values;
    const double joules = std::inner_product(kv.begin(), kv.end(), fault->run.currents.begin(), 0.0) * surge.stepUs;
    VERIFY_NEAR(fault->run.energyMj(), (joules - 83.92 * kv.back() * kv.back() / 2) / 1e6,
                0.005 * fault->run.energyMj());
    QVERIFY(mentions(fault->warnings, "is rated for 30 MJ"));
}

} // namespace
} // namespace fulmen
