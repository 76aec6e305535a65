// The program: parses the command line, runs a subcommand, and turns exceptions into exit statuses.
#include "app/support/command.hpp"
#include "app/support/console.hpp"
#include "app/support/usage_advice.hpp"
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

void declare(CLI::App& parser, const Usage& usage) {
  for (const Option& option : usage.options) declare(parser, option);
  std::string footer = usage.examples.empty() ? "" : "Examples:";
  for (const std::string& example : usage.examples) footer += "\n  " + example;
  parser.footer(footer);
}

void setLayout(CLI::App& parser) {
  parser.get_formatter()->column_width(34);
  parser.get_formatter()->label("REQUIRED", "(required)");
}

/// False unless the words ask for the help of one kind of the command.
bool printHelpOfKind(Command& command, std::span<const std::string> words) {
  if (words.size() < 2 || (words.back() != "--help" && words.back() != "-h")) return false;
  const std::optional<Usage> usage = command.usageOfKind(words[1]);
  if (!usage) return false;
  CLI::App parser(usage->summary, "carreau " + usage->name);
  setLayout(parser);
  declare(parser, *usage);
  std::fputs(parser.help().c_str(), stdout);
  return true;
}

ExitStatus runProgram(std::vector<std::string> words) {
  if (!words.empty() && words.front() == "help") {
    std::erase(words, "help");
    words.emplace_back("--help");
  }
  CLI::App program(kProgramSummary, "carreau");
  program.set_version_flag("--version", "carreau " CARREAU_VERSION);
  program.require_subcommand(0, 1);
  setLayout(program);
  program.footer(
      "'carreau help SUBCOMMAND' lists a subcommand's options.\n"
      "Exit status: 0 done; 1 failed; 2 wrong usage; 3 written, but a face was left out or a promise "
      "missed.");
  const std::vector<std::unique_ptr<Command>> commands = allCommands();
  Command* chosen = nullptr;
  for (const std::unique_ptr<Command>& command : commands) {
    const Usage usage = command->usage();
    CLI::App* parser = program.add_subcommand(usage.name, usage.summary);
    // Declaring the options of every subcommand would take a quarter of a short run.
    if (std::ranges::count(words, usage.name) == 0) continue;
    declare(*parser, usage);
    if (words.front() == usage.name) chosen = command.get();
  }
  if (chosen == nullptr && !words.empty() && !words.front().starts_with('-'))
    refuseSubcommand(words.front(), commands);
  if (chosen != nullptr && printHelpOfKind(*chosen, words)) return ExitStatus::Done;
  try {
    program.parse(std::vector(words.rbegin(), words.rend()));
  } catch (const CLI::Success& helpOrVersion) {
    program.exit(helpOrVersion);
    return ExitStatus::Done;
  } catch (const CLI::ParseError& error) {
    if (chosen != nullptr) refuseUnknownOption(chosen->usage(), words);
    throw UsageError(error.what());
  }
  if (chosen != nullptr) return chosen->run();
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
    const ExitStatus status = runProgram({argv + std::min(argc, 1), argv + argc});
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
