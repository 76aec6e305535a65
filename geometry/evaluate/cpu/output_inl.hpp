// From homogeneous sums to the caller's points, first derivatives and normals.
#if defined(CARREAU_CPU_OUTPUT_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef CARREAU_CPU_OUTPUT_INL
#undef CARREAU_CPU_OUTPUT_INL
#else
#define CARREAU_CPU_OUTPUT_INL
#endif

#include "geometry/evaluate/cpu/basis_inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace carreau::cpu::HWY_NAMESPACE {

/// One homogeneous point in each lane.
template <class Real>
struct Points {
  HWY_INLINE static Points zero() {
    const auto nothing = hn::Zero(Tag<Real>());
    return {nothing, nothing, nothing, nothing};
  }
  /// From x, y, z, w of one lane after another.
  HWY_INLINE static Points load(const Real* interleaved) {
    Points result;
    hn::LoadInterleaved4(Tag<Real>(), interleaved, result.x, result.y, result.z, result.w);
    return result;
  }
  HWY_INLINE void store(Real* interleaved) const {
    hn::StoreInterleaved4(x, y, z, w, Tag<Real>(), interleaved);
  }

  /// The arithmetic below works on x, y and z, and leaves w alone.
  HWY_INLINE Points times(Lanes<Real> factor) const { return {x * factor, y * factor, z * factor, w}; }
  HWY_INLINE Points minus(const Points& other, Lanes<Real> factor) const {
    return {hn::NegMulAdd(other.x, factor, x), hn::NegMulAdd(other.y, factor, y),
            hn::NegMulAdd(other.z, factor, z), w};
  }
  HWY_INLINE Lanes<Real> squaredLength() const { return hn::MulAdd(x, x, hn::MulAdd(y, y, z * z)); }

  Lanes<Real> x;
  Lanes<Real> y;
  Lanes<Real> z;
  Lanes<Real> w;
};

/// The samples that one vector holds.
struct Slot {
  std::size_t index;
  std::size_t count;
};

template <class Real>
class Output {
public:
  /// Whether normals go straight to memory, which spares reading their lines first. Points still go through
  /// the cache, since the two ways together move more than either alone.
  static bool streams(const TileTask<Real>& task) {
    // In bytes, about a last-level cache. Smaller results are likely to be read from there.
    constexpr std::size_t kBeyondCaches = 32 << 20;
    return task.options.normals &&
           3 * task.out.channelCount() * task.out.size() * sizeof(Real) > kBeyondCaches;
  }

  explicit Output(const TileTask<Real>& task)
      : task_(task),
        planes_(task.out.plane(0, 0).data()),
        stride_(task.out.plane(0, 1).data() - planes_),
        normalChannel_(task.out.normalChannel()),
        origin_(task.net.origin),
        scale_(static_cast<Real>(task.net.scale)),
        derivatives_(task.options.derivatives > 0),
        normals_(task.options.normals),
        streams_(streams(task)) {}

  HWY_INLINE void storePoint(Slot slot, const Points<Real>& local) const {
    const Tag<Real> d;
    const auto scale = hn::Set(d, scale_);
    store(
        0, slot,
        {hn::MulAdd(local.x, scale, hn::Set(d, origin_.x)), hn::MulAdd(local.y, scale, hn::Set(d, origin_.y)),
         hn::MulAdd(local.z, scale, hn::Set(d, origin_.z)), scale});
  }

  /// `jacobian` turns a derivative by the local parameters into one by the real ones.
  HWY_INLINE void storeDerivative(std::size_t channel, Slot slot, const Points<Real>& local,
                                  Lanes<Real> jacobian) const {
    store(channel, slot, local.times(hn::Set(Tag<Real>(), scale_)).times(jacobian));
  }

  /// Takes the homogeneous point and its derivatives by the local parameters.
  template <bool kRational, bool kSlopes>
  HWY_INLINE void storeFirstOrder(Slot slot, Points<Real> point, Points<Real> alongU, Points<Real> alongV,
                                  Lanes<Real> jacobianU, Lanes<Real> jacobianV) const {
    if constexpr (kRational) {
      const auto inverse = hn::Set(Tag<Real>(), 1) / point.w;
      point = point.times(inverse);
      alongU = alongU.minus(point, alongU.w).times(inverse);
      alongV = alongV.minus(point, alongV.w).times(inverse);
    }
    storePoint(slot, point);
    if constexpr (kSlopes) {
      if (derivatives_) {
        storeDerivative(1, slot, alongU, jacobianU);
        if (task_.net.v.degree > 0) storeDerivative(2, slot, alongV, jacobianV);
      }
      if (normals_) storeNormal(slot, alongU, alongV);
    }
  }

