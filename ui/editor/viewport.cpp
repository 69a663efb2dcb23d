#include "ui/editor/viewport.h"

#include "core/fields/field_picture.h"
#include "core/incidence/incidence_settings.h"
#include "core/zones/protection.h"
#include "ui/editor/handles.h"
#include "ui/text/number_text.h"

#include <QApplication>

namespace fulmen {
namespace {

constexpr std::size_t mostBrackets = 300;
constexpr double handleRoom = 11; ///< In pixels around its middle.
constexpr int replayMilliseconds = 2500;

Pointer pointerOf(const QMouseEvent& event) {
    return {event.position(), event.modifiers()};
}

Box boundsIn(const Frame& frame, const Body& body, const std::string& part) {
    if (body.isGround())
        return body.bounds;
    Box box;
    for (const Element& element : body.shape.elements) {
        if (!part.empty() && element.part != part)
            continue;
        for (const Vec3& vertex : element.mesh.vertices)
            box.add(frame.toLocal(vertex));
        for (const Capsule& capsule : element.capsules)
            for (const Vec3& end : {frame.toLocal(capsule.from), frame.toLocal(capsule.to)})
                box.add(Box{end, end}.grown(capsule.radius));
    }
    return box;
}

} // namespace

Viewport::Viewport(Document& document, LiveMap& liveMap) : document_(document), liveMap_(liveMap) {
    setObjectName("viewport");
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setContextMenuPolicy(Qt::PreventContextMenu);
    setMinimumSize(360, 240);
    replay_.setDuration(replayMilliseconds);
    replay_.setStartValue(0);
    connect(&replay_, &QVariantAnimation::valueChanged, this, [this] { redrawAnnotations(); });
    connect(&replay_, &QVariantAnimation::finished, this, [this] { redrawAnnotations(); });
    connect(&liveMap, &LiveMap::pictureChanged, this, [this] {
        followModel();
        showPicture();
        replayFlash();
    });
    connect(&liveMap, &LiveMap::stateChanged, this, &Viewport::refreshTool);
    connect(&document, &Document::selectionChanged, this, &Viewport::refreshTool);
    connect(&document, &Document::selectionChanged, this, &Viewport::showSphere);
    connect(&document, &Document::pointedOut, this, &Viewport::showSubject);
    connect(&document, &Document::selectionChanged, this, [this] { pointedOut_.reset(); });
    connect(this, &Viewport::mapChanged, this, [this] { pointedOut_.reset(); });
    connect(&document, &Document::projectChanged, this, [this] {
        pointedOut_.reset();
        redrawAnnotations();
        const Values& settings = document_.project().values<FieldSettings>();
        if (const std::string layout = settings.text("source") + settings.text("slice");
            std::exchange(fieldLayout_, layout) != layout)
            awaitsWider_ = awaitsWider_ || shows(fieldSource);
    });
    connect(&underlays_, &UnderlayLayer::changed, this, [this] { redraw(); });
    connect(&underlays_, &UnderlayLayer::arrived, this, [this] {
        if (followsSize_ && shown().scene().bodies.empty())
            fitAgain();
    });
    connect(&document, &Document::wasReset, this, [this] {
        camera_.turnTo(Viewpoint::Iso);
        fitWhenShown();
        awaitsWider_ = !shows(strikeSource);
    });
}

void Viewport::setTool(Tool* tool) {
    tool_ = tool;
    refreshTool();
}

void Viewport::refreshTool() {
    redrawAnnotations();
    if (tool_ == nullptr)
        return;
    setCursor(tool_->cursor());
    if (const QString hint = tool_->hint(); std::exchange(hint_, hint) != hint)
        emit hintChanged(hint);
}

void Viewport::setMap(const Map& map) {
    if (std::exchange(map_, &map) == &map)
        return;
    awaitsWider_ = !shows(strikeSource);
    liveMap_.setSource(*map.source);
    showPicture();
    emit mapChanged();
}

void Viewport::setPose(const Camera::Pose& pose) {
    camera_.setPose(pose);
    cameraMoved();
}

const Verdict* Viewport::touched() const {
    const Selection& selection = document_.selection();
    if (picture() == nullptr || !picture()->protection || selection.objects.size() != 1)
        return nullptr;
    const Verdict* verdict = picture()->protection->verdictOn(selection.objects[0], selection.part);
    return verdict != nullptr && picture()->protection->touchingSphere(*verdict) ? verdict : nullptr;
}

void Viewport::showSphere() {
    if (picture() == nullptr || !picture()->protection)
        return;
    renderer_.showSphere(*picture(), touched());
    redraw();
}

void Viewport::showSubject(const RowSubject& named) {
    const RowSubject subject = foundIn(shown().scene(), named);
    if (!subject.object.empty())
        document_.select({{subject.object}, subject.part});
    pointedOut_.reset();
    Box box;
    if (subject.point) {
        pointedOut_ = {*subject.point, subject.label};
        box.add(*subject.point);
    } else if (const Selection& selection = document_.selection();
               !selection.objects.empty() && (named.label.empty() || !subject.object.empty())) {
        for (const Box& piece : boxesToFit(shown(), selection.objects, selection.part))
            box.add(piece);
    }
    if (!box.isEmpty())
        bringIntoView(box);
    redrawAnnotations();
}

/// The camera stays if the box's middle is in sight, and else keeps its direction and its distance.
void Viewport::bringIntoView(const Box& box) {
    if (const std::optional<QPointF> seen = camera_.project(box.centre());
        seen && QRectF(rect()).adjusted(10, 10, -10, -10).contains(*seen))
        return;
    Camera::Pose pose = camera_.pose();
    pose.focus = box.centre();
    setPose(pose);
}

// Whoever looks at the usual map of one model gets that of the other.
void Viewport::followModel() {
    if (currentMap() == nullptr || !shows(strikeSource))
        return;
    const bool usesLeaders = shown().scene().lightning.usesLeaders;
    if (std::exchange(showsLeaderModel_, usesLeaders) != usesLeaders && map_ == &usualMap(!usesLeaders))
        setMap(usualMap(usesLeaders));
}

void Viewport::replayFlash() {
    replay_.stop();
    // While the flash is dragged, its end matters more than its way there.
    if (currentMap() == nullptr || !shown().field || shown().field->stages.empty() || document_.isInGesture())
        return;
    replay_.setEndValue(static_cast<int>(shown().field->stages.size()));
    replay_.start();
}

void Viewport::showPicture() {
    scale_ = scaleFor(shown(), *map_);
    renderer_.show(shown(), scale_);
    renderer_.showSphere(shown(), touched());
    // The zone, a slice and a leader are wider than the objects, so a view that was fitted to those is fitted again.
    const bool isWider = liveMap_.isPictureCurrent() && (shown().protection || shown().field) &&
                         std::exchange(awaitsWider_, false) && followsSize_;
    if (liveMap_.isPictureCurrent() && (std::exchange(awaitsFit_, false) || isWider))
        fitAgain();
    emit pictureShown();
    redraw();
}

void Viewport::turnTo(Viewpoint view) {
    camera_.turnTo(view);
    fitAll();
}

void Viewport::fitAll() {
    fittedRotors_.reset();
    fitAgain();
}

void Viewport::fitRotors(const Texts& names) {
    fittedRotors_ = names;
    awaitsFit_ = !liveMap_.isPictureCurrent();
    fitAgain();
}

void Viewport::fitWhenShown() {
    fittedRotors_.reset();
    awaitsFit_ = true;
}

void Viewport::fitAgain() {
    fittedRotors_ ? camera_.fitRotors(shown(), *fittedRotors_) : camera_.fit(underlays_.boxesToFit(shown()));
    cameraMoved();
    followsSize_ = true;
}

void Viewport::fit(const Selection& selection) {
    camera_.fit(boxesToFit(shown(), selection.objects, selection.part));
    cameraMoved();
}

void Viewport::cameraMoved() {
    followsSize_ = false;
    redraw();
}

QString Viewport::notice() const {
    if (liveMap_.state() == LiveMap::State::Failed)
        return "No result: " + liveMap_.fault();
    if (currentMap() == nullptr)
        return liveMap_.state() == LiveMap::State::Working ? "Updating…" : "Out of date: cancelled";
    if (const char* reason = whyAbsent(*currentMap(), *map_))
        return sentence(InputError(reason));
    return currentMap()->isDraft && !currentMap()->pieces.empty() ? "Draft" : "";
}

std::optional<ScenePick> Viewport::pick(const QPointF& position) const {
    return picture() != nullptr ? picture()->index->pick(camera_.sightThrough(position)) : std::nullopt;
}

std::optional<ScenePick> Viewport::pickObject(const QPointF& position) const {
    std::optional<ScenePick> picked = pick(position);
    return picked && bodyOf(*picked).isGround() ? std::nullopt : picked;
}

void Viewport::annotate(Annotations& annotations) const {
    paintSelection(annotations);
    paintSections(annotations);
    paintBoundary(annotations);
    underlays_.paint(annotations);
    annotations.keys(shown(), scale_, isReplaying() ? replay_.currentValue().toUInt() : SIZE_MAX);
    if (const QString text = notice(); !text.isEmpty())
        annotations.notice(text, liveMap_.state() != LiveMap::State::Working && text != "Draft");
    for (const Handle& handle : handlesOf(document_, *this))
        annotations.reserve(handle.place, handleRoom);
    if (pointedOut_)
        annotations.target(pointedOut_->place);
    annotations.painter().setOpacity(liveMap_.isPictureCurrent() ? 1 : 0.5);
    if (!isReplaying())
        annotations.findings(shown(), scale_, touched());
    annotations.painter().setOpacity(1);
    if (pointedOut_)
        annotations.callout(pointedOut_->place, sentence(fromCore(pointedOut_->text)), true);
    if (tool_ != nullptr && !(navigation_ && navigation_->moved))
        tool_->paint(annotations);
}

void Viewport::paintSections(Annotations& annotations) const {
    const Rows lines = shows(zoneSource) ? document_.project().values<ProtectionSettings>().rows("sections") : Rows{};
    for (std::size_t i = 0; i < lines.size(); ++i) {
        const Polyline ends{ground().standingPlace({lines[i][0], lines[i][1], 0}),
                            ground().standingPlace({lines[i][2], lines[i][3], 0})};
        annotations.polyline(ends, QPen(annotations.colours().text, 1, Qt::DashLine));
        if (const std::optional<QPointF> start = camera_.project(ends[0]))
            annotations.plate(*start - QPointF(26, 26), QString::fromStdString(sectionName(i)));
    }
}

void Viewport::paintBoundary(Annotations& annotations) const {
    const Rows corners = document_.project().values<IncidenceSettings>().rows("boundary");
    Polyline outline;
    for (std::size_t i = 0; i <= corners.size() && !corners.empty(); ++i)
        outline.push_back(ground().standingPlace(toPoint(corners[i % corners.size()])));
    annotations.polyline(outline, QPen(annotations.colours().accent, 1, Qt::DashDotLine));
}

void Viewport::paintSelection(Annotations& annotations) const {
    const Selection& selection = document_.selection();
    for (std::size_t i = 0; i < std::min(selection.objects.size(), mostBrackets) && picture() != nullptr; ++i)
        if (const Body* body = picture()->scene().find(selection.objects[i])) {
            const Frame frame = placement(body->object.values);
            if (const Box box = boundsIn(frame, *body, selection.part); !box.isEmpty())
                annotations.brackets(frame, box);
        }
}

/// What is under the pointer, if anything is.
Vec3 Viewport::anchorAt(const QPointF& position) const {
    const std::optional<ScenePick> picked = pick(position);
    return picked ? picked->point : SceneView::anchorAt(position);
}

bool Viewport::event(QEvent* event) {
    const QEvent::Type type = event->type();
    if (type == QEvent::PaletteChange)
        redraw();
    if (type == QEvent::Leave && tool_ != nullptr) {
        tool_->leave();
        refreshTool();
    }
    if (const auto* key = dynamic_cast<QKeyEvent*>(event); key != nullptr && tool_ != nullptr && tool_->wants(*key)) {
        if (type == QEvent::KeyPress)
            tool_->key(*key);
        event->accept();
        refreshTool();
        return true;
    }
    return QWidget::event(event);
}

void Viewport::resizeEvent(QResizeEvent* event) {
    SceneView::resizeEvent(event);
    if (followsSize_)
        fitAgain();
}

void Viewport::mousePressEvent(QMouseEvent* event) {
    setFocus();
    const bool isLeft = event->button() == Qt::LeftButton;
    if (!isLeft || tool_ == nullptr || !tool_->press(pointerOf(*event))) {
        const bool pans = (event->button() == Qt::MiddleButton) != event->modifiers().testFlag(Qt::ShiftModifier);
        const bool overNothing = !pick(event->position());
        navigation_ = {event->button(), event->position(),
                       overNothing && !pans ? camera_.focus() : anchorAt(event->position()), pans};
    }
    refreshTool();
}

void Viewport::mouseDoubleClickEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton || tool_ == nullptr)
        return mousePressEvent(event);
    tool_->doubleClick(pointerOf(*event));
    refreshTool();
}

