// The Cox-de Boor basis and its derivatives for a chunk of parameters, one to a SIMD lane.
#if defined(CARREAU_CPU_BASIS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef CARREAU_CPU_BASIS_INL
#undef CARREAU_CPU_BASIS_INL
#else
#define CARREAU_CPU_BASIS_INL
#endif

#include "geometry/evaluate/cpu/aligned_array.hpp"
#include "geometry/evaluate/cpu/kernels.hpp"

#include <hwy/highway.h>

#include <algorithm>
#include <cmath>
#include <utility>

HWY_BEFORE_NAMESPACE();
namespace carreau::cpu::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// A multiple of the widest vector, 16 floats, and small enough for the tables to stay in the first-level
/// cache.
inline constexpr std::size_t kChunk = 32;

template <class Real>
using Tag = hn::CappedTag<Real, kChunk>;
template <class Real>
using Lanes = hn::Vec<Tag<Real>>;
template <class Real>
inline constexpr std::size_t kLanes = hn::MaxLanes(Tag<Real>());

/// Derivatives are by a local parameter in which a span is about 1 wide, so that they neither overflow nor
/// underflow, whatever the knots' scale.
template <class Real>
class BasisChunk {
public:
  /// `samples` is how many there will be in all, if they come in no order.
  BasisChunk(const Axis& axis, int order, std::size_t samples = 0)
      : axis_(axis),
        order_(std::min(order, axis.degree)),
        knotsAt_((order + 1) * (axis.degree + 1) * kChunk),
        storage_(alignedArray<Real>(knotsAt_ + 2 * axis.degree * kChunk, 0)),
        window_(axis.pointCount - axis.degree) {
    if (window_ > 4 && samples >= 8 * window_) fillBuckets();
    std::fill_n(storage_.get(), kChunk, Real{1});
  }

  /// Takes `count` parameters, `stride` apart. Lanes past them repeat the last.
  void compute(const double* t, std::size_t stride, std::size_t count) {
    switch (axis_.degree) {
      case 0:
        return;
      case 1:
        return computeFor<1>(t, stride, count);
      case 2:
        return computeFor<2>(t, stride, count);
      case 3:
        return computeFor<3>(t, stride, count);
      default:
        return computeFor<0>(t, stride, count);
    }
  }

  /// The first control point that acts on a sample.
  std::size_t first(std::size_t sample) const { return first_[sample]; }
  /// Basis function k of sample s is at [k * kChunk + s].
  const Real* derivative(int order) const { return &storage_[order * (axis_.degree + 1) * kChunk]; }
  /// For each sample, the derivative of the local parameter by the real one.
  const Real* jacobians() const { return jacobians_.data(); }

private:
  /// The bucket's number never falls as t rises, so rounding cannot put a sample on the wrong side of a knot.
  HWY_INLINE std::int64_t bucketOf(double t) const {
    return static_cast<std::int64_t>((t - bucketStart_) * bucketsPerUnit_);
  }

  /// Cuts the knots' range into equal buckets, so that a search need only cover the spans that one can meet.
  void fillBuckets() {
    const std::size_t spans = window_;
    const double* inner = axis_.knots.data() + axis_.degree;
    bucketStart_ = inner[0];
    bucketsPerUnit_ = 2 * static_cast<double>(spans) / (inner[spans] - inner[0]);
    if (!std::isfinite(bucketsPerUnit_)) return;
    buckets_.resize(bucketOf(inner[spans]) + 1);
    for (std::size_t i = 1; i < spans; ++i) ++buckets_[bucketOf(inner[i])];
    window_ = 1 + std::ranges::max(buckets_);
    for (std::size_t before = 0; std::size_t & bucket : buckets_)
      before += std::exchange(bucket, std::min(before, spans - window_));
  }

  /// A binary search for all samples in step, without branches: scattered parameters would defeat the
  /// predictor.
  HWY_INLINE void findFirst(const double* HWY_RESTRICT t, std::size_t count) {
    const double* inner = axis_.knots.data() + axis_.degree;
    if (buckets_.empty())
      std::fill_n(first_.begin(), count, 0);
    else
      for (std::size_t s = 0; s < count; ++s) first_[s] = buckets_[bucketOf(t[s])];
    for (std::size_t size = window_; size > 1; size -= size / 2)
      for (std::size_t s = 0; s < count; ++s)
        first_[s] += size / 2 & -static_cast<std::size_t>(inner[first_[s] + size / 2] <= t[s]);
  }

