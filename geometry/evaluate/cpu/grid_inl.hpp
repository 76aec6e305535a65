// A grid up to first derivatives. Each direction's basis is computed once. For every row the net is
// contracted along v to a curve, which is then evaluated along u with one sample to a lane.
#if defined(CARREAU_CPU_GRID_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef CARREAU_CPU_GRID_INL
#undef CARREAU_CPU_GRID_INL
#else
#define CARREAU_CPU_GRID_INL
#endif

#include "geometry/evaluate/cpu/output_inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace carreau::cpu::HWY_NAMESPACE {

/// The u basis of a tile's columns, in blocks of one vector. A block has a term for each control point that
/// acts on any of its lanes, so lanes need no gather, even where they lie in different spans.
template <class Real>
struct ColumnBasis {
  explicit ColumnBasis(const TileTask<Real>& task) {
    const std::size_t count = task.tile.columnEnd - task.tile.columnBegin;
    const std::size_t blocks = (count + kLanes<Real> - 1) / kLanes<Real>;
    const std::size_t order = task.net.u.degree + 1;
    weights = alignedArray<Real>(blocks * std::min(order * kLanes<Real>, task.net.u.pointCount) * kTermSize);
    terms.reserve(blocks * (order + 1));
    BasisChunk<Real> basis(task.net.u, 1);
    for (std::size_t start = 0; start < count; start += kChunk) {
      const std::size_t size = std::min(kChunk, count - start);
      basis.compute(&task.u[task.tile.columnBegin + start], 1, size);
      jacobians.insert(jacobians.end(), basis.jacobians(), basis.jacobians() + kChunk);
      for (std::size_t s = 0; s < size; s += kLanes<Real>) addBlock(basis, s, order);
    }
    const auto [low, high] = std::ranges::minmax(terms);
    valuesBegin = low;
    valuesEnd = high + 4;
  }

  void addBlock(const BasisChunk<Real>& basis, std::size_t sample, std::size_t order) {
    std::array<std::size_t, kLanes<Real>> firsts;
    for (std::size_t lane = 0; lane < firsts.size(); ++lane) firsts[lane] = basis.first(sample + lane);
    std::ranges::sort(firsts);
    const std::size_t begin = terms.size();
    std::size_t next = 0;
    for (const std::size_t first : firsts)
      for (next = std::max(next, first); next < first + order; ++next) terms.push_back(4 * next);
    blockEnds.push_back(terms.size());

    std::fill(&weights[begin * kTermSize], &weights[terms.size() * kTermSize], Real{0});
    for (std::size_t lane = 0; lane < firsts.size(); ++lane) {
      std::size_t term = begin;
      while (terms[term] != 4 * basis.first(sample + lane)) ++term;
      for (std::size_t k = 0; k < order; ++k)
        for (int slope = 0; slope < 2; ++slope)
          weights[(term + k) * kTermSize + slope * kLanes<Real> + lane] =
              basis.derivative(slope)[k * kChunk + sample + lane];
    }
  }

  static constexpr std::size_t kTermSize = 2 * kLanes<Real>;

  /// Where each term's control point starts in a row of the net.
  std::vector<std::size_t> terms;
  /// For each term, a vector of values and a vector of slopes.
  AlignedArray<Real> weights;
  std::vector<std::size_t> blockEnds;
  std::vector<Real> jacobians;
  /// The part of a row of the net that the terms use.
  std::size_t valuesBegin = 0;
  std::size_t valuesEnd = 0;
};

template <class Real, bool kRational, bool kSlopes>
class GridKernel {
public:
  explicit GridKernel(const TileTask<Real>& task)
      : task_(task), columns_(task), rowSize_(4 * task.net.u.pointCount), curve_(2 * rowSize_) {}

  void run() {
    BasisChunk<Real> basis(task_.net.v, 1);
    for (std::size_t start = task_.tile.rowBegin; start < task_.tile.rowEnd; start += kChunk) {
      const std::size_t count = std::min(kChunk, task_.tile.rowEnd - start);
      basis.compute(&task_.v[start], 1, count);
      for (std::size_t s = 0; s < count; ++s) {
        contractAlongV(basis, s);
        switch (task_.net.u.degree) {
          case 1:
            evaluateRow<2>(start + s, basis.jacobians()[s]);
            break;
          case 2:
            evaluateRow<3>(start + s, basis.jacobians()[s]);
            break;
          default:
            evaluateRow<4>(start + s, basis.jacobians()[s]);
        }
      }
    }
  }

private:
  struct Sums {
    Points<Real> point;
    Points<Real> alongU;
    Points<Real> alongV;
  };

