#include "core/report/report_units.h"

namespace fulmen {

Report inUnits(Report report, const Units& units) {
    const auto convert = [&](std::string& text) { text = units.text(text); };
    for (Chapter& chapter : report.chapters)
        for (Block& block : chapter.blocks) {
            if (auto* paragraph = std::get_if<Paragraph>(&block)) {
                convert(paragraph->lead);
                convert(paragraph->text);
            } else if (auto* figure = std::get_if<ReportFigure>(&block)) {
                convert(figure->caption);
            } else if (auto* table = std::get_if<ReportTable>(&block)) {
                convert(table->caption);
                for (ReportTable::Row& row : table->rows)
                    std::for_each(row.cells.begin() + (row.isPart ? 1 : 0), row.cells.end(), convert);
            }
        }
    return report;
}

} // namespace fulmen
