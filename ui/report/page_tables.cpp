#include "ui/report/report_file.h"
#include "ui/report/report_pages.h"

#include <QRegularExpression>

namespace fulmen {
namespace {

constexpr QSizeF cellPadding(6, 3);
constexpr double partIndent = 12;
constexpr double tableWidth = reportWidthMm * unitsPerMm;

bool isFacts(const ReportTable& table) {
    return table.caption.empty();
}

PageText tableCaption(const ReportTable& table) {
    return {captionOf(table), 11, false, faintInk};
}

/// It only names the rows that follow.
bool isGroup(const ReportTable& table, const Texts& cells) {
    return !isFacts(table) && cells.size() > 1 &&
           std::all_of(cells.begin() + 1, cells.end(), [](const auto& cell) { return cell.empty(); });
}

/// A short word stays on the line of the number beside it, as in "0.6 m" and "Rod 5".
void bindNumbers(QString& text) {
    static const QRegularExpression unit(R"((?<=\d) (?=(k?m|mm|ft|in|k[AV]|MW|%|Ω)(?![\p{L}])))");
    static const QRegularExpression name(R"((?<=\p{L}) (?=\d{1,3}(,|$)))");
    text.replace(unit, QChar(QChar::Nbsp)).replace(name, QChar(QChar::Nbsp));
}

/// Text after a column of numbers would touch them.
double gapBefore(const ReportTable& table, std::size_t column) {
    return column > 0 && table.isNumeric[column - 1] && !table.isNumeric[column] ? 10 : 0;
}

std::vector<PageText> cellsOf(const ReportTable& table, const Texts& contents, bool isHeading) {
    std::vector<PageText> cells;
    for (std::size_t i = 0; i < contents.size(); ++i) {
        const Tone tone = i > 0 ? toneOf(contents[i]) : Tone::Plain;
        const QRgb ink = tone != Tone::Plain ? colourOf(tone) : isFacts(table) && i == 0 ? faintInk : pageInk;
        PageText& cell =
            cells.emplace_back(contents[i], isFacts(table) ? 12 : 10, isHeading || isGroup(table, contents), ink);
        cell.isRightAligned = table.isNumeric[i];
        bindNumbers(cell.content);
    }
    return cells;
}

/// Headings wrap first. Then the columns that are widest for their text give way, as far as their words allow.
Numbers columnWidths(const ReportTable& table) {
    if (isFacts(table))
        return {0.34 * tableWidth, 0.66 * tableWidth};
    constexpr double padding = 2 * cellPadding.width() + 2;
    const std::vector<PageText> headings = cellsOf(table, table.headings, true);
    Numbers least = mapped(headings, [](const PageText& heading) { return heading.widestWord() + padding; });
    for (std::size_t i = 0; i < least.size(); ++i)
        least[i] += gapBefore(table, i);
    Numbers widths = least;
    Numbers amounts(widths.size(), 1.0);
    for (const ReportTable::Row& row : table.rows) {
        const std::vector<PageText> cells = cellsOf(table, row.cells, false);
        for (std::size_t i = 0; i < cells.size(); ++i) {
            const double margins = padding + (row.isPart && i == 0 ? partIndent : gapBefore(table, i));
            amounts[i] += cells[i].width();
            widths[i] = std::clamp(cells[i].width() + margins, widths[i], std::max(widths[i], tableWidth));
            least[i] = std::max(least[i], (table.isNumeric[i] ? cells[i].width() : cells[i].widestWord()) + margins);
        }
    }
    // Each gets room for two lines before any gets it for one.
    for (const double part : {0.62, 1.0})
        for (std::size_t i = 0; i < widths.size(); ++i)
            if (const double more = part * headings[i].width() + padding + gapBefore(table, i) - widths[i];
                more > 0 && sumOf(widths) + more < tableWidth)
                widths[i] += more;
    const auto ease = [&](std::size_t column) { return widths[column] / std::sqrt(amounts[column]); };
    while (sumOf(widths) > tableWidth) {
        std::optional<std::size_t> widest;
        for (std::size_t i = 0; i < widths.size(); ++i)
            if (widths[i] - 1 >= least[i] && (!widest || ease(i) > ease(*widest)))
                widest = i;
        (widest ? widths[*widest] : *std::ranges::max_element(widths)) -= 1;
    }
    const double spare = (tableWidth - sumOf(widths)) / static_cast<double>(widths.size());
    return mapped(widths, [&](double width) { return width + spare; });
}

struct SetRow {
    std::vector<PageText> cells;
    Numbers indents;
    double height = 0;

