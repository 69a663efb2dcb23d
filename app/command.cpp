#include "app/command.h"

#include "core/base/text.h"
#include "core/import/links.h"
#include "core/io/files.h"
#include "core/io/overrides.h"
#include "core/io/project_file.h"
#include "core/io/table_formats.h"
#include "core/scene/edits.h"
#include "core/scene/unit_settings.h"
#include "core/variants/designs.h"

#include <iostream>

namespace fulmen {
namespace {

void showInUnitsOf(const Project& project, const Invocation& given) {
    Texts names = outputsOf(given);
    extend(names, given.files);
    extend(names, {given.project, given.output});
    extend(names, mapped(names, [](const std::filesystem::path& file) { return file.filename().string(); }));
    showIn(unitsOf(project).sparing(names));
}

} // namespace

Texts outputsOf(const Invocation& given) {
    Texts outputs = given.options.files(true);
    outputs.push_back(given.csvFile);
    // The commands that change a project save it under its own name.
    if (extensionOf(given.output) != ".fulmen")
        outputs.push_back(given.output);
    std::erase(outputs, "");
    return outputs;
}

void checkOutputs(const Invocation& given) {
    Texts inputs = given.options.files(false);
    extend(inputs, given.files);
    inputs.push_back(given.project);
    const Texts outputs = outputsOf(given);
    for (auto output = outputs.begin(); output != outputs.end(); ++output) {
        if (std::ranges::any_of(inputs, [&](const std::string& input) { return belongsTo(*output, input); }))
            throw InputError(*output + ": it is a file that this command reads, or may read. Choose another name.");
        if (std::any_of(outputs.begin(), output, [&](const std::string& other) { return isSameFile(other, *output); }))
            throw InputError(*output + ": two results would be saved in it. Choose another name for one.");
    }
}

Options optionsOfAnalyses() {
    Options options;
    for (const Analysis& analysis : analyses())
        options = options + analysis.command().forFigures;
    return options;
}

Project designIn(const std::string& file, const Invocation& given) {
    Project main = readProject(file);
    if (!given.variant)
        return main;
    return within(file, [&, &name = *given.variant] { return designNamed(designsOf(main), name); });
}

Project overridden(Project project, const Invocation& given) {
    if (!given.units.empty())
        project.values<UnitSettings>().enter("system", given.units);
    showInUnitsOf(project, given);
    const Project before = project;
    within("--set", [&] {
        for (const std::string& assignment : given.overrides)
            applyOverride(project, assignment);
        printWarnings(followEdit(before, project));
        if (!given.overrides.empty())
            project.check();
    });
    showInUnitsOf(project, given);
    given.options.applyTo(project);
    return project;
}

Project projectOf(const Invocation& given) {
    return overridden(designIn(given.project, given), given);
}

Project projectForAllDesigns(const Invocation& given) {
    Texts remarks;
    const Project project = withEditsKept(projectOf(given), remarks);
    printWarnings(remarks);
    return withEachDesignChanged(project, [&](Project& design) { given.options.applyTo(design); });
}

void saveProject(const Project& project, const std::filesystem::path& file) {
    Texts remarks;
    writeProject(withEditsKept(project, remarks), file);
    printWarnings(remarks);
}

Session sessionOf(Project project, const Invocation& given, double mapDistance) {
    const double memory = given.options.has(memoryFlag) ? 1e9 * given.options.value<double>(memoryFlag) : infinity;
    return Session(std::move(project), {given.accuracy.value_or(Accuracy::Normal), mapDistance, memory});
}

void saveBeside(const Project& project, const std::string& option, const std::string& file,
                const std::string& content) {
    if (extensionOf(file) == ".fulmen")
        throw InputError(option + ' ' + file + " would overwrite a project. Name another file.");
    checkNotLinked(project, file);
    writeFileAtomically(file, content);
}

void saveTable(const Table& table, const Project& project, const Invocation& given) {
    if (given.csvFile.empty())
        return;
    const bool isWhole = given.list.empty() || lowerCase(given.list) == table.levels.front().key;
    const Table* chosen = isWhole ? &table : table.annex(lowerCase(given.list));
    if (chosen == nullptr) {
        Texts known{table.levels.front().key};
        for (const Table& annex : table.annexes)
            known.push_back(annex.levels.front().key);
        throw InputError("--table: this result has no list " + inQuotes(given.list) + ". " +
                         suggestion(given.list, known));
    }
    saveBeside(project, "--csv", given.csvFile, tableAsCsv(*chosen));
}

void printTable(const Table& table, const Invocation& given, const std::optional<std::string>& json) {
    if (given.json)
        print(json ? *json : tableAsJson(table));
    else
        print(tableAsText(table));
    printWarnings(table.warnings);
}

void printWarnings(const Texts& warnings) {
    for (const std::string& warning : warnings)
        std::cerr << "fulmen: warning: " << shownUnits().text(warning) << '\n';
}

void print(const std::string& text) {
    if (!(std::cout << text << std::flush))
        throw std::runtime_error("standard output cannot be written.");
}

} // namespace fulmen
