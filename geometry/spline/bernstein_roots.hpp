// The places in [0, 1] where a polynomial in Bernstein form changes its sign (Lane and Riesenfeld, "Bounds on
// a polynomial", 1981). Zero counts as negative.
#pragma once

#include "geometry/numeric/root.hpp"
#include "geometry/spline/basis.hpp"

#include <vector>

namespace carreau {

struct Bernstein {
  double at(double t) const {
    PerBasis<double> work;
    work[0] = values[0];
    for (int i = 1; i <= degree; ++i) work[i] = values[i];
    for (int level = degree; level > 0; --level)
      for (int i = 0; i < level; ++i) work[i] += t * (work[i + 1] - work[i]);
    return work[0];
  }

  /// For one that changes its sign once at most. If it does not, the end that is nearer to 0.
  double onlyRoot() const {
    if ((values[0] > 0) == (values[degree] > 0))
      return std::abs(values[0]) < std::abs(values[degree]) ? 0 : 1;
    return findRoot([&](double t) { return at(t); }, {0, 1}, {values[0], values[degree]});
  }

  /// Appends them, as parameters of `range`.
  void addRoots(std::vector<double>& roots, Interval range = {}, int halvingsLeft = 44) const {
    int changes = 0;
    for (int i = 0; i < degree; ++i) changes += (values[i] > 0) != (values[i + 1] > 0) ? 1 : 0;
    if (changes <= 1 || halvingsLeft == 0) {
      if (changes % 2 == 1) roots.push_back(range.at(onlyRoot()));
      return;
    }
    Bernstein earlier{degree};
    Bernstein later = *this;
    for (int level = 0; level <= degree; ++level) {
      earlier.values[level] = later.values[0];
      for (int i = 0; i < degree - level; ++i) later.values[i] = (later.values[i] + later.values[i + 1]) / 2;
    }
    earlier.addRoots(roots, {range.min, range.at(0.5)}, halvingsLeft - 1);
    later.addRoots(roots, {range.at(0.5), range.max}, halvingsLeft - 1);
  }

  int degree = 0;
  PerBasis<double> values;
};

}  // namespace carreau
