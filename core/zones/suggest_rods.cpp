#include "core/zones/suggest_rods.h"

#include "core/base/parallel.h"
#include "core/scene/display_mesh.h"
#include "core/scene/edits.h"
#include "core/session/session.h"
#include "core/zones/angle_method.h"
#include "core/zones/rod_trials.h"
#include "core/zones/site_search.h"

#include <fmt/format.h>

// A rod only shortens the reach of a contact, so sampled contacts say quickly what any set of rods leaves. The engine
// then tries each promising set, and what it finds corrects the samples.

namespace fulmen {
namespace {

constexpr std::size_t mostRods = 200;
constexpr std::size_t mostTrials = 150;
constexpr std::size_t mostSingleLowerings = 40;

/// For one number of rods, and in all, as SiteSearch counts it. A second takes about 4e9.
constexpr double workForOneCount = 6e9;
constexpr double workInAll = 30e9;

constexpr double heightStep = 0.1;
constexpr double shortestRod = 0.2;
constexpr double suggestedWireRadius = 0.005;

/// The heights that a rod may have, the lowest first.
Numbers heightsUpTo(double greatest, const RodRequest& request) {
    Numbers heights = request.stock;
    for (int step = 1; request.stock.empty() && step * heightStep < greatest - heightStep / 2; ++step)
        heights.push_back(tidy(step * heightStep));
    if (request.stock.empty())
        heights.push_back(greatest);
    std::erase_if(heights,
                  [&](double height) { return height > greatest || height < request.margin + shortestRod - 1e-9; });
    std::ranges::sort(heights);
    if (heights.empty())
        throw InputError(fmt::format("no height of at most {} m is {}above the margin. Allow taller rods.", greatest,
                                     request.stock.empty() ? "" : "in stock and "));
    return heights;
}

/// A site as the samples see it, lowered by the margin.
struct Obstacle {
    std::vector<Primitive> pieces;
    std::vector<Terminal> terminals;
};

class Planner {
public:
    Planner(const RodTrials& trials, const RodRequest& request, bool withMasts, const Progress& progress)
        : trials_(trials), scene_(trials.scene()), sphere_(trials.sphere()), request_(request), progress_(progress),
          quiet_(&progress), model_(scene_, quiet_, availableInstructions()),
          sites_(scene_, model_.surface, trials.hosts(), request), candidates_(candidates(withMasts)),
          obstacles_(obstaclesOf(candidates_)), search_(candidates_.size(), sphere_.has_value()) {}

    bool hasCandidates() const { return !candidates_.empty(); }

    /// `bare` is the trial with nothing added.
    std::optional<RodSuggestion> plan(const RodTrial& bare) {
        if (candidates_.empty())
            return std::nullopt;
        addFirstThreats();
        learn(bare, search_.remainder());
        tryGrids();
        searchFreely();
        if (best_.empty())
            return std::nullopt;
        for (const bool onGround : {true, false})
            lowerAll(onGround);
        if (!request_.stock.empty())
            lowerEach();
        return trials_.suggestion(best_, passed_);
    }

private:
    static double thresholdOf(double radius) { return std::max(0.0, radius - 2 * Verdict::touchTolerance); }

    Numbers heightsOf(bool onGround) const {
        return heightsUpTo(onGround && request_.places == RodPlaces::Both ? request_.mastHeight : request_.height,
                           request_);
    }

    RodLayout atFullHeight(RodLayout layout) const {
        const double height = layout.empty() ? 0 : heightsOf(layout.front().isOnGround()).back();
        for (RodSite& site : layout)
            site.height = height;
        std::erase_if(layout, [&](const RodSite& site) {
            progress_.throwIfCancelled();
            const Polyline wire = trials_.wireOf(site);
            return !sites_.isClear(wire) || !trials_.separation().allows(site, wire);
        });
        return layout;
    }

    RodLayout candidates(bool withMasts) const {
        RodLayout all = request_.places != RodPlaces::Ground ? atFullHeight(sites_.onRoofs()) : RodLayout{};
        if (withMasts)
            extend(all, atFullHeight(sites_.onGround()));
        return all;
    }

