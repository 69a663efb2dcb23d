#pragma once

#include "core/base/table.h"

#include <QScrollArea>

class QFormLayout;
class QLabel;

namespace fulmen {

/// The headline figures and the first warning of what the view shows. They are greyed while they are out of date.
class HeadlinePanel : public QScrollArea {
    Q_OBJECT

public:
    HeadlinePanel();

    void showTable(const Table& table);

    /// With which nothing needs scrolling.
    int wantedHeight() const;

signals:
    void contentChanged();
    void warningsRequested();

private:
    QFormLayout* figures_;
    QLabel* warning_;
};

} // namespace fulmen
