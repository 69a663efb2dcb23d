#include "ui/window/edit_menu.h"

#include "core/base/numerics.h"
#include "core/base/units.h"
#include "core/io/project_file.h"
#include "core/scene/edits.h"
#include "core/scene/grounding.h"
#include "core/scene/host_choice.h"
#include "core/scene/subject.h"
#include "ui/panels/dialogs.h"
#include "ui/text/number_text.h"
#include "ui/widgets/actions.h"
#include "ui/window/method_menu.h"
#include "ui/window/subject_actions.h"

#include <QClipboard>
#include <QGuiApplication>

namespace fulmen {
namespace {

constexpr const char* partsKey = "air_termination_parts";

/// The selection as a project of its own, with all that stands on it. A mesh needs its host, and the rest leave theirs.
Project excerpt(const Project& project, Texts names) {
    for (std::size_t i = 0; i < names.size(); ++i)
        if (const Object& object = *project.find(names[i]); object.isShapedByHost())
            names.push_back(object.host());
    names = withDependants(project, names);
    Project part;
    part.folder = project.folder;
    for (const Object& object : project.objects)
        if (isAmong(object.name(), names))
            if (Object& copy = part.objects.emplace_back(object); !copy.host().empty() && !isAmong(copy.host(), names))
                copy.values.reset("on");
    return part;
}

/// In plan, since a copy follows the ground.
bool isSamePlace(const Vec3& a, const Vec3& b) {
    return length(inPlan(a - b)) < 1e-3;
}

/// Whether an object of the same type already stands where one of these would land.
bool wouldCoincide(const Project& project, const std::vector<Object>& objects, const Vec3& offset) {
    const auto first = std::ranges::find_if(objects, [](const Object& object) { return anchorOf(object).has_value(); });
    return first != objects.end() && std::ranges::any_of(project.objects, [&](const Object& other) {
               return other.type == first->type &&
                      isSamePlace(anchorOf(other).value_or(Vec3{}), anchorOf(*first).value_or(Vec3{}) + offset);
           });
}

} // namespace

EditMenu::EditMenu(Document& document, const LiveMap& liveMap, QWidget* window)
    : QMenu("&Edit", window), document_(document), liveMap_(liveMap) {
    undo_ = fulmen::addAction(*this, {"&Undo", "undo", "Ctrl+Z"},
                              [&] { document.isInGesture() ? document.abandonGesture() : document.history().undo(); });
    redo_ = fulmen::addAction(*this, {"&Redo", "redo", "Ctrl+Shift+Z; Ctrl+Y"}, [&] { document.history().redo(); });
    addSeparator();
    addClipboardActions();
    addSeparator();
    addMenu(makeMethodMenu(document, this));
    addMarkActions();
    addSeparator();
    addSubjectActions(*this, document, liveMap, [this](const QString& reason) { emit refused(reason); });
    addSeparator();
    fulmen::addAction(*this, {"Select &all", {}, "Ctrl+A"},
                      [&] { document.select({objectNames(document.project())}); });
    connect(&document.history(), &QUndoStack::indexChanged, this, &EditMenu::refresh);
    connect(&document, &Document::selectionChanged, this, &EditMenu::refresh);
    refresh();
}

void EditMenu::addClipboardActions() {
    const auto add = [this](const ActionText& text, const std::function<void()>& run) {
        return needSelection_.emplace_back(fulmen::addAction(*this, text, run));
    };
    add({"Cu&t", {}, "Ctrl+X"}, [this] {
        copy();
        remove();
    });
    add({"&Copy", {}, "Ctrl+C"}, [this] { copy(); });
    fulmen::addAction(*this, {"&Paste", {}, "Ctrl+V"}, [this] { paste(); });
    add({"&Duplicate", {}, "Ctrl+D"}, [this] { duplicate(); });
    add({"Row or &grid array…", "array", "Ctrl+G"}, [this] {
        runArrayDialog(document_, clearSpacing(excerpt(document_.project(), document_.selection().objects).objects),
                       liveMap_.ground(), parentWidget());
    });
    add({"Drop onto the gro&und", {}, "End"}, [this] { drop(); });
    add({"Stand on what is &below", {}, "Shift+End", "Makes the roof at its place its host, so that it follows that."},
        [this] { stand(); });
    delete_ = add({"De&lete", {}, "Del"}, [this] { isPartOfModelSelected(document_) ? removePart() : remove(); });
    rename_ = fulmen::addAction(*this, {"Re&name", {}, "F2"}, [this] { emit renameRequested(); });
}

void EditMenu::addMarkActions() {
    airTermination_ = fulmen::addAction(*this, {"A&ir termination", {}, "A"},
                                        [this] { markAirTermination(airTermination_->isChecked()); });
    excluded_ = fulmen::addAction(*this, {"Left &out of the calculation", {}, "E"}, [this] {
        setOnSelection("Leave out or take in", "excluded", excluded_->isChecked());
    });
    hidden_ = fulmen::addAction(*this, {"&Hidden", {}, "H"},
                                [this] { setOnSelection("Hide or show", "hidden", hidden_->isChecked()); });
    for (QAction* action : {airTermination_, excluded_, hidden_})
        needSelection_.emplace_back(action)->setCheckable(true);
    fulmen::addAction(*this, {"&Show all", {}, "Shift+H"}, [this] {
        edit("Show all", [](Project& project, Selection& /*selection*/) {
            for (Object& object : project.objects)
                object.values.reset("hidden");
        });
    });
}

bool EditMenu::isModelPartSelected() const {
    const std::vector<const Object*> objects = document_.selectedObjects();
    return objects.size() == 1 && !document_.selection().part.empty() && objects[0]->values.has(partsKey) &&
           objects[0]->values.text("role") == "structure";
}

void EditMenu::refresh() {
    const QUndoStack& history = document_.history();
    undo_->setEnabled(history.canUndo());
    undo_->setText("&Undo " + history.undoText().toLower());
    redo_->setEnabled(history.canRedo());
    redo_->setText("&Redo " + history.redoText().toLower());
    const std::vector<const Object*> objects = document_.selectedObjects();
    for (QAction* action : needSelection_)
        action->setEnabled(!objects.empty());
    delete_->setText(isPartOfModelSelected(document_) ? "De&lete this part" : "De&lete");
    rename_->setEnabled(objects.size() == 1);
    const auto allHave = [&](const char* key, const Value& value) {
        return !objects.empty() &&
               std::ranges::all_of(objects, [&](const Object* object) { return object->values.value(key) == value; });
    };
    hidden_->setChecked(allHave("hidden", true));
    excluded_->setChecked(allHave("excluded", true));
    airTermination_->setChecked(isModelPartSelected()
                                    ? isAmong(document_.selection().part, objects[0]->values.texts(partsKey))
                                    : allHave("role", "air-termination"));
}

void EditMenu::edit(const QString& description, const Document::Change& change) {
    try {
        if (!document_.isInGesture())
            document_.edit(description, change);
    } catch (const InputError& fault) {
        emit refused(sentence(fault));
    }
    refresh();
}

void EditMenu::setOnSelection(const QString& description, const std::string& key, const Value& value) {
    edit(description, [&](Project& project, const Selection& selection) {
        for (const std::string& name : selection.objects) {
            Values& values = objectNamed(project, name).values;
            values.reset(key);
            if (values.value(key) != value)
                values.set(key, value);
        }
    });
}

void EditMenu::markAirTermination(bool on) {
    if (!isModelPartSelected())
        return setOnSelection("Change role", "role", on ? "air-termination" : "structure");
    edit("Change role", [&](Project& project, const Selection& selection) {
        Values& values = objectNamed(project, selection.objects[0]).values;
        Texts parts = values.texts(partsKey);
        std::erase(parts, selection.part);
        if (on)
            parts.push_back(selection.part);
        values.set(partsKey, parts);
    });
}

void EditMenu::copy() const {
    const Project part = movedToFolder(excerpt(document_.project(), document_.selection().objects), {});
    QGuiApplication::clipboard()->setText(fromCore(formatProject(part)));
}

/// Round distances along x and y that keep a copy clear of its original.
Vec3 EditMenu::clearSpacing(const std::vector<Object>& objects) const {
    Box bounds;
    for (const Object& object : objects)
        if (const Body* body = liveMap_.picture() ? liveMap_.picture()->scene().find(object.name()) : nullptr)
            bounds.add(body->bounds);
    const Vec3 size = bounds.isEmpty() ? Vec3{} : bounds.size();
    const auto clear = [units = shownUnits()](double width) {
        const double unit = units.metresPerLength();
        return tidy(unit * std::round(width / unit) + units.roundLengthNear(std::max(5.0, width / 4)));
    };
    return {clear(size.x), clear(size.y), 0};
}

/// None if the place is free; else eastwards.
Vec3 EditMenu::offsetForCopies(const std::vector<Object>& objects) const {
    const Vec3 step = east * clearSpacing(objects).x;
    Vec3 offset;
    while (wouldCoincide(document_.project(), objects, offset))
        offset += step;
    return offset;
}

void EditMenu::paste() {
    edit("Paste", [&](Project& project, Selection& selection) {
        const std::string text = QGuiApplication::clipboard()->text().toStdString();
        if (text.find("\"objects\"") == std::string::npos)
            throw InputError("the clipboard holds no objects. Copy some first.");
        std::vector<Object> objects = within("the clipboard", [&] { return parseProject(text, {}).objects; });
        const Vec3 offset = offsetForCopies(objects);
        moveOver(liveMap_.ground(), objects, offset);
        selection = {addObjects(project, std::move(objects))};
        if (liveMap_.picture())
            adoptHosts(project, liveMap_.picture()->scene(), selection.objects);
    });
}

void EditMenu::duplicate() {
    edit("Duplicate", [&](Project& project, Selection& selection) {
        const Vec3 offset = offsetForCopies(excerpt(project, selection.objects).objects);
        selection = {copyObjects(project, selection.objects, {offset}, liveMap_.ground())};
    });
}

void EditMenu::drop() {
    edit("Drop onto the ground", [&](Project& project, const Selection& selection) {
        dropOntoGround(project, currentPictureOf(liveMap_)->scene(), selection.objects);
    });
}

void EditMenu::stand() {
    edit("Stand on what is below", [&](Project& project, const Selection& selection) {
        if (!liveMap_.isPictureCurrent())
            throw InputError("the view is not up to date. Try again when it is.");
        standOnWhatIsBelow(project, liveMap_.picture()->scene(), selection.objects);
    });
}

void EditMenu::remove() {
    edit("Delete", [](Project& project, const Selection& selection) { removeObjects(project, selection.objects); });
}

void EditMenu::removePart() {
    edit("Delete part", [&](Project& project, Selection& selection) {
        deleteModelPart(project, currentPictureOf(liveMap_)->scene(), selection.objects.front(), selection.part);
        selection = {};
    });
}

} // namespace fulmen
