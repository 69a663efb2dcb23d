#pragma once

#include "ui/editor/viewport.h"

namespace fulmen {

struct Snap {
    enum class Kind { Grid, Surface, Edge, Corner, Tip, Free, TracedEnd, TracedLine };

    Vec3 point;
    Kind kind = Kind::Grid;
    std::string object{}; ///< Empty for the grid.

    bool isOnFeature() const { return kind == Kind::Edge || kind == Kind::Corner || kind == Kind::Tip; }

    /// For example "Corner of Hall"; empty for the grid.
    QString label() const;
};

/// Turns the pointer into places and lengths. Holding Ctrl switches snapping off.
class Snapper {
public:
    /// It looks through the objects that are named in `ignored`.
    Snapper(const Viewport& viewport, const Pointer& pointer, std::set<std::string> ignored = {});

    /// A tip, corner or edge near the pointer, or else the surface or the ground under it.
    std::optional<Snap> inSpace() const;

    /// On the ground: below a tip, corner or edge, or else on the grid.
    std::optional<Snap> onGround() const;

    /// On a level plane: above or below a tip, corner or edge, or else on the grid.
    std::optional<Snap> onLevel(double z) const;

    /// Where the pointer meets a level plane, with no snapping.
    std::optional<Vec3> rawOnLevel(double z) const;

    /// How far the pointer has risen along the vertical through a point, since it was at `start`; not yet rounded.
    double riseSince(const QPointF& start, const Vec3& through) const;

    /// To a round step that suits the zoom near the point.
    double rounded(double length, const Vec3& near) const;
    double roundedAngle(double angleDeg) const;

    Snapper movedTo(const Pointer& pointer) const { return {viewport_, pointer, ignored_}; }

    Ground ground() const { return viewport_.ground(); }

    /// That of the picture in the view; null before there is one.
    const Scene* scene() const { return viewport_.picture() != nullptr ? &viewport_.picture()->scene() : nullptr; }
    const Pointer& pointer() const { return pointer_; }
    const Camera& camera() const { return viewport_.camera(); }

private:
    std::optional<Snap> feature() const;
    std::optional<Snap> onObjects() const;

    /// The end or the line of a DXF that is near the pointer, on whatever lies under it.
    std::optional<Snap> onUnderlays() const;
    Snap landed(Snap snap) const;

    bool isCovered(const Vec3& point) const;
    void offer(Snap candidate, std::optional<Snap>& best, double& bestPixels) const;
    void offerEdge(const Vec3& from, const Vec3& to, const std::string& object, std::optional<Snap>& best,
                   double& bestPixels) const;
    std::optional<Snap> bareGround() const;
    Snap onGrid(const Vec3& point) const;

    const Viewport& viewport_;
    Pointer pointer_;
    std::set<std::string> ignored_;
    Sight sight_;
    bool isFree_;
};

/// Marks the place, in a shape that tells its kind.
void paintSnap(Annotations& annotations, const Snap& snap);

} // namespace fulmen
