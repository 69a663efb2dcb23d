#include "core/risk/risk.h"

#include "core/analysis/analysis.h"
#include "core/base/text.h"
#include "core/incidence/incidence.h"
#include "core/incidence/incidence_settings.h"
#include "core/scene/grounding.h"
#include "core/scene/site_settings.h"
#include "core/scene/types/line.h"
#include "core/session/session.h"
#include "core/zones/protection_settings.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

bool canBeAssessed(const Body& body) {
    return body.hasShare() && !isLine(body.object) && (isSolid(body) || roleOf(body.object.values) == Role::Structure);
}

/// The scene of the structure alone. Air terminations are no part of it, so that protection does not raise its risk.
Scene structureIn(const Scene& scene, const std::string& name) {
    Scene own;
    own.ground = scene.ground;
    Texts known;
    for (const Body& body : scene.bodies) {
        if (!canBeAssessed(body))
            continue;
        const Body& root = rootOf(body, scene);
        known.push_back(body.name());
        if (name.empty() ? !root.object.values.flag("neighbour") && !body.object.values.flag("neighbour")
                         : body.name() == name || root.name() == name)
            own.bodies.push_back(body);
    }
    if (own.bodies.empty() && (name.empty() || known.empty()))
        throw InputError("there is no structure whose risk could be assessed. Draw or import a building first.");
    if (own.bodies.empty())
        throw InputError("no structure " + inQuotes(name) + " counts in the calculation. " + suggestion(name, known));
    return own;
}

double convexPerimeterOf(const Scene& structure) {
    Polyline points;
    for (const Body& body : structure.bodies)
        for (const Element& element : body.shape.elements) {
            extend(points, element.mesh.vertices);
            for (const Capsule& bar : element.capsules)
                for (const Vec3& end : {bar.from, bar.to})
                    extend(points, circle({end}, bar.radius, 0, 4));
        }
    const Polyline hull = convexHullOf(points);
    double sum = 0;
    for (std::size_t i = 0; i < hull.size(); ++i)
        sum += length(hull[(i + 1) % hull.size()] - hull[i]);
    return sum;
}

/// Those that touch none of the others.
Texts standingApart(const Scene& structure) {
    Texts names;
    for (const Body& body : structure.bodies)
        if (structure.bodies.size() > 1 && std::ranges::none_of(structure.bodies, [&](const Body& other) {
                return &other != &body && other.bounds.grown(touchingDistance).overlaps(body.bounds);
            }))
            names.push_back(body.name());
    return names;
}

std::vector<FactorInUse> allFactorsOf(const Values& values, const Risk& risk) {
    const RiskInputs& inputs = risk.inputs;
    std::vector<FactorInUse> factors{
        {"",
         "C_D",
         "Location",
         {risk.site.locationFactor, inputs.all.hasOwnLocation ? Basis::Given : Basis::TwoSources}}};
    extend(factors, factorsOf(values));
    for (const Values& zone : values.entries("zones"))
        extend(factors, factorsOf(zone));
    std::size_t i = 0;
    for (const Values& entry : values.entries("lines")) {
        const RiskLine& section = inputs.sections[i];
        const SectionEvents& events = risk.asGiven.sections[i++];
        const Basis basis = section.hasOwnProbabilities ? Basis::Given : Basis::TwoSources;
        extend(factors, factorsOf(entry));
        factors.push_back({section.name, "P_LD", "That a strike to it does damage", {events.directProbability, basis}});
        if (!inputs.all.isOf2024())
            factors.push_back(
                {section.name, "P_LI", "That a strike near it does damage", {events.inducedProbability, basis}});
    }
    for (const Values& system : values.entries("systems"))
        extend(factors, factorsOf(system));
    return factors;
}

/// A sentence for each basis that is weaker than two sources.
Texts weakBases(const Risk& risk) {
    Texts ofOneSource;
    Texts ofMemory;
    for (const FactorInUse& factor : risk.factors)
        if (const Basis basis = factor.tabled.basis; basis == Basis::OneSource || basis == Basis::Memory)
            (basis == Basis::Memory ? ofMemory : ofOneSource)
                .push_back(factor.symbol + (factor.owner.empty() ? "" : " of " + inQuotes(factor.owner)));
    const RiskInputs& inputs = risk.inputs;
    if (isAmong(true, risk.asGiven.sections, &SectionEvents::followsSoil))
        ofOneSource.emplace_back("the strikes to a line that is buried in resistive soil");
    if (isAmong("", inputs.systems, &RiskSystem::line))
        ofOneSource.emplace_back("C_LD of a system without a line");
    if (!inputs.all.isOf2024() && inputs.all.beyondLoss > 0)
        ofOneSource.emplace_back("the harm beyond the structure");
    Texts sentences;
    if (!ofOneSource.empty())
        sentences.push_back("Known from one source only (†): " + joined(ofOneSource, "; ") + '.');
    if (!ofMemory.empty())
        sentences.push_back("Known from memory only (‡): " + joined(ofMemory, "; ") + '.');
    return sentences;
}

