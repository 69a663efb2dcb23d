#pragma once

#include "core/analysis/analysis.h"

/// Every analysis, in the order of the commands, the menus and the file's sections. An analysis NAME defines
/// `Analysis registered::NAME()` in its own folder, which does not compile without its line here.
// clang-format off
#define FULMEN_EACH_ANALYSIS(each) \
    each(strikes) \
    each(flash) \
    each(zone) \
    each(risk) \
    each(conductors) \
    each(separation) \
    each(earthing) \
    each(station) \
    each(incoming) \
    each(schedule) \
    each(field) \
    each(inception) \
    each(leaders) \
    each(incidence) \
    each(rotor) \
    each(blade) \
    each(receptors) \
    each(zoning) \
    each(stress) \
    each(strokes) \
    each(line) \
    each(spend) \
    each(surge) \
    each(fault) \
    each(farm) \
    each(cost) \
    each(weather) \
    each(sweep)
// clang-format on

namespace fulmen::registered {

#define FULMEN_DECLARE(name) Analysis name();
FULMEN_EACH_ANALYSIS(FULMEN_DECLARE)
#undef FULMEN_DECLARE

} // namespace fulmen::registered
