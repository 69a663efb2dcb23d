#pragma once

#include "ui/editor/session_worker.h"

class QBoxLayout;
class QLabel;

namespace fulmen {

/// Ends a window's foot with the worker's state, its progress, and a button that cancels or restarts it.
/// `whenCancelled` gives the words for that state. Returns the label.
QLabel* addWorkStatus(QBoxLayout& foot, SessionWorker& worker, const std::function<QString()>& whenCancelled);

} // namespace fulmen
