#include "app/commands/modelling/make_kinds.hpp"

#include "app/commands/modelling/fit_points.hpp"
#include "app/commands/modelling/make_inputs.hpp"
#include "app/support/values.hpp"
#include "geometry/support/file_content.hpp"
#include "geometry/support/text.hpp"

#include <carreau/measure.hpp>

#include <fmt/core.h>

namespace carreau::app {
namespace {

void finishWalls(const std::vector<Surface>& walls, bool cap, Product& product) {
  if (!cap) {
    std::vector<Part> parts(1);
    for (const Surface& wall : walls) parts[0].faces.push_back({wall});
    product.model = Model(std::move(parts));
    return;
  }
  product.model = capped(walls);
  if (const std::size_t open = measure(product.model, {.tolerance = 1}).openEdges; open > 0)
    product.warnings.push_back(fmt::format(
        "the result is still open along {}: only a flat, closed end can be capped", counted(open, "edge")));
}

template <class Make>
void finishEach(const MakeArguments& given, std::span<const std::string> files, Product& product,
                const Make& make) {
  std::vector<Surface> walls;
  for (const Curve& curve : readCurves(files, given.reading, product)) walls.push_back(make(curve));
  finishWalls(walls, given.cap, product);
}

double oneRadius(const MakeArguments& given) {
  if (given.radii.size() != 1) throw UsageError("--radius: this shape has one radius");
  return given.radii.front();
}

const std::vector<Vec3>& givenPoints(const MakeArguments& given, std::size_t count) {
  if (given.points.size() != count)
    throw UsageError(fmt::format("give --point {} times, not {}", count, given.points.size()));
  return given.points;
}

KnotVector chosenKnots(const MakeArguments& given, std::size_t count) {
  if (given.knots == "clamped") return KnotVector::clamped(given.degree, count);
  if (given.knots == "uniform") return KnotVector::uniform(given.degree, count);
  if (given.knots.find(',') == std::string::npos)
    throw UsageError("--knots: give clamped, uniform, periodic for a curve, or a list");
  const std::vector<double> knots = parseReals(given.knots, 2, given.knots.size());
  if (knots.size() != count + given.degree + 1)
    throw InvalidArgument(fmt::format("{} control points and degree {} need {} knots, not {}", count,
                                      given.degree, count + given.degree + 1, knots.size()));
  return {given.degree, knots};
}

void fromControlPoints(const MakeArguments& given, Product& product) {
  PointFile data = readPoints(given.files.front(), PointExtras::Weights);
  product.notePoints(data);
  if (const auto [rows, columns] = given.grid; rows > 0) {
    requireGrid(data, given.grid, inputName(given.files.front()));
    product.model =
        Model(Surface(chosenKnots(given, columns), chosenKnots(given, rows), data.points, data.weights));
  } else if (given.knots == "periodic") {
    product.model = Model(makeClosedCurve(given.degree, data.points, data.weights));
  } else {
    product.model = Model(Curve(chosenKnots(given, data.points.size()), data.points, data.weights));
  }
}

void circleKind(const MakeArguments& given, Product& product) {
  product.model = Model(makeEllipse({given.radii.front(), given.radii.back()}, given.axis,
                                    {given.startAngle, given.startAngle + given.angle}));
}

void conicKind(const MakeArguments& given, Product& product) {
  const std::vector<Vec3>& points = givenPoints(given, 3);
  product.model = Model(makeConic(points[0], points[1], points[2], given.weight));
}

void bilinearKind(const MakeArguments& given, Product& product) {
  const std::vector<Vec3>& points = givenPoints(given, 4);
  product.model = Model(makeBilinear(points[0], points[1], points[2], points[3]));
}

void sphereKind(const MakeArguments& given, Product& product) {
  product.model = Model(makeSphere(oneRadius(given), given.axis));
}

void cylinderKind(const MakeArguments& given, Product& product) {
  finishWalls({makeCylinder(oneRadius(given), given.height, given.axis)}, !given.open, product);
}

void coneKind(const MakeArguments& given, Product& product) {
  finishWalls({makeCone(oneRadius(given), given.topRadius, given.height, given.axis)}, !given.open, product);
}

void torusKind(const MakeArguments& given, Product& product) {
  product.model = Model(makeTorus(oneRadius(given), given.tube, given.axis));
}

void revolveKind(const MakeArguments& given, Product& product) {
  finishEach(given, given.files, product, [&](const Curve& profile) {
    return revolve(uprightProfile(profile, given.axis, product), given.axis, given.angle);
  });
}

void extrudeKind(const MakeArguments& given, Product& product) {
  finishEach(given, given.files, product,
             [&](const Curve& curve) { return extrude(curve, given.direction); });
}

void ruledKind(const MakeArguments& given, Product& product) {
  const std::vector<Curve> curves = readCurves(given.files, given.reading, product);
  if (curves.size() != 2)
    throw InvalidArgument(fmt::format("a ruled surface lies between 2 curves, not {}", curves.size()));
  finishWalls({ruled(curves[0], curves[1])}, given.cap, product);
}

void loftKind(const MakeArguments& given, Product& product) {
  finishWalls({loft(readCurves(given.files, given.reading, product), given.closed)}, given.cap, product);
}

void sweepKind(const MakeArguments& given, Product& product) {
  const std::vector<Curve> paths = readCurves(std::span(given.files).last(1), given.reading, product);
  if (paths.size() != 1) throw InvalidArgument(fmt::format("the path must be 1 curve, not {}", paths.size()));
  finishEach(given, std::span(given.files).first(1), product, [&](const Curve& profile) {
    return sweep(profileAtStart(profile, paths[0], product), paths[0], given.sweep);
  });
}

}  // namespace

const std::vector<Kind>& shapeKinds() {
  constexpr std::size_t kAny = SIZE_MAX;
  static const std::vector<Kind> kinds{
      {"circle", "[--radius R or A,B] [--center] [--axis] [--start-angle] [--angle]", 0, 0, circleKind},
      {"conic", "--point START --point CORNER --point END [--weight]", 0, 0, conicKind},
      {"curve", "POINTS.csv [--degree] [--knots]", 1, 1, fromControlPoints},
      {"surface", "POINTS.csv --grid ROWSxCOLS [--degree] [--knots]", 1, 1, fromControlPoints},
      {"bilinear", "--point P00 --point P10 --point P01 --point P11", 0, 0, bilinearKind},
      {"sphere", "[--radius] [--center] [--axis]", 0, 0, sphereKind},
      {"cylinder", "[--radius] [--height] [--center] [--axis] [--open]", 0, 0, cylinderKind},
      {"cone", "[--radius] [--top-radius] [--height] [--center] [--axis] [--open]", 0, 0, coneKind},
      {"torus", "--radius R --tube r [--center] [--axis]", 0, 0, torusKind},
      {"revolve", "PROFILE... [--axis] [--center] [--angle] [--cap]", 1, kAny, revolveKind},
      {"extrude", "CURVE... --direction X,Y,Z [--cap]", 1, kAny, extrudeKind},
      {"ruled", "CURVE CURVE [--cap]", 1, 2, ruledKind},
      {"loft", "SECTION... [--closed] [--cap]", 1, kAny, loftKind},
      {"sweep", "PROFILE PATH [--twist] [--end-scale] [--tolerance] [--cap]", 2, 2, sweepKind}};
  return kinds;
}

}  // namespace carreau::app
