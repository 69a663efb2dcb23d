#include "ui/panels/table_tree.h"

#include "core/io/table_formats.h"
#include "ui/panels/tree_selection.h"
#include "ui/report/report_file.h"
#include "ui/text/number_text.h"
#include "ui/widgets/theme.h"

#include <QHBoxLayout>
#include <QHeaderView>
#include <QLabel>
#include <QRegularExpression>
#include <QStyledItemDelegate>

namespace fulmen {
namespace {

class PaddedCells : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        return QStyledItemDelegate::sizeHint(option, index) + QSize(option.fontMetrics.height(), 4);
    }
};

/// Of the errors, only the share's has room in a narrow table. The CSV export holds them all.
std::vector<std::size_t> shownColumns(const Table& table, bool isWide) {
    std::vector<std::size_t> shown;
    for (std::size_t i = 0; i < table.columns.size(); ++i)
        if (const Quantity& field = table.columns[i];
            field.isShown() && (isWide || standsAlone(field) || field.key == "share_error"))
            shown.push_back(i);
    return shown;
}

Qt::Alignment alignmentOf(const Quantity& field, int column) {
    return Qt::AlignVCenter | (column == 0                        ? Qt::AlignLeft
                               : field.notation == Notation::Text ? Qt::AlignHCenter
                                                                  : Qt::AlignRight);
}

QVariant inkFor(const QString& cell) {
    const Tone tone = toneOf(cell.toStdString());
    return tone == Tone::Plain ? QVariant() : QColor(colourOf(tone)).lighter(currentTheme() == Theme::Dark ? 160 : 100);
}

/// A cell's number, whatever is shown of it; and in the first cell, the row's place in its table.
constexpr int numberRole = Qt::UserRole + 1;
constexpr int placeRole = Qt::UserRole + 2;

/// With its whole numbers padded, so that T2 comes before T10.
QString sortableText(const QString& text) {
    static const QRegularExpression wholeNumber(R"((?<![\d.,])\d+)");
    QString padded;
    qsizetype done = 0;
    for (const QRegularExpressionMatch& match : wholeNumber.globalMatch(text)) {
        padded += text.mid(done, match.capturedStart() - done) + match.captured().rightJustified(12, '0');
        done = match.capturedEnd();
    }
    return (padded + text.mid(done)).toCaseFolded();
}

/// A column below 0 stands for the table's own order. Cells without a number come after those with one, either way.
void sortChildren(QTreeWidgetItem& parent, int column, Qt::SortOrder order) {
    QList<QTreeWidgetItem*> rows = parent.takeChildren();
    std::ranges::sort(rows, {}, [](const QTreeWidgetItem* row) { return row->data(0, placeRole).toInt(); });
    const auto isBefore = [&](const QTreeWidgetItem* first, const QTreeWidgetItem* second) {
        const bool isNumber = first->data(column, numberRole).isValid();
        if (isNumber != second->data(column, numberRole).isValid())
            return isNumber;
        if (order == Qt::DescendingOrder)
            std::swap(first, second);
        return isNumber ? first->data(column, numberRole).toDouble() < second->data(column, numberRole).toDouble()
                        : sortableText(first->text(column)) < sortableText(second->text(column));
    };
    if (column >= 0)
        std::ranges::stable_sort(rows, isBefore);
    for (QTreeWidgetItem* row : std::as_const(rows))
        sortChildren(*row, column, order);
    parent.addChildren(rows);
}

void fillRows(QTreeWidgetItem& parent, const std::vector<TableRow>& rows, const Table& table,
              const std::vector<std::size_t>& shown) {
    setChildCount(parent, rows.size());
    for (int i = 0; i < parent.childCount(); ++i) {
        QTreeWidgetItem& item = *parent.child(i);
        const TableRow& row = rows[static_cast<std::size_t>(i)];
        setRowName(item, display(table.columns[0], row.data[0]));
        item.setData(0, placeRole, i);
        for (int column = 0; column < static_cast<int>(shown.size()); ++column) {
            const auto* number = std::get_if<double>(&row.data[shown[static_cast<std::size_t>(column)]]);
            item.setData(column, numberRole, number != nullptr ? QVariant(*number) : QVariant());
        }
        for (int column = 1; column < static_cast<int>(shown.size()); ++column) {
            const std::size_t source = shown[static_cast<std::size_t>(column)];
            item.setText(column, localised(displayCell(table, row, source)));
            item.setTextAlignment(column, alignmentOf(table.columns[source], column));
            item.setData(column, Qt::ForegroundRole, inkFor(item.text(column)));
        }
        fillRows(item, showsChildren(row) ? row.children : std::vector<TableRow>{}, table, shown);
    }
}

} // namespace

