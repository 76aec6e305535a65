// What a constructed solid must be.
#pragma once

#include "tests/support/mesh_checks.hpp"

#include <carreau/evaluator.hpp>
#include <carreau/measure.hpp>

#include <gmock/gmock.h>

namespace carreau::test {

/// Closed and facing outward, both as splines and as a mesh.
inline void expectSolid(const Model& model, double volume, long eulerNumber, double relativeError = 1e-11) {
  const Measures measures = measure(model);
  ASSERT_TRUE(measures.volume);
  EXPECT_NEAR(measures.volume->value, volume, relativeError * volume);
  const Mesh mesh = meshModel(model, *makeCpuEvaluator());
  expectClosedManifold(mesh.parts.front(), eulerNumber);
  EXPECT_NEAR(factsOf(mesh.parts.front()).volume, volume, 0.03 * volume);
}

}  // namespace carreau::test
