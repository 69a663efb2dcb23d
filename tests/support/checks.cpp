#include "tests/support/checks.h"

#include "core/io/files.h"
#include "tests/support/scenes.h"
#include "tests/support/temporary_home.h"

namespace fulmen {

class Cases : public QObject {
    Q_OBJECT

public:
    static std::vector<std::pair<const char*, void (*)()>>& all() {
        static std::vector<std::pair<const char*, void (*)()>> cases;
        return cases;
    }

    static inline QDir home;

private slots:
    static void run_data() {
        QVERIFY(!all().empty());
        QTest::addColumn<std::size_t>("index");
        for (std::size_t index = 0; index < all().size(); ++index)
            QTest::newRow(all()[index].first) << index;
    }

    static void run() {
        const QFETCH(std::size_t, index);
        const TemporaryHome folder;
        home = QDir(folder.path());
        QVERIFY_THROWS_NO_EXCEPTION(all()[index].second());
    }
};

bool listCase(const char* name, void (*run)()) {
    Cases::all().emplace_back(name, run);
    return true;
}

int runCases(int argc, char** argv) {
    Cases cases;
    return QTest::qExec(&cases, argc, argv);
}

QString temporaryPath(const QString& name) {
    return Cases::home.filePath(name);
}

QString writeTemporary(const QString& name, const Objects& objects) {
    writeFileAtomically(temporaryPath(name).toStdString(), projectText(objects));
    return temporaryPath(name);
}

} // namespace fulmen

#include "checks.moc"
