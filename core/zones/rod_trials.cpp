#include "core/zones/rod_trials.h"

#include "core/base/text.h"
#include "core/scene/edits.h"
#include "core/scene/grounding.h"
#include "core/station/station.h"
#include "core/strikes/strike_result.h"
#include "core/zones/angle_method.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

/// Of the spheres that a failed trial finds, so many are kept.
constexpr std::size_t mostLessons = 60;

std::optional<RollingSphere> sphereFor(const Project& project, const RodRequest& request) {
    if (request.target == RodTarget::Efficiency || request.target == RodTarget::Years)
        return std::nullopt;
    if (request.target == RodTarget::ProjectSphere)
        return rollingSphere(project.settings<ProtectionSettings>());
    return rollingSphere(protectionLevels[static_cast<std::size_t>(request.target.meaning)]);
}

/// Without names, all but the neighbours.
std::vector<std::size_t> structuresNamed(const Scene& scene, const Texts& names) {
    Texts known;
    std::vector<std::size_t> bodies;
    for (std::size_t i = 0; i < scene.bodies.size(); ++i)
        if (const Body& body = scene.bodies[i]; body.hasShare() &&
                                                isAmong(Role::Structure, body.shape.elements, &Element::role) &&
                                                (isAmong(known.emplace_back(body.name()), names) ||
                                                 (names.empty() && !body.object.values.flag("neighbour"))))
            bodies.push_back(i);
    for (const std::string& name : known.empty() ? Texts{} : names)
        if (!isAmong(name, known))
            throw InputError("there is no structure " + inQuotes(name) + ". " + suggestion(name, known));
    if (bodies.empty())
        throw InputError("there is no structure to protect. Draw or import one first.");
    return bodies;
}

/// The bodies, and all that they stand on.
std::vector<std::size_t> withSupports(const Scene& scene, std::vector<std::size_t> bodies) {
    for (std::size_t i = 0; i < bodies.size(); ++i)
        if (const Body* below = supportOf(scene.bodies[bodies[i]], scene); below != nullptr && below->hasShare())
            if (const auto index = static_cast<std::size_t>(below - scene.bodies.data()); !isAmong(index, bodies))
                bodies.push_back(index);
    std::ranges::sort(bodies);
    return bodies;
}

bool holdsAnything(const Body& rod, const Scene& scene) {
    return std::ranges::any_of(scene.bodies, [&](const Body& other) {
        if (other.object.values.isGiven("lead") && other.object.values.flag("lead"))
            return false;
        return other.object.host() == rod.name() ||
               (other.object.values.has("points") && std::ranges::any_of(other.shape.tips, [&](const Vec3& point) {
                    return touchesShape(rod.shape, point);
                }));
    });
}

} // namespace

RodTrials::RodTrials(const Project& project, const RodRequest& request, FileSource& files, const Progress& progress)
    : project_(project), files_(files), progress_(progress), sphere_(sphereFor(project, request)),
      efficiency_(request.efficiency / 100), years_(request.target == RodTarget::Years ? request.years : 0),
      settings_(project.settings<ProtectionSettings>()), usesMastFactor_(request.target == RodTarget::ProjectSphere),
      margin_(request.margin), sagShare_(request.sag / 100), removed_(removeReplacedRods(request)),
      scene_(sceneWith({}, 0)), ownSpheres_(sphere_ ? ownSpheresOf(scene_, settings_) : OwnSpheres()),
      targets_(structuresNamed(scene_, request.objects)),
      separation_(project_, scene_, hosts(), sphere_ && request.keepsSeparation ? sphere_->level : std::nullopt, files,
                  progress) {
    if (!sphere_)
        return;
    std::vector<Verdict> meshed;
    for (const std::size_t body : targets_)
        for (std::size_t i = 0; i < scene_.bodies[body].shape.elements.size(); ++i)
            if (const std::string& part = scene_.bodies[body].shape.elements[i].part;
                isJudgedBy(Method::Mesh, {body, i})) {
                if (meshed.empty() || meshed.back().body != body)
                    meshed.push_back({scene_.bodies[body].name(), body, true});
                meshed.back().parts.push_back({part.empty() ? meshed.back().name : part, body, true});
            }
    judgeByMethods(scene_, *sphere_, ownSpheres_, meshed, progress_);
    for (const Verdict& verdict : meshed)
        if (!verdict.remedy.empty())
            throw InputError(inQuotes(verdict.name) + " does not comply by the mesh method, which no rod can mend. " +
                             verdict.remedy);
}

/// With named structures, only those on their roofs go.
Texts RodTrials::removeReplacedRods(const RodRequest& request) {
    if (!request.replace)
        return {};
    const Scene whole = buildScene(project_, files_, progress_);
    const std::vector<std::size_t> roofs = withSupports(whole, structuresNamed(whole, request.objects));
    Texts names;
    for (const Body& body : whole.bodies) {
        if (body.object.type->key != "rod" || !body.hasShare() || body.object.values.flag("stays") ||
            roleOf(body.object.values) != Role::AirTermination || holdsAnything(body, whole))
            continue;
        const Body* below = supportOf(body, whole);
        if (below != nullptr ? isAmong(static_cast<std::size_t>(below - whole.bodies.data()), roofs)
                             : request.objects.empty())
            names.push_back(body.name());
    }
    removeObjects(project_, names);
    return names;
}