    SetRow(const ReportTable& table, const ReportTable::Row& row, bool isHeading, const Numbers& widths)
        : cells(cellsOf(table, row.cells, isHeading)) {
        for (std::size_t i = 0; i < cells.size(); ++i) {
            indents.push_back(row.isPart && i == 0 ? partIndent : gapBefore(table, i));
            height = std::max(height, cells[i].heightIn(roomOf(i, widths)) + 2 * cellPadding.height());
        }
    }

    double roomOf(std::size_t column, const Numbers& widths) const {
        return widths[column] - 2 * cellPadding.width() - indents[column];
    }

    void set(PageFlow& flow, const Numbers& widths, bool isHeading) const {
        flow.fill({flow.left(), flow.y() + (isHeading ? 0 : height), tableWidth, isHeading ? height : 0.6},
                  isHeading ? 0xE9EEF5 : ruleInk);
        double x = flow.left();
        for (std::size_t i = 0; i < cells.size(); x += widths[i++])
            flow.place(cells[i], {x + cellPadding.width() + indents[i], flow.y() + cellPadding.height()},
                       roomOf(i, widths));
        flow.advance(height);
    }
};

struct SetTable {
    /// No page has fewer of a table's rows.
    static constexpr std::size_t leastRows = 3;

    Numbers widths;
    SetRow headings;
    std::vector<SetRow> rows;

    explicit SetTable(const ReportTable& table)
        : widths(columnWidths(table)), headings(table, {table.headings}, true, widths),
          rows(mapped(table.rows, [&](const ReportTable::Row& row) { return SetRow(table, row, false, widths); })) {}

    double heightOf(std::size_t first, std::size_t count) const {
        return sumOf(std::span(rows).subspan(first, std::min(count, rows.size() - first)), &SetRow::height);
    }

    double opening(const ReportTable& table) const {
        const double shortTable = (isFacts(table) ? 70 : 45) * unitsPerMm;
        const double whole = heightOf(0, rows.size());
        const double caption = isFacts(table) ? 0 : tableCaption(table).heightIn(tableWidth) + 5;
        return caption + headings.height + (whole < shortTable ? whole : heightOf(0, leastRows));
    }
};

} // namespace

Numbers columnShares(const ReportTable& table) {
    return mapped(columnWidths(table), [](double width) { return width / tableWidth; });
}

double openingHeight(const ReportTable& table) {
    return SetTable(table).opening(table);
}

void setTable(PageFlow& flow, const ReportTable& table) {
    const SetTable set(table);
    flow.makeRoom(set.opening(table));
    if (!isFacts(table)) {
        flow.write(tableCaption(table));
        flow.advance(5);
        set.headings.set(flow, set.widths, true);
    }
    for (std::size_t i = 0; i < set.rows.size(); ++i) {
        const bool startsLast = i >= SetTable::leastRows && i + SetTable::leastRows == set.rows.size();
        const std::size_t kept = startsLast ? SetTable::leastRows : isGroup(table, table.rows[i].cells) ? 2 : 1;
        if (flow.makeRoom(set.heightOf(i, kept)) && !isFacts(table)) {
            flow.write({"Table " + std::to_string(table.number) + ", continued", 11, false, faintInk});
            flow.advance(5);
            set.headings.set(flow, set.widths, true);
        }
        set.rows[i].set(flow, set.widths, false);
    }
    flow.advance(16);
}

} // namespace fulmen
