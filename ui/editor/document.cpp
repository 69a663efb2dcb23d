#include "ui/editor/document.h"
#include "core/base/text.h"
#include "core/scene/edits.h"
#include "core/variants/designs.h"

#include <set>

namespace fulmen {

class Document::Step : public QUndoCommand {
public:
    Step(Document& document, const QString& description, State before, State after)
        : QUndoCommand(description), document_(document), before_(std::move(before)), after_(std::move(after)) {}

    void undo() override { go(before_); }
    void redo() override { go(after_); }

private:
    void go(const State& state) {
        document_.gestureStart_.reset();
        document_.apply(state);
    }

    Document& document_;
    State before_;
    State after_;
};

Document::Document() : state_{std::make_shared<const Project>(), {}} {
    connect(&history_, &QUndoStack::cleanChanged, this, &Document::fileChanged);
}

Document::~Document() {
    history_.disconnect(this);
}

std::vector<const Object*> Document::selectedObjects() const {
    const std::set<std::string> names(selection().objects.begin(), selection().objects.end());
    std::vector<const Object*> objects;
    for (const Object& object : project().objects)
        if (names.contains(object.name()))
            objects.push_back(&object);
    return objects;
}

void Document::reset(Project project, const QString& file, const QString& title) {
    gestureStart_.reset();
    history_.clear();
    state_ = {std::make_shared<const Project>(std::move(project)), {}};
    emit wasReset();
    emit projectChanged();
    emit selectionChanged();
    markSaved(file, title);
}

void Document::markSaved(const QString& file, const QString& title) {
    endGesture();
    file_ = file;
    title_ = title;
    history_.setClean();
    emit fileChanged();
}

void Document::edit(const QString& description, const Change& change) {
    const State start = gestureStart_.value_or(state_);
    Project changed = *start.project;
    Selection selection = start.selection;
    change(changed, selection);
    Texts remarks = followEdit(*start.project, changed);
    changed.check();
    changed = withEditsKept(std::move(changed), remarks);
    if (changed == project())
        return;
    if (!remarks.empty())
        emit remarked(QString::fromStdString(joined(remarks, " ")));
    State next{std::make_shared<const Project>(std::move(changed)), std::move(selection)};
    gestureDescription_ = description;
    if (isInGesture())
        apply(std::move(next));
    else
        history_.push(new Step(*this, description, start, std::move(next)));
}

void Document::editDesigns(const QString& description, const std::function<Project(const Project&)>& change) {
    endGesture();
    if (Project changed = change(project()); changed != project())
        history_.push(
            new Step(*this, description, state_, {std::make_shared<const Project>(std::move(changed)), selection()}));
}

void Document::showDesign(const std::string& name) {
    endGesture();
    if (name != designNameOf(project()))
        apply({std::make_shared<const Project>(designNamed(designsOf(project()), name)), selection()});
}

void Document::beginGesture() {
    endGesture();
    gestureStart_ = state_;
}

void Document::endGesture() {
    if (const std::optional<State> start = std::exchange(gestureStart_, std::nullopt);
        start && *start->project != project())
        history_.push(new Step(*this, gestureDescription_, *start, state_));
}

void Document::abandonGesture() {
    if (const std::optional<State> start = std::exchange(gestureStart_, std::nullopt))
        apply(*start);
}

void Document::select(Selection selection) {
    apply({state_.project, std::move(selection)});
}

void Document::apply(State state) {
    std::set<std::string> names;
    for (const Object& object : state.project->objects)
        names.insert(object.name());
    std::erase_if(state.selection.objects, [&](const std::string& name) { return !names.contains(name); });
    const State before = std::exchange(state_, std::move(state));
    if (before.project != state_.project)
        emit projectChanged();
    if (before.selection != state_.selection)
        emit selectionChanged();
}

} // namespace fulmen
