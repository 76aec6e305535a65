#include "tests/geometry/io/iges/iges_text.hpp"

#include <fmt/core.h>

#include <cmath>

namespace carreau::test {
namespace {

template <class Spline>
void appendNet(const Spline& spline, IgesText::Numbers& numbers) {
  for (std::size_t i = 0; i < spline.points().size(); ++i)
    numbers.push_back(spline.isRational() ? spline.weights()[i] : 1);
  for (const Vec3& point : spline.points()) numbers.insert(numbers.end(), {point.x, point.y, point.z});
}

double real(std::size_t count) {
  return static_cast<double>(count);
}

}  // namespace

int IgesText::add(int type, const Numbers& numbers, const IgesEntry& entry, const std::string& more) {
  std::string parameters = std::to_string(type);
  for (const double number : numbers) parameters += fmt::format(",{}", number);
  entities_.push_back({type, parameters + more, entry});
  return static_cast<int>(2 * entities_.size() - 1);
}

int IgesText::named(int pointer, const std::string& name) {
  const int property = add(406, {1}, {.form = 15}, fmt::format(",{}H{}", name.size(), name));
  entities_[pointer / 2].parameters += fmt::format(",0,1,{}", property);
  return pointer;
}

int IgesText::matrix(const Mat4& matrix) {
  Numbers numbers;
  for (int row = 0; row < 3; ++row)
    for (int column = 0; column < 4; ++column) numbers.push_back(matrix[column][row]);
  return add(124, numbers);
}

int IgesText::line(const Vec3& from, const Vec3& to) {
  return add(110, {from.x, from.y, from.z, to.x, to.y, to.z});
}

int IgesText::arc(const Vec3& center, double radius, double from, double to, int matrix) {
  return add(
      100,
      {center.z, center.x, center.y, center.x + radius * std::cos(from), center.y + radius * std::sin(from),
       center.x + radius * std::cos(to), center.y + radius * std::sin(to)},
      {.matrix = matrix});
}

int IgesText::spline(const Curve& curve) {
  Numbers numbers{real(curve.points().size() - 1), real(curve.knots().degree()), 0, 0, 0, 0};
  numbers.insert(numbers.end(), curve.knots().knots().begin(), curve.knots().knots().end());
  appendNet(curve, numbers);
  numbers.insert(numbers.end(), {curve.domain().min, curve.domain().max, 0, 0, 0});
  return add(126, numbers);
}

int IgesText::spline(const Surface& surface) {
  const KnotVector& u = surface.u();
  const KnotVector& v = surface.v();
  Numbers numbers{
      real(u.basisCount() - 1), real(v.basisCount() - 1), real(u.degree()), real(v.degree()), 0, 0, 0, 0, 0};
  for (const KnotVector* knots : {&u, &v})
    numbers.insert(numbers.end(), knots->knots().begin(), knots->knots().end());
  appendNet(surface, numbers);
  numbers.insert(numbers.end(), {u.domain().min, u.domain().max, v.domain().min, v.domain().max});
  return add(128, numbers);
}

int IgesText::list(int type, const Pointers& members, const IgesEntry& entry) {
  Numbers numbers{real(members.size())};
  numbers.insert(numbers.end(), members.begin(), members.end());
  return add(type, numbers, entry);
}

int IgesText::polygon(const std::vector<Vec3>& corners) {
  Pointers sides;
  for (std::size_t i = 0; i < corners.size(); ++i)
    sides.push_back(line(corners[i], corners[(i + 1) % corners.size()]));
  return list(102, sides);
}

int IgesText::trimmed(int surface, const std::vector<std::pair<int, int>>& loops, bool keepsBorder) {
  Numbers numbers{real(surface), keepsBorder ? 0.0 : 1.0, real(loops.size() - (keepsBorder ? 0 : 1))};
  if (keepsBorder) numbers.push_back(0);
  for (const auto& [inParameters, inSpace] : loops)
    numbers.push_back(add(142, {0, real(surface), real(inParameters), real(inSpace), 0}));
  return add(144, numbers);
}

int IgesText::flatFace(const std::vector<Vec3>& corners) {
  const Vec3 normal = glm::cross(corners[1] - corners[0], corners[2] - corners[1]);
  const int plane = add(108, {normal.x, normal.y, normal.z, glm::dot(normal, corners[0]), 0, 0, 0, 0, 0});
  return trimmed(plane, {{0, polygon(corners)}});
}

IgesText::Pointers IgesText::box(const Vec3& low, const Vec3& high, double gap) {
  Pointers faces;
  // Opposite faces get the same normal, so half of them face inward.
  for (int side = 0; side < 6; ++side) {
    const int axis = side / 2;
    const double inset = side == 5 ? gap : 0;
    std::vector<Vec3> corners;
    for (const Vec2 at : {Vec2(0, 0), Vec2(1, 0), Vec2(1, 1), Vec2(0, 1)}) {
      Vec3 fractions(side % 2);
      fractions[(axis + 1) % 3] = at.x;
      fractions[(axis + 2) % 3] = at.y;
      corners.push_back(glm::mix(low + Vec3(inset, inset, 0), high - Vec3(inset, inset, 0), fractions));
    }
    faces.push_back(flatFace(corners));
  }
  return faces;
}

int IgesText::subfigure(const std::string& name, const Pointers& members) {
  std::string more = fmt::format(",{}H{},{}", name.size(), name, members.size());
  for (const int member : members) more += fmt::format(",{}", member);
  return add(308, {0}, {}, more);
}

std::string IgesText::text() const {
  std::string directory;
  std::string parameters;
  int records = 0;
  for (int pointer = 1; const auto& [type, given, entry] : entities_) {
    const int first = records + 1;
    for (std::string rest = given + ";"; !rest.empty();) {
      const std::size_t cut = std::min<std::size_t>(rest.find_last_of(",;", 63), 63) + 1;
      parameters += fmt::format("{}{:{}}{:8}P{:7}\n", rest.substr(0, cut), "", 64 - cut, pointer, ++records);
      rest.erase(0, cut);
    }
    directory +=
        fmt::format("{:8}{:8}{:40}{:8}{}D{:7}\n", type, first, entry.matrix, 0, entry.status, pointer);
    directory += fmt::format("{:8}{:16}{:8}{:8}{:>24}{:8}D{:7}\n", type, entry.color, records + 1 - first,
                             entry.form, entry.label, 0, pointer + 1);
    pointer += 2;
  }
  return fmt::format("{:72}S      1\n{:72}G      1\n{}{}{:72}T      1\n", "",
                     fmt::format("1H,,1H;,1Ha,1Ha,1Ha,1Ha,32,38,6,308,15,1Ha,{},1,1.,,1.E-8;", units),
                     directory, parameters,
                     fmt::format("S      1G      1D{:7}P{:7}", 2 * entities_.size(), records));
}

}  // namespace carreau::test
