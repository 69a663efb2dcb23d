#pragma once

#include "ui/editor/viewport.h"
#include "ui/files/project_files.h"

class QMenu;

namespace fulmen {

/// Makes figures and reports of the document, and recalls its named views.
class Publisher {
public:
    Publisher(Document& document, LiveMap& liveMap, const ProjectFiles& files, Viewport& viewport);

    /// Starts from the window's view.
    void makeFigure() const { openDialog(currentView()); }

    /// Starts from one of viewSchema's views of the zone.
    void makeDrawing(const std::string& view) const { openDialog(viewShowing("zone").set("view", view)); }

    /// Starts from the project's first sheet, or from the first that suits its scene.
    void makeSheet() const;
    void saveAllSheets() const;

    /// The results panel's: that of the field's analysis, or of the selected object's currents, or of the site's.
    void makeChart() const;
    void copyFigure() const;
    void makeReport() const;

    /// Fills the menu with the named views.
    void listViews(QMenu& menu) const;

private:
    void showView(const View& view) const;
    Values currentView() const;
    void openDialog(const Values& start) const;

    Document& document_;
    LiveMap& liveMap_;
    const ProjectFiles& files_;
    Viewport& viewport_;
};

} // namespace fulmen
