#include "geometry/io/obj_element.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace carreau {
namespace {

/// Without a `parm` statement, a Bézier element has equal segments over its range.
std::vector<double> defaultBreaks(const ObjElement& element, const ObjElement::Axis& axis) {
  const std::size_t segments =
      element.isSurface ? 1 : std::max<std::size_t>((element.vertices.size() - 1) / axis.degree, 1);
  std::vector<double> breaks;
  for (std::size_t i = 0; i <= segments; ++i)
    breaks.push_back(axis.range.at(static_cast<double>(i) / static_cast<double>(segments)));
  return breaks;
}

std::vector<double> bezierKnots(const std::vector<double>& breaks, int degree) {
  if (breaks.size() < 2 || std::ranges::adjacent_find(breaks, std::greater_equal{}) != breaks.end())
    throw InvalidArgument("the segments of a Bézier element need two or more increasing parameters");
  std::vector<double> knots{breaks.front()};
  for (const double t : breaks) knots.insert(knots.end(), degree, t);
  knots.push_back(breaks.back());
  return knots;
}

class ObjPartBuilder {
public:
  ObjPartBuilder(const TextFile& file, std::span<const ObjVertex> vertices)
      : file_(file), vertices_(vertices) {}

  void add(const ObjElement& element) {
    std::vector<Vec3> points;
    std::vector<double> weights;
    for (const std::size_t index : element.vertices) {
      if (index >= vertices_.size())
        file_.failAt(element.line,
                     fmt::format("vertex {} is used, but the file has only {}", index + 1, vertices_.size()));
      points.push_back(vertices_[index].point);
      const double weight = vertices_[index].weight;
      if (element.rational && weight <= 0)
        file_.failAt(element.line, fmt::format("vertex {} has the weight {}, but weights must be positive",
                                               index + 1, weight));
      if (element.rational) weights.push_back(weight);
      if (!element.rational && weight != 1 && unusedWeightLine_ == 0) unusedWeightLine_ = element.line;
    }
    try {
      KnotVector u = knots(element, 0);
      if (element.isSurface)
        part_.faces.push_back(
            {.surface = {std::move(u), knots(element, 1), std::move(points), std::move(weights)},
             .name = element.name});
      else
        part_.wires.push_back({{std::move(u), std::move(points), std::move(weights)}, element.name});
    } catch (const InvalidArgument& error) {
      file_.failAt(element.line, error.what());
    }
    part_.order.push_back(element.isSurface ? ObjectKind::Face : ObjectKind::Wire);
  }

  Part finish(Warnings& warnings) {
    if (unusedWeightLine_ != 0)
      warnings.push_back(file_.message(unusedWeightLine_, "weights are ignored where 'cstype' lacks 'rat'"));
    if (clippedRanges_ > 0)
      warnings.push_back(fmt::format("{} ({} in all)", firstClip_, counted(clippedRanges_, "such range")));
    return std::move(part_);
  }

private:
  KnotVector knots(const ObjElement& element, std::size_t direction) {
    const ObjElement::Axis& axis = element.axes[direction];
    const bool hasParm = axis.parmLine != 0;
    if (!hasParm && !element.bezier)
      throw InvalidArgument(fmt::format("this B-spline has no 'parm {}' to give its knots", "uv"[direction]));
    std::optional<KnotVector> whole;
    try {
      whole.emplace(axis.degree,
                    element.bezier
                        ? bezierKnots(hasParm ? axis.parm : defaultBreaks(element, axis), axis.degree)
                        : axis.parm);
    } catch (const InvalidArgument& error) {
      file_.failAt(hasParm ? axis.parmLine : element.line, error.what());
    }
    // Some exporters state the range of all the knots, where an unclamped spline is not defined.
    const Interval domain = whole->domain();
    const Interval used{std::max(axis.range.min, domain.min), std::min(axis.range.max, domain.max)};
    KnotVector result = whole->restricted(used.min < used.max ? used : axis.range);
    if (used != axis.range && clippedRanges_++ == 0)
      firstClip_ = file_.message(element.line,
                                 fmt::format("the range {} to {} is cut to {} to {}, which the knots define",
                                             axis.range.min, axis.range.max, used.min, used.max));
    return result;
  }

  const TextFile& file_;
  std::span<const ObjVertex> vertices_;
  Part part_;
  std::size_t unusedWeightLine_ = 0;
  std::size_t clippedRanges_ = 0;
  std::string firstClip_;
};

}  // namespace

Part buildObjPart(const TextFile& file, std::span<const ObjElement> elements,
                  std::span<const ObjVertex> vertices, Warnings& warnings) {
  ObjPartBuilder builder(file, vertices);
  for (const ObjElement& element : elements) builder.add(element);
  Part part = builder.finish(warnings);
  const auto sharesName = [&](const ObjElement& element) { return element.name == elements.front().name; };
  if (std::ranges::all_of(elements, sharesName)) part.name = elements.front().name;
  return part;
}

}  // namespace carreau
