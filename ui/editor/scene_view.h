#pragma once

#include "ui/render/annotations.h"
#include "ui/render/scene_renderer.h"

#include <QWidget>

namespace fulmen {

/// A scene seen through a camera, with annotations over it.
class SceneView : public QWidget {
public:
    SceneView();
    ~SceneView() override;

protected:
    virtual void annotate(Annotations& annotations) const = 0;

    /// Before each frame, once the scene's renderer is prepared.
    virtual void prepareExtras() {}

    void redraw();
    void redrawAnnotations() { overlay_->update(); }
    void resizeEvent(QResizeEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;

    /// The point that navigation holds on to: as far away as the focus.
    virtual Vec3 anchorAt(const QPointF& position) const;

    Camera camera_;
    SceneRenderer renderer_;

private:
    class Canvas;
    class Overlay;

    Canvas* canvas_;
    QWidget* overlay_;
};

} // namespace fulmen
