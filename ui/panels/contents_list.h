#pragma once

#include "core/report/contents.h"

#include <QWidget>

class QListWidget;
class QListWidgetItem;
class QPushButton;

namespace fulmen {

/// The report's contents: chapters to tick and to order, among the user's own headings, paragraphs, views and variants.
class ContentsList : public QWidget {
public:
    /// The project must outlive it. `changed` follows each of the user's edits.
    ContentsList(const Project& project, std::function<void()> changed);

    /// Those that are ticked.
    std::vector<ContentsEntry> entries() const;

    /// The other chapters that the project offers follow them, unticked.
    void showEntries(const std::vector<ContentsEntry>& entries);

private:
    QPushButton* makeAddButton();
    void insert(const std::vector<ContentsEntry>& entries);
    void addWords(ContentsEntry::Form form);
    void editWords(QListWidgetItem* item);
    void moveBy(int rows);
    void removeCurrent();

    /// A paragraph gives an entry for each of its lines. None if the user cancels.
    std::vector<ContentsEntry> askForWords(const ContentsEntry& entry);

    const Project& project_;
    std::function<void()> changed_;
    QListWidget* list_;
};

} // namespace fulmen
