#pragma once

#include "core/base/table.h"
#include "ui/editor/document.h"

#include <QTreeWidget>

class QFormLayout;
class QLabel;

namespace fulmen {

/// A result's rows.
/// A click on a heading sorts them by it, and the third restores their order.
class TableTree : public QTreeWidget {
public:
    struct Sorting {
        std::string key{}; ///< Of the column; empty for the table's own order.
        Qt::SortOrder order = Qt::AscendingOrder;
    };

    explicit TableTree(const QString& name);

    /// For rows of objects and parts, whose selection is the document's.
    TableTree(Document& document, const QString& name);

    /// For many columns: units stand under the headings, and the names keep their room.
    void makeWide();

    /// The sorting stays, also while no column has its key.
    void showTable(const Table& metric);

    const Sorting& sorting() const { return sorting_; }
    void setSorting(const Sorting& sorting);

    /// Calls `show` when the user clicks a row, or goes to it with the keys.
    void onRowChosen(const std::function<void(const RowSubject&)>& show);

private:
    void sortBy(int column);
    void orderRows(int column);
    void showHeadings();
    int sortedColumn() const;

    const Document* document_ = nullptr;
    bool isWide_ = false;
    Table table_;
    std::vector<std::size_t> shown_; ///< The table's column in each of the tree's.
    Sorting sorting_;
};

/// A table beside its annex, or a message in their place.
class TablePage : public QWidget {
public:
    /// The view shows what a chosen row names.
    TablePage(Document& document, const QString& name);

    void showTable(const Table& table);
    void showMessage(const QString& message);

private:
    TableTree* rows_;
    TableTree* annex_;
    QLabel* message_;
    QLabel* origin_;
};

/// In place of the layout's rows. The first figure is large, and sentences wrap.
void showHeadlineFigures(QFormLayout& layout, const Table& table);

/// Whether a headline's text is prose, which needs lines of its own.
bool isSentence(const QString& text);

/// Green or red while it is enabled, if the table has a verdict. Otherwise it has the usual colour.
void colourByVerdict(QLabel& label, const Table& table);

/// The first, and on which tab the others are.
void showWarnings(QLabel& label, const std::vector<std::string>& warnings, const char* tab);

} // namespace fulmen
