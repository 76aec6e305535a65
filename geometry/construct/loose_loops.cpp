#include "geometry/construct/loose_loops.hpp"

#include "geometry/construct/outward.hpp"
#include "geometry/model/extent.hpp"
#include "geometry/numeric/point_tree.hpp"
#include "geometry/spline/curve_chain.hpp"

#include <carreau/edit.hpp>

namespace carreau {
namespace {

/// Ends are numbered 2 i and 2 i + 1 for curve i. Each gets the only other open end that it meets.
std::vector<std::optional<std::size_t>> partnersOfEnds(std::span<const Curve> curves) {
  // Of the size. Drawings have five or six digits.
  constexpr double kMeeting = 1e-5;
  std::vector<Vec3> ends;
  std::vector<bool> isOpen;
  Box box;
  for (const Curve& curve : curves) {
    ends.insert(ends.end(), {curve.pointAt(curve.domain().min), curve.pointAt(curve.domain().max)});
    isOpen.insert(isOpen.end(), 2, !isClosed(curve));
    box = boxOf(curve.points(), box);
  }
  const PointTree tree(ends);
  const double near = kMeeting * box.diagonal();
  std::vector<std::optional<std::size_t>> partners(ends.size());
  for (std::size_t end = 0; end < ends.size(); ++end) {
    std::vector<std::size_t> met;
    if (isOpen[end])
      tree.forEachIn({ends[end] - near, ends[end] + near}, [&](std::size_t other) {
        if (other != end && isOpen[other]) met.push_back(other);
      });
    if (met.size() == 1) partners[end] = met.front();
  }
  return partners;
}

/// Each piece is moved to start exactly where the one before it ends.
Curve ringOf(std::vector<Curve> pieces) {
  Vec3 end = pieces.back().points().back();
  for (Curve& piece : pieces) {
    std::vector<Vec3> points(piece.points().begin(), piece.points().end());
    points.front() = std::exchange(end, points.back());
    piece = {piece.knots(), std::move(points), {piece.weights().begin(), piece.weights().end()}};
  }
  return concatenated(pieces);
}

}  // namespace

std::vector<Curve> withLoopsJoined(std::span<const Curve> curves) {
  const std::vector<std::optional<std::size_t>> partners = partnersOfEnds(curves);
  enum class State { New, Loose, Joined };
  std::vector<State> states(curves.size(), State::New);
  std::vector<Curve> result;
  for (std::size_t first = 0; first < curves.size(); ++first) {
    std::vector<std::size_t> entries;
    std::optional<std::size_t> entry = 2 * first;
    for (; entry && states[*entry / 2] == State::New; entry = partners[*entry ^ 1]) {
      states[*entry / 2] = State::Loose;
      entries.push_back(*entry);
    }
    if (entries.empty() || entry != 2 * first) {
      if (states[first] == State::Loose) result.push_back(curves[first]);
      continue;
    }
    std::vector<Curve> pieces;
    for (const std::size_t end : entries) {
      const Curve& curve = curves[end / 2];
      pieces.push_back(end % 2 == 1 ? reversed(curve) : restrictTo(curve, curve.domain()));
      states[end / 2] = State::Joined;
    }
    result.push_back(ringOf(std::move(pieces)));
  }
  return result;
}

}  // namespace carreau
