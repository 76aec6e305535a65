// How a part's faces hang together: every border, whether the model names its edge or not, as a use of a
// shared edge between shared vertices.
#pragma once

#include "geometry/spline/curve_match.hpp"

#include <carreau/model.hpp>

#include <algorithm>
#include <array>
#include <cstdint>
#include <deque>
#include <vector>

namespace carreau {

inline constexpr std::uint32_t kNoIndex = UINT32_MAX;

/// A gap in a loop is no mere inaccuracy above this fraction of the domain.
inline constexpr double kWideGap = 1e-2;

/// A stretch of a loop in a surface's parameters: part of a trim's path, or a straight line.
struct Border {
  /// The point at the border's own parameter `s`.
  Vec2 uvAt(double s) const { return path != nullptr ? Vec2(path->pointAt(s)) : origin + s * direction; }
  bool isStraight() const { return path == nullptr || path->points().size() == 2; }
  /// For a border without a path: the line as a curve.
  Curve line() const;
  /// Holds the points between two of the border's own parameters.
  Box boxBetween(double s0, double s1) const;

  const Curve* path = nullptr;
  Vec2 origin{0};
  Vec2 direction{0};
  Interval range;
  /// The loop runs from range.max to range.min.
  bool reversed = false;
  /// As in Trim.
  bool projected = false;

  /// Its place among all the borders of its subface.
  std::uint32_t index = 0;
  /// kNoIndex where the border collapses to the point `vertex`.
  std::uint32_t edge = kNoIndex;
  std::uint32_t vertex = kNoIndex;
  /// The edge's parameter falls as the border's rises.
  bool opposed = false;
  /// The border's parameter by the edge's, set only if they are not proportional.
  const Reparametrization* fromEdge = nullptr;
  /// The distance that sewing has closed between it and its edge.
  double gap = 0;
};

/// Whether all of the loop collapses, so that it cuts nothing away.
inline bool isPoint(const std::vector<Border>& loop) {
  return loop.front().edge == kNoIndex && loop.front().vertex == kNoIndex;
}

/// Together, the two bound the distance between borders and the edges that stand for them.
struct BorderError {
  void merge(const BorderError& other) {
    *this = {std::max(approximation, other.approximation), std::max(gap, other.gap)};
  }

  /// Takes up to `amount` of the gap as Carreau's own error.
  void reassign(double amount) {
    amount = std::min(amount, gap);
    *this = {approximation + amount, gap - amount};
  }

  /// Carreau's part: from fitting, projecting and matching curves.
  double approximation = 0;
  /// The model's own flaw.
  double gap = 0;
};

/// A face, or one of the pieces of a face whose surface is torn or pinched to a line.
struct Subface {
  std::size_t face = 0;
  const Surface* surface = nullptr;
  std::vector<std::vector<Border>> loops;
  /// The outer side is opposite to Su x Sv.
  bool reversed = false;
  /// Of the borders whose edges the model does not name, apart from each one's own `gap`.
  BorderError sewingError;
  /// Among those that the part declares.
  std::uint32_t body = kNoIndex;
};

struct EdgeUse {
  std::uint32_t subface = 0;
  const Border* border = nullptr;
};

struct SharedEdge {
  const Curve* curve = nullptr;
  Interval range;
  std::array<std::uint32_t, 2> vertices{};
  std::vector<EdgeUse> uses;
  /// The larger of the distances between the curve's ends and their vertices.
  double vertexGap = 0;
  /// It is one of the part's, not one that sewing made.
  bool inModel = false;
  /// More faces meet along its curve, on copies of it.
  bool crowded = false;
};

/// The parameter of `border` that lies at its edge's parameter `t`.
double parameterAt(const Border& border, const SharedEdge& edge, double t);

/// What sewing makes, and borders and edges point to.
struct SewnGeometry {
  std::deque<Curve> curves;
  std::deque<Reparametrization> maps;
};

/// Points into the part, which must outlive it.
class Topology {
public:
  explicit Topology(const Part& part);
  /// Its parts point at each other, which a move leaves true.
  Topology(Topology&&) = default;
  Topology(const Topology&) = delete;
  Topology& operator=(const Topology&) = delete;

  /// The parameter and the point of `border` that lie at its edge's parameter `t`.
  double parameterAt(const Border& border, double t) const {
    return carreau::parameterAt(border, edges[border.edge], t);
  }
  Vec2 uvAt(const Border& border, double t) const { return border.uvAt(parameterAt(border, t)); }
  bool hasModelEdge(const Border& border) const {
    return border.edge != kNoIndex && edges[border.edge].inModel;
  }

  /// In the order of their faces.
  std::vector<Subface> subfaces;
  /// Those that no face uses have no uses and no vertices.
  std::vector<SharedEdge> edges;
  std::vector<Vec3> vertices;
  /// The diagonal of the box of the faces' control points.
  double size = 0;

private:
  void addFace(const Face& face, std::size_t index);
  void linkVertices();

  std::deque<Surface> tornPieces_;
  SewnGeometry sewn_;
};

}  // namespace carreau
