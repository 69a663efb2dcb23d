#include "core/io/files.h"
#include "tests/support/checks.h"
#include "tests/support/import_site.h"
#include "tests/support/landscapes.h"

#include <fmt/format.h>
#include <gdal_priv.h>
#include <gdal_utils.h>

namespace fulmen {
namespace {

// 9° E is the middle of UTM zone 32, where the northing is 0.9996 of the meridian's length from the equator.
constexpr Vec3 at48North{500'000, 0.9996 * 5'318'427.595, 0};
constexpr Vec3 oneHundredthFurther{500'000, at48North.y + 0.9996 * 1111.904, 0};

constexpr const char* twoPoints = R"({"type": "FeatureCollection", "features": [
    {"type": "Feature", "properties": {"Name": "Süd"}, "geometry": {"type": "Point", "coordinates": [9, 48]}},
    {"type": "Feature", "properties": {"Name": "Nord"}, "geometry": {"type": "Point", "coordinates": [9, 48.01]}}]})";

std::string oneFeature(const std::string& properties, const std::string& type, const std::string& coordinates) {
    return fmt::format(
        R"({{"type": "FeatureCollection", "crs": {{"type": "name", "properties": {{"name": "EPSG:32632"}}}},
        "features": [{{"type": "Feature", "properties": {{{}}}, "geometry": {{"type": "{}", "coordinates": {}}}}}]}})",
        properties, type, coordinates);
}

/// As ogr2ogr or gdal_translate does with these options.
void convert(const std::string& from, const std::string& to, const std::string& words) {
    GDALAllRegister();
    CPLStringList arguments(CSLTokenizeString(words.c_str()));
    const GDALDatasetUniquePtr source(GDALDataset::Open(from.c_str(), GDAL_OF_VECTOR | GDAL_OF_RASTER));
    if (GDALDatasetH handle = source.get(); source->GetRasterCount() > 0) {
        GDALTranslateOptions* options = GDALTranslateOptionsNew(arguments.List(), nullptr);
        GDALClose(GDALTranslate(to.c_str(), handle, options, nullptr));
        GDALTranslateOptionsFree(options);
    } else {
        GDALVectorTranslateOptions* options = GDALVectorTranslateOptionsNew(arguments.List(), nullptr);
        GDALClose(GDALVectorTranslate(to.c_str(), nullptr, 1, &handle, options, nullptr));
        GDALVectorTranslateOptionsFree(options);
    }
}

double tilted(const Vec3& place) {
    return 700 + 0.1 * place.x - 0.05 * place.y;
}

double groundAt(const ImportSite& site, const Vec3& place) {
    return site.report.scene->ground.standingPlace(place).z;
}

TEST_CASE(everyKindOfLayoutLandsInTheLocalZone) {
    const ImportSite source;
    const std::string json = source.write("a.geojson", twoPoints);
    const std::string table = source.write("a.csv", "Latitude,Longitude,Turbine\n48,9,Süd\n48.01,9,Nord\n");
    convert(json, source.path("a.shp"), "-t_srs EPSG:3035 -lco ENCODING=UTF-8");
    convert(json, source.path("a.kml"), "-f KML");
    convert(json, "/vsizip/{" + source.path("a.kmz") + "}/doc.kml", "-f KML");
    convert(table, source.path("a.xlsx"), "-f XLSX");
    for (const char* name : {"a.geojson", "a.csv", "a.shp", "a.kml", "a.kmz", "a.xlsx"}) {
        ImportSite site;
        site.take(source.path(name));
        QCOMPARE(site.project.site.text("crs"), "EPSG:32632");
        VERIFY_AT(site.positionOf("Süd"), 0.005, at48North);
        VERIFY_AT(site.positionOf("Nord"), 0.005, oneHundredthFurther);
        VERIFY_WARNS(site, "Give --turbine");
    }
}

TEST_CASE(theProjectsSystemHoldsForLaterFiles) {
    ImportSite site;
    site.take("a.geojson", twoPoints, {{"crs", "EPSG:3035"}});
    site.take("mast.csv", fmt::format("name,x,y,height\nMet,500000,{},80\n", at48North.y),
              {{"crs", "32632"}, {"as", "masts"}});
    QCOMPARE(site.project.site.text("crs"), "EPSG:3035");
    VERIFY_AT(site.positionOf("Met"), 0.005, site.positionOf("Süd"));
    QCOMPARE(site.valuesOf("Met").number("height"), 80.0);
    VERIFY_REFUSED(site.take("far.csv", "lat,lon\n49,9\n"), "km from the rest of the project");
    VERIFY_REFUSED(site.take("mast.csv", {{"crs", "EPSG:1"}}), "is not known");
}

