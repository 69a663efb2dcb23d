#include "core/zones/verdicts.h"

namespace fulmen {
namespace {

/// Bounds on a reach that are this close, in metres, are not told apart.
constexpr double finestReach = 0.003;

/// Of equal spheres, the one that comes most nearly from above is the easiest to picture.
struct Witness {
    double rank = 0;
    Contact contact{};
};

Witness worstOf(const ElementCells& element, const ContactModel& model) {
    Witness worst;
    for (const Cell& cell : element.cells)
        for (std::size_t i = 0; i < cell.samples.size() && cell.peak >= 0.999 * std::min(element.peak, unlimitedReach);
             ++i) {
            const Contact contact = cell.samplePoint(model.patches[cell.patch], i).contact;
            const double rank =
                std::min(cell.samples[i].openReach(AllRound), unlimitedReach) * (1 + 1e-7 * contact.normal.z);
            if (rank > worst.rank)
                worst = {rank, {contact.point + model.surface.origin, contact.normal}};
        }
    return worst;
}

/// Returns whether there was any exposed structure.
bool removeExposed(Scene& scene, const std::vector<Verdict>& verdicts, double radius,
                   const std::set<std::size_t>& kept) {
    std::size_t removed = 0;
    for (const Verdict& verdict : verdicts) {
        if (kept.contains(verdict.body))
            continue;
        Body& body = scene.bodies[verdict.body];
        removed += std::erase_if(body.shape.elements, [&](const Element& element) {
            const Verdict* part =
                findIn(verdict.parts, element.part.empty() ? verdict.name : element.part, &Verdict::name);
            return element.role == Role::Structure && part != nullptr && part->isExposedTo(radius);
        });
        body.excluded = body.shape.elements.empty();
    }
    return removed > 0;
}

// What the sphere cannot touch does not hold it off. So the exposed structures are taken away, and then those that
// this exposes, until the rest are held by the air terminations alone.
void judgeTerminationsAt(Scene scene, double radius, std::vector<Verdict>& verdicts, const Progress& progress,
                         const std::set<std::size_t>& kept) {
    constexpr int mostRounds = 100;
    scene.judgingRadius = radius;
    std::vector<Verdict> left = verdicts;
    const auto isSheltered = [&](const Verdict& part) { return part.hasStructure && !part.isExposedTo(radius); };
    for (int round = 0; removeExposed(scene, left, radius, kept); ++round) {
        if (round == mostRounds || std::ranges::none_of(left, [&](const Verdict& each) {
                return std::ranges::any_of(each.parts, isSheltered);
            }))
            return;
        StrikeSolver solver(scene, progress);
        left = judge(solver, {radius}, progress);
    }
    for (Verdict& verdict : verdicts) {
        if (verdict.radius != radius)
            continue;
        const Verdict* rest = findIn(left, verdict.body, &Verdict::body);
        for (Verdict& part : verdict.parts) {
            const Verdict* same = rest != nullptr ? findIn(rest->parts, part.name, &Verdict::name) : nullptr;
            part.isHeldByTerminations = same != nullptr && same->hasStructure == part.hasStructure &&
                                        !same->isTouchedBy(radius) && !part.isTouchedBy(radius);
        }
        verdict.isHeldByTerminations = std::ranges::all_of(verdict.parts, &Verdict::isHeldByTerminations);
    }
}

} // namespace

std::optional<ProtectionLevel> strictestOf(const LevelsMet& met) {
    const std::size_t first = positionIn(met, true);
    return first < met.size() ? std::optional(protectionLevels[first]) : std::nullopt;
}

Scene withRollingSphere(Scene scene) {
    scene.lightning = {};
    scene.passesLiveParts = true;
    return scene;
}

Scene withRollingSphere(Scene scene, const ProtectionSettings& settings) {
    if (settings.sphere == SphereFrom::Ieee998 && settings.shieldedBy == ShieldedBy::Both) {
        scene.mastGain = mastFactor - 1;
        scene.judgingRadius = rollingSphere(settings).radius;
    }
    return withRollingSphere(std::move(scene));
}

std::vector<Verdict> judge(StrikeSolver& solver, const Numbers& radii, const Progress& progress) {
    const Numbers thresholds = mapped(radii, [&](double radius) { return radius - Verdict::touchTolerance; });
    solver.refineReach(thresholds, finestReach, progress);

    const ContactModel& model = solver.model();
    std::vector<Verdict> verdicts;
    std::array<double, 2> ranks{}; // Of the object's witness, and of the part's.
    for (std::size_t i = 0; i < solver.elements().size(); ++i) {
        const ElementPlace& place = model.surface.elements[i];
        const Body& body = solver.scene().bodies[place.body];
        const Element& element = body.shape.elements[place.element];
        if (place.element == 0) {
            verdicts.push_back({body.name(), place.body});
            ranks[0] = 0;
        }
        std::vector<Verdict>& parts = verdicts.back().parts;
        if (place.element == 0 || element.part != body.shape.elements[place.element - 1].part) {
            parts.push_back({element.part.empty() ? body.name() : element.part, place.body});
            ranks[1] = 0;
        }
        const ElementCells& cells = solver.elements()[i];
        const bool isStruck = cells.isStruck(model.moments.negligibleRadius());
        const double reach = !isStruck ? 0 : cells.ceiling >= unlimitedReach ? infinity : cells.ceiling;
        const Witness witness = element.role == Role::Structure && isStruck ? worstOf(cells, model) : Witness{};
        for (std::size_t level = 0; level < 2; ++level) {
            Verdict& verdict = level == 0 ? verdicts.back() : parts.back();
            verdict.anyReach = std::max(verdict.anyReach, reach);
            if (element.role != Role::Structure)
                continue;
            verdict.hasStructure = true;
            verdict.reach = std::max(verdict.reach, reach);
            if (witness.rank > ranks[level]) {
                ranks[level] = witness.rank;
                verdict.worst = witness.contact;
            }
        }
    }
    return verdicts;
}

std::vector<Verdict> judgeBySpheres(StrikeSolver& solver, const RollingSphere& usual, const OwnSpheres& own,
                                    const Progress& progress) {
    std::set<double> ownRadii;
    for (const auto& [body, sphere] : own)
        ownRadii.insert(sphere.radius);
    Numbers radii = mapped(protectionLevels, &ProtectionLevel::sphereRadius);
    radii.push_back(usual.radius);
    extend(radii, ownRadii);
    std::vector<Verdict> verdicts = judge(solver, radii, progress);
    for (const double radius : ownRadii) {
        if (solver.scene().mastGain == 0 || radius == usual.radius)
            continue;
        Scene scene = solver.scene();
        scene.judgingRadius = radius;
        StrikeSolver ofRadius(scene, Progress(&progress));
        for (Verdict& verdict : judge(ofRadius, {radius}, Progress(&progress)))
            if (own.contains(verdict.body) && own.at(verdict.body).radius == radius)
                verdicts[positionIn(verdicts, verdict.body, &Verdict::body)] = std::move(verdict);
    }
    return verdicts;
}

void judgeTerminations(const Scene& scene, std::vector<Verdict>& verdicts, const Progress& progress,
                       const std::set<std::size_t>& kept) {
    const Numbers radii = mapped(verdicts, &Verdict::radius);
    for (const double radius : std::set(radii.begin(), radii.end()))
        judgeTerminationsAt(scene, radius, verdicts, progress, kept);
}

} // namespace fulmen
