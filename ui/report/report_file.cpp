#include "ui/report/report_file.h"

#include "core/import/links.h"
#include "core/io/files.h"
#include "core/report/report_units.h"
#include "ui/report/logo.h"

#include <QDate>

namespace fulmen {
QRgb colourOf(Tone tone) {
    constexpr std::array<QRgb, 4> colours{0x1F4E8C, 0x1B7F3B, 0xC62828, 0xB26A00};
    return colours[static_cast<std::size_t>(tone)];
}

Tone toneOf(const std::string& cell) {
    if (cell == "complies")
        return Tone::Good;
    return cell == "does not comply" ? Tone::Bad : Tone::Plain;
}

void saveReport(Session& session, const std::string& projectName, const std::filesystem::path& file,
                const Progress& progress) {
    const std::string extension = extensionOf(file);
    if (extension != ".pdf" && extension != ".html" && extension != ".htm")
        throw InputError(file.string() + ": a report is saved as .pdf or .html.");
    checkFolderOf(file);
    checkNotLinked(session.project(), file);
    const QImage logo = logoOf(session);
    const std::string today = QDate::currentDate().toString(Qt::ISODate).toStdString();
    const Report report = inUnits(makeReport(session, projectName, today, Progress(progress, 0, 0.9)), shownUnits());
    const std::string content = (extension == ".pdf" ? reportAsPdf : reportAsHtml)(report, logo, Progress(&progress));
    progress.report(1);
    writeFileAtomically(file, content);
}

} // namespace fulmen
