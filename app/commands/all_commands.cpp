// The list of subcommands, from which the program and its manual are made.
#include "app/support/command.hpp"

namespace carreau::app {

std::vector<std::unique_ptr<Command>> allCommands() {
  std::vector<std::unique_ptr<Command>> commands;
  for (const auto make : {
           makeViewCommand,
           makeRenderCommand,
           makeMeshCommand,
           makeEvalCommand,
           makeInfoCommand,
           makeConvertCommand,
           makeFitCommand,
           makeMakeCommand,
           makeEditCommand,
           makePlotCommand,
           makeQuadratureCommand,
           makeBenchCommand,
           makeDevicesCommand,
       })
    commands.push_back(make());
  return commands;
}

}  // namespace carreau::app
