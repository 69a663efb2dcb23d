#include "core/base/numerics.h"
#include "core/base/text.h"
#include "core/fields/field_picture.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

/// Keeps the lowest values off the grey below the scale.
constexpr double leastPosition = 0.002;

/// A slice needs a narrow scale to show anything, which is neutral at about the undisturbed field. Without one, the
/// scale reaches up to nearly all of the surface.
Range fieldRange(const Picture& picture) {
    const FieldPicture& field = *picture.field;
    const double driving = std::max(field.drivingField, 1e-3);
    if (!field.slice.mesh.triangles.empty()) {
        const double low = roundNumberNear(driving / 5);
        return {low, 100 * low};
    }
    std::vector<float> all{0};
    for (const std::vector<float>& values : picture.values)
        extend(all, values);
    std::ranges::sort(all);
    const double low = std::pow(10.0, std::round(std::log10(driving)) - 1);
    return {low, std::max(100 * low, std::pow(10.0, std::ceil(std::log10(all[all.size() * 99 / 100]))))};
}

ColourScale fieldScale(const Picture& picture, const Map& map) {
    const Range fields = fieldRange(picture);
    const auto fractionOf = [fields](double field) {
        return std::log(std::max(field, fields.min) / fields.min) / std::log(fields.max / fields.min);
    };
    const double step = picture.field->slice.step;
    ColourScale scale{&map,
                      step > 0 ? "lines every " + plainNumber(step / 1000) + " kV" : "at the surface",
                      {},
                      [=](double field) { return std::clamp(fractionOf(field), leastPosition, 1.0); }};
    if (!picture.field->slice.mesh.triangles.empty())
        scale.palette = calmColour;
    const double factor = fields.max < 101 * fields.min ? 2.15 : 10;
    for (double field = fields.min; field < 1.01 * fields.max;) {
        scale.ticks.push_back({fractionOf(field), plainNumber(field / 1000)});
        field = roundNumberNear(field * factor);
    }
    scale.ticks.front().label.insert(0, "≤ ");
    scale.ticks.back().label.insert(0, "≥ ");
    return scale;
}

ColourScale exposureScale(const Picture& /*picture*/, const Map& map) {
    ColourScale scale{
        &map, "to upward leaders", {}, [](double exposure) { return std::clamp(exposure, leastPosition, 1.0); }};
    for (int percent = 0; percent <= 100; percent += 20)
        scale.ticks.push_back({percent / 100.0, fmt::format("{} {}", percent, map.colours().unit)});
    return scale;
}

constexpr const char* dryReadout = "Dry, so it does not conduct";

} // namespace

Colouring fieldColouring() {
    return {"Field, kV/m", "kV/m", ownValue, fieldScale, [](const Picture& picture, const ScenePick& place) {
                const std::optional<double> field = valueNear(picture, place);
                return field ? "About " + withPrefix(*field, "V/m") : dryReadout;
            }};
}

Colouring inceptionColouring() {
    return {"Exposure", "%", ownValue, exposureScale, [](const Picture& picture, const ScenePick& place) {
                const std::optional<double> exposure = valueNear(picture, place);
                return exposure ? fmt::format("About {} % as exposed as the first point", std::lround(100 * *exposure))
                                : dryReadout;
            }};
}

} // namespace fulmen
