#include "core/blades/blade_survey.h"

#include "core/attachment/flash_model.h"
#include "core/base/text.h"
#include "core/blades/blade_edits.h"
#include "core/blades/blade_settings.h"
#include "core/incidence/incidence_settings.h"
#include "core/rotor/mean_exposure.h"
#include "core/rotor/rotor_settings.h"
#include "core/rotor/rotor_shape.h"
#include "core/rotor/turbine_site.h"
#include "core/session/session.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace fulmen {
namespace {

/// In metres: landings lie this part of their distance from the tip apart, within these bounds.
constexpr double landingGrading = 0.02;
constexpr Range landingSpacings{0.03, 0.25};
constexpr double landingsToAFacet = 4;

constexpr double featheredDeg = 45;

/// A draft follows each drag of a receptor, and so takes fewer positions.
constexpr std::size_t mostDraftSteps = 12;

double landingSpacingAt(double fromTip) {
    return std::clamp(landingGrading * fromTip, landingSpacings.min, landingSpacings.max);
}

/// Joins the landings of one element that lie close together, at their centre of weight.
class LandingBins {
public:
    void add(const Landing& landing, std::size_t zone, double spacing) {
        const auto [fromTip, around] = landing.place;
        const Key key{static_cast<long>(landing.element), static_cast<long>(zone), std::lround(fromTip / spacing),
                      std::lround(around * landingsToAFacet)};
        Landing& sum = sums_.try_emplace(key, Landing{{0, 0}, 0, 0, landing.element}).first->second;
        sum.place = {sum.place.fromTip + landing.share * fromTip, sum.place.around + landing.share * around};
        sum.share += landing.share;
        sum.error += landing.error;
    }

    std::vector<Landing> asPartsOf(double whole) const {
        std::vector<Landing> all;
        all.reserve(sums_.size());
        for (const auto& [key, sum] : sums_)
            all.push_back({{sum.place.fromTip / sum.share, sum.place.around / sum.share},
                           sum.share / whole,
                           sum.error / whole,
                           sum.element});
        std::ranges::stable_sort(all, {}, [](const Landing& each) { return each.place.fromTip; });
        return all;
    }

private:
    using Key = std::array<long, 4>;
    std::map<Key, Landing> sums_;
};

class BladeSurveyor {
public:
    BladeSurveyor(Session& trials, const Scene& site, const std::string& turbine, const BladeScope& scope,
                  std::size_t steps)
        : site_(site), scope_(scope), scene_(surroundingsOf(turbineOf(site, turbine), site)),
          design_(scene_.bodies.front().object.values), shape_(design_), skin_(bladeOf(design_)),
          leaders_(trials, site), bins_(scope.models.size()), survey_{turbine, skin_.blade(), shape_.zoneEnds(),
                                                                      scope.blade ? 0 : steps, trials.accuracy()} {
        scene_.bounds = boundsOf(shape_.envelope());
        survey_.warnings = site.warnings;
        for (const Attaching model : scope.models)
            survey_.byModel.push_back({.model = model, .zones = std::vector<Exposure>(shape_.zoneEnds().size())});
    }

