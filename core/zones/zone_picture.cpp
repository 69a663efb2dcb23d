#include "core/analysis/figure.h"
#include "core/base/text.h"
#include "core/zones/zone_drawings.h"

namespace fulmen {
namespace {

/// The picture goes on with the solver that gave the verdicts.
struct ZoneWork {
    Scene scene;
    mutable StrikeSolver solver;
    std::shared_ptr<const Protection> protection;

    ZoneWork(const Scene& site, const ProtectionSettings& settings, const Progress& progress)
        : scene(withRollingSphere(site, settings)), solver(scene, progress),
          protection(std::make_shared<const Protection>(solver, settings, progress)) {}
};

std::shared_ptr<const ZoneWork> zoneWork(Session& session, const Progress& progress) {
    const auto start = [&] {
        const auto settings = session.settings<ProtectionSettings>();
        return std::make_shared<const ZoneWork>(*session.scene(progress), settings, progress);
    };
    return session.result<ZoneWork>("zone solver", start, Keep::WhileInUse);
}

/// A weak spot may be too small to see.
std::vector<Mark> weakSpots(const Protection& protection) {
    constexpr std::size_t mostMarked = 3;
    std::vector<Mark> marks;
    for (const Verdict* verdict : protection.failing())
        if (marks.size() < mostMarked && verdict->worst && protection.touchingSphere(*verdict))
            marks.push_back({verdict->worst->point, "Exposed: " + verdict->name});
    return marks;
}

Picture zonePictureOf(Session& session, const Progress& progress) {
    const auto work = zoneWork(session, progress);
    const Protection& protection = *work->protection;
    const auto touches =
        std::make_shared<const TouchMap>(mapTouches(work->solver, protection, session.accuracy(), progress));
    Picture picture{.index = sceneIndexOf(session, progress),
                    .pieces = touches->pieces,
                    .groundImage = groundImage(work->scene, false, progress),
                    .source = &zoneSource,
                    .table = protectionTable(protection),
                    .note = protection.methodsInWords() + " for " + protection.spheresInWords() + ". " +
                            protection.summary(),
                    .outlines = protection.surface.outline(0),
                    .protection = work->protection,
                    .touches = touches};
    picture.marks = weakSpots(protection);
    for (const double height : protection.outlineHeights)
        extend(picture.outlines, protection.surface.outline(height));
    return picture;
}

/// The verdicts are exact at any accuracy, and the picture gains nothing from a fine one.
Session atMostNormal(Session& session) {
    return session.withAccuracy(std::min(session.accuracy(), Accuracy::Normal));
}

std::shared_ptr<const Picture> zonePicture(Session& session, const Progress& progress) {
    Session capped = atMostNormal(session);
    return capped.result<Picture>("zone picture", [&] { return zonePictureOf(capped, progress); });
}

void refineZonePicture(Session& session, const Progress& progress, const PictureSink& show) {
    atMostNormal(session).refine([&](Session& stage) { show(zonePicture(stage, progress)); });
}

std::vector<SectionLine> sectionsOf(const Scene& scene, const Protection& protection, const View& view,
                                    const Body* body) {
    if (body != nullptr && !view.namesSection)
        if (const auto line = sectionThroughTouch(scene, protection, *protection.verdictOn(body->name())))
            return {*line};
    if (protection.sections.empty())
        throw InputError("there is no object to draw a section through. Add one first.");
    if (lowerCase(view.section) == "all")
        return protection.sections;
    Texts names;
    for (const SectionLine& line : protection.sections)
        if (lowerCase(names.emplace_back(line.name)) == lowerCase(view.section))
            return {line};
    throw InputError("there is no section " + inQuotes(view.section) + ". Choose one of " + joined(names, ", ") +
                     ", or all.");
}

Drawing zoneDrawing(Session& session, const View& view, const Paper& paper, const Progress& progress) {
    const std::shared_ptr<const Picture> picture = zonePicture(session, progress);
    const Scene& scene = picture->scene();
    const Protection& protection = *picture->protection;
    const DrawingRequest request{paper, view.title, view.namesObjects, view.setOutFrom};
    if (view.viewpoint == Viewpoint::Plan)
        return zonePlan(scene, protection, *picture->touches, request);
    if (view.viewpoint == Viewpoint::Section)
        return zoneSections(scene, protection, sectionsOf(scene, protection, view, bodyOf(scene, view)), request,
                            progress);
    const Polyline directions = view.viewpoint == Viewpoint::Elevations
                                    ? Polyline{north, east}
                                    : Polyline{view.viewpoint == Viewpoint::North ? north : east};
    return zoneElevations(scene, protection, *picture->touches, directions, request);
}

} // namespace

const MapSource zoneSource{.name = "zone",
                           .tabName = "Protection",
                           .picture = zonePicture,
                           .refine = refineZonePicture,
                           .sections = {"site", "lightning", "protection"},
                           .chartName = "Currents",
                           .chartShows = "exceedance",
                           .charts = nullptr,
                           .drawing = zoneDrawing};

std::shared_ptr<const Protection> protectionOf(Session& session, const Progress& progress) {
    return session.result<Protection>("protection", [&] { return zoneWork(session, progress)->protection; });
}

} // namespace fulmen
