#include "renderer/draw/patches/trim_table.hpp"

#include "shaders/draw/interface.h"

#include <algorithm>
#include <bit>
#include <cmath>

namespace carreau::draw {
namespace {

struct PlacedArc {
  PlacedArc reversed() const { return {{end, -glm::vec2(arc.bulge.y, arc.bulge.x), -arc.along}, arc.start}; }
  /// The most that the cross product of the chord and a point of the arc can be.
  double height() const { return std::max(std::abs(arc.bulge.x), std::abs(arc.bulge.y)) / 4.0; }

  /// The lower and the upper corner of a box that holds the arc and its chord.
  std::array<Vec2, 2> bounds() const {
    const Vec2 reach = height() * glm::abs(Vec2(arc.along.y, arc.along.x));
    return {Vec2(glm::min(arc.start, end)) - reach, Vec2(glm::max(arc.start, end)) + reach};
  }
  bool missesSquare() const {
    const auto [low, high] = bounds();
    return std::max(low.x, low.y) >= 1 || std::min(high.x, high.y) <= 0;
  }

  TrimArc arc;
  glm::vec2 end;
};

class TableBuilder {
public:
  explicit TableBuilder(std::size_t side) : side_(side), flips_(side * side) {}

  /// Each crossing of a row of anchors by a chord flips those to its right.
  void flipAnchors(const Vec2& a, const Vec2& b) {
    for (std::size_t row = cellAt(std::min(a.y, b.y)); row <= cellAt(std::max(a.y, b.y)); ++row) {
      const double y = anchor(0, row).y;
      if ((a.y > y) == (b.y > y)) continue;
      const double x = a.x + (y - a.y) / (b.y - a.y) * (b.x - a.x);
      const std::size_t column = cellAt(x) + (anchor(cellAt(x), row).x > x ? 0 : 1);
      if (column < side_) flips_[row * side_ + column] ^= 1;
    }
  }

  void list(const PlacedArc& placed) {
    constexpr double kPadding = 1e-6;  // The shader finds its cell in floats.
    const Vec2 a(placed.arc.start);
    const Vec2 chord = Vec2(placed.end) - a;
    const auto [low, high] = placed.bounds();
    const auto leftOf = [&](const Vec2& point) {
      return chord.x * (point.y - a.y) - chord.y * (point.x - a.x);
    };
    const double reach =
        (std::abs(chord.x) + std::abs(chord.y)) * (0.5 / static_cast<double>(side_) + kPadding) +
        placed.height();
    for (std::size_t row = cellAt(low.y - kPadding); row <= cellAt(high.y + kPadding); ++row)
      for (std::size_t column = cellAt(low.x - kPadding); column <= cellAt(high.x + kPadding); ++column)
        if (std::abs(leftOf((Vec2(column, row) + 0.5) / static_cast<double>(side_))) <= reach)
          listed_.push_back(
              {row * side_ + column, leftOf(anchor(column, row)) > 0 ? placed : placed.reversed()});
  }

  TrimTable finish() && {
    if (listed_.empty()) return {flips_[0] != 0};
    std::ranges::stable_sort(listed_, {}, &Listed::cell);
    std::vector<glm::uvec4> texels(side_ * side_);
    auto next = listed_.begin();
    for (std::size_t row = 0; row < side_; ++row) {
      std::uint32_t inside = 0;
      std::uint32_t crossedInRow = 0;
      for (std::size_t cell = row * side_; cell < (row + 1) * side_; ++cell) {
        const std::size_t first = texels.size();
        for (; next != listed_.end() && next->cell == cell; ++next) {
          const auto& [arc, end] = next->placed;
          texels.push_back(glm::floatBitsToUint(glm::vec4(arc.start, end)));
          texels.push_back(glm::floatBitsToUint(glm::vec4(arc.bulge, arc.along)));
        }
        inside ^= flips_[cell];
        crossedInRow += texels.size() > first ? 1 : 0;
        texels[cell] = {first, texels.size(), inside, crossedInRow + (row > 0 ? texels[cell - side_].w : 0)};
      }
    }
    return {true, static_cast<std::uint32_t>(side_), std::move(texels)};
  }

private:
  struct Listed {
    std::size_t cell;
    PlacedArc placed;
  };

  std::size_t cellAt(double value) const {
    return std::min(static_cast<std::size_t>(std::max(value, 0.0) * static_cast<double>(side_)), side_ - 1);
  }
  Vec2 anchor(std::size_t column, std::size_t row) const {
    return (Vec2(column, row) + Vec2(gpu::kAnchorU, gpu::kAnchorV)) / static_cast<double>(side_);
  }

  std::size_t side_;
  std::vector<std::uint8_t> flips_;
  std::vector<Listed> listed_;
};

}  // namespace

TrimTable makeTrimTable(const std::vector<TrimPolygon>& polygons, std::uint32_t leastSide) {
  // A table of this side takes 1 MiB before its arcs.
  constexpr std::uint32_t kLargestSide = 256;
  std::vector<PlacedArc> arcs;
  for (const TrimPolygon& polygon : polygons)
    for (std::size_t i = 0; i < polygon.size(); ++i)
      arcs.push_back({polygon[i], polygon[(i + 1) % polygon.size()].start});
  const auto inner = static_cast<double>(
      std::ranges::count_if(arcs, [](const PlacedArc& arc) { return !arc.missesSquare(); }));
  // About two cells for each arc. A power of two makes the anchors exact in floats.
  const std::uint32_t side =
      std::bit_ceil(std::max(static_cast<std::uint32_t>(1 + std::sqrt(inner)), leastSide));
  TableBuilder builder(inner == 0 ? 1 : std::min(side, kLargestSide));
  for (const PlacedArc& placed : arcs) {
    builder.flipAnchors(placed.arc.start, placed.end);
    if (!placed.missesSquare()) builder.list(placed);
  }
  return std::move(builder).finish();
}

}  // namespace carreau::draw
