#pragma once

#include "ui/files/autosave.h"
#include "ui/files/examples.h"

class QWidget;

namespace fulmen {

struct FileKind {
    QString name;
    QString suffix;
};

/// New, open, save and recover. Nothing replaces unsaved work without asking, and a failure leaves both the document
/// and the old file whole.
class ProjectFiles : public QObject {
    Q_OBJECT

public:
    ProjectFiles(Document& document, QWidget* window);

    static QStringList recentFiles();

    /// In the units that the user chose last.
    static Project blankProject();

    void createNew();
    void chooseAndOpen();
    void open(const QString& file);
    void openExample(const Example& example);

    /// Each returns whether the project was saved.
    bool save();
    bool chooseAndSave();
    bool saveAs(const QString& file);

    /// Asks about unsaved work. Returns false if the user wants to keep it open.
    bool close();

    /// Offers what a crash has left behind, until the user takes one.
    void offerRecovery();

    /// Asks where to save; empty if the user cancels. Adds the suffix before checking for an existing file.
    QString chooseTarget(const QString& caption, const std::vector<FileKind>& kinds) const;

    /// Shows the fault in a message box if the work throws InputError.
    bool attempt(const QString& failure, const std::function<void()>& work) const;

    Autosave& autosave() { return autosave_; }

signals:
    void exampleOpened(const Example& example);

private:
    bool mayReplace();
    void settleEdits() const;

    Document& document_;
    QWidget* window_;
    Autosave autosave_;
};

} // namespace fulmen
