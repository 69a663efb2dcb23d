#include "core/report/report_units.h"

namespace fulmen {

Report inUnits(Report report, const Units& units) {
    const auto convert = [&](std::string& text) { text = units.text(text); };
    const auto convertParagraph = [&](Paragraph& paragraph) {
        convert(paragraph.lead);
        convert(paragraph.text);
    };
    Answer& answer = report.answer;
    convert(answer.subject);
    convertParagraph(answer.verdict);
    for (KeyFigure& figure : answer.figures)
        convert(figure.note);
    if (answer.picture)
        convert(answer.picture->caption);
    std::ranges::for_each(answer.actions, convert);
    std::ranges::for_each(answer.reservations, convert);
    for (Chapter& chapter : report.chapters) {
        std::ranges::for_each(chapter.findings, convertParagraph);
        for (Block& block : chapter.blocks) {
            if (auto* paragraph = std::get_if<Paragraph>(&block); paragraph != nullptr && !paragraph->isUsers) {
                convertParagraph(*paragraph);
            } else if (auto* figure = std::get_if<ReportFigure>(&block)) {
                convert(figure->caption);
            } else if (auto* table = std::get_if<ReportTable>(&block)) {
                convert(table->caption);
                for (ReportTable::Row& row : table->rows)
                    std::for_each(row.cells.begin() + (row.isPart ? 1 : 0), row.cells.end(), convert);
            }
        }
    }
    report.isOnLetterPaper = units.isUs();
    return report;
}

} // namespace fulmen
