#include "core/base/memory.h"
#include "core/base/text.h"
#include "core/io/files.h"
#include "tests/support/checks.h"
#include "tests/support/program.h"
#include "tests/support/scenes.h"

#include <BRepPrimAPI_MakeBox.hxx>
#include <BRep_Builder.hxx>
#include <Interface_Static.hxx>
#include <STEPControl_Writer.hxx>
#include <TopoDS_Compound.hxx>
#include <cpl_vsi.h>
#include <fmt/format.h>
#include <fstream>

namespace fulmen {
namespace {

constexpr const char* memoryCap = canCapMemory ? "--as=2000000000" : "--as=unlimited";

Outcome runLimited(const QString& limit, const QStringList& arguments) {
    QProcess process;
    process.start("prlimit", QStringList{limit, "--core=0", FULMEN_PROGRAM} + arguments);
    return finish(process);
}

void verifyRefused(const QStringList& arguments, const QString& words) {
    const Outcome outcome = runLimited(memoryCap, arguments);
    QVERIFY2(outcome.exitCode == 2 && outcome.errors.contains(words), qPrintable(words + ": " + outcome.errors));
}

/// The pattern's {0} is the count so far, and its {1} one more.
std::string repeated(const std::string& pattern, int times, const std::string& separator = ",") {
    std::string text;
    for (int i = 0; i < times; ++i)
        text += (i > 0 ? separator : "") + fmt::format(fmt::runtime(pattern), i, i + 1);
    return text;
}

QString written(const QString& name, const std::string& text, std::uintmax_t paddedTo = 0) {
    const QString file = temporaryPath(name);
    writeFileAtomically(file.toStdString(), text);
    std::filesystem::resize_file(file.toStdString(), std::max<std::uintmax_t>(text.size(), paddedTo));
    return file;
}

/// A box inside that many assemblies.
QString nestedAssemblies(int depth) {
    TopoDS_Shape shape = BRepPrimAPI_MakeBox(9000, 9000, 9000).Shape();
    for (int i = 0; i < depth; ++i) {
        TopoDS_Compound assembly;
        BRep_Builder().MakeCompound(assembly);
        BRep_Builder().Add(assembly, shape);
        shape = assembly;
    }
    STEPControl_Writer step;
    Interface_Static::SetIVal("write.step.assembly", 1);
    step.Transfer(shape, STEPControl_AsIs);
    const QString file = temporaryPath(QString("nested-%1.stp").arg(depth));
    step.Write(qPrintable(file));
    return file;
}

QString nestedGroups(int depth) {
    std::string nodes;
    for (int i = 1; i <= depth; ++i)
        nodes += fmt::format(R"({{"children": [{}]}}, )", i);
    return written("nested.gltf",
                   R"({"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}], "nodes": [)" + nodes +
                       "{}]}");
}

QString plantOfTypes(int count) {
    for (int i = 0; i < count; ++i)
        std::ofstream(temporaryPath(QString("type-%1.yaml").arg(i)).toStdString())
            << "{hub_height: 80, rotor_diameter: 90}";
    return written("types.yaml", "layouts: [{coordinates: {x: [0], y: [0]}, turbine_types: [0]}]\nturbine_types:\n" +
                                     repeated("  {0}: !include type-{0}.yaml", count, "\n"));
}

QString workbookOfRows(int count) {
    const QString file = temporaryPath("long.xlsx");
    const auto add = [&](const QString& name, const std::string& text) {
        VSILFILE* part = VSIFOpenL(qPrintable("/vsizip/" + file + '/' + name), "wb");
        VSIFWriteL(text.data(), 1, text.size(), part);
        VSIFCloseL(part);
    };
    add("[Content_Types].xml",
        R"(<Types><Override PartName="/xl/worksheets/a.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml"/></Types>)");
    add("xl/workbook.xml", R"(<workbook><sheets><sheet name="A" sheetId="1" r:id="a"/></sheets></workbook>)");
    add("xl/_rels/workbook.xml.rels",
        R"(<Relationships><Relationship Id="a" Type="/worksheet" Target="worksheets/a.xml"/></Relationships>)");
    add("xl/worksheets/a.xml",
        "<worksheet><sheetData>" +
            repeated(R"(<row r="{1}"><c r="A{1}"><v>1</v></c><c r="B{1}"><v>2</v></c></row>)", count, "") +
            "</sheetData></worksheet>");
    return file;
}

