// What a subcommand declares. Only main.cpp sees the command-line library, which is slow to compile.
#pragma once

#include <carreau/error.hpp>

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace carreau::app {

enum class ExitStatus { Done = 0, Failed = 1, WrongUsage = 2, Incomplete = 3 };

/// The command line is wrong, whatever the files hold.
class UsageError : public Error {
public:
  using Error::Error;
};

/// Stores one value from the command line, or throws UsageError. values.hpp has the usual ones.
using Store = std::function<void(const std::string&)>;

struct Option {
  bool isPositional() const { return !names.starts_with('-'); }

  /// "-o,--output"; or "FILE" for a positional argument.
  std::string names;
  /// How the help calls the value. A named option without one is a flag, and stores an empty string.
  std::string valueName;
  std::string help;
  Store store;
  bool required = false;
  bool repeatable = false;
  /// Options listed before this one that cannot be given with it.
  std::vector<std::string> excludes;
  /// Stores each time that it is met, so that several options are seen in the order of the command line.
  bool inOrder = false;
};

struct Usage {
  std::string name;
  std::string summary;
  /// They store into the command that lists them.
  std::vector<Option> options;
  std::vector<std::string> examples;
};

class Command {
public:
  virtual ~Command() = default;

  virtual Usage usage() = 0;
  /// For the help alone: what applies to one kind of the command, if `word` names one.
  virtual std::optional<Usage> usageOfKind(std::string_view /*word*/) { return std::nullopt; }
  /// Runs after the options have stored their values. An exception becomes a message and an exit status.
  virtual ExitStatus run() = 0;
};

inline constexpr const char* kProgramSummary =
    "Makes, draws, meshes and measures Bézier, B-spline and NURBS curves and surfaces.";

/// In the order of the help.
std::vector<std::unique_ptr<Command>> allCommands();

std::unique_ptr<Command> makeViewCommand();
std::unique_ptr<Command> makeRenderCommand();
std::unique_ptr<Command> makeDevicesCommand();
std::unique_ptr<Command> makeMeshCommand();
std::unique_ptr<Command> makeEvalCommand();
std::unique_ptr<Command> makeInfoCommand();
std::unique_ptr<Command> makeConvertCommand();
std::unique_ptr<Command> makeFitCommand();
std::unique_ptr<Command> makeMakeCommand();
std::unique_ptr<Command> makeEditCommand();
std::unique_ptr<Command> makePlotCommand();
std::unique_ptr<Command> makeQuadratureCommand();
std::unique_ptr<Command> makeBenchCommand();

}  // namespace carreau::app
