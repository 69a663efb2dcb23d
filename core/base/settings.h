#pragma once

#include "core/base/declarations.h"

#include <type_traits>

namespace fulmen {

/// What a choice means to the code, and its name for people.
template <class Meaning>
struct Choice {
    Meaning meaning{};
    std::string name{};

    operator Meaning() const { return meaning; }
    bool operator==(const Choice&) const = default;
};

/// The base of a plain struct whose members each declare their own parameter, so that a key is written once:
///
///     struct RotorSettings : Settings {
///         static constexpr const char* key = "rotor";
///         static constexpr const char* help = "The rotor study.";
///         std::size_t steps = read(wholeNumber("steps", "Positions", {1, 360}, 36, "In one revolution."));
///     };
///
/// `schemaOf` collects the declarations in their order, and `settingsFrom` fills the members from values. A struct
/// whose members must fit together adds `void check() const`, which throws InputError.
class Settings {
public:
    explicit Settings(const Values& values) : values_(&values) {}
    explicit Settings(Schema& collected) : schema_(&collected) {}

    /// A value on its way into a member. It is empty while the schema is collected.
    struct Reading {
        std::optional<Value> value;

        template <class Member>
        operator Member() && {
            constexpr bool isNumber = std::is_arithmetic_v<Member> && !std::is_same_v<Member, bool>;
            using Stored = std::conditional_t<isNumber, double, Member>;
            return value ? static_cast<Member>(std::get<Stored>(std::move(*value))) : Member{};
        }
    };

    // These are for the members' initialisers alone. Clang refuses them there if they are protected.

    Reading read(Parameter parameter);

    /// The meanings follow the order of the parameter's choices.
    template <class Meaning>
    Choice<Meaning> read(Parameter parameter, std::initializer_list<Meaning> meanings) {
        const auto [index, name] = choose(std::move(parameter), meanings.size());
        return {meanings.begin()[index], name};
    }

    /// Whether the user gave the key, which an earlier member has declared.
    bool isGiven(std::string_view key) const;

private:
    template <class Struct>
    friend Struct initialised(const Settings& base);

    Choice<std::size_t> choose(Parameter parameter, std::size_t meaningCount);

    const Values* values_ = nullptr;
    Schema* schema_ = nullptr;
};

/// The one place where the initialisers are compiled. Optimising their texts would take longer than the numerics.
template <class Struct>
[[gnu::cold, gnu::noinline]] Struct initialised(const Settings& base) {
    Struct made{base};
    // It outlives what it was made from.
    made.Settings::values_ = nullptr;
    made.Settings::schema_ = nullptr;
    return made;
}

template <class Struct>
const Schema& schemaOf() {
    static const Schema schema = [] {
        Schema collected;
        initialised<Struct>(Settings(collected));
        return collected;
    }();
    return schema;
}

/// Without values, the defaults.
template <class Struct>
Struct settingsFrom(const Values& values = Values(schemaOf<Struct>())) {
    return initialised<Struct>(Settings(values));
}

/// A record of settings in the project file.
struct Section {
    const char* key;
    const char* help;
    const Schema& (*schema)();
    void (*check)(const Values& values);
};

template <class Struct>
constexpr Section sectionOf() {
    return {Struct::key, Struct::help, schemaOf<Struct>, []([[maybe_unused]] const Values& values) {
                if constexpr (requires { &Struct::check; })
                    settingsFrom<Struct>(values).check();
            }};
}

} // namespace fulmen
