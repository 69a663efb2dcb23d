#pragma once

#include "core/scene/project.h"

/// Objects that stand on others, by the key "on".

namespace fulmen {

/// The most objects that may stand on each other.
constexpr std::size_t mostStacked = 20;

/// Who stands on whom, by the objects' places in their list.
class Hosts {
public:
    /// Throws InputError, naming the object, for a host that is missing or can carry nothing, and for a ring.
    explicit Hosts(const std::vector<Object>& objects);

    std::optional<std::size_t> of(std::size_t object) const { return hosts_[object]; }

    /// The object at the bottom of its stack, which may be itself.
    std::size_t rootOf(std::size_t object) const;

    /// Every object, each after its host.
    const std::vector<std::size_t>& order() const { return order_; }

private:
    std::vector<std::optional<std::size_t>> hosts_;
    std::vector<std::size_t> order_;
};

/// The names, and those of all that stands on them, however indirectly.
Texts withDependants(const Project& project, Texts names);

/// Carries what stands on an object that an edit has changed, and the wires that it holds. What the edit has moved by
/// itself keeps its new place in plan. Returns what the user must know of that.
Texts followHosts(const Project& before, Project& after);

/// Gives each hosted object the z of its host's surface, where that is known without reading a file.
void seatOnHosts(Project& project);

} // namespace fulmen
