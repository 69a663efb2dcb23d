#include "core/registry/registry.h"
#include "core/scene/types/line.h"
#include "core/surges/fault.h"

namespace fulmen {
namespace {

std::vector<Fact> faultFacts(const FaultRun& run, bool hasCapacitor) {
    std::vector<Fact> facts{
        {threeDigits("fault_ka", "Fault current", "kA", "R.m.s., in the last cycle, without its direct part."),
         run.rmsKa},
        {threeDigits("peak_ka", "Its peak", "kA", "The greatest of any instant at which it may start."), run.peakKa}};
    if (hasCapacitor)
        extend(facts,
               {{threeDigits("bypassed_ka", "With the capacitor bypassed", "kA", "R.m.s."), run.bypassedKa},
                {threeDigits("capacitor_kv", "Capacitor's peak", "kV"), run.surge.structure[0].peak},
                {{"varistor_ka", "Varistor's peak", "kA", Notation::Decimals, 2}, run.surge.duties[0].peakKa},
                {{"varistor_mj", "Varistor's energy", "MJ", Notation::Decimals, 2, "In one phase."}, run.energyMj()}});
    return facts;
}

Table faultTable(const Fault& fault) {
    Table table{.headlines = faultFacts(fault.run, fault.hasCapacitor),
                .levels = {{"places", "distance_km"}},
                .assumptions = fault.assumptions,
                .warnings = fault.warnings};
    table.headlines.push_back({dataOnly("line"), fault.line});
    for (const FaultRun& run : fault.byDistance) {
        std::vector<Fact> facts = faultFacts(run, fault.hasCapacitor);
        facts.insert(facts.begin(), {{"distance_km", "Distance", "km", Notation::Decimals, 2}, run.distanceKm});
        table.add(facts);
    }
    return table;
}

ChartSet faultCharts(const Fault& fault) {
    const Surge& surge = fault.run.surge;
    const auto scaled = [](const Numbers& values) { return mapped(values, [](double value) { return value / 1000; }); };
    const Numbers times = scaled(surge.times);
    ChartSet set{{}, "From the instant of the cycle that is hardest."};
    const auto add = [&](const char* label, const char* name, const Numbers& values) {
        set.charts.push_back({surge.title,
                              axisFor("time_ms", "Time, ms", {surge.durationUs / 1000}),
                              axisFor("", label, values),
                              times,
                              {{name, values}}});
    };
    add("Fault current, kA", "Fault current", fault.run.currents);
    if (fault.hasCapacitor) {
        add("Capacitor, kV", "Capacitor's voltage", surge.structure[0].values);
        add("Varistor, kA", "Varistor's current", surge.duties[0].ka);
        add("Varistor, MJ", "Varistor's energy", scaled(surge.duties[0].kj));
    }
    return set;
}

Command faultCommand() {
    return {"The fault current after a flashover, and the energy in a series capacitor's varistor",
            optionsFor(schemaOf<FaultSettings>(), {"line", "frequency_hz", "source_ka", "distance_km", "cycles"}) +
                Options{figureOption("--chart", "fault", "Save the currents as a figure, or as .csv")}};
}

Chapter faultChapter(Session& session, const Progress& progress) {
    return countOf(session, isLine) > 0 ? chapterOf("fault", "Fault current", session, progress) : Chapter{};
}

std::string faultNetlist(Session& session, const Progress& progress) {
    return spiceNetlist(faultOf(session, progress)->run.surge);
}

} // namespace

Analysis registered::fault() {
    const auto offers = [](const Project& project, const Texts& /*selected*/) {
        return Offers{{"line", namesOf(project, isLine)}};
    };
    return {.name = "fault",
            .sections = {sectionOf<FaultSettings>()},
            .table = tableOf<faultOf, faultTable>,
            .command = faultCommand,
            .items = {{"Currents", "The fault, until the breaker opens.", from(faultOf, faultCharts), "fault"},
                      {"Places", "The same for a flashover at other distances from the station.", list()}},
            .window = {{"Fault current",
                        "Fau&lt current…",
                        "fault",
                        "",
                        "The current that follows a flashover, and what it does to a series capacitor's varistor.",
                        {{"fault"}, formWith("site", {"soil_ohm_m"})},
                        isLine,
                        offers,
                        false}},
            .chapter = {{82, faultChapter}},
            .sweep = tableOf<faultOf, faultTable>,
            .extras = {.outputs = {netlistOutput(faultNetlist)}}};
}

} // namespace fulmen
