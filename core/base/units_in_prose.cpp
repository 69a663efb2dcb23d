#include "core/base/text.h"
#include "core/base/units.h"

#include <cmath>
#include <span>

// A measure is a number, or several that share a unit, with that unit after a space: "45 m", "10 to 200 m",
// "40 × 20 × 10 m". It is converted whole or not at all.

namespace fulmen {
namespace {

using Phrases = std::initializer_list<std::string_view>;

constexpr std::string_view thinSpace = "\u202F";

struct Numeral {
    std::size_t begin;
    std::size_t end;
    double value;
    int decimals; ///< Of its last digit that says something: −2 for 1200.
    bool hasComma;
};

bool isDigitAt(std::string_view text, std::size_t at) {
    return at < text.size() && text[at] >= '0' && text[at] <= '9';
}

bool isLetterAt(std::string_view text, std::size_t at) {
    return at < text.size() && ((text[at] >= 'a' && text[at] <= 'z') || (text[at] >= 'A' && text[at] <= 'Z'));
}

bool isWordAt(std::string_view text, std::size_t at) {
    return isDigitAt(text, at) || isLetterAt(text, at);
}

/// Whether the text ends with one of these whole words and a space.
bool endsWithWords(std::string_view text, Phrases phrases) {
    constexpr std::size_t longest = 40;
    const std::string end = lowerCase(text.substr(text.size() - std::min(text.size(), longest)));
    return std::ranges::any_of(phrases, [&](std::string_view words) {
        return end.ends_with(std::string(words) + ' ') && !isWordAt(end, end.size() - words.size() - 2);
    });
}

bool startsWithAny(std::string_view text, Phrases phrases) {
    return std::ranges::any_of(phrases, [&](std::string_view words) { return text.starts_with(words); });
}

/// The bytes that stand in quotes, or belong to one of the user's texts.
std::vector<bool> sparedBytes(std::string_view prose, const std::vector<std::string>& ownTexts) {
    std::vector<bool> spared(prose.size());
    bool isQuoted = false;
    for (std::size_t at = 0; at < prose.size(); ++at) {
        if (prose[at] == '"')
            isQuoted = !isQuoted && !isDigitAt(prose, at - 1); // After a digit it closes, or stands for inches.
        else if (startsWithAny(prose.substr(at), {"“", "”"}))
            isQuoted = prose.substr(at).starts_with("“");
        spared[at] = isQuoted;
    }
    for (const std::string& own : ownTexts)
        for (std::size_t at = prose.find(own); at != std::string_view::npos; at = prose.find(own, at + 1)) {
            const std::size_t end = at + own.size();
            const auto isPointAt = [&](std::size_t i) { return i < prose.size() && prose[i] == '.'; };
            if (!isWordAt(prose, at - 1) && !isWordAt(prose, end) && !(isPointAt(end) && isDigitAt(prose, end + 1)))
                std::fill_n(spared.begin() + static_cast<std::ptrdiff_t>(at), own.size(), true);
        }
    return spared;
}

/// From its first digit. The window's texts may have a decimal comma, and thin spaces between thousands.
Numeral numeralAt(std::string_view prose, std::size_t first) {
    const bool isNegative = first > 0 && prose[first - 1] == '-' && !isWordAt(prose, first - 2);
    std::string digits = isNegative ? "-" : "";
    std::size_t at = first;
    const auto takeDigitsAfter = [&](Phrases marks) {
        for (const std::string_view mark : marks)
            if (prose.substr(at).starts_with(mark) && isDigitAt(prose, at + mark.size())) {
                digits += mark == thinSpace ? "" : mark;
                for (at += mark.size(); isDigitAt(prose, at); ++at)
                    digits += prose[at];
                return true;
            }
        return false;
    };
    while (takeDigitsAfter({"", thinSpace})) {
    }
    const std::size_t whole = digits.size();
    const std::size_t lastSaid = digits.find_last_not_of("0-");
    int decimals = takeDigitsAfter({".", ","})     ? static_cast<int>(digits.size() - whole - 1)
                   : lastSaid != std::string::npos ? -static_cast<int>(whole - 1 - lastSaid)
                                                   : 0;
    const bool hasExponent = takeDigitsAfter({"e-", "e+"});
    const double value = parseNumber(digits).value_or(0);
    decimals = hasExponent ? decimalsFor(value, 3) : decimals;
    return {first - (isNegative ? 1 : 0), at, value, decimals, digits.find(',') != std::string::npos};
}

/// Without those that are spared, that belong to a word or a formula, or that number something.
std::vector<Numeral> numeralsIn(std::string_view prose, const std::vector<bool>& spared) {
    std::vector<Numeral> numerals;
    for (std::size_t at = 0; at < prose.size(); ++at) {
        if (!isDigitAt(prose, at))
            continue;
        const Numeral numeral = numeralAt(prose, at);
        const std::string_view before = prose.substr(0, numeral.begin);
        const bool isJoined = isWordAt(prose, numeral.begin - 1) || before.ends_with("·") ||
                              (!before.empty() && std::string_view("^_./-").find(before.back()) != std::string::npos);
        const bool isOrdinal = endsWithWords(before, {"tower", "blade", "entry", "level", "step", "span", "phase",
                                                      "receptor", "figure", "table", "iec", "ieee"}) &&
                               !prose.substr(numeral.end).starts_with(" m");
        if (!spared[at] && !isJoined && !isOrdinal)
            numerals.push_back(numeral);
        at = numeral.end - 1;
    }
    return numerals;
}

class ProseConverter {
public:
    ProseConverter(const Units& units, std::string_view prose) : units_(units), prose_(prose) {}

