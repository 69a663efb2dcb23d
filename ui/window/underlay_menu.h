#pragma once

#include "ui/editor/underlay_tools.h"
#include "ui/files/project_files.h"

#include <QMenu>

namespace fulmen {

class ToolBox;

/// Brings in plans to trace, and changes them. Its commands are for the one that is chosen in it.
class UnderlayMenu : public QMenu {
public:
    UnderlayMenu(Document& document, Viewport& viewport, ProjectFiles& files, ToolBox& tools, QWidget* parent);

    void chooseAndAdd();

    /// Asks for the page if there are several. Returns false if the user cancels, or the file is refused.
    bool add(const std::filesystem::path& file);

    /// Shows the latest underlay in plan, and has the user scale it unless its scale is known.
    void beginTracing();

    /// It shows only while an underlay cannot be read or is not scaled, and offers the remedy.
    QWidget* makeBar();

private:
    void addCommands();
    void addFader();
    void refresh();
    void use(UnderlayToolMaker make);
    void change(const QString& description, const std::function<void(Values&)>& edit);
    void editInDialog();
    void relink();
    QString chooseFile(const QString& title) const;
    const std::vector<Values>& underlays() const { return document_.project().underlays; }

    Document& document_;
    Viewport& viewport_;
    ProjectFiles& files_;
    ToolBox& tools_;
    std::size_t chosen_ = 0;
    bool awaitsFit_ = false;
    QActionGroup* list_;
    QAction* listEnd_ = nullptr;
    QAction* hidden_ = nullptr;
};

} // namespace fulmen
