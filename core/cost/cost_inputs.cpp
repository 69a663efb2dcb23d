#include "core/cost/cost_inputs.h"

#include "core/base/words.h"
#include "core/cost/cost_settings.h"
#include "core/incidence/incidence.h"
#include "core/incidence/incidence_settings.h"
#include "core/scene/types/turbine.h"
#include "core/session/session.h"
#include "core/weather/weather_settings.h"

namespace fulmen {
namespace {

/// The height of the wind in the table of seasons, in metres (Rademakers table 7.7).
constexpr double tabledWindHeight = 10;

/// In metres. Higher ground is land.
constexpr double highestSeaLevel = 3;

/// Per km² and year: that of the German turbines whose damages the report counts. It gives none; Fulmen's assumption.
constexpr double reportedFlashDensity = 2;

/// Why the site seems to be on land; empty if nothing says so.
std::string signOfLand(Session& session, const Scene& scene) {
    double highest = 0;
    for (const Body& body : scene.bodies)
        if (isTurbine(body.object))
            highest = std::max(highest, scene.ground.heightAt(middleOf(body)));
    if (highest > highestSeaLevel)
        return fmt::format("its turbines stand on a terrain, up to {:.0f} m above the sea", highest);
    const auto incidence = session.settings<IncidenceSettings>();
    if (scene.hillRadius > 0 || incidence.location.name == "hilltop" || incidence.terrainComplexity.name != "flat")
        return "the site is given as a hill";
    if (incidence.altitude > highestSeaLevel || incidence.heightAboveSea.meaning > 0)
        return "the site is given an altitude";
    return "";
}

/// The "cost" section with all that "auto" stands for, and why it has its location.
std::pair<CostSettings, std::string> settledCostSettings(Session& session, const Scene& scene,
                                                         std::optional<CostRate> rate) {
    Values values = session.read([](const Project& project) { return project.values<CostSettings>(); });
    std::string why = fmt::format("The farm is {}, as the project says.", values.text("location"));
    if (values.text("location") == "auto") {
        const std::string sign = signOfLand(session, scene);
        values.set("location", sign.empty() ? "offshore" : "onshore");
        why = fmt::format(R"(The farm is taken to be {}, since {}. Set the cost's "location" to overrule that.)",
                          values.text("location"),
                          sign.empty() ? "no terrain, hill or altitude puts it above the sea" : sign);
    }
    for (const char* key : {"indirect", "access", "transport", "crane"})
        if (values.text(key) == "auto")
            values.reset(key);
    if (rate)
        values.set("rate", findParameter(values.schema(), "rate")->choices[static_cast<std::size_t>(*rate)])
            .dropInapplicable();
    return {settingsFrom<CostSettings>(values), why};
}

class InputReader {
public:
    InputReader(Session& session, const CostSettings& cost, const std::string& whyLocation, const Progress& progress)
        : cost_(cost), progress_(progress),
          inputs_{costModelOf(cost), 0, cost.priceIndex, cost.location, whyLocation, cost.rate, {}, {}, {}},
          statesLocation_(session.setting(&CostSettings::location) != "auto"),
          weatherFile_(session.setting(&WeatherSettings::file)) {
        if (!weatherFile_.empty()) {
            series_ = weatherSeriesOf(session, progress);
            windHeight_ = session.setting(&WeatherSettings::windHeight);
            if (!session.setting(&WeatherSettings::hasWindHeight) && series_->windHeight.value_or(0) > 0)
                windHeight_ = series_->windHeight.value_or(0);
            inputs_.warnings = series_->warnings;
        }
    }

    /// `turning` is null unless the rate is the model's.
    CostInputs read(const Scene& scene, const Incidence& incidence, const TurningFlashes* turning) {
        if (turning != nullptr) {
            appendNew(inputs_.warnings, turning->warnings);
            appendNew(inputs_.assumptions, turning->assumptions);
            inputs_.turning = turning->all;
        }
        findWinds();
        addTurbines(scene, incidence, turning);
        if (cost_.waits)
            addWaits(inputs_, cost_, series_.get(), progress_);
        describe(scene, incidence);
        return std::move(inputs_);
    }

private:
    void findWinds() {
        for (std::size_t season = 0; season < seasonCount; ++season) {
            winds_[season] = cost_.seasons.weibull(season, "wind");
            if (!series_)
                continue;
            Numbers all;
            Numbers own;
            for (const WeatherSeries::Record& record : series_->records)
                (seasonAt(record.time) == season ? own : all).push_back(record.wind);
            if (static_cast<double>(own.size()) * series_->stepHours < hoursToASeason / 4) {
                extend(own, all);
                appendNew(inputs_.warnings,
                          {"The weather series hardly covers some seasons. They get the wind of the whole series."});
            }
            winds_[season] = fittedWeibull(own, Numbers(own.size(), 1));
        }
    }