    std::vector<Obstacle> obstaclesOf(const RodLayout& layout) const {
        return mapped(layout, [&](const RodSite& site) {
            Obstacle obstacle;
            for (const RodFoot& foot : site.feet()) {
                const Vec3 top = foot.place + up * (site.height - request_.margin - foot.radius());
                obstacle.pieces.push_back(
                    Primitive::capsule(foot.place, top, foot.radius() + scene_.mastGain * scene_.judgingRadius));
                obstacle.terminals.push_back(terminalOn(scene_, foot.host, foot.place.z, {top, top, foot.radius()}));
            }
            const Polyline wire = trials_.wireOf(site);
            Terminal piece = terminalOn(scene_, site.far && site.far->host == site.foot.host ? site.foot.host : nullptr,
                                        site.foot.place.z, {});
            for (std::size_t i = 1; i < wire.size(); ++i) {
                obstacle.pieces.push_back(Primitive::capsule(wire[i - 1], wire[i], suggestedWireRadius));
                piece.axis = {wire[i - 1], wire[i], suggestedWireRadius};
                obstacle.terminals.push_back(piece);
            }
            return obstacle;
        });
    }

    /// Those on the bodies that a sphere of this radius judges.
    void addThreatsBy(double radius) {
        const auto counts = [&](const ElementPlace& place) {
            const Element& element = scene_.bodies[place.body].shape.elements[place.element];
            return trials_.radiusFor(place.body) == radius &&
                   (sphere_                    ? trials_.isJudgedBy(Method::Sphere, place)
                    : trials_.countsFailures() ? element.isLive
                                               : element.role == Role::Structure);
        };
        std::vector<Threat> threats =
            sampleThreats(model_, counts, radius > 0 ? thresholdOf(radius) : model_.moments.negligibleRadius(),
                          trials_.countsFailures() ? Vertical : AllRound, quiet_);
        for (Threat& threat : threats)
            threat.radius = radius;
        addThreats(threats);
    }

    void addFirstThreats() {
        const Numbers radii =
            mapped(model_.surface.elements, [&](const ElementPlace& place) { return trials_.radiusFor(place.body); });
        for (const double radius : std::set(radii.begin(), radii.end()))
            addThreatsBy(radius);
        const std::vector<Terminal> terminals = terminalsOf(scene_);
        for (const ElementPlace& place : model_.surface.elements)
            if (sphere_ && trials_.isJudgedBy(Method::Angle, place))
                addBareSpots(
                    place,
                    covers_.try_emplace(place.body, scene_, scene_.bodies[place.body], terminals, sphere_->radius)
                        .first->second);
    }

    void addBareSpots(const ElementPlace& place, const AngleCover& cover) {
        constexpr std::size_t mostSpots = 300;
        const Body& body = scene_.bodies[place.body];
        Polyline spots = subdivided(body.shape.elements[place.element].mesh, length(body.bounds.size()) / 12).vertices;
        std::erase_if(spots, [&](const Vec3& spot) { return cover.covers(spot); });
        std::vector<Threat> threats;
        for (std::size_t i = 0; i < spots.size(); i += 1 + spots.size() / mostSpots)
            threats.push_back({.contact = {spots[i], up},
                               .reach = infinity,
                               .angleBody = place.body,
                               .radius = trials_.radiusFor(place.body)});
        addThreats(threats);
    }

    RodTrial trial(const RodLayout& layout) {
        ++trialCount_;
        progress_.report(0.95 * std::min(1.0, std::max(1 - work_ / workInAll,
                                                       static_cast<double>(trialCount_) / (mostTrials + 20))));
        return trials_.run(layout);
    }

    float partLeft(const Threat& threat, double reach) const {
        if (sphere_)
            return reach >= thresholdOf(threat.radius) ? 1 : 0;
        const double harmless = threat.radius > 0 ? model_.exposure(*threat.patch, std::min(reach, threat.radius)) : 0;
        return static_cast<float>(threat.density * (model_.exposure(*threat.patch, reach) - harmless));
    }

    double reachPast(const Threat& threat, const Obstacle& obstacle, double limit) const {
        if (threat.angleBody) {
            const AngleCover& cover = covers_.at(*threat.angleBody);
            const auto covers = [&](const Terminal& terminal) {
                return cover.isCoveredBy(terminal, threat.contact.point);
            };
            return std::ranges::any_of(obstacle.terminals, covers) ? 0 : limit;
        }
        for (const Primitive& piece : obstacle.pieces) {
            limit = sphereReach(threat.contact, piece, limit);
            if (trials_.countsFailures())
                limit = std::min(limit, shaftTouch(threat.contact, piece).reach);
        }
        return limit;
    }

