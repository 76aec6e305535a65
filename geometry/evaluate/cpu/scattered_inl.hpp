// Scattered parameters, curves, and derivatives of any order. The basis and the output have one sample to a
// lane; the sums over control points have one coordinate to a lane, which needs no gather.
#if defined(CARREAU_CPU_SCATTERED_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef CARREAU_CPU_SCATTERED_INL
#undef CARREAU_CPU_SCATTERED_INL
#else
#define CARREAU_CPU_SCATTERED_INL
#endif

#include "geometry/evaluate/cpu/output_inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace carreau::cpu::HWY_NAMESPACE {

template <class Real>
class ScatteredKernel {
public:
  explicit ScatteredKernel(const TileTask<Real>& task)
      : task_(task),
        order_(std::max(task.options.derivatives, 1)),
        highestV_(task.net.v.degree > 0 ? order_ : 0),
        basisU_(task.net.u, order_, task.tile.columnEnd - task.tile.columnBegin),
        basisV_(task.net.v, order_, task.tile.columnEnd - task.tile.columnBegin),
        sums_(alignedArray<Real>((order_ + 1) * (std::max(highestV_, 1) + 1) * 4 * kChunk, 1)) {}

  void run() {
    const Tile& tile = task_.tile;
    for (std::size_t row = tile.rowBegin; row < tile.rowEnd; ++row)
      for (std::size_t column = tile.columnBegin; column < tile.columnEnd; column += kChunk) {
        const std::size_t count = std::min(kChunk, tile.columnEnd - column);
        if (task_.scattered.empty()) {
          basisU_.compute(&task_.u[column], 1, count);
          if (!task_.v.empty()) basisV_.compute(&task_.v[row], 0, count);
        } else {
          basisU_.compute(&task_.scattered[column].x, 2, count);
          basisV_.compute(&task_.scattered[column].y, 2, count);
        }
        contract(count);
        finish(row * task_.u.size() + column, count);
      }
  }

private:
  using Coordinates = hn::CappedTag<Real, 4>;

  /// The homogeneous derivative (a, b) of a sample, by the local parameters.
  Real* sum(int a, int b, std::size_t sample) {
    return &sums_[((b * (order_ + 1) + a) * kChunk + sample) * 4];
  }

  const Real* firstControlPoint(std::size_t sample) const {
    return &task_.net.points[4 * (basisV_.first(sample) * task_.net.u.pointCount + basisU_.first(sample))];
  }

  void contract(std::size_t count) {
    if (order_ > 1) return contractAnyOrder(count);
    switch (task_.net.u.degree) {
      case 1:
        return contractFirstOrder<2>(count);
      case 2:
        return contractFirstOrder<3>(count);
      case 3:
        return task_.net.v.degree == 3 ? contractBicubic(count) : contractFirstOrder<4>(count);
      default:
        return contractFirstOrder<0>(count);
    }
  }

  /// A row of four points fills wide vectors, so this contracts along v first.
  void contractBicubic(std::size_t count) {
    constexpr std::size_t kRow = 16;
    const hn::CappedTag<Real, kRow> wide;
    const std::size_t rowSize = 4 * task_.net.u.pointCount;
    const Real* valuesV = basisV_.derivative(0);
    const Real* slopesV = basisV_.derivative(1);
    HWY_ALIGN_MAX std::array<Real, 2 * kRow * kChunk> curves;
    for (std::size_t s = 0; s < count; ++s) {
      const Real* rows = firstControlPoint(s);
      for (std::size_t i = 0; i < kRow; i += hn::Lanes(wide)) {
        auto value = hn::Zero(wide);
        auto slope = value;
        for (std::size_t j = 0; j < 4; ++j) {
          const auto control = hn::LoadU(wide, rows + j * rowSize + i);
          value = hn::MulAdd(control, hn::Set(wide, valuesV[j * kChunk + s]), value);
          slope = hn::MulAdd(control, hn::Set(wide, slopesV[j * kChunk + s]), slope);
        }
        hn::Store(value, wide, &curves[2 * kRow * s + i]);
        hn::Store(slope, wide, &curves[2 * kRow * s + kRow + i]);
      }
    }
    const Real* valuesU = basisU_.derivative(0);
    const Real* slopesU = basisU_.derivative(1);
    const std::array to{sum(0, 0, 0), sum(1, 0, 0), sum(0, 1, 0)};
    for (std::size_t s = 0; s < count; ++s) {
      combine(&curves[2 * kRow * s], valuesU + s, 3, to[0] + 4 * s);
      combine(&curves[2 * kRow * s], slopesU + s, 3, to[1] + 4 * s);
      combine(&curves[2 * kRow * s + kRow], valuesU + s, 3, to[2] + 4 * s);
    }
  }

