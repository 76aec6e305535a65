#include "renderer/draw/packing/hatching.hpp"

#include "geometry/model/box_pairs.hpp"
#include "shaders/draw/interface.h"

#include <numeric>

namespace carreau::draw {

CrossSection largestFirst(CrossSection section) {
  const Model& caps = section.caps;
  std::vector<std::size_t> order(section.solids.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), [&](std::size_t i) {
    const Box box = controlBox(caps.parts()[i]);
    return (box.max.x - box.min.x) * (box.max.y - box.min.y);
  });
  std::vector<Part> parts;
  std::vector<Instance> instances;
  std::vector<CutSolid> solids;
  for (const std::size_t i : order) {
    instances.emplace_back(caps.instances()[i]).part = parts.size();
    parts.push_back(caps.parts()[i]);
    solids.push_back(std::move(section.solids[i]));
  }
  return {Model(std::move(parts), std::move(instances), caps.unit()), std::move(solids)};
}

std::vector<std::uint32_t> chooseHatches(const Model& caps) {
  if (caps.placements().empty()) return {};
  const Mat4 planeFromWorld = glm::inverse(caps.placements().front().worldFromPart);
  std::vector<NumberedBox> boxes;
  std::vector<double> sizes;
  for (const Placement& placement : caps.placements()) {
    Box box =
        transformedBox(planeFromWorld * placement.worldFromPart, controlBox(caps.parts()[placement.part]));
    sizes.push_back(box.diagonal());
    // Each cap's surface reaches a little beyond its outline, so the boxes of two that touch overlap.
    box.min.z = -box.diagonal();
    box.max.z = box.diagonal();
    boxes.push_back({box, static_cast<std::uint32_t>(boxes.size())});
  }
  std::vector<std::vector<std::uint32_t>> earlierNeighbours(boxes.size());
  forEachOverlap(std::span(boxes), 0, [&](std::uint32_t a, std::uint32_t b) {
    earlierNeighbours[std::max(a, b)].push_back(std::min(a, b));
  });

  std::vector<std::uint32_t> hatches;
  for (std::size_t cap = 0; cap < sizes.size(); ++cap) {
    std::array<double, gpu::kHatchCount> likeness{};
    for (const std::uint32_t other : earlierNeighbours[cap])
      likeness[hatches[other]] = std::max(
          likeness[hatches[other]], std::min(sizes[cap], sizes[other]) / std::max(sizes[cap], sizes[other]));
    hatches.push_back(static_cast<std::uint32_t>(std::ranges::min_element(likeness) - likeness.begin()));
  }
  return hatches;
}

}  // namespace carreau::draw
