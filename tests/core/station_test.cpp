#include "core/station/methods.h"
#include "core/zones/protection.h"
#include "core/zones/suggest_rods.h"
#include "tests/support/checks.h"
#include "tests/support/standard_cases.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

constexpr const char* byIeee = R"("site": {"ground_flash_density": 4}, "protection": {"sphere": "ieee-998"},
    "lightning": {"currents": "ieee", "striking_distance": "ieee-998"})";

std::string liveAt(double bilKv) {
    return fmt::format(R"("role": "live", "bil_kv": {}, "surge_impedance_ohm": 300)", bilKv);
}

std::string alongX(const std::string& name, const Range& x, double y, double z,
                   const std::string& keys = R"("sag": 0)") {
    return fmt::format(R"({{"type": "wire", "name": "{0}", "points": [[{1}, {3}, {4}], [{2}, {3}, {4}]], {5}}})", name,
                       x.min, x.max, y, z, keys);
}

std::shared_ptr<const Protection> protectionFor(const Project& project) {
    Session session(project);
    return protectionOf(session, Progress());
}

std::shared_ptr<const Protection> protectionFor(const Objects& objects) {
    return protectionFor(projectWith(objects, byIeee));
}

std::shared_ptr<const Station> stationFor(const Objects& objects) {
    Session session(projectWith(objects, byIeee));
    return stationOf(session, Progress());
}

Objects transformerUnderBuses(const std::string& busKeys) {
    return {alongX("North", {-50, 50}, 3, 12, busKeys), alongX("South", {-50, 50}, -3, 12, busKeys),
            box("Transformer", {}, {4, 3, 4}, liveAt(350))};
}

TEST_CASE(eachLivePartIsJudgedByItsOwnSphere) {
    const auto protection =
        protectionFor({alongX("North", {-150, 150}, 15, 16), alongX("South", {-150, 150}, -15, 16),
                       alongX("High", {-40, -10}, 0, 10, liveAt(900)), alongX("Low", {10, 40}, 0, 10, liveAt(350))});
    VERIFY_NEAR(protection->verdictOn("High")->radius, 8 * std::pow(6.6, 0.65), 1e-9);
    // The sphere through both wires that sinks 6 m between them.
    VERIFY_NEAR(protection->verdictOn("Low")->reach, (15 * 15 + 6 * 6) / 12.0, 0.4);
    QVERIFY(!protection->verdictOn("High")->fails() && protection->verdictOn("High")->isHeldByTerminations);
    QVERIFY(protection->verdictOn("Low")->fails());
    QVERIFY(mentions(protection->warnings, R"(does not hold for the smaller sphere of "High")"));
}

TEST_CASE(aLiveBusProtectsNothingAndAnUnmarkedOneIsNamed) {
    QVERIFY(protectionFor(transformerUnderBuses(liveAt(900)))->verdictOn("Transformer")->fails());
    const auto unmarked = protectionFor(transformerUnderBuses(R"("role": "structure")"));
    QVERIFY(!unmarked->verdictOn("Transformer")->fails());
    QVERIFY(mentions(unmarked->warnings, R"(The verdict on "Transformer" leans on a wire)"));
}

TEST_CASE(aVerdictIsTheSameWithoutTheOtherLiveParts) {
    Dice dice(22);
    for (int round = 0; round < 6; ++round) {
        Objects shields;
        for (const Vec3& corner : {Vec3{-15, -15, 0}, {15, -15, 0}, {15, 15, 0}, {-15, 15, 0}})
            shields.push_back(rod(fmt::format("Mast {}", shields.size()), corner, dice.between(14, 20)));
        Objects live{box("Box", {dice.between(-5, 5), dice.between(-5, 5), 0}, {4, 3, 5}, liveAt(550))};
        while (live.size() < 4)
            live.push_back(alongX(fmt::format("Bus {}", live.size()), {-10, 10}, dice.between(-8, 8),
                                  dice.between(6, 11), liveAt(900)));
        Objects all = shields;
        extend(all, live);
        const auto together = protectionFor(all);
        for (const std::string& part : live) {
            Objects some = shields;
            some.push_back(part);
            const Verdict alone = protectionFor(some)->verdicts.back();
            VERIFY_NEAR(together->verdictOn(alone.name)->reach, alone.reach, 0.02 * alone.reach);
            QCOMPARE(together->verdictOn(alone.name)->fails(), alone.fails());
        }
    }
}

