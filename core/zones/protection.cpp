#include "core/zones/protection.h"

#include "core/base/text.h"
#include "core/scene/roofs.h"

#include <fmt/format.h>
#include <set>

namespace fulmen {
namespace {

constexpr std::size_t mostUsualOutlines = 3;

/// The levels of IEC 62305 give masts no factor.
void judgeLevelsWithPlainMasts(Scene scene, Protection& protection, const Progress& progress) {
    scene.mastGain = 0;
    StrikeSolver solver(scene, progress);
    std::vector<Verdict> plain = judgeBySpheres(solver, protection.sphere, protection.ownSpheres, progress);
    judgeByMethods(scene, protection.sphere, protection.ownSpheres, plain, progress);
    for (std::size_t i = 0; i < plain.size(); ++i) {
        Verdict& verdict = protection.verdicts[i];
        verdict.meetsLevel = plain[i].meetsLevel;
        for (std::size_t part = 0; part < verdict.parts.size(); ++part)
            verdict.parts[part].meetsLevel = plain[i].parts[part].meetsLevel;
    }
}

/// The heights of the tallest structures, rounded up to the decimetre, as far as they differ enough to be told apart.
Numbers structureHeights(const Scene& scene, const std::vector<Verdict>& verdicts) {
    std::set<double, std::greater<>> all;
    for (const Verdict& verdict : verdicts)
        if (const double height = scene.bodies[verdict.body].height;
            verdict.hasStructure && height > 0 && height <= sideFlashHeight)
            all.insert(std::ceil(10 * height - 1e-6) / 10);
    Numbers heights;
    for (const double height : all)
        if (heights.size() < mostUsualOutlines && (heights.empty() || height < 0.7 * heights.back()))
            heights.push_back(height);
    return heights;
}

bool usesMethod(const std::vector<Verdict>& verdicts, Method method) {
    return std::ranges::any_of(verdicts, [&](const Verdict& verdict) {
        return verdict.parts.empty() ? verdict.isJudged() && verdict.method == method
                                     : usesMethod(verdict.parts, method);
    });
}

Texts assumptionsOf(const Scene& scene, const Protection& protection, bool countsStructures) {
    const RollingSphere& sphere = protection.sphere;
    Texts assumptions{
        fmt::format("Method: {}, for {}. {}", lowerCase(protection.methodsInWords()), sphere.name, sphere.source),
        describeGround(scene.ground),
        "An object complies by the sphere if no such sphere in the open air can touch it. The ground and every object "
        "that is not live hold the sphere off. The verdicts are exact to 5 mm of radius, and a doubt counts as a "
        "touch."};
    if (sphere.level && usesMethod(protection.verdicts, Method::Mesh))
        assumptions.push_back(fmt::format(
            "A roof complies by the mesh if its mesh is set no wider than {} m and runs along its edges and ridges. "
            "What stands on the roof is judged by itself. The mesh method lets the sphere touch the roof between the "
            "wires, so it does not suit a roof that a strike could ignite.",
            sphere.level->meshWidth));
    if (usesMethod(protection.verdicts, Method::Angle))
        assumptions.emplace_back(
            "An object complies by the angle if all of it lies within that of a rod or wire, to 1 cm. Heights count "
            "from the roof on which both stand, or else from the ground. The angle is that of the cone with the same "
            "section as the sphere's zone; it was not compared with the standard's own chart.");
    assumptions.push_back(fmt::format("The drawn zone rests on {} and the ground. It is the space below the lowest "
                                      "point that the sphere reaches, within about {} m.",
                                      countsStructures ? "all objects" : "the air terminations",
                                      significant(protection.zone.tolerance(), 1)));
    return assumptions;
}

/// Of methods that were chosen and do not count.
Texts methodWarnings(const Scene& scene, const RollingSphere& sphere) {
    Texts warnings;
    Texts withoutLevel;
    for (const Body& body : scene.bodies) {
        const Texts named = body.hasShare() ? partsWithMethods(body.object.values) : Texts{};
        for (const std::string& part : named)
            if (!isAmong(part, body.shape.elements, &Element::part))
                warnings.push_back(
                    fmt::format(R"({} has no part {}, though a method is given for it. Check its "part_methods". {})",
                                inQuotes(body.name()), inQuotes(part), suggestion(part, body.shape.parts())));
        if (!sphere.level && body.hasShare() && (methodOf(body.object.values) != Method::Sphere || !named.empty()))
            withoutLevel.push_back(body.name());
    }
    if (!withoutLevel.empty())
        warnings.push_back("The mesh and the angle need a protection level, so the sphere judges " +
                           someOf(withoutLevel, 4) + '.');
    return warnings;
}

/// Those that comply only because a structure that does not keeps the sphere off. A roof that complies by another
/// method may carry the sphere.
Texts leaningOnExposed(const Scene& scene, std::vector<Verdict> verdicts, const Progress& progress) {
    const auto leans = [&](const Verdict& verdict) {
        return verdict.isJudged() && verdict.method == Method::Sphere && !verdict.isTouchedBy(verdict.radius) &&
               !verdict.isHeldByTerminations;
    };
    std::set<std::size_t> carriers;
    for (const Verdict& verdict : verdicts)
        if (verdict.hasStructure && verdict.remedy.empty() && verdict.isExposedTo(verdict.radius))
            carriers.insert(verdict.body);
    if (!carriers.empty() && std::ranges::any_of(verdicts, leans))
        judgeTerminations(scene, verdicts, progress, carriers);
    Texts names;
    for (const Verdict& verdict : verdicts)
        if (leans(verdict))
            names.push_back(verdict.name);
    return names;
}

/// A wire that is neither an air termination nor live may be a bus that nobody has marked.
Texts leaningOnWires(Scene scene, const Protection& protection, const Progress& progress) {
    Texts wires;
    for (Body& body : scene.bodies)
        if (body.hasShare() && body.object.type->key == "wire" && body.object.values.text("role") == "structure") {
            body.shape.elements.front().isLive = true;
            wires.push_back(body.name());
        }
    if (wires.empty())
        return {};
    StrikeSolver solver(scene, progress);
    const std::vector<Verdict> without = judgeBySpheres(solver, protection.sphere, protection.ownSpheres, progress);
    Texts leaning;
    for (std::size_t i = 0; i < without.size(); ++i)
        if (const Verdict& verdict = protection.verdicts[i]; verdict.isJudged() && !verdict.fails() &&
                                                             verdict.method == Method::Sphere &&
                                                             without[i].isExposedTo(verdict.radius))
            leaning.push_back(verdict.name);
    if (leaning.empty())
        return {};
    return {"The verdict on " + someOf(leaning, 4) +
            " leans on a wire that is no air termination, and is unsafe if that "
            "wire is live. Set the role of " +
            someOf(wires, 4) + " to live or to air termination."};
}

Texts smallerSphereWarnings(const Protection& protection) {
    Texts names;
    for (const Verdict& verdict : protection.verdicts)
        if (verdict.isJudged() && verdict.radius < protection.sphere.radius)
            names.push_back(verdict.name);
    if (names.empty())
        return {};
    return {
        fmt::format("The drawn zone is that of {}, and does not hold for the smaller sphere of {}. The verdicts do.",
                    protection.sphere.name, someOf(names, 4))};
}

/// A sentence for each different sphere.
Texts ownSphereAssumptions(const Scene& scene, const Protection& protection) {
    std::map<std::string, Texts> owners;
    for (const auto& [body, sphere] : protection.ownSpheres)
        owners[sphere.source].push_back(scene.bodies[body].name());
    Texts texts = mapped(owners, [](const auto& each) {
        return "A sphere of its own judges " + someOf(each.second, 6) + ". " + each.first;
    });
    extend(texts, insulationAssumptions(scene));
    return texts;
}

Texts warningsOf(const StrikeSolver& solver, const ProtectionSettings& settings) {
    const Scene& scene = solver.scene();
    Texts warnings = scene.warnings;
    bool hasTerminals = false;
    bool hasWires = false;
    const Body* tallest = nullptr;
    for (const Body& body : scene.bodies)
        for (const Element& element : body.shape.elements) {
            if (!body.hasShare())
                continue;
            const bool isTerminal = element.role == Role::AirTermination;
            hasTerminals = hasTerminals || isTerminal;
            hasWires = hasWires || (isTerminal && body.object.type->key != "rod");
            if (!isTerminal && !body.object.values.flag("neighbour") &&
                body.height > (tallest != nullptr ? tallest->height : sideFlashHeight))
                tallest = &body;
        }
    if (!hasTerminals && !settings.countStructures)
        warnings.emplace_back(
            "There is no air termination, and so no zone. Add rods or wires, or let the structures shelter.");
    if (hasWires && settings.sphere == SphereFrom::Ieee998 && settings.shieldedBy == ShieldedBy::Masts)
        warnings.emplace_back(
            R"(The factor 1.2 is for masts, but not all air terminations are. Set "shielded_by" to both.)");
    if (tallest != nullptr)
        warnings.push_back(fmt::format("{} is {:.0f} m tall. Above {} m, IEC 62305-3 has further rules for the sides, "
                                       "which are not checked.",
                                       inQuotes(tallest->object.name()), tallest->height, sideFlashHeight));
    if (std::ranges::any_of(scene.bodies,
                            [](const Body& body) { return body.hasShare() && body.object.type->key == "turbine"; }))
        warnings.emplace_back("A wind turbine is struck by design, and the rolling sphere says little about its "
                              "blades. Judge it by its shares.");
    if (!solver.converged())
        warnings.emplace_back(
            "The search reached its limit, so an object may be called exposed although it is protected.");
    return warnings;
}

} // namespace

Protection::Protection(StrikeSolver& solver, const ProtectionSettings& settings, const Progress& progress)
    : sphere(rollingSphere(settings)), ownSpheres(ownSpheresOf(solver.scene(), settings)),
      verdicts(judgeBySpheres(solver, sphere, ownSpheres, progress)),
      zone(solver.scene(), sphere.radius, settings.countStructures, progress), surface(zone, progress),
      outlineHeights(settings.outlineHeights), warnings(warningsOf(solver, settings)) {
    const Scene& scene = solver.scene();
    judgeByMethods(scene, sphere, ownSpheres, verdicts, Progress(&progress));
    if (scene.mastGain > 0)
        judgeLevelsWithPlainMasts(scene, *this, Progress(&progress));
    extend(warnings, methodWarnings(scene, sphere));
    judgeTerminations(scene, verdicts, Progress(&progress));
    if (const Texts leaning = leaningOnExposed(scene, verdicts, Progress(&progress)); !leaning.empty()) {
        extend(warnings, leaningOnWires(scene, *this, Progress(&progress)));
        warnings.push_back("Only an exposed neighbour, and no air termination, keeps the sphere off " +
                           someOf(leaning, 4) + '.');
    }
    extend(warnings, smallerSphereWarnings(*this));
    if (outlineHeights.empty())
        outlineHeights = structureHeights(scene, verdicts);
    std::ranges::sort(outlineHeights);
    for (const Numbers& line : settings.sections)
        sections.push_back({sectionName(sections.size()), {line[0], line[1], 0}, {line[2], line[3], 0}});
    if (sections.empty())
        sections = crossingSections(scene, *this);
    assumptions = assumptionsOf(scene, *this, settings.countStructures);
    extend(assumptions, ownSphereAssumptions(scene, *this));
    extend(assumptions, roofAssumptions(scene));
}

std::vector<const Verdict*> Protection::failing() const {
    std::vector<const Verdict*> found;
    for (const Verdict& verdict : verdicts)
        if (verdict.fails())
            found.push_back(&verdict);
    std::ranges::stable_sort(found, std::greater(), [](const Verdict* each) { return each->reach / each->radius; });
    return found;
}

const Verdict* Protection::verdictOn(const std::string& object, const std::string& part) const {
    const Verdict* whole = findIn(verdicts, object, &Verdict::name);
    const Verdict* ofPart = whole != nullptr ? findIn(whole->parts, part, &Verdict::name) : nullptr;
    return ofPart != nullptr ? ofPart : whole;
}

std::optional<ProtectionLevel> Protection::strictestLevel() const {
    LevelsMet met{};
    for (std::size_t i = 0; i < met.size(); ++i)
        met[i] = std::ranges::all_of(
            verdicts, [&](const Verdict& verdict) { return !verdict.isJudged() || verdict.meetsLevel[i]; });
    return strictestOf(met);
}

std::string Protection::headline() const {
    if (std::ranges::none_of(verdicts, &Verdict::isJudged))
        return "No structure to judge";
    if (!failing().empty())
        return "Does not comply";
    return sphere.level ? fmt::format("Complies with level {}", sphere.level->name) : "Complies";
}

std::string Protection::summary() const {
    const auto structures = std::ranges::count_if(verdicts, &Verdict::isJudged);
    const auto safe = structures - std::ssize(failing());
    if (structures <= 1)
        return structures == 0 ? "" : safe == 1 ? "The structure complies." : "The structure does not comply.";
    return fmt::format("{} of {} structures {}.", safe, structures, safe == 1 ? "complies" : "comply");
}

std::string Protection::whatToDo() const {
    return joined(remedies(2, 3), " ");
}

Texts Protection::remedies(std::size_t mostRemedies, std::size_t mostNamed) const {
    const std::vector<const Verdict*> all = failing();
    Texts different;
    for (const Verdict* verdict : all)
        appendNew(different, {verdict->remedy});
    different.resize(std::min(different.size(), mostRemedies));
    Texts sentences;
    std::size_t untold = all.size();
    for (std::string remedy : different) {
        Texts names;
        for (const Verdict* verdict : all)
            if (verdict->remedy == remedy)
                names.push_back(verdict->name);
        untold -= names.size();
        remedy[0] = static_cast<char>(std::tolower(remedy[0]));
        sentences.push_back(someOf(names, mostNamed) + ": " + remedy);
    }
    if (untold > 0)
        sentences.push_back(fmt::format("The table lists {} more.", untold));
    return sentences;
}

std::string Protection::spheresInWords() const {
    return fulmen::spheresInWords(sphere, ownSpheres);
}

std::string Protection::methodsInWords() const {
    const bool byMesh = usesMethod(verdicts, Method::Mesh);
    const bool byAngle = usesMethod(verdicts, Method::Angle);
    if (usesMethod(verdicts, Method::Sphere) || (!byMesh && !byAngle))
        return std::string("Rolling sphere") + (byMesh ? byAngle ? ", mesh" : " and mesh" : "") +
               (byAngle ? " and angle" : "");
    return byMesh ? byAngle ? "Mesh and angle" : "Mesh" : "Protective angle";
}

std::optional<Vec3> Protection::touchingSphere(const Verdict& verdict) const {
    if (!verdict.worst || !verdict.fails() || verdict.method != Method::Sphere)
        return std::nullopt;
    return verdict.worst->point + verdict.worst->normal * verdict.radius;
}

std::string sectionName(std::size_t index) {
    return {static_cast<char>('A' + index)};
}

/// Through the structure that is nearest to the middle of all, and as long as the zone and the objects.
std::vector<SectionLine> crossingSections(const Scene& scene, const Protection& protection) {
    Box structures;
    Box all;
    for (const Verdict& verdict : protection.verdicts) {
        all.add(scene.bodies[verdict.body].bounds);
        structures.add(verdict.hasStructure ? scene.bodies[verdict.body].bounds : Box{});
    }
    if (all.isEmpty())
        return {};
    const Vec3 middle = inPlan((structures.isEmpty() ? all : structures).centre());
    Vec3 through = middle;
    double least = infinity;
    for (const Verdict& verdict : protection.verdicts)
        if (const Vec3 centre = middleOf(scene.bodies[verdict.body]);
            (verdict.hasStructure || structures.isEmpty()) && length(centre - middle) < least) {
            least = length(centre - middle);
            through = centre;
        }
    for (const Polyline& border : protection.surface.outline(0))
        all.add(boundsOf(border));
    all = all.grown(0.02 * length(inPlan(all.size())) + 0.5);
    return {{"A", {all.min.x, through.y, 0}, {all.max.x, through.y, 0}},
            {"B", {through.x, all.max.y, 0}, {through.x, all.min.y, 0}}};
}

} // namespace fulmen
