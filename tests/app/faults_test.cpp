// Requests beyond the limits, and a computer that fails.
#include "tests/app/program_test.hpp"

#include <nlohmann/json.hpp>

namespace carreau::test {
namespace {

#ifdef CARREAU_SANITIZED
/// AddressSanitizer needs terabytes of address space.
const std::string inLittleMemory = "";
#else
const std::string inLittleMemory = "ulimit -v 1500000; ";
#endif

class Faults : public ProgramTest {
protected:
  Faults() {
    outputOf(R"(cp "$ASSETS"/*.obj .; for old in old.stl old.obj old.png; do printf old >$old; done)");
  }

  ~Faults() override {
    for (const char* name : {"old.stl", "old.obj", "old.png"}) EXPECT_EQ(folder.read(name), "old");
    EXPECT_EQ(shell("ls -A | grep tmp").out, "");
  }
};

TEST_F(Faults, WorkBeyondALimitIsRefusedBeforeItTakesMemory) {
  for (const char* model : {"vase", "flange", "curves"})
    for (const char* request : {"--tolerance 1e-14", "--angle 1e-6", "--grid 2000000000"})
      expectFailure(inLittleMemory + "carreau mesh -o old.obj " + model + ".obj " + request, 1, "would fit");
  expectFailure(inLittleMemory + "carreau edit vase.obj -o old.obj --refine 1000", 1,
                "control points, and the");
  expectFailure(inLittleMemory + "carreau edit curves.obj -o old.obj --refine 1000 --refine 1000", 1,
                "control points, and the");
  expectFailure("carreau edit vase.obj -o old.obj --scale 1e60", 1, "beyond the limit of 1e+50");
  expectFailure("carreau render vase.obj -o old.png --size 16000x16000", 1, "would fit");
}

TEST_F(Faults, WhatARefusalSuggestsDoesFit) {
  if (inLittleMemory.empty()) GTEST_SKIP() << "the mesh would be huge without a limit on memory";
  const std::string command =
      "ulimit -v 550000; carreau mesh flange.obj --threads 1 -o vase.ply --tolerance ";
  const std::string refusal = shell(command + "1e-12").err;
  const std::size_t start = refusal.find("a tolerance of ");
  ASSERT_NE(start, std::string::npos) << refusal;
  EXPECT_EQ(
      jsonOf(command + refusal.substr(start + 15, refusal.find(" with", start) - start - 15))["open_edges"],
      0);
}

TEST_F(Faults, AFullDiskLeavesTheOldFile) {
  for (const char* command : {"mesh vase.obj -o old.stl", "convert teapot.obj -o old.obj"})
    expectFailure(std::string("ulimit -f 2; carreau ") + command, 1, "cannot write: File too large");
}

TEST_F(Faults, AnInterruptOrAKillInTheMiddleOfWritingLeavesTheOldFile) {
  for (const auto& [name, number] : {std::pair("INT", 2), std::pair("KILL", 9)}) {
    // A background job starts with interrupts ignored. The file is the only one that it has open in this
    // folder.
    const Outcome outcome = shell(std::string(R"sh(
      env --default-signal "$CARREAU" mesh vase.obj -o old.obj --grid 1500 & job=$!
      until ls -l /proc/$job/fd | grep -qE "$PWD/(#|\.carreau)"; do kill -0 $job || exit; done
      kill -)sh") + name + " $job; wait $job");
    EXPECT_EQ(outcome.status, 128 + number) << outcome.err;
  }
}

TEST_F(Faults, AFullOrLostDeviceIsAClearError) {
  for (const auto& [call, cause] : {std::pair("vkAllocateMemory", "the device is out of memory"),
                                    std::pair("vkQueueSubmit", "the device was lost")}) {
    folder.write("fault", call);
    for (const char* command :
         {"render vase.obj -o old.png --pipeline compute",
          "render vase.obj -o old.png --pipeline tessellation", "mesh vase.obj -o old.stl --backend gpu"})
      expectFailure(std::string(R"(LD_PRELOAD="$FAULTS" "$CARREAU" )") + command, 1, cause);
  }
}

TEST_F(Faults, WithoutADriverOrADisplayAllElseWorks) {
  const std::string bare = "export VK_ICD_FILENAMES=none.json; unset DISPLAY WAYLAND_DISPLAY; carreau ";
  for (const char* command : {"mesh vase.obj -o a.stl", "info vase.obj --measure", "eval vase.obj --grid 3",
                              "convert vase.obj -o a.obj", "make sphere -o b.obj",
                              "edit vase.obj --refine 2 -o c.obj", "plot curves.obj -o a.svg"})
    outputOf(bare + command);
  for (const char* command :
       {"render vase.obj -o old.png", "mesh vase.obj -o old.stl --backend gpu", "devices"})
    expectFailure(bare + command, 1, "mesa-vulkan-drivers");
  expectFailure(bare + "view vase.obj", 1, "there is no display");
}

}  // namespace
}  // namespace carreau::test
