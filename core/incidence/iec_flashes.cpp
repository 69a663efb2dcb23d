#include "core/incidence/iec_flashes.h"

#include "core/base/text.h"
#include "core/base/words.h"
#include "core/incidence/incidence.h"
#include "core/incidence/incidence_settings.h"
#include "core/session/session.h"

#include <fmt/format.h>

namespace fulmen {

Value IncidenceSettings::usualTurbineFactor(const Values& values) {
    // With a factor of their own, the settings can be read without coming back here.
    const auto settings = settingsFrom<IncidenceSettings>(Values(values).set("turbine_factor", 1.0));
    return std::max(settings.sumOfTerms(), settings.location.meaning);
}

EnvironmentalFactor environmentalFactorOf(const IncidenceSettings& settings) {
    const double value = settings.turbineFactor;
    const std::string opening = fmt::format("The environmental factor of IEC 61400-24 is {}", value);
    if (settings.statesTurbineFactor)
        return {value, opening + ", as the project gives it.", false};
    const std::string terms =
        fmt::format("{} for winter lightning ({}), {} for the terrain ({}) and {} for the height above the sea ({})",
                    settings.winterLightning.meaning, settings.winterLightning.name, settings.terrainComplexity.meaning,
                    settings.terrainComplexity.name, settings.heightAboveSea.meaning,
                    inWords("height_above_sea", settings.heightAboveSea.name));
    return {value,
            fmt::format("{}{} {}; these terms are from memory, and not checked against the standard's text.", opening,
                        value > settings.sumOfTerms() ? ", that of a hilltop, in place of the sum of" : ", the sum of",
                        terms),
            true};
}

Fact factorFact(const EnvironmentalFactor& factor) {
    return {{"environmental_factor", "Environmental factor", "", Notation::Decimals,
             factor.value == std::round(factor.value) ? 0 : 2, factor.explanation},
            factor.value};
}

IecFlashes iecFlashesOf(Session& session, const std::string& turbine, const Progress& progress) {
    const auto incidence = incidenceByFormulas(session, progress);
    for (const StructureIncidence& each : incidence->structures)
        if (each.flashes.name == turbine && each.by61400)
            return {*each.by61400, incidence->iecFlashDensity, each.area, incidence->factor};
    throw InputError(fmt::format("no turbine called {} counts in the calculation.", inQuotes(turbine)));
}

} // namespace fulmen
