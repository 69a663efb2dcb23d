#pragma once

#include <optional>
#include <string_view>

/// Numbers as spreadsheets and people write them.

namespace fulmen {

/// What a table's numbers show about its decimal mark.
struct DecimalMarks {
    bool point = false;
    bool comma = false;

    void observe(std::string_view cell);
};

/// With either decimal mark, with grouped thousands, or as degrees, minutes and seconds with a hemisphere's letter.
/// Nothing for other text. Throws InputError for a number such as "1,234" where the marks do not settle it.
std::optional<double> cellNumber(std::string_view cell, const DecimalMarks& marks);

bool isNumberCell(std::string_view cell);

/// A lone number, with either decimal mark. Throws InputError for other text, and where a comma may group thousands.
double typedNumber(std::string_view text);

} // namespace fulmen
