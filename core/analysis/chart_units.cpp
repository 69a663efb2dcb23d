#include "core/analysis/chart_units.h"

#include <cmath>

namespace fulmen {
namespace {

/// Returns the factor for its values. It takes in as much of them as it did, and zero if it did.
double convertAxis(Chart::Axis& axis, const Numbers& values, const Units& units) {
    const std::size_t comma = axis.label.rfind(", ");
    const std::string unit = comma == std::string::npos ? "" : axis.label.substr(comma + 2);
    const double factor = units.factor(unit);
    axis.label = units.text(axis.label);
    if (factor == 1 || axis.ticks.empty())
        return 1;
    const Range ends{axis.ticks.front(), axis.ticks.back()};
    Numbers shown = ends.holds(0) ? Numbers{0} : Numbers{};
    for (const double value : values)
        if (!std::isnan(value))
            shown.push_back(factor * std::clamp(value, ends.min, ends.max));
    if (shown.size() < 2)
        shown = {factor * ends.min, factor * ends.max};
    axis.label.replace(axis.label.size() - unit.size(), unit.size(), units.unit(unit));
    axis.ticks = (axis.isLogarithmic ? logarithmicAxisFor : closeAxisFor)("", "", shown).ticks;
    if (axis.second)
        axis.second->factor /= factor;
    return factor;
}

/// With the ends of their errors.
Numbers valuesOfCurves(const Chart& chart) {
    Numbers all;
    for (const Chart::Curve& curve : chart.curves) {
        extend(all, curve.values);
        for (std::size_t i = 0; i < curve.errors.size(); ++i)
            extend(all, {curve.values[i] - curve.errors[i], curve.values[i] + curve.errors[i]});
    }
    return all;
}

void scaleAll(Numbers& values, double factor) {
    for (double& value : values)
        value *= factor;
}

} // namespace

Chart inUnits(Chart chart, const Units& units) {
    if (!units.isUs())
        return chart;
    const bool hasRows = !chart.categories.empty();
    const Numbers values = valuesOfCurves(chart);
    const double ofX = convertAxis(chart.x, hasRows ? values : chart.places, units);
    const double ofY = convertAxis(chart.y, values, units);
    scaleAll(chart.places, ofX);
    if (chart.cursor)
        *chart.cursor *= ofX;
    for (Chart::Curve& curve : chart.curves) {
        curve.name = units.text(curve.name);
        scaleAll(curve.values, hasRows ? ofX : ofY);
        scaleAll(curve.errors, hasRows ? ofX : ofY);
    }
    for (std::string& category : chart.categories)
        category = units.text(category);
    chart.whyEmpty = units.text(chart.whyEmpty);
    return chart;
}

} // namespace fulmen
