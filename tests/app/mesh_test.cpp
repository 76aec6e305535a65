#include "tests/app/program_test.hpp"
#include "tests/support/shapes.hpp"

#include <carreau/io.hpp>

#include <nlohmann/json.hpp>

#include <numbers>

namespace carreau {
namespace {

using testing::HasSubstr;

/// The number after "label :" in a tool's report.
double reported(const std::string& report, const std::string& label) {
  EXPECT_THAT(report, HasSubstr(label));
  return std::stod(report.substr(report.find(':', report.find(label)) + 1));
}

class MeshCommand : public test::ProgramTest {
protected:
  MeshCommand() {
    save("ball.obj", Model(test::sphere(2)));
    save("ring.obj", Model(test::torus(3, 1)));
  }

  /// Returns the volume.
  double expectAdmeshRepairsNothing(const std::string& file) const {
    const std::string report = outputOf("admesh " + file);
    for (const char* label :
         {"Total disconnected facets", "Degenerate facets", "Edges fixed", "Facets removed", "Facets added",
          "Facets reversed", "Backwards edges", "Normals fixed"})
      EXPECT_EQ(reported(report, label), 0) << file << ": " << label;
    EXPECT_EQ(reported(report, "Number of parts"), 1);
    return reported(report, "Volume");
  }
};

TEST_F(MeshCommand, AdmeshRepairsNothingInASphereOrATorus) {
  constexpr double kPi = std::numbers::pi;
  for (const auto& [name, volume, area] :
       {std::tuple("ball", 32 * kPi / 3, 16 * kPi), {"ring", 6 * kPi * kPi, 12 * kPi * kPi}})
    for (const std::string flags : {"--tolerance 1%", "--tolerance 0.002", "--backend gpu"}) {
      nlohmann::json result = jsonOf(std::string("carreau mesh ") + name + ".obj -o out.stl " + flags);
      EXPECT_EQ(result["open_edges"], 0);
      EXPECT_EQ(result["failed_faces"], 0);
      EXPECT_LE(result["error_bound"], result["tolerance"]);
      EXPECT_NEAR(expectAdmeshRepairsNothing("out.stl"), volume, area * result["tolerance"].get<double>());
    }
}

TEST_F(MeshCommand, TheBundledSolidsAreClosedAndFaceOutward) {
  outputOf(R"(carreau mesh "$ASSETS/vase.obj" "$ASSETS/trefoil.obj" -o out --format stl --tolerance 0.2%)");
  EXPECT_GT(expectAdmeshRepairsNothing("out/vase.stl"), 0);
  EXPECT_GT(expectAdmeshRepairsNothing("out/trefoil.stl"), 0);
}

TEST_F(MeshCommand, AssimpReadsEveryFormatBack) {
  save("both.obj", Model({Part{.faces = {{test::sphere(2)}}, .wires = {{test::circle(3)}}}}));
  for (const std::string format : {"stl", "obj", "ply", "glb", "3mf"}) {
    nlohmann::json result = jsonOf("carreau mesh both.obj --tolerance 0.5% -o out." + format);
    const bool hasLines = format == "obj" || format == "glb";
    const std::string report = outputOf("assimp info out." + format);
    EXPECT_EQ(reported(report, "Faces:"),
              result["triangles"].get<int>() + (hasLines ? result["segments"].get<int>() : 0))
        << format;
  }
}

TEST_F(MeshCommand, AToleranceIsALengthOrAFractionOfTheDiagonal) {
  EXPECT_EQ(jsonOf("carreau mesh ball.obj -o a.ply --tolerance 0.25")["tolerance"], 0.25);
  EXPECT_NEAR(jsonOf("carreau mesh ball.obj -o a.ply")["tolerance"].get<double>(), 0.0005 * 4 * std::sqrt(3),
              1e-6);
  save("cube.obj", test::modelOf(test::cube()));
  EXPECT_EQ(jsonOf("carreau mesh cube.obj -o a.ply --grid 3")["triangles"], 6 * 8);
}

TEST_F(MeshCommand, OneBadFileDoesNotStopABatch) {
  folder.write("bad.obj", "v 1 2\n");
  const test::Outcome outcome =
      shell("carreau mesh ball.obj bad.obj ring.obj -o deep/out --format GLB --json");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, HasSubstr("bad.obj:1"));
  EXPECT_TRUE(nlohmann::json::parse(outcome.out)["files"][1].contains("error"));
  EXPECT_EQ(outputOf("ls -A deep/out"), "ball.glb\nring.glb\n");
}

TEST_F(MeshCommand, AToleranceThatFloatsCannotKeepIsNeverASuccess) {
  save("far.obj", Model(test::sphere(1, Vec3(1e6, 0, 0))));
  expectFailure("carreau mesh far.obj -o a.stl", 3, "tolerance");
  EXPECT_EQ(jsonOf("carreau mesh far.obj -o a.ply")["open_edges"], 0);
}

TEST_F(MeshCommand, BadRequestsWriteNothing) {
  save("circle.obj", Model(test::circle(1)));
  expectFailure("carreau mesh circle.obj -o a.stl", 1, "only curves");
  expectFailure("carreau mesh ball.obj -o a.obj --tolerance 1e-12", 1, "triangles");
  expectFailure("carreau mesh ball.obj -o a.stl --tolerance 0", 2, "--tolerance: 0 must be above 0");
  expectFailure("carreau mesh ball.obj -o a.stl --tolerance 1 --grid 5", 2, "excludes");
  expectFailure("carreau mesh ball.obj -o a.png", 2, "the extension must be one of");
  expectFailure("carreau mesh ball.obj ring.obj -o a.stl", 2, "--format");
  expectFailure("carreau mesh ball.obj ./ball.obj -o out --format stl", 2, "would both be written");
  EXPECT_EQ(folder.fileCount(), 3);
}

TEST_F(MeshCommand, AnAssemblyKeepsTheRulesOfEachFormatAndItsVolume) {
  Part ball{.name = "ball", .faces = {{test::sphere(1)}}, .wires = {{test::circle(2)}}};
  Part box = test::modelOf(test::cube()).parts()[0];
  box.faces[0].color = Color{1, 0, 0, 0.5};
  Mat4 mirror(glm::dmat3(-2, 0, 0, 0, 0, 1, 0, -1, 0));
  mirror[3] = {5, 6, 7, 1};
  for (const double shear : {0.0, 0.5}) {
    mirror[1][0] = shear;
    const Model model(
        {ball, box},
        {{.parentFromLocal = mirror}, {.part = 0, .parent = 0}, {.part = 1, .parent = 0}, {.part = 1}},
        Unit::Millimetre);
    const Mesh mesh = meshModel(model, *makeCpuEvaluator(), {.tolerance = 1e-3, .relative = false});
    for (const std::string format : {"stl", "ply", "3mf", "glb"}) {
      writeMesh(folder / ("a." + format), model, mesh);
      const double volume = std::stod(outputOf(R"("$SOURCE/tests/app/check_formats.py" a.)" + format));
      EXPECT_NEAR(volume * (format == "glb" ? 1e9 : 1), 2 * (4 * std::numbers::pi / 3 + 8) + 8, 0.02)
          << format;
    }
  }
}

}  // namespace
}  // namespace carreau
