#pragma once

#include "core/report/report.h"
#include "ui/report/page_flow.h"

/// A report set on pages, for the PDF and for its preview.

namespace fulmen {

struct Bookmark {
    std::string title;
    std::size_t page; ///< Counted from 0, as the last.
    double y;
    std::size_t listedOn = 0;
    QRectF listedIn{}; ///< Its line in the contents; empty if it has none.
};

struct ReportPages {
    std::vector<Sheet> sheets;
    std::vector<Bookmark> bookmarks;
};

/// It draws the report's figures as it comes to them. The logo may be null.
ReportPages pagesOf(const Report& report, const QImage& logo, const Progress& progress);

void setFirstPage(PageFlow& flow, const Report& report, const QImage& logo, const Progress& progress);

/// On a tinted panel, with a bar in the colour of its tone.
void setPanel(PageFlow& flow, const Paragraph& paragraph, int leadSize = 13);
double panelHeight(const PageFlow& flow, const Paragraph& paragraph, int leadSize = 13);

void setTable(PageFlow& flow, const ReportTable& table);

/// That of its caption and its first rows, which must share a page.
double openingHeight(const ReportTable& table);

/// The least and the greatest height of a figure with its caption. A drawing to scale has only one.
Range heightsOf(const PageFlow& flow, const ReportFigure& figure);
double usualHeightOf(const PageFlow& flow, const ReportFigure& figure);

/// As near to that height as it can be.
void setFigure(PageFlow& flow, const ReportFigure& figure, double height, const Progress& progress);

/// For the tables of all formats: the part of the width that each column gets.
Numbers columnShares(const ReportTable& table);

} // namespace fulmen
