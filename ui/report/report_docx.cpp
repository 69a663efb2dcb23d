#include "core/base/text.h"
#include "ui/report/figures.h"
#include "ui/report/report_file.h"
#include "ui/report/report_pages.h"
#include "ui/report/zip_archive.h"
#include "ui/text/number_text.h"

#include <QFile>
#include <fmt/format.h>

// The look is all in the styles of resources/word, so that a firm's template can replace it.

namespace fulmen {
namespace {

constexpr double twipsPerMm = 1440 / 25.4;
constexpr double emuPerMm = 36'000;
constexpr double wordPixelsPerMm = 10;

/// XML forbids U+FFFE and U+FFFF, so the replacement character stands for them.
std::string inXml(const std::string& text) {
    return fromCore(text)
        .toHtmlEscaped()
        .replace(QChar(0xFFFE), QChar::ReplacementCharacter)
        .replace(QChar(0xFFFF), QChar::ReplacementCharacter)
        .toStdString();
}

std::string wordPart(const char* name) {
    QFile file(QString(":/word/") + name);
    file.open(QIODevice::ReadOnly);
    return file.readAll().toStdString();
}

/// The part, with that in place of its one mark.
std::string filledPart(const char* name, const std::string& content) {
    constexpr std::string_view mark = "<!--content-->";
    std::string part = wordPart(name);
    return part.replace(part.find(mark), mark.size(), content);
}

std::string wordRun(const std::string& text, Tone tone = Tone::Plain) {
    const QStringList lines = fromCore(inXml(text)).split('\n');
    return fmt::format(R"(<w:r>{}<w:t xml:space="preserve">{}</w:t></w:r>)",
                       tone == Tone::Plain ? ""
                                           : fmt::format(R"(<w:rPr><w:color w:val="{:06X}"/></w:rPr>)", colourOf(tone)),
                       lines.join(R"(</w:t><w:br/><w:t xml:space="preserve">)").toStdString());
}

std::string fieldMark(const char* kind) {
    return fmt::format(R"(<w:r><w:fldChar w:fldCharType="{}"/></w:r>)", kind);
}

std::string fieldOpening(const std::string& instruction) {
    return fmt::format(R"({}<w:r><w:instrText xml:space="preserve"> {} </w:instrText></w:r>{})", fieldMark("begin"),
                       instruction, fieldMark("separate"));
}

/// Word works it out again, and shows that result until then.
std::string wordField(const std::string& instruction, const std::string& result) {
    return fieldOpening(instruction) + wordRun(result) + fieldMark("end");
}

std::string wordParagraph(const char* style, const std::string& runs, const char* properties = "") {
    return fmt::format(R"(<w:p><w:pPr><w:pStyle w:val="{}"/>{}</w:pPr>{}</w:p>)", style, properties, runs);
}

std::string wordCaption(const char* kind, int number, const std::string& caption, const char* properties = "") {
    const std::string label =
        number == 0 ? ""
                    : wordRun(kind + std::string(" ")) +
                          wordField(fmt::format(R"(SEQ {} \* ARABIC)", kind), std::to_string(number)) + wordRun(". ");
    return wordParagraph("Caption", label + wordRun(caption), properties);
}

/// Each cell is a list of paragraphs. `shares` are the columns' parts of the width.
std::string wordTable(const char* style, const Numbers& shares, const std::vector<Texts>& rows, bool hasHeadings) {
    const auto twips = [](double share) { return std::lround(share * reportWidthMm * twipsPerMm); };
    std::string xml = fmt::format(R"(<w:tbl><w:tblPr><w:tblStyle w:val="{}"/><w:tblW w:w="5000" w:type="pct"/>)"
                                  R"(<w:tblLayout w:type="fixed"/><w:tblLook w:val="{}"/></w:tblPr><w:tblGrid>)",
                                  style, hasHeadings ? "0620" : "0600");
    for (const double share : shares)
        xml += fmt::format(R"(<w:gridCol w:w="{}"/>)", twips(share));
    xml += "</w:tblGrid>";
    for (const Texts& row : rows) {
        xml += fmt::format("<w:tr><w:trPr><w:cantSplit/>{}</w:trPr>",
                           hasHeadings && &row == rows.data() ? "<w:tblHeader/>" : "");
        for (std::size_t i = 0; i < row.size(); ++i)
            xml += fmt::format(R"(<w:tc><w:tcPr><w:tcW w:w="{}" w:type="dxa"/></w:tcPr>{}</w:tc>)", twips(shares[i]),
                               row[i]);
        xml += "</w:tr>";
    }
    return xml + "</w:tbl>" + wordParagraph("AfterTable", "");
}

class WordWriter {
public:
    WordWriter(const Report& report, const Progress& progress) : report_(report), progress_(progress) {}

