#include "core/io/project_file.h"
#include "core/scene/edits.h"
#include "core/session/session.h"
#include "core/spending/spending.h"
#include "tests/support/checks.h"
#include "tests/support/import_site.h"
#include "tests/support/landscapes.h"
#include "tests/support/power_lines.h"
#include "tests/support/standard_cases.h"

namespace fulmen {
namespace {

Project tabled(Project project, const std::function<void(std::vector<Values>& towers)>& change = {}) {
    Values& line = project.objects[0].values;
    line = withTowerTable(line);
    std::vector<Values> towers = line.entries("towers");
    if (change)
        change(towers);
    line.set("towers", Entries(towers));
    project.check();
    return project;
}

Project simulating(double strokes, Project project) {
    project = quick(std::move(project));
    project.values<LineSettings>().set("strokes", strokes);
    return project;
}

/// Three spans of level phases, solved in 3-D.
Project threeSpans() {
    Project project = flatLine("cigre", "brown-whitehead");
    project.objects[0].values.set("route", Rows{{-500, 0}, {500, 0}});
    project.values<LineSettings>().set("spans", true);
    return project;
}

Project onRelief(const ImportSite& site, const Relief& relief) {
    Project project = threeSpans();
    project.objects.push_back(
        projectOf({terrain(site.write("ground.asc", asciiGrid({}, 61, 61, 50, relief)))}).objects[0]);
    return project;
}

LineStudy draftOf(const Project& project) {
    Session session(project, {Accuracy::Draft});
    return *linesOf(session, Progress());
}

TEST_CASE(aStakingTableInFeetKeepsNamesHeightsFootingsSagsAndArresters) {
    ImportSite site;
    site.take("staking.csv",
              "Str No;Type;Easting (ft);Northing (ft);Structure height (ft);TFR;Sag ahead (ft);Arresters\n"
              "1/1;DE;0;0;120;12;20;\n1/2;T;1000;0;150;85,5;25;all\n1/3;T;1900;100;;;;A C\n");
    const LineData line(site.valuesOf("staking"));
    QCOMPARE(mapped(line.towers, &LineLayout::Tower::name), (Texts{"1/1", "1/2", "1/3"}));
    VERIFY_AT(line.towers[2].place, 1e-6, {579.12, 30.48, 0});
    VERIFY_NEAR(site.scene().bounds.max.z, 45.72, 0.05);
    VERIFY_NEAR(line.usualHeight + line.towers[2].rise, 45.72, 1e-6);
    QCOMPARE(line.footings, (Numbers{12, 85.5, 20}));
    VERIFY_NEAR(line.sagOf(line.phases[0], 1), 7.62, 1e-6);
    QCOMPARE(mapped(line.hasArrester, phasesInWords), (Texts{"", "all", "1, 3"}));
    VERIFY_WARNS(site, "without a footing");
}

TEST_CASE(lowPolesGetConductorsThatFitAndBadRowsAreNamed) {
    ImportSite site;
    site.take("poles.csv", "Pole,x (m),y (m),Height (m)\nA,0,0,12\nB,90,0,14\n", {{"as", "towers"}});
    VERIFY_NEAR(site.scene().bounds.max.z, 14, 0.05);
    const std::string head = "Structure,x (m),y (m),Arresters\n";
    VERIFY_REFUSED(site.take("a.csv", head + "A,0,0,\nA,300,0,\n"), R"(two entries are named "A")");
    VERIFY_REFUSED(site.take("b.csv", head + "A,0,0,\nB,300,0,some\n"), R"(tower "B": its arresters)");
    VERIFY_REFUSED(site.take("c.csv", head + "A,0,0,\nC,600,0,\nB,300,0,\n"), R"(at tower "C")");
}

TEST_CASE(aTableOfEvenTowersGivesTheSameDigitsAndSurvivesSaving) {
    const Project even =
        simulating(600, epriLine({R"(Line.tower_footings=[{"tower": 7, "ohm": 80}])", "Line.arresters=towers",
                                  "Line.arrester_towers=3", "Line.arrester_phases=3,6"}));
    const std::string file = temporaryPath("tabled.fulmen").toStdString();
    writeProject(tabled(even), file);
    const Project saved = readProject(file);
    QVERIFY(!saved.objects[0].values.isGiven("route") && !saved.objects[0].values.isGiven("tower_footings"));
    QCOMPARE(linesIn(saved).line().whole.total(), linesIn(even).line().whole.total());
}

TEST_CASE(movingALineMovesItsTowers) {
    Object line = tabled(epriLine()).objects[0];
    turnAbout(line, {}, 90);
    moveBy(line, {10, 0, 0});
    VERIFY_AT(towerPlaces(line.values).at(2), 1e-6, {10, 670, 0});
}

TEST_CASE(messagesNameTheTowerOrTheSpan) {
    const auto changing = [](const char* key, double value) {
        return tabled(quick(epriLine()),
                      [&](std::vector<Values>& towers) { towers[3].set("name", "North").set(key, value); });
    };
    VERIFY_REFUSED(changing("height", 15), R"(tower "North": at 15 m it is too low)");
    VERIFY_REFUSED(linesIn(changing("sag", 25)), "below the ground in span North to 5");
}

TEST_CASE(aTallTowerDrawsMoreFlashesAndTheTowersSumToTheLine) {
    const LineStudy study = linesIn(
        tabled(simulating(3000, epriLine()), [](std::vector<Values>& towers) { towers[5].set("height", 70.0); }));
    const StudiedLine& line = study.line();
    VERIFY_NEAR(line.flashesToTower(5), 335e-5 * 0.36 * (28 * std::pow((70 + 39.3) / 2, 0.6) + 11), 1e-9);
    QCOMPARE(worstFirst(line).front(), 5U);
    QVERIFY(line.byCigre[5].criticalKa < line.byCigre[2].criticalKa);
    VERIFY_NEAR(sumOf(line.byTower, &Outages::total), line.whole.total() * line.hundredKm(), 1e-12);
}

TEST_CASE(aLevelTerrainChangesNothingAndASlopeActsAsTheTiltedCrossSection) {
    const ImportSite site;
    const LineStudy level = draftOf(onRelief(site, [](const Vec3& /*place*/) { return 700.0; }));
    const double flat = level.line().shown().shielding.whole.failures;
    VERIFY_NEAR(level.line().shieldingFailures(), flat, targetOf(Accuracy::Draft).weight * flat);
    VERIFY_NEAR(level.line().flashes(), level.line().shown().flashes, 0.02 * level.line().flashes());

    constexpr double slope = 0.2;
    const LineStudy hill = draftOf(onRelief(site, [](const Vec3& place) { return 700 + slope * place.y; }));
    const CrossSection& section = hill.line().shown().section;
    const double expected =
        0.4 * integralOver(cigreCurrents(), {leastLineKa, 300}, [&](double ka) {
            const double radius = section.law.radius(ka);
            double width = 0;
            for (int step = -600; step < 600; ++step) {
                const double x = (radius + 11) * (step + 0.5) / 600;
                std::pair<double, bool> first{slope * x + section.law.groundFactor * radius * std::hypot(1, slope),
                                              false};
                for (std::size_t i = 0; i < 5; ++i)
                    if (const double aside = x - section.conductor(i).offset; std::abs(aside) < radius)
                        first = std::max(
                            first,
                            {section.conductor(i).meanHeight() + std::sqrt(radius * radius - aside * aside), i >= 2});
                width += first.second ? (radius + 11) / 600 : 0;
            }
            return width;
        });
    QVERIFY(expected > 1.5 * flat);
    VERIFY_NEAR(1e5 * hill.line().shieldingFailuresOf(1) / hill.line().data.spanLength(1), expected, 0.1 * expected);
    QVERIFY(hill.line().whole.shielding > 1.5 * level.line().whole.shielding);
}

TEST_CASE(aTallNeighbourTakesFlashesFromItsSpan) {
    Project project = threeSpans();
    project.objects.push_back(projectOf({rod("Mast", {0, 60, 0}, 120)}).objects[0]);
    const LineStudy study = draftOf(project);
    QVERIFY(study.line().flashesToSpan(1) < 0.7 * study.line().flashesToSpan(0));
}

TEST_CASE(spansAreShownAsTheyAreSolvedAndKeptWhenAFootingChanges) {
    Project project = threeSpans();
    project.objects[0].values = withTowerTable(project.objects[0].values.set("span", 200.0));
    Session session(project, {Accuracy::Draft});
    std::vector<std::size_t> shown;
    linesOf(session, Progress({}, [&](const Table& soFar) { shown.push_back(soFar.rows.size()); }));
    QCOMPARE(shown, (std::vector<std::size_t>{4, 5}));
    project.objects[0].values = withImprovements(project.objects[0].values, {{{{}, 1, 5}, 0, 0}, {{{{2, 0}}}, 0, 0}});
    Session later = session.next(project);
    QCOMPARE(linesOf(later, Progress())->line().data.footings[1], 5.0);
    QCOMPARE(later.solves("spans of Line"), 1U);
}

TEST_CASE(arrestersAtBothEndsOfASpanStopItsShieldingFlashovers) {
    const LineStudy study = linesIn(tabled(flatLine("cigre", "brown-whitehead"), [](std::vector<Values>& towers) {
        for (const std::size_t tower : {2U, 3U})
            towers[tower].set("arresters", Numbers{1, 3});
    }));
    QCOMPARE(study.line().outagesOfSpan(2).shielding, 0.0);
    QVERIFY(study.line().outagesOfSpan(1).shielding > 0);
}

TEST_CASE(aGuardedTopPhaseWithoutShieldWiresStillTripsOnLargeStrokes) {
    const LineStudy study = linesIn(quick(
        epriLine({R"(Line.phases=[{"offset": 0, "height": 30}, {"offset": 0, "height": 20}])", "Line.shield_wires=[]",
                  "Line.footing_ohm=50", "Line.arresters=towers", "Line.arrester_phases=1"})));
    const StudiedLine& line = study.line();
    // Large strokes come from further, so they are more than their share of all.
    const double share = line.whole.shielding / line.shieldingFailures();
    QVERIFY(share > ieeeCurrents().exceedance(1472.8 / 50) && share < 0.75);
}

TEST_CASE(eitherCircuitIsEachLessBothAndAGuardedOneHardlyTrips) {
    Project project = simulating(1500, exampleWith("epri-345-kv", {"345 kV line.footing_ohm=50"}));
    const LineStudy study = linesIn(project);
    const StudiedLine& line = study.line();
    const double both = line.multiCircuitBackflashovers();
    VERIFY_NEAR(line.outages(1).back + line.outages(2).back - both, line.whole.back, 1e-9);
    VERIFY_NEAR(line.outages(1).back, line.outages(2).back, 0.1 * line.whole.back);
    QVERIFY(both > 0 && both < line.whole.back);
    project.objects[0].values.set("arresters", "towers").set("arrester_phases", Numbers{1, 2, 3});
    LinePerformance guarded(LineData(project.objects[0].values), line.conditions, nullptr, Progress());
    guarded.simulate(drawnFlashes(*line.conditions, 11, 0.2), Progress());
    guarded.flashing[0].findCircuits(guarded.data, Progress());
    QVERIFY(guarded.outages(1).back < 0.02 * guarded.outages(2).back);
}

TEST_CASE(subsequentStrokesFollowTheSumOverMultiplicities) {
    Project project = flatLine("cigre", "brown-whitehead");
    const LineStudy study = linesIn(project);
    const StudiedLine& line = study.line();
    const double each = subsequentExceedance(line.shown().shielding.phases[0].criticalKa);
    // 55 % of flashes have more strokes, which are 2 for every flash.
    const double last = 0.55 / 2;
    double any = 0;
    for (int later = 1; later < 200; ++later)
        any += 0.55 * last * std::pow(1 - last, later - 1) * (1 - std::pow(1 - each, later));
    const PhaseStrokes strokes = line.strokesTo(0, 0);
    VERIFY_NEAR(strokes.outages.subsequent / (strokes.failures - strokes.outages.shielding), any, 1e-9);
    project.values<LineSettings>().set("strokes_per_flash", 1.0);
    QCOMPARE(linesIn(project).line().whole.subsequent, 0.0);
}

/// Seven towers. The worst footing is on a low tower between short spans, and a fair one on a tall tower.
Project unevenLine() {
    const Project project = simulating(
        1400, projectWith({R"({"type": "line", "name": "L", "route": [[0, 0], [1800, 0]], "voltage_kv": 230})"},
                          R"("site": {"ground_flash_density": 4})"));
    return tabled(project, [](std::vector<Values>& towers) {
        towers[1].set("position", Numbers{90, 0}).set("footing_ohm", 70.0).set("height", 28.0);
        towers[2].set("position", Numbers{180, 0});
        towers[4].set("footing_ohm", 50.0).set("height", 55.0);
    });
}

TEST_CASE(theArrestersBeatTheWorstFootingsFirstEvenUnderOtherStrokes) {
    Project project = unevenLine();
    project.values<SpendSettings>().set("arresters", 3.0);
    Session session(project);
    const auto spending = spendingOf(session, Progress());
    QCOMPARE(spending->steps.back().spent, 3.0);
    const auto outagesWith = [&](const std::vector<SpendStep>& steps, double seed) {
        Project built = project;
        built.objects[0].values = withImprovements(built.objects[0].values, steps);
        built.values<LineSettings>().set("seed", seed);
        return linesIn(built).line().whole.total();
    };
    QCOMPARE(outagesWith(spending->steps, 1), spending->steps.back().outages);
    QVERIFY(outagesWith(spending->steps, 2) < 0.85 * outagesWith(spending->worstFootingsFirst, 2));
}

TEST_CASE(aBudgetIsKeptAndGoesToWhatIsCheap) {
    Project project = unevenLine();
    project.values<SpendSettings>().set("budget", 1000.0).set("footing_cost", 300.0).set("arrester_cost", 900.0);
    Session session(project);
    const auto spending = spendingOf(session, Progress());
    QCOMPARE(mapped(spending->steps, &SpendStep::spent), (Numbers{300, 600, 900}));
    QCOMPARE(spending->steps[0].improvement.tower, 4U);
    QVERIFY(spending->outagesAfter(spending->steps) < spending->outagesAfter(spending->worstFootingsFirst));
}

} // namespace
} // namespace fulmen
