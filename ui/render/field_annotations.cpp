#include "core/fields/field_picture.h"
#include "ui/render/annotations.h"
#include "ui/text/number_text.h"

namespace fulmen {
namespace {

const QColor downwardColour(122, 84, 226);
const QColor upwardColour(232, 84, 40);
const QColor jumpColour(226, 164, 0);

} // namespace

void Annotations::channel(const Polyline& points, const QColor& colour, Qt::PenStyle style) {
    painter_.save();
    painter_.setClipRect(QRectF({}, camera_.size()));
    painter_.setBrush(Qt::NoBrush);
    QPolygonF seen;
    for (const Vec3& point : points)
        if (const std::optional<QPointF> place = camera_.project(point))
            seen.append(*place);
    for (qsizetype i = 1; i < seen.size(); ++i)
        limbs_.emplace_back(seen[i - 1], seen[i]);
    for (const QPen& pen : {QPen(colours_.plate, 4.5, Qt::SolidLine, Qt::RoundCap), QPen(colour, 2.5, style)}) {
        painter_.setPen(pen);
        painter_.drawPolyline(seen);
    }
    painter_.restore();
}

void Annotations::fieldPaths(const FieldPicture& field, std::size_t stage) {
    if (field.showsLine)
        channel({field.line.points.front(), field.line.points.back()}, colours_.text, Qt::DotLine);
    if (field.flash) {
        const Flash& flash = stage < field.stages.size() ? field.stages[stage] : *field.flash;
        channel(flash.downward, downwardColour);
        for (const Polyline& path : flash.upward)
            channel(path, upwardColour);
        channel({flash.jump[0], flash.jump[1]}, jumpColour, Qt::DotLine);
    } else if (field.leaderTip) {
        Polyline path;
        for (int rise = 0; rise < cloudHeight; rise = 2 * rise + 10)
            path.push_back(*field.leaderTip + up * rise);
        channel(path, downwardColour);
    }
}

void Annotations::fieldFindings(const Picture& picture) {
    const FieldPicture& field = *picture.field;
    if (field.flash)
        swatchLegend(
            QString("Flash of %1 kA").arg(numberText(field.flash->currentKa)),
            {{downwardColour, "Downward leader"}, {upwardColour, "Upward leaders"}, {jumpColour, "Final jump"}});
    ringedCallouts(picture.marks, field.flash ? fromCore : localised);
    if (field.showsLine)
        callout(field.line.points.front(), "Start of the line", false);
}

} // namespace fulmen