    /// As a part of the rated power.
    const std::array<double, seasonCount>& meanPowerAt(double hubHeight) {
        const auto [known, isNew] = meanPowers_.try_emplace(hubHeight);
        const DataRows& curve = cost_.powerCurve;
        const double gain = std::pow(hubHeight / windHeight_, cost_.windShear);
        constexpr int steps = 400;
        for (int step = 0; step < steps && isNew; ++step) {
            const auto windAt = [&](double part) {
                return std::lerp(curve.at(0, "wind"), curve.at(curve.size() - 1, "wind"), (step + part) / steps);
            };
            const double power = curve.interpolated("wind", windAt(0.5), "power");
            for (std::size_t season = 0; season < seasonCount && winds_[season].scale > 0; ++season) {
                const auto above = [&](double wind) {
                    return std::exp(-std::pow(wind / gain / winds_[season].scale, winds_[season].shape));
                };
                known->second[season] += power * (above(windAt(0)) - above(windAt(1)));
            }
        }
        return known->second;
    }

    CostModel::Turbine turbineOf(const Values& values) {
        const DataRows& sizes = cost_.turbines;
        const double diameter = values.number("rotor_diameter");
        const double nearest =
            std::clamp(diameter, sizes.at(0, "rotor_diameter"),
                       std::max(sizes.at(0, "rotor_diameter"), sizes.at(sizes.size() - 1, "rotor_diameter")));
        const double beyond = diameter * diameter / (nearest * nearest);
        const auto ofSize = [&](const char* column) { return sizes.interpolated("rotor_diameter", diameter, column); };
        const double statedKw = cost_.ratedKw > 0 ? cost_.ratedKw : values.number("rated_kw");
        if (nearest != diameter && statedKw == 0)
            appendNew(
                inputs_.warnings,
                {R"(Some rotors are outside the table of turbines, so their rated power is scaled by the swept area. Give "rated_kw".)"});
        CostModel::Turbine turbine{0, statedKw > 0 ? statedKw : beyond * ofSize("rated_kw"),
                                   cost_.priceIndex *
                                       (beyond * ofSize("blades") + ofSize("bearings") + ofSize("electrical")),
                                   meanPowerAt(values.number("hub_height"))};
        for (double& kw : turbine.meanKw)
            kw *= turbine.ratedKw;
        return turbine;
    }

    void addTurbines(const Scene& scene, const Incidence& incidence, const TurningFlashes* turning) {
        double flashes = 0;
        double weights = 0;
        double meanKw = 0;
        for (const StructureIncidence& each : incidence.structures) {
            if (!isTurbine(scene.bodies[each.body].object))
                continue;
            const double own = turning != nullptr ? turning->ofBodies[each.body].total()
                               : each.area > 0    ? each.byIec() * each.ownArea / each.area
                                                  : 0;
            const double weight = incidence.flashDensity > 0 ? own : each.ownArea;
            CostModel::Turbine& turbine =
                model_.turbines.emplace_back(turbineOf(scene.bodies[each.body].object.values));
            turbine.flashesUpToHere = weights += weight;
            flashes += own;
            meanKw += weight * turbine.ratedKw;
        }
        if (weights <= 0)
            throw InputError("no flash can reach the turbines. Check that they stand above the ground.");
        for (CostModel::Turbine& turbine : model_.turbines)
            turbine.flashesUpToHere /= weights;
        if (cost_.rate != CostSettings::Rate::Record)
            model_.storms = {flashes / cost_.flashesPerStorm, cost_.flashesPerStorm};
        if (cost_.indirect == "counted")
            model_.indirectPerYear = cost_.indirectPer100Years / 100 * incidence.flashDensity / reportedFlashDensity *
                                     static_cast<double>(model_.turbines.size());
        for (const CostModel::Failure& failure : model_.failures)
            inputs_.likelyMaterialEur += (failure.probability > 0 ? failure.probability / cost_.damageProbability : 0) *
                                         model_.materials[failure.material].partOfPrice.likely * model_.eurPerKw *
                                         meanKw / weights;
    }

    std::string describeIndirect() const {
        if (cost_.indirect != "counted")
            return R"(Indirect damage, by surges from the network or the ground, is left out. To add it, set "indirect" )"
                   "to counted.";
        return fmt::format(
            "Indirect damage, by surges from the network or the ground, is counted: {:.3g} damages in 100 years to "
            "each "
            "turbine's electrical components, at any level. That is {} at {} flashes per km² and year, in proportion. "
            "The report's figure of 6 is from small German turbines of the 1990s; their flash density is Fulmen's "
            R"(assumption. For direct strikes alone, set "indirect" to left-out.)",
            100 * model_.indirectPerYear / static_cast<double>(model_.turbines.size()), cost_.indirectPer100Years,
            reportedFlashDensity);
    }

