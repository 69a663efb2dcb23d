#include "app/command.h"
#include "core/base/parallel.h"
#include "core/base/text.h"
#include "core/io/project_file.h"
#include "core/scene/unit_settings.h"
#include "ui/launch.h"

#include <CLI/CLI.hpp>
#include <iostream>

namespace fulmen {
namespace {

enum ExitCode { Success = 0, Failure = 1, BadInput = 2, Interrupted = 130 };

void addOptions(CLI::App& parser, const Options& options) {
    for (const Option& option : options) {
        if (option.form == Option::Form::SwitchOn || option.form == Option::Form::SwitchOff) {
            parser.add_flag_callback(
                option.flag, [] {}, option.help);
            continue;
        }
        CLI::Option* added = parser.add_option(option.flag)->description(option.help)->type_name(option.typeName);
        if (option.form == Option::Form::Repeated)
            added->expected(1, -1)->allow_extra_args(false)->take_all();
    }
    for (const Option& option : options) {
        for (const std::string& other : option.excludes)
            parser.get_option(option.flag)->excludes(other);
        for (const std::string& other : option.needs)
            parser.get_option(option.flag)->needs(other);
    }
}

Arguments argumentsIn(const CLI::App& parser, const Options& options) {
    std::map<std::string, Texts> texts;
    for (const Option& option : options)
        if (const CLI::Option* given = parser.get_option(option.flag);
            given->count() > 0 && (given->get_expected_min() > 0 || given->as<bool>()))
            texts[option.flag] = given->results();
    return {options, texts};
}

void addSolveOptions(CLI::App& parser, Invocation& given, std::size_t& threads) {
    Texts accuracies;
    for (const AccuracyTarget& target : accuracyTargets)
        accuracies.emplace_back(target.name);
    const auto choose = [&given](const std::string& name) {
        given.accuracy = std::ranges::find(accuracyTargets, name, &AccuracyTarget::name)->accuracy;
    };
    parser.add_option_function<std::string>("--accuracy", choose, "How far to refine")
        ->transform(CLI::IsMember(accuracies, CLI::ignore_case).description(""))
        ->type_name("draft|normal|fine")
        ->default_str("normal");
    parser.add_option("--threads", threads, "At most this many threads; the digits stay the same")
        ->check(CLI::Range(1, 4096).description(""))
        ->type_name("N");
}

void addCommand(CLI::App& app, const Subcommand& command) {
    const auto given = std::make_shared<Invocation>();
    const auto threads = std::make_shared<std::size_t>();
    CLI::App& parser = *app.add_subcommand(command.name, command.help);
    for (const auto& [name, help, values, isRequired, isList] : command.positionals) {
        CLI::Option* added = values == nullptr ? parser.add_option(name, given->project, help)
                                               : parser.add_option(name, (*given).*values, help);
        added->type_name("")->required(isRequired);
        if (!isList)
            added->expected(1)->allow_extra_args(false);
    }
    if (command.outputHelp != nullptr)
        parser.add_option("-o,--output", given->output, command.outputHelp)
            ->type_name(command.outputType)
            ->required(command.needsOutput);
    parser.add_flag("--json", given->json, "Print one JSON document in place of the table");
    parser.add_option("--csv", given->csvFile, "Save the table as CSV")->type_name("FILE");
    parser.add_option("--set", given->overrides, "Change a value first, as in 'Rod 1.height=5'; may be repeated")
        ->type_name("NAME.KEY=VALUE")
        ->allow_extra_args(false);
    parser.add_option("--variant", given->variant, "Take this variant in place of the main design")->type_name("NAME");
    parser
        .add_option("--units", given->units, "What to show, in place of the project's units; JSON and CSV stay metric")
        ->transform(CLI::IsMember(schemaOf<UnitSettings>().front().choices, CLI::ignore_case).description(""))
        ->type_name("metric|us");
    if (command.solves)
        addSolveOptions(parser, *given, *threads);
    addOptions(parser, command.options);
    if (*command.lists != '\0')
        parser.add_option("--table", given->list, "The list that --csv saves")
            ->type_name(command.lists)
            ->needs("--csv");
    parser.callback([given, threads, command, &parser] {
        given->options = argumentsIn(parser, command.options);
        checkOutputs(*given);
        const auto limit = *threads > 0 ? limitThreads(*threads) : nullptr;
        const Progress& progress = interruptibleProgress(command.solves ? "Working" : "Reading");
        const auto run = [&] { command.run(*given, progress); };
        given->variant ? within("--variant " + inQuotes(*given->variant), run) : run();
        if (command.solves)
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
        if (name.starts_with("--") && name.size() > 2 && !isAmong(name, options))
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
    for (const Analysis& analysis : analyses())
        addCommand(app, analysisCommand(analysis));
    addCommand(app, compareCommand());
    for (const auto command : {suggestCommand, figureCommand, sheetsCommand, reportCommand, infoCommand, exportCommand,
                               importCommand, dropCommand, relinkCommand, subjectCommand})
        addCommand(app, command());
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
    std::cerr << "fulmen: " << shownUnits().text(fault.what()) << '\n';
    return code;
}

} // namespace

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
