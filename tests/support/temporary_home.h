#pragma once

#include <QCoreApplication>
#include <QSettings>
#include <QTemporaryDir>

namespace fulmen {

/// Keeps settings and autosaves in a fresh folder for as long as it lives.
class TemporaryHome : public QTemporaryDir {
public:
    TemporaryHome() {
        QCoreApplication::setOrganizationName("fulmen");
        QSettings::setPath(QSettings::NativeFormat, QSettings::UserScope, filePath("config"));
        qputenv("XDG_DATA_HOME", filePath("data").toUtf8());
    }
};

} // namespace fulmen
