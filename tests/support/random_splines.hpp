// Seeded random input for property tests.
#pragma once

#include <carreau/spline.hpp>

#include <random>

namespace carreau::test {

/// Seeded random splines: any degree, polynomial or rational, clamped or not, with repeated knots.
class RandomSplines {
public:
  /// The seed also cycles through knot ranges scaled by 1, 1e-6 and 1e6, and every fourth one lies far
  /// from the origin.
  explicit RandomSplines(unsigned seed, int maxDegree = 25);

  KnotVector knots();
  Curve curve();
  /// Control points scattered through a cube: hard to evaluate, and full of folds.
  Surface surface();
  /// A bumpy sheet over a unit square: regular everywhere, as meshing and normals want.
  Surface sheet();
  /// Both ends of the domain, every knot in it, and `count` random values.
  std::vector<double> parameters(const KnotVector& knots, int count);

  double real(double min, double max);
  int integer(int min, int max);

private:
  std::vector<Vec3> points(std::size_t count);
  std::vector<double> weights(std::size_t count, double spread);

  std::mt19937_64 engine_;
  int maxDegree_;
  double knotScale_;
  Vec3 offset_;
};

/// The largest absolute coordinate.
double magnitude(std::span<const Vec3> points);

}  // namespace carreau::test
