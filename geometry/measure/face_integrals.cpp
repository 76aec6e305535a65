// By Green's theorem, the integral of f over a region is that of F dv around its border, where F is the
// integral of f along u. Both are cut at the knots, so every piece is smooth (Gunderman, Weiss and Evans,
// "High-accuracy mesh-free quadrature for trimmed parametric surfaces and volumes", 2021).
#include "geometry/measure/face_integrals.hpp"

#include "geometry/measure/parallel_sum.hpp"
#include "geometry/model/extent.hpp"
#include "geometry/model/loop_roles.hpp"
#include "geometry/model/trim_region.hpp"
#include "geometry/numeric/sort_unique.hpp"
#include "geometry/spline/derivatives.hpp"

namespace carreau {
namespace {

/// The integrals are nested, so at a singular point the work grows as the square of the halvings. What is
/// left shows in the error estimate.
constexpr int kMostFaceHalvings = 10;

/// A Bézier piece of a border in the surface's parameters, and +1 if the face is on its left.
struct BorderPiece {
  Curve path;
  double side;
};

std::vector<BorderPiece> borderPieces(const Face& face) {
  const Interval u = face.surface.u().domain();
  const Interval v = face.surface.v().domain();
  if (face.loops.empty()) return {{Curve::bezier({{u.max, v.min, 0}, {u.max, v.max, 0}}), 1}};
  const std::vector<LoopRole> roles = loopRoles(face);
  std::vector<BorderPiece> pieces;
  for (std::size_t i = 0; i < roles.size(); ++i) {
    const double side = roles[i].backward ? -1 : 1;
    Vec2 reached = endOf(face.loops[i].back());
    for (const Trim& trim : face.loops[i]) {
      pieces.push_back({Curve::bezier({Vec3(reached, 0), Vec3(startOf(trim), 0)}), side});
      for (Curve& segment : bezierSegments(trim.path))
        pieces.push_back({std::move(segment), trim.reversed ? -side : side});
      reached = endOf(trim);
    }
  }
  std::erase_if(pieces, [](const BorderPiece& piece) {
    const Box box = boxOf(piece.path.points());
    return box.min.y == box.max.y;
  });
  return pieces;
}

/// Adds the parameters at which one coordinate of the path passes a line. Two crossings between neighbouring
/// samples are missed, and left to the adaptive rule.
void addCrossings(const Curve& path, int axis, std::span<const double> lines, std::vector<double>& cuts) {
  // Nearly all of a double's 53 bits.
  constexpr int kBisections = 50;
  // As a fraction of a domain. A smaller move is rounding, and a cut that near an end gains nothing.
  constexpr double kSamePlace = 1e-13;
  // A Bézier curve of degree p crosses a line at most p times, so this separates most crossings.
  constexpr int kSamplesPerDegree = 4;
  const int steps = kSamplesPerDegree * path.knots().degree();
  for (int step = 0; step < steps; ++step) {
    const Interval range{path.domain().at(1.0 * step / steps), path.domain().at((step + 1.0) / steps)};
    const double from = path.pointAt(range.min)[axis];
    const double to = path.pointAt(range.max)[axis];
    if (std::abs(to - from) <= kSamePlace * (lines.back() - lines.front())) continue;
    for (auto line = std::ranges::lower_bound(lines, std::min(from, to));
         line != lines.end() && *line <= std::max(from, to); ++line) {
      Interval bracket = range;
      for (int i = 0; i < kBisections; ++i)
        ((path.pointAt(bracket.at(0.5))[axis] < *line) == (from < to) ? bracket.min : bracket.max) =
            bracket.at(0.5);
      const double fraction = (bracket.min - path.domain().min) / path.domain().length();
      if (kSamePlace < fraction && fraction < 1 - kSamePlace) cuts.push_back(bracket.min);
    }
  }
}

class FaceIntegrator {
public:
  FaceIntegrator(const Face& face, const Vec3& origin, double unit, double tolerance)
      : surface_(face.surface),
        breaksU_(surface_.u().breakpoints()),
        breaksV_(surface_.v().breakpoints()),
        anchor_(surface_.points().front()),
        anchorOffset_(anchor_ - origin),
        unit_(unit),
        tolerance_(tolerance) {
    // A few times epsilon, for the cross product.
    constexpr double kProductRounding = 1e-15;
    // Of the face's whole tolerance, so that a hundred pieces of the border can each err by it.
    constexpr double kNegligibleFraction = 1e-2;
    const Box domain{{breaksU_.front(), breaksV_.front(), 0}, {breaksU_.back(), breaksV_.back(), 0}};
    Box used = face.loops.empty() ? domain : Box{};
    for (const Loop& loop : face.loops)
      for (const Trim& trim : loop) used = boxOf(trim.path.points(), used);
    used = {glm::clamp(used.min, domain.min, domain.max), glm::clamp(used.max, domain.min, domain.max)};
    startU_ = used.min.x;
    // Where the surface has no area, what is left of Su x Sv is rounding.
    const double size = boxOf(surface_.points()).diagonal();
    noise_ =
        kProductRounding * size * size / (surface_.u().domain().length() * surface_.v().domain().length());
    negligible_ = kNegligibleFraction * tolerance * alongRow({used.max.x, used.center().y}).size *
                  (used.max.y - used.min.y);
  }

