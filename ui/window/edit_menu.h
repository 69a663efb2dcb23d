#pragma once

#include "ui/editor/live_map.h"

#include <QMenu>

namespace fulmen {

/// Undo, the clipboard, and what can be done to the selection. It serves as the context menu too.
class EditMenu : public QMenu {
    Q_OBJECT

public:
    EditMenu(Document& document, const LiveMap& liveMap, QWidget* window);

    QAction* undoAction() const { return undo_; }
    QAction* redoAction() const { return redo_; }

signals:
    void renameRequested();
    void refused(const QString& reason);

private:
    void addClipboardActions();
    void addMarkActions();
    void refresh();
    void edit(const QString& description, const Document::Change& change);
    void copy() const;
    void paste();
    void duplicate();
    void drop();
    void stand();
    void remove();
    void removePart();
    void setOnSelection(const QString& description, const std::string& key, const Value& value);
    void markAirTermination(bool on);
    bool isModelPartSelected() const;
    Vec3 clearSpacing(const std::vector<Object>& objects) const;
    Vec3 offsetForCopies(const std::vector<Object>& objects) const;

    Document& document_;
    const LiveMap& liveMap_;
    QAction* undo_ = nullptr;
    QAction* redo_ = nullptr;
    QAction* delete_ = nullptr;
    QAction* rename_ = nullptr;
    QAction* hidden_ = nullptr;
    QAction* excluded_ = nullptr;
    QAction* airTermination_ = nullptr;
    std::vector<QAction*> needSelection_;
};

} // namespace fulmen
