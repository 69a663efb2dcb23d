#include "app/command.h"
#include "core/base/text.h"
#include "core/import/links.h"
#include "core/io/project_file.h"
#include "core/io/scene_output.h"
#include "core/scene/edits.h"
#include "core/scene/grounding.h"
#include "core/underlays/underlay_content.h"

namespace fulmen {
namespace {

constexpr Positional savedAgain{"PROJECT", "A .fulmen file, which is saved again"};

std::shared_ptr<const Scene> sceneOf(Session session, const Invocation& given, const Progress& progress) {
    return within(given.project, [&] { return session.scene(progress); });
}

void showInfo(const Invocation& given, const Progress& progress) {
    const Project project = projectOf(given);
    const auto scene = sceneOf(Session(project), given, progress);
    const Table table = infoTable(project, *scene);
    saveTable(table, project, given);
    printTable(table, given, infoAsJson(project, *scene));
    printWarnings(underlayWarnings(project, progress));
}

void drop(const Invocation& given, const Progress& progress) {
    Project project = projectOf(given);
    const Session session(project);
    for (const std::string& name : given.objects)
        if (project.find(name) == nullptr)
            throw InputError(given.project + ": there is no object " + inQuotes(name) + ". " +
                             suggestion(name, objectNames(project)));
    const auto before = sceneOf(session, given, progress);
    within(given.project,
           [&] { dropOntoGround(project, *before, given.objects.empty() ? objectNames(project) : given.objects); });
    const auto scene = sceneOf(session.next(project), given, progress);
    const Table table = infoTable(project, *scene);
    saveTable(table, project, given);
    saveProject(project, given.project);
    printTable(table, given, infoAsJson(project, *scene));
}

void relinkAndSave(const Invocation& given, const Progress& progress) {
    Project project = projectOf(given);
    const Session session(project);
    const std::string file = given.files.empty() ? "" : given.files.front();
    Table table{.columns = {{"name", "Object"}, {"file", "File"}}, .levels = {{"objects", "object"}}};
    within(given.project, [&] {
        for (const std::string& linked : relink(project, given.objects.front(), file, session.files(), progress))
            table.rows.push_back({{linked, project.find(linked)->values.text("file")}});
        for (const std::string& missing : objectsWithoutFiles(project))
            table.warnings.push_back("the file of " + inQuotes(missing) + " is still missing. Relink it too.");
        if (table.warnings.empty())
            table.warnings = session.next(project).scene(progress)->warnings;
    });
    saveTable(table, project, given);
    saveProject(project, given.project);
    printTable(table, given);
}

} // namespace

Subcommand infoCommand() {
    return {"info", "What a project holds: its objects, their bounds and their defaults", showInfo};
}

Subcommand dropCommand() {
    return {.name = "drop",
            .help = "Stand objects on the ground, with what they carry",
            .run = drop,
            .positionals = {savedAgain,
                            {"OBJECT", "Their names; all, if there is none", &Invocation::objects, false, true}},
            .solves = false};
}

Subcommand relinkCommand() {
    return {
        .name = "relink",
        .help = "Point an object at its moved file, or accept a changed one",
        .run = relinkAndSave,
        .positionals = {savedAgain,
                        {"OBJECT", "A model's or terrain's name", &Invocation::objects},
                        {"FILE", "Where the file is now; leave it out to accept a change", &Invocation::files, false}},
        .solves = false};
}

} // namespace fulmen
