#include "core/io/files.h"
#include "core/io/project_file.h"
#include "core/scene/presentation.h"
#include "core/scene/report_settings.h"
#include "core/zones/protection_settings.h"
#include "tests/support/checks.h"
#include "tests/support/scenes.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QStringEncoder>
#include <QTemporaryDir>
#include <csignal>
#include <sys/resource.h>

namespace fulmen {
namespace {

namespace fs = std::filesystem;

std::string textOf(const fs::path& file) {
    return readFile(file, 10);
}

TEST_CASE(faultsNameTheirCause) {
    const std::vector<std::pair<const char*, const char*>> cases{
        {R"({"type": "rod", "name": "A", "height": -3})",
         R"(object "A": "height": -3 is out of range. Use 0.01 to 5000 m)"},
        {R"({"type": "rod", "name": "A", "height": 3, "raduis": 1})", R"(Did you mean "radius"?)"},
        {R"({"type": "turbin", "name": "A"})", R"(Did you mean "turbine"?)"},
        {R"({"type": "dome", "name": "A", "radius": 1, "role": "structur"})", R"(Did you mean "structure"?)"},
        {R"({"type": "rod", "name": "A"})", R"("height" is missing)"},
        {R"({"type": "rod", "height": 3})", R"(object 1: the key "name" is missing)"},
        {R"({"type": "rod", "name": "A", "height": "3"})", R"(must be a number)"},
        {R"({"type": "rod", "name": "A", "height": true})", R"(must be a number)"},
        {R"({"type": "rod", "name": "A", "height": 3, "position": [1, 2]})", "needs 3 numbers"},
        {R"({"type": "rod", "name": "A", "height": 3, "height": 4})", "stands twice"},
        {R"({"type": "dome", "name": "A", "radius": 1}, {"type": "dome", "name": "A", "radius": 2})", "two objects"},
        {R"({"type": "rod", "name": "A", "height": 3,5})", "line 3"},
        {R"({"type": "rod", "name": "A", "height": 1e999})", "overflow"},
        {R"({"type": "building", "name": "A", "size": [1, 1, 1], "height": 3})", "applies only when"},
        {R"({"type": "building", "name": "A", "footprint": [[0, 0], [5, 5], [5, 0], [0, 9]], "height": 3})",
         "crosses itself"},
        {R"({"type": "line", "name": "A", "route": [[0, 0], [9, 0]], "phases": [{"ofset": 1}]})", R"("offset"?)"},
        {"[[[[[[[[[[[[[[[[[[[[[[[[[[]]]]]]]]]]]]]]]]]]]]]]]]]]", "nest"},
    };
    for (const auto& fault : cases)
        VERIFY_REFUSED(projectOf({fault.first}), fault.second);
}

TEST_CASE(onlyKnownFormatsOpen) {
    VERIFY_REFUSED(parseProject(R"({"format": 99, "objects": [], "later": 1})", {}), "later release");
    VERIFY_REFUSED(parseProject(R"({"objects": []})", {}), R"("format" is missing)");
    VERIFY_REFUSED(parseProject(R"({"format": 1, "objects": [], "site": {"storm_field": {"scale": 1}}})", {}),
                   "scale_kv_per_m");
}

// This file is never edited: every later release must open it whole.
TEST_CASE(formatOneStillOpensWhole) {
    const fs::path file = FULMEN_SOURCE "/tests/data/format-1.fulmen";
    const Project project = readProject(file);
    QCOMPARE(QJsonDocument::fromJson(formatProject(project).c_str()), QJsonDocument::fromJson(textOf(file).c_str()));
    QCOMPARE(sceneOf(project).bodies.size(), 11U);
}

TEST_CASE(everyTypeAndSectionOfFormatOneStillOpens) {
    const fs::path file = FULMEN_SOURCE "/tests/data/format-1-whole.fulmen";
    const Project project = readProject(file);
    QCOMPARE(QJsonDocument::fromJson(formatProject(project).c_str()), QJsonDocument::fromJson(textOf(file).c_str()));
    QCOMPARE(project.objects.size(), 12U);
}

TEST_CASE(savingKeepsEveryDigit) {
    for (unsigned seed = 0; seed < 20; ++seed) {
        const Project project = projectOf(randomSite(seed));
        QVERIFY(parseProject(formatProject(project), {}) == project);
    }
}

TEST_CASE(otherEncodingsReadTheSame) {
    const QString text = QString::fromStdString(projectText({rod("Mât €", {}, 3)})).replace('\n', "\r\n");
    const auto encoded = [&](QStringConverter::Encoding encoding) {
        return QByteArray(QStringEncoder(encoding, QStringConverter::Flag::WriteBom)(text)).toStdString();
    };
    const std::string windows = QString(text).replace("€", QChar(0x80)).toLatin1().toStdString();
    for (const std::string& bytes : {encoded(QStringConverter::Utf8), encoded(QStringConverter::Utf16LE),
                                     encoded(QStringConverter::Utf16BE), windows})
        QCOMPARE(parseProject(decodeText(bytes), {}).objects.at(0).name(), "Mât €");
}

TEST_CASE(savingElsewhereKeepsModelsInReach) {
    const QTemporaryDir temporary;
    const fs::path folder = temporary.path().toStdString();
    fs::create_directory(folder / "copy");
    writeProject(parseProject(projectText({object("model", "M", {}, R"("file": "meshes/m.stl")")}), folder),
                 folder / "copy/p.fulmen");
    QCOMPARE(readProject(folder / "copy/p.fulmen").objects.at(0).values.text("file"), "../meshes/m.stl");
}

TEST_CASE(aSaveThatFailsHalfWayLeavesTheOldFile) {
    const QTemporaryDir temporary;
    const fs::path file = temporary.filePath("site.fulmen").toStdString();
    writeFileAtomically(file, "old");
    rlimit usual{};
    getrlimit(RLIMIT_FSIZE, &usual);
    const rlimit cramped{100, usual.rlim_max};
    std::signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &cramped);
    const QString outcome = refusalLacking([&] { writeProject(projectOf(hallWithRods()), file); }, "cannot be saved");
    setrlimit(RLIMIT_FSIZE, &usual);
    QCOMPARE(outcome, QString());
    QCOMPARE(textOf(file), "old");
    QCOMPARE(std::distance(fs::directory_iterator(file.parent_path()), {}), 1);
}

TEST_CASE(aFilePastTheLimitIsRefusedUnread) {
    const QTemporaryDir temporary;
    const fs::path file = temporary.filePath("huge.fulmen").toStdString();
    writeFileAtomically(file, "{");
    fs::resize_file(file, 40'000'000);
    VERIFY_REFUSED(readProject(file), "the limit is 32 MB");
}

TEST_CASE(theProtectionTheReportAndTheViewsAreKept) {
    const auto with = [](const std::string& sections) {
        return parseProject("{" + sections + ", " + projectText(hallWithRods()).substr(1), "/site");
    };
    const Project project =
        with(R"("protection": {"level": "ii", "sections": [[0, 0, 9, 9]]}, "report": {"logo": "art/logo.png"},
                                    "views": [{"name": "Roof", "show": "zone", "object": "Hall"}])");
    QCOMPARE(project.values<ProtectionSettings>().text("level"), "II");
    QVERIFY(parseProject(formatProject(project), "/site") == project);
    QCOMPARE(movedToFolder(project, "/site/art").values<ReportSettings>().text("logo"), "logo.png");
    VERIFY_REFUSED(with(R"("protection": {"radius": 30})"), "sphere is radius");
    VERIFY_REFUSED(with(R"("protection": {"levle": "I"})"), R"(Did you mean "level"?)");
    VERIFY_REFUSED(with(R"("views": [{"name": "A"}, {"name": "A"}])"), "of its own");
    VERIFY_REFUSED(with(R"("views": [{"name": "A", "size": [9000, 900]}])"), "8000");
    VERIFY_REFUSED(with(R"("views": {})"), "a list");
}

TEST_CASE(everySettingOfEverySectionIsSavedAndReadBack) {
    Project project = parseProject(projectText(hallWithRods()), "/site");
    for (const Section& section : projectSections()) {
        Values& values = project.section(section.key);
        for (const Parameter& parameter : values.schema())
            if (values.applies(parameter))
                values.set(parameter.key, values.value(parameter.key));
    }
    QVERIFY(parseProject(formatProject(project), "/site") == project);
}

TEST_CASE(theSchemaAndTheManualFollowTheDeclarations) {
    const QJsonDocument schema = QJsonDocument::fromJson(projectJsonSchema().c_str());
    const QJsonArray types = schema["properties"]["objects"]["items"]["oneOf"].toArray();
    QCOMPARE(static_cast<std::size_t>(types.size()), objectTypes().size());
    QCOMPARE(types[0]["properties"]["roof"]["default"].toString(), "flat");
    QVERIFY2(textOf(FULMEN_SOURCE "/docs/project-keys.md") == projectKeyReference(), "build the target \"manual\"");
}

} // namespace
} // namespace fulmen
