#include "app/command.h"
#include "core/analysis/sheet_set.h"
#include "core/report/contents.h"
#include "ui/report/report_file.h"

namespace fulmen {
namespace {

void writeReport(const Invocation& given, const Progress& progress) {
    for (const std::string& analysis : given.options.value<Texts>("--compare"))
        within("--compare", [&] { analysisNamed(analysis); });
    Project project = projectWithTitleBlock(given);
    Values& details = project.values<ReportSettings>();
    if (given.options.has("--no-variants"))
        details.set("compare", Texts{});
    const bool hasField = isAmong(ContentsEntry::from("field"), contentsOf(project));
    if (hasField && given.accuracy && !project.settings<ReportSettings>().fieldAccuracy)
        details.set("field_accuracy", std::string(targetOf(*given.accuracy).name));
    publish(project, given,
            [&](Session& session, const std::string& name) { saveReport(session, name, given.output, progress); });
}

} // namespace

Subcommand reportCommand() {
    Options options = optionsFor(schemaOf<ReportSettings>(), titleBlockKeys()) +
                      optionsFor(schemaOf<ReportSettings>(), {"job", "recommendation", "field_accuracy"}) +
                      optionsOfAnalyses();
    options.push_back(repeatedOption("--chapter",
                                     "In place of the job's chapters: an analysis, variants, views, 'heading: WORDS', "
                                     "'text: WORDS', 'view: NAME' or 'variant: NAME'; may be repeated",
                                     schemaOf<ReportSettings>(), "contents", "ENTRY"));
    options.push_back(repeatedOption("--compare", "Compare the variants by this analysis; may be repeated",
                                     schemaOf<ReportSettings>(), "compare", "ANALYSIS"));
    options.push_back(switchOption("--no-variants", "Leave out the chapter that compares the variants"));
    options.back().excludes = {"--compare"};
    for (const Section& section : projectSections())
        if (const Parameter* inReport = findParameter(section.schema(), "in_report"))
            options.push_back({std::string("--no-") + section.key,
                               std::string("Leave out the chapter on the ") + section.key, *inReport, &section.schema(),
                               Option::Form::SwitchOff});
    return {.name = "report",
            .help = "Save the report",
            .run = writeReport,
            .options = options,
            .outputHelp = "A .pdf, .docx or .html file"};
}

} // namespace fulmen
