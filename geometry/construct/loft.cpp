// Surfaces between given curves (Woodward, "Skinning techniques for interactive B-spline surface
// interpolation", 1988).
#include "geometry/construct/frame.hpp"
#include "geometry/construct/outward.hpp"
#include "geometry/construct/section_alignment.hpp"
#include "geometry/fit/interpolate.hpp"
#include "geometry/spline/change_basis.hpp"

#include <carreau/edit.hpp>

#include <fmt/core.h>
#include <glm/ext/matrix_transform.hpp>

namespace carreau {
namespace {

/// On common knots, with the same first weight, and as the rows of one net.
CurveFamily stackedSections(std::vector<CurveFamily> sections) {
  makeCompatible(sections);
  CurveFamily stack{sections.front().knots};
  for (const CurveFamily& section : sections) {
    std::ranges::copy(section.points, std::back_inserter(stack.points));
    for (const double weight : section.weights) stack.weights.push_back(weight / section.weights.front());
  }
  return stack;
}

CurveFamily onUnitDomain(const Curve& curve) {
  return mappedOnto(CurveFamily::of(curve), {0, 1});
}

Surface linesBetween(CurveFamily first, CurveFamily second) {
  CurveFamily stack = stackedSections({std::move(first), std::move(second)});
  return outwardIfTube(
      {stack.knots, KnotVector::bezier(1), std::move(stack.points), std::move(stack.weights)});
}

}  // namespace

Surface makeBilinear(const Vec3& p00, const Vec3& p10, const Vec3& p01, const Vec3& p11) {
  return Surface::bezier(1, 1, {p00, p10, p01, p11});
}

Surface extrude(const Curve& curve, const Vec3& offset) {
  requirePositive(glm::length(offset), "length of the extrusion");
  return linesBetween(CurveFamily::of(curve),
                      CurveFamily::of(transformed(curve, glm::translate(Mat4(1), offset))));
}

Surface ruled(const Curve& first, const Curve& second) {
  return linesBetween(onUnitDomain(first),
                      onUnitDomain(runOpposite(first, second) ? reversed(second) : second));
}

Surface loft(std::span<const Curve> sections, bool closed) {
  return loft(sections, LoftOptions{.closed = closed});
}

Surface loft(std::span<const Curve> sections, const LoftOptions& options) {
  const bool closed = options.closed;
  const std::size_t least = closed ? 3 : 2;
  if (sections.size() < least)
    throw InvalidArgument(
        fmt::format("this loft needs at least {} sections, not {}", least, sections.size()));
  if (closed && sections.front() == sections.back()) sections = sections.first(sections.size() - 1);
  std::vector<CurveFamily> families;
  std::ranges::transform(
      options.align ? alignedSections(sections) : std::vector(sections.begin(), sections.end()),
      std::back_inserter(families), onUnitDomain);
  if (closed) families.push_back(families.front());
  const CurveFamily stack = stackedSections(std::move(families));
  const std::size_t width = stack.knots.basisCount();

  std::vector<double> parameters =
      columnParameters(PointGrid{stack.points, width}.transposed(), Spacing::Chordal, "section");
  for (double& parameter : parameters) parameter /= parameters.back();
  const auto across = [&](const auto& valueAt) {
    PointGrid rows{{}, width};
    for (std::size_t i = 0; i < stack.points.size(); ++i) rows.points.push_back(valueAt(i));
    FittedRows fitted = interpolateRows(rows.transposed(), parameters,
                                        closed ? Interpolation::Periodic : Interpolation::Natural);
    fitted.net = fitted.net.transposed();
    return fitted;
  };
  FittedRows net = across([&](std::size_t i) { return stack.points[i] * stack.weight(i); });
  std::vector<double> weights;
  if (stack.isRational()) {
    const FittedRows fitted = across([&](std::size_t i) { return Vec3(stack.weights[i]); });
    for (const Vec3& weight : fitted.net.points) {
      if (weight.x <= 0)
        throw InvalidArgument(
            "the sections' weights differ too sharply for a loft; add sections between them");
      net.net.points[weights.size()] /= weight.x;
      weights.push_back(weight.x);
    }
  }
  return outwardIfTube({stack.knots, net.knots, std::move(net.net.points), std::move(weights)});
}

}  // namespace carreau
