#include "app/command.h"
#include "core/base/text.h"
#include "core/io/project_file.h"
#include "core/scene/edits.h"
#include "core/zones/suggest_rods.h"

namespace fulmen {
namespace {

/// Sets a flag of each object that an option names, so that a saved project remembers it.
Option markingOption(const char* flag, const char* key, const char* kind, const char* help) {
    Option option = ownOption(flag, help, {.kind = Kind::Names}, "OBJECT");
    option.form = Option::Form::Repeated;
    option.follow = [=](const Arguments& given, Project& project) {
        const Texts fit = objectNames(project, [&](const Object& object) { return object.values.has(key); });
        for (const std::string& name : given.value<Texts>(flag)) {
            if (!isAmong(name, fit))
                throw InputError(std::string(flag) + ": there is no " + kind + ' ' + inQuotes(name) + ". " +
                                 suggestion(name, fit));
            objectNamed(project, name).values.set(key, true);
        }
    };
    return option;
}

Option avoidedAreaOption() {
    const char* flag = "--avoid-area";
    const std::vector<Column> corners{
        {"x1", "m", planRange}, {"y1", "m", planRange}, {"x2", "m", planRange}, {"y2", "m", planRange}};
    Option option = ownOption(flag, "Adds a rectangle in which no rod may stand; may be repeated",
                              {.kind = Kind::Table, .columns = corners}, "X1,Y1,X2,Y2");
    option.form = Option::Form::Repeated;
    option.follow = [=](const Arguments& given, Project& project) {
        for (const Numbers& ends : given.value<Rows>(flag)) {
            Object area(objectType("no-go-area"));
            area.values.set("name", "No-go area 1")
                .set("footprint", Rows{{ends[0], ends[1]}, {ends[2], ends[1]}, {ends[2], ends[3]}, {ends[0], ends[3]}});
            within(flag, [&] { area.check(); });
            addObjects(project, {area});
        }
    };
    return option;
}

void suggest(const Invocation& given, const Progress& progress) {
    Values request(schemaOf<RodRequest>());
    given.options.applyTo(request);
    if (request.isGiven("efficiency"))
        request.set("target", "efficiency");
    if (request.isGiven("years"))
        request.set("target", "years");
    if (given.options.has("--keep"))
        request.set("replace", true);
    request.checkComplete();
    if (!given.output.empty() && !lowerCase(given.output).ends_with(".fulmen"))
        throw InputError("-o " + given.output + ": name a .fulmen file.");

    Project project = projectOf(given);
    Session session = sessionOf(project, given);
    const RodSuggestion found =
        within(given.project, [&] { return rodSuggestionOf(session, settingsFrom<RodRequest>(request), progress); });
    progress.report(1);
    found.applyTo(project);
    const Table table = suggestionTable(found);
    saveTable(table, project, given);
    if (!given.output.empty())
        saveProject(project, given.output);
    printTable(table, given);
}

} // namespace

Subcommand suggestCommand() {
    const Schema& schema = schemaOf<RodRequest>();
    Options options =
        analysisNamed("zone").command().forFigures +
        optionsFor(schema,
                   {"efficiency", "years", "height", "stock", "margin", "places", "mast_height", "wires", "sag",
                    "clearance", "gap", "replace"},
                   {"separation"}) +
        Options{
            repeatedOption("--for", "A structure to protect; may be repeated. Without any, all", schema, "objects",
                           "OBJECT"),
            repeatedOption("--within", "A corner of the area in which rods may stand; two make a rectangle", schema,
                           "area", "X,Y"),
            markingOption("--avoid", "no_rods", "object", "An object on which no rod may stand; may be repeated"),
            avoidedAreaOption(),
            markingOption("--keep", "stays", "rod", "A rod that stays while the others are replaced; may be repeated")};
    optionNamed(options, "--efficiency").excludes = {"--level", "--radius", "--bil"};
    optionNamed(options, "--years").excludes = {"--efficiency"};
    return {.name = "suggest",
            .help = "Propose few rods, masts or wires that meet a protection level, an efficiency or a station's years "
                    "between failures",
            .run = suggest,
            .options = options,
            .outputHelp = "Save the project with the rods as this",
            .outputType = "PROJECT",
            .needsOutput = false};
}

} // namespace fulmen
