#pragma once

#include "core/analysis/table_places.h"
#include "core/scene/project.h"

#include <QObject>
#include <QUndoStack>

namespace fulmen {

struct Selection {
    std::vector<std::string> objects{};
    std::string part{}; ///< Of the only selected object; empty for all of it.

    bool contains(const std::string& name) const { return isAmong(name, objects); }
    bool operator==(const Selection&) const = default;
};

/// The open project, its history and its selection. The project is always valid, and is never changed in place, so
/// a worker can keep it as its snapshot.
class Document : public QObject {
    Q_OBJECT

public:
    /// Changes a copy of the project, and may choose what is selected afterwards.
    using Change = std::function<void(Project& project, Selection& selection)>;

    Document();
    ~Document() override;

    const Project& project() const { return *state_.project; }
    std::shared_ptr<const Project> snapshot() const { return state_.project; }
    const Selection& selection() const { return state_.selection; }
    std::vector<const Object*> selectedObjects() const;
    QUndoStack& history() { return history_; }

    /// Empty until the project is saved.
    const QString& file() const { return file_; }
    const QString& title() const { return title_; }
    bool isModified() const { return !history_.isClean(); }

    /// Starts afresh, with no history.
    void reset(Project project, const QString& file, const QString& title);
    void markSaved(const QString& file, const QString& title);

    /// One step in the history. Throws InputError, and changes nothing, if the project would be invalid.
    void edit(const QString& description, const Change& change);
    void edit(const QString& description, const std::function<void(Project&)>& change) {
        edit(description, [&](Project& project, Selection& /*selection*/) { change(project); });
    }

    template <class Struct>
    void editSettings(const QString& description, const std::function<void(Values&)>& change) {
        edit(description, [&](Project& project) { change(project.values<Struct>()); });
    }

    /// One step that makes, renames or removes a variant. `change` returns the design to show afterwards.
    void editDesigns(const QString& description, const std::function<Project(const Project&)>& change);

    /// Makes that design the one that is shown and edited. This is no step, and Undo returns to the design of its step.
    void showDesign(const std::string& name);

    /// Until the gesture ends, each edit starts from the project as it is now, and they make one step together.
    void beginGesture();
    void endGesture();
    void abandonGesture();
    bool isInGesture() const { return gestureStart_.has_value(); }

    void select(Selection selection);

signals:
    void wasReset();
    void projectChanged();
    void selectionChanged();
    void fileChanged();

    /// An edit has changed more than the user touched.
    void remarked(const QString& remark);

    /// A table's row was chosen, and the view is to show what it names. A subject without a label is the selection.
    void pointedOut(const fulmen::RowSubject& subject);

private:
    struct State {
        std::shared_ptr<const Project> project;
        Selection selection;
    };
    class Step;

    void apply(State state);

    State state_;
    std::optional<State> gestureStart_;
    QString gestureDescription_;
    QUndoStack history_;
    QString file_;
    QString title_;
};

} // namespace fulmen
