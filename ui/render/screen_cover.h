#pragma once

#include "ui/render/camera.h"

#include <QRectF>

namespace fulmen {

/// Which objects are seen in which part of a view, for labels to keep off. It looks only where it is asked.
class ScreenCover {
public:
    /// Both must outlive it.
    ScreenCover(const SceneIndex& index, const Camera& camera) : index_(index), camera_(camera) {}

    /// Whether one of those bodies is seen in or next to the rectangle; without a list, whether any is.
    bool meets(const QRectF& rectangle, const std::vector<std::size_t>* bodies = nullptr);

    /// Those that a place is on or in.
    std::vector<std::size_t> bodiesAt(const Vec3& place) const;

private:
    struct Cell {
        bool isSurveyed = false;
        std::vector<std::size_t> bodies{};
    };

    Cell& cellAt(int column, int row);
    void traceThinParts();
    void trace(const Vec3& from, const Vec3& to, std::size_t body);
    void survey(int column, int row);

    const SceneIndex& index_;
    const Camera& camera_;
    int columns_ = 0;
    int rows_ = 0;
    std::vector<Cell> cells_;
};

} // namespace fulmen
