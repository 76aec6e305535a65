// Derivative bounds from the differences of a Bézier net, in interval arithmetic. A frame that follows the
// patch keeps the intervals tight.
#include "geometry/mesh/bound/patch_bound.hpp"

#include <glm/mat3x3.hpp>
#include <glm/matrix.hpp>

#include <cmath>

namespace carreau {
namespace {

/// An interval, or a box, as a centre and a radius.
template <class T>
struct Range {
  T largest() const { return glm::abs(center) + radius; }
  Range operator+(const Range& other) const { return {center + other.center, radius + other.radius}; }
  Range operator-(const Range& other) const { return {center - other.center, radius + other.radius}; }
  template <class Factor>
  Range operator*(const Range<Factor>& other) const {
    return {center * other.center, glm::abs(center) * other.radius + radius * other.largest()};
  }

  T center{0};
  T radius{0};
};

struct Hull {
  void add(const Vec4& point) {
    low = glm::min(low, point);
    high = glm::max(high, point);
  }
  Range<Vec4> times(double factor) const {
    return low.x > high.x ? Range<Vec4>{}
                          : Range<Vec4>{(low + high) * (factor / 2), (high - low) * (factor / 2)};
  }

  Vec4 low{std::numeric_limits<double>::max()};
  Vec4 high{-std::numeric_limits<double>::max()};
};

template <class T>
struct Derivatives {
  Range<T> u, v, uu, uv, vv;
};

Derivatives<Vec4> differentiate(const Vec4* net, std::size_t columns, std::size_t rows) {
  Hull u;
  Hull v;
  Hull uu;
  Hull uv;
  Hull vv;
  for (std::size_t j = 0; j < rows; ++j)
    for (std::size_t i = 0; i < columns; ++i) {
      const Vec4* at = net + j * columns + i;
      if (i + 1 < columns) {
        const Vec4 step = at[1] - at[0];
        u.add(step);
        if (i + 2 < columns) uu.add(at[2] - at[1] - step);
        if (j + 1 < rows) uv.add(at[columns + 1] - at[columns] - step);
      }
      if (j + 1 < rows) {
        const Vec4 step = at[columns] - at[0];
        v.add(step);
        if (j + 2 < rows) vv.add(at[2 * columns] - at[columns] - step);
      }
    }
  const auto p = static_cast<double>(columns - 1);
  const auto q = static_cast<double>(rows - 1);
  return {u.times(p), v.times(q), uu.times(p * (p - 1)), uv.times(p * q), vv.times(q * (q - 1))};
}

Range<Vec3> spatial(const Range<Vec4>& range) {
  return {Vec3(range.center), Vec3(range.radius)};
}

Range<double> weightOf(const Range<Vec4>& range) {
  return {range.center.w, range.radius.w};
}

Range<Vec3> between(const Vec3& a, const Vec3& b) {
  return {(a + b) / 2.0, glm::abs(a - b) / 2.0};
}

/// The quotient rule on intervals would not see that a long cylinder's length cancels. So it is applied to
/// the small rest E = R / w only, where S = G + E, G is bilinear through the corners, and R = P - w G.
Derivatives<Vec3> rationalDerivatives(const Vec4* net, std::size_t columns, std::size_t rows, Vec4* rest) {
  const std::array<Vec3, 4> g{euclidean(net[0]), euclidean(net[columns - 1]),
                              euclidean(net[(rows - 1) * columns]), euclidean(net[rows * columns - 1])};
  std::fill_n(rest, (columns + 1) * (rows + 1), Vec4(0));
  const std::array<Vec4, 4> shift{Vec4(g[0], 0), Vec4(g[1], 0), Vec4(g[2], 0), Vec4(g[3], 0)};
  const Vec2 step = 1.0 / Vec2(columns, rows);
  for (std::size_t j = 0; j < rows; ++j)
    for (std::size_t i = 0; i < columns; ++i) {
      const Vec4& point = net[j * columns + i];
      const Vec2 stay = Vec2(columns - i, rows - j) * step;
      const Vec2 move = Vec2(i + 1, j + 1) * step;
      Vec4* to = rest + j * (columns + 1) + i;
      to[0] += (point - point.w * shift[0]) * (stay.x * stay.y);
      to[1] += (point - point.w * shift[1]) * (move.x * stay.y);
      to[columns + 1] += (point - point.w * shift[2]) * (stay.x * move.y);
      to[columns + 2] += (point - point.w * shift[3]) * (move.x * move.y);
    }
  Hull hull;
  for (std::size_t i = 0; i < (columns + 1) * (rows + 1); ++i) hull.add(rest[i]);
  const Derivatives<Vec4> r = differentiate(rest, columns + 1, rows + 1);
  const Range<double> inverse{(1 / hull.low.w + 1 / hull.high.w) / 2, (1 / hull.low.w - 1 / hull.high.w) / 2};
  const Range<Vec3> e = spatial(hull.times(1)) * inverse;
  const Range<Vec3> eu = (spatial(r.u) - e * weightOf(r.u)) * inverse;
  const Range<Vec3> ev = (spatial(r.v) - e * weightOf(r.v)) * inverse;
  return {between(g[1] - g[0], g[3] - g[2]) + eu, between(g[2] - g[0], g[3] - g[1]) + ev,
          (spatial(r.uu) - (eu + eu) * weightOf(r.u) - e * weightOf(r.uu)) * inverse,
          Range<Vec3>{g[3] - g[2] - g[1] + g[0]} +
              (spatial(r.uv) - eu * weightOf(r.v) - ev * weightOf(r.u) - e * weightOf(r.uv)) * inverse,
          (spatial(r.vv) - (ev + ev) * weightOf(r.v) - e * weightOf(r.vv)) * inverse};
}

/// Rows: along u, across, and along the normal of the corners' quadrilateral.
glm::dmat3 frameOf(std::span<const Vec4> net, std::size_t columns) {
  const Vec3 rising = euclidean(net.back()) - euclidean(net.front());
  const Vec3 falling = euclidean(net[columns - 1]) - euclidean(net[net.size() - columns]);
  const Vec3 x = glm::normalize(rising + falling);
  const Vec3 y = glm::normalize(glm::cross(glm::cross(falling, rising), x));
  const bool sound = std::abs(glm::dot(x, y)) < 1e-9;  // False for NaN too.
  return sound ? glm::transpose(glm::dmat3(x, y, glm::cross(x, y))) : glm::dmat3(1);
}

Range<Vec3> crossRange(const Range<Vec3>& a, const Range<Vec3>& b) {
  const auto rotated = [](const Range<Vec3>& r) {
    return Range<Vec3>{{r.center.y, r.center.z, r.center.x}, {r.radius.y, r.radius.z, r.radius.x}};
  };
  return rotated(a * rotated(b) - rotated(a) * b);
}

/// Weingarten's equations at the intervals' centres, up to a quarter turn over the patch.
Vec2 typicalTurnOf(const Derivatives<Vec3>& s) {
  // A little above pi / 2, so that an exact quadrant is not capped.
  constexpr double kQuarterTurn = 1.6;
  const Vec3 normal = glm::cross(s.u.center, s.v.center);
  const double squared = glm::dot(normal, normal);
  // A normal made of rounding errors says nothing.
  if (!(squared > 1e-24 * glm::dot(s.u.center, s.u.center) * glm::dot(s.v.center, s.v.center)))
    return Vec2(0);
  const double twist = glm::dot(normal, s.uv.center);
  const Vec2 turn(glm::length(glm::dot(normal, s.uu.center) * s.v.center - twist * s.u.center),
                  glm::length(twist * s.v.center - glm::dot(normal, s.vv.center) * s.u.center));
  return glm::min(turn / squared, kQuarterTurn);
}

PatchBound boundOnUnitSquare(const Derivatives<Vec3>& s) {
  // Finite, so that a size of zero cancels it.
  constexpr double kUnknownTurn = 1e100;
  PatchBound bound;
  bound.full =
      bound.normal = {glm::length(s.uu.largest()), glm::length(s.uv.largest()), glm::length(s.vv.largest())};
  bound.speed = {glm::length(s.u.largest()), glm::length(s.v.largest())};
  bound.typicalTurn = typicalTurnOf(s);
  bound.turn = Vec2(kUnknownTurn);
  const Range<Vec3> normal = crossRange(s.u, s.v);
  const double leastArea = normal.center.z - normal.radius.z;
  if (leastArea > 0) {
    const Vec3 slopes(Vec2(normal.largest()) / leastArea, 1);
    HessianBound& part = bound.normal;
    part = {std::min(part.uu, glm::dot(slopes, s.uu.largest())),
            std::min(part.uv, glm::dot(slopes, s.uv.largest())),
            std::min(part.vv, glm::dot(slopes, s.vv.largest()))};
    const auto reach = [&](const Range<Vec3>& second, double sign) {
      return std::max(glm::dot(slopes, second.largest()) - std::abs(second.center.z) + sign * second.center.z,
                      0.0);
    };
    bound.toward = {Vec2(reach(s.uu, 1), reach(s.vv, 1)), Vec2(reach(s.uu, -1), reach(s.vv, -1))};
    bound.turn =
        (Vec2(part.uu, part.uv) * bound.speed.y + Vec2(part.uv, part.vv) * bound.speed.x) / leastArea;
  }
  return bound;
}

}  // namespace

PatchBound boundPatch(std::span<const Vec4> net, std::size_t columns, bool rational, Vec2 size,
                      std::vector<Vec4>& scratch) {
  const std::size_t rows = net.size() / columns;
  scratch.resize(net.size() + (columns + 1) * (rows + 1));
  const glm::dmat3 frame = frameOf(net, columns);
  for (std::size_t i = 0; i < net.size(); ++i) scratch[i] = {frame * Vec3(net[i]), net[i].w};

  PatchBound bound;
  if (rational) {
    bound = boundOnUnitSquare(rationalDerivatives(scratch.data(), columns, rows, &scratch[net.size()]));
  } else {
    const Derivatives<Vec4> d = differentiate(scratch.data(), columns, rows);
    bound = boundOnUnitSquare({spatial(d.u), spatial(d.v), spatial(d.uu), spatial(d.uv), spatial(d.vv)});
  }
  const Vec2 rate = 1.0 / size;
  for (HessianBound* hessian : {&bound.full, &bound.normal})
    *hessian = {hessian->uu * rate.x * rate.x, hessian->uv * rate.x * rate.y, hessian->vv * rate.y * rate.y};
  for (Vec2& reach : bound.toward) reach *= rate * rate;
  bound.turn *= rate;
  bound.typicalTurn *= rate;
  bound.speed *= rate;
  return bound;
}

}  // namespace carreau
