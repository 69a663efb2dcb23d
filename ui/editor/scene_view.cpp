#include "ui/editor/scene_view.h"

#include "ui/render/vtk_widget.h"
#include "ui/text/unit_text.h"

#include <QWheelEvent>

namespace fulmen {

class SceneView::Canvas : public VtkWidget {
public:
    explicit Canvas(SceneView& view) : VtkWidget(view.renderer_.renderer(), &view), view_(view) {
        setAttribute(Qt::WA_TransparentForMouseEvents);
    }

private:
    void prepareFrame() override {
        view_.renderer_.prepare(view_.camera_, ViewColours::matching(palette()), devicePixelRatioF());
        view_.prepareExtras();
    }

    SceneView& view_;
};

/// A sheet over the canvas, so that hovering and previews need no 3-D frame.
class SceneView::Overlay : public QWidget {
public:
    explicit Overlay(SceneView& view) : QWidget(&view), view_(view) { setAttribute(Qt::WA_TransparentForMouseEvents); }

private:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        Annotations annotations(painter, view_.camera_, ViewColours::matching(palette()));
        view_.annotate(annotations);
    }

    SceneView& view_;
};

SceneView::SceneView() : canvas_(new Canvas(*this)), overlay_(new Overlay(*this)) {
    whenUnitsChange(*this, [this] { redraw(); });
}

SceneView::~SceneView() {
    delete canvas_; // It must let go of the renderer first.
}

void SceneView::redraw() {
    canvas_->redraw();
    overlay_->update();
}

void SceneView::resizeEvent(QResizeEvent* /*event*/) {
    canvas_->setGeometry(rect());
    overlay_->setGeometry(rect());
    camera_.resize(size());
}

Vec3 SceneView::anchorAt(const QPointF& position) const {
    return camera_.sightThrough(position).meets(camera_.focus(), camera_.eyeFrame().z).value_or(camera_.focus());
}

void SceneView::wheelEvent(QWheelEvent* event) {
    camera_.zoom(std::pow(0.85, event->angleDelta().y() / 120.0), anchorAt(event->position()));
    redraw();
}

} // namespace fulmen
