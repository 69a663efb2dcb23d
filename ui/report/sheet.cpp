#include "ui/report/sheet.h"

#include "core/base/units.h"
#include "ui/render/view_colours.h"
#include "ui/text/number_text.h"

#include <QBuffer>
#include <QPainterPath>
#include <QPdfWriter>
#include <QSvgGenerator>

namespace fulmen {
namespace {

constexpr const char* family = "DejaVu Sans";
constexpr double mmPerInch = 25.4;

void paintPath(QPainter& painter, const PenPath& path, const QTransform& toSheet) {
    QPainterPath outline;
    outline.setFillRule(Qt::WindingFill);
    for (const Polyline& line : path.lines)
        for (std::size_t i = 0; i < line.size(); ++i)
            i == 0 ? outline.moveTo(toSheet.map(QPointF(line[i].x, line[i].y)))
                   : outline.lineTo(toSheet.map(QPointF(line[i].x, line[i].y)));
    const Pen& style = path.pen;
    QPen pen(QColor::fromRgba(style.line), style.widthMm * unitsPerMm, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin);
    if (style.isDashed)
        pen.setDashPattern({1.8 / style.widthMm, 1.2 / style.widthMm});
    painter.setPen(style.line != 0 ? pen : Qt::NoPen);
    painter.setBrush(style.fill != 0 ? QBrush(QColor::fromRgba(style.fill)) : Qt::NoBrush);
    painter.drawPath(outline);
}

void paintLabel(QPainter& painter, const Label& label, const QTransform& toSheet) {
    constexpr int fontSize = 40;
    const double shrink = label.sizeMm * unitsPerMm / fontSize;
    const QFont font = sheetFont(fontSize, label.isBold);
    const QString text = fromCore(label.text);
    const double width = QFontMetricsF(font).horizontalAdvance(text);
    const double room = label.widthMm() * unitsPerMm / shrink;
    // A text that is wider than was estimated is narrowed, so that it cannot reach its neighbour.
    const double narrowing = width > room ? room / width : 1;
    const double left = -(label.startsAtLeft ? std::max(room, width) : width) / 2;
    painter.save();
    painter.translate(toSheet.map(QPointF(label.centre.x, label.centre.y)));
    painter.rotate(-label.angleDeg);
    painter.scale(shrink * narrowing, shrink);
    // Keeps it legible over lines. Those that start at the left stand on bare paper.
    painter.setPen(Qt::NoPen);
    painter.setBrush(QColor(255, 255, 255, 190));
    if (!label.startsAtLeft)
        painter.drawRoundedRect(QRectF(left - 4, -0.55 * fontSize, width + 8, 1.12 * fontSize), 8, 8);
    painter.setPen(QColor::fromRgba(label.colour));
    painter.setFont(font);
    painter.drawText(QPointF(left, 0.36 * fontSize), text);
    painter.restore();
}

} // namespace

QFont sheetFont(int size, bool isBold) {
    QFont font(family);
    font.setPixelSize(size);
    font.setBold(isBold);
    font.setHintingPreference(QFont::PreferNoHinting);
    font.setStyleStrategy(QFont::NoSubpixelAntialias);
    return font;
}

void paintHead(QPainter& painter, double width, const std::string& title, const std::string& note) {
    constexpr double margin = 12;
    painter.save();
    painter.setPen(ViewColours::onPaper().text);
    const std::string shownNote = shownUnits().text(note);
    for (const auto& [text, font, baseline] :
         {std::tuple{&title, sheetFont(15, true), 22.0}, {&shownNote, sheetFont(10), 38.0}}) {
        // A text that is too long is made smaller, since its end may matter.
        const double shrink =
            std::min(1.0, (width - 2 * margin) / (QFontMetricsF(font).horizontalAdvance(fromCore(*text)) + 1));
        painter.save();
        painter.translate(margin, baseline);
        painter.scale(shrink, shrink);
        painter.setFont(font);
        painter.drawText(QPointF(), fromCore(*text));
        painter.restore();
    }
    painter.restore();
}

QRectF placeOnSheet(const Drawing& drawing, const Box& box) {
    const double scale = unitsPerMm / drawing.metres(1);
    return {QPointF(box.min.x - drawing.sheet.min.x, drawing.sheet.max.y - box.max.y) * scale,
            QSizeF(box.size().x, box.size().y) * scale};
}

Sheet drawingSheet(Drawing drawing) {
    const double scale = unitsPerMm / drawing.metres(1);
    const Box box = drawing.sheet;
    const QTransform toSheet(scale, 0, 0, -scale, -scale * box.min.x, scale * box.max.y);
    return {QSizeF(box.size().x, box.size().y) * scale,
            [toSheet, shared = std::make_shared<const Drawing>(std::move(drawing))](QPainter& painter) {
                for (const PenPath& path : shared->paths)
                    paintPath(painter, path, toSheet);
                for (const Label& label : shared->labels)
                    paintLabel(painter, label, toSheet);
            }};
}

void paintSheet(QPainter& painter, const Sheet& sheet, const QPointF& corner) {
    painter.save();
    painter.translate(corner);
    painter.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform | QPainter::LosslessImageRendering);
    painter.fillRect(QRectF({}, sheet.size), Qt::white);
    painter.setClipRect(QRectF({}, sheet.size), Qt::IntersectClip);
    painter.setFont(sheetFont(11));
    sheet.paint(painter);
    painter.restore();
}

