// The fixture for tests that run the built program.
#pragma once

#include "tests/support/scratch_folder.hpp"

#include <carreau/model.hpp>

#include <gmock/gmock.h>
#include <nlohmann/json_fwd.hpp>

namespace carreau::test {

struct Outcome {
  int status = 0;
  std::string out;
  std::string err;
};

/// Runs commands as a user does, in a folder of the test's own, with the validation layer on.
class ProgramTest : public testing::Test {
protected:
  /// In `command`, `carreau` is the built program, $SOURCE the project, $ASSETS its bundled models, and
  /// $FAULTS the library of vulkan_faults.cpp.
  Outcome shell(const std::string& command) const;
  /// The output of a command that must succeed.
  std::string outputOf(const std::string& command) const;
  nlohmann::json jsonOf(const std::string& command) const;
  void expectFailure(const std::string& command, int status, const std::string& message) const;
  void save(std::string_view name, const Model& model) const;

  ScratchFolder folder;
};

}  // namespace carreau::test
