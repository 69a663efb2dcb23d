#include "ui/editor/sketch_tool.h"

#include "core/base/typed_length.h"
#include "core/scene/edits.h"
#include "core/scene/host_choice.h"
#include "ui/text/number_text.h"
#include "ui/text/unit_text.h"

namespace fulmen {
namespace {

constexpr double faultLingersPixels = 60;
constexpr int longestEntry = 60;

bool isEnter(const QKeyEvent& key) {
    return key.key() == Qt::Key_Return || key.key() == Qt::Key_Enter;
}

} // namespace

Object newObject(std::string_view type, const std::string& stem) {
    Object object(objectType(type));
    object.values.set("name", stem + " 1");
    return object;
}

QString metresText(double length) {
    return numberText(roundedTo(length / shownUnits().metresPerLength(), 2)) + ' ' + shownUnit("m");
}

QString placeText(const Vec3& point) {
    return "x " + metresText(point.x) + ",  y " + metresText(point.y) + ",  z " + metresText(point.z);
}

void SketchTool::attempt(const std::function<void()>& step) {
    try {
        fault_.clear();
        step();
    } catch (const InputError& fault) {
        fault_ = sentence(fault);
        faultPosition_ = pointer_.position;
    }
    typed_.clear();
    move(pointer_);
}

void SketchTool::click(const Pointer& pointer) {
    move(pointer);
    attempt([&] { accept(typedValues()); });
}

void SketchTool::move(const Pointer& pointer) {
    pointer_ = pointer;
    isInside_ = true;
    if (QLineF(pointer.position, faultPosition_).length() > faultLingersPixels)
        fault_.clear();
    snap_ = track(Snapper(workspace_.viewport, pointer));
    updatePreview();
}

void SketchTool::updatePreview() {
    preview_ = {};
    try {
        const std::optional<Object> object = draft();
        // Reading a model would block the window.
        if (!object || object->values.has("file"))
            return;
        object->check();
        const Project& project = workspace_.document.project();
        if (object->isShapedByHost()) {
            const Object* host = project.find(object->host());
            if (host == nullptr || host->values.has("file"))
                return;
        }
        const Progress unwatched;
        preview_ = buildShape(*object, project,
                              {project.folder, workspace_.files, unwatched, {}, workspace_.viewport.ground()});
    } catch (const InputError&) {
        preview_ = {}; // On the way to a valid shape there are invalid ones. A click gives the reason.
    }
}

bool SketchTool::wants(const QKeyEvent& key) const {
    if ((key.modifiers() & (Qt::ControlModifier | Qt::AltModifier)) != 0)
        return false;
    // Once a value is begun, its unit may follow, and no letter is a shortcut.
    const bool isOfValue = key.text().size() == 1 &&
                           (typed_.isEmpty() ? QString("0123456789.,-").contains(key.text()) : key.text()[0].isPrint());
    return isEnter(key) || key.key() == Qt::Key_Escape || key.key() == Qt::Key_Backspace || isOfValue;
}

void SketchTool::key(const QKeyEvent& key) {
    const bool isEscape = key.key() == Qt::Key_Escape;
    if (isEnter(key)) {
        attempt([&] { enter(typedValues()); });
    } else if (!isEscape && key.key() != Qt::Key_Backspace) {
        fault_.clear();
        typed_ = (typed_ + key.text()).left(longestEntry);
    } else if (!typed_.isEmpty()) {
        typed_.chop(isEscape ? typed_.size() : 1);
    } else {
        attempt([&] {
            if (!takeBack(isEscape) && isEscape)
                workspace_.leaveTool();
        });
    }
}

Numbers SketchTool::typedValues() const {
    return valuesOfEntries(
        typedEntries(typed_.toStdString()), [this](std::size_t index) { return isLength(index); },
        shownUnits().metresPerLength(), numberInLocale);
}

QString SketchTool::readout() const {
    QStringList lines{shownText(dimensions()), snap_ ? snap_->label() : QString(), fault_};
    // With a plain space, the plate would take "12 m" for a measure to convert.
    if (!typed_.isEmpty())
        lines.append("Typed: " + (shownUnits().isUs() ? QString(typed_).replace(' ', QChar::Nbsp) : typed_) + "▏");
    lines.removeAll(QString());
    return lines.join('\n');
}

void SketchTool::paint(Annotations& annotations) const {
    paintGuides(annotations);
    if (!isInside_ && typed_.isEmpty())
        return;
    paintWireframe(annotations, preview_);
    if (snap_)
        paintSnap(annotations, *snap_);
    if (const QString text = readout(); !text.isEmpty())
        annotations.plate(pointer_.position, text);
}

void SketchTool::add(const Object& object, const std::function<void(Project&)>& also) const {
    workspace_.document.edit("Add " + fromCore(object.type->label).toLower(),
                             [&](Project& project, Selection& selection) {
                                 selection = {addObjects(project, {object})};
                                 if (const Picture* picture = workspace_.viewport.picture())
                                     adoptHosts(project, picture->scene(), selection.objects);
                                 if (also)
                                     also(project);
                             });
}

} // namespace fulmen
