#include "core/base/text.h"
#include "core/conductors/site_drawing.h"
#include "core/registry/registry.h"
#include "core/scene/live_parts.h"
#include "core/station/methods.h"
#include "core/strikes/strike_result.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

constexpr std::size_t mostTaggedSpots = 3;

Quantity smallRate(const char* key, const char* label, const char* help = "") {
    return {key, label, "/yr", Notation::Significant, 3, help};
}

std::vector<Fact> failureFacts(double failures, double error) {
    return {{smallRate("failures_per_year", "Failures", "Strikes with more than the allowable current."), failures},
            {{"failures_per_year_error", "±", "/yr", Notation::Significant, 1}, error},
            {{"years_between_failures", "Years between", "", Notation::Significant, 3, "On average.", 0, 1e6},
             failures > 0 ? 1 / failures : infinity}};
}

std::string failuresInWords(const Station& station) {
    return station.failures() > 0
               ? fmt::format("The shielding fails once in {} years", significant(1 / station.failures(), 3))
               : "No stroke above its allowable current reaches a live part";
}

bool hasLiveObjects(const Project& project) {
    return !namesOf(project, isLiveObject).empty();
}

Table methodsTable(const StationMethods& methods) {
    Table table{.levels = {{"methods", "object"}}};
    for (const MethodVerdicts& part : methods.parts)
        table.add(
            {{{"name", "Live part"}, part.name},
             {{"radius_m", "Sphere's radius", "m", Notation::Decimals, 2}, part.radius},
             {{"by_sphere", "By the sphere"}, part.bySphere},
             {{"angle_deg", "Widest angle", "°", Notation::Decimals, 1, "From the vertical, to the best mast or wire."},
              part.angleDeg},
             {{"by_angles", "By fixed angles"}, part.byAngles},
             {{"by_curves", "By the curves", "", part.byCurves ? Notation::Text : Notation::FilesOnly},
              part.byCurves ? Datum(*part.byCurves) : Datum()}});
    return table;
}

Table stationWithMethods(Session& session, const Progress& progress) {
    Table table = stationTable(*stationOf(session, progress));
    const std::shared_ptr<const StationMethods> methods = stationMethodsOf(session, progress);
    table.annexes = {methodsTable(*methods)};
    extend(table.assumptions, methods->assumptions);
    return table;
}

Command stationCommand() {
    return {"How often a stroke above their allowable current reaches the live parts",
            optionsFor(schemaOf<StationSettings>(), {"outer_angle_deg", "inner_angle_deg"}) +
                Options{figureOption("--plan", "failures", "Also save the plan of where they land")},
            "objects|methods"};
}

Chapter stationChapter(Session& session, const Progress& progress) {
    const std::shared_ptr<const Station> station = stationOf(session, progress);
    Chapter chapter = chapterOf("station", "Shielding failures", session, progress,
                                {station->spots.empty() ? Texts{"Plan"} : Texts{}});
    chapter.findings = {{station->failures() > 0 ? "The part that fails most often is " +
                                                       inQuotes(station->parts.front().body->name()) + '.'
                                                 : "Weaker strokes may still reach them.",
                         failuresInWords(*station)}};
    return chapter;
}

} // namespace

Table stationTable(const Station& station) {
    Table table{.levels = {{"objects", "object"}}};
    for (const LivePart& part : station.parts) {
        std::vector<Fact> facts{
            {{"name", "Live part"}, part.body->name()},
            {wholeUnits("bil_kv", "Insulation level", "kV"), part.insulation.bilKv},
            {wholeUnits("surge_impedance_ohm", "Surge impedance", "Ω"), part.insulation.surgeImpedanceOhm},
            {threeDigits("allowable_ka", "Allowable", "kA", "2.2·BIL/Z."), part.insulation.allowableKa()},
            {largestCurrent(), part.largestKa},
            {smallRate("flashes_per_year", "Strikes", "Of any current."), part.strikes}};
        extend(facts, failureFacts(part.failures, part.error));
        table.add(facts);
    }
    table.headlines = failureFacts(station.failures(), station.error());
    std::ranges::rotate(table.headlines, table.headlines.end() - 1);
    table.headlines.push_back(
        {{"worst", "Fails most"}, station.failures() > 0 ? Datum(station.parts.front().body->name()) : Datum()});
    table.assumptions = station.assumptions;
    table.warnings = station.warnings;
    return table;
}

