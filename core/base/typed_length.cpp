#include "core/base/typed_length.h"

#include "core/base/error.h"
#include "core/base/length_unit.h"
#include "core/base/text.h"

#include <fmt/format.h>
#include <map>
#include <sstream>

namespace fulmen {
namespace {

constexpr const char* numberLetters = "0123456789.,/";
constexpr const char* unitLetters = "abcdefghijklmnopqrstuvwxyz'\"";

/// In lower case, and with the marks that a word processor makes as they are on a keyboard.
std::string plainLetters(const std::string& text) {
    std::string plain = lowerCase(trimmed(text));
    for (const auto& [mark, letter] : std::initializer_list<std::pair<std::string_view, const char*>>{
             {"′", "'"}, {"’", "'"}, {"″", "\""}, {"”", "\""}, {"''", "\""}, {"−", "-"}, {"×", "x"}})
        for (std::size_t at = 0; (at = plain.find(mark, at)) != std::string::npos;)
            plain.replace(at, mark.size(), letter);
    return plain;
}

/// 0 for what names no unit.
double metresOfWord(const std::string& word) {
    static const std::map<std::string, const char*> others{
        {"'", "ft"},      {"foot", "ft"}, {"feet", "ft"},  {"\"", "in"},   {"inch", "in"},
        {"inches", "in"}, {"metre", "m"}, {"metres", "m"}, {"meter", "m"}, {"meters", "m"}};
    if (word == "km" || word == "mi")
        return word == "km" ? 1000 : 5280 * metresPer("ft");
    return metresPer(others.contains(word) ? others.at(word) : word);
}

struct TypedTerm {
    std::string number;
    std::string unit;
};

/// Each number with the word after it. Empty if the text holds anything else.
std::vector<TypedTerm> termsOf(std::string_view text) {
    const auto take = [&](const char* letters) {
        const std::string taken(text.substr(0, text.find_first_not_of(letters)));
        text = trimmed(text.substr(taken.size()));
        return taken;
    };
    if (text.starts_with('-') || text.starts_with('+'))
        text.remove_prefix(1);
    std::vector<TypedTerm> terms;
    while (!text.empty()) {
        // Architects write 12'-6".
        if (terms.size() == 1 && !terms[0].unit.empty() && text.starts_with('-'))
            text = trimmed(text.substr(1));
        terms.push_back({take(numberLetters), take(unitLetters)});
        if (terms.back().number.empty())
            return {};
    }
    return terms;
}

/// Of the entry's first number that has one; 0 if none has.
double leadingUnit(const std::string& entry) {
    for (const TypedTerm& term : termsOf(entry))
        if (!term.unit.empty())
            return metresOfWord(term.unit);
    return 0;
}

bool isFraction(const TypedTerm& term) {
    return term.number.find('/') != std::string::npos;
}

double numberOfTerm(const TypedTerm& term, const NumberReader& read) {
    if (!isFraction(term))
        return read(term.number);
    const std::size_t stroke = term.number.find('/');
    const double above = read(term.number.substr(0, stroke));
    const double below = read(term.number.substr(stroke + 1));
    if (above >= below)
        throw InputError(inQuotes(term.number) + " is no fraction below 1. Write it as in 6 1/2in.");
    return above / below;
}

/// Nothing unless the terms are a number with a unit, or feet and inches. Either may end with a fraction.
std::optional<double> metresOfTerms(std::vector<TypedTerm> terms, const NumberReader& read) {
    double fraction = 0;
    if (const std::size_t count = terms.size();
        count > 1 && isFraction(terms.back()) && terms[count - 2].unit.empty()) {
        fraction = numberOfTerm(terms.back(), read);
        terms[count - 2].unit = terms.back().unit;
        terms.pop_back();
    }
    const double unit = terms.empty() ? 0 : metresOfWord(terms[0].unit);
    if (terms.size() == 1 && unit > 0)
        return (numberOfTerm(terms[0], read) + fraction) * unit;
    if (terms.size() != 2 || unit != metresPer("ft") ||
        (!terms[1].unit.empty() && metresOfWord(terms[1].unit) != metresPer("in")))
        return std::nullopt;
    const double inches = numberOfTerm(terms[1], read) + fraction;
    if (inches >= 12)
        throw InputError("the inches after feet must be fewer than 12. Put an x between two lengths.");
    return read(terms[0].number) * unit + inches * metresPer("in");
}

/// A unit or a fraction belongs to the number before it.
std::vector<std::string> measuresIn(const std::string& text) {
    std::vector<std::string> measures;
    std::istringstream words(text);
    for (std::string word; words >> word;) {
        const bool isUnit = word.find_first_of(unitLetters) == 0;
        const bool endsInNumber =
            !measures.empty() && measures.back().find_last_of(numberLetters) + 1 == measures.back().size();
        if (!measures.empty() && (isUnit || (endsInNumber && word.find('/') != std::string::npos)))
            measures.back() += ' ' + word;
        else
            measures.push_back(word);
    }
    return measures;
}

bool isFeetAlone(const std::string& entry) {
    return termsOf(entry).size() == 1 && leadingUnit(entry) == metresPer("ft");
}

} // namespace

double typedLength(const std::string& text, double plainUnit, const NumberReader& read) {
    // The product's last bits would otherwise go into the project file.
    const auto tidied = [](double metres) { return parseNumber(fmt::format("{:.14g}", metres)).value_or(metres); };
    const std::string plain = plainLetters(text);
    if (parseNumber(plain) || termsOf(plain).empty())
        return plainUnit == 1 ? read(text) : tidied(plainUnit * read(text));
    const std::optional<double> metres = metresOfTerms(termsOf(plain), read);
    if (!metres)
        throw InputError(inQuotes(trimmed(text)) + " is not a number. A length may have a unit, as in 12m or 40ft.");
    return tidied(plain.starts_with('-') ? -*metres : *metres);
}

std::vector<std::string> typedEntries(const std::string& text) {
    std::string plain = plainLetters(text);
    std::ranges::replace_if(
        plain, [](char letter) { return letter == '*' || letter == ';'; }, 'x');
    std::vector<std::string> entries;
    std::istringstream parts(plain);
    for (std::string part; std::getline(parts, part, 'x');) {
        const std::size_t first = entries.size();
        for (const std::string& measure : measuresIn(part)) {
            const bool followsFeet = entries.size() > first && isFeetAlone(entries.back()) && measure[0] != '-';
            if (followsFeet && parseNumber(measure))
                throw InputError(fmt::format("{0} {1} may be one value or two. Write {0} {1}in, or {0} x {1}.",
                                             entries.back(), measure));
            if (followsFeet && leadingUnit(measure) == metresPer("in"))
                entries.back() += ' ' + measure;
            else
                entries.push_back(measure);
        }
    }
    return entries;
}

std::vector<double> valuesOfEntries(const std::vector<std::string>& entries,
                                    const std::function<bool(std::size_t index)>& isLength, double plainUnit,
                                    const NumberReader& read) {
    std::vector<double> values;
    std::string plain;
    std::string foreign;
    for (const std::string& entry : entries) {
        if (!isLength(values.size())) {
            values.push_back(read(entry));
            continue;
        }
        values.push_back(typedLength(entry, plainUnit, read));
        if (parseNumber(entry))
            plain = values.back() != 0 ? entry : plain;
        else if (leadingUnit(plainLetters(entry)) != plainUnit)
            foreign = entry;
    }
    if (!plain.empty() && !foreign.empty())
        throw InputError(fmt::format("{} has a unit and {} has none. Give each length its unit.", inQuotes(foreign),
                                     inQuotes(plain)));
    return values;
}

} // namespace fulmen
