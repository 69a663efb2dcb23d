#include "ui/files/autosave.h"

#include "core/io/project_file.h"

#include <QDir>
#include <QSettings>
#include <QStandardPaths>
#include <QUuid>

namespace fulmen {
namespace {

constexpr std::chrono::milliseconds delay{1500};

QString originOf(const QString& copy) {
    return copy + ".origin";
}

QString lockOf(const QString& copy) {
    return copy + ".lock";
}

} // namespace

void Recovery::remove() const {
    QFile::remove(copy);
    QFile::remove(originOf(copy));
}

Autosave::Autosave(const Document& document, QObject* parent)
    : QObject(parent), document_(document),
      copy_(folder() + '/' + QUuid::createUuid().toString(QUuid::WithoutBraces) + ".fulmen"), lock_(lockOf(copy_)) {
    QDir().mkpath(folder());
    lock_.tryLock();
    timer_.setSingleShot(true);
    connect(&timer_, &QTimer::timeout, this, &Autosave::update);
    connect(&document, &Document::projectChanged, this, [this] {
        if (!timer_.isActive())
            timer_.start(delay);
    });
    connect(&document, &Document::fileChanged, this, &Autosave::update);
}

QString Autosave::folder() {
    return QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/recovery";
}

std::vector<Recovery> Autosave::recoveries() {
    std::vector<Recovery> found;
    for (const QFileInfo& copy : QDir(folder()).entryInfoList({"*.fulmen"}, QDir::Files, QDir::Time)) {
        // Only the end of its process makes a lock stale, not its age.
        QLockFile lock(lockOf(copy.filePath()));
        lock.setStaleLockTime(0);
        if (!lock.tryLock())
            continue;
        const QSettings origin(originOf(copy.filePath()), QSettings::IniFormat);
        found.push_back({copy.filePath(), origin.value("file").toString(), origin.value("title", "Untitled").toString(),
                         copy.lastModified()});
    }
    return found;
}

void Autosave::update() {
    if (!document_.isModified() && !document_.isInGesture())
        return discard();
    writer_.start([this, project = document_.snapshot(), file = document_.file(), title = document_.title()] {
        try {
            QSettings origin(originOf(copy_), QSettings::IniFormat);
            origin.setValue("file", file);
            origin.setValue("title", title);
            origin.sync();
            writeProject(*project, copy_.toStdString());
        } catch (const std::exception& fault) {
            writer_.deliver(
                [this, cause = QString::fromUtf8(fault.what())] { emit failed("Autosave failed: " + cause); });
        }
    });
}

bool Autosave::flush() {
    update();
    writer_.waitForDone();
    return QFile::exists(copy_);
}

void Autosave::discard() {
    timer_.stop();
    writer_.start([this] { Recovery{copy_, {}, {}, {}}.remove(); });
}

} // namespace fulmen