Texts riskAssumptions(const Risk& risk, const Values& values) {
    const RiskSettings& all = risk.inputs.all;
    Texts texts{
        fmt::format("The risk follows IEC 62305-2, edition {}, for {:.4g} flashes per km² and year{}. {}", all.edition,
                    risk.site.flashDensity,
                    all.isOf2024() ? fmt::format(" and {:g} strike points to a flash", all.strikePoints) : "",
                    all.isOf2024() ? "Each zone is judged by itself." : "The zones' risks are added."),
        "The standard's own text was not at hand. Its factors are those on which two or more public programs agree, "
        "unless † marks one source or ‡ memory. National editions differ, and every factor can be given as a number.",
        fmt::format("The collection area is that of the real shape of {}: all ground within three times the height of "
                    "any of its points (‡), to about 0.1 %. For a box that is the standard's formula. Air terminations "
                    "are no part of it.",
                    someOf(risk.bodies, 4)),
        "All lines are added, even where they share a route, which errs on the safe side. A line takes the lowest "
        "withstand voltage that it feeds, and a zone the lowest in it. Fire and shock count every line in every "
        "indoor zone, and failures only the lines that feed a system there."};
    if (!risk.sets.empty())
        texts.emplace_back("By one source (†), some measures help against a strike to the structure only together with "
                           "an LPS. The sets of measures follow that stricter reading.");
    if (all.isOf2024())
        texts.emplace_back("Harm to the surroundings (Annex E) is left out.");
    if (const Texts idle = idleKeysOf(values); !idle.empty())
        texts.push_back("Given, but with no part in this edition or with these choices: " + joined(idle, ", ") + '.');
    return texts;
}

Texts unstatedInputs(const Values& values, const Values& site) {
    Texts texts;
    if (!settingsFrom<SiteSettings>(site).statesFlashDensity)
        texts.emplace_back("The site's flash density was not given, and the risk is for 1 flash per km² and year. Give "
                           "the true one.");
    if (!values.isGiven("zones"))
        texts.emplace_back("No zones were given, so the whole is taken for one dwelling with an ordinary risk of fire, "
                           "where somebody always is. Give the true use.");
    if (!values.isGiven("lines"))
        texts.emplace_back("No lines were given, so a power and a telecom line are taken, each overhead and 1000 m "
                           "long. Give the true ones.");
    return texts;
}

Texts riskWarnings(const Risk& risk, const Scene& structure) {
    const RiskInputs& inputs = risk.inputs;
    Texts texts;
    if (const Texts apart = standingApart(structure); !apart.empty())
        texts.push_back("Structures that stand apart are assessed as one: " + someOf(apart, 4) +
                        ". Choose one of them as the structure, or mark the others as neighbours.");
    if (!inputs.all.isOf2024() && sumOf(inputs.zones, &RiskZone::people) == 0)
        texts.emplace_back("Nobody is in any zone, so the risk to life is 0.");
    else if (!inputs.all.isOf2024() && sumOf(inputs.zones, &RiskZone::people) < inputs.all.people * (1 - 1e-9))
        texts.push_back(fmt::format("Only {:g} of the {:g} people are in a zone, and the rest count as safe. Put each "
                                    "in a zone.",
                                    sumOf(inputs.zones, &RiskZone::people), inputs.all.people));
    const Assessment strict = assess(inputs, risk.site, Credit::OnlyWithLps);
    if (risk.asGiven.meetsAll() && !strict.meetsAll())
        texts.emplace_back("The limits are met only through measures that are meant to help against strikes to the "
                           "structure together with an LPS (†), and there is none.");
    else if (strict.life().value() > 1.01 * risk.asGiven.life().value())
        texts.push_back("Some measures are meant to help against strikes to the structure only together with an LPS "
                        "(†), and there is none. Without their help the risk is " +
                        riskInWords(strict.life().value()) + '.');
    for (const std::vector<std::size_t>& line : inputs.lines)
        if (const std::string& name = inputs.sections[line.front()].name;
            !isAmong(name, inputs.systems, &RiskSystem::line))
            texts.push_back("The line " + inQuotes(name) +
                            " feeds no system, so it counts for fire and shock alone, "
                            "and with no credit for a shield. Add the system that it feeds.");
    if (!risk.asGiven.meetsAll() && risk.sets.empty())
        texts.emplace_back("No set of the usual measures meets every limit. Try shields, bonded cables, a warning "
                           "system or smaller zones.");
    return texts;
}