    void describe(const Scene& scene, const Incidence& incidence) {
        const bool isByIec = cost_.rate == CostSettings::Rate::Iec;
        if (isByIec && incidence.iecFlashDensity != incidence.flashDensity)
            inputs_.assumptions.emplace_back(iecDensityRule);
        if (isByIec) {
            inputs_.assumptions.push_back(incidence.factor.explanation);
            appendNew(inputs_.warnings, incidence.factorWarnings);
        }
        const double index = cost_.priceIndex;
        const Texts& edited = cost_.editedTables;
        inputs_.assumptions.insert(
            inputs_.assumptions.begin(),
            {index == 1 ? "Prices are euros of 2002: the price index is 1."
                        : fmt::format("Prices are those of 2002 times a price index of {}.", index),
             inputs_.whyLocation, describeIndirect(),
             fmt::format("Turbines: {}, {}, at protection level {}. The crew goes by {}, large parts by {}, and the "
                         "crane is {}. Data are those of Rademakers et al. 2002{}.",
                         model_.turbines.size(), cost_.location, cost_.level.name, inWords("access", cost_.access),
                         cost_.transport,
                         cost_.hasOwnCrane ? "the turbine's own" : "a " + inWords("crane", cost_.crane),
                         edited.empty() ? "" : ", with the project's own " + joined(edited, ", ")),
             cost_.rate == CostSettings::Rate::Record
                 ? fmt::format("The record gives {:.3g} ± {:.2g} storms a year with {:.3g} ± {:.2g} flashes each. "
                               "These errors are by the jackknife, and each simulated year draws its own means.",
                               model_.storms.perYear, model_.storms.perYear * model_.storms.perYearError,
                               model_.storms.flashesEach, model_.storms.flashesEach * model_.storms.flashesEachError)
                 : fmt::format(
                       "Flashes are {}, at {:.3g} per km² and year, and come {} to a storm on average.",
                       isByIec ? "those to the turbines' part of the IEC collection area"
                       : scene.lightning.usesLeaders
                           ? "the leader model's downward and upward ones, as the mean over a revolution"
                           : "the downward ones of the 3-D model and Rizk's upward ones, as the mean over a revolution",
                       isByIec ? incidence.iecFlashDensity : incidence.flashDensity, model_.storms.flashesEach),
             !cost_.waits ? "No work waits for the weather."
             : series_
                 ? fmt::format(
                       "Weather windows and the wind at {} m are fitted to {}. Each shift's wait is drawn afresh.",
                       windHeight_, weatherFile_)
                 : "Weather windows and the wind are the tables', by default those off the Dutch coast. Each "
                   "shift's wait is drawn afresh.",
             "A flash causes at most one damage, which stops its turbine until it is repaired. One storm's damages "
             "share visits and cranes. Three-point estimates are triangular. Lost energy is at the season's mean "
             "power, which understates a wait for calm.",
             "The price of energy, the power curve, the cost of levels II to IV, the strategy for each failure and all "
             "equipment on land are Fulmen's assumptions. How much damage a flash does is the report's most uncertain "
             "figure."});
        if (!cost_.hasPriceIndex)
            inputs_.warnings.emplace_back(
                R"(Prices are those of 2002. Give a "price_index" to bring them up to date.)");
        if (!statesLocation_ && cost_.location == "offshore" &&
            std::ranges::any_of(scene.bodies, [](const Body& body) { return !isTurbine(body.object); }))
            inputs_.warnings.emplace_back(
                R"(The farm is taken to be offshore. If it is not, choose the "location" onshore.)");
    }

    const CostSettings& cost_;
    const Progress& progress_;
    CostInputs inputs_;
    CostModel& model_ = inputs_.model;
    bool statesLocation_;
    std::string weatherFile_;
    std::shared_ptr<const WeatherSeries> series_;
    double windHeight_ = tabledWindHeight;
    std::array<Weibull, seasonCount> winds_;
    std::map<double, std::array<double, seasonCount>> meanPowers_;
};

} // namespace

CostInputs costInputsOf(Session& session, const Progress& progress, std::optional<CostRate> rate) {
    const auto scene = session.scene(progress);
    if (std::ranges::none_of(scene->bodies, [](const Body& body) { return body.hasShare() && isTurbine(body.object); }))
        throw InputError("no wind turbine counts in the calculation, so there is nothing to cost. Add one first.");
    const auto settled = settledCostSettings(session, *scene, rate);
    const CostSettings& cost = settled.first;
    return within("cost", [&] {
        InputReader reader(session, cost, settled.second, progress);
        const auto turning = cost.rate == CostSettings::Rate::Model ? turningFlashesOf(session, progress) : nullptr;
        return reader.read(*scene, *incidenceByFormulas(session, progress), turning.get());
    });
}

} // namespace fulmen
