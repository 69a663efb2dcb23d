#include "core/incidence/incidence.h"

#include "core/attachment/flash_model.h"
#include "core/base/text.h"
#include "core/incidence/first_leaders.h"
#include "core/incidence/incidence_settings.h"
#include "core/scene/types/turbine.h"
#include "core/session/session.h"

#include <fmt/format.h>
#include <numeric>
#include <set>

namespace fulmen {
namespace {

/// Fewer upward flashes than this part of the downward ones are not worth a field solve.
constexpr double negligibleUpward = 1e-4;

// Our own limits for warnings.
constexpr double widestSlenderArea = 1.2; ///< The collection area over that of a mast, which is 9π·H².
constexpr double notableHillGain = 1.3;   ///< The effective height over the height.

/// m. Up to here the height above the sea adds nothing to the environmental factor.
constexpr double lowlandAltitude = 800;

bool isRaisedByHill(const StructureIncidence& structure) {
    return structure.hill.radius > 0 && structure.effectiveHeight > notableHillGain * structure.height;
}

/// What is left of a lone object once its name, place and bearing are taken away.
Values designOf(Values values) {
    for (const char* key : {"name", "position", "yaw_deg", "rotation_deg"})
        if (values.has(key))
            values.reset(key);
    return values;
}

class Assessor {
public:
    /// The accuracy and the blades count only where there are strikes.
    Assessor(Session& session, const Scene& scene, Accuracy accuracy = Accuracy::Normal, Blades blades = Blades::Dry)
        : settings_(session.settings<IncidenceSettings>()), scene_(scene), climate_(session, scene),
          accuracy_(accuracy), blades_(blades) {}

    Incidence assess(const StrikeResult* strikes, const Descents& descents, const Progress& progress) {
        result_.flashDensity = climate_.flashDensity();
        result_.iecFlashDensity = climate_.iecFlashDensity();
        result_.storms = climate_.storms();
        result_.airDensity = climate_.airDensity();
        result_.toleratedEvents = settings_.criticalEventsPerYear;
        result_.factor = environmentalFactorOf(settings_);
        result_.areas = collectionAreas(scene_, progress);
        result_.warnings = scene_.warnings;
        applyFormulas(progress);
        describeFormulas();
        if (strikes != nullptr) {
            addStrikes(*strikes);
            if (!strikes->leaders)
                addUpward(Progress(progress, 0, 0.5));
            addBoundary(descents, Progress(progress, 0.5, 1));
            addRecord(*strikes);
        }
        warnOfRanges();
        return std::move(result_);
    }

private:
    const Body& bodyOf(const StructureIncidence& structure) const { return scene_.bodies[structure.body]; }

    void applyFormulas(const Progress& progress) {
        for (std::size_t i = 0; i < scene_.bodies.size(); ++i) {
            const Body& body = scene_.bodies[i];
            if (!body.hasShare())
                continue;
            progress.throwIfCancelled();
            const auto [place, height] = summitOf(body, scene_.ground);
            const Hill hill = climate_.hillAt(place, height);
            const double area = result_.areas.alone[result_.structures.size()];
            const double perYear = 1e-6 * area * climate_.iecFlashDensity();
            result_.structures.push_back(
                {i,
                 place,
                 height,
                 hill,
                 climate_.effectiveHeightOn(hill, height),
                 area,
                 result_.areas.ownParts[result_.structures.size()],
                 perYear * settings_.location.meaning,
                 isTurbine(body.object) ? std::optional(perYear * settings_.turbineFactor) : std::nullopt,
                 {body.name()}});
        }
        if (result_.structures.empty())
            throw InputError("no object counts in the calculation. Draw or import one first.");
    }

