#include "core/import/links.h"
#include "core/import/underlay_import.h"
#include "core/io/file_library.h"
#include "core/io/files.h"
#include "core/io/project_file.h"
#include "core/session/session.h"
#include "core/underlays/underlay.h"
#include "tests/support/checks.h"
#include "tests/support/plans.h"
#include "tests/support/scenes.h"

#include <QImage>

namespace fulmen {
namespace {

namespace fs = std::filesystem;

/// Around the dark pixels, in the file's coordinates.
Box inkOf(const Raster& raster) {
    const Vec3 size = raster.region.size();
    Box ink;
    for (std::size_t i = 0; i < raster.bytes.size() / 3; ++i)
        if (static_cast<unsigned char>(raster.bytes[3 * i]) < 128)
            for (const std::ldiv_t place = std::ldiv(static_cast<long>(i), raster.width); const double side : {0, 1})
                ink.add(raster.region.min + Vec3{size.x * (static_cast<double>(place.rem) + side) / raster.width,
                                                 size.y * (static_cast<double>(place.quot) + side) / raster.height, 0});
    return ink;
}

Project withPlan(const Project& project, const std::string& file, const Values& options = Values(importSchema())) {
    FileLibrary files;
    ImportReport report;
    return importFile(project, file, options, files, Progress(), report);
}

TEST_CASE(everyFormatPutsItsInkInTheSamePlace) {
    for (const std::string& file : {writePlanPicture("a.png"), writePlanPicture("a.jpg"), writePlanPdf("a.pdf")})
        for (const Box& region : {Box{}, Box{{80.5, 70.5, 0}, {590, 320, 0}}}) {
            const Box ink = inkOf(rasterise({file, 1, region, 1200}, Progress()));
            VERIFY_NEAR(length(ink.min - Vec3{100, 100, 0}) + length(ink.max - Vec3{500, 300, 0}), 0, 1);
        }
}

TEST_CASE(aPdfStaysSharpAndInPlaceWhenZoomedIn) {
    // A page that is turned a quarter clockwise has the dot at (y, 600 − x).
    for (const auto& [turnDeg, dot] : {std::pair{0, Vec3{550.05, 50.05, 0}}, {90, {50.05, 49.95, 0}}}) {
        const Box ink =
            inkOf(rasterise({writePlanPdf("a.pdf", 2, turnDeg), 1, Box{dot, dot}.grown(2), 800}, Progress()));
        VERIFY_NEAR(length(ink.centre() - dot), 0, 0.01);
        VERIFY_NEAR(ink.size().x, 0.1, 0.015);
    }
}

TEST_CASE(scalingAndTurningKeepTheFirstPoint) {
    Dice dice(7);
    for (int round = 0; round < 50; ++round) {
        const Box sheet{{}, {600, 400, 0}};
        const Vec3 first = dice.within(sheet);
        const Vec3 second = dice.within(sheet);
        Values values = Values(schemaOf<Underlay>()).set("file", "a.png").set("rotation_deg", dice.between(-180, 180));
        moveUnderlay(values, dice.within({{4e5, 5e6, 0}, {5e5, 6e6, 0}}));
        const auto onSite = [&](const Vec3& point) { return settingsFrom<Underlay>(values).onSite(point); };
        const Vec3 pivot = onSite(first);
        const double distance = dice.between(5, 200);
        scaleUnderlay(values, pivot, onSite(second), distance);
        const Vec3 line = onSite(second) - pivot;
        turnUnderlay(values, pivot, -degrees(std::atan2(line.y, line.x)));
        VERIFY_NEAR(length(onSite(first) - pivot), 0, 1e-5);
        VERIFY_NEAR(length(onSite(second) - pivot - east * distance), 0, 1e-4);
    }
}

TEST_CASE(importScalesAPlanAndSavingKeepsItsLink) {
    const std::string pdf = writePlanPdf("plan.pdf", 3);
    Project project;
    project.folder = fs::path(pdf).parent_path();
    VERIFY_REFUSED(withPlan(project, pdf), "it has 3 pages");
    project = withPlan(project, pdf, Values(importSchema()).set("page", 3.0).set("paper_scale", 72.0));
    project = withPlan(project, writePlanPicture("plan.png"), Values(importSchema()).set("width", 60.0));
    project = withPlan(project, writePlanDxf("plan.dxf"), Values(importSchema()).set("as", "underlay"));
    QVERIFY(project.objects.empty());
    QCOMPARE(project.underlays.size(), 3U);
    for (const auto& [index, scale] : {std::pair{0U, 0.0254}, {1U, 0.1}, {2U, 0.001}})
        VERIFY_NEAR(project.underlays[index].number("scale"), scale, 1e-12);
    QCOMPARE(project.underlays[1].numbers("position"), (Numbers{-30, -20}));
    QCOMPARE(withPlan(project, writePlanDxf("plan.dxf")).objects.size(), 1U);
    VERIFY_REFUSED(checkNotLinked(project, pdf), "the file of an underlay");

    fs::create_directory(project.folder / "issue");
    writeProject(project, project.folder / "issue/site.fulmen");
    const Project reopened = readProject(project.folder / "issue/site.fulmen");
    QCOMPARE(reopened.underlays[0].text("file"), "../plan.pdf");
    QCOMPARE(reopened.underlays[0].number("page"), 3.0);
    QCOMPARE(underlayWarnings(reopened, Progress()), Texts{});
}

TEST_CASE(aFaultyUnderlayIsNamedAndStopsNothing) {
    const auto read = [](const std::string& file, std::size_t page = 1) { readUnderlay(file, page, 16, Progress()); };
    for (const std::string& file : {writePlanPicture("cut.png"), writePlanPdf("cut.pdf")}) {
        fs::resize_file(file, 120);
        VERIFY_REFUSED(read(file), "damaged");
    }
    VERIFY_REFUSED(read(writePlanPdf("two.pdf", 2), 3), "no page 3");
    QImage huge(13'000, 12'000, QImage::Format_Mono);
    huge.fill(0);
    QVERIFY(huge.save(temporaryPath("huge.png")));
    VERIFY_REFUSED(read(temporaryPath("huge.png").toStdString()), "the limit is 150 million");

    Project project = projectOf(hallWithRods());
    Session before(project);
    before.scene(Progress());
    before.forTrials();
    project.underlays.push_back(Values(schemaOf<Underlay>()).set("file", "gone.pdf"));
    project.section("units").set("system", "us");
    project = parseProject(formatProject(project), project.folder);
    QVERIFY(before.next(project).hasSame(*before.inputs()));
    QVERIFY(underlayWarnings(project, Progress()).at(0).starts_with(R"(the underlay "gone.pdf" is not shown)"));
}

} // namespace
} // namespace fulmen
