#include "core/blades/receptor_study.h"

#include "core/base/text.h"
#include "core/session/session.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

/// How often a suggestion that falls short when it is solved gets another receptor.
constexpr int mostProofs = 3;

/// The curve goes on this far beyond what is suggested.
constexpr std::size_t countsBeyond = 6;

ReceptorStudy studyReceptors(Session& session, const Progress& progress) {
    const Progress quiet(&progress);
    BladeScope scope{{Attaching::Dry, Attaching::Wet}, std::nullopt, Rows{}};
    const LightningModel lightning = session.scene(quiet)->lightning;
    if (!lightning.usesLeaders)
        scope.models.push_back(Attaching::Geometric);
    ReceptorStudy study{session.setting(&ReceptorSettings::targetPercent), session.setting(&BladeSettings::reach),
                        bladeSurveyOf(session, scope, Progress(progress, 0, 0.47))};
    study.lacksScatter = lightning.usesLeaders && lightning.leaders.scatter == 0;
    ReceptorSearch search(*study.bare, study.reach, session.setting(&ReceptorSettings::radius), quiet);
    const std::size_t most = session.setting(&ReceptorSettings::most);
    std::size_t count = 0;
    double aim = study.target();
    for (int proof = 0; proof < mostProofs; ++proof) {
        while (count < most && search.best(count, quiet).leastShare() < aim)
            ++count;
        const Arrangement& expected = search.best(count, quiet);
        scope.receptors = mapped(expected.receptors, &SideReceptor::row);
        study.proved = bladeSurveyOf(session, scope, Progress(progress, 0.53, 1));
        const BladeSkin skin(study.proved->blade);
        study.byModel = mapped(study.proved->byModel,
                               [&](const BladeStrikes& strikes) { return interceptionOf(skin, strikes, study.reach); });
        if (study.meetsTarget() || count == most)
            break;
        aim = expected.leastShare() + study.target() - study.worst().share;
    }
    for (std::size_t each = 0; each <= std::min(most, count + countsBeyond); ++each)
        study.best.push_back(search.best(each, quiet));
    for (std::size_t pairs = 0; 2 * pairs <= most; ++pairs)
        study.evenPairs.push_back(search.evenPairs(pairs));
    return study;
}

std::string capitalised(std::string text) {
    text.front() = static_cast<char>(std::toupper(text.front()));
    return text;
}

Quantity closeShare(const std::string& key, const std::string& label, const char* help = "") {
    return {key, label, "%", Notation::Percent, 4, help};
}

Datum evenShare(const ReceptorStudy& study, std::size_t count) {
    const std::optional<Arrangement>& pairs = study.evenPairs[count / 2];
    return pairs ? Datum(pairs->leastShare()) : Datum();
}

Table countTable(const ReceptorStudy& study) {
    Table table{.levels = {{"counts", "count"}}};
    for (const Arrangement& best : study.best) {
        const std::size_t count = table.rows.size();
        std::vector<Fact> cells{{wholeUnits("count", "Side receptors"), static_cast<double>(count)}};
        for (std::size_t i = 0; i < best.shares.size(); ++i) {
            const std::string model = nameOf(study.bare->byModel[i].model);
            cells.push_back({closeShare(model + "_share", capitalised(model)), best.shares[i]});
        }
        cells.push_back(
            {closeShare("even_pairs_share", "Even pairs, worst", "As many or one fewer, at their best spacing."),
             evenShare(study, count)});
        table.add(cells);
    }
    return table;
}

/// Without a receptor, for the headings of a list that may be empty.
std::vector<Fact> receptorCells(const ReceptorStudy& study, std::optional<std::size_t> index) {
    const SideReceptor receptor = index ? study.receptors()[*index] : SideReceptor{};
    const std::string name = fittingKind(receptorsKey).nameOf(index.value_or(0));
    std::vector<Fact> cells{{{"name", "Suggested"}, name},
                            {{"face", "Face"}, std::string(receptor.face == Face::Suction ? "suction" : "pressure")},
                            {{"from_tip", "From the tip", "m", Notation::Decimals, 2}, receptor.fromTip},
                            {{"chord", "Chord", "", Notation::Decimals, 2, "0 is the leading edge."}, receptor.chord}};
    for (std::size_t i = 0; i < study.byModel.size(); ++i) {
        const std::string model = nameOf(study.proved->byModel[i].model);
        cells.push_back(
            {{model + "_share", capitalised(model), "%", Notation::Percent, 2, "What it takes of the blades' strikes."},
             index ? study.byModel[i].taken.at(name) : 0});
    }
    return cells;
}

Texts receptorWarnings(const ReceptorStudy& study) {
    const Interception& worst = study.worst();
    Texts warnings;
    if (!study.meetsTarget())
        warnings.push_back(fmt::format(
            "The target of {:g} % is not met: {} side receptors intercept {} %. {}", study.targetPercent,
            study.receptors().size(), percentage(worst.share, 4),
            worst.throughShell > (1 - study.target()) / 2
                ? "The down conductor's bare end draws strikes through the shell. Give the blade a metal tip."
            : worst.onCarbon > (1 - study.target()) / 2
                ? fmt::format("Carbon takes {} %, which no receptor helps. Cover it with a mesh near the tip.",
                              percentage(worst.onCarbon, 2))
                : "Allow more receptors, or add a surface mesh."));
    else if (worst.share - worst.error < study.target())
        warnings.push_back(fmt::format("The share exceeds the target by less than its numerical error of {} points. "
                                       "For a margin, raise the target by that much.",
                                       percentage(worst.error, 1)));
    if (study.receptors().empty() && study.meetsTarget())
        warnings.emplace_back("The blade meets the target without side receptors, so none is suggested.");
    if (study.lacksScatter)
        warnings.emplace_back("Without an inception scatter the leader model puts more strikes on the tip than surveys "
                              "of blades have found, and so asks for too few receptors. Try a scatter of 0.05.");
    appendNew(warnings, study.proved->warnings);
    return warnings;
}