    void describeFormulas() {
        result_.assumptions = climate_.assumptions();
        if (result_.iecFlashDensity != result_.flashDensity)
            result_.assumptions.emplace_back(iecDensityRule);
        appendNew(result_.assumptions,
                  {fmt::format("IEC: the ground within three times the height of any point, times a factor of {} by "
                               "62305-2, or of {} for a turbine by 61400-24. Eriksson: Ng·2.4e-5·H^2.05. Both count "
                               "upward and downward flashes.",
                               settings_.location.meaning, settings_.turbineFactor),
                   "The formulas take each object as if it stood alone, with H above the ground under it and a "
                   "turbine's tip at its highest. They are fits to observations, and differ by a factor of 2 or more.",
                   fmt::format("The level needed lets at most {} events a year through, of the flashes by IEC. Levels "
                               "I to IV stop 98, 95, 90 and 80 %.",
                               result_.toleratedEvents)});
        if (result_.hasTurbines())
            result_.assumptions.push_back(result_.factor.explanation);
    }

    Texts assumptionsOfTotals(const StrikeResult& strikes) const {
        const char* turning = "The rotor study gives a turbine's mean over a revolution.";
        if (strikes.leaders) {
            Texts lines{"The totals are the leader model's, for the scene as it is drawn.", turning};
            extend(lines, strikes.assumptions);
            return lines;
        }
        return {
            fmt::format("The electro-geometric model, and so the heat map, covers downward flashes only. The total "
                        "adds upward ones. Downward flashes are for the scene as it is drawn, with mutual shielding, "
                        "to an estimated {} % for the site.",
                        percentage(strikes.site.collectionAreaError / std::max(strikes.site.collectionArea, 1e-9), 1)),
            turning,
            "Objects that stand within the height of a taller one share its upward flashes. These are Rizk's for its "
            "height as it is drawn, and go to the points whose stabilization field is within 5 % of the lowest.",
            describeGround(scene_.ground)};
    }

    void addStrikes(const StrikeResult& strikes) {
        result_.hasTotals = true;
        result_.downwardError = strikes.site.downwardError();
        result_.upwardError = strikes.site.upwardError;
        if (strikes.leaders)
            result_.leaderSpread = strikes.site.totalSpread;
        const auto totalOf = [](const Exposure& each) {
            return FlashTotal{each.name, each.flashesPerYear, each.upwardPerYear};
        };
        for (std::size_t i = 0; i < result_.structures.size(); ++i) {
            result_.structures[i].flashes = totalOf(strikes.site.children[i]);
            result_.structures[i].parts = mapped(strikes.site.children[i].children, totalOf);
        }
        const Texts ofTotals = assumptionsOfTotals(strikes);
        result_.assumptions.insert(result_.assumptions.begin(), ofTotals.begin(), ofTotals.end());
        if (strikes.leaders)
            appendNew(result_.warnings, strikes.warnings);
        else if (scene_.isTall())
            result_.warnings.push_back(tooTallWarning(scene_));
        std::set<double> anglesDeg;
        for (const StructureIncidence& structure : result_.structures)
            if (const Object& object = bodyOf(structure).object; isTurbine(object))
                anglesDeg.insert(
                    std::round(std::abs(std::remainder(object.values.number("rotor_angle_deg"), bladeSpacingDeg))));
        if (anglesDeg.size() > 1)
            result_.warnings.emplace_back("The rotors stand at different angles, which alone makes their totals "
                                          "differ. Turn them alike to compare their places.");
        if (!strikes.converged && !strikes.leaders)
            result_.warnings.emplace_back("The 3-D model's refinement reached its limit before its target.");
    }

    /// The first of each group is its highest.
    std::vector<std::vector<StructureIncidence*>> groups() {
        std::vector<StructureIncidence*> byTop;
        byTop.reserve(result_.structures.size());
        for (StructureIncidence& structure : result_.structures)
            byTop.push_back(&structure);
        std::ranges::stable_sort(byTop, std::greater(),
                                 [&](const StructureIncidence* each) { return bodyOf(*each).bounds.max.z; });
        std::vector<std::vector<StructureIncidence*>> all;
        for (StructureIncidence* structure : byTop) {
            const auto near = std::ranges::find_if(all, [&](const auto& group) {
                return length(group.front()->place - structure->place) <= bodyOf(*group.front()).height;
            });
            (near != all.end() ? *near : all.emplace_back()).push_back(structure);
        }
        return all;
    }

