#include "core/rotor/rotor_study.h"

#include "core/attachment/flash_model.h"
#include "core/base/text.h"
#include "core/incidence/first_leaders.h"
#include "core/rotor/mean_exposure.h"
#include "core/rotor/rotor_settings.h"
#include "core/rotor/rotor_shape.h"
#include "core/rotor/turbine_site.h"
#include "core/scene/types/turbine.h"
#include "core/session/session.h"

#include <fmt/format.h>
#include <numeric>

namespace fulmen {
namespace {

/// For each direction of the wind.
constexpr std::size_t stepsToASector = 12;

void addTo(RotorPosition& mean, const RotorPosition& one, double weight) {
    const bool isFirst = mean.parts.empty();
    for (const auto value :
         {&RotorPosition::tipHeight, &RotorPosition::collectionArea, &RotorPosition::collectionAreaError,
          &RotorPosition::downward, &RotorPosition::upward, &RotorPosition::leastTotal, &RotorPosition::mostTotal,
          &RotorPosition::rizkDownward, &RotorPosition::rizkUpward, &RotorPosition::onReceptors,
          &RotorPosition::downwardError, &RotorPosition::upwardError, &RotorPosition::onReceptorsError,
          &RotorPosition::onBladesError})
        mean.*value += weight * one.*value;
    mean.stabilizationField =
        one.stabilizationField && (isFirst || mean.stabilizationField)
            ? std::optional(mean.stabilizationField.value_or(0) + weight * *one.stabilizationField)
            : std::nullopt;
    mean.parts.resize(one.parts.size());
    for (std::size_t i = 0; i < one.parts.size(); ++i) {
        const auto& [flashes, share] = one.parts[i];
        mean.parts[i] = {{flashes.name, mean.parts[i].flashes.downward + weight * flashes.downward,
                          mean.parts[i].flashes.upward + weight * flashes.upward},
                         mean.parts[i].share + weight * share};
    }
}

std::array<Vec3, bladeCount> tipsAt(const RotorShape& shape, double angleDeg) {
    return {shape.tip(angleDeg), shape.tip(angleDeg + bladeSpacingDeg), shape.tip(angleDeg - bladeSpacingDeg)};
}

/// A share and the rest are off by the same amount, so the smaller of their errors holds for both.
void addShareErrors(RotorPosition& position, const StrikeResult& result) {
    const std::vector<Exposure>& parts = result.site.children.front().children;
    const auto errorOf = [](std::span<const Exposure> some) { return sumOf(some, &Exposure::shareError); };
    const auto blades = std::span(parts).first(bladeCount);
    position.onBladesError = std::min(errorOf(blades), errorOf(std::span(parts).subspan(bladeCount)));
    std::array<double, 2> ofRole{};
    for (const Exposure& blade : blades)
        for (const Exposure& piece : blade.children)
            ofRole[piece.interceptedShare > 0 ? 1 : 0] += piece.shareError;
    position.onReceptorsError = result.leaders ? std::ranges::min(ofRole) : result.interceptionEfficiencyError;
}

/// The angles of a revolution that differ by more than the blades' names.
struct EvenSteps {
    std::size_t steps;

    std::size_t distinct() const { return distinctSteps(steps); }
    double angleDeg(std::size_t step) const { return 360.0 * static_cast<double>(step) / static_cast<double>(steps); }

