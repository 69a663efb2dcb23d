#include "core/io/json_values.h"

#include "core/base/text.h"

namespace fulmen {
namespace {

Rows readNamedRows(const Parameter& parameter, const Json& records) {
    checkKeys(records, parameter.rowNames);
    auto rows = std::get<Rows>(parameter.fallback.value_or(Rows{}));
    for (std::size_t row = 0; row < rows.size(); ++row) {
        const Json record = records.value(parameter.rowNames[row], Json::object());
        within(inQuotes(parameter.rowNames[row]), [&] { checkKeys(record, mapped(parameter.columns, &Column::key)); });
        for (std::size_t column = 0; column < parameter.columns.size(); ++column)
            rows[row][column] = record.value(parameter.columns[column].key, rows[row][column]);
    }
    return rows;
}

double readEntry(const Column& column, const Json& entry) {
    if (column.choices.empty())
        return entry.get<double>();
    return within(column.key,
                  [&] { return choiceIndex(column, entry.is_string() ? entry.get<std::string>() : entry.dump()); });
}

Numbers readRecord(const Parameter& parameter, const Json& record) {
    checkKeys(record, mapped(parameter.columns, &Column::key));
    Numbers row;
    for (const Column& column : parameter.columns) {
        if (record.contains(column.key))
            row.push_back(readEntry(column, record[column.key]));
        else if (column.fallback)
            row.push_back(*column.fallback);
        else
            throw InputError("an entry lacks " + inQuotes(column.key) + ". Give " + describeAllowed(column) + ".");
    }
    return row;
}

Entries readEntries(const Parameter& parameter, const Json::array_t& records) {
    if (records.size() > parameter.mostEntries)
        throw InputError("may have " + std::to_string(parameter.mostEntries) + " entries. Remove some.");
    std::vector<Values> all;
    for (const Json& record : records) {
        const bool isNamed = record.is_object() && record.contains("name") && record["name"].is_string();
        within(isNamed ? inQuotes(record["name"].get<std::string>()) : "entry " + std::to_string(all.size() + 1), [&] {
            readValues(record, all.emplace_back(*parameter.entrySchema));
            all.back().checkComplete();
        });
    }
    return Entries(std::move(all));
}

Value convert(const Parameter& parameter, const Json& json) {
    switch (parameter.kind) {
    case Kind::Flag:
        return json.get<bool>();
    case Kind::Number:
    case Kind::Count:
        return json.get<double>();
    case Kind::Choice:
        // A choice such as the edition 2010 looks like a number.
        return json.is_number() && isAmong(json.dump(), parameter.choices)
                   ? json.dump()
                   : choiceNamed(parameter, json.get<std::string>());
    case Kind::Text:
    case Kind::File:
    case Kind::Reference:
        return json.get<std::string>();
    case Kind::Tuple:
    case Kind::List:
        return json.get<Numbers>();
    case Kind::Table:
        return json.get<Rows>();
    case Kind::Outlines:
        return json.get<Rings>();
    case Kind::Names:
        return json.get<Texts>();
    case Kind::Entries:
        return readEntries(parameter, json.get_ref<const Json::array_t&>());
    case Kind::Records:
        break;
    }
    if (!parameter.rowNames.empty())
        return readNamedRows(parameter, json);
    return mapped(json.get_ref<const Json::array_t&>(),
                  [&](const Json& record) { return readRecord(parameter, record); });
}

Value readValue(const Parameter& parameter, const Json& json) {
    try {
        return convert(parameter, json);
    } catch (const Json::type_error&) {
        const std::string given = json.is_string()       ? "the text " + inQuotes(json.get<std::string>())
                                  : json.is_structured() ? "what is given"
                                                         : json.dump();
        throw InputError("must be " + describeAllowed(parameter) + ", not " + given + ".");
    }
}

template <class Held>
Json plainJson(const Held& held) {
    return held;
}

Json plainJson(const Entries& entries) {
    Json records = Json::array();
    for (const Values& entry : entries.all())
        writeValues(entry, Defaults::Omitted, records.emplace_back());
    return records;
}

void readNested(const Json& record, const std::string& prefix, Values& values, const Texts& otherKeys) {
    Texts known = otherKeys;
    for (const Parameter& parameter : values.schema())
        if (parameter.key.starts_with(prefix) && !parameter.isInherited) {
            const std::string rest = parameter.key.substr(prefix.size());
            if (const std::string key = rest.substr(0, rest.find('.')); known.empty() || known.back() != key)
                known.push_back(key);
        }
    checkKeys(record, known);
    for (const auto& item : record.items()) {
        const std::string key = prefix + item.key();
        if (const Parameter* parameter = findParameter(values.schema(), key))
            values.set(key, within(inQuotes(key), [&] { return readValue(*parameter, item.value()); }));
        else if (!isAmong(key, otherKeys))
            within(inQuotes(key), [&] { readNested(item.value(), key + '.', values, {}); });
    }
}

} // namespace

Json::json_pointer keyPointer(std::string key) {
    std::ranges::replace(key, '.', '/');
    return Json::json_pointer('/' + key);
}

InputError unknownKey(const std::string& key, const Texts& known) {
    return InputError{"the key " + inQuotes(key) + " is not known. " + suggestion(key, known)};
}

void checkKeys(const Json& record, const Texts& known) {
    if (!record.is_object())
        throw InputError("must be a record in braces, with keys such as " + inQuotes(known.front()) + ".");
    for (const auto& item : record.items())
        if (!isAmong(item.key(), known))
            throw unknownKey(item.key(), known);
}

void readValues(const Json& record, Values& values, const Texts& otherKeys) {
    readNested(record, "", values, otherKeys);
}

Json valueToJson(const Parameter& parameter, const Value& value, Defaults defaults) {
    if (parameter.kind != Kind::Records)
        return std::visit([](const auto& held) { return plainJson(held); }, value);
    Json records = parameter.rowNames.empty() ? Json::array() : Json::object();
    for (const Numbers& row : std::get<Rows>(value)) {
        Json& record = records.is_array() ? records.emplace_back() : records[parameter.rowNames[records.size()]];
        for (std::size_t i = 0; i < row.size(); ++i) {
            const Column& column = parameter.columns[i];
            if (!column.isSavedAtFallback && row[i] == column.fallback && defaults == Defaults::Omitted)
                continue;
            record[column.key] =
                column.choices.empty() ? Json(row[i]) : Json(column.choices[static_cast<std::size_t>(row[i])]);
        }
    }
    return records;
}

void writeValues(const Values& values, Defaults defaults, Json& record) {
    for (const Parameter& parameter : values.schema())
        if (values.applies(parameter) && (defaults == Defaults::Filled || values.isGiven(parameter.key)))
            record[keyPointer(parameter.key)] = valueToJson(parameter, values.value(parameter.key), defaults);
}

} // namespace fulmen
