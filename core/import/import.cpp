#include "core/import/import.h"

#include "core/base/length_unit.h"
#include "core/import/importers.h"
#include "core/import/links.h"
#include "core/import/underlay_import.h"
#include "core/io/files.h"
#include "core/scene/placement.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

namespace fs = std::filesystem;

struct Format {
    std::string name;
    const char* family;
    Texts extensions;
    void (*import)(PendingImport&); ///< Null for what can only be an underlay.

    /// For a format that shares an extension with one further down.
    bool (*recognises)(const fs::path&) = nullptr;
};

bool isCityJson(const fs::path& file) {
    const std::string opening = openingOf(file, 1'000'000);
    return opening.find("\"cityobjects\"") != std::string::npos || opening.find("\"cityjson\"") != std::string::npos;
}

/// In the order in which files are imported.
const std::vector<Format>& formats() {
    static const std::vector<Format> all{
        {"GeoTIFF", "Terrain", {".tif", ".tiff"}, importTerrain},
        {"ESRI ASCII grid", "Terrain", {".asc", ".grd", ".txt"}, importTerrain, isAsciiGrid},
        {"XYZ", "Terrain", {".xyz"}, importTable},
        {"CityJSON", "Buildings and maps", {".json", ".jsonl", ".cityjson"}, importModel, isCityJson},
        {"GeoJSON", "Buildings and maps", {".geojson", ".json"}, importMap},
        {"Shapefile", "Buildings and maps", {".shp"}, importMap},
        {"KML", "Buildings and maps", {".kml", ".kmz"}, importMap},
        {"Text table", "Tables", {".csv", ".tsv", ".txt", ".dat", ".asc"}, importTable},
        {"XLSX", "Tables", {".xlsx"}, importTable},
        {"windIO", "Turbines and plants", {".yaml", ".yml"}, importWindIo},
        {"DXF", "CAD", {".dxf"}, importDrawing},
        {"STEP", "CAD", {".step", ".stp"}, importModel},
        {"IGES", "CAD", {".iges", ".igs"}, importModel},
        {"STL", "Meshes", {".stl"}, importModel},
        {"OBJ", "Meshes", {".obj"}, importModel},
        {"PLY", "Meshes", {".ply"}, importModel},
        {"glTF", "Meshes", {".gltf", ".glb"}, importModel},
        {"COLLADA", "Meshes", {".dae"}, importModel},
        {"PDF", "Plans to trace", {".pdf"}, nullptr},
        {"PNG", "Plans to trace", {".png"}, nullptr},
        {"JPEG", "Plans to trace", {".jpg", ".jpeg"}, nullptr},
    };
    return all;
}

auto formatOf(const fs::path& file) {
    return std::ranges::find_if(formats(), [&](const Format& format) {
        return isAmong(extensionOf(file), format.extensions) &&
               (format.recognises == nullptr || format.recognises(file));
    });
}

InputError unsupported(const std::string& extension) {
    if (extension == ".zip" || extension == ".gz" || extension == ".7z")
        return InputError{"it is an archive. Unpack it, and import what it holds."};
    if (extension == ".shx" || extension == ".dbf" || extension == ".prj")
        return InputError{"it belongs to a Shapefile or a grid. Import the .shp or .asc file beside it."};
    return InputError{"files of type " + inQuotes(extension) +
                      " are not read. Export it as one of: " + joined(mapped(formats(), &Format::name), ", ") + "."};
}

} // namespace

std::string ImportReport::account() const {
    return fmt::format("{} read, {} left out, {} given a default height", read, leftOut, defaultHeights);
}

const Schema& importSchema() {
    static const Schema schema = [] {
        Texts units{"auto"};
        for (const LengthUnit& unit : lengthUnits)
            units.emplace_back(unit.key);
        return Schema{
            choice(
                "as", "Import as",
                {"auto", "turbines", "masts", "line", "towers", "wires", "buildings", "model", "terrain", "underlay"},
                "What the file's points, lines or outlines become"),
            choice("unit", "Unit", units, "The file's unit of length; on a map, that of its heights"),
            choice("up", "Up axis", {"auto", "z", "y"}, "The model's axis that points to the sky"),
            freeText(
                "crs", "Coordinate system",
                "The file's system, such as EPSG:27700; for a file in degrees, the one that a new project is to have"),
            freeText("columns", "Columns",
                     "What the columns hold, in order (name,-,x,y) or by heading (x=Easting,height=Z_MAX)"),
            optionalFile("turbine", "Turbine type", "The windIO turbine that stands at each point"),
            quantity("height", "Height", "m", lengthRange, 10, "Of outlines and masts that state none, in metres"),
            lengthTuple("at", "Centre at", planColumns(), Numbers{0, 0},
                        "Where its centre goes, whatever its own coordinates"),
            flag("drop", "Drop onto the ground", false, "Stand it on the ground, whatever its own heights"),
            wholeNumber("page", "Page", {1, 100'000}, 1, "The page of a PDF that becomes an underlay"),
            quantity("paper_scale", "Paper scale", "", {1, 1e6}, 100, "The N of 1 : N, to which that page is drawn"),
            quantity("width", "Width", "m", {0.01, 1e5}, 100, "Of all of an underlay, on the site"),
        };
    }();
    return schema;
}

Project importFile(const Project& project, const fs::path& file, const Values& options, FileSource& files,
                   const Progress& progress, ImportReport& report) {
    Values given = options;
    for (const Parameter& option : importSchema())
        if (const Value value = given.value(option.key); value == Value("auto") || value == Value(""))
            given.reset(option.key);
    try {
        if (checkedSize(file, 1'000'000) == 0)
            throw InputError("it is empty. Copy or export it again.");
        const auto format = formatOf(file);
        if (format == formats().end())
            throw unsupported(extensionOf(file));
        report.format = format->name;
        if (format->import == nullptr || given.text("as") == "underlay") {
            Project traced = importUnderlay(project, file, given, progress, report);
            report.scene = std::make_shared<const Scene>(buildScene(traced, files, progress));
            return traced;
        }
        PendingImport pending(project, file, given, files, progress, report);
        format->import(pending);
        return pending.finish();
    } catch (const InputError& fault) {
        // The library of files names them itself.
        const std::string message = fault.what();
        const std::string name = file.filename().string() + ": ";
        const std::size_t named = message.starts_with("the project") ? std::string::npos : message.find(name);
        throw InputError(file.string() + ": " +
                         (named == std::string::npos ? message : message.substr(named + name.size())));
    }
}

bool isImportable(const fs::path& file) {
    return formatOf(file) != formats().end();
}

std::vector<fs::path> inImportOrder(std::vector<fs::path> files) {
    const std::vector<fs::path> all = files;
    std::erase_if(files, [&](const fs::path& file) {
        return isCompanion(file) && std::ranges::any_of(all, [&](const fs::path& other) {
                   return other.stem() == file.stem() && isImportable(other);
               });
    });
    std::ranges::stable_sort(files, {}, formatOf);
    return files;
}

std::vector<FormatFamily> importFormats() {
    std::vector<FormatFamily> families;
    for (const Format& format : formats()) {
        if (families.empty() || families.back().name != format.family)
            families.push_back({format.family, {}});
        for (const std::string& extension : format.extensions)
            if (!isAmong(extension, families.back().extensions))
                families.back().extensions.push_back(extension);
    }
    return families;
}

} // namespace fulmen
