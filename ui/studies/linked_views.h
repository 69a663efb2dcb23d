#pragma once

#include "core/analysis/figure.h"
#include "ui/render/camera.h"
#include "ui/studies/live_comparison.h"

#include <QWidget>

class QComboBox;
class QGridLayout;
class QLabel;

namespace fulmen {

/// The compared designs' maps in a row, each under a list that chooses its design. They have one camera, one colour
/// scale and one legend.
class LinkedViews : public QWidget {
public:
    static constexpr std::size_t mostViews = 4;

    explicit LinkedViews(LiveComparison& comparison);

    /// What the lists offer.
    void offer(const Texts& designs);

    const Camera& camera(std::size_t view) const;
    const std::optional<ColourScale>& scale() const { return scale_; }

    /// The views stay fitted to all designs until the user moves one.
    void turnTo(Viewpoint view);
    void fit();

private:
    class Pane;
    class Legend;

    struct Column {
        QComboBox* choice;
        QLabel* caption;
        Pane* pane;
    };

    void addColumn();
    void choose(std::size_t view, const std::string& design);
    void showPictures();
    void showCaptions();
    void setPose(const Camera::Pose& pose, bool isFitted);
    QString noticeOf(std::size_t view) const;

    LiveComparison& comparison_;
    SideBySide shown_;
    std::optional<ColourScale> scale_;
    Texts offered_;
    QGridLayout* layout_;
    QWidget* legend_;
    std::vector<Column> columns_;
    Camera::Pose pose_;
    bool isFitted_ = true;
};

} // namespace fulmen