TEST_CASE(suggestedMastsLeanOnNoLivePart) {
    Project project =
        projectWith({alongX("North", {-6, 6}, 3, 8, liveAt(1800)), alongX("South", {-6, 6}, -3, 8, liveAt(1800)),
                     box("Transformer", {}, {4, 3, 6}, liveAt(200))},
                    byIeee);
    Session session(project);
    Values request(schemaOf<RodRequest>());
    rodSuggestionOf(session, settingsFrom<RodRequest>(request.set("places", "ground")), Progress()).applyTo(project);
    QVERIFY(protectionFor(project)->failing().empty());
    std::erase_if(project.objects, [](const Object& object) { return object.type->key == "wire"; });
    QVERIFY(protectionFor(project)->failing().empty());
}

TEST_CASE(aBareBusFailsAsItsStadiumOfLeadersSays) {
    constexpr double height = 10;
    constexpr double span = 60;
    const auto station = stationFor({alongX("Bus", {0, span}, 0, height, liveAt(900))});
    const auto above = [](double currentKa) { return 1 / (1 + std::pow(currentKa / 31, 2.6)); };
    double area = 0;
    for (int step = 0; step < 4000; ++step) {
        const double current = 6.6 * std::pow(1.002, step);
        const double radius = 8 * std::pow(1.001 * current, 0.65);
        const double width = std::sqrt(height * (2 * radius - height));
        area += (above(current) - above(1.002 * current)) * width * (2 * span + pi * width);
    }
    VERIFY_NEAR(station->failures(), 4e-6 * area, 0.005 * 4e-6 * area);
    VERIFY_NEAR(sumOf(station->spots, &FailureSpot::perYear), station->failures(), 1e-12);
}

TEST_CASE(failuresFallWithTheInsulationAndEndAtTheLargestCurrent) {
    const auto partAt = [](double bilKv) {
        const auto station =
            stationFor({alongX("Shield", {-90, 90}, 8, 16), alongX("Bus", {-30, 30}, 0, 10, liveAt(bilKv))});
        return std::pair(station->failures(), station->parts.front().largestKa);
    };
    const auto [weak, largestKa] = partAt(350);
    QVERIFY(weak > partAt(900).first);
    QVERIFY(partAt(0.9 * largestKa * 300 / 2.2).first > 0);
    QCOMPARE(partAt(1.01 * largestKa * 300 / 2.2).first, 0.0);
}

