#include "ui/window/publisher.h"

#include "core/scene/presentation.h"
#include "ui/panels/figure_dialog.h"
#include "ui/panels/form_dialog.h"
#include "ui/report/exhibit.h"
#include "ui/report/figures.h"
#include "ui/report/report.h"
#include "ui/text/number_text.h"
#include "ui/widgets/background_task.h"
#include "ui/widgets/typing.h"

#include <QMenu>

namespace fulmen {

Publisher::Publisher(Document& document, SolveController& solver, const ProjectFiles& files, Viewport& viewport)
    : document_(document), solver_(solver), files_(files), viewport_(viewport) {}

Values Publisher::currentView() const {
    Values view = viewOf(viewport_.mapKind(), viewport_.camera());
    if (const Verdict* touched = viewport_.touched())
        view.set("object", viewport_.picture()->scene().bodies[touched->body].object.name());
    return view;
}

void Publisher::openDialog(const Values& start) const {
    commitTyping(*viewport_.window());
    document_.endGesture();
    runFigureDialog(document_, studioOf(document_, solver_), files_, start, currentView(), viewport_.window());
}

void Publisher::makeFigure() const {
    openDialog(currentView());
}

void Publisher::makeDrawing(const std::string& view) const {
    openDialog(Values(viewSchema()).set("show", "zone").set("view", view));
}

void Publisher::makeChart() const {
    const std::vector<const Object*> objects = document_.selectedObjects();
    Values view = Values(viewSchema()).set("show", "exceedance").set("size", Numbers{2400, 1200});
    if (isOfField(solver_.analysis()))
        view.set("show", solver_.analysis() == Analysis::Field ? "line" : "attraction");
    else if (objects.size() == 1 && !objects[0]->isGround())
        view.set("object", objects[0]->name());
    openDialog(view);
}

void Publisher::copyFigure() const {
    commitTyping(*viewport_.window());
    files_.attempt("The figure was not copied.", [this] {
        Studio studio = studioOf(document_, solver_);
        fulmen::copyFigure(studio, currentView(), viewport_.window());
    });
}

void Publisher::makeReport() const {
    document_.endGesture();
    auto* form = new ValuesForm(document_.project().report, {.folder = document_.project().folder});
    const FormDialogText text{"Report", "Save…",
                              "It holds the verdict, the inputs, the zone's drawings, the maps, the studies, the "
                              "field, the tables, the charts and "
                              "the named views. These details are kept in the project."};
    runFormDialog(viewport_.window(), text, form, [&](QWidget& dialog) {
        document_.edit("Change the report's details",
                       [&](Project& project, Selection& /*selection*/) { project.report = form->values(); });
        const std::string file =
            files_.chooseTarget("Save the report", {{"PDF files", "pdf"}, {"HTML files", "html"}}).toStdString();
        Studio studio = studioOf(document_, solver_);
        return !file.empty() && runInBackground(&dialog, "Making the report…",
                                                [&](const Progress& progress) { saveReport(studio, file, progress); });
    });
}

void Publisher::listViews(QMenu& menu) const {
    menu.clear();
    for (const Values& view : document_.project().views)
        menu.addAction(fromCore(view.text("name")).replace('&', "&&"), &menu, [this, view] {
            if (isDrawing(view) || isChart(view) || isOfStudy(view))
                return openDialog(view);
            Camera camera = viewport_.camera();
            const bool isAimed = aimCamera(camera, view);
            viewport_.setMapKind(mapKindOf(view));
            viewport_.setPose(camera.pose());
            if (!isAimed)
                viewport_.fitAll();
        });
    menu.addSeparator();
    menu.addAction("&Keep or change a view…", &menu, [this] { makeFigure(); });
}

} // namespace fulmen
