#pragma once

#include "core/base/table.h"
#include "ui/editor/document_sessions.h"
#include "ui/editor/worker.h"

namespace fulmen {

/// Keeps one piece of work up to date with the document, in a thread of its own. It knows no analysis: the session
/// records what the work has read, and the work starts again when any of that changes.
class SessionWorker : public QObject {
    Q_OBJECT

public:
    enum class State { Working, Finished, Cancelled, Failed };

    /// Work starts once edits have rested that long.
    SessionWorker(DocumentSessions& sessions, std::chrono::milliseconds rest);

    DocumentSessions& sessions() const { return sessions_; }
    State state() const { return state_; }
    const QString& fault() const { return fault_; }

    void restart();
    virtual void cancel();

    /// Work that is not wanted waits, and is out of date meanwhile.
    void setWanted(bool isWanted);

signals:
    void stateChanged();
    void progressed(double fraction);

    /// The rows that the work on the document as it is now has solved.
    void solvedSoFar(const fulmen::Table& rows);

    /// The work was refused, since it would not fit in memory.
    void ranOutOfRoom(const QString& reason);

protected:
    /// One run of the work. Its session and `post` are for the worker's thread.
    struct Job {
        Job(Session snapshot, Progress::Listener report, Progress::RowsListener show, std::uint64_t number)
            : session(std::move(snapshot)), progress(std::move(report), std::move(show)), revision(number) {}

        Session session;
        Progress progress;
        const std::uint64_t revision;
        std::atomic<bool> isSuperseded{false};

        /// Hands something to the window's thread, unless the job has been stopped by then.
        std::function<void(Worker::Action)> post{};
    };

    /// Called in the window's thread as a job starts. What it returns runs in the worker's.
    virtual std::function<void(Job&)> prepareJob() = 0;

    /// After a failure, and for a new document.
    virtual void discard() = 0;

    /// Whether a job that is out of date should stop now. If not, call `stopSuperseded` later.
    virtual bool mayInterrupt() const { return true; }
    void stopSuperseded();

    /// For a destructor, since the job may be using what that ends.
    void stop();

    /// Counts the restarts. What a job delivers is current while this is the job's.
    std::uint64_t revision() const { return revision_; }

private:
    void check();
    void start();
    void finish(State state, const QString& fault, bool wasTooLarge);

    DocumentSessions& sessions_;
    State state_ = State::Finished;
    QString fault_;
    bool isWanted_ = true;
    std::uint64_t revision_ = 0;
    std::shared_ptr<Job> job_;
    std::shared_ptr<const Inputs> inputs_; ///< Of the latest revision; null until its job starts.
    QTimer rest_;
    Worker worker_;
};

} // namespace fulmen
