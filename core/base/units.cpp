#include "core/base/units.h"

#include "core/base/numerics.h"
#include "core/base/table.h"

#include <array>
#include <mutex>

namespace fulmen {
namespace {

struct UsUnit {
    std::string_view metric;
    std::string_view name;
    double size; ///< In the metric unit.
};

constexpr double kilometresPerMile = 1.609344;

constexpr std::array<UsUnit, 7> usUnits{{{"m", "ft", metresPerFoot},
                                         {"m²", "ft²", 0.09290304},
                                         {"km", "mi", kilometresPerMile},
                                         {"km²", "mi²", 2.589988110336},
                                         {"cm", "in", 2.54},
                                         {"mm", "in", 25.4},
                                         {"m/s", "mph", kilometresPerMile / 3.6}}};

struct SharedUnits {
    std::mutex mutex;
    Units units;
};

SharedUnits& sharedUnits() {
    static SharedUnits shared;
    return shared;
}

/// Turns the data of one quantity.
class DatumConverter {
public:
    /// An error that names no unit has that of the quantity before it.
    DatumConverter(const Units& units, const Quantity& quantity, const Quantity* before)
        : units_(units), quantity_(quantity),
          factor_(units.factor(before != nullptr && quantity.label == "±" && quantity.unit.empty() ? before->unit
                                                                                                   : quantity.unit)),
          rounding_(quantity.help.find("rounded up") != std::string::npos     ? Rounding::Up
                    : quantity.help.find("rounded down") != std::string::npos ? Rounding::Down
                                                                              : Rounding::Nearest) {}

    Quantity quantity() const {
        Quantity shown = quantity_;
        shown.label = units_.text(shown.label);
        shown.help = units_.text(shown.help);
        shown.unit = units_.unit(shown.unit);
        if (factor_ != 1) {
            shown.least = roundedTo(factor_ * shown.least, decimalsFor(factor_ * shown.least, 2), Rounding::Up);
            shown.most = roundedTo(factor_ * shown.most, decimalsFor(factor_ * shown.most, 3), Rounding::Down);
        }
        return shown;
    }

    void convert(Datum& datum) const {
        if (auto* number = std::get_if<double>(&datum))
            *number = converted(*number);
        else if (auto* numbers = std::get_if<std::vector<double>>(&datum))
            *numbers = mapped(*numbers, [this](double each) { return converted(each); });
        else if (auto* text = std::get_if<std::string>(&datum))
            *text = units_.text(*text);
    }

private:
    double converted(double number) const {
        const double exact = factor_ * number;
        if (factor_ == 1 || rounding_ == Rounding::Nearest)
            return exact;
        const bool hasDecimals = quantity_.notation == Notation::Decimals;
        return roundedTo(exact, hasDecimals ? quantity_.digits : decimalsFor(exact, quantity_.digits), rounding_);
    }

    Units units_;
    Quantity quantity_;
    double factor_;
    Rounding rounding_;
};

std::vector<DatumConverter> convertersFor(const Units& units, const std::vector<Quantity>& quantities) {
    return mapped(quantities, [&](const Quantity& each) {
        return DatumConverter(units, each, &each != quantities.data() ? &each - 1 : nullptr);
    });
}

/// The names of parts may come from the user's files.
void convertRows(std::vector<TableRow>& rows, const std::vector<DatumConverter>& columns, bool areParts) {
    for (TableRow& row : rows) {
        for (std::size_t i = 0; i < std::min(row.data.size(), columns.size()); ++i)
            if (i > 0 || !areParts || !std::holds_alternative<std::string>(row.data[i]))
                columns[i].convert(row.data[i]);
        convertRows(row.children, columns, true);
    }
}

} // namespace

Units Units::us() {
    Units units;
    units.ownTexts_ = std::make_shared<const std::vector<std::string>>();
    return units;
}

Units Units::sparing(const std::vector<std::string>& texts) const {
    if (!isUs())
        return {};
    std::vector<std::string> all = *ownTexts_;
    // A bare number cannot be told from any other.
    std::ranges::copy_if(texts, std::back_inserter(all), [](const std::string& text) {
        return text.find_first_of("0123456789") != std::string::npos &&
               text.find_first_not_of("0123456789.,- ") != std::string::npos;
    });
    std::ranges::sort(all);
    all.erase(std::ranges::unique(all).begin(), all.end());
    Units units;
    units.ownTexts_ = std::make_shared<const std::vector<std::string>>(std::move(all));
    return units;
}

std::string Units::unit(const std::string& metric) const {
    const UsUnit* found = isUs() ? findIn(usUnits, metric, &UsUnit::metric) : nullptr;
    return found != nullptr ? std::string(found->name) : metric;
}

double Units::factor(const std::string& metric) const {
    const UsUnit* found = isUs() ? findIn(usUnits, metric, &UsUnit::metric) : nullptr;
    return found != nullptr ? 1 / found->size : 1;
}

double Units::roundLengthNear(double metres) const {
    return metresPerLength() * roundNumberNear(metres / metresPerLength());
}

Table Units::table(Table metric) const {
    Table shown = std::move(metric);
    if (!isUs())
        return shown;
    const std::vector<DatumConverter> headlines = convertersFor(*this, quantitiesOf(shown.headlines));
    for (std::size_t i = 0; i < headlines.size(); ++i) {
        shown.headlines[i].quantity = headlines[i].quantity();
        headlines[i].convert(shown.headlines[i].datum);
    }
    const std::vector<DatumConverter> columns = convertersFor(*this, shown.columns);
    shown.columns = mapped(columns, &DatumConverter::quantity);
    convertRows(shown.rows, columns, false);
    for (std::vector<std::string>* notes : {&shown.assumptions, &shown.warnings})
        for (std::string& note : *notes)
            note = text(note);
    for (Table& annex : shown.annexes)
        annex = table(std::move(annex));
    return shown;
}

Units shownUnits() {
    const std::scoped_lock lock(sharedUnits().mutex);
    return sharedUnits().units;
}

void showIn(Units units) {
    const std::scoped_lock lock(sharedUnits().mutex);
    sharedUnits().units = std::move(units);
}

double roundedTo(double value, int decimals, Rounding rounding) {
    // What is round but for the last bits of a product stays as it is.
    constexpr double slack = 1e-7;
    const double scale = std::pow(10.0, std::abs(decimals));
    const double steps = decimals < 0 ? value / scale : value * scale;
    const double whole = rounding == Rounding::Up     ? std::ceil(steps - slack)
                         : rounding == Rounding::Down ? std::floor(steps + slack)
                                                      : std::round(steps);
    return (decimals < 0 ? whole * scale : whole / scale) + 0.0;
}

int decimalsFor(double value, int digits) {
    return value == 0 || !std::isfinite(value) ? 0
                                               : digits - 1 - static_cast<int>(std::floor(std::log10(std::abs(value))));
}

} // namespace fulmen