    /// From the distinct ones. A third of a turn on, each blade is where the next one was.
    std::vector<RotorPosition> all(const std::vector<RotorPosition>& solved, const RotorShape& shape) const {
        std::vector<RotorPosition> positions;
        for (std::size_t step = 0; step < steps; ++step) {
            const RotorPosition& same = solved[step % distinct()];
            RotorPosition& position = positions.emplace_back(same);
            position.angleDeg = angleDeg(step);
            position.frame = step % distinct();
            position.tips = tipsAt(shape, position.angleDeg);
            for (std::size_t blade = 0; blade < bladeCount; ++blade) {
                position.parts[blade] = same.parts[(blade + step / distinct()) % bladeCount];
                position.parts[blade].flashes.name = same.parts[blade].flashes.name;
            }
        }
        return positions;
    }
};

RotorPosition meanOf(const std::vector<RotorPosition>& positions) {
    RotorPosition mean;
    for (const RotorPosition& position : positions)
        addTo(mean, position, 1 / static_cast<double>(positions.size()));
    return mean;
}

/// Without the speed, so that a change of it solves nothing again.
RotorSettings surveyedSettings(Session& session) {
    return settingsFrom<RotorSettings>(session.read([](const Project& project) {
        Values values = project.values<RotorSettings>();
        values.reset("speed_rpm");
        return values;
    }));
}

class RotorSurvey {
public:
    RotorSurvey(Session& session, const Scene& site, const Progress& progress)
        : settings_(surveyedSettings(session)), blades_(session.setting(&FieldSettings::blades)), site_(site),
          climate_(session, site), model_(session, site),
          scene_(surroundingsOf(turbineOf(site, settings_.turbine), site)),
          design_(scene_.bodies.front().object.values), pitchDeg_(design_.number("pitch_deg")), shape_(design_),
          summit_(summitOf(scene_.bodies.front(), site.ground)),
          hill_(climate_.hillAt(summit_.first, summit_.second)), turn_{settings_.steps}, progress_(progress) {
        const double mapDistance = session.mapDistance();
        study_.turbine = design_.text("name");
        study_.yawDeg = design_.number("yaw_deg");
        study_.hub = rotorFrame(design_).origin;
        study_.diameter = design_.number("rotor_diameter");
        for (int angleDeg = 0; angleDeg < 360; angleDeg += 15)
            study_.envelope.push_back(shape_.tip(angleDeg));
        study_.accuracy = session.accuracy();
        study_.warnings = site.warnings;
        if (model_.leaders() != nullptr)
            study_.leaderBlades = blades_;
        scene_.bounds = boundsOf(shape_.envelope());
        mapDistance_ = mapDistance > 0 ? StrikeMap::distanceFor(alone(), mapDistance) : 0;
        solves_ = turn_.distinct() + settings_.parked.size() +
                  (isAlone() ? 0 : settings_.windRose.size() * stepsToASector / bladeCount);
    }

    RotorStudy run() {
        revolve();
        for (const Numbers& row : settings_.parked)
            park(row[0], row[1]);
        followWind();
        describe();
        return std::move(study_);
    }

private:
    bool isAlone() const { return scene_.bodies.size() == 1; }
    double mapSpacing() const { return StrikeMap::spacingFor(mapDistance_, study_.accuracy); }

    void reshape(Body& body, Shape shape) const { body.reshape(std::move(shape), site_.ground); }

    /// Only the turbine is struck in it. With `isCut` its blades are cut into their zones.
    StrikeResult solve(const RotorShape& shape, double angleDeg, bool isCut = false,
                       std::vector<Deposit>* deposits = nullptr) {
        progress_.report(solved_++, solves_);
        const Progress quiet(&progress_);
        reshape(scene_.bodies.front(), shape.whole(angleDeg));
        const std::optional<Scene> whole = isCut && model_.leaders() != nullptr ? std::optional(scene_) : std::nullopt;
        if (isCut)
            reshape(scene_.bodies.front(), shape.cut(angleDeg));
        StrikeSolver solver(scene_, quiet, availableInstructions(), 0);
        solver.refine(study_.accuracy, quiet);
        Flashes flashes = model_.solve(solver, whole ? *whole : scene_, 0, quiet);
        if (!flashes.result.converged)
            appendNew(study_.warnings, {"Refinement reached its limit before its target in some positions."});
        if (flashes.result.leaders && ofLeaders_.empty()) {
            ofLeaders_ = flashes.result.assumptions;
            appendNew(study_.warnings, flashes.result.warnings);
        }
        if (deposits != nullptr)
            *deposits = flashes.deposits(solver, mapSpacing(), quiet);
        return std::move(flashes.result);
    }

    RotorPosition positionOf(const StrikeResult& result, const RotorShape& shape, double angleDeg) const {
        const Exposure& turbine = result.site.children.front();
        RotorPosition position;
        position.angleDeg = angleDeg;
        position.pitchDeg = pitchDeg_;
        position.tipHeight = std::max(0.0, shape.topAt(angleDeg) - site_.ground.standingPlace(summit_.first).z);
        position.collectionArea = turbine.collectionArea;
        position.collectionAreaError = turbine.collectionAreaError;
        position.tips = tipsAt(shape, angleDeg);
        position.downward = turbine.flashesPerYear;
        position.downwardError = turbine.downwardError();
        position.upwardError = turbine.upwardError;
        addShareErrors(position, result);
        position.rizkDownward = rizkDownwardPerYear(climate_.flashDensity(), position.tipHeight);
        position.rizkUpward = climate_.upwardPerYear(hill_, position.tipHeight);
        position.upward = result.leaders ? turbine.upwardPerYear : position.rizkUpward;
        if (result.leaders) {
            position.stabilizationField = result.leaders->lowestField;
            position.leastTotal = turbine.totalSpread.min;
            position.mostTotal = turbine.totalSpread.max;
        }
        for (const Exposure& part : turbine.children) {
            position.onReceptors += position.parts.size() < bladeCount ? part.interceptedShare : 0;
            position.parts.push_back({{part.name, part.flashesPerYear, part.upwardPerYear}, part.share});
        }
        return position;
    }

