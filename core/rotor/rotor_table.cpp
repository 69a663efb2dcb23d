#include "core/rotor/rotor_study.h"

#include "core/base/text.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

Fact areaOf(const RotorPosition& position) {
    return {{"collection_area_m2", "Area", "m²", Notation::Significant, 4, "By the 3-D model, for vertical leaders."},
            position.collectionArea};
}

Fact downwardOf(const RotorPosition& position) {
    return {yearlyRate("downward_per_year", "3-D down", "Downward flashes by the 3-D model."), position.downward};
}

Fact efficiencyOf(const RotorPosition& position) {
    return {
        percentShare("receptor_efficiency", "Receptors", "The part of the blades' strikes that their receptors take."),
        orNothing(position.receptorEfficiency())};
}

Table partsOf(const RotorPosition& position, bool hasUpward, const RotorStudy& study) {
    Table table{.levels = {{"parts", "part"}}};
    for (const auto& [flashes, part] : position.parts)
        table.add(
            {{{"name", "Mean of the parts"}, flashes.name},
             {study.leaderBlades ? percentShare("share", "Share", "Of the turbine's downward flashes.")
                                 : percentShare("share", "Share, all-round",
                                                "Of the turbine's downward strikes, with leaders from all sides."),
              part},
             {yearlyRate("downward_per_year", "Downward, 3-D", "With vertical leaders, as every rate."),
              flashes.downward},
             {yearlyRate("upward_per_year", "Upward"), hasUpward ? Datum(flashes.upward) : Datum()},
             {yearlyRate("total_per_year", "Total"), hasUpward ? Datum(flashes.total()) : Datum()},
             {percentShare("vertical_share", "Share, vertical", "Its part of the turbine's downward flashes a year."),
              position.downward > 0 ? Datum(flashes.downward / position.downward) : Datum()}});
    return table;
}

void addPosition(Table& table, std::vector<Fact> figures, const RotorPosition& position, const RotorStudy& study) {
    figures.insert(
        figures.end(),
        {{{"tip_height", "Tip above ground", "m", Notation::Decimals, 1, "The highest tip, above the ground."},
          position.tipHeight},
         {percentShare("blade_1_share", "Blade 1"), position.parts[0].share},
         {percentShare("blade_2_share", "Blade 2"), position.parts[1].share},
         {percentShare("blade_3_share", "Blade 3"), position.parts[2].share},
         {percentShare("nacelle_share", "Nacelle"), position.shareOf("nacelle")},
         {percentShare("tower_share", "Tower"), position.shareOf("tower")},
         efficiencyOf(position),
         areaOf(position),
         {dataOnly("collection_area_error_m2"), position.collectionAreaError},
         downwardOf(position),
         {yearlyRate("upward_per_year", "Upward", "By the leader model where the project takes it, else by Rizk."),
          position.upward},
         {yearlyRate("rizk_downward_per_year", "Downward, Rizk"), position.rizkDownward},
         {yearlyRate("rizk_upward_per_year", "Upward, Rizk"), position.rizkUpward},
         {yearlyRate("total_per_year", "Total", "Downward by the 3-D model, and upward."), position.total()},
         {dataOnly("total_error_per_year"), position.totalError()},
         {threeDigits("stabilization_field_kv_per_m", "Leader starts at", "kV/m",
                      "The stabilization field: the least storm field that starts a stable upward leader."),
          orNothing(position.stabilizationField)}});
    // The geometric model's upward flashes are Rizk's. Beside the leader model's, his are for the chart alone.
    for (Fact& figure : figures)
        if (study.leaderBlades ? figure.quantity.key.starts_with("rizk_") : figure.quantity.key == "upward_per_year")
            figure.quantity.notation = Notation::DataOnly;
    table.add(figures).details = {partsOf(position, true, study)};
}

std::vector<Fact> withStrikes(std::vector<Fact> figures, const Exposure& strikes) {
    figures.insert(figures.end(), {{dataOnly("share_error"), strikes.shareError},
                                   {largestCurrent(), strikes.maxCurrentKa},
                                   {{"median_current_ka", "Median", "kA", Notation::Significant, 2},
                                    orNothing(strikes.medianCurrentKa)},
                                   {dataOnly("exceedance"), strikes.exceedance[AllRound]}});
    return figures;
}

