#pragma once

#include <QWidget>

class QHBoxLayout;

namespace fulmen {

/// Bars side by side. Where they do not all fit, those that can be spared leave, so that none is cut short.
class BarRow : public QWidget {
public:
    BarRow();

    void add(QWidget* bar);

    /// For a bar whose commands are all in the menus as well. The last to be added is the first to leave.
    void addSpare(QWidget* bar);
    void addStretch();

private:
    bool event(QEvent* event) override;
    void makeRoom();

    QHBoxLayout* row_;
    QWidgetList needed_;
    QWidgetList spare_;
};

} // namespace fulmen
