#include "core/base/text.h"
#include "core/comparison/compared_figures.h"
#include "core/comparison/design_changes.h"
#include "core/comparison/side_by_side.h"
#include "core/import/links.h"
#include "core/io/files.h"
#include "core/io/overrides.h"
#include "core/io/table_formats.h"
#include "core/scene/edits.h"
#include "core/strikes/strike_picture.h"
#include "core/variants/designs.h"
#include "tests/support/checks.h"
#include "tests/support/scenes.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <fmt/format.h>

namespace fulmen {
namespace {

namespace fs = std::filesystem;

const std::string roofMesh = R"({"type": "roof-mesh", "name": "Mesh", "on": "Hall"})";

Project withVariants(const std::string& variants, const Objects& objects = hallWithRods(),
                     const fs::path& folder = {}) {
    return parseProject(
        fmt::format(R"({{"format": 1, "objects": [{}], "variants": [{}]}})", joined(objects, ", "), variants), folder);
}

Project designOf(const Project& project, const std::string& name) {
    return designNamed(designsOf(project), name);
}

const Values& valuesIn(const Project& design, const std::string& object) {
    return design.objects.at(positionIn(design.objects, object, &Object::name)).values;
}

/// As the window makes an edit.
Project edited(const Project& before, const std::function<void(Project&)>& change, Texts& remarks) {
    Project after = before;
    change(after);
    followEdit(before, after);
    after.check();
    return withEditsKept(after, remarks);
}

Project withSet(const Project& before, const Texts& assignments) {
    Texts remarks;
    const auto change = [&](Project& project) {
        for (const std::string& assignment : assignments)
            applyOverride(project, assignment);
    };
    const Project after = edited(before, change, remarks);
    return remarks.empty() ? after : throw std::runtime_error(remarks.front());
}

/// Without the other designs, and with the objects in one order.
Project alone(Project design) {
    design.design = {};
    std::ranges::sort(design.objects, {}, &Object::name);
    return design;
}

TEST_CASE(aHandWrittenVariantResolves) {
    const Project main = withVariants(fmt::format(
        R"({{"name": "B", "protection": {{"level": "ii"}}, "removed": ["Rod 4"], "added": [{}],
            "changed": [{{"name": "Rod 1", "height": 8, "radius": null}}]}})",
        rod("Mast", {40, 0, 0}, 25)));
    QCOMPARE(main.objects.size(), 5U);
    const Project variant = designOf(main, " b ");
    QCOMPARE(objectNames(variant), (Texts{"Hall", "Rod 1", "Rod 2", "Rod 3", "Mast"}));
    QCOMPARE(valuesIn(variant, "Rod 1").number("height"), 8.0);
    QVERIFY(!valuesIn(variant, "Rod 1").isGiven("radius"));
    QCOMPARE(variant.section("protection").text("level"), "II");
    QCOMPARE(formatProject(variant), formatProject(main));
    QVERIFY(parseProject(formatProject(main), {}) == main);
}

TEST_CASE(faultsNameTheVariant) {
    const std::vector<std::pair<std::string, const char*>> cases{
        {R"({"name": "B", "removed": ["Rod 9"]})", R"(variant "B": "removed": the main design has no object "Rod 9")"},
        {R"({"name": "B", "changed": [{"name": "Rod 1", "hieght": 3}]})", R"(variant "B": "changed": object "Rod 1")"},
        {R"({"name": "B", "changed": [{"name": "Rod 1", "height": null}]})", R"(variant "B": object "Rod 1": the key)"},
        {R"({"name": "B", "changed": [{"name": "Rod 1", "type": "dome"}]})", "cannot change"},
        {R"({"name": "B", "changed": [{"name": "Rod 1"}], "removed": ["Rod 1"]})", "twice"},
        {R"({"name": "B", "changed": {"Rod 1": {}}})", "must be a list"},
        {R"({"name": "B", "site": 3})", R"(variant "B": site: must be a record)"},
        {R"({"name": "B", "add": []})", R"(Did you mean "added"?)"},
        {R"({"name": "B", "report": {}})", "holds for all designs"},
        {R"({"name": "B", "added": [)" + rod("Rod 1", {}, 2) + "]}", "the main design already has"},
        {R"({"name": "B", "removed": ["Hall"], "added": [)" + roofMesh + "]}", R"(variant "B": object "Mesh")"},
        {R"({"name": "B"}, {"name": "b"})", "already a variant"},
        {R"({"name": "Main"})", "stands for the main design"},
        {R"({"name": " "})", "must not be empty"},
        {R"({"removed": []})", R"(variant 1: the key "name" is missing)"},
        {joined(Texts(mostVariants + 1, "{}"), ","), "at most 12 variants"}};
    for (const auto& each : cases)
        VERIFY_REFUSED(withVariants(each.first), each.second);
    VERIFY_REFUSED(designOf(withVariants(R"({"name": "A"}, {"name": "B"})"), "C"), R"(Use "A", "B", or "main")");
}

