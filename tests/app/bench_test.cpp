#include "tests/app/program_test.hpp"

#include <nlohmann/json.hpp>

namespace carreau {
namespace {

class Bench : public test::ProgramTest {};

TEST_F(Bench, CoversEveryCaseAndChecksIt) {
  const nlohmann::json report = jsonOf("carreau bench --runs 1 -o speeds.svg");
  std::map<std::string, int> counts;
  for (const nlohmann::json& result : report["results"]) {
    EXPECT_EQ(result["correct"], true) << result;
    ++counts[result["work"].get<std::string>() + ' ' + result.value("backend", result.value("pipeline", ""))];
    const bool isOnDevice =
        result["work"] == "frame" || (result["work"] == "evaluate" && result["backend"] == "gpu");
    EXPECT_EQ(result["device_seconds"].is_number(), isOnDevice) << result;
  }
  const nlohmann::json devices = jsonOf("carreau devices")["devices"];
  const nlohmann::json device = *std::ranges::find(
      devices, true, [](const auto& entry) { return entry["default"].template get<bool>(); });
  EXPECT_EQ(report["device"], device["name"]);
  EXPECT_EQ(report["software_device"], device["kind"] == "software");
  EXPECT_EQ(counts["evaluate reference"], 12);
  EXPECT_EQ(counts["evaluate cpu"], 24);
  EXPECT_EQ(counts["evaluate gpu"], device["float64"] ? 24 : 12);
  EXPECT_EQ(counts["mesh cpu"] + counts["mesh gpu"], 2);
  EXPECT_EQ(counts["frame compute"], 2) << "one for each algorithm";
  EXPECT_THAT(folder.read("speeds.svg"), testing::HasSubstr(">cpu single</text>"));
}

TEST_F(Bench, NeedsNoDeviceUnlessOneIsAskedFor) {
  const std::string command =
      R"(export VK_ICD_FILENAMES=none.json; carreau bench "$ASSETS/flange.obj" --runs 1 --only )";
  const test::Outcome outcome = shell(command + "mesh");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.out, testing::ContainsRegex("Device: none.*\nmesh +cpu"));
  EXPECT_THAT(outcome.err, testing::HasSubstr("left out"));
  expectFailure(command + "frame", 1, "install");
}

}  // namespace
}  // namespace carreau
