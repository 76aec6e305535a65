// Curves in the xy plane from the strokes of a pen, as fonts and drawings describe them.
#pragma once

#include "geometry/spline/curve_chain.hpp"

#include <algorithm>
#include <utility>

namespace carreau::planar {

class OutlineBuilder {
public:
  Vec2 position() const { return position_; }

  void moveTo(Vec2 point) {
    if (!pieces_.empty()) curves_.push_back(concatenated(std::exchange(pieces_, {})));
    start_ = position_ = point;
  }

  /// A Bézier curve from the current position, whose parameter advances by 1. One without length is left out.
  void bezierTo(std::initializer_list<Vec2> controls, std::vector<double> weights = {}) {
    if (std::ranges::all_of(controls, [&](Vec2 point) { return point == position_; })) return;
    std::vector<Vec3> points{{position_, 0}};
    for (const Vec2& point : controls) points.emplace_back(point, 0);
    position_ = points.back();
    pieces_.push_back(Curve::bezier(std::move(points), std::move(weights)));
  }

  void close() {
    // Relative steps return to their start only to within rounding, which is no piece of its own.
    constexpr double kRounding = 1e-12;
    const Vec3 start(start_, 0);
    if (!pieces_.empty() &&
        glm::distance(start_, position_) <=
            kRounding * (glm::length(start) + glm::distance(start, pieces_.back().points()[0]))) {
      const Curve& last = pieces_.back();
      std::vector<Vec3> points(last.points().begin(), last.points().end());
      std::ranges::replace(points, Vec3(position_, 0), start);
      pieces_.back() = Curve::bezier(std::move(points), {last.weights().begin(), last.weights().end()});
    } else {
      bezierTo({start_});
    }
    moveTo(start_);
  }

  /// One for each stroke that has a length.
  std::vector<Curve> finish() && {
    moveTo(start_);
    return std::move(curves_);
  }

private:
  Vec2 start_{0};
  Vec2 position_{0};
  std::vector<Curve> pieces_;
  std::vector<Curve> curves_;
};

}  // namespace carreau::planar