TEST_CASE(anEditOfTheMainDesignReachesWhatAVariantHasNotOverridden) {
    const Project main = withVariants(
        R"({"name": "B", "changed": [{"name": "Rod 1", "height": 8}, {"name": "Hall", "size": [50, 40, 10]}]})");
    const Project variant = designOf(withSet(main, {"Rod 1.height=5", "Rod 1.radius=0.02", "Rod 2.height=5",
                                                    "Hall.size=44,40,14", "site.hill_radius=9"}),
                                     "B");
    QCOMPARE(valuesIn(variant, "Rod 1").number("height"), 8.0);
    QCOMPARE(valuesIn(variant, "Rod 1").number("radius"), 0.02);
    QCOMPARE(valuesIn(variant, "Rod 2").number("height"), 5.0);
    QCOMPARE(valuesIn(variant, "Hall").numbers("size"), (Numbers{50, 40, 14}));
    QCOMPARE(variant.site.number("hill_radius"), 9.0);
}

TEST_CASE(whatOnlyAVariantHasFollowsTheMainDesignsEdit) {
    const Project line = readProject(FULMEN_SOURCE "/resources/examples/epri-345-kv.fulmen");
    const Project variant =
        withSet(withNewVariant(line, "B"), {R"(345 kV line.tower_footings=[{"tower": 3, "ohm": 90}])"});
    Texts remarks;
    const Project after = edited(
        designOf(variant, "main"), [](Project& project) { applyOverride(project, "345 kV line.span=167.5"); }, remarks);
    QCOMPARE(valuesIn(designOf(after, "B"), "345 kV line").rows("tower_footings"), (Rows{{5, 90}}));
    QVERIFY(
        remarks.at(0).starts_with(R"(In the variant "B", "345 kV line": in "tower_footings", tower 3 is now tower 5)"));
}

std::string rodOnHall(const std::string& name, const Vec3& position) {
    return object("rod", name, position, R"("height": 4, "on": "Hall")");
}

Project hostingHall(const std::string& variants) {
    return withVariants(variants, {box("Hall", {}, {40, 40, 10}), rodOnHall("Rod 1", {10, 0, 10}),
                                   rodOnHall("Rod 2", {0, 10, 10}), wire("Wire", {10, 0, 14}, {0, 10, 14})});
}

TEST_CASE(aVariantsOwnRodsFollowTheMainDesignsHall) {
    const Project main =
        hostingHall(R"({"name": "B", "changed": [{"name": "Rod 2", "position": [0, 5, 10]}], "added": [)" +
                    rodOnHall("Own", {5, 5, 0}) + "]}");
    QCOMPARE(valuesIn(designOf(main, "B"), "Own").numbers("position"), (Numbers{5, 5, 10}));
    const Project variant =
        designOf(withSet(main, {"Hall.size.z=14", "Hall.position=100,0,0", "Hall.rotation_deg=90"}), "B");
    QCOMPARE(valuesIn(variant, "Own").numbers("position"), (Numbers{95, 5, 14}));
    QCOMPARE(valuesIn(variant, "Rod 1").numbers("position"), (Numbers{100, 10, 14}));
    QCOMPARE(valuesIn(variant, "Rod 2").numbers("position"), (Numbers{95, 0, 14}));
    QCOMPARE(valuesIn(variant, "Wire").rows("points"), (Rows{{100, 10, 18}, {95, 0, 18}}));
}

