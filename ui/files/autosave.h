#pragma once

#include "ui/editor/document.h"
#include "ui/editor/worker.h"

#include <QDateTime>
#include <QLockFile>
#include <QTimer>

namespace fulmen {

/// Unsaved work that a program which no longer runs has left behind.
struct Recovery {
    QString copy;
    QString file; ///< Empty if the project had never been saved.
    QString title;
    QDateTime time;

    void remove() const;
};

/// Keeps a copy of unsaved work in the user's data folder, a moment behind each edit. The copy goes when the work is
/// saved or given up, so one that is still there at the next start is the remains of a crash.
class Autosave : public QObject {
    Q_OBJECT

public:
    explicit Autosave(const Document& document, QObject* parent = nullptr);

    static QString folder();

    /// The newest first.
    static std::vector<Recovery> recoveries();

    /// Brings the copy up to date, and waits for that. Returns whether it is there.
    bool flush();

    /// For when the user has chosen to give the work up.
    void discard();

signals:
    void failed(const QString& reason);

private:
    void update();

    const Document& document_;
    QString copy_;
    QLockFile lock_;
    QTimer timer_;
    Worker writer_;
};

} // namespace fulmen
