#pragma once

#include "core/io/json.h"
#include "core/variants/designs.h"

/// The parts of a project file.

namespace fulmen {

/// Those in the list under that key. Throws InputError, naming the object.
std::vector<Object> readObjects(const Json& owner, const std::string& key);
Json objectsToJson(const std::vector<Object>& objects);

/// Throws InputError, naming the variant, for what does not fit the main design's objects.
std::vector<Variant> readVariants(const Json& list, const Project& main);
Json variantsToJson(const std::vector<Variant>& variants);

} // namespace fulmen
