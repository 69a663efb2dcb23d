#include "ui/window/publisher.h"

#include "core/analysis/analysis.h"
#include "core/scene/report_settings.h"
#include "core/scene/view_poses.h"
#include "core/zones/protection.h"
#include "ui/panels/dialogs.h"
#include "ui/report/figures.h"
#include "ui/report/report_file.h"
#include "ui/text/number_text.h"
#include "ui/widgets/actions.h"
#include "ui/widgets/background_task.h"

namespace fulmen {
namespace {

ValuesForm::Setup reportFormOf(const Project& project) {
    return {.choices = {{"compare", mapped(analyses(), [](const Analysis& each) { return std::string(each.name); })}},
            .folder = project.folder,
            .includes = [hasVariants = project.design.all != nullptr](const Parameter& parameter) {
                return hasVariants || parameter.key != "compare";
            }};
}

} // namespace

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
    auto* form = new ValuesForm(document_.project().values<ReportSettings>(), reportFormOf(document_.project()));
    const FormDialogText text{"Report", "Save…",
                              "It holds the verdict, the inputs, the zone's drawings, the maps, the studies, the "
                              "field, the tables, the charts and "
                              "the named views. These details are kept in the project."};
    runFormDialog(viewport_.window(), text, form, [&](QWidget& dialog) {
        document_.edit("Change the report's details",
                       [&](Project& project) { project.values<ReportSettings>() = form->values(); });
        const std::string file =
            files_.chooseTarget("Save the report", {{"PDF files", "pdf"}, {"HTML files", "html"}}).toStdString();
        Session session = liveMap_.sessions().forPublishing();
        const std::string name = document_.title().toStdString();
        return !file.empty() && runInBackground(&dialog, "Making the report…", [&](const Progress& progress) {
            saveReport(session, name, file, progress);
        });
    });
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
            if (formOf(wanted) != FigureForm::Map)
                return openDialog(view);
            files_.attempt("The view was not restored.", [&] { showView(wanted); });
        });
    menu.addSeparator();
    addAction(menu, {"&Keep or change a view…"}, [this] { makeFigure(); });
}

} // namespace fulmen
