#include "app/command.h"
#include "core/base/text.h"
#include "core/import/links.h"
#include "core/io/file_library.h"
#include "core/io/project_file.h"
#include "core/io/scene_info.h"
#include "core/scene/edits.h"
#include "core/scene/grounding.h"

#include <CLI/CLI.hpp>

namespace fulmen {
namespace {

void drop(const Options& options, const Texts& names, const Progress& progress) {
    Project project = projectOf(options);
    FileLibrary files;
    const Scene scene = within(options.project, [&] {
        for (const std::string& name : names)
            if (project.find(name) == nullptr)
                throw InputError("there is no object " + inQuotes(name) + ". " +
                                 suggestion(name, objectNames(project)));
        dropOntoGround(project, buildScene(project, files, progress), names.empty() ? objectNames(project) : names);
        return buildScene(project, files, progress);
    });
    writeProject(project, options.project);
    present(infoTable(project, scene), options, infoAsJson(project, scene));
}

void relinkAndSave(const Options& options, const std::string& name, const std::string& file, const Progress& progress) {
    Project project = projectOf(options);
    FileLibrary files;
    Table table;
    table.levels = {{"objects", "object"}};
    table.columns = {{"name", "Object"}, {"file", "File"}};
    within(options.project, [&] {
        for (const std::string& linked : relink(project, name, file, files, progress))
            table.rows.push_back({{linked, project.find(linked)->values.text("file")}});
        for (const std::string& missing : objectsWithoutFiles(project))
            table.warnings.push_back("the file of " + inQuotes(missing) + " is still missing. Relink it too.");
        if (table.warnings.empty())
            table.warnings = buildScene(project, files, progress).warnings;
    });
    writeProject(project, options.project);
    present(table, options);
}

CLI::App& addMendCommand(CLI::App& app, const char* name, const char* help, Options& options) {
    CLI::App& parser = *app.add_subcommand(name, help);
    parser.add_option("PROJECT", options.project, "A .fulmen file, which is saved again")->type_name("")->required();
    addCommonOptions(parser, options);
    return parser;
}

} // namespace

void addMendCommands(CLI::App& app) {
    struct Arguments {
        Options options;
        Texts objects;
        std::string object;
        std::string file;
    };
    const auto given = std::make_shared<Arguments>();
    CLI::App& dropping =
        addMendCommand(app, "drop", "Stand objects on the ground, with what they carry", given->options);
    dropping.add_option("OBJECT", given->objects, "Their names; all, if there is none")->type_name("");
    dropping.callback([given] { drop(given->options, given->objects, interruptibleProgress("Reading")); });
    CLI::App& linking =
        addMendCommand(app, "relink", "Point an object at its moved file, or accept a changed one", given->options);
    linking.add_option("OBJECT", given->object, "A model's or terrain's name")->type_name("")->required();
    linking.add_option("FILE", given->file, "Where the file is now; leave it out to accept a change")->type_name("");
    linking.callback(
        [given] { relinkAndSave(given->options, given->object, given->file, interruptibleProgress("Reading")); });
}

} // namespace fulmen
