#include "tests/support/mesh_checks.hpp"

#include "geometry/model/trim_region.hpp"

#include <glm/trigonometric.hpp>
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

namespace carreau::test {
namespace {

using Corners = std::array<Vec3, 3>;

Corners cornersOf(const PartMesh& mesh, const Triangle& triangle) {
  return {mesh.positions[triangle[0]], mesh.positions[triangle[1]], mesh.positions[triangle[2]]};
}

double distanceToTriangle(const Vec3& point, const Corners& corners) {
  const Vec3 normal = glm::cross(corners[1] - corners[0], corners[2] - corners[0]);
  double toSides = INFINITY;
  int sidesFacing = 0;
  for (int i = 0; i < 3; ++i) {
    const Vec3 side = corners[(i + 1) % 3] - corners[i];
    const Vec3 offset = point - corners[i];
    if (glm::dot(glm::cross(normal, side), offset) > 0) ++sidesFacing;
    toSides = std::fmin(
        toSides,
        glm::distance(offset, side * glm::clamp(glm::dot(offset, side) / glm::dot(side, side), 0.0, 1.0)));
  }
  return sidesFacing == 3 ? std::abs(glm::dot(point - corners[0], glm::normalize(normal))) : toSides;
}

/// Boxes over runs of triangles, which are sorted so that runs are compact.
class TriangleTree {
public:
  explicit TriangleTree(const PartMesh& mesh) {
    for (const Triangle& triangle : mesh.triangles) triangles_.push_back(cornersOf(mesh, triangle));
    boxes_.resize(triangles_.size());
    build(triangles_);
  }

  /// The distance, or any value up to `enough` if it is less than that.
  double distance(const Vec3& point, double enough) const {
    double best = INFINITY;
    search(triangles_, point, enough, best);
    return best;
  }

private:
  std::size_t middleOf(std::span<const Corners> run) const {
    return run.data() - triangles_.data() + run.size() / 2;
  }

  void build(std::span<Corners> run) {
    if (run.size() < 2) return;
    Box box;
    for (const Corners& corners : run)
      for (const Vec3& corner : corners) box.add(corner);
    boxes_[middleOf(run)] = box;
    const int axis = std::ranges::max({0, 1, 2}, {}, [&](int i) { return box.max[i] - box.min[i]; });
    std::ranges::nth_element(run, run.begin() + std::ssize(run) / 2, {},
                             [&](const Corners& c) { return c[0][axis] + c[1][axis] + c[2][axis]; });
    build(run.first(run.size() / 2));
    build(run.subspan(run.size() / 2));
  }

  double boxDistance(std::span<const Corners> run, const Vec3& point) const {
    if (run.size() < 2) return 0;
    const Box& box = boxes_[middleOf(run)];
    return glm::distance(point, glm::clamp(point, box.min, box.max));
  }

  void search(std::span<const Corners> run, const Vec3& point, double enough, double& best) const {
    if (run.size() == 1) best = std::min(best, distanceToTriangle(point, run[0]));
    if (run.size() < 2 || best <= enough || boxDistance(run, point) >= best) return;
    std::array halves{run.first(run.size() / 2), run.subspan(run.size() / 2)};
    if (boxDistance(halves[1], point) < boxDistance(halves[0], point)) std::swap(halves[0], halves[1]);
    for (const auto& half : halves) search(half, point, enough, best);
  }

