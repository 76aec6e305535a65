// How a part's faces hang together: every border, whether the model names its edge or not, as a use of a
// shared edge between shared vertices.
#pragma once

#include <carreau/model.hpp>

#include <array>
#include <cstdint>
#include <deque>
#include <vector>

namespace carreau {

inline constexpr std::uint32_t kNoIndex = UINT32_MAX;

/// A stretch of a loop in a surface's parameters: part of a trim's path, or a straight line.
struct Border {
  /// The point at the border's own parameter `s`.
  Vec2 uvAt(double s) const { return path != nullptr ? Vec2(path->pointAt(s)) : origin + s * direction; }

  const Curve* path = nullptr;
  Vec2 origin{0};
  Vec2 direction{0};
  Interval range;
  /// The loop runs from range.max to range.min.
  bool reversed = false;

  /// kNoIndex where the border collapses to the point `vertex`.
  std::uint32_t edge = kNoIndex;
  std::uint32_t vertex = kNoIndex;
  /// The edge's parameter falls as the border's rises.
  bool opposed = false;
  /// The border in space, set only if its parameter is not proportional to the edge's.
  const Curve* unevenCurve = nullptr;
};

/// Whether all of the loop collapses, so that it cuts nothing away.
inline bool isPoint(const std::vector<Border>& loop) {
  return loop.front().edge == kNoIndex && loop.front().vertex == kNoIndex;
}

/// A face, or one of the pieces of a face whose surface is torn.
struct Sheet {
  std::size_t face = 0;
  const Surface* surface = nullptr;
  std::vector<std::vector<Border>> loops;
  /// The outer side is opposite to Su x Sv.
  bool reversed = false;
};

struct EdgeUse {
  std::uint32_t sheet = 0;
  const Border* border = nullptr;
};

struct SharedEdge {
  const Curve* curve = nullptr;
  Interval range;
  std::array<std::uint32_t, 2> vertices{};
  std::vector<EdgeUse> uses;
};

/// Points into the part, which must outlive it.
class Topology {
public:
  explicit Topology(const Part& part);
  Topology(const Topology&) = delete;
  Topology& operator=(const Topology&) = delete;

  /// The point of `border` that lies at its edge's parameter `t`.
  Vec2 uvAt(const Border& border, double t) const;

  /// In the order of their faces.
  std::vector<Sheet> sheets;
  /// Those that no face uses have no uses and no vertices.
  std::vector<SharedEdge> edges;
  std::vector<Vec3> vertices;
  /// Faces whose outer side was turned to agree with the neighbours that sewing gave them.
  std::size_t turnedFaces = 0;

private:
  void addFace(const Face& face, std::size_t index);
  void linkVertices();

  std::deque<Surface> tornPieces_;
  std::deque<Curve> sewnCurves_;
};

}  // namespace carreau
