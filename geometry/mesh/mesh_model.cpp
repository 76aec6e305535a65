#include "geometry/mesh/limits.hpp"
#include "geometry/mesh/part_mesher.hpp"
#include "geometry/mesh/sampling.hpp"
#include "geometry/model/extent.hpp"
#include "geometry/numeric/threads.hpp"

#include <carreau/mesh.hpp>

#include <fmt/core.h>
#include <glm/trigonometric.hpp>
#include <oneapi/tbb/parallel_for.h>

#include <algorithm>
#include <cmath>
#include <mutex>

namespace carreau {
namespace {

void checkOptions(const MeshOptions& options) {
  if (!(options.tolerance > 0 && std::isfinite(options.tolerance)))
    throw InvalidArgument(
        fmt::format("the tolerance is {}, but must be positive and finite", options.tolerance));
  if (!(options.angle > 0 && options.angle < 180))
    throw InvalidArgument(
        fmt::format("the angle is {}, but must be above 0 and below 180 degrees", options.angle));
  if (options.grid && *options.grid < 2)
    throw InvalidArgument(fmt::format("a grid needs at least 2 points a side, not {}", *options.grid));
  checkThreadCount(options.threads);
}

/// How a part is placed. Lengths are the world's.
struct PartUse {
  std::size_t placements = 0;
  double stretch = 0;
  /// What evaluation and storage may add to the error.
  double rounding = 0;
};

std::vector<PartUse> surveyParts(const Model& model, const Evaluator& evaluator, const MeshOptions& options) {
  constexpr double kDoubleEvaluationError = 1e-14;
  constexpr double kFloatRounding = 0x1p-24;
  std::vector<Box> boxes(model.parts().size());
  std::ranges::transform(model.parts(), boxes.begin(), [](const Part& part) { return controlBox(part); });
  std::vector<PartUse> uses(boxes.size());
  for (const Placement& placement : model.placements()) {
    const Box& box = boxes[placement.part];
    const double stretch = largestStretch(placement.worldFromPart);
    const double radius = stretch * box.diagonal() / 2;
    const double evaluation = (evaluator.supportsDouble() ? kDoubleEvaluationError : kFloatEvaluationError) *
                              (stretch * glm::length(box.center()) + radius);
    const double reach = glm::length(Vec3(placement.worldFromPart * glm::dvec4(box.center(), 1))) + radius;
    PartUse& use = uses[placement.part];
    use = {use.placements + 1, std::max(use.stretch, stretch),
           std::max(use.rounding, evaluation + (options.roundsToFloat ? kFloatRounding * reach : 0))};
  }
  for (PartUse& use : uses)
    if (use.placements == 0) use.stretch = 1;
  return uses;
}

Criteria criteriaFor(const PartUse& use, double tolerance, const MeshOptions& options) {
  // Beyond a right angle a closed border could shrink to a line.
  const double angle = glm::radians(std::min(options.angle, 90.0));
  if (options.grid) return {std::numeric_limits<double>::infinity(), angle, options.grid};
  // If rounding alone breaks the promise, a finer mesh cannot mend it; the bound then says so.
  const double left = use.rounding < 0.9 * tolerance ? tolerance - use.rounding : tolerance;
  return {left * (1 - 1e-12) / use.stretch, angle};
}

double toleranceAsLength(const Model& model, const MeshOptions& options) {
  if (options.grid) return 0;
  if (!options.relative) return options.tolerance;
  const double diagonal = boundingBox(model).diagonal();
  return options.tolerance * (diagonal > 0 ? diagonal : 1);
}

std::vector<PartResult> meshParts(const Model& model, const Evaluator& evaluator, const MeshOptions& options,
                                  const std::vector<PartUse>& uses, double tolerance) {
  std::vector<std::optional<PartMesher>> meshers(uses.size());
  tbb::parallel_for(std::size_t{0}, uses.size(), [&](std::size_t i) {
    meshers[i].emplace(model.parts()[i], criteriaFor(uses[i], tolerance, options), evaluator);
  });
  double triangles = 0;
  std::size_t faces = 0;
  for (std::size_t i = 0; i < uses.size(); ++i) {
    triangles += meshers[i]->estimatedTriangles();
    faces += model.parts()[i].faces.size();
  }
  requireTriangleRoom(triangles);

  std::mutex mutex;
  std::size_t done = 0;
  const auto faceDone = [&] {
    if (!options.progress) return;
    const std::scoped_lock lock(mutex);
    options.progress(static_cast<double>(++done) / static_cast<double>(faces));
  };
  std::vector<PartResult> results(uses.size());
  tbb::parallel_for(std::size_t{0}, uses.size(), [&](std::size_t i) {
    results[i] = std::move(*meshers[i]).run(faceDone);
    meshers[i].reset();
  });
  return results;
}

[[noreturn]] void refuseSize(double triangles, double tolerance, const MeshOptions& options) {
  const double excess = triangles / static_cast<double>(kMaxTriangles);
  const std::string advice =
      options.grid ? fmt::format("a grid of at most {:.0f}", std::floor(*options.grid / std::sqrt(excess)))
                   : fmt::format("a tolerance above {:.2g}, or a wider angle", 4 * tolerance * excess);
  throw InvalidArgument(
      fmt::format("the mesh would have {:.2g} triangles or more, and the limit is {}: try {}", triangles,
                  kMaxTriangles, advice));
}

}  // namespace

Mesh meshModel(const Model& model, const Evaluator& evaluator, const MeshOptions& options) {
  checkOptions(options);
  Mesh mesh{.tolerance = toleranceAsLength(model, options)};
  const std::vector<PartUse> uses = surveyParts(model, evaluator, options);
  std::vector<PartResult> results;
  try {
    withThreads(options.threads,
                [&] { results = meshParts(model, evaluator, options, uses, mesh.tolerance); });
  } catch (const TooManyTriangles& refusal) {
    refuseSize(refusal.estimate, mesh.tolerance, options);
  }
  for (std::size_t i = 0; i < results.size(); ++i) {
    PartResult& result = results[i];
    mesh.parts.push_back(std::move(result.mesh));
    mesh.errorBound = std::max(mesh.errorBound, result.deviation * uses[i].stretch + uses[i].rounding);
    mesh.edgeGap = std::max(mesh.edgeGap, result.edgeGap * uses[i].stretch);
    mesh.openEdges += result.openEdges * uses[i].placements;
    mesh.turnedFaces += result.turnedFaces;
    for (FaceFailure& failure : result.failures) {
      failure.part = i;
      mesh.failures.push_back(std::move(failure));
    }
  }
  return mesh;
}

}  // namespace carreau
