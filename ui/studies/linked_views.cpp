#include "ui/studies/linked_views.h"

#include "ui/editor/scene_view.h"
#include "ui/render/side_by_side_keys.h"
#include "ui/text/number_text.h"
#include "ui/widgets/theme.h"

#include <QComboBox>
#include <QGridLayout>
#include <QLabel>
#include <QMouseEvent>

namespace fulmen {

class LinkedViews::Pane : public SceneView {
public:
    Pane(LinkedViews& views, std::size_t index) : views_(views), index_(index) {
        setObjectName(QString("compared view %1").arg(index + 1));
        setMinimumSize(160, 160);
        setContextMenuPolicy(Qt::PreventContextMenu);
    }

    const Camera& camera() const { return camera_; }
    using SceneView::redrawAnnotations;

    void showPicture(const Picture& picture, const std::optional<ColourScale>& scale) {
        renderer_.show(picture, scale);
        redraw();
    }

    void setPose(const Camera::Pose& pose) {
        camera_.setPose(pose);
        redraw();
    }

private:
    void annotate(Annotations& annotations) const override {
        if (index_ >= views_.shown_.panes.size())
            return;
        if (const QString notice = views_.noticeOf(index_); !notice.isEmpty())
            annotations.notice(notice, notice != "Draft" && notice != "Updating…");
        annotatePane(annotations, views_.shown_, index_, views_.scale_);
    }

    void resizeEvent(QResizeEvent* event) override {
        SceneView::resizeEvent(event);
        if (views_.isFitted_ && index_ == 0)
            views_.fit();
    }

    void mousePressEvent(QMouseEvent* event) override { last_ = event->position(); }
    void mouseDoubleClickEvent(QMouseEvent* /*event*/) override { views_.fit(); }

    void mouseMoveEvent(QMouseEvent* event) override {
        const QPointF step = event->position() - std::exchange(last_, event->position());
        const Vec3 focus = camera_.focus();
        if (event->buttons().testFlag(Qt::MiddleButton) != event->modifiers().testFlag(Qt::ShiftModifier))
            camera_.pan(step, focus);
        else
            camera_.orbit(step, focus);
        views_.setPose(camera_.pose(), false);
    }

    void wheelEvent(QWheelEvent* event) override {
        SceneView::wheelEvent(event);
        views_.setPose(camera_.pose(), false);
    }

    LinkedViews& views_;
    std::size_t index_;
    QPointF last_;
};

class LinkedViews::Legend : public QWidget {
public:
    explicit Legend(const LinkedViews& views) : views_(views) {
        setObjectName("common legend");
        setFixedWidth(12 * fontMetrics().height());
    }

private:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        Camera whole;
        whole.resize(size());
        Annotations annotations(painter, whole, ViewColours::matching(palette()));
        paintCommonLegend(annotations, views_.shown_);
    }

    const LinkedViews& views_;
};

LinkedViews::LinkedViews(LiveComparison& comparison)
    : comparison_(comparison), shown_{&comparison.map(), {}, viewFrom(Values(viewSchema()))},
      layout_(new QGridLayout(this)), legend_(new Legend(*this)) {
    layout_->setContentsMargins({});
    layout_->setVerticalSpacing(3);
    layout_->setRowStretch(2, 1);
    layout_->addWidget(legend_, 2, static_cast<int>(mostViews));
    // An OpenGL widget that joins a window which is already shown would close and reopen that.
    addColumn();
    connect(&comparison, &LiveComparison::picturesChanged, this, &LinkedViews::showPictures);
    connect(&comparison, &LiveComparison::stateChanged, this, &LinkedViews::showCaptions);
}

