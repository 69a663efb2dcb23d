#include "ui/report/logo.h"

#include "core/io/files.h"
#include "core/scene/report_settings.h"

#include <QBuffer>
#include <QImageReader>
#include <QPainter>
#include <QSvgRenderer>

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

QImage logoOf(Session& session) {
    QImage logo;
    const std::string name = session.setting(&ReportSettings::logo);
    if (std::error_code ignored; !name.empty() && !std::filesystem::exists(session.file(name), ignored))
        session.warn({"The logo is left out: there is no file " + name + ". Choose it again."});
    else if (!name.empty())
        logo = within("the report's \"logo\", " + name, [&] { return readLogo(session.file(name)); });
    return logo;
}

} // namespace fulmen
