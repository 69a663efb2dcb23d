#include "app/command.h"

#include "core/import/import.h"
#include "core/io/file_library.h"
#include "core/io/project_file.h"

namespace fulmen {
namespace {

namespace fs = std::filesystem;

TableRow rowOf(const fs::path& file, const ImportReport& report) {
    const auto known = [](const std::string& text) { return text.empty() ? Datum() : Datum(text); };
    const Vec3 size = report.bounds.size();
    return {{file.filename().string(), report.format, report.contents, size.x, size.y, size.z, known(report.unit),
             known(report.upAxis), known(report.crs), static_cast<double>(report.read),
             static_cast<double>(report.leftOut), static_cast<double>(report.defaultHeights)}};
}

void importFiles(const Invocation& given, const Progress& progress) {
    Values options(importSchema());
    given.options.applyTo(options);
    const fs::path target = given.output;
    Project project;
    project.folder = fs::absolute(target).parent_path();
    std::error_code ignored;
    const bool isNew = !fs::exists(target, ignored);
    if (!isNew || given.variant)
        project = designIn(given.output, given);
    Table table{.columns = {{"name", "File"}, {"format", "Format"}, {"contents", "Contents"}},
                .levels = {{"files", "file"}}};
    for (const std::string axis : {"x", "y", "z"})
        table.columns.push_back({"size_" + axis, "Size " + axis, "m", Notation::Decimals, 2});
    table.columns.insert(table.columns.end(), {{"unit", "Unit"},
                                               {"up", "Up"},
                                               {"crs", "Coordinate system"},
                                               dataOnly("read"),
                                               dataOnly("left_out"),
                                               dataOnly("default_heights")});
    FileLibrary files;
    for (const fs::path& file : inImportOrder({given.files.begin(), given.files.end()})) {
        ImportReport report;
        project = importFile(project, file, options, files, progress, report);
        if (isNew && report.scene->isTall() && !project.lightning.isGiven("attachment")) {
            project.lightning.set("attachment", "leader");
            table.assumptions.emplace_back("The project takes the leader model, since a structure is over 60 m tall.");
        }
        table.rows.push_back(rowOf(file, report));
        table.assumptions.push_back(file.filename().string() + ": " + report.account() + '.');
        for (const std::string& warning : report.warnings)
            table.warnings.push_back(file.filename().string() + ": " + warning);
    }
    project = overridden(project, given);
    const std::string crs = project.site.text("crs");
    table.headlines = {{{"project", "Project"}, target.string()},
                       {{"crs", "Coordinate system"}, crs.empty() ? Datum() : crs}};
    progress.throwIfCancelled();
    saveTable(table, project, given);
    saveProject(project, target);
    printTable(table, given);
}

} // namespace

Subcommand importCommand() {
    return {.name = "import",
            .help = "Add models, layouts, turbines or terrain to a new or existing project",
            .run = importFiles,
            .options = optionsFor(importSchema(), mapped(importSchema(), &Parameter::key)),
            .positionals = {{"FILE", "The files; the options hold for each", &Invocation::files, true, true}},
            .outputHelp = "The project",
            .outputType = "PROJECT",
            .solves = false};
}

} // namespace fulmen
