// What all tests of the mesher check.
#pragma once

#include "tests/support/mesh_checks.hpp"

#include <gtest/gtest.h>

namespace carreau::test {

/// Meshes a model of one part on the cpu, and checks what every mesh promises. `gap` is the widest that the
/// test has put in the model.
inline Mesh meshAndCheck(const Model& model, const MeshOptions& options = {}, double gap = 0) {
  Mesh mesh = meshModel(model, *makeCpuEvaluator(), options);
  for (const FaceFailure& failure : mesh.failures)
    ADD_FAILURE() << "face " << failure.face << ": " << failure.cause;
  EXPECT_LE(mesh.errorBound, mesh.tolerance);
  EXPECT_LE(farthestModelPoint(model.parts()[0], mesh.parts[0]), mesh.errorBound + gap);
  EXPECT_LE(mesh.edgeGap, gap);
  EXPECT_EQ(mesh.openEdges, factsOf(mesh.parts[0]).openEdges);
  return mesh;
}

}  // namespace carreau::test
