#include "core/base/text.h"
#include "core/io/json_values.h"
#include "core/io/project_json.h"

#include <fmt/format.h>
#include <set>

namespace fulmen {
namespace {

bool hasName(const Json& record) {
    return record.is_object() && record.contains("name") && record["name"].is_string();
}

/// null takes a key back to its default.
KeyChanges readKeyChanges(Json record, const Schema& schema, const std::string& owner) {
    KeyChanges changes{owner, Values(schema)};
    for (const Parameter& parameter : schema)
        if (const Json::json_pointer place = keyPointer(parameter.key);
            record.contains(place) && record[place].is_null()) {
            changes.reset.push_back(parameter.key);
            record[place.parent_pointer()].erase(place.back());
        }
    readValues(record, changes.given);
    return changes;
}

void writeKeyChanges(const KeyChanges& changes, Json& record) {
    for (const Parameter& parameter : changes.given.schema())
        if (changes.overrides(parameter.key))
            record[keyPointer(parameter.key)] = changes.given.isGiven(parameter.key)
                                                    ? valueToJson(parameter, changes.given.value(parameter.key))
                                                    : Json();
}

/// Reads one variant's record.
class VariantReader {
public:
    VariantReader(const Json& record, const Project& main) : record_(record), main_(main), inMain_(main) {}

    Variant read() {
        Texts keys{"name", "removed", "changed", "added"};
        for (const Section& section : projectSections())
            if (!isSharedSection(section.key))
                keys.emplace_back(section.key);
            else if (record_.contains(section.key))
                throw InputError(inQuotes(section.key) + " holds for all designs. Move it out of the variant.");
        checkKeys(record_, keys);
        Variant variant{record_["name"].get<std::string>()};
        within(inQuotes("removed"), [&] {
            for (const Json& name : listOf("removed"))
                variant.removed.push_back(removedName(name));
        });
        within(inQuotes("changed"), [&] {
            for (const Json& record : listOf("changed"))
                variant.changed.push_back(changedObject(record));
        });
        if (record_.contains("added"))
            variant.added = readObjects(record_, "added");
        for (const Object& object : variant.added)
            if (inMain_.find(object.name()) != nullptr && !isAmong(object.name(), variant.removed))
                throw InputError(R"("added": the main design already has )" + inQuotes(object.name()) +
                                 R"(. Give the new object another name, or list its keys under "changed".)");
        for (const Section& section : projectSections())
            if (record_.contains(section.key))
                variant.settings.push_back(within(
                    section.key, [&] { return readKeyChanges(record_[section.key], section.schema(), section.key); }));
        return variant;
    }

private:
    Json listOf(const char* key) const {
        Json list = record_.value(key, Json::array());
        if (!list.is_array())
            throw InputError("must be a list in square brackets.");
        return list;
    }

    const Object& objectOfMain(const std::string& name) {
        const Object* object = inMain_.find(name);
        if (object == nullptr)
            throw InputError("the main design has no object " + inQuotes(name) + ". " +
                             suggestion(name, objectNames(main_)));
        if (!named_.insert(name).second)
            throw InputError(inQuotes(name) + " is removed or changed twice. Name it once.");
        return *object;
    }

    std::string removedName(const Json& name) {
        if (!name.is_string())
            throw InputError(R"(must be a list of names, such as ["Rod 1"].)");
        return objectOfMain(name.get<std::string>()).name();
    }

    KeyChanges changedObject(Json record) {
        if (!hasName(record))
            throw InputError(R"(the key "name" is missing. An entry looks like {"name": "Rod 1", "height": 6}.)");
        const Object& object = objectOfMain(record["name"].get<std::string>());
        return within(objectPlace(object.name()), [&] {
            if (const Json type = record.value("type", Json(object.type->key));
                !type.is_string() || lowerCase(type.get<std::string>()) != object.type->key)
                throw InputError(R"(its "type" cannot change. Remove the object, and add another.)");
            record.erase("type");
            record.erase("name");
            return readKeyChanges(record, object.type->schema, object.name());
        });
    }

    const Json& record_;
    const Project& main_;
    const ObjectsByName inMain_;
    std::set<std::string> named_;
};

} // namespace

std::vector<Variant> readVariants(const Json& list, const Project& main) {
    if (!list.is_array())
        throw InputError(R"(the key "variants" must hold a list in square brackets.)");
    checkVariantCount(list.size());
    std::vector<Variant> variants;
    for (const Json& record : list) {
        if (!hasName(record))
            throw InputError(fmt::format(
                R"(variant {}: the key "name" is missing. A variant looks like {{"name": "Bare", "removed": ["Rod 1"]}}.)",
                variants.size() + 1));
        variants.push_back(within("variant " + inQuotes(record["name"].get<std::string>()),
                                  [&] { return VariantReader(record, main).read(); }));
    }
    return variants;
}

Json variantsToJson(const std::vector<Variant>& variants) {
    Json list = Json::array();
    for (const Variant& variant : variants) {
        Json& record = list.emplace_back(Json{{"name", variant.name}});
        for (const KeyChanges& changes : variant.settings)
            writeKeyChanges(changes, record[changes.owner] = Json::object());
        if (!variant.removed.empty())
            record["removed"] = variant.removed;
        for (const KeyChanges& changes : variant.changed)
            writeKeyChanges(changes, record["changed"].emplace_back(Json{{"name", changes.owner}}));
        if (!variant.added.empty())
            record["added"] = objectsToJson(variant.added);
    }
    return list;
}

} // namespace fulmen
