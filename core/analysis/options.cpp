#include "core/analysis/options.h"

#include "core/base/text.h"
#include "core/io/overrides.h"

namespace fulmen {
namespace {

std::string flagFor(std::string key) {
    for (const std::string_view unit :
         {"_kv_per_us", "_hz", "_ka", "_kv", "_kw", "_ohm", "_us", "_deg", "_h", "_per_year"})
        if (key.ends_with(unit))
            key.erase(key.size() - unit.size());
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
    return numbersOnCommandLine(text, parameter);
}

Value valueOf(const Option& option, const Texts& texts) {
    if (option.form == Option::Form::Value)
        return parsedOption(option.parameter, texts.back());
    if (option.form != Option::Form::Repeated)
        return option.form == Option::Form::SwitchOn;
    if (option.parameter.kind == Kind::Names)
        return texts;
    Rows rows;
    for (const std::string& text : texts)
        rows.push_back(
            std::get<Numbers>(parsedOption({.kind = Kind::Tuple, .columns = option.parameter.columns}, text)));
    return rows;
}

} // namespace

Value parsedOption(const Parameter& parameter, const std::string& text) {
    Value value = text;
    if (parameter.kind == Kind::Choice)
        value = choiceNamed(parameter, text);
    else if (parameter.kind == Kind::Number || parameter.kind == Kind::Count)
        value = numberOnCommandLine(text, parameter.unit);
    else if (parameter.kind == Kind::Tuple || parameter.kind == Kind::List)
        value = numbersIn(text, parameter);
    checkValue(parameter, value);
    return value;
}

Options optionsFor(const Schema& schema, const Texts& keys, const Texts& switchedOff) {
    const auto declared = [&](const std::string& key) -> const Parameter& {
        const Parameter* parameter = findParameter(schema, key);
        return parameter != nullptr ? *parameter : throw std::logic_error("undeclared parameter " + key);
    };
    Options options;
    for (const std::string& key : keys) {
        const Parameter& parameter = declared(key);
        const bool namesUnit = !parameter.unit.empty() && parameter.unit != "m";
        options.push_back({flagFor(key), parameter.help + (namesUnit ? " In " + parameter.unit + '.' : ""), parameter,
                           &schema, parameter.kind == Kind::Flag ? Option::Form::SwitchOn : Option::Form::Value,
                           typeNameOf(parameter)});
    }
    for (const std::string& key : switchedOff)
        options.push_back(
            {"--no-" + key, "Turns off: " + declared(key).help, declared(key), &schema, Option::Form::SwitchOff});
    return options;
}

Option ownOption(std::string flag, std::string help, Parameter parameter, std::string typeName) {
    typeName = typeName.empty() ? typeNameOf(parameter) : typeName;
    return {std::move(flag), std::move(help), std::move(parameter), nullptr, Option::Form::Value, std::move(typeName)};
}

Option fileOption(std::string flag, std::string help, std::string typeName) {
    return ownOption(std::move(flag), std::move(help), {.kind = Kind::File}, std::move(typeName));
}

Option outputOption(std::string flag, std::string help, std::string typeName) {
    Option option = fileOption(std::move(flag), std::move(help), std::move(typeName));
    option.savesFile = true;
    return option;
}

Texts Arguments::files(bool saved) const {
    Texts named;
    for (const auto& [option, value] : given_)
        if (option.parameter.kind == Kind::File && option.savesFile == saved)
            named.push_back(std::get<std::string>(value));
    return named;
}

Option switchOption(std::string flag, std::string help) {
    return {std::move(flag), std::move(help), {.kind = Kind::Flag}, nullptr, Option::Form::SwitchOn};
}

Option repeatedOption(std::string flag, std::string help, const Schema& schema, const char* key, std::string typeName) {
    return {std::move(flag), std::move(help),        *findParameter(schema, key),
            &schema,         Option::Form::Repeated, std::move(typeName)};
}

Option figureOption(std::string flag, const char* show, std::string help) {
    Option option = outputOption(std::move(flag), std::move(help));
    option.savesFigure = show;
    return option;
}

Options operator+(Options first, const Options& second) {
    extend(first, second);
    return first;
}

Option& optionNamed(Options& options, const std::string& flag) {
    return options.at(positionIn(options, flag, &Option::flag));
}

Arguments::Arguments(const Options& options, const std::map<std::string, Texts>& texts) {
    for (const Option& option : options)
        if (const auto typed = texts.find(option.flag); typed != texts.end())
            if (option.form != Option::Form::Value || !typed->second.back().empty())
                given_.emplace_back(option, within(option.flag, [&] { return valueOf(option, typed->second); }));
}

const Value* Arguments::find(const std::string& flag) const {
    const auto found = std::ranges::find(given_, flag, [](const auto& each) { return each.first.flag; });
    return found == given_.end() ? nullptr : &found->second;
}

void Arguments::applyTo(Values& values) const {
    for (const auto& each : given_)
        if (each.first.schema == &values.schema())
            within(each.first.flag, [&] { values.set(each.first.parameter.key, each.second); });
}

void Arguments::applyTo(Project& project) const {
    for (const Section& section : projectSections())
        applyTo(project.section(section.key));
    for (const auto& [option, value] : given_)
        if (option.follow)
            option.follow(*this, project);
    for (const Section& section : projectSections()) {
        Values& values = project.section(section.key);
        Values given(values.schema());
        applyTo(given);
        for (const Parameter& parameter : values.schema())
            if (!values.applies(parameter) && !given.isGiven(parameter.key))
                values.reset(parameter.key);
        values.checkComplete();
    }
}

} // namespace fulmen
