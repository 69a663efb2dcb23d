#include "core/station/methods.h"

#include "core/scene/display_mesh.h"
#include "core/session/session.h"
#include "core/zones/verdicts.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

/// A part is judged at places this far apart, in metres, or at a hundredth of its size.
constexpr double finestPlaceSpacing = 0.2;

/// The columns of StationSettings::curves.
enum CurveColumn : std::uint8_t { HeightRatio, OneMast, TwoMasts, OneWire, TwoWires };

/// The point of a mast or a wire that is nearest in plan to a place, and higher.
struct Shield {
    Vec3 aside; ///< From the place, in plan.
    double above;
    double height; ///< Over the ground under the place.
    std::size_t body;
    bool isWire;
    std::array<Vec3, 2> ends; ///< Of its piece, from the place.
};

Polyline placesOn(const Body& body) {
    const double spacing = std::max(finestPlaceSpacing, length(body.bounds.size()) / 100);
    Polyline places;
    for (const Element& element : body.shape.elements) {
        if (!element.isLive)
            continue;
        extend(places, subdivided(element.mesh, spacing).vertices);
        for (const auto& [from, to, radius] : element.capsules)
            for (int i = 0, steps = 1 + static_cast<int>(length(to - from) / spacing); i <= steps; ++i)
                places.push_back(mix(from, to, 1.0 * i / steps) + up * radius);
    }
    return places;
}

class ClassicalCover {
public:
    ClassicalCover(const Scene& scene, const StationSettings& settings) : scene_(scene), settings_(settings) {
        for (const Body& body : scene.bodies)
            for (const Element& element : body.shape.elements)
                for (const Capsule& piece : body.hasShare() && element.role == Role::AirTermination
                                                ? element.capsules
                                                : std::vector<Capsule>{})
                    pieces_.push_back({piece, scene.indexOf(body),
                                       body.object.type->key == "wire" || element.part.starts_with("shield wire")});
    }

    void judge(const Vec3& place, MethodVerdicts& verdicts) const {
        const std::vector<Shield> shields = shieldsOver(place);
        double angleDeg = 90;
        for (const Shield& shield : shields)
            angleDeg = std::min(angleDeg, degrees(std::atan2(length(shield.aside), shield.above)));
        verdicts.angleDeg = std::max(verdicts.angleDeg, angleDeg);
        verdicts.byAngles = verdicts.byAngles && (angleDeg <= settings_.outerAngleDeg ||
                                                  (angleDeg <= settings_.innerAngleDeg && liesBetween(shields)));
        if (!settings_.curves.empty())
            verdicts.byCurves = verdicts.byCurves.value_or(true) && isWithinCurves(shields);
    }

private:
    struct Piece {
        Capsule axis;
        std::size_t body;
        bool isWire;
    };

    std::vector<Shield> shieldsOver(const Vec3& place) const {
        const double ground = scene_.ground.heightAt(place);
        std::vector<Shield> shields;
        for (const auto& [axis, body, isWire] : pieces_) {
            const Vec3 highest = axis.from.z > axis.to.z ? axis.from : axis.to;
            const bool isUpright = length(inPlan(axis.to - axis.from)) < std::abs(axis.to.z - axis.from.z);
            const Vec3 point =
                isUpright ? highest
                          : mix(axis.from, axis.to, nearestFraction(inPlan(place), inPlan(axis.from), inPlan(axis.to)));
            if (const double top = point.z + axis.radius; top > place.z)
                shields.push_back({inPlan(point - place),
                                   top - place.z,
                                   top - ground,
                                   body,
                                   isWire,
                                   {inPlan(axis.from - place), inPlan(axis.to - place)}});
        }
        return shields;
    }

    /// It does if they leave no half of its horizon free.
    static bool liesBetween(const std::vector<Shield>& shields) {
        Numbers bearings;
        for (const Shield& shield : shields)
            for (const Vec3& end : shield.ends)
                bearings.push_back(std::atan2(end.y, end.x));
        std::ranges::sort(bearings);
        bearings.push_back(bearings.front() + 2 * pi);
        return std::ranges::adjacent_find(bearings, [](double one, double next) { return next - one > pi + 1e-6; }) ==
               bearings.end();
    }

