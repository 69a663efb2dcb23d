#include "core/strikes/strike_result.h"

#include "core/base/parallel.h"
#include "core/base/text.h"
#include "core/lightning/rizk.h"
#include "core/scene/roofs.h"

#include <fmt/format.h>
#include <numeric>

namespace fulmen {
namespace {

constexpr std::size_t currentCount = distributionCurrentsKa.size();

/// The sums for a set of elements.
struct Tally {
    ByWeighting<Estimate> weight{};
    Estimate intercepted;
    Estimate unintercepted;
    double reach = 0;
    ByWeighting<std::array<double, currentCount>> weightBelow{};

    Tally& operator+=(const Tally& other) {
        for (const Weighting weighting : weightings) {
            weight[weighting] += other.weight[weighting];
            for (std::size_t i = 0; i < currentCount; ++i)
                weightBelow[weighting][i] += other.weightBelow[weighting][i];
        }
        intercepted += other.intercepted;
        unintercepted += other.unintercepted;
        reach = std::max(reach, other.reach);
        return *this;
    }
};

using Radii = std::array<double, currentCount>;

/// A contact gives its whole weight to the radii above its reach, and the moments up to each radius below it.
std::array<double, currentCount> weightBelow(const ContactModel& model, const std::vector<Cell>& cells,
                                             Weighting weighting, const Radii& radii) {
    std::array<double, currentCount + 1> whole{};
    std::array<RadiusMoments::Triple, currentCount + 1> factors{};
    for (const Cell& cell : cells) {
        const Patch& patch = model.patches[cell.patch];
        for (std::size_t i = 0; i < cell.samples.size() && cell.weight[weighting] > 0; ++i) {
            const double reach = cell.samples[i].openReach(weighting);
            if (reach == 0)
                continue;
            const double density = cell.sampleArea(i) * slantedDensity(cell.samplePoint(patch, i), weighting);
            const auto bin = static_cast<std::size_t>(std::ranges::lower_bound(radii, reach) - radii.begin());
            whole[bin] += density * model.exposure(patch, reach);
            for (std::size_t k = 0; k < 3; ++k)
                factors[bin][k] += density * patch.momentFactors()[k];
        }
    }
    std::array<double, currentCount> below{};
    for (std::size_t i = 0; i < currentCount; ++i) {
        const RadiusMoments::Triple moments = model.moments.upTo(radii[i]);
        for (std::size_t bin = 0; bin <= currentCount; ++bin)
            below[i] +=
                bin <= i ? whole[bin] : std::inner_product(moments.begin(), moments.end(), factors[bin].begin(), 0.0);
    }
    return below;
}

std::vector<Tally> elementTallies(const StrikeSolver& solver) {
    Radii radii{};
    std::ranges::transform(distributionCurrentsKa, radii.begin(),
                           [&](double currentKa) { return solver.scene().lightning.distance.radius(currentKa); });
    std::vector<Tally> tallies(solver.elements().size());
    forEachBatch(tallies.size(), 1, Progress(), [&](std::size_t index, std::size_t /*last*/) {
        const ElementCells& element = solver.elements()[index];
        const ElementPlace& place = solver.model().surface.elements[index];
        const Role role = solver.scene().bodies[place.body].shape.elements[place.element].role;
        if (!element.isStruck(solver.model().moments.negligibleRadius()))
            return;
        Tally& tally = tallies[index];
        tally.weight = element.weight;
        (role == Role::AirTermination ? tally.intercepted : tally.unintercepted) = element.weight[AllRound];
        tally.reach = element.ceiling;
        for (const Weighting weighting : weightings)
            tally.weightBelow[weighting] = weightBelow(solver.model(), element.cells, weighting, radii);
    });
    return tallies;
}

struct Reporter {
    const Scene& scene;
    const Tally& site;
    ByBand positive = positiveParts(scene.lightning.currents);

