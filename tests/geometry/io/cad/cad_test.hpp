#pragma once

#include "tests/geometry/io/cad/solids.hpp"
#include "tests/geometry/mesh/meshing.hpp"
#include "tests/support/scratch_folder.hpp"

#include <carreau/io.hpp>

#include <gmock/gmock.h>

#include <numbers>

namespace carreau::test {

using std::numbers::pi;

class CadTest : public testing::Test {
protected:
  static Model readWhole(const std::filesystem::path& path, const ReadOptions& options = {}) {
    ReadResult result = readModel(path, options);
    EXPECT_THAT(result.warnings, testing::IsEmpty());
    for (const UnreadFace& face : result.unreadFaces) ADD_FAILURE() << face.name << ": " << face.cause;
    return std::move(result.model);
  }

  Model readStepText(const std::string& text) const { return readWhole(folder.write("in.step", text)); }

  /// A mesh within the tolerance can differ in volume by at most its area times that. `gap` is as
  /// for meshAndCheck.
  static void expectSolid(const Model& model, double volume, long eulerNumber, double gap = 0) {
    for (const double tolerance : {3e-3, 1e-4}) {
      const Mesh mesh = meshAndCheck(model, {.tolerance = tolerance}, gap);
      const MeshFacts facts = factsOf(mesh.parts[0]);
      expectClosedManifold(mesh.parts[0], eulerNumber);
      EXPECT_NEAR(facts.volume, volume, facts.area * mesh.errorBound + 1e-9 * volume);
      EXPECT_LE(mesh.edgeGap, 0.1 * mesh.tolerance);
      EXPECT_LE(largestNormalTurn(mesh.parts[0]), 30 + 1e-9);
    }
  }

  ScratchFolder folder;
  StepText step;
};

}  // namespace carreau::test
