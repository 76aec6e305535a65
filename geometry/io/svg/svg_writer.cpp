// Writes what lies in one plane as SVG paths. Lines, quadratics, cubics and elliptical arcs are exact.
#include "geometry/construct/drawing.hpp"
#include "geometry/construct/frame.hpp"
#include "geometry/io/svg/svg.hpp"
#include "geometry/model/extent.hpp"
#include "geometry/model/placement.hpp"
#include "geometry/planar/flat_outlines.hpp"
#include "geometry/spline/bernstein.hpp"
#include "geometry/spline/derivatives.hpp"
#include "geometry/support/text.hpp"

#include <carreau/edit.hpp>

#include <fmt/format.h>
#include <glm/trigonometric.hpp>

namespace carreau {
namespace {

/// Of the drawing's size: how near cubics come to a curve that SVG has no command for.
constexpr double kCubicError = 1e-6;

/// A path's data, in coordinates whose y points down.
class PathData {
public:
  explicit PathData(double size) : size_(size) {}

  void add(std::span<const Curve> chain) {
    const Vec3 start = chain.front().pointAt(chain.front().domain().min);
    command('M', {start});
    for (const Curve& curve : chain)
      for (const Curve& segment : bezierSegments(curve)) addSegment(segment);
    if (glm::distance(start, chain.back().pointAt(chain.back().domain().max)) <= kCoincidence * size_)
      text_ += 'Z';
  }

  const std::string& text() const { return text_; }
  bool isExact() const { return isExact_; }

private:
  void command(char letter, std::initializer_list<Vec3> points) {
    text_ += letter;
    for (const Vec3& point : points)
      fmt::format_to(std::back_inserter(text_), "{} {} ", point.x + 0.0, point.y + 0.0);
  }

  void addSegment(const Curve& segment) {
    const BezierNet net = lowestDegree(homogeneousPoints(segment));
    const auto point = [&](std::size_t i) { return euclidean(net[i]); };
    const bool isPolynomial =
        std::ranges::all_of(net, [&](const Vec4& each) { return std::abs(each.w / net[0].w - 1) < 1e-13; });
    if (net.size() == 2) return command('L', {point(1)});
    if (net.size() == 3 && isPolynomial) return command('Q', {point(1), point(2)});
    if (net.size() == 4 && isPolynomial) return command('C', {point(1), point(2), point(3)});
    if (net.size() == 3 && addArc(point(0), point(1), point(2), net[1].w / std::sqrt(net[0].w * net[2].w)))
      return;
    isExact_ = false;
    addCubics(segment, segment.domain(), 0);
  }

  /// The weight is the cosine of half the arc's angle. The half chord and the line to the middle control
  /// point give conjugate radii, from which Rytz's construction finds the axes.
  bool addArc(const Vec3& start, const Vec3& corner, const Vec3& end, double weight) {
    // Nearer to a parabola than this, the centre is too far away for its digits.
    constexpr double kLargestWeight = 1 - 1e-8;
    const double turn = glm::cross(corner - start, end - corner).z;
    if (weight > kLargestWeight || turn == 0) return false;
    const double sineSquared = 1 - weight * weight;
    const Vec2 a = Vec2(corner - (start + end) / 2.0) * (weight / sineSquared);
    const Vec2 b = Vec2(end - start) / (2 * std::sqrt(sineSquared));
    const double sum = std::hypot(a.x + b.y, a.y - b.x);
    const double difference = std::hypot(a.x - b.y, a.y + b.x);
    const double degrees =
        glm::degrees(std::atan2(a.y - b.x, a.x + b.y) + std::atan2(a.y + b.x, a.x - b.y)) / 2;
    const bool isCircle = std::min(sum, difference) <= 1e-13 * std::max(sum, difference);
    fmt::format_to(std::back_inserter(text_), "A{} {} {} 0 {}", (sum + difference) / 2,
                   isCircle ? (sum + difference) / 2 : std::abs(sum - difference) / 2, isCircle ? 0 : degrees,
                   turn > 0 ? 1 : 0);
    command(' ', {end});
    return true;
  }

  /// Hermite pieces, which are halved until they fit.
  void addCubics(const Curve& segment, Interval range, int halvings) {
    constexpr int kMostHalvings = 16;
    constexpr int kTests = 8;
    std::array<Vec3, 2> from;
    std::array<Vec3, 2> to;
    curveDerivatives(segment, range.min, from);
    curveDerivatives(segment, range.max, to, KnotSide::Before);
    const double third = range.length() / 3;
    const Curve cubic = Curve::bezier({from[0], from[0] + third * from[1], to[0] - third * to[1], to[0]});
    for (int i = 1; i < kTests && halvings < kMostHalvings; ++i) {
      const double s = 1.0 * i / kTests;
      if (glm::distance(cubic.pointAt(s), segment.pointAt(range.at(s))) <= 0.8 * kCubicError * size_)
        continue;
      addCubics(segment, {range.min, range.at(0.5)}, halvings + 1);
      return addCubics(segment, {range.at(0.5), range.max}, halvings + 1);
    }
    command('C', {cubic.points()[1], cubic.points()[2], to[0]});
  }

