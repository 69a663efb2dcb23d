#pragma once

#include "core/base/settings.h"
#include "core/base/units.h"

namespace fulmen {

struct Project;

struct UnitSettings : Settings {
    static constexpr const char* key = "units";
    static constexpr const char* help = "What people see and type. This file, JSON and CSV stay in metres.";

    Choice<bool> isUs = read(choice("system", "Units", {"metric", "us"}, "Metres, or feet."), {false, true});
};

/// They spare the project's names and other texts.
Units unitsOf(const Project& project);

} // namespace fulmen
