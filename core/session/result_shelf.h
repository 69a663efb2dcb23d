#pragma once

#include "core/session/inputs.h"

namespace fulmen {

/// Results by name, each with what it read. Safe from any thread.
class ResultShelf {
public:
    struct Entry {
        std::string name;
        std::shared_ptr<const void> result;
        Reads reads;
        std::string design; ///< The one that asked for it. Any may use it, but the others' edits do not remove it.
    };
    using Entries = std::vector<std::shared_ptr<const Entry>>;

    /// A copy, so that checking the entries and freeing their results holds no lock.
    Entries entries() const {
        const std::scoped_lock lock(mutex_);
        return entries_;
    }

    void add(Entry entry) {
        const std::scoped_lock lock(mutex_);
        entries_.push_back(std::make_shared<const Entry>(std::move(entry)));
    }

    void removeIf(const std::function<bool(const Entry&)>& goes) {
        for (const std::shared_ptr<const Entry>& entry : entries())
            if (goes(*entry)) {
                const std::scoped_lock lock(mutex_);
                std::erase(entries_, entry);
            }
    }

private:
    mutable std::mutex mutex_;
    Entries entries_;
};

} // namespace fulmen
