#pragma once

#include <cmath>

namespace fulmen {

/// A sum of terms, each with an error whose sign is not known.
struct Estimate {
    double value = 0;
    double errorSum = 0;
    double errorSquares = 0;

    void add(double term, double error) { *this += {term, error, error * error}; }

    Estimate& operator+=(const Estimate& other) {
        value += other.value;
        errorSum += other.errorSum;
        errorSquares += other.errorSquares;
        return *this;
    }

    /// Errors mostly cancel, but a part of them may all lean one way.
    double error() const { return 0.8 * std::sqrt(errorSquares) + 0.2 * errorSum; }
};

} // namespace fulmen