    FirstLeaders firstLeadersOf(const std::vector<const Body*>& bodies, const Progress& progress) {
        if (bodies.size() == 1 && bodies[0]->shape.elements.front().part == bodies[0]->shape.elements.back().part)
            return highestPart(bodies);
        const Values design = designOf(bodies[0]->object.values);
        for (const auto& [known, first] : ofDesigns_)
            if (bodies.size() == 1 && known == design)
                return first;
        FirstLeaders first = firstLeaders(bodies, scene_.ground, blades_, accuracy_, progress);
        if (!first.fault.empty())
            appendNew(result_.warnings, {fmt::format("The upward flashes around {} go to the highest part, since its "
                                                     "field was not solved: {}",
                                                     inQuotes(bodies[0]->object.name()), first.fault)});
        if (bodies.size() == 1)
            ofDesigns_.emplace_back(design, first);
        return first;
    }

    void addUpward(const Progress& progress) {
        const auto all = groups();
        const bool isRecorded = settings_.recordedFlashesPerYear > 0;
        for (std::size_t i = 0; i < all.size(); ++i) {
            progress.report(i, all.size());
            const StructureIncidence& head = *all[i].front();
            const double height = std::max(0.0, bodyOf(head).height);
            const double perYear = climate_.upwardPerYear(head.hill, height);
            std::vector<const Body*> bodies;
            for (const StructureIncidence* member : all[i])
                bodies.push_back(&bodyOf(*member));
            const bool matters = perYear > negligibleUpward * rizkDownwardPerYear(climate_.flashDensity(), height) ||
                                 (isRecorded && i == 0);
            for (const auto& start :
                 (matters ? firstLeadersOf(bodies, Progress(&progress)) : highestPart(bodies)).starts) {
                StructureIncidence& member = *all[i][start.member];
                member.flashes.upward += start.share * perYear;
                const auto part = std::ranges::find(member.parts, start.part, &FlashTotal::name);
                (part != member.parts.end() ? *part : member.parts.front()).upward += start.share * perYear;
            }
        }
    }

    void addBoundary(const Descents& descents, const Progress& progress) {
        const Polyline corners = settings_.boundaryCorners();
        if (!corners.empty() && corners.size() < 3)
            result_.warnings.emplace_back("The boundary is left out, since it needs three corners.");
        if (corners.size() < 3)
            return;
        const BoundaryOdds& odds =
            result_.boundary.emplace(boundaryOdds(scene_, corners, accuracy_, progress, descents));
        result_.assumptions.push_back(fmt::format(
            "Probabilities within the boundary come from {} vertical leaders at each of {} currents, to about {} "
            "percentage points.",
            odds.leaders, odds.currentsKa.size(),
            significant(100 * std::pow(static_cast<double>(odds.leaders), -0.75), 1)));
    }

    void addRecord(const StrikeResult& strikes) {
        const double recorded = settings_.recordedFlashesPerYear;
        if (recorded == 0)
            return;
        const double upward = std::transform_reduce(result_.structures.begin(), result_.structures.end(), 0.0,
                                                    std::plus(), [](const auto& each) { return each.flashes.upward; });
        const double radius = settings_.recordedRadius;
        const double circle = std::max(pi * radius * radius, strikes.site.collectionArea);
        for (std::size_t i = 0; i < result_.structures.size(); ++i) {
            StructureIncidence& structure = result_.structures[i];
            const double upwardPart =
                upward > 0 ? structure.flashes.upward / upward : static_cast<double>(&structure == &result_.tallest());
            structure.fromRecord =
                flashesFromRecord(recorded, settings_.recordedUpwardShare, upwardPart,
                                  result_.boundary ? result_.boundary->targets[i].overall
                                                   : strikes.site.children[i].collectionArea / circle);
        }
        result_.assumptions.push_back(fmt::format(
            "From the record, after Sigogne: of {:.4g} flashes a year, {} % are upward and shared as above. The rest "
            "come down evenly within {}.",
            recorded, percentage(settings_.recordedUpwardShare, 3),
            result_.boundary ? "the boundary" : fmt::format("{} m", radius)));
    }

