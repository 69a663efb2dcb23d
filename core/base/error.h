#pragma once

#include <stdexcept>
#include <string>

namespace fulmen {

/// A fault in what the user gave us. The message names the cause and, where there is one, the remedy.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Unwinds long work after Progress::cancel.
class Cancelled : public std::runtime_error {
public:
    Cancelled() : std::runtime_error("cancelled") {}
};

/// Runs `work`, and puts `place` (a file, an object, a key) before the message of any InputError.
template <class Work>
auto within(const std::string& place, const Work& work) {
    try {
        return work();
    } catch (const InputError& error) {
        throw InputError(place + ": " + error.what());
    }
}

} // namespace fulmen
