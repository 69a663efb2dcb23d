#pragma once

#include "core/zones/rod_separation.h"
#include "core/zones/verdicts.h"

namespace fulmen {

/// What the engine says of a layout.
struct RodTrial {
    bool passes = false;
    std::string finding;
    double shortfall = 0;          ///< For an efficiency or for years: the strikes that miss, over those that may.
    std::vector<Threat> lessons{}; ///< For a sphere or an angle: where it still fails.
};

/// The project of a request without the rods that are to be replaced, and the engine's word on layouts in it.
class RodTrials {
public:
    /// Throws InputError if no rod can meet the request.
    RodTrials(const Project& project, const RodRequest& request, FileSource& files, const Progress& progress);

    const Scene& scene() const { return scene_; }

    /// Nothing for an efficiency or for years.
    const std::optional<RollingSphere>& sphere() const { return sphere_; }
    std::string target() const;

    /// Whether the target is in years between failures.
    bool countsFailures() const { return years_ > 0; }

    /// Of the sphere that judges that body, or of its allowable current; 0 for an efficiency.
    double radiusFor(std::size_t body) const;

    /// The bodies on or around which rods may stand.
    std::vector<std::size_t> hosts() const;

    /// Whether it is structure that the request is about, and this method judges it.
    bool isJudgedBy(Method method, const ElementPlace& place) const;

    /// The wire of a site, with its rods lowered by the margin; empty if it has none.
    Polyline wireOf(const RodSite& site) const;

    const RodSeparation& separation() const { return separation_; }

    /// It passes only if it does both as it is and lowered by the margin.
    RodTrial run(const RodLayout& layout) const;

    RodSuggestion suggestion(const RodLayout& layout, const RodTrial& trial) const;

private:
    Texts removeReplacedRods(const RodRequest& request);
    RodSuggestion objectsOf(RodLayout layout, double lowering) const;
    double sagOf(const RodSite& site) const;
    Scene sceneWith(const RodLayout& layout, double lowering) const;
    RodTrial runLowered(const RodLayout& layout, double lowering) const;
    RodTrial runStation(Scene scene) const;
    RodTrial runSphere(const Scene& scene, const RollingSphere& sphere) const;
    std::vector<Threat> touchesIn(const StrikeSolver& solver) const;
    std::vector<Threat> bareSpotsIn(const Scene& scene, double radius) const;

    Project project_;
    FileSource& files_;
    const Progress& progress_;
    const std::optional<RollingSphere> sphere_;
    const double efficiency_;
    const double years_;
    const ProtectionSettings settings_;
    const bool usesMastFactor_;
    const double margin_;
    const double sagShare_;
    const Texts removed_;
    const Scene scene_;
    const OwnSpheres ownSpheres_;
    const std::vector<std::size_t> targets_;
    const RodSeparation separation_;
};

} // namespace fulmen
