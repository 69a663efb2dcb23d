#include "ui/editor/solve_controller.h"

#include "core/base/memory.h"
#include "core/fields/field_tables.h"
#include "ui/text/number_text.h"

// During a drag, edits come faster than drafts. A quick draft is left to finish, so that the map follows; it is shown
// as out of date. One that is overdue gives way to the bare geometry, and to the next edit.

namespace fulmen {
namespace {

constexpr std::chrono::milliseconds draftPatience{350};

} // namespace

/// The worker reads the members above `geometry`; the rest belong to the window's thread.
struct SolveController::Job {
    const std::shared_ptr<const Project> project;
    const Settings settings;
    const std::uint64_t revision;
    Progress progress;
    std::atomic<bool> superseded{false};
    std::shared_ptr<const Picture> geometry;
    bool hasDraft = false;
    bool isWorthFinishing = false;

    Job(std::shared_ptr<const Project> snapshot, const Settings& wanted, std::uint64_t request,
        Progress::Listener listener)
        : project(std::move(snapshot)), settings(wanted), revision(request), progress(std::move(listener)) {}
};

SolveController::SolveController(const Document& document, QObject* parent) : QObject(parent), document_(document) {
    draftTimer_.setSingleShot(true);
    connect(&draftTimer_, &QTimer::timeout, this, &SolveController::onDraftOverdue);
    connect(&document, &Document::wasReset, this, [this] {
        if (job_)
            job_->progress.cancel();
        requested_.reset();
        discard();
    });
    connect(&document, &Document::projectChanged, this, &SolveController::onProjectChanged);
}

SolveController::~SolveController() {
    if (job_)
        job_->progress.cancel();
}

void SolveController::setAccuracy(Accuracy accuracy) {
    if (std::exchange(settings_.accuracy, accuracy) == accuracy)
        return;
    request();
    emit inputsChanged();
}

void SolveController::setMapDistance(double partOfSize) {
    if (std::exchange(settings_.mapDistance, partOfSize) == partOfSize)
        return;
    request();
    emit inputsChanged();
}

void SolveController::setAnalysis(Analysis analysis) {
    if (std::exchange(settings_.analysis, analysis) != analysis)
        request();
}

void SolveController::setCompares(bool compares) {
    if (std::exchange(settings_.compares, compares) != compares && settings_.analysis == Analysis::Field)
        request();
}

void SolveController::setFieldMemory(double bytes) {
    if (std::exchange(settings_.fieldMemory, bytes) != bytes)
        restart();
}

/// The views and the report's details change no result.
void SolveController::onProjectChanged() {
    const Project& now = document_.project();
    if (!requested_ || now.objects != requested_->objects || now.site != requested_->site ||
        now.lightning != requested_->lightning || now.folder != requested_->folder) {
        restart();
    } else if (settings_.analysis == Analysis::Zone && now.protection != requested_->protection) {
        request();
    } else if (isOfField(settings_.analysis) && now.field != requested_->field) {
        const auto isSame = [&](const char* key) { return now.field.value(key) == requested_->field.value(key); };
        request(solverOf(now.field) == Solver::Fem && isSame("solver") && isSame("blades") && isSame("source"));
    }
}

void SolveController::restart() {
    ++settings_.geometry;
    request();
    emit inputsChanged();
}

void SolveController::request(bool letsJobFinish) {
    requested_ = document_.snapshot();
    comparison_.reset();
    ++revision_;
    state_ = State::Working;
    fault_.clear();
    if (!job_) {
        startJob();
    } else {
        job_->isWorthFinishing = letsJobFinish && (job_->isWorthFinishing || !job_->superseded);
        job_->superseded = true;
        if (job_->hasDraft || (!draftTimer_.isActive() && job_->geometry && !job_->isWorthFinishing))
            job_->progress.cancel();
    }
    emit stateChanged();
}

void SolveController::cancel() {
    if (state_ != State::Working)
        return;
    state_ = State::Cancelled;
    job_->progress.cancel();
    if (job_->geometry && !job_->hasDraft)
        showPicture(*job_, job_->geometry);
    emit stateChanged();
}

void SolveController::startJob() {
    const auto report = worker_.delivering([this](double fraction) { emit progressed(fraction); });
    job_ = std::make_shared<Job>(document_.snapshot(), settings_, revision_, report);
    draftTimer_.start(draftPatience);
    worker_.start([this, job = job_] {
        State outcome = State::Finished;
        QString fault;
        try {
            work(job);
        } catch (const Cancelled&) {
            outcome = State::Cancelled;
        } catch (const std::exception& error) {
            outcome = State::Failed;
            fault = QString::fromUtf8(error.what());
            if (dynamic_cast<const TooLarge*>(&error) != nullptr)
                post(job, [this, job, reason = sentence(error)] {
                    if (!job->superseded)
                        emit ranOutOfRoom(reason);
                });
        }
        worker_.deliver([=, this] { finishJob(outcome, fault); });
    });
}

/// Runs in the worker.
void SolveController::work(const std::shared_ptr<Job>& job) {
    const Progress& progress = job->progress;
    const Settings& settings = job->settings;
    if (!kept_ || kept_->geometry != settings.geometry || !isOfField(settings.analysis)) {
        kept_.reset();
        const auto scene = std::make_shared<const Scene>(buildScene(*job->project, files_, progress));
        kept_ = std::make_unique<Kept>(Kept{settings.geometry, std::make_shared<const SceneIndex>(scene),
                                            FieldStudy(scene, settings.fieldMemory)});
    }
    const std::shared_ptr<const SceneIndex> index = kept_->index;
    post(job, [this, job, geometry = geometryPicture(index, progress)] {
        job->geometry = geometry;
        if (!picture_ || !draftTimer_.isActive())
            onDraftOverdue();
    });
    if (isOfField(settings.analysis))
        return workOnField(job, *kept_);
    const bool showsZone = settings.analysis == Analysis::Zone;
    if (showsZone)
        workOnZone(job, index);
    if (showsZone && job->superseded)
        return;
    StrikeSolver solver(index->scene(), progress);
    for (const AccuracyTarget& target : accuracyTargets) {
        solver.refine(target.accuracy, progress);
        const auto result = std::make_shared<const StrikeResult>(strikeResult(solver));
        post(job, [this, job, result,
                   picture = showsZone ? nullptr : mapPicture(index, solver, settings.mapDistance, progress)] {
            job->hasDraft = true;
            if (picture)
                showPicture(*job, picture);
            showResult(*job, result);
            if (job->superseded)
                job->progress.cancel();
        });
        if (target.accuracy == settings.accuracy || job->superseded)
            return;
    }
}

void SolveController::workOnZone(const std::shared_ptr<Job>& job, const std::shared_ptr<const SceneIndex>& index) {
    const Scene rolled = withRollingSphere(index->scene());
    StrikeSolver solver(rolled, job->progress);
    const auto protection = std::make_shared<const Protection>(solver, job->project->protection, job->progress);
    for (const Accuracy accuracy : {Accuracy::Draft, Accuracy::Normal}) {
        postPicture(job, zonePicture(index, protection, solver, accuracy, job->progress));
        if (accuracy == job->settings.accuracy || job->superseded)
            return;
    }
}

void SolveController::workOnField(const std::shared_ptr<Job>& job, Kept& kept) {
    const Project& project = *job->project;
    const Settings& settings = job->settings;
    const auto show = [&](Accuracy accuracy, const Numbers& currentsKa) {
        postPicture(
            job, fieldPicture(kept.index, kept.study, project, settings.analysis, accuracy, job->progress, currentsKa));
    };
    if (settings.analysis == Analysis::Leaders) {
        show(settings.accuracy, {});
        if (!job->superseded)
            show(settings.accuracy, usualCurrents);
        return;
    }
    // A coarser mesh would take a good part of the time of the finer one.
    if (solverOf(project.field) == Solver::Csm && settings.accuracy != Accuracy::Draft &&
        !kept.study.isPrepared(project.field, settings.accuracy)) {
        try {
            show(Accuracy::Draft, {});
        } catch (const Unconverged&) {
            job->progress.throwIfCancelled(); // The accuracy that is wanted may well converge.
        }
        if (job->superseded)
            return;
    }
    show(settings.accuracy, {});
    if (settings.compares && settings.analysis == Analysis::Field && !job->superseded)
        compare(job, kept.study);
}

/// If the other solver fails, the picture still stands.
void SolveController::compare(const std::shared_ptr<Job>& job, FieldStudy& study) {
    auto comparison = std::make_shared<Comparison>();
    try {
        const auto [csm, fem] = study.bothFields(*job->project, job->settings.accuracy, job->progress);
        *comparison = comparisonTable(csm, fem, Progress(&job->progress));
    } catch (const std::runtime_error& fault) {
        job->progress.throwIfCancelled();
        *comparison = sentence(fault);
    }
    post(job, [this, job, comparison] {
        if (job->superseded)
            return;
        comparison_ = comparison;
        emit resultChanged();
    });
}

void SolveController::postPicture(const std::shared_ptr<Job>& job, std::shared_ptr<const Picture> picture) {
    post(job, [this, job, picture = std::move(picture)] {
        job->hasDraft = true;
        showPicture(*job, picture);
        emit stateChanged();
        if (job->superseded)
            job->progress.cancel();
    });
}

/// Hands something from the worker to the window's thread, unless the job has been stopped by then.
void SolveController::post(const std::shared_ptr<Job>& job, std::function<void()> delivery) {
    worker_.deliver([job, delivery = std::move(delivery)] {
        if (!job->progress.isCancelled())
            delivery();
    });
}

void SolveController::showPicture(const Job& job, std::shared_ptr<const Picture> picture) {
    picture_ = std::move(picture);
    pictureRevision_ = job.revision;
    emit pictureChanged();
}

void SolveController::showResult(const Job& job, std::shared_ptr<const StrikeResult> result) {
    result_ = std::move(result);
    resultRevision_ = job.revision;
    emit resultChanged();
    emit stateChanged();
}

void SolveController::onDraftOverdue() {
    if (!job_ || job_->hasDraft || job_->progress.isCancelled() || !job_->geometry)
        return;
    showPicture(*job_, job_->geometry);
    if (job_->superseded && !job_->isWorthFinishing)
        job_->progress.cancel();
}

void SolveController::finishJob(State state, const QString& fault) {
    const std::shared_ptr<Job> job = std::exchange(job_, nullptr);
    if (state_ != State::Working)
        return;
    if (job->revision != revision_)
        return startJob();
    state_ = state;
    fault_ = fault;
    if (state == State::Failed)
        discard();
    // The user needs the scene to mend what a field solver refuses.
    if (state == State::Failed && job->geometry && isOfField(job->settings.analysis))
        showPicture(*job, job->geometry);
    emit stateChanged();
}

void SolveController::discard() {
    picture_.reset();
    result_.reset();
    emit pictureChanged();
    emit resultChanged();
}

} // namespace fulmen