    /// For the geometric model, which knows no field.
    void addLeaders(RotorPosition& position, const RotorShape& shape) {
        if (model_.leaders() != nullptr)
            return;
        Body turbine = scene_.bodies.front();
        reshape(turbine, shape.whole(position.angleDeg));
        const FirstLeaders first =
            firstLeaders({&turbine}, site_.ground, blades_, study_.accuracy, Progress(&progress_));
        if (first.stabilizationField)
            position.stabilizationField =
                *first.stabilizationField * position.tipHeight / effectiveHeight(position.tipHeight, hill_);
        else
            appendNew(study_.warnings, {"Some positions have no stabilization field: " + first.fault});
        for (const FirstLeaders::Start& start : first.starts)
            for (RotorPosition::Part& part : position.parts)
                part.flashes.upward += part.flashes.name == start.part ? start.share * position.rizkUpward : 0;
    }

    /// The turbine on its ground.
    Scene alone() const {
        Scene scene{{}, scene_.lightning, scene_.groundFlashDensity, 0, scene_.ground, scene_.bounds, {}};
        scene.bodies.assign(scene_.bodies.begin(), scene_.bodies.begin() + (site_.groundBody() != nullptr ? 2 : 1));
        return scene;
    }

    RotorFrame frameOf(std::vector<Deposit> deposits, Shape shape) const {
        auto scene = std::make_shared<Scene>(alone());
        reshape(scene->bodies.front(), std::move(shape));
        return {std::move(scene), StrikeMap(std::move(deposits), mapDistance_, mapSpacing(), scene_)};
    }

    void park(double angleDeg, double pitchDeg) {
        const RotorShape feathered(Values(design_).set("pitch_deg", pitchDeg));
        std::vector<Deposit> deposits;
        const StrikeResult result = solve(feathered, angleDeg, false, mapDistance_ > 0 ? &deposits : nullptr);
        RotorPosition& position = study_.parked.emplace_back(positionOf(result, feathered, angleDeg));
        position.pitchDeg = pitchDeg;
        position.frame = study_.parkedFrames.size();
        addLeaders(position, feathered);
        if (mapDistance_ > 0)
            study_.parkedFrames.push_back(frameOf(std::move(deposits), feathered.whole(angleDeg)));
    }

    /// With blade 1 up. Each blade gets a third of what strikes any of them.
    void addToMeanMap(const std::vector<Deposit>& deposits, double angleDeg, double weight) {
        const std::size_t toABlade = shape_.zones().size();
        for (Deposit deposit : deposits) {
            const std::size_t blade = deposit.owner.element / toABlade;
            const bool turns = blade < bladeCount;
            deposit.strikes.add(std::exchange(deposit.strikes, {}), turns ? weight / bladeCount : weight);
            for (std::size_t to = 0; to < (turns ? bladeCount : 1); ++to) {
                Deposit& copy = meanDeposits_.emplace_back(deposit);
                if (!turns)
                    continue;
                copy.owner.element = to * toABlade + deposit.owner.element % toABlade;
                copy.place = shape_.turned(
                    deposit.place, bladeSpacingDeg * (static_cast<double>(to) - static_cast<double>(blade)) - angleDeg);
            }
        }
        meanDeposits_ = mergedDeposits(meanDeposits_, mapSpacing());
    }

    void addToZones(const Exposure& turbine, double weight) {
        for (std::size_t blade = 0; blade < bladeCount; ++blade)
            for (std::size_t i = 0; i < shape_.zones().size(); ++i) {
                const Exposure& piece = turbine.children[blade].children[i];
                addToMean(study_.zones[shape_.zones()[i]].strikes, piece, weight);
                auto named = std::ranges::find(study_.receptors, piece.name, &Exposure::name);
                if (named == study_.receptors.end())
                    (named = study_.receptors.emplace(named))->name = piece.name;
                addToMean(*named, piece, weight);
            }
    }

