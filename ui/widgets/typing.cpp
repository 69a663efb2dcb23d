#include "ui/widgets/typing.h"

#include <QWidget>

namespace fulmen {

void commitTyping(const QWidget& window) {
    if (QWidget* field = window.focusWidget(); field != nullptr && field->hasFocus()) {
        field->clearFocus();
        field->setFocus();
    }
}

} // namespace fulmen
