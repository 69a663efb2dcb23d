#pragma once

#include "ui/window/publisher.h"
#include "ui/window/transfers.h"
#include "ui/window/unit_choice.h"

#include <QMainWindow>

class QStackedWidget;

namespace fulmen {

class EditMenu;
class PanelLayout;
class Presenting;
class ResultsPanel;
class SceneTree;
class ToolBox;
class UnderlayMenu;

/// Puts the document, its sessions, the viewport and the panels together, and remembers their layout.
class MainWindow : public QMainWindow {
public:
    MainWindow();
    ~MainWindow() override;

    Document& document() { return document_; }
    LiveMap& liveMap() { return liveMap_; }
    ProjectFiles& files() { return files_; }
    Transfers& transfers() { return transfers_; }
    const Publisher& publisher() const { return publisher_; }
    Viewport& viewport() { return *viewport_; }

private:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

    void addDocks();
    void addFileMenu();
    void addEditing();
    QWidget* makeEditorPage();
    void addViewMenu(QToolBar& viewBar, QToolBar& endBar);
    void addCalculationMenu();
    void offerCoarser(const QString& reason, const QList<QAction*>& accuracies);
    void addStatusBar();
    void showEditor();
    void showRefusal(const QString& reason);
    void exportTable();

    Document document_;
    UnitChoice units_{document_};
    DocumentSessions sessions_{document_};
    LiveMap liveMap_{sessions_};
    ProjectFiles files_{document_, this};
    Viewport* viewport_;
    Transfers transfers_{document_, liveMap_, files_, *viewport_};
    Publisher publisher_{document_, liveMap_, files_, *viewport_};
    SceneTree* tree_;
    ResultsPanel* results_;
    QStackedWidget* pages_;
    QToolBar* toolBar_;
    EditMenu* editMenu_ = nullptr;
    UnderlayMenu* underlayMenu_ = nullptr;
    QAction* import_ = nullptr;
    std::unique_ptr<ToolBox> tools_;
    std::unique_ptr<PanelLayout> panels_;
    Presenting* presenting_ = nullptr;
    std::vector<QAction*> editorActions_; ///< Those that have no use on the welcome page.
    bool isEditing_ = false;
};

} // namespace fulmen
