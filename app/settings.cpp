#include "app/settings.h"

#include "core/base/text.h"
#include "core/tables/cell_number.h"

#include <CLI/CLI.hpp>

namespace fulmen {
namespace {

/// Without its unit, and with hyphens.
std::string optionFor(std::string key) {
    for (const std::string_view unit : {"_ka", "_kv", "_kw", "_ohm", "_us", "_deg", "_h", "_per_year"})
        if (key.ends_with(unit))
            key.resize(key.size() - unit.size());
    std::ranges::replace(key, '_', '-');
    return "--" + key;
}

std::string typeNameOf(const Parameter& parameter) {
    switch (parameter.kind) {
    case Kind::Choice:
        return joined(parameter.choices, "|");
    case Kind::Tuple:
        return parameter.key == "size" ? "WxH" : parameter.columns.size() == 3 ? "X,Y,Z" : "X,Y";
    case Kind::List:
        return "N,N…";
    case Kind::File:
        return "FILE";
    case Kind::Number:
    case Kind::Count:
        return parameter.unit == "m" ? "M" : "N";
    default:
        return "TEXT";
    }
}

Numbers numbersIn(std::string text, const Parameter& parameter) {
    if (parameter.kind == Kind::Tuple)
        std::ranges::replace_if(
            text, [](char letter) { return letter == 'x' || letter == 'X'; }, ',');
    Numbers numbers;
    for (const std::string& word :
         parameter.kind == Kind::Number || parameter.kind == Kind::Count ? Texts{text} : CLI::detail::split(text, ','))
        numbers.push_back(typedNumber(word));
    return numbers;
}

Texts plainKeys(const Texts& keys) {
    Texts plain;
    for (const std::string& key : keys)
        if (key == "leader")
            plain.insert(plain.end(), {"leader_current_ka", "leader_tip"});
        else if (key != "probes" && key != "line")
            plain.push_back(key);
    return plain;
}

} // namespace

Value parsedOption(const Parameter& parameter, const std::string& text) {
    Value value = text;
    if (parameter.kind == Kind::Choice)
        value = choiceNamed(parameter, text);
    else if (parameter.kind == Kind::Flag)
        value = text == "true";
    else if (parameter.kind == Kind::Number || parameter.kind == Kind::Count)
        value = numbersIn(text, parameter)[0];
    else if (parameter.kind == Kind::Tuple || parameter.kind == Kind::List)
        value = numbersIn(text, parameter);
    checkValue(parameter, value);
    return value;
}

SchemaOptions::SchemaOptions(CLI::App& parser, const Schema& schema, const Texts& keys) {
    for (const std::string& key : keys) {
        const Parameter& parameter = *findParameter(schema, key);
        std::string& text = texts_[key];
        const std::string help =
            parameter.help + (parameter.unit.empty() || parameter.unit == "m" ? "" : " In " + parameter.unit + '.');
        if (parameter.kind == Kind::Flag)
            parser.add_flag_callback(
                optionFor(key), [&text] { text = "true"; }, help);
        else
            parser.add_option(optionFor(key), text, help)->type_name(typeNameOf(parameter));
    }
}

void SchemaOptions::apply(Values& values) const {
    for (const auto& entry : texts_)
        if (!entry.second.empty())
            within(optionFor(entry.first), [&] {
                values.set(entry.first, parsedOption(*findParameter(values.schema(), entry.first), entry.second));
            });
}

SphereOptions::SphereOptions(CLI::App& parser)
    : options_(
          parser, protectionSchema(),
          {"level", "radius", "bil_kv", "surge_impedance_ohm", "shielded_by", "count_structures", "outline_heights"}) {
    parser.get_option("--level")->excludes("--radius", "--bil");
    parser.get_option("--radius")->excludes("--bil");
    parser.get_option("--bil")->needs("--surge-impedance");
    for (const char* name : {"--surge-impedance", "--shielded-by"})
        parser.get_option(name)->needs("--bil");
}

void SphereOptions::apply(Project& project) const {
    Values given(protectionSchema());
    options_.apply(given);
    options_.apply(project.protection);
    for (const auto& [key, sphere] : {std::pair{"level", "level"}, {"radius", "radius"}, {"bil_kv", "ieee-998"}})
        if (given.isGiven(key))
            project.protection.set("sphere", sphere);
    project.protection.dropInapplicable();
    rollingSphere(project.protection);
}

FieldOptions::FieldOptions(CLI::App& parser, const Texts& keys) : options_(parser, fieldSchema(), plainKeys(keys)) {
    if (std::ranges::count(keys, "probes") > 0)
        parser.add_option("--at", probes_, "A probe, in place of the project's; may be repeated")
            ->type_name("X,Y,Z")
            ->allow_extra_args(false);
    if (std::ranges::count(keys, "line") > 0)
        parser.add_option("--line", line_, "The line along which the field is plotted")->type_name("X,Y,Z,X,Y,Z");
    parser.add_option("--memory", gigabytes_, "Refuse a field solve that would take more")
        ->type_name("GB")
        ->check(CLI::PositiveNumber);
}

void FieldOptions::apply(Project& project) const {
    Values given(fieldSchema());
    options_.apply(given);
    options_.apply(project.field);
    if ((given.isGiven("leader_tip") || given.isGiven("leader_current_ka")) && !given.isGiven("source") &&
        project.field.text("source") == "storm")
        project.field.set("source", "leader");
    Parameter point{.kind = Kind::Tuple, .columns = findParameter(fieldSchema(), "probes")->columns};
    Rows probes;
    for (const std::string& text : probes_)
        probes.push_back(within("--at", [&] { return std::get<Numbers>(parsedOption(point, text)); }));
    if (!probes.empty())
        project.field.set("probes", probes);
    if (!line_.empty())
        within("--line", [&] {
            std::ranges::copy(std::vector(point.columns), std::back_inserter(point.columns));
            const auto ends = std::get<Numbers>(parsedOption(point, line_));
            project.field.set("line", Rows{{ends.begin(), ends.begin() + 3}, {ends.begin() + 3, ends.end()}});
            checkFieldSettings(project.field);
        });
}

} // namespace fulmen
