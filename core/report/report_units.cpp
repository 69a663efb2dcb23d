#include "core/report/report_units.h"

#include <regex>

namespace fulmen {
namespace {

/// A formula's "I^0.65" as it is printed.
std::string withRaisedPowers(std::string text) {
    static const std::regex power(R"(([)IH]|Td)\^(\d\.\d+))");
    constexpr std::array digits{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    for (std::smatch found; text.find('^') != std::string::npos && std::regex_search(text, found, power);) {
        std::string raised = found[1];
        for (const char letter : found.str(2))
            raised += letter == '.' ? "˙" : digits[static_cast<std::size_t>(letter - '0')];
        text = found.prefix().str() + raised + found.suffix().str();
    }
    return text;
}

} // namespace

Report inUnits(Report report, const Units& units) {
    const auto convert = [&](std::string& text) { text = withRaisedPowers(units.text(text)); };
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
