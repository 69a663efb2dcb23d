#include "core/io/files.h"
#include "tests/support/checks.h"
#include "tests/support/import_site.h"
#include "tests/support/landscapes.h"
#include "tests/support/window_driver.h"

#include <QComboBox>
#include <QLabel>
#include <QPlainTextEdit>
#include <QPushButton>

namespace fulmen {
namespace {

constexpr const char* spireObj = "v 0 0 0\nv 400 0 0\nv 0 200 0\nv 0 0 900\ng base\nf 1 2 3\ng spire\nf 1 2 4\n";

QString textOf(WindowDriver& user, const char* label) {
    user.awaitPreview();
    return user.find<QLabel>(label).text();
}

TEST_CASE(aDroppedModelIsPreviewedCorrectedAndUndoneInOneStep) {
    const ImportSite folder;
    WindowDriver user;
    QStringList seen;
    QVERIFY(user.withDialog([&] { dropFile(user, folder.write("Spire.obj", spireObj)); },
                            [&](QWidget& dialog) {
                                seen.append(textOf(user, "Size"));
                                seen.append(user.find<QPlainTextEdit>("notes").toPlainText());
                                choose(*dialog.findChild<QComboBox*>("unit"), "cm");
                                seen.append(textOf(user, "Size"));
                                press(dialog, QDialogButtonBox::Ok);
                            }));
    QVERIFY2(seen[0].contains("900.0 m high"), qPrintable(seen[0]));
    QVERIFY2(seen[1].contains("implausibly large. Give its unit with “Unit”."), qPrintable(seen[1]));
    QVERIFY2(seen[2].contains("9.000 m high"), qPrintable(seen[2]));
    QCOMPARE(user.settle().site.children.at(0).children.size(), 2U);
    user.key("Ctrl+Z");
    QVERIFY(user.project().objects.empty());
}

TEST_CASE(anAmbiguousTableIsSettledInTheDialog) {
    const ImportSite folder;
    WindowDriver user;
    QString question;
    QVERIFY(
        user.withDialog([&] { dropFile(user, folder.write("farm.csv", "A,48,9\nB,48.01,9\n")); },
                        [&](QWidget& dialog) {
                            question = textOf(user, "fault");
                            for (const auto& [column, role] :
                                 {std::pair{"column 2", "latitude"}, {"column 3", "longitude"}, {"column 1", "name"}}) {
                                choose(user.find<QComboBox>(column), role);
                                user.awaitPreview();
                            }
                            press(dialog, QDialogButtonBox::Ok);
                        }));
    QVERIFY2(question.contains("either latitude or longitude may come first"), qPrintable(question));
    QCOMPARE(user.project().site.text("crs"), "EPSG:32632");
    QCOMPARE(user.valuesOf("B").numbers("position")[0], 500'000.0);
}

TEST_CASE(aDamagedOrCancelledImportChangesNothing) {
    const ImportSite folder;
    WindowDriver user;
    user.begin(hallWithRods());
    const Project before = user.project();
    QString fault;
    QVERIFY(user.withDialog([&] { dropFile(user, folder.write("cut.glb", "glTF")); },
                            [&](QWidget& dialog) {
                                fault = textOf(user, "fault");
                                press(dialog, QDialogButtonBox::Ok);
                                press(dialog, QDialogButtonBox::Cancel);
                            }));
    QVERIFY2(fault.contains("cut short"), qPrintable(fault));
    QVERIFY(user.withDialog([&] { dropFile(user, folder.write("big.asc", asciiGrid({}, 600, 600, 5, mountain))); },
                            [](QWidget& dialog) { press(dialog, QDialogButtonBox::Cancel); }));
    QVERIFY(user.project() == before);
    QVERIFY(!user.document().isModified());
}

TEST_CASE(objectsAreDrawnOnAndDroppedOntoTheTerrain) {
    const ImportSite folder;
    const Vec3 middle{512'000, 5'712'000, 0};
    const std::string file =
        folder.write("a.asc", asciiGrid(middle, 21, 21, 10, [](const Vec3& at) { return 900 + 0.2 * at.x; }));
    WindowDriver user;
    user.begin({terrain(file), box("Hut", middle + Vec3{-40, 0, 930}, {20, 20, 8}),
                rod("Mast", middle + Vec3{40, 0, 908}, 30)});
    user.document().select({{"Hut"}});
    user.key("End");
    QCOMPARE(user.valuesOf("Hut").numbers("position")[2], 890.0);
    user.settle();
    user.key("F");
    user.key("R");
    user.click(middle + Vec3{10, -20, 902});
    const Numbers foot = user.valuesOf("Rod 1").numbers("position");
    VERIFY_NEAR(foot[0], middle.x + 10, 1.01);
    VERIFY_NEAR(foot[2], 900 + 0.2 * (foot[0] - middle.x), 1e-4);
}

TEST_CASE(aChangedFileIsNoticedAndAMissingOneRelinked) {
    ImportSite site;
    site.take("a.obj", spireObj, {{"unit", "cm"}});
    WindowDriver user;
    user.document().reset(site.project, {}, "Untitled");
    const double area = user.settle().site.collectionArea;
    const auto& bar = user.find<QWidget>("links");
    QVERIFY(!bar.isVisible());

    site.write("a.obj", QString(spireObj).replace("900", "1800").toStdString());
    QTRY_VERIFY_WITH_TIMEOUT(bar.isVisible(), 60'000);
    QVERIFY(user.settle().site.collectionArea > 1.5 * area);
    user.click(user.find<QPushButton>("mend link"));
    user.settle();
    QVERIFY(!bar.isVisible());

    std::filesystem::rename(site.path("a.obj"), site.path("b.obj"));
    QTRY_VERIFY_WITH_TIMEOUT(bar.isVisible(), 60'000);
    QVERIFY(!user.window().liveMap().isResultCurrent());
    QVERIFY(user.withDialog([&] { user.click(user.find<QPushButton>("mend link")); },
                            [&](QWidget& dialog) { enterFileName(dialog, site.path("b.obj")); }));
    QCOMPARE(user.valuesOf("a").text("file"), "b.obj");
    QVERIFY(user.settle().warnings.empty());
}

TEST_CASE(theResultAndTheGeometryAreExported) {
    const ImportSite folder;
    WindowDriver user;
    user.begin(hallWithRods());
    const Transfers& transfers = user.window().transfers();
    user.withDialog([&] { transfers.exportResult(); },
                    [&](QWidget& dialog) { enterFileName(dialog, folder.path("a.vtp")); });
    user.withDialog([&] { transfers.exportGeometry(); },
                    [&](QWidget& dialog) { enterFileName(dialog, folder.path("a.stl")); });
    QVERIFY(readFile(folder.path("a.vtp"), 100).find("share_all_round") != std::string::npos);
    QVERIFY(readFile(folder.path("a.stl"), 100).starts_with("solid Hall"));
}

} // namespace
} // namespace fulmen
