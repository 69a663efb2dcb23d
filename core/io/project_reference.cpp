#include "core/io/project_file.h"

#include "core/base/text.h"
#include "core/io/json_values.h"
#include "core/scene/presentation.h"
#include "core/underlays/underlay.h"
#include "core/variants/designs.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

Json numberSchema(const Range& range, const char* type = "number") {
    return {{"type", type}, {"minimum", range.min}, {"maximum", range.max}};
}

Json listSchema(const Json& items) {
    return {{"type", "array"}, {"items", items}, {"maxItems", mostRows}};
}

Json emptyRecordSchema() {
    return {{"type", "object"}, {"additionalProperties", false}};
}

Json rowSchema(const Parameter& parameter) {
    Json row{{"type", "array"}, {"minItems", parameter.columns.size()}, {"items", false}};
    Json record = emptyRecordSchema();
    for (const Column& column : parameter.columns) {
        row["prefixItems"].push_back(numberSchema(column.range));
        record["properties"][column.key] =
            column.choices.empty() ? numberSchema(column.range) : Json{{"enum", column.choices}};
        if (!column.fallback && parameter.rowNames.empty())
            record["required"].push_back(column.key);
    }
    return parameter.kind == Kind::Records ? record : row;
}

Json recordSchema(const Schema& schema);

Json valueSchema(const Parameter& parameter) {
    switch (parameter.kind) {
    case Kind::Flag:
        return {{"type", "boolean"}};
    case Kind::Number:
        return numberSchema(parameter.range);
    case Kind::Count:
        return numberSchema(parameter.range, "integer");
    case Kind::Choice:
        return {{"enum", parameter.choices}};
    case Kind::Tuple:
        return rowSchema(parameter);
    case Kind::List:
        return listSchema(numberSchema(parameter.range));
    case Kind::Table:
    case Kind::Records:
        if (!parameter.rowNames.empty())
            return {{"type", "object"},
                    {"propertyNames", {{"enum", parameter.rowNames}}},
                    {"additionalProperties", rowSchema(parameter)}};
        return listSchema(rowSchema(parameter));
    case Kind::Outlines:
        return listSchema(listSchema(rowSchema(parameter)));
    case Kind::Names:
        return listSchema({{"type", "string"}});
    case Kind::Entries:
        return {
            {"type", "array"}, {"items", recordSchema(*parameter.entrySchema)}, {"maxItems", parameter.mostEntries}};
    default:
        return {{"type", "string"}};
    }
}

std::string meaning(const Parameter& parameter) {
    return parameter.help + (parameter.condition ? " Only when " + parameter.condition->description + "." : "") +
           (parameter.relevance ? " It counts only when " + parameter.relevance->description + "." : "");
}

Json recordSchema(const Schema& schema) {
    Json record = emptyRecordSchema();
    for (const Parameter& parameter : schema) {
        if (parameter.isInherited)
            continue;
        Json described = valueSchema(parameter);
        described["description"] = meaning(parameter);
        if (parameter.fallback)
            described["default"] = valueToJson(parameter, *parameter.fallback);
        Json* owner = &record;
        const std::size_t dot = parameter.key.find('.');
        if (dot != std::string::npos) {
            owner = &record["properties"][parameter.key.substr(0, dot)];
            owner->update(emptyRecordSchema());
        }
        (*owner)["properties"][parameter.key.substr(dot + 1)] = described;
        if (parameter.isRequired() && !parameter.condition)
            record["required"].push_back(parameter.key);
    }
    return record;
}

std::string describeDefault(const Parameter& parameter) {
    if (parameter.derived)
        return parameter.derived->description;
    if (!parameter.fallback)
        return "required";
    if (parameter.kind == Kind::Entries)
        return joined(std::get<Entries>(*parameter.fallback).names(), ", ");
    if (parameter.group == dataTablesGroup)
        return fmt::format("[{0}.csv](../resources/cost/{0}.csv)", parameter.key);
    std::string text = formatJson(Json::array({valueToJson(parameter, *parameter.fallback)}));
    std::erase(text, '\n');
    return '`' + std::string(trimmed(std::string_view(text).substr(1, text.size() - 2))) + '`';
}

std::string describeValues(const Parameter& parameter) {
    Texts ranges = mapped(parameter.columns, [](const Column& column) { return describeAllowed(column); });
    ranges.erase(std::unique(ranges.begin(), ranges.end()), ranges.end());
    if (ranges.size() > 1) {
        ranges.clear();
        for (const Column& column : parameter.columns)
            ranges.push_back(column.key + " " + describeAllowed(column));
    }
    return describeAllowed(parameter) + (ranges.empty() ? "" : ": " + joined(ranges, ", "));
}

