#include "ui/studies/study_worker.h"

#include "ui/studies/study_kinds.h"
#include "ui/text/number_text.h"

namespace fulmen {
namespace {

/// So that a drag starts one study, at its end.
constexpr std::chrono::milliseconds restBeforeWork{250};

constexpr std::chrono::milliseconds pollInterval{1000};

} // namespace

StudyWorker::StudyWorker(const Document& document, SolveController& solver, Study study)
    : document_(document), solver_(solver), study_(study), requested_(document.snapshot()) {
    pause_.setSingleShot(true);
    connect(&pause_, &QTimer::timeout, this, &StudyWorker::start);
    connect(&poll_, &QTimer::timeout, this, [this] {
        if (stamps_ != stampsOfFiles())
            restart();
    });
    if (kindOf(study).needs != nullptr)
        connect(&solver, &SolveController::inputsChanged, this, &StudyWorker::restart);
    connect(&document, &Document::projectChanged, this, [this] {
        if (hasOwnChanges())
            restart();
    });
    connect(&document, &Document::wasReset, this, [this] {
        result_.reset();
        restart();
        emit resultChanged();
    });
}

StudyWorker::~StudyWorker() {
    if (progress_)
        progress_->cancel();
}

bool StudyWorker::hasOwnChanges() const {
    const Project& now = document_.project();
    const auto differs = [&](const auto& section) { return now.*section.values != (*requested_).*section.values; };
    if (now.folder != requested_->folder || std::ranges::any_of(kindOf(study_).settings, differs))
        return true;
    if (study_ == Study::Sweep)
        return std::ranges::any_of(projectSections, differs);
    const bool usesIncidence = study_ == Study::Incidence || study_ == Study::Rotor || study_ == Study::Cost;
    return usesIncidence &&
           (now.incidence != requested_->incidence || now.field.text("blades") != requested_->field.text("blades"));
}

StudyWorker::Stamps StudyWorker::stampsOfFiles() const {
    const Project& project = document_.project();
    const auto stampOf = [&](const Values& section, bool isRead) {
        const std::string file = section.text("file");
        return isRead && !file.empty() ? FileLibrary::stampOf(project.folder / file) : FileLibrary::Stamp();
    };
    return {stampOf(project.strokes, study_ == Study::Strokes),
            stampOf(project.weather, study_ == Study::Weather || study_ == Study::Cost || study_ == Study::Sweep)};
}

void StudyWorker::setWanted(bool isWanted) {
    isWanted ? poll_.start(pollInterval) : poll_.stop();
    if (std::exchange(isWanted_, isWanted) != isWanted && (state_ != State::Finished || stamps_ != stampsOfFiles()))
        restart();
}

void StudyWorker::restart() {
    if (progress_)
        progress_->cancel();
    requested_ = document_.snapshot();
    stamps_ = stampsOfFiles();
    state_ = State::Working;
    isWanted_ ? pause_.start(restBeforeWork) : pause_.stop();
    emit stateChanged();
}

void StudyWorker::cancel() {
    if (progress_)
        progress_->cancel();
    pause_.stop();
    state_ = State::Cancelled;
    emit stateChanged();
}

void StudyWorker::start() {
    progress_ = std::make_shared<Progress>(worker_.delivering([this](double fraction) { emit progressed(fraction); }));
    auto result =
        std::make_shared<Result>(Result{{document_.project(), document_.title().toStdString(), solver_.files(),
                                         solver_.accuracy(), solver_.mapDistance(), solver_.fieldMemory()},
                                        {}});
    if (solver_.isResultCurrent())
        result->studio.offerStrikes(solver_.result());
    worker_.start([this, result, progress = progress_] {
        QString fault;
        try {
            progress->throwIfCancelled();
            result->exhibition = exhibitionOf(result->studio, study_, *progress);
        } catch (const std::exception& error) {
            fault = sentence(error);
        }
        worker_.deliver([=, this] {
            if (!progress->isCancelled())
                finish(fault.isEmpty() ? result : nullptr, fault);
        });
    });
}

void StudyWorker::finish(std::shared_ptr<const Result> result, const QString& fault) {
    result_ = std::move(result);
    state_ = result_ ? State::Finished : State::Failed;
    fault_ = fault;
    emit resultChanged();
    emit stateChanged();
}

} // namespace fulmen
