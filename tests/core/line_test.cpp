#include "core/base/parallel.h"
#include "core/lines/line_settings.h"
#include "core/lines/line_study.h"
#include "tests/support/checks.h"
#include "tests/support/import_site.h"
#include "tests/support/landscapes.h"
#include "tests/support/power_lines.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

TEST_CASE(shieldingMatchesDirectIntegration) {
    for (const auto& [currents, law, rate, largest] : {std::tuple{"cigre", "brown-whitehead", 0.3695, 15.25},
                                                       {"ieee", "ieee-1243", 0.2502, 14.75},
                                                       {"cigre", "love", 0.1860, 10.3}}) {
        const Shielding::Phase whole = linesIn(flatLine(currents, law)).line().shown().shielding.whole;
        VERIFY_NEAR(whole.failures, rate, 0.005 * rate);
        VERIFY_NEAR(whole.largestKa, largest, 0.07);
        QVERIFY(whole.flashovers > 0 && whole.flashovers < whole.failures);
    }
}

TEST_CASE(lawsTakeTheirHeightsAndVoltageFromTheLine) {
    for (const auto& [law, toWires, toGround] : {std::tuple{"young", 27 * 444 / 430.0, 27.0},
                                                 {"anderson", 10, 8},
                                                 {"ieee-1981", 8, 7.2},
                                                 {"ieee-1243", 10, 3.6 + 1.7 * std::log(21)}}) {
        const StrikingDistance distance = sceneOf(flatLine("ieee", law)).lightning.distance;
        VERIFY_NEAR(distance.radius(1), toWires, 1e-9);
        VERIFY_NEAR(distance.radius(1) * distance.groundFactor, toGround, 1e-9);
    }
}

TEST_CASE(arcsAgreeWithLeadersLoweredOneByOne) {
    Dice dice(11);
    for (int trial = 0; trial < 40; ++trial) {
        CrossSection section{{}, {10, 0.65, dice.between(0.6, 1), ""}};
        for (std::size_t i = 0, wires = dice.below(3); i < wires + 4; ++i)
            (i < wires ? section.wires : section.phases)
                .push_back({dice.between(-15, 15), dice.between(10, 45), 0, 0.01});
        const double currentKa = dice.between(1, 40);
        const double radius = section.law.radius(currentKa);
        Numbers widths(4);
        for (int step = -20'000; step < 20'000; ++step) {
            std::pair<double, std::size_t> first{section.law.groundFactor * radius, 99};
            for (std::size_t i = 0; i < section.wires.size() + 4; ++i)
                if (const double aside = step / 100.0 - section.conductor(i).offset; std::abs(aside) < radius)
                    first =
                        std::max(first, {section.conductor(i).height + std::sqrt(radius * radius - aside * aside), i});
            if (first.second >= section.wires.size() && first.second != 99)
                widths[first.second - section.wires.size()] += 0.01;
        }
        for (std::size_t phase = 0; phase < 4; ++phase)
            VERIFY_NEAR(section.exposedWidths(currentKa)[phase], widths[phase], 0.03);
    }
}

TEST_CASE(perfectShieldingJustStopsTheFlashovers) {
    const LineStudy study = linesIn(flatLine("cigre", "brown-whitehead"));
    const StudiedLine& line = study.line();
    VERIFY_NEAR(line.shown().section.shieldingAngleDeg().value_or(0), std::atan(4.5 / 8) / radians(1), 1e-9);
    const auto stops = [&](const CrossSection& section) {
        return shieldingOf(section, 1400, cigreCurrents(), 4).whole.flashovers == 0;
    };
    const CrossSection low = line.shown().section.withWiresMoved(4, -7);
    const double rise = perfectShieldingMove(low, line.shown().shielding, true).value_or(0);
    for (const double margin : {-0.05, 0.01}) {
        QCOMPARE(stops(line.shown().section.withWiresMoved(line.perfectShift.value_or(0) + margin, 0)), margin > 0);
        QCOMPARE(stops(low.withWiresMoved(0, rise + margin)), margin > 0);
    }
}

// The spans are long because cross-arms shade the phases just where sag leaves them highest.
TEST_CASE(aLevelLineIn3dMatchesItsCrossSectionAndSagAddsATenth) {
    const double span = 3000;
    for (const auto& [sagFactor, ratio, slack] : {std::array{0.0, 1.0, 0.01}, {1, 1.1, 0.04}}) {
        Project project = flatLine("cigre", "brown-whitehead", sagFactor);
        project.objects[0].values.set("route", Rows{{0, 0}, {3 * span, 0}}).set("span", span);
        project.values<LineSettings>().set("spans", true);
        const LineStudy study = linesIn(project);
        const SpanExposure middle = study.line().sites->at(1).actual;
        VERIFY_NEAR(1e5 * middle.strokesAbove(leastLineKa) / span / study.line().shown().shielding.whole.failures,
                    ratio, slack);
        if (sagFactor == 0)
            VERIFY_NEAR(1e5 * middle.strokesAbove(study.line().shown().shielding.whole.criticalKa) / span /
                            study.line().shown().shielding.whole.flashovers,
                        1.0, 0.015);
    }
}

TEST_CASE(aNeighbourShieldsItsSpanAndAHillMayBuryOne) {
    Project project = flatLine("cigre", "brown-whitehead");
    project.objects[0].values.set("route", Rows{{0, 0}, {1340, 0}});
    project.values<LineSettings>().set("spans", true);
    project.objects.push_back(projectOf({box("Shed", {502, 35, 0}, {330, 20, 30})}).objects[0]);
    const LineStudy study = linesIn(project);
    QVERIFY(study.line().shieldingFailuresOf(1) < 0.6 * study.line().shieldingFailuresOf(2));

    const ImportSite site;
    const auto ridge = [](const Vec3& place) { return std::max(0.0, 40 - std::abs(place.x - 170)); };
    project.objects.back() =
        projectOf({terrain(site.write("ridge.asc", asciiGrid({}, 301, 21, 10, ridge)))}).objects[0];
    VERIFY_REFUSED(linesIn(project), "below the ground");
}

