// A fixture whose tests run once with de Casteljau's algorithm, and once with de Boor's.
#pragma once

#include "tests/renderer/gpu_test.hpp"

#include <carreau/render.hpp>

namespace carreau::test {

class BothAlgorithms : public GpuTest, public testing::WithParamInterface<Algorithm> {
protected:
  static DrawOptions withAlgorithm(DrawOptions options) {
    options.algorithm = GetParam();
    return options;
  }
};

}  // namespace carreau::test

#define CARREAU_WITH_BOTH_ALGORITHMS(Fixture)                                  \
  INSTANTIATE_TEST_SUITE_P(                                                    \
      By, Fixture, testing::Values(Algorithm::DeCasteljau, Algorithm::DeBoor), \
      [](const auto& test) { return test.param == Algorithm::DeBoor ? "DeBoor" : "DeCasteljau"; })
