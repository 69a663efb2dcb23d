#pragma once

#include "core/scene/project.h"

/// One alternative to a project's main design, held as its differences from that.

namespace fulmen {

/// The keys of one object or section that a variant overrides.
struct KeyChanges {
    std::string owner; ///< The object's name, or the section's key.
    Values given;
    Texts reset{}; ///< Those that go back to their defaults, in the schema's order.

    bool overrides(const std::string& key) const { return given.isGiven(key) || isAmong(key, reset); }

    /// Values that this leaves without meaning go, unless it gives them itself.
    void applyTo(Values& values) const;

    bool operator==(const KeyChanges&) const = default;
};

struct Variant {
    std::string name;
    Texts removed{};
    std::vector<KeyChanges> changed{};
    std::vector<Object> added{};
    std::vector<KeyChanges> settings{}; ///< In the order of the sections.

    bool operator==(const Variant&) const = default;
};

/// Whether the section holds for all designs alike, as the named views do.
bool isSharedSection(std::string_view key);

/// The main design after the variant's differences, as if they were an edit: what stands on a host follows it, or goes
/// with it, unless the variant says where it stands. The result is not checked.
Project resolved(const Project& main, const Variant& variant);

/// The variant that resolves to the design's objects and settings. It leaves out what follows by itself. Objects are
/// matched by name and type.
Variant differencesOf(const Project& main, const Project& design, const std::string& name);

/// Whether the key says where an object stands, so that its host may carry it.
bool isPlacementKey(const Object& object, const std::string& key);

/// Finds objects by name quickly. The project's list must stay as it is meanwhile.
class ObjectsByName {
public:
    explicit ObjectsByName(const Project& project);

    const Object* find(const std::string& name) const;

    /// The one of the same name and type, or null.
    const Object* counterpartOf(const Object& object) const;

private:
    std::map<std::string, const Object*> objects_;
};

} // namespace fulmen