    void addThreats(const std::vector<Threat>& threats) {
        std::vector<SiteSearch::Row> rows(threats.size(), SiteSearch::Row(candidates_.size()));
        forEachBatch(threats.size(), 16, quiet_, [&](std::size_t first, std::size_t last) {
            for (std::size_t i = first; i < last; ++i)
                std::ranges::transform(obstacles_, rows[i].begin(), [&](const Obstacle& obstacle) {
                    return partLeft(threats[i], reachPast(threats[i], obstacle, threats[i].reach));
                });
        });
        for (std::size_t i = 0; i < threats.size(); ++i)
            search_.addThreat(partLeft(threats_.emplace_back(threats[i]), threats[i].reach), std::move(rows[i]));
    }

    /// `remainder` is what the samples said of the same rods.
    void learn(const RodTrial& outcome, double remainder) {
        addThreats(outcome.lessons);
        if (!sphere_)
            allowed_ = outcome.shortfall > 0 ? remainder / outcome.shortfall * (outcome.passes ? 1 : 0.998)
                                             : std::max(allowed_, remainder);
    }

    double remainderWith(const RodLayout& layout) const {
        const std::vector<Obstacle> obstacles = obstaclesOf(layout);
        double sum = 0;
        for (const Threat& threat : threats_) {
            double reach = threat.reach;
            for (auto obstacle = obstacles.begin(); obstacle != obstacles.end() && reach >= thresholdOf(threat.radius);
                 ++obstacle)
                reach = reachPast(threat, *obstacle, reach);
            sum += partLeft(threat, reach);
            if (sphere_ && sum > 0)
                break;
        }
        return sum;
    }

    /// Tries the layout, learns from that, and keeps it if it passes.
    bool adopts(const RodLayout& layout, double remainder) {
        RodTrial outcome = trial(layout);
        learn(outcome, remainder);
        if (!outcome.passes)
            return false;
        best_ = layout;
        passed_ = std::move(outcome);
        return true;
    }

    void tryGrids() {
        constexpr double benefitOfDoubt = 1.5;
        const std::size_t trialsBefore = trialCount_;
        for (const RodLayout& places : sites_.regularGrids(mostRods)) {
            progress_.throwIfCancelled();
            const RodLayout grid = atFullHeight(places);
            const double remainder = remainderWith(grid);
            // Rods draw strikes of their own, and the first trial shows how many.
            const bool calibrates = !sphere_ && trialCount_ == trialsBefore && grid.size() >= 4;
            if ((remainder <= benefitOfDoubt * allowed_ || calibrates) && adopts(grid, remainder))
                return;
        }
    }

    /// Adds rods until a set passes, and then takes them away for as long as the rest can be made to.
    void searchFreely() {
        if (sphere_ && search_.leastRemainder() > 0)
            return;
        const auto most = [&] { return best_.empty() ? mostRods : best_.size() - 1; };
        while (search_.remainder() > allowed_ && search_.chosen().size() < most() && search_.addBestSite())
            progress_.throwIfCancelled();
        for (double work = workForOneCount; trialCount_ < mostTrials && most() > 0;) {
            // Until there is an answer at all, another rod is cheaper than a long search.
            work = std::min({work, work_, best_.empty() ? workForOneCount / 30 : work});
            const double before = work;
            const bool promises = search_.rearrange(allowed_, work, progress_);
            work_ -= before - work;
            const RodLayout layout = mapped(search_.chosen(), [&](std::size_t site) { return candidates_[site]; });
            // The samples cannot see that rods raise the efficiency by their own strikes.
            if (promises || (!sphere_ && search_.remainder() < 1.5 * allowed_)) {
                const bool passes = adopts(layout, search_.remainder());
                if (passes) {
                    search_.removeLeastUseful();
                    work = workForOneCount;
                }
                // The samples cannot lead on from a failure that they do not see.
                if (passes || (promises && (sphere_ || search_.remainder() > 0)))
                    continue;
            }
            if (layout.size() >= most() || !search_.addBestSite())
                return;
            work = workForOneCount;
        }
    }

