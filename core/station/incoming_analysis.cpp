#include "core/base/text.h"
#include "core/base/units.h"
#include "core/registry/registry.h"
#include "core/station/incoming.h"
#include "core/station/station.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

Quantity marginQuantity(const char* key, const char* label) {
    return {key, label, "%", Notation::Change, 1, "The insulation level over the peak, less 1."};
}

Quantity peakQuantity(const char* label) {
    return {"peak_kv", label, "kV", Notation::Significant, 4, "To earth, with the operating voltage."};
}

std::string worstInWords(const Incoming& incoming) {
    const Incoming::Stress& worst = incoming.worst();
    return fmt::format("{} sees {:.0f} kV against its {:.0f} kV, a margin of {:.1f} % where {:g} % is asked.",
                       inQuotes(worst.item.name), worst.peakKv, worst.bilKv, 100 * worst.margin(),
                       100 * incoming.leastMargin);
}

Texts remediesOf(const Incoming& incoming) {
    Texts remedies;
    for (const Incoming::Stress& stress : incoming.stresses)
        if (stress.item.hasInsulation() && stress.margin() < incoming.leastMargin)
            remedies.push_back(
                stress.greatestDistance
                    ? fmt::format("Bring an arrester within {} m of {}, along the bus.",
                                  roundedTo(*stress.greatestDistance, 1, Rounding::Down), inQuotes(stress.item.name))
                    : fmt::format("Give {} an arrester of its own{}.", inQuotes(stress.item.name),
                                  stress.arrester.empty() ? "" : ", with short leads and a low residual voltage"));
    return remedies;
}

Table incomingTable(const Incoming& incoming) {
    Table table{
        .levels = {{"items", "item"}}, .assumptions = incoming.surge.assumptions, .warnings = incoming.surge.warnings};
    for (const Incoming::Stress& stress : incoming.stresses) {
        const bool isJudged = stress.item.hasInsulation();
        const auto ifJudged = [&](const Datum& datum) { return isJudged ? datum : Datum(); };
        const bool isGuarded = !stress.arrester.empty();
        table.add({{{"name", "Item"}, stress.item.name},
                   {{"kind", "Kind"}, stress.item.isOpen ? "open breaker" : stress.item.kind.name},
                   {peakQuantity("Peak"), stress.peakKv},
                   {wholeUnits("bil_kv", "Insulation level", "kV"), ifJudged(stress.bilKv)},
                   {marginQuantity("margin", "Margin"), ifJudged(stress.margin())},
                   {{"holds", "Holds", "", Notation::Text, 0, "Whether it has the margin that is asked."},
                    ifJudged(stress.margin() >= incoming.leastMargin)},
                   {{"arrester_m", "To an arrester", "m", Notation::Decimals, 1, "Along the bus, to the nearest."},
                    isGuarded ? Datum(stress.toArrester) : Datum()},
                   {{"greatest_distance_m", "Greatest distance", "m", Notation::Decimals, 1,
                     "At which that arrester protects it. Empty where none will do."},
                    stress.greatestDistance ? Datum(std::floor(10 * *stress.greatestDistance) / 10) : Datum()},
                   {{"current_ka", "Current", "kA", Notation::Decimals, 2, "Through an arrester."},
                    stress.item.kind == BusItemKind::Arrester ? Datum(stress.currentKa) : Datum()}});
    }
    const Incoming::Stress& worst = incoming.worst();
    table.headlines = {{{"verdict", "Verdict"},
                        incoming.isExample ? "Only an example"
                        : incoming.holds() ? "Holds"
                                           : "Does not hold"},
                       {dataOnly("all_comply"), incoming.isExample ? Datum() : Datum(incoming.holds())},
                       {marginQuantity("least_margin", "Least margin"), worst.margin()},
                       {{"worst", "At"}, worst.item.name},
                       {peakQuantity("Its peak"), worst.peakKv}};
    if (!incoming.holds())
        table.headlines.push_back({{"what_to_do", "What to do"}, joined(remediesOf(incoming), " ")});
    return table;
}

ChartSet incomingCharts(const Incoming& incoming) {
    return voltageCharts(incoming.surge);
}

Command incomingCommand() {
    return {"The surge that enters a station: each item's peak, margin and distance from its arrester",
            optionsFor(schemaOf<IncomingSettings>(), {"steepness_kv_per_us", "peak_kv", "margin", "arrester_model"}) +
                Options{figureOption("--chart", "incoming", "Save the voltages as a figure, or as .csv")}};
}

Chapter incomingChapter(Session& session, const Progress& progress) {
    const std::shared_ptr<const Incoming> incoming = incomingOf(session, progress);
    Chapter chapter = chapterOf("incoming", "The surge that enters", session, progress);
    if (incoming->isExample) {
        chapter.findings = {{"It says nothing of this station.", "The bus is only an example", Tone::Warning}};
        return chapter;
    }
    const bool holds = incoming->holds();
    chapter.findings = {{worstInWords(*incoming), holds ? "Every item has its margin" : "Not every item has its margin",
                         holds ? Tone::Good : Tone::Bad}};
    chapter.actions = remediesOf(*incoming);
    chapter.verdict = {"incoming surge", holds, worstInWords(*incoming)};
    return chapter;
}

std::string incomingNetlist(Session& session, const Progress& progress) {
    return spiceNetlist(incomingOf(session, progress)->surge);
}

} // namespace

Analysis registered::incoming() {
    FormPart surge = formWithout("incoming", {"items"});
    surge.tab = "Surge";
    FormPart bus = formWith("incoming", {"items"});
    bus.tab = "Bus";
    return {.name = "incoming",
            .sections = {sectionOf<IncomingSettings>()},
            .table = tableOf<incomingOf, incomingTable>,
            .command = incomingCommand,
            .items = {{"Items", "Each item's peak, its margin, and how far its arrester may be.", list()},
                      {"Voltages", "The highest voltages on the bus.", from(incomingOf, incomingCharts), "incoming"}},
            .window = {{"Incoming surge",
                        "&Incoming surge…",
                        "incoming",
                        "Ctrl+Shift+F9",
                        "The surge that enters a station from a line, and what its arresters leave of it.",
                        {surge, bus},
                        isLiveObject,
                        nullptr,
                        false}},
            .chapter = {{17, incomingChapter}},
            .sweep = tableOf<incomingOf, incomingTable>,
            .extras = {.outputs = {netlistOutput(incomingNetlist)}}};
}

} // namespace fulmen
