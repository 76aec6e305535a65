// Packs a spline for the evaluation shaders. A cell is the knots and control points of one knot span.
#pragma once

#include "geometry/spline/homogeneous.hpp"
#include "renderer/evaluate/knot_gaps.hpp"

#include <carreau/evaluator.hpp>

#include <vector>

namespace carreau::compute {

/// A curve or a surface, cut into the cells that shaders/evaluate/layout.h describes. The spline must
/// outlive it.
class Cells {
public:
  Cells(const Curve& curve, Algorithm algorithm);
  Cells(const Surface& surface, Algorithm algorithm);

  const KnotVector& u() const { return u_; }
  /// Null for a curve.
  const KnotVector* v() const { return v_; }
  int degreeV() const { return v_ != nullptr ? v_->degree() : 0; }
  /// In four-vectors.
  std::size_t netStart() const;
  std::size_t cellSize() const { return netStart() + (u_.degree() + 1) * (degreeV() + 1); }

  /// Adds the cell of these spans to `input`. A curve's `spanV` is 0.
  template <class Real>
  void append(std::size_t spanU, std::size_t spanV, std::vector<glm::vec<4, Real>>& input);

private:
  /// Fills `cell_`. `leastTangent` is the shortest that gives a good normal, as a fraction of the net's size.
  void build(std::size_t spanU, std::size_t spanV, double leastTangent);
  void convertToBezier(std::size_t spanU, std::size_t spanV);

  const KnotVector& u_;
  const KnotVector* v_ = nullptr;
  std::span<const Vec3> points_;
  std::span<const double> weights_;
  Algorithm algorithm_;
  std::vector<Vec4> cell_;
};

}  // namespace carreau::compute
