#pragma once

#include "core/analysis/analysis.h"

namespace CLI {
class App;
}

namespace fulmen {

/// What was typed after a command.
struct Invocation {
    std::string project; ///< Or the file that stands in for one.
    Texts files;
    Texts objects;
    std::string output;
    bool json = false;
    std::string csvFile;
    std::string list; ///< That of --table.
    Texts overrides;  ///< Those of --set.
    std::optional<std::string> variant;
    std::string units;
    std::optional<Accuracy> accuracy;
    Arguments options;
};

struct Positional {
    const char* name;
    const char* help;
    Texts Invocation::*values = nullptr; ///< Null for the project.
    bool isRequired = true;
    bool isList = false;
};

/// A subcommand. Those of the analyses are made from the registry; each of the others is a line in main.cpp.
struct Subcommand {
    std::string name;
    const char* help;
    std::function<void(const Invocation& given, const Progress& progress)> run;
    Options options{};
    std::vector<Positional> positionals{{"PROJECT", "A .fulmen file"}};
    const char* outputHelp = nullptr; ///< For a command that takes -o.
    const char* outputType = "FILE";
    bool needsOutput = true;
    const char* lists = ""; ///< For --table.
    bool solves = true;     ///< It takes --accuracy and --threads.
};

Subcommand analysisCommand(const Analysis& analysis);
Subcommand suggestCommand();
Subcommand compareCommand();
Subcommand figureCommand();
Subcommand sheetsCommand();
Subcommand reportCommand();
Subcommand infoCommand();
Subcommand exportCommand();
Subcommand importCommand();
Subcommand dropCommand();
Subcommand relinkCommand();
Subcommand subjectCommand();

void addDescribeCommand(CLI::App& app);

/// The files that the command is to save, other than a project.
Texts outputsOf(const Invocation& given);

/// Throws InputError if the command would save over a file that it reads, or save two things in one file.
void checkOutputs(const Invocation& given);

/// Those that each analysis gives to the commands that may run any of them.
Options optionsOfAnalyses();

/// The file's design that --variant names, or else its main one.
Project designIn(const std::string& file, const Invocation& given);

/// With the changes of --set, and then those of the options.
Project overridden(Project project, const Invocation& given);
Project projectOf(const Invocation& given);

/// For a command that compares designs: the options hold for all of them.
Project projectForAllDesigns(const Invocation& given);

/// With its other designs. Warns of what the changes have done to those.
void saveProject(const Project& project, const std::filesystem::path& file);

Session sessionOf(Project project, const Invocation& given, double mapDistance = usualMapDistance);

/// With all designs. A logo on the command line is named from where that runs, and not from the project's folder.
Project projectWithTitleBlock(const Invocation& given);

/// Saves what `make` draws of the project, and prints the file's name and the warnings.
void publish(Project project, const Invocation& given,
             const std::function<void(Session&, const std::string& name)>& make);

/// Refuses a name that would overwrite a project, or a file that this one names.
void saveBeside(const Project& project, const std::string& option, const std::string& file, const std::string& content);

/// If --csv asks for it: the table, or the list of --table.
void saveTable(const Table& table, const Project& project, const Invocation& given);

/// With its warnings. `json` stands in for the table's own JSON.
void printTable(const Table& table, const Invocation& given, const std::optional<std::string>& json = std::nullopt);

void printWarnings(const Texts& warnings);

/// Writes to standard output. Throws if that fails, so that a full disk never passes for success.
void print(const std::string& text);

/// Shows "ACTIVITY… 40 %" on a terminal, in a line that rewrites itself. From now on Ctrl-C cancels it, and a second
/// Ctrl-C ends the program at once.
const Progress& interruptibleProgress(const char* activity);

void clearProgressLine();

} // namespace fulmen
