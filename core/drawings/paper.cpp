#include "core/drawings/paper.h"

#include "core/base/text.h"
#include "core/base/units.h"

#include <array>
#include <cmath>

namespace fulmen {
namespace {

constexpr double inchesPerFoot = 12;

constexpr std::array<PaperSize, 10> allPaperSizes{{{"A4", 297, 210, 0.85},
                                                   {"A3", 420, 297, 1},
                                                   {"A2", 594, 420, 1.2},
                                                   {"A1", 841, 594, 1.45},
                                                   {"A0", 1189, 841, 1.75},
                                                   {"ANSI-A", 279.4, 215.9, 0.85},
                                                   {"ANSI-B", 431.8, 279.4, 1},
                                                   {"ANSI-C", 558.8, 431.8, 1.2},
                                                   {"ANSI-D", 863.6, 558.8, 1.45},
                                                   {"ANSI-E", 1117.6, 863.6, 1.75}}};

/// The first of the digits times a power of ten, from `first` up, that reaches `least`.
double stepFrom(double least, double first, std::initializer_list<double> digits) {
    const double power = std::pow(10.0, std::floor(std::log10(std::max(least, first))));
    for (const double digit : digits)
        if (digit * power >= least * (1 - 1e-12))
            return digit * power;
    return 10 * power;
}

} // namespace

std::span<const PaperSize> paperSizes() {
    return allPaperSizes;
}

const PaperSize& paperSizeNamed(std::string_view name) {
    return allPaperSizes.at(positionIn(allPaperSizes, name, &PaperSize::name));
}

double standardScaleFrom(double least) {
    if (shownUnits().isUs())
        return inchesPerFoot * stepFrom(least / inchesPerFoot, 1, {1, 2, 3, 4, 5, 6});
    return least > 1000 && least <= 1250 ? 1250 : stepFrom(least, 10, {1, 2, 2.5, 5});
}

double usualScaleFrom(double least) {
    if (shownUnits().isUs())
        return inchesPerFoot * stepFrom(least / inchesPerFoot, 1, {1, 1.5, 2, 2.5, 3, 4, 5, 6, 8});
    return stepFrom(least, 10, {1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5});
}

std::string scaleInWords(double scale) {
    std::string ratio = "1 : " + plainNumber(scale);
    if (!shownUnits().isUs())
        return ratio;
    return "1 in = " + plainNumber(roundedTo(scale / inchesPerFoot, 3)) + " ft (" + ratio + ')';
}

} // namespace fulmen
