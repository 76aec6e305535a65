#include "app/commands/modelling/make_inputs.hpp"

#include "app/commands/modelling/fit_points.hpp"
#include "app/support/values.hpp"
#include "geometry/support/file_content.hpp"
#include "geometry/support/unpack.hpp"

#include <carreau/edit.hpp>
#include <carreau/evaluator.hpp>

#include <fmt/core.h>
#include <glm/mat3x3.hpp>

#include <array>

namespace carreau::app {
namespace {

/// As a fraction of its size, how far from the xy plane rounding may put a curve that was drawn in it.
constexpr double kPlaneRounding = 1e-12;
/// The same for a direction or a place on the path, which a fit or a derivative has rounded more.
constexpr double kPathRounding = 1e-9;

Curve curveThrough(const std::string& path, Product& product) {
  const std::string file = inputName(path);
  PointFile data = readPoints(path);
  product.notePoints(data);
  dropRepeats(data, Spacing::Chordal, file, product.warnings);
  const bool closed = data.points.size() > 3 && data.points.front() == data.points.back();
  product.notes.push_back(
      fmt::format("{} is taken as a {} spline through its points", file, closed ? "periodic" : "natural"));
  try {
    return interpolate(data.points, {.method = closed ? Interpolation::Periodic : Interpolation::Natural});
  } catch (const InvalidArgument& error) {
    throw FileError(fmt::format("{}: {}", file, error.what()));
  }
}

bool liesInXy(const Curve& curve) {
  const Box box = boxAround(curve.points());
  return std::max(-box.min.z, box.max.z) <= kPlaneRounding * box.diagonal();
}

bool isAlongZ(const Vec3& direction) {
  return std::hypot(direction.x, direction.y) <= kPathRounding * std::abs(direction.z);
}

/// The rotation that takes x to angle 0 of a circle around `direction`, and z to that direction.
glm::dmat3 axesOfCircle(const Vec3& direction) {
  const Vec3 x = makeCircle(1, {.direction = direction}).points().front();
  const Vec3 z = glm::normalize(direction);
  return {x, glm::cross(z, x), z};
}

}  // namespace

std::vector<Curve> readCurves(std::span<const std::string> files, const ReadOptions& options,
                              Product& product) {
  std::vector<Curve> curves;
  for (const std::string& file : files) {
    if (!hasExtensionFor(FileOperation::ReadModel, file) && !isStepOrCompressed(file)) {
      curves.push_back(curveThrough(file, product));
      continue;
    }
    const ReadResult input = readInput(file, options);
    product.noteInput(input);
    for (Wire& wire : placedWires(input.model, file)) curves.push_back(std::move(wire.curve));
  }
  return curves;
}

Curve uprightProfile(const Curve& profile, const Axis& axis, Product& product) {
  if (!liesInXy(profile) || !isAlongZ(axis.direction)) return profile;
  product.notes.emplace_back(
      "The profile lies in the xy plane, so x is taken as the radius and y as the height");
  Mat4 worldFromProfile(axesOfCircle(axis.direction) * glm::dmat3(1, 0, 0, 0, 0, 1, 0, -1, 0));
  worldFromProfile[3] = {axis.origin, 1};
  return transformed(profile, worldFromProfile);
}

Curve profileAtStart(const Curve& profile, const Curve& path, Product& product) {
  Samples<double> atStart;
  makeReferenceEvaluator()->evaluate(path, std::array{path.domain().min}, atStart, {.derivatives = 1});
  const Vec3 start = atStart.point(0);
  const Vec3 tangent = atStart.derivative(0, 1);
  const Box box = boxAround(profile.points());
  const bool standsThere = isAlongZ(tangent) && std::abs(start.z) <= kPathRounding * box.diagonal() &&
                           glm::distance(box.center(), start) <= glm::length(box.center());
  if (!liesInXy(profile) || standsThere || tangent == Vec3(0)) return profile;
  product.notes.emplace_back("The profile lies in the xy plane, so its origin is moved to the path's start");
  // The profile's y points as far up as it can.
  const Vec3 side = glm::cross(Vec3(0, 0, 1), tangent);
  Mat4 worldFromProfile(isAlongZ(tangent)
                            ? axesOfCircle(tangent)
                            : glm::dmat3(glm::normalize(side), glm::normalize(glm::cross(tangent, side)),
                                         glm::normalize(tangent)));
  worldFromProfile[3] = {start, 1};
  return transformed(profile, worldFromProfile);
}

}  // namespace carreau::app