    std::string write(const QImage& logo) {
        addFirstPage(logo);
        addContents();
        for (std::size_t i = 0; i < report_.chapters.size(); ++i) {
            progress_.report(i, report_.chapters.size());
            addChapter(i);
        }
        const QSizeF paper = paperOf(report_) * twipsPerMm;
        body_ +=
            fmt::format(R"(<w:sectPr><w:footerReference w:type="default" r:id="footer"/><w:pgSz w:w="{0:.0f}" )"
                        R"(w:h="{1:.0f}"/><w:pgMar w:top="964" w:right="{2:.0f}" w:bottom="1077" w:left="{2:.0f}" )"
                        R"(w:header="510" w:footer="510" w:gutter="0"/></w:sectPr>)",
                        paper.width(), paper.height(), (paper.width() - reportWidthMm * twipsPerMm) / 2);
        const std::string footer = wordRun(report_.reference) + "<w:r><w:tab/></w:r>" + wordRun("Page ") +
                                   wordField("PAGE", "1") + wordRun(" of ") + wordField("NUMPAGES", "1");
        const std::string about =
            fmt::format("<dc:title>{}</dc:title><dc:subject>{}</dc:subject><dc:creator>{}</dc:creator>",
                        inXml(report_.title), inXml(report_.answer.subject), inXml(report_.author));
        std::vector<ZipEntry> parts{{"[Content_Types].xml", wordPart("types.xml")},
                                    {"_rels/.rels", wordPart("package_links.xml")},
                                    {"docProps/core.xml", filledPart("properties.xml", about)},
                                    {"word/document.xml", filledPart("document.xml", body_)},
                                    {"word/_rels/document.xml.rels", filledPart("document_links.xml", links_)},
                                    {"word/footer.xml", filledPart("footer.xml", wordParagraph("Footer", footer))},
                                    {"word/styles.xml", wordPart("styles.xml")},
                                    {"word/numbering.xml", wordPart("numbering.xml")},
                                    {"word/settings.xml", wordPart("settings.xml")}};
        extend(parts, pictures_);
        return zipArchiveOf(parts);
    }

private:
    static std::string bookmarkOf(std::size_t chapter) { return fmt::format("_Toc{}", 100'001 + chapter); }

    std::string pictureRun(const QImage& image, const QSizeF& millimetres, const std::string& description) {
        const std::size_t number = pictures_.size() + 1;
        pictures_.push_back({fmt::format("word/media/picture{}.png", number), imageAsPng(image)});
        links_ += fmt::format(R"(<Relationship Id="picture{0}" Target="media/picture{0}.png" Type="http://schemas.)"
                              R"(openxmlformats.org/officeDocument/2006/relationships/image"/>)",
                              number);
        return fmt::format(
            R"(<w:r><w:drawing><wp:inline><wp:extent cx="{1:.0f}" cy="{2:.0f}"/><wp:docPr id="{0}" name="Picture {0}" )"
            R"(descr="{3}"/><a:graphic><a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/picture">)"
            R"(<pic:pic><pic:nvPicPr><pic:cNvPr id="{0}" name="picture{0}.png"/><pic:cNvPicPr/></pic:nvPicPr>)"
            R"(<pic:blipFill><a:blip r:embed="picture{0}"/><a:stretch><a:fillRect/></a:stretch></pic:blipFill><pic:spPr>)"
            R"(<a:xfrm><a:off x="0" y="0"/><a:ext cx="{1:.0f}" cy="{2:.0f}"/></a:xfrm><a:prstGeom prst="rect"><a:avLst/>)"
            R"(</a:prstGeom></pic:spPr></pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r>)",
            number, millimetres.width() * emuPerMm, millimetres.height() * emuPerMm, inXml(description));
    }

    void addFirstPage(const QImage& logo) {
        const Answer& answer = report_.answer;
        if (!logo.isNull())
            body_ += wordParagraph("Figure",
                                   pictureRun(logo, QSizeF(logo.size()).scaled(45, 14, Qt::KeepAspectRatio), "Logo"),
                                   R"(<w:jc w:val="right"/>)");
        body_ += wordParagraph("Title", wordRun(report_.title)) + wordParagraph("Subtitle", wordRun(answer.subject));
        constexpr std::size_t columns = 4;
        std::vector<Texts> details((report_.details.size() + columns - 1) / columns,
                                   Texts(columns, wordParagraph("TableText", "")));
        for (std::size_t i = 0; i < report_.details.size(); ++i)
            details[i / columns][i % columns] = wordParagraph("Note", wordRun(report_.details[i].first)) +
                                                wordParagraph("TableText", wordRun(report_.details[i].second));
        body_ += wordTable("ReportTable", Numbers(columns, 1.0 / columns), details, false);
        addPanel(answer.verdict, "Verdict");
        const Texts cards = mapped(answer.figures, [](const KeyFigure& figure) {
            return wordParagraph("TableText", wordRun(figure.label)) +
                   wordParagraph("KeyFigure", wordRun(figure.value)) + wordParagraph("Note", wordRun(figure.note));
        });
        if (!cards.empty())
            body_ += wordTable("ReportTable", Numbers(cards.size(), 1.0 / static_cast<double>(cards.size())), {cards},
                               false);
        if (answer.picture)
            add(*answer.picture);
        for (const auto& [title, items] :
             {std::pair{actionsTitle, &answer.actions}, {reservationsTitle, &answer.reservations}}) {
            body_ += items->empty() ? "" : wordParagraph("SummaryHeading", wordRun(title));
            for (const std::string& item : *items)
                body_ += wordParagraph("ListBullet", wordRun(item));
        }
    }

