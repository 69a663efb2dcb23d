#include "core/zones/insulation.h"

#include "core/base/numerics.h"
#include "core/base/text.h"
#include "core/scene/live_parts.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

// IEEE 998, as Edosa gives it (eq. 3.24 and after).
constexpr double allowedCurrentFactor = 2.2; ///< The surge runs both ways, and may reach 1.1 times the BIL.
constexpr double shieldingCoefficient = 8;   ///< In metres, for a current in kA.
constexpr double shieldingExponent = 0.65;

/// In kV/m, at the edge of a wire's corona. From memory.
constexpr double coronaGradient = 1500;

double impedanceOfWire(const Body& wire, const Ground& ground, double bilKv) {
    const std::vector<Capsule>& pieces = wire.shape.elements.front().capsules;
    const auto lengthOf = [](const Capsule& piece) { return length(piece.to - piece.from); };
    const double height = sumOf(pieces,
                                [&](const Capsule& piece) {
                                    const Vec3 middle = mix(piece.from, piece.to, 0.5);
                                    return lengthOf(piece) * (middle.z - ground.heightAt(middle));
                                }) /
                          sumOf(pieces, lengthOf);
    return coronaImpedance(height, pieces.front().radius, bilKv);
}

} // namespace

double Withstand::allowableKa() const {
    return allowedCurrentFactor * bilKv / surgeImpedanceOhm;
}

double coronaImpedance(double height, double radius, double voltageKv) {
    const auto holds = [&](double corona) {
        return corona * std::log(2 * height / corona) * coronaGradient >= voltageKv;
    };
    // The voltage that a corona holds is greatest at this radius.
    const double widest = 2 * height / std::numbers::e;
    if (widest <= radius || !holds(widest))
        throw InputError(
            R"(it is too low for its surge impedance to follow from its shape. Give "surge_impedance_ohm".)");
    const double corona = holds(radius) ? radius : bisect(radius, widest, 50, holds);
    return 60 * std::sqrt(std::log(2 * height / corona) * std::log(2 * height / radius));
}

Withstand insulationOf(const Body& body, const Ground& ground, const ProtectionSettings& settings) {
    const OwnInsulation own = ownInsulationOf(body.object.values);
    const double bilKv = own.bilKv.value_or(settings.bilKv);
    if (!own.followsShape)
        return {bilKv, own.surgeImpedanceOhm.value_or(settings.surgeImpedanceOhm)};
    return {bilKv, within(objectPlace(body.name()), [&] { return impedanceOfWire(body, ground, bilKv); })};
}

RollingSphere rollingSphere(const Withstand& insulation, const ProtectionSettings& settings) {
    const double factor = settings.shieldedBy == ShieldedBy::Masts ? mastFactor : 1;
    const double radius = shieldingCoefficient * factor * std::pow(insulation.allowableKa(), shieldingExponent);
    if (!sphereRadiusRange.holds(radius))
        throw InputError(fmt::format(R"("bil_kv" and "surge_impedance_ohm" give a sphere of {:.3g} m, outside {}. )"
                                     "Check their units.",
                                     radius, describeRange(sphereRadiusRange, "m")));
    return {
        radius, std::nullopt, fmt::format("IEEE 998 ({:.2f} m)", radius),
        fmt::format("By IEEE 998, {} kV and {:.4g} Ω allow I = 2.2·BIL/Z = {:.2f} kA, and the radius is 8·k·I^0.65 = "
                    "{:.2f} m, with k = {} for {}.",
                    insulation.bilKv, insulation.surgeImpedanceOhm, insulation.allowableKa(), radius, factor,
                    settings.shieldedBy == ShieldedBy::Both
                        ? "wires, equipment and the ground. Masts draw strokes from 1.2 times as far"
                        : settings.shieldedBy.name)};
}

OwnSpheres ownSpheresOf(const Scene& scene, const ProtectionSettings& settings) {
    OwnSpheres spheres;
    for (const Body& body : scene.bodies)
        if (body.hasShare() && roleOf(body.object.values) == Role::Structure &&
            ownInsulationOf(body.object.values).isAny()) {
            const Withstand insulation = insulationOf(body, scene.ground, settings);
            spheres[scene.indexOf(body)] =
                within(objectPlace(body.name()), [&] { return rollingSphere(insulation, settings); });
        }
    return spheres;
}

std::string spheresInWords(const RollingSphere& usual, const OwnSpheres& own) {
    return usual.name + (own.empty() ? "" : " and the parts' own spheres");
}

Texts insulationAssumptions(const Scene& scene) {
    Texts byClass;
    Texts byShape;
    for (const Body& body : scene.bodies) {
        const OwnInsulation own = body.hasShare() ? ownInsulationOf(body.object.values) : OwnInsulation();
        if (own.followsClass)
            byClass.push_back(body.name());
        if (own.followsShape)
            byShape.push_back(body.name());
    }
    Texts texts;
    if (!byClass.empty())
        texts.push_back("The insulation level of " + someOf(byClass, 6) +
                        " is a usual one for the voltage class, from memory (‡). Reduced levels are common, and take a "
                        "smaller sphere.");
    if (!byShape.empty())
        texts.push_back("The surge impedance of " + someOf(byShape, 6) +
                        " follows from the mean height and the radius, under corona at the insulation level. That "
                        "formula is from memory (‡).");
    return texts;
}

} // namespace fulmen