    void warnOf(const std::string& before, const char* after,
                const std::function<bool(const StructureIncidence&)>& is) {
        Texts names;
        for (const StructureIncidence& structure : result_.structures)
            if (is(structure))
                names.push_back(structure.flashes.name);
        if (!names.empty())
            result_.warnings.push_back(before + someOf(names, 2) + after);
    }

    void checkFactor() {
        Texts& lines = result_.factorWarnings;
        if (!result_.hasTurbines())
            return;
        if (settings_.statesTurbineFactor) {
            if (settings_.sumOfTerms() > 1 && settings_.sumOfTerms() != settings_.turbineFactor)
                lines.push_back(fmt::format(R"(The "turbine_factor" of {} takes the place of the three terms that are )"
                                            "chosen, whose sum is {}.",
                                            settings_.turbineFactor, settings_.sumOfTerms()));
            return;
        }
        Texts raised;
        double altitude = settings_.altitude;
        for (const StructureIncidence& each : result_.structures) {
            if (!each.by61400)
                continue;
            altitude = std::max(altitude, scene_.ground.heightAt(each.place));
            if (isRaisedByHill(each))
                raised.push_back(each.flashes.name);
        }
        if (!raised.empty() && !settings_.statesTerrain)
            lines.push_back(fmt::format(R"(The environmental factor is for flat terrain, but a hill raises {}. Choose )"
                                        R"(the "terrain_complexity".)",
                                        someOf(raised, 2)));
        if (altitude > lowlandAltitude && !settings_.statesHeightAboveSea)
            lines.push_back(
                fmt::format(R"(The environmental factor is for ground below {} m, but turbines stand at up )"
                            R"(to {:.0f} m. Choose the "height_above_sea".)",
                            lowlandAltitude, altitude));
    }

    void warnOfRanges() {
        warnOf(beyondRizk, ".", [](const auto& each) { return isBeyondRizk(each.height); });
        warnOf("Eriksson's and Rizk's formulas are for slender structures, and understate the flashes to ", ".",
               [](const auto& each) { return each.area > widestSlenderArea * 9 * pi * each.height * each.height; });
        warnOf("The total is above the flashes by IEC, and would need a stricter level, for ", ".",
               [&](const auto& each) {
                   const auto level = [&](double perYear) {
                       return levelNeeded(efficiencyNeeded(perYear, result_.toleratedEvents));
                   };
                   const double most = std::max(each.flashes.total(), each.fromRecord.value_or(0));
                   return most > each.byIec() && level(most) != level(each.byIec());
               });
        if (!settings_.statesLocation)
            warnOf("IEC's factor is that of flat land, but a hill raises ", R"(. Consider the "location" hilltop.)",
                   [](const auto& each) { return !each.by61400 && isRaisedByHill(each); });
        checkFactor();
        appendNew(result_.warnings, result_.factorWarnings);
        appendNew(result_.warnings, climate_.warnings(result_.tallest().place, result_.tallest().height));
    }

    IncidenceSettings settings_;
    const Scene& scene_;
    Climate climate_;
    Accuracy accuracy_;
    Blades blades_;
    Incidence result_;
    std::vector<std::pair<Values, FirstLeaders>> ofDesigns_;
};

} // namespace

FlashTotal Incidence::site() const {
    FlashTotal sum;
    for (const StructureIncidence& structure : structures) {
        sum.downward += structure.flashes.downward;
        sum.upward += structure.flashes.upward;
    }
    return sum;
}

std::shared_ptr<const Incidence> incidenceOf(Session& session, const Progress& progress) {
    return session.result<Incidence>("incidence", [&] {
        const auto strikes = strikesOf(session, Progress(progress, 0, 0.7));
        const auto scene = session.scene(progress);
        const FlashModel model(session, *scene);
        return Assessor(session, *scene, session.accuracy(), session.setting(&FieldSettings::blades))
            .assess(strikes.get(), model.descents(*scene, Progress(&progress)), Progress(progress, 0.7, 1));
    });
}

std::shared_ptr<const Incidence> incidenceByFormulas(Session& session, const Progress& progress) {
    return session.result<Incidence>("incidence by formulas", [&] {
        const auto scene = session.scene(progress);
        return Assessor(session, *scene).assess(nullptr, {}, progress);
    });
}

} // namespace fulmen
