#include "core/base/messages.h"
#include "core/io/files.h"
#include "core/readers/readers.h"
#include "core/underlays/raster.h"

#include <QCoreApplication>
#include <QImageReader>
#include <QPainter>
#include <QPdfDocument>
#include <fmt/format.h>

// fulmen-rasteriser answers one request for part of a picture or of a PDF's page, and ends. Fulmen itself then starts
// without the PDF library, and outlives its crashes.

namespace fulmen {
namespace {

constexpr double mostMegapixels = 150;

/// In pixels. The PDF library places things in single precision.
constexpr double widestPage = 400'000;

/// Of a page that has those pixels in all, counted from its top.
QRect pixelsOf(const Box& region, const Vec3& page, const QSize& all) {
    const QRect whole({}, all);
    if (region.isEmpty())
        return whole;
    const double across = all.width() / page.x;
    const double down = all.height() / page.y;
    const QRect part = QRectF(QPointF(across * region.min.x, down * (page.y - region.max.y)),
                              QPointF(across * region.max.x, down * (page.y - region.min.y)))
                           .toAlignedRect();
    return part.intersects(whole) ? part & whole : QRect(0, 0, 1, 1);
}

/// The image shows that part. What is clear in it becomes white paper.
Raster rasterOf(const QImage& image, const QRect& part, const Vec3& page, const QSize& all) {
    QImage paper(image.size(), QImage::Format_RGB888);
    paper.fill(Qt::white);
    QPainter(&paper).drawImage(paper.rect(), image);
    const auto placeOf = [&](int x, int y) {
        return Vec3{page.x * x / all.width(), page.y - page.y * y / all.height(), 0};
    };
    Raster raster{.pageSize = page,
                  .region = {placeOf(part.left(), part.bottom() + 1), placeOf(part.right() + 1, part.top())},
                  .width = paper.width(),
                  .height = paper.height()};
    for (int row = paper.height() - 1; row >= 0; --row)
        raster.bytes.append(reinterpret_cast<const char*>(paper.constScanLine(row)),
                            3 * static_cast<std::size_t>(paper.width()));
    return raster;
}

Raster readPicture(const RasterRequest& request) {
    QImageReader reader(QString::fromStdString(request.file.string()));
    reader.setDecideFormatFromContent(true);
    reader.setAutoTransform(true);
    QImageReader::setAllocationLimit(static_cast<int>(8 * mostMegapixels));
    if (reader.format() != "png" && reader.format() != "jpeg")
        throw InputError("it is no PNG or JPEG picture, whatever its name says. Export it again.");
    if (const QSize size = reader.size(); 1e-6 * size.width() * size.height() > mostMegapixels)
        throw InputError(
            fmt::format("it has {} × {} pixels, and the limit is {} million. Crop it, or export it coarser.",
                        size.width(), size.height(), mostMegapixels));
    QImage image = reader.read();
    if (image.isNull())
        throw InputError("it is damaged, or cut short. Copy or export it again.");
    const QSize all = image.size();
    const Vec3 page{1.0 * all.width(), 1.0 * all.height(), 0};
    const QRect part = pixelsOf(request.region, page, all);
    if (part.size() != all)
        image = image.copy(part);
    if (const double shrink = request.longestSide / std::max(part.width(), part.height()); shrink < 1)
        image =
            image.scaled((part.size() * shrink).expandedTo({1, 1}), Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
    return rasterOf(image, part, page, all);
}

Raster readPage(const RasterRequest& request) {
    QPdfDocument document;
    const QPdfDocument::Error fault = document.load(QString::fromStdString(request.file.string()));
    if (fault == QPdfDocument::Error::IncorrectPassword || fault == QPdfDocument::Error::UnsupportedSecurityScheme)
        throw InputError("it needs a password. Save a copy that needs none.");
    if (fault != QPdfDocument::Error::None || document.pageCount() == 0)
        throw InputError("it is damaged, or no PDF. Copy or export it again.");
    const auto count = static_cast<std::size_t>(document.pageCount());
    if (request.page > count)
        throw InputError(fmt::format("it has no page {}. Its last is page {}.", request.page, count));
    const int index = static_cast<int>(request.page) - 1;
    const QSizeF points = document.pagePointSize(index);
    if (points.isEmpty())
        throw InputError("that page is damaged. Export it again.");
    const Vec3 page{points.width(), points.height(), 0};
    const Vec3 wanted = request.region.isEmpty() ? page : request.region.size();
    const double density =
        std::min(request.longestSide / std::max(wanted.x, wanted.y), widestPage / std::max(page.x, page.y));
    const QSize all = (points * density).toSize().expandedTo({1, 1});
    const QRect part = pixelsOf(request.region, page, all);
    QPdfDocumentRenderOptions options;
    options.setRenderFlags(QPdfDocumentRenderOptions::RenderFlag::Annotations);
    options.setScaledSize(all);
    // Qt takes the scale from the distance between the clip's first and last pixels, which is one less than its size.
    options.setScaledClipRect(part.adjusted(0, 0, 1, 1));
    const QImage image = document.render(index, part.size(), options);
    if (image.isNull())
        throw InputError("that page is damaged. Export it again.");
    Raster raster = rasterOf(image, part, page, all);
    raster.pageCount = count;
    return raster;
}

std::string answer(char /*tag*/, std::string_view message, const Progress& /*progress*/) {
    const auto request = ipc::unpack<RasterRequest>(message);
    return ipc::pack(ipc::Message::Answer, (extensionOf(request.file) == ".pdf" ? readPage : readPicture)(request));
}

} // namespace
} // namespace fulmen

int main(int argc, char** argv) {
    using namespace fulmen;
    enterSandbox();
    const QCoreApplication application(argc, argv);
    return ipc::serve("fulmen-rasteriser", "it reads pictures", answer);
}
