#pragma once

#include "core/base/progress.h"

#include <QObject>
#include <condition_variable>
#include <deque>
#include <mutex>
#include <thread>

namespace fulmen {

/// A thread that does jobs in turn, and hands what they find to the thread that made it.
class Worker : private QObject {
public:
    using Action = std::function<void()>;

    Worker() = default;
    Worker(const Worker&) = delete;
    Worker& operator=(const Worker&) = delete;

    /// Waits for the jobs, so it is its owner's last member. What they have delivered and has not yet arrived is
    /// dropped.
    ~Worker() override;

    /// The job must not throw.
    void start(Action job);
    void waitForDone();

    /// For a job to call. Deliveries arrive in order, through the event loop.
    void deliver(Action delivery);
    Progress::Listener delivering(Progress::Listener listener);

private:
    void customEvent(QEvent* event) override;
    void work(const std::stop_token& stop);
    Action takeFirst(std::deque<Action>& actions);

    // Qt's own queues would do, but the thread sanitizer cannot see their locks.
    std::mutex mutex_;
    std::condition_variable_any changed_;
    std::deque<Action> jobs_;
    std::deque<Action> deliveries_;
    std::size_t unfinished_ = 0;
    std::jthread thread_;
};

} // namespace fulmen