  HWY_INLINE void storeNormal(Slot slot, const Points<Real>& a, const Points<Real>& b) const {
    // Each tangent is off by about epsilon, so this keeps the normal's error under 1e-4, or 1e-10 in double.
    constexpr Real kLeastSine = std::is_same_v<Real, float> ? 1e-3 : 2e-6;
    const Tag<Real> d;
    const Points<Real> cross{hn::MulSub(a.y, b.z, a.z * b.y), hn::MulSub(a.z, b.x, a.x * b.z),
                             hn::MulSub(a.x, b.y, a.y * b.x), a.w};
    const auto squared = cross.squaredLength();
    const Points<Real> normal = cross.times(inverseRoot(squared));
    if (streams_ && slot.count == kLanes<Real> && slot.index % kLanes<Real> == 0)
      stream(normalChannel_, slot, normal);
    else
      store(normalChannel_, slot, normal);
    const auto least = (a.squaredLength() + b.squaredLength()) * hn::Set(d, kLeastSine * kLeastSine);
    const auto sound = hn::Gt(squared, least + hn::Set(d, std::numeric_limits<Real>::min()));
    if (HWY_UNLIKELY(!hn::AllTrue(d, sound))) noteSingular(slot, hn::IfThenZeroElse(sound, hn::Set(d, 1)));
  }

private:
  HWY_INLINE static Lanes<Real> inverseRoot(Lanes<Real> value) {
    const Tag<Real> d;
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3
    // A root and a quotient in double take longer than all the rest. Each Newton step doubles the 14 bits.
    if constexpr (std::is_same_v<Real, double>) {
      Lanes<Real> root{_mm512_rsqrt14_pd(value.raw)};
      for (int step = 0; step < 2; ++step)
        root = hn::MulAdd(root * hn::Set(d, 0.5), hn::NegMulAdd(value * root, root, hn::Set(d, 1)), root);
      return root;
    }
#endif
    return hn::Set(d, 1) / hn::Sqrt(value);
  }

  HWY_INLINE void store(std::size_t channel, Slot slot, const Points<Real>& value) const {
    const Tag<Real> d;
    Real* x = planes_ + 3 * channel * stride_ + slot.index;
    if (HWY_LIKELY(slot.count == kLanes<Real>)) {
      // With six planes or more to fill, the processor's own prefetcher falls behind.
      constexpr std::size_t kAhead = 384 / sizeof(Real);
      if (slot.index + kAhead < stride_)
        for (std::size_t axis = 0; axis < 3; ++axis) __builtin_prefetch(x + axis * stride_ + kAhead, 1);
      hn::StoreU(value.x, d, x);
      hn::StoreU(value.y, d, x + stride_);
      hn::StoreU(value.z, d, x + 2 * stride_);
    } else {
      storePart(value.x, x, slot.count);
      storePart(value.y, x + stride_, slot.count);
      storePart(value.z, x + 2 * stride_, slot.count);
    }
  }

  HWY_INLINE void stream(std::size_t channel, Slot slot, const Points<Real>& value) const {
    const Tag<Real> d;
    Real* x = planes_ + 3 * channel * stride_ + slot.index;
    hn::Stream(value.x, d, x);
    hn::Stream(value.y, d, x + stride_);
    hn::Stream(value.z, d, x + 2 * stride_);
  }

  /// The lanes past `count` belong to another row, which another thread may be writing.
  HWY_INLINE static void storePart(Lanes<Real> value, Real* to, std::size_t count) {
    std::array<Real, kLanes<Real>> lanes;
    hn::StoreU(value, Tag<Real>(), lanes.data());
    hn::SafeCopyN(count, Tag<Real>(), lanes.data(), to);
  }

  HWY_NOINLINE void noteSingular(Slot slot, Lanes<Real> flags) const {
    std::array<Real, kLanes<Real>> lanes;
    hn::StoreU(flags, Tag<Real>(), lanes.data());
    for (std::size_t i = 0; i < slot.count; ++i)
      if (lanes[i] != 0) task_.singular.push_back(slot.index + i);
  }

  const TileTask<Real>& task_;
  Real* planes_;
  std::size_t stride_;
  std::size_t normalChannel_;
  glm::vec<3, Real> origin_;
  Real scale_;
  bool derivatives_;
  bool normals_;
  bool streams_;
};

}  // namespace carreau::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
