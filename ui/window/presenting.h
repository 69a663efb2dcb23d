#pragma once

#include "ui/editor/viewport.h"

#include <QPointer>

class QLabel;
class QMainWindow;
class QMenu;

namespace fulmen {

/// The view on the whole screen, under the headline in large type. Every key of the menus keeps working.
class Presenting : public QWidget {
public:
    /// It is the banner itself, for above the view, and shows only while it presents.
    Presenting(QMainWindow& window, const Document& document, Viewport& viewport);

    QAction* addActionTo(QMenu& menu);

    /// For what the page holds besides the view. The window's own bars and docks need not be named.
    void hideMeanwhile(QWidget* widget) { ofPage_.append(widget); }

    void showTable(const Table& table);
    void showCurrency(bool isUpToDate);

    void leave();

private:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void enter();
    void keepKeysOf(const QWidget& menu);
    void stepMap(int step);
    void showHint();

    QMainWindow& window_;
    const Document& document_;
    Viewport& viewport_;
    QLabel* caption_;
    QLabel* headline_;
    QLabel* details_;
    QLabel* warning_;
    QLabel* hint_;
    QWidget* figures_;
    QAction* action_ = nullptr;
    QWidgetList ofPage_;

    // While it presents.
    bool isOn_ = false;
    QByteArray layout_;
    Qt::WindowStates states_;
    QList<QPointer<QAction>> keys_;
};

} // namespace fulmen
