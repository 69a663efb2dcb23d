#include "ui/window/presenting.h"

#include "core/io/table_formats.h"
#include "core/variants/designs.h"
#include "ui/editor/select_tool.h"
#include "ui/panels/table_tree.h"
#include "ui/text/unit_text.h"
#include "ui/widgets/actions.h"
#include "ui/widgets/theme.h"

#include <QDockWidget>
#include <QGridLayout>
#include <QLabel>
#include <QMainWindow>
#include <QMenuBar>
#include <QStatusBar>
#include <QToolBar>

namespace fulmen {
namespace {

constexpr double viewMagnification = 1.25;

QFont magnified(QFont font, double factor) {
    font.setPointSizeF(factor * font.pointSizeF());
    return font;
}

QLabel* bannerLabel(QLabel* label, const char* name, double magnification) {
    label->setObjectName(name);
    label->setFont(magnified(label->font(), magnification));
    return label;
}

/// The list of designs is out of sight, and nobody must take one for another.
QLabel* makeDesignLabel(const Document& document) {
    QLabel* label = bannerLabel(headingLabel({}), "presented design", 1.25);
    label->hide();
    QObject::connect(&document, &Document::projectChanged, label, [label, &document] {
        label->setText(
            label->fontMetrics().elidedText(fromCore(designNameOf(document.project())), Qt::ElideRight, 400));
        label->setVisible(designNamesOf(document.project()).size() > 1);
    });
    return label;
}

} // namespace

Presenting::Presenting(QMainWindow& window, const Document& document, Viewport& viewport)
    : window_(window), document_(document), viewport_(viewport),
      caption_(bannerLabel(plainLabel(), "presented caption", 1.25)),
      headline_(bannerLabel(headingLabel({}), "presented headline", 2.7)),
      details_(bannerLabel(plainLabel(), "presented details", 1.35)),
      warning_(bannerLabel(plainLabel(), "presented warning", 1.1)),
      hint_(bannerLabel(plainLabel(), "presented hint", 1)), figures_(new QWidget) {
    setObjectName("banner");
    setBackgroundRole(QPalette::Base);
    setAutoFillBackground(true);
    details_->setWordWrap(true);
    hint_->setForegroundRole(QPalette::PlaceholderText);
    // Whatever they hold, the view under them keeps its size.
    details_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    warning_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    headline_->setMinimumWidth(1);
    hint_->setMinimumWidth(1);
    auto* grid = new QGridLayout(figures_);
    grid->setContentsMargins({});
    grid->setVerticalSpacing(0);
    grid->setHorizontalSpacing(36);
    grid->addWidget(caption_, 0, 0);
    grid->addWidget(headline_, 1, 0);
    grid->addWidget(details_, 0, 1, 2, 1);
    grid->setColumnStretch(1, 1);
    auto* foot = new QHBoxLayout;
    foot->setSpacing(20);
    foot->addWidget(makeDesignLabel(document));
    foot->addWidget(warning_, 1);
    foot->addWidget(hint_);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(20, 8, 14, 4);
    layout->setSpacing(2);
    layout->addWidget(figures_);
    layout->addLayout(foot);
    hide();
    connect(&viewport, &Viewport::hintChanged, this, &Presenting::showHint);
    window.installEventFilter(this);
    viewport.installEventFilter(this);
}

QAction* Presenting::addActionTo(QMenu& menu) {
    action_ = fulmen::addAction(menu, {"Pr&esent", "present", "F11", "The view and the headline on the whole screen."},
                                [this] { isOn_ ? leave() : enter(); });
    return action_;
}

/// Beside the first headline stand those in prose, such as what to do, or else the next figures.
void Presenting::showTable(const Table& table) {
    constexpr int mostFigures = 3;
    QStringList sentences;
    QStringList figures;
    caption_->clear();
    headline_->clear();
    for (std::size_t i = 0; i < table.headlines.size(); ++i) {
        if (!standsAlone(table.headlines[i].quantity))
            continue;
        const QString label = shownText(table.headlines[i].quantity.label);
        const QString value = localised(displayHeadline(table, i));
        if (headline_->text().isEmpty()) {
            caption_->setText(label);
            headline_->setText(value);
        } else {
            (isSentence(value) ? sentences : figures).append(label + ": " + value);
        }
    }
    colourByVerdict(*headline_, table);
    const QString details = (sentences.isEmpty() ? figures.mid(0, mostFigures) : sentences).join('\n');
    details_->setText(details);
    details_->setToolTip(plainTooltip(details));
    showWarnings(*warning_, table.warnings, "Assumptions");
}

void Presenting::showCurrency(bool isUpToDate) {
    figures_->setEnabled(isUpToDate);
    warning_->setEnabled(isUpToDate);
}

void Presenting::showHint() {
    const Tool* tool = viewport_.tool();
    const bool draws = tool != nullptr && dynamic_cast<const SelectTool*>(tool) == nullptr;
    hint_->setText(draws ? tool->hint() : "Page Down: next map    F4: properties    Ctrl+T: tables    Esc: leave");
}

/// The keys of a hidden menu bar are dead, unless the window has its actions too.
void Presenting::keepKeysOf(const QWidget& menu) {
    for (QAction* action : menu.actions())
        if (const QMenu* below = QMenu::menuInAction(action)) {
            keepKeysOf(*below);
        } else if (!action->shortcut().isEmpty() && !window_.actions().contains(action)) {
            window_.addAction(action);
            keys_.append(action);
        }
}

void Presenting::enter() {
    isOn_ = true;
    layout_ = window_.saveState();
    states_ = window_.windowState();
    keepKeysOf(*window_.menuBar());
    QWidgetList hidden = ofPage_ + QWidgetList{window_.menuBar(), window_.statusBar()};
    for (QWidget* child : window_.findChildren<QWidget*>(Qt::FindDirectChildrenOnly))
        if (qobject_cast<QDockWidget*>(child) != nullptr || qobject_cast<QToolBar*>(child) != nullptr)
            hidden.append(child);
    for (QWidget* widget : std::as_const(hidden))
        widget->hide();
    viewport_.setFont(magnified(window_.font(), viewMagnification));
    showHint();
    show();
    window_.setWindowState(states_ | Qt::WindowFullScreen);
    viewport_.setFocus();
}

void Presenting::leave() {
    if (!std::exchange(isOn_, false))
        return;
    hide();
    viewport_.setFont({});
    for (const QPointer<QAction>& action : std::exchange(keys_, {}))
        if (action)
            window_.removeAction(action);
    for (QWidget* widget : ofPage_ + QWidgetList{window_.menuBar(), window_.statusBar()})
        widget->show();
    window_.setWindowState(states_ & ~Qt::WindowFullScreen);
    window_.restoreState(layout_);
    viewport_.setFocus();
}

void Presenting::stepMap(int step) {
    const auto count = std::ssize(maps());
    viewport_.setMap(maps()[static_cast<std::size_t>((&viewport_.map() - maps().data() + step + count) % count)]);
}

/// Esc first ends a drawing tool or a drag. The window gets the keys that no field has taken.
bool Presenting::eventFilter(QObject* watched, QEvent* event) {
    const auto* key = isOn_ && event->type() == QEvent::KeyPress ? dynamic_cast<QKeyEvent*>(event) : nullptr;
    if (key == nullptr || key->modifiers().testFlag(Qt::ControlModifier))
        return false;
    const bool isIdle = dynamic_cast<const SelectTool*>(viewport_.tool()) != nullptr && !document_.isInGesture();
    if (key->key() == Qt::Key_Escape && (isIdle || watched == &window_))
        leave();
    else if (key->key() == Qt::Key_PageDown || key->key() == Qt::Key_PageUp)
        stepMap(key->key() == Qt::Key_PageDown ? 1 : -1);
    else
        return false;
    return true;
}

} // namespace fulmen
