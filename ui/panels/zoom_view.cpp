#include "ui/panels/zoom_view.h"

#include <QMouseEvent>
#include <QWheelEvent>

namespace fulmen {

ZoomView::ZoomView() {
    setTextFormat(Qt::PlainText);
    setFrameShape(QFrame::StyledPanel);
    setAlignment(Qt::AlignCenter);
    setWordWrap(true);
}

void ZoomView::showPicture(QImage picture) {
    picture_ = std::move(picture);
    if (std::exchange(lastSize_, picture_.size()) != picture_.size())
        zoom_ = 1;
    redraw();
}

void ZoomView::showText(const QString& text) {
    picture_ = {};
    unsetCursor();
    setText(text);
}

double ZoomView::fittedPixel() const {
    return std::min(1.0 * contentsRect().width() / picture_.width(), 1.0 * contentsRect().height() / picture_.height());
}

void ZoomView::zoomAt(double factor, const QPointF& held) {
    if (picture_.isNull())
        return;
    const QPointF offset = (held - QRectF(contentsRect()).center()) / fittedPixel();
    const double before = std::exchange(zoom_, std::clamp(zoom_ * factor, 1.0, std::max(1.0, 1.2 / fittedPixel())));
    middle_ += offset / before - offset / zoom_;
    redraw();
}

void ZoomView::redraw() {
    if (picture_.isNull())
        return;
    const double pixel = fittedPixel() * zoom_;
    const QSize part = (QSizeF(contentsRect().size()) / pixel).toSize().boundedTo(picture_.size());
    const QPointF half(part.width() / 2.0, part.height() / 2.0);
    middle_ = {std::clamp(middle_.x(), half.x(), picture_.width() - half.x()),
               std::clamp(middle_.y(), half.y(), picture_.height() - half.y())};
    QPixmap shown = QPixmap::fromImage(
        picture_.copy(QRect((middle_ - half).toPoint(), part))
            .scaled(part * (pixel * devicePixelRatioF()), Qt::IgnoreAspectRatio, Qt::SmoothTransformation));
    shown.setDevicePixelRatio(devicePixelRatioF());
    setPixmap(shown);
    setCursor(zoom_ > 1 ? Qt::OpenHandCursor : Qt::ArrowCursor);
}

void ZoomView::wheelEvent(QWheelEvent* event) {
    zoomAt(std::pow(1.4, event->angleDelta().y() / 120.0), event->position());
}

void ZoomView::mousePressEvent(QMouseEvent* event) {
    grip_ = event->position();
}

void ZoomView::mouseMoveEvent(QMouseEvent* event) {
    if (picture_.isNull())
        return;
    middle_ -= (event->position() - std::exchange(grip_, event->position())) / (fittedPixel() * zoom_);
    redraw();
}

void ZoomView::mouseDoubleClickEvent(QMouseEvent* event) {
    zoomAt(zoom_ > 1 ? 0 : 3, event->position());
}

} // namespace fulmen
