#pragma once

#include "core/drawings/drawing.h"

#include <QPainter>

namespace fulmen {

/// Sheets and pages are painted in units of a quarter of a millimetre.
constexpr double unitsPerMm = 4;

/// A finished figure, which can be painted at any size, as pixels or as vectors.
struct Sheet {
    QSizeF size;
    std::function<void(QPainter&)> paint;
};

/// Its widths do not depend on the scale at which it is drawn.
QFont sheetFont(int size, bool isBold = false);

constexpr double headHeight = 46;

/// A title over a note, across the top of a sheet.
void paintHead(QPainter& painter, double width, const std::string& title, const std::string& note);

Sheet drawingSheet(Drawing drawing);

/// Where a box of the drawing lies on its sheet.
QRectF placeOnSheet(const Drawing& drawing, const Box& box);

/// Each has a white background. The image's resolution is that at which it prints at the sheet's size.
QImage sheetAsImage(const Sheet& sheet, const QSize& pixels);
std::string imageAsPng(const QImage& image);
std::string sheetAsSvg(const Sheet& sheet);

/// One page for each of the sheets, of its size.
std::string sheetsAsPdf(const std::vector<Sheet>& sheets, const QString& title);

/// Paints it with the painter's state kept.
void paintSheet(QPainter& painter, const Sheet& sheet, const QPointF& corner = {});

} // namespace fulmen
