// What edits do to the shapes that faces and curves remember, checked by the shapes' equations.
#include "geometry/model/placement.hpp"

#include <carreau/construct.hpp>
#include <carreau/edit.hpp>

#include <glm/ext/matrix_transform.hpp>
#include <gmock/gmock.h>

namespace carreau {
namespace {

constexpr std::array<std::size_t, 7> kEveryShape{0, 1, 2, 3, 4, 5, 6};

/// A face of each kind in the order of SurfaceKind, then a line and a circle. Those are its edges too.
Part partOfEveryShape() {
  const Axis axis{{1, 2, 3}, Vec3(2, 3, 6) / 7.0};
  const auto [origin, along] = axis;
  const Wire line{.curve = Curve::bezier({origin, origin + along}),
                  .shape = {CurveKind::Line, origin, along}};
  const Wire circle{.curve = makeCircle(2, axis), .shape = {CurveKind::Circle, origin, along, 2}};
  return {.faces = {{.surface = makeBilinear({0, 0, 0}, {4, 0, -3}, {0, 1, 0}, {4, 2, -3}),
                     .shape = {SurfaceKind::Plane, {0, 0, 0}, {0.6, 0, 0.8}}},
                    {.surface = makeCylinder(2, 3, axis), .shape = {SurfaceKind::Cylinder, origin, along, 2}},
                    {.surface = makeCone(2, 3, 4, axis),
                     .shape = {SurfaceKind::Cone, origin, along, 2, 0, std::atan(0.25)}},
                    {.surface = makeSphere(2, axis), .shape = {SurfaceKind::Sphere, origin, along, 2}},
                    {.surface = makeTorus(3, 1, axis), .shape = {SurfaceKind::Torus, origin, along, 3, 1}}},
          .wires = {line, circle},
          .edges = {{line.curve, line.shape}, {circle.curve, circle.shape}}};
}

/// The implicit polynomial, which is 0 on the shape.
double shapeEquation(const SurfaceShape& shape, const Vec3& point) {
  const auto square = [](double x) { return x * x; };
  const double all = glm::dot(point - shape.origin, point - shape.origin);
  const double z = glm::dot(point - shape.origin, shape.axis);
  const double r = shape.radius;
  if (shape.kind == SurfaceKind::Plane) return z;
  if (shape.kind == SurfaceKind::Sphere) return all - r * r;
  if (shape.kind == SurfaceKind::Torus)
    return square(all + r * r - square(shape.minorRadius)) - 4 * r * r * (all - z * z);
  return all - z * z - square(r + z * std::tan(shape.halfAngle));
}

void expectTrueShape(const Face& face) {
  const auto at = [&](double u, double v) {
    return face.surface.pointAt(face.surface.u().domain().at(u), face.surface.v().domain().at(v));
  };
  EXPECT_NEAR(glm::length(face.shape.axis), 1, 1e-12);
  for (const double u : {0.03, 0.41, 0.77})
    for (const double v : {0.11, 0.53, 0.97}) EXPECT_NEAR(shapeEquation(face.shape, at(u, v)), 0, 1e-8);
  if (face.shape.kind != SurfaceKind::Plane) return;
  EXPECT_GT(glm::dot(glm::cross(at(1, 0) - at(0, 0), at(0, 1) - at(0, 0)), face.shape.axis), 0);
}

void expectTrueShape(const Curve& curve, const CurveShape& shape) {
  for (const double t : {0.03, 0.41, 0.77}) {
    const Vec3 offset = curve.pointAt(curve.domain().at(t)) - shape.origin;
    const Vec3 next = curve.pointAt(curve.domain().at(t + 0.1)) - shape.origin;
    const bool isLine = shape.kind == CurveKind::Line;
    EXPECT_NEAR(glm::length(glm::cross(offset, shape.axis)), shape.radius, 1e-10);
    EXPECT_NEAR(glm::dot(glm::normalize(isLine ? next - offset : glm::cross(offset, next)), shape.axis), 1,
                1e-10);
  }
}

/// Checks each shape that is left, and returns the kinds of the objects as digits, where 0 is a spline.
std::string checkedKinds(const Part& part) {
  std::string kinds;
  for (const Face& face : part.faces) {
    kinds += std::to_string(static_cast<int>(face.shape.kind));
    if (face.shape != SurfaceShape{}) expectTrueShape(face);
  }
  for (const Wire& wire : part.wires) {
    kinds += std::to_string(static_cast<int>(wire.shape.kind));
    if (wire.shape != CurveShape{}) expectTrueShape(wire.curve, wire.shape);
  }
  for (const Edge& edge : part.edges)
    if (edge.shape != CurveShape{}) expectTrueShape(edge.curve, edge.shape);
  return kinds;
}

/// Changes only the splines, as a program does that does not know of shapes. `change` takes a curve, or a
/// surface and a direction.
template <class Change>
std::string kindsAfter(const Change& change) {
  return checkedKinds(editObjects(Model({partOfEveryShape()}), kEveryShape, [&](FaceOrWire object) {
                        if (Face* face = std::get_if<Face>(&object))
                          face->surface = change(face->surface, Direction::U);
                        if (Wire* wire = std::get_if<Wire>(&object)) wire->curve = change(wire->curve);
                        return std::vector{std::move(object)};
                      }).parts()[0]);
}

Curve withNet(const Curve& curve, std::vector<Vec3> points, std::vector<double> weights) {
  return {curve.knots(), std::move(points), std::move(weights)};
}

Surface withNet(const Surface& surface, std::vector<Vec3> points, std::vector<double> weights) {
  return {surface.u(), surface.v(), std::move(points), std::move(weights)};
}

TEST(Shapes, FollowAffineMapsAsFarAsTheyCan) {
  const Mat4 motion = glm::rotate(glm::translate(Mat4(1), Vec3(3, -1, 2)), 0.7, Vec3(1, 2, -1));
  for (const auto& [scale, kinds] : {std::pair(Vec3(1), "1234512"),
                                     {Vec3(2.5), "1234512"},
                                     {Vec3(-2, 2, 2), "1234512"},
                                     {Vec3(1, 2, 3), "1000010"},
                                     {Vec3(1, 1, -1.000001), "1000010"}}) {
    const Mat4 matrix = glm::scale(motion, scale);
    const Model model({partOfEveryShape()});
    const Part moved = transformObjects(model, kEveryShape, matrix).parts()[0];
    EXPECT_EQ(checkedKinds(moved), kinds);
    EXPECT_EQ(moved.edges[1].shape, moved.wires[1].shape);
    EXPECT_EQ(checkedKinds(placedPart(model.parts()[0], matrix)), kinds);
    // Under a mirror this also swaps u and v.
    EXPECT_EQ(checkedKinds(flattened(transformed(model, matrix)).parts()[0]), kinds);
  }
}

TEST(Shapes, SurviveEditsThatKeepTheGeometry) {
  EXPECT_EQ(kindsAfter([](const auto& spline, auto... u) { return insertKnot(spline, u..., 0.3); }),
            "1234512");
  EXPECT_EQ(kindsAfter([](const auto& spline, auto... u) { return elevateDegree(spline, u..., 20); }),
            "1234512");
  EXPECT_EQ(kindsAfter([](const auto& spline, auto... u) { return split(spline, u..., 0.3).first; }),
            "1234512");
  EXPECT_EQ(kindsAfter([](const auto& spline, auto... u) { return reversed(spline, u...); }), "1234512");
}

TEST(Shapes, AreForgottenWhenAnEditLeavesThem) {
  const auto changeNet = [](const Vec3& shift, double factor) {
    return [=](const auto& spline, auto...) {
      std::vector<Vec3> points(spline.points().begin(), spline.points().end());
      std::vector<double> weights(spline.weights().begin(), spline.weights().end());
      weights.resize(points.size(), 1);
      points[1] += shift;
      weights[1] *= factor;
      return withNet(spline, points, weights);
    };
  };
  EXPECT_EQ(kindsAfter(changeNet(Vec3(1e-6, 2e-6, 1e-6), 1)), "0000000");
  // A weight cannot take a plane or a line out of itself.
  EXPECT_EQ(kindsAfter(changeNet(Vec3(0), 1.001)), "1000010");
}

TEST(Flattening, KeepsTheBodiesOfEachPlacement) {
  Part part = partOfEveryShape();
  part.bodies = {{"ball", {3}, true}};
  const Part flat = flattened(Model({part}, {{.part = 0}, {.part = 0}})).parts()[0];
  EXPECT_THAT(flat.bodies, testing::ElementsAre(testing::FieldsAre("ball", testing::ElementsAre(3), true),
                                                testing::FieldsAre("ball", testing::ElementsAre(8), true)));
}

}  // namespace
}  // namespace carreau