std::string RodTrials::target() const {
    if (countsFailures())
        return plainNumber(years_) + " years between failures";
    return sphere_ ? "protection for " + spheresInWords(*sphere_, ownSpheres_)
                   : fmt::format("an interception efficiency of {:g} %", 100 * efficiency_);
}

double RodTrials::radiusFor(std::size_t body) const {
    if (const Body& part = scene_.bodies[body];
        countsFailures() && isAmong(true, part.shape.elements, &Element::isLive))
        return scene_.lightning.distance.radius(insulationOf(part, scene_.ground, settings_).allowableKa());
    return ownSpheres_.contains(body) ? ownSpheres_.at(body).radius : sphere_.value_or(RollingSphere()).radius;
}

std::vector<std::size_t> RodTrials::hosts() const {
    return withSupports(scene_, targets_);
}

bool RodTrials::isJudgedBy(Method method, const ElementPlace& place) const {
    if (!std::ranges::binary_search(targets_, place.body))
        return false;
    const Body& body = scene_.bodies[place.body];
    const Element& element = body.shape.elements[place.element];
    const bool hasLevel = sphere_ && sphere_->level && !ownSpheres_.contains(place.body);
    return element.role == Role::Structure &&
           method == (hasLevel ? methodOf(body.object.values, element.part) : Method::Sphere);
}

double RodTrials::sagOf(const RodSite& site) const {
    return std::ceil(100 * sagShare_ * length(site.far.value_or(site.foot).place - site.foot.place) - 1e-6) / 100;
}

Polyline RodTrials::wireOf(const RodSite& site) const {
    const Vec3 rise = up * (site.height - margin_);
    return site.far ? saggingSpan(site.foot.place + rise, site.far->place + rise, sagOf(site)) : Polyline{};
}

RodSuggestion RodTrials::objectsOf(RodLayout layout, double lowering) const {
    std::ranges::sort(layout, {}, [](const RodSite& site) { return std::pair(-site.foot.place.y, site.foot.place.x); });
    RodSuggestion made;
    std::array<int, 2> counts{};
    for (const RodSite& site : layout) {
        const double height = tidy(site.height - lowering);
        const std::vector<RodFoot> feet = site.feet();
        for (const RodFoot& foot : feet) {
            Values& values = made.rods.emplace_back(objectType("rod")).values;
            values
                .set("name",
                     site.isOnGround() ? fmt::format("Mast {}", ++counts[0]) : fmt::format("Rod {}", ++counts[1]))
                .set("position", toNumbers(foot.place))
                .set("height", height);
            values.enter("radius", foot.radius());
            values.enter("on", foot.host != nullptr ? foot.host->name() : "");
        }
        if (feet.size() == 1)
            continue;
        const RodFoot& far = feet.back();
        Values& wire = made.wires.emplace_back(objectType("wire")).values;
        wire.set("name", fmt::format("Wire {}", made.wires.size()))
            .set("points", Rows{tidy(site.foot.place + up * height), tidy(far.place + up * height)})
            .set("sag", sagOf(site));
        wire.enter("on", site.foot.host != nullptr && site.foot.host == far.host ? site.foot.host->name() : "");
    }
    return made;
}

Scene RodTrials::sceneWith(const RodLayout& layout, double lowering) const {
    Project project = project_;
    objectsOf(layout, lowering).applyTo(project);
    Scene scene = buildScene(project, files_, progress_);
    if (!sphere_ || !usesMastFactor_)
        return sphere_ ? withRollingSphere(std::move(scene)) : scene;
    scene = withRollingSphere(std::move(scene), settings_);
    // What masts gain for the smallest sphere holds for all.
    for (const auto& [body, own] : ownSpheresOf(scene, settings_))
        scene.judgingRadius = std::min(scene.judgingRadius, own.radius);
    return scene;
}

RodSuggestion RodTrials::suggestion(const RodLayout& layout, const RodTrial& trial) const {
    RodSuggestion found = objectsOf(layout, 0);
    for (const Object& rod : found.rods)
        if (std::optional<Object> lead = separation_.leadOf(rod))
            found.leads.push_back(std::move(*lead));
    Project project = project_;
    const std::size_t count = found.applyTo(project).size();
    auto named = project.objects.end() - static_cast<std::ptrdiff_t>(count);
    for (std::vector<Object>* list : {&found.rods, &found.wires, &found.leads})
        for (Object& object : *list)
            object = *named++;
    found.removed = removed_;
    found.target = target();
    found.proof = trial.finding;
    if (margin_ > 0 && !layout.empty())
        found.proof += fmt::format(", and the target is still met if they are {} m lower", margin_);
    found.warnings = scene_.warnings;
    if (!layout.empty() && separation_.restricts())
        found.proof += separation_.assumed().empty()
                           ? ", and all keep the separation distance"
                           : ", and all keep the separation distance that the usual down conductors would give";
    return found;
}

