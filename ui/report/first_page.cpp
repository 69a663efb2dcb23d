#include "ui/report/report_file.h"
#include "ui/report/report_pages.h"

namespace fulmen {
namespace {

constexpr double bulletIndent = 16;

void setTitle(PageFlow& flow, const Report& report, const QImage& image) {
    const QSizeF logo = QSizeF(image.size()).scaled(190, 64, Qt::KeepAspectRatio);
    const double room = flow.width() - (image.isNull() ? 0 : logo.width() + 24);
    if (!image.isNull())
        flow.put([image, box = QRectF({flow.left() + flow.width() - logo.width(), flow.y()}, logo)](QPainter& painter) {
            painter.drawImage(box, image);
        });
    const int size = PageText(report.title, 27, true).width() > room ? 20 : 27;
    double height = flow.place({report.title, size, true}, {flow.left(), flow.y()}, room);
    height += flow.place({report.answer.subject, 14, false, faintInk}, {flow.left(), flow.y() + height}, room);
    flow.advance(std::max(height, image.isNull() ? 0 : logo.height()) + 10);
}

/// Side by side, each under its name.
void setDetails(PageFlow& flow, const Report& report) {
    constexpr std::size_t columns = 4;
    const double column = flow.width() / columns;
    flow.fill({flow.left(), flow.y(), flow.width(), 1}, colourOf(Tone::Plain));
    flow.advance(7);
    for (std::size_t first = 0; first < report.details.size(); first += columns) {
        double height = 0;
        for (std::size_t i = first; i < std::min(first + columns, report.details.size()); ++i) {
            const QPointF corner(flow.left() + column * static_cast<double>(i - first), flow.y());
            const double name = flow.place({report.details[i].first, 9, false, faintInk}, corner, column - 10);
            height = std::max(
                height, name + flow.place({report.details[i].second, 12}, corner + QPointF(0, name), column - 10));
        }
        flow.advance(height + 6);
    }
    flow.advance(8);
}

void setKeyFigures(PageFlow& flow, const std::vector<KeyFigure>& figures) {
    constexpr double gap = 10;
    constexpr double padding = 9;
    if (figures.empty())
        return;
    const double card = (flow.width() + gap) / static_cast<double>(figures.size()) - gap;
    const double room = card - 2 * padding;
    int size = 22;
    const auto isTooWide = [&](const KeyFigure& each) { return PageText(each.value, size, true).width() > room - 2; };
    while (size > 12 && std::ranges::any_of(figures, isTooWide))
        --size;
    const auto textsOf = [&](const KeyFigure& each) {
        return std::array{PageText(each.label, 11), PageText(each.value, size, true, colourOf(Tone::Plain)),
                          PageText(each.note, 10, false, faintInk)};
    };
    double height = 0;
    for (const KeyFigure& figure : figures)
        height = std::max(height, sumOf(textsOf(figure), [&](const PageText& text) { return text.heightIn(room); }));
    double x = flow.left();
    for (const KeyFigure& figure : figures) {
        flow.fill({x, flow.y(), card, height + 2 * padding}, panelInk);
        double y = flow.y() + padding;
        for (const PageText& text : textsOf(figure))
            y += flow.place(text, {x + padding, y}, room);
        x += card + gap;
    }
    flow.advance(height + 2 * padding + 12);
}

void setList(PageFlow& flow, const char* title, const Texts& items, int size, Tone tone) {
    if (items.empty())
        return;
    flow.makeRoom(60);
    flow.write({title, size + 2, true, colourOf(tone)});
    flow.advance(3);
    for (const std::string& item : items) {
        const PageText text(item, size);
        flow.makeRoom(std::min(text.heightIn(flow.width() - bulletIndent), 3 * text.lineHeight()));
        flow.place({"•", size, false, colourOf(tone)}, {flow.left() + 3, flow.y()}, bulletIndent);
        flow.write(text, bulletIndent);
        flow.advance(3);
    }
    flow.advance(8);
}

void setAdvice(PageFlow& flow, const Answer& answer) {
    setList(flow, actionsTitle, answer.actions, 12, Tone::Plain);
    setList(flow, reservationsTitle, answer.reservations, 10, Tone::Warning);
}

} // namespace

void setFirstPage(PageFlow& flow, const Report& report, const QImage& logo, const Progress& progress) {
    const Answer& answer = report.answer;
    setTitle(flow, report, logo);
    setDetails(flow, report);
    setPanel(flow, answer.verdict, 18);
    setKeyFigures(flow, answer.figures);
    if (answer.picture) {
        // The picture takes the room that the advice leaves.
        PageFlow trial({flow.width(), 1e6}, flow.width());
        setAdvice(trial, answer);
        const double room = flow.roomLeft() - (trial.y() - PageFlow::top);
        const ReportFigure& picture = *answer.picture;
        const bool isTooHigh = heightsOf(flow, picture).min > room;
        setFigure(flow, isTooHigh && picture.lower ? ReportFigure{*picture.lower, picture.caption} : picture, room,
                  progress);
    }
    setAdvice(flow, answer);
}

} // namespace fulmen
