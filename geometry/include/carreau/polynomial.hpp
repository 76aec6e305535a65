// The polynomial through values at distinct, finite nodes, in any order. `Value` is double or Vec3. A broken
// rule throws InvalidArgument.
#pragma once

#include <carreau/error.hpp>
#include <carreau/types.hpp>

#include <span>
#include <vector>

namespace carreau {

/// c0 + (x - x0) (c1 + (x - x1) (c2 + ...)), with coefficients c and centres x.
template <class Value>
class NewtonPolynomial {
public:
  /// Zero, with no centres.
  NewtonPolynomial() = default;
  /// The centres are the nodes, and the coefficients the divided differences f[x0], f[x0, x1], ...
  NewtonPolynomial(std::span<const double> nodes, std::span<const Value> values);

  /// Adds one term, which passes through this point and keeps the values at all centres.
  void addPoint(double node, const Value& value);

  /// As many as coefficients; the last has no effect on the value.
  std::span<const double> centres() const { return centres_; }
  std::span<const Value> coefficients() const { return coefficients_; }

  /// By Horner's rule.
  Value operator()(double x) const;
  /// The same polynomial with these centres first. Centres may repeat: all zeros give the power form.
  NewtonPolynomial recentred(std::span<const double> centres) const;
  /// The control points, one for each coefficient, of the Bézier form on a non-empty range.
  std::vector<Value> bezierPoints(Interval range) const;

private:
  std::vector<double> centres_;
  std::vector<Value> coefficients_;
};

/// The Lagrange form, evaluated by the barycentric formula, which is stable for any number of nodes.
template <class Value>
class LagrangePolynomial {
public:
  LagrangePolynomial(std::span<const double> nodes, std::span<const Value> values);

  Value operator()(double x) const;
  /// Each node's Lagrange basis polynomial at `x`.
  std::vector<double> basis(double x) const;

private:
  std::vector<double> nodes_;
  std::vector<double> weights_;
  std::vector<Value> values_;
};

/// The factor by which the polynomial can magnify errors in the values, estimated from samples between the
/// nodes. Above about 10, as from 9 equal steps on, expect it to oscillate near the ends.
double lebesgueConstant(std::span<const double> nodes);

}  // namespace carreau
