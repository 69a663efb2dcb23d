#include "core/base/memory.h"
#include "core/base/parallel.h"
#include "core/fields/field_study.h"
#include "core/fields/linear_solvers.h"
#include "tests/support/checks.h"
#include "tests/support/field_site.h"
#include "tests/support/import_site.h"
#include "tests/support/landscapes.h"
#include "tests/support/same_mesh.h"

#include <future>

namespace fulmen {
namespace {

constexpr double storm = 1e4;

/// With the part of the potential by which each may miss a closed form.
const std::array<std::pair<std::string, double>, 2> solvers{{{"csm", 0.003}, {"fem", 0.007}}};

std::string dome(const std::string& name, const Vec3& position, int radius) {
    return object("dome", name, position, R"("radius": )" + std::to_string(radius));
}

/// Off each tip and corner.
double largestDifference(FieldSite& site) {
    const auto [csm, fem] = bothFieldsOf(site.session, Progress());
    return std::get<double>(comparisonTable(csm, fem, Progress()).headlines.front().datum);
}

TEST_CASE(aHemisphereHasItsClosedForm) {
    for (const Objects& objects : {Objects{dome("Dome", {}, 10)}, {dome("Dome", {}, 10), dome("Far", east * 400, 5)}})
        for (const auto& [solver, slack] : solvers) {
            FieldSite site(objects);
            site.with("solver", solver);
            for (const Vec3& point : {Vec3{0, 0, 20}, {12, -5, 9}, {-30, 0, 4}}) {
                const double exact = storm * point.z * (1 - std::pow(10 / length(point), 3));
                VERIFY_NEAR(site.at(point).potential, exact, slack * exact);
            }
            VERIFY_NEAR(length(site.at({0, 0, 20}).gradient), 1.25 * storm, 2 * slack * storm);
            VERIFY_NEAR(site.tipField("Dome"), 3 * storm, 15 * slack * storm);
            QVERIFY(!site.at({0, 0, 5}).isInAir);
        }
}

TEST_CASE(aLongWireHasItsClosedForm) {
    const double exact = storm * (10 - 20 * std::log(3.0) / std::log(40 / 0.01));
    for (const auto& [solver, slack] : solvers)
        VERIFY_NEAR(
            FieldSite({wire("Wire", {-400, 0, 20}, {400, 0, 20}, 0.01)}).with("solver", solver).at(up * 10).potential,
            exact, slack * exact);
}

TEST_CASE(losConductorHasTheConvergedFigures) {
    for (const auto& [hasTower, potential, tip] : {std::tuple{false, 1.327e6, 1.542e8}, {true, 1.308e6, 1.519e8}})
        for (const auto& [solver, slack] : solvers) {
            FieldSite site(losConductor(hasTower));
            VERIFY_NEAR(site.with("solver", solver).at(up * 162).potential, potential, slack * potential);
            VERIFY_NEAR(site.tipField("Wire"), tip, 4 * slack * tip);
        }
}

// A hemisphere on the ground is a sphere between each charge of the channel and its image.
TEST_CASE(aLeaderOverAHemisphereHasKelvinsImages) {
    const Vec3 tip{25, 0, 40};
    const Vec3 probe{-4, 6, 14};
    constexpr double step = 0.05;
    double exact = 0;
    for (int i = 0; tip.z + i * step < cloudHeight; ++i)
        for (const double sign : {1.0, -1.0}) {
            const Vec3 at = inPlan(tip) + up * (sign * (tip.z + (i + 0.5) * step));
            exact += sign * leaderDensity(31) * step *
                     (1 / length(probe - at) - 10 / length(at) / length(probe - at * (100 / squaredLength(at))));
        }
    for (const auto& [solver, slack] : solvers) {
        FieldSite site({dome("Dome", {}, 10)});
        site.with("solver", solver).with("source", "leader").with("leader_tip", Numbers{tip.x, tip.y, tip.z});
        VERIFY_NEAR(site.at(probe).potential, exact, slack * exact);
    }
}

TEST_CASE(theSolversAgreeAroundATurbineAndABuilding) {
    FieldSite hall({box("Hall", {}, {40, 20, 10})});
    VERIFY_NEAR(largestDifference(hall), 0.0, 0.01);
    for (const char* blades : {"dry", "wet"}) {
        FieldSite site({turbine("T", R"("rotor_angle_deg": 20)")});
        VERIFY_NEAR(largestDifference(site.with("blades", blades)), 0.0, 0.02);
    }
}

TEST_CASE(aDownConductorMayEnterItsReceptorAtAnyAngle) {
    const std::string stations = R"("blade_stations": [[0.03, 0.9, 1, 0.5, 0, 0, 0], [0.2, 1, 0.4, 0.3, 0, 0, 0],
        [0.985, 0.31, 0.21, 0.36, 0, 0.96, 0], [1, 0.09, 0.21, 0.37, 0, 1, 0]], "rotor_angle_deg": )";
    for (const char* angle : {"0", "30", "90"}) {
        FieldSite site({turbine("T", stations + angle)});
        VERIFY_NEAR(site.field().error().largest, 0.0, 0.08);
    }
}

