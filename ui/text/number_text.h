#pragma once

#include <QString>
#include <string>

/// Numbers and text between the core, which always writes a decimal point, and the user's locale. Measures
/// such as "45 m" come out in the units that are shown, from all but fromCore.

namespace fulmen {

/// The text of a number, for reading: with the locale's decimal separator, and thin spaces from five digits on.
QString localised(const std::string& number);

/// The same without the spaces.
QString withLocalPoint(const std::string& text);

/// plainNumber in the locale.
QString numberText(double value);

/// Takes a decimal point or comma. Throws InputError for anything else, and for "1,000" where the comma may group.
double numberFromText(const QString& text);

/// For a tooltip, which would otherwise take text that looks like HTML for HTML.
QString plainTooltip(const QString& text);

/// A message from the core, as a sentence.
QString sentence(const QString& message);
QString sentence(const std::exception& fault);

inline QString fromCore(const std::string& text) {
    return QString::fromStdString(text);
}

} // namespace fulmen