    /// Until the revolution ends, these are shares of the whole turbine.
    void addToOtherZones(const Exposure& turbine, double weight) {
        for (std::size_t blade = 0; blade < bladeCount; ++blade)
            for (std::size_t i = 0; i < shape_.zones().size(); ++i) {
                std::optional<double>& share = study_.zones[shape_.zones()[i]].shareWithOtherBlades;
                share = share.value_or(0) + weight * turbine.children[blade].children[i].share;
            }
    }

    void finishZones() {
        const double otherwise =
            sumOf(study_.zones, [](const BladeZone& zone) { return zone.shareWithOtherBlades.value_or(0); });
        for (BladeZone& zone : study_.zones) {
            finishMean(zone.strikes, study_.mean.onBlades());
            if (zone.shareWithOtherBlades && otherwise > 0)
                *zone.shareWithOtherBlades /= otherwise;
        }
    }

    void revolve() {
        for (const double end : shape_.zoneEnds())
            study_.zones.push_back({{study_.zones.empty() ? 0 : study_.zones.back().fromTip.max, end}, {}});
        const double weight = 1 / static_cast<double>(turn_.distinct());
        std::vector<RotorPosition> solved;
        for (std::size_t step = 0; step < turn_.distinct(); ++step) {
            const double angleDeg = turn_.angleDeg(step);
            std::vector<Deposit> deposits;
            const StrikeResult result = solve(shape_, angleDeg, true, mapDistance_ > 0 ? &deposits : nullptr);
            addLeaders(solved.emplace_back(positionOf(result, shape_, angleDeg)), shape_);
            addToZones(result.site.children.front(), weight);
            if (result.otherBlades)
                addToOtherZones(result.otherBlades->children.front(), weight);
            if (mapDistance_ > 0) {
                addToMeanMap(deposits, angleDeg, weight);
                study_.frames.push_back(frameOf(std::move(deposits), shape_.cut(angleDeg)));
            }
        }
        if (mapDistance_ > 0)
            study_.frames.push_back(frameOf(std::move(meanDeposits_), shape_.cut(0)));
        study_.positions = turn_.all(solved, shape_);
        study_.mean = meanOf(study_.positions);
        finishZones();
        std::erase_if(study_.receptors,
                      [](const Exposure& each) { return each.name == "down conductor" && each.share == 0; });
        for (Exposure& receptor : study_.receptors)
            finishMean(receptor, study_.mean.onBlades());
    }

    /// Every turbine faces the wind.
    RotorPosition meanFacing(double fromDeg) {
        const double yawDeg = 180 - fromDeg;
        for (Body& body : scene_.bodies)
            if (isTurbine(body.object))
                reshape(body, turbineShape(body.object.values.set("yaw_deg", yawDeg)));
        const RotorShape shape(Values(design_).set("yaw_deg", yawDeg));
        const EvenSteps turn{stepsToASector};
        std::vector<RotorPosition> solved;
        solved.reserve(turn.distinct());
        for (std::size_t step = 0; step < turn.distinct(); ++step)
            solved.push_back(positionOf(solve(shape, turn.angleDeg(step)), shape, turn.angleDeg(step)));
        return meanOf(turn.all(solved, shape));
    }

    void followWind() {
        const Rows& rose = settings_.windRose;
        const double sum = std::transform_reduce(rose.begin(), rose.end(), 0.0, std::plus(),
                                                 [](const Numbers& row) { return row[1]; });
        if (sum == 0 && !rose.empty())
            study_.warnings.emplace_back(
                R"(The wind rose is left out, since its shares are all 0. Check "wind_rose".)");
        if (sum == 0)
            return;
        RotorPosition& mean = study_.meanOverYaw.emplace();
        for (const Numbers& row : rose)
            if (row[1] > 0) {
                study_.sectors.push_back({row[0], row[1] / sum, isAlone() ? study_.mean : meanFacing(row[0])});
                addTo(mean, study_.sectors.back().mean, row[1] / sum);
            }
    }

    void describeLeaders() {
        study_.assumptions = {fmt::format(
            "Shares, areas and the maps are those of this turbine's downward flashes by the leader model, at "
            "{} accuracy. Objects within {} km compete with it. The columns by Rizk are his formulas for "
            "the tip height of the moment.",
            targetOf(study_.accuracy).name, shieldingReach / 1000)};
        appendNew(study_.assumptions, ofLeaders_);
    }

