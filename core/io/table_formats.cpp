#include "core/io/table_formats.h"

#include "core/base/text.h"
#include "core/base/units.h"
#include "core/io/json.h"

#include <cmath>
#include <fmt/format.h>

namespace fulmen {
namespace {

using Line = std::vector<std::string>;

constexpr std::string_view errorLabel = "±";

std::size_t displayWidth(const std::string& text) {
    return static_cast<std::size_t>(
        std::ranges::count_if(text, [](unsigned char byte) { return (byte & 0xC0U) != 0x80U; }));
}

void addLines(const Table& table, const std::vector<TableRow>& rows, std::size_t depth, std::vector<Line>& lines) {
    for (const TableRow& row : rows) {
        Line& line = lines.emplace_back();
        for (std::size_t i = 0; i < table.columns.size(); ++i)
            if (table.columns[i].isShown())
                line.push_back(displayCell(table, row, i));
        std::ranges::replace_if(
            line[0], [](unsigned char byte) { return byte < ' '; }, ' ');
        line[0].insert(0, 2 * depth, ' ');
        if (showsChildren(row))
            addLines(table, row.children, depth + 1, lines);
    }
}

std::string aligned(const std::vector<Line>& lines, const std::vector<bool>& flushLeft) {
    std::vector<std::size_t> widths(flushLeft.size());
    for (const Line& line : lines)
        for (std::size_t i = 0; i < line.size(); ++i)
            widths[i] = std::max(widths[i], displayWidth(line[i]));
    std::string text;
    for (const Line& line : lines) {
        for (std::size_t i = 0; i < line.size(); ++i) {
            const std::string padding(widths[i] - displayWidth(line[i]), ' ');
            text += (flushLeft[i] ? line[i] + padding : padding + line[i]) + "  ";
        }
        text.erase(text.find_last_not_of(' ') + 1);
        text += '\n';
    }
    return text;
}

std::string rowsAsText(const Table& table) {
    std::vector<Line> lines(2);
    std::vector<bool> flushLeft;
    for (const Quantity& column : table.columns)
        if (column.isShown()) {
            lines[0].push_back(column.label);
            lines[1].push_back(column.unit);
            flushLeft.push_back(column.notation == Notation::Text);
        }
    addLines(table, table.rows, 0, lines);
    if (std::ranges::all_of(lines[1], &std::string::empty))
        lines.erase(lines.begin() + 1);
    return aligned(lines, flushLeft);
}

Json toJson(const Datum& datum) {
    if (const auto* number = std::get_if<double>(&datum))
        return std::isfinite(*number) ? Json(*number) : Json();
    if (const auto* text = std::get_if<std::string>(&datum))
        return *text;
    if (const auto* numbers = std::get_if<std::vector<double>>(&datum))
        return *numbers;
    if (const auto* truth = std::get_if<bool>(&datum))
        return *truth;
    return nullptr;
}

Json rowsToJson(const Table& table, const std::vector<TableRow>& rows, std::size_t depth) {
    Json list = Json::array();
    for (const TableRow& row : rows) {
        Json& record = list.emplace_back();
        for (std::size_t i = 0; i < table.columns.size(); ++i)
            record[table.columns[i].key] = toJson(row.data[i]);
        if (depth + 1 < table.levels.size())
            record[table.levels[depth + 1].key] = rowsToJson(table, row.children, depth + 1);
        for (const Table& detail : row.details)
            record[detail.levels.front().key] = rowsToJson(detail, detail.rows, 0);
    }
    return table.levels[depth].isOneRecord ? list.at(0) : list;
}

void addCsvRows(const Table& table, const std::vector<TableRow>& rows, const Line& parents, std::string& csv) {
    for (const TableRow& row : rows) {
        Line names = parents;
        names.push_back(csvField(row.data[0]));
        Line line = names;
        line.resize(table.levels.size());
        for (std::size_t i = 1; i < table.columns.size(); ++i)
            if (table.columns[i].notation != Notation::DataOnly)
                line.push_back(csvField(row.data[i]));
        csv += joined(line, ",") + "\r\n";
        if (showsChildren(row))
            addCsvRows(table, row.children, names, csv);
    }
}

/// An error has an exponent only beside a figure that has one.
std::string writtenLike(const std::string& figure, const std::string& error) {
    const std::optional<double> number = parseNumber(error);
    return number && error.find('e') != std::string::npos && figure.find('e') == std::string::npos
               ? plainNumber(*number)
               : error;
}

} // namespace

std::string csvField(const Datum& datum) {
    if (const auto* number = std::get_if<double>(&datum))
        return std::isinf(*number) ? "no limit" : fmt::format("{}", *number + 0.0);
    const auto* text = std::get_if<std::string>(&datum);
    if (text == nullptr || text->empty())
        return {};
    // A spreadsheet runs what starts like a formula, even in quotes.
    std::string field = trimmed(*text).find_first_of("=+-@") == 0 ? "\"'" : "\"";
    for (const char letter : *text)
        field.append(letter == '"' ? 2 : 1, letter);
    return field + '"';
}

bool standsAlone(const Quantity& quantity) {
    return quantity.isShown() && quantity.label != errorLabel;
}

std::string displayHeadline(const Table& metric, std::size_t index) {
    const Table table = shownUnits().table({.headlines = metric.headlines});
    const auto& [quantity, datum] = table.headlines[index];
    std::string text = display(quantity, datum);
    if (std::holds_alternative<std::monostate>(datum) || datum == Datum(std::numeric_limits<double>::infinity()))
        return text;
    if (index + 1 < table.headlines.size() && table.headlines[index + 1].quantity.label == errorLabel)
        text +=
            " ± " + writtenLike(text, display(table.headlines[index + 1].quantity, table.headlines[index + 1].datum));
    return quantity.unit.empty() ? text : text + ' ' + quantity.unit;
}

std::string tableAsText(const Table& metric) {
    const Table table = shownUnits().table(metric);
    std::string text = rowsAsText(table);
    for (const Table& annex : table.annexes)
        if (!annex.rows.empty() && annex.columns.front().notation != Notation::DataOnly)
            text += '\n' + rowsAsText(annex);
    std::vector<Line> figures;
    for (std::size_t i = 0; i < table.headlines.size(); ++i)
        if (standsAlone(table.headlines[i].quantity))
            figures.push_back({table.headlines[i].quantity.label, displayHeadline(table, i)});
    if (!figures.empty())
        text += '\n' + aligned(figures, {true, true});
    if (!table.assumptions.empty())
        text += '\n' + joined(table.assumptions, "\n") + '\n';
    return text;
}

std::string tableAsJson(const Table& table) {
    Json root;
    for (const Fact& figure : table.headlines)
        root[figure.quantity.key] = toJson(figure.datum);
    root[table.levels.front().key] = rowsToJson(table, table.rows, 0);
    for (const Table& annex : table.annexes)
        root[annex.levels.front().key] = rowsToJson(annex, annex.rows, 0);
    root["assumptions"] = table.assumptions;
    root["warnings"] = table.warnings;
    return formatJson(root);
}

std::string tableAsCsv(const Table& table) {
    Line header = mapped(table.levels, &TableLevel::singular);
    for (std::size_t i = 1; i < table.columns.size(); ++i)
        if (table.columns[i].notation != Notation::DataOnly)
            header.push_back(table.columns[i].key);
    std::string csv = joined(header, ",") + "\r\n";
    addCsvRows(table, table.rows, {}, csv);
    return csv;
}

} // namespace fulmen
