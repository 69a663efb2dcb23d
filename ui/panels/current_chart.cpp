#include "ui/panels/current_chart.h"

#include "ui/render/view_colours.h"
#include "ui/text/number_text.h"

#include <QPainter>

namespace fulmen {
namespace {

QPointF plotted(const QRectF& plot, double currentKa, double probability) {
    return {plot.left() + plot.width() * std::log(currentKa) / std::log(distributionCurrentsKa.back()),
            plot.bottom() - plot.height() * probability};
}

void paintAxes(QPainter& painter, const QRectF& plot, const QPalette& palette) {
    const double line = painter.fontMetrics().height();
    const auto rule = [&](const QPointF& from, const QPointF& to, const QRectF& box, int alignment,
                          const QString& text) {
        painter.setPen(palette.color(QPalette::Mid));
        painter.drawLine(from, to);
        painter.setPen(palette.color(QPalette::Text));
        painter.drawText(box, alignment, text);
    };
    for (const double currentKa : {1, 3, 10, 30, 100, 300}) {
        const QPointF foot = plotted(plot, currentKa, 0);
        rule(foot, plotted(plot, currentKa, 1), {foot.x() - 3 * line, foot.y() + 2, 6 * line, line}, Qt::AlignCenter,
             numberText(currentKa) + " kA");
    }
    for (const double probability : {0.0, 0.5, 1.0}) {
        const QPointF start = plotted(plot, 1, probability);
        rule(start, {plot.right(), start.y()}, {0, start.y() - line / 2, start.x() - 6, line},
             Qt::AlignRight | Qt::AlignVCenter, numberText(100 * probability) + " %");
    }
}

} // namespace

void CurrentChart::showExposure(const Exposure* exposure) {
    name_ = exposure != nullptr ? fromCore(exposure->name) : QString();
    exceedance_ = exposure != nullptr ? exposure->exceedance : ByWeighting<std::vector<double>>{};
    update();
}

void CurrentChart::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), palette().base());
    if (exceedance_[AllRound].empty()) {
        painter.drawText(rect(), Qt::AlignCenter, name_.isEmpty() ? "No result" : name_ + " is never struck.");
        return;
    }
    const double line = fontMetrics().height();
    const QRectF plot = QRectF(rect()).adjusted(3.6 * line, 1.9 * line, -9 * line, -1.5 * line);
    painter.drawText(QPointF(plot.left(), 1.2 * line), name_ + ": share of its strikes that exceed a current");
    paintAxes(painter, plot, palette());
    painter.setRenderHint(QPainter::Antialiasing);
    for (const Weighting weighting : weightings) {
        QPolygonF curve;
        for (std::size_t i = 0; i < exceedance_[weighting].size(); ++i)
            curve.append(plotted(plot, distributionCurrentsKa[i], exceedance_[weighting][i]));
        const QPointF key(plot.right() + line, plot.top() + line * (weighting == AllRound ? 0.5 : 1.8));
        painter.setPen(palette().color(QPalette::Text));
        painter.drawText(key + QPointF(2.4 * line, 0.3 * line), weighting == AllRound ? "All-round" : "Vertical");
        painter.setPen(weighting == AllRound ? QPen(ViewColours::matching(palette()).accent, 2)
                                             : QPen(QColor(226, 128, 40), 2, Qt::DashLine));
        painter.drawPolyline(curve);
        painter.drawLine(key, key + QPointF(2 * line, 0));
    }
}

} // namespace fulmen
