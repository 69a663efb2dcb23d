#include "ui/report/report_pages.h"

#include "ui/report/figures.h"
#include "ui/report/report_file.h"

#include <deque>

namespace fulmen {
namespace {

constexpr double panelPadding = 8;
constexpr double afterFigure = 16;
constexpr double chapterHeadingHeight = 56;

PageText figureCaption(const ReportFigure& figure) {
    return {captionOf(figure), 11, false, faintInk};
}

/// All that a figure takes besides its picture.
double captionRoom(const PageFlow& flow, const ReportFigure& figure) {
    return 5 + figureCaption(figure).heightIn(flow.width()) + afterFigure;
}

std::vector<PageText> panelTexts(const Paragraph& paragraph, int leadSize) {
    const bool isWarning = paragraph.tone == Tone::Warning;
    std::vector<PageText> texts;
    if (!paragraph.lead.empty())
        texts.emplace_back(paragraph.lead, leadSize, true, colourOf(paragraph.tone));
    texts.emplace_back(paragraph.text, isWarning ? 11 : 12);
    return texts;
}

/// Flows the chapters onto pages. A figure that does not fit waits, while the tables and the text after it fill the
/// page, but it never leaves its chapter.
class Typesetter {
public:
    Typesetter(PageFlow& flow, const Progress& progress) : flow_(flow), progress_(progress) {}

    Bookmark set(const Chapter& chapter) {
        heading_ = headingOf(chapter);
        isSmall_ = isAppendix(chapter);
        for (const Paragraph& finding : chapter.findings) {
            open(panelHeight(flow_, finding));
            setPanel(flow_, finding);
        }
        for (std::size_t i = 0; i < chapter.blocks.size(); ++i) {
            const bool isLast = i + 1 == chapter.blocks.size();
            next_ = isLast ? nullptr : std::get_if<ReportFigure>(&chapter.blocks[i + 1]);
            std::visit([this](const auto& block) { add(block); }, chapter.blocks[i]);
            setWaitingFigures(false);
        }
        setWaitingFigures(true);
        open(0);
        return bookmark_;
    }

private:
    double roomLeft() const { return flow_.roomLeft() - (heading_.empty() ? 0 : chapterHeadingHeight); }

    /// Makes room for that much. A chapter's heading waits here for its first block.
    void open(double height) {
        flow_.makeRoom(height + (heading_.empty() ? 0 : chapterHeadingHeight));
        if (heading_.empty())
            return;
        flow_.advance(flow_.isAtTop() ? 0 : 16);
        bookmark_ = {heading_, flow_.page(), flow_.y()};
        flow_.write({std::exchange(heading_, {}), 17, true, colourOf(Tone::Plain)});
        flow_.fill({flow_.left(), flow_.y() + 3, flow_.width(), 1}, colourOf(Tone::Plain));
        flow_.advance(14);
    }

    /// Where the page must turn anyway, the figures that wait go first.
    void openForText(double height) {
        if (height > roomLeft())
            setWaitingFigures(true);
        open(height);
    }

    void add(const Paragraph& paragraph) {
        if (paragraph.tone != Tone::Plain) {
            setWaitingFigures(true);
            open(panelHeight(flow_, paragraph, 12));
            return setPanel(flow_, paragraph, 12);
        }
        if (paragraph.isUsers)
            setWaitingFigures(true);
        openForText(34);
        flow_.write({paragraph.text, isSmall_ ? 11 : 12});
        flow_.advance(isSmall_ ? 5 : 9);
    }

    void add(const Subheading& heading) {
        openForText(70);
        flow_.advance(flow_.isAtTop() ? 0 : 5);
        flow_.write({heading.text, 13, true});
        flow_.advance(4);
    }

    void add(const ReportTable& table) {
        openForText(openingHeight(table));
        setTable(flow_, table);
    }

    void add(const ReportFigure& figure) { waiting_.push_back(&figure); }

    /// Shrinks a figure so that the next one fits too, or else lets it take the room that would stay empty.
    double heightFor(const ReportFigure& figure, const ReportFigure* following) const {
        const double room = flow_.roomLeft();
        const double usual = usualHeightOf(flow_, figure);
        if (following == nullptr || usual >= room)
            return std::min(usual, room);
        const double both = usual + usualHeightOf(flow_, *following);
        const double leastOfNext = heightsOf(flow_, *following).min;
        if (heightsOf(flow_, figure).min + leastOfNext > room)
            return room;
        return std::min({usual, room * usual / both, room - leastOfNext - 1});
    }

    /// Returns whether the figure has a lower form for which this page has room.
    bool setLower(const ReportFigure& figure) {
        if (!figure.lower)
            return false;
        const ReportFigure lower{*figure.lower, figure.caption, figure.number};
        const double height = usualHeightOf(flow_, lower);
        if (height - afterFigure > roomLeft())
            return false;
        open(0);
        setFigure(flow_, lower, height, progress_);
        return true;
    }

    void setWaitingFigures(bool mayTurnPage) {
        while (!waiting_.empty()) {
            const ReportFigure& figure = *waiting_.front();
            const double least = heightsOf(flow_, figure).min - afterFigure;
            if (least > roomLeft() && !mayTurnPage)
                return;
            waiting_.pop_front();
            if (least > roomLeft() && setLower(figure))
                continue;
            open(least);
            setFigure(flow_, figure, heightFor(figure, waiting_.empty() ? next_ : waiting_.front()), progress_);
        }
    }

