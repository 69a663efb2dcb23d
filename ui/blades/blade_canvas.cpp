#include "ui/blades/blade_canvas.h"

#include "core/analysis/analysis.h"
#include "core/base/text.h"
#include "core/blades/blade_settings.h"
#include "core/scene/edits.h"
#include "ui/report/sheet.h"
#include "ui/text/number_text.h"
#include "ui/text/unit_text.h"

#include <QApplication>
#include <QMouseEvent>

namespace fulmen {
namespace {

/// In pixels.
constexpr double gripReach = 9;

/// In millimetres: a smaller view shows a sheet of this size.
constexpr QSizeF leastPaper(175, 72);

} // namespace

BladeCanvas::BladeCanvas(Document& document) : document_(document) {
    setObjectName("blade canvas");
    setAccessibleName("The blade laid flat");
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    setMinimumSize(480, 240);
    connect(&document, &Document::projectChanged, this, &BladeCanvas::followDocument);
    whenUnitsChange(*this, [this] { layOut(); });
    followDocument();
}

const Object* BladeCanvas::turbine() const {
    const Project& project = document_.project();
    const Texts names = namesOf(project, isTurbine);
    const std::string named = project.values<BladeSettings>().text("turbine");
    if (named.empty())
        return names.empty() ? nullptr : project.find(names.front());
    return isAmong(named, names) ? project.find(named) : nullptr;
}

void BladeCanvas::followDocument() {
    const Object* object = turbine();
    const std::optional<Values> design = object != nullptr ? std::optional(object->values) : std::nullopt;
    const auto settings = document_.project().settings<BladeSettings>();
    const bool isViewSame = settings.zoom == zoom_ && settings.mapsPuncture == mapsPuncture_;
    if (design == design_ && isViewSame)
        return;
    if (!isViewSame || !design || !design_ || !haveLikeBlades(*design, *design_) ||
        design->text("name") != design_->text("name"))
        mapImage_ = {};
    design_ = design;
    zoom_ = settings.zoom;
    mapsPuncture_ = settings.mapsPuncture;
    layOut();
    if (selected_ && (!design || !isAmong(*selected_, fittingsOf(*design))))
        select(std::nullopt);
}

void BladeCanvas::layOut() {
    layout_.reset();
    if (design_)
        layout_.emplace(bladeOf(*design_), zoom_,
                        Paper{width() * millimetresToAPixel(), height() * millimetresToAPixel()}, 0);
    update();
}

double BladeCanvas::millimetresToAPixel() const {
    return std::max({0.2, leastPaper.width() / std::max(1, width()), leastPaper.height() / std::max(1, height())});
}

Vec3 BladeCanvas::onPaper(const QPointF& pixel) const {
    return Vec3{pixel.x(), height() - pixel.y(), 0} * millimetresToAPixel();
}

QPoint BladeCanvas::pixelOf(const FaceSpot& spot) const {
    if (!layout_)
        return {};
    const Vec3 point = layout_->pointAt(spot.fromTip <= zoom_ ? 0 : 1, spot) / millimetresToAPixel();
    return QPointF(point.x, height() - point.y).toPoint();
}

const BladeMap* BladeCanvas::fittingMap() const {
    if (!maps_ || !design_ || !layout_ || maps_->strikes.turbine != design_->text("name") ||
        maps_->strikes.grid.borders().back() != layout_->skin().blade().length)
        return nullptr;
    if (!mapsPuncture_)
        return &maps_->strikes;
    return maps_->puncture ? &*maps_->puncture : nullptr;
}

void BladeCanvas::showMaps(std::shared_ptr<const BladeMaps> maps, bool isCurrent) {
    if (maps != maps_)
        mapImage_ = {};
    maps_ = std::move(maps);
    isMapCurrent_ = isCurrent;
    update();
}

void BladeCanvas::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), Qt::white);
    if (!layout_) {
        painter.setPen(Qt::darkGray);
        painter.drawText(rect(), Qt::AlignCenter, "There is no such turbine. Choose one, or draw or import one.");
        return;
    }
    if (const QSize pixels = size() * devicePixelRatioF(); mapImage_.size() != pixels)
        mapImage_ = sheetAsImage(drawingSheet(bladeMapLayer(*layout_, fittingMap())), pixels);
    painter.setOpacity(isMapCurrent_ || fittingMap() == nullptr ? 1 : 0.3);
    painter.drawImage(rect(), mapImage_);
    painter.setOpacity(1);
    painter.setRenderHint(QPainter::Antialiasing);
    const double scale = 1 / (unitsPerMm * millimetresToAPixel());
    painter.scale(scale, scale);
    drawingSheet(bladeDesignLayer(*layout_)).paint(painter);
    if (selected_)
        drawingSheet(bladeSelectionLayer(*layout_, *selected_)).paint(painter);
}

