#include "renderer/evaluate/cells.hpp"

#include "geometry/spline/bezier_form.hpp"
#include "shaders/evaluate/layout.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace carreau::compute {
namespace {

/// Writes the knots' gaps and the inverse of the span's length to the components of one direction.
void storeKnots(const KnotVector& vector, std::size_t span, int direction, std::span<Vec4> cell) {
  cell[kCellSpans][direction] = 1 / spanRange(vector, span).length();
  for (int j = 0; j < vector.degree(); ++j) {
    const Vec2 gaps = knotGaps(vector, span, j);
    cell[kCellKnots + j][2 * direction] = gaps.x;
    cell[kCellKnots + j][2 * direction + 1] = gaps.y;
  }
}

double largestCoordinate(const Vec3& vector) {
  return std::max({std::abs(vector.x), std::abs(vector.y), std::abs(vector.z)});
}

}  // namespace

Cells::Cells(const Curve& curve, Algorithm algorithm)
    : u_(curve.knots()), points_(curve.points()), weights_(curve.weights()), algorithm_(algorithm) {}

Cells::Cells(const Surface& surface, Algorithm algorithm)
    : u_(surface.u()),
      v_(&surface.v()),
      points_(surface.points()),
      weights_(surface.weights()),
      algorithm_(algorithm) {}

std::size_t Cells::netStart() const {
  return kCellKnots + std::max(u_.degree(), degreeV());
}

template <class Real>
void Cells::append(std::size_t spanU, std::size_t spanV, std::vector<glm::vec<4, Real>>& input) {
  // The error allowed in a unit normal. Where tangents are too short for that, the host computes it instead.
  constexpr double kNormalError = std::is_same_v<Real, float> ? 1e-3 : 1e-9;
  build(spanU, spanV, std::numeric_limits<Real>::epsilon() / kNormalError);
  for (const Vec4& value : cell_) input.emplace_back(value);
}

template void Cells::append(std::size_t, std::size_t, std::vector<glm::vec4>&);
template void Cells::append(std::size_t, std::size_t, std::vector<glm::dvec4>&);

void Cells::build(std::size_t spanU, std::size_t spanV, double leastTangent) {
  cell_.assign(netStart(), Vec4(0));
  storeKnots(u_, spanU, 0, cell_);
  if (v_ != nullptr) storeKnots(*v_, spanV, 1, cell_);

  Box box;
  double heaviest = 0;
  for (std::size_t j = spanV - degreeV(); j <= spanV; ++j)
    for (std::size_t i = spanU - u_.degree(); i <= spanU; ++i) {
      const std::size_t index = j * u_.basisCount() + i;
      cell_.emplace_back(points_[index], weights_.empty() ? 1 : weights_[index]);
      box.add(points_[index]);
      heaviest = std::max(heaviest, cell_.back().w);
    }
  const Vec3 origin = box.center();
  const double scale = std::max(largestCoordinate(box.max - origin), std::numeric_limits<double>::min());
  cell_[kCellFrame] = {origin, scale};
  for (Vec4& point : std::span(cell_).subspan(netStart()))
    point = Vec4((Vec3(point) - origin) / scale, 1) * (point.w / heaviest);
  if (algorithm_ == Algorithm::DeCasteljau) convertToBezier(spanU, spanV);

  // Far from the origin, the points of a pole may themselves differ by their last digits.
  constexpr double kLastDigits = 1024 * std::numeric_limits<double>::epsilon();
  const double noiseFloor = leastTangent + std::min(kLastDigits * largestCoordinate(origin) / scale, 1.0);
  cell_[kCellSpans].z = noiseFloor * std::max(u_.degree(), degreeV());
}

void Cells::convertToBezier(std::size_t spanU, std::size_t spanV) {
  Vec4* net = cell_.data() + netStart();
  const std::size_t rowLength = u_.degree() + 1;
  for (int j = 0; j <= degreeV(); ++j) toBezier(u_, spanU, spanRange(u_, spanU), net + j * rowLength);
  if (v_ == nullptr) return;
  for (std::size_t i = 0; i < rowLength; ++i) toBezier(*v_, spanV, spanRange(*v_, spanV), net + i, rowLength);
}

}  // namespace carreau::compute
