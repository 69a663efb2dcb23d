#include "ui/report/figures.h"

#include "core/base/text.h"
#include "core/import/links.h"
#include "core/io/files.h"
#include "core/report/report.h"
#include "core/scene/edits.h"
#include "ui/report/logo.h"
#include "ui/text/number_text.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

Figure figureOfView(Session& session, const std::string& projectName, const View& view, const Progress& progress) {
    return view.isSheet() ? sheetFigureOf(session, view, projectName, progress) : figureOf(session, view, progress);
}

/// A drawing sheet has 200 pixels to an inch, as far as a side may.
QSize pixelsFor(const View& view, const Sheet& sheet) {
    constexpr double pixelsPerMm = 200 / 25.4;
    constexpr double mostPixels = 8000;
    if (!view.isSheet())
        return {qRound(view.pixels[0]), qRound(view.pixels[1])};
    return (sheet.size * std::min(pixelsPerMm / unitsPerMm, mostPixels / sheet.size.width())).toSize();
}

} // namespace

Sheet sheetOfView(Session& session, const std::string& projectName, const View& view, const Progress& progress) {
    if (!view.isSheet() && std::max(view.pixels[0] / view.pixels[1], view.pixels[1] / view.pixels[0]) > 5)
        throw InputError("one side of a figure may be at most five times the other. Choose another size.");
    const QImage logo = view.isSheet() ? logoOf(session) : QImage();
    const Figure figure = figureOfView(session, projectName, view, progress);
    Sheet sheet = sheetOf(figure, progress);
    if (logo.isNull())
        return sheet;
    const Drawing& frame = figure.frame ? *figure.frame : std::get<Drawing>(figure.content);
    const QRectF room = placeOnSheet(frame, frame.logo);
    QRectF place({}, QSizeF(logo.size()).scaled(room.size(), Qt::KeepAspectRatio));
    place.moveCenter(room.center());
    return {sheet.size, [=](QPainter& painter) {
                paintSheet(painter, sheet);
                painter.drawImage(place, logo);
            }};
}

Values viewOf(const Map& map, const Camera& camera) {
    const Camera::Pose& pose = camera.pose();
    const double width = std::get<Numbers>(Values(viewSchema()).value("size"))[0];
    Values view(viewSchema());
    view.set("show", map.name)
        .set("view", "camera")
        .set("size",
             Numbers{width,
                     std::clamp(std::round(width * (camera.size().height() / camera.size().width() + 0.06) / 10) * 10,
                                600.0, 4000.0)})
        .set("focus", tidy(pose.focus))
        .set("azimuth_deg", tidy(std::remainder(pose.azimuthDeg, 360)))
        .set("elevation_deg", tidy(pose.elevationDeg))
        .set("distance", tidy(pose.distance))
        .set("parallel", pose.isParallel);
    return view;
}

bool aimCamera(Camera& camera, const View& view) {
    const bool hasCamera = view.viewpoint == Viewpoint::Camera;
    if (hasCamera)
        camera.setPose({toPoint(view.focus), view.azimuthDeg, view.elevationDeg, view.distance, view.isParallel});
    else
        camera.turnTo(view.isOnlyOfZone() ? Viewpoint::Iso : view.viewpoint);
    return hasCamera;
}

QImage figureImage(Session& session, const Values& view, const Progress& progress, const std::string& projectName) {
    const View wanted = viewFrom(view);
    const Sheet sheet = sheetOfView(session, projectName, wanted, progress);
    return sheetAsImage(sheet, pixelsFor(wanted, sheet));
}

std::string figureAs(const std::string& format, Session& session, const std::string& projectName, const View& view,
                     const Progress& progress) {
    if (format == "csv")
        return chartsAsCsv(std::get<ChartSet>(figureOf(session, view, progress).content).charts);
    if (format == "dxf") {
        const Drawing drawing = std::get<Drawing>(figureOfView(session, projectName, view, progress).content);
        if (!drawing.logo.isEmpty())
            session.warn({"A DXF holds no pictures, so the logo's place in the title block is empty."});
        return drawingAsDxf(drawing);
    }
    const Sheet sheet = sheetOfView(session, projectName, view, progress);
    if (format == "png")
        return imageAsPng(sheetAsImage(sheet, pixelsFor(view, sheet)));
    if (format == "svg")
        return sheetAsSvg(sheet);
    return sheetsAsPdf({sheet}, fromCore(view.title.empty() ? titleOf(session, projectName) : view.title));
}

void saveFigure(Session& session, const std::string& projectName, const Values& view, const std::filesystem::path& file,
                const Progress& progress) {
    const View wanted = viewFrom(view);
    const std::string format = extensionOf(file).substr(file.has_extension() ? 1 : 0);
    if (!isAmong(format, formatsFor(wanted)))
        throw InputError(file.string() + ": this figure is saved as ." + joined(formatsFor(wanted), " or .") + '.' +
                         (format == "dxf" ? " DXF is for plans and sections." : ""));
    checkFolderOf(file);
    checkNotLinked(session.project(), file);
    const std::string content = figureAs(format, session, projectName, wanted, progress);
    progress.throwIfCancelled();
    writeFileAtomically(file, content);
}

void checkFrameName(const std::filesystem::path& file) {
    if (extensionOf(file) != ".png")
        throw InputError(file.string() + ": frames are saved as .png.");
    checkFolderOf(file);
}

void saveFrames(const std::shared_ptr<const Animation>& animation, const std::filesystem::path& file,
                const Numbers& pixels, const Progress& progress) {
    checkFrameName(file);
    const QSize size(qRound(pixels[0]), qRound(pixels[1]));
    const double millimetres = 180 / std::sqrt(pixels[0] * pixels[1]);
    const Paper paper{pixels[0] * millimetres, pixels[1] * millimetres};
    const std::vector<Animation::Still>& poses = animation->poses;
    for (std::size_t i = 0; i < poses.size(); ++i) {
        progress.report(i, poses.size());
        const Figure frame{StillSheet{animation, {&poses[i]}}, paper, std::round(pixels[0])};
        writeFileAtomically(file.parent_path() / fmt::format("{}-{:03}.png", file.stem().string(), i),
                            imageAsPng(sheetAsImage(sheetOf(frame, Progress(&progress)), size)));
    }
}

} // namespace fulmen