  double size_;
  std::string text_;
  bool isExact_ = true;
};

/// The xy plane is seen from above, an upright one with z up, and any other from the side of +z.
Mat4 pageFromWorld(std::span<const Vec3> points) {
  const Box box = boxOf(points);
  const double near = kCoincidence * box.diagonal();
  Mat3 axes(1);
  if (box.max.z - box.min.z > near) {
    std::vector<Vec3> spanning(points.begin(), points.end());
    std::optional<planar::Frame> frame = planeOf(points, near);
    // A straight line lies in any plane through it.
    spanning.push_back(points.front() + (box.max.x - box.min.x > near ? Vec3(0, 0, box.diagonal())
                                                                      : Vec3(0, box.diagonal(), 0)));
    if (!frame) frame = planeOf(spanning, near);
    if (!frame)
      throw InvalidArgument(
          "the curves do not lie in one plane, so SVG cannot hold them; 'carreau plot' draws a view of them");
    Vec3 normal = frame->axes[2];
    if (glm::dot(normal, Vec3(1e-3, -1e-2, 1e3)) < 0) normal = -normal;
    const Vec3 right = glm::normalize(glm::cross(Vec3(0, 0, 1), normal));
    axes = {right, glm::cross(normal, right), normal};
  }
  return planar::Frame{Vec3(0), {axes[0], -axes[1], axes[2]}}.planeFromWorld();
}

std::string colorText(const std::optional<Color>& color) {
  const Color own = color.value_or(Color{});
  return fmt::format("#{:02x}{:02x}{:02x}", std::lround(255 * own.red), std::lround(255 * own.green),
                     std::lround(255 * own.blue));
}

struct DrawnPath {
  std::vector<std::vector<Curve>> chains;
  std::string name;
  std::string paint;
};

std::vector<DrawnPath> pathsOf(const Model& model, Warnings& warnings) {
  std::vector<DrawnPath> fills;
  std::vector<DrawnPath> lines;
  std::size_t others = 0;
  for (const Placement& placement : model.placements()) {
    const Part part = placedPart(model.parts()[placement.part], placement.worldFromPart);
    for (const Face& face : part.faces)
      if (std::optional<std::vector<std::vector<Curve>>> loops = planar::flatOutlines(face))
        fills.push_back({std::move(*loops), placedName(model, placement, face.name),
                         fmt::format(R"(fill="{}" fill-rule="evenodd")",
                                     colorText(face.color ? face.color : placement.color))});
      else
        ++others;
    for (const Wire& wire : part.wires)
      lines.push_back({{{wire.curve}},
                       placedName(model, placement, wire.name),
                       fmt::format(R"(stroke="{}")", colorText(wire.color ? wire.color : placement.color))});
  }
  if (!planeOf(model)) others += std::exchange(fills, {}).size();
  if (fills.empty() && lines.empty())
    throw InvalidArgument(
        "SVG holds curves and faces in one plane, and the model has only surfaces in space");
  if (others > 0)
    warnings.push_back(
        fmt::format("{} left out, since SVG holds only what lies in one plane", counted(others, "surface")));
  std::ranges::move(lines, std::back_inserter(fills));
  return fills;
}

}  // namespace

Warnings writeSvg(OutputFile& file, const Model& model) {
  Warnings warnings;
  std::vector<DrawnPath> paths = pathsOf(model, warnings);
  std::vector<Curve*> curves;
  for (DrawnPath& path : paths)
    for (std::vector<Curve>& chain : path.chains)
      for (Curve& curve : chain) curves.push_back(&curve);
  std::vector<Vec3> points;
  for (const Curve* curve : curves)
    points.insert(points.end(), curve->points().begin(), curve->points().end());
  const Mat4 matrix = pageFromWorld(points);
  Part flat;
  for (Curve* curve : curves) flat.wires.push_back({* curve = transformed(*curve, matrix)});
  const Box box = boundingBox(Model(std::vector{std::move(flat)}));
  if (box.diagonal() == 0) throw InvalidArgument("the curves are a single point");
  if (model.unit() == Unit::Unspecified)
    warnings.emplace_back("the model names no unit, so its numbers are taken as millimetres");
  // The margin holds the lines' width.
  const double lineWidth = box.diagonal() / 500;
  const Vec3 corner = box.min - 2 * lineWidth;
  const Vec3 size = box.max - box.min + 4 * lineWidth;
  file.write(fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="{2}mm" height="{3}mm" viewBox="{0} {1} {2} {3}" fill="none" stroke-width="{4:.3g}">
)",
                         corner.x, corner.y, size.x, size.y, lineWidth));
  std::size_t inexact = 0;
  for (const DrawnPath& path : paths) {
    PathData data(box.diagonal());
    for (const std::vector<Curve>& chain : path.chains) data.add(chain);
    inexact += data.isExact() ? 0 : 1;
    file.write(fmt::format(R"(<path {} d="{}")", path.paint, trimmed(data.text())));
    file.write(path.name.empty() ? "/>\n" : fmt::format("><title>{}</title></path>\n", xmlText(path.name)));
  }
  file.write("</svg>\n");
  if (inexact > 0)
    warnings.push_back(fmt::format("SVG has no exact form for {}, so cubics within {:.2g} stand in",
                                   counted(inexact, "curve"), kCubicError * box.diagonal()));
  return warnings;
}

}  // namespace carreau
