#pragma once

#include "core/analysis/chart.h"
#include "core/base/table.h"
#include "core/drawings/drawing.h"
#include "core/lines/line_performance.h"

namespace fulmen {

/// A line with all that is reported of it. Rates are for 100 km and a year.
struct StudiedLine : LinePerformance {
    Outages whole{};
    std::vector<Outages> byTower{}; ///< For a year.
    std::vector<CigreBackflash> byCigre{};
    std::size_t shownSpan = 0; ///< The one whose cross-section lets most strokes through.
    std::optional<double> perfectShift{};
    std::optional<double> perfectRise{};
    Rows groundLevels{}; ///< For each span, at even steps from one tower to the next.

    const LevelSpan& shown() const { return spans[shownSpan]; }

    /// Whether the terrain or a neighbour has been counted.
    bool feelsSite() const;
};

/// The lines that count, without what might be done to them.
struct StudiedLines {
    std::vector<StudiedLine> lines;
    std::size_t chosen = 0;
    Texts assumptions;
    Texts warnings;

    const StudiedLine& line() const { return lines[chosen]; }
};

struct Cure {
    std::string name;
    Outages outages;
};

/// Backflashovers if every tower had that footing.
struct FootingPoint {
    double ohm;
    double byCigre;
    double simulated;
};

struct LineStudy : StudiedLines {
    std::vector<Cure> cures{}; ///< For the chosen line, as the next. The first is the line as it is.
    std::vector<FootingPoint> footings{};
};

/// By the project's "lines" section. Each throws InputError if no line counts.
std::shared_ptr<const StudiedLines> studiedLinesOf(Session& session, const Progress& progress);
std::shared_ptr<const LineStudy> linesOf(Session& session, const Progress& progress);

/// In 100 km and a year.
double backflashoversByCigre(const LinePerformance& line, const std::vector<CigreBackflash>& towers);

/// The towers, from the one with the most outages.
std::vector<std::size_t> worstFirst(const StudiedLine& line);

/// Such as "1, 3" or "all"; empty for none.
std::string phasesInWords(const std::vector<bool>& chosen);

/// Its annexes are the chosen line's phases, circuits, cures, towers from the worst, spans and footings.
Table lineTable(const LineStudy& study);

/// In 100 km and a year.
Fact rateFact(const char* key, const char* label, const Datum& value, const char* help = "");
Fact failuresIn3d(const Datum& rate);

Drawing crossSection(const LineStudy& study, double currentKa, const Paper& paper, const std::string& title);
Drawing lineProfile(const LineStudy& study, const Paper& paper, const std::string& title);
ChartSet exposureChart(const LineStudy& study);
Drawing spanMap(const LineStudy& study, const Paper& paper, const std::string& title);
ChartSet footingChart(const LineStudy& study);
ChartSet inducedChart(const LineStudy& study);

} // namespace fulmen
