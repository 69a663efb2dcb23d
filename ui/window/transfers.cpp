#include "ui/window/transfers.h"

#include "core/import/links.h"
#include "core/io/files.h"
#include "core/io/scene_output.h"
#include "core/io/table_formats.h"
#include "core/schedule/cad_export.h"
#include "ui/panels/dialogs.h"
#include "ui/render/picture_export.h"
#include "ui/text/number_text.h"
#include "ui/widgets/background_task.h"
#include "ui/window/underlay_menu.h"

#include <QFileDialog>
#include <QSettings>

namespace fulmen {

Transfers::Transfers(Document& document, LiveMap& liveMap, ProjectFiles& files, Viewport& viewport)
    : document_(document), liveMap_(liveMap), files_(files), viewport_(viewport) {}

void Transfers::chooseAndImport() {
    const QString folder = QSettings().value("imports", fromCore(document_.project().folder.string())).toString();
    const QStringList files = QFileDialog::getOpenFileNames(viewport_.window(), "Import", folder, importFilters(),
                                                            nullptr, QFileDialog::HideNameFilterDetails);
    if (!files.isEmpty())
        QSettings().setValue("imports", QFileInfo(files[0]).absolutePath());
    take(files);
}

void Transfers::take(const QStringList& files) {
    std::vector<std::filesystem::path> others;
    for (const QString& file : files)
        if (file.endsWith(".fulmen", Qt::CaseInsensitive))
            files_.open(file);
        else
            others.emplace_back(file.toStdString());
    for (const std::filesystem::path& file : inImportOrder(others)) {
        document_.endGesture();
        if (const UnderlayForm form = underlayFormOf(file);
            form == UnderlayForm::Picture || form == UnderlayForm::Pages) {
            if (!underlays_->add(file))
                return;
            continue;
        }
        const bool isNew = document_.title().isEmpty();
        const std::optional<Imported> imported = runImportDialog(
            isNew ? std::make_shared<const Project>(ProjectFiles::blankProject()) : document_.snapshot(), file,
            liveMap_.sessions().files(), viewport_.window());
        if (!imported)
            return;
        if (isNew)
            files_.createNew();
        const bool isUnderlay = imported->project.underlays.size() > document_.project().underlays.size();
        document_.edit("Import", [&](Project& project, Selection& selection) {
            project = imported->project;
            selection = {imported->added.size() == 1 ? imported->added : Texts{}};
        });
        isUnderlay ? underlays_->beginTracing() : viewport_.fitWhenShown();
    }
}

void Transfers::checkFinished() const {
    if (liveMap_.state() != LiveMap::State::Finished || !liveMap_.hasCurrentFigures())
        throw InputError("The calculation has not finished. Export when the status bar says \"Up to date\".");
}

void Transfers::exportResult() const {
    const std::string file = files_.chooseTarget("Export the result", {{"ParaView files", "vtp"}}).toStdString();
    if (file.empty())
        return;
    files_.attempt("The result was not exported.", [&] {
        checkFinished();
        runInBackground(viewport_.window(), "Exporting…", [&, picture = liveMap_.picture()](const Progress& progress) {
            writeFileAtomically(file, pictureAsVtp(*picture, progress));
        });
    });
}

void Transfers::exportGeometry() const {
    const std::string file =
        files_.chooseTarget("Export the geometry", {{"Binary glTF", "glb"}, {"glTF", "gltf"}, {"STL", "stl"}})
            .toStdString();
    if (file.empty())
        return;
    Session session = liveMap_.sessions().current();
    files_.attempt("The geometry was not exported.", [&] {
        runInBackground(viewport_.window(), "Exporting…", [&](const Progress& progress) {
            checkNotLinked(session.project(), file);
            fulmen::exportGeometry(*session.scene(progress), file, progress);
        });
    });
}

void Transfers::exportForCad() const {
    const std::string file =
        files_.chooseTarget("Export for CAD", {{"3-D DXF", "dxf"}, {"STEP", "step"}}).toStdString();
    if (file.empty())
        return;
    Session session = liveMap_.sessions().current();
    files_.attempt("The terminations and the zone were not exported.", [&] {
        Table saved;
        if (!runInBackground(viewport_.window(), "Exporting…",
                             [&](const Progress& progress) { saved = fulmen::exportForCad(session, file, progress); }))
            return;
        if (!saved.headlines.empty())
            saved.warnings.push_back("In flat triangles, the zone is too large by at most " +
                                     displayHeadline(saved, 0) + '.');
        showWarnings(viewport_.window(), "Saved " + file + '.', saved.warnings);
    });
}

} // namespace fulmen