void Viewport::mouseMoveEvent(QMouseEvent* event) {
    if (!navigation_) {
        if (tool_ != nullptr)
            tool_->move(pointerOf(*event));
        return refreshTool();
    }
    Navigation& drag = *navigation_;
    const QPointF step = event->position() - drag.last;
    drag.moved = drag.moved || step.manhattanLength() >= QApplication::startDragDistance() / 2.0;
    if (!drag.moved)
        return;
    if (drag.pans)
        camera_.pan(step, drag.anchor);
    else
        camera_.orbit(step, drag.anchor);
    drag.last = event->position();
    cameraMoved();
}

void Viewport::mouseReleaseEvent(QMouseEvent* event) {
    std::optional<Navigation> drag;
    if (navigation_ && navigation_->button == event->button())
        drag.swap(navigation_);
    if (event->button() == Qt::LeftButton && tool_ != nullptr) {
        if (!drag)
            tool_->release(pointerOf(*event));
        else if (!drag->moved)
            tool_->click(pointerOf(*event));
    } else if (event->button() == Qt::RightButton && drag && !drag->moved) {
        if (const std::optional<ScenePick> picked = pickObject(event->position());
            picked && !document_.selection().contains(bodyOf(*picked).object.name()))
            document_.select({{bodyOf(*picked).object.name()}});
        // So that the menu can act on one building of a city.
        if (const std::optional<ScenePick> picked = pickObject(event->position());
            picked && document_.selection().objects.size() == 1)
            if (const Body& body = bodyOf(*picked); body.object.type->key == "model" && body.shape.elements.size() > 1)
                document_.select({{body.name()}, body.shape.elements[picked->element].part});
        emit menuRequested(event->globalPosition().toPoint());
    }
    refreshTool();
}

void Viewport::wheelEvent(QWheelEvent* event) {
    SceneView::wheelEvent(event);
    followsSize_ = false;
}

} // namespace fulmen
