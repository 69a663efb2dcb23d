#pragma once

#include "core/base/units.h"
#include "ui/text/number_text.h"

#include <functional>

class QComboBox;
class QObject;

/// Values between the core's metric units and those that the project shows. `unit` is always the metric one.

namespace fulmen {

/// Prose with its measures converted.
QString shownText(const std::string& prose);
QString shownText(const QString& prose);

/// "ft" for "m".
QString shownUnit(const std::string& unit);

/// A caption such as "Height (ft)".
QString withShownUnit(const QString& label, const std::string& unit);

/// A parameter's help, which may say that it is "in metres".
QString shownHelp(const QString& help);

/// For a field. Feet are rounded, so a field must keep the value for as long as its text is not changed.
QString fieldText(double value, const std::string& unit);

/// A plain number is in the unit that is shown, and a length may name its own. Throws InputError.
double valueFromText(const QString& text, const std::string& unit);

/// numberFromText as the core's readers of lengths take it.
double numberInLocale(const std::string& text);

/// Makes these the units that are shown, and tells the listeners if the system has changed.
void showUnits(const Units& units);

/// For as long as the receiver lives.
void whenUnitsChange(QObject& receiver, std::function<void()> follow);

/// Keeps the measures in the list's present entries in the units that are shown.
void followUnits(QComboBox& list);

} // namespace fulmen
