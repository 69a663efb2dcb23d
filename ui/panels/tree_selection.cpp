#include "ui/panels/tree_selection.h"

#include "ui/text/number_text.h"

#include <QTreeWidget>
#include <set>

namespace fulmen {
namespace {

constexpr int objectRole = Qt::UserRole + 20;

bool isObjectRow(const QTreeWidgetItem& item) {
    return item.parent() == nullptr || item.data(0, objectRole).toBool();
}

void addSelectedRows(const QTreeWidgetItem& parent, const std::set<std::string>& names, const std::string& part,
                     std::vector<const QTreeWidgetItem*>& rows) {
    for (int i = 0; i < parent.childCount(); ++i) {
        const QTreeWidgetItem& object = *parent.child(i);
        if (!isObjectRow(object))
            continue;
        if (names.contains(rowName(object))) {
            rows.push_back(&object);
            for (int k = 0; k < object.childCount(); ++k)
                if (!isObjectRow(*object.child(k)) && rowName(*object.child(k)) == part)
                    rows.back() = object.child(k);
        }
        addSelectedRows(object, names, part, rows);
    }
}

/// Rows below a part stand for that part.
Selection selectionIn(const QTreeWidget& tree) {
    Selection selection;
    std::set<std::string> seen;
    const QList<QTreeWidgetItem*> items = tree.selectedItems();
    for (const QTreeWidgetItem* item : items) {
        for (; !isObjectRow(*item); item = item->parent())
            selection.part = items.size() == 1 ? rowName(*item) : "";
        if (!rowName(*item).empty() && seen.insert(rowName(*item)).second)
            selection.objects.push_back(rowName(*item));
    }
    return selection;
}

} // namespace

void setRowName(QTreeWidgetItem& item, const std::string& name) {
    item.setText(0, fromCore(name));
    item.setData(0, Qt::UserRole, fromCore(name));
}

std::string rowName(const QTreeWidgetItem& item) {
    return item.data(0, Qt::UserRole).toString().toStdString();
}

void markAsObject(QTreeWidgetItem& item, bool isObject) {
    item.setData(0, objectRole, isObject);
}

void setChildCount(QTreeWidgetItem& parent, std::size_t count) {
    const auto wanted = static_cast<int>(count);
    while (parent.childCount() > wanted)
        delete parent.takeChild(parent.childCount() - 1);
    QList<QTreeWidgetItem*> added;
    while (parent.childCount() + added.size() < wanted)
        added.append(new QTreeWidgetItem);
    parent.addChildren(added);
}

void linkSelection(QTreeWidget& tree, Document& document) {
    tree.setSelectionMode(QAbstractItemView::ExtendedSelection);
    QObject::connect(&tree, &QTreeWidget::itemSelectionChanged, &tree, [&] { document.select(selectionIn(tree)); });
    QObject::connect(&document, &Document::selectionChanged, &tree, [&] { showSelection(tree, document.selection()); });
}

void showSelection(QTreeWidget& tree, const Selection& selection) {
    if (selectionIn(tree) == selection)
        return;
    const QSignalBlocker quiet(tree);
    const std::set<std::string> names(selection.objects.begin(), selection.objects.end());
    QItemSelection rows;
    std::vector<const QTreeWidgetItem*> items;
    addSelectedRows(*tree.invisibleRootItem(), names, selection.part, items);
    for (const QTreeWidgetItem* item : items)
        rows.select(tree.indexFromItem(item), tree.indexFromItem(item));
    tree.selectionModel()->select(rows, QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
    if (!rows.isEmpty()) {
        tree.selectionModel()->setCurrentIndex(rows.back().topLeft(), QItemSelectionModel::NoUpdate);
        tree.scrollTo(rows.back().topLeft());
    }
}

} // namespace fulmen
