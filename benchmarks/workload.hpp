// What every evaluator is timed on: points and normals of a surface with a 32 x 32 net on uniform knots.
#pragma once

#include <carreau/evaluator.hpp>

#include <benchmark/benchmark.h>

#include <functional>

namespace carreau::test {

/// How far a result may be from the reference, on this surface of size 1. A normal loses a few digits to
/// cancellation, and the peers' algorithms one more.
inline constexpr double kFloatTolerance = 1e-4;
inline constexpr double kDoubleTolerance = 1e-12;
inline constexpr double kPeerTolerance = 1e-11;

enum class WorkloadKind { Bicubic, Rational, Degree7, Scattered };

struct Workload {
  /// Enough spans that finding one is part of the cost.
  static constexpr int kNetSide = 32;
  /// A million samples, whose results outgrow the caches and hide the cost of a call.
  static constexpr int kGridSide = 1024;

  explicit Workload(WorkloadKind kind);

  /// A grid of kGridSide x kGridSide, or a quarter as many scattered samples.
  std::size_t size() const {
    return scattered.empty() ? std::size_t{kGridSide} * kGridSide : scattered.size();
  }
  Vec2 at(std::size_t i) const {
    return scattered.empty() ? Vec2(steps[i % kGridSide], steps[i / kGridSide]) : scattered[i];
  }

  /// Times `run` after a warm-up. Reports an error instead if `sampleAt`, a point and a normal, differs from
  /// the reference.
  void time(benchmark::State& state, const std::function<void()>& run, double tolerance,
            const std::function<std::pair<Vec3, Vec3>(std::size_t)>& sampleAt) const;

  Surface surface;
  std::vector<double> steps;
  std::vector<Vec2> scattered;
};

using WorkloadFunction = std::function<void(benchmark::State&, const Workload&)>;

/// As "bicubic/NAME" and so on. It returns something, so that it can initialise a static.
bool registerWorkloads(const std::string& name, std::initializer_list<WorkloadKind> kinds,
                       const WorkloadFunction& function);

inline constexpr std::initializer_list<WorkloadKind> kAllWorkloads{
    WorkloadKind::Bicubic, WorkloadKind::Rational, WorkloadKind::Degree7, WorkloadKind::Scattered};

}  // namespace carreau::test