    PageFlow& flow_;
    const Progress& progress_;
    std::string heading_;
    Bookmark bookmark_{};
    bool isSmall_ = false;
    std::deque<const ReportFigure*> waiting_;
    const ReportFigure* next_ = nullptr;
};

/// The page numbers are read when the pages are painted.
std::vector<Bookmark> setContents(PageFlow& flow, const Report& report,
                                  const std::shared_ptr<const std::vector<Bookmark>>& chapters) {
    constexpr double numberWidth = 22;
    constexpr double pageWidth = 40;
    flow.write({"Contents", 17, true, colourOf(Tone::Plain)});
    flow.advance(8);
    std::vector<Bookmark> lines;
    for (const Chapter& chapter : report.chapters) {
        const PageText title(chapter.title, 12);
        const double room = flow.width() - numberWidth - pageWidth;
        flow.makeRoom(title.heightIn(room) + 6);
        const QRectF line(flow.left(), flow.y(), flow.width(), title.heightIn(room) + 6);
        const QPointF corner = line.topLeft() + QPointF(0, 3);
        flow.place({chapter.number, 12, true, colourOf(Tone::Plain)}, corner, 2 * numberWidth);
        flow.place(title, corner + QPointF(numberWidth, 0), room);
        flow.put([chapters, index = lines.size(), corner, width = line.width()](QPainter& painter) {
            PageText page(std::to_string((*chapters)[index].page + 1), 12);
            page.isRightAligned = true;
            PageFlow::paintLine(painter, page, corner, width);
        });
        flow.fill({line.left(), line.bottom(), line.width(), 0.6}, ruleInk);
        lines.push_back({{}, 0, 0, flow.page(), line});
        flow.advance(line.height());
    }
    flow.advance(14);
    return lines;
}

} // namespace

double panelHeight(const PageFlow& flow, const Paragraph& paragraph, int leadSize) {
    const auto heightOf = [&](const PageText& text) { return text.heightIn(flow.width() - 3 * panelPadding) + 2; };
    return sumOf(panelTexts(paragraph, leadSize), heightOf) + 2 * panelPadding;
}

void setPanel(PageFlow& flow, const Paragraph& paragraph, int leadSize) {
    const double height = panelHeight(flow, paragraph, leadSize);
    // One that is longer than a page goes without its panel.
    const bool fits = height <= flow.roomLeft();
    if (fits) {
        flow.fill({flow.left(), flow.y(), flow.width(), height}, panelInk);
        flow.fill({flow.left(), flow.y(), 4, height}, colourOf(paragraph.tone));
    }
    flow.advance(panelPadding);
    for (const PageText& text : panelTexts(paragraph, leadSize)) {
        if (fits)
            flow.advance(flow.place(text, {flow.left() + 2 * panelPadding, flow.y()}, flow.width() - 3 * panelPadding));
        else
            flow.write(text);
        flow.advance(2);
    }
    flow.advance(panelPadding + 10);
}

double usualHeightOf(const PageFlow& flow, const ReportFigure& figure) {
    const auto* drawing = std::get_if<Drawing>(&figure.figure.content);
    const double millimetres =
        drawing != nullptr ? drawing->sheet.size().y / drawing->metres(1) : figure.figure.paper.height;
    return millimetres * unitsPerMm + captionRoom(flow, figure);
}

Range heightsOf(const PageFlow& flow, const ReportFigure& figure) {
    const double usual = usualHeightOf(flow, figure);
    if (std::holds_alternative<Drawing>(figure.figure.content))
        return {usual, usual};
    const double picture = figure.figure.paper.height * unitsPerMm;
    return {usual - 0.22 * picture, usual + 0.25 * picture};
}

void setFigure(PageFlow& flow, const ReportFigure& figure, double height, const Progress& progress) {
    const Range heights = heightsOf(flow, figure);
    flow.makeRoom(heights.min - afterFigure);
    Figure sized = figure.figure;
    sized.paper.height = (std::clamp(height, heights.min, heights.max) - captionRoom(flow, figure)) / unitsPerMm;
    const Sheet sheet = sheetOf(sized, progress);
    const QRectF box({flow.left(), flow.y()}, sheet.size);
    flow.put([sheet, box](QPainter& painter) {
        paintSheet(painter, sheet, box.topLeft());
        painter.setPen(QPen(QColor(ruleInk), 0.7));
        painter.drawRect(box);
    });
    flow.advance(box.height() + 5);
    flow.advance(flow.place(figureCaption(figure), {flow.left(), flow.y()}, flow.width()) + afterFigure);
}

ReportPages pagesOf(const Report& report, const QImage& logo, const Progress& progress) {
    PageFlow flow(paperOf(report) * unitsPerMm, reportWidthMm * unitsPerMm);
    const Progress quiet(&progress);
    setFirstPage(flow, report, logo, quiet);
    flow.page() == 0 ? flow.turnPage() : void(flow.makeRoom(200));
    const Bookmark ofContents{"Contents", flow.page(), flow.y()};
    const auto chapters = std::make_shared<std::vector<Bookmark>>();
    const std::vector<Bookmark> lines = setContents(flow, report, chapters);
    Typesetter typesetter(flow, quiet);
    for (std::size_t i = 0; i < report.chapters.size(); ++i) {
        progress.report(i, report.chapters.size());
        Bookmark& bookmark = chapters->emplace_back(typesetter.set(report.chapters[i]));
        bookmark.listedOn = lines[i].listedOn;
        bookmark.listedIn = lines[i].listedIn;
    }
    ReportPages pages{std::move(flow).finish(report.reference), {{"Summary", 0, 0}, ofContents}};
    extend(pages.bookmarks, *chapters);
    return pages;
}

} // namespace fulmen