TableTree::TableTree(const QString& name) {
    setObjectName(name);
    setUniformRowHeights(true);
    setAlternatingRowColors(true);
    setIndentation(14);
    header()->setMinimumSectionSize(4 * fontMetrics().height());
    header()->setStretchLastSection(false);
    setRootIsDecorated(false);
}

TableTree::TableTree(Document& document, const QString& name) : TableTree(name) {
    document_ = &document;
    setRootIsDecorated(true);
    linkSelection(*this, document);
}

void TableTree::makeWide() {
    isWide_ = true;
    header()->setMinimumSectionSize(3 * fontMetrics().height());
    setItemDelegate(new PaddedCells(this));
    header()->setSectionsClickable(true);
    header()->setSortIndicator(-1, Qt::AscendingOrder);
    header()->setSortIndicatorClearable(true);
    connect(header(), &QHeaderView::sortIndicatorChanged, this, &TableTree::sortRows);
}

void TableTree::sortRows() {
    const QSignalBlocker quiet(this);
    const QList<QTreeWidgetItem*> selected = selectedItems();
    QList<QTreeWidgetItem*> expanded;
    for (QTreeWidgetItemIterator row(this); *row != nullptr; ++row)
        if ((*row)->isExpanded())
            expanded.append(*row);
    const int column = header()->sortIndicatorSection();
    // Qt's own arrow would widen every column, so one goes before the unit.
    const QString arrow = header()->sortIndicatorOrder() == Qt::AscendingOrder ? "▴ " : "▾ ";
    for (int i = 0; i < columnCount(); ++i) {
        QString heading = headerItem()->text(i).remove("▴ ").remove("▾ ");
        headerItem()->setText(i, i == column ? heading.insert(heading.indexOf('\n') + 1, arrow) : heading);
    }
    sortChildren(*invisibleRootItem(), column, header()->sortIndicatorOrder());
    for (QTreeWidgetItem* row : std::as_const(expanded))
        row->setExpanded(true);
    for (QTreeWidgetItem* row : selected)
        setCurrentItem(row);
}

void TableTree::showTable(const Table& table) {
    const QSignalBlocker quiet(this);
    const std::vector<std::size_t> shown = shownColumns(table, isWide_);
    const bool isFirst = topLevelItemCount() == 0;
    if (columnCount() != static_cast<int>(shown.size()))
        clearSelection(); // It would not reach a new column.
    setColumnCount(static_cast<int>(shown.size()));
    // With many columns the names would be squeezed, so the table scrolls instead.
    const bool hasRoom = !isWide_ && shown.size() <= 10;
    for (int column = 0; column < columnCount(); ++column) {
        const Quantity& field = table.columns[shown[static_cast<std::size_t>(column)]];
        const QString unit =
            field.unit.empty() || !standsAlone(field) || field.unit == "points" ? "" : " " + fromCore(field.unit);
        headerItem()->setText(column, fromCore(field.label) + (isWide_ ? '\n' + unit.trimmed() : unit));
        headerItem()->setToolTip(column, field.help.empty() ? QString() : plainTooltip(fromCore(field.help)));
        headerItem()->setTextAlignment(column, alignmentOf(field, column));
        headerItem()->setData(column, Qt::InitialSortOrderRole,
                              column == 0 || field.notation == Notation::Text ? Qt::AscendingOrder
                                                                              : Qt::DescendingOrder);
        header()->setSectionResizeMode(column,
                                       column == 0 && hasRoom ? QHeaderView::Stretch : QHeaderView::ResizeToContents);
    }
    fillRows(*invisibleRootItem(), table.rows, table, shown);
    if (isWide_ && header()->sortIndicatorSection() >= 0)
        sortRows();
    if (isFirst && table.rows.size() == 1)
        topLevelItem(0)->setExpanded(true);
    if (document_ != nullptr)
        showSelection(*this, document_->selection());
}

TablePage::TablePage(const QString& name)
    : rows_(new TableTree(name)), annex_(new TableTree(name + " annex")), message_(plainLabel()) {
    message_->setObjectName(name + " message");
    message_->setAlignment(Qt::AlignCenter);
    message_->setWordWrap(true);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(rows_, 5);
    layout->addWidget(annex_, 4);
    layout->addWidget(message_, 1);
    showMessage({});
}

void TablePage::showTable(const Table& table) {
    const bool hasAnnex =
        !table.annexes.empty() && !table.annexes[0].rows.empty() && standsAlone(table.annexes[0].columns[0]);
    rows_->showTable(table);
    annex_->showTable(hasAnnex ? table.annexes[0] : Table{});
    message_->hide();
    rows_->show();
    annex_->setVisible(hasAnnex);
}

void TablePage::showMessage(const QString& message) {
    rows_->hide();
    annex_->hide();
    message_->setText(message);
    message_->show();
}

} // namespace fulmen
