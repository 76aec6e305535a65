// Resolves the options for each part, meshes the parts in parallel, and gathers their results.
#include "geometry/mesh/bound/triangle_budget.hpp"
#include "geometry/mesh/edge/sampling.hpp"
#include "geometry/mesh/part_mesher.hpp"
#include "geometry/model/extent.hpp"
#include "geometry/support/memory.hpp"
#include "geometry/support/threads.hpp"

#include <carreau/mesh.hpp>

#include <fmt/core.h>
#include <glm/trigonometric.hpp>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/parallel_invoke.h>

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
  if (options.maxEdge && !(*options.maxEdge > 0 && std::isfinite(*options.maxEdge)))
    throw InvalidArgument(
        fmt::format("the longest edge is {}, but must be positive and finite", *options.maxEdge));
  if (options.maxEdge && options.grid) throw InvalidArgument("a uniform grid cannot keep a longest edge");
  checkThreadCount(options.threads);
}

/// How a part is placed. Lengths are the world's.
struct PartUse {
  std::size_t placements = 0;
  double stretch = 0;
  /// What evaluation and storage may add to the error.
  double rounding = 0;
  /// How far a point moves if anyone stores it in floats, in the part or in the world.
  double floatError = 0;
  /// In the part's own units.
  double size = 0;
};

std::vector<PartUse> surveyParts(const Model& model, const Evaluator& evaluator, const MeshOptions& options) {
  // Both are fractions of the coordinates' magnitude: some fifty roundings of a double, and one of a float.
  constexpr double kDoubleEvaluationError = 1e-14;
  constexpr double kFloatRounding = 0x1p-24;
  constexpr double kFarthestInRadii = 17;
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
    // A format that stores doubles, or moves the origin, leaves a far model's digits to its reader.
    const double reachInFloats = options.roundsToFloat
                                     ? reach
                                     : std::min(std::max(reach, stretch * glm::length(box.center()) + radius),
                                                kFarthestInRadii * radius);
    PartUse& use = uses[placement.part];
    use = {use.placements + 1, std::max(use.stretch, stretch),
           std::max(use.rounding, evaluation + (options.roundsToFloat ? kFloatRounding * reach : 0)),
           std::max(use.floatError, kFloatRounding * reachInFloats), box.diagonal()};
  }
  for (PartUse& use : uses)
    if (use.placements == 0) use.stretch = 1;
  return uses;
}

Criteria criteriaFor(const PartUse& use, double tolerance, const MeshOptions& options,
                     TriangleBudget& budget) {
  // Beyond a right angle a closed border could shrink to a line.
  const double angle = glm::radians(std::min(options.angle, 90.0));
  if (options.grid)
    return {std::numeric_limits<double>::infinity(), angle, options.grid, &budget,
            2 * use.floatError / use.stretch};
  // Where floats are this coarse, mending slivers would take the tolerance.
  constexpr double kCoarsestResolution = 0.1;
  const double resolution = std::min(2 * use.floatError, kCoarsestResolution * tolerance);
  Criteria criteria{tolerance / use.stretch, angle, std::nullopt, &budget, resolution / use.stretch};
  if (options.maxEdge) {
    // A strip as long as the part and just too wide to be thin takes some tens of thousands of triangles.
    constexpr double kThinOfPart = 2e-4;
    constexpr double kThinOfEdge = 0.02;
    // Rounding, and mending a sliver, lengthen an edge by a few resolutions.
    constexpr double kSpareResolutions = 6;
    criteria.maxEdge =
        std::max(*options.maxEdge - kSpareResolutions * resolution, *options.maxEdge / 2) / use.stretch;
    criteria.thin = std::min(kThinOfPart * use.size, kThinOfEdge * criteria.maxEdge);
  }
  return criteria.less(use.rounding / use.stretch);
}

double toleranceAsLength(const Model& model, const MeshOptions& options) {
  if (options.grid) return 0;
  if (!options.relative) return options.tolerance;
  const double diagonal = boundingBox(model).diagonal();
  return options.tolerance * (diagonal > 0 ? diagonal : 1);
}

using Meshers = std::vector<std::optional<PartMesher>>;

using Topologies = std::vector<std::optional<Topology>>;

Topologies findTopologies(const Model& model) {
  Topologies topologies(model.parts().size());
  tbb::parallel_for(std::size_t{0}, topologies.size(),
                    [&](std::size_t i) { topologies[i].emplace(model.parts()[i]); });
  return topologies;
}