  std::vector<Corners> triangles_;
  std::vector<Box> boxes_;
};

/// Gives each span the same part of 0 to 1, so that a narrow one gets as many samples as a wide one.
double evenlyBySpan(const std::vector<double>& breaks, double fraction) {
  const auto spans = static_cast<double>(breaks.size() - 1);
  const double span = std::clamp(std::floor(fraction * spans), 0.0, spans - 1);
  const double* ends = &breaks[static_cast<std::size_t>(span)];
  return Interval{ends[0], ends[1]}.at(fraction * spans - span);
}

}  // namespace

MeshFacts factsOf(const PartMesh& mesh) {
  MeshFacts facts;
  std::vector<std::pair<std::pair<std::uint32_t, std::uint32_t>, int>> sides;
  for (const Triangle& triangle : mesh.triangles) {
    const auto [a, b, c] = cornersOf(mesh, triangle);
    const Vec3 normal = glm::cross(b - a, c - a);
    facts.area += glm::length(normal) / 2;
    facts.volume += glm::dot(a - mesh.positions[0], normal) / 6;
    if (glm::length(normal) <= 1e-12 * glm::dot(b - a, b - a)) ++facts.zeroAreaTriangles;
    for (int i = 0; i < 3; ++i)
      sides.emplace_back(std::minmax(triangle[i], triangle[(i + 1) % 3]),
                         triangle[i] < triangle[(i + 1) % 3] ? 1 : -1);
  }
  std::ranges::sort(sides);
  facts.eulerNumber = std::ssize(mesh.positions) + std::ssize(mesh.triangles);
  for (std::size_t first = 0, end = 0; first < sides.size(); first = end) {
    int balance = 0;
    for (; end < sides.size() && sides[end].first == sides[first].first; ++end) balance += sides[end].second;
    facts.openEdges += balance != 0 ? 1 : 0;
    facts.crowdedEdges += end - first > 2 ? 1 : 0;
    --facts.eulerNumber;
  }
  return facts;
}

void expectClosedManifold(const PartMesh& mesh, long eulerNumber) {
  const MeshFacts facts = factsOf(mesh);
  EXPECT_EQ(facts.openEdges, 0U);
  EXPECT_EQ(facts.crowdedEdges, 0U);
  EXPECT_EQ(facts.zeroAreaTriangles, 0U);
  EXPECT_EQ(facts.eulerNumber, eulerNumber);
}

double farthestMeshPoint(const PartMesh& mesh, const std::function<double(const Vec3&)>& distance) {
  constexpr int kSteps = 6;
  double farthest = 0;
  for (const Triangle& triangle : mesh.triangles) {
    const auto [a, b, c] = cornersOf(mesh, triangle);
    for (int i = 0; i <= kSteps; ++i)
      for (int j = 0; i + j <= kSteps; ++j)
        farthest = std::max(
            farthest, std::abs(distance(a + (b - a) * (1.0 * i / kSteps) + (c - a) * (1.0 * j / kSteps))));
  }
  return farthest;
}

double farthestInnerPoint(const Part& part, const PartMesh& mesh, int samples) {
  const TriangleTree tree(mesh);
  double farthest = 0;
  for (const Face& face : part.faces) {
    const TrimRegion region(face, 1e-7);
    const std::array breaks{face.surface.u().breakpoints(), face.surface.v().breakpoints()};
    for (int i = 0; i < samples; ++i) {
      // Irrational steps line up with no grid. The stretch puts some points on the domain's sides.
      const Vec2 fraction =
          glm::fract(Vec2(std::sqrt(2.0), std::sqrt(3.0)) * static_cast<double>(i)) * 1.04 - 0.02;
      for (const Vec2 uv :
           {Vec2(face.surface.u().domain().at(fraction.x), face.surface.v().domain().at(fraction.y)),
            Vec2(evenlyBySpan(breaks[0], fraction.x), evenlyBySpan(breaks[1], fraction.y))})
        if (region.contains(uv))
          farthest = std::max(farthest, tree.distance(face.surface.pointAt(uv.x, uv.y), farthest));
    }
  }
  return farthest;
}

double farthestModelPoint(const Part& part, const PartMesh& mesh, int samples) {
  const TriangleTree tree(mesh);
  double farthest = farthestInnerPoint(part, mesh, samples);
  for (const Face& face : part.faces) {
    const Interval u = face.surface.u().domain();
    const Interval v = face.surface.v().domain();
    for (const Loop& loop : face.loops)
      for (const Trim& trim : loop)
        for (int i = 0; i < samples; i += 10) {
          const Vec2 uv = trim.path.pointAt(trim.path.domain().at(1.0 * i / samples));
          const Vec3 point =
              face.surface.pointAt(std::clamp(uv.x, u.min, u.max), std::clamp(uv.y, v.min, v.max));
          farthest = std::max(farthest, tree.distance(point, farthest));
        }
  }
  return farthest;
}

double largestNormalTurn(const PartMesh& mesh) {
  double leastCosine = 1;
  for (const Triangle& corners : mesh.triangleNormals)
    for (int i = 0; i < 3; ++i)
      leastCosine =
          std::min(leastCosine, glm::dot(mesh.normals[corners[i]], mesh.normals[corners[(i + 1) % 3]]));
  return glm::degrees(std::acos(leastCosine));
}

}  // namespace carreau::test