Drawing failurePlan(const Station& station, const Paper& paper, const std::string& title) {
    constexpr double largestSpotMm = 3;
    const std::vector<const Body*> bodies =
        drawnBodies(*station.scene, paper, [](const Body& body) { return body.hasShare(); });
    const Pen terminalPen{"AIR_TERMINATIONS", 0xFF16233F, 0, 0.25};
    const Pen livePen{"LIVE_PARTS", 0xFF0B72B5, 0, 0.4};
    const Pen spotPen{"FAILURES", ConductorPens().fault.line, 0x70D62828, 0.1};
    SheetText text{title.empty() ? "Where the shielding fails" : title, failuresInWords(station) + '.', {}};
    text.legend = {{terminalPen, "Air termination"}, {terminalPen, "Rod or mast", true}, {livePen, "Live part"}};
    if (!station.spots.empty())
        text.legend.push_back({{spotPen.layer, spotPen.line},
                               fmt::format("Failures in a square of {} m, by area", station.spotSpacing),
                               true});
    text.notes = {station.assumptions.front()};
    SheetTable& rates = text.tables.emplace_back(SheetTable{"Failures", {"Live part", "BIL, kV", "Years between"}, 1});
    for (const LivePart& part : station.parts) {
        const Fact years = failureFacts(part.failures, part.error).back();
        rates.rows.push_back(
            {part.body->name(), plainNumber(part.insulation.bilKv), display(years.quantity, years.datum)});
    }
    Draughtsman draughtsman({extentAround(bodies)}, paper, text);
    draughtsman.add(terminalPen, drawStructures(draughtsman, bodies).terminals);
    for (const Body* body : bodies)
        if (body->object.type->key == "rod" && isAirTermination(body->object))
            draughtsman.marker(terminalPen, inPlan(body->bounds.centre()), 0.7);
    for (const LivePart& part : station.parts)
        for (const Element& element : isAmong(part.body, bodies) ? part.body->shape.elements : std::vector<Element>{})
            if (element.isLive) {
                draughtsman.add(livePen, mapped(element.capsules, [](const Capsule& bar) {
                                    return Polyline{bar.from, bar.to};
                                }));
                draughtsman.add(livePen, mapped(edgesToDraw(element.mesh), [](const Segment& edge) {
                                    return Polyline{edge[0], edge[1]};
                                }));
            }
    std::vector<FailureSpot> spots = station.spots;
    std::ranges::stable_sort(spots, std::greater(), &FailureSpot::perYear);
    for (const auto& [place, perYear] : spots) {
        const double radiusMm = 0.15 + largestSpotMm * std::sqrt(perYear / spots.front().perYear);
        draughtsman.add(spotPen, {ringAround(place, draughtsman.metres(radiusMm))});
    }
    draughtsman.northArrow();
    for (const LivePart& part : std::span(station.parts).first(std::min(mostTaggedSpots, station.parts.size())))
        if (part.failures > 0)
            draughtsman.tag(inPlan(part.body->bounds.centre()),
                            fmt::format("{}: once in {} years", part.body->name(), significant(1 / part.failures, 3)),
                            true);
    nameBodies(draughtsman, bodies);
    return draughtsman.finish();
}

Analysis registered::station() {
    return {.name = "station",
            .sections = {sectionOf<StationSettings>()},
            .table = stationWithMethods,
            .command = stationCommand,
            .items = {{"Live parts", "The strikes to each live part, and those above its allowable current.", list()},
                      {"Plan", "Where those failures land.", from(stationOf, failurePlan), "failures"},
                      {"Methods", "Whether each method of IEEE 998 finds the part shielded.", list("methods")}},
            .window = {{"Station",
                        "S&tation…",
                        "gantry",
                        "Ctrl+9",
                        "How often the shielding of the live parts fails.",
                        {formWith("protection", {"sphere", "bil_kv", "surge_impedance_ohm", "shielded_by"}),
                         flashDensityForm(),
                         formWith("lightning", {"currents", "striking_distance"}),
                         {"station"}},
                        isLiveObject}},
            .chapter = {{16, stationChapter, {}, {}, nullptr, hasLiveObjects}},
            .sweep = tableOf<stationOf, stationTable>};
}

} // namespace fulmen
