#include "ui/report/report_file.h"

#include "core/import/links.h"
#include "core/io/files.h"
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

Report todaysReport(Session& session, const std::string& projectName, const Progress& progress) {
    return makeReport(session, projectName, QDate::currentDate().toString(Qt::ISODate).toStdString(), progress);
}

void saveReport(Session& session, const std::string& projectName, const std::filesystem::path& file,
                const Progress& progress) {
    const std::string extension = extensionOf(file);
    if (!isAmong(extension, Texts{".pdf", ".docx", ".html", ".htm"}))
        throw InputError(file.string() + ": a report is saved as .pdf, .docx or .html.");
    checkFolderOf(file);
    checkNotLinked(session.project(), file);
    const QImage logo = logoOf(session);
    const Report report = todaysReport(session, projectName, Progress(progress, 0, 0.8));
    const auto write = extension == ".pdf" ? reportAsPdf : extension == ".docx" ? reportAsDocx : reportAsHtml;
    const std::string content = write(report, logo, Progress(progress, 0.8, 1));
    progress.report(1);
    writeFileAtomically(file, content);
}

} // namespace fulmen
