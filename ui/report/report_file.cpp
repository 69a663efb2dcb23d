#include "ui/report/report_file.h"

#include "core/import/links.h"
#include "core/io/files.h"
#include "core/report/report_units.h"
#include "core/scene/report_settings.h"

#include <QBuffer>
#include <QDate>
#include <QImageReader>
#include <QSvgRenderer>
#include <fmt/format.h>

namespace fulmen {
namespace {

constexpr QSize largestLogo(1200, 480);

QImage readLogo(const std::filesystem::path& file) {
    QByteArray bytes = QByteArray::fromStdString(readFile(file, 20));
    QImage logo;
    if (extensionOf(file) != ".svg") {
        QBuffer buffer(&bytes);
        logo = QImageReader(&buffer).read();
    } else if (QSvgRenderer vectors(bytes); vectors.isValid() && !vectors.defaultSize().isEmpty()) {
        logo = QImage(vectors.defaultSize().scaled(largestLogo, Qt::KeepAspectRatio), QImage::Format_ARGB32);
        logo.fill(Qt::transparent);
        QPainter painter(&logo);
        vectors.render(&painter);
    }
    if (logo.isNull())
        throw InputError("it is no picture that can be read. Save it as PNG, JPEG or SVG.");
    const bool isLarge = logo.width() > largestLogo.width() || logo.height() > largestLogo.height();
    return isLarge ? logo.scaled(largestLogo, Qt::KeepAspectRatio, Qt::SmoothTransformation) : logo;
}

} // namespace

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
    QImage logo;
    const std::string name = session.setting(&ReportSettings::logo);
    if (std::error_code ignored; !name.empty() && !std::filesystem::exists(session.file(name), ignored))
        session.warn({"The logo is left out: there is no file " + name + ". Choose it again."});
    else if (!name.empty())
        logo = within("the report's \"logo\", " + name, [&] { return readLogo(session.file(name)); });
    const std::string today = QDate::currentDate().toString(Qt::ISODate).toStdString();
    const Report report = inUnits(makeReport(session, projectName, today, Progress(progress, 0, 0.9)), shownUnits());
    const std::string content = (extension == ".pdf" ? reportAsPdf : reportAsHtml)(report, logo, Progress(&progress));
    progress.report(1);
    writeFileAtomically(file, content);
}

} // namespace fulmen