TEST_CASE(whatOnlyFollowsItsHostIsNoDifference) {
    const Project variant =
        withSet(designOf(hostingHall(R"({"name": "B"})"), "B"), {"Hall.size.z=14", "Hall.position=100,0,0"});
    QCOMPARE(mapped(designsOf(variant)->variants[0].changed, &KeyChanges::owner), Texts{"Hall"});
    Texts remarks;
    const auto addRod = [](Project& project) {
        Object copy = objectNamed(project, "Rod 2");
        copy.values.set("position", Numbers{-5, -5, 10});
        addObjects(project, {copy});
        applyOverride(project, "Rod 1.position=12,0,10");
    };
    const Project after = designOf(edited(designOf(variant, "main"), addRod, remarks), "B");
    QCOMPARE(valuesIn(after, "Rod 3").numbers("position"), (Numbers{95, -5, 14}));
    QCOMPARE(valuesIn(after, "Rod 1").numbers("position"), (Numbers{112, 0, 14}));
    QCOMPARE(valuesIn(after, "Wire").rows("points"), (Rows{{112, 0, 18}, {100, 10, 18}}));
    QCOMPARE(objectNames(designOf(hostingHall(R"({"name": "B", "removed": ["Hall"]})"), "B")), Texts{"Wire"});
}

TEST_CASE(whatStandsOnARemovedTerrainStays) {
    const Project main = withVariants(R"({"name": "Flat", "removed": ["Hill"]})",
                                      {R"({"type": "terrain", "name": "Hill", "file": "hill.asc"})",
                                       object("rod", "Mast", {}, R"("height": 9, "on": "Hill")")});
    QCOMPARE(designOf(main, "Flat").objects.at(0).host(), "");
}

TEST_CASE(aRenamedObjectIsRenamedInEveryDesign) {
    const Project main =
        withVariants(R"({"name": "A", "removed": ["Hall"]}, {"name": "B", "added": [)" + roofMesh +
                     R"(], "changed": [{"name": "Hall", "rotation_deg": 5}], "stress": {"object": "Hall"}})");
    for (const char* where : {"main", "B"}) {
        Texts remarks;
        const Project after = edited(
            designOf(main, where), [](Project& project) { renameObject(project, "Hall", "Works"); }, remarks);
        QCOMPARE(remarks.size(), std::string(where) == "B" ? 1U : 0U);
        QVERIFY(designOf(after, "main").find("Works") != nullptr);
        QCOMPARE(designOf(after, "A").objects.size(), 4U);
        const Project variant = designOf(after, "B");
        QCOMPARE(valuesIn(variant, "Works").number("rotation_deg"), 5.0);
        QCOMPARE(valuesIn(variant, "Mesh").text("on"), "Works");
        QCOMPARE(variant.section("stress").text("object"), "Works");
        QVERIFY(designsOf(after)->variants[1].removed.empty());
    }
}

TEST_CASE(aVariantGivesWayToANameThatTheMainDesignTakes) {
    const Project main = withVariants(R"({"name": "B", "added": [)" + rod("Rod 5", {0, 0, 10}, 6) + "]}");
    Texts remarks;
    const Project after = edited(
        main,
        [](Project& project) {
            addObjects(project, projectOf({rod("Rod 5", {9, 0, 10}, 2)}).objects);
        },
        remarks);
    QCOMPARE(valuesIn(designOf(after, "B"), "Rod 5").number("height"), 2.0);
    QCOMPARE(valuesIn(designOf(after, "B"), "Rod 6").number("height"), 6.0);
    QVERIFY(remarks.at(0).starts_with(R"(The variant "B" now calls its "Rod 5" "Rod 6")"));
}

