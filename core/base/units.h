#pragma once

#include <memory>
#include <string>
#include <vector>

/// Everything is worked out, stored and first written in metres. Feet appear only where a value meets a person.

namespace fulmen {

struct Table;

constexpr double metresPerFoot = 0.3048;

enum class Rounding { Nearest, Up, Down };

/// Metric or US units. Each conversion changes a number together with its unit, so that it can be applied twice, and
/// so that what it passes over is still true. Metric units change nothing.
class Units {
public:
    Units() = default;
    static Units us();

    bool isUs() const { return ownTexts_ != nullptr; }

    /// The same units, which leave these texts of the user's alone wherever they stand.
    Units sparing(const std::vector<std::string>& texts) const;

    /// What stands for a metric unit: "ft" for "m". Most stand for themselves.
    std::string unit(const std::string& metric) const;

    /// How many of that make one of the metric unit.
    double factor(const std::string& metric) const;

    /// Of a plain length: a metre or a foot.
    double metresPerLength() const { return isUs() ? metresPerFoot : 1; }

    /// In metres, a length near this one that is round in these units.
    double roundLengthNear(double metres) const;

    /// Prose, with each measure in it converted. docs/units.md says what counts as one.
    std::string text(const std::string& prose) const;

    /// For people; JSON and CSV take the table as it was. A quantity whose help says "rounded up" or "rounded down"
    /// is rounded that way again.
    Table table(Table metric) const;

private:
    std::shared_ptr<const std::vector<std::string>> ownTexts_; ///< Those with a digit. Null in metric units.
};

/// Those of the open project, which hold for the whole program as its locale does. No result may depend on them.
Units shownUnits();
void showIn(Units units);

/// To that many decimals, which may be fewer than none.
double roundedTo(double value, int decimals, Rounding rounding = Rounding::Nearest);

/// The decimals that give the value that many significant digits.
int decimalsFor(double value, int digits);

} // namespace fulmen
