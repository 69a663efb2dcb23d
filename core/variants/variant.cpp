#include "core/variants/variant.h"

#include "core/scene/edits.h"
#include "core/scene/presentation.h"
#include "core/scene/report_settings.h"

#include <set>

namespace fulmen {
namespace {

using NameSet = std::set<std::string>;

/// By the name of their object.
using OverriddenKeys = std::map<std::string, NameSet>;

/// A value that is given differs from one that is not, since a default may follow other values.
NameSet differingKeys(const Values& one, const Values& other) {
    NameSet keys;
    if (one == other)
        return keys;
    for (const Parameter& parameter : one.schema())
        if (const std::string& key = parameter.key;
            one.isGiven(key) != other.isGiven(key) || (one.isGiven(key) && one.value(key) != other.value(key)))
            keys.insert(key);
    return keys;
}

KeyChanges changesTo(const Values& wanted, const NameSet& keys, const std::string& owner) {
    KeyChanges changes{owner, Values(wanted.schema())};
    for (const Parameter& parameter : wanted.schema())
        if (keys.contains(parameter.key) && wanted.isGiven(parameter.key))
            changes.given.set(parameter.key, wanted.value(parameter.key));
        else if (keys.contains(parameter.key))
            changes.reset.push_back(parameter.key);
    return changes;
}

/// Gives the objects what the variant says of them itself.
void applyOwnValues(const Variant& variant, Project& project) {
    std::map<std::string, Object*> objects;
    for (Object& object : project.objects)
        objects.emplace(object.name(), &object);
    for (const KeyChanges& changes : variant.changed)
        changes.applyTo(objects.at(changes.owner)->values);
    std::ranges::copy(variant.added, project.objects.end() - std::ssize(variant.added));
}

/// What stood on a terrain stays when that goes.
void leaveRemovedGround(const Project& main, const NameSet& removed, Project& project) {
    for (const Object& ground : main.objects)
        if (ground.isGround() && removed.contains(ground.name()) && project.find(ground.name()) == nullptr)
            for (Object& object : project.objects)
                if (object.host() == ground.name())
                    object.values.reset("on");
}

/// Not what the variant names itself: the check refuses that, so that it is not lost.
void removeOrphans(const Variant& variant, Project& project) {
    NameSet own;
    for (const KeyChanges& changes : variant.changed)
        own.insert(changes.owner);
    for (const Object& object : variant.added)
        own.insert(object.name());
    for (bool hasRemoved = !variant.removed.empty(); hasRemoved;) {
        const Texts names = objectNames(project);
        const NameSet present(names.begin(), names.end());
        hasRemoved = std::erase_if(project.objects, [&](const Object& object) {
                         const std::string host = object.host();
                         return !host.empty() && !present.contains(host) && !own.contains(object.name());
                     }) > 0;
    }
}

/// A wire also follows what holds its ends, which may be anything.
bool isHeld(const Object& object) {
    return object.values.has("points");
}

std::size_t hostsBelow(const Object& object, const ObjectsByName& objects) {
    if (isHeld(object))
        return mostObjects;
    std::size_t count = 0;
    for (const Object* host = objects.find(object.host()); host != nullptr && count < mostObjects; ++count)
        host = objects.find(host->host());
    return count;
}

/// Overrides the keys that have not come out as wanted, but only of the lowest objects, since the rest may follow
/// those. Returns whether there were any.
bool overrideLowestMisses(const Project& sofar, const ObjectsByName& wanted, OverriddenKeys& overridden) {
    std::map<std::size_t, OverriddenKeys> missesByLevel;
    for (const Object& object : sofar.objects)
        if (const Object* aim = wanted.counterpartOf(object))
            for (const std::string& key : differingKeys(object.values, aim->values))
                if (!overridden[object.name()].contains(key))
                    missesByLevel[hostsBelow(*aim, wanted)][object.name()].insert(key);
    if (missesByLevel.empty())
        return false;
    for (auto& [name, keys] : missesByLevel.begin()->second)
        overridden[name].merge(keys);
    return true;
}

std::vector<KeyChanges> settingsChanged(const Project& main, const Project& design) {
    std::vector<KeyChanges> settings;
    for (const Section& section : projectSections())
        if (const NameSet keys = differingKeys(main.section(section.key), design.section(section.key));
            !keys.empty() && !isSharedSection(section.key))
            settings.push_back(changesTo(design.section(section.key), keys, section.key));
    return settings;
}

} // namespace

void KeyChanges::applyTo(Values& values) const {
    for (const Parameter& parameter : values.schema())
        if (given.isGiven(parameter.key))
            values.set(parameter.key, given.value(parameter.key));
    for (const std::string& key : reset)
        values.reset(key);
    for (const Parameter& parameter : values.schema())
        if (values.isGiven(parameter.key) && !given.isGiven(parameter.key) && !values.applies(parameter))
            values.reset(parameter.key);
}

bool isSharedSection(std::string_view key) {
    return key == ReportSettings::key || key == "units";
}

Project resolved(const Project& main, const Variant& variant) {
    Project project = main;
    for (const KeyChanges& changes : variant.settings)
        changes.applyTo(project.section(changes.owner));
    const NameSet removed(variant.removed.begin(), variant.removed.end());
    std::erase_if(project.objects, [&](const Object& object) { return removed.contains(object.name()); });
    extend(project.objects, variant.added);
    applyOwnValues(variant, project);
    leaveRemovedGround(main, removed, project);
    removeOrphans(variant, project);
    followEdit(main, project);
    applyOwnValues(variant, project);
    return project;
}

Variant differencesOf(const Project& main, const Project& design, const std::string& name) {
    const ObjectsByName inMain(main);
    const ObjectsByName wanted(design);
    Variant variant{.name = name, .settings = settingsChanged(main, design)};
    std::ranges::copy_if(design.objects, std::back_inserter(variant.added),
                         [&](const Object& object) { return inMain.counterpartOf(object) == nullptr; });
    OverriddenKeys overridden;
    for (const Object& object : main.objects)
        if (const Object* aim = wanted.counterpartOf(object); aim == nullptr)
            variant.removed.push_back(object.name());
        else
            for (const std::string& key : differingKeys(object.values, aim->values))
                if ((aim->host().empty() && !isHeld(*aim)) || !isPlacementKey(*aim, key))
                    overridden[object.name()].insert(key);
    do {
        variant.changed.clear();
        for (const Object& object : main.objects)
            if (const auto keys = overridden.find(object.name()); keys != overridden.end() && !keys->second.empty())
                if (const Object* aim = wanted.counterpartOf(object))
                    variant.changed.push_back(changesTo(aim->values, keys->second, keys->first));
    } while (overrideLowestMisses(resolved(main, variant), wanted, overridden));
    return variant;
}

bool isPlacementKey(const Object& object, const std::string& key) {
    return key == "position" || key == pathKey(object.values) || key == rotationKey(object.values);
}

ObjectsByName::ObjectsByName(const Project& project) {
    for (const Object& object : project.objects)
        objects_.emplace(object.name(), &object);
}

const Object* ObjectsByName::find(const std::string& name) const {
    const auto found = objects_.find(name);
    return found == objects_.end() ? nullptr : found->second;
}

const Object* ObjectsByName::counterpartOf(const Object& object) const {
    const Object* namesake = find(object.name());
    return namesake != nullptr && namesake->type == object.type ? namesake : nullptr;
}

} // namespace fulmen
