#include "core/io/files.h"
#include "tests/support/checks.h"
#include "tests/support/program.h"
#include "tests/support/scenes.h"

#include <QImage>
#include <QJsonArray>
#include <vtkDataArray.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkXMLPolyDataReader.h>

namespace fulmen {
namespace {

QString domeProject() {
    return writeTemporary("dome.fulmen", {object("dome", "Dome", {}, R"("radius": 10)")});
}

TEST_CASE(fieldGivesProbesAndTipsByEitherSolver) {
    for (const char* solver : {"csm", "fem"}) {
        const QJsonDocument result =
            run({"field", domeProject(), "--solver", solver, "--at", "0,0,20", "--at", "0,0,1", "--json"}).json();
        VERIFY_NEAR(result["probes"][0]["potential_v"].toDouble(), 175'000.0, 1000);
        VERIFY_NEAR(result["probes"][0]["field_v_per_m"].toDouble(), 12'500.0, 150);
        VERIFY_NEAR(result["objects"][0]["tip_field_v_per_m"].toDouble(), 30'000.0, 600);
        QVERIFY(result["warnings"][0].toString().contains("Probe 2 is inside"));
    }
    QVERIFY(run({"field", domeProject(), "--compare", "--json"}).json()["largest_difference"].toDouble(1) < 0.01);
}

TEST_CASE(inceptionAndLeadersNameWhatIsStruck) {
    const QString project = writeTemporary("masts.fulmen", {rod("Low", {-60, 0, 0}, 20), rod("High", {}, 50)});
    const QJsonValue points = run({"inception", project, "--json"}).json()["points"];
    QCOMPARE(points[0]["object"].toString(), "High");
    QCOMPARE(points[1]["relative"].toDouble(), points[0]["stabilization_field_kv_per_m"].toDouble() /
                                                   points[1]["stabilization_field_kv_per_m"].toDouble());
    const QJsonDocument flash = run({"leaders", project, "--currents", "10,50", "--json"}).json();
    QCOMPARE(flash["struck"].toString(), "High");
    QCOMPARE(flash["leaders"][0]["direction"].toString(), "downward");
    QVERIFY(flash["distances"][1]["progression_m"].toDouble() > flash["distances"][0]["progression_m"].toDouble());
}

TEST_CASE(badRequestsSayWhatToDo) {
    for (const auto& [options, words] : {std::pair{QStringList{"--at", "1,2"}, "--at"},
                                         {{"--solver", "fme"}, "fem"},
                                         {{"--leader-tip", "0,0,12"}, "Move"},
                                         {{"--memory", "0.00001"}, "Use draft accuracy"}}) {
        const Outcome outcome = run(QStringList{"field", domeProject()} + options);
        QVERIFY2(outcome.exitCode != 0 && outcome.errors.contains(words), qPrintable(outcome.errors));
        QVERIFY(outcome.output.isEmpty());
    }
}

TEST_CASE(eachAnalysisMakesAFigureAndAChapter) {
    const QString project = writeTemporary("mast.fulmen", {rod("Mast", {}, 40, 0.1)});
    const QString file = temporaryPath("figure.png");
    QImage earlier;
    for (const char* show : {"field", "inception", "leaders", "line", "attraction"}) {
        QCOMPARE(run({"figure", project, "--show", show, "--size", "600x400", "-o", file}).exitCode, 0);
        const QImage image(file);
        QCOMPARE(image.size(), QSize(600, 400));
        QVERIFY(image != std::exchange(earlier, image));
    }
    const auto report = [&](const QStringList& options) {
        run(QStringList{"report", project, "--chapter", "field", "-o", temporaryPath("report.html")} + options);
        return readFile(temporaryPath("report.html").toStdString(), 100);
    };
    QVERIFY(report({}).find("The first upward leader starts from Mast") != std::string::npos);
    QCOMPARE(report({"--no-field"}).find("upward leader starts"), std::string::npos);
}

TEST_CASE(theFieldChapterOfALargeSiteIsADraftUnlessAskedOtherwise) {
    Objects masts;
    for (int i = 0; i < 13; ++i)
        masts.push_back(rod("Mast " + std::to_string(i), {30.0 * i, 0, 0}, 10 + i, 0.1));
    const QString project = writeTemporary("masts.fulmen", masts);
    const auto hasDraft = [&](const QStringList& options) {
        const QString file = temporaryPath("masts.html");
        run(QStringList{"report", project, "--chapter", "field", "-o", file} + options);
        return readFile(file.toStdString(), 100).find("The field is solved at draft accuracy") != std::string::npos;
    };
    QVERIFY(hasDraft({}));
    QVERIFY(!hasDraft({"--accuracy", "normal"}));
    QVERIFY(hasDraft({"--accuracy", "normal", "--field-accuracy", "draft"}));
}

TEST_CASE(paraViewGetsTheField) {
    const QString file = temporaryPath("field.vtp");
    QCOMPARE(run({"export", domeProject(), "--show", "field", "-o", file}).exitCode, 0);
    const vtkNew<vtkXMLPolyDataReader> reader;
    reader->SetFileName(qPrintable(file));
    reader->Update();
    VERIFY_NEAR(reader->GetOutput()->GetPointData()->GetArray("field_v_per_m")->GetRange()[1], 30'000.0, 1500);
}

} // namespace
} // namespace fulmen