    std::string convert(std::span<const Numeral> numerals) {
        for (std::size_t first = 0, last = 0; first < numerals.size(); first = ++last) {
            while (last + 1 < numerals.size() &&
                   isAmong(gap(numerals[last], numerals[last + 1]),
                           Phrases{" to ", " × ", " x ", " by ", " ± ", "–", ", ", "; ", " or ", " and "}))
                ++last;
            convertRun(numerals.subspan(first, last + 1 - first));
        }
        return shown_.append(prose_.substr(copied_));
    }

private:
    std::string_view gap(const Numeral& one, const Numeral& next) const {
        return prose_.substr(one.end, next.begin - one.end);
    }

    /// The unit that follows a space there, if it is one to convert.
    std::string unitAt(std::size_t at) const {
        for (const std::string unit : {"km²", "m²", "m/s", "km", "cm", "mm", "m"}) {
            if (!prose_.substr(at).starts_with(' ' + unit))
                continue;
            const std::string_view rest = prose_.substr(at + 1 + unit.size());
            const bool goesOn = isWordAt(rest, 0) || startsWithAny(rest, {"/", "·", "³", "²", "_"}) ||
                                (rest.starts_with('.') && isLetterAt(rest, 1));
            return goesOn ? "" : unit;
        }
        return "";
    }

    void convertRun(std::span<const Numeral> run) {
        const std::string_view before = prose_.substr(0, run.front().begin);
        const bool isBracketed = run.size() > 1 && before.ends_with('(') && prose_.substr(run.back().end, 1) == ")";
        const std::size_t end = run.back().end + (isBracketed ? 1 : 0);
        const std::string unit = unitAt(end);
        const bool isPoint = unit.empty() && isBracketed && run.size() <= 3 &&
                             endsWithWords(before.substr(0, before.size() - 1), {"at", "to", "from", "near"}) &&
                             !startsWithAny(prose_.substr(end), {" ft", "°"});
        // In "number 3, 20 m" the first may be anything.
        const bool isDoubtful = run.size() == 2 && !isBracketed && gap(run[0], run[1]) == ", ";
        const bool isOfRate = unit == "km" && run[0].value == 100 && endsWithWords(before, {"in", "for", "per"});
        if ((unit.empty() && !isPoint) || isDoubtful || isOfRate)
            return;
        const std::string metric = isPoint ? "m" : unit;
        for (std::size_t i = 0; i < run.size(); ++i)
            replace(run[i].begin, run[i].end, numberOf(run[i], units_.factor(metric), roundingOf(run, i)));
        replace(end, isPoint ? end : end + 1 + unit.size(), ' ' + units_.unit(metric));
    }

    /// The words around a bound tell which side of it is safe.
    Rounding roundingOf(std::span<const Numeral> run, std::size_t index) const {
        const std::string_view before = prose_.substr(0, run.front().begin);
        if (run.size() == 2 && gap(run[0], run[1]) == " to " &&
            endsWithWords(before, {"use", "put it", "outside", "number,", "numbers,"}))
            return index == 0 ? Rounding::Up : Rounding::Down;
        if (endsWithWords(before, {"at most", "no more than", "no wider than", "mesh to", "below"}))
            return Rounding::Down;
        const std::size_t stop = before.rfind(". ");
        const std::string sentence = lowerCase(before.substr(stop == std::string_view::npos ? 0 : stop));
        const std::string_view after = prose_.substr(run.back().end);
        const bool isRise = sentence.find("raise") != std::string::npos && endsWithWords(before, {"by", "to"});
        const bool isUp = isRise || endsWithWords(before, {"at least", "above", "spheres up to", "touches is"}) ||
                          startsWithAny(after, {" m further", " m higher", " m taller", " m longer", " m or more"});
        return isUp ? Rounding::Up : Rounding::Nearest;
    }

    /// About as fine as it was written, and to three digits at least.
    static std::string numberOf(const Numeral& numeral, double factor, Rounding rounding) {
        const double value = factor * numeral.value;
        const int shift = static_cast<int>(std::lround(std::log10(factor)));
        const int asWritten = rounding != Rounding::Nearest ? std::max(numeral.decimals, 0)
                              : numeral.decimals > 0        ? numeral.decimals - shift
                                                            : numeral.decimals;
        std::string text = plainNumber(roundedTo(value, std::max(asWritten, decimalsFor(value, 3)), rounding));
        if (numeral.hasComma)
            std::ranges::replace(text, '.', ',');
        return text;
    }

    void replace(std::size_t begin, std::size_t end, const std::string& text) {
        shown_.append(prose_.substr(copied_, begin - copied_)).append(text);
        copied_ = end;
    }

    const Units& units_;
    std::string_view prose_;
    std::string shown_;
    std::size_t copied_ = 0;
};

} // namespace

std::string Units::text(const std::string& prose) const {
    const auto holds = [&](std::string_view part) { return prose.find(part) != std::string::npos; };
    if (!isUs() || std::ranges::none_of(Phrases{" m", " km", " cm", " (", "^"}, holds))
        return prose;
    // Powers of a current or a height give lengths that nobody must take for feet.
    constexpr const char* remark = " The formulas are metric.";
    const bool needsRemark = (holds("·I^") || holds("·H^")) && prose.ends_with('.') && !holds(remark);
    return ProseConverter(*this, prose).convert(numeralsIn(prose, sparedBytes(prose, *ownTexts_))) +
           (needsRemark ? remark : "");
}

} // namespace fulmen
