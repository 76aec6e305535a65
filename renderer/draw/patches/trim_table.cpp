#include "renderer/draw/patches/trim_table.hpp"

#include "shaders/draw/interface.h"

#include <glm/gtc/type_precision.hpp>

#include <algorithm>
#include <bit>
#include <cmath>
#include <functional>

namespace carreau::draw {
namespace {

using TrimLine = std::array<glm::vec2, 2>;

bool followsBorder(const TrimLine& line) {
  return std::ranges::any_of(std::array{0, 1}, [&](int axis) {
    return line[0][axis] == line[1][axis] && (line[0][axis] == 0 || line[0][axis] == 1);
  });
}

class TableBuilder {
public:
  explicit TableBuilder(std::size_t side) : side_(side), flips_(side * side), lists_(side * side) {}

  /// Each crossing of a row of anchors flips those to its right.
  void flipAnchors(const Vec2& a, const Vec2& b) {
    for (std::size_t row = cellAt(std::min(a.y, b.y)); row <= cellAt(std::max(a.y, b.y)); ++row) {
      const double y = anchor(0, row).y;
      if ((a.y > y) == (b.y > y)) continue;
      const double x = a.x + (y - a.y) / (b.y - a.y) * (b.x - a.x);
      const std::size_t column = cellAt(x) + (anchor(cellAt(x), row).x > x ? 0 : 1);
      if (column < side_) flips_[row * side_ + column] ^= 1;
    }
  }

  void list(const TrimLine& line) {
    constexpr double kPadding = 1e-6;  // The shader finds its cell in floats.
    const Vec2 a(line[0]);
    const Vec2 run = Vec2(line[1]) - a;
    const Vec2 low = glm::min(a, a + run) - kPadding;
    const Vec2 high = glm::max(a, a + run) + kPadding;
    const auto leftOf = [&](const Vec2& point) { return run.x * (point.y - a.y) - run.y * (point.x - a.x); };
    const double reach = (std::abs(run.x) + std::abs(run.y)) * (0.5 / static_cast<double>(side_) + kPadding);
    for (std::size_t row = cellAt(low.y); row <= cellAt(high.y); ++row)
      for (std::size_t column = cellAt(low.x); column <= cellAt(high.x); ++column)
        if (std::abs(leftOf((Vec2(column, row) + 0.5) / static_cast<double>(side_))) <= reach)
          lists_[row * side_ + column].push_back(
              leftOf(anchor(column, row)) > 0 ? line : TrimLine{line[1], line[0]});
  }

  bool firstAnchorInside() const { return flips_[0] != 0; }

  std::vector<std::uint32_t> words() const {
    std::vector<std::uint32_t> result{static_cast<std::uint32_t>(side_)};
    std::size_t line = (lists_.size() + 2 + 3) / 4;
    std::uint32_t inside = 0;
    for (std::size_t cell = 0; cell < lists_.size(); line += lists_[cell++].size()) {
      inside = (cell % side_ == 0 ? 0 : inside) ^ flips_[cell];
      result.push_back(static_cast<std::uint32_t>(2 * line) + inside);
    }
    result.push_back(static_cast<std::uint32_t>(2 * line));
    result.resize((result.size() + 3) / 4 * 4);
    for (const std::vector<TrimLine>& lines : lists_)
      for (const auto& [a, b] : lines)
        for (const float value : {a.x, a.y, b.x, b.y}) result.push_back(std::bit_cast<std::uint32_t>(value));
    return result;
  }

private:
  std::size_t cellAt(double value) const {
    return std::min(static_cast<std::size_t>(std::max(value, 0.0) * static_cast<double>(side_)), side_ - 1);
  }
  Vec2 anchor(std::size_t column, std::size_t row) const {
    return (Vec2(column, row) + Vec2(gpu::kAnchorU, gpu::kAnchorV)) / static_cast<double>(side_);
  }

  std::size_t side_;
  std::vector<std::uint8_t> flips_;
  std::vector<std::vector<TrimLine>> lists_;
};

}  // namespace

TrimTable makeTrimTable(const std::vector<Polygon>& polygons) {
  constexpr std::size_t kLargestSide = 256;
  std::vector<TrimLine> lines;
  for (const Polygon& polygon : polygons)
    for (std::size_t i = 0; i < polygon.size(); ++i)
      lines.push_back({polygon[i], polygon[(i + 1) % polygon.size()]});
  const auto inner = static_cast<double>(std::ranges::count_if(lines, std::not_fn(followsBorder)));
  // A power of two makes the anchors exact in floats.
  TableBuilder builder(
      inner == 0 ? 1
                 : std::min(std::bit_ceil(static_cast<std::size_t>(2 + 2 * std::sqrt(inner))), kLargestSide));
  for (const TrimLine& line : lines) {
    builder.flipAnchors(line[0], line[1]);
    if (!followsBorder(line)) builder.list(line);
  }
  return inner == 0 ? TrimTable{builder.firstAnchorInside()} : TrimTable{true, builder.words()};
}

}  // namespace carreau::draw
