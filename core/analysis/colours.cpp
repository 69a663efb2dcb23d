#include "core/analysis/colours.h"

#include "core/geometry/vec3.h"

#include <array>

namespace fulmen {
namespace {

/// By the transfer function of sRGB, from 0 to 255.
double encoded(double linear) {
    linear = std::clamp(linear, 0.0, 1.0);
    return 255 * (linear < 0.0031308 ? 12.92 * linear : 1.055 * std::pow(linear, 1 / 2.4) - 0.055);
}

} // namespace

Colour opaqueColour(double red, double green, double blue) {
    return static_cast<Colour>(0xFF000000 | std::lround(red) << 16 | std::lround(green) << 8 | std::lround(blue));
}

Colour mixedColour(Colour from, Colour to, double part) {
    const auto mixed = [&](unsigned shift) { return std::lerp(from >> shift & 0xFFU, to >> shift & 0xFFU, part); };
    return opaqueColour(mixed(16), mixed(8), mixed(0));
}

Colour heatColour(double position) {
    const double lightness = std::lerp(0.40, 0.94, position);
    const double chroma = 0.135 + 0.04 * std::sin(pi * position / 1.4);
    const double hue = radians(std::lerp(-85.0, 105.0, position));
    const double a = chroma * std::cos(hue);
    const double b = chroma * std::sin(hue);
    const double l = std::pow(lightness + 0.3963378 * a + 0.2158038 * b, 3);
    const double m = std::pow(lightness - 0.1055613 * a - 0.0638542 * b, 3);
    const double s = std::pow(lightness - 0.0894842 * a - 1.2914855 * b, 3);
    return opaqueColour(encoded(4.0767417 * l - 3.3077116 * m + 0.2309699 * s),
                        encoded(-1.2684380 * l + 2.6097574 * m - 0.3413194 * s),
                        encoded(-0.0041961 * l - 0.7034186 * m + 1.7076147 * s));
}

Colour calmColour(double position) {
    constexpr Colour neutral = 0xFFF1F1EC;
    constexpr std::array<Colour, 5> warm{neutral, 0xFFF6DDA6, 0xFFEDAA60, 0xFFCF6440, 0xFF8A2432};
    if (position < calmPosition)
        return mixedColour(0xFF7C9FC4, neutral, std::max(0.0, position / calmPosition));
    const double place = std::min(1.0, (position - calmPosition) / (1 - calmPosition)) * (warm.size() - 1);
    const auto below = std::min(static_cast<std::size_t>(place), warm.size() - 2);
    return mixedColour(warm[below], warm[below + 1], place - static_cast<double>(below));
}

double groundPosition(double density) {
    return density < 1 ? density / 2 : std::min(1.0, 0.5 + (density - 1) / (2 * (highestGroundDensity - 1)));
}

Colour groundColour(double position) {
    constexpr std::array<Vec3, 5> stops{
        {{62, 128, 160}, {150, 190, 200}, {222, 224, 210}, {214, 170, 108}, {150, 86, 36}}};
    const double place = std::clamp(position, 0.0, 1.0) * (stops.size() - 1);
    const auto below = std::min(static_cast<std::size_t>(place), stops.size() - 2);
    const Vec3 colour = mix(stops[below], stops[below + 1], place - static_cast<double>(below));
    return opaqueColour(colour.x, colour.y, colour.z);
}

} // namespace fulmen
