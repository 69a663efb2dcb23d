#include "core/blades/zoning.h"

#include "core/base/text.h"
#include "core/session/session.h"
#include "core/stress/stroke_statistics.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

/// The currents that a zone may be given. Each is one of distributionCurrentsKa.
constexpr std::array designStepsKa{3.0, 5.0, 10.0, 16.0, 30.0, 50.0, 100.0, 150.0, 200.0};

/// In metres. Upward flashes start here too, and the survey has none of them.
constexpr double alwaysFullCurrent = 1;

double shareAbove(const Exposure& zone, double currentKa) {
    const Numbers& above = zone.exceedance[AllRound];
    return above.empty() ? 0 : zone.share * above[positionIn(distributionCurrentsKa, currentKa)];
}

double currentNeeded(const BladeStrikes& strikes, std::size_t first, const Range& levelKa, double toleratedShare) {
    for (const double currentKa : designStepsKa)
        if (levelKa.holds(currentKa) && sumOf(std::span(strikes.zones).subspan(first), [&](const Exposure& zone) {
                                            return shareAbove(zone, currentKa);
                                        }) <= toleratedShare)
            return currentKa;
    return levelKa.max;
}

Range levelCurrentsKa(const std::string& level) {
    const std::size_t index = positionIn(protectionLevels, level, &ProtectionLevel::name);
    return {protectionLevels[index].leastCurrentKa, levelLimits()[index].limits[PeakCurrent]};
}

/// The highest that any model gives for the zone's lengths together.
template <class Part>
double worstIn(const BladeSurvey& survey, const Range& fromTip, const Part& part) {
    double worst = 0;
    for (const BladeStrikes& strikes : survey.byModel) {
        double sum = 0;
        for (std::size_t i = 0; i < survey.zoneEnds.size(); ++i)
            sum += survey.zoneEnds[i] > fromTip.min && survey.zoneEnds[i] <= fromTip.max ? part(strikes.zones[i]) : 0;
        worst = std::max(worst, sum);
    }
    return worst;
}

Texts zoningAssumptions(const Zoning& zoning) {
    const BladeSurvey& survey = *zoning.survey;
    const Range levelKa = levelCurrentsKa(zoning.settings.level);
    Texts lines{
        fmt::format("Not checked against the standard's text, which was not at hand: the zones' names and meanings are "
                    "from memory of IEC 61400-24 and from papers on it. 0A1 is struck with the level's full current, "
                    "{:g} kA, 0A2 with a lower one, and 0B with no more than the level's least, {:g} kA.",
                    levelKa.max, levelKa.min),
        "From one paper alone: where no such analysis is made, the standard asks for the full current over the whole "
        "blade outside a radius of 20 m. A certifier must accept this zoning before it takes the place of that rule.",
        fmt::format(
            "The borders are Fulmen's own. Each length of the blade gets the least current that no more than {:g} "
            "% of the blades' downward strikes exceed, there and nearer the hub. The last {:g} m always gets the "
            "full current, since upward flashes start there. Borders fall at {:g} m from the tip.",
            zoning.settings.toleratedPercent, alwaysFullCurrent,
            fmt::join(std::span(survey.zoneEnds).first(survey.zoneEnds.size() - 1), ", ")),
        fmt::format("{} They are over {} positions at {} accuracy{}. A zone says what may strike there; its down "
                    "conductor still carries the full current from the tip.",
                    zoningModelNote(zoning), survey.positions, targetOf(survey.accuracy).name,
                    survey.byModel.size() > 1 ? ", and may add up to more than the whole" : ""),
        "A zone's flashes are its share of the turbine's flashes by IEC, as if the blades took them all. " +
            zoning.flashes.factor.explanation};
    for (const BladeStrikes& strikes : survey.byModel)
        appendNew(lines, strikes.assumptions);
    // Each holds for one of the models alone.
    for (std::string& line : lines)
        if (survey.byModel.size() > 1 && line.starts_with("Blades are wet,"))
            line = "In the model with wet blades, their whole skin conducts and launches leaders.";
    return lines;
}

} // namespace

