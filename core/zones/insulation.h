#pragma once

#include "core/scene/scene.h"
#include "core/zones/protection_settings.h"

namespace fulmen {

/// What a live part withstands, by IEEE 998.
struct Withstand {
    double bilKv;
    double surgeImpedanceOhm;

    /// The largest stroke that does not flash it over.
    double allowableKa() const;
};

/// What the object does not give is the project's. Throws InputError that names it.
Withstand insulationOf(const Body& body, const Ground& ground, const ProtectionSettings& settings);

/// In ohms, for a wire under corona at that voltage. From memory of IEEE 998.
double coronaImpedance(double height, double radius, double voltageKv);

/// Throws InputError if the radius is outside sphereRadiusRange.
RollingSphere rollingSphere(const Withstand& insulation, const ProtectionSettings& settings);

/// By body, for those that have an insulation of their own.
using OwnSpheres = std::map<std::size_t, RollingSphere>;
OwnSpheres ownSpheresOf(const Scene& scene, const ProtectionSettings& settings);

/// The project's sphere, and whether some parts have their own.
std::string spheresInWords(const RollingSphere& usual, const OwnSpheres& own);

/// Says which of the bodies' values rest on memory; empty if none does.
Texts insulationAssumptions(const Scene& scene);

} // namespace fulmen
