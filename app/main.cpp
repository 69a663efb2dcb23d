#include "app/command.h"
#include "core/base/parallel.h"
#include "core/base/text.h"
#include "core/io/project_reference.h"
#include "ui/launch.h"

#include <CLI/CLI.hpp>
#include <iostream>

namespace fulmen {
namespace {

enum ExitCode { Success = 0, Failure = 1, BadInput = 2, Interrupted = 130 };

void addCommand(CLI::App& app, const Command& command) {
    struct Arguments {
        Options options;
        std::string accuracy = "normal";
        std::size_t threads = 0;
    };
    const auto given = std::make_shared<Arguments>();
    Texts accuracies;
    for (const AccuracyTarget& target : accuracyTargets)
        accuracies.emplace_back(target.name);

    CLI::App* parser = app.add_subcommand(command.name, command.help);
    parser->add_option(command.inputName, given->options.project, command.inputHelp)->type_name("")->required();
    if (command.outputHelp != nullptr)
        parser->add_option("-o,--output", given->options.output, command.outputHelp)->type_name("FILE")->required();
    addCommonOptions(*parser, given->options);
    parser->add_option("--accuracy", given->accuracy, "How far to refine")
        ->transform(CLI::IsMember(accuracies, CLI::ignore_case).description(""))
        ->type_name("draft|normal|fine")
        ->capture_default_str();
    parser->add_option("--threads", given->threads, "At most this many threads; the digits stay the same")
        ->check(CLI::Range(1, 4096).description(""))
        ->type_name("N");
    if (command.takesBaseline)
        parser->add_option("--baseline", given->options.baseline, "Also show the change from this project")
            ->type_name("PROJECT");
    parser->callback([given, parser, run = command.setUp != nullptr ? command.setUp(*parser) : command.run] {
        given->options.accuracy = std::ranges::find(accuracyTargets, given->accuracy, &AccuracyTarget::name)->accuracy;
        given->options.namesAccuracy = parser->count("--accuracy") > 0;
        const auto limit = given->threads > 0 ? limitThreads(given->threads) : nullptr;
        const Progress& progress = interruptibleProgress("Working");
        run(given->options, progress);
        progress.throwIfCancelled();
    });
}

void addSchemaCommand(CLI::App& app) {
    CLI::App* parser = app.add_subcommand("schema", "The project file's JSON Schema");
    const CLI::Option* markdown =
        parser->add_flag("--markdown")->description("Print the tables of keys, for the manual");
    parser->callback([markdown] { print(markdown->count() > 0 ? projectKeyReference() : projectJsonSchema()); });
}

/// The parser would take a mistyped command for a file, and would offer nothing for a mistyped option.
void suggestForTypos(CLI::App& app, const Texts& arguments) {
    if (arguments.empty())
        return;
    Texts commands;
    Texts options;
    const CLI::App* parser = &app;
    for (const CLI::App* command : app.get_subcommands({})) {
        commands.push_back(command->get_name());
        parser = command->get_name() == arguments[0] ? command : parser;
    }
    if (parser == &app && arguments[0].find_first_of("-./") == std::string::npos &&
        !std::filesystem::exists(arguments[0]))
        throw InputError(inQuotes(arguments[0]) + " is neither a command nor a file. " +
                         suggestion(arguments[0], commands));
    for (const CLI::Option* option : parser->get_options())
        for (const std::string& name : option->get_lnames())
            options.push_back("--" + name);
    for (const std::string& argument : arguments) {
        const std::string name = argument.substr(0, argument.find('='));
        if (name.starts_with("--") && name.size() > 2 && std::ranges::count(options, name) == 0)
            throw InputError("the option " + inQuotes(name) + " is not known. " + suggestion(name, options));
    }
}

int run(int argc, char** argv) {
    CLI::App app("Fulmen shows where lightning will strike. Without a command it opens the window.", "fulmen");
    app.set_version_flag("--version", "Fulmen " FULMEN_VERSION);
    app.require_subcommand(0, 1);
    std::string file;
    std::string example;
    CLI::Option* fileOption =
        app.add_option("FILE", file, "A project to open in the window, or a file to import")->type_name("");
    app.add_option("--example", example, "Open a copy of a built-in example")->type_name("NAME")->excludes(fileOption);
    for (const Command& command :
         {strikesCommand(), zoneCommand(), suggestCommand(), fieldCommand(), inceptionCommand(), leadersCommand(),
          incidenceCommand(), rotorCommand(), strokesCommand(), lineCommand(), surgeCommand(), costCommand(),
          weatherCommand(), sweepCommand(), figureCommand(), reportCommand(), infoCommand(), exportCommand()})
        addCommand(app, command);
    addImportCommand(app);
    addMendCommands(app);
    addSchemaCommand(app);
    addDescribeCommand(app);
    try {
        suggestForTypos(app, Texts(argv + 1, argv + argc));
        app.parse(argc, argv);
    } catch (const CLI::ParseError& fault) {
        return app.exit(fault) == 0 ? Success : BadInput;
    }
    return app.get_subcommands().empty() ? runWindow(file, example) : Success;
}

int fail(ExitCode code, const std::exception& fault) {
    clearProgressLine();
    std::cerr << "fulmen: " << fault.what() << '\n';
    return code;
}

} // namespace

void addCommonOptions(CLI::App& parser, Options& options) {
    parser.add_flag("--json", options.json, "Print one JSON document in place of the table");
    parser.add_option("--csv", options.csvFile, "Save the table as CSV")->type_name("FILE");
    parser.add_option("--set", options.overrides, "Change a value first, as in 'Rod 1.height=5'; may be repeated")
        ->type_name("NAME.KEY=VALUE")
        ->allow_extra_args(false);
}

} // namespace fulmen

int main(int argc, char** argv) {
    using namespace fulmen;
    try {
        return run(argc, argv);
    } catch (const InputError& fault) {
        return fail(BadInput, fault);
    } catch (const Cancelled& fault) {
        return fail(Interrupted, fault);
    } catch (const std::exception& fault) {
        return fail(Failure, fault);
    }
}
