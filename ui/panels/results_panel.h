#pragma once

#include "ui/editor/live_baseline.h"

#include <QWidget>

class QLabel;
class QPlainTextEdit;
class QTabWidget;

namespace fulmen {

class ChartView;
class TablePage;

/// The tables, the currents and the assumptions. They are greyed while they are out of date.
class ResultsPanel : public QWidget {
    Q_OBJECT

public:
    ResultsPanel(Document& document, LiveMap& liveMap, QWidget* parent = nullptr);

    /// That of what the view shows; nothing unless it is current.
    std::optional<Table> currentTable() const;

    /// Call when the view has changed from one analysis to another.
    void followMap();

    /// While the field is shown.
    void showComparison();

    void showAssumptions();

signals:
    void sourceRequested(const fulmen::MapSource* source);
    void chartRequested();

    /// The table whose headlines and warnings go with the view, and whether it is up to date.
    void headlinesChanged(const fulmen::Table& table);
    void currencyChanged(bool isUpToDate);

    /// It has brought something to the front, which is lost on the user while the panel is closed.
    void attentionWanted();

private:
    struct Page {
        const MapSource* source;
        std::function<void(const Table&)> show;
    };

    int chartTab() const { return static_cast<int>(pages_.size()); }
    int comparisonTab() const { return chartTab() + 1; }
    int notesTab() const { return chartTab() + 2; }
    Table tableOf(const MapSource& source) const;
    void addPage(const MapSource& source);
    void addTabs();
    void onTabChosen(int tab);
    void showResult();
    void showNotes(const Table& table);
    void keepLatestPicture();
    void showCurrency();
    void showWaiting(double fraction);
    void showChart();

    Document& document_;
    LiveMap& liveMap_;
    LiveBaseline baseline_{liveMap_};
    std::shared_ptr<const Picture> shown_; ///< The latest of the source that is shown.
    QTabWidget* tabs_;
    std::vector<Page> pages_; ///< The first tabs, one for each source of maps.
    TablePage* comparison_;
    ChartView* chart_;
    QPlainTextEdit* notes_;
    QLabel* waiting_;
};

} // namespace fulmen
