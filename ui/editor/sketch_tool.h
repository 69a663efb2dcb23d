#pragma once

#include "ui/editor/snapper.h"

namespace fulmen {

/// What every tool works with.
struct Workspace {
    Document& document;
    Viewport& viewport;
    FileSource& files;
    std::function<void()> leaveTool; ///< Returns to selecting, once the present event is over.
};

/// The common part of the drawing tools: snapping, typed values, the preview and the plate beside the pointer.
/// Any step may throw InputError; its message then shows beside the pointer, and the tool stays where it was.
class SketchTool : public Tool {
public:
    explicit SketchTool(Workspace workspace) : workspace_(std::move(workspace)) {}

    bool press(const Pointer& /*pointer*/) override { return false; }
    void click(const Pointer& pointer) override;
    void move(const Pointer& pointer) override;
    void leave() override { isInside_ = false; }
    bool wants(const QKeyEvent& key) const override;
    void key(const QKeyEvent& key) override;
    void paint(Annotations& annotations) const override;
    Qt::CursorShape cursor() const override { return Qt::CrossCursor; }
    QString readout() const override;

protected:
    /// Follows the pointer, and returns where it snaps.
    virtual std::optional<Snap> track(const Snapper& snapper) = 0;

    /// A click. `typed` holds the values that were typed before it.
    virtual void accept(const Numbers& typed) = 0;

    /// Whether the typed value at that place is a length, which may name its unit and reaches the tool in metres.
    virtual bool isLength(std::size_t /*index*/) const { return true; }

    /// The Enter key.
    virtual void enter(const Numbers& typed) { accept(typed); }

    /// Esc, or Backspace with nothing typed. Returns false if there is nothing to take back.
    virtual bool takeBack(bool /*everything*/) { return false; }

    /// The object as it would be made now, if the tool makes one.
    virtual std::optional<Object> draft() const { return std::nullopt; }
    virtual QString dimensions() const = 0;
    virtual void paintGuides(Annotations& /*annotations*/) const {}

    /// Adds the object as one step, on the host that it rests on, and selects it. `also` belongs to that step.
    void add(const Object& object, const std::function<void(Project&)>& also = {}) const;

    /// Runs a step, and shows its fault if it has one.
    void attempt(const std::function<void()>& step);

    const Workspace workspace_;
    std::optional<Snap> snap_; ///< What `track` last returned.

private:
    Numbers typedValues() const;
    void updatePreview();

    Pointer pointer_;
    bool isInside_ = false;
    QString typed_;
    QString fault_;
    QPointF faultPosition_;
    Shape preview_;
};

/// A new object of the type, named "stem 1" until it is added.
Object newObject(std::string_view type, const std::string& stem);

/// For example "12.5 m" or "41.01 ft": in the unit that is shown, to a hundredth of it.
QString metresText(double length);

QString placeText(const Vec3& point);

/// Paints a shape's conductors, creases and silhouette, as a preview. A large shape is thinned out.
void paintWireframe(Annotations& annotations, const Shape& shape);

/// Collects clicked points until Enter or a double click. A typed length, or a length and an angle from east, places
/// the next point exactly.
class PathTool : public SketchTool {
public:
    using SketchTool::SketchTool;

    void doubleClick(const Pointer& pointer) override;

protected:
    /// Called with at least one point.
    virtual void finish() = 0;

    /// Whether a click on the first point finishes the path.
    virtual bool closes() const { return false; }

    /// Later points lie level with the first.
    std::optional<Snap> track(const Snapper& snapper) override;
    bool isLength(std::size_t index) const override { return index == 0; }
    void accept(const Numbers& typed) override;
    void enter(const Numbers& typed) override;
    bool takeBack(bool everything) override;
    QString dimensions() const override;
    void paintGuides(Annotations& annotations) const override;

    /// The points, and the pointer's place after them.
    Polyline withPointer() const;

    /// With `dimensions` coordinates each, relative to the origin.
    static Rows rowsOf(const Polyline& points, std::size_t dimensions, const Frame& frame = {});

    Polyline points_;
};

} // namespace fulmen
