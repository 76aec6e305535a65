#include "renderer/draw/patches/breaks.hpp"

#include "geometry/spline/bezier_form.hpp"

#include <algorithm>

namespace carreau::draw {
namespace {

/// Drops the spans outside `kept`, and shortens those at its ends.
void crop(std::vector<double>& breaks, Interval kept) {
  // Fractions of a span. Less than the first is rounding; less than the second would leave a sliver of a
  // patch.
  constexpr double kAtBreak = 1e-9;
  constexpr double kShortest = 1e-3;
  const auto fraction = [&](std::size_t span, double value) {
    return (value - breaks[span]) / (breaks[span + 1] - breaks[span]);
  };
  std::size_t first = 0;
  std::size_t last = breaks.size() - 2;
  while (first < last && fraction(first, kept.min) >= 1 - kAtBreak) ++first;
  while (first < last && fraction(last, kept.max) <= kAtBreak) --last;
  const double from = std::min(fraction(first, kept.min), 1 - kShortest);
  const double to = std::max(fraction(last, kept.max), kShortest);
  const Interval cropped{
      from > kAtBreak ? Interval{breaks[first], breaks[first + 1]}.at(from) : breaks[first],
      to < 1 - kAtBreak ? Interval{breaks[last], breaks[last + 1]}.at(to) : breaks[last + 1]};
  if (!(cropped.min < std::min(cropped.max, breaks[first + 1]) && breaks[last] < cropped.max)) return;
  breaks = {breaks.begin() + static_cast<std::ptrdiff_t>(first),
            breaks.begin() + static_cast<std::ptrdiff_t>(last + 2)};
  breaks.front() = cropped.min;
  breaks.back() = cropped.max;
}

void halveWhere(std::vector<double>& breaks, const std::vector<bool>& chosen) {
  std::vector<double> finer{breaks.front()};
  for (std::size_t i = 0; i + 1 < breaks.size(); ++i) {
    const double middle = Interval{breaks[i], breaks[i + 1]}.at(0.5);
    if (chosen[i] && breaks[i] < middle && middle < breaks[i + 1]) finer.push_back(middle);
    finer.push_back(breaks[i + 1]);
  }
  breaks = std::move(finer);
}

std::size_t patchCount(const Breaks& breaks) {
  return (breaks[0].size() - 1) * (breaks[1].size() - 1);
}

/// Uneven weights loosen the bound on a patch's error at every zoom, so such patches are halved once, here.
void evenOutWeights(const Surface& surface, Breaks& breaks) {
  // Enough for weights that differ a hundredfold. What is left is split by the host, for the view that needs
  // it.
  constexpr int kMostRounds = 8;
  const std::size_t mostPatches = 2 * patchCount(breaks) + 64;
  const auto [lightest, heaviest] = std::ranges::minmax(surface.weights());
  if (heaviest <= kEvenWeightRatio * lightest) return;
  for (int round = 0; round < kMostRounds && patchCount(breaks) <= mostPatches; ++round) {
    std::array uneven{std::vector<bool>(breaks[0].size()), std::vector<bool>(breaks[1].size())};
    for (std::size_t j = 0; j + 1 < breaks[1].size(); ++j)
      for (std::size_t i = 0; i + 1 < breaks[0].size(); ++i) {
        const Cell domain{{{breaks[0][i], breaks[0][i + 1]}, {breaks[1][j], breaks[1][j + 1]}}};
        if (const std::optional<int> axis = unevenAxis(netOver(surface, domain, Vec3(0))))
          uneven[*axis][*axis == 0 ? i : j] = true;
      }
    const std::size_t before = patchCount(breaks);
    for (const int axis : {0, 1}) halveWhere(breaks[axis], uneven[axis]);
    if (patchCount(breaks) == before) return;
  }
}

}  // namespace

Breaks breaksOf(const Surface& surface, const TrimOutline* outline) {
  Breaks breaks{surface.u().breakpoints(), surface.v().breakpoints()};
  if (outline != nullptr) {
    const Box box = outline->bounds();
    for (const int axis : {0, 1}) crop(breaks[axis], {box.min[axis], box.max[axis]});
  }
  if (surface.isRational()) evenOutWeights(surface, breaks);
  return breaks;
}

void halveSpans(const Surface& surface, Breaks& breaks) {
  for (const int axis : {0, 1})
    if (const int degree = surface.knots(static_cast<Direction>(axis)).degree(); degree == 2 || degree == 3)
      halveWhere(breaks[axis], std::vector<bool>(breaks[axis].size(), true));
}

Net netOver(const Surface& surface, const Cell& domain, const Vec3& origin) {
  Net net{{surface.u().degree(), surface.v().degree()}};
  net.points.resize((net.degree[0] + 1) * (net.degree[1] + 1));
  bezierNet(surface, domain[0], domain[1], origin, net.points.data());
  return net;
}

}  // namespace carreau::draw
