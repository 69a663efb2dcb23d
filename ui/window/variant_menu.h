#pragma once

#include "ui/editor/viewport.h"
#include "ui/studies/comparison_window.h"

#include <QMenu>

namespace fulmen {

/// Makes, chooses, renames, deletes and compares the project's variants.
class VariantMenu : public QMenu {
public:
    VariantMenu(Document& document, DocumentSessions& sessions, const ProjectFiles& files, const Viewport& viewport,
                QWidget* window);

    /// The list that chooses the design, with the commonest commands. It is hidden until a project is open.
    QWidget* makeChooser();

private:
    using Naming = std::function<Project(const Project& project, const std::string& name)>;

    void askName(const QString& title, const QString& button, const QString& introduction, const std::string& offered,
                 const Naming& change);
    void addVariant();
    void renameVariant();
    void makeMain();
    void deleteVariant();
    void showNext();
    void compare();
    void refresh();

    Document& document_;
    DocumentSessions& sessions_;
    const ProjectFiles& files_;
    const Viewport& viewport_;
    QAction* add_;
    QAction* compare_;
    QList<QAction*> needVariants_;
    QList<QAction*> needVariantShown_;
    std::unique_ptr<ComparisonWindow> comparison_;
};

} // namespace fulmen
