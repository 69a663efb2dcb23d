#pragma once

#include "core/scene/scene.h"

namespace fulmen {

/// What the user may say about a file: as, unit, up, crs, columns, turbine, height, at and drop, and for an
/// underlay page, paper_scale and width.
const Schema& importSchema();

/// The first rows of a table, or of a map's attributes, and what each column was taken for.
struct ColumnPreview {
    Texts headings; ///< Empty texts if there is no header.
    Texts roles;    ///< "-" for a column that is not used.
    Texts choices;
    std::vector<Texts> rows;
};

/// What was found in a file. After a refusal it holds what had been found by then.
struct ImportReport {
    std::string format;
    std::string unit;
    std::string upAxis;
    std::string crs;
    ColumnPreview columns;
    Texts options; ///< The keys of the options that bear on this kind of file.
    Texts added;   ///< The new objects' names.
    std::string contents;
    Box bounds;
    std::size_t read = 0; ///< Objects, or the parts of a model.
    std::size_t leftOut = 0;
    std::size_t defaultHeights = 0;
    Texts warnings;
    std::vector<Polyline> tracedLines;  ///< Those of a DXF that has become an underlay, on the site.
    std::shared_ptr<const Scene> scene; ///< Of the project with the new objects.

    /// How many things were read, left out and given a default height. The warnings say why.
    std::string account() const;
};

/// The project with what the file holds. Throws InputError, naming the file and the remedy.
Project importFile(const Project& project, const std::filesystem::path& file, const Values& options, FileSource& files,
                   const Progress& progress, ImportReport& report);

/// By its name and its first bytes.
bool isImportable(const std::filesystem::path& file);

/// Terrain first, then what has a place on the map, then the rest, so that each can be placed by those before it.
/// Leaves out the companions of the others, such as a Shapefile's .dbf.
std::vector<std::filesystem::path> inImportOrder(std::vector<std::filesystem::path> files);

struct FormatFamily {
    std::string name;
    Texts extensions;
};

std::vector<FormatFamily> importFormats();

} // namespace fulmen
