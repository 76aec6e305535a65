// Solids of every kind of face, for the tests of the writers.
#pragma once

#include "tests/geometry/io/cad/cad_test.hpp"
#include "tests/support/shapes.hpp"

#include <carreau/edit.hpp>

namespace carreau::test {

struct ExportSample {
  std::string name;
  Model model;
  double area = 0;
  double volume = 0;
  int solids = 1;
  int analyticFaces = 0;
};

inline std::vector<ExportSample> exportSamples(const ScratchFolder& folder) {
  const auto read = [&](const std::string& text) {
    return readModel(folder.write("sample.step", text)).model;
  };
  const auto labelled = [](Surface surface, const SurfaceShape& shape) {
    return Model({Part{.faces = {{.surface = std::move(surface), .shape = shape}}}});
  };
  // A cone of radius 3 and height 4, on a half ball.
  StepText top;
  const int rim = top.circle(Vec3(0), 3);
  const std::vector topFaces{top.face(top.cone({0, 0, 4}, 0, std::atan(0.75), {0, 0, -1}), {top.loop({rim})}),
                             top.face(top.round("SPHERICAL", Vec3(0), {3}), {top.loop({-rim})})};
  StepText hollow;
  const std::vector walls = plateFaces(hollow, {{0, 0}, {4, 0}, {4, 4}, {0, 4}}, 4);
  const auto can = [](double base) {
    return revolve(polyline({{0, 0, base}, {1, 0, base}, {1, 0, base + 2}, {0, 0, base + 2}}));
  };
  Part stacked;
  for (const double base : {0.0, 2.0})
    for (const Surface& piece : {restrictTo(can(base), Direction::V, {0, 1.0 / 3}),
                                 restrictTo(can(base), Direction::V, {1.0 / 3, 2.0 / 3}),
                                 restrictTo(can(base), Direction::V, {2.0 / 3, 1})})
      stacked.faces.push_back({piece});
  return {{"plate", read(drilledPlate()), 520 - 6 * pi, 400 - 18 * pi, 1, 7},
          {"top", read(top.solid(topFaces)), 33 * pi, 30 * pi, 1, 2},
          {"hollow", read(hollow.solid(walls, {ballFace(hollow, Vec3(2), 1)})), 96 + 4 * pi, 64 - 4 * pi / 3,
           1, 7},
          {"ring", labelled(torus(3, 1), {SurfaceKind::Torus, Vec3(0), {0, 0, 1}, 3, 1}), 12 * pi * pi,
           6 * pi * pi, 1, 1},
          {"wrongly labelled", labelled(sphere(2), {SurfaceKind::Sphere, Vec3(0), {0, 0, 1}, 3}), 16 * pi,
           32 * pi / 3},
          {"patches", modelOf(cube()), 24, 8},
          {"ball in a ring's hole", modelOf({torus(5, 2), reversed(sphere(1), Direction::U)}),
           40 * pi * pi + 4 * pi, 40 * pi * pi + 4 * pi / 3, 2},
          {"stacked", Model({stacked}), 12 * pi, 4 * pi, 2}};
}

/// The inner sheet of a torus: an arc of radius 2, from pole to pole, whose centre is 1 beyond the axis.
inline Model lemon() {
  const Surface surface =
      revolve(Curve::bezier({{0, 0, -std::sqrt(3)}, {3, 0, 0}, {0, 0, std::sqrt(3)}}, {1, 0.5, 1}));
  return Model(
      {Part{.faces = {{.surface = surface, .shape = {SurfaceKind::Torus, Vec3(0), {0, 0, 1}, -1, 2}}}}});
}
inline const double kLemonVolume = pi * (6 * std::sqrt(3) - 8 * pi / 3);

/// Each is a rectangle of area 6, on knots that CAD programs refuse as they are.
inline std::vector<Surface> awkwardSheets() {
  const auto sheet = [](const KnotVector& u, const std::vector<double>& xs) {
    std::vector<Vec3> points;
    for (const double y : {0.0, 2.0})
      for (const double x : xs) points.emplace_back(x, y, 0);
    return Surface(u, KnotVector::bezier(1), points);
  };
  return {sheet(KnotVector(1, {0, 0, 0.3, 1, 1}).restricted({0, std::nextafter(0.3, 1)}), {0, 3, 9}),
          sheet(KnotVector(1, {0, 0, 0.3, 1, 1}).restricted({std::nextafter(0.3, 0), 1}), {-9, 0, 3}),
          sheet(KnotVector(1, {0, 0, 1e-12, 1e-12}), {0, 3}),
          sheet(KnotVector(1, {1e9, 1e9, 1e9 + 1e-3, 1e9 + 1e-3}), {0, 3}),
          sheet(KnotVector(1, {0, 0, 0.5, 0.5, 1, 1}), {0, 1, 1, 3}),
          sheet(KnotVector(2, {0, 0, 0, 0.5, std::nextafter(0.5, 1), 1, 1, 1}), {0, 1, 1.5, 2, 3})};
}

}  // namespace carreau::test