    Exposure exposure(std::string name, const Tally& tally, std::vector<Exposure> children) const {
        Exposure exposure;
        exposure.name = std::move(name);
        exposure.children = std::move(children);
        if (const double total = site.weight[AllRound].value; total > 0) {
            exposure.share = tally.weight[AllRound].value / total;
            exposure.interceptedShare = tally.intercepted.value / total;
        }
        // An object that is alone has all strikes, whatever the rounding.
        if (exposure.share < 1 - 1e-14)
            exposure.shareError =
                ratioError(tally.weight[AllRound], site.weight[AllRound].without(tally.weight[AllRound]));
        exposure.collectionArea = tally.weight[Vertical].value;
        exposure.collectionAreaError = tally.weight[Vertical].error();
        exposure.flashesPerYear = exposure.collectionArea * 1e-6 * scene.groundFlashDensity;
        exposure.maxCurrentKa =
            tally.reach >= unlimitedReach ? infinity : scene.lightning.distance.currentKa(tally.reach);
        for (const Weighting weighting : weightings)
            for (std::size_t i = 0; i < currentCount && tally.weight[weighting].value > 0; ++i) {
                const double above = 1 - tally.weightBelow[weighting][i] / tally.weight[weighting].value;
                exposure.exceedance[weighting].push_back(above < 1e-9 ? 0 : above);
            }
        exposure.medianCurrentKa = medianCurrentKa(exposure.exceedance[AllRound], exposure.maxCurrentKa);
        exposure.geometricEfficiency = exposure.interceptionEfficiency();
        const Numbers& above = exposure.exceedance[Vertical];
        for (std::size_t band = 0; band < bandCount && !above.empty(); ++band) {
            const double part = (band == 0 ? 1 : above[band - 1]) - (band < above.size() ? above[band] : 0);
            exposure.areaByBand[Positive][band] = exposure.collectionArea * part * positive[band];
            exposure.areaByBand[Negative][band] = exposure.collectionArea * part * (1 - positive[band]);
        }
        return exposure;
    }

