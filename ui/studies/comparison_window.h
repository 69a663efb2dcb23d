#pragma once

#include "ui/files/project_files.h"
#include "ui/studies/linked_views.h"

class QBoxLayout;
class QPushButton;

namespace fulmen {

class TableTree;

/// Designs side by side: their maps, what differs between them, and an analysis' figures. It follows the document.
class ComparisonWindow : public QWidget {
public:
    ComparisonWindow(Document& document, DocumentSessions& sessions, const ProjectFiles& files, QWidget* parent);
    ~ComparisonWindow() override;

    /// Starts on the main design and the one that the document shows, with this map.
    void open(const Map& map);

    const LiveComparison& worker() const { return worker_; }
    const LinkedViews& views() const { return *views_; }

private:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

    QWidget* makeBar();
    QWidget* makeTables();
    QLayout* makeFoot();
    QPushButton* addButton(QBoxLayout& row, const QString& text, const std::function<void()>& act);
    void chooseMap(const Map& map);
    void compareThese(const Texts& wanted, std::size_t count);
    void followDesigns();
    void showTables();
    void showState();
    void saveFigure();
    void exportTable();

    Document& document_;
    const ProjectFiles& files_;
    LiveComparison worker_;
    Texts offered_;
    LinkedViews* views_;
    QComboBox* maps_;
    QComboBox* analyses_;
    TableTree* changes_;
    TableTree* figures_;
    QLabel* changesNote_;
    QLabel* figuresNote_;
    QLabel* warning_;
    QPushButton* more_ = nullptr;
    QPushButton* fewer_ = nullptr;
    QPushButton* export_ = nullptr;
};

} // namespace fulmen
