#pragma once

#include "core/io/reader_messages.h"

namespace fulmen {

/// One named product for CAD, in the project's coordinates.
struct CadPart {
    std::string name{};
    std::vector<Capsule> bars{}; ///< Each is a cylinder with flat ends.
    Mesh surface{};
};

inline auto members(CadPart& v) {
    return std::tie(v.name, v.bars, v.surface);
}

/// The text of a STEP file with one assembly of the parts. Only the reader process has it.
std::string partsAsStep(const std::vector<CadPart>& parts, const Progress& progress);

} // namespace fulmen
