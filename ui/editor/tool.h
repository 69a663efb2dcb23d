#pragma once

#include "ui/render/annotations.h"

#include <QKeyEvent>

namespace fulmen {

struct Pointer {
    QPointF position;
    Qt::KeyboardModifiers modifiers;
};

/// What the left button and the keys do in the viewport.
class Tool {
public:
    virtual ~Tool() = default;

    /// For the status bar.
    virtual QString hint() const = 0;

    /// The text beside the pointer.
    virtual QString readout() const = 0;

    /// Returns false to let a drag from here turn the view. The tool then gets a click if there is no drag.
    virtual bool press(const Pointer& pointer) = 0;
    virtual void click(const Pointer& /*pointer*/) {}
    virtual void doubleClick(const Pointer& pointer) { press(pointer); }
    virtual void move(const Pointer& pointer) = 0;
    virtual void release(const Pointer& /*pointer*/) {}
    virtual void leave() {}

    /// Whether the tool takes the key, even from a shortcut.
    virtual bool wants(const QKeyEvent& /*key*/) const { return false; }
    virtual void key(const QKeyEvent& /*key*/) {}

    virtual void paint(Annotations& annotations) const = 0;
    virtual Qt::CursorShape cursor() const { return Qt::ArrowCursor; }
};

} // namespace fulmen
