#include "ui/report/figures.h"
#include "ui/report/report_file.h"
#include "ui/text/number_text.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

constexpr const char* style = R"(
body { font: 14px/1.5 "DejaVu Sans", Verdana, sans-serif; color: #1c2128; background: #fff; max-width: 880px;
       margin: 2.5em auto; padding: 0 1em; overflow-wrap: break-word; }
header { display: flex; justify-content: space-between; align-items: flex-start; gap: 2em; }
header img { max-width: 220px; max-height: 88px; }
header p { font-size: 1.2em; color: #5b6470; margin: 0 0 1em; }
h1 { font-size: 2em; line-height: 1.2; margin: 0 0 .2em; }
h2 { font-size: 1.3em; color: #1f4e8c; border-bottom: 1px solid; margin: 1.8em 0 .7em; white-space: pre-wrap; }
h3 { font-size: 1.05em; margin: 1.2em 0 .3em; }
p { white-space: pre-line; }
p strong { display: block; }
.verdict strong { font-size: 1.45em; }
dl { display: grid; grid-template-columns: repeat(4, 1fr); gap: .5em 1em; border-top: 1px solid #1f4e8c; padding-top: .6em; }
dt, small { color: #5b6470; font-size: .85em; }
dd { margin: 0; }
.figures { display: flex; gap: .8em; }
.figures div { flex: 1; background: #f5f7fa; padding: .7em .9em; }
.figures b { display: block; font-size: 1.7em; color: #1f4e8c; }
nav a { display: block; color: inherit; text-decoration: none; padding: .2em 0; border-bottom: 1px solid #dde1e6;
        white-space: pre-wrap; }
p.finding { border-left: 4px solid; background: #f5f7fa; padding: .6em .9em; }
table { border-collapse: collapse; width: 100%; margin: 1em 0; font-size: .9em; }
th, td { padding: .25em .55em; text-align: left; vertical-align: top; }
th { background: #e9eef5; white-space: pre-line; }
td { border-bottom: 1px solid #dde1e6; }
.number { text-align: right; }
.part td:first-child { padding-left: 1.8em; }
.facts td:first-child { color: #5b6470; width: 34%; }
caption, figcaption { text-align: left; color: #5b6470; font-size: 12.5px; padding: .4em 0; }
figure { margin: 1.4em 0; break-inside: avoid; }
figure svg { display: block; width: 100%; height: auto; outline: 1px solid #dde1e6; }
)";

std::string escaped(const std::string& text) {
    return fromCore(text).toHtmlEscaped().toStdString();
}

std::string html(const Paragraph& paragraph, bool isFinding) {
    const QRgb colour = colourOf(paragraph.tone);
    const std::string lead = paragraph.lead.empty()
                                 ? ""
                                 : fmt::format(R"(<strong style="color: #{:06x}">{}</strong>)",
                                               isFinding ? colour : 0x1C2128, escaped(paragraph.lead));
    return fmt::format("<p{}>{}{}</p>\n",
                       isFinding ? fmt::format(R"( class="finding" style="border-color: #{:06x}")", colour) : "", lead,
                       escaped(paragraph.text));
}

std::string html(const ReportTable& table) {
    const auto alignment = [&](std::size_t column) { return table.isNumeric[column] ? R"( class="number")" : ""; };
    std::string text = table.caption.empty() ? R"(<table class="facts">)"
                                             : "<table><caption>" + escaped(captionOf(table)) + "</caption><thead><tr>";
    for (std::size_t i = 0; i < table.headings.size(); ++i)
        text += fmt::format("<th{}>{}</th>", alignment(i), escaped(table.headings[i]));
    text += table.caption.empty() ? "\n" : "</tr></thead>\n";
    for (const ReportTable::Row& row : table.rows) {
        text += row.isPart ? R"(<tr class="part">)" : "<tr>";
        for (std::size_t i = 0; i < row.cells.size(); ++i) {
            const Tone tone = i > 0 ? toneOf(row.cells[i]) : Tone::Plain;
            text += fmt::format("<td{}{}>{}</td>", alignment(i),
                                tone == Tone::Plain ? "" : fmt::format(R"( style="color: #{:06x}")", colourOf(tone)),
                                escaped(row.cells[i]));
        }
        text += "</tr>\n";
    }
    return text + "</table>\n";
}

std::string html(const ReportFigure& figure, const Progress& progress) {
    const std::string svg = sheetAsSvg(sheetOf(figure.figure, progress));
    return "<figure>" + svg.substr(svg.find("<svg")) + "<figcaption>" + escaped(captionOf(figure)) +
           "</figcaption></figure>\n";
}

std::string htmlList(const char* title, const Texts& items) {
    std::string text;
    for (const std::string& item : items)
        text += "<li>" + escaped(item) + "</li>\n";
    return items.empty() ? "" : fmt::format("<h3>{}</h3>\n<ul>\n{}</ul>\n", title, text);
}

std::string html(const Answer& answer, const Progress& progress) {
    std::string text = R"(<div class="verdict">)" + html(answer.verdict, true) + R"(</div><div class="figures">)";
    for (const KeyFigure& figure : answer.figures)
        text += fmt::format("<div>{}<b>{}</b><small>{}</small></div>\n", escaped(figure.label), escaped(figure.value),
                            escaped(figure.note));
    return text + "</div>\n" + (answer.picture ? html(*answer.picture, progress) : "") +
           htmlList(actionsTitle, answer.actions) + htmlList(reservationsTitle, answer.reservations);
}

std::string html(const Chapter& chapter, const Progress& progress) {
    std::string text = fmt::format("<h2 id=\"chapter-{}\">{}</h2>\n", chapter.number, escaped(headingOf(chapter)));
    for (const Paragraph& finding : chapter.findings)
        text += html(finding, true);
    for (const Block& block : chapter.blocks)
        if (const auto* paragraph = std::get_if<Paragraph>(&block))
            text += html(*paragraph, paragraph->tone != Tone::Plain);
        else if (const auto* heading = std::get_if<Subheading>(&block))
            text += "<h3>" + escaped(heading->text) + "</h3>\n";
        else if (const auto* table = std::get_if<ReportTable>(&block))
            text += html(*table);
        else
            text += html(std::get<ReportFigure>(block), progress);
    return text;
}

} // namespace

std::string reportAsHtml(const Report& report, const QImage& logo, const Progress& progress) {
    const Progress quiet(&progress);
    std::string text = fmt::format("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                                   "<meta name=\"viewport\" content=\"width=device-width\">\n<title>{0}</title>\n"
                                   "<style>{1}</style>\n</head>\n<body>\n<header><div><h1>{0}</h1><p>{2}</p></div>",
                                   escaped(report.title), style, escaped(report.answer.subject));
    if (!logo.isNull())
        text += R"(<img alt="Logo" src="data:image/png;base64,)" +
                QByteArray::fromStdString(imageAsPng(logo)).toBase64().toStdString() + "\">";
    text += "</header>\n<dl>";
    for (const auto& [name, value] : report.details)
        text += fmt::format("<div><dt>{}</dt><dd>{}</dd></div>\n", name, escaped(value));
    text += "</dl>\n" + html(report.answer, quiet) + "<nav><h2>Contents</h2>\n";
    for (const Chapter& chapter : report.chapters)
        text += fmt::format("<a href=\"#chapter-{}\">{}</a>\n", chapter.number, escaped(headingOf(chapter)));
    text += "</nav>\n";
    for (std::size_t i = 0; i < report.chapters.size(); ++i) {
        progress.report(i, report.chapters.size());
        text += html(report.chapters[i], quiet);
    }
    return text + "</body>\n</html>\n";
}

} // namespace fulmen
