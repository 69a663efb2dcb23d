#include "ui/files/project_files.h"

#include "core/io/project_file.h"
#include "core/scene/edits.h"
#include "core/scene/unit_settings.h"
#include "ui/text/unit_text.h"
#include "ui/widgets/actions.h"

#include <QFileDialog>
#include <QLocale>
#include <QMessageBox>
#include <QPushButton>
#include <QSettings>

namespace fulmen {
namespace {

constexpr int mostRecentFiles = 8;

void remember(const QString& file) {
    QStringList files = ProjectFiles::recentFiles();
    files.removeAll(file);
    files.prepend(file);
    QSettings().setValue("recent", files.mid(0, mostRecentFiles));
}

QString lastFolder() {
    const QStringList files = ProjectFiles::recentFiles();
    return files.isEmpty() ? QDir::homePath() : QFileInfo(files[0]).absolutePath();
}

/// Names and messages stay text, whatever they hold.
class PlainMessage : public QMessageBox {
public:
    PlainMessage(Icon icon, const QString& text, StandardButtons buttons, QWidget* parent)
        : QMessageBox(icon, "Fulmen", text, buttons, parent) {
        setTextFormat(Qt::PlainText);
    }
};

} // namespace

ProjectFiles::ProjectFiles(Document& document, QWidget* window)
    : document_(document), window_(window), autosave_(document) {}

QStringList ProjectFiles::recentFiles() {
    return QSettings().value("recent").toStringList();
}

bool ProjectFiles::attempt(const QString& failure, const std::function<void()>& work) const {
    try {
        work();
        return true;
    } catch (const InputError& fault) {
        PlainMessage(QMessageBox::Warning, failure + "\n\n" + shownText(QString::fromUtf8(fault.what())),
                     QMessageBox::Ok, window_)
            .exec();
        return false;
    }
}

/// Closing the window and dropping a file on it are no actions, and so have not taken what is being typed.
void ProjectFiles::settleEdits() const {
    commitTyping();
    document_.endGesture();
}

bool ProjectFiles::mayReplace() {
    settleEdits();
    if (!document_.isModified())
        return true;
    PlainMessage question(QMessageBox::Question, "Save the changes to “" + document_.title() + "”?",
                          QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, window_);
    question.setDefaultButton(QMessageBox::Save);
    const int answer = question.exec();
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save());
}

Project ProjectFiles::blankProject() {
    Project project = newProject();
    if (QSettings().value("feet").toBool())
        project.values<UnitSettings>().set("system", "us");
    return project;
}

void ProjectFiles::createNew() {
    if (mayReplace())
        document_.reset(blankProject(), {}, "Untitled");
}

void ProjectFiles::chooseAndOpen() {
    const QString file = QFileDialog::getOpenFileName(window_, "Open a project", lastFolder(),
                                                      "Fulmen projects (*.fulmen);;All files (*)");
    if (!file.isEmpty())
        open(file);
}

void ProjectFiles::open(const QString& file) {
    const QFileInfo info(file);
    attempt("The project could not be opened.", [&] {
        // Read before asking, so that a bad file costs no question; and again after, since the answer may save over it.
        Project project = readProject(file.toStdString());
        settleEdits();
        const bool maySave = document_.isModified();
        if (!mayReplace())
            return;
        if (maySave)
            project = readProject(file.toStdString());
        remember(info.absoluteFilePath());
        document_.reset(std::move(project), info.absoluteFilePath(), info.completeBaseName());
    });
}

void ProjectFiles::openExample(const Example& example) {
    if (!mayReplace())
        return;
    document_.reset(example.project(), {}, example.title);
    emit exampleOpened(example);
}

bool ProjectFiles::save() {
    return document_.file().isEmpty() ? chooseAndSave() : saveAs(document_.file());
}

QString ProjectFiles::chooseTarget(const QString& caption, const std::vector<FileKind>& kinds) const {
    const QString folder = document_.file().isEmpty() ? lastFolder() : QFileInfo(document_.file()).absolutePath();
    QStringList filters;
    for (const FileKind& kind : kinds)
        filters.append(kind.name + " (*." + kind.suffix + ")");
    QFileDialog dialog(window_, caption, folder, filters.join(";;"));
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(kinds[0].suffix);
    connect(&dialog, &QFileDialog::filterSelected, &dialog, [&](const QString& filter) {
        dialog.setDefaultSuffix(kinds[static_cast<std::size_t>(filters.indexOf(filter))].suffix);
    });
    dialog.selectFile(document_.title() + '.' + kinds[0].suffix);
    return dialog.exec() == QDialog::Accepted ? dialog.selectedFiles().value(0) : QString();
}

bool ProjectFiles::chooseAndSave() {
    const QString file = chooseTarget("Save the project", {{"Fulmen projects", "fulmen"}});
    return !file.isEmpty() && saveAs(file);
}

bool ProjectFiles::saveAs(const QString& file) {
    settleEdits();
    const QFileInfo info(file);
    return attempt("The project was not saved.", [&] {
        writeProject(document_.project(), file.toStdString());
        remember(info.absoluteFilePath());
        document_.markSaved(info.absoluteFilePath(), info.completeBaseName());
    });
}

bool ProjectFiles::close() {
    if (!mayReplace())
        return false;
    autosave_.discard();
    return true;
}

void ProjectFiles::offerRecovery() {
    for (const Recovery& recovery : Autosave::recoveries()) {
        const QString time = QLocale().toString(recovery.time, QLocale::ShortFormat);
        PlainMessage question(QMessageBox::Question,
                              "Fulmen ended with unsaved changes to “" + recovery.title + "” (" + time +
                                  "). Recover them?",
                              QMessageBox::Open | QMessageBox::Discard | QMessageBox::Cancel, window_);
        question.button(QMessageBox::Open)->setText("Recover");
        question.button(QMessageBox::Discard)->setText("Discard");
        question.button(QMessageBox::Cancel)->setText("Ask next time");
        question.setDefaultButton(QMessageBox::Open);
        const int answer = question.exec();
        if (answer == QMessageBox::Discard)
            recovery.remove();
        const auto recover = [&] {
            document_.reset(readProject(recovery.copy.toStdString()), recovery.file, recovery.title);
            document_.history().resetClean();
        };
        if (answer == QMessageBox::Open && mayReplace() && attempt("The changes could not be recovered.", recover)) {
            if (autosave_.flush())
                recovery.remove();
            return;
        }
    }
}

} // namespace fulmen
