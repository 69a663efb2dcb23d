#include "ui/report/report_file.h"
#include "ui/report/report_pages.h"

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

std::vector<PageText> cellsOf(const ReportTable& table, const Texts& contents, bool isHeading) {
    std::vector<PageText> cells;
    for (std::size_t i = 0; i < contents.size(); ++i) {
        const Tone tone = i > 0 ? toneOf(contents[i]) : Tone::Plain;
        const QRgb ink = tone != Tone::Plain ? colourOf(tone) : isFacts(table) && i == 0 ? faintInk : pageInk;
        cells.emplace_back(contents[i], isFacts(table) ? 12 : 10, isHeading, ink).isRightAligned = table.isNumeric[i];
    }
    return cells;
}

/// Headings wrap first. Then the widest columns give way, as far as their words allow.
Numbers columnWidths(const ReportTable& table) {
    if (isFacts(table))
        return {0.34 * tableWidth, 0.66 * tableWidth};
    constexpr double padding = 2 * cellPadding.width() + 2;
    const std::vector<PageText> headings = cellsOf(table, table.headings, true);
    Numbers least = mapped(headings, [](const PageText& heading) { return heading.widestWord() + padding; });
    Numbers widths = least;
    for (const ReportTable::Row& row : table.rows) {
        const std::vector<PageText> cells = cellsOf(table, row.cells, false);
        for (std::size_t i = 0; i < cells.size(); ++i) {
            const double margins = padding + (row.isPart && i == 0 ? partIndent : 0);
            widths[i] = std::clamp(cells[i].width() + margins, widths[i], std::max(widths[i], tableWidth));
            least[i] = std::max(least[i], (table.isNumeric[i] ? cells[i].width() : cells[i].widestWord()) + margins);
        }
    }
    for (std::size_t i = 0; i < widths.size(); ++i)
        if (const double more = headings[i].width() + padding - widths[i];
            more > 0 && sumOf(widths) + more < tableWidth)
            widths[i] += more;
    while (sumOf(widths) > tableWidth) {
        std::optional<std::size_t> widest;
        for (std::size_t i = 0; i < widths.size(); ++i)
            if (widths[i] - 1 >= least[i] && (!widest || widths[i] > widths[*widest]))
                widest = i;
        (widest ? widths[*widest] : *std::ranges::max_element(widths)) -= 1;
    }
    const double spare = (tableWidth - sumOf(widths)) / static_cast<double>(widths.size());
    return mapped(widths, [&](double width) { return width + spare; });
}

struct SetRow {
    std::vector<PageText> cells;
    double indent = 0;
    double height = 0;

    SetRow(std::vector<PageText> texts, bool isPart, const Numbers& widths)
        : cells(std::move(texts)), indent(isPart ? partIndent : 0) {
        for (std::size_t i = 0; i < cells.size(); ++i)
            height = std::max(height, cells[i].heightIn(roomOf(i, widths)) + 2 * cellPadding.height());
    }

    double roomOf(std::size_t column, const Numbers& widths) const {
        return widths[column] - 2 * cellPadding.width() - (column == 0 ? indent : 0);
    }

    void set(PageFlow& flow, const Numbers& widths, bool isHeading) const {
        flow.fill({flow.left(), flow.y() + (isHeading ? 0 : height), tableWidth, isHeading ? height : 0.6},
                  isHeading ? 0xE9EEF5 : ruleInk);
        double x = flow.left();
        for (std::size_t i = 0; i < cells.size(); x += widths[i++])
            flow.place(cells[i], {x + cellPadding.width() + (i == 0 ? indent : 0), flow.y() + cellPadding.height()},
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
        : widths(columnWidths(table)), headings(cellsOf(table, table.headings, true), false, widths),
          rows(mapped(table.rows, [&](const ReportTable::Row& row) {
              return SetRow(cellsOf(table, row.cells, false), row.isPart, widths);
          })) {}

    double heightOf(std::size_t first, std::size_t count) const {
        return sumOf(std::span(rows).subspan(first, std::min(count, rows.size() - first)), &SetRow::height);
    }

    double opening(const ReportTable& table) const {
        constexpr double shortTable = 45 * unitsPerMm;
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
        if (flow.makeRoom(set.heightOf(i, startsLast ? SetTable::leastRows : 1)) && !isFacts(table)) {
            flow.write({"Table " + std::to_string(table.number) + ", continued", 11, false, faintInk});
            flow.advance(5);
            set.headings.set(flow, set.widths, true);
        }
        set.rows[i].set(flow, set.widths, false);
    }
    flow.advance(16);
}

} // namespace fulmen