Meshers planParts(const Model& model, Topologies topologies, const Evaluator& evaluator,
                  const MeshOptions& options, const std::vector<PartUse>& uses, double tolerance,
                  TriangleBudget& budget) {
  Meshers meshers(uses.size());
  tbb::parallel_for(std::size_t{0}, uses.size(), [&](std::size_t i) {
    meshers[i].emplace(model.parts()[i], std::move(*topologies[i]),
                       criteriaFor(uses[i], tolerance, options, budget), evaluator);
  });
  return meshers;
}

double plannedTriangles(const Meshers& meshers) {
  double triangles = 0;
  for (const std::optional<PartMesher>& mesher : meshers) triangles += mesher->estimatedTriangles();
  return triangles;
}

std::vector<PartResult> meshParts(const Model& model, Topologies topologies, const Evaluator& evaluator,
                                  const MeshOptions& options, const std::vector<PartUse>& uses,
                                  double tolerance, double limit) {
  TriangleBudget budget(limit);
  Meshers meshers = planParts(model, std::move(topologies), evaluator, options, uses, tolerance, budget);
  budget.require(plannedTriangles(meshers));
  std::size_t faces = 0;
  for (const Part& part : model.parts()) faces += part.faces.size();

  std::mutex mutex;
  std::size_t done = 0;
  const auto faceDone = [&] {
    if (!options.progress) return;
    const std::scoped_lock lock(mutex);
    options.progress(static_cast<double>(++done) / static_cast<double>(faces));
  };
  std::vector<PartResult> results(uses.size());
  std::vector<double> costs(uses.size());
  std::ranges::transform(meshers, costs.begin(),
                         [](const auto& mesher) { return mesher->estimatedTriangles(); });
  forEachCostlyFirst(costs, [&](std::size_t i) {
    results[i] = std::move(*meshers[i]).run(faceDone);
    meshers[i].reset();
  });
  return results;
}

/// A wire or a thin wall can keep the tolerance and yet be some percent off in volume. If the whole model is,
/// this meshes the parts at fault again, more finely.
void keepVolume(const Model& model, const Evaluator& evaluator, const MeshOptions& options,
                const std::vector<PartUse>& uses, double tolerance, double limit,
                std::vector<PartResult>& results) try {
  constexpr double kLeastAllowed = 0.015;
  // A ball loses seven times the tolerance's fraction of its diagonal, so only slender shapes lose more than
  // this.
  constexpr double kPerTolerance = 10;
  constexpr double kAim = 0.8;
  constexpr double kMostTightening = 8;
  constexpr int kMostRounds = 3;
  // The loss of a rod that is meshed to half the angle.
  const double angle = glm::radians(std::min(options.angle, 90.0));
  double allowed = std::max(kLeastAllowed, angle * angle / 24);
  std::vector<double> fineness(results.size(), 1);
  for (int round = 0; round < kMostRounds; ++round) {
    MeshedVolume sum;
    for (const Placement& placement : model.placements()) {
      const double scale = std::abs(glm::determinant(glm::dmat3(placement.worldFromPart)));
      sum.enclosed += scale * std::abs(results[placement.part].volume.enclosed);
      sum.lost += scale * std::abs(results[placement.part].volume.lost);
    }
    if (!(sum.lost > allowed * sum.enclosed)) return;
    if (round == 0)
      allowed = std::max(
          allowed,
          kPerTolerance * (options.relative ? options.tolerance : tolerance / boundingBox(model).diagonal()));
    if (!(sum.lost > allowed * sum.enclosed)) return;
    TriangleBudget budget(limit);
    tbb::parallel_for(std::size_t{0}, results.size(), [&](std::size_t i) {
      PartResult& old = results[i];
      const double excess = std::abs(old.volume.lost / old.volume.enclosed) / allowed;
      if (!(excess > 1) || !old.failures.empty() || !old.crossedBodies.empty()) return;
      fineness[i] *= std::min(excess / kAim, kMostTightening);
      Criteria criteria = criteriaFor(uses[i], tolerance, options, budget);
      criteria.tolerance /= fineness[i];
      criteria.angle /= std::sqrt(fineness[i]);
      PartResult finer =
          PartMesher(model.parts()[i], Topology(model.parts()[i]), criteria, evaluator).run({});
      if (finer.failures.empty() && finer.crossedBodies.empty() && finer.openEdges <= old.openEdges)
        old = std::move(finer);
    });
  }
} catch (const TooManyTriangles&) {
  return;  // The meshes that there are keep every promise.
}

