#pragma once

#include "core/session/session.h"

#include <QImage>

namespace fulmen {

/// Null if the project names none. If its file is gone, the session gets a warning. Throws InputError for a file that
/// is no picture.
QImage logoOf(Session& session);

} // namespace fulmen
