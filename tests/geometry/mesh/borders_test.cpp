// Borders on surfaces with features far narrower than their spans' average, which sampling would miss.
#include "geometry/model/extent.hpp"
#include "geometry/model/trim_region.hpp"
#include "geometry/support/invariant.hpp"
#include "tests/geometry/mesh/meshing.hpp"
#include "tests/support/random_splines.hpp"
#include "tests/support/shapes.hpp"

#include <carreau/edit.hpp>

#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace carreau::test {
namespace {

double greville(const KnotVector& knots, std::size_t i) {
  double sum = 0;
  for (int k = 1; k <= knots.degree(); ++k) sum += knots.knots()[i + k];
  return sum / knots.degree();
}

/// Clamped on [0, 1], with one basis function, number degree + 1, that lives on `narrow` alone.
KnotVector knotsAround(int degree, Interval narrow) {
  std::vector<double> knots(degree + 1, 0);
  for (int i = 0; i <= degree + 1; ++i) knots.push_back(narrow.at(i / (degree + 1.0)));
  knots.insert(knots.end(), degree + 1, 1);
  return {degree, knots};
}

/// The point (u, v, height) over the unit square, so that x and y tell where on the surface a point is.
template <class Height>
Surface graphOver(const KnotVector& u, const KnotVector& v, const Height& height) {
  std::vector<Vec3> net;
  for (std::size_t j = 0; j < v.basisCount(); ++j)
    for (std::size_t i = 0; i < u.basisCount(); ++i)
      net.emplace_back(greville(u, i), greville(v, j), height(i, j));
  return {u, v, net};
}

Surface ribbedSheet(Interval rib, double height) {
  return graphOver(knotsAround(3, rib), KnotVector::bezier(1),
                   [&](std::size_t i, std::size_t) { return i == 4 ? height : 0; });
}

/// A rib in each direction, from 0.2% to 10% wide, on gentle waves.
Surface randomRibbedSheet(RandomSplines& random) {
  const auto knots = [&] {
    const double start = random.real(0.2, 0.7);
    return knotsAround(random.integer(1, 4), {start, start + 0.1 * std::pow(50, -random.real(0, 1))});
  };
  const KnotVector u = knots();
  const KnotVector v = knots();
  const Vec2 heights{random.real(0.01, 0.05), random.real(-0.05, 0.05)};
  return graphOver(u, v, [&](std::size_t i, std::size_t j) {
    return (std::cmp_equal(i, u.degree() + 1) ? heights.x : 0) +
           (std::cmp_equal(j, v.degree() + 1) ? heights.y : 0) +
           0.05 * std::sin(3 * greville(u, i) + 2 * greville(v, j));
  });
}

/// A closed, star-shaped path with uneven knots.
Curve randomStar(RandomSplines& random, bool rational) {
  const int degree = random.integer(1, 3);
  const int count = random.integer(6, 10);
  std::vector<Vec3> points;
  std::vector<double> weights;
  for (int i = 0; i < count; ++i) {
    const double angle = 2 * std::numbers::pi * i / count;
    points.emplace_back(0.5 + random.real(0.3, 0.45) * Vec2(std::cos(angle), std::sin(angle)), 0);
  }
  points.push_back(points.front());
  for (std::size_t i = 0; i < points.size() && rational; ++i) weights.push_back(random.real(0.7, 1.5));
  std::vector<double> knots(degree + 1, 0);
  while (knots.size() <= points.size()) knots.push_back(knots.back() + std::pow(100, -random.real(0, 1)));
  knots.insert(knots.end(), degree, knots.back());
  return {KnotVector(degree, knots), points, weights};
}

/// The same points, with each span run through at a pace of its own.
Loop atAnotherPace(const Curve& path, RandomSplines& random) {
  Loop loop;
  for (const Curve& segment : bezierSegments(path)) {
    // Multiplying weight i by c^i reparametrizes a Bézier curve.
    const double ratio = random.real(0.5, 2);
    std::vector<double> weights;
    for (std::size_t i = 0; i < segment.points().size(); ++i)
      weights.push_back((segment.isRational() ? segment.weights()[i] : 1) * std::pow(ratio, i));
    loop.push_back({Curve::bezier({segment.points().begin(), segment.points().end()}, weights)});
  }
  return loop;
}

/// Finds points of a face made by graphOver() by brute force.
class GraphSearch {
public:
  explicit GraphSearch(const Face& face) : surface_(face.surface), region_(face, 1e-6) {
    constexpr double kStep = 2e-5;
    for (const std::vector<Vec2>& polygon : region_.polygons())
      for (std::size_t i = 0; i < polygon.size(); ++i) {
        const Vec2 next = polygon[(i + 1) % polygon.size()];
        const int steps = 1 + static_cast<int>(glm::distance(polygon[i], next) / kStep);
        for (int k = 0; k < steps; ++k)
          border_.push_back(clampedPointAt(surface_, glm::mix(polygon[i], next, 1.0 * k / steps)));
      }
    std::ranges::sort(border_, {}, &Vec3::x);
  }