TEST_CASE(projectsPastALimitAreRefusedUnderAMemoryCap) {
    const auto line = [](const std::string& more) { return R"({"type": "line", "name": "L", )" + more + "}"; };
    const std::vector<std::pair<std::string, QString>> cases{
        {repeated(R"({{"type": "rod", "name": "R{0}", "height": 9}})", 10'001), "at most 10000 objects"},
        {repeated(
             R"({{"type": "turbine", "name": "T{0}", "hub_height": 99, "rotor_diameter": 99, "position": [{0}, 0, 0]}})",
             9000),
         "more than 5000000"},
        {rod("A", {}, 9) + "," + rod("B", {201'000, 0, 0}, 9), "200 km"},
        {line(R"("route": [)" + repeated("[{0}, 0]", 10'001) + "]"), "to 10000 entries"},
        {line(R"("route": [[0, 0], [150000, 0]], "span": 100)"), "more than 1000 towers"},
        {line(R"("towers": [)" + repeated(R"({{"name": "T{0}", "position": [{0}, 0]}})", 1001) + "]"),
         "may have 1000 entries"},
        {line(R"("route": [[0, 0], [900, 0]], "phases": [)" + repeated(R"({{"offset": {0}, "height": 20}})", 25) + "]"),
         "at most 24 conductors"},
        {box("Hall", {}, {900, 900, 9}) + R"(, {"type": "roof-mesh", "name": "M", "on": "Hall", "spacing": 1})",
         "more than 500 wires"},
        {turbine("T", R"("tower_stations": [)" + repeated("[{0}e-3, 4]", 201) + "]"), "2 to 200 stations"}};
    for (const auto& [objects, words] : cases)
        verifyRefused({"strikes", writeTemporary("past.fulmen", {objects})}, words);
    verifyRefused({"strikes", written("large.fulmen", "{", 3'000'000'000)}, "32 MB");
}

TEST_CASE(importsPastALimitAreRefusedUnderAMemoryCap) {
    const std::string corners = repeated("v {0} {0}e-9 0", 10'001, "\n");
    const std::string points =
        R"({"type": "Feature", "properties": {}, "geometry": {"type": "MultiPoint", "coordinates": [)" +
        repeated("[8, {0}e-7]", 100) + "]}}";
    written("itself.yaml", "!include itself.yaml");
    std::string scattered = "x y z\n";
    Dice dice(1);
    for (int i = 0; i <= 2'000'000; ++i)
        scattered += fmt::format("{:.3f} {:.3f} 5\n", dice.between(0, 9000), dice.between(0, 9000));
    const std::vector<std::pair<QString, QString>> cases{
        {written("large.stl", "solid", 3'000'000'000), "500 MB"},
        {written("large.geojson", "{", 3'000'000'000), "500 MB"},
        {written("large.yaml", "a: 1", 3'000'000'000), "50 MB"},
        {written("loop.yaml", "wind_farm: !include itself.yaml"), "16 deep"},
        {plantOfTypes(1001), "1000 files"},
        {nestedGroups(201), "200 deep"},
        {nestedAssemblies(201), "200 deep"},
        {workbookOfRows(2'000'001), "2000000 rows"},
        {written("face.obj", corners + "\nf " + repeated("1", 10'001, " ")), "10000 corners"},
        {written("groups.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\n" + repeated("g G{0}\nf 1 2 3", 10'001, "\n")),
         "10000 groups"},
        {written("deep.cityjson",
                 R"({"type": "CityJSON", "vertices": [], "CityObjects": {"a": {"type": "Building", "geometry": [)"
                 R"({"type": "Solid", "lod": 1, "boundaries": )" +
                     std::string(99, '[') + std::string(99, ']') + "}]}}}"),
         "32 deep"},
        {written("wide.csv", repeated("c{0}", 1001) + "\n" + repeated("1", 1001)), "1000 columns"},
        {written("many.geojson",
                 R"({"type": "FeatureCollection", "features": [)" + joined(Texts(2001, points), ",") + "]}"),
         "more than 200000"},
        {written("vast.asc", "ncols 40000\nnrows 40000\nxllcorner 0\nyllcorner 0\ncellsize 1\n1 2 3\n"), "1000000000"},
        {written("scattered.xyz", scattered), "more than 2000000 points"}};
    for (const auto& [file, words] : cases)
        verifyRefused({"import", file, "-o", temporaryPath("new.fulmen")}, words);
    QVERIFY(!QFile::exists(temporaryPath("new.fulmen")));
}

TEST_CASE(assembliesAtTheLimitAreRead) {
    QCOMPARE(run({"import", nestedAssemblies(200), "-o", temporaryPath("nested.fulmen")}).exitCode, 0);
}

// Past its limit on the size of files, the system kills a program in the middle of its write.
TEST_CASE(aKillDuringASaveLeavesTheOldFileWhole) {
    const QString file = writeTemporary("hall.fulmen", hallWithRods());
    const std::string before = readFile(file.toStdString(), 1);
    QCOMPARE(runLimited("--fsize=100", {"drop", file}).exitCode, -1);
    QCOMPARE(readFile(file.toStdString(), 1), before);
    QCOMPARE(run({"drop", file}).exitCode, 0);
    QVERIFY(readFile(file.toStdString(), 1) != before);
}

} // namespace
} // namespace fulmen