TEST_CASE(aVariantKeepsWhatItNeedsOfDeletedObjects) {
    const Project main = withVariants(R"({"name": "A", "removed": ["Rod 1"]}, {"name": "B", "added": [)" + roofMesh +
                                      R"(], "changed": [{"name": "Rod 1", "height": 8}]})");
    Texts remarks;
    const Project after = edited(
        main,
        [](Project& project) {
            removeObjects(project, {"Hall", "Rod 1", "Rod 2"});
        },
        remarks);
    QCOMPARE(objectNames(designOf(after, "A")), (Texts{"Rod 3", "Rod 4"}));
    QCOMPARE(objectNames(alone(designOf(after, "B"))), (Texts{"Hall", "Mesh", "Rod 1", "Rod 3", "Rod 4"}));
    QCOMPARE(valuesIn(designOf(after, "B"), "Rod 1").number("height"), 8.0);
    QCOMPARE(remarks.size(), 1U);
    QVERIFY(remarks[0].starts_with(R"(The variant "B" keeps "Hall")"));
}

TEST_CASE(aVariantThatAnEditWouldBreakStaysAsItWas) {
    const Project main = withVariants(R"({"name": "B", "changed": [{"name": "Hall", "roof_height": 5}]})",
                                      {box("Hall", {}, {40, 20, 10}, R"("roof": "gable")")});
    Texts remarks;
    const Project after = edited(
        main, [](Project& project) { applyOverride(project, "Hall.roof=flat"); }, remarks);
    QVERIFY(alone(designOf(after, "B")) == alone(designOf(main, "B")));
    QVERIFY(remarks.at(0).starts_with(R"(The variant "B" stays as it was)"));
}

TEST_CASE(viewsAndTheReportBelongToAllDesigns) {
    Texts remarks;
    const auto keep = [](Project& project) {
        project.views = {
            viewShowing("zone").set("name", "V").set("object", "Rod 1").set("designs", Texts{"main", "B"})};
        applyOverride(project, "report.client=Acme");
    };
    Project variant = edited(designOf(withVariants(R"({"name": "B"})"), "B"), keep, remarks);
    variant = edited(
        variant, [](Project& project) { removeObjects(project, {"Rod 1"}); }, remarks);
    const Project main = designOf(withVariantRenamed(variant, "C"), "main");
    QCOMPARE(main.section("report").text("client"), "Acme");
    QCOMPARE(main.views.at(0).text("object"), "Rod 1");
    QCOMPARE(main.views.at(0).texts("designs"), (Texts{"main", "C"}));
}

TEST_CASE(filesOfVariantsStayInReach) {
    const fs::path folder = temporaryPath("site").toStdString();
    fs::create_directories(folder / "moved");
    for (const char* name : {"a.obj", "b.obj", "c.obj"})
        fs::copy_file(FULMEN_SOURCE "/tests/data/wedge.obj", folder / name);
    const Project main = withVariants(R"({"name": "A", "changed": [{"name": "M", "file": "b.obj"}]},
        {"name": "B", "weather": {"file": "sea.csv"}, "added": [{"type": "model", "name": "N", "file": "c.obj"}]})",
                                      {R"({"type": "model", "name": "M", "file": "a.obj"})"}, folder);
    VERIFY_REFUSED(checkNotLinked(main, folder / "c.obj"), R"(variant "B")");

    writeProject(designOf(main, "A"), folder / "moved/copy.fulmen");
    const Project copy = readProject(folder / "moved/copy.fulmen");
    QCOMPARE(valuesIn(copy, "M").text("file"), "../a.obj");
    QCOMPARE(valuesIn(designOf(copy, "A"), "M").text("file"), "../b.obj");
    QCOMPARE(valuesIn(designOf(copy, "B"), "N").text("file"), "../c.obj");
    QCOMPARE(designOf(copy, "B").section("weather").text("file"), "../sea.csv");

    for (const char* name : {"a.obj", "b.obj", "c.obj"})
        fs::rename(folder / name, folder / "moved" / name);
    Project variant = designOf(main, "B");
    relink(variant, "M", folder / "moved/a.obj", Session(variant).files(), Progress());
    for (const std::string& name : designNamesOf(variant))
        QVERIFY2(objectsWithoutFiles(designOf(variant, name)).empty(), name.c_str());
    QVERIFY(designsOf(variant)->variants[1].changed.empty());
}