  bool hasPointWithin(const Vec3& point, double radius) const {
    const auto distanceAt = [&](Vec2 uv) { return glm::distance(clampedPointAt(surface_, uv), point); };
    if (distanceAt(point) <= radius && region_.contains(point)) return true;
    for (auto near = std::ranges::lower_bound(border_, point.x - radius, {}, &Vec3::x);
         near != border_.end() && near->x <= point.x + radius; ++near)
      if (glm::distance(*near, point) <= radius) return true;
    for (int steps = 4; steps <= 256; steps *= 4)
      for (int i = -steps; i <= steps; ++i)
        for (int j = -steps; j <= steps; ++j)
          if (const Vec2 uv = Vec2(point) + Vec2(i, j) * (radius / steps);
              distanceAt(uv) <= radius && region_.contains(uv))
            return true;
    return false;
  }

private:
  const Surface& surface_;
  TrimRegion region_;
  std::vector<Vec3> border_;
};

/// For graphs with no gap: the tolerance holds both ways, and nothing is blamed on the model.
Mesh meshGraphs(const std::vector<Face>& faces, double tolerance) {
  const Model model({Part{.faces = faces}});
  Mesh mesh = meshAndCheck(model, {.tolerance = tolerance, .relative = false});
  EXPECT_LE(farthestModelPoint(model.parts()[0], mesh.parts[0], 6000), tolerance);
  const PartMesh& part = mesh.parts[0];
  for (std::size_t face = 0; face < faces.size(); ++face) {
    const GraphSearch search(faces[face]);
    for (std::size_t i = part.faceStarts[face]; i < part.faceStarts[face + 1]; ++i)
      for (const Vec3 weights :
           {Vec3(1, 1, 1) / 3.0, Vec3(0, 0.5, 0.5), Vec3(0.5, 0, 0.5), Vec3(0.5, 0.5, 0)}) {
        Vec3 point(0);
        for (const int k : {0, 1, 2}) point += weights[k] * part.positions[part.triangles[i][k]];
        if (search.hasPointWithin(point, tolerance)) continue;
        ADD_FAILURE() << "triangle " << i << " strays at " << point.x << ", " << point.y << ", " << point.z;
        return mesh;
      }
  }
  return mesh;
}

Curve innerSquare() {
  return polyline({{0.1, 0.1, 0}, {0.9, 0.1, 0}, {0.9, 0.9, 0}, {0.1, 0.9, 0}, {0.1, 0.1, 0}});
}

TEST(Borders, ATrimFollowsANarrowRibWhereverItIs) {
  for (int i = 0; i < 12; ++i) {
    SCOPED_TRACE(i);
    const double start = 0.15 + 0.055 * i;
    meshGraphs({{ribbedSheet({start, start + 0.1 / (1 + i * i)}, 0.1), {{Trim{innerSquare()}}}}}, 6e-4);
  }
}

TEST(Borders, RandomTrimsOverNarrowRibsKeepTheToleranceBothWays) {
  for (unsigned seed = 0; seed < 24; ++seed) {
    SCOPED_TRACE(seed);
    RandomSplines random(seed);
    const Surface surface = randomRibbedSheet(random);
    meshGraphs({{surface, {{Trim{randomStar(random, seed % 2 == 0)}}}}}, seed % 3 == 0 ? 3e-3 : 5e-4);
  }
}

TEST(Borders, AnIslandIsSewnIntoItsHoleWhateverTheKnotsAndThePace) {
  const Loop frame{{polyline({{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {0, 0, 0}})}};
  for (unsigned seed = 0; seed < 18; ++seed) {
    SCOPED_TRACE(seed);
    RandomSplines random(seed);
    const Surface surface = randomRibbedSheet(random);
    const Curve star = randomStar(random, seed % 2 == 0);
    const Surface refined = insertKnot(surface, Direction::U, random.real(0.1, 0.9));
    const Loop hole = seed % 3 == 0 ? Loop{{reversed(star)}} : atAnotherPace(star, random);
    const Mesh mesh = meshGraphs({{surface, {{Trim{star}}}}, {refined, {frame, hole}}}, 1e-3);
    const PartMesh& part = mesh.parts[0];
    const auto onFrame = [](const Vec3& p) {
      return std::max(std::abs(p.x - 0.5), std::abs(p.y - 0.5)) > 0.5 - 1e-8;
    };
    EXPECT_EQ(mesh.openEdges, static_cast<std::size_t>(std::ranges::count_if(part.positions, onFrame)));
  }
}

TEST(Borders, ANarrowNotchInOneOfTwoBordersKeepsThemApart) {
  const Surface flat = Surface::bezier(1, 1, {{0, -1, 0}, {1, -1, 0}, {0, 0, 0}, {1, 0, 0}});
  for (unsigned seed = 0; seed < 20; ++seed) {
    RandomSplines random(seed);
    const double start = random.real(0.05, 0.9);
    const Surface notched = ribbedSheet({start, start + 0.05 * std::pow(1000, -random.real(0, 1))}, -0.05);
    for (const auto& surfaces : {std::vector{flat, notched}, std::vector{notched, flat}})
      EXPECT_EQ(factsOf(meshAndCheck(modelOf(surfaces)).parts[0]).eulerNumber, 2) << seed;
  }
}

TEST(Borders, ALineClosesAGapOfAnyWidth) {
  const Surface square = ribbedSheet({0.4, 0.6}, 0);
  for (const double gap : {0.05, 9e-3, 1e-4}) {
    const Face face{
        square,
        {{Trim{
            polyline({{0.1, 0.1, 0}, {0.9, 0.1, 0}, {0.9, 0.9, 0}, {0.1, 0.9, 0}, {0.1 - gap, 0.1, 0}})}}}};
    EXPECT_NEAR(factsOf(meshGraphs({face}, 1e-5).parts[0]).area, 0.64 + 0.4 * gap, 1e-12);
    EXPECT_TRUE(TrimRegion(face, 1e-6).contains({0.1 - gap / 2, 0.2}));
  }
}

TEST(Borders, AGapThatSewingClosesIsReportedAsTheModels) {
  const auto strip = [](double from, double to) {
    return Surface::bezier(1, 1, {{from, 0, 0}, {to, 0, 0}, {from, 1, 0}, {to, 1, 0}});
  };
  const double gap = 5e-7;
  const Mesh mesh = meshAndCheck(modelOf({strip(-1, 0), strip(gap, 1)}), {}, 1.001 * gap);
  EXPECT_EQ(mesh.openEdges, 6U);
  EXPECT_GE(mesh.edgeGap, 0.999 * gap);
  EXPECT_LT(mesh.errorBound, 1e-12);
}

/// A flat face whose edge is the inner square, and whose trim has a notch, 0.01 deep, that the edge lacks.
Model trimThatLeavesItsEdge(bool projected) {
  const Curve edge = refineKnots(innerSquare(), std::array{0.1, 0.1001, 0.1002});
  std::vector<Vec3> points(edge.points().begin(), edge.points().end());
  points[2].y += 0.01;
  const Trim trim{.path = {edge.knots(), points}, .edge = 0, .projected = projected};
  return Model({Part{.faces = {{ribbedSheet({0.4, 0.6}, 0), {{trim}}}}, .edges = {{edge}}}});
}

TEST(Borders, ANarrowStrayOfTheModelsOwnTrimIsItsGap) {
  EXPECT_NEAR(meshAndCheck(trimThatLeavesItsEdge(false), {}, 0.0101).edgeGap, 0.01, 1e-4);
}

TEST(Borders, ANarrowStrayOfAProjectedTrimCountsInTheBound) {
  const Mesh mesh = meshModel(trimThatLeavesItsEdge(true), *makeCpuEvaluator());
  EXPECT_EQ(mesh.edgeGap, 0);
  EXPECT_GE(mesh.errorBound, 0.01);
  EXPECT_EQ(mesh.failures.size(), 1U);
}

TEST(Borders, TheBoxOfATrimmedFaceIsThatOfItsPoints) {
  for (unsigned seed = 0; seed < 12; ++seed) {
    RandomSplines random(seed);
    const Surface surface = randomRibbedSheet(random);
    const Model model(
        {Part{.faces = {{surface, {{Trim{seed % 2 == 0 ? innerSquare() : randomStar(random, true)}}}}}}});
    const Mesh mesh = meshModel(model, *makeCpuEvaluator(), {.tolerance = 1e-4, .relative = false});
    const Box box = boundingBox(model);
    const Box meshed = boxOf(mesh.parts[0].positions);
    for (const int axis : {0, 1, 2}) {
      EXPECT_NEAR(box.min[axis], meshed.min[axis], 1.3e-4) << seed;
      EXPECT_NEAR(box.max[axis], meshed.max[axis], 1.3e-4) << seed;
    }
  }
}

TEST(Solids, OnlyABodyThatShouldBeClosedAndIsNotIsListed) {
  Part part;
  for (int copy = 0; copy < 3; ++copy) {
    Body& body = part.bodies.emplace_back(Body{.solid = copy != 1});
    Mat4 shift(1);
    shift[3].x = 3 * copy;
    for (std::size_t side = copy == 0 ? 0 : 1; side < 6; ++side) {
      body.faces.push_back(part.faces.size());
      part.faces.push_back({transformed(cube()[side], shift)});
    }
  }
  const Mesh mesh = meshAndCheck(Model({part}));
  ASSERT_EQ(mesh.openSolids.size(), 1U);
  EXPECT_EQ(mesh.openSolids[0].body, 2U);
  EXPECT_EQ(mesh.openSolids[0].openEdges, 4U);

  part.bodies[1].faces.push_back(0);
  EXPECT_THROW(Model({part}), InvalidArgument);
  part.bodies[1].faces.back() = part.faces.size();
  EXPECT_THROW(Model({part}), InvalidArgument);
}

TEST(Invariants, TheTestsRunWithThemAndAFailureIsNamedAsOurs) {
  const auto broken = [](int sides) { CARREAU_INVARIANT(sides == 3); };
  EXPECT_THAT([&] { broken(4); },
              testing::ThrowsMessage<InternalError>(testing::AllOf(
                  testing::HasSubstr("not a fault of the input"), testing::HasSubstr("sides == 3"))));
}

}  // namespace
}  // namespace carreau::test
