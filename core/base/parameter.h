#pragma once

#include "core/base/lists.h"

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <variant>

namespace fulmen {

class Values;

using Numbers = std::vector<double>;
using Rows = std::vector<Numbers>;
using Rings = std::vector<Rows>;
using Texts = std::vector<std::string>;

/// Named records with a schema of their own, such as a building's zones. They never change, so copies share them.
class Entries {
public:
    Entries() = default;
    explicit Entries(std::vector<Values> all);

    const std::vector<Values>& all() const;
    Texts names() const;

    bool operator==(const Entries& other) const;

private:
    std::shared_ptr<const std::vector<Values>> all_;
};

using Value = std::variant<bool, double, std::string, Numbers, Rows, Rings, Texts, Entries>;

/// What a parameter holds, and so how it is read, checked and edited.
enum class Kind {
    Flag,      ///< bool
    Number,    ///< double
    Count,     ///< a whole double
    Choice,    ///< string, one of `choices`
    Text,      ///< string
    File,      ///< string: a path, absolute or relative to the project
    Reference, ///< string: another object's name
    Tuple,     ///< Numbers, one for each of `columns`
    List,      ///< Numbers, any count
    Table,     ///< Rows of `columns`, each stored as an array
    Records,   ///< Rows of `columns`, each stored as an object
    Outlines,  ///< Rings: several tables of `columns`
    Names,     ///< Texts
    Entries,   ///< Entries, each of `entrySchema`
};

/// What a Text names, and so follows when an object is renamed.
enum class Naming { Nothing, Object, Path };

struct Range {
    double min = 0;
    double max = 0;

    bool holds(double value) const { return value >= min && value <= max; }
};

struct Column {
    std::string key;
    std::string unit;
    Range range;
    std::optional<double> fallback = std::nullopt; ///< Lets a record leave the column out.
    Texts choices{};                               ///< If a record holds one of these words. A row holds its index.
    bool isSavedAtFallback = true; ///< False for a column that older files lack, so that they are saved as they were.
};

/// The first is the default.
Column choiceColumn(std::string key, Texts choices);

/// Its key with spaces, such as "from tip".
std::string columnWords(const Column& column);

/// What the column accepts, in words.
std::string describeAllowed(const Column& column);

/// The index of the choice that the text names in any letter case. Throws InputError, with a suggestion.
double choiceIndex(const Column& column, const std::string& text);

/// Something computed from an object's other values, with its description for the manual.
template <class Result>
struct Rule {
    std::string description;
    std::function<Result(const Values&)> evaluate;
};

/// The one declaration of a setting. Reader, writer, validation, JSON Schema, form and manual all come from it.
struct Parameter {
    std::string key{}; ///< "a.b" is stored as key b of a nested object a.
    std::string label{};
    Kind kind = Kind::Number;
    std::string unit{};
    Range range{};
    std::vector<Column> columns{};
    Texts choices{};
    std::size_t leastRows = 0;
    std::optional<Value> fallback{};       ///< With neither this nor `derived`, the key is required.
    std::optional<Rule<Value>> derived{};  ///< A default that follows other values.
    std::optional<Rule<bool>> condition{}; ///< When the parameter applies; always, if absent.
    std::string group{};                   ///< A heading in the form.
    bool inForm = true;
    std::string help{};
    std::string fileFilter{}; ///< As "Name (*.a *.b)"; empty for the files that can be imported.
    Texts rowNames{}; ///< For Records with fixed rows, which are stored by name and default to those of `fallback`.

    Naming naming = Naming::Nothing;

    /// When it counts; always, if absent. Unlike with `condition`, a value that does not count is kept.
    std::optional<Rule<bool>> relevance{};

    const std::vector<Parameter>* entrySchema = nullptr; ///< It has a "name".
    std::size_t mostEntries = 100;
    bool isInherited = false; ///< An entry takes it from the key of that name in its owner.
    std::string refersTo{};   ///< For an entry's Text or Names: the key of the owner's list whose entries it names.

    bool isRequired() const { return !fallback && !derived; }
};

using Schema = std::vector<Parameter>;

/// The most rows, or list entries, in one value.
constexpr std::size_t mostRows = 10'000;

const Parameter* findParameter(const Schema& schema, std::string_view key);

/// A condition that holds while the choice `key` is one of `choices`.
Rule<bool> whenChosen(const std::string& key, const Texts& choices);

/// A default of `factor` times the number `key`.
Rule<Value> proportionalTo(const std::string& key, double factor);

/// For example "0.01 to 1000 m".
std::string describeRange(const Range& range, const std::string& unit);

/// What the parameter accepts, in words.
std::string describeAllowed(const Parameter& parameter);

/// The choice that the text names in any letter case; else the text.
std::string choiceNamed(const Parameter& parameter, const std::string& text);

/// Throws InputError, with the allowed range, unless the parameter accepts the value.
void checkValue(const Parameter& parameter, const Value& value);

} // namespace fulmen
