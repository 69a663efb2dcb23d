#include "app/command.h"
#include "core/base/text.h"
#include "core/io/scene_output.h"
#include "core/scene/subject.h"

namespace fulmen {
namespace {

/// Returns what the user must know of the change.
Texts chooseSubject(Project& project, const Scene& scene, const Invocation& given) {
    const Arguments& options = given.options;
    const std::string object = given.objects.front();
    const std::string part = options.value("--part");
    if (options.has("--part") && part.empty())
        throw InputError("--part is empty. Name one of the parts that \"fulmen info --json\" lists.");
    if (options.has("--delete")) {
        deleteModelPart(project, scene, object, part);
        return {};
    }
    Texts remarks;
    std::string subject = object;
    if (!part.empty())
        subject = splitOffSubject(project, scene, object, part, options.has("--name") ? options.value("--name") : part);
    else if (const Texts neighbours = makeSubjects(project, scene, {object}); !neighbours.empty())
        remarks.push_back("These are now neighbours, and get no verdict: " + someOf(neighbours, 3) + '.');
    if (options.has("--editable")) {
        const Shape shape = modelPartShape(scene, object, part);
        turnIntoBuilding(project, subject, shape);
        remarks.push_back(inQuotes(subject) + ": " + describeTurningIntoBuilding(shape));
    }
    return remarks;
}

void saveWithSubject(const Invocation& given, const Progress& progress) {
    Project project = projectOf(given);
    Session session(project);
    Texts remarks;
    const auto scene = within(given.project, [&] {
        remarks = chooseSubject(project, *session.scene(progress), given);
        project.check();
        return session.next(project).scene(progress);
    });
    Table table = infoTable(project, *scene);
    extend(table.warnings, remarks);
    saveTable(table, project, given);
    saveProject(project, given.project);
    printTable(table, given, infoAsJson(project, *scene));
}

} // namespace

Subcommand subjectCommand() {
    Options options{
        ownOption("--part", "The model's part that becomes an object of its own", {.kind = Kind::Text}, "PART"),
        ownOption("--name", "That object's name; by default the part's", {.kind = Kind::Text}, "NAME"),
        switchOption("--editable", "Turn it into a building with a footprint and a flat roof"),
        switchOption("--delete", "Delete the part instead"),
    };
    optionNamed(options, "--name").needs = {"--part"};
    optionNamed(options, "--delete").needs = {"--part"};
    optionNamed(options, "--delete").excludes = {"--name", "--editable"};
    return {.name = "subject",
            .help = "Make one building of a city the subject, and the rest its neighbours",
            .run = saveWithSubject,
            .options = options,
            .positionals = {{"PROJECT", "A .fulmen file, which is saved again"},
                            {"OBJECT", "A model's or a building's name", &Invocation::objects}},
            .solves = false};
}

} // namespace fulmen
