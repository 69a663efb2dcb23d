#pragma once

class QWidget;

namespace fulmen {

/// A field commits when it loses the focus, which neither a shortcut nor a menu causes. Call this before reading the
/// project for a command.
void commitTyping(const QWidget& window);

} // namespace fulmen
