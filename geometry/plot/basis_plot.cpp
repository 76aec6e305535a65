// The chart of the B-spline basis functions of a knot vector.
#include "geometry/support/chart.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace carreau {

std::string plotBasis(int degree, std::span<const double> knots, const ChartOptions& options) {
  const std::size_t padding = KnotVector::bezier(degree).basisCount() - 1;
  if (knots.size() < padding + 2)
    throw InvalidArgument(
        fmt::format("a B-spline of degree {} needs {} knots, not {}", degree, degree + 2, knots.size()));
  if (const auto fall = std::ranges::adjacent_find(knots, std::greater{}); fall != knots.end())
    throw InvalidArgument(fmt::format("the knots decrease: knot {} is {}, after {}", fall - knots.begin() + 1,
                                      fall[1], fall[0]));
  // Repeating the ends widens the domain to all knots. The functions that this adds are not drawn.
  std::vector<double> padded(knots.begin(), knots.end());
  padded.insert(padded.begin(), padding, knots.front());
  padded.insert(padded.end(), padding, knots.back());
  const KnotVector basis(degree, std::move(padded));
  const std::vector<double> breaks = basis.breakpoints();

  // Chords this short look smooth, and even a narrow span shows its shape.
  constexpr int kPixelsPerStep = 3;
  constexpr int kLeastSteps = 24;
  std::vector<std::vector<Vec2>> functions(knots.size() - padding - 1);
  for (std::size_t i = 1; i < breaks.size(); ++i) {
    const Interval range{breaks[i - 1], breaks[i]};
    const KnotVector piece = basis.restricted(range);
    const std::size_t first = piece.span(range.min) - padding;
    const int steps = std::max(kLeastSteps, static_cast<int>(options.width * range.length() /
                                                             basis.domain().length() / kPixelsPerStep));
    for (int step = 0; step <= steps; ++step) {
      const double t = range.at(1.0 * step / steps);
      const std::vector<double> values = piece.basis(t);
      for (std::size_t k = 0; k < values.size(); ++k)
        if (first + k >= padding && first + k - padding < functions.size())
          functions[first + k - padding].emplace_back(t, values[k]);
    }
  }

  std::vector<std::string> legend;
  while (legend.size() < functions.size()) legend.push_back(fmt::format("B{}", legend.size()));
  Chart chart(
      options,
      {{{knots.front(), 0, 0}, {knots.back(), 1, 0}}, false, "t", fmt::format("basis of degree {}", degree)},
      legend);
  for (std::size_t i = 0; i < functions.size(); ++i)
    chart.addLines("basis", {&functions[i], 1}, {Chart::seriesColor(i)});
  std::vector<Vec2> marks(breaks.size());
  std::ranges::transform(breaks, marks.begin(), [](double at) { return Vec2(at, 0); });
  chart.addMarkers("knots", marks, Marker::Caret, "#333");
  return std::move(chart).finish();
}

}  // namespace carreau
