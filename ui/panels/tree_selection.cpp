#include "ui/panels/tree_selection.h"

#include "ui/text/number_text.h"

#include <QTreeWidget>
#include <set>

namespace fulmen {
namespace {

/// Rows below a part stand for that part.
Selection selectionIn(const QTreeWidget& tree) {
    Selection selection;
    std::set<std::string> seen;
    const QList<QTreeWidgetItem*> items = tree.selectedItems();
    for (const QTreeWidgetItem* item : items) {
        for (; item->parent() != nullptr; item = item->parent())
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
    for (int i = 0; i < tree.topLevelItemCount(); ++i) {
        const QTreeWidgetItem* object = tree.topLevelItem(i);
        if (!names.contains(rowName(*object)))
            continue;
        QModelIndex index = tree.indexFromItem(object);
        for (int part = 0; part < object->childCount(); ++part)
            if (rowName(*object->child(part)) == selection.part)
                index = tree.indexFromItem(object->child(part));
        rows.select(index, index);
    }
    tree.selectionModel()->select(rows, QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
    if (!rows.isEmpty()) {
        tree.selectionModel()->setCurrentIndex(rows.back().topLeft(), QItemSelectionModel::NoUpdate);
        tree.scrollTo(rows.back().topLeft());
    }
}

} // namespace fulmen
