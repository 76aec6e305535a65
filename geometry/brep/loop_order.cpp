#include "geometry/brep/loop_order.hpp"

#include "geometry/model/extent.hpp"

#include <algorithm>
#include <array>

namespace carreau::brep {
namespace {

struct Link {
  void turn() {
    use.reversed = !use.reversed;
    std::swap(start, end);
  }

  DirectedEdge use;
  Vec3 start;
  Vec3 end;
};

double totalGap(std::span<const Link> links) {
  double sum = 0;
  for (std::size_t i = 0; i < links.size(); ++i)
    sum += glm::distance(links[i].end, links[(i + 1) % links.size()].start);
  return sum;
}

/// Turns each edge whose other end is clearly nearer to where the one before it ends.
std::vector<Link> turnedInOrder(std::vector<Link> links, bool turnFirst) {
  if (turnFirst) links.front().turn();
  for (std::size_t i = 1; i < links.size(); ++i)
    if (2 * glm::distance(links[i - 1].end, links[i].end) < glm::distance(links[i - 1].end, links[i].start))
      links[i].turn();
  return links;
}

/// Goes on each time with the nearest end of any edge that is left.
std::vector<Link> chainedByNearest(std::vector<Link> links) {
  for (auto next = links.begin() + 1; next != links.end(); ++next) {
    const Vec3 here = next[-1].end;
    const auto nearest = std::ranges::min_element(next, links.end(), {}, [&](const Link& link) {
      return std::min(glm::distance(here, link.start), glm::distance(here, link.end));
    });
    std::rotate(next, nearest, nearest + 1);
    if (glm::distance(here, next->end) < glm::distance(here, next->start)) next->turn();
  }
  return links;
}

}  // namespace

void connectLoop(EdgeLoop& loop, std::span<const Edge> edges) {
  // Of the largest edge's extent, which a closed edge has too. Smaller gaps are mere inaccuracy.
  constexpr double kNegligible = 1e-4;
  // A change must leave less than this of the gaps, or the loop has some other flaw.
  constexpr double kGain = 0.25;
  // Reordering takes quadratic time.
  constexpr std::size_t kMostToReorder = 5000;
  if (loop.size() < 2) return;
  std::vector<Link> links;
  links.reserve(loop.size());
  double longest = 0;
  for (const DirectedEdge& use : loop) {
    const Curve& curve = edges[use.edge].curve;
    Link& link = links.emplace_back(
        Link{{use.edge}, curve.pointAt(curve.domain().min), curve.pointAt(curve.domain().max)});
    if (use.reversed) link.turn();
    longest = std::max(longest, boxOf(curve.points()).diagonal());
  }
  double least = totalGap(links);
  for (int remedy = 0; remedy < 3 && least > kNegligible * longest; ++remedy) {
    if (remedy == 2 && links.size() > kMostToReorder) return;
    const std::vector<Link> tried = remedy < 2 ? turnedInOrder(links, remedy == 1) : chainedByNearest(links);
    if (totalGap(tried) >= kGain * least) continue;
    least = totalGap(tried);
    std::ranges::transform(tried, loop.begin(), &Link::use);
  }
}

}  // namespace carreau::brep
