#include "app/command.h"

#include "core/import/links.h"
#include "core/io/file_library.h"
#include "core/io/files.h"
#include "core/io/overrides.h"
#include "core/io/project_file.h"
#include "core/io/table_formats.h"

#include <iostream>

namespace fulmen {

Project overridden(Project project, const Options& options) {
    within("--set", [&] {
        for (const std::string& assignment : options.overrides)
            applyOverride(project, assignment);
        if (!options.overrides.empty())
            project.check();
    });
    if (!options.csvFile.empty())
        checkNotLinked(project, options.csvFile);
    return project;
}

Project projectOf(const Options& options) {
    return overridden(readProject(options.project), options);
}

Project projectOrFile(const Options& options, Values Project::*section) {
    if (extensionOf(options.project) == ".fulmen")
        return projectOf(options);
    Project project;
    (project.*section).set("file", options.project);
    return overridden(project, options);
}

LoadedProject::LoadedProject(const Options& options, const Progress& progress) : project(projectOf(options)) {
    FileLibrary files;
    scene = within(options.project, [&] { return buildScene(project, files, progress); });
}

void saveBesideProjects(const char* option, const std::string& file, const std::string& content) {
    if (extensionOf(file) == ".fulmen")
        throw InputError(option + (' ' + file) + " would overwrite a project. Name another file.");
    writeFileAtomically(file, content);
}

void saveAsCsv(const Table& table, const Options& options) {
    saveBesideProjects("--csv", options.csvFile, tableAsCsv(table));
}

void present(const Table& table, const Options& options, const std::optional<std::string>& json) {
    if (!options.csvFile.empty())
        saveAsCsv(table, options);
    if (options.json)
        print(json ? *json : tableAsJson(table));
    else
        print(tableAsText(table));
    for (const std::string& warning : table.warnings)
        std::cerr << "fulmen: warning: " << warning << '\n';
}

void print(const std::string& text) {
    if (!(std::cout << text << std::flush))
        throw std::runtime_error("standard output cannot be written.");
}

} // namespace fulmen
