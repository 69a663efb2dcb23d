#pragma once

#include "ui/editor/handles.h"

namespace fulmen {

/// Reads the map under the pointer, selects, and edits by handles. A drag is one step in the history.
class SelectTool : public Tool {
public:
    SelectTool(Document& document, Viewport& viewport) : document_(document), viewport_(viewport) {}
    ~SelectTool() override;

    QString hint() const override;
    QString readout() const override;
    bool press(const Pointer& pointer) override;
    void click(const Pointer& pointer) override;
    void doubleClick(const Pointer& pointer) override;
    void move(const Pointer& pointer) override;
    void release(const Pointer& pointer) override;
    void leave() override { position_.reset(); }
    bool wants(const QKeyEvent& key) const override { return key.key() == Qt::Key_Escape; }
    void key(const QKeyEvent& key) override;
    void paint(Annotations& annotations) const override;
    Qt::CursorShape cursor() const override;

private:
    struct Press {
        QPointF start;
        std::optional<Handle> handle; ///< Without one, the drag selects by a rectangle.
        bool isOnBody = false;        ///< A click there selects, whereas a click on a handle does nothing.
        bool isDragging = false;
        QString text{};
        std::optional<Snap> snap{};
    };

    std::optional<Handle> handleAt(const QPointF& position) const;
    std::optional<Handle> bodyHandleAt(const QPointF& position) const;
    void drag(Press& press, const Handle& handle, const Pointer& pointer);
    void selectWithin(const QRectF& rectangle);

    Document& document_;
    Viewport& viewport_;
    std::optional<QPointF> position_;
    std::optional<Press> press_;
    std::shared_ptr<const Project> pressedProject_;
};

} // namespace fulmen
