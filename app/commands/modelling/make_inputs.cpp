#include "app/commands/modelling/make_inputs.hpp"

#include "app/commands/modelling/fit_points.hpp"
#include "app/support/values.hpp"
#include "geometry/support/file_content.hpp"

#include <carreau/edit.hpp>
#include <carreau/evaluator.hpp>

#include <fmt/core.h>
#include <glm/mat3x3.hpp>
#include <glm/trigonometric.hpp>

#include <array>
#include <set>

namespace carreau::app {
namespace {

/// As a fraction of its size, how far from the xy plane rounding may put a curve that was drawn in it.
constexpr double kPlaneRounding = 1e-12;
/// The same for a direction or a place on the path, which a fit or a derivative has rounded more.
constexpr double kPathRounding = 1e-9;

bool spansArea(std::span<const Vec3> points) {
  const double size = boxAround(points).diagonal();
  return std::ranges::any_of(points, [&](const Vec3& point) {
    return glm::length(glm::cross(point - points.front(), points.back() - points.front())) >
           kPathRounding * size * size;
  });
}

/// Names the sharpest turn among the points that the curve has no corner at, if that is a marked one.
void noteRoundedTurn(const PointFile& data, const Curve& curve, const std::string& file, Product& product) {
  constexpr double kMarkedTurn = 40;
  std::set<std::array<double, 3>> corners;
  for (const Vec3& point : curve.points()) corners.insert({point.x, point.y, point.z});
  std::pair<double, std::size_t> sharpest;
  for (std::size_t i = 1; i + 1 < data.points.size(); ++i) {
    const Vec3& point = data.points[i];
    const double cosine =
        glm::dot(glm::normalize(point - data.points[i - 1]), glm::normalize(data.points[i + 1] - point));
    const double turn = glm::degrees(std::acos(std::clamp(cosine, -1.0, 1.0)));
    if (turn > sharpest.first && !corners.contains({point.x, point.y, point.z}))
      sharpest = {turn, data.lines[i]};
  }
  if (sharpest.first >= kMarkedTurn)
    product.notes.push_back(fmt::format(
        "{}:{}: a turn of {:.0f} degrees is rounded; 'carreau make curve --degree 1' makes a polygon", file,
        sharpest.second, sharpest.first));
}

Curve curveThrough(const std::string& path, const CurveReading& reading, Product& product) try {
  const std::string file = inputName(path);
  PointFile data = readPointInput(path, reading.options.unit);
  product.notePoints(data);
  dropRepeats(data, Spacing::Chordal, file, product.warnings);
  const bool repeats = data.points.size() > 3 && data.points.front() == data.points.back();
  const bool closes = !repeats && reading.closesPoints && spansArea(data.points);
  const Interpolation method = repeats || closes ? Interpolation::Periodic : reading.method;
  Curve curve = interpolate(data.points, {.method = method, .keepCorners = reading.keepsCorners});
  const bool hasCorners = reading.keepsCorners && curve != interpolate(data.points, {.method = method});
  product.notes.push_back(fmt::format("{} is taken as a {} through its points{}{}", file,
                                      method == Interpolation::Periodic  ? "periodic spline"
                                      : method == Interpolation::Natural ? "natural spline"
                                                                         : "not-a-knot spline",
                                      closes ? ", from the last back to the first" : "",
                                      hasCorners ? ", with its corners kept; --smooth rounds them" : ""));
  if (reading.keepsCorners) noteRoundedTurn(data, curve, file, product);
  return curve;
} catch (const InvalidArgument& error) {
  throw FileError(fmt::format("{}: {}", inputName(path), error.what()));
}

/// None unless the model is a drawing: planes that say so, in one plane with any curves.
std::vector<Curve> fillsOf(const Model& model, const std::string& file, bool skipsWhite, Product& product) {
  std::vector<std::size_t> white;
  const std::vector<ObjectRef> objects = model.objects();
  for (std::size_t i = 0; i < objects.size(); ++i) {
    if (objects[i].kind != ObjectKind::Face) continue;
    const Face& face = model.parts()[objects[i].part].faces[objects[i].index];
    if (face.shape.kind != SurfaceKind::Plane) return {};
    if (face.color == Color{1, 1, 1}) white.push_back(i);
  }
  const auto faces =
      static_cast<std::size_t>(std::ranges::count(objects, ObjectKind::Face, &ObjectRef::kind));
  if (skipsWhite && faces > 0 && white.size() == faces)
    throw FileError(file + ": all that it fills is white");
  if (skipsWhite)
    return filledOutlines(
        editObjects(model, white, [](const FaceOrWire&) { return std::vector<FaceOrWire>(); }));
  if (!white.empty() && white.size() < faces)
    product.warnings.push_back(file + ": its white areas count as filled; --skip-white leaves them out");
  return filledOutlines(model);
}

bool liesInXy(const Curve& curve) {
  const Box box = boxAround(curve.points());
  return std::max(-box.min.z, box.max.z) <= kPlaneRounding * box.diagonal();
}

bool isAlongZ(const Vec3& direction) {
  return std::hypot(direction.x, direction.y) <= kPathRounding * std::abs(direction.z);
}

/// The rotation that takes x to angle 0 of a circle around `direction`, and z to that direction.
glm::dmat3 axesOfCircle(const Vec3& direction) {
  const Vec3 x = makeCircle(1, {.direction = direction}).points().front();
  const Vec3 z = glm::normalize(direction);
  return {x, glm::cross(z, x), z};
}

}  // namespace

std::vector<Curve> readCurves(std::span<const std::string> files, const CurveReading& reading,
                              Product& product) {
  std::vector<Curve> curves;
  for (const std::string& file : files) {
    if (!holdsModel(file)) {
      curves.push_back(curveThrough(file, reading, product));
      continue;
    }
    const ReadResult input = readInput(file, reading.options);
    product.noteInput(input);
    if (std::vector<Curve> fills = reading.takesFills
                                       ? fillsOf(input.model, inputName(file), reading.skipsWhite, product)
                                       : std::vector<Curve>();
        !fills.empty()) {
      product.notes.push_back(inputName(file) +
                              " is taken as the area that it fills, without its other lines");
      std::ranges::move(fills, std::back_inserter(curves));
      continue;
    }
    for (Wire& wire : placedWires(input.model, inputName(file))) curves.push_back(std::move(wire.curve));
  }
  return curves;
}

Curve uprightProfile(const Curve& profile, const Axis& axis, Product& product) {
  if (!liesInXy(profile) || !isAlongZ(axis.direction)) return profile;
  product.notes.emplace_back(
      "The profile lies in the xy plane, so x is taken as the radius and y as the height");
  Mat4 worldFromProfile(axesOfCircle(axis.direction) * glm::dmat3(1, 0, 0, 0, 0, 1, 0, -1, 0));
  worldFromProfile[3] = {axis.origin, 1};
  return transformed(profile, worldFromProfile);
}

Curve profileAtStart(const Curve& profile, const Curve& path, SweepFrame frame, Product& product) {
  Samples<double> atStart;
  makeReferenceEvaluator()->evaluate(path, std::array{path.domain().min}, atStart, {.derivatives = 2});
  const Vec3 start = atStart.point(0);
  const Vec3 tangent = atStart.derivative(0, 1);
  const Box box = boxAround(profile.points());
  const bool standsThere = isAlongZ(tangent) && std::abs(start.z) <= kPathRounding * box.diagonal() &&
                           glm::distance(box.center(), start) <= glm::length(box.center());
  if (!liesInXy(profile) || standsThere || tangent == Vec3(0)) return profile;
  product.notes.emplace_back("The profile lies in the xy plane, so its origin is moved to the path's start");
  // The profile's y points as far up as it can.
  const Vec3 side = glm::cross(Vec3(0, 0, 1), tangent);
  Mat4 worldFromProfile(isAlongZ(tangent)
                            ? axesOfCircle(tangent)
                            : glm::dmat3(glm::normalize(side), glm::normalize(glm::cross(tangent, side)),
                                         glm::normalize(tangent)));
  if (const Vec3 bend = glm::cross(tangent, atStart.derivative(0, 2));
      frame == SweepFrame::Frenet && bend != Vec3(0)) {
    const Vec3 binormal = glm::normalize(bend);
    // On a helix, the torsion has the sign of this height over the osculating plane, all along.
    double advance = 0;
    for (const Vec3& point : path.points().first(std::min<std::size_t>(path.points().size(), 16)))
      advance += glm::dot(binormal, point - start);
    const double rise =
        std::abs(advance) > kPathRounding * boxAround(path.points()).diagonal() ? advance : binormal.z;
    worldFromProfile = Mat3(glm::normalize(glm::cross(tangent, binormal)), rise < 0 ? -binormal : binormal,
                            glm::normalize(tangent));
  }
  worldFromProfile[3] = {start, 1};
  return transformed(profile, worldFromProfile);
}

}  // namespace carreau::app
