// The program: parses the command line, runs a subcommand, and turns exceptions into exit statuses.
#include "app/support/command.hpp"
#include "app/support/console.hpp"
#include "app/support/worker_placement.hpp"

#include <CLI/CLI.hpp>
#include <malloc.h>

#include <algorithm>
#include <csignal>
#include <cstdio>
#include <span>

namespace carreau::app {
namespace {

void declare(CLI::App& parser, const Option& option) {
  const bool positional = option.isPositional();
  CLI::Option* declared = nullptr;
  if (!positional && option.valueName.empty()) {
    declared = parser.add_flag_callback(
        option.names, [store = option.store] { store(""); }, option.help);
  } else {
    const auto storeAll = [option](const CLI::results_t& values) {
      try {
        for (const std::string& value : values) option.store(value);
      } catch (const UsageError& error) {
        throw UsageError(option.names.substr(option.names.find(',') + 1) + ": " + error.what());
      }
      return true;
    };
    declared = parser.add_option(option.names, storeAll, option.help)->type_name(option.valueName);
    if (option.repeatable) declared->take_all();
    if (option.repeatable && positional) declared->expected(1, -1)->allow_extra_args();
  }
  declared->required(option.required);
  if (option.inOrder) declared->trigger_on_parse();
  for (const std::string& other : option.excludes) declared->excludes(other);
}

CLI::App* declare(CLI::App& program, const Usage& usage, std::span<const char* const> words) {
  CLI::App* parser = program.add_subcommand(usage.name, usage.summary);
  // Declaring the options of every subcommand would take a quarter of a short run.
  if (std::ranges::find(words, usage.name) == words.end()) return parser;
  for (const Option& option : usage.options) declare(*parser, option);
  std::string footer = usage.examples.empty() ? "" : "Examples:";
  for (const std::string& example : usage.examples) footer += "\n  " + example;
  return parser->footer(footer);
}

ExitStatus runProgram(int argc, const char* const* argv) {
  CLI::App program(kProgramSummary, "carreau");
  program.set_version_flag("--version", "carreau " CARREAU_VERSION);
  program.require_subcommand(0, 1);
  program.get_formatter()->column_width(34);
  program.get_formatter()->label("REQUIRED", "(required)");
  program.footer(
      "'carreau SUBCOMMAND --help' lists a subcommand's options.\n"
      "Exit status: 0 done; 1 failed; 2 wrong usage; 3 written, but a face was left out or a promise "
      "missed.");
  const std::vector<std::unique_ptr<Command>> commands = allCommands();
  std::vector<CLI::App*> parsers;
  parsers.reserve(commands.size());
  for (const auto& command : commands)
    parsers.push_back(declare(program, command->usage(), std::span(argv, argc)));

  try {
    program.parse(argc, argv);
  } catch (const CLI::Success& helpOrVersion) {
    program.exit(helpOrVersion);
    return ExitStatus::Done;
  } catch (const CLI::ParseError& error) {
    throw UsageError(error.what());
  }
  for (std::size_t i = 0; i < commands.size(); ++i)
    if (parsers[i]->parsed()) return commands[i]->run();
  std::fputs(program.help().c_str(), stderr);
  return ExitStatus::WrongUsage;
}

}  // namespace
}  // namespace carreau::app

int main(int argc, char** argv) {
  using namespace carreau::app;
  std::signal(SIGXFSZ, SIG_IGN);  // A limit on the size of files is then an ordinary error.
#ifdef __GLIBC__
  // Meshing frees and takes memory in waves, and fresh pages cost more than filling them. So blocks up to 32
  // MiB, the most that glibc allows, come from the heap, and the heap grows and shrinks in large steps.
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_TRIM_THRESHOLD, 128 << 20);
  mallopt(M_TOP_PAD, 4 << 20);
#endif
  try {
    const WorkerPlacement placement;
    const ExitStatus status = runProgram(argc, argv);
    flushResults();
    return static_cast<int>(status);
  } catch (const UsageError& error) {
    printError(std::string(error.what()) + " (see --help)");
    return static_cast<int>(ExitStatus::WrongUsage);
  } catch (const std::exception& error) {
    printError(describe(error));
    return static_cast<int>(ExitStatus::Failed);
  }
}
