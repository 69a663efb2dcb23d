#include "ui/render/vtk_widget.h"

#include <QOpenGLContext>
#include <QOpenGLExtraFunctions>
#include <vtkCallbackCommand.h>
#include <vtkGenericOpenGLRenderWindow.h>
#include <vtkNew.h>
#include <vtkOpenGLState.h>
#include <vtkRenderer.h>

namespace fulmen {

struct VtkWidget::Parts {
    vtkNew<vtkGenericOpenGLRenderWindow> window;
    vtkNew<vtkCallbackCommand> observer;
};

namespace {

void answerVtk(vtkObject* /*window*/, unsigned long event, void* client, void* answer) {
    auto* widget = static_cast<QOpenGLWidget*>(client);
    const bool isCurrent = widget->context() != nullptr && QOpenGLContext::currentContext() == widget->context();
    if (event == vtkCommand::WindowIsCurrentEvent)
        *static_cast<bool*>(answer) = isCurrent;
    else if (!isCurrent)
        widget->makeCurrent();
}

} // namespace

QSurfaceFormat VtkWidget::surfaceFormat() {
    QSurfaceFormat format;
    format.setRenderableType(QSurfaceFormat::OpenGL);
    format.setVersion(3, 2);
    format.setProfile(QSurfaceFormat::CoreProfile);
    format.setOption(QSurfaceFormat::DeprecatedFunctions); // Lines wider than a pixel.
    return format;
}

VtkWidget::VtkWidget(vtkRenderer* renderer, QWidget* parent)
    : QOpenGLWidget(parent), parts_(std::make_unique<Parts>()) {
    setFormat(surfaceFormat());
    parts_->window->SetReadyForRendering(false);
    parts_->window->SetMultiSamples(4);
    parts_->window->SetFrameBlitModeToNoBlit();
    parts_->window->AddRenderer(renderer);
    parts_->observer->SetClientData(static_cast<QOpenGLWidget*>(this));
    parts_->observer->SetCallback(answerVtk);
    parts_->window->AddObserver(vtkCommand::WindowMakeCurrentEvent, parts_->observer);
    parts_->window->AddObserver(vtkCommand::WindowIsCurrentEvent, parts_->observer);
}

VtkWidget::~VtkWidget() {
    releaseGraphics();
    parts_->window->RemoveObserver(parts_->observer);
}

void VtkWidget::redraw() {
    outdated_ = true;
    update();
}

// VTK crashes unless it lets go of its buffers while their context still lives.
void VtkWidget::releaseGraphics() {
    if (!disconnect(contextEnding_))
        return;
    makeCurrent();
    parts_->window->Finalize();
    parts_->window->SetReadyForRendering(false);
    doneCurrent();
}

void VtkWidget::initializeGL() {
    contextEnding_ = connect(context(), &QOpenGLContext::aboutToBeDestroyed, this, &VtkWidget::releaseGraphics);
    parts_->window->SetReadyForRendering(true);
    parts_->window->SetOwnContext(0);
    parts_->window->SetMapped(1);
    parts_->window->OpenGLInitContext();
    parts_->window->OpenGLInit();
    outdated_ = true;
}

void VtkWidget::resizeGL(int /*width*/, int /*height*/) {
    outdated_ = true;
}

void VtkWidget::paintGL() {
    vtkGenericOpenGLRenderWindow* window = parts_->window;
    const QSize pixels = size() * devicePixelRatioF();
    vtkOpenGLState* state = window->GetState();
    state->Reset();
    state->Push();
    state->vtkglDepthFunc(GL_LEQUAL);
    if (std::exchange(outdated_, false) || pixels != QSize(window->GetSize()[0], window->GetSize()[1])) {
        window->SetSize(pixels.width(), pixels.height());
        prepareFrame();
        window->Render();
    }
    state->vtkglBindFramebuffer(GL_DRAW_FRAMEBUFFER, defaultFramebufferObject());
    window->BlitDisplayFramebuffer();

    // The sky comes out transparent, and Qt would blend the window behind it.
    state->vtkglColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_TRUE);
    state->vtkglClearColor(0, 0, 0, 1);
    state->vtkglClear(GL_COLOR_BUFFER_BIT);
    state->Pop();
}

} // namespace fulmen
