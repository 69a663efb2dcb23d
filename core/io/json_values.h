#pragma once

#include "core/base/error.h"
#include "core/base/values.h"
#include "core/io/json.h"

namespace fulmen {

enum class Defaults { Omitted, Filled };

/// Where a key that may be nested stands in its record.
Json::json_pointer keyPointer(std::string key);

InputError unknownKey(const std::string& key, const Texts& known);

/// Throws InputError, with a suggestion, if the record has another key than these.
void checkKeys(const Json& record, const Texts& known);

/// Reads every key of the record but `otherKeys`. Throws InputError, naming the key, for any that the schema refuses.
void readValues(const Json& record, Values& values, const Texts& otherKeys = {});

Json valueToJson(const Parameter& parameter, const Value& value, Defaults defaults = Defaults::Omitted);

void writeValues(const Values& values, Defaults defaults, Json& record);

} // namespace fulmen
