#pragma once

#include "core/report/report.h"

#include <QImage>

namespace fulmen {

/// 0xRRGGBB.
QRgb colourOf(Tone tone);

/// That of a cell, by the verdict that it holds.
Tone toneOf(const std::string& cell);

/// Over the first page's two lists.
constexpr const char* actionsTitle = "What to do";
constexpr const char* reservationsTitle = "Reservations";

/// In millimetres.
inline QSizeF paperOf(const Report& report) {
    return report.isOnLetterPaper ? QSizeF(215.9, 279.4) : QSizeF(210, 297);
}

/// Each draws the report's figures as it comes to them. The logo may be null.
std::string reportAsHtml(const Report& report, const QImage& logo, const Progress& progress);
std::string reportAsPdf(const Report& report, const QImage& logo, const Progress& progress);
std::string reportAsDocx(const Report& report, const QImage& logo, const Progress& progress);

/// Dated today, unless the project gives a date.
Report todaysReport(Session& session, const std::string& projectName, const Progress& progress);

/// As .pdf, .docx or .html. Throws InputError, before any work, for another format or a file that cannot be written.
void saveReport(Session& session, const std::string& projectName, const std::filesystem::path& file,
                const Progress& progress);

} // namespace fulmen
