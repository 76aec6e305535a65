#pragma once

#include <carreau/spline.hpp>

#include <fmt/core.h>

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
  struct Product {
    int definition = 0;
    int shape = 0;
    int origin = 0;
  };

  /// Lengths are given in millimetres, moved by `shift`, and written in `unit`.
  explicit StepText(Unit unit = Unit::Millimetre, const Vec3& shift = Vec3(0));

  /// From now on, angles are written in degrees.
  void useDegrees() { degrees_ = true; }
  /// From now on, each loop gets copies of its edges, so that no two faces share any.
  void unshareEdges() { sharesEdges_ = false; }

  int add(const std::string& entity);
  template <class First, class... Rest>
  int add(fmt::format_string<const First&, const Rest&...> format, const First& first, const Rest&... rest) {
    return add(fmt::vformat(format, fmt::make_format_args(first, rest...)));
  }
  /// As in "(#1,#2)".
  static std::string references(const std::vector<int>& numbers);

  int point(const Vec3& at);
  int direction(const Vec3& along);
  /// Its first axis is +x if `axis` is vertical, and horizontal otherwise.
  int frame(const Vec3& at, const Vec3& axis = {0, 0, 1});
  int curve(const Curve& curve);

  int vertex(const Vec3& at);
  int edge(int from, int to, int curve, bool sameSense = true);
  int line(int from, int to);
  /// Counter-clockwise about `axis`; a whole circle if both ends are the same.
  int arc(int from, int to, const Vec3& center, const Vec3& axis = {0, 0, 1});
  /// From a new vertex on the side of +x, in a plane of constant z.
  int circle(const Vec3& center, double radius);
  int spline(int from, int to, const Curve& path);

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
  /// A file of one product, whose shape is the item.
  std::string file(const std::string& representation, int item);

  int body(const std::vector<int>& faces, const std::string& name = "");
  /// A representation's context, with the units.
  int context();
  Product product(const std::string& name, std::vector<int> items, const std::string& representation = "");
  /// Puts the child's origin at `placement`, which should be one of the parent's items. Returns the
  /// relationship of their shapes.
  int place(const Product& parent, const Product& child, int placement, const std::string& name = "",
            bool parentFirst = false);
  /// Record n is on line n + kHeaderLines.
  std::string text() const;
  static constexpr int kHeaderLines = 7;

private:
  Unit unit_;
  double scale_;
  Vec3 shift_;
  bool degrees_ = false;
  bool sharesEdges_ = true;
  std::vector<std::string> entities_;
  std::vector<Vec3> vertexPoints_;
};

}  // namespace carreau::test