TEST_CASE(aClassAndAShapeGiveTheInsulationAndSaySo) {
    VERIFY_NEAR(coronaImpedance(10, 0.05, 100), 60 * std::log(2 * 10 / 0.05), 1e-9);
    // A corona of 0.2 m, 10 m up, holds this voltage at 1500 kV/m.
    VERIFY_NEAR(coronaImpedance(10, 0.05, 300 * std::log(100.0)), 60 * std::sqrt(std::log(100.0) * std::log(400.0)),
                1e-6);
    const auto station = stationFor({alongX("Bus", {0, 30}, 0, 10, R"("role": "live", "radius": 0.05,
        "voltage_class": "230", "impedance_from_shape": true)")});
    VERIFY_NEAR(station->parts.front().insulation.allowableKa(), 2.2 * 900 / coronaImpedance(10, 0.05, 900), 1e-9);
    QVERIFY(mentions(station->assumptions, "usual one for the voltage class"));
    VERIFY_REFUSED(stationFor({rod("Mast", {}, 10)}), "nothing is live");
    VERIFY_REFUSED(protectionFor({alongX("Bus", {0, 30}, 0, 10, liveAt(0.9))}), R"("Bus")");
}

/// A thin live post that far east of a mast of 20 m, with a far wire, so that there are both kinds.
Project postBesideMast(double aside, const char* shieldedBy) {
    Project project = projectWith({rod("Mast", {}, 20), alongX("Wire", {-20, 20}, 300, 16),
                                   box("Post", {aside - 0.05, 0, 0}, {0.1, 0.1, 6}, liveAt(900))},
                                  byIeee);
    project.values<ProtectionSettings>().set("shielded_by", shieldedBy);
    return project;
}

TEST_CASE(amongWiresAMastStillReachesAFifthFurther) {
    // The leader's tip is S from the ground and from the post, and 1.2·S from the mast.
    const double radius = 8 * std::pow(6.6, 0.65);
    const auto aside = [&](double reach, double height) {
        return std::sqrt(reach * reach - std::pow(radius - height, 2));
    };
    const double edge = aside(1.2 * radius, 20) - aside(radius, 6);
    QVERIFY(!protectionFor(postBesideMast(edge - 0.1, "both"))->verdictOn("Post")->fails());
    QVERIFY(protectionFor(postBesideMast(edge + 0.1, "both"))->verdictOn("Post")->fails());
    const auto plain = protectionFor(postBesideMast(edge - 0.1, "wires"));
    QVERIFY(plain->verdictOn("Post")->fails());
    QVERIFY(protectionFor(postBesideMast(edge - 0.1, "both"))->verdictOn("Post")->meetsLevel ==
            plain->verdictOn("Post")->meetsLevel);
}

MethodVerdicts byMethods(const Objects& objects, const std::string& keys) {
    Session session(projectWith(objects, std::string(byIeee) + R"(, "station": {)" + keys + '}'));
    return stationMethodsOf(session, Progress())->parts.at(0);
}

TEST_CASE(theInnerAngleHoldsOnlyBetweenShields) {
    const std::string angles = R"("outer_angle_deg": 30, "inner_angle_deg": 60)";
    Objects objects{alongX("Bus", {-10, 10}, 0, 10, liveAt(900)), alongX("North", {-50, 50}, 8, 16)};
    VERIFY_NEAR(byMethods(objects, angles).angleDeg, degrees(std::atan(8.0 / 6)), 0.1);
    QVERIFY(!byMethods(objects, angles).byAngles);
    objects.push_back(alongX("South", {-50, 50}, -30, 16));
    QVERIFY(byMethods(objects, angles).byAngles);
    QVERIFY(!byMethods(objects, angles).byCurves.has_value());
}

TEST_CASE(theUsersCurvesGiveTheReachOfOneMastAndTheSpacingOfTwo) {
    // Halfway between the rows, one mast of 20 m reaches 10 m, and two may be 60 m apart.
    const std::string curves = R"("curves": [{"height": 0.2, "mast": 0.8, "masts": 4, "wire": 0, "wires": 0},
                                             {"height": 0.8, "mast": 0.2, "masts": 2, "wire": 0, "wires": 0}])";
    const auto covers = [&](double east, std::optional<double> west) {
        Objects objects{box("Post", {}, {0.02, 0.02, 10}, liveAt(900)), rod("East", {east, 0, 0}, 20)};
        if (west)
            objects.push_back(rod("West", {-*west, 0, 0}, 20));
        return byMethods(objects, curves).byCurves.value_or(false);
    };
    QVERIFY(covers(9.9, {}) && !covers(10.1, {}));
    QVERIFY(covers(25, 34.8) && !covers(25, 35.2));
}

TEST_CASE(suggestedMastsGiveTheYearsThatAreAsked) {
    const Project bare = projectWith({alongX("Bus", {-20, 20}, 0, 10, liveAt(350))}, byIeee);
    std::vector<std::size_t> counts;
    for (const double years : {100.0, 5000.0}) {
        Session session(bare);
        const Values request =
            Values(schemaOf<RodRequest>()).set("target", "years").set("years", years).set("stock", Numbers{14, 17});
        const RodSuggestion found = rodSuggestionOf(session, settingsFrom<RodRequest>(request), Progress());
        Project shielded = bare;
        found.applyTo(shielded);
        Session after(shielded);
        QVERIFY(stationOf(after, Progress())->failures() <= 1 / years);
        counts.push_back(found.rods.size());
    }
    QVERIFY(counts[0] > 0 && counts[0] < counts[1]);
}

TEST_CASE(aGantryHasItsSizeAndItsPeaksShield) {
    const std::string gantry =
        R"({"type": "gantry", "name": "G", "width": 16, "height": 12, "bays": 2, "rotation_deg": 90})";
    const Box bounds = sceneOf({gantry}).bounds;
    VERIFY_NEAR(bounds.max.z, 16, 1e-9);
    VERIFY_NEAR(bounds.max.y, 8.75, 0.05);
    QVERIFY(!protectionFor({gantry, box("Breaker", {4, 0, 0}, {1, 1, 5}, liveAt(900))})->verdictOn("Breaker")->fails());
}

} // namespace
} // namespace fulmen
