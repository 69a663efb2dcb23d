#include "ui/window/subject_actions.h"

#include "core/base/declarations.h"
#include "core/base/text.h"
#include "core/scene/subject.h"
#include "ui/panels/dialogs.h"
#include "ui/text/number_text.h"
#include "ui/widgets/actions.h"

#include <QMessageBox>
#include <QPushButton>

namespace fulmen {
namespace {

const Schema& subjectSchema() {
    static const Schema schema{
        {.key = "name", .label = "Name", .kind = Kind::Text, .help = "Of the new object."},
        flag("editable", "Turn into a building", false, "It then has corners to drag, a height, a roof and a parapet."),
    };
    return schema;
}

void askForSubject(Document& document, const Scene& scene, QWidget* window, bool isEditable) {
    const std::string model = document.selection().objects.front();
    const std::string part = document.selection().part;
    const Shape shape = modelPartShape(scene, model, part);
    auto* form = new ValuesForm(Values(subjectSchema()).set("name", part).set("editable", isEditable), {});
    const std::string introduction = "This part becomes an object of its own, with its exact shape. The rest of " +
                                     inQuotes(model) +
                                     " stays as neighbours, which shield it and are struck, but get no verdict.\n\n"
                                     "To edit its shape, turn it into a building, now or later. " +
                                     describeTurningIntoBuilding(shape);
    runFormDialog(window, {"Make the subject", "Make the subject", fromCore(introduction)}, form, [&](QWidget&) {
        document.edit("Make the subject", [&](Project& project, Selection& selection) {
            selection = {{splitOffSubject(project, scene, model, part, form->values().text("name"))}};
            if (form->values().flag("editable"))
                turnIntoBuilding(project, selection.objects.front(), shape);
        });
        return true;
    });
}

void makeSelectionTheSubject(Document& document, const Scene& scene, QWidget* window) {
    if (isPartOfModelSelected(document))
        return askForSubject(document, scene, window, false);
    Texts neighbours;
    document.edit("Make the subject", [&](Project& project, const Selection& selection) {
        neighbours = makeSubjects(project, scene, selection.objects);
    });
    if (neighbours.empty())
        throw InputError("there is no other building to be its neighbour. To choose one building of a model, click "
                         "that with the right button.");
    emit document.remarked(fromCore("These are now neighbours, and get no verdict: " + someOf(neighbours, 3) + '.'));
}

void askToTurnIntoBuilding(Document& document, const Scene& scene, QWidget* window) {
    if (isPartOfModelSelected(document))
        return askForSubject(document, scene, window, true);
    const Selection chosen = document.selection();
    const Shape shape = modelPartShape(scene, chosen.objects.front(), chosen.part);
    QMessageBox box(QMessageBox::Question, "Turn into a building", fromCore(describeTurningIntoBuilding(shape)),
                    QMessageBox::Ok | QMessageBox::Cancel, window);
    box.button(QMessageBox::Ok)->setText("Turn into a building");
    if (box.exec() != QMessageBox::Ok)
        return;
    document.edit("Turn into a building", [&](Project& project, Selection& selection) {
        turnIntoBuilding(project, chosen.objects.front(), shape);
        selection = {chosen.objects};
    });
}

} // namespace

bool isPartOfModelSelected(const Document& document) {
    const std::vector<const Object*> objects = document.selectedObjects();
    return objects.size() == 1 && objects[0]->type->key == "model" && !document.selection().part.empty() &&
           objects[0]->values.texts("only_parts").size() != 1;
}

std::shared_ptr<const Picture> currentPictureOf(const LiveMap& liveMap) {
    if (!liveMap.isPictureCurrent())
        throw InputError("the view is not up to date. Try again when it is.");
    return liveMap.picture();
}

void addSubjectActions(QMenu& menu, Document& document, const LiveMap& liveMap,
                       const std::function<void(const QString&)>& refuse) {
    const auto add = [&](const ActionText& text, void (*run)(Document&, const Scene&, QWidget*)) {
        return addAction(menu, text, [&document, &liveMap, refuse, run, window = menu.parentWidget()] {
            try {
                // The pointer keeps the scene, should the view move on while a dialog is open.
                if (!document.isInGesture())
                    run(document, currentPictureOf(liveMap)->scene(), window);
            } catch (const InputError& fault) {
                refuse(sentence(fault));
            }
        });
    };
    QAction* subject =
        add({"&Make the subject", {}, "Shift+S", "Judge this building, and keep the rest as neighbours."},
            makeSelectionTheSubject);
    QAction* building = add({"Turn into a &building…", {}, {}, "Replace a model by its footprint and its height."},
                            askToTurnIntoBuilding);
    const auto refresh = [&document, subject, building] {
        const std::vector<const Object*> objects = document.selectedObjects();
        const auto isStructure = [](const Object* object) {
            return !object->isGround() && object->values.text("role") == "structure";
        };
        subject->setEnabled(isPartOfModelSelected(document) || std::ranges::any_of(objects, isStructure));
        building->setEnabled(objects.size() == 1 && objects[0]->type->key == "model");
    };
    QObject::connect(&document, &Document::selectionChanged, &menu, refresh);
    QObject::connect(&document, &Document::projectChanged, &menu, refresh);
    refresh();
}

} // namespace fulmen
