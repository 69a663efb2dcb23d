#include "core/base/parameter.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/base/units.h"
#include "core/base/values.h"

#include <cmath>
#include <fmt/format.h>

namespace fulmen {
namespace {

constexpr std::size_t longestText = 4096;

void checkNumber(double value, const Range& range, const std::string& unit) {
    if (range.holds(value))
        return;
    // Whoever shows the message in feet converts only the numbers that name their unit.
    const std::string named = shownUnits().factor(unit) != 1 ? ' ' + unit : "";
    throw InputError(fmt::format("{}{} is out of range. Use {}.", value, named, describeRange(range, unit)));
}

std::string columnKeys(const Parameter& parameter) {
    const Texts keys = mapped(parameter.columns, &Column::key);
    return joined(keys, ", ");
}

void checkRow(const Parameter& parameter, const Numbers& row) {
    if (row.size() != parameter.columns.size())
        throw InputError(
            fmt::format("needs {} numbers [{}], not {}.", parameter.columns.size(), columnKeys(parameter), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i) {
        const Column& column = parameter.columns[i];
        within(column.key, [&] {
            if (!column.choices.empty() && (!column.range.holds(row[i]) || row[i] != std::round(row[i])))
                throw InputError("must be " + describeAllowed(column) + ".");
            checkNumber(row[i], column.range, column.unit);
        });
    }
}

void checkCount(std::size_t count, std::size_t least) {
    if (count < least || count > mostRows)
        throw InputError(fmt::format("needs {} to {} entries, not {}.", least, mostRows, count));
}

void checkRows(const Parameter& parameter, const Rows& rows) {
    // Where the default is to have none, none is as good as enough.
    if (!rows.empty() || parameter.fallback != Value(Rows{}))
        checkCount(rows.size(), parameter.leastRows);
    const bool isNamed = !parameter.rowNames.empty();
    if (isNamed && rows.size() != parameter.rowNames.size())
        throw InputError(fmt::format("needs {} entries, not {}.", parameter.rowNames.size(), rows.size()));
    for (std::size_t i = 0; i < rows.size(); ++i)
        within(isNamed ? inQuotes(parameter.rowNames[i]) : fmt::format("entry {}", i + 1),
               [&] { checkRow(parameter, rows[i]); });
}

void checkText(const Parameter& parameter, const std::string& text) {
    if (parameter.isRequired() && trimmed(text).empty())
        throw InputError("must not be empty.");
    if (text.size() > longestText)
        throw InputError(fmt::format("is longer than {} bytes. Shorten it.", longestText));
    if (std::ranges::any_of(text, [](unsigned char byte) { return byte < ' ' || byte == 0x7F; }))
        throw InputError("holds a line break or another control character. Remove it; in a path, write / for \\.");
    if (parameter.kind == Kind::Choice && !isAmong(text, parameter.choices))
        throw InputError(fmt::format("{} is not known. {}", inQuotes(text), suggestion(text, parameter.choices)));
}

void checkEntries(const Parameter& parameter, const Entries& entries) {
    const Texts names = entries.names();
    if (names.size() < parameter.leastRows || names.size() > parameter.mostEntries)
        throw InputError(
            fmt::format("needs {} to {} entries, not {}.", parameter.leastRows, parameter.mostEntries, names.size()));
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (positionIn(names, names[i]) != i)
            throw InputError("two entries are named " + inQuotes(names[i]) + ". Rename one of them.");
        within(inQuotes(names[i]), [&] { entries.all()[i].checkComplete(); });
    }
}

} // namespace

Column choiceColumn(std::string key, Texts choices) {
    const Range indices{0, static_cast<double>(choices.size() - 1)};
    return {std::move(key), "", indices, 0, std::move(choices)};
}

std::string columnWords(const Column& column) {
    std::string words = column.key;
    std::ranges::replace(words, '_', ' ');
    return words;
}

std::string describeAllowed(const Column& column) {
    return column.choices.empty() ? describeRange(column.range, column.unit) : joined(column.choices, " or ");
}

double choiceIndex(const Column& column, const std::string& text) {
    const std::size_t index = positionIn(column.choices, lowerCase(text));
    if (index == column.choices.size())
        throw InputError(fmt::format("{} is not known. {}", inQuotes(text), suggestion(text, column.choices)));
    return static_cast<double>(index);
}

const Parameter* findParameter(const Schema& schema, std::string_view key) {
    return findIn(schema, key, &Parameter::key);
}

Rule<bool> whenChosen(const std::string& key, const Texts& choices) {
    return {key + " is " + joined(choices, " or "),
            [=](const Values& values) { return isAmong(values.text(key), choices); }};
}

Rule<Value> proportionalTo(const std::string& key, double factor) {
    return {factor == 1 ? key : fmt::format("{} × {}", factor, key),
            [=](const Values& values) { return Value(std::round(factor * values.number(key) * 1e9) / 1e9); }};
}

std::string describeRange(const Range& range, const std::string& unit) {
    return fmt::format("{} to {}{}{}", range.min, range.max, unit.empty() || unit == "°" ? "" : " ", unit);
}

std::string describeAllowed(const Parameter& parameter) {
    switch (parameter.kind) {
    case Kind::Flag:
        return "true or false";
    case Kind::Number:
        return "a number, " + describeRange(parameter.range, parameter.unit);
    case Kind::Count:
        return "a whole number, " + describeRange(parameter.range, parameter.unit);
    case Kind::Choice:
        return "one of " + joined(parameter.choices, ", ");
    case Kind::Text:
        return "text";
    case Kind::File:
        return "a file's path";
    case Kind::Reference:
        return "an object's name";
    case Kind::Tuple:
        return "[" + columnKeys(parameter) + "]";
    case Kind::List:
        return "a list of numbers, " + describeRange(parameter.range, parameter.unit);
    case Kind::Table:
        return "a list of [" + columnKeys(parameter) + "]";
    case Kind::Records:
        return (parameter.rowNames.empty() ? "a list of {" : "rows by name, each with any of {") +
               columnKeys(parameter) + "}";
    case Kind::Outlines:
        return "a list of lists of [" + columnKeys(parameter) + "]";
    case Kind::Names:
        return "a list of names";
    case Kind::Entries:
        return "a list of records, each with a name";
    }
    return {};
}

std::string choiceNamed(const Parameter& parameter, const std::string& text) {
    const auto found = std::ranges::find(parameter.choices, lowerCase(text), lowerCase);
    return found == parameter.choices.end() ? text : *found;
}

void checkValue(const Parameter& parameter, const Value& value) {
    switch (parameter.kind) {
    case Kind::Flag:
        return;
    case Kind::Count:
        if (std::get<double>(value) != std::round(std::get<double>(value)))
            throw InputError("must be " + describeAllowed(parameter) + ".");
        [[fallthrough]];
    case Kind::Number:
        return checkNumber(std::get<double>(value), parameter.range, parameter.unit);
    case Kind::Choice:
    case Kind::Text:
    case Kind::File:
    case Kind::Reference:
        return checkText(parameter, std::get<std::string>(value));
    case Kind::Tuple:
        return checkRow(parameter, std::get<Numbers>(value));
    case Kind::List:
        checkCount(std::get<Numbers>(value).size(), parameter.leastRows);
        for (const double number : std::get<Numbers>(value))
            checkNumber(number, parameter.range, parameter.unit);
        return;
    case Kind::Table:
    case Kind::Records:
        return checkRows(parameter, std::get<Rows>(value));
    case Kind::Outlines:
        checkCount(std::get<Rings>(value).size(), 0);
        for (const Rows& rows : std::get<Rings>(value))
            checkRows(parameter, rows);
        return;
    case Kind::Names:
        checkCount(std::get<Texts>(value).size(), 0);
        for (const std::string& text : std::get<Texts>(value))
            checkText(parameter, text);
        return;
    case Kind::Entries:
        return checkEntries(parameter, std::get<Entries>(value));
    }
}

} // namespace fulmen
