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

/// From the origin to `size`.
inline int boxBody(StepText& step, const Vec3& size, const std::string& name = "") {
  return step.body(plateFaces(step, {{0, 0}, {size.x, 0}, Vec2(size), {0, size.y}}, size.z), name);
}

/// The flat face inside a counter-clockwise rim at the height `z`.
inline int lidFace(StepText& step, int rim, double z, bool facesUp) {
  return step.face(step.plane({0, 0, z}, {0, 0, 1}), {step.loop({facesUp ? rim : -rim})}, facesUp);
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

/// Each level places the one below it `copies` times, down to a ball of radius 1. With `cyclic`, the ball's
/// product also uses the top one.
inline std::string nestedAssembly(int levels, int copies, bool cyclic = false) {
  StepText step;
  const StepText::Product ball = step.product("ball", {step.body({ballFace(step, Vec3(0), 1)})});
  StepText::Product top = ball;
  for (int level = 1; level < levels; ++level) {
    const int placement = step.frame({3, 0, 0});
    const StepText::Product parent = step.product("level", {placement});
    for (int copy = 0; copy < copies; ++copy) step.place(parent, top, placement);
    top = parent;
  }
  if (cyclic) step.place(ball, top, ball.origin);
  return step.text();
}

/// A box of volume 6, and a product whose shape is in the file `name`, raised by 10.
inline std::string assemblyWithExternalPart(const std::string& name) {
  StepText step;
  const StepText::Product lid = step.product("lid", {});
  const int document = step.add("DOCUMENT_FILE('{}','',$,#{},'',$)", name, step.add("DOCUMENT_TYPE('')"));
  step.add("APPLIED_DOCUMENT_REFERENCE(#{},'',(#{}))", document, lid.definition);
  const int placement = step.frame({0, 0, 10});
  step.place(step.product("top", {boxBody(step, {1, 2, 3}), placement}), lid, placement);
  return step.text();
}

}  // namespace carreau::test
