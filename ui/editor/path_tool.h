#pragma once

#include "ui/editor/sketch_tool.h"

namespace fulmen {

/// Collects clicked points until Enter or a double click. A typed length, or a length and an angle from east, places
/// the next point exactly.
class PathTool : public SketchTool {
public:
    using SketchTool::SketchTool;

    void doubleClick(const Pointer& pointer) override;

protected:
    /// Called with at least one point.
    virtual void finish() = 0;

    /// Whether a click on the first point finishes the path.
    virtual bool closes() const { return false; }

    /// Later points lie level with the first.
    std::optional<Snap> track(const Snapper& snapper) override;
    void accept(const Numbers& typed) override;
    void enter(const Numbers& typed) override;
    bool takeBack(bool everything) override;
    QString dimensions() const override;
    void paintGuides(Annotations& annotations) const override;

    /// The points, and the pointer's place after them.
    Polyline withPointer() const;

    /// With `dimensions` coordinates each, relative to the origin.
    static Rows rowsOf(const Polyline& points, std::size_t dimensions, const Frame& frame = {});

    Polyline points_;
};

} // namespace fulmen