Risk assessedRisk(Session& session, const Progress& progress) {
    const Values values = session.read([](const Project& project) { return project.values<RiskSettings>(); });
    const Values siteValues = session.read([](const Project& project) { return project.site; });
    const auto site = settingsFrom<SiteSettings>(siteValues);
    const std::shared_ptr<const Scene> scene = session.scene(progress);
    Risk risk{RiskInputs(values)};
    const RiskSettings& all = risk.inputs.all;
    const Scene structure = structureIn(*scene, all.structure);
    risk.bodies = mapped(structure.bodies, &Body::name);
    risk.site = {site.thunderstormDays > 0 ? iecFlashesOfThunderDays(site.thunderstormDays) : site.givenFlashDensity,
                 collectionAreas(structure, progress).whole, convexPerimeterOf(structure),
                 all.hasOwnLocation ? all.ownLocationFactor : session.setting(&IncidenceSettings::location).meaning,
                 site.soilOhmM};
    risk.asGiven = assess(risk.inputs, risk.site);
    const RiskInputs bare(unprotected(values));
    if (const Assessment outcome = assess(bare, risk.site);
        !std::ranges::equal(outcome.criteria, risk.asGiven.criteria, {}, &Criterion::value, &Criterion::value))
        risk.bare = outcome;
    if (!risk.bare.value_or(risk.asGiven).meetsAll() || !risk.asGiven.meetsAll())
        risk.sets = leastMeasureSets(risk.asGiven.meetsAll() ? bare : risk.inputs, risk.site, progress);
    risk.factors = allFactorsOf(values, risk);
    risk.assumptions = riskAssumptions(risk, values);
    if (site.thunderstormDays > 0)
        risk.assumptions.emplace_back(iecDensityRule);
    risk.warnings = levelMismatch(session);
    for (const Texts& more :
         {unstatedInputs(values, siteValues), riskWarnings(risk, structure), weakBases(risk), scene->warnings})
        extend(risk.warnings, more);
    return risk;
}

} // namespace

std::shared_ptr<const Risk> riskOf(Session& session, const Progress& progress) {
    return session.result<Risk>("risk", [&] { return assessedRisk(session, progress); });
}

void setSphereByLps(Project& project) {
    if (const std::optional<ProtectionLevel> level = project.settings<RiskSettings>().level())
        project.values<ProtectionSettings>()
            .set("sphere", "level")
            .set("level", std::string(level->name))
            .dropInapplicable();
}

Texts levelMismatch(Session& session) {
    const std::optional<ProtectionLevel> level = session.settings<RiskSettings>().level();
    const RollingSphere sphere = rollingSphere(session.settings<ProtectionSettings>());
    if (!level || sphere.radius <= level->sphereRadius || countOf(session, isAirTermination) == 0)
        return {};
    return {fmt::format("The risk counts on an LPS of class {}, but the design is checked only with {}. Set the "
                        "protection level to {}.",
                        level->name, sphere.name, level->name)};
}

std::string adoptMeasures(Session& session, Project& project, const Progress& progress) {
    const std::shared_ptr<const Risk> risk = riskOf(session, progress);
    // A command's flash density and location decide the sets, and so are saved with them.
    project.site = session.project().site;
    project.values<IncidenceSettings>() = session.project().values<IncidenceSettings>();
    const std::size_t chosen = project.settings<RiskSettings>().chosenSet;
    std::string change = "The measures suffice as they are.";
    Values& values = project.values<RiskSettings>();
    if (!risk->asGiven.meetsAll() || (values.isGiven("set") && !risk->sets.empty())) {
        if (risk->sets.empty())
            throw InputError("no set of the usual measures meets every limit, so there is none to adopt.");
        if (chosen > risk->sets.size())
            throw InputError(fmt::format("there is no set {}. Choose one from 1 to {}.", chosen, risk->sets.size()));
        if (risk->asGiven.meetsAll())
            values = unprotected(values);
        risk->sets[chosen - 1].applyTo(values);
        change = "Adopted: " + risk->sets[chosen - 1].inWords() + '.';
    }
    values.reset("set");
    setSphereByLps(project);
    if (!project.settings<RiskSettings>().level())
        return change + " No LPS is needed.";
    return change + " The rolling sphere is that of " + rollingSphere(project.settings<ProtectionSettings>()).name +
           '.';
}

} // namespace fulmen
