#pragma once

#include <QLabel>

namespace fulmen {

/// Shows a picture whole, or a part of it. The wheel and a double click zoom at the pointer, and a drag moves it.
class ZoomView : public QLabel {
public:
    ZoomView();

    /// A picture of the same size keeps the zoom and the place.
    void showPicture(QImage picture);
    void showText(const QString& text);

    /// About the middle of the view. The picture gets no smaller than fits.
    void zoomBy(double factor) { zoomAt(factor, QRectF(contentsRect()).center()); }

private:
    void wheelEvent(QWheelEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;

    /// Of the view to one of the picture, while it is whole.
    double fittedPixel() const;
    void zoomAt(double factor, const QPointF& held);
    void redraw();

    QImage picture_;
    QSize lastSize_;
    double zoom_ = 1;
    QPointF middle_; ///< In the picture's pixels.
    QPointF grip_;
};

} // namespace fulmen
