#pragma once

#include "ui/editor/viewport.h"
#include "ui/files/project_files.h"

namespace fulmen {

class UnderlayMenu;

/// Brings other programs' files into the document, and saves its geometry and results for them.
class Transfers {
public:
    Transfers(Document& document, LiveMap& liveMap, ProjectFiles& files, Viewport& viewport);

    /// Plans to trace go there. Call it before any import.
    void setUnderlayMenu(UnderlayMenu& menu) { underlays_ = &menu; }

    void chooseAndImport();

    /// Opens a project among them, and imports the rest. Each import has its dialog, and is one step of the history.
    void take(const QStringList& files);

    void exportResult() const;
    void exportGeometry() const;
    void exportForCad() const;

    /// Throws InputError while the result is missing, or may still change.
    void checkFinished() const;

private:
    Document& document_;
    LiveMap& liveMap_;
    ProjectFiles& files_;
    Viewport& viewport_;
    UnderlayMenu* underlays_ = nullptr;
};

} // namespace fulmen