    /// Straight between the rows. The first holds below itself, and nothing is protected above the last.
    double reachOf(const Shield& shield, CurveColumn column) const {
        const Rows& rows = settings_.curves;
        const double ratio = 1 - shield.above / shield.height;
        const auto next =
            std::ranges::lower_bound(rows, ratio, {}, [](const Numbers& row) { return row[HeightRatio]; });
        if (next == rows.end() || next == rows.begin())
            return next == rows.end() ? 0 : shield.height * rows.front()[column];
        const Numbers& last = *(next - 1);
        return shield.height * std::lerp(last[column], (*next)[column],
                                         (ratio - last[HeightRatio]) / ((*next)[HeightRatio] - last[HeightRatio]));
    }

    bool isWithinCurves(const std::vector<Shield>& shields) const {
        // Each object counts with its place that has most to spare.
        std::map<std::pair<std::size_t, bool>, const Shield*> best;
        const auto spare = [&](const Shield& shield) {
            return reachOf(shield, shield.isWire ? OneWire : OneMast) - length(shield.aside);
        };
        for (const Shield& shield : shields) {
            if (spare(shield) >= 0)
                return true;
            if (const Shield*& kept = best[{shield.body, shield.isWire}];
                kept == nullptr || spare(shield) > spare(*kept))
                kept = &shield;
        }
        for (const auto& [first, one] : best)
            for (const auto& [second, other] : best)
                if (const CurveColumn pair = one->isWire ? TwoWires : TwoMasts;
                    one->isWire == other->isWire && dot(one->aside, other->aside) < 0 &&
                    length(one->aside) + length(other->aside) <= std::min(reachOf(*one, pair), reachOf(*other, pair)))
                    return true;
        return false;
    }

    const Scene& scene_;
    const StationSettings& settings_;
    std::vector<Piece> pieces_;
};

Texts methodAssumptions(const StationSettings& settings, const RollingSphere& sphere) {
    return {"Methods: the sphere is that of " + sphere.name + ", or the part's own.",
            fmt::format("By the fixed angles, a place must lie within {}° of the vertical under a mast or wire, or "
                        "within {}° where it is between higher ones. The usual angles are from memory (‡), and suit "
                        "masts of up to about 15 m. Places are {} m apart, or a hundredth of a large part.",
                        settings.outerAngleDeg, settings.innerAngleDeg, finestPlaceSpacing),
            settings.curves.empty() ? "The empirical curves are not applied, since none were given."
                                    : "By the empirical curves, which are the user's, a place must lie within the "
                                      "reach of one mast or wire. Or it lies between two of a kind, and its distances "
                                      "from them add up to no more than their greatest spacing."};
}

StationMethods judgedByMethods(Session& session, const Progress& progress) {
    const auto settings = session.settings<StationSettings>();
    const auto protection = session.settings<ProtectionSettings>();
    const Scene scene = withRollingSphere(*session.scene(progress), protection);
    const RollingSphere sphere = rollingSphere(protection);
    const OwnSpheres own = ownSpheresOf(scene, protection);
    StrikeSolver solver(scene, progress);
    const ClassicalCover cover(scene, settings);
    StationMethods methods{{}, methodAssumptions(settings, sphere)};
    for (const Verdict& verdict : judgeBySpheres(solver, sphere, own, progress)) {
        const Polyline places = placesOn(scene.bodies[verdict.body]);
        if (places.empty())
            continue;
        const double radius = own.contains(verdict.body) ? own.at(verdict.body).radius : sphere.radius;
        MethodVerdicts& part =
            methods.parts.emplace_back(MethodVerdicts{verdict.name, !verdict.isExposedTo(radius), radius});
        for (const Vec3& place : places) {
            progress.throwIfCancelled();
            cover.judge(place, part);
        }
    }
    return methods;
}

} // namespace

void StationSettings::check() const {
    if (innerAngleDeg < outerAngleDeg)
        throw InputError(R"("inner_angle_deg" is less than "outer_angle_deg". Raise it, or lower that.)");
    if (std::ranges::adjacent_find(curves, std::greater_equal(), [](const Numbers& row) { return row[HeightRatio]; }) !=
        curves.end())
        throw InputError(R"("curves": "height" must rise from row to row. Sort them.)");
}

std::shared_ptr<const StationMethods> stationMethodsOf(Session& session, const Progress& progress) {
    return session.result<StationMethods>("station methods",
                                          [&] { return judgedByMethods(session, Progress(&progress)); });
}

} // namespace fulmen