TEST_CASE(theSolversAgreeOnOverlapsCrossingsAndAHill) {
    FieldSite pylon({object("lattice-tower", "Pylon", {}, R"("height": 30)")});
    VERIFY_NEAR(largestDifference(pylon), 0.0, 0.02);

    FieldSite overlapping({box("A", {}, {40, 20, 10}),
                           box("B", {15, 5, 0}, {20, 20, 16}, R"("rotation_deg": 20, "roof": "hip")"),
                           rod("Rod", {-10, 0, 10}, 4)});
    VERIFY_NEAR(largestDifference(overlapping), 0.0, 0.02);

    const ImportSite folder;
    folder.write("hill.asc", asciiGrid({}, 61, 61, 25, [](const Vec3& place) {
                     return 500 + 200 * std::exp(-squaredLength(place) / 9e4);
                 }));
    FieldSite hill(
        parseProject(projectText({terrain("hill.asc"), rod("Mast", up * 700, 60, 0.1)}), folder.project.folder));
    VERIFY_NEAR(largestDifference(hill), 0.0, 0.02);
    QVERIFY(hill.at(up * 762).potential > 1.5 * FieldSite({rod("Mast", {}, 60, 0.1)}).at(up * 62).potential);
}

TEST_CASE(getDpGivesTheSameOnTheSameMesh) {
    const SameMesh mesh({box("Hall", {}, {40, 20, 10})}, Accuracy::Draft, {{21, 11, 11}, {0, 0, 15}, {-30, 4, 3}});
    const Numbers ours = mesh.ours();
    const Numbers theirs = mesh.getDps();
    QCOMPARE(theirs.size(), 3U);
    for (std::size_t i = 0; i < ours.size(); ++i)
        VERIFY_NEAR(ours[i], theirs[i], 1e-4 * theirs[i]);
}

