#include "app/command.h"
#include "core/base/text.h"
#include "core/comparison/compared_figures.h"
#include "core/comparison/design_changes.h"
#include "core/io/table_formats.h"
#include "core/variants/designs.h"

namespace fulmen {
namespace {

/// The project's own design comes first.
Texts designsToCompare(const Project& project, const Texts& typed) {
    if (!project.design.all)
        throw InputError(R"(the project has no variants to compare. Add one in the window, or under "variants".)");
    Texts names{designNameOf(project)};
    for (const std::string& name : typed.empty() ? designNamesOf(project) : typed)
        appendNew(names, {project.design.all->nameLike(name)});
    if (names.size() == 1)
        throw InputError(inQuotes(names.front()) + " would be compared with itself. Name another design.");
    return names;
}

void compareDesigns(const Invocation& given, const Progress& progress) {
    const Analysis& analysis = analysisNamed(given.options.has("--of") ? given.options.value("--of") : "strikes");
    Session session = sessionOf(projectForAllDesigns(given), given, 0);
    const ComparedDesigns designs(
        session, within(given.project, [&] { return designsToCompare(session.project(), given.objects); }));
    const ComparedFigures figures =
        compareTables(designs.names(), within(given.project, [&] { return tablesOf(analysis, designs, progress); }));
    clearProgressLine();

    Table data = figuresAsData(figures);
    data.headlines = {{dataOnly("analysis"), analysis.name}, {dataOnly("reference"), designs.names().front()}};
    data.annexes = {changesAsData(designs)};
    Table sheet = figuresAsSheet(figures);
    sheet.annexes = data.annexes;
    for (TableRow& row : sheet.annexes.front().rows)
        row.data = mapped(row.data, asCell);
    saveTable(sheet, session.project(), given);

    Table shown = changesSideBySide(designs);
    Table results = figuresSideBySide(figures);
    if (shown.rows.empty())
        shown.rows.push_back({std::vector<Datum>(shown.columns.size())});
    shown.assumptions = results.assumptions;
    extend(shown.assumptions, figures.assumptions);
    shown.warnings = figures.warnings;
    shown.annexes = {std::move(results)};
    printTable(shown, given, tableAsJson(data));
}

} // namespace

Subcommand compareCommand() {
    const Parameter analysis{.kind = Kind::Choice, .choices = mapped(analyses(), [](const Analysis& each) {
                                                       return std::string(each.name);
                                                   })};
    return {.name = "compare",
            .help = "What differs between the project's variants, and in an analysis' figures",
            .run = compareDesigns,
            .options = Options{ownOption("--of", "The analysis; strikes by default", analysis)} + optionsOfAnalyses(),
            .positionals = {{"PROJECT", "A .fulmen file"},
                            {"VARIANT",
                             "Those to compare with the main design, or with that of --variant; all, if "
                             "there is none",
                             &Invocation::objects, false, true}},
            .lists = "figures|changes"};
}

} // namespace fulmen
