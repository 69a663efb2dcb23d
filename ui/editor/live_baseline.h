#pragma once

#include "ui/editor/live_map.h"

namespace fulmen {

/// While a variant's strikes are shown, keeps those of the main design at hand to measure them against.
class LiveBaseline : public SessionWorker {
public:
    explicit LiveBaseline(const LiveMap& liveMap);
    ~LiveBaseline() override { stop(); }

    /// Null unless it is current, and for the main design itself.
    const StrikeResult* result() const { return state() == State::Finished ? result_.get() : nullptr; }

private:
    std::function<void(Job&)> prepareJob() override;
    void discard() override { result_.reset(); }

    std::shared_ptr<const StrikeResult> result_;
};

} // namespace fulmen
