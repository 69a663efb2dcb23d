#include "core/scene/hosts.h"

#include "core/base/text.h"

#include <fmt/format.h>
#include <numeric>
#include <set>
#include <unordered_map>

namespace fulmen {
namespace {

InputError hostFault(const Object& object, const std::string& fault) {
    return InputError{objectPlace(object.name()) + ": \"on\": " + fault};
}

InputError unfitHost(const std::vector<Object>& objects, const Object& object) {
    Texts fit;
    for (const Object& other : objects)
        if (other.canHost(object))
            fit.push_back(other.name());
    const Object* named = findIn(objects, object.host(), &Object::name);
    const std::string fault = named == nullptr ? "there is no object " + inQuotes(object.host()) + " to build on. "
                              : named == &object
                                  ? std::string("it cannot stand on itself. ")
                                  : "there is no surface to build on in " + inQuotes(object.host()) + ". ";
    return hostFault(object, fault + suggestion(object.host(), fit));
}

InputError ringOrTower(const std::vector<Object>& objects, const std::vector<std::optional<std::size_t>>& hosts,
                       std::size_t start) {
    Texts chain;
    for (std::optional at = start; at && chain.size() <= mostStacked; at = hosts[*at]) {
        const std::string name = inQuotes(objects[*at].name());
        const bool closes = isAmong(name, chain);
        chain.push_back(name);
        if (closes)
            return hostFault(objects[start], "the hosts make a ring: " + joined(chain, " on ") +
                                                 ". Remove \"on\" from the one that stands on the ground.");
    }
    return hostFault(objects[start],
                     fmt::format("at most {} objects may stand on each other. Give it a lower host.", mostStacked));
}

} // namespace

Hosts::Hosts(const std::vector<Object>& objects) : hosts_(objects.size()), order_(objects.size()) {
    std::unordered_map<std::string, std::size_t> places;
    for (std::size_t i = 0; i < objects.size(); ++i)
        places.emplace(objects[i].name(), i);
    for (std::size_t i = 0; i < objects.size(); ++i) {
        if (objects[i].host().empty())
            continue;
        const auto host = places.find(objects[i].host());
        if (host == places.end() || !objects[host->second].canHost(objects[i]))
            throw unfitHost(objects, objects[i]);
        hosts_[i] = host->second;
    }
    std::vector<std::size_t> depths(objects.size());
    for (std::size_t i = 0; i < objects.size(); ++i)
        for (std::optional below = hosts_[i]; below; below = hosts_[*below])
            if (++depths[i] == mostStacked)
                throw ringOrTower(objects, hosts_, i);
    std::iota(order_.begin(), order_.end(), 0);
    std::ranges::stable_sort(order_, {}, [&](std::size_t i) { return depths[i]; });
}

std::size_t Hosts::rootOf(std::size_t object) const {
    while (const std::optional<std::size_t> below = hosts_[object])
        object = *below;
    return object;
}

Texts withDependants(const Project& project, Texts names) {
    std::set<std::string> known(names.begin(), names.end());
    for (std::size_t count = 0; std::exchange(count, names.size()) != names.size();)
        for (const Object& object : project.objects)
            if (known.contains(object.host()) && known.insert(object.name()).second)
                names.push_back(object.name());
    return names;
}

} // namespace fulmen