void editAtRandom(Project& project, Dice& dice) {
    const Vec3 place = dice.within({{-30, -30, 0}, {30, 30, 0}});
    const std::string name = project.objects.empty() ? "" : project.objects[dice.below(project.objects.size())].name();
    const std::size_t kind = name.empty() ? 0 : dice.below(9);
    if (kind == 0)
        return void(addObjects(project, projectOf({box("Hall", place, {9, 8, 7}), roofMesh}).objects));
    Object& object = objectNamed(project, name);
    if (kind == 1) {
        Objects added{rod("Rod 1", place, dice.between(1, 9))};
        if (dice.below(3) == 0)
            added = {fmt::format(R"({{"type": "dome", "name": "Rod 1", "radius": {}}})", 1 + dice.below(4))};
        Object own = projectOf(added).objects.front();
        if (object.type->key == "building")
            own.values.set("on", name).set("position", tidy(placement(object.values).origin + place / 10));
        addObjects(project, {own});
    } else if (kind == 2) {
        removeObjects(project, {name});
    } else if (kind == 3) {
        renameObject(project, name, fmt::format("Thing {}", dice.below(1'000'000'000)));
    } else if (kind == 4) {
        moveBy(object, place / 10);
    } else if (kind == 5) {
        turnAbout(object, place, 15);
    } else if (kind == 6 && object.type->key == "building") {
        object.values.set("size", Numbers{40, 40, dice.between(5, 20)});
        object.values.enter("roof", dice.below(2) == 0 ? "gable" : "flat");
    } else if (kind <= 7) {
        object.values.enter("hidden", dice.below(2) == 0 ? std::optional<Value>(true) : std::nullopt);
    } else {
        applyOverride(project, dice.below(2) == 0 ? "protection.sphere=radius" : "protection.sphere=level");
        project.site.enter("hill_radius", dice.below(2) == 0 ? std::optional<Value>(place.x + 30) : std::nullopt);
    }
}

TEST_CASE(randomEditsResolveAndSurviveSaving) {
    for (unsigned seed = 1; seed <= 20; ++seed) {
        Dice dice(seed);
        Project project = withVariants(R"({"name": "A"}, {"name": "B"})");
        for (int step = 0; step < 30; ++step) {
            const std::string where = fmt::format("seed {}, step {}", seed, step);
            const Texts names = designNamesOf(project);
            const Project before = designOf(project, names[dice.below(names.size())]);
            Project wanted = before;
            editAtRandom(wanted, dice);
            followEdit(before, wanted);
            Texts remarks;
            project = withEditsKept(wanted, remarks);
            QVERIFY2(alone(project) == alone(wanted), where.c_str());
            const Project opened = parseProject(formatProject(project), {});
            QVERIFY2(opened == designOf(project, "main"), where.c_str());
            for (const std::string& other : names)
                if (!before.design.variant.empty() && other != before.design.variant && remarks.empty())
                    QVERIFY2(alone(designOf(project, other)) == alone(designOf(before, other)), where.c_str());
        }
        const Project turned = withVariantAsMain(designOf(project, "A"), "Old");
        for (const auto& [now, then] : {std::pair{"main", "A"}, {"Old", "main"}, {"B", "B"}})
            QVERIFY(alone(designOf(turned, now)) == alone(designOf(project, then)));
    }
}

TEST_CASE(designsKeepTheirOwnResults) {
    const Project main = withVariants(R"({"name": "Same"}, {"name": "B", "removed": ["Rod 1"]})");
    const Session first(main, {Accuracy::Draft});
    const auto solve = [&](const Project& project) {
        Session session = first.next(project);
        session.forgetOutdated();
        strikesOf(session, Progress());
    };
    for (const char* name : {"main", "B", "Same", "main", "B"})
        solve(designOf(main, name));
    QCOMPARE(first.solves("strikes"), 2U);
    const Project changed = withSet(designOf(main, "B"), {"Rod 2.height=5"});
    solve(changed);
    solve(designOf(changed, "main"));
    QCOMPARE(first.solves("strikes"), 3U);
}

TEST_CASE(changesListOldAndNewValues) {
    Session session(withVariants(fmt::format(R"({{"name": "A", "changed": [{{"name": "Hall", "size": [40, 40, 14]}}]}},
        {{"name": "B", "removed": ["Rod 4"], "added": [{}], "protection": {{"level": "I"}}}})",
                                             rod("Mast", {40, 0, 0}, 25))));
    const ComparedDesigns designs(session, {});
    const Texts rows = mapped(changesSideBySide(designs).rows, [](const TableRow& row) {
        return joined(mapped(row.data, [](const Datum& cell) { return display({}, cell); }), "|");
    });
    QCOMPARE(joined(rows, "\n"), "Rod 4|Removed|Rod, 4 m|Rod, 4 m|–\n"
                                 "Hall|Size z|10 m|14 m|10 m\n"
                                 "Mast|Added|–|–|Rod, 25 m\n"
                                 "Settings: protection|Level|III|III|I");
    QCOMPARE(changesAsData(designs).rows.at(0).data,
             (std::vector<Datum>{"A", "changed", "Hall", {}, "size.z", "m", 10.0, 14.0}));
}

TEST_CASE(aDifferenceWithinTheErrorsIsMarked) {
    const auto tableOf = [](double share, double area, const char* name) {
        Table table{.headlines = {{percentShare("share", "Share"), share},
                                  {{"share_error", "±", "%", Notation::Percent, 1}, 0.002}}};
        table.add({{{"name", "Object"}, "Hall"}, {threeDigits("area", "Area", "m²"), area}});
        table.add({{{"name", "Object"}, name}, {threeDigits("area", "Area", "m²"), 1.0}});
        return table;
    };
    const ComparedFigures compared = compareTables(
        {"A", "B", "=C"}, {tableOf(0.5, 100, "Rod"), tableOf(0.503, 100, "Rod"), tableOf(0.495, 80, "Mast")});
    const Table shown = figuresSideBySide(compared);
    QCOMPARE(shown.rows.at(0).data, (std::vector<Datum>{"Share", "50.0 ± 0.2 %", "50.3 ± 0.2 %",
                                                        "+0.3 points, within error", "49.5 ± 0.2 %", "-0.5 points"}));
    QCOMPARE(shown.rows.at(1).children.at(0).data,
             (std::vector<Datum>{"Hall", "100 m²", "100 m²", "", "80.0 m²", "-20 m²"}));
    QCOMPARE(shown.rows.at(1).children.at(2).data, (std::vector<Datum>{"Mast", "–", "–", "", "1.00 m²", ""}));
    QVERIFY(!compared.figures.at(1).isWithinError(1).has_value());
    QVERIFY(tableAsCsv(figuresAsSheet(compared)).find(R"("'=C difference")") != std::string::npos);
}

TEST_CASE(mapsSideBySideShareOneScaleAndOneDistance) {
    Session session(withVariants(R"({"name": "Far", "site": {"ground_flash_density": 90}, "added": [)" +
                                 rod("Mast", {400, 0, 0}, 20) + "]}"),
                    {Accuracy::Draft});
    const SideBySide shown =
        sideBySideOf(session, viewFrom(viewShowing("downward").set("designs", Texts{"main", "Far"})), Progress());
    QCOMPARE(shown.panes[0].picture->strikes->map->distance(), shown.panes[1].picture->strikes->map->distance());
    const auto topOf = [](const std::optional<ColourScale>& scale) { return scale ? scale->ticks.back().label : ""; };
    QVERIFY(topOf(scaleFor(*shown.panes[0].picture, *shown.map)) != topOf(commonScale(shown)));
    QCOMPARE(topOf(scaleFor(*shown.panes[1].picture, *shown.map)), topOf(commonScale(shown)));
}

TEST_CASE(theSchemaDescribesVariants) {
    const QJsonValue variants = QJsonDocument::fromJson(projectJsonSchema().c_str())["properties"]["variants"];
    QCOMPARE(variants["maxItems"].toInt(), 12);
    const QJsonValue keys = variants["items"]["properties"];
    QCOMPARE(keys["site"]["properties"]["hill_radius"]["anyOf"][1]["type"].toString(), "null");
    QVERIFY(keys["report"].isUndefined());
    QVERIFY(projectKeyReference().find("## `variants`") != std::string::npos);
}

} // namespace
} // namespace fulmen