TEST_CASE(aTableInDoubtAsksAndAColumnGivesItsUnit) {
    ImportSite site;
    VERIFY_REFUSED(site.take("a.csv", "x,y\n9,48\n9,48.01\n"), "Give --crs EPSG:4326");
    VERIFY_AT(site.take("a.csv", {{"crs", "EPSG:4326"}}).positionOf("Turbine 1"), 0.005, at48North);
    ImportSite local;
    local.take("b.txt", "x [km];y [km];Hub height (ft);Rotor\n1,5;2;300;100\n");
    VERIFY_AT(local.positionOf("Turbine 1"), 1e-9, {1500, 2000, 0});
    QCOMPARE(local.valuesOf("Turbine 1").number("hub_height"), 91.44);
    QCOMPARE(local.warnings(), "");
}

TEST_CASE(footprintsTakeTheirHeightsAndCourtyards) {
    const std::string rings = "[[[500000, 5300000], [500030, 5300000], [500030, 5300020], [500000, 5300020]], "
                              "[[500010, 5300005], [500020, 5300005], [500020, 5300015]]]";
    for (const auto& [properties, height] : {std::pair{R"("HEIGHT": 12.5)", 12.5},
                                             {R"("height": "12,5 m")", 12.5},
                                             {R"("height_ft": 100)", 30.48},
                                             {R"("building:levels": 5)", 15},
                                             {R"("use": "barn")", 10}}) {
        ImportSite site;
        site.take("a.json", oneFeature(properties, "Polygon", rings));
        VERIFY_AT(site.report.bounds.max, 1e-6, {500'030, 5'300'020, height});
        QCOMPARE(site.valuesOf("Building 1").rings("courtyards").size(), 1U);
        QCOMPARE(site.warnings().isEmpty(), height != 15 && height != 10);
    }
}

TEST_CASE(aRouteBecomesALine) {
    ImportSite site;
    site.take("a.geojson", oneFeature("", "LineString", "[[500000, 5300000], [500300, 5300000], [500500, 5300200]]"));
    site.take("towers.csv", "E,N\n500000,5300000\n500300,5300000\n500500,5300200\n", {{"as", "line"}});
    const Rows route{{500'000, 5'300'000}, {500'300, 5'300'000}, {500'500, 5'300'200}};
    QCOMPARE(site.valuesOf("Line 1").rows("route"), route);
    QCOMPARE(site.valuesOf("towers").rows("route"), route);
}

TEST_CASE(everyKindOfTerrainGivesTheSameHeights) {
    const ImportSite source;
    const std::string grid = source.write("a.asc", asciiGrid(at48North, 21, 31, 20, tilted));
    convert(grid, source.path("a.tif"), "-a_srs EPSG:32632");
    convert(grid, source.path("packed.tif"),
            "-a_srs EPSG:32632 -ot UInt16 -scale 600 800 0 2000 -a_scale 0.1 -a_offset 600 -a_nodata none");
    convert(grid, source.path("a.xyz"), "-f XYZ");
    std::string scattered = "Hochwert;Rechtswert;Höhe\n";
    for (Dice dice(1); scattered.size() < 20'000;) {
        const Vec3 place = dice.within({{-200, -300, 0}, {200, 300, 0}});
        scattered += fmt::format("{:.3f};{:.3f};{:.3f}\n", at48North.y + place.y, at48North.x + place.x, tilted(place));
    }
    source.write("scattered.xyz", scattered);
    source.write("marked.asc", "\xEF\xBB\xBF" + readFile(grid, 1));
    for (const char* name : {"a.asc", "marked.asc", "a.tif", "packed.tif", "a.xyz", "scattered.xyz"}) {
        ImportSite site;
        site.take(source.path(name));
        for (const Vec3& place : {Vec3{}, {-133, 207, 0}, {151, -11, 0}})
            VERIFY_NEAR(groundAt(site, at48North + place), tilted(place), 0.003);
    }
}

TEST_CASE(aTerrainInDegreesMeetsItsLayout) {
    ImportSite site;
    site.write("a.asc", asciiGrid({9, 48, 0}, 61, 61, 0.0005, [](const Vec3& at) { return 400 + 5000 * at.y; }));
    VERIFY_REFUSED(site.take("a.asc"), "seem to be in degrees");
    site.take("a.asc", {{"crs", "EPSG:4326"}}).take("a.geojson", twoPoints);
    VERIFY_AT(site.positionOf("Süd"), 0.01, at48North + up * 400);
    VERIFY_AT(site.positionOf("Nord"), 0.01, oneHundredthFurther + up * 450);
}

TEST_CASE(aTerrainInFeetComesInMetres) {
    ImportSite site;
    const std::string grid = site.write("a.asc", asciiGrid({3'100'000, 1'700'000, 0}, 41, 41, 100, tilted));
    convert(grid, site.path("a.tif"), "-a_srs EPSG:2232");
    site.take("a.tif");
    QCOMPARE(site.project.site.text("crs"), "EPSG:32613");
    VERIFY_NEAR(groundAt(site, site.report.bounds.centre()), 700 * 0.3048, 1);
    VERIFY_NEAR(site.report.bounds.size().x, 4000 * 0.3048, 50);
    QCOMPARE(site.warnings().count("taken to be in"), 1);
}

TEST_CASE(aTerrainsTableInFeetIsConvertedOnce) {
    std::string table = "x (ft),y (ft),z (ft)\n";
    for (int i = 0; i < 121; ++i)
        table += fmt::format("{},{},50\n", 100 * (i % 11), 100 * (i / 11));
    for (const ImportOptions& options : {ImportOptions{}, ImportOptions{{"unit", "ft"}}})
        VERIFY_NEAR(ImportSite().take("a.xyz", table, options).report.bounds.size().x, 304.8, 0.01);
}

TEST_CASE(nodataIsNeverAHeight) {
    for (const double gap : {-9999.0, -32768.0, -3.4e38}) {
        ImportSite site({rod("Mast", {}, 30)});
        site.take("a.asc", asciiGrid({}, 31, 31, 10, [&](const Vec3& at) {
                      return length(at) < 35 || at.x - at.y > 200 ? gap : tilted(at);
                  }));
        QVERIFY(site.report.bounds.min.z >= 677.5 && site.report.bounds.max.z <= 722.5);
        VERIFY_NEAR(site.positionOf("Mast").z, 700, 1);
        VERIFY_WARNS(site, R"("Mast" stands where the terrain has no data)");
    }
    VERIFY_REFUSED(ImportSite().take("a.asc", asciiGrid({}, 3, 3, 10, [](const Vec3&) { return -9999; })),
                   "less than two by two cells with heights");
}

TEST_CASE(aLargeRasterIsCroppedAroundTheObjects) {
    ImportSite site({rod("Mast", {3000, -2000, 0}, 30)});
    const std::string grid =
        site.write("a.asc", asciiGrid({}, 21, 21, 1000, [](const Vec3& at) { return tilted(at / 10); }));
    convert(grid, site.path("a.tif"), "-outsize 2100 2100 -r bilinear");
    site.take("a.tif");
    VERIFY_AT(site.positionOf("Mast"), 0.01, {3000, -2000, 740});
    const Box kept = site.report.bounds;
    QVERIFY(kept.min.x <= 0 && kept.max.x >= 6000 && kept.min.y <= -5000 && kept.max.y >= 1000 && kept.size().x < 8100);
}

TEST_CASE(damagedMapsAndRastersAreRefused) {
    ImportSite site;
    const std::string json = site.write("a.geojson", twoPoints);
    const std::string grid = site.write("a.asc", asciiGrid({}, 60, 60, 10, tilted));
    convert(json, site.path("b.shp"), "");
    convert(json, site.path("a.kml"), "-f KML");
    convert(site.write("a.csv", "x,y\n1,2\n"), site.path("a.xlsx"), "-f XLSX");
    convert(grid, site.path("a.tif"), "");
    convert(grid, site.path("photo.tif"), "-b 1 -b 1 -b 1 -ot Byte -a_nodata none");
    for (const std::string name : {"a.geojson", "b.shp", "a.kml", "a.xlsx", "a.asc", "a.tif"}) {
        const std::string whole = readFile(site.path(name), 1);
        VERIFY_REFUSED(site.take(name, whole.substr(0, whole.size() * 4 / 5)),
                       QString::fromStdString(name + ": it is"));
    }
    VERIFY_REFUSED(site.take("photo.tif"), "it is a picture");
    VERIFY_REFUSED(site.take("huge.asc", "ncols 900000\nnrows 900000\nxllcorner 0\nyllcorner 0\ncellsize 1\n1 2 3\n"),
                   "huge.asc: it");
    QVERIFY(site.project.objects.empty());
}

} // namespace
} // namespace fulmen