  std::vector<double> smoothPieces(const Curve& path) const {
    std::vector<double> cuts{path.domain().min, path.domain().max};
    addCrossings(path, 0, breaksU_, cuts);
    addCrossings(path, 1, breaksV_, cuts);
    sortUnique(cuts);
    return cuts;
  }

  FaceIntegrals alongBorder(const Curve& path, Interval range) const {
    const Interval domain = surface_.v().domain();
    if (!domain.contains(path.pointAt(range.at(0.5)).y)) return {};
    const auto integrand = [&](double t) {
      std::array<Vec3, 2> derivatives;
      curveDerivatives(path, t, derivatives);
      FaceIntegrals result;
      result.add(alongRow({derivatives[0].x, std::clamp(derivatives[0].y, domain.min, domain.max)}),
                 derivatives[1].y);
      return result;
    };
    return integrateAdaptively(integrand, range,
                               {tolerance_, negligible_ / path.domain().length(), kMostFaceHalvings});
  }

private:
  /// From startU_ to `end.x`, where v is `end.y`.
  FaceIntegrals alongRow(const Vec2& end) const {
    const std::size_t spanV = findSpan(surface_.v(), end.y);
    std::array<PerBasis<double>, 2> basisV;
    for (const int order : {0, 1}) basisDerivative(surface_.v(), spanV, end.y, order, basisV[order].data());
    const int degreeU = surface_.u().degree();
    const int degreeV = surface_.v().degree();
    FaceIntegrals sum;
    for (auto next = std::ranges::upper_bound(breaksU_, startU_); next != breaksU_.end() && next[-1] < end.x;
         ++next) {
      const Interval range{std::max(next[-1], startU_), std::min(*next, end.x)};
      if (range.length() <= 0) continue;
      const std::size_t spanU = findSpan(surface_.u(), range.min);
      Row row;
      for (int i = 0; i <= degreeU; ++i) {
        row.points[i] = row.slopes[i] = Vec4(0);
        for (int j = 0; j <= degreeV; ++j) {
          const Vec4 control = homogeneousPoint(
              surface_, (spanV - degreeV + j) * surface_.u().basisCount() + spanU - degreeU + i, anchor_);
          row.points[i] += basisV[0][j] * control;
          row.slopes[i] += basisV[1][j] * control;
        }
      }
      sum.add(integrateAdaptively([&](double u) { return integrandAt(row, spanU, u); }, range,
                                  {tolerance_, 0, kMostFaceHalvings}));
    }
    return sum;
  }

  /// One span of an iso-curve, and of its derivative by v.
  struct Row {
    PerBasis<Vec4> points;
    PerBasis<Vec4> slopes;
  };

  FaceIntegrals integrandAt(const Row& row, std::size_t span, double u) const {
    std::array<PerBasis<double>, 2> basis;
    for (const int order : {0, 1}) basisDerivative(surface_.u(), span, u, order, basis[order].data());
    Vec4 value(0);
    Vec4 byU(0);
    Vec4 byV(0);
    for (int i = 0; i <= surface_.u().degree(); ++i) {
      value += basis[0][i] * row.points[i];
      byU += basis[1][i] * row.points[i];
      byV += basis[0][i] * row.slopes[i];
    }
    const Vec3 point = euclidean(value);
    const Vec3 n = glm::cross(Vec3(byU) - byU.w * point, Vec3(byV) - byV.w * point) / (value.w * value.w);
    const Vec3 p = (point + anchorOffset_) / unit_;
    const double area = glm::length(n);
    FaceIntegrals result{.error = noise_ + kRelativeRounding * area, .size = area};
    result.setMoments(kArea, p, Vec3(area));
    result.setMoments(kVolume, p, glm::dot(p, n) * Vec3(1.0 / 3, 1.0 / 4, 1.0 / 5));
    for (int axis = 0; axis < 3; ++axis) result.value[kVectorArea + axis] = n[axis];
    return result;
  }

  const Surface& surface_;
  std::vector<double> breaksU_;
  std::vector<double> breaksV_;
  /// A point near the surface, from which it is evaluated without losing digits.
  Vec3 anchor_;
  Vec3 anchorOffset_;
  double unit_;
  double tolerance_;
  double startU_ = 0;
  double noise_ = 0;
  /// An error that does not matter in any piece of the border, however little that piece adds.
  double negligible_ = 0;
};

}  // namespace

FaceIntegrals integrateFace(const Face& face, const Vec3& origin, double unit, double tolerance) {
  const FaceIntegrator integrator(face, origin, unit, tolerance);
  const std::vector<BorderPiece> border = borderPieces(face);
  std::vector<std::pair<const BorderPiece*, Interval>> tasks;
  for (const BorderPiece& piece : border) {
    const std::vector<double> cuts = integrator.smoothPieces(piece.path);
    for (std::size_t i = 1; i < cuts.size(); ++i) tasks.emplace_back(&piece, Interval{cuts[i - 1], cuts[i]});
  }
  return sumInParallel<FaceIntegrals>(tasks.size(), [&](std::size_t i) {
    FaceIntegrals term;
    term.add(integrator.alongBorder(tasks[i].first->path, tasks[i].second), tasks[i].first->side);
    return term;
  });
}

}  // namespace carreau
