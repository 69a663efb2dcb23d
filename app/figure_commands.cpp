#include "app/command.h"
#include "app/settings.h"
#include "core/base/text.h"
#include "core/import/links.h"
#include "core/io/file_library.h"
#include "core/io/project_file.h"
#include "core/scene/presentation.h"
#include "ui/launch.h"
#include "ui/report/figures.h"
#include "ui/report/report.h"

#include <CLI/CLI.hpp>

namespace fulmen {
namespace {

/// Saves what `make` draws of the project, and prints its name and the warnings.
void publish(const Project& project, const Options& options, double fieldMemory,
             const std::function<void(Studio&)>& make) {
    checkNotLinked(project, options.output);
    FileLibrary files;
    Studio studio(project, std::filesystem::path(options.project).stem().string(), files, options.accuracy,
                  usualMapDistance, fieldMemory);
    withoutDisplay([&] { make(studio); });
    clearProgressLine();
    Table table;
    table.levels = {{"files", "file"}};
    table.columns = {{"name", "Saved"}};
    table.rows = {{{options.output}}};
    table.warnings = studio.warnings();
    present(table, options);
}

/// One of the project's views, or else a standard one.
Values viewNamed(const Project& project, const std::string& name) {
    Texts known = findParameter(viewSchema(), "view")->choices;
    std::erase(known, "camera");
    if (const auto saved = std::ranges::find(project.views, name, [](const Values& view) { return view.text("name"); });
        saved != project.views.end())
        return *saved;
    if (std::ranges::count(known, lowerCase(name)) > 0)
        return Values(viewSchema()).set("view", lowerCase(name));
    for (const Values& view : project.views)
        known.push_back(view.text("name"));
    throw InputError("--view: there is no view " + inQuotes(name) + ". " + suggestion(name, known));
}

Runner setUpFigure(CLI::App& parser) {
    struct Arguments {
        std::string view = "iso";
        std::string section;
        bool hidesNames = false;
    };
    const auto given = std::make_shared<Arguments>();
    const auto settings =
        std::make_shared<SchemaOptions>(parser, viewSchema(), Texts{"show", "size", "title", "object", "current_ka"});
    CLI::Option* view = parser.add_option("--view", given->view, "A standard view, or one that the project names")
                            ->type_name("iso|plan|north|east|section|NAME");
    parser.add_option("--section", given->section, "Draw the zone's section with this letter, or along this line")
        ->type_name("LETTER|X1,Y1,X2,Y2")
        ->excludes(view);
    parser.add_flag("--no-labels", given->hidesNames, "Leave out the objects' names");
    const auto sphere = std::make_shared<SphereOptions>(parser);
    const auto field = std::make_shared<FieldOptions>(parser);
    const auto rotor = std::make_shared<SchemaOptions>(parser, rotorSchema(), Texts{"turbine", "steps"});
    return [=](const Options& options, const Progress& progress) {
        Project project = projectOf(options);
        sphere->apply(project);
        field->apply(project);
        rotor->apply(project.rotor);
        Values wanted = viewNamed(project, given->section.empty() ? given->view : "section");
        if (wanted.text("view") == "section")
            wanted.set("show", "zone");
        if (given->section.find(',') != std::string::npos)
            within("--section", [&] {
                const Parameter line{.kind = Kind::Tuple,
                                     .columns = findParameter(protectionSchema(), "sections")->columns};
                project.protection.set("sections", Rows{std::get<Numbers>(parsedOption(line, given->section))});
                project.check();
                wanted.set("section", "A");
            });
        else if (!given->section.empty())
            wanted.set("section", given->section);
        settings->apply(wanted);
        if (given->hidesNames)
            wanted.set("labels", false);
        publish(project, options, field->memory(),
                [&](Studio& studio) { saveFigure(studio, wanted, options.output, progress); });
    };
}

Runner setUpReport(CLI::App& parser) {
    const auto details = std::make_shared<SchemaOptions>(
        parser, reportSchema(), Texts{"title", "client", "author", "date", "logo", "field_accuracy"});
    const auto sphere = std::make_shared<SphereOptions>(parser);
    const auto field = std::make_shared<FieldOptions>(parser);
    const auto skipped = std::make_shared<std::vector<Values Project::*>>();
    for (const auto& [name, section] : {std::pair{"field", &Project::field},
                                        {"incidence", &Project::incidence},
                                        {"rotor", &Project::rotor},
                                        {"lines", &Project::lines},
                                        {"surge", &Project::surge},
                                        {"cost", &Project::cost}})
        parser.add_flag_callback(
            std::string("--no-") + name, [skipped, member = section] { skipped->push_back(member); },
            std::string("Leave out the chapter on the ") + name);
    return [=](const Options& options, const Progress& progress) {
        Project project = projectOf(options);
        sphere->apply(project);
        field->apply(project);
        for (const auto section : *skipped)
            (project.*section).set("in_report", false);
        Values given(reportSchema());
        details->apply(given);
        details->apply(project.report);
        if (options.namesAccuracy && project.report.text("field_accuracy") == "automatic")
            project.report.set("field_accuracy", std::string(targetOf(options.accuracy).name));
        if (given.isGiven("logo"))
            project.report.set("logo", std::filesystem::absolute(given.text("logo")).string());
        publish(project, options, field->memory(),
                [&](Studio& studio) { saveReport(studio, options.output, progress); });
    };
}

} // namespace

Command figureCommand() {
    return {.name = "figure",
            .help = "Save a map, the protected zone, the field, a drawing or a chart, with no display",
            .outputHelp = "A .png, .svg or .pdf file; or .dxf for a drawing, and .csv for a chart",
            .setUp = setUpFigure};
}

Command reportCommand() {
    return {.name = "report", .help = "Save the report", .outputHelp = "A .pdf or .html file", .setUp = setUpReport};
}

} // namespace fulmen
