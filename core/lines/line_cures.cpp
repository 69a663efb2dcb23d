#include "core/base/text.h"
#include "core/lines/line_study.h"
#include "core/session/session.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

constexpr std::array chartedOhm{200.0, 100.0, 70.0, 50.0, 30.0, 20.0, 10.0, 5.0};

struct CureTrial {
    std::string name;
    std::function<LinePerformance()> make;
    bool onlyStrengthens = true;
};

Values withLongerInsulators(const LineData& line) {
    return Values(line.values)
        .set("insulator_length", std::min(20.0, 1.2 * line.insulation.length))
        .set("cfo_kv", std::min(11'200.0, 1.2 * line.insulation.cfoKv));
}

Values withWiresMoved(const LineData& line, double outwards, double upwards) {
    const CrossSection moved = CrossSection{{line.wires, line.phases}, {}}.withWiresMoved(outwards, upwards);
    return Values(line.values).set("shield_wires", mapped(moved.wires, [](const LineConductor& wire) {
                                       return Numbers{wire.offset, wire.height, wire.sag, wire.radius};
                                   }));
}

LinePerformance withArrestersOn(LinePerformance line, const std::vector<bool>& phases) {
    std::ranges::fill(line.data.hasArrester, phases);
    if (!line.data.arrester)
        line.data.arrester.emplace(arresterDataOf(line.data.values));
    return line;
}

std::vector<CureTrial> cureTrials(const StudiedLine& line, const Progress& progress) {
    const LineData& data = line.data;
    const auto changed = [&](const Values& values) {
        return LinePerformance(LineData(values), line.conditions, line.sites, progress);
    };
    std::vector<CureTrial> trials{
        {"Footings halved",
         [&] {
             LinePerformance halved = line;
             halved.setFootings(mapped(data.footings, [](double ohm) { return ohm / 2; }), progress);
             return halved;
         }},
        {"Insulators 20 % longer", [&, changed] { return changed(withLongerInsulators(data)); }}};
    const double shift = std::ceil(10 * line.perfectShift.value_or(0)) / 10;
    const double rise = std::ceil(10 * line.perfectRise.value_or(0)) / 10;
    if (shift > 0 || rise > 0)
        trials.push_back(
            {shift > 0 ? fmt::format("Shield wires {} m further out", shift)
                       : fmt::format("Shield wires {} m higher", rise),
             [=, &data] { return changed(withWiresMoved(data, std::max(shift, 0.0), shift > 0 ? 0 : rise)); }, false});
    const auto guarding = [&](const std::vector<bool>& phases) {
        return [&line, phases] { return withArrestersOn(line, phases); };
    };
    const double lowest = std::ranges::min(data.phases, {}, &LineConductor::height).height;
    const std::vector<bool> low =
        mapped(data.phases, [&](const LineConductor& each) { return each.height < lowest + 1; });
    if (data.arrester)
        trials.push_back({"Without its arresters", guarding(std::vector(low.size(), false)), false});
    else if (isAmong(false, low))
        trials.push_back({"Arresters on the lowest phases", guarding(low)});
    trials.push_back({"Arresters on every phase", guarding(std::vector(low.size(), true))});
    return trials;
}

/// A cure that only strengthens the line need be tried only on the strokes that flashed it over.
void addCures(LineStudy& study, const Progress& progress) {
    const StudiedLine& line = study.line();
    const Progress quiet(&progress);
    const std::vector<CureTrial> trials = cureTrials(line, quiet);
    study.cures = {{"As it is", line.whole}};
    const auto count = static_cast<double>(trials.size());
    for (const CureTrial& trial : trials) {
        const auto done = static_cast<double>(study.cures.size() - 1);
        try {
            LinePerformance changed = trial.make();
            changed.simulate(trial.onlyStrengthens ? line.flashing
                                                   : drawnFlashes(*line.conditions, line.data.towers.size()),
                             Progress(progress, done / count, (done + 1) / count));
            study.cures.push_back({trial.name, changed.outages()});
        } catch (const InputError& fault) {
            study.warnings.push_back("The cure " + inQuotes(trial.name) + " is left out: " + fault.what());
        }
    }
    study.assumptions.push_back(
        std::string("Cures meet the same strokes, and the chart against footing a quarter as many. Arresters never "
                    "fail; a surge gives their energy.") +
        (line.feelsSite() ? " Moved shield wires are not credited with the strokes that the site adds." : ""));
}

void addFootings(LineStudy& study, const Progress& progress) {
    LinePerformance changed = study.line();
    const std::size_t towers = changed.data.towers.size();
    changed.flashing = drawnFlashes(*changed.conditions, towers, 0.25);
    changed.flashing[1].strokes.clear();
    for (const double ohm : chartedOhm) {
        progress.report(study.footings.size(), chartedOhm.size());
        changed.data.footings.assign(towers, ohm);
        changed.simulate(changed.flashing, Progress(&progress));
        const auto byCigre = cigreBackflash(changed.data, changed.conditions->currents, Progress(&progress));
        study.footings.insert(study.footings.begin(),
                              {ohm, backflashoversByCigre(changed, byCigre), changed.outages().back});
    }
}

} // namespace

std::shared_ptr<const LineStudy> linesOf(Session& session, const Progress& progress) {
    return session.result<LineStudy>("lines", [&] {
        const bool triesCures = session.setting(&LineSettings::cures);
        LineStudy study{*studiedLinesOf(session, Progress(progress, 0, triesCures ? 0.6 : 1))};
        if (triesCures)
            within(objectPlace(study.line().name()), [&] {
                addCures(study, Progress(progress, 0.6, 0.9));
                if (!study.line().data.wires.empty())
                    addFootings(study, Progress(progress, 0.9, 1));
            });
        return study;
    });
}

} // namespace fulmen
