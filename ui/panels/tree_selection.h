#pragma once

#include "ui/editor/document.h"

class QTreeWidget;
class QTreeWidgetItem;

/// What the scene tree and the results table share: rows of objects, with their parts under them.

namespace fulmen {

/// Makes the row stand for an object or a part. A row without a name stands for the site.
void setRowName(QTreeWidgetItem& item, const std::string& name);
std::string rowName(const QTreeWidgetItem& item);

/// A row under another stands for a part, unless it is marked as an object.
void markAsObject(QTreeWidgetItem& item, bool isObject);

/// Adds or removes rows at the end. Those that stay keep their state.
void setChildCount(QTreeWidgetItem& parent, std::size_t count);

/// Keeps the tree's selection and the document's the same from now on.
void linkSelection(QTreeWidget& tree, Document& document);

/// Needed after the rows have changed.
void showSelection(QTreeWidget& tree, const Selection& selection);

} // namespace fulmen
