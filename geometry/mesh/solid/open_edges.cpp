#include "geometry/mesh/solid/open_edges.hpp"

#include <algorithm>
#include <utility>

namespace carreau {

std::size_t countOpenEdges(const PartMesh& mesh) {
  std::vector<std::pair<std::uint64_t, int>> sides;
  for (const Triangle& corners : mesh.triangles)
    for (int to = 0, from = 2; to < 3; from = to++) {
      const auto [low, high] = std::minmax(corners[from], corners[to]);
      sides.emplace_back(std::uint64_t{low} << 32 | high, corners[from] == low ? 1 : -1);
    }
  std::ranges::sort(sides);
  std::size_t open = 0;
  int balance = 0;
  for (std::size_t i = 0; i < sides.size(); ++i) {
    balance += sides[i].second;
    if ((i + 1 == sides.size() || sides[i + 1].first != sides[i].first) && std::exchange(balance, 0) != 0)
      ++open;
  }
  return open;
}

}  // namespace carreau
