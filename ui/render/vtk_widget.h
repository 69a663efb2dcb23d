#pragma once

#include <QOpenGLWidget>
#include <memory>

class vtkRenderer; // NOLINT(readability-identifier-naming)

namespace fulmen {

/// Shows a VTK renderer in Qt 6, for which Debian's VTK has no widget of its own.
class VtkWidget : public QOpenGLWidget {
public:
    static QSurfaceFormat surfaceFormat();

    explicit VtkWidget(vtkRenderer* renderer, QWidget* parent = nullptr);
    ~VtkWidget() override;

    /// Draws the scene anew. A plain update only shows the last frame again.
    void redraw();

protected:
    virtual void prepareFrame() = 0;

    void initializeGL() override;
    void resizeGL(int width, int height) override;
    void paintGL() override;

private:
    void releaseGraphics();

    struct Parts;
    std::unique_ptr<Parts> parts_;
    QMetaObject::Connection contextEnding_;
    bool outdated_ = true;
};

} // namespace fulmen