TEST_CASE(theTwoBackflashoverMethodsAgreeAndCuresLowerTheRate) {
    const LineStudy study = linesIn(exampleWith("epri-345-kv", {"lines.strokes=1500", "lines.spans=false"}));
    const StudiedLine& line = study.line();
    VERIFY_NEAR(line.flashes(), 95.2, 0.1);
    VERIFY_NEAR(line.whole.back, backflashoversByCigre(line, line.byCigre), line.whole.backError);
    for (std::size_t i = 1; i < study.cures.size(); ++i)
        QVERIFY2(study.cures[i].name.starts_with("Shield") ? study.cures[i].outages.shielding == 0
                                                           : study.cures[i].outages.back < 0.7 * line.whole.back,
                 study.cures[i].name.c_str());
    QVERIFY(study.cures.back().outages.total() < 0.02 * line.whole.total());
    QVERIFY(std::ranges::is_sorted(study.footings, {}, &FootingPoint::byCigre));
    QVERIFY(study.footings.back().simulated > 5 * line.whole.back);
}

TEST_CASE(theExampleExceedsThePublishedBandAndFallsIntoItWithEprisAssumptions) {
    Texts changes{"lines.strokes=8000", "lines.spans=false", "lines.cures=false"};
    QVERIFY(linesIn(exampleWith("epri-345-kv", changes)).line().whole.back > 1.7);
    for (const LineChange& change : epriAssumptions())
        extend(changes, change.overrides);
    const LineStudy study = linesIn(exampleWith("epri-345-kv", changes));
    VERIFY_NEAR(study.line().whole.back / study.line().flashes() * flashesByEpri(), 1.45, 0.25);
}

TEST_CASE(soilIonisationLowersTheBackflashovers) {
    const auto rateIn = [](const char* soil) {
        return linesIn(
                   exampleWith("epri-345-kv", {"lines.strokes=1500", "lines.spans=false", "lines.cures=false", soil}))
            .line()
            .whole.back;
    };
    QVERIFY(rateIn("345 kV line.soil_ohm_m=400") < 0.6 * rateIn("345 kV line.soil_ohm_m=0"));
}

TEST_CASE(theIntervalCoversOtherSeedsAndThreadsChangeNothing) {
    const auto outagesOf = [](int count, int seed) {
        Project project = quick(epriLine({"Line.footing_ohm=40", "lines.strokes_per_flash=1"}));
        project.values<LineSettings>().set("strokes", 1.0 * count).set("seed", 1.0 * seed);
        return linesIn(project).line().whole;
    };
    VERIFY_NEAR(sumOf(firstStrokes(1, ieeeCurrents(), 1000, 1).strokes, &SimulatedStroke::weight), 1.0, 0.001);
    const double rate = outagesOf(4000, 99).back;
    for (int seed = 1; seed <= 5; ++seed) {
        const Outages outages = outagesOf(300, seed);
        VERIFY_NEAR(outages.back, rate, outages.backError);
    }
    const double before = outagesOf(300, 1).back;
    const auto limit = limitThreads(1);
    QVERIFY(outagesOf(300, 1).back == before);
}

TEST_CASE(theOrderOfTheShieldWiresDoesNotMatter) {
    const auto backflashovers = [](const std::string& first, const std::string& second) {
        Project project = quick(epriLine({"Line.footing_ohm=40", "Line.shield_wires=[" + first + ',' + second + ']'}));
        project.values<LineSettings>().set("strokes", 4000.0);
        return linesIn(project).line().whole.back;
    };
    const std::string near = R"({"offset": 0, "height": 39})";
    const std::string far = R"({"offset": 30, "height": 39})";
    const double rate = backflashovers(near, far);
    VERIFY_NEAR(backflashovers(far, near), rate, 0.03 * rate);
}

TEST_CASE(thePoorestFootingRanksFirst) {
    const Table table = lineTable(linesIn(quick(epriLine({R"(Line.tower_footings=[{"tower": 7, "ohm": 80}])"}))));
    QCOMPARE(std::get<std::string>(table.annex("towers")->rows[0].data[0]), "7");
}

TEST_CASE(inducedVoltagesFollowRusck) {
    const auto lowLine = [](double cfoKv) {
        return linesIn(quick(epriLine({R"(Line.phases=[{"offset": 0, "height": 10}])", "Line.shield_wires=[]",
                                       "Line.insulator_length=0.3", "lightning.striking_distance=love",
                                       fmt::format("Line.cfo_kv={}", cfoKv)})))
            .line();
    };
    const StudiedLine line = lowLine(100);
    const double ohmMetres = 300 * (1 + 0.4 / std::sqrt(2) / std::sqrt(1 - 0.08));
    VERIFY_NEAR(line.shown().induction.peakKv(30, 100), 0.3 * ohmMetres, 1e-9);
    double width = 0;
    for (int step = 30; step < 10'000; ++step) {
        const double ka = (step + 0.5) / 10;
        const double caught = std::sqrt(200 * std::pow(ka, 0.65) - 100);
        width += 2 * std::max(0.0, ka * ohmMetres / 150 - caught) *
                 (ieeeCurrents().exceedance(ka - 0.05) - ieeeCurrents().exceedance(ka + 0.05));
    }
    VERIFY_NEAR(line.whole.induced, 0.36 * width, 0.002 * width);
    QVERIFY(lowLine(420).whole.induced < 0.05 * line.whole.induced);
}

} // namespace
} // namespace fulmen
