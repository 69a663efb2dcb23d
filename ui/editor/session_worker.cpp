#include "ui/editor/session_worker.h"

#include "core/base/memory.h"
#include "ui/text/number_text.h"

namespace fulmen {

SessionWorker::SessionWorker(DocumentSessions& sessions, std::chrono::milliseconds rest) : sessions_(sessions) {
    rest_.setSingleShot(true);
    rest_.setInterval(rest);
    connect(&rest_, &QTimer::timeout, this, &SessionWorker::start);
    // Cancelled work has not read all that it depends on.
    connect(&sessions, &DocumentSessions::changed, this, [this] { state_ == State::Cancelled ? restart() : check(); });
    connect(&sessions, &DocumentSessions::polled, this, [this] {
        if (isWanted_)
            check();
    });
    connect(&sessions, &DocumentSessions::emptied, this, [this](bool isNewDocument) {
        if (job_ && isNewDocument)
            job_->progress.cancel();
        restart();
        if (isNewDocument)
            discard();
    });
}

void SessionWorker::stop() {
    if (job_)
        job_->progress.cancel();
    worker_.waitForDone();
}

void SessionWorker::check() {
    if (inputs_ && !sessions_.current().hasSame(*inputs_))
        restart();
}

void SessionWorker::restart() {
    ++revision_;
    inputs_.reset();
    state_ = State::Working;
    fault_.clear();
    if (job_)
        job_->isSuperseded = true;
    if (mayInterrupt())
        stopSuperseded();
    rest_.interval() > 0 ? rest_.start() : start();
    emit stateChanged();
}

void SessionWorker::stopSuperseded() {
    if (job_ && job_->isSuperseded)
        job_->progress.cancel();
}

void SessionWorker::cancel() {
    if (state_ != State::Working)
        return;
    state_ = State::Cancelled;
    if (job_)
        job_->progress.cancel();
    emit stateChanged();
}

void SessionWorker::setWanted(bool isWanted) {
    const bool hasResult = state_ == State::Finished && inputs_;
    if (std::exchange(isWanted_, isWanted) != isWanted)
        hasResult ? check() : restart();
}

void SessionWorker::start() {
    if (job_ || !isWanted_ || state_ != State::Working || rest_.isActive())
        return;
    const auto report = worker_.delivering([this](double fraction) { emit progressed(fraction); });
    const auto showRows = [this, revision = revision_](const Table& rows) {
        worker_.deliver([this, revision, rows] {
            if (revision == revision_ && state_ == State::Working)
                emit solvedSoFar(rows);
        });
    };
    job_ = std::make_shared<Job>(sessions_.current(), report, showRows, revision_);
    inputs_ = job_->session.inputs();
    // The job is finished by a later delivery, so it is still `job_` when these arrive.
    job_->post = [this](Worker::Action show) {
        worker_.deliver([this, show = std::move(show)] {
            if (job_->progress.isCancelled())
                return;
            // The job may by now have read something that was edited while it ran.
            check();
            show();
        });
    };
    worker_.start([this, job = job_, work = prepareJob()] {
        State outcome = State::Finished;
        QString fault;
        bool wasTooLarge = false;
        try {
            job->session.forgetOutdated();
            work(*job);
        } catch (const Cancelled&) {
            outcome = State::Cancelled;
        } catch (const std::exception& error) {
            outcome = State::Failed;
            fault = QString::fromUtf8(error.what());
            wasTooLarge = dynamic_cast<const TooLarge*>(&error) != nullptr;
        }
        worker_.deliver([=, this] { finish(outcome, fault, wasTooLarge); });
    });
}

void SessionWorker::finish(State state, const QString& fault, bool wasTooLarge) {
    check();
    const std::uint64_t finished = std::exchange(job_, nullptr)->revision;
    if (state_ != State::Working)
        return;
    if (finished != revision_)
        return start();
    state_ = state;
    fault_ = fault;
    if (state == State::Failed)
        discard();
    emit stateChanged();
    if (wasTooLarge)
        emit ranOutOfRoom(sentence(fault));
}

} // namespace fulmen