Table zoneTable(const RotorStudy& study) {
    Table table{.levels = {{"zones", "zone"}}};
    double within = 0;
    double withinOtherwise = 0;
    const std::string other = otherBladesOf(study);
    for (const auto& [fromTip, strikes, otherwise] : study.zones) {
        std::vector<Fact> figures{
            {{"name", "From the tip"}, fmt::format("{:.4g} to {:.4g} m", fromTip.min, fromTip.max)},
            {dataOnly("from"), fromTip.min},
            {dataOnly("to"), fromTip.max},
            {percentShare("share", "Share", "Of the strikes to the blades, over a revolution."), strikes.share},
            {percentShare("share_within", "Cumulative", "The share of all zones from the tip to this one."),
             std::min(1.0, within += strikes.share)}};
        if (otherwise)
            extend(figures, {{{"share_if_" + other, "Share if " + other, "%", Notation::Percent, 3}, *otherwise},
                             {{"share_within_if_" + other, "Cumulative if " + other, "%", Notation::Percent, 3},
                              std::min(1.0, withinOtherwise += *otherwise)}});
        figures.push_back(
            {percentShare("interception_efficiency", "On receptors"), orNothing(strikes.interceptionEfficiency())});
        table.add(withStrikes(figures, strikes));
    }
    return table;
}

Table receptorTable(const RotorStudy& study) {
    Table table{.levels = {{"receptors", "element"}}};
    for (const Exposure& strikes : study.receptors)
        table.add(withStrikes(
            {{{"name", "On the blades"}, strikes.name},
             {percentShare("share", "Share", "Of the strikes to the blades, over a revolution."), strikes.share}},
            strikes));
    return table;
}

void addWind(Table& table, std::vector<Fact> figures, const RotorPosition& mean, const RotorStudy& study) {
    figures.insert(figures.end(), {{percentShare("blades_share", "Blades"), mean.onBlades()},
                                   {percentShare("nacelle_share", "Nacelle"), mean.shareOf("nacelle")},
                                   {percentShare("tower_share", "Tower"), mean.shareOf("tower")},
                                   efficiencyOf(mean),
                                   areaOf(mean),
                                   downwardOf(mean)});
    table.add(figures).details = {partsOf(mean, study.leaderBlades.has_value(), study)};
}

/// Followed by its error.
void addHeadline(Table& table, const Quantity& quantity, const Datum& value, const char* errorKey, double error) {
    Quantity ofError{errorKey, "±", quantity.unit, quantity.notation, 1};
    ofError.least = quantity.notation == Notation::Percent ? 0 : quantity.least;
    extend(table.headlines, {{quantity, value}, {ofError, error}});
}

void addTurningHeadlines(Table& table, const RotorStudy& study) {
    const RotorPosition& all = study.mean;
    addHeadline(table,
                yearlyRate("total_per_year", "All flashes, turning", "To this turbine, as the mean over a revolution."),
                all.total(), "total_error_per_year", all.totalError());
    if (study.leaderBlades)
        table.headlines.push_back(modelSpread({all.leastTotal, all.mostTotal}));
    addHeadline(table, yearlyRate("downward_per_year", "Downward, turning", "By the project's attachment model."),
                all.downward, "downward_error_per_year", all.downwardError);
    // Rizk's formula has no numerical error.
    const Quantity upward = yearlyRate("upward_per_year", "Upward, turning", "At Rizk's rate.");
    if (study.leaderBlades)
        addHeadline(table, upward, all.upward, "upward_error_per_year", all.upwardError);
    else
        table.headlines.push_back({upward, all.upward});
    if (study.meanOverYaw)
        addHeadline(table,
                    yearlyRate("downward_over_yaw_per_year", "Downward, all winds", "The mean over the wind rose."),
                    study.meanOverYaw->downward, "downward_over_yaw_error_per_year", study.meanOverYaw->downwardError);
    addHeadline(table, percentShare("blades_share", "On the blades", "Of the downward strikes."), all.onBlades(),
                "blades_share_error", all.onBladesError);
    addHeadline(
        table,
        percentShare("receptor_efficiency", "Receptors' efficiency", "The part of the blades' strikes that they take."),
        orNothing(all.receptorEfficiency()), "receptor_efficiency_error",
        all.onBlades() > 0 ? all.onReceptorsError / all.onBlades() : 0);
}