  void contractAlongV(const BasisChunk<Real>& basis, std::size_t sample) {
    const hn::CappedTag<Real, 4> d;
    const Real* rows = &task_.net.points[basis.first(sample) * rowSize_];
    const Real* values = basis.derivative(0) + sample;
    const Real* slopes = basis.derivative(1) + sample;
    const std::size_t order = task_.net.v.degree + 1;
    for (std::size_t i = columns_.valuesBegin; i < columns_.valuesEnd; i += hn::Lanes(d)) {
      auto point = hn::Zero(d);
      auto slope = hn::Zero(d);
      for (std::size_t k = 0; k < order; ++k) {
        const auto control = hn::LoadU(d, rows + k * rowSize_ + i);
        point = hn::MulAdd(control, hn::Set(d, values[k * kChunk]), point);
        if constexpr (kSlopes) slope = hn::MulAdd(control, hn::Set(d, slopes[k * kChunk]), slope);
      }
      hn::StoreU(point, d, &curve_[i]);
      hn::StoreU(slope, d, &curve_[rowSize_ + i]);
    }
  }

  HWY_INLINE static void accumulate(Points<Real>& sum, const Real* control, Lanes<Real> weight) {
    const Tag<Real> d;
    sum.x = hn::MulAdd(hn::Set(d, control[0]), weight, sum.x);
    sum.y = hn::MulAdd(hn::Set(d, control[1]), weight, sum.y);
    sum.z = hn::MulAdd(hn::Set(d, control[2]), weight, sum.z);
    if constexpr (kRational) sum.w = hn::MulAdd(hn::Set(d, control[3]), weight, sum.w);
  }

  HWY_INLINE static void addTerm(Sums& sums, const Real* control, const Real* controlSlope,
                                 const Real* weights) {
    const auto value = hn::Load(Tag<Real>(), weights);
    accumulate(sums.point, control, value);
    if constexpr (kSlopes) {
      accumulate(sums.alongU, control, hn::Load(Tag<Real>(), weights + kLanes<Real>));
      accumulate(sums.alongV, controlSlope, value);
    }
  }

  /// Every block starts with at least kUnrolled consecutive control points.
  template <std::size_t kUnrolled>
  void evaluateRow(std::size_t row, Real jacobianV) const {
    constexpr std::size_t kTermSize = ColumnBasis<Real>::kTermSize;
    const Tag<Real> d;
    const Output<Real> output(task_);
    const Real* curve = curve_.data();
    const Real* slope = curve + rowSize_;
    const Real* weights = columns_.weights.get();
    const Real* jacobians = columns_.jacobians.data();
    const std::size_t* terms = columns_.terms.data();
    std::size_t index = row * task_.u.size() + task_.tile.columnBegin;
    const std::size_t rowEnd = row * task_.u.size() + task_.tile.columnEnd;
    std::size_t term = 0;
    for (const std::size_t blockEnd : columns_.blockEnds) {
      Sums sums{Points<Real>::zero(), Points<Real>::zero(), Points<Real>::zero()};
      const std::size_t first = terms[term];
      for (std::size_t k = 0; k < kUnrolled; ++k)
        addTerm(sums, curve + first + 4 * k, slope + first + 4 * k, weights + (term + k) * kTermSize);
      for (term += kUnrolled; term < blockEnd; ++term)
        addTerm(sums, curve + terms[term], slope + terms[term], weights + term * kTermSize);
      output.template storeFirstOrder<kRational, kSlopes>({index, std::min(kLanes<Real>, rowEnd - index)},
                                                          sums.point, sums.alongU, sums.alongV,
                                                          hn::LoadU(d, jacobians), hn::Set(d, jacobianV));
      index += kLanes<Real>;
      jacobians += kLanes<Real>;
    }
  }

  const TileTask<Real>& task_;
  ColumnBasis<Real> columns_;
  std::size_t rowSize_;
  /// The current row's control points, then their derivatives by v.
  std::vector<Real> curve_;
};

}  // namespace carreau::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