  /// A template argument of 0 means that the number is known only at run time.
  template <std::size_t kColumns>
  void contractFirstOrder(std::size_t count) {
    const Coordinates d;
    const std::size_t columns = kColumns > 0 ? kColumns : task_.net.u.degree + 1;
    const std::size_t rows = task_.net.v.degree + 1;
    const std::size_t rowSize = 4 * task_.net.u.pointCount;
    const Real* valuesU = basisU_.derivative(0);
    const Real* slopesU = basisU_.derivative(1);
    const Real* valuesV = basisV_.derivative(0);
    const Real* slopesV = basisV_.derivative(1);
    const Real* points = task_.net.points.data();
    Real* HWY_RESTRICT toPoint = sum(0, 0, 0);
    Real* HWY_RESTRICT toU = sum(1, 0, 0);
    Real* HWY_RESTRICT toV = sum(0, 1, 0);
    for (std::size_t s = 0; s < count; ++s)
      for (std::size_t c = 0; c < 4; c += hn::Lanes(d)) {
        const Real* row = points + basisV_.first(s) * rowSize + 4 * basisU_.first(s) + c;
        auto point = hn::Zero(d);
        auto alongU = point;
        auto alongV = point;
        for (std::size_t j = 0; j < rows; ++j, row += rowSize) {
          auto value = hn::Zero(d);
          auto slope = value;
          for (std::size_t i = 0; i < columns; ++i) {
            const auto control = hn::LoadU(d, row + 4 * i);
            value = hn::MulAdd(control, hn::Set(d, valuesU[i * kChunk + s]), value);
            slope = hn::MulAdd(control, hn::Set(d, slopesU[i * kChunk + s]), slope);
          }
          point = hn::MulAdd(value, hn::Set(d, valuesV[j * kChunk + s]), point);
          alongU = hn::MulAdd(slope, hn::Set(d, valuesV[j * kChunk + s]), alongU);
          alongV = hn::MulAdd(value, hn::Set(d, slopesV[j * kChunk + s]), alongV);
        }
        hn::StoreU(point, d, toPoint + 4 * s + c);
        hn::StoreU(alongU, d, toU + 4 * s + c);
        hn::StoreU(alongV, d, toV + 4 * s + c);
      }
  }

  HWY_INLINE static void combine(const Real* points, const Real* weights, int degree, Real* to) {
    const Coordinates d;
    for (std::size_t c = 0; c < 4; c += hn::Lanes(d)) {
      auto total = hn::Zero(d);
      for (int i = 0; i <= degree; ++i)
        total = hn::MulAdd(hn::LoadU(d, points + 4 * i + c), hn::Set(d, weights[i * kChunk]), total);
      hn::StoreU(total, d, to + c);
    }
  }

  void contractAnyOrder(std::size_t count) {
    const LocalNet<Real>& net = task_.net;
    std::array<Real, 4 * (kMaxDegree + 1)> column;
    for (std::size_t s = 0; s < count; ++s)
      for (int a = 0; a <= order_; ++a) {
        for (int j = 0; j <= net.v.degree; ++j)
          combine(firstControlPoint(s) + 4 * j * net.u.pointCount, basisU_.derivative(a) + s, net.u.degree,
                  &column[4 * j]);
        for (int b = 0; b <= std::min(highestV_, order_ - a); ++b)
          combine(column.data(), basisV_.derivative(b) + s, net.v.degree, sum(a, b, s));
      }
  }

  void finish(std::size_t index, std::size_t count) {
    const Output<Real> output(task_);
    for (std::size_t s = 0; s < count; s += kLanes<Real>) {
      const Slot slot{index + s, std::min(kLanes<Real>, count - s)};
      if (order_ > 1 && task_.net.rational) divideByWeight(s);
      const auto point = Points<Real>::load(sum(0, 0, s));
      const auto alongU = Points<Real>::load(sum(1, 0, s));
      const auto alongV = Points<Real>::load(sum(0, 1, s));
      const auto jacobianU = hn::LoadU(Tag<Real>(), basisU_.jacobians() + s);
      const auto jacobianV = hn::LoadU(Tag<Real>(), basisV_.jacobians() + s);
      if (order_ == 1 && task_.net.rational)
        output.template storeFirstOrder<true, true>(slot, point, alongU, alongV, jacobianU, jacobianV);
      else
        output.template storeFirstOrder<false, true>(slot, point, alongU, alongV, jacobianU, jacobianV);
      if (order_ > 1) storeHigherOrders(output, slot, s);
    }
  }

  /// Leibniz's rule, in place: x, y and z become the quotient's derivatives, and w stays the weight's.
  void divideByWeight(std::size_t s) {
    const Tag<Real> d;
    const auto inverse = hn::Set(d, 1) / Points<Real>::load(sum(0, 0, s)).w;
    for (int a = 0; a <= order_; ++a)
      for (int b = 0; b <= std::min(highestV_, order_ - a); ++b) {
        auto value = Points<Real>::load(sum(a, b, s));
        double chooseI = 1;
        for (int i = 0; i <= a; chooseI = chooseI * (a - i) / (i + 1), ++i) {
          double chooseBoth = chooseI;
          for (int j = 0; j <= b; chooseBoth = chooseBoth * (b - j) / (j + 1), ++j)
            if (i + j > 0)
              value =
                  value.minus(Points<Real>::load(sum(a - i, b - j, s)),
                              Points<Real>::load(sum(i, j, s)).w * hn::Set(d, static_cast<Real>(chooseBoth)));
        }
        value.times(inverse).store(sum(a, b, s));
      }
  }

  void storeHigherOrders(const Output<Real>& output, Slot slot, std::size_t s) {
    const Tag<Real> d;
    const auto largest = hn::Set(d, std::numeric_limits<Real>::max());
    auto jacobiansU = hn::Set(d, 1);
    for (int a = 0; a <= order_; ++a, jacobiansU *= hn::LoadU(d, basisU_.jacobians() + s)) {
      auto jacobians = jacobiansU;
      for (int b = 0; b <= std::min(highestV_, order_ - a);
           ++b, jacobians *= hn::LoadU(d, basisV_.jacobians() + s)) {
        // A derivative past the degree stays zero even where the jacobian overflows.
        if (a + b > 1)
          output.storeDerivative(task_.out.channel(a, b), slot, Points<Real>::load(sum(a, b, s)),
                                 hn::Min(jacobians, largest));
      }
    }
  }

  const TileTask<Real>& task_;
  int order_;
  int highestV_;
  BasisChunk<Real> basisU_;
  BasisChunk<Real> basisV_;
  AlignedArray<Real> sums_;
};

}  // namespace carreau::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
