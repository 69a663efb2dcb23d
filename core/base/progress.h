#pragma once

#include "core/base/error.h"

#include <atomic>
#include <functional>
#include <utility>

namespace fulmen {

struct Table;

/// The link between long work and whoever waits for it.
class Progress {
public:
    using Listener = std::function<void(double fraction)>;

    using RowsListener = std::function<void(const Table& soFar)>;

    Progress() = default;
    explicit Progress(Listener listener, RowsListener ofRows = {})
        : listener_(std::move(listener)), ofRows_(std::move(ofRows)) {}

    /// For one stage of longer work: it reports nothing, and is cancelled with the whole.
    explicit Progress(const Progress* whole) : whole_(whole) {}

    /// For a stage that takes the whole from one fraction to another.
    Progress(const Progress& whole, double from, double to)
        : listener_([&whole, from, to](double fraction) { whole.report(from + (to - from) * fraction); }),
          whole_(&whole) {}

    /// Safe from any thread, and from a signal handler.
    void cancel() { cancelled_.store(true); }
    bool isCancelled() const {
        return cancelled_.load(std::memory_order_relaxed) || (whole_ != nullptr && whole_->isCancelled());
    }

    void throwIfCancelled() const {
        if (isCancelled())
            throw Cancelled();
    }

    /// Called by one thread at a time.
    void report(double fraction) const {
        throwIfCancelled();
        if (listener_)
            listener_(fraction);
    }
    void report(std::size_t done, std::size_t all) const {
        report(static_cast<double>(done) / static_cast<double>(all));
    }

    /// The rows that long work has solved so far, and a headline that counts them. Called by one thread at a time.
    void show(const Table& soFar) const {
        if (ofRows_)
            ofRows_(soFar);
        else if (whole_ != nullptr)
            whole_->show(soFar);
    }

private:
    std::atomic<bool> cancelled_{false};
    Listener listener_;
    RowsListener ofRows_;
    const Progress* whole_ = nullptr;
};

} // namespace fulmen