    BladeSurvey run(const Progress& progress) {
        const std::size_t count = distinctSteps(survey_.positions);
        const auto partAt = [&](std::size_t step) { return static_cast<double>(step) / static_cast<double>(count); };
        for (std::size_t step = 0; step < count; ++step)
            addPosition(scope_.blade ? design_.number("rotor_angle_deg")
                                     : 360.0 * static_cast<double>(step) / static_cast<double>(survey_.positions),
                        partAt(1), Progress(progress, partAt(step), partAt(step + 1)));
        for (std::size_t i = 0; i < bins_.size(); ++i) {
            BladeStrikes& strikes = survey_.byModel[i];
            strikes.ofTurbine = sumOf(strikes.zones, &Exposure::share);
            strikes.landings = bins_[i].asPartsOf(strikes.ofTurbine);
            for (std::vector<Exposure>* list : {&strikes.elements, &strikes.zones})
                for (Exposure& each : *list)
                    finishMean(each, strikes.ofTurbine);
        }
        if (const double pitchDeg = design_.number("pitch_deg"); !scope_.blade && std::abs(pitchDeg) > featheredDeg)
            survey_.warnings.push_back(fmt::format(
                "The blades are pitched to {:g}°, as for parking. For a turbine in operation, set the pitch back.",
                pitchDeg));
        if (!scope_.blade && count < 4)
            survey_.warnings.emplace_back("So few positions give a poor mean. Use 12 or more.");
        return std::move(survey_);
    }

private:
    bool isSurveyed(std::size_t blade) const { return blade < bladeCount && blade == scope_.blade.value_or(blade); }
    double spacingIn(std::size_t zone) const { return landingSpacingAt(shape_.zoneEnds()[zone]); }

    void addPosition(double angleDeg, double weight, const Progress& progress) {
        const Progress quiet(&progress);
        Body& turbine = scene_.bodies.front();
        turbine.reshape(shape_.whole(angleDeg), site_.ground);
        const Scene whole = scene_;
        turbine.reshape(shape_.cut(angleDeg), site_.ground);
        StrikeSolver solver(scene_, quiet, availableInstructions(), 0);
        solver.refine(survey_.accuracy, quiet);
        const std::size_t toABlade = shape_.zones().size();
        const Spacings spacings([&](const ElementPlace& owner) {
            return owner.body == 0 && isSurveyed(owner.element / toABlade)
                       ? spacingIn(shape_.zones()[owner.element % toABlade])
                       : infinity;
        });
        for (std::size_t i = 0; i < bins_.size(); ++i) {
            progress.report(i + 1, bins_.size() + 1);
            BladeStrikes& strikes = survey_.byModel[i];
            const Flashes flashes = strikes.model == Attaching::Geometric
                                        ? Flashes{strikeResult(solver)}
                                        : leaders_.onlyFor(strikes.model == Attaching::Wet ? Blades::Wet : Blades::Dry)
                                              .solve(solver, whole, 0, quiet);
            if (strikes.assumptions.empty()) {
                strikes.assumptions = flashes.result.leaders ? flashes.result.assumptions : lightningAssumptions(site_);
                appendNew(survey_.warnings, flashes.result.leaders ? flashes.result.warnings : Texts{});
            }
            if (!flashes.result.converged)
                appendNew(survey_.warnings, {unconvergedWarning});
            const Exposure& struck = flashes.result.site.children.front();
            addPieces(strikes, struck, weight);
            addLandings(i, struck, flashes.deposits(solver, spacings, quiet), angleDeg, weight);
        }
    }

    void addPieces(BladeStrikes& strikes, const Exposure& turbine, double weight) const {
        for (std::size_t blade = 0; blade < bladeCount; ++blade)
            for (std::size_t i = 0; i < shape_.zones().size() && isSurveyed(blade); ++i) {
                const Exposure& piece = turbine.children[blade].children[i];
                if (!isAmong(piece.name, strikes.elements, &Exposure::name))
                    strikes.elements.emplace_back().name = piece.name;
                addToMean(*findIn(strikes.elements, piece.name, &Exposure::name), piece, weight);
                addToMean(strikes.zones[shape_.zones()[i]], piece, weight);
            }
    }

