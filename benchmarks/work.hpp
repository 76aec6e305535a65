// What every evaluator is timed on: points and normals of a surface with a 32 x 32 net on uniform knots.
#pragma once

#include <carreau/evaluator.hpp>

#include <benchmark/benchmark.h>

#include <functional>

namespace carreau::test {

enum class WorkKind { Bicubic, Rational, Degree7, Scattered };

struct Work {
  static constexpr int kNet = 32;
  static constexpr int kSide = 1024;

  explicit Work(WorkKind kind);

  /// A grid of kSide x kSide, or a quarter as many scattered samples.
  std::size_t size() const { return scattered.empty() ? std::size_t{kSide} * kSide : scattered.size(); }
  Vec2 at(std::size_t i) const {
    return scattered.empty() ? Vec2(steps[i % kSide], steps[i / kSide]) : scattered[i];
  }

  /// Times `run` after a warm-up. Reports an error instead if `sampleAt`, a point and a normal, differs from
  /// the reference.
  void time(benchmark::State& state, const std::function<void()>& run, double tolerance,
            const std::function<std::pair<Vec3, Vec3>(std::size_t)>& sampleAt) const;

  Surface surface;
  std::vector<double> steps;
  std::vector<Vec2> scattered;
};

using WorkFunction = std::function<void(benchmark::State&, const Work&)>;

/// As "bicubic/NAME" and so on. It returns something, so that it can initialise a static.
bool registerWork(const std::string& name, std::initializer_list<WorkKind> kinds,
                  const WorkFunction& function);

inline constexpr std::initializer_list<WorkKind> kAllWork{WorkKind::Bicubic, WorkKind::Rational,
                                                          WorkKind::Degree7, WorkKind::Scattered};

}  // namespace carreau::test
