#pragma once

#include "core/analysis/figure.h"

namespace fulmen {

/// Of a page's text, and so of its figures, in millimetres.
constexpr double reportWidthMm = 176;
constexpr double reportPixelsPerMm = 10;

enum class Tone { Plain, Good, Bad, Warning };

/// All text in a report is plain.
struct Paragraph {
    std::string text;
    std::string lead{}; ///< In bold, above the text.
    Tone tone = Tone::Plain;
};

struct ReportTable {
    struct Row {
        Texts cells;
        bool isPart = false;
    };

    std::string caption; ///< Without one, it is a list of facts and has no headings.
    Texts headings;
    std::vector<bool> isNumeric;
    std::vector<Row> rows;
};

struct ReportFigure {
    Figure figure;
    std::string caption;
};

using Block = std::variant<Paragraph, ReportTable, ReportFigure>;

/// What one analysis adds to the report. A chapter without blocks is left out.
struct Chapter {
    std::string title;
    std::vector<Block> blocks{};
    std::vector<Paragraph> findings{};      ///< For the verdict on the first page.
    std::optional<ReportFigure> overview{}; ///< Under the verdict, if no earlier chapter has one.
    Texts method{};                         ///< For the last chapter.
};

/// The columns with these keys, in the units that are shown. Parts are listed while the table stays short.
ReportTable reportTable(const Table& metric, const Texts& keys, std::string caption);
ReportTable factsTable(const std::vector<std::pair<std::string, std::string>>& facts);

/// The headline figures.
ReportTable factsOf(const Table& table);

/// The view across the page, that many millimetres high; a drawing may come out lower.
ReportFigure reportFigure(Session& session, Values view, double height, std::string caption, const Progress& progress);

struct ChapterLayout {
    Texts leftOut{};   ///< The names of items, and the keys of columns for which a page has no room.
    Texts shortened{}; ///< The names of ranked lists, whose first rows will do.
};

/// The usual chapter: the analysis' headline figures, and then each of its items. The session gets its warnings.
Chapter chapterOf(const std::string& analysis, std::string title, Session& session, const Progress& progress,
                  const ChapterLayout& layout = {});

} // namespace fulmen
