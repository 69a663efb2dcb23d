#include "core/base/declarations.h"
#include "ui/panels/field_editor.h"
#include "ui/text/number_text.h"
#include "ui/text/unit_text.h"

#include <QGridLayout>
#include <QHeaderView>
#include <QPushButton>
#include <QScrollBar>
#include <QTableWidget>

namespace fulmen {
namespace {

/// Outlines are shown as one table, whose first column numbers them.
Rows flattened(const Value& value) {
    if (const auto* rows = std::get_if<Rows>(&value))
        return *rows;
    Rows rows;
    double number = 0;
    for (const Rows& ring : std::get<Rings>(value)) {
        ++number;
        for (const Numbers& corner : ring)
            rows.push_back({number, corner[0], corner[1]});
    }
    return rows;
}

Value gathered(Kind kind, const Rows& rows) {
    if (kind != Kind::Outlines)
        return rows;
    std::map<double, Rows> numbered;
    for (const Numbers& row : rows)
        numbered[row[0]].push_back({row[1], row[2]});
    Rings rings;
    // Removing corners ends with removing the outline.
    for (auto& [number, ring] : numbered)
        if (ring.size() > 2)
            rings.push_back(std::move(ring));
    return rings;
}

/// A cell keeps its exact value, and the text that stands for it.
constexpr int exactValueRole = Qt::UserRole;
constexpr int shownTextRole = Qt::UserRole + 1;

std::string unitOfColumn(const Parameter& parameter, int column) {
    const int index = parameter.kind == Kind::Outlines ? column - 1 : column;
    return index < 0 ? "" : parameter.columns[static_cast<std::size_t>(index)].unit;
}

double valueIn(const QTableWidgetItem& cell, const std::string& unit) {
    return cell.text() == cell.data(shownTextRole).toString() ? cell.data(exactValueRole).toDouble()
                                                              : valueFromText(cell.text(), unit);
}

Rows rowsIn(const QTableWidget& table, const Parameter& parameter) {
    Rows rows(static_cast<std::size_t>(table.rowCount()));
    for (int row = 0; row < table.rowCount(); ++row)
        for (int column = 0; column < table.columnCount(); ++column)
            rows[static_cast<std::size_t>(row)].push_back(
                valueIn(*table.item(row, column), unitOfColumn(parameter, column)));
    return rows;
}

/// Its columns keep room for their headings, and so may need scrolling.
bool isWide(const QTableWidget& table) {
    constexpr qsizetype mostLetters = 30;
    qsizetype letters = 0;
    for (int column = 0; column < table.columnCount(); ++column)
        letters += table.horizontalHeaderItem(column)->text().size();
    return table.columnCount() > 4 && letters > mostLetters;
}

void fill(QTableWidget& table, const Parameter& parameter, const Rows& rows, int mostVisibleRows) {
    const QSignalBlocker quiet(table);
    table.setRowCount(static_cast<int>(rows.size()));
    for (int row = 0; row < table.rowCount(); ++row)
        for (int column = 0; column < table.columnCount(); ++column) {
            if (table.item(row, column) == nullptr)
                table.setItem(row, column, new QTableWidgetItem);
            QTableWidgetItem& cell = *table.item(row, column);
            const double value = rows[static_cast<std::size_t>(row)][static_cast<std::size_t>(column)];
            cell.setText(fieldText(value, unitOfColumn(parameter, column)));
            cell.setData(shownTextRole, cell.text());
            cell.setData(exactValueRole, value);
        }
    const int scrollBar = isWide(table) ? table.horizontalScrollBar()->sizeHint().height() : 0;
    table.setFixedHeight(table.horizontalHeader()->sizeHint().height() + 4 + scrollBar +
                         std::clamp(table.rowCount(), 1, mostVisibleRows) *
                             table.verticalHeader()->defaultSectionSize());
}

/// Midway between the chosen row and its neighbour, which keeps a path or a table valid.
void addRow(Rows& rows, std::size_t chosen, const Parameter& parameter) {
    if (rows.size() < 2) {
        Numbers row;
        for (const Column& column : parameter.columns)
            row.push_back(column.fallback.value_or(std::clamp(1.0, column.range.min, column.range.max)));
        const Rows usual = parameter.fallback ? flattened(*parameter.fallback) : Rows{};
        rows.push_back(rows.size() < usual.size() ? usual[rows.size()] : row);
        return;
    }
    const bool endsOutline =
        parameter.kind == Kind::Outlines && chosen + 1 < rows.size() && rows[chosen][0] != rows[chosen + 1][0];
    const std::size_t before = chosen + 1 == rows.size() || endsOutline ? chosen - 1 : chosen;
    Numbers middle = rows[before];
    for (std::size_t i = 0; i < middle.size(); ++i)
        middle[i] = (middle[i] + rows[before + 1][i]) / 2;
    rows.insert(rows.begin() + static_cast<std::ptrdiff_t>(before) + 1, middle);
}

QString headingOf(const Column& column, bool isInFull) {
    if (isInFull)
        return fromCore(column.key).replace('_', '\n') + (column.unit.empty() ? "" : '\n' + shownUnit(column.unit));
    return fromCore(column.key).section('_', 0, 0) +
           (column.unit.empty() || column.unit == "m" ? "" : ", " + shownUnit(column.unit));
}

QStringList headingsOf(const Parameter& parameter) {
    QStringList headings;
    if (parameter.kind == Kind::Outlines)
        headings.append("number");
    for (const Column& column : parameter.columns)
        headings.append(headingOf(column, !parameter.rowNames.empty()));
    return headings;
}

QTableWidget* emptyTable(const Parameter& parameter) {
    const QStringList headings = headingsOf(parameter);
    auto* table = new QTableWidget(static_cast<int>(parameter.rowNames.size()), static_cast<int>(headings.size()));
    table->setObjectName(fromCore(parameter.key));
    table->setHorizontalHeaderLabels(headings);
    table->horizontalHeader()->setMinimumSectionSize(
        table->fontMetrics().horizontalAdvance(isWide(*table) ? "thickness  " : "0000"));
    table->horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    QStringList names;
    for (const std::string& name : parameter.rowNames)
        names.append(fromCore(name));
    table->setVerticalHeaderLabels(names);
    table->verticalHeader()->setHidden(names.isEmpty());
    table->verticalHeader()->setDefaultSectionSize(table->fontMetrics().height() + 6);
    table->setSelectionMode(QAbstractItemView::SingleSelection);
    return table;
}

} // namespace

FieldEditor makeTableEditor(const Parameter& parameter, const FieldContext& context) {
    QTableWidget* table = emptyTable(parameter);
    const auto commitAfter = [table, &parameter,
                              commit = context.commit](const std::function<void(Rows&, std::size_t)>& change) {
        commit([&] {
            Rows rows = rowsIn(*table, parameter);
            change(rows, table->currentRow() < 0 ? rows.size() - 1 : static_cast<std::size_t>(table->currentRow()));
            return gathered(parameter.kind, rows);
        });
    };
    QObject::connect(table, &QTableWidget::itemChanged, table, [=] { commitAfter([](Rows&, std::size_t) {}); });
    const auto show = [table, &parameter](const Value& value, bool /*isDefault*/) {
        table->setHorizontalHeaderLabels(headingsOf(parameter));
        fill(*table, parameter, flattened(value), parameter.group == dataTablesGroup ? 50 : 7);
    };
    if (!parameter.rowNames.empty())
        return {table, show, true};
    auto* add = new QPushButton("Add row");
    auto* remove = new QPushButton("Remove row");
    QObject::connect(add, &QPushButton::clicked, table, [commitAfter, &parameter] {
        commitAfter([&](Rows& rows, std::size_t chosen) { addRow(rows, chosen, parameter); });
    });
    QObject::connect(remove, &QPushButton::clicked, table, [=] {
        commitAfter([](Rows& rows, std::size_t chosen) {
            if (!rows.empty())
                rows.erase(rows.begin() + static_cast<std::ptrdiff_t>(chosen));
        });
    });

    auto* widget = new QWidget;
    auto* layout = new QGridLayout(widget);
    widget->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    layout->setContentsMargins({});
    layout->setSpacing(3);
    layout->addWidget(table, 0, 0, 1, 2);
    layout->addWidget(add, 1, 0);
    layout->addWidget(remove, 1, 1);
    return {widget, show, true};
}

} // namespace fulmen
