#include "core/analysis/analysis.h"
#include "core/cost/cost_study.h"
#include "core/io/files.h"
#include "core/io/overrides.h"
#include "core/io/table_formats.h"
#include "core/report/report.h"
#include "core/strikes/strike_picture.h"
#include "core/sweep/sweep.h"
#include "tests/support/checks.h"
#include "tests/support/scenes.h"

namespace fulmen {
namespace {

constexpr SessionOptions draft{Accuracy::Draft};

Project with(Project project, const Texts& assignments) {
    for (const std::string& assignment : assignments)
        applyOverride(project, assignment);
    project.check();
    return project;
}

Project costedTurbine() {
    return with(projectOf({turbine("T")}), {"cost.rate=model", "cost.years=200", "cost.waits=false"});
}

/// As JSON, or why it is refused.
std::string answerOf(const std::string& analysis, Session session) {
    try {
        return tableAsJson(analysisNamed(analysis).table(session, Progress()));
    } catch (const InputError& fault) {
        return fault.what();
    }
}

TEST_CASE(aCostSettingRecomputesNoStrikes) {
    Session session(costedTurbine(), draft);
    const double before = costOf(session, Progress())->years.whole.total();
    Session dearer = session.next(with(costedTurbine(), {"cost.price_index=2"}));
    VERIFY_NEAR(costOf(dearer, Progress())->years.whole.total(), 2 * before, 1e-6 * before);
    QCOMPARE(session.solves("cost"), 2U);
    for (const char* kept : {"scene", "turning flashes"})
        QCOMPARE(session.solves(kept), 1U);

    Session taller = session.next(with(costedTurbine(), {"T.hub_height=120"}));
    costOf(taller, Progress());
    QCOMPARE(session.solves("turning flashes"), 2U);
}

TEST_CASE(aSweepOfACostSettingSolvesTheStrikesOnceAndLeavesTheResultsAtHand) {
    Session session(with(costedTurbine(), {"sweep.of=cost", "sweep.vary=cost.price_index", "sweep.from=2", "sweep.to=4",
                                           "sweep.steps=3"}),
                    draft);
    const auto cost = costOf(session, Progress());
    QCOMPARE(sweepOf(session, Progress())->rows.size(), 3U);
    QCOMPARE(session.solves("cost"), 4U);
    QCOMPARE(session.solves("turning flashes"), 1U);
    QVERIFY(costOf(session, Progress()) == cost);
    QVERIFY(!session.next(with(session.project(), {"T.hub_height=120"})).isAtHand([](Session& later) {
        sweepOf(later, Progress());
    }));
}

TEST_CASE(draftsShareOneSolverAndArePassedOverOnceTheResultIsAtHand) {
    Session session(projectOf(hallWithRods()));
    std::vector<bool> drafts;
    const PictureSink note = [&](const std::shared_ptr<const Picture>& picture) { drafts.push_back(picture->isDraft); };
    strikeSource.refine(session, Progress(), note);
    strikeSource.refine(session, Progress(), note);
    QCOMPARE(drafts, std::vector({true, false, false}));
    QCOMPARE(session.solves("strike solver"), 1U);
    QCOMPARE(answerOf("strikes", session), answerOf("strikes", Session(projectOf(hallWithRods()))));
}

TEST_CASE(aCancelledRefinementLeavesNoWrongResult) {
    Session session(projectOf(hallWithRods()));
    bool hasDraft = false;
    Progress progress([&](double /*fraction*/) {
        if (hasDraft)
            progress.cancel();
    });
    QVERIFY_THROWS_EXCEPTION(Cancelled,
                             strikeSource.refine(session, progress, [&](const auto& /*picture*/) { hasDraft = true; }));
    QCOMPARE(answerOf("strikes", session), answerOf("strikes", Session(projectOf(hallWithRods()))));
}

TEST_CASE(aFileIsAnInputEvenWhileItIsMissing) {
    const std::string file = temporaryPath("roof.obj").toStdString();
    const Project project = projectOf({object("model", "Roof", {}, R"("file": ")" + file + '"')});
    Session failed(project, draft);
    VERIFY_REFUSED(strikesOf(failed, Progress()), "roof.obj");
    QVERIFY(failed.hasSame(*failed.inputs()));

    writeFileAtomically(file, "v 0 0 5\nv 9 0 5\nv 0 9 5\nf 1 2 3\n");
    QVERIFY(!failed.hasSame(*failed.inputs()));
    Session session = failed.next(project);
    const double low = strikesOf(session, Progress())->site.collectionArea;
    writeFileAtomically(file, "v 0 0 50\nv 9 0 50\nv 0 9 50\nf 1 2 3\n");
    QVERIFY(strikesOf(session, Progress())->site.collectionArea > 2 * low);
}

TEST_CASE(afterRandomEditsEachAnswerIsThatOfAFreshSession) {
    Project project = projectOf({rod("Mast", {}, 70, 0.2)});
    Session session(project, draft);
    Dice dice(15);
    Texts paths = numberPaths(project);
    std::erase_if(paths, [](const std::string& path) {
        return !path.starts_with("Mast.") && !path.starts_with("site.") && !path.starts_with("field.") &&
               !path.starts_with("incidence.");
    });
    std::ranges::generate_n(std::back_inserter(paths), 8, [&] { return paths[dice.below(paths.size())]; });
    for (const std::string& path : paths) {
        Project edited = project;
        try {
            NumberPath number(edited, path);
            number.set(dice.between(number.nearby().min, number.nearby().max));
            edited.check();
        } catch (const InputError&) {
            continue;
        }
        project = edited;
        session = session.next(project);
        const Session fresh(project, draft);
        for (const char* analysis : {"strikes", "zone", "field", "inception", "incidence"})
            QVERIFY2(answerOf(analysis, session) == answerOf(analysis, fresh), (analysis + (" after " + path)).c_str());
    }
    QVERIFY(session.solves("strikes") > 3 && session.solves("strikes") < paths.size() / 2);
}

TEST_CASE(aReportSolvesEachThingOnceAndASecondNothing) {
    Session session(with(projectOf(hallWithRods()), {"report.field_accuracy=draft", "incidence.in_report=true"}),
                    draft);
    const Report first = makeReport(session, "Hall", "", Progress());
    Session signedOff = session.next(with(session.project(), {"report.author=Design office"}));
    QCOMPARE(makeReport(signedOff, "Hall", "", Progress()).chapters.size(), first.chapters.size());
    QCOMPARE(signedOff.warnings(), session.warnings());
    for (const char* result : {"scene", "strike solver", "zone solver", "incidence", "csm setup", "csm field"})
        QCOMPARE(session.solves(result), 1U);
}

TEST_CASE(theRegistryHasNoNameTwiceAndNamesOnlyWhatIsThere) {
    Texts commands;
    Texts sections;
    const Texts figures = figureNames();
    std::ranges::transform(projectSections(), std::back_inserter(sections), &Section::key);
    for (const Analysis& analysis : analyses()) {
        commands.emplace_back(analysis.name);
        for (const FormPart& part : analysis.window ? analysis.window->form : std::vector<FormPart>())
            QCOMPARE(std::ranges::count(sections, part.section), 1);
        for (const Option& option : analysis.command().options)
            QVERIFY(option.savesFigure.empty() || std::ranges::count(figures, option.savesFigure) == 1);
    }
    for (const Map& map : maps()) {
        QVERIFY(*map.source->chartShows == '\0' || std::ranges::count(figures, map.source->chartShows) == 1);
        for (const std::string& section : map.source->sections)
            QCOMPARE(std::ranges::count(sections, section), 1);
    }
    for (const Texts& names : {commands, sections, figures})
        QCOMPARE(std::set(names.begin(), names.end()).size(), names.size());
}

} // namespace
} // namespace fulmen
