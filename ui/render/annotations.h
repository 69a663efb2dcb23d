#pragma once

#include "core/analysis/map.h"
#include "ui/render/screen_cover.h"
#include "ui/render/view_colours.h"

#include <QPainter>

namespace fulmen {

struct Verdict;

/// Paints text and marks over a view. All text is plain.
class Annotations {
public:
    Annotations(QPainter& painter, const Camera& camera, const ViewColours& colours);

    QPainter& painter() const { return painter_; }
    const Camera& camera() const { return camera_; }
    const ViewColours& colours() const { return colours_; }

    /// The axes, the scale and the legends that the picture needs, over its leaders.
    /// A flash is drawn at that stage, if it has one of that number.
    void keys(const Picture& picture, const std::optional<ColourScale>& scale, std::size_t stage = SIZE_MAX);

    void legend(const ColourScale& scale);

    /// The hottest points, where the sphere touches, or the probes.
    void findings(const Picture& picture, const std::optional<ColourScale>& scale, const Verdict* touched);

    /// Structures first, and as many as find room.
    void objectNames(const Scene& scene);

    /// A line across the top, for what the viewer must know about the picture.
    void notice(const QString& text, bool isFault);

    /// Text on a plate beside a point, kept inside the view.
    void plate(const QPointF& beside, const QString& text);

    /// A plate with a line to the place, if there is room for it. It keeps off the legends, the other plates, what is
    /// reserved and the body that it names, which by default is any at the place; and off all objects if that can be.
    void callout(const Vec3& place, const QString& text, bool isRinged, std::optional<std::size_t> body = {});

    /// Keeps callouts this far from the place.
    void reserve(const Vec3& place, double pixels);

    /// A bold ring around a point that the user has asked for.
    void target(const Vec3& place);

    /// Of all that has been drawn.
    const std::vector<QRectF>& plates() const { return taken_; }

    /// Those of a still.
    void pointers(const std::vector<Mark>& marks);

    void polyline(const Polyline& points, const QPen& pen);

    /// The corners of a box in the frame's own axes.
    void brackets(const Frame& frame, const Box& box);

private:
    void zoneLegend(const Protection& protection, bool showsSphere);
    void swatchLegend(const QString& title, const std::vector<std::pair<QColor, QString>>& entries);
    void groundLegend();
    void fieldPaths(const FieldPicture& field, std::size_t stage);
    void fieldFindings(const Picture& picture);

    /// The plates keep off each other's rings.
    void ringedCallouts(const std::vector<Mark>& marks, QString (*shown)(const std::string&));

    /// A path that shows against any background.
    void channel(const Polyline& points, const QColor& colour, Qt::PenStyle style = Qt::SolidLine);

    /// A terrain has no grid, and gets a scale bar.
    void axesAndGrid(bool onTerrain);

    QSizeF plateSize(const QString& text) const;
    void drawPlate(const QRectF& rectangle, const QString& text);
    void drawLeader(const QPointF& point, const QLineF& leader, bool isRinged);
    void keepOffObjects(const Picture& picture);
    bool hasRoomFor(const QRectF& plate, const QLineF& leader) const;

    QPainter& painter_;
    const Camera& camera_;
    ViewColours colours_;
    std::vector<QRectF> taken_;
    std::vector<QLineF> leaders_;
    std::vector<QLineF> limbs_; ///< Blades, towers and a flash's leaders, which plates keep off.
    std::vector<QRectF> reserved_;
    std::optional<ScreenCover> cover_;
};

} // namespace fulmen
