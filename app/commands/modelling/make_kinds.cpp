#include "app/commands/modelling/make_kinds.hpp"

#include "app/commands/modelling/fit_points.hpp"
#include "app/commands/modelling/make_inputs.hpp"
#include "app/support/values.hpp"
#include "geometry/support/file_content.hpp"
#include "geometry/support/text.hpp"

#include <carreau/measure.hpp>
#include <carreau/text.hpp>

#include <fmt/format.h>

namespace carreau::app {
namespace {

void warnIfOpen(Product& product) {
  if (const std::size_t open = measure(product.model, {.tolerance = 1}).openEdges; open > 0)
    product.warnings.push_back(fmt::format(
        "the result is still open along {}: only a flat, closed end can be capped", counted(open, "edge")));
}

void finishWalls(const std::vector<Surface>& walls, bool cap, Product& product) {
  std::vector<Part> parts(1);
  for (const Surface& wall : walls) parts[0].faces.push_back({wall});
  product.model = withAnalyticFaces(cap ? capped(walls) : Model(std::move(parts)));
  if (cap) warnIfOpen(product);
}

/// For curves that become the sections of a tube.
CurveReading sectionReading(const MakeArguments& given) {
  return {given.reading, !given.smooth, given.cap, given.cap, given.skipsWhite};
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
  PointFile data = readPointInput(given.files.front(), given.reading.unit, PointExtras::Weights);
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
  product.model = withAnalyticFaces(Model(makeEllipse({given.radii.front(), given.radii.back()}, given.axis,
                                                      {given.startAngle, given.startAngle + given.angle})));
}

void conicKind(const MakeArguments& given, Product& product) {
  const std::vector<Vec3>& points = givenPoints(given, 3);
  product.model = Model(makeConic(points[0], points[1], points[2], given.weight));
}

void bilinearKind(const MakeArguments& given, Product& product) {
  const std::vector<Vec3>& points = givenPoints(given, 4);
  product.model = withAnalyticFaces(Model(makeBilinear(points[0], points[1], points[2], points[3])));
}

void sphereKind(const MakeArguments& given, Product& product) {
  finishWalls({makeSphere(oneRadius(given), given.axis)}, false, product);
}

void cylinderKind(const MakeArguments& given, Product& product) {
  finishWalls({makeCylinder(oneRadius(given), given.height, given.axis)}, !given.open, product);
}

void coneKind(const MakeArguments& given, Product& product) {
  finishWalls({makeCone(oneRadius(given), given.topRadius, given.height, given.axis)}, !given.open, product);
}

void torusKind(const MakeArguments& given, Product& product) {
  finishWalls({makeTorus(oneRadius(given), given.tube, given.axis)}, false, product);
}

void helixKind(const MakeArguments& given, Product& product) {
  product.model = Model(makeHelix(oneRadius(given), given.pitch, given.turns, given.axis));
}

void boxKind(const MakeArguments& given, Product& product) {
  if (given.center && given.corner) throw UsageError("give --corner or --center, not both");
  product.model =
      makeBox(given.size, given.center ? *given.center - given.size / 2.0 : given.corner.value_or(Vec3(0)));
}

void textKind(const MakeArguments& given, Product& product) {
  if (!(given.height > 0)) throw UsageError("--height must be above 0");
  TextOutlines text = makeText(given.files.front(), {given.height, given.font});
  std::vector<Part> parts(1);
  for (Curve& curve : text.curves) parts[0].wires.push_back({std::move(curve)});
  product.model = Model(std::move(parts));
  product.notes.push_back("The font is " + text.font);
  product.warnings = std::move(text.warnings);
}

void revolveKind(const MakeArguments& given, Product& product) {
  std::vector<Surface> walls;
  for (const Curve& profile :
       readCurves(given.files, {given.reading, !given.smooth, false, given.cap, given.skipsWhite}, product)) {
    const AxisCut cut = cutAtAxis(uprightProfile(profile, given.axis, product), given.axis);
    if (cut.overhang > 0)
      product.warnings.push_back(fmt::format("{}: a profile crosses the axis by {:.4g}, and is cut there",
                                             fmt::join(given.files, ", "), cut.overhang));
    for (const Curve& piece : cut.pieces) walls.push_back(revolve(piece, given.axis, given.angle));
  }
  finishWalls(walls, given.cap, product);
}

void extrudeKind(const MakeArguments& given, Product& product) {
  const std::vector<Curve> curves = readCurves(given.files, sectionReading(given), product);
  if (given.cap) {
    product.model = makePrism(curves, given.direction);
    return warnIfOpen(product);
  }
  std::vector<Surface> walls;
  walls.reserve(curves.size());
  for (const Curve& curve : curves) walls.push_back(extrude(curve, given.direction));
  finishWalls(walls, false, product);
}

void ruledKind(const MakeArguments& given, Product& product) {
  const std::vector<Curve> curves = readCurves(given.files, sectionReading(given), product);
  if (curves.size() != 2)
    throw InvalidArgument(fmt::format("a ruled surface lies between 2 curves, not {}", curves.size()));
  finishWalls({ruled(curves[0], curves[1])}, given.cap, product);
}

void loftKind(const MakeArguments& given, Product& product) {
  std::vector<Curve> sections;
  for (const std::string& file : given.files) {
    std::vector<Curve> own = readCurves({&file, 1}, sectionReading(given), product);
    Box box;
    for (const Curve& curve : own)
      for (const Vec3& point : curve.points()) box.add(point);
    const Vec3 size = box.max - box.min;
    if (given.cap && own.size() > 1 && std::min({size.x, size.y, size.z}) <= 1e-9 * box.diagonal())
      throw FileError(
          fmt::format("{}: it has {} curves in one plane, and a section is one curve; 'carreau edit --object "
                      "N --extract' takes one",
                      inputName(file), own.size()));
    std::ranges::move(own, std::back_inserter(sections));
  }
  finishWalls({loft(sections, given.loft)}, given.cap, product);
}

void sweepKind(const MakeArguments& given, Product& product) {
  // A natural spline straightens toward its ends, which would turn a Frenet frame there.
  const Interpolation method =
      given.sweep.frame == SweepFrame::Frenet ? Interpolation::NotAKnot : Interpolation::Natural;
  const std::vector<Curve> paths =
      readCurves(std::span(given.files).last(1),
                 {.options = given.reading, .keepsCorners = false, .method = method}, product);
  if (paths.size() != 1) throw InvalidArgument(fmt::format("the path must be 1 curve, not {}", paths.size()));
  std::vector<Surface> walls;
  for (const Curve& profile : readCurves(std::span(given.files).first(1), sectionReading(given), product))
    walls.push_back(
        sweep(profileAtStart(profile, paths[0], given.sweep.frame, product), paths[0], given.sweep));
  finishWalls(walls, given.cap, product);
}

}  // namespace

const std::vector<Kind>& shapeKinds() {
  constexpr std::size_t kAny = SIZE_MAX;
  static const std::vector<Kind> kinds{
      {"circle", "A circle, an ellipse or an arc",
       "[--radius R or A,B] [--center] [--axis] [--start-angle] [--angle]", 0, 0, circleKind},
      {"conic", "An arc of an ellipse, a parabola or a hyperbola",
       "--point START --point CORNER --point END [--weight]", 0, 0, conicKind},
      {"helix", "A path for a spring or a thread", "--pitch P [--radius] [--turns] [--center] [--axis]", 0, 0,
       helixKind},
      {"text", "The outlines of text in the xy plane, whose capitals are as high as given",
       "STRING --height H [--font FILE|NAME]", 1, 1, textKind},
      {"curve", "A spline from its control points", "POINTS.csv [--degree] [--knots]", 1, 1,
       fromControlPoints},
      {"surface", "A surface from its control net", "POINTS.csv --grid ROWSxCOLS [--degree] [--knots]", 1, 1,
       fromControlPoints},
      {"bilinear", "A patch between four corners", "--point P00 --point P10 --point P01 --point P11", 0, 0,
       bilinearKind},
      {"box", "A solid with its sides along the axes", "[--size X,Y,Z] [--corner] [--center]", 0, 0, boxKind},
      {"sphere", "A sphere", "[--radius] [--center] [--axis]", 0, 0, sphereKind},
      {"cylinder", "A cylinder that stands on its centre",
       "[--radius] [--height] [--center] [--axis] [--open]", 0, 0, cylinderKind},
      {"cone", "A cone that stands on its centre",
       "[--radius] [--top-radius] [--height] [--center] [--axis] [--open]", 0, 0, coneKind},
      {"torus", "A ring with a round tube", "--radius R --tube r [--center] [--axis]", 0, 0, torusKind},
      {"revolve", "Profiles turned about an axis; in the xy plane, x is the radius and y the height",
       "PROFILE... [--axis] [--center] [--angle] [--cap] [--smooth]", 1, kAny, revolveKind},
      {"extrude", "Curves, text or a drawing moved in a straight line; --cap makes solids with holes",
       "CURVE... --direction X,Y,Z [--cap] [--smooth] [--skip-white]", 1, kAny, extrudeKind},
      {"ruled", "Straight lines between two curves", "CURVE CURVE [--cap] [--smooth]", 1, 2, ruledKind},
      {"loft", "A smooth surface through sections", "SECTION... [--closed] [--no-align] [--cap] [--smooth]",
       1, kAny, loftKind},
      {"sweep", "A profile carried along a path",
       "PROFILE PATH [--frame] [--twist] [--end-scale] [--tolerance] [--cap] [--smooth]", 2, 2, sweepKind}};
  return kinds;
}

}  // namespace carreau::app