    /// The pages are Word's to count, so their numbers are fields.
    void addContents() {
        body_ += wordParagraph("TOCHeading", wordRun("Contents"));
        for (std::size_t i = 0; i < report_.chapters.size(); ++i) {
            const Chapter& chapter = report_.chapters[i];
            const std::string link =
                fmt::format(R"(<w:hyperlink w:anchor="{}">{}<w:r><w:tab/></w:r>{}</w:hyperlink>)", bookmarkOf(i),
                            wordRun(headingOf(chapter)), wordField("PAGEREF " + bookmarkOf(i) + R"( \h)", ""));
            body_ += wordParagraph("TOC1", (i == 0 ? fieldOpening(R"(TOC \o "1-1" \h \u)") : "") + link +
                                               (i + 1 == report_.chapters.size() ? fieldMark("end") : ""));
        }
    }

    void addChapter(std::size_t index) {
        const Chapter& chapter = report_.chapters[index];
        body_ +=
            wordParagraph(isAppendix(chapter) ? "AppendixHeading" : "Heading1",
                          fmt::format(R"(<w:bookmarkStart w:id="{0}" w:name="{1}"/>{2}<w:bookmarkEnd w:id="{0}"/>)",
                                      index, bookmarkOf(index), wordRun(chapter.title)));
        for (const Paragraph& finding : chapter.findings)
            addPanel(finding, "FindingLead");
        for (const Block& block : chapter.blocks)
            std::visit([this](const auto& content) { add(content); }, block);
    }

    void addPanel(const Paragraph& paragraph, const char* leadStyle) {
        if (!paragraph.lead.empty())
            body_ += wordParagraph(leadStyle, wordRun(paragraph.lead, paragraph.tone));
        body_ += wordParagraph("Finding", wordRun(paragraph.text));
    }

    void add(const Paragraph& paragraph) {
        if (paragraph.tone != Tone::Plain)
            return addPanel(paragraph, "FindingLead");
        body_ += wordParagraph("BodyText", wordRun(paragraph.text));
    }

    void add(const Subheading& heading) { body_ += wordParagraph("Heading2", wordRun(heading.text)); }

    void add(const ReportTable& table) {
        const auto cellsOf = [&](const Texts& texts, const char* style, bool isPart) {
            Texts cells;
            for (const std::string& text : texts)
                cells.push_back(wordParagraph(style, wordRun(text, cells.empty() ? Tone::Plain : toneOf(text)),
                                              table.isNumeric[cells.size()] ? R"(<w:jc w:val="right"/>)"
                                              : isPart && cells.empty()     ? R"(<w:ind w:left="170"/>)"
                                                                            : ""));
            return cells;
        };
        std::vector<Texts> rows = mapped(
            table.rows, [&](const ReportTable::Row& row) { return cellsOf(row.cells, "TableText", row.isPart); });
        if (!table.caption.empty()) {
            body_ += wordCaption("Table", table.number, table.caption, "<w:keepNext/>");
            rows.insert(rows.begin(), cellsOf(table.headings, "TableHeading", false));
        }
        body_ += wordTable("ReportTable", columnShares(table), rows, !table.caption.empty());
    }

    void add(const ReportFigure& figure) {
        const Sheet sheet = sheetOf(figure.figure, Progress(&progress_));
        const QSizeF millimetres = sheet.size / unitsPerMm;
        const QImage image = sheetAsImage(sheet, (millimetres * wordPixelsPerMm).toSize());
        body_ += wordParagraph("Figure", pictureRun(image, millimetres, figure.caption));
        body_ += wordCaption("Figure", figure.number, figure.caption);
    }

    const Report& report_;
    const Progress& progress_;
    std::string body_;
    std::string links_;
    std::vector<ZipEntry> pictures_;
};

} // namespace

std::string reportAsDocx(const Report& report, const QImage& logo, const Progress& progress) {
    return WordWriter(report, progress).write(logo);
}

} // namespace fulmen