void LinkedViews::addColumn() {
    const std::size_t view = columns_.size();
    const Column& column = columns_.emplace_back(Column{new QComboBox, plainLabel(), new Pane(*this, view)});
    QFont large = font();
    large.setPointSizeF(1.2 * large.pointSizeF());
    column.caption->setFont(large);
    large.setBold(true);
    column.choice->setFont(large);
    column.choice->setObjectName(QString("compared design %1").arg(view + 1));
    column.choice->setToolTip(view == 0 ? "The design that the others are measured against"
                                        : "The design in this view");
    column.caption->setObjectName(QString("compared caption %1").arg(view + 1));
    column.caption->setIndent(4);
    int row = 0;
    // Views of one width show the same.
    for (QWidget* widget : std::initializer_list<QWidget*>{column.choice, column.caption, column.pane}) {
        widget->setSizePolicy(QSizePolicy::Ignored, widget == column.pane ? QSizePolicy::Ignored : QSizePolicy::Fixed);
        layout_->addWidget(widget, row++, static_cast<int>(view));
    }
    column.pane->setPose(pose_);
    connect(column.choice, &QComboBox::activated, this,
            [this, view](int index) { choose(view, offered_.at(static_cast<std::size_t>(index))); });
}

/// A design that is shown elsewhere changes places.
void LinkedViews::choose(std::size_t view, const std::string& design) {
    Texts designs = comparison_.designs();
    std::ranges::replace(designs, design, std::string(designs[view]));
    designs[view] = design;
    comparison_.setDesigns(designs);
}

void LinkedViews::offer(const Texts& designs) {
    offered_ = designs;
    showCaptions();
}

const Camera& LinkedViews::camera(std::size_t view) const {
    return columns_.at(view).pane->camera();
}

void LinkedViews::showPictures() {
    const Texts& designs = comparison_.designs();
    shown_.map = &comparison_.map();
    shown_.panes.resize(designs.size());
    for (std::size_t i = 0; i < designs.size(); ++i)
        shown_.panes[i] = {designs[i], comparison_.picture(i).content};
    scale_ = commonScale(shown_);
    while (columns_.size() < designs.size())
        addColumn();
    for (std::size_t i = 0; i < columns_.size(); ++i) {
        const bool isUsed = i < designs.size();
        const auto [choice, caption, pane] = columns_[i];
        for (QWidget* widget : std::initializer_list<QWidget*>{choice, caption, pane})
            widget->setVisible(isUsed);
        layout_->setColumnStretch(static_cast<int>(i), isUsed ? 1 : 0);
        const Picture& picture = isUsed && shown_.panes[i].picture ? *shown_.panes[i].picture : emptyPicture();
        pane->showPicture(picture, scaleFor(picture, *shown_.map) ? scale_ : std::nullopt);
    }
    legend_->setVisible(hasCommonLegend(shown_));
    legend_->update();
    if (isFitted_)
        fit();
    showCaptions();
}

void LinkedViews::showCaptions() {
    for (std::size_t i = 0; i < std::min(shown_.panes.size(), comparison_.designs().size()); ++i) {
        const auto [choice, caption, pane] = columns_[i];
        choice->clear();
        for (const std::string& name : offered_)
            choice->addItem(fromCore(name));
        choice->setCurrentIndex(static_cast<int>(positionIn(offered_, shown_.panes[i].name)));
        caption->setText(withLocalPoint(captionOf(shown_, i)));
        caption->setEnabled(comparison_.isCurrent(comparison_.picture(i)));
        pane->redrawAnnotations();
    }
}

QString LinkedViews::noticeOf(std::size_t view) const {
    const LiveComparison::MapPiece& piece = comparison_.picture(view);
    if (comparison_.state() == LiveComparison::State::Failed)
        return "No result: " + comparison_.fault();
    if (!comparison_.isCurrent(piece) || !piece.content)
        return comparison_.state() == LiveComparison::State::Working ? "Updating…" : "Out of date: cancelled";
    if (!piece.fault.isEmpty())
        return piece.fault;
    if (const char* reason = whyAbsent(*piece.content, *shown_.map))
        return sentence(InputError(reason));
    return piece.content->isDraft ? "Draft" : "";
}

void LinkedViews::turnTo(Viewpoint view) {
    Camera turned = camera(0);
    turned.turnTo(view);
    pose_ = turned.pose();
    fit();
}

void LinkedViews::fit() {
    Camera fitted = camera(0);
    fitted.setPose(pose_);
    fitted.fit(boxesToFit(shown_), 0);
    setPose(fitted.pose(), true);
}

void LinkedViews::setPose(const Camera::Pose& pose, bool isFitted) {
    pose_ = pose;
    isFitted_ = isFitted;
    for (const Column& column : columns_)
        column.pane->setPose(pose_);
}

} // namespace fulmen