QImage sheetAsImage(const Sheet& sheet, const QSize& pixels) {
    QImage image(pixels, QImage::Format_RGB32);
    if (image.isNull())
        throw std::bad_alloc();
    image.fill(Qt::white);
    const double scale = pixels.width() / sheet.size.width();
    QPainter painter(&image);
    painter.scale(scale, scale);
    paintSheet(painter, sheet);
    painter.end();
    image.setDotsPerMeterX(qRound(1000 * unitsPerMm * scale));
    image.setDotsPerMeterY(image.dotsPerMeterX());
    return image;
}

std::string imageAsPng(const QImage& image) {
    QBuffer buffer;
    if (!image.save(&buffer, "PNG"))
        throw std::runtime_error("the picture could not be made into a PNG.");
    return buffer.data().toStdString();
}

std::string sheetAsSvg(const Sheet& sheet) {
    constexpr int dotsPerMm = 10;
    QBuffer buffer;
    QSvgGenerator generator;
    generator.setOutputDevice(&buffer);
    generator.setTitle({});
    generator.setDescription({});
    generator.setResolution(qRound(dotsPerMm * mmPerInch));
    generator.setSize((sheet.size * dotsPerMm / unitsPerMm).toSize());
    generator.setViewBox(QRectF({}, sheet.size));
    QPainter painter(&generator);
    paintSheet(painter, sheet);
    painter.end();
    // XML forbids U+FFFE and U+FFFF, so the replacement character stands for them. Verdana has nearly the same widths.
    return buffer.buffer()
        .replace("\xEF\xBF\xBE", "\uFFFD")
        .replace("\xEF\xBF\xBF", "\uFFFD")
        .replace("font-family=\"" + QByteArray(family), "font-family=\"" + QByteArray(family) + ", Verdana, sans-serif")
        .toStdString();
}

std::string sheetsAsPdf(const std::vector<Sheet>& sheets, const QString& title) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter writer(&buffer);
    writer.setTitle(title);
    writer.setCreator("Fulmen " FULMEN_VERSION);
    const auto layOutFor = [&](const Sheet& sheet) {
        writer.setPageLayout({QPageSize(sheet.size / unitsPerMm, QPageSize::Millimeter), QPageLayout::Portrait, {}});
    };
    layOutFor(sheets.front());
    QPainter painter(&writer);
    const double scale = writer.resolution() / mmPerInch / unitsPerMm;
    painter.scale(scale, scale);
    for (const Sheet& sheet : sheets) {
        if (&sheet != sheets.data()) {
            layOutFor(sheet);
            writer.newPage();
        }
        paintSheet(painter, sheet);
    }
    painter.end();
    return buffer.data().toStdString();
}

} // namespace fulmen
