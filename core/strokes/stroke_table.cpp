#include "core/strokes/stroke_record.h"

namespace fulmen {
namespace {

Fact measured(const char* key, const char* label, const char* unit, const std::optional<double>& number,
              const char* help = "") {
    return {{key, label, unit, Notation::Significant, std::string_view(label) == "±" ? 1 : 3, help}, orNothing(number)};
}

std::vector<Fact> headlinesOf(const StrokeRecord& record) {
    const auto& [strokes, flashes] = record.inner;
    const double relativeError = 1 / std::sqrt(std::max(1.0, record.ring.flashes));
    const double ofStrokes = record.ring.strokes / record.ringArea();
    const double ofFlashes = record.ring.flashes / record.ringArea();
    return {measured("flashes_per_year", "Flashes on the site", "/yr", record.perYear(flashes), "In the inner circle."),
            measured("flashes_per_year_error", "±", "/yr", record.perYear(std::sqrt(flashes))),
            {wholeUnits("strokes", "Strokes", "", "To the ground in the inner circle, in the whole record."), strokes},
            {wholeUnits("flashes", "Flashes"), flashes},
            measured("multiplicity", "Strokes per flash", "",
                     flashes > 0 ? std::optional(strokes / flashes) : std::nullopt,
                     "Strokes to a flash, in the inner circle."),
            measured("background_per_km2_year", "Strokes nearby", "/km²·yr", record.perYear(ofStrokes),
                     "In the ring around the site."),
            measured("background_error_per_km2_year", "±", "", record.perYear(relativeError * ofStrokes)),
            measured("ground_flash_density", "Flashes nearby", "/km²·yr", record.perYear(ofFlashes),
                     "In the ring around the site."),
            measured("ground_flash_density_error", "±", "", record.perYear(relativeError * ofFlashes)),
            {percentShare("upward_share", "Upward strokes",
                          "Of the inner circle's strokes, those beyond the ring's density."),
             orNothing(record.upwardShare(&StrokeRecord::Counts::strokes))},
            {percentShare("upward_flash_share", "Upward flashes",
                          "The same for flashes. It is lower where upward flashes have more strokes."),
             orNothing(record.upwardShare(&StrokeRecord::Counts::flashes))},
            {percentShare("positive_share", "Positive currents"), orNothing(record.positiveShare)},
            measured("years", "Years of record", "", record.years),
            {dataOnly("ring_strokes"), record.ring.strokes},
            {dataOnly("ring_flashes"), record.ring.flashes},
            {dataOnly("listed_strokes"), static_cast<double>(record.listed)},
            {dataOnly("cloud_strokes"), static_cast<double>(record.cloudStrokes)}};
}

std::vector<Table> tablesOf(const CurrentFits& fits) {
    const auto& [offset, tail, front] = fits.biExponential;
    const char* misfit = "The largest gap between its distribution and the record's.";
    Table curve{.levels = {{"bi_exponential", "fit", true}}};
    curve.add({{{"name", "Fit"}, "bi-exponential"},
               measured("amplitude_per_ka", "A", "/kA", 1 / (tail - front), "For a total of 1."),
               measured("k1_ka", "k1", "kA", tail),
               measured("k2_ka", "k2", "kA", front),
               measured("offset_ka", "Offset", "kA", offset),
               {percentShare("misfit", "Misfit", misfit), fits.biExponentialMisfit}});
    Table lognormal{.levels = {{"lognormal", "fit", true}}};
    lognormal.add({{{"name", "Fit"}, "lognormal"},
                   measured("median_ka", "Median", "kA", fits.medianKa),
                   measured("sigma_ln", "σ of ln I", "", fits.sigma),
                   {percentShare("misfit", "Misfit", misfit), fits.lognormalMisfit}});
    Table histogram{.levels = {{"currents", "current_ka"}}};
    const auto byLognormal = lognormalCurrents(fits.medianKa, fits.sigma).exceedance;
    for (std::size_t bin = 0; bin < fits.histogram.size(); ++bin) {
        const auto middle = static_cast<double>(bin);
        histogram.add({{dataOnly("current_ka"), middle},
                       {dataOnly("share"), fits.histogram[bin]},
                       {dataOnly("bi_exponential"),
                        fits.biExponential.exceedance(middle - 0.5) - fits.biExponential.exceedance(middle + 0.5)},
                       {dataOnly("lognormal"), (bin > 0 ? byLognormal(middle - 0.5) : 1) - byLognormal(middle + 0.5)}});
    }
    return {curve, lognormal, histogram};
}

} // namespace

Table strokeTable(const StrokeRecord& record) {
    Table table{.headlines = headlinesOf(record), .levels = {{"multiplicities", "strokes"}}};
    const auto rowFor = [&](double strokes, double flashes) {
        return std::vector<Fact>{{wholeUnits("strokes", "Strokes in a flash"), strokes},
                                 {wholeUnits("flashes", "Flashes"), flashes},
                                 {percentShare("share", "Share"), flashes / std::max(1.0, record.inner.flashes)}};
    };
    table.columns = quantitiesOf(rowFor(0, 0));
    for (std::size_t i = 0; i < record.flashesOfSize.size(); ++i)
        if (record.flashesOfSize[i] > 0)
            table.add(rowFor(static_cast<double>(i + 1), record.flashesOfSize[i]));
    if (record.fits)
        table.annexes = tablesOf(*record.fits);
    table.assumptions = record.assumptions;
    table.warnings = record.warnings;
    return table;
}

} // namespace fulmen
