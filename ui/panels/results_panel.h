#pragma once

#include "core/base/table.h"
#include "ui/editor/solve_controller.h"

#include <QWidget>

class QAction;
class QFormLayout;
class QLabel;
class QPlainTextEdit;
class QTabWidget;
class QTreeWidget;

namespace fulmen {

class CurrentChart;

/// The headline figures, the table, the currents and the assumptions. They are greyed while they are out of date.
class ResultsPanel : public QWidget {
public:
    ResultsPanel(Document& document, const SolveController& solver, QWidget* parent = nullptr);

    /// While it is checked, changes are shown against the result that was current when it was.
    QAction* baselineAction() const { return baselineAction_; }

    /// Nothing unless the result is current.
    std::optional<Table> currentTable() const;

private:
    void showResult();
    void showFigures(const Table& table);
    void showRows(const Table& table);
    void showCurrency();
    void showChart();

    Document& document_;
    const SolveController& solver_;
    std::shared_ptr<const StrikeResult> baseline_;
    QAction* baselineAction_;
    QWidget* figures_;
    QFormLayout* figureLayout_;
    QTabWidget* tabs_;
    QTreeWidget* rows_;
    CurrentChart* chart_;
    QPlainTextEdit* notes_;
    QLabel* warning_;
};

} // namespace fulmen
