#pragma once

#include "core/geometry/vec3.h"

#include <array>
#include <cstdint>
#include <unordered_map>
#include <vector>

namespace fulmen {

/// Numbers points in the order they are added, and finds those near a place.
class PointGrid {
public:
    explicit PointGrid(double cellSize) : cellSize_(cellSize) {}

    std::uint32_t add(const Vec3& point) {
        const auto index = static_cast<std::uint32_t>(earlierInCell_.size());
        auto& last = lastInCell_.try_emplace(cellOf(point), none).first->second;
        earlierInCell_.push_back(last);
        last = index;
        return index;
    }

    /// Calls visit(index) for every point within `radius`, and for some beyond it.
    template <class Visit>
    void forEachNear(const Vec3& point, double radius, const Visit& visit) const {
        const Box box = Box{point, point}.grown(radius);
        const Cell low = cellOf(box.min);
        const Cell high = cellOf(box.max);
        for (std::int64_t x = low[0]; x <= high[0]; ++x)
            for (std::int64_t y = low[1]; y <= high[1]; ++y)
                for (std::int64_t z = low[2]; z <= high[2]; ++z)
                    if (const auto found = lastInCell_.find({x, y, z}); found != lastInCell_.end())
                        for (std::uint32_t i = found->second; i != none; i = earlierInCell_[i])
                            visit(i);
    }

private:
    using Cell = std::array<std::int64_t, 3>;
    static constexpr std::uint32_t none = ~0U;

    struct Hash {
        std::size_t operator()(const Cell& cell) const noexcept {
            std::size_t hash = 0;
            for (const std::int64_t index : cell)
                hash = (hash + static_cast<std::size_t>(index)) * 0x9E3779B97F4A7C15ULL;
            return hash;
        }
    };

    /// Round coordinates, which are the common ones, fall mid-cell.
    Cell cellOf(const Vec3& point) const {
        const auto index = [&](double value) { return static_cast<std::int64_t>(std::floor(value / cellSize_ + 0.5)); };
        return {index(point.x), index(point.y), index(point.z)};
    }

    double cellSize_;
    std::unordered_map<Cell, std::uint32_t, Hash> lastInCell_;
    std::vector<std::uint32_t> earlierInCell_;
};

} // namespace fulmen
