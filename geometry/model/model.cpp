// Checks a model as it is made, and applies the tree of instances.
#include <carreau/model.hpp>

#include <fmt/core.h>
#include <glm/matrix.hpp>

#include <algorithm>
#include <cmath>

namespace carreau {
namespace {

void checkLoop(const Loop& loop, const Part& part, const std::string& place) {
  if (loop.empty()) throw InvalidArgument(place + " has an empty loop");
  for (const Trim& trim : loop) {
    if (!trim.edge) continue;
    if (*trim.edge >= part.edges.size())
      throw InvalidArgument(fmt::format("{} uses edge {}, of only {}", place, *trim.edge, part.edges.size()));
    if (trim.path.domain() != part.edges[*trim.edge].curve.domain())
      throw InvalidArgument(
          fmt::format("{} has a trim with another domain than its edge {}", place, *trim.edge));
  }
}

bool isInReach(const Vec3& point) {
  return std::max({std::abs(point.x), std::abs(point.y), std::abs(point.z)}) <= kMaxCoordinate;
}

void checkCoordinates(const Part& part, std::size_t index) {
  const auto check = [&](std::span<const Vec3> points, const char* kind, std::size_t number) {
    if (!std::ranges::all_of(points, isInReach))
      throw InvalidArgument(fmt::format("{} {} of part {} has a coordinate beyond the limit of {}", kind,
                                        number, index, kMaxCoordinate));
  };
  for (std::size_t i = 0; i < part.faces.size(); ++i) {
    check(part.faces[i].surface.points(), "face", i);
    for (const Loop& loop : part.faces[i].loops)
      for (const Trim& trim : loop) check(trim.path.points(), "a trim of face", i);
  }
  for (std::size_t i = 0; i < part.wires.size(); ++i) check(part.wires[i].curve.points(), "curve", i);
  for (std::size_t i = 0; i < part.edges.size(); ++i) check(part.edges[i].curve.points(), "edge", i);
}

void checkBodies(const Part& part, std::size_t index) {
  std::vector<bool> taken(part.bodies.empty() ? 0 : part.faces.size());
  for (std::size_t body = 0; body < part.bodies.size(); ++body)
    for (const std::size_t face : part.bodies[body].faces) {
      if (face >= taken.size() || taken[face])
        throw InvalidArgument(fmt::format("body {} of part {} lists face {}, which {}", body, index, face,
                                          face < taken.size() ? "is listed already" : "the part lacks"));
      taken[face] = true;
    }
}

void checkPart(const Part& part, std::size_t index) {
  checkBodies(part, index);
  checkCoordinates(part, index);
  for (std::size_t face = 0; face < part.faces.size(); ++face) {
    if (!Interval{0, kMaxCoordinate}.contains(part.faces[face].approximationError))
      throw InvalidArgument(fmt::format(
          "the approximation error of face {} of part {} must be finite and not negative", face, index));
    for (const Loop& loop : part.faces[face].loops)
      checkLoop(loop, part, fmt::format("face {} of part {}", face, index));
  }
  if (!part.order.empty() && (part.order.size() != part.faces.size() + part.wires.size() ||
                              std::ranges::count(part.order, ObjectKind::Face) != std::ssize(part.faces)))
    throw InvalidArgument(fmt::format("the order of part {} does not list each face and wire once", index));
}

void checkInstance(const Instance& instance, std::size_t index, std::size_t partCount) {
  if (instance.part && *instance.part >= partCount)
    throw InvalidArgument(
        fmt::format("instance {} places part {}, of only {}", index, *instance.part, partCount));
  if (instance.parent && *instance.parent >= index)
    throw InvalidArgument(
        fmt::format("instance {} does not come after its parent {}", index, *instance.parent));
  const Mat4& m = instance.parentFromLocal;
  const bool affine = m[0][3] == 0 && m[1][3] == 0 && m[2][3] == 0 && m[3][3] == 1;
  if (!affine || !std::isnormal(glm::determinant(m)) || !std::isfinite(m[3][0] + m[3][1] + m[3][2]))
    throw InvalidArgument(fmt::format("the transform of instance {} is not affine and invertible", index));
}

}  // namespace

Model::Model(std::vector<Part> parts, std::vector<Instance> instances, Unit unit)
    : parts_(std::move(parts)), instances_(std::move(instances)), unit_(unit) {
  for (std::size_t i = 0; i < parts_.size(); ++i) checkPart(parts_[i], i);
  if (instances_.empty())
    for (std::size_t i = 0; i < parts_.size(); ++i) instances_.push_back({.name = parts_[i].name, .part = i});

  std::vector<Placement> nodes;
  for (const Instance& instance : instances_) {
    checkInstance(instance, nodes.size(), parts_.size());
    Placement node = instance.parent ? nodes[*instance.parent] : Placement{};
    node.instance = nodes.size();
    node.worldFromPart *= instance.parentFromLocal;
    for (int column = 0; column < 4; ++column)
      if (!isInReach(node.worldFromPart[column]))
        throw InvalidArgument(fmt::format("the transform of instance {} has a value beyond the limit of {}",
                                          node.instance, kMaxCoordinate));
    if (instance.color) node.color = instance.color;
    nodes.push_back(node);
    if (!instance.part) continue;
    node.part = *instance.part;
    if (!node.color) node.color = parts_[node.part].color;
    placements_.push_back(node);
  }
}

Model::Model(Surface surface) : Model(std::vector{Part{.faces = {Face{std::move(surface)}}}}) {}

Model::Model(Curve curve) : Model(std::vector{Part{.wires = {Wire{std::move(curve)}}}}) {}

std::vector<ObjectRef> Model::objects() const {
  std::vector<ObjectRef> result;
  for (std::size_t index = 0; index < parts_.size(); ++index) {
    const Part& part = parts_[index];
    std::size_t faces = 0;
    std::size_t wires = 0;
    for (std::size_t i = 0; i < part.faces.size() + part.wires.size(); ++i) {
      const bool isFace = part.order.empty() ? i < part.faces.size() : part.order[i] == ObjectKind::Face;
      result.push_back({index, isFace ? ObjectKind::Face : ObjectKind::Wire, isFace ? faces++ : wires++});
    }
  }
  return result;
}

}  // namespace carreau
