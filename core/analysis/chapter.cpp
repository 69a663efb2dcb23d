#include "core/analysis/chapter.h"

#include "core/analysis/analysis.h"
#include "core/base/text.h"
#include "core/base/units.h"
#include "core/io/table_formats.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

constexpr std::size_t mostRowsWithParts = 60;
constexpr std::size_t mostRanked = 15;

ReportTable tableOf(Table table, const ReportItem& item, const ChapterLayout& layout) {
    std::string caption = item.caption;
    if (isAmong(item.name, layout.shortened) && table.rows.size() > mostRanked) {
        table.rows.resize(mostRanked);
        caption += fmt::format(" The first {} are listed.", mostRanked);
    }
    Texts keys;
    for (const Quantity& column : table.columns)
        if (column.isShown() && !isAmong(column.key, layout.leftOut))
            keys.push_back(column.key);
    return reportTable(table, keys, caption);
}

Figure figureOnPage(const ReportItem::Content& content) {
    if (const auto* set = std::get_if<ChartSet>(&content))
        return {*set, {reportWidthMm, set->charts.size() > 2 ? 112.0 : 76.0}};
    if (const auto* plan = std::get_if<Plan>(&content)) {
        const Paper paper{reportWidthMm, 150, true};
        return {plan->draw(paper, {}, plan->currentKa), paper};
    }
    const auto& sheet = std::get<StillSheet>(content);
    return {sheet, {reportWidthMm, sheet.isOfMean() ? 98.0 : 135.0}, reportPixelsPerMm * reportWidthMm};
}

} // namespace

ReportTable reportTable(const Table& metric, const Texts& keys, std::string caption) {
    const Table table = shownUnits().table(metric);
    ReportTable shown{std::move(caption), {}, {}, {}};
    std::vector<std::size_t> columns;
    for (const std::string& key : keys) {
        const Quantity& quantity = table.columns[columns.emplace_back(positionIn(table.columns, key, &Quantity::key))];
        shown.headings.push_back(quantity.label + (quantity.unit.empty() ? "" : '\n' + quantity.unit));
        shown.isNumeric.push_back(quantity.notation != Notation::Text && columns.size() > 1);
    }
    const auto add = [&](const TableRow& row, bool isPart) {
        Texts& cells = shown.rows.emplace_back(ReportTable::Row{{}, isPart}).cells;
        for (const std::size_t column : columns)
            cells.push_back(displayCell(table, row, column));
    };
    for (const TableRow& row : table.rows) {
        add(row, false);
        for (std::size_t i = 0; i < row.children.size() && showsChildren(row); ++i)
            add(row.children[i], true);
    }
    if (shown.rows.size() > mostRowsWithParts)
        std::erase_if(shown.rows, [](const ReportTable::Row& row) { return row.isPart; });
    return shown;
}

ReportTable factsTable(const std::vector<std::pair<std::string, std::string>>& facts) {
    ReportTable table{"", {}, {false, false}, {}};
    for (const auto& [name, value] : facts)
        if (!value.empty())
            table.rows.push_back({{name, value}});
    return table;
}

ReportTable factsOf(const Table& table) {
    std::vector<std::pair<std::string, std::string>> facts;
    for (std::size_t i = 0; i < table.headlines.size(); ++i)
        if (standsAlone(table.headlines[i].quantity) &&
            !std::holds_alternative<std::monostate>(table.headlines[i].datum))
            facts.emplace_back(table.headlines[i].quantity.label, displayHeadline(table, i));
    return factsTable(facts);
}

ReportFigure reportFigure(Session& session, Values view, double height, std::string caption, const Progress& progress) {
    view.set("size", Numbers{reportPixelsPerMm * reportWidthMm, reportPixelsPerMm * height});
    return {figureOf(session, viewFrom(view), progress, Paper{reportWidthMm, height, true}), std::move(caption)};
}

Chapter chapterOf(const std::string& analysis, std::string title, Session& session, const Progress& progress,
                  const ChapterLayout& layout) {
    const ReportData data = reportDataOf(analysisNamed(analysis), session, progress);
    session.warn(data.table.warnings);
    Chapter chapter{.title = std::move(title), .method = data.table.assumptions};
    if (ReportTable facts = factsOf(data.table); !facts.rows.empty())
        chapter.blocks.emplace_back(std::move(facts));
    for (const ReportItem& item : data.items) {
        if (isAmong(item.name, layout.leftOut))
            continue;
        if (const auto* table = std::get_if<Table>(&item.content))
            chapter.blocks.emplace_back(tableOf(*table, item, layout));
        else
            chapter.blocks.emplace_back(ReportFigure{figureOnPage(item.content), item.caption});
    }
    return chapter;
}

} // namespace fulmen
