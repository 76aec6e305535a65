// What all back ends have in common: checking a batch, and laying out its results.
#include "geometry/evaluate/batch.hpp"
#include "geometry/spline/basis.hpp"
#include "geometry/support/large_array.hpp"

#include <carreau/evaluator.hpp>

#include <fmt/core.h>

#include <cmath>
#include <cstdint>

namespace carreau {
namespace {

void requireAllInDomain(const KnotVector& knots, std::span<const double> parameters) {
  for (const double t : parameters)
    if (!knots.domain().contains(t)) requireInDomain(knots, t);
}

}  // namespace

template <class Real>
void Evaluator::submit(const Batch& batch, Samples<Real>& out) const {
  const int order = batch.options.derivatives;
  if (order < 0 || order > kMaxDerivative)
    throw InvalidArgument(
        fmt::format("the order of derivatives is {}, but must be from 0 to {}", order, kMaxDerivative));

  // Planes start on cache lines, an odd number apart so that they do not compete for the same cache sets.
  constexpr std::size_t kLineBytes = 64;
  constexpr std::size_t kLine = kLineBytes / sizeof(Real);
  out.ofSurface_ = batch.surface != nullptr;
  out.channels_ = out.channel(order + 1) + (batch.options.normals ? 1 : 0);
  out.size_ = batch.size();
  out.stride_ = ((out.size_ + kLine - 1) / kLine | 1) * kLine;
  const std::size_t needed = 3 * out.channels_ * out.stride_ + kLine;
  if (out.values_.size() < needed) {
    out.values_ = std::vector<Real>();
    resizeLarge(out.values_, needed);
  }
  out.start_ = -reinterpret_cast<std::uintptr_t>(out.values_.data()) % kLineBytes / sizeof(Real);
  if (out.size_ > 0) run(batch, out);
}

template <class Real>
void Evaluator::evaluate(const Curve& curve, std::span<const double> t, Samples<Real>& out,
                         const EvalOptions& options) const {
  if (options.normals) throw InvalidArgument("a curve has no normals");
  requireAllInDomain(curve.knots(), t);
  submit({.curve = &curve, .u = t, .options = options}, out);
}

template <class Real>
void Evaluator::evaluate(const Surface& surface, std::span<const Vec2> uv, Samples<Real>& out,
                         const EvalOptions& options) const {
  Batch batch{.surface = &surface, .scattered = uv, .options = options};
  Vec2 low = uv.empty() ? Vec2(surface.u().domain().min, surface.v().domain().min) : uv.front();
  Vec2 high = low;
  bool hasNan = false;
  for (const Vec2& at : uv) {
    low = glm::min(low, at);
    high = glm::max(high, at);
    hasNan |= std::isunordered(at.x, at.y);
  }
  const std::array extremes{low, high};
  for (const Vec2& at : hasNan ? uv : extremes) {
    requireInDomain(surface.u(), at.x);
    requireInDomain(surface.v(), at.y);
  }
  batch.scatteredRanges = {Interval{low.x, high.x}, Interval{low.y, high.y}};
  submit(batch, out);
}

template <class Real>
void Evaluator::evaluateGrid(const Surface& surface, std::span<const double> u, std::span<const double> v,
                             Samples<Real>& out, const EvalOptions& options) const {
  requireAllInDomain(surface.u(), u);
  requireAllInDomain(surface.v(), v);
  submit({.surface = &surface, .u = u, .v = v, .options = options}, out);
}

template void Evaluator::evaluate(const Curve&, std::span<const double>, Samples<float>&,
                                  const EvalOptions&) const;
template void Evaluator::evaluate(const Curve&, std::span<const double>, Samples<double>&,
                                  const EvalOptions&) const;
template void Evaluator::evaluate(const Surface&, std::span<const Vec2>, Samples<float>&,
                                  const EvalOptions&) const;
template void Evaluator::evaluate(const Surface&, std::span<const Vec2>, Samples<double>&,
                                  const EvalOptions&) const;
template void Evaluator::evaluateGrid(const Surface&, std::span<const double>, std::span<const double>,
                                      Samples<float>&, const EvalOptions&) const;
template void Evaluator::evaluateGrid(const Surface&, std::span<const double>, std::span<const double>,
                                      Samples<double>&, const EvalOptions&) const;

}  // namespace carreau
