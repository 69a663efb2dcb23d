#pragma once

#include "ui/editor/live_map.h"
#include "ui/editor/scene_view.h"
#include "ui/editor/tool.h"
#include "ui/editor/underlay_layer.h"

#include <QVariantAnimation>

namespace fulmen {

/// The 3-D view of the document, with CAD navigation. The left button and the keys go to a tool.
class Viewport : public SceneView {
    Q_OBJECT

public:
    Viewport(Document& document, LiveMap& liveMap);

    const Camera& camera() const { return camera_; }
    const Picture* picture() const { return liveMap_.picture().get(); }
    Ground ground() const { return liveMap_.ground(); }
    const UnderlayLayer& underlays() const { return underlays_; }

    /// Null while the picture is of the geometry alone, or is out of date.
    const Picture* currentMap() const { return liveMap_.currentMap(); }

    const Protection* currentProtection() const { return liveMap_.currentProtection(); }

    /// The tool must outlive its use.
    void setTool(Tool* tool);
    const Tool* tool() const { return tool_; }
    const Map& map() const { return *map_; }
    bool shows(const MapSource& source) const { return map_->source == &source; }
    void setMap(const Map& map);

    /// Of the strikes, by the model that they were last solved with.
    const Map& usualStrikeMap() const { return usualMap(showsLeaderModel_); }

    void setPose(const Camera::Pose& pose);

    /// The selected object or part, if the picture shows the zone and the sphere touches it.
    const Verdict* touched() const;
    void turnTo(Viewpoint view);
    void fitAll();
    void fitSelection() { fit(document_.selection()); }

    /// Those of the named turbines, or else all. The view stays fitted to them as it does after fitAll.
    void fitRotors(const Texts& names);

    /// Fits all, once the picture of the present document is there.
    void fitWhenShown();

    /// What the viewer must know before trusting the picture; empty if it is current and complete.
    QString notice() const;

    std::optional<ScenePick> pick(const QPointF& position) const;
    const Body& bodyOf(const ScenePick& picked) const { return picture()->scene().bodies[picked.body]; }

    /// As pick, but the terrain is background.
    std::optional<ScenePick> pickObject(const QPointF& position) const;

    /// Plays the flash that is shown from its beginning, if it has stages.
    void replayFlash();
    bool isReplaying() const { return replay_.state() == QAbstractAnimation::Running; }

    /// Shows the tool's state anew.
    void refreshTool();

signals:
    void mapChanged();
    void pictureShown();
    void hintChanged(const QString& hint);
    void menuRequested(const QPoint& globalPosition);
    void turbineOpened(const std::string& name);

protected:
    bool event(QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;

private:
    /// A press that turns or pans the view once the pointer moves.
    struct Navigation {
        Qt::MouseButton button;
        QPointF last;
        Vec3 anchor;
        bool pans;
        bool moved = false;
    };

    const Picture& shown() const { return picture() != nullptr ? *picture() : emptyPicture(); }
    void showPicture();
    void followModel();
    void annotate(Annotations& annotations) const override;
    void prepareExtras() override { underlays_.prepare(shown().scene(), devicePixelRatioF()); }
    void showSphere();
    void showSubject(const RowSubject& named);
    void bringIntoView(const Box& box);
    void paintSections(Annotations& annotations) const;
    void paintBoundary(Annotations& annotations) const;
    void paintSelection(Annotations& annotations) const;
    void fit(const Selection& selection);
    void fitAgain();
    Vec3 anchorAt(const QPointF& position) const override;
    void cameraMoved();

    Document& document_;
    LiveMap& liveMap_;
    UnderlayLayer underlays_{document_, camera_, renderer_.renderer()};
    const Map* map_ = maps().data();
    std::optional<ColourScale> scale_;
    Tool* tool_ = nullptr;
    std::optional<Navigation> navigation_;
    bool awaitsFit_ = true;
    bool awaitsWider_ = false;
    std::string fieldLayout_;  ///< The settings on which the extent of a picture of the field depends most.
    bool followsSize_ = false; ///< A fitted view stays fitted when it is resized.
    std::optional<Texts> fittedRotors_;
    std::optional<Mark> pointedOut_; ///< The point of the row that was last chosen in a table.
    QString hint_;
    bool showsLeaderModel_ = false; ///< Whether the latest strikes were by that.
    QVariantAnimation replay_;      ///< Through the stages of a flash.
};

} // namespace fulmen