/// Scales from a coarse plan: triangles grow at most as 1 / tolerance, and as 1 / angle^2.
std::string whatWouldFit(const Model& model, const Evaluator& evaluator, const MeshOptions& options,
                         const std::vector<PartUse>& uses, double tolerance, double limit) try {
  double faces = 0;
  double curves = 0;
  for (const Part& part : model.parts()) {
    faces += static_cast<double>(part.faces.size());
    curves += static_cast<double>(part.wires.size() + part.edges.size());
  }
  if (options.grid) {
    const double side =
        std::min({std::sqrt(limit / (3 * faces)), limit / (3 * curves), TriangleBudget::kMostInARow});
    return fmt::format("a grid of {:.0f} would fit", std::floor(side));
  }
  if (options.maxEdge) return "choose a longer edge, or a larger tolerance";
  const MeshOptions coarse{.tolerance = std::max(tolerance, 1e-4 * boundingBox(model).diagonal()),
                           .angle = std::max(options.angle, 10.0)};
  TriangleBudget budget(limit);
  const double triangles = plannedTriangles(
      planParts(model, findTopologies(model), evaluator, coarse, uses, coarse.tolerance, budget));
  const double growth = limit / (2 * triangles + 1000 * std::sqrt(1 + curves));
  const double fitTolerance = std::max(tolerance, coarse.tolerance / growth);
  const double fitAngle = std::max(options.angle, std::min(coarse.angle / std::sqrt(growth), 90.0));
  return fmt::format("a tolerance of {:.2g} with an angle of {:.2g} would fit", fitTolerance, fitAngle);
} catch (const TooManyTriangles&) {
  return "even a coarse mesh does, so check the model for wild weights or knots";
}

}  // namespace

Mesh meshModel(const Model& model, const Evaluator& evaluator, const MeshOptions& options) {
  checkOptions(options);
  Mesh mesh;
  std::vector<PartUse> uses;
  std::vector<PartResult> results;
  // The peak of a large mesh is about 90.
  constexpr std::size_t kBytesPerTriangle = 100;
  const auto limit = static_cast<double>(std::min(kMaxTriangles, memoryInReach() / kBytesPerTriangle));
  withThreads(options.threads, [&] {
    Topologies topologies;
    tbb::parallel_invoke([&] { topologies = findTopologies(model); },
                         [&] { mesh.tolerance = toleranceAsLength(model, options); },
                         [&] { uses = surveyParts(model, evaluator, options); });
    try {
      results = meshParts(model, std::move(topologies), evaluator, options, uses, mesh.tolerance, limit);
      if (!options.grid) keepVolume(model, evaluator, options, uses, mesh.tolerance, limit, results);
    } catch (const TooManyTriangles&) {
      throw InvalidArgument(
          fmt::format("the mesh would pass the limit of {:.0f} triangles{}, or {:.0f} in a row; {}", limit,
                      limit < kMaxTriangles ? " that the memory sets" : "", TriangleBudget::kMostInARow,
                      whatWouldFit(model, evaluator, options, uses, mesh.tolerance, limit)));
    }
  });
  for (std::size_t i = 0; i < results.size(); ++i) {
    PartResult& result = results[i];
    mesh.parts.push_back(std::move(result.mesh));
    mesh.errorBound = std::max(mesh.errorBound, result.deviation * uses[i].stretch + uses[i].rounding);
    mesh.edgeGap = std::max(mesh.edgeGap, result.edgeGap * uses[i].stretch);
    mesh.openEdges += result.openEdges * uses[i].placements;
    mesh.turnedFaces += result.turnedFaces;
    for (const OpenSolid& solid : result.openSolids)
      mesh.openSolids.push_back({i, solid.body, solid.openEdges});
    for (CrossedBody& body : result.crossedBodies) {
      body.part = i;
      mesh.crossings += body.crossings * uses[i].placements;
      mesh.crossedBodies.push_back(body);
    }
    for (FaceFailure& failure : result.failures) {
      failure.part = i;
      mesh.failures.push_back(std::move(failure));
    }
  }
  return mesh;
}

}  // namespace carreau
