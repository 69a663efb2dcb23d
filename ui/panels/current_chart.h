#pragma once

#include "core/strikes/strike_result.h"

#include <QWidget>

namespace fulmen {

/// The probability that a strike to one object, part or site exceeds a current, in both weightings.
class CurrentChart : public QWidget {
public:
    using QWidget::QWidget;

    void showExposure(const Exposure* exposure);

private:
    void paintEvent(QPaintEvent* event) override;

    QString name_;
    ByWeighting<std::vector<double>> exceedance_;
};

} // namespace fulmen
