// Builds a planetary gearbox from dimensions, lifts its carrier off, and writes the assembly to a file.
// Usage: gearbox OUT.step
#include <carreau/construct.hpp>
#include <carreau/edit.hpp>
#include <carreau/io.hpp>

#include <glm/ext/matrix_transform.hpp>

#include <iostream>
#include <numbers>

namespace {

using namespace carreau;
using std::numbers::pi;

constexpr double kModule = 2;
constexpr int kSunTeeth = 16;
constexpr int kPlanetTeeth = 20;
constexpr int kRingTeeth = kSunTeeth + 2 * kPlanetTeeth;
constexpr double kOrbit = kModule * (kSunTeeth + kPlanetTeeth) / 2;
constexpr double kWidth = 16;
constexpr Color kSteel{0.78F, 0.8F, 0.83F};

Vec3 polar(double radius, double angle, double z = 0) {
  return {radius * std::cos(angle), radius * std::sin(angle), z};
}

Mat4 placedAt(const Vec3& origin, double turn = 0) {
  return glm::rotate(glm::translate(Mat4(1), origin), turn, Vec3(0, 0, 1));
}

/// A closed chain of parabolas, each through three points. The first point is not repeated.
Curve outlineThrough(std::vector<Vec3> points) {
  points.push_back(points.front());
  std::vector<double> knots{0, 0, 0};
  for (std::size_t i = 1; i < points.size(); i += 2) {
    points[i] = 2.0 * points[i] - (points[i - 1] + points[i + 1]) / 2.0;
    knots.insert(knots.end(), 2, knots.back() + 1);
  }
  knots.push_back(knots.back());
  return {KnotVector(2, knots), points};
}

/// Helical teeth with involute flanks, for a pressure angle of 20 degrees. `hand` is 1 or -1.
Surface teeth(int count, double hand, double firstAngle = 0) {
  const double pitch = kModule * count / 2;
  const auto involute = [&](double radius) {
    const double pressure = std::acos(std::min(1.0, pitch * std::cos(pi / 9) / radius));
    return std::tan(pressure) - pressure;
  };
  std::vector<Vec3> points;
  for (int tooth = 0; tooth < count; ++tooth) {
    const double middle = firstAngle + 2 * pi * tooth / count;
    for (const Vec2 step : {Vec2(-1, -1), {0, -1}, {1, -1}, {1, 0}, {1, 1}, {0, 1}, {-1, 1}}) {
      const double radius = pitch + kModule * step.x;
      points.push_back(
          polar(radius, middle + step.y * (pi / 2 / count + involute(pitch) - involute(radius))));
    }
    points.push_back(polar(pitch - 1.1 * kModule, middle + pi / count));
  }
  std::vector<Curve> sections;
  for (const double z : {0.0, kWidth / 2, kWidth})
    sections.push_back(transformed(outlineThrough(points), placedAt({0, 0, z}, hand * 0.35 * z / pitch)));
  return loft(sections);
}

/// A solid from its outer wall, with a ring of `count` holes.
Part drilled(std::string name, Color color, std::vector<Surface> walls, int count = 0, double ring = 0,
             double radius = 0, double depth = kWidth) {
  for (int i = 0; i < count; ++i)
    walls.push_back(makeCylinder(radius, depth, {polar(ring, 2 * pi * i / count)}));
  Part part = withAnalyticFaces(capped(walls)).parts().front();
  part.name = std::move(name);
  part.color = color;
  return part;
}

/// From the corners of a profile, as radius and height.
Part turned(std::string name, Color color, const std::vector<Vec2>& corners) {
  std::vector<Vec3> points;
  std::vector<double> knots{0};
  for (const Vec2& corner : corners) {
    knots.push_back(static_cast<double>(points.size()));
    points.push_back(polar(corner.x, 0, corner.y));
  }
  knots.push_back(knots.back());
  const Surface whole = revolve(Curve(KnotVector(1, knots), points), {});
  Part part{.name = std::move(name), .color = color};
  for (std::size_t i = 1; i < corners.size(); ++i)
    part.faces.push_back({restrictTo(whole, Direction::V, {knots[i], knots[i + 1]})});
  return part;
}

Model gearbox() {
  enum : std::size_t { Ring, Sun, Planet, Carrier, Pin, Shaft, Screw, OuterRace, InnerRace, Ball };
  std::vector<Vec3> lobes;
  for (const double angle : {0.0, 2 * pi / 3, 4 * pi / 3})
    lobes.insert(lobes.end(), {polar(52, angle - 0.3), polar(52, angle + 0.3), polar(12, angle + pi / 3)});
  const std::vector parts{
      drilled("ring", {0.25F, 0.42F, 0.62F},
              {makeCylinder(72, kWidth), teeth(kRingTeeth, -1, pi / kRingTeeth)}, 8, 65, 2.7),
      drilled("sun", kSteel, {teeth(kSunTeeth, 1), makeCylinder(7, kWidth)}),
      drilled("planet", {0.9F, 0.7F, 0.32F}, {teeth(kPlanetTeeth, -1), makeCylinder(4, kWidth)}, 6, 11, 3.4),
      drilled("carrier", {0.85F, 0.3F, 0.18F},
              {extrude(makeClosedCurve(2, lobes), {0, 0, 6}), makeCylinder(7, 6)}, 3, kOrbit, 4, 6),
      turned("pin", kSteel,
             {{0, -16}, {3.3, -16}, {4, -15.3}, {4, 6}, {6, 6}, {6, 7.5}, {5.3, 8.2}, {0, 8.2}}),
      turned("shaft", kSteel,
             {{0, 0}, {7, 0}, {7, 6}, {11, 6}, {11, 9}, {7, 9}, {7, 41}, {6, 42}, {2, 42}, {0, 39}}),
      turned("screw", {0.25F, 0.26F, 0.28F},
             {{0, -14}, {2.5, -14}, {2.5, 0}, {4.3, 0}, {4.3, 4.4}, {3.7, 5}, {2.1, 5}, {2.1, 2}, {0, 2}}),
      turned("outer race", kSteel,
             {{16, 0}, {18.4, 0}, {19, 0.6}, {19, 3.9}, {18.4, 4.5}, {16, 4.5}, {16, 0}}),
      drilled("inner race", kSteel, {makeCylinder(10, 4.5), makeCylinder(7, 4.5)}),
      Part{.name = "ball", .faces = {{makeSphere(3)}}, .color = kSteel}};

  std::vector<Instance> instances{{.name = "gearbox"}};
  const auto place = [&](std::size_t part, const Mat4& where) {
    instances.push_back({parts[part].name, part, 0, where});
  };
  constexpr double kLift = 46;
  place(Ring, Mat4(1));
  place(Sun, Mat4(1));
  place(Carrier, placedAt({0, 0, kLift}));
  place(Shaft, placedAt({0, 0, kLift}));
  for (const double angle : {0.0, 2 * pi / 3, 4 * pi / 3}) {
    const double rolled = angle * (kSunTeeth + kPlanetTeeth) / kPlanetTeeth + pi / kPlanetTeeth;
    place(Planet, placedAt(polar(kOrbit, angle), rolled));
    place(Pin, placedAt(polar(kOrbit, angle, kLift)));
  }
  for (int i = 0; i < 8; ++i) place(Screw, placedAt(polar(65, pi * i / 4, kWidth)));
  place(OuterRace, placedAt({0, 0, kLift + 20}));
  place(InnerRace, placedAt({0, 0, kLift + 20}));
  for (int i = 0; i < 12; ++i) place(Ball, placedAt(polar(13, pi * i / 6, kLift + 23)));
  return Model(parts, instances, Unit::Millimetre);
}

}  // namespace

int main(int count, char** arguments) try {
  if (count != 2) throw carreau::InvalidArgument("usage: gearbox OUT.step");
  for (const std::string& warning : carreau::writeModel(arguments[1], gearbox()))
    std::cerr << warning << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