std::string keyTable(const std::string& heading, const std::string& introduction, const Schema& schema) {
    std::string text = fmt::format("\n## `{}`\n\n{}\n\n| Key | Meaning | Values | Default |\n|---|---|---|---|\n",
                                   heading, introduction);
    for (const Parameter& parameter : schema)
        if (!parameter.isInherited)
            text += fmt::format("| `{}` | {} | {} | {} |\n", parameter.key, meaning(parameter),
                                describeValues(parameter), describeDefault(parameter));
    for (const Parameter& parameter : schema)
        if (parameter.kind == Kind::Entries)
            text += keyTable(heading + '.' + parameter.key, "Each entry has these keys.", *parameter.entrySchema);
    return text;
}

/// In a variant no key is required, and null takes one back to its default.
Json changesSchema(const Schema& schema) {
    Json record = emptyRecordSchema();
    for (const Parameter& parameter : schema) {
        Json* owner = &record;
        const std::size_t dot = parameter.key.find('.');
        if (dot != std::string::npos) {
            owner = &record["properties"][parameter.key.substr(0, dot)];
            owner->update(emptyRecordSchema());
        }
        (*owner)["properties"][parameter.key.substr(dot + 1)]["anyOf"] = {valueSchema(parameter), {{"type", "null"}}};
    }
    return record;
}

Json variantsSchema() {
    Json changes = Json::array();
    for (const ObjectType& type : objectTypes()) {
        Json& record = changes.emplace_back(changesSchema(type.schema));
        record["properties"]["type"] = {{"const", type.key}};
        record["properties"]["name"] = {{"type", "string"}};
        record["required"].push_back("name");
    }
    Json variant = emptyRecordSchema();
    variant["required"].push_back("name");
    Json& properties = variant["properties"];
    properties["name"] = {{"type", "string"}};
    properties["removed"] = listSchema({{"type", "string"}});
    properties["changed"] = listSchema({{"anyOf", changes}});
    properties["added"] = {{"$ref", "#/properties/objects"}};
    for (const Section& section : projectSections())
        if (!isSharedSection(section.key))
            properties[section.key] = changesSchema(section.schema());
    return {{"type", "array"}, {"items", variant}, {"maxItems", mostVariants}};
}

constexpr const char* variantKeys = R"(
## `variants`

A list of at most {} [alternatives to the main design](variants.md), each as its differences from that.

| Key | Meaning | Values | Default |
|---|---|---|---|
| `name` | Unique among the variants. | text | required |
| `removed` | The main design's objects that the variant lacks. What stands on them goes too. | a list of names | `[]` |
| `changed` | The main design's objects whose keys differ. `null` takes a key back to its default. | a list of records, each with a `name` and those keys | `[]` |
| `added` | The objects that only the variant has. | a list of objects | `[]` |
| `site`, `lightning` and so on | The settings that differ, in any section that a variant can change. `null` takes a key back to its default. | a record with those keys | none |
)";

} // namespace

std::string projectJsonSchema() {
    Json objects = Json::array();
    for (const ObjectType& type : objectTypes()) {
        Json& record = objects.emplace_back(recordSchema(type.schema));
        record["description"] = type.help;
        record["properties"]["type"] = {{"const", type.key}};
        record["required"].push_back("type");
    }
    Json root{{"$schema", "https://json-schema.org/draft/2020-12/schema"}, {"title", "Fulmen project"}};
    root.update(emptyRecordSchema());
    root["required"] = {"format", "objects"};
    Json& properties = root["properties"] = {{"format", {{"const", projectFormat}}}};
    for (const Section& section : projectSections())
        properties[section.key] = recordSchema(section.schema());
    properties["underlays"] = listSchema(recordSchema(schemaOf<Underlay>()));
    properties["views"] = listSchema(recordSchema(viewSchema()));
    properties["objects"] = listSchema({{"oneOf", objects}});
    properties["variants"] = variantsSchema();
    return formatJson(root);
}

std::string projectKeyReference() {
    std::string text = "# Project keys\n\nEvery key of a [project file](project-file.md). `fulmen schema --markdown` "
                       "writes this page from the program's own declarations.\n";
    for (const Section& section : projectSections())
        text += keyTable(section.key, section.help, section.schema());
    text +=
        keyTable("underlays", "A list of [plans to trace](tracing.md), each with these keys.", schemaOf<Underlay>());
    text += keyTable("views", "A list of named figures, each with these keys.", viewSchema());
    text += fmt::format(variantKeys, mostVariants);
    for (const ObjectType& type : objectTypes())
        text += keyTable(type.key, type.help, type.schema);
    return text;
}

} // namespace fulmen
