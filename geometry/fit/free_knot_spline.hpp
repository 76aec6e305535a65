// A polynomial spline, open or periodic, whose knots are unknowns as much as its control points are.
#pragma once

#include "geometry/spline/basis.hpp"

namespace carreau {

class FreeKnotSpline {
public:
  /// `breaks` rise strictly, from the start of the domain to its end. The control points start at 0.
  FreeKnotSpline(int degree, bool closed, std::vector<double> breaks);

  int degree() const { return knots_.degree(); }
  bool isClosed() const { return closed_; }
  std::span<const double> breaks() const { return breaks_; }
  std::size_t spanCount() const { return breaks_.size() - 1; }
  std::size_t pointCount() const { return points_.size(); }

  /// In the domain: clamped, or wrapped around if it is closed.
  double confined(double t) const;
  /// Counted from 0, for a confined `t`.
  std::size_t spanOf(double t) const { return findSpan(knots_, t) - degree(); }
  /// The point and the first derivative at a confined `t`.
  std::pair<Vec3, Vec3> at(double t) const;

  /// The unknowns are numbered 4 i + axis for control point i, and 4 i + 3 for break i.
  std::size_t unknownCount() const { return 4 * points_.size(); }
  /// How many of them act in a span: the control points' coordinates, and then with `freeKnots` the breaks.
  int localCount(bool freeKnots) const { return 3 * (degree() + 1) + (freeKnots ? 2 * degree() : 0); }
  /// The number of the unknown that is `local` in `span`; -1 for the ends of the domain, which are fixed.
  int unknownOf(std::size_t span, int local) const;
  /// The derivative of the point at `t` by each local unknown.
  void differentiate(double t, std::span<Vec3> columns) const;
  /// With `step` added to the unknowns, but no break moved so far that it could meet another.
  FreeKnotSpline stepped(std::span<const double> step) const;

  /// About how far the curve moves if an inner break is taken out.
  double removalCost(std::size_t index) const;
  void setPoint(std::size_t index, const Vec3& point) { points_[index] = point; }
  Curve toCurve(const Vec3& origin) const;

private:
  const Vec3& point(std::size_t index) const { return points_[index % points_.size()]; }

  bool closed_;
  std::vector<double> breaks_;
  KnotVector knots_;
  std::vector<Vec3> points_;
};

}  // namespace carreau