    bool adoptsLower(const RodLayout& layout) {
        const auto isClear = [&](const RodSite& site) { return sites_.isClear(trials_.wireOf(site)); };
        if (!std::ranges::all_of(layout, isClear) || (sphere_ && remainderWith(layout) > 0))
            return false;
        RodTrial outcome = trial(layout);
        if (!outcome.passes)
            return false;
        best_ = layout;
        passed_ = std::move(outcome);
        return true;
    }

    /// Lowers all masts, or all rods, together as far as they still pass.
    void lowerAll(bool onGround) {
        if (!isAmong(onGround, best_, &RodSite::isOnGround))
            return;
        const Numbers heights = heightsOf(onGround);
        for (std::size_t lowest = 0, passing = heights.size() - 1; lowest < passing;) {
            const std::size_t middle = (lowest + passing) / 2;
            RodLayout lower = best_;
            for (RodSite& site : lower)
                site.height = site.isOnGround() == onGround ? heights[middle] : site.height;
            if (adoptsLower(lower))
                passing = middle;
            else
                lowest = middle + 1;
        }
    }

    /// A step between stock heights is wide, so some rods may do with less than the rest.
    void lowerEach() {
        const std::size_t lastTrial = trialCount_ + mostSingleLowerings;
        for (std::size_t i = 0; i < best_.size(); ++i) {
            const Numbers heights = heightsOf(best_[i].isOnGround());
            RodLayout lower = best_;
            for (std::size_t step = positionIn(heights, best_[i].height); step > 0 && trialCount_ < lastTrial; --step) {
                lower[i].height = heights[step - 1];
                if (!adoptsLower(lower))
                    break;
            }
        }
    }

    const RodTrials& trials_;
    const Scene& scene_;
    const std::optional<RollingSphere> sphere_;
    const RodRequest& request_;
    const Progress& progress_;
    const Progress quiet_;
    const ContactModel model_;
    const RodSites sites_;
    const RodLayout candidates_;
    const std::vector<Obstacle> obstacles_;
    SiteSearch search_;
    std::map<std::size_t, AngleCover> covers_; ///< By body.
    std::vector<Threat> threats_;
    double allowed_ = 0;
    double work_ = workInAll;
    std::size_t trialCount_ = 0;
    RodLayout best_;
    RodTrial passed_; ///< That of the best.
};

} // namespace

RodSuggestion suggestRods(const Project& project, const RodRequest& request, FileSource& files,
                          const Progress& progress) {
    const Progress quiet(&progress);
    const RodTrials trials(project, request, files, quiet);
    const RodTrial bare = trials.run({});
    if (bare.passes)
        return trials.suggestion({}, bare);
    bool hasPlaces = false;
    for (const bool withMasts : {false, true}) {
        if (request.places != RodPlaces::Both && withMasts != (request.places == RodPlaces::Ground))
            continue;
        Planner planner(trials, request, withMasts, progress);
        if (std::optional<RodSuggestion> found = planner.plan(bare))
            return std::move(*found);
        hasPlaces = hasPlaces || planner.hasCandidates();
    }
    if (!trials.separation().assumed().empty()) {
        // Down conductors that are yet to be designed may still make room.
        RodRequest freer = request;
        freer.keepsSeparation = false;
        RodSuggestion found = suggestRods(project, freer, files, progress);
        found.warnings.emplace_back("No set was found that keeps the separation distance with the usual down "
                                    "conductors, and this one does not. Check it once they are placed.");
        found.proof += ", but not all may keep the separation distance";
        return found;
    }
    const char* ofSeparation = trials.separation().restricts()
                                   ? " The separation distance rules some out: bond the metal, or add conductors."
                                   : "";
    if (!hasPlaces)
        throw InputError(std::string("there is no place where a rod may stand. Allow other places, or a larger area.") +
                         ofSeparation);
    throw InputError(fmt::format("no set of up to {} rods of {} m was found that gives {}. Allow taller rods or other "
                                 "places{}.{}",
                                 mostRods, request.height, trials.target(), request.wires ? "" : ", or wires",
                                 ofSeparation));
}

RodSuggestion rodSuggestionOf(Session& session, const RodRequest& request, const Progress& progress) {
    return suggestRods(session.project(), request, session.files(), progress);
}

} // namespace fulmen
