// Lee, "Choosing nodes in parametric curve interpolation", 1989.
#include "geometry/fit/parameters.hpp"

#include <fmt/core.h>

#include <cmath>

namespace carreau {
namespace {

double parameterStep(const Vec3& from, const Vec3& to, Spacing spacing) {
  if (spacing == Spacing::Uniform) return 1;
  return spacing == Spacing::Centripetal ? std::sqrt(glm::distance(from, to)) : glm::distance(from, to);
}

}  // namespace

void requireFinite(std::span<const Vec3> points) {
  for (const Vec3& point : points)
    if (!std::isfinite(point.x) || !std::isfinite(point.y) || !std::isfinite(point.z))
      throw InvalidArgument(fmt::format("point {} is not finite: ({}, {}, {})", &point - points.data(),
                                        point.x, point.y, point.z));
}

void checkGoal(const LeastSquaresOptions& options) {
  if (options.tolerance ? options.controlPoints || options.controlRows : !options.controlPoints)
    throw InvalidArgument("least squares needs either a number of control points or a tolerance");
  if (options.tolerance && !(*options.tolerance > 0))
    throw InvalidArgument(fmt::format("the tolerance is {}, but must be above 0", *options.tolerance));
}

std::vector<double> fitParameters(std::span<const Vec3> points, Spacing spacing) {
  requireFinite(points);
  std::vector<double> parameters;
  parameters.reserve(points.size());
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (spacing != Spacing::X) {
      parameters.push_back(i == 0 ? 0 : parameters.back() + parameterStep(points[i - 1], points[i], spacing));
      continue;
    }
    if (i > 0 && points[i].x < points[i - 1].x)
      throw InvalidArgument(
          fmt::format("x must rise, but falls from {} to {} at point {}", points[i - 1].x, points[i].x, i));
    parameters.push_back(points[i].x);
  }
  if (!parameters.empty() && !std::isfinite(parameters.back() - parameters.front()))
    throw InvalidArgument("the points lie too far apart for a double");
  return parameters;
}

PointGrid checkedGrid(std::span<const Vec3> points, std::size_t rowLength) {
  if (rowLength < 2 || points.size() / rowLength < 2 || points.size() % rowLength != 0)
    throw InvalidArgument(fmt::format("{} points in rows of {} are not a whole grid of at least 2 x 2",
                                      points.size(), rowLength));
  requireFinite(points);
  return {{points.begin(), points.end()}, rowLength};
}

std::vector<double> columnParameters(const PointGrid& grid, Spacing spacing, const char* column) {
  const Vec3 spread = glm::abs(grid.row(0).back() - grid.row(0).front());
  const int axis = spread.x >= spread.y ? 0 : 1;
  std::vector<double> parameters(grid.rowLength);
  for (std::size_t j = 0; j < grid.rowCount(); ++j) {
    const std::span<const Vec3> row = grid.row(j);
    double along = 0;
    for (std::size_t i = 0; i < row.size(); ++i) {
      if (i > 0) along += parameterStep(row[i - 1], row[i], spacing);
      parameters[i] += ((spacing == Spacing::X ? row[i][axis] : along) - parameters[i]) / (j + 1.0);
    }
  }
  for (std::size_t i = 1; i < parameters.size(); ++i) {
    if (parameters[i] > parameters[i - 1]) continue;
    if (spacing != Spacing::X)
      throw InvalidArgument(fmt::format("{} {} repeats the one before it", column, i));
    throw InvalidArgument(fmt::format("{} must rise, but does not at {} {}", "xy"[axis], column, i));
  }
  return parameters;
}

}  // namespace carreau
