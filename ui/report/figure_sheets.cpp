#include "core/scene/view_poses.h"
#include "core/zones/protection.h"
#include "ui/render/annotations.h"
#include "ui/render/chart_painter.h"
#include "ui/render/scene_renderer.h"
#include "ui/render/side_by_side_keys.h"
#include "ui/report/figures.h"
#include "ui/text/number_text.h"
#include "ui/text/unit_text.h"

namespace fulmen {
namespace {

constexpr double legendWidth = 166;

QSizeF sizeOf(const Paper& paper) {
    return QSizeF(paper.width, paper.height) * unitsPerMm;
}

/// The title and the note over a figure. On a drawing sheet they stand in the frame instead.
struct FigureHead {
    FigureHead(const Figure& figure, const std::string& usualTitle, std::string ownNote)
        : title(figure.title.empty() ? usualTitle : figure.title), note(std::move(ownNote)),
          width(sizeOf(figure.paper).width()), height(figure.frame ? 0 : headHeight) {}

    /// Leaves the painter under it.
    void paint(QPainter& painter) const {
        if (height > 0)
            paintHead(painter, width, title, note);
        painter.translate(0, height);
    }

    std::string title;
    std::string note;
    double width;
    double height;
};

Sheet chartSheet(const ChartSet& set, const Figure& figure) {
    const QSizeF size = sizeOf(figure.paper);
    FigureHead head(figure, {}, set.note);
    head.title = set.charts.front().title;
    return {size, [=, margin = figure.frame ? 30 : 0](QPainter& painter) {
                head.paint(painter);
                paintCharts(painter,
                            QRectF({}, size).adjusted(4 + margin, margin, -4 - margin, -4 - margin - head.height),
                            set.charts, ViewColours::onPaper());
            }};
}

void aimOnSheet(Camera& camera, const MapView& shown) {
    if (!shown.trueView)
        return;
    Camera::Pose pose = camera.pose();
    pose.focus = shown.trueView->first;
    pose.distance *= shown.trueView->second / (2 * camera.halfHeight());
    camera.setPose(pose);
}

/// All that is shown, but for what lies far out from the objects.
std::vector<Box> closeUpOf(const Picture& picture) {
    Texts names;
    for (const Body& body : picture.scene().bodies)
        if (!body.hidden && !body.isGround())
            names.push_back(body.name());
    Box near;
    for (const Box& box : boxesToFit(picture, names))
        near.add(box);
    near = near.grown(0.1 * length(near.size()));
    const auto within = [&](const Vec3& point) {
        return Vec3{std::clamp(point.x, near.min.x, near.max.x), std::clamp(point.y, near.min.y, near.max.y), point.z};
    };
    return mapped(boxesToFit(picture), [&](const Box& box) { return Box{within(box.min), within(box.max)}; });
}

Sheet mapSheet(const MapView& shown, const Figure& figure, const Progress& progress) {
    const std::shared_ptr<const Picture>& picture = shown.picture;
    const View& view = shown.view;
    const std::optional<ColourScale> scale = scaleFor(*picture, *shown.map);
    const Verdict* touched =
        picture->protection && !view.object.empty() ? picture->protection->verdictOn(view.object) : nullptr;
    const QSizeF size = sizeOf(figure.paper);
    Camera camera;
    const FigureHead head(figure, shown.map->title, picture->note);
    // A drawing sheet has the colours in its own legend, and the poses in its notes.
    const bool isFramed = figure.frame.has_value();
    camera.resize(size - QSizeF(0, head.height));
    const std::vector<Box> boxes = shown.isCloseUp ? closeUpOf(*picture) : boxesToFit(*picture);
    if (!aimCamera(camera, view))
        view.fitsRotor                ? camera.fitRotors(*picture, {view.object})
        : isFramed || shown.isCloseUp ? camera.fit(boxes, 0)
                                      : camera.fit(boxes);
    aimOnSheet(camera, shown);

    SceneRenderer renderer;
    renderer.show(*picture, scale);
    renderer.showSphere(*picture, touched);
    const QImage image = renderOffscreen(renderer, camera, ViewColours::onPaper(),
                                         (camera.size() * (figure.pixelsAcross / size.width())).toSize(), progress);
    return {size, [=, namesObjects = view.namesObjects, poses = describePoses(view)](QPainter& painter) {
                head.paint(painter);
                painter.drawImage(QRectF({}, camera.size()), image);
                Annotations annotations(painter, camera, ViewColours::onPaper());
                annotations.keys(*picture, isFramed ? std::nullopt : scale);
                if (!poses.empty() && !isFramed)
                    annotations.plate({-8, -8}, withLocalPoint(poses));
                annotations.findings(*picture, scale, touched);
                if (namesObjects)
                    annotations.objectNames(picture->scene());
            }};
}

/// The columns, and the size of a tile, that show that many stills largest.
std::pair<std::size_t, QSizeF> tilingOf(const QSizeF& room, std::size_t count) {
    const auto heightIn = [](const QSizeF& tile) { return std::min(1.1 * tile.width(), tile.height()); };
    std::pair<std::size_t, QSizeF> best{1, {0, 0}};
    for (std::size_t columns = 1; columns <= count; ++columns) {
        const std::size_t rows = (count + columns - 1) / columns;
        if (const QSizeF tile(room.width() / static_cast<double>(columns), room.height() / static_cast<double>(rows));
            heightIn(tile) > heightIn(best.second))
            best = {columns, tile};
    }
    return best;
}

/// Beside one legend.
Sheet stillSheet(const StillSheet& sheet, const Figure& figure, const Progress& progress) {
    const Animation& animation = *sheet.animation;
    const std::vector<const Animation::Still*>& stills = sheet.stills;
    const QSizeF size = sizeOf(figure.paper);
    const FigureHead head(figure, titleOf(sheet), animation.note);
    const auto tiling = tilingOf(size - QSizeF(std::min(legendWidth, size.width() / 2), head.height), stills.size());
    const double captionHeight = stills.size() > 1 ? 32 : 0;
    const Picture& first = animation.pictureForScale(*stills.front());
    const std::optional<ColourScale> scale = scaleFor(first, firstMapOf(*first.source));
    Camera camera;
    camera.resize(tiling.second - QSizeF(0, captionHeight));
    camera.aimAt(animation, 0);
    ViewColours colours = ViewColours::onPaper();
    colours.grid = colours.ground;
    std::vector<QImage> images;
    for (const Animation::Still* still : stills) {
        SceneRenderer renderer;
        renderer.show(*still->picture, scale);
        images.push_back(renderOffscreen(renderer, camera, colours,
                                         (camera.size() * (figure.pixelsAcross / size.width())).toSize(), progress));
    }
    return {size, [=, held = sheet.animation](QPainter& painter) {
                head.paint(painter);
                for (std::size_t i = 0; i < stills.size(); ++i) {
                    const std::size_t row = i / tiling.first;
                    painter.save();
                    painter.translate(tiling.second.width() * static_cast<double>(i % tiling.first),
                                      tiling.second.height() * static_cast<double>(row));
                    painter.drawImage(QRectF({}, camera.size()), images[i]);
                    painter.setPen(colours.text);
                    if (captionHeight > 0)
                        painter.drawText(QRectF(0, camera.size().height() - 4, camera.size().width(), captionHeight),
                                         Qt::AlignCenter, shownText(stills[i]->caption).replace(": ", "\n"));
                    Annotations annotations(painter, camera, colours);
                    annotations.findings(*stills[i]->picture, scale, nullptr);
                    annotations.pointers(stills[i]->pointers);
                    painter.restore();
                }
                Camera whole;
                whole.resize(size - QSizeF(0, head.height));
                if (scale)
                    Annotations(painter, whole, colours).legend(*scale);
            }};
}

Sheet sideBySideSheet(const SideBySide& shown, const Figure& figure, const Progress& progress) {
    constexpr double gap = 6;
    const QSizeF size = sizeOf(figure.paper);
    const double legendRoom = hasCommonLegend(shown) ? std::min(legendWidth, size.width() / 2) : 0;
    const FigureHead head(figure, shown.map->title, noteOf(shown));
    const auto tiling = tilingOf(size - QSizeF(legendRoom, head.height), shown.panes.size());
    const std::optional<ColourScale> scale = commonScale(shown);
    Camera camera;
    camera.resize((tiling.second - QSizeF(gap, headHeight + gap)).expandedTo({gap, gap}));
    if (!aimCamera(camera, shown.view))
        camera.fit(boxesToFit(shown), 0);
    const std::vector<QImage> images = mapped(shown.panes, [&](const SideBySide::Pane& pane) {
        SceneRenderer renderer;
        renderer.show(*pane.picture, scaleFor(*pane.picture, *shown.map) ? scale : std::nullopt);
        return renderOffscreen(renderer, camera, ViewColours::onPaper(),
                               (camera.size() * (figure.pixelsAcross / size.width())).toSize(), progress);
    });
    return {size, [=](QPainter& painter) {
                head.paint(painter);
                for (std::size_t i = 0; i < images.size(); ++i) {
                    const std::size_t row = i / tiling.first;
                    painter.save();
                    painter.translate(tiling.second.width() * static_cast<double>(i % tiling.first),
                                      tiling.second.height() * static_cast<double>(row));
                    paintHead(painter, camera.size().width(), shown.panes[i].name, captionOf(shown, i));
                    painter.translate(0, headHeight);
                    painter.setClipRect(QRectF({}, camera.size()), Qt::IntersectClip);
                    painter.drawImage(QRectF({}, camera.size()), images[i]);
                    Annotations annotations(painter, camera, ViewColours::onPaper());
                    annotatePane(annotations, shown, i, scale);
                    if (shown.view.namesObjects)
                        annotations.objectNames(shown.panes[i].picture->scene());
                    painter.restore();
                }
                Camera whole;
                whole.resize(size - QSizeF(0, head.height));
                Annotations annotations(painter, whole, ViewColours::onPaper());
                paintCommonLegend(annotations, shown);
            }};
}

Sheet contentSheet(const Figure& figure, const Progress& progress) {
    if (const auto* set = std::get_if<ChartSet>(&figure.content))
        return chartSheet(*set, figure);
    if (const auto* drawing = std::get_if<Drawing>(&figure.content))
        return drawingSheet(*drawing);
    if (const auto* map = std::get_if<MapView>(&figure.content))
        return mapSheet(*map, figure, progress);
    if (const auto* designs = std::get_if<SideBySide>(&figure.content))
        return sideBySideSheet(*designs, figure, progress);
    return stillSheet(std::get<StillSheet>(figure.content), figure, progress);
}

} // namespace

Sheet sheetOf(const Figure& figure, const Progress& progress) {
    Sheet content = contentSheet(figure, progress);
    if (!figure.frame)
        return content;
    const Sheet frame = drawingSheet(*figure.frame);
    return {frame.size, [=, place = placeOnSheet(*figure.frame, figure.frame->picture)](QPainter& painter) {
                const double magnification = place.width() / content.size.width();
                painter.save();
                painter.translate(place.topLeft());
                painter.scale(magnification, magnification);
                paintSheet(painter, content);
                painter.restore();
                frame.paint(painter);
            }};
}

} // namespace fulmen