  /// kDegree 0 stands for any degree.
  template <int kDegree>
  void computeFor(const double* parameters, std::size_t stride, std::size_t count) {
    const int degree = kDegree > 0 ? kDegree : axis_.degree;
    const std::size_t padded = hwy::RoundUpTo(count, kLanes<Real>);
    HWY_ALIGN_MAX std::array<double, kChunk> t;
    for (std::size_t s = 0; s < padded; ++s) t[s] = parameters[std::min(s, count - 1) * stride];
    findFirst(t.data(), padded);
    // Only the copying takes one sample at a time.
    HWY_ALIGN_MAX std::array<std::array<double, kChunk>, 2 * (kDegree > 0 ? kDegree : kMaxDegree)> knots;
    for (std::size_t s = 0; s < padded; ++s)
      for (int k = 0; k < 2 * degree; ++k) knots[k][s] = axis_.knots[first_[s] + 1 + k];

    const hn::CappedTag<double, kLanes<Real>> wide;
    const hn::Rebind<Real, decltype(wide)> narrow;
    const auto store = [&](auto value, Real* to) HWY_ATTR {
      if constexpr (std::is_same_v<Real, double>)
        hn::StoreU(value, narrow, to);
      else
        hn::StoreU(hn::DemoteTo(narrow, value), narrow, to);
    };
    Real* HWY_RESTRICT local = &storage_[knotsAt_];
    for (std::size_t s = 0; s < padded; s += hn::Lanes(wide)) {
      const auto jacobian = hn::Set(wide, 2 * degree - 1) /
                            (hn::LoadU(wide, &knots[2 * degree - 1][s]) - hn::LoadU(wide, &knots[0][s]));
      store(jacobian, &jacobians_[s]);
      for (int k = 0; k < 2 * degree; ++k)
        store((hn::LoadU(wide, &knots[k][s]) - hn::LoadU(wide, &t[s])) * jacobian, local + k * kChunk + s);
    }
    for (std::size_t s = 0; s < padded; s += kLanes<Real>) raise(degree, local + s, &storage_[s]);
  }

  /// Raises the degree step by step. Derivative r leaves the values r steps before the end.
  HWY_INLINE void raise(int degree, const Real* HWY_RESTRICT knots, Real* HWY_RESTRICT values) const {
    const Tag<Real> d;
    const std::size_t rowSize = (degree + 1) * kChunk;
    hn::StoreU(hn::Set(d, 1), d, values);
    for (int step = 1; step <= degree; ++step) {
      const Real* lows = knots + (degree - step) * kChunk;
      const Real* highs = knots + degree * kChunk;
      const int leaving = degree - step + 1;
      for (int order = leaving; order <= order_; ++order) {
        Real* row = values + order * rowSize;
        const Real* source = order == leaving ? values : row;
        auto carried = hn::Zero(d);
        for (std::size_t i = 0; i < step * kChunk; i += kChunk) {
          const auto toNext = hn::LoadU(d, source + i) * hn::Set(d, static_cast<Real>(step)) /
                              (hn::LoadU(d, highs + i) - hn::LoadU(d, lows + i));
          hn::StoreU(carried - toNext, d, row + i);
          carried = toNext;
        }
        hn::StoreU(carried, d, row + step * kChunk);
      }
      auto carried = hn::Zero(d);
      for (std::size_t i = 0; i < step * kChunk; i += kChunk) {
        const auto low = hn::LoadU(d, lows + i);
        const auto value = hn::LoadU(d, values + i);
        const auto toNext = value * (low / (low - hn::LoadU(d, highs + i)));
        hn::StoreU(carried + (value - toNext), d, values + i);
        carried = toNext;
      }
      hn::StoreU(carried, d, values + step * kChunk);
    }
  }

  const Axis& axis_;
  int order_;
  std::size_t knotsAt_;
  /// The derivatives' rows, then the knots around each sample, measured from it.
  AlignedArray<Real> storage_;
  /// A sample's span is among this many, from the one that its bucket names, or else from the first.
  std::size_t window_;
  std::vector<std::size_t> buckets_;
  double bucketStart_ = 0;
  double bucketsPerUnit_ = 0;
  std::array<std::size_t, kChunk> first_{};
  std::array<Real, kChunk> jacobians_{};
};

}  // namespace carreau::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
