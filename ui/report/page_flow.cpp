#include "ui/report/page_flow.h"

#include "ui/text/number_text.h"

#include <QRegularExpression>
#include <QTextLayout>
#include <fmt/format.h>

namespace fulmen {
namespace {

double widestOf(const QStringList& pieces, const QFont& font) {
    double widest = 0;
    for (const QString& piece : pieces)
        widest = std::max(widest, QFontMetricsF(font).horizontalAdvance(piece));
    return widest;
}

} // namespace

PageText::PageText(const std::string& text, int size, bool isBold, QRgb ink)
    : content(fromCore(text)), font(sheetFont(size, isBold)), colour(ink) {
    // Any spacing turns off ligatures, with which a search of the PDF would miss "flash".
    font.setLetterSpacing(QFont::PercentageSpacing, 100.01);
}

QStringList PageText::linesIn(double room) const {
    QTextOption option;
    option.setWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
    option.setUseDesignMetrics(true);
    QStringList lines;
    for (const QString& paragraph : content.split('\n')) {
        QTextLayout layout(paragraph, font);
        layout.setTextOption(option);
        layout.beginLayout();
        for (QTextLine line = layout.createLine(); line.isValid(); line = layout.createLine()) {
            line.setLineWidth(room);
            lines.append(paragraph.mid(line.textStart(), line.textLength()).trimmed());
        }
        layout.endLayout();
    }
    return lines;
}

double PageText::width() const {
    return widestOf(content.split('\n'), font);
}

double PageText::widestWord() const {
    static const QRegularExpression between("[ \n]");
    return widestOf(content.split(between), font);
}

PageFlow::PageFlow(const QSizeF& paper, double width) : paper_(paper), width_(width) {}

void PageFlow::turnPage() {
    pages_.emplace_back();
    y_ = top;
}

bool PageFlow::makeRoom(double height) {
    const bool turns = !isAtTop() && height > roomLeft();
    if (turns)
        turnPage();
    return turns;
}

void PageFlow::fill(const QRectF& box, QRgb colour) {
    put([box, colour](QPainter& painter) { painter.fillRect(box, QColor(colour)); });
}

void PageFlow::paintLine(QPainter& painter, const PageText& text, const QPointF& corner, double room) {
    painter.setFont(text.font);
    painter.setPen(QColor(text.colour));
    painter.drawText(corner + QPointF(text.isRightAligned ? room - text.width() : 0, 1.01 * text.font.pixelSize()),
                     text.content);
}

double PageFlow::place(const PageText& text, const QPointF& corner, double room) {
    double height = 0;
    for (const QString& content : text.linesIn(room)) {
        PageText line = text;
        line.content = content;
        put([line, at = corner + QPointF(0, height), room](QPainter& painter) { paintLine(painter, line, at, room); });
        height += text.lineHeight();
    }
    return height;
}

void PageFlow::write(const PageText& text, double indent) {
    const QStringList lines = text.linesIn(width_ - indent);
    for (qsizetype i = 0; i < lines.size(); ++i) {
        // Neither the first line nor the last stands alone.
        const bool holdsNext = lines.size() > 1 && (i == 0 || i == lines.size() - 2);
        makeRoom((holdsNext ? 2 : 1) * text.lineHeight());
        PageText line = text;
        line.content = lines[i];
        y_ += place(line, {left() + indent, y_}, width_);
    }
}

std::vector<Sheet> PageFlow::finish(const std::string& footer) && {
    PageText name(footer, 10, false, faintInk);
    name.content = QFontMetricsF(name.font).elidedText(name.content, Qt::ElideRight, 0.8 * width_);
    std::vector<Sheet> sheets;
    sheets.reserve(pages_.size());
    for (std::vector<Mark>& page : pages_) {
        PageText count(fmt::format("Page {} of {}", sheets.size() + 1, pages_.size()), 10, false, faintInk);
        count.isRightAligned = true;
        sheets.push_back({paper_, [marks = std::move(page), name, count,
                                   foot = QRectF(left(), bottom() + 18, width_, 0.7)](QPainter& painter) {
                              for (const Mark& mark : marks)
                                  mark(painter);
                              painter.fillRect(foot, QColor(ruleInk));
                              for (const PageText& text : {name, count})
                                  paintLine(painter, text, foot.topLeft() + QPointF(0, 6), foot.width());
                          }});
    }
    return sheets;
}

} // namespace fulmen
