#include "ui/panels/results_panel.h"

#include "core/base/text.h"
#include "core/io/table_formats.h"
#include "core/strikes/strike_table.h"
#include "ui/panels/current_chart.h"
#include "ui/panels/tree_selection.h"
#include "ui/text/number_text.h"
#include "ui/window/theme.h"

#include <QAction>
#include <QFormLayout>
#include <QHeaderView>
#include <QLabel>
#include <QPlainTextEdit>
#include <QTabWidget>
#include <QToolButton>
#include <QTreeWidget>

namespace fulmen {
namespace {

constexpr int notesTab = 2;

/// Of the errors, only the share's has room here. The CSV export holds them all.
std::vector<std::size_t> shownColumns(const Table& table) {
    std::vector<std::size_t> shown;
    for (std::size_t i = 0; i < table.columns.size(); ++i)
        if (standsAlone(table.columns[i]) || table.columns[i].key == "share_error")
            shown.push_back(i);
    return shown;
}

void fillRows(QTreeWidgetItem& parent, const std::vector<TableRow>& rows, const Table& table,
              const std::vector<std::size_t>& shown) {
    setChildCount(parent, rows.size());
    for (int i = 0; i < parent.childCount(); ++i) {
        QTreeWidgetItem& item = *parent.child(i);
        const TableRow& row = rows[static_cast<std::size_t>(i)];
        setRowName(item, std::get<std::string>(row.data[0]));
        for (int column = 1; column < static_cast<int>(shown.size()); ++column) {
            const std::size_t source = shown[static_cast<std::size_t>(column)];
            item.setText(column, localised(display(table.columns[source], row.data[source])));
            item.setTextAlignment(column, Qt::AlignRight | Qt::AlignVCenter);
        }
        fillRows(item, showsChildren(row) ? row.children : std::vector<TableRow>{}, table, shown);
    }
}

const Exposure* childNamed(const Exposure* parent, const std::string& name) {
    if (parent == nullptr || name.empty())
        return parent;
    const auto found = std::ranges::find(parent->children, name, &Exposure::name);
    return found == parent->children.end() ? nullptr : &*found;
}

} // namespace

ResultsPanel::ResultsPanel(Document& document, const SolveController& solver, QWidget* parent)
    : QWidget(parent), document_(document), solver_(solver),
      baselineAction_(new QAction(icon("pin"), "Pin as &baseline", this)), figures_(new QWidget),
      figureLayout_(new QFormLayout(figures_)), tabs_(new QTabWidget), rows_(new QTreeWidget), chart_(new CurrentChart),
      notes_(new QPlainTextEdit), warning_(plainLabel()) {
    baselineAction_->setCheckable(true);
    baselineAction_->setShortcut(QKeySequence("Ctrl+B"));
    baselineAction_->setToolTip("Keep this result, and show how each later one differs (Ctrl+B)");
    auto* pin = new QToolButton;
    pin->setDefaultAction(baselineAction_);
    pin->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    pin->setAutoRaise(true);

    rows_->setObjectName("results");
    rows_->setUniformRowHeights(true);
    rows_->setAlternatingRowColors(true);
    rows_->setIndentation(14);
    rows_->header()->setMinimumSectionSize(4 * fontMetrics().height());
    rows_->header()->setStretchLastSection(false);
    linkSelection(*rows_, document);
    notes_->setReadOnly(true);
    tabs_->setDocumentMode(true);
    tabs_->addTab(rows_, "Strikes");
    tabs_->addTab(chart_, "Currents");
    tabs_->addTab(notes_, "Assumptions");
    tabs_->setCornerWidget(pin);
    warning_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    figureLayout_->setContentsMargins({});
    figureLayout_->setVerticalSpacing(3);
    figures_->setMinimumWidth(17 * fontMetrics().height());

    auto* layout = new QGridLayout(this);
    layout->setContentsMargins(8, 2, 2, 0);
    layout->setVerticalSpacing(2);
    layout->addWidget(figures_, 0, 0, Qt::AlignTop);
    layout->addWidget(tabs_, 0, 1);
    layout->addWidget(warning_, 1, 0, 1, 2);
    layout->setColumnStretch(1, 1);

    connect(baselineAction_, &QAction::toggled, this, [this](bool pinned) {
        baseline_ = pinned ? solver_.result() : nullptr;
        showResult();
    });
    connect(&document, &Document::wasReset, this, [this] { baselineAction_->setChecked(false); });
    connect(&document, &Document::selectionChanged, this, &ResultsPanel::showChart);
    connect(&solver, &SolveController::resultChanged, this, &ResultsPanel::showResult);
    connect(&solver, &SolveController::stateChanged, this, &ResultsPanel::showCurrency);
}

std::optional<Table> ResultsPanel::currentTable() const {
    if (!solver_.isResultCurrent())
        return std::nullopt;
    return strikeTable(*solver_.result(), baseline_.get());
}

void ResultsPanel::showResult() {
    const Table table = solver_.result() ? strikeTable(*solver_.result(), baseline_.get()) : Table{};
    showFigures(table);
    showRows(table);
    showChart();
    QStringList notes;
    for (const std::string& warning : table.warnings)
        notes.append("Warning: " + fromCore(warning));
    warning_->setText(notes.value(0) +
                      (notes.size() > 1 ? QString(" (%1 more under Assumptions)").arg(notes.size() - 1) : ""));
    warning_->setToolTip(plainTooltip(notes.join('\n')));
    notes.append(fromCore(joined(table.assumptions, "\n")));
    notes_->setPlainText(notes.join('\n'));
    tabs_->setTabIcon(notesTab, table.warnings.empty() ? QIcon() : icon("warning"));
    showCurrency();
}

void ResultsPanel::showFigures(const Table& table) {
    while (figureLayout_->rowCount() > 0)
        figureLayout_->removeRow(0);
    for (std::size_t i = 0; i < table.figures.size(); ++i) {
        const Field& field = table.figures[i].field;
        if (!standsAlone(field))
            continue;
        QLabel* caption = plainLabel(fromCore(field.label));
        QLabel* value = headingLabel(localised(displayFigure(table, i)));
        value->setObjectName(fromCore(field.key));
        for (QLabel* label : {caption, value})
            label->setToolTip(field.help.empty() ? QString() : plainTooltip(fromCore(field.help)));
        if (i > 0) {
            figureLayout_->addRow(caption, value);
            continue;
        }
        QFont large = value->font();
        large.setPointSizeF(1.7 * large.pointSizeF());
        value->setFont(large);
        caption->setContentsMargins(0, 4, 0, 0);
        figureLayout_->addRow(caption);
        figureLayout_->addRow(value);
    }
}

void ResultsPanel::showRows(const Table& table) {
    const QSignalBlocker quiet(rows_);
    const std::vector<std::size_t> shown = shownColumns(table);
    const bool isFirst = rows_->topLevelItemCount() == 0;
    if (rows_->columnCount() != static_cast<int>(shown.size()))
        rows_->clearSelection(); // It would not reach a new column.
    rows_->setColumnCount(static_cast<int>(shown.size()));
    for (int column = 0; column < rows_->columnCount(); ++column) {
        const Field& field = table.columns[shown[static_cast<std::size_t>(column)]];
        const QString unit =
            field.unit.empty() || !standsAlone(field) || field.unit == "points" ? "" : " " + fromCore(field.unit);
        rows_->headerItem()->setText(column, fromCore(field.label) + unit);
        rows_->headerItem()->setToolTip(column, field.help.empty() ? QString() : plainTooltip(fromCore(field.help)));
        rows_->headerItem()->setTextAlignment(column,
                                              Qt::AlignVCenter | (column == 0 ? Qt::AlignLeft : Qt::AlignRight));
        rows_->header()->setSectionResizeMode(column,
                                              column == 0 ? QHeaderView::Stretch : QHeaderView::ResizeToContents);
    }
    fillRows(*rows_->invisibleRootItem(), table.rows, table, shown);
    if (isFirst && table.rows.size() == 1)
        rows_->topLevelItem(0)->setExpanded(true);
    showSelection(*rows_, document_.selection());
}

void ResultsPanel::showCurrency() {
    const bool isCurrent = solver_.isResultCurrent();
    for (QWidget* widget : std::initializer_list<QWidget*>{figures_, rows_, chart_, warning_})
        widget->setEnabled(isCurrent);
    tabs_->setTabText(0, isCurrent || !solver_.result() ? "Strikes" : "Strikes (out of date)");
    baselineAction_->setEnabled(baseline_ || (isCurrent && solver_.state() == SolveController::State::Finished));
}

void ResultsPanel::showChart() {
    const Selection& selection = document_.selection();
    const Exposure* site = solver_.result() ? &solver_.result()->site : nullptr;
    chart_->showExposure(
        selection.objects.size() == 1 ? childNamed(childNamed(site, selection.objects[0]), selection.part) : site);
}

} // namespace fulmen
