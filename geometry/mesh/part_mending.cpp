// The steps of PartMesher that mend what no face can see alone: shared chords, and crossings.
#include "geometry/mesh/part_mesher.hpp"
#include "geometry/mesh/solid/crossing_refinement.hpp"
#include "geometry/numeric/sort_unique.hpp"

#include <oneapi/tbb/parallel_invoke.h>

#include <algorithm>

namespace carreau {

std::vector<std::uint32_t> PartMesher::forbidCrowdedChords(const MeshStitcher::Census& census,
                                                           bool curvedFirst) {
  // A chord lies in a flat face anyway, so it is better that the curved one gives way.
  std::vector<Chord> onCurvedFaces;
  for (const auto& [subface, chord] : census.crowded)
    if (!plans_[subface]->isFlat()) onCurvedFaces.push_back(chord);
  sortUnique(onCurvedFaces);
  std::vector<std::uint32_t> subfaces;
  for (const auto& [subface, chord] : census.crowded) {
    std::vector<Chord>& forbidden = forbiddenChords_[subface];
    const auto place = std::ranges::lower_bound(forbidden, chord);
    if (place != forbidden.end() && *place == chord) continue;
    if (curvedFirst && plans_[subface]->isFlat() && std::ranges::binary_search(onCurvedFaces, chord))
      continue;
    forbidden.insert(place, chord);
    subfaces.push_back(subface);
  }
  sortUnique(subfaces);
  return subfaces;
}

bool PartMesher::resolveCrowdedChords(MeshStitcher::Census& census) {
  // Where two faces draw the same chord, first the curved one gives way and then the flat one. A third round
  // mends what that has caused.
  constexpr int kChordRounds = 3;
  int round = 0;
  for (; round < kChordRounds && !criteria_.grid; ++round) {
    const std::vector<std::uint32_t> pending = forbidCrowdedChords(census, round == 0);
    if (pending.empty()) break;
    meshSubfaces(pending, {});
    census = MeshStitcher(topology_, edges_, faces_).takeCensus();
  }
  return round > 0;
}

std::vector<Crossing> PartMesher::inspectChanged(std::span<const std::uint32_t> groups,
                                                 MeshStitcher::Census& census, std::vector<Crossing>& known) {
  std::vector<Crossing> found;
  const auto search = [&] {
    const std::vector<Crossing> fresh = findCrossings(meshedFaces(), groups, changed_, criteria_.resolution);
    for (std::vector<Crossing>* stale : {&known, &found})
      std::erase_if(*stale, [&](const Crossing& old) {
        return changed_[old.subfaces[0]] || changed_[old.subfaces[1]];
      });
    found.insert(found.end(), fresh.begin(), fresh.end());
    changed_.assign(changed_.size(), false);
  };
  tbb::parallel_invoke([&] { census = MeshStitcher(topology_, edges_, faces_).takeCensus(); }, search);
  if (resolveCrowdedChords(census)) {
    search();
    std::ranges::stable_sort(found, {}, &Crossing::subfaces);
  }
  known.insert(known.end(), found.begin(), found.end());
  return found;
}

std::vector<Crossing> PartMesher::resolveCrossings(std::span<const std::uint32_t> groups,
                                                   MeshStitcher::Census& census) {
  // A round quarters the error where triangles cross, so six go from any tolerance to the resolution. The
  // others follow crossings that move along a wall.
  constexpr int kCrossingRounds = 12;
  // Two faces that lie on each other would take vertices without end.
  constexpr std::size_t kMostGrowth = 30;
  constexpr std::size_t kSparePoints = 200'000;
  std::size_t pointsLeft = kSparePoints;
  for (const FaceMesh& face : faces_)
    pointsLeft += kMostGrowth * std::min(face.positions.size(), kSparePoints);
  std::vector<Crossing> crossings;
  CrossingProgress progress;
  for (int round = 0;; ++round) {
    std::vector<Crossing> found = inspectChanged(groups, census, crossings);
    progress.dropStalled(found, meshedFaces());
    if (found.empty() || round == kCrossingRounds || criteria_.grid) break;
    CrossingRefinement refinement =
        refineCrossings(found, meshedFaces(), [&](std::uint32_t subface) { return taskOf(subface); });
    sortUnique(refinement.segments);
    const std::size_t added = refinement.points.size() + refinement.segments.size();
    if (added == 0 || added > pointsLeft) break;
    pointsLeft -= added;
    std::vector<std::uint32_t> pending = splitSegments(std::move(refinement.segments));
    for (const auto& [subface, point] : refinement.points) {
      requiredPoints_[subface].push_back(point);
      pending.push_back(subface);
    }
    sortUnique(pending);
    meshUntilContent(std::move(pending));
  }
  std::erase_if(crossings, [&](const Crossing& crossing) {
    return crossing.pair.penetration.depth <=
           crossingMargin(meshedFaces(), crossing.subfaces, criteria_.resolution);
  });
  return crossings;
}

}  // namespace carreau
