// Points, derivatives and normals of splines, in batches, from interchangeable back ends.
#pragma once

#include <carreau/spline.hpp>

#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <vector>

namespace carreau {

inline constexpr int kMaxDerivative = 2 * kMaxDegree + 2;

enum class Algorithm {
  DeBoor,       ///< On the knots and control points as they are.
  DeCasteljau,  ///< On the Bézier form of each span.
};

struct EvalOptions {
  /// The highest total order wanted, up to kMaxDerivative. At a knot, derivatives are the right-hand ones,
  /// and at the domain's end the left-hand ones.
  int derivatives = 0;
  /// Unit normals along Su x Sv, for surfaces. Where that product vanishes, as at a pole, the normal is its
  /// limit from inside the span; it is zero only where the surface has no area at all.
  bool normals = false;
  Algorithm algorithm = Algorithm::DeBoor;
};

/// The results of a batch, in `float` or `double`. Each coordinate is a plane of its own, as SIMD and GPU
/// code write it. Reusing one object saves the allocation.
template <class Real>
class Samples {
public:
  using Vector = glm::vec<3, Real>;

  std::size_t size() const { return size_; }
  Vector point(std::size_t i) const { return read(0, i); }
  /// Derivative `du` times by u, and for a surface `dv` times by v. The order must have been asked for.
  Vector derivative(std::size_t i, int du, int dv = 0) const { return read(channel(du, dv), i); }
  /// Normals must have been asked for.
  Vector normal(std::size_t i) const { return read(normalChannel(), i); }

  /// Channels hold the point, the derivatives by rising total order (u, v, uu, uv, vv, ...), the normal.
  std::size_t channelCount() const { return channels_; }
  std::size_t channel(int du, int dv = 0) const {
    const int order = du + dv;
    return static_cast<std::size_t>(ofSurface_ ? order * (order + 1) / 2 + dv : order);
  }
  std::size_t normalChannel() const { return channels_ - 1; }
  /// Coordinate `axis` (0 to 2) of every sample.
  std::span<Real> plane(std::size_t channel, int axis) {
    return {values_.data() + offset(channel, axis), size_};
  }
  std::span<const Real> plane(std::size_t channel, int axis) const {
    return {values_.data() + offset(channel, axis), size_};
  }

private:
  friend class Evaluator;

  std::size_t offset(std::size_t channel, int axis) const {
    return start_ + (3 * channel + static_cast<std::size_t>(axis)) * stride_;
  }
  Vector read(std::size_t channel, std::size_t i) const {
    const Real* x = values_.data() + offset(channel, 0) + i;
    return {x[0], x[stride_], x[2 * stride_]};
  }

  std::vector<Real> values_;
  std::size_t start_ = 0;
  std::size_t stride_ = 0;
  std::size_t size_ = 0;
  std::size_t channels_ = 0;
  bool ofSurface_ = false;
};

/// Evaluates batches of parameters, which must lie in the domain (InvalidArgument otherwise).
/// The type of `out` chooses the precision. Several threads may call one evaluator at once.
class Evaluator {
public:
  Evaluator(const Evaluator&) = delete;
  Evaluator& operator=(const Evaluator&) = delete;
  virtual ~Evaluator() = default;

  /// "reference", "cpu" or "gpu".
  virtual std::string name() const = 0;
  /// False on a GPU without 64-bit floats, where asking for double throws DeviceError.
  virtual bool supportsDouble() const { return true; }

  template <class Real>
  void evaluate(const Curve& curve, std::span<const double> t, Samples<Real>& out,
                const EvalOptions& options = {}) const;
  template <class Real>
  void evaluate(const Surface& surface, std::span<const Vec2> uv, Samples<Real>& out,
                const EvalOptions& options = {}) const;
  /// Sample j * u.size() + i is at (u[i], v[j]). The lists need not be sorted.
  template <class Real>
  void evaluateGrid(const Surface& surface, std::span<const double> u, std::span<const double> v,
                    Samples<Real>& out, const EvalOptions& options = {}) const;

protected:
  // For Carreau's own back ends. Other programs must not derive from this class.
  Evaluator() = default;
  struct Batch;

private:
  virtual void run(const Batch& batch, Samples<double>& out) const = 0;
  virtual void run(const Batch& batch, Samples<float>& out) const = 0;

  template <class Real>
  void submit(const Batch& batch, Samples<Real>& out) const;
};

/// Plain scalar code in double, sharing nothing with the other back ends. Slow: it is there to check them.
std::unique_ptr<Evaluator> makeReferenceEvaluator();

/// SIMD code for this processor, on at most `threads` threads; 0 means all.
std::unique_ptr<Evaluator> makeCpuEvaluator(int threads = 0);

}  // namespace carreau
