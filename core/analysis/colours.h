#pragma once

#include <cstdint>

namespace fulmen {

/// As 0xAARRGGBB.
using Colour = std::uint32_t;

/// Each part runs from 0 to 255, and is rounded.
Colour opaqueColour(double red, double green, double blue);

/// Evenly from the first at 0 to the second at 1.
Colour mixedColour(Colour from, Colour to, double part);

/// From violet at 0 to yellow at 1, with lightness rising evenly in the Oklab colour space.
Colour heatColour(double position);

/// Where calmColour is neutral.
constexpr double calmPosition = 0.35;

/// For a large area that is mostly ordinary: from a muted blue, through a pale neutral, to amber and a deep red.
Colour calmColour(double position);

constexpr Colour neverStruckColour = 0xFFB0B2B6;
constexpr Colour noDataColour = 0xFF848088;

/// The scale of the ground's colours runs from 0 through 1, in its middle, to this.
constexpr double highestGroundDensity = 3;

double groundPosition(double density);

/// Blue at 0, a pale neutral in the middle and brown at 1, so that it cannot be taken for the objects' scale.
Colour groundColour(double position);

} // namespace fulmen