Texts receptorAssumptions(const ReceptorStudy& study) {
    const BladeSurvey& survey = *study.proved;
    Texts lines{
        fmt::format("Shares are of the downward strikes to all blades in {} positions of a revolution, at {} accuracy. "
                    "The target must hold by the leader model with dry and with wet blades{}.",
                    survey.positions, targetOf(survey.accuracy).name,
                    survey.byModel.size() > 2 ? ", and by the project's geometric model" : ""),
        describeInterception(study.reach),
        "The suggested receptors take the place of the turbine's side receptors; its metal tip, meshes and strips "
        "stay. "
        "One receptor is on one face, so a pair counts as two. They are chosen one by one among places off the edges "
        "and "
        "off all that conducts, and then moved while that helps. That finds a good arrangement, but does not prove "
        "that "
        "none has fewer.",
        "The curve takes the strikes to land as on the blade without side receptors. The headline figures are from "
        "solving the suggested blade anew. The even pairs have the spacing and the place along the chord that serve "
        "them "
        "best."};
    for (const BladeStrikes& strikes : survey.byModel)
        appendNew(lines, strikes.assumptions);
    return lines;
}

} // namespace

std::shared_ptr<const ReceptorStudy> receptorStudyOf(Session& session, const Progress& progress) {
    return session.result<ReceptorStudy>("receptors", [&] { return studyReceptors(session, progress); });
}

Table suggestedReceptorTable(const ReceptorStudy& study) {
    Table table{.levels = {{"receptors", "receptor"}},
                .assumptions = receptorAssumptions(study),
                .warnings = receptorWarnings(study),
                .annexes = {countTable(study)}};
    table.columns = quantitiesOf(receptorCells(study, std::nullopt));
    while (table.rows.size() < study.receptors().size())
        table.rows.push_back({dataOf(receptorCells(study, table.rows.size()))});
    const auto enough = std::ranges::find_if(study.evenPairs, [&](const std::optional<Arrangement>& pairs) {
        return pairs && pairs->leastShare() >= study.target();
    });
    const std::size_t count = study.receptors().size();
    table.headlines = {{wholeUnits("count", "Side receptors", "", "On each blade."), static_cast<double>(count)},
                       {{"meets_target", "Meets the target"}, study.meetsTarget()},
                       {closeShare("intercepted_share", "Intercepted, worse model"), study.worst().share},
                       {{"intercepted_share_error", "±", "%", Notation::Percent, 1}, study.worst().error}};
    for (std::size_t i = 0; i < study.byModel.size(); ++i) {
        const std::string model = nameOf(study.proved->byModel[i].model);
        table.headlines.push_back({closeShare(model + "_share", "Intercepted, " + model), study.byModel[i].share});
    }
    extend(table.headlines,
           {{closeShare("bare_share", "Without side receptors", "Intercepted, by the worse model."),
             study.best.front().leastShare()},
            {closeShare("even_pairs_share", "With evenly spaced pairs", "As many or one fewer, at their best spacing."),
             evenShare(study, count)},
            {wholeUnits("even_pairs_count", "Needed if evenly spaced", "", "Receptors, if the limit allows enough."),
             enough != study.evenPairs.end() ? Datum(2.0 * static_cast<double>(enough - study.evenPairs.begin()))
                                             : Datum()},
            {{"turbine", "Turbine"}, study.proved->turbine},
            {dataOnly("accuracy"), std::string(targetOf(study.proved->accuracy).name)}});
    return table;
}

ChartSet receptorCurve(const ReceptorStudy& study) {
    Chart chart{study.bare->turbine + ": the intercepted share against the number of side receptors", {}, {}, {}, {}};
    for (const BladeStrikes& strikes : study.bare->byModel)
        chart.curves.push_back({std::string("Suggested, ") + nameOf(strikes.model), {}});
    extend(chart.curves, {{"Even pairs, worst", {}}, {"Target", {}}});
    Numbers shown;
    for (const Arrangement& best : study.best) {
        const Datum even = evenShare(study, chart.places.size());
        Numbers shares = best.shares;
        extend(shares, {std::holds_alternative<double>(even) ? std::get<double>(even) : noValue, study.target()});
        for (std::size_t i = 0; i < shares.size(); ++i)
            if (chart.curves[i].values.emplace_back(100 * shares[i]) > 0)
                shown.push_back(100 * shares[i]);
        chart.places.push_back(static_cast<double>(chart.places.size()));
    }
    chart.x = axisFor("count", "Side receptors on each blade", {std::max(5.0, chart.places.back())});
    chart.y = closeAxisFor("", "Intercepted, %", shown);
    chart.cursor = static_cast<double>(study.receptors().size());
    return {{chart}, fmt::format("Over a revolution, with a flashover reach of {:g} m.", study.reach)};
}

} // namespace fulmen
