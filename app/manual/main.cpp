// The build runs this to write the man page and the shells' completions into a folder.
#include "app/manual/manual.hpp"
#include "app/support/console.hpp"
#include "geometry/support/output_file.hpp"

int main(int argc, char** argv) try {
  using namespace carreau::app;
  if (argc != 2) throw UsageError("give a folder");
  const std::vector<std::unique_ptr<Command>> commands = allCommands();
  std::vector<Usage> usages;
  usages.reserve(commands.size());
  for (const auto& command : commands) usages.push_back(command->usage());
  for (const auto& [name, text] :
       {std::pair("carreau.1", manPage(usages)), std::pair("carreau.bash", bashCompletion(usages)),
        std::pair("_carreau", zshCompletion(usages))}) {
    carreau::OutputFile file(std::filesystem::path(argv[1]) / name);
    file.write(text);
    file.commit();
  }
} catch (const std::exception& error) {
  carreau::app::printError(error.what());
  return 1;
}
