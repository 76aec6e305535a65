#pragma once

#include "tests/geometry/io/cad/step_text.hpp"

namespace carreau::test {

struct RoundHole {
  Vec2 center;
  double radius = 0;
};

/// The faces of a prism on a counter-clockwise polygon. Its end faces list their holes first, and the holes'
/// walls are reversed cylinders with two rims and no seam.
inline std::vector<int> plateFaces(StepText& step, const std::vector<Vec2>& corners, double height,
                                   const std::vector<RoundHole>& holes = {}) {
  std::vector<int> faces;
  std::array<std::vector<int>, 2> loops;
  for (const auto& [center, radius] : holes) {
    const int below = step.circle({center, 0}, radius);
    const int above = step.circle({center, height}, radius);
    faces.push_back(step.face(step.round("CYLINDRICAL", {center, 0}, {radius}),
                              {step.loop({-below}), step.loop({above})}, false));
    loops[0].push_back(step.loop({below}));
    loops[1].push_back(step.loop({-above}));
  }
  std::vector<std::array<int, 3>> posts;
  for (const Vec2& corner : corners) {
    const std::array ends{step.vertex({corner, 0}), step.vertex({corner, height})};
    posts.push_back({ends[0], ends[1], step.line(ends[0], ends[1])});
  }
  std::array<StepText::Edges, 2> rims;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const std::size_t next = (i + 1) % corners.size();
    const int below = step.line(posts[i][0], posts[next][0]);
    const int above = step.line(posts[i][1], posts[next][1]);
    const Vec2 run = corners[next] - corners[i];
    faces.push_back(step.face(step.plane({corners[i], 0}, {run.y, -run.x, 0}),
                              {step.loop({below, posts[next][2], -above, -posts[i][2]})}));
    rims[0].insert(rims[0].begin(), -below);
    rims[1].push_back(above);
  }
  for (const int end : {0, 1}) {
    loops[end].push_back(step.loop(rims[end]));
    faces.push_back(step.face(step.plane({0, 0, end * height}, {0, 0, 1}), loops[end], end == 1));
  }
  return faces;
}

/// Bounded only by a vertex at a pole.
inline int ballFace(StepText& step, const Vec3& center, double radius) {
  const int pole =
      step.add("VERTEX_LOOP('',#" + std::to_string(step.vertex(center + Vec3(0, 0, radius))) + ")");
  return step.face(step.round("SPHERICAL", center, {radius}), {pole});
}

/// 20 x 10 x 2, less a hole of radius 3.
inline std::string drilledPlate(StepText step = StepText()) {
  return step.solid(plateFaces(step, {{0, 0}, {20, 0}, {20, 10}, {0, 10}}, 2, {{{6, 5}, 3}}));
}

}  // namespace carreau::test