    void describeGeometry() {
        study_.assumptions = {
            fmt::format(
                "Shares, areas and the maps come from the 3-D electro-geometric model at {} accuracy, and cover "
                "downward flashes only. Shares are of this turbine's strikes, with leaders from all sides. "
                "Objects within {} km shield it.",
                targetOf(study_.accuracy).name, shieldingReach / 1000),
            "Every surface attracts alike, so the receptors' efficiency says where a sphere first touches a blade, not "
            "where an arc would end. A zone's largest current is an upper bound over these positions. The blade is "
            "faceted, so a zone near the tip may hold some of its neighbour's share.",
            fmt::format(
                "The stabilization field is that of this turbine alone, with {} blades, by charge simulation. A "
                "hill lowers it as it raises the effective height. Rizk's flashes use the tip height of the "
                "moment, and the upward ones go to the parts whose leaders start first.",
                blades_.name),
            describeGround(site_.ground), "Currents: " + site_.lightning.currents.description + '.'};
        appendNew(study_.assumptions, climate_.assumptions());
        if (site_.isTall())
            study_.warnings.push_back(tooTallWarning(site_));
    }

    void describe() {
        if (model_.leaders() != nullptr)
            describeLeaders();
        else
            describeGeometry();
        if (!study_.sectors.empty())
            study_.assumptions.push_back(
                isAlone() ? "A lone turbine on flat ground is struck alike in every wind."
                          : fmt::format("In each wind all turbines face it, and the mean is over {} positions.",
                                        stepsToASector));
        study_.assumptions.push_back(fmt::format("The rotor turns with the turbine's pitch of {:g}°.", pitchDeg_));
        if (std::abs(pitchDeg_) > 45)
            study_.warnings.push_back(fmt::format(
                "The revolution is worked out with feathered blades, at the turbine's pitch of {:g}°. Set that to "
                "its working value to study the turbine in operation.",
                pitchDeg_));
        if (isBeyondRizk(summit_.second))
            study_.warnings.push_back(beyondRizk + inQuotes(study_.turbine) + '.');
        if (turn_.distinct() < 4)
            study_.warnings.emplace_back("So few positions give a poor mean. Use 12 or more.");
        appendNew(study_.warnings, climate_.warnings(summit_.first, summit_.second));
    }

    RotorSettings settings_;
    Choice<Blades> blades_;
    const Scene& site_;
    Climate climate_;
    FlashModel model_;
    Scene scene_;
    Values design_;
    double pitchDeg_;
    RotorShape shape_;
    std::pair<Vec3, double> summit_;
    Hill hill_;
    EvenSteps turn_;
    const Progress& progress_;
    double mapDistance_ = 0;
    std::size_t solves_ = 0;
    std::size_t solved_ = 0;
    std::vector<Deposit> meanDeposits_;
    Texts ofLeaders_; ///< The leader model's assumptions.
    RotorStudy study_;
};

} // namespace

double RotorPosition::shareOf(const std::string& part) const {
    return std::ranges::find(parts, part, [](const Part& each) { return each.flashes.name; })->share;
}

std::string RotorPosition::poseName() const {
    return fmt::format("{:g}°, pitch {:g}°", angleDeg, pitchDeg);
}

const RotorPosition* RotorStudy::bestParked() const {
    return parked.empty() ? nullptr : &*std::ranges::min_element(parked, {}, &RotorPosition::total);
}

const char* otherBladesOf(const RotorStudy& study) {
    return study.leaderBlades == Blades::Wet ? "dry" : "wet";
}

void RotorSettings::check() const {
    if (parked.size() > mostWindSectors || windRose.size() > mostWindSectors)
        throw InputError(fmt::format(R"("{}" holds at most {} rows.)",
                                     parked.size() > mostWindSectors ? "parked" : "wind_rose", mostWindSectors));
}

std::shared_ptr<const RotorStudy> rotorOf(Session& session, const Progress& progress) {
    return session.result<RotorStudy>("rotor", [&] {
        RotorStudy study = *session.result<RotorStudy>("rotor survey", [&] {
            const auto scene = session.scene(progress);
            return RotorSurvey(session, *scene, progress).run();
        });
        const double given = session.setting(&RotorSettings::speedRpm);
        study.speedRpm = given > 0 ? given : 60 * usualTipSpeed / (pi * study.diameter);
        study.assumptions.push_back(fmt::format(
            "Times are for {:.3g} rpm, {}. Each position is solved at rest, so the speed changes no strikes.",
            study.speedRpm,
            given > 0 ? "as given" : fmt::format("from an assumed tip speed of {} m/s", usualTipSpeed)));
        return study;
    });
}

} // namespace fulmen