void BladeCanvas::resizeEvent(QResizeEvent* /*event*/) {
    layOut();
}

void BladeCanvas::hideEvent(QHideEvent* /*event*/) {
    if (std::exchange(drag_, std::nullopt))
        document_.endGesture();
}

void BladeCanvas::setTool(std::string key) {
    tool_ = std::move(key);
    setCursor(tool_.empty() ? Qt::ArrowCursor : Qt::CrossCursor);
    emit toolChanged();
}

void BladeCanvas::select(std::optional<Fitting> fitting) {
    if (fitting == selected_)
        return;
    selected_ = std::move(fitting);
    update();
    emit selectionChanged();
}

void BladeCanvas::editTurbine(const QString& description, const std::function<void(Values&)>& change) {
    if (const Object* object = turbine())
        document_.edit(description,
                       [&, name = object->name()](Project& project) { change(objectNamed(project, name).values); });
}

void BladeCanvas::attempt(const std::function<void()>& edit) {
    try {
        edit();
    } catch (const InputError& fault) {
        emit remarked(sentence(fault));
    }
}

void BladeCanvas::removeSelected() {
    if (!selected_ || drag_)
        return;
    const Fitting fitting = *selected_;
    select(std::nullopt);
    attempt([&] {
        editTurbine("Delete " + fromCore(fitting.name()), [&](Values& values) { removeFitting(values, fitting); });
    });
}

void BladeCanvas::add(const FaceSpot& spot) {
    attempt([&] {
        Fitting added;
        editTurbine("Add to the blade", [&](Values& values) { added = addFitting(values, tool_, spot); });
        // A route takes several points, and so does anything while Shift is held.
        if (tool_ != routeKey && !QApplication::keyboardModifiers().testFlag(Qt::ShiftModifier))
            setTool({});
        select(added);
    });
}

void BladeCanvas::mousePressEvent(QMouseEvent* event) {
    if (!layout_ || drag_)
        return;
    if (event->button() != Qt::LeftButton)
        return setTool({});
    const Vec3 point = onPaper(event->position());
    if (!tool_.empty()) {
        const std::optional<FaceSpot> spot = layout_->spotAt(point);
        return spot ? add(*spot) : emit remarked("Click on one of the blade's two faces.");
    }
    const std::optional<BladeLayout::Grip> grip = layout_->gripAt(point, gripReach * millimetresToAPixel());
    select(grip ? std::optional(grip->fitting) : std::nullopt);
    if (!grip)
        return;
    drag_ = {*grip, event->position()};
    document_.beginGesture();
}

void BladeCanvas::mouseMoveEvent(QMouseEvent* event) {
    const Vec3 point = onPaper(event->position());
    if (!drag_ || !layout_)
        return hover(point);
    drag_->hasMoved = drag_->hasMoved || (event->position() - drag_->start).manhattanLength() > 3;
    if (!drag_->hasMoved)
        return;
    const BladeLayout::Grip grip = drag_->grip;
    const FaceSpot to = layout_->spotIn(grip.panel, layout_->faceAt(point), point);
    attempt([&] {
        editTurbine("Move " + fromCore(grip.fitting.name()),
                    [&](Values& values) { dragFitting(values, grip.fitting, grip.hold, grip.spot, to); });
    });
}

void BladeCanvas::mouseReleaseEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton && std::exchange(drag_, std::nullopt))
        document_.endGesture();
}

void BladeCanvas::hover(const Vec3& point) {
    if (!layout_)
        return;
    const std::optional<BladeLayout::Grip> grip = layout_->gripAt(point, gripReach * millimetresToAPixel());
    const std::optional<FaceSpot> spot = layout_->spotAt(point);
    if (tool_.empty())
        setCursor(!grip ? Qt::ArrowCursor : grip->hold == Hold::Whole ? Qt::SizeAllCursor : Qt::SizeHorCursor);
    if (!spot)
        return emit remarked({});
    QString text = shownText(
        QString("%1 m from the tip, at %2 of the chord").arg(numberText(spot->fromTip), numberText(spot->chord)));
    if (const BladeMap* map = fittingMap(); map != nullptr && isMapCurrent_)
        text += QString(". %1: %2 %3")
                    .arg(fromCore(map->legend), localised(significant(map->values[map->grid.cellAt(spot->place())], 2)),
                         fromCore(map->unit));
    emit remarked(grip ? text + " (" + fromCore(grip->fitting.name()) + ')' : text);
}

void BladeCanvas::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Delete || event->key() == Qt::Key_Backspace)
        removeSelected();
    else if (event->key() != Qt::Key_Escape)
        QWidget::keyPressEvent(event);
    else if (std::exchange(drag_, std::nullopt))
        document_.abandonGesture();
    else if (!tool_.empty())
        setTool({});
    else
        select(std::nullopt);
}

} // namespace fulmen
