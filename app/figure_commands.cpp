#include "app/command.h"
#include "core/analysis/sheet_set.h"
#include "core/base/text.h"
#include "core/io/files.h"
#include "core/scene/report_settings.h"
#include "core/variants/designs.h"
#include "core/zones/protection_settings.h"
#include "ui/launch.h"
#include "ui/report/figures.h"
#include "ui/report/sheet_files.h"

namespace fulmen {
namespace {

/// One of the project's views, or else a standard one.
Values viewNamed(const Project& project, const std::string& name) {
    Texts known = findParameter(viewSchema(), "view")->choices;
    std::erase(known, "camera");
    const auto nameOf = [](const Values& view) { return view.text("name"); };
    if (const Values* saved = findIn(project.views, name, nameOf))
        return *saved;
    if (isAmong(lowerCase(name), known))
        return Values(viewSchema()).set("view", lowerCase(name));
    extend(known, mapped(project.views, nameOf));
    throw InputError("--view: there is no view " + inQuotes(name) + ". " + suggestion(name, known));
}

/// As `report` has them, but --title is the drawing's.
Options titleBlockOptions() {
    Options options = optionsFor(schemaOf<ReportSettings>(), titleBlockKeys());
    optionNamed(options, "--title").flag = "--project";
    optionNamed(options, "--project").help = "The project's name in the title block. Without one, the file's.";
    optionNamed(options, "--date").help = "As it is to be printed. Without one, today.";
    optionNamed(options, "--client").help = "Whom the drawing is for.";
    return options;
}

/// Refuses the options that would go unused.
void checkSheetOptions(const View& view, const Arguments& options) {
    if (view.isSheet() && options.has("--size"))
        throw InputError("--size: a sheet has the size of its paper. Leave the option out.");
    Texts flags = mapped(titleBlockOptions(), &Option::flag);
    extend(flags, {"--scale", "--drawing-number", "--notes", "--dimensions"});
    for (const std::string& flag : flags)
        if (!view.isSheet() && options.has(flag))
            throw InputError(flag + " is for a drawing sheet. Choose its paper, as in --sheet A3.");
}

void makeSheets(const Invocation& given, const Progress& progress) {
    Session session = sessionOf(projectWithTitleBlock(given), given);
    std::vector<Values> sheets = sheetSetOf(session.project());
    for (Values& sheet : sheets) {
        given.options.applyTo(sheet);
        if (!viewFrom(sheet).isSheet())
            throw InputError("--sheet: a set needs a paper, such as A3.");
    }
    Table table{.columns = {{"name", "Saved"}}, .levels = {{"files", "file"}}};
    withoutDisplay([&] {
        const std::string name = std::filesystem::path(given.project).stem().string();
        table.rows = mapped(saveSheets(session, name, sheets, given.output, progress),
                            [](const std::string& file) { return TableRow{{file}}; });
    });
    clearProgressLine();
    table.headlines = {{wholeUnits("sheets", "Sheets in the set"), static_cast<double>(sheets.size())}};
    table.warnings = session.warnings();
    saveTable(table, session.project(), given);
    printTable(table, given);
}

void makeFigure(const Invocation& given, const Progress& progress) {
    Project project = projectWithTitleBlock(given);
    const std::string section = given.options.value("--section");
    const std::string usual = section.empty() ? "iso" : "section";
    Values view = viewNamed(project, given.options.has("--view") ? given.options.value("--view") : usual);
    if (viewFrom(view).isOnlyOfZone())
        view.set("show", "zone");
    if (section.find(',') != std::string::npos)
        within("--section", [&] {
            Values& protection = project.values<ProtectionSettings>();
            const Parameter line{.kind = Kind::Tuple,
                                 .columns = findParameter(protection.schema(), "sections")->columns};
            protection.set("sections", Rows{std::get<Numbers>(parsedOption(line, section))});
            project.check();
            view.set("section", "A");
        });
    else if (!section.empty())
        view.set("section", section);
    given.options.applyTo(view);
    checkSheetOptions(viewFrom(view), given.options);
    if (given.options.has("--beside")) {
        Texts designs{designNameOf(project)};
        extend(designs, view.texts("designs"));
        view.set("designs", designs);
    }
    if (given.options.has("--fit") && !view.applies(*findParameter(viewSchema(), "fit")))
        throw InputError("--fit: this view has a camera of its own, or is a section. Choose iso, plan, north or east.");
    publish(project, given, [&](Session& session, const std::string& name) {
        saveFigure(session, name, view, given.output, progress);
    });
}

} // namespace

Project projectWithTitleBlock(const Invocation& given) {
    Project project = projectForAllDesigns(given);
    if (const std::string logo = given.options.value("--logo"); !logo.empty()) {
        within("--logo " + logo, [&] { checkedSize(logo, largestFileMegabytes); });
        project.values<ReportSettings>().set("logo", std::filesystem::absolute(logo).string());
    }
    return project;
}

void publish(Project project, const Invocation& given,
             const std::function<void(Session&, const std::string& name)>& make) {
    Session session = sessionOf(std::move(project), given);
    withoutDisplay([&] { make(session, std::filesystem::path(given.project).stem().string()); });
    clearProgressLine();
    const Table table{.columns = {{"name", "Saved"}},
                      .levels = {{"files", "file"}},
                      .rows = {{{given.output}}},
                      .warnings = session.warnings()};
    saveTable(table, session.project(), given);
    printTable(table, given);
}

Subcommand figureCommand() {
    Options own = optionsFor(viewSchema(), {"show", "size", "title", "object", "current_ka", "fit"}, {"labels"});
    own.back().help = "Leave out the objects' names";
    extend(own, optionsFor(viewSchema(), {"sheet", "scale", "number", "notes", "dimensions"}));
    optionNamed(own, "--number").flag = "--drawing-number";
    optionNamed(own, "--sheet").typeName = "A4…A0|ANSI-A…ANSI-E";
    own.push_back(repeatedOption("--pose", "Show the turbines in this pose; may be repeated, once for each",
                                 viewSchema(), "poses", "ANGLE,PITCH,YAW"));
    own.push_back(repeatedOption("--beside", "Show this variant's map too, on the same scale; may be repeated",
                                 viewSchema(), "designs", "VARIANT"));
    own.back().excludes = {"--pose", "--fit"};
    own.push_back(ownOption("--view", "A standard view, or one that the project names", {.kind = Kind::Text},
                            "iso|plan|north|east|elevations|section|NAME"));
    own.push_back(ownOption("--section",
                            "Draw the zone's section with this letter, all of them, or one along this line",
                            {.kind = Kind::Text}, "LETTER|all|X1,Y1,X2,Y2"));
    own.back().excludes = {"--view"};
    return {.name = "figure",
            .help = "Save a map, the protected zone, the field, a drawing or a chart, with no display",
            .run = makeFigure,
            .options = own + titleBlockOptions() + optionsOfAnalyses(),
            .outputHelp = "A .png, .svg or .pdf file; or .dxf for a drawing, and .csv for a chart"};
}

Subcommand sheetsCommand() {
    Options own = optionsFor(viewSchema(), {"sheet", "scale"});
    own[0].help = "This paper for all sheets, in place of their own";
    own[0].typeName = "A4…A0|ANSI-A…ANSI-E";
    own[1].help = "This scale 1 : N for all sheets; with 0, each takes the largest standard scale that fits";
    return {.name = "sheets",
            .help = "Save the project's drawing sheets, or a set that suits its scene",
            .run = makeSheets,
            .options = own + titleBlockOptions() + optionsOfAnalyses(),
            .outputHelp = "One .pdf file; or NAME.svg, .dxf or .png for a file NAME-NUMBER of each sheet"};
}

} // namespace fulmen
