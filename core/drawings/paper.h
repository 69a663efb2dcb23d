#pragma once

#include <span>
#include <string>
#include <vector>

/// The papers and scales of drawing sheets, and what their title blocks say.

namespace fulmen {

/// Landscape, in millimetres.
struct PaperSize {
    std::string_view name;
    double width;
    double height;
    double magnification; ///< Of its lettering, lines and title block, against those of A3.

    bool isAnsi() const { return name.starts_with("ANSI"); }
};

/// ISO's and then ANSI's, each from the smallest up.
std::span<const PaperSize> paperSizes();

/// One of those that a view offers.
const PaperSize& paperSizeNamed(std::string_view name);

struct TitleBlock {
    std::string project{};
    std::string client{};
    std::string design{}; ///< The variant; empty for the main design.
    std::string projectNumber{};
    std::string drawingNumber{};
    std::string revision{};
    std::string author{};
    std::string checker{};
    std::string date{};
    bool hasLogo = false;
};

/// What the user asks of a sheet.
struct SheetOrder {
    PaperSize size;
    double scale = 0; ///< The N of 1 : N; 0 for the largest standard one that fits.
    TitleBlock titleBlock{};
    std::vector<std::string> notes{};
};

/// The smallest N from `least` up: of ISO 5455 and the customary 1 : 25, 250, 1250 and 2500, or of a US engineer's rule
/// where feet are shown.
double standardScaleFrom(double least);

/// The same in finer steps, for a figure, which has little room to spare.
double usualScaleFrom(double least);

/// Such as "1 : 200", or "1 in = 20 ft (1 : 240)" where feet are shown.
std::string scaleInWords(double scale);

} // namespace fulmen