std::vector<LightningZone> zonesOf(const BladeSurvey& survey, const Range& levelKa, double toleratedShare) {
    std::vector<LightningZone> zones;
    for (std::size_t i = 0; i < survey.zoneEnds.size(); ++i) {
        LightningZone zone{"", {i > 0 ? survey.zoneEnds[i - 1] : 0, survey.zoneEnds[i]}, 0};
        for (const BladeStrikes& strikes : survey.byModel) {
            zone.largestKa = std::max(zone.largestKa, strikes.zones[i].maxCurrentKa);
            if (const double needed = currentNeeded(strikes, i, levelKa, toleratedShare); needed > zone.designKa) {
                zone.designKa = needed;
                zone.setBy = strikes.model;
            }
        }
        if (zone.fromTip.min < alwaysFullCurrent)
            zone.designKa = levelKa.max;
        if (zones.empty() || zones.back().designKa != zone.designKa) {
            zones.push_back(zone);
            continue;
        }
        LightningZone& same = zones.back();
        same.fromTip.max = zone.fromTip.max;
        same.largestKa = std::max(same.largestKa, zone.largestKa);
        same.setBy = zone.setBy;
    }
    for (LightningZone& zone : zones) {
        zone.name = zone.designKa == levelKa.max ? "0A1" : zone.designKa == levelKa.min ? "0B" : "0A2";
        zone.share = worstIn(survey, zone.fromTip, [](const Exposure& each) { return each.share; });
        zone.exceeded =
            worstIn(survey, zone.fromTip, [&](const Exposure& each) { return shareAbove(each, zone.designKa); });
    }
    return zones;
}

std::string zoningModelNote(const Zoning& zoning) {
    const std::string& models = zoning.settings.models;
    if (models == "geometric")
        return "The figures are by the geometric model.";
    return fmt::format("The figures are the worst of {}the leader model, dry and wet.",
                       models == "all" ? "the geometric model and " : "");
}

std::shared_ptr<const Zoning> zoningOf(Session& session, const Progress& progress) {
    return session.result<Zoning>("zoning", [&] {
        const auto settings = session.settings<ZoningSettings>();
        BladeScope scope{};
        if (settings.models != "leader")
            scope.models = {Attaching::Geometric};
        if (settings.models != "geometric")
            extend(scope.models, {Attaching::Dry, Attaching::Wet});
        const auto survey = bladeSurveyOf(session, scope, progress);
        return Zoning{settings, survey,
                      zonesOf(*survey, levelCurrentsKa(settings.level), settings.toleratedPercent / 100),
                      iecFlashesOf(session, survey->turbine, Progress(&progress))};
    });
}

Table zoningTable(const Zoning& zoning) {
    const std::vector<LightningZone>& zones = zoning.zones;
    Table table{
        .levels = {{"zones", "zone"}}, .assumptions = zoningAssumptions(zoning), .warnings = zoning.survey->warnings};
    for (const LightningZone& zone : zones)
        table.add(
            {{{"name", "Zone"}, zone.name},
             {{"from", "Begins, from the tip", "m", Notation::Decimals, 1, "From the tip."}, zone.fromTip.min},
             {{"to", "Ends, from the tip", "m", Notation::Decimals, 1}, zone.fromTip.max},
             {wholeUnits("design_current_ka", "Design for", "kA", "The peak current of a direct strike."),
              zone.designKa},
             {{"share", "Share", "%", Notation::Percent, 2, "Of the blades' downward strikes, by the worst model."},
              std::min(1.0, zone.share)},
             {{"exceeded_share", "Above it", "%", Notation::Percent, 2,
               "The share of the blades' strikes that land here with more than that current."},
              zone.exceeded},
             {{"flashes_per_year", "Flashes", "/yr", Notation::Significant, 2, "To this zone of all three blades.",
               1e-7},
              std::min(1.0, zone.share) * zoning.flashes.perYear},
             {largestCurrent(), zone.largestKa},
             {{"set_by", "Set by", "", Notation::Text, 0, "The model that asks for this current."},
              std::string(zone.name == "0B" ? "all" : nameOf(zone.setBy))}});
    const bool hasSafeZone = zones.back().name == "0B";
    table.headlines = {{{"full_current_to", "Zone 0A1 ends, from the tip", "m", Notation::Decimals, 1, "From the tip."},
                        zones.front().fromTip.max},
                       {{"no_strike_from", "Zone 0B begins, from the tip", "m", Notation::Decimals, 1, "From the tip."},
                        hasSafeZone ? Datum(zones.back().fromTip.min) : Datum()},
                       {{"exceeded_share", "Above their zone's current", "%", Notation::Percent, 2,
                         "Of the blades' strikes, at most. It includes those beyond the level's own largest current."},
                        sumOf(zones, &LightningZone::exceeded)},
                       {yearlyRate("iec_per_year", "Flashes by IEC", "To the turbine, with the environmental factor."),
                        zoning.flashes.perYear},
                       factorFact(zoning.flashes.factor),
                       {{"level", "Protection level"}, zoning.settings.level},
                       {{"turbine", "Turbine"}, zoning.survey->turbine},
                       {dataOnly("accuracy"), std::string(targetOf(zoning.survey->accuracy).name)}};
    if (zoning.settings.models == "leader")
        table.warnings.insert(table.warnings.begin(),
                              "The leader model puts more strikes on the tip than surveys of blades have found, so by "
                              "itself it may give the inner zones too low a current.");
    table.warnings.insert(
        table.warnings.begin(),
        "The zones' names and rules are from memory and from papers, and were not checked against the "
        "text of IEC 61400-24.");
    return table;
}

} // namespace fulmen
