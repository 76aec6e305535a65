#include "tests/app/program_test.hpp"

#include <carreau/io.hpp>

#include <fmt/core.h>
#include <nlohmann/json.hpp>
#include <sys/wait.h>

#include <cstdlib>

namespace carreau::test {

Outcome ProgramTest::shell(const std::string& command) const {
  const ScratchFolder streams;
  setenv("CARREAU", CARREAU_PROGRAM, 1);
  setenv("SOURCE", CARREAU_SOURCE, 1);
  setenv("ASSETS", CARREAU_SOURCE "/assets", 1);
  setenv("FAULTS", CARREAU_FAULTS, 1);
  setenv("XDG_CACHE_HOME", streams.path().c_str(), 1);
  setenv("CARREAU_VALIDATE", "1", 1);
  const int status = std::system(
      fmt::format(R"(carreau() {{ "$CARREAU" "$@"; }}; cd '{}' && ({}) >'{}' 2>'{}')", folder.path().string(),
                  command, (streams / "out").string(), (streams / "err").string())
          .c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, streams.read("out"), streams.read("err")};
}

std::string ProgramTest::outputOf(const std::string& command) const {
  const Outcome outcome = shell(command);
  EXPECT_EQ(outcome.status, 0) << command << '\n' << outcome.err;
  return outcome.out;
}

nlohmann::json ProgramTest::jsonOf(const std::string& command) const {
  return nlohmann::json::parse(outputOf(command + " --json"));
}

void ProgramTest::expectFailure(const std::string& command, int status, const std::string& message) const {
  const Outcome outcome = shell(command);
  EXPECT_EQ(outcome.status, status) << command;
  EXPECT_THAT(outcome.err, testing::HasSubstr(message)) << command;
}

void ProgramTest::save(std::string_view name, const Model& model) const {
  writeModel(folder / name, model);
}

}  // namespace carreau::test
