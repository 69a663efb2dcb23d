#include "core/base/units.h"
#include "core/fields/field_picture.h"

#include <fmt/format.h>

namespace fulmen {

std::vector<Chart> lineCharts(const LinePlot& line) {
    Numbers potentials;
    Numbers fields;
    for (const FieldReading& reading : line.readings) {
        potentials.push_back(reading.potential / 1000);
        fields.push_back(length(reading.gradient) / 1000);
    }
    const auto place = [](const Vec3& point) {
        return fmt::format("({:.1f}, {:.1f}, {:.1f})", point.x, point.y, point.z);
    };
    const std::string title =
        shownUnits().text("From " + place(line.points.front()) + " to " + place(line.points.back()));
    const Chart::Axis along = axisFor("distance_m", "Distance along the line, m", line.distances);
    Chart::Axis ofField = axisFor("", "Field, kV/m", fields);
    // Next to a tip the field is hundreds of times what it is elsewhere.
    if (const auto [least, most] = std::ranges::minmax(fields); least > 0 && most > 30 * least)
        ofField = logarithmicAxisFor("", ofField.label, fields);
    return {{title, along, axisFor("", "Potential, kV", potentials), line.distances, {{"Potential", potentials}}},
            {title, along, ofField, line.distances, {{"Field", fields}}}};
}

Chart attractionChart(const std::vector<Attraction>& attraction) {
    Chart chart{"Attractive distance against current", {}, {}, {}, {}, "No distances yet"};
    if (attraction.empty())
        return chart;
    Numbers all;
    for (const auto& [name, model] : {std::pair{"Leader progression", &Attraction::progression},
                                      {"Electro-geometric", &Attraction::electroGeometric},
                                      {"Eriksson", &Attraction::eriksson},
                                      {"Rizk", &Attraction::rizk}}) {
        Chart::Curve& curve = chart.curves.emplace_back(Chart::Curve{name, {}});
        for (const Attraction& row : attraction)
            all.push_back(curve.values.emplace_back(row.*model));
    }
    for (const Attraction& row : attraction)
        chart.places.push_back(row.currentKa);
    chart.x = {"current_ka", "Peak current, kA", chart.places, true};
    chart.y = logarithmicAxisFor("", "Attractive distance, m", all);
    return chart;
}

} // namespace fulmen
