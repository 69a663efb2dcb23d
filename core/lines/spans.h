#pragma once

#include "core/base/accuracy.h"
#include "core/scene/scene.h"

namespace fulmen {

class Session;

/// The vertical leaders that end on one span in a year, by the 3-D model.
struct SpanExposure {
    double flashes = 0; ///< To its conductors, and to its part of the towers.
    Rows ladder{};      ///< For each phase, the strokes above each of a ladder of currents.

    double strokesAbove(std::size_t phase, double currentKa) const;
    double strokesAbove(double currentKa) const;
};

/// A span where it stands, and the same alone on level ground.
struct SpanSite {
    SpanExposure actual;
    SpanExposure level;
    bool isLevelAndOpen = true;

    /// What the terrain and the neighbours make of the cross-section's strokes above that current. A gain is added to
    /// them, and a loss lowers them in proportion.
    double onSite(double ofSection, std::size_t phase, double currentKa) const;

    double flashFactor() const { return level.flashes > 0 ? actual.flashes / level.flashes : 1; }
};

using SpanSites = std::shared_ptr<const std::vector<SpanSite>>;

/// Each span is solved among what stands near it, so the time grows as their number, and `progress` is shown them as
/// they are solved. A change to a footing or an arrester leaves them at hand.
SpanSites spanSitesOf(Session& session, const std::string& line, const Progress& progress);

} // namespace fulmen
