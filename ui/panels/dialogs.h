#pragma once

#include "core/import/import.h"
#include "core/session/session.h"
#include "ui/files/project_files.h"
#include "ui/panels/values_form.h"

class QWidget;

namespace fulmen {

struct FormDialogText {
    QString title;
    QString action; ///< On the button that carries it out.
    QString introduction{};
};

/// Shows the form, which it takes over, until the user cancels or `carryOut` returns true. An InputError from that
/// shows in the form. Returns whether it was carried out.
bool runFormDialog(QWidget* parent, const FormDialogText& text, ValuesForm* form,
                   const std::function<bool(QWidget& dialog)>& carryOut);

/// Says what was done, with its warnings; or nothing, if there are none.
void showWarnings(QWidget* parent, const std::string& done, const Texts& warnings);

/// Asks for a row or grid of copies of the selection, and shows them as the values change. OK makes one step of it.
void runArrayDialog(Document& document, const Vec3& spacing, const Ground& ground, QWidget* parent);

/// Previews a figure, and saves it, copies it or keeps it as a named view. `current` is the window's own view.
void runFigureDialog(Document& document, Session session, const ProjectFiles& files, const Values& start,
                     const Values& current, QWidget* parent);

/// Returns false if the user cancels.
bool copyFigure(Session& session, const Values& view, QWidget* parent, const std::string& projectName = {});

/// Previews the report, and saves it. The project keeps its details and its contents.
void runReportDialog(Document& document, const Session& session, const ProjectFiles& files, QWidget* parent);

struct Imported {
    Project project;
    Texts added;
};

/// Reads the file in a worker, shows what it would become, and lets the user correct that. Nothing if they cancel.
std::optional<Imported> runImportDialog(std::shared_ptr<const Project> project, const std::filesystem::path& file,
                                        FileSource& files, QWidget* parent);

} // namespace fulmen
