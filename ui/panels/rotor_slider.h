#pragma once

#include "ui/editor/document.h"

#include <QWidget>

class QLabel;
class QSlider;

namespace fulmen {

/// Turns the rotors of the selected turbines, or of all if none is selected. A drag is one step in the history.
class RotorSlider : public QWidget {
    Q_OBJECT

public:
    explicit RotorSlider(Document& document, QWidget* parent = nullptr);

private:
    Texts turbines() const;
    void refresh();
    void turnTo(int angleDeg);

    Document& document_;
    QSlider* slider_;
    QLabel* angle_;
};

} // namespace fulmen