void addParkingHeadlines(Table& table, const RotorStudy& study) {
    const RotorPosition* best = study.bestParked();
    if (best == nullptr)
        return;
    extend(table.headlines, {{{"best_parked", "Best parking pose", "", Notation::Text, 0,
                               "Of the parked positions that are listed, that with the fewest flashes a year."},
                              best->poseName()},
                             {dataOnly("best_parked_angle_deg"), best->angleDeg},
                             {dataOnly("best_parked_pitch_deg"), best->pitchDeg}});
    addHeadline(table, yearlyRate("best_parked_per_year", "All flashes, parked so", "If it stood so all year."),
                best->total(), "best_parked_error_per_year", best->totalError());
    Texts asGood;
    for (const RotorPosition& other : study.parked)
        if (&other != best && other.total() - best->total() <= other.totalError() + best->totalError())
            asGood.push_back(other.poseName());
    if (!asGood.empty())
        table.warnings.push_back("Within the error, parking at " + joined(asGood, " or at ") + " is as good as at " +
                                 best->poseName() + '.');
}

} // namespace

Table rotorTable(const RotorStudy& study) {
    Table table{.levels = {{"positions", "angle_deg"}}};
    for (const RotorPosition& position : study.positions)
        addPosition(table,
                    {{{"angle_deg", "Angle", "°", Notation::Decimals, 360 % study.positions.size() == 0 ? 0 : 1},
                      position.angleDeg}},
                    position, study);
    table.columns.push_back(threeDigits("time_s", "Time", "s", "Since blade 1 pointed up."));
    for (std::size_t i = 0; i < table.rows.size(); ++i)
        table.rows[i].data.emplace_back(study.secondsTo(study.positions[i].angleDeg));
    Table mean{.levels = {{"mean", "mean", true}}};
    addPosition(mean, {{{"name", "Revolution"}, "mean"}}, study.mean, study);
    Table parked{.levels = {{"parked", "position"}}};
    for (const RotorPosition& position : study.parked)
        addPosition(parked,
                    {{{"name", "Parked"}, position.poseName()},
                     {dataOnly("angle_deg"), position.angleDeg},
                     {dataOnly("pitch_deg"), position.pitchDeg}},
                    position, study);
    table.annexes = {mean, partsOf(study.mean, true, study), zoneTable(study), receptorTable(study), parked};
    if (study.meanOverYaw) {
        Table sectors{.levels = {{"winds", "from_deg"}}};
        for (const WindSector& sector : study.sectors)
            addWind(sectors,
                    {{{"from_deg", "Wind from", "°", Notation::Decimals, 1}, sector.fromDeg},
                     {percentShare("weight", "Time"), sector.weight}},
                    sector.mean, study);
        Table overYaw{.levels = {{"mean_over_yaw", "mean", true}}};
        addWind(overYaw, {{{"name", "Wind rose"}, "mean"}, {percentShare("weight", "Time"), 1.0}}, *study.meanOverYaw,
                study);
        table.annexes.insert(table.annexes.end(), {sectors, overYaw});
    }
    table.assumptions = study.assumptions;
    table.warnings = study.warnings;
    addTurningHeadlines(table, study);
    addParkingHeadlines(table, study);
    extend(table.headlines, {{{"turbine", "Turbine"}, study.turbine},
                             {dataOnly("speed_rpm"), study.speedRpm},
                             {dataOnly("accuracy"), std::string(targetOf(study.accuracy).name)},
                             {dataOnly("exceedance_currents_ka"),
                              Numbers(distributionCurrentsKa.begin(), distributionCurrentsKa.end())}});
    return table;
}

} // namespace fulmen