TEST_CASE(conductorsOnlyLowerThePotentialWhereverTheyStand) {
    const Vec3 utm{500'000, 4'400'000, 0};
    FieldSite here(hallWithRods());
    FieldSite there(hallWithRods(utm, 90));
    Dice dice(1);
    for (int i = 0; i < 20; ++i) {
        const Vec3 point = dice.within({{-40, -40, 15}, {40, 40, 40}});
        VERIFY_NEAR(there.at(utm + point).potential, here.at(point).potential, 0.003 * storm * point.z);
    }
    for (unsigned seed = 1; seed <= 4; ++seed) {
        Objects objects = randomSite(seed);
        FieldSite all(objects);
        objects.erase(objects.begin());
        FieldSite fewer(objects);
        QVERIFY(all.field().error().typical < 0.02);
        for (int i = 0; i < 30; ++i) {
            const Vec3 point = dice.within({{-50, -50, 1}, {50, 50, 40}});
            QVERIFY(all.at(point).potential < fewer.at(point).potential + 0.005 * storm * point.z);
            QVERIFY(fewer.at(point).potential < 1.002 * storm * point.z);
        }
    }
}

TEST_CASE(sourcesAddUpOnOneFactorisation) {
    FieldSite site(hallWithRods());
    const Vec3 probe{22, 20, 16};
    const ElectricField first = site.field();
    const double ofStorm = site.at(probe).potential;
    const double ofLeader = site.with("source", "leader").at(probe).potential;
    VERIFY_NEAR(site.with("source", "both").at(probe).potential, ofStorm + ofLeader, 1e-9 * ofLeader);
    QCOMPARE(&site.field().setup(), &first.setup());
}

TEST_CASE(anEditRepeatsOnlyWhatItChanges) {
    FieldSite site({rod("Mast", {}, 20, 0.05)}, {Accuracy::Draft});
    const auto solves = [&] {
        site.field();
        return std::pair(site.session.solves("csm setup"), site.session.solves("csm field"));
    };
    using Counts = decltype(solves());
    site.inception();
    QCOMPARE(solves(), Counts(1, 1));
    QCOMPARE(site.with("slice_position", 3.0).field().settings().slicePosition, 3.0);
    QCOMPARE(solves(), Counts(1, 1));
    site.with("source", "leader").with("leader_tip", Numbers{30, 0, 60});
    QCOMPARE(solves(), Counts(1, 2));
    site.with("blades", "wet");
    QCOMPARE(solves(), Counts(2, 3));
}

TEST_CASE(digitsDoNotDependOnThreads) {
    for (const auto& solver : solvers) {
        const auto potential = [&] {
            FieldSite site(hallWithRods(), {Accuracy::Draft});
            return site.with("solver", solver.first).at({22, 20, 16}).potential;
        };
        const double onAll = potential();
        const auto oneThread = limitThreads(1);
        QVERIFY(potential() == onAll);
    }
}

TEST_CASE(twoThreadsMayFactorAtOnce) {
    constexpr std::size_t size = 110;
    const auto solutionFor = [](double shift) {
        const auto fill = [&](double* matrix) {
            for (std::size_t i = 0; i < size * size; ++i)
                matrix[i] = (i % (size + 1) == 0 ? 1.0 * size : 0) + 1 / (shift + static_cast<double>(i % 17));
        };
        return DenseFactors(size, fill, Progress()).solve(Numbers(size, 1));
    };
    const auto countDifferent = [&](double shift, const Numbers& alone) {
        int different = 0;
        for (int i = 0; i < 10'000; ++i)
            different += solutionFor(shift) != alone ? 1 : 0;
        return different;
    };
    const std::array alone{solutionFor(1), solutionFor(2)};
    std::future<int> other = std::async(std::launch::async, countDifferent, 1, alone[0]);
    const int different = countDifferent(2, alone[1]);
    QCOMPARE(different + other.get(), 0);
}

TEST_CASE(equipotentialsLieAtTheirLevels) {
    FieldSite site({dome("Dome", {}, 10)});
    const Slice slice = sliceOf(site.field(), Progress());
    QVERIFY(slice.equipotentials.size() > 4);
    for (std::size_t i = 0; i < slice.equipotentials.size(); ++i)
        for (const Vec3& point : slice.equipotentials[i])
            VERIFY_NEAR(storm * point.z * (1 - std::pow(10 / length(point), 3)), slice.levels[i], 0.1 * slice.step);
}

TEST_CASE(whatCannotBeSolvedIsRefused) {
    for (const auto& solver : solvers) {
        QVERIFY_THROWS_EXCEPTION(TooLarge,
                                 FieldSite(hallWithRods(), {.fieldMemory = 1e5}).with("solver", solver.first).field());
        FieldSite site(hallWithRods());
        Progress stopped([&](double) { stopped.cancel(); });
        QVERIFY_THROWS_EXCEPTION(Cancelled, fieldOf(site.with("solver", solver.first).session, stopped));
    }
    VERIFY_REFUSED(FieldSite(Objects{}).field(), "nothing conducts");
    VERIFY_REFUSED(FieldSite(hallWithRods()).with("source", "leader").with("leader_tip", Numbers{0, 0, 12}).field(),
                   "within 5 m");
    Objects farm;
    for (int i = 0; i < 4; ++i)
        farm.push_back(
            object("turbine", "T" + std::to_string(i), east * (400 * i), R"("hub_height": 90, "rotor_diameter": 100)"));
    VERIFY_REFUSED(FieldSite(farm).with("solver", "fem").with("blades", "wet").field(), R"("T0" cannot be meshed)");
    QVERIFY_THROWS_EXCEPTION(Unconverged, checkedError({0.4, 1, 10}, "it"));
    QVERIFY_THROWS_EXCEPTION(Unconverged, checkedError({std::nan(""), 1, 10}, "it"));
}

} // namespace
} // namespace fulmen
