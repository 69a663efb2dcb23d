#pragma once

#include "ui/editor/sketch_tool.h"
#include "ui/widgets/actions.h"

#include <QActionGroup>

class QToolBar;

namespace fulmen {

/// The viewport's tools, in a menu and on a toolbar. One is in use at a time.
class ToolBox : public QObject {
public:
    ToolBox(Document& document, Viewport& viewport, FileSource& files, QMenu& menu, QToolBar& bar, QAction* import);
    ~ToolBox() override;

    const QList<QAction*>& fieldTools() const { return fieldTools_; }

    using Maker = std::function<std::unique_ptr<Tool>(const Workspace&)>;

    /// Takes up a tool that has no button.
    void use(const Maker& make);

private:
    void takeUp(const Maker& make);
    QAction* add(const ActionText& text, const Maker& make);
    void addRoofTools();
    void addFittingTools();
    void addPowerTools();
    void addGroup(const std::vector<QAction*>& actions);

    Workspace workspace_;
    QMenu& menu_;
    QToolBar& bar_;
    QActionGroup group_{this};
    QAction* select_ = nullptr;
    QList<QAction*> fieldTools_;
    std::unique_ptr<Tool> tool_;
};

} // namespace fulmen
