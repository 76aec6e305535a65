// The piece of a curve between two vertices.
#include "geometry/brep/edge_builder.hpp"

#include "tests/support/shapes.hpp"

#include <carreau/measure.hpp>

#include <gtest/gtest.h>

#include <numbers>

namespace carreau::brep {
namespace {

Vec3 onRing(double angle) {
  return {5 * std::cos(angle), 5 * std::sin(angle), 0};
}

void expectPiece(const std::optional<BoundedEdge>& piece, const Vec3& start, const Vec3& end, double length) {
  ASSERT_TRUE(piece);
  const Curve& curve = piece->edge.curve;
  EXPECT_LE(glm::distance(curve.pointAt(curve.domain().min), start), 1e-8);
  EXPECT_LE(glm::distance(curve.pointAt(curve.domain().max), end), 1e-8);
  EXPECT_NEAR(arcLength(curve).value, length, 1e-7);
}

TEST(EdgeBuilder, AnArcMayStartAnywhereAndPassTheCurvesStart) {
  constexpr double kTurn = 2 * std::numbers::pi;
  for (const WholeCurve& ring : {WholeCurve(Conic{.a = 5, .b = 5}), WholeCurve(test::circle(5))})
    for (const double from : {0.0, 1.0, kTurn / 2, 6.0, -1e-13})
      for (const double sweep : {1e-4, 0.5, kTurn / 2, 6.2, kTurn}) {
        SCOPED_TRACE(testing::Message() << "kind " << ring.index() << " from " << from << " by " << sweep);
        expectPiece(edgeBetween(ring, onRing(from), onRing(from + sweep), sweep == kTurn), onRing(from),
                    onRing(from + sweep), 5 * sweep);
      }
}

TEST(EdgeBuilder, TheVerticesWinOverALineThatMissesThem) {
  expectPiece(edgeBetween(Line{{0, 1, 0}, {0, 0, 7}}, Vec3(0), {3, 4, 0}, false), Vec3(0), {3, 4, 0}, 5);
  EXPECT_FALSE(edgeBetween(Line{}, Vec3(1), Vec3(1), false));
}

TEST(EdgeBuilder, AnOpenCurveThatRunsTheOtherWayIsSwapped) {
  for (const WholeCurve& parabola : {WholeCurve(Conic{.kind = Conic::Kind::Parabola, .a = 1}),
                                     WholeCurve(Curve::bezier({{4, -4, 0}, {-4, 0, 0}, {4, 4, 0}}))}) {
    const std::optional<BoundedEdge> piece = edgeBetween(parabola, {1, 2, 0}, Vec3(0), false);
    expectPiece(piece, Vec3(0), {1, 2, 0}, std::sqrt(2.0) + std::asinh(1.0));
    EXPECT_TRUE(piece && piece->swapped);
  }
}

TEST(EdgeBuilder, OneVertexMeansAWholeTurnDespiteAGap) {
  const Curve square(KnotVector::clamped(1, 5), {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {0, 1e-4, 0}});
  expectPiece(edgeBetween(square, Vec3(0), Vec3(0), true), Vec3(0), {0, 1e-4, 0}, 4 - 1e-4);
}

}  // namespace
}  // namespace carreau::brep
