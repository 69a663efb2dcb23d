#include "app/command.h"
#include "core/base/text.h"
#include "core/variants/designs.h"
#include "core/zones/protection_settings.h"
#include "ui/launch.h"
#include "ui/report/figures.h"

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

void makeFigure(const Invocation& given, const Progress& progress) {
    Project project = projectForAllDesigns(given);
    const std::string section = given.options.value("--section");
    const std::string usual = section.empty() ? "iso" : "section";
    Values view = viewNamed(project, given.options.has("--view") ? given.options.value("--view") : usual);
    if (view.text("view") == "section")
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
    own.push_back(repeatedOption("--pose", "Show the turbines in this pose; may be repeated, once for each",
                                 viewSchema(), "poses", "ANGLE,PITCH,YAW"));
    own.push_back(repeatedOption("--beside", "Show this variant's map too, on the same scale; may be repeated",
                                 viewSchema(), "designs", "VARIANT"));
    own.back().excludes = {"--pose", "--fit"};
    own.push_back(ownOption("--view", "A standard view, or one that the project names", {.kind = Kind::Text},
                            "iso|plan|north|east|section|NAME"));
    own.push_back(ownOption("--section", "Draw the zone's section with this letter, or along this line",
                            {.kind = Kind::Text}, "LETTER|X1,Y1,X2,Y2"));
    own.back().excludes = {"--view"};
    return {.name = "figure",
            .help = "Save a map, the protected zone, the field, a drawing or a chart, with no display",
            .run = makeFigure,
            .options = own + optionsOfAnalyses(),
            .outputHelp = "A .png, .svg or .pdf file; or .dxf for a drawing, and .csv for a chart"};
}

} // namespace fulmen
