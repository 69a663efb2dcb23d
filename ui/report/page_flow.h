#pragma once

#include "ui/report/sheet.h"

/// The pages of a report, in the units of sheets.

namespace fulmen {

/// 0xRRGGBB.
constexpr QRgb pageInk = 0x1C2128;
constexpr QRgb faintInk = 0x5B6470;
constexpr QRgb ruleInk = 0xDDE1E6;
constexpr QRgb panelInk = 0xF3F6FA;

struct PageText {
    PageText(const std::string& text, int size, bool isBold = false, QRgb ink = pageInk);

    QString content;
    QFont font;
    QRgb colour;
    bool isRightAligned = false;

    /// A word that is wider than the room breaks anywhere.
    QStringList linesIn(double room) const;
    double lineHeight() const { return 1.32 * font.pixelSize(); }
    double heightIn(double room) const { return static_cast<double>(linesIn(room).size()) * lineHeight(); }

    /// Of its longest line if it is not wrapped, and of its longest word.
    double width() const;
    double widestWord() const;
};

/// Fills pages from the top down, as lists of things to paint.
class PageFlow {
public:
    using Mark = std::function<void(QPainter&)>;

    static constexpr double top = 17 * unitsPerMm;

    /// The text is that wide, in the middle of the paper.
    PageFlow(const QSizeF& paper, double width);

    double left() const { return (paper_.width() - width_) / 2; }
    double width() const { return width_; }
    double y() const { return y_; }
    double roomLeft() const { return bottom() - y_; }
    bool isAtTop() const { return y_ <= top; }

    /// Counted from 0.
    std::size_t page() const { return pages_.size() - 1; }

    void advance(double height) { y_ += height; }
    void turnPage();

    /// Turns the page unless that much fits, and returns whether it has.
    bool makeRoom(double height);

    void put(Mark mark) { pages_.back().push_back(std::move(mark)); }
    void fill(const QRectF& box, QRgb colour);

    /// With its top left at the corner. Returns its height.
    double place(const PageText& text, const QPointF& corner, double room);

    /// At the present height, and on to the next page if need be.
    void write(const PageText& text, double indent = 0);

    /// In place of what `place` does, for a text that is known only when all pages are.
    static void paintLine(QPainter& painter, const PageText& text, const QPointF& corner, double room);

    /// With the footer and the page's number on each.
    std::vector<Sheet> finish(const std::string& footer) &&;

private:
    double bottom() const { return paper_.height() - 19 * unitsPerMm; }

    QSizeF paper_;
    double width_;
    double y_ = top;
    std::vector<std::vector<Mark>> pages_{{}};
};

} // namespace fulmen
