#include "geometry/spline/bernstein.hpp"

#include <algorithm>

namespace carreau {
namespace {

/// Scaled coefficients grow as 2^degree. Above this degree they need the exponents of a long double.
constexpr std::size_t kLargestDegreeInDouble = 500;

/// Calls `visit(i, C(degree, i))` for each i in turn.
template <class Real, class Visit>
void forEachBinomial(std::size_t degree, const Visit& visit) {
  Real binomial = 1;
  for (std::size_t i = 0; i <= degree; ++i) {
    visit(i, binomial);
    binomial *= static_cast<Real>(degree - i) / static_cast<Real>(i + 1);
  }
}

/// Adds the product of two polynomials to `sum`.
template <class T, class Real>
void addProduct(const T* a, std::size_t countA, const Real* b, std::size_t countB, T* sum) {
  // A term at a time, since overlapping stores would stall the loads after them.
  for (std::size_t k = 0; k + 1 < countA + countB; ++k) {
    T term = sum[k];
    for (std::size_t j = k < countA ? 0 : k + 1 - countA; j < std::min(k + 1, countB); ++j)
      term += a[k - j] * b[j];
    sum[k] = term;
  }
}

/// The Bernstein polynomials of `degree` with x / w for their argument, times w^degree, one after another.
/// They follow de Casteljau's recurrence B(k, i) = (w - x) B(k - 1, i) + x B(k - 1, i - 1).
template <class Real>
void composedBasis(std::span<const Vec4> path, int axis, std::size_t degree, std::vector<Real>& basis) {
  thread_local std::vector<Real> factors;
  thread_local std::vector<Real> lower;
  const std::size_t count = path.size();
  factors.resize(2 * count);
  forEachBinomial<Real>(count - 1, [&](std::size_t i, Real binomial) {
    factors[i] = binomial * (path[i].w - path[i][axis]);
    factors[count + i] = binomial * path[i][axis];
  });
  basis.assign(1, 1);
  for (std::size_t k = 1, size = 1; k <= degree; ++k, size += count - 1) {
    lower.swap(basis);
    const std::size_t nextSize = size + count - 1;
    basis.assign((k + 1) * nextSize, 0);
    for (std::size_t i = 0; i < k; ++i)
      for (const std::size_t rise : {0, 1})
        addProduct(&lower[i * size], size, &factors[rise * count], count, &basis[(i + rise) * nextSize]);
  }
}

template <class Real>
void unscale(const std::vector<glm::vec<4, Real>>& scaled, BezierNet& net) {
  net.resize(scaled.size());
  forEachBinomial<Real>(scaled.size() - 1,
                        [&](std::size_t i, Real binomial) { net[i] = Vec4(scaled[i] * (1 / binomial)); });
}

template <class Real>
void composeIn(std::span<const Vec4> patch, std::size_t columns, std::span<const Vec4> path,
               BezierNet& image) {
  using Point = glm::vec<4, Real>;
  thread_local std::vector<Real> basisU;
  thread_local std::vector<Real> basisV;
  thread_local std::vector<Point> row;
  thread_local std::vector<Point> sum;
  const std::size_t rows = patch.size() / columns;
  composedBasis(path, 0, columns - 1, basisU);
  composedBasis(path, 1, rows - 1, basisV);
  const std::size_t sizeU = basisU.size() / columns;
  const std::size_t sizeV = basisV.size() / rows;
  sum.assign(sizeU + sizeV - 1, Point(0));
  row.resize(sizeU);
  for (std::size_t j = 0; j < rows; ++j) {
    for (std::size_t k = 0; k < sizeU; ++k) {
      Point term(0);
      for (std::size_t i = 0; i < columns; ++i) term += Point(patch[j * columns + i]) * basisU[i * sizeU + k];
      row[k] = term;
    }
    addProduct(row.data(), sizeU, &basisV[j * sizeV], sizeV, sum.data());
  }
  unscale(sum, image);
}

template <class Real>
void subtractIn(std::span<const Vec4> a, std::span<const Vec4> b, BezierNet& difference) {
  using Point = glm::vec<4, Real>;
  thread_local std::vector<Point> scaledA;
  thread_local std::vector<Point> sum;
  scaledA.resize(a.size());
  forEachBinomial<Real>(a.size() - 1,
                        [&](std::size_t i, Real binomial) { scaledA[i] = Point(a[i]) * binomial; });
  sum.assign(a.size() + b.size() - 1, Point(0));
  forEachBinomial<Real>(b.size() - 1, [&](std::size_t j, Real binomial) {
    const Point point(Point(b[j]) * binomial);
    const Point spatial(point.x, point.y, point.z, 0);
    for (std::size_t i = 0; i < a.size(); ++i) sum[i + j] += scaledA[i] * point.w - spatial * scaledA[i].w;
  });
  unscale(sum, difference);
}

}  // namespace

void compose(std::span<const Vec4> patch, std::size_t columns, std::span<const Vec4> path, BezierNet& image) {
  if ((path.size() - 1) * (columns + patch.size() / columns) <= kLargestDegreeInDouble)
    composeIn<double>(patch, columns, path, image);
  else
    composeIn<long double>(patch, columns, path, image);
}

void subtract(std::span<const Vec4> a, std::span<const Vec4> b, BezierNet& difference) {
  if (std::ranges::equal(a, b, {}, &Vec4::w, &Vec4::w)) {
    difference.resize(a.size());
    for (std::size_t i = 0; i < a.size(); ++i) difference[i] = {Vec3(a[i] - b[i]), a[i].w};
  } else if (a.size() + b.size() <= kLargestDegreeInDouble) {
    subtractIn<double>(a, b, difference);
  } else {
    subtractIn<long double>(a, b, difference);
  }
}

BezierNet lowestDegree(BezierNet net) {
  constexpr double kRounding = 1e-13;
  Vec4 largest(0);
  for (const Vec4& point : net) largest = glm::max(largest, glm::abs(point));
  while (net.size() > 2) {
    const auto degree = static_cast<double>(net.size() - 1);
    BezierNet lower{net.front()};
    for (std::size_t i = 1; i + 1 < net.size(); ++i)
      lower.push_back(net[i] + (net[i] - lower.back()) * (i / (degree - i)));
    const Vec4 miss = lower.back() - net.back();
    if (glm::length(Vec3(miss)) > kRounding * glm::length(Vec3(largest)) ||
        std::abs(miss.w) > kRounding * largest.w ||
        std::ranges::any_of(lower, [](const Vec4& point) { return !(point.w > 0); }))
      break;
    lower.back() = net.back();
    net = std::move(lower);
  }
  return net;
}

Vec4 bezierValue(std::span<const Vec4> net, double t) {
  const std::size_t degree = net.size() - 1;
  const bool fromEnd = t > 0.5;
  const double near = fromEnd ? 1 - t : t;
  if (degree > kLargestDegreeInDouble) {
    BezierNet points(net.begin(), net.end());
    for (std::size_t level = degree; level > 0; --level)
      for (std::size_t i = 0; i < level; ++i) points[i] = blend(points[i], points[i + 1], t);
    return points[0];
  }
  Vec4 sum(0);
  double power = 1;
  forEachBinomial<double>(degree, [&](std::size_t i, double binomial) {
    sum = sum * (1 - near) + net[fromEnd ? degree - i : i] * (binomial * power);
    power *= near;
  });
  return sum;
}

}  // namespace carreau
