#include "geometry/io/table/point_lists.hpp"

#include "geometry/model/extent.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace carreau {
namespace {

bool hasUnitChord(const Box& box) {
  constexpr double kSlack = 0.02;
  return std::abs(box.min.x) < kSlack && std::abs(box.max.x - 1) < kSlack && box.max.y - box.min.y < 1 &&
         box.min.z == box.max.z;
}

int significantDigits(double value) {
  const std::string text = fmt::format("{}", value);
  const std::string_view digits = trimmed(std::string_view(text).substr(0, text.find('e')), "-0.");
  return static_cast<int>(std::ssize(digits) - std::ranges::count(digits, '.'));
}

}  // namespace

void takeCounts(PointFile& data, const TextFile& file) {
  constexpr std::size_t kLeastRows = 6;
  if (data.points.size() < kLeastRows || !data.tangents.empty() || !data.weights.empty()) return;
  const Vec3 counts = data.points.front();
  const std::span<const Vec3> rest = std::span(data.points).subspan(1);
  const Box box = boxOf(rest);
  if (counts != glm::floor(counts) || counts.x < 2 || counts.y < 2) return;
  const auto rows = static_cast<double>(rest.size());
  const auto dropRow = [&](std::ptrdiff_t row) {
    data.points.erase(data.points.begin() + row);
    data.lines.erase(data.lines.begin() + row);
  };
  if (counts.x + counts.y == rows && counts.z == 0) {
    const auto upper = static_cast<std::ptrdiff_t>(counts.x);
    if (std::max(rest[0].x, rest[upper].x) < box.min.x + 0.02 * (box.max.x - box.min.x)) {
      dropRow(0);
      std::reverse(data.points.begin(), data.points.begin() + upper);
      std::reverse(data.lines.begin(), data.lines.begin() + upper);
      if (data.points[upper] == data.points[upper - 1]) dropRow(upper);
      return;
    }
  }
  const bool standsApart = glm::distance(counts, box.center()) > box.diagonal();
  if (standsApart &&
      (counts == Vec3(rows, 2, 0) || counts.x + counts.y == rows || counts.x * counts.y == rows)) {
    data.warnings.push_back(file.message(data.lines[0], "this row counts the others, and is left out"));
    return dropRow(0);
  }
  if (standsApart && hasUnitChord(box))
    file.failAt(data.lines[0],
                fmt::format("this counts {} and {} points on an airfoil's sides, but {} follow", counts.x,
                            counts.y, rest.size()));
}

bool isAirfoil(std::span<const Vec3> points) {
  return hasUnitChord(boxOf(points)) && std::min(points.front().x, points.back().x) > 0.9;
}

void warnOfUnlabelledTotal(PointFile& data, const TextFile& file) {
  // Among fewer, it happens by chance, as for the corners of a square.
  constexpr std::size_t kLeastRows = 5;
  constexpr double kRounding = 1e-4;
  const Vec3 sum = std::reduce(data.points.begin(), data.points.end() - 1, Vec3(0));
  const Box box = boxOf(std::span(data.points).first(data.points.size() - 1));
  if (data.points.size() >= kLeastRows &&
      glm::distance(sum, data.points.back()) <= kRounding * glm::length(sum) &&
      glm::clamp(sum, box.min, box.max) != sum)
    data.warnings.push_back(
        file.message(data.lines.back(),
                     "this row is the sum of the others; if it is no point, label it Total or remove it"));
}

void closeWithinDigits(std::span<Vec3> points) {
  // Of the steps beside it. With few digits, a gap that is meant can be as small as the last one.
  constexpr double kWidestGap = 0.02;
  // Numbers that went through floats may be written with many more digits than they have.
  constexpr int kMostDigits = 7;
  if (points.size() < 4) return;
  const double gap = glm::distance(points.front(), points.back());
  if (gap == 0 || gap > kWidestGap * std::min(glm::distance(points[0], points[1]),
                                              glm::distance(points.end()[-2], points.back())))
    return;
  int digits = 1;
  double largest = 0;
  for (const Vec3& point : points)
    for (int axis = 0; axis < 3; ++axis) {
      digits = std::max(digits, significantDigits(point[axis]));
      largest = std::max(largest, std::abs(point[axis]));
    }
  const double lastPlace = std::pow(10, std::floor(std::log10(largest)) + 1 - std::min(digits, kMostDigits));
  if (gap <= 2 * lastPlace) points.back() = points.front();
}

}  // namespace carreau
