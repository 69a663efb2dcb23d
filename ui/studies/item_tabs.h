#pragma once

#include "core/analysis/report_data.h"
#include "ui/panels/table_tree.h"

#include <QTabWidget>
#include <map>

namespace fulmen {

/// A tab for each of a study's tables, charts and plans, and one for its assumptions.
class ItemTabs : public QTabWidget {
    Q_OBJECT

public:
    ItemTabs();

    /// Keeps the tab that is chosen and the order of each table, as far as they are still there.
    void showData(const ReportData& data);

    /// Of the items on the chosen tab, the one that can be saved as a figure. Null if there is none, as for the next.
    const ReportItem* currentFigure() const;

    /// The table, or else the charts.
    const ReportItem* currentData() const;

    /// In the charts whose x has that key.
    void mark(const std::string& key, std::optional<double> cursor);

signals:
    /// The user has clicked a row of that item, or gone to it with the keys.
    void rowChosen(const std::string& item, const Datum& firstCell);

    /// The same, for any row at any depth.
    void pointedOut(const fulmen::RowSubject& subject);

private:
    QWidget* pageOf(ReportItem& item);
    void addPage(ReportItem& item);
    const ReportItem* findOnTab(bool (*isWanted)(const ReportItem&)) const;

    std::vector<ReportItem> items_;
    std::vector<std::vector<const ReportItem*>> onTabs_;
    QString chosen_;
    std::string owner_;
    std::map<QString, TableTree::Sorting> sortings_; ///< By the table's name.
};

} // namespace fulmen