    /// The deposits say where on a piece its strikes land; the solver's own share says how many.
    void addLandings(std::size_t model, const Exposure& turbine, std::vector<Deposit> deposits, double angleDeg,
                     double weight) {
        const std::size_t toABlade = shape_.zones().size();
        std::erase_if(deposits, [&](const Deposit& each) {
            return each.owner.body != 0 || !isSurveyed(each.owner.element / toABlade) ||
                   each.strikes.share[AllRound] <= 0;
        });
        Numbers sums(bladeCount * toABlade);
        for (const Deposit& deposit : deposits)
            sums[deposit.owner.element] += deposit.strikes.share[AllRound];
        const Values turned = Values(design_).set("rotor_angle_deg", angleDeg);
        const std::array frames{bladeFrame(turned, 0), bladeFrame(turned, 1), bladeFrame(turned, 2)};
        for (const Deposit& deposit : deposits) {
            const std::size_t blade = deposit.owner.element / toABlade;
            const std::size_t index = deposit.owner.element % toABlade;
            const Exposure& piece = turbine.children[blade].children[index];
            const double part = weight * deposit.strikes.share[AllRound] / sums[deposit.owner.element];
            if (piece.share > 0)
                bins_[model].add({skin_.placeOf(frames[blade].toLocal(deposit.place)), part * piece.share,
                                  part * piece.shareError,
                                  positionIn(survey_.byModel[model].elements, piece.name, &Exposure::name)},
                                 shape_.zones()[index], spacingIn(shape_.zones()[index]));
        }
    }

    const Scene& site_;
    const BladeScope& scope_;
    Scene scene_;
    Values design_;
    RotorShape shape_;
    BladeSkin skin_;
    LeaderModel leaders_;
    std::vector<LandingBins> bins_;
    BladeSurvey survey_;
};

/// All that a survey depends on, so that other edits leave it up to date.
Project surveyedPartOf(Project project, const std::string& turbine, const BladeScope& scope) {
    project.views.clear();
    project.underlays.clear();
    for (auto& [key, values] : project.otherSections)
        if (key != FieldSettings::key && key != IncidenceSettings::key)
            values = Values(values.schema());
    project.values<FieldSettings>().reset("blades");
    Object* studied = findIn(project.objects, turbine, &Object::name);
    if (studied == nullptr || !isTurbine(*studied))
        return project;
    if (!scope.blade)
        studied->values.reset("rotor_angle_deg");
    if (scope.receptors)
        setFittings(studied->values, receptorsKey, *scope.receptors);
    return project;
}

} // namespace

const char* nameOf(Attaching model) {
    constexpr std::array names{"geometric", "dry", "wet"};
    return names[static_cast<std::size_t>(model)];
}

std::string describe(Attaching model) {
    return model == Attaching::Geometric ? "the geometric model"
                                         : fmt::format("the leader model with {} blades", nameOf(model));
}

Attaching attachingOf(Session& session, const Progress& progress) {
    if (!session.scene(progress)->lightning.usesLeaders)
        return Attaching::Geometric;
    return session.setting(&FieldSettings::blades) == Blades::Wet ? Attaching::Wet : Attaching::Dry;
}

std::string studiedTurbineOf(Session& session, const Progress& progress) {
    return turbineOf(*session.scene(progress), session.setting(&BladeSettings::turbine)).name();
}

std::shared_ptr<const BladeSurvey> bladeSurveyOf(Session& session, const BladeScope& scope, const Progress& progress) {
    const Progress quiet(&progress);
    const std::string turbine = studiedTurbineOf(session, quiet);
    const std::string name = fmt::format("blade survey {} {} {} {} {}", scope.blade.value_or(bladeCount),
                                         mapped(scope.models, [](Attaching each) { return nameOf(each); }),
                                         scope.receptors.has_value(), scope.receptors.value_or(Rows{}), turbine);
    return session.result<BladeSurvey>(name, [&] {
        // The trials keep what they solve to themselves, unless the session has a store for their fields.
        patchFieldsOf(session);
        const std::size_t most = session.accuracy() == Accuracy::Draft ? mostDraftSteps : SIZE_MAX;
        const std::size_t steps = scope.blade ? 1 : std::min(most, session.setting(&RotorSettings::steps));
        Session trials = session.forTrials(
            [turbine, scope](Project project) { return surveyedPartOf(std::move(project), turbine, scope); });
        const auto site = trials.scene(quiet);
        return BladeSurveyor(trials, *site, turbine, scope, steps).run(progress);
    });
}

} // namespace fulmen
