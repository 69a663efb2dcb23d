#pragma once

#include <string>

/// Descriptions of the project file, made from the parameters' declarations.

namespace fulmen {

/// JSON Schema, draft 2020-12. Rules that tie one key to another are only described.
std::string projectJsonSchema();

/// The manual's tables of keys, in Markdown.
std::string projectKeyReference();

} // namespace fulmen
