#pragma once

#include "ui/editor/live_map.h"

class QLabel;

namespace fulmen {

/// For under the form, whose heights start at the object's foot: where the selected object's top is in the project's
/// coordinates, and above the ground as the tables give it.
QLabel* makeLevelsLine(const Document& document, const LiveMap& liveMap);

} // namespace fulmen
