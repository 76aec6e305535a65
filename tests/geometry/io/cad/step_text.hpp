#pragma once

#include <carreau/spline.hpp>

#include <string>
#include <vector>

namespace carreau::test {

/// Writes STEP as exporters do, with no curves in the faces' parameters and no seams, and with none of
/// Carreau's or Open CASCADE's code. Functions return an entity's number.
class StepText {
public:
  /// Negative for an edge that a loop runs through backward.
  using Edges = std::vector<int>;
  enum class Unit { Millimetre, Metre, Inch };

  /// Lengths are given in millimetres, moved by `shift`, and written in `unit`.
  explicit StepText(Unit unit = Unit::Millimetre, const Vec3& shift = Vec3(0));

  int add(const std::string& entity);
  int vertex(const Vec3& at);
  int line(int from, int to);
  /// Counter-clockwise about `axis`; a whole circle if both ends are the same.
  int arc(int from, int to, const Vec3& center, const Vec3& axis = {0, 0, 1});
  /// From a new vertex on the side of +x, in a plane of constant z.
  int circle(const Vec3& center, double radius);
  int spline(int from, int to, const Curve& curve);

  int plane(const Vec3& at, const Vec3& normal);
  /// A cylinder, a sphere or a torus about a vertical axis.
  int round(const std::string& type, const Vec3& center, const std::vector<double>& radii);
  int cone(const Vec3& center, double radius, double halfAngle, const Vec3& axis);
  int spline(const Surface& surface);

  int loop(const Edges& edges);
  int face(int surface, const std::vector<int>& loops, bool sameSense = true);
  /// A void is given as a shell that faces outward.
  std::string solid(const std::vector<int>& faces, const std::vector<int>& voidFaces = {});
  std::string sheet(const std::vector<int>& faces);

private:
  int point(const Vec3& at);
  int direction(const Vec3& along);
  int frame(const Vec3& at, const Vec3& axis);
  int edge(int from, int to, int curve);
  std::string file(const std::string& representation, int item);

  Unit unit_;
  double scale_;
  Vec3 shift_;
  std::vector<std::string> entities_;
  std::vector<Vec3> vertexPoints_;
};

}  // namespace carreau::test
