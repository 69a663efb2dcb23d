#include "ui/window/publisher.h"

#include "core/analysis/analysis.h"
#include "core/analysis/sheet_set.h"
#include "core/base/text.h"
#include "core/scene/view_poses.h"
#include "core/zones/protection.h"
#include "ui/panels/dialogs.h"
#include "ui/report/figures.h"
#include "ui/report/sheet_files.h"
#include "ui/text/number_text.h"
#include "ui/widgets/actions.h"

namespace fulmen {
Publisher::Publisher(Document& document, LiveMap& liveMap, const ProjectFiles& files, Viewport& viewport)
    : document_(document), liveMap_(liveMap), files_(files), viewport_(viewport) {}

Values Publisher::currentView() const {
    Values view = withPosesOf(document_.project(), viewOf(viewport_.map(), viewport_.camera()));
    if (const Verdict* touched = viewport_.touched())
        view.set("object", viewport_.picture()->scene().bodies[touched->body].name());
    return view;
}

void Publisher::openDialog(const Values& start) const {
    document_.endGesture();
    runFigureDialog(document_, liveMap_.sessions().forPublishing(), files_, start, currentView(), viewport_.window());
}

void Publisher::makeSheet() const {
    openDialog(sheetSetOf(document_.project()).front());
}

void Publisher::saveAllSheets() const {
    document_.endGesture();
    const std::string file =
        files_
            .chooseTarget("Save all sheets",
                          {{"One PDF file", "pdf"}, {"An SVG file for each", "svg"}, {"A DXF file for each", "dxf"}})
            .toStdString();
    if (file.empty())
        return;
    Session session = liveMap_.sessions().forPublishing();
    const std::string name = document_.title().toStdString();
    const std::vector<Values> sheets = sheetSetOf(document_.project());
    files_.attempt("The sheets were not saved.", [&] {
        Texts saved;
        if (runInBackground(viewport_.window(), "Drawing the sheets…", [&](const Progress& progress) {
                saved = saveSheets(session, name, sheets, file, progress);
            }))
            showWarnings(viewport_.window(), "Saved " + joined(saved, ", ") + '.', session.warnings());
    });
}

void Publisher::makeChart() const {
    const std::vector<const Object*> objects = document_.selectedObjects();
    Values view = viewShowing(liveMap_.source().chartShows).set("size", Numbers{2400, 1200});
    if (liveMap_.source().isOfObjects() && objects.size() == 1 && !objects[0]->isGround())
        view.set("object", objects[0]->name());
    openDialog(view);
}

void Publisher::copyFigure() const {
    files_.attempt("The figure was not copied.", [this] {
        Session session = liveMap_.sessions().forPublishing();
        fulmen::copyFigure(session, currentView(), viewport_.window());
    });
}

void Publisher::makeReport() const {
    document_.endGesture();
    runReportDialog(document_, liveMap_.sessions().forPublishing(), files_, viewport_.window());
}

void Publisher::showView(const View& view) const {
    document_.edit("Take the view's pose", [&](Project& project) { takePoses(project, view); });
    Camera camera = viewport_.camera();
    const bool isAimed = aimCamera(camera, view);
    viewport_.setMap(*findMap(view.show));
    viewport_.setPose(camera.pose());
    if (isAimed)
        return;
    if (view.fitsRotor)
        return viewport_.fitRotors({view.object});
    viewport_.fitAll();
    if (!liveMap_.isPictureCurrent())
        viewport_.fitWhenShown();
}

void Publisher::listViews(QMenu& menu) const {
    menu.clear();
    for (const Values& view : document_.project().views)
        menu.addAction(fromCore(view.text("name")).replace('&', "&&"), &menu, [this, view] {
            const View wanted = viewFrom(view);
            if (wanted.isSheet() || formOf(wanted) != FigureForm::Map)
                return openDialog(view);
            files_.attempt("The view was not restored.", [&] { showView(wanted); });
        });
    menu.addSeparator();
    addAction(menu, {"&Keep or change a view…"}, [this] { makeFigure(); });
}

} // namespace fulmen
