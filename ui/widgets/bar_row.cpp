#include "ui/widgets/bar_row.h"

#include <QEvent>
#include <QHBoxLayout>
#include <QToolBar>

namespace fulmen {

BarRow::BarRow() : row_(new QHBoxLayout(this)) {
    row_->setContentsMargins({});
    row_->setSpacing(0);
}

void BarRow::add(QWidget* bar) {
    QList<QToolBar*> toolBars = bar->findChildren<QToolBar*>();
    if (auto* own = qobject_cast<QToolBar*>(bar))
        toolBars.append(own);
    for (const QToolBar* toolBar : std::as_const(toolBars))
        toolBar->layout()->setContentsMargins(2, 0, 2, 0);
    row_->addWidget(bar);
    needed_.append(bar);
}

void BarRow::addSpare(QWidget* bar) {
    add(bar);
    spare_.append(needed_.takeLast());
}

void BarRow::addStretch() {
    row_->addStretch();
}

bool BarRow::event(QEvent* event) {
    if (event->type() == QEvent::Resize || event->type() == QEvent::LayoutRequest)
        makeRoom();
    return QWidget::event(event);
}

void BarRow::makeRoom() {
    int room = width();
    for (const QWidget* bar : std::as_const(needed_))
        room -= bar->isHidden() ? 0 : bar->sizeHint().width();
    for (QWidget* bar : std::as_const(spare_)) {
        room -= bar->sizeHint().width();
        bar->setHidden(room < 0);
    }
}

} // namespace fulmen
