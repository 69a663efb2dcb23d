#pragma once

#include "core/strikes/probe.h"
#include "core/zones/suggest_rods.h"

namespace fulmen {

struct RodFoot {
    Vec3 place;
    const Body* host = nullptr; ///< Null for a mast on the ground.

    double radius() const { return host != nullptr ? 0.01 : 0.1; }
};

/// A rod, or two with a wire between their tips.
struct RodSite {
    RodFoot foot;
    std::optional<RodFoot> far{};
    double height = 0;

    bool isOnGround() const { return foot.host == nullptr; }
    std::vector<RodFoot> feet() const { return far ? std::vector{foot, *far} : std::vector{foot}; }
};

using RodLayout = std::vector<RodSite>;

/// Where a request lets rods stand, in the project's coordinates and to the millimetre. The sites have no height yet.
class RodSites {
public:
    /// `hosts` are the bodies on or around which they stand. The surface is that of the whole scene.
    RodSites(const Scene& scene, const Surface& surface, std::vector<std::size_t> hosts, const RodRequest& request);

    /// Each gives a few thousand at most, the lone rods first.
    RodLayout onRoofs() const;
    RodLayout onGround() const;

    /// Even grids from edge to edge, the fewest rods first. None unless one whole roof may be used.
    std::vector<RodLayout> regularGrids(std::size_t mostRods) const;

    /// Whether a wire along this axis keeps clear of every object and of the ground.
    bool isClear(const Polyline& wire) const;

private:
    std::optional<RodFoot> onRoof(const Vec3& place) const;
    std::optional<RodFoot> onOpenGround(const Vec3& place) const;
    bool isAllowed(const Vec3& place) const;
    void addGrid(const Body& host, const Numbers& alongX, const Numbers& alongY, RodLayout& sites) const;
    void addEdges(const Body& host, double spacing, RodLayout& sites) const;
    void addSpans(const Body& host, const Box& box, bool onGround, RodLayout& sites) const;

    const Scene& scene_;
    const Surface& surface_;
    std::vector<std::size_t> hosts_;
    std::vector<std::size_t> roofs_; ///< The hosts that take rods.
    RodPlaces places_;
    bool withWires_;
    double clearance_;
    double gap_;
    Polyline area_;
    WideTree noGoObjects_;
    WideTree noGoAreas_;
};

/// A contact on a structure that lightning can reach, in the project's coordinates.
struct Threat {
    Contact contact;
    double reach;
    double density = 0; ///< The part of its patch that it stands for.
    const Patch* patch = nullptr;
    std::optional<std::size_t> angleBody{}; ///< Its body, if the protective angle judges it.
    double radius = 0;                      ///< Of the sphere that must not touch it; 0 for an efficiency.
};

/// A few thousand that spheres larger than `leastReach` touch, spread evenly over the elements that count.
std::vector<Threat> sampleThreats(const ContactModel& model, const std::function<bool(const ElementPlace&)>& counts,
                                  double leastReach, Weighting weighting, const Progress& progress);

} // namespace fulmen
