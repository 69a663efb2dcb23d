#pragma once

#include <QPalette>

namespace fulmen {

/// The colours of a view's surroundings and annotations.
struct ViewColours {
    QColor skyTop;
    QColor skyBottom;
    QColor ground;
    QColor grid;
    QColor text;
    QColor plate; ///< Behind text.
    QColor accent;

    static ViewColours onPaper() {
        return {Qt::white, Qt::white, Qt::white, {228, 231, 235}, {28, 33, 40}, {255, 255, 255, 235}, {0, 116, 204}};
    }

    static ViewColours matching(const QPalette& palette) {
        if (palette.color(QPalette::Window).lightness() < 128)
            return {{24, 28, 36},    {46, 52, 64},      {40, 46, 52},  {66, 74, 84},
                    {232, 235, 240}, {22, 25, 31, 225}, {80, 200, 255}};
        return {{205, 218, 234}, {246, 248, 251},      {230, 234, 229}, {203, 209, 204},
                {28, 33, 40},    {255, 255, 255, 230}, {0, 116, 204}};
    }
};

struct ZoneColours {
    QColor zone{44, 134, 214};
    QColor touched{226, 48, 48};
    QColor untouched{222, 224, 228};
    QColor terminal{24, 38, 72};
    QColor sphere{238, 120, 80};
    QColor noGo{214, 148, 0};
};

} // namespace fulmen