// Raising a wire, or a rod that the angle judges, may uncover something, so the margin's trial does not stand for both.
RodTrial RodTrials::run(const RodLayout& layout) const {
    RodTrial lowered = runLowered(layout, margin_);
    if (!lowered.passes || margin_ == 0 || layout.empty())
        return lowered;
    RodTrial built = runLowered(layout, 0);
    built.shortfall = std::max(built.shortfall, lowered.shortfall);
    return built;
}

RodTrial RodTrials::runLowered(const RodLayout& layout, double lowering) const {
    Scene scene = sceneWith(layout, lowering);
    if (sphere_)
        return runSphere(scene, *sphere_);
    if (countsFailures())
        return runStation(std::move(scene));
    const StrikeResult result = solveStrikes(scene, Accuracy::Normal, progress_);
    const double sure = result.site.interceptedShare - result.interceptionEfficiencyError;
    return {sure >= efficiency_,
            fmt::format("the efficiency is {} ± {} %", percentage(result.site.interceptedShare, 4),
                        percentage(result.interceptionEfficiencyError, 1)),
            (1 - sure) / (1 - efficiency_)};
}

RodTrial RodTrials::runStation(Scene scene) const {
    const Station station =
        stationIn(std::make_shared<const Scene>(std::move(scene)), settings_, Accuracy::Normal, progress_);
    const double shortfall = (station.failures() + station.error()) * years_;
    return {shortfall <= 1,
            station.failures() > 0 ? "the shielding fails once in " + significant(1 / station.failures(), 3) + " years"
                                   : "no stroke above its allowable current reaches a live part",
            shortfall};
}

RodTrial RodTrials::runSphere(const Scene& scene, const RollingSphere& sphere) const {
    StrikeSolver solver(scene, progress_);
    std::optional<Verdict> worst;
    bool usesAngle = false;
    const auto nearness = [&](const Verdict& part) { return part.reach - radiusFor(part.body); };
    for (const Verdict& verdict :
         judge(solver, mapped(targets_, [&](std::size_t body) { return radiusFor(body); }), progress_))
        for (const Verdict& part :
             std::ranges::binary_search(targets_, verdict.body) ? verdict.parts : std::vector<Verdict>{}) {
            const Method method = sphere.level && !ownSpheres_.contains(part.body)
                                      ? methodOf(scene.bodies[part.body].object.values, part.name)
                                      : Method::Sphere;
            usesAngle = usesAngle || (part.hasStructure && method == Method::Angle);
            if (part.hasStructure && method == Method::Sphere && (!worst || nearness(part) > nearness(*worst)))
                worst = part;
        }
    Texts findings;
    if (worst)
        findings.push_back(
            fmt::format("the largest sphere that touches{} is {:.2f} m",
                        ownSpheres_.empty() ? "" : ' ' + inQuotes(worst->name) + ", which has the least margin,",
                        std::ceil(100 * worst->reach) / 100));
    if (usesAngle)
        findings.emplace_back("all that the angle judges lies within it");
    std::vector<Threat> lessons = bareSpotsIn(scene, sphere.radius);
    const bool passes = lessons.empty() && (!worst || !worst->isExposedTo(radiusFor(worst->body)));
    extend(lessons, touchesIn(solver));
    return {passes, findings.empty() ? "the meshes comply" : joined(findings, ", and "), 0, std::move(lessons)};
}

/// The best contact of each cell that the sphere touches, thinned evenly.
std::vector<Threat> RodTrials::touchesIn(const StrikeSolver& solver) const {
    const ContactModel& model = solver.model();
    std::vector<Threat> all;
    for (std::size_t i = 0; i < solver.elements().size(); ++i) {
        if (!isJudgedBy(Method::Sphere, model.surface.elements[i]))
            continue;
        const double radius = radiusFor(model.surface.elements[i].body);
        for (const Cell& cell : solver.elements()[i].cells)
            if (cell.peak >= radius - 2 * Verdict::touchTolerance) {
                const Contact contact = cell.samplePoint(model.patches[cell.patch], cell.furthestSample()).contact;
                all.push_back({.contact = {contact.point + model.surface.origin, contact.normal},
                               .reach = cell.peak,
                               .radius = radius});
            }
    }
    std::vector<Threat> kept;
    for (std::size_t i = 0; i < all.size(); i += 1 + all.size() / mostLessons)
        kept.push_back(all[i]);
    return kept;
}

std::vector<Threat> RodTrials::bareSpotsIn(const Scene& scene, double radius) const {
    const std::vector<Terminal> terminals = terminalsOf(scene);
    std::vector<Threat> spots;
    for (const std::size_t body : targets_)
        for (std::size_t i = 0; i < scene.bodies[body].shape.elements.size(); ++i)
            if (isJudgedBy(Method::Angle, {body, i}))
                if (const std::optional<Vec3> spot = AngleCover(scene, scene.bodies[body], terminals, radius)
                                                         .bareSpot(scene.bodies[body].shape.elements[i], progress_))
                    spots.push_back({.contact = {*spot, up}, .reach = infinity, .angleBody = body, .radius = radius});
    return spots;
}

} // namespace fulmen
