#include "ui/window/panel_layout.h"

#include "ui/panels/headline_panel.h"
#include "ui/widgets/theme.h"

#include <QAction>
#include <QDockWidget>
#include <QLayout>
#include <QMainWindow>
#include <QScreen>
#include <QSettings>

namespace fulmen {
namespace {

constexpr QSize largeWindow(1700, 950);

/// Of the window's width or height.
constexpr double columnPart = 0.235;
constexpr double scenePart = 0.24;
constexpr double tablesPart = 0.21;
constexpr double mostHeadlinePart = 0.36;

} // namespace

PanelLayout::PanelLayout(QMainWindow& window, QWidget* scene, QWidget* form, HeadlinePanel* headlines, QWidget* tables)
    : window_(window), headlinePanel_(*headlines), scene_(makeDock("Scene", scene, "F3")),
      form_(makeDock("Properties", form, "F4")), headlines_(makeDock("Headlines", headlines, "")),
      tables_(makeDock("Tables", tables, "Ctrl+T")) {
    window.setCorner(Qt::BottomRightCorner, Qt::RightDockWidgetArea);
    // The large figure and the tabs say what these two are.
    for (QDockWidget* dock : {headlines_, tables_})
        dock->setTitleBarWidget(new QWidget);
    tables->setMinimumHeight(12 * window.fontMetrics().height());
    tables_->toggleViewAction()->setIcon(icon("table"));
    tables_->toggleViewAction()->setToolTip("The tables, charts and assumptions of the result (Ctrl+T)");
    connect(headlines, &HeadlinePanel::contentChanged, this, &PanelLayout::fitHeadlines);
}

// Their widgets refer to the window's members, which go before the window's children.
PanelLayout::~PanelLayout() {
    qDeleteAll(docks());
}

QDockWidget* PanelLayout::makeDock(const QString& title, QWidget* content, const char* shortcut) {
    auto* dock = new QDockWidget(title, &window_);
    dock->setObjectName(title + " dock");
    dock->setFeatures(QDockWidget::DockWidgetClosable | QDockWidget::DockWidgetMovable);
    dock->setWidget(content);
    dock->toggleViewAction()->setShortcut(QKeySequence(shortcut));
    window_.addDockWidget(Qt::RightDockWidgetArea, dock);
    dock->hide();
    return dock;
}

/// A window that starts maximised gets its size only after its project has opened.
QSize PanelLayout::room() const {
    return window_.isMaximized() ? window_.screen()->availableSize() : window_.size();
}

bool PanelLayout::isLarge() const {
    return room().width() >= largeWindow.width() && room().height() >= largeWindow.height();
}

QString PanelLayout::settingsKey() const {
    return isLarge() ? "panels/large" : "panels/small";
}

void PanelLayout::reset() {
    for (QDockWidget* dock : docks()) {
        window_.removeDockWidget(dock);
        window_.addDockWidget(dock == tables_ ? Qt::BottomDockWidgetArea : Qt::RightDockWidgetArea, dock);
        dock->show();
    }
    const int line = window_.fontMetrics().height();
    const int height = window_.height();
    window_.resizeDocks({form_}, {std::clamp(qRound(columnPart * room().width()), 19 * line, 25 * line)},
                        Qt::Horizontal);
    window_.resizeDocks({tables_}, {std::max(14 * line, qRound(tablesPart * height))}, Qt::Vertical);
    window_.layout()->activate();
    const int column = scene_->height() + form_->height() + headlines_->height();
    const int ofScene = qRound(scenePart * height);
    window_.resizeDocks({scene_, form_, headlines_}, {ofScene, column - ofScene - 9 * line, 9 * line}, Qt::Vertical);
    window_.layout()->activate();
    tables_->setVisible(isLarge());
    window_.layout()->activate();
    fittedHeight_ = 0;
    fitHeadlines();
}

void PanelLayout::restore() {
    reset();
    window_.restoreState(QSettings().value(settingsKey()).toByteArray());
}

void PanelLayout::save() const {
    QSettings().setValue(settingsKey(), window_.saveState());
}

/// The form gives the room or gets it, so that nothing moves under the pointer.
void PanelLayout::fitHeadlines() {
    const int wanted = std::min(headlinePanel_.wantedHeight(), qRound(mostHeadlinePart * window_.height()));
    if (!headlines_->isVisible() || wanted <= 0 || std::exchange(fittedHeight_, wanted) == wanted)
        return;
    if (form_->isVisible() && window_.dockWidgetArea(form_) == window_.dockWidgetArea(headlines_))
        window_.resizeDocks({form_, headlines_}, {form_->height() + headlines_->height() - wanted, wanted},
                            Qt::Vertical);
    else
        window_.resizeDocks({headlines_}, {wanted}, Qt::Vertical);
}

} // namespace fulmen
