#include "ui/render/colour_scale.h"

#include "core/base/round_number.h"
#include "core/base/text.h"
#include "core/lightning/protection_level.h"
#include "ui/render/field_picture.h"
#include "ui/text/number_text.h"

namespace fulmen {
namespace {

constexpr int decades = 6;
constexpr double fadingCurrentKa = 0.4;
constexpr double bands = protectionLevels.size() + 1;

float encoded(double linear) {
    linear = std::clamp(linear, 0.0, 1.0);
    return static_cast<float>(linear < 0.0031308 ? 12.92 * linear : 1.055 * std::pow(linear, 1 / 2.4) - 0.055);
}

/// Even within each band, so that the border between two falls in the right place across a triangle.
double bandPosition(double currentKa) {
    double lowKa = 0;
    double band = 0;
    for (const ProtectionLevel& level : protectionLevels) {
        if (currentKa <= level.leastCurrentKa)
            return (band + (currentKa - lowKa) / (level.leastCurrentKa - lowKa)) / bands;
        lowKa = level.leastCurrentKa;
        ++band;
    }
    return (band + 1 - lowKa / currentKa) / bands;
}

/// A slice needs a narrow scale to show anything. Without one, the scale reaches up to nearly all of the surface.
Range fieldRange(const FieldPicture& field) {
    const double driving = std::max(field.drivingField, 1e-3);
    if (!field.slice.mesh.triangles.empty()) {
        const double low = roundNumberNear(driving / 5);
        return {low, 100 * low};
    }
    std::vector<float> all{0};
    for (const std::vector<float>& values : field.values)
        all.insert(all.end(), values.begin(), values.end());
    std::ranges::sort(all);
    const double low = std::pow(10.0, std::round(std::log10(driving)) - 1);
    return {low, std::max(100 * low, std::pow(10.0, std::ceil(std::log10(all[all.size() * 99 / 100]))))};
}

std::vector<ColourScale::Tick> fieldTicks(const Range& fields) {
    const bool isNarrow = fields.max < 101 * fields.min;
    std::vector<ColourScale::Tick> ticks;
    for (double field = fields.min; field < 1.01 * fields.max;) {
        ticks.push_back({std::log(field / fields.min) / std::log(fields.max / fields.min), numberText(field / 1000)});
        field = roundNumberNear(field * (isNarrow ? 2.15 : 10));
    }
    ticks.front().label.prepend("≤ ");
    ticks.back().label.prepend("≥ ");
    return ticks;
}

} // namespace

Analysis analysisOf(MapKind kind) {
    return kind < MapKind::Zone ? Analysis::Strikes
                                : static_cast<Analysis>(static_cast<int>(kind) - static_cast<int>(MapKind::Zone) + 1);
}

MapKind mapKindOf(Analysis analysis) {
    return analysis == Analysis::Strikes
               ? MapKind::AllRoundShare
               : static_cast<MapKind>(static_cast<int>(analysis) + static_cast<int>(MapKind::Zone) - 1);
}

QColor heatColour(double position) {
    const double lightness = std::lerp(0.40, 0.94, position);
    const double chroma = 0.135 + 0.04 * std::sin(pi * position / 1.4);
    const double hue = radians(std::lerp(-85.0, 105.0, position));
    const double a = chroma * std::cos(hue);
    const double b = chroma * std::sin(hue);
    const double l = std::pow(lightness + 0.3963378 * a + 0.2158038 * b, 3);
    const double m = std::pow(lightness - 0.1055613 * a - 0.0638542 * b, 3);
    const double s = std::pow(lightness - 0.0894842 * a - 1.2914855 * b, 3);
    return QColor::fromRgbF(encoded(4.0767417 * l - 3.3077116 * m + 0.2309699 * s),
                            encoded(-1.2684380 * l + 2.6097574 * m - 0.3413194 * s),
                            encoded(-0.0041961 * l - 0.7034186 * m + 1.7076147 * s));
}

ColourScale::ColourScale(MapKind kind, const StrikeMap& map) : kind_(kind), distance_(map.distance()) {
    // Steps of a decade keep the colours steady while a design moves.
    if (const std::vector<HotSpot>& spots = map.hotSpots(weighting()); !spots.empty())
        topDecade_ = std::min(0.0, std::ceil(std::log10(spots.front().share)));
}

ColourScale::ColourScale(const FieldPicture& field)
    : kind_(mapKindOf(field.analysis)), fields_(fieldRange(field)), equipotentialStep_(field.slice.step) {}

double ColourScale::positionOf(double value) const {
    if (kind_ == MapKind::Field)
        value = std::log(std::max(value, fields_.min) / fields_.min) / std::log(fields_.max / fields_.min);
    return std::clamp(value, 0.002, 1.0);
}

// Far below the scale's end its colour fades to grey, where a hard border would only show how it was sampled.
double ColourScale::positionOf(const MapReading& reading) const {
    if (kind_ == MapKind::LargestCurrent) {
        const double currentKa = reading.largestCurrentKa;
        return currentKa > fadingCurrentKa ? bandPosition(currentKa) : neverStruck * (1 - currentKa / fadingCurrentKa);
    }
    const double decadesBelow = topDecade_ - std::log10(reading.share[weighting()]);
    const double fade = std::clamp((decadesBelow - decades - 2) / 4, 0.0, 1.0);
    return std::clamp(1 - decadesBelow / decades, 0.0, 1.0) + fade * neverStruck;
}

QColor ColourScale::colourAt(double position) const {
    if (position < 0) {
        const auto part = static_cast<float>(std::min(1.0, position / neverStruck));
        const QColor low = heatColour(0);
        const QColor grey = neverStruckColour();
        return QColor::fromRgbF(std::lerp(low.redF(), grey.redF(), part), std::lerp(low.greenF(), grey.greenF(), part),
                                std::lerp(low.blueF(), grey.blueF(), part));
    }
    position = std::clamp(position, 0.0, 1.0);
    if (kind_ == MapKind::LargestCurrent)
        position = std::min(std::floor(position * bands), bands - 1) / (bands - 1);
    return heatColour(position);
}

QString ColourScale::title() const {
    if (isOfField(analysisOf(kind_)))
        return kind_ == MapKind::Field ? "Field, kV/m" : "Exposure";
    return kind_ == MapKind::LargestCurrent ? "Largest current" : "Share of strikes";
}

QString ColourScale::subtitle() const {
    if (kind_ == MapKind::Inception)
        return "to upward leaders";
    if (kind_ == MapKind::Field)
        return equipotentialStep_ > 0 ? "lines every " + numberText(equipotentialStep_ / 1000) + " kV"
                                      : "at the surface";
    QString within = QString("within %1 m").arg(numberText(distance_));
    if (kind_ == MapKind::LargestCurrent)
        return within;
    return within + (kind_ == MapKind::VerticalShare ? ", vertical" : ", all-round");
}

std::vector<ColourScale::Tick> ColourScale::ticks() const {
    if (kind_ == MapKind::Field)
        return fieldTicks(fields_);
    std::vector<Tick> ticks;
    if (kind_ == MapKind::Inception) {
        for (int percent = 0; percent <= 100; percent += 20)
            ticks.push_back({percent / 100.0, QString("%1 %").arg(percent)});
        return ticks;
    }
    if (kind_ == MapKind::LargestCurrent) {
        for (const ProtectionLevel& level : protectionLevels)
            ticks.push_back(
                {(static_cast<double>(ticks.size()) + 0.5) / bands,
                 QString("≤ %1 kA, level %2").arg(level.leastCurrentKa).arg(fromCore(std::string(level.name)))});
        ticks.push_back({1 - 0.5 / bands, QString("> %1 kA").arg(protectionLevels.back().leastCurrentKa)});
        return ticks;
    }
    for (int decade = 0; decade <= decades; ++decade)
        ticks.push_back(
            {static_cast<double>(decade) / decades,
             (decade == 0 ? "≤ " : "") + numberText(100 * std::pow(10.0, topDecade_ - decades + decade)) + " %"});
    return ticks;
}

QString ColourScale::describe(const MapReading& reading) const {
    const QString distance = numberText(distance_);
    if (reading.share[AllRound] == 0)
        return QString("Never struck within %1 m").arg(distance);
    QString current = "No current is too large";
    if (reading.largestCurrentKa == 0)
        current = "None of them on this surface";
    else if (std::isfinite(reading.largestCurrentKa))
        current = QString("Currents up to about %1 kA").arg(localised(significant(reading.largestCurrentKa, 2)));
    return QString("%1 % of strikes within %2 m\n%3")
        .arg(localised(percentage(std::min<double>(reading.share[weighting()], 1), 2)), distance, current);
}

std::optional<ColourScale> scaleFor(const Picture& picture, MapKind kind) {
    if (picture.field && picture.field->analysis == analysisOf(kind) && kind != MapKind::Leaders)
        return ColourScale(*picture.field);
    if (!picture.map || picture.pieces.empty() || analysisOf(kind) != Analysis::Strikes)
        return std::nullopt;
    return ColourScale(kind, *picture.map);
}

} // namespace fulmen
