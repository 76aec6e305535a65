#include "tests/geometry/io/cad/cad_test.hpp"

#include <fmt/core.h>

namespace carreau::test {
namespace {

using testing::HasSubstr;

class CadFiles : public CadTest {
protected:
  const ReadOptions byOpenCascade{.reader = Reader::OpenCascade};

  void expectRefused(const std::string& name, const std::string& text, const std::string& cause) const {
    EXPECT_THAT([&] { readModel(folder.write(name, text), byOpenCascade); },
                testing::ThrowsMessage<FileError>(testing::AllOf(HasSubstr(name), HasSubstr(cause))));
  }
};

std::string replacedOnce(std::string text, const std::string& from, const std::string& to) {
  return text.replace(text.find(from), from.size(), to);
}

/// One bilinear patch, 2 x 3 in millimetres, with its parameters in rows of `width` columns.
std::string igesPatch(std::size_t width, const char* status) {
  const std::array rows{"128,1,1,1,1,0,0,1,0,0,", "0.,0.,1.,1.,0.,0.,1.,1.,1.,1.,1.,1.,",
                        "0.,0.,0.,2.,0.,0.,0.,3.,0.,2.,3.,0.,", "0.,1.,0.,1.;"};
  std::string text = fmt::format("{:72}S      1\n{:72}G      1\n", "",
                                 "1H,,1H;,1Ha,1Ha,1Ha,1Ha,32,38,6,308,15,1Ha,1.,2,2HMM,1,1.,,1.E-6;");
  text += fmt::format("{:8}{:8}{:48}{}D      1\n{:8}{:16}{:8}{:40}D      2\n", 128, 1, "", status, 128, "",
                      rows.size(), "");
  for (std::size_t i = 0; i < rows.size(); ++i)
    text += fmt::format("{:>{}}{:{}}P{:7}\n", rows[i], width, 1, 72 - width, i + 1);
  return text + fmt::format("{:72}T      1\n", "S      1G      1D      2P      4");
}

TEST_F(CadFiles, IgesFromScriptsIsMended) {
  const std::string clean = igesPatch(64, "00000000");
  std::string oneLine = clean;
  std::erase(oneLine, '\n');
  for (const std::string& text :
       {clean, igesPatch(65, "00000000"), igesPatch(64, "00010000"),
        replacedOnce(clean, "P      3\n", "P      9\r\n"), replacedOnce(clean, "1P      2", "5P      2"),
        replacedOnce(clean, "1Ha", "1Hé"), "\uFEFF" + clean, oneLine})
    for (const Reader reader : {Reader::Carreau, Reader::OpenCascade})
      EXPECT_NEAR(
          factsOf(meshAndCheck(readWhole(folder.write("in.IGS", text), {.reader = reader})).parts[0]).area, 6,
          1e-12)
          << text;
}

TEST_F(CadFiles, IgesWithAnEmptyGlobalSectionIsInInches) {
  const ReadResult result = readModel(
      folder.write("in.igs", igesPatch(64, "00000000").replace(81, 72, fmt::format("{:72}", "1H,"))));
  EXPECT_THAT(result.warnings, testing::ElementsAre(HasSubstr("inches")));
  EXPECT_NEAR(boundingBox(result.model).max.x, 2 * 25.4, 1e-9);
}

TEST_F(CadFiles, StepInOtherEncodingsReadsTheSame) {
  const std::string text = replacedOnce(drilledPlate(), "PRODUCT('sample','sample'", "PRODUCT('@','@'");
  const auto named = [&](const std::string& name) {
    return replacedOnce(replacedOnce(text, "@", name), "@", name);
  };
  std::string wide = "\xFF\xFE";
  for (const char c : named("pi\xE8"
                            "ce"))
    wide += {c, '\0'};
  for (const std::string& variant : {named("pi\\X2\\00E8\\X0\\ce"),
                                     named("pi\xE8"
                                           "ce"),
                                     "\uFEFF" + named("pièce"), wide}) {
    const Model model = readStepText(variant);
    EXPECT_EQ(model.parts()[0].name, "pièce");
    EXPECT_EQ(model.parts()[0].faces.size(), 7U);
  }
}

TEST_F(CadFiles, ProgressIsReported) {
  for (const Reader reader : {Reader::Auto, Reader::OpenCascade}) {
    double last = -1;
    readModel(folder.write("in.stp", drilledPlate()),
              {.progress = [&](double share) { last = share; }, .reader = reader});
    EXPECT_NEAR(last, 1, 1e-6);
  }
}

TEST_F(CadFiles, BrokenFilesNameTheirCauseAndPrintNothing) {
  testing::internal::CaptureStdout();
  const std::string plate = drilledPlate();
  expectRefused("a.step", "solid cube\n", "not a STEP file");
  expectRefused("a.step", plate.substr(0, plate.size() / 2), "cut short");
  EXPECT_THAT(readModel(folder.write("a.step", replacedOnce(plate, "DATA;", "DATA;\n#0=((;")), byOpenCascade)
                  .warnings,
              testing::Contains(HasSubstr("a.step: line 8: ")));
  expectRefused("a.igs", "hello\nworld\n", "line 1 is not an IGES record");
  expectRefused("a.igs", igesPatch(64, "00000000").substr(0, 400), "cut short");
  expectRefused("a.brep", "hello", "not a BREP file");
  expectRefused("a.brep",
                "CASCADE Topology V1, (c) Matra-Datavision\nLocations 0\nCurve2ds 0\nCurves 2\n1 0 0",
                "cut short");
  EXPECT_EQ(testing::internal::GetCapturedStdout(), "");
}

TEST_F(CadFiles, StepWithOnlyTrianglesSaysSo) {
  const int points = step.add("COORDINATES_LIST('',3,((0.,0.,0.),(1.,0.,0.),(0.,1.,0.)))");
  const int face = step.add(fmt::format("TRIANGULATED_FACE('',#{},3,(),$,(),((1,2,3)))", points));
  expectRefused("a.step", replacedOnce(step.sheet({face}), "OPEN_SHELL", "TESSELLATED_SHELL"),
                "only triangles");
}

TEST_F(CadFiles, OneBadFaceIsNamedAndCostsNoOther) {
  const ReadResult result = readModel(
      folder.write("in.step", replacedOnce(drilledPlate(), "CYLINDRICAL_SURFACE", "UNHEARD_OF_SURFACE")));
  ASSERT_EQ(result.unreadFaces.size(), 1U);
  EXPECT_THAT(result.unreadFaces[0].name, HasSubstr("#"));
  EXPECT_EQ(result.model.parts()[0].faces.size(), 6U);
}

TEST_F(CadFiles, ASolidWithoutItsLidIsNamedAndASheetIsNot) {
  for (const bool solid : {true, false}) {
    StepText text;
    std::vector<int> faces = plateFaces(text, {{0, 0}, {2, 0}, {2, 1}, {0, 1}}, 3);
    faces.pop_back();
    const Model model =
        readModel(folder.write("in.step", solid ? text.solid(faces) : text.sheet(faces))).model;
    const std::vector<std::string> failures = describeFailures(model, meshAndCheck(model));
    ASSERT_EQ(failures.size(), solid ? 1U : 0U);
    for (const std::string& failure : failures)
      EXPECT_THAT(failure, HasSubstr("should be a solid, but its mesh has 4 open edges"));
  }
}

TEST_F(CadFiles, BrepConicsAreExact) {
  // Free edges on an ellipse, a parabola and a hyperbola, each from -1 to 1.5.
  std::string text =
      "CASCADE Topology V1, (c) Matra-Datavision\nLocations 0\nCurve2ds 0\nCurves 3\n"
      "3 0 0 0 0 0 1 1 0 0 0 1 0 3 2\n4 0 0 0 0 0 1 1 0 0 0 1 0 2\n5 0 0 0 0 0 1 1 0 0 0 1 0 3 2\n"
      "Polygon3D 0\nPolygonOnTriangulations 0\nSurfaces 0\nTriangulations 0\n\nTShapes 4\n";
  for (int i = 1; i <= 3; ++i) text += fmt::format("Ed\n 1e-07 1 1 0\n1 {} 0 -1 1.5\n0\n\n0101000\n*\n", i);
  text = replacedOnce(replacedOnce(text, "vision\n", "vision  \r\n"), "Surfaces 0\n", "Surfaces 0\r");
  const Model model = readWhole(folder.write("in.brep", text + "Co\n\n1100000\n+4 0 +3 0 +2 0 *\n\n+1 0 \n"));
  const std::vector<Wire>& wires = model.parts()[0].wires;
  ASSERT_EQ(wires.size(), 3U);
  for (const double t : {-1.0, -0.3, 0.9, 1.5}) {
    const std::array at{wires[0].curve.pointAt(t), wires[1].curve.pointAt(t), wires[2].curve.pointAt(t)};
    EXPECT_NEAR(at[0].x * at[0].x / 9 + at[0].y * at[0].y / 4, 1, 1e-14);
    EXPECT_NEAR(at[1].y * at[1].y, 8 * at[1].x, 1e-14);
    EXPECT_NEAR(at[2].x * at[2].x / 9 - at[2].y * at[2].y / 4, 1, 1e-14);
  }
  EXPECT_NEAR(wires[2].curve.pointAt(1.5).y, 2 * std::sinh(1.5), 1e-14);
}

TEST_F(CadFiles, AnOffsetSurfaceCountsItsApproximation) {
  // z = x^2 for x from -1 to 1, moved 0.2 along its normal.
  const Model model =
      readWhole(folder.write("in.brep",
                             "CASCADE Topology V1, (c) Matra-Datavision\nLocations 0\nCurve2ds 0\nCurves "
                             "0\nPolygon3D 0\nPolygonOnTriangulations 0\n"
                             "Surfaces 1\n11 0.2\n8 0 0 2 1 -1 0 1 -1 1 1 0 0 -1 0 1 -1 1 0 1 1 1 "
                             "1\nTriangulations 0\n\nTShapes 1\nFa\n1 1e-07 1 0\n\n0101000\n*\n\n+1 0 \n"));
  const double error = model.parts()[0].faces.at(0).approximationError;
  EXPECT_GT(error, 0);
  const Mesh mesh = meshAndCheck(model, {.tolerance = 1e-3, .relative = false});
  const auto fromOffset = [](const Vec3& p) {
    double x = p.x;
    for (int i = 0; i < 20; ++i) x -= (x - p.x + 2 * x * (x * x - p.z)) / (1 + 6 * x * x - 2 * p.z);
    return std::hypot(x - p.x, x * x - p.z) - 0.2;
  };
  EXPECT_LE(farthestMeshPoint(mesh.parts[0], fromOffset), mesh.errorBound);
  EXPECT_FALSE(
      meshModel(model, *makeCpuEvaluator(), {.tolerance = error, .relative = false}).failures.empty());
}

}  // namespace
}  // namespace carreau::test
