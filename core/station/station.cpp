#include "core/station/station.h"

#include "core/base/parallel.h"
#include "core/base/text.h"
#include "core/scene/live_parts.h"
#include "core/scene/site_settings.h"
#include "core/session/session.h"
#include "core/strikes/strike_map.h"
#include "core/strikes/strike_result.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

/// Of the scene's size.
constexpr double spotSpacingPart = 0.02;

/// A cell may be as long as a bus, so it is sampled again along its length. The spots add up to `perYear`.
void addSpots(const ContactModel& model, const Cell& cell, double radius, double perYear, double spacing,
              std::vector<FailureSpot>& spots) {
    const Patch& patch = model.patches[cell.patch];
    const auto stepsTo = [&](double u, double v) {
        const Vec3 half = cell.at(patch, u, v).contact.point - cell.at(patch, 0.5, 0.5).contact.point;
        return 1 + static_cast<int>(6 * length(half) / spacing);
    };
    const int columns = stepsTo(1, 0.5);
    const int rows = stepsTo(0.5, 1);
    Probe probe(model);
    std::vector<FailureSpot> own;
    for (int column = 0; column < columns; ++column)
        for (int row = 0; row < rows; ++row) {
            const PatchPoint point = cell.at(patch, (column + 0.5) / columns, (row + 0.5) / rows);
            own.push_back({point.contact.point + model.surface.origin,
                           planAreaAbove(model, patch, point,
                                         probe.measure(patch, point.contact, cell.samples[Cell::centre]), radius)});
        }
    const double sum = sumOf(own, &FailureSpot::perYear);
    for (const FailureSpot& spot : own)
        spots.push_back({spot.place, perYear * (sum > 0 ? spot.perYear / sum : 1.0 / (columns * rows))});
}

/// One for each square of the plan, at its centre of weight.
std::vector<FailureSpot> mergedSpots(const std::vector<FailureSpot>& spots, double spacing) {
    std::map<std::pair<long, long>, FailureSpot> squares;
    for (const auto& [place, perYear] : spots)
        if (perYear > 0) {
            FailureSpot& sum = squares[{std::lround(place.x / spacing), std::lround(place.y / spacing)}];
            sum.perYear += perYear;
            sum.place = mix(sum.place, place, perYear / sum.perYear);
        }
    return mapped(squares, [](const auto& each) { return each.second; });
}

void addElement(Station& station, LivePart& part, const StrikeSolver& solver, const ElementCells& element,
                const Progress& progress) {
    const Scene& scene = solver.scene();
    const ContactModel& model = solver.model();
    if (!element.isStruck(model.moments.negligibleRadius()))
        return;
    const double perArea = 1e-6 * scene.groundFlashDensity;
    const double radius = scene.lightning.distance.radius(part.insulation.allowableKa());
    const auto spots = gatherBatches<FailureSpot>(
        element.cells.size(), 32, progress, [&](std::size_t first, std::size_t last, auto& found) {
            for (const Cell& cell : std::span(element.cells).subspan(first, last - first))
                if (const double area = planAreaAbove(model, cell, radius); area > 0)
                    addSpots(model, cell, radius, perArea * area, station.spotSpacing, found);
        });
    extend(station.spots, spots);
    part.strikes += perArea * element.weight[Vertical].value;
    part.failures += sumOf(spots, &FailureSpot::perYear);
    part.error += element.ceiling > radius ? perArea * element.weight[Vertical].error() : 0;
    part.largestKa =
        std::max(part.largestKa,
                 element.ceiling >= unlimitedReach ? infinity : scene.lightning.distance.currentKa(element.ceiling));
}

Texts stationWarnings(const Station& station, Session& session) {
    const auto settings = session.settings<ProtectionSettings>();
    Texts unstated;
    for (const LivePart& part : station.parts)
        if (const OwnInsulation own = ownInsulationOf(part.body->object.values);
            settings.sphere != SphereFrom::Ieee998 && !(own.bilKv && (own.surgeImpedanceOhm || own.followsShape)))
            unstated.push_back(part.body->name());
    Texts texts;
    if (!unstated.empty())
        texts.push_back(fmt::format("The insulation of {} was not given in full, so {} kV and {} Ω stand in for what "
                                    "is missing. Give the true values.",
                                    someOf(unstated, 6), settings.bilKv, settings.surgeImpedanceOhm));
    if (!session.setting(&SiteSettings::statesFlashDensity))
        texts.emplace_back("The site's flash density was not given, and the failures are for 1 flash per km² and year. "
                           "Give the true one.");
    extend(texts, station.scene->warnings);
    return texts;
}

Station solvedStation(Session& session, const Progress& progress) {
    Station station = stationIn(session.scene(Progress(&progress)), session.settings<ProtectionSettings>(),
                                session.accuracy(), progress);
    const Scene& scene = *station.scene;
    station.assumptions = {
        "A failure is a vertical leader that ends on a live part with more than the current that IEEE 998 allows, "
        "which is 2.2·BIL/Z. It is counted by the 3-D dynamic electro-geometric model, in which every object takes the "
        "strikes that reach it first. Subsequent strokes, backflashovers and surges from the lines are not counted. "
        "The stated error is the numerical one alone."};
    extend(station.assumptions, lightningAssumptions(scene));
    station.assumptions.emplace_back("The rolling sphere is the stricter check, since it also comes from the side and "
                                     "goes through live parts. So a part may fail it and yet show no failures here.");
    extend(station.assumptions, insulationAssumptions(scene));
    extend(station.warnings, stationWarnings(station, session));
    return station;
}

} // namespace

Station stationIn(std::shared_ptr<const Scene> site, const ProtectionSettings& settings, Accuracy accuracy,
                  const Progress& progress) {
    Station station{std::move(site)};
    const Scene& scene = *station.scene;
    for (const Body& body : scene.bodies)
        if (body.hasShare() && isAmong(true, body.shape.elements, &Element::isLive))
            station.parts.push_back({&body, insulationOf(body, scene.ground, settings)});
    if (station.parts.empty())
        throw InputError(R"(nothing is live. Set the "role" of the buses and the equipment to live.)");
    station.spotSpacing = StrikeMap::distanceFor(scene, spotSpacingPart);
    StrikeSolver solver(scene, Progress(&progress));
    solver.refine(accuracy, Progress(progress, 0, 0.9));
    for (std::size_t i = 0; i < solver.elements().size(); ++i)
        if (const auto [body, element] = solver.model().surface.elements[i];
            scene.bodies[body].shape.elements[element].isLive)
            addElement(station, *findIn(station.parts, &scene.bodies[body], &LivePart::body), solver,
                       solver.elements()[i], Progress(&progress));
    std::ranges::stable_sort(station.parts, std::greater(), &LivePart::failures);
    station.spots = mergedSpots(station.spots, station.spotSpacing);
    if (!solver.converged())
        station.warnings.emplace_back(unconvergedWarning);
    return station;
}

bool isLiveObject(const Object& object) {
    return isStrikable(object) && isLive(object.values);
}

double Station::failures() const {
    return sumOf(parts, &LivePart::failures);
}

double Station::error() const {
    return sumOf(parts, &LivePart::error);
}

std::shared_ptr<const Station> stationOf(Session& session, const Progress& progress) {
    return session.result<Station>("station", [&] { return solvedStation(session, progress); });
}

} // namespace fulmen
