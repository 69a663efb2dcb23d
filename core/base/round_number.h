#pragma once

#include <cmath>
#include <initializer_list>
#include <utility>

namespace fulmen {

/// The nearest of 1, 2 and 5 times a power of ten to a positive value.
inline double roundNumberNear(double value) {
    const double power = std::pow(10.0, std::floor(std::log10(value)));
    for (const auto& [limit, digit] : {std::pair{1.42, 1}, {3.17, 2}, {7.08, 5}})
        if (value < limit * power)
            return digit * power;
    return 10 * power;
}

} // namespace fulmen
