#include "app/bench/mesh_check.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace carreau::app {
namespace {

/// A triangle, or with a repeated corner a segment or a point.
using Corners = std::array<Vec3, 3>;

Vec3 centroidOf(const Corners& corners) {
  return (corners[0] + corners[1] + corners[2]) / 3.0;
}

double distanceToSegment(const Vec3& point, const Vec3& start, const Vec3& end) {
  const Vec3 along = end - start;
  const double squaredLength = glm::dot(along, along);
  const double t = squaredLength > 0 ? glm::dot(point - start, along) / squaredLength : 0;
  return glm::distance(point, start + std::clamp(t, 0.0, 1.0) * along);
}

double distanceToTriangle(const Vec3& point, const Corners& corners) {
  const Vec3 normal = glm::cross(corners[1] - corners[0], corners[2] - corners[0]);
  bool isOverInterior = true;
  double toBorder = HUGE_VAL;
  for (std::size_t i = 0; i < 3; ++i) {
    const Vec3& start = corners[i];
    const Vec3& end = corners[(i + 1) % 3];
    isOverInterior = isOverInterior && glm::dot(glm::cross(end - start, point - start), normal) > 0;
    toBorder = std::min(toBorder, distanceToSegment(point, start, end));
  }
  return isOverInterior ? std::abs(glm::dot(point - corners[0], glm::normalize(normal))) : toBorder;
}

/// A bounding volume hierarchy. Node i has the children 2i + 1 and 2i + 2, which halve its triangles.
class TriangleTree {
public:
  explicit TriangleTree(std::vector<Corners> triangles) : triangles_(std::move(triangles)) {
    build(0, triangles_);
  }

  std::span<const Corners> triangles() const { return triangles_; }
  bool hasPointWithin(double radius, const Vec3& point) const { return search(0, triangles_, radius, point); }

private:
  /// Below this, testing the triangles costs about as much as testing more boxes.
  static constexpr std::size_t kLeafSize = 4;

  void build(std::size_t node, std::span<Corners> run) {
    Box box;
    for (const Corners& corners : run)
      for (const Vec3& corner : corners) box.add(corner);
    boxes_.resize(std::max(boxes_.size(), node + 1));
    boxes_[node] = box;
    if (run.size() <= kLeafSize) return;
    const Vec3 size = box.max - box.min;
    const int axis = size.x >= std::max(size.y, size.z) ? 0 : size.y >= size.z ? 1 : 2;
    const std::size_t half = run.size() / 2;
    std::ranges::nth_element(run, run.begin() + std::ssize(run) / 2, {},
                             [&](const Corners& corners) { return centroidOf(corners)[axis]; });
    build(2 * node + 1, run.first(half));
    build(2 * node + 2, run.subspan(half));
  }

  bool search(std::size_t node, std::span<const Corners> run, double radius, const Vec3& point) const {
    if (glm::distance(point, glm::clamp(point, boxes_[node].min, boxes_[node].max)) > radius) return false;
    if (run.size() <= kLeafSize)
      return std::ranges::any_of(
          run, [&](const Corners& corners) { return distanceToTriangle(point, corners) <= radius; });
    const std::size_t half = run.size() / 2;
    return search(2 * node + 1, run.first(half), radius, point) ||
           search(2 * node + 2, run.subspan(half), radius, point);
  }

  std::vector<Corners> triangles_;
  std::vector<Box> boxes_;
};

/// The triangles and the curves' segments, in the world, where the tolerance is measured.
std::vector<Corners> placedElements(const PartMesh& mesh, const Mat4& worldFromPart) {
  std::vector<Corners> elements;
  const auto add = [&](Corners corners) {
    for (Vec3& corner : corners) corner = Vec3(worldFromPart * glm::dvec4(corner, 1));
    elements.push_back(corners);
  };
  for (const auto& [a, b, c] : mesh.triangles) add({mesh.positions[a], mesh.positions[b], mesh.positions[c]});
  for (const std::vector<Vec3>& polyline : mesh.polylines)
    for (std::size_t i = 1; i < polyline.size(); ++i) add({polyline[i - 1], polyline[i], polyline[i]});
  return elements;
}

/// A point of `from` that is too far from `to`, if both are to be within `bound` of one model. A vertex lies
/// on the model, so it is within `bound` of the other mesh; a centroid may be twice as far.
std::optional<Vec3> strayPoint(const TriangleTree& from, const TriangleTree& to, double bound) {
  for (const Corners& corners : from.triangles()) {
    for (const Vec3& corner : corners)
      if (!to.hasPointWithin(bound, corner)) return corner;
    if (!to.hasPointWithin(2 * bound, centroidOf(corners))) return centroidOf(corners);
  }
  return std::nullopt;
}

std::string partFault(const PartMesh& mesh, const PartMesh& reference, const Mat4& worldFromPart,
                      double bound) {
  std::vector<Corners> elements = placedElements(mesh, worldFromPart);
  const auto isFinite = [](const Corners& corners) {
    return std::isfinite(glm::length(centroidOf(corners)));
  };
  if (!std::ranges::all_of(elements, isFinite)) return "has a vertex that is not finite";
  const TriangleTree found(std::move(elements));
  const TriangleTree right(placedElements(reference, worldFromPart));
  if (const std::optional<Vec3> point = strayPoint(found, right, bound))
    return fmt::format("strays from the reference's at ({:g}, {:g}, {:g})", point->x, point->y, point->z);
  if (const std::optional<Vec3> point = strayPoint(right, found, bound))
    return fmt::format("lacks the reference's point ({:g}, {:g}, {:g})", point->x, point->y, point->z);
  return "";
}

/// With the same triangles, vertex i of one mesh is vertex i of the other, which allows a tighter test.
bool hasMovedVertices(const PartMesh& mesh, const PartMesh& reference, const Mat4& worldFromPart,
                      double limit) {
  const auto isNear = [&](const Vec3& a, const Vec3& b) {
    return glm::length(worldFromPart * glm::dvec4(a - b, 0)) <= limit;
  };
  return mesh.triangles == reference.triangles &&
         !std::ranges::equal(mesh.positions, reference.positions, isNear);
}

}  // namespace

std::string meshFault(const Model& model, const Mesh& mesh, const Mesh& reference) {
  const double bound = std::max(reference.tolerance, reference.errorBound) + reference.edgeGap;
  std::vector<bool> isChecked(model.parts().size());
  for (const Placement& placement : model.placements()) {
    if (isChecked[placement.part]) continue;
    isChecked[placement.part] = true;
    const PartMesh& found = mesh.parts[placement.part];
    const PartMesh& right = reference.parts[placement.part];
    const std::string fault = hasMovedVertices(found, right, placement.worldFromPart, reference.tolerance / 2)
                                  ? "has the reference's triangles, but other vertices"
                                  : partFault(found, right, placement.worldFromPart, bound);
    if (!fault.empty()) return fmt::format("the mesh of part {} {}", placement.part, fault);
  }
  if (mesh.openEdges > 0 && reference.openEdges == 0)
    return "the mesh is open, and the reference's is closed";
  return "";
}

}  // namespace carreau::app
