#include "core/base/numerics.h"
#include "core/base/text.h"
#include "core/surges/line_data.h"
#include "core/surges/surge_settings.h"
#include "core/surges/transient.h"
#include "tests/support/checks.h"
#include "tests/support/power_lines.h"

namespace fulmen {
namespace {

TEST_CASE(everyWaveHasItsPeakFrontAndTail) {
    Dice dice(5);
    for (int trial = 0; trial < 10; ++trial)
        for (const WaveShape shape : {WaveShape::Heidler, WaveShape::Cigre, WaveShape::Ramp, WaveShape::Cosine}) {
            const double front = dice.between(0.3, 12);
            const double tail = dice.between(50, 350);
            const Wave wave = waveOf(shape, front, tail);
            const auto risesTo = [&](double level) {
                return bisect(0, wave.peakUs, 30, [&](double time) { return wave.at(time) > level; });
            };
            VERIFY_NEAR(wave.at(wave.peakUs), 1.0, 1e-9);
            VERIFY_NEAR(wave.at(tail), 0.5, 0.01);
            VERIFY_NEAR((risesTo(0.9) - risesTo(0.3)) / 0.6, front, (shape == WaveShape::Cigre ? 0.06 : 0.001) * front);
        }
    VERIFY_REFUSED(waveOf(WaveShape::Cosine, 10, 12), "too short");
}

TEST_CASE(aStepBouncesAsTheLatticeDiagramSays) {
    Circuit circuit;
    const Circuit::Node top = circuit.struck = circuit.addNode();
    const Circuit::Node foot = circuit.addNode();
    circuit.addConductor(top, foot, 150, 0.104 * lightSpeed, 0.01);
    circuit.resistors = {{top, Circuit::earth, 150}, {foot, Circuit::earth, 50}};
    Transient transient(circuit, 0.01);
    for (const auto& [until, atTop, atFoot] : {std::array{0.09, 75.0, 0.0}, {0.19, 75, 37.5}, {0.5, 37.5, 37.5}}) {
        while (transient.nextTime() < until)
            transient.advance(1);
        VERIFY_NEAR(transient.voltage(top), atTop, 1e-9);
        VERIFY_NEAR(transient.voltage(foot), atFoot, 1e-9);
    }
}

TEST_CASE(theTowerAndItsCriticalCurrentMatchOpenETran) {
    for (const auto& [ohm, top, lowest, critical] :
         {std::array{10.0, 1605.4, 1293.9, 209.45}, {20, 2222.3, 1791.1, 132.08}, {50, 3999.9, 3223.8, 71.69}}) {
        const std::string footing = "Line.footing_ohm=" + std::to_string(ohm);
        const Surge surge = surgeIn(epriLine({footing, "surge.flashover=false"}));
        VERIFY_NEAR(surge.structure[0].peak, top, 0.01 * top);
        VERIFY_NEAR(surge.insulators[2].peak, lowest, 0.01 * lowest);
        const Surge search =
            surgeIn(epriLine({footing, "surge.critical=true", "surge.front_us=3.83", "surge.tail_us=103.638"}));
        VERIFY_NEAR(search.criticalKa.value_or(0), critical, 0.03 * critical);
    }
}

TEST_CASE(theCriticalCurrentIsWhereFlashoversBegin) {
    for (const char* variant : {"Line.voltage_kv=345", "Line.soil_ohm_m=400", "Line.flashover=volt-time",
                                "surge.strike=phase-2", "surge.strike=mid-span", "Line.tower_model=multistory"}) {
        const double critical = surgeIn(epriLine({variant, "surge.critical=true"})).criticalKa.value_or(0);
        for (const double factor : {0.995, 1.005})
            QVERIFY2(surgeIn(epriLine({variant, "surge.current_ka=" + std::to_string(factor * critical)}))
                             .flashovers.empty() == (factor < 1),
                     variant);
    }
}

TEST_CASE(aPhaseTakesHalfItsSurgeImpedanceAndAFootingIonises) {
    const std::string lone = R"(Line.phases=[{"offset": 0, "height": 20, "radius": 0.02}])";
    const Surge direct =
        surgeIn(epriLine({lone, "Line.shield_wires=[]", "surge.strike=phase-1", "surge.current_ka=2"}));
    VERIFY_NEAR(direct.insulators[0].peak, 60 * std::log(2000), 0.1);
    const Surge ionised =
        surgeIn(epriLine({lone, "Line.shield_wires=[]", "Line.soil_ohm_m=300", "surge.flashover=false"}));
    VERIFY_NEAR(ionised.structure[1].peak, 2000 / std::sqrt(1 + 100 / (400 * 300 / (2 * pi * 400))), 4);
}

TEST_CASE(aLeaderClosesItsGapInTheClosedFormsTime) {
    const Insulation insulation{2.63, 1472.8, true, 7.785e-7, 535};
    const double kv = 2000;
    const double held = kv / 535;
    Breakdown breakdown(insulation);
    double time = 0;
    while (!breakdown.endure(kv, time, 0.001))
        time += 0.001;
    VERIFY_NEAR(time, (held * std::log(held / (held - 2.63)) - 2.63) / (7.785e-7 * kv * 535), 0.01);
}

TEST_CASE(arrestersGiveTheirCatalogueVoltages) {
    for (const std::string model : {"ieee", "simplified"}) {
        const Arrester arrester(
            arresterDataOf(exampleWith("gerd-500-kv", {"500 kV line.arrester_model=" + model}).objects[0].values));
        VERIFY_NEAR(arrester.residualKv(10, 8), 1065.0, model == "ieee" ? 2 : 32);
        VERIFY_NEAR(arrester.residualKv(10, 1), 1.1 * 1065, 90);
    }
    const Surge surge = surgeIn(epriLine(
        {"Line.arresters=towers", "Line.arrester_energy_kj=1", "surge.current_ka=250", "surge.critical=true"}));
    QVERIFY(surge.flashovers.empty() && surge.criticalKa > 500);
    QVERIFY(joined(surge.warnings, " ").find("is rated for") != std::string::npos);
}

TEST_CASE(aSeriesCapacitorTakesTheChargeAndItsVaristorTheRest) {
    const Texts setUp{R"(Line.phases=[{"offset": 0, "height": 20, "radius": 0.02}])",
                      "Line.shield_wires=[]",
                      "surge.strike=phase-1",
                      "surge.wave=ramp",
                      "surge.current_ka=2",
                      "surge.duration_us=250"};
    const auto dutyWith = [&](const std::string& capacitor) {
        Texts all = setUp;
        all.push_back("Line.series_capacitor_uf=" + capacitor);
        return surgeIn(epriLine(all)).duties.at(0);
    };
    VERIFY_NEAR(dutyWith("80").peakKv - 0.4 * 268, 99 / 80.0, 0.02);
    const Surge::Duty small = dutyWith("0.05");
    QVERIFY(small.peakKv < 268 && small.peakKa > 0.3 && small.energyKj > 1);
}

TEST_CASE(ngspiceFindsTheSameWaveforms) {
    for (const Texts& variant :
         {Texts{"Line.name=\"; .control $x *# é"},
          {"Line.voltage_kv=345", "Line.arresters=towers", "Line.arrester_phases=3,6", "Line.soil_ohm_m=500",
           "surge.current_ka=150", "surge.flashover=false", "surge.wave=heidler"},
          {"Line.tower_model=multistory", "Line.arresters=ends", "Line.arrester_model=simplified",
           "Line.series_capacitor_uf=0.01", "surge.strike=phase-1", "surge.current_ka=6"}}) {
        Texts all{"Line.route=[[0,0],[1340,0]]", "surge.duration_us=10"};
        all.insert(all.end(), variant.begin(), variant.end());
        VERIFY_NEAR(runInSpice(surgeIn(epriLine(all))).largestDifference, 0.0, 0.01);
    }
    const Surge arcing =
        surgeIn(epriLine({"Line.route=[[0,0],[670,0]]", "surge.duration_us=10", "surge.current_ka=200"}));
    QVERIFY(!arcing.flashovers.empty());
    VERIFY_NEAR(runInSpice(arcing).typicalDifference, 0.0, 0.01);
}

TEST_CASE(aTurbineRisesByItsInductanceAndFooting) {
    Project project = projectOf({turbine("Turbine")});
    project.values<SurgeSettings>()
        .set("front_us", 60.0)
        .set("tail_us", 2000.0)
        .set("wave", "cosine")
        .set("step_us", 0.05);
    VERIFY_NEAR(surgeIn(project).structure[2].peak, 1000 / 1.01, 5);
    project.values<SurgeSettings>().set("front_us", 1.0).set("step_us", 0.005);
    const Surge steep = surgeIn(project);
    QVERIFY(steep.structure[0].peak > steep.structure[1].peak && steep.structure[1].peak > steep.structure[2].peak);
    VERIFY_NEAR(runInSpice(steep).largestDifference, 0.0, 0.01);
}

TEST_CASE(faultyLinesAndRequestsAreNamed) {
    for (const auto& [changes, words] :
         {std::pair{Texts{"Line.shield_wires.1.sag=8"}, "shield wire 1 and phase 1 touch or cross"},
          {{"Line.phases.3.sag=21.25"}, "phase 3 reaches the ground"},
          {{R"(Line.tower_footings=[{"tower": 12, "ohm": 5}])"}, "1 to 11"},
          {{"Line.voltage_kv=345", "Line.arresters=ends", "Line.arrester_rated_kv=100"},
           "conducts at the operating peak"},
          {{"Line.arresters=ends", "Line.arrester_model=simplified", "Line.arrester_steep_kv=1550"},
           "not the housing's"},
          {{"surge.strike=phase-7"}, "phase-"},
          {{"surge.step_us=0.000001"}, "million steps"}}) {
        const Texts& own = changes;
        VERIFY_REFUSED(surgeIn(epriLine(own)), words);
    }
    VERIFY_REFUSED(surgeIn(projectOf(hallWithRods())), "no overhead line or turbine");
}

} // namespace
} // namespace fulmen
