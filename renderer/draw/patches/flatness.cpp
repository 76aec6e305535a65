#include "renderer/draw/patches/flatness.hpp"

#include <algorithm>
#include <cmath>

namespace carreau::draw {
namespace {

/// The derivative, raised to the net's own degree so that different derivatives can be added.
Net derivativeNet(const Net& net, int axis) {
  Net result{net.degree, std::vector<Vec4>(net.points.size(), Vec4(0))};
  const int degree = net.degree[axis];
  const std::size_t stride = net.stride(axis);
  for (int row = 0; row <= net.degree[1 - axis]; ++row)
    for (int i = 0; i < degree; ++i) {
      const std::size_t at = row * net.stride(1 - axis) + i * stride;
      const Vec4 difference = net.points[at + stride] - net.points[at];
      result.points[at] += difference * static_cast<double>(degree - i);
      result.points[at + stride] += difference * (i + 1.0);
    }
  return result;
}

/// Control points of Suu, Suv and Svv on the four quarters of a patch, which hug them more closely than
/// those of the whole.
struct SecondDerivatives {
  std::vector<Vec4> uu;
  std::vector<Vec4> uv;
  std::vector<Vec4> vv;
  double leastWeight = std::numeric_limits<double>::infinity();

  explicit SecondDerivatives(const Net& net) {
    const auto append = [](std::vector<Vec4>& to, const Net& ofQuarter) {
      for (const Vec4& point : ofQuarter.points) to.push_back(4.0 * point);
    };
    for (auto* list : {&uu, &uv, &vv}) list->reserve(4 * net.points.size());
    for (const double u : {0.0, 0.5})
      for (const double v : {0.0, 0.5}) {
        const Net quarter = restricted(net, {{{u, u + 0.5}, {v, v + 0.5}}});
        for (const Vec4& point : quarter.points) leastWeight = std::min(leastWeight, point.w);
        const Net alongU = derivativeNet(quarter, 0);
        append(uu, derivativeNet(alongU, 0));
        append(uv, derivativeNet(alongU, 1));
        append(vv, derivativeNet(derivativeNet(quarter, 1), 1));
      }
  }
};

}  // namespace

Flatness::Flatness(const Net& net, std::optional<int> extrusion) {
  if (extrusion) {
    *this = Flatness(isoNet(net, 1 - *extrusion, 0));
    if (*extrusion == 1) return;
    std::swap(balanced_.x, balanced_.y);
    std::swap(separate_.x, separate_.y);
    return;
  }
  if (net.points.size() <= 2) return;
  const Box box = net.bounds();
  Net centred = net;
  for (Vec4& point : centred.points) point -= Vec4(box.center() * point.w, 0);
  const SecondDerivatives second(centred);

  // At a point p of a triangle, the error is that of interpolating X - p W, over W; and |p| <= radius.
  diagonal_ = box.diagonal();
  const double radius = diagonal_ / 2;
  const auto norm = [radius](const Vec4& x) { return glm::length(Vec3(x)) + radius * std::abs(x.w); };
  const auto largest = [&](const std::vector<Vec4>& list) {
    double result = 0;
    for (const Vec4& x : list) result = std::max(result, norm(x));
    return result;
  };
  const double scale = 1 / (8 * second.leastWeight);
  const Vec2 pure(largest(second.uu), largest(second.vv));
  separate_ = scale * (pure + largest(second.uv));
  if (separate_.x == 0 || separate_.y == 0) {
    balanced_ = glm::sqrt(separate_);
    return;
  }

  const double ratio = std::sqrt(separate_.y / separate_.x);  // Of the steps along v to those along u.
  double bound = pure.x * ratio + pure.y / ratio;
  for (std::size_t i = 0; i < second.uu.size(); ++i) {
    const Vec4 sum = second.uu[i] * ratio + second.vv[i] / ratio;
    bound = std::max({bound, norm(sum + 2.0 * second.uv[i]), norm(sum - 2.0 * second.uv[i])});
  }
  balanced_ = glm::sqrt(scale * bound * Vec2(1 / ratio, ratio));
}

double Flatness::asymptoticError(const Vec2& steps) const {
  const Vec2 squaredStep = 1.0 / (steps * steps);
  const Vec2 balanced = balanced_ * balanced_ * squaredStep;
  return std::min(glm::dot(separate_, squaredStep), std::max(balanced.x, balanced.y));
}

Vec2 Flatness::steps(double tolerance) const {
  if (diagonal_ <= tolerance) return Vec2(1);
  const auto whole = [](double count) { return std::max(1.0, std::ceil(count)); };
  Vec2 result = balanced_ / std::sqrt(tolerance);
  result = {whole(result.x), whole(result.y)};
  // Rounding up the smaller count leaves slack, which the other axis may use: a cylinder gets all of it.
  const int few = result.x < result.y ? 0 : 1;
  const double slack = tolerance - separate_[few] / (result[few] * result[few]);
  if (slack > 0) result[1 - few] = std::min(result[1 - few], whole(std::sqrt(separate_[1 - few] / slack)));
  return result;
}

}  // namespace carreau::draw
