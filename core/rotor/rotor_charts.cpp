#include "core/rotor/rotor_study.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

using PositionReading = std::function<double(const RotorPosition&)>;

/// It closes with the first position again.
Chart againstAngle(const RotorStudy& study, const char* label,
                   const std::vector<std::pair<std::string, PositionReading>>& curves) {
    const Chart::Axis angles{"angle_deg",
                             fmt::format("Rotor angle, °, and time at {:.3g} rpm", study.speedRpm),
                             {0, 60, 120, 180, 240, 300, 360},
                             false,
                             {{"time_s", "s", study.secondsTo(1)}}};
    Chart chart{study.turbine + " through one revolution", angles, {}, {}, {}};
    Numbers all;
    for (const auto& [name, read] : curves) {
        Numbers& values = chart.curves.emplace_back(Chart::Curve{name, {}}).values;
        std::ranges::transform(study.positions, std::back_inserter(values), read);
        values.push_back(values.front());
        extend(all, values);
    }
    chart.places = mapped(study.positions, &RotorPosition::angleDeg);
    chart.places.push_back(360);
    chart.y = axisFor("", label, all);
    return chart;
}

} // namespace

std::string rotorModelNote(const RotorStudy& study) {
    const char* model = !study.leaderBlades                 ? "3-D dynamic electro-geometric model"
                        : study.leaderBlades == Blades::Dry ? "Leader model with dry blades"
                                                            : "Leader model with wet blades";
    return fmt::format("{}, downward flashes only, {} accuracy, {} positions.", model, targetOf(study.accuracy).name,
                       study.positions.size());
}

ChartSet shareChart(const RotorStudy& study) {
    std::vector<std::pair<std::string, PositionReading>> curves;
    for (const auto& [name, part] : {std::pair{"Blade 1", "blade 1"},
                                     {"Blade 2", "blade 2"},
                                     {"Blade 3", "blade 3"},
                                     {"Nacelle", "nacelle"},
                                     {"Tower", "tower"}})
        curves.emplace_back(name, [key = part](const RotorPosition& position) { return 100 * position.shareOf(key); });
    return {{againstAngle(study, "Share of the turbine's strikes, %", curves)}, rotorModelNote(study)};
}

ChartSet flashCharts(const RotorStudy& study) {
    Chart field = againstAngle(
        study, "Stabilization field, kV/m",
        {{"Stabilization field", [](const auto& each) { return each.stabilizationField.value_or(noValue); }}});
    field.whyEmpty = "The field was not solved.";
    if (std::ranges::none_of(study.positions, [](const auto& each) { return each.stabilizationField.has_value(); }))
        field.curves.clear();
    std::vector<std::pair<std::string, PositionReading>> flashes{{"3-D down", &RotorPosition::downward},
                                                                 {"Rizk down", &RotorPosition::rizkDownward},
                                                                 {"Rizk up", &RotorPosition::rizkUpward}};
    if (study.leaderBlades)
        flashes.emplace_back("3-D up", &RotorPosition::upward);
    return {{againstAngle(study, "Tip above ground, m", {{"Tip height", &RotorPosition::tipHeight}}),
             againstAngle(study, "Collection area, km²",
                          {{"Collection area", [](const auto& each) { return 1e-6 * each.collectionArea; }}}),
             againstAngle(study, "Flashes a year", flashes), field},
            study.leaderBlades
                ? "The area, the 3-D flashes and the field are by the leader model."
                : "The area and 3-D down are by the electro-geometric model, and the field by charge simulation."};
}

ChartSet bladeCharts(const RotorStudy& study) {
    const double top = largestKnownKa;
    const double first = study.zones.front().fromTip.max / 2;
    const double bladeLength = study.zones.back().fromTip.max;
    Chart shares{
        study.turbine + ": strikes along the blade",
        endingAt(bladeLength, logarithmicAxisFor("from_tip_m", "Distance from the tip, m", {first, bladeLength})),
        {"", "Share of the blades' strikes, %", {0.001, 0.01, 0.1, 1, 10, 100}, true},
        {},
        {{"In the zone", {}}, {"From here in", {}}}};
    Chart currents{shares.title,
                   shares.x,
                   {"", "Current, kA", {1, 3, 10, 30, 100, top}, true},
                   {},
                   {{"Largest", {}}, {"Median", {}}}};
    double inboard = 1;
    if (study.zones.front().shareWithOtherBlades)
        shares.curves.push_back({std::string("In the zone, if ") + otherBladesOf(study), {}});
    for (const auto& [fromTip, strikes, otherwise] : study.zones) {
        for (const double distance : {std::max(fromTip.min, first), fromTip.max}) {
            shares.places.push_back(distance);
            shares.curves[0].values.push_back(100 * strikes.share);
            shares.curves[1].values.push_back(100 * std::max(0.0, inboard));
            if (shares.curves.size() > 2)
                shares.curves[2].values.push_back(100 * otherwise.value_or(noValue));
            currents.curves[0].values.push_back(strikes.maxCurrentKa > 0 ? std::min(strikes.maxCurrentKa, top)
                                                                         : noValue);
            currents.curves[1].values.push_back(strikes.medianCurrentKa.value_or(noValue));
        }
        inboard -= strikes.share;
    }
    currents.places = shares.places;
    return {{shares, currents}, rotorModelNote(study) + fmt::format(" Currents are cut off at {} kA.", top)};
}

} // namespace fulmen
