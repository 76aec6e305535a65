// Knot vectors, curves and surfaces, as immutable values. Constructors and functions throw InvalidArgument
// when a stated rule is broken.
#pragma once

#include <carreau/error.hpp>
#include <carreau/types.hpp>

#include <cstddef>
#include <span>
#include <vector>

namespace carreau {

inline constexpr int kMaxDegree = 31;
/// Of one curve or surface.
inline constexpr std::size_t kMaxControlPoints = 50'000'000;

/// A degree, its knots, and the range of parameters in use. Knots are compared exactly, never by epsilon.
class KnotVector {
public:
  /// Needs 1 <= degree <= kMaxDegree and at least 2 * (degree + 1) finite, non-decreasing knots.
  /// The domain runs from knots[degree] to knots[basisCount()], both included, and must not be empty.
  KnotVector(int degree, std::vector<double> knots);

  /// One span on [0, 1], whose basis is the Bernstein polynomials.
  static KnotVector bezier(int degree);
  /// Equal spans on [0, 1]; the spline starts and ends at its first and last control points.
  static KnotVector clamped(int degree, std::size_t pointCount);
  /// The knots 0, 1, 2, ...; the domain is [degree, pointCount].
  static KnotVector uniform(int degree, std::size_t pointCount);
  /// Equal spans on [0, 1] for a closed spline: give the distinct points, then the first `degree` again.
  static KnotVector periodic(int degree, std::size_t distinctPointCount);

  /// The same basis, used only on a non-empty part of the present domain.
  KnotVector restricted(Interval domain) const;

  int degree() const { return degree_; }
  std::span<const double> knots() const { return knots_; }
  /// The number of basis functions, and so of control points.
  std::size_t basisCount() const { return knots_.size() - static_cast<std::size_t>(degree_) - 1; }
  Interval domain() const { return domain_; }
  /// The domain's ends and the distinct knots between them.
  std::vector<double> breakpoints() const;
  int multiplicity(double t) const;

  /// The i with knots[i] <= t < knots[i + 1]; the domain's end belongs to the span before it.
  /// Control points i - degree to i act there. `t` must be in the domain.
  std::size_t span(double t) const;
  /// The `order`-th derivatives at `t` of the degree + 1 basis functions that act in span(t).
  std::vector<double> basis(double t, int order = 0) const;

  bool operator==(const KnotVector&) const = default;

private:
  int degree_;
  std::vector<double> knots_;
  Interval domain_;
};

/// A B-spline curve, rational if it has weights. A Bézier curve is one with a single span.
class Curve {
public:
  /// Needs knots.basisCount() finite points, not multiplied by their weights, and either no weights or a
  /// positive one for each point.
  Curve(KnotVector knots, std::vector<Vec3> points, std::vector<double> weights = {});
  /// A curve of degree points.size() - 1 on [0, 1].
  static Curve bezier(std::vector<Vec3> points, std::vector<double> weights = {});

  const KnotVector& knots() const { return knots_; }
  Interval domain() const { return knots_.domain(); }
  std::span<const Vec3> points() const { return points_; }
  /// Empty for a polynomial curve.
  std::span<const double> weights() const { return weights_; }
  bool isRational() const { return !weights_.empty(); }

  /// The point at `t`, which must be in the domain. For derivatives or many points use an Evaluator.
  Vec3 pointAt(double t) const;

  bool operator==(const Curve&) const = default;

private:
  KnotVector knots_;
  std::vector<Vec3> points_;
  std::vector<double> weights_;
};

enum class Direction { U, V };

/// A tensor-product B-spline surface, rational if it has weights. A Bézier patch has a single span.
class Surface {
public:
  /// As for Curve, with u running fastest: point (i, j) is points[j * u.basisCount() + i].
  Surface(KnotVector u, KnotVector v, std::vector<Vec3> points, std::vector<double> weights = {});
  /// A patch on [0, 1] x [0, 1].
  static Surface bezier(int degreeU, int degreeV, std::vector<Vec3> points, std::vector<double> weights = {});

  const KnotVector& u() const { return u_; }
  const KnotVector& v() const { return v_; }
  const KnotVector& knots(Direction direction) const { return direction == Direction::U ? u_ : v_; }
  std::span<const Vec3> points() const { return points_; }
  /// Empty for a polynomial surface.
  std::span<const double> weights() const { return weights_; }
  bool isRational() const { return !weights_.empty(); }

  /// The point at (u, v), which must be in the domain. For derivatives or many points use an Evaluator.
  Vec3 pointAt(double u, double v) const;

  bool operator==(const Surface&) const = default;

private:
  KnotVector u_;
  KnotVector v_;
  std::vector<Vec3> points_;
  std::vector<double> weights_;
};

/// The same shape with `t` inserted `times` times. `t` must be in the domain, and its multiplicity may
/// rise to the degree.
Curve insertKnot(const Curve& curve, double t, int times = 1);
Surface insertKnot(const Surface& surface, Direction direction, double t, int times = 1);

/// One Bézier curve for each span of the domain, in order. Each keeps its span's parameters.
std::vector<Curve> bezierSegments(const Curve& curve);
/// One Bézier patch for each pair of spans, u running fastest. Each keeps its spans' parameters.
std::vector<Surface> bezierPatches(const Surface& surface);

/// The exact curve that runs `along` one direction where the other parameter is `at`.
Curve isoCurve(const Surface& surface, Direction along, double at);

}  // namespace carreau
