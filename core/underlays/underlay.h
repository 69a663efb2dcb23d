#pragma once

#include "core/base/settings.h"
#include "core/scene/placement.h"

namespace fulmen {

constexpr const char* underlayFilter = "Plans (*.pdf *.png *.jpg *.jpeg *.dxf);;All files (*)";

/// A plan to trace, as an entry of "underlays". No analysis reads it. Its file has coordinates of its own: pixels or a
/// PDF's points from the lower left corner, or those of a DXF.
struct Underlay : Settings {
    std::string file = read({.key = "file",
                             .label = "File",
                             .kind = Kind::File,
                             .help = "A PNG, JPEG, PDF or DXF file.",
                             .fileFilter = underlayFilter});
    std::size_t page = read(wholeNumber("page", "Page", {1, 100'000}, 1, "Of a PDF."));
    double scale = read(derivedQuantity(
        "scale", "One pixel or unit", "m", {1e-6, 1e4}, {"a guess, which the window points out", guessedScale},
        "The length on the site of one pixel, of one point (1/72 inch) of a PDF, or of one unit of a DXF."));
    bool isScaled = isGiven("scale");
    Numbers position = read(lengthTuple("position", "Position", planColumns(), Numbers{0, 0},
                                        "Of a picture's lower left corner, or of a DXF's origin."));
    double rotationDeg = read(rotationParameter());
    double height = read(quantity("height", "Height", "m", {0, 5000}, 0, "Above the ground, as for a roof's plan."));
    double opacity = read(quantity("opacity", "Opacity", "", {0.05, 1}, 0.8, "1 hides what is behind it."));
    bool isOverRoofs = read(flag("over_roofs", "Over the roofs in plan", true, "In plan, nothing covers it."));
    bool isHidden = read(flag("hidden", "Hidden", false, "It is neither drawn nor snapped to."));

    static Value guessedScale(const Values& values);

    std::string name() const;

    /// Both are in plan, with z = 0.
    Vec3 onSite(const Vec3& inFile) const;
    Vec3 inFile(const Vec3& onSite) const;
};

/// Throws InputError if there are too many, or one lacks its file's name. Reads no file.
void checkUnderlays(const std::vector<Values>& underlays);

// These take places on the site, and throw InputError if the values would be out of range.

/// Scales it about the first place, so that what is now at the second comes to lie at that distance.
void scaleUnderlay(Values& underlay, const Vec3& first, const Vec3& second, double distance);
void turnUnderlay(Values& underlay, const Vec3& pivot, double angleDeg);
void moveUnderlay(Values& underlay, const Vec3& offset);

} // namespace fulmen