    /// `tallies` are those of the body's elements.
    Exposure ofBody(const Body& body, std::span<const Tally> tallies) const {
        const std::vector<Element>& elements = body.shape.elements;
        std::vector<Exposure> parts;
        Tally ofObject;
        for (std::size_t i = 0; i < elements.size();) {
            const std::string& part = elements[i].part;
            const std::string partName = part.empty() ? body.name() : part;
            std::vector<Exposure> pieces;
            Tally ofPart;
            for (; i < elements.size() && elements[i].part == part; ++i) {
                ofPart += tallies[i];
                pieces.push_back(exposure(elements[i].name.empty() ? partName : elements[i].name, tallies[i], {}));
            }
            ofObject += ofPart;
            parts.push_back(exposure(partName, ofPart, std::move(pieces)));
        }
        return exposure(body.name(), ofObject, std::move(parts));
    }
};

Texts assumptionsOf(const Scene& scene) {
    Texts lines{
        "Model: 3-D dynamic electro-geometric, for downward flashes. Every surface attracts alike, whatever its "
        "material."};
    extend(lines, lightningAssumptions(scene));
    lines.push_back(fmt::format("Shares count leaders from all sides. Areas and flashes count vertical leaders, at "
                                "{:.4g} flashes per km² and year.",
                                scene.groundFlashDensity));
    lines.emplace_back("Errors are those of the integration, not of the model. The band compares the efficiency with "
                       "the figures of IEC 62305-1; it is not a rolling-sphere verdict.");
    return lines;
}

/// In m², by the geometric model on flat ground.
double areaOfLoneMast(const LightningModel& lightning, double height) {
    const ByBand probabilities = bandProbabilities(lightning.currents.exceedance);
    const Numbers currentsKa = bandCurrents(lightning.currents.exceedance);
    double area = 0;
    for (std::size_t band = 0; band < bandCount; ++band) {
        const double radius = lightning.distance.radius(currentsKa[band]);
        const double above = std::clamp(lightning.distance.groundFactor * radius - height, 0.0, radius);
        area += probabilities[band] * pi * (radius * radius - above * above);
    }
    return area;
}

Texts warningsOf(const StrikeSolver& solver) {
    const Scene& scene = solver.scene();
    Texts warnings = scene.warnings;
    if (scene.isTall())
        warnings.push_back(tooTallWarning(scene));
    if (scene.hillRadius > 0 && scene.ground.terrain() == nullptr)
        warnings.emplace_back(
            R"(The site stands on a hill, but these figures are for flat ground. Use a terrain in place of "hill_radius" to count it.)");
    if (!solver.converged())
        warnings.emplace_back(unconvergedWarning);
    return warnings;
}

} // namespace

std::string tooTallWarning(const Scene& scene) {
    const Body& tallest = *scene.tallestBody();
    const auto factor = [&](double radius) {
        return significant(pi * radius * radius / areaOfLoneMast(scene.lightning, tallest.height), 2);
    };
    return fmt::format(
        "{} is {:.0f} m tall. A mast of that height takes {} times the downward flashes of the geometric "
        "model by Eriksson's formula, and {} times by Rizk's, and it also starts upward flashes. The "
        R"("attachment" leader counts both.)",
        inQuotes(tallest.name()), tallest.height, factor(erikssonRadius(tallest.height)),
        factor(rizkRadius(tallest.height)));
}

Texts lightningAssumptions(const Scene& scene) {
    const StrikingDistance& law = scene.lightning.distance;
    Texts lines{describeGround(scene.ground), "Currents: " + scene.lightning.currents.description + ".",
                fmt::format("Striking distance: {}·I^{} to objects and {} to the ground ({}).", law.coefficient,
                            law.exponent,
                            law.groundFactor == 1 ? "the same" : fmt::format("{:.3g} times that", law.groundFactor),
                            law.source)};
    extend(lines, roofAssumptions(scene));
    return lines;
}

std::optional<double> medianCurrentKa(const std::vector<double>& exceedance, double maxCurrentKa) {
    const auto above = std::ranges::find_if(exceedance, [](double probability) { return probability <= 0.5; });
    if (above == exceedance.end() || above == exceedance.begin())
        return std::nullopt;
    const auto index = static_cast<std::size_t>(above - exceedance.begin());
    const double lowKa = distributionCurrentsKa[index - 1];
    const double highKa = std::min(distributionCurrentsKa[index], maxCurrentKa);
    return lowKa * std::pow(highKa / lowKa, (exceedance[index - 1] - 0.5) / (exceedance[index - 1] - *above));
}

StrikeResult strikeResult(const StrikeSolver& solver) {
    const std::vector<Tally> tallies = elementTallies(solver);
    Tally site;
    for (const Tally& tally : tallies)
        site += tally;
    const Reporter reporter{solver.scene(), site};
    std::vector<Exposure> objects;
    std::span<const Tally> remaining(tallies);
    for (const Body& body : solver.scene().bodies) {
        if (!body.hasShare())
            continue;
        objects.push_back(reporter.ofBody(body, remaining.first(body.shape.elements.size())));
        remaining = remaining.subspan(body.shape.elements.size());
    }

    StrikeResult result;
    result.site = reporter.exposure("Site", site, std::move(objects));
    if (result.site.share > 0) {
        result.interceptionEfficiencyError = ratioError(site.intercepted, site.unintercepted);
        result.levelMet = levelMetBy(result.site.interceptedShare - result.interceptionEfficiencyError);
    }
    result.accuracy = solver.accuracy();
    result.converged = solver.converged();
    result.assumptions = assumptionsOf(solver.scene());
    result.warnings = warningsOf(solver);
    return result;
}

StrikeResult solveStrikes(const Scene& scene, Accuracy accuracy, const Progress& progress) {
    StrikeSolver solver(scene, progress);
    solver.refine(accuracy, progress);
    return strikeResult(solver);
}

} // namespace fulmen
