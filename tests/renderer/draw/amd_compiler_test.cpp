// Asks AMD's shader compiler, which Mesa runs without a GPU, what becomes of the shaders. CMakeLists.txt sets
// the environment in which it prints its statistics.
#include "renderer/draw/passes/piece_selector.hpp"
#include "renderer/draw/passes/target.hpp"
#include "renderer/evaluate/kernels.hpp"

#include <gtest/gtest.h>

#include <regex>
#include <set>

namespace carreau::draw {
namespace {

class AmdCompiler : public testing::Test {
protected:
  /// The values of one statistic, for each stage that `build` compiles.
  template <class Build>
  static std::vector<int> statisticOf(const std::string& name, const Build& build) {
    testing::internal::CaptureStderr();
    build();
    const std::string report = testing::internal::GetCapturedStderr();
    const std::regex line("\n" + name + ": (\\d+)");
    std::vector<int> values;
    for (std::sregex_iterator match(report.begin(), report.end(), line); match != std::sregex_iterator();
         ++match)
      values.push_back(std::stoi((*match)[1]));
    return values;
  }
  template <class Build>
  static int scratchOf(const Build& build) {
    const std::vector<int> sizes = statisticOf("Scratch size", build);
    return sizes.empty() ? -1 : std::ranges::max(sizes);
  }

  Device device;
  const vulkan::Context& context = *vulkan::Context::of(device);
  Pipelines pipelines{context};
};

TEST_F(AmdCompiler, SpillsNoEvaluationShaderUpToDegreeSeven) {
  const compute::Kernels kernels(context);
  for (const bool inDouble : {false, true})
    for (const Algorithm algorithm : {Algorithm::DeBoor, Algorithm::DeCasteljau})
      for (const int degree : {3, 5, 7})
        for (const int order : {0, 1, 2})
          for (const int degreeV : {0, degree}) {
            const compute::Job job{.degreeU = degree, .degreeV = degreeV, .highestOrder = order};
            EXPECT_EQ(scratchOf([&] { kernels.passesFor(job, inDouble, algorithm); }), 0)
                << "degrees " << degree << " and " << degreeV << ", order " << order << ", double "
                << inDouble << ", algorithm " << static_cast<int>(algorithm);
          }
  const compute::Job highest{.degreeU = kMaxDegree, .degreeV = kMaxDegree};
  EXPECT_GT(scratchOf([&] { kernels.passesFor(highest, true, Algorithm::DeBoor); }), 0)
      << "a spill can be seen";
}

TEST_F(AmdCompiler, SpillsNoDrawingShaderUpToDegreeSeven) {
  std::set<PipelineKey> keys;
  for (const Quality quality : {Quality::Draft, Quality::Standard, Quality::Presentation})
    for (const bool isTranslucent : {false, true})
      for (const PipelineKey& key : TargetKind({.quality = quality}, isTranslucent).pipelines())
        keys.insert(key);
  for (const FixedShader shader : kSelectionShaders) keys.insert(PipelineKey::ofSelection(shader));
  const auto add = [&](const BatchKey& batch, const DrawOptions& options) {
    const BatchPipelines needed(batch, options, false);
    if (needed.vertices) keys.insert(*needed.vertices);
    keys.insert(needed.draws.begin(), needed.draws.end());
  };
  for (const Pipeline pipeline : {Pipeline::Tessellation, Pipeline::Compute})
    for (const Algorithm algorithm : {Algorithm::DeBoor, Algorithm::DeCasteljau})
      for (const std::uint32_t degree : {3, 5, 7})
        for (std::uint32_t role = 0; role <= gpu::kRoleNetLine; ++role)
          add({.role = role, .mostDegree = degree, .rational = true},
              {.pipeline = pipeline, .algorithm = algorithm});
  for (std::uint32_t shade = 0; shade <= gpu::kShadeDraft; ++shade)
    for (const std::uint32_t degree : {3U, gpu::kAnyDegree})
      add({.role = gpu::kRoleRim, .degree = {degree, degree}, .rational = true},
          {.shade = static_cast<Shade>(shade),
           .knotLines = true,
           .section = Plane(),
           .pipeline = Pipeline::Compute});
  for (const PipelineKey& key : keys)
    EXPECT_EQ(scratchOf([&] { pipelines.get(key); }), 0)
        << "kind " << static_cast<int>(key.kind) << ", role " << key.constants.role << ", "
        << key.constants.mostPoints << " points";
}

TEST_F(AmdCompiler, MakesAShortFragmentShaderForAPlane) {
  const auto instructionsOf = [&](std::uint32_t role, std::uint32_t normalSource, bool edges = true) {
    const BatchPipelines batch({.role = role, .normalSource = normalSource},
                               {.edges = edges, .pipeline = Pipeline::Compute}, false);
    const std::vector<int> counts = statisticOf("Instructions", [&] { pipelines.get(batch.draws.front()); });
    RecordProperty("role" + std::to_string(role) + "_normal" + std::to_string(normalSource), counts.at(1));
    return counts.at(1);
  };
  const int plane = instructionsOf(gpu::kRoleInterior, gpu::kNormalOfPlane);
  EXPECT_LT(plane, 150);
  EXPECT_LT(instructionsOf(gpu::kRoleInterior, gpu::kNormalOfQuadric, false), 200);
  EXPECT_LT(instructionsOf(gpu::kRoleInterior, gpu::kNormalOfQuadric), 260) << "with its silhouette";
  EXPECT_GT(instructionsOf(gpu::kRoleRim, gpu::kNormalOfPlane), plane);
}

}  // namespace
}  // namespace carreau::draw
