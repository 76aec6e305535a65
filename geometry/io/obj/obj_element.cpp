#include "geometry/io/obj/obj_element.hpp"

#include "geometry/edit/shape_check.hpp"
#include "geometry/io/obj/obj_notes.hpp"

#include <carreau/edit.hpp>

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
    breaks.push_back(axis.range.value_or(Interval{0, static_cast<double>(segments)})
                         .at(static_cast<double>(i) / static_cast<double>(segments)));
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

Loop domainBorder(const Surface& surface) {
  const auto [u0, u1] = surface.u().domain();
  const auto [v0, v1] = surface.v().domain();
  return {Trim{
      Curve(KnotVector::clamped(1, 5), {{u0, v0, 0}, {u1, v0, 0}, {u1, v1, 0}, {u0, v1, 0}, {u0, v0, 0}})}};
}

class ObjPartBuilder {
public:
  ObjPartBuilder(const TextFile& file, const ObjContent& content)
      : file_(file), content_(content), part_{.bodies = content.bodies} {
    for (const ObjElement& element : content.trimCurves)
      trimCurves_.push_back(build<Curve>(element, content.trimVertices));
  }

  void add(const ObjElement& element) {
    part_.order.push_back(element.isSurface ? ObjectKind::Face : ObjectKind::Wire);
    // Another program may have moved the points, and left the notes.
    if (!element.isSurface) {
      Wire& wire = part_.wires.emplace_back(Wire{.curve = build<Curve>(element, content_.vertices),
                                                 .name = element.name,
                                                 .shape = element.curveShape});
      wire.shape = confirmedShape(wire);
      return;
    }
    if (element.body) part_.bodies[*element.body].faces.push_back(part_.faces.size());
    Face& face = part_.faces.emplace_back(Face{.surface = build<Surface>(element, content_.vertices),
                                               .name = element.name,
                                               .approximationError = element.approximationError,
                                               .shape = element.surfaceShape});
    face.shape = confirmedShape(face);
    if (!element.loops.empty() && element.loops.front().isHole)
      face.loops.push_back(domainBorder(face.surface));
    for (const ObjLoop& loop : element.loops) {
      Loop& trims = face.loops.emplace_back();
      for (const ObjLoop::CurveUse& use : loop.uses) trims.push_back(trimOf(use, loop.line));
      if (!loop.edges.empty() && loop.edges.size() != trims.size())
        file_.failAt(loop.line,
                     fmt::format("the loop has {}, and its note has {}; delete that comment",
                                 counted(trims.size(), "piece"), counted(loop.edges.size(), "edge")));
      for (std::size_t i = 0; i < loop.edges.size(); ++i)
        if (loop.edges[i] != 0) trims[i].edge = loop.edges[i];
    }
  }

  Part finish(Warnings& warnings) {
    if (unusedWeightLine_ != 0)
      warnings.push_back(file_.message(unusedWeightLine_, "weights are ignored where 'cstype' lacks 'rat'"));
    if (clippedRanges_ > 0)
      warnings.push_back(fmt::format("{} ({} in all)", firstClip_, counted(clippedRanges_, "such range")));
    if (const std::size_t parted = restoreEdges(part_, content_.gap); parted > 0)
      warnings.push_back(file_.message(
          0,
          fmt::format("{} left open, where faces no longer meet as its notes say", counted(parted, "edge"))));
    std::erase_if(part_.bodies, [](const Body& body) { return body.faces.empty(); });
    return std::move(part_);
  }

private:
  template <class Spline>
  Spline build(const ObjElement& element, std::span<const ObjVertex> vertices) {
    std::vector<Vec3> points;
    std::vector<double> weights;
    for (const std::size_t index : element.vertices) {
      if (index >= vertices.size())
        file_.failAt(element.line,
                     fmt::format("vertex {} is used, but the file has only {}", index + 1, vertices.size()));
      points.push_back(vertices[index].point);
      const double weight = vertices[index].weight;
      if (element.rational && weight <= 0)
        file_.failAt(element.line, fmt::format("vertex {} has the weight {}, but weights must be positive",
                                               index + 1, weight));
      if (element.rational) weights.push_back(weight);
      if (!element.rational && weight != 1 && unusedWeightLine_ == 0) unusedWeightLine_ = element.line;
    }
    try {
      if constexpr (std::is_same_v<Spline, Curve>)
        return {knots(element, 0), std::move(points), std::move(weights)};
      else
        return {knots(element, 0), knots(element, 1), std::move(points), std::move(weights)};
    } catch (const InvalidArgument& error) {
      file_.failAt(element.line, error.what());
    }
  }

  Trim trimOf(const ObjLoop::CurveUse& use, std::size_t line) {
    if (use.curve >= trimCurves_.size())
      file_.failAt(line, fmt::format("'curv2' number {} is used, but the file has only {}", use.curve + 1,
                                     trimCurves_.size()));
    const Curve& curve = trimCurves_[use.curve];
    const Interval used =
        usedPart(curve.knots(), {std::min(use.from, use.to), std::max(use.from, use.to)}, line).domain();
    return {.path = used == curve.domain() ? curve : restrictTo(curve, used), .reversed = use.from > use.to};
  }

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
    return axis.range ? usedPart(*whole, *axis.range, element.line) : *whole;
  }

  /// Some exporters state the range of all the knots, where an unclamped spline is not defined.
  KnotVector usedPart(const KnotVector& whole, Interval range, std::size_t line) try {
    const Interval used{std::max(range.min, whole.domain().min), std::min(range.max, whole.domain().max)};
    KnotVector result = whole.restricted(used.min < used.max ? used : range);
    if (used != range && clippedRanges_++ == 0)
      firstClip_ =
          file_.message(line, fmt::format("the range {} to {} is cut to {} to {}, which the knots define",
                                          range.min, range.max, used.min, used.max));
    return result;
  } catch (const InvalidArgument& error) {
    file_.failAt(line, error.what());
  }

  const TextFile& file_;
  const ObjContent& content_;
  Part part_;
  std::vector<Curve> trimCurves_;
  std::size_t unusedWeightLine_ = 0;
  std::size_t clippedRanges_ = 0;
  std::string firstClip_;
};

}  // namespace

Part buildObjPart(const TextFile& file, const ObjContent& content, Warnings& warnings) {
  const std::vector<ObjElement>& elements = content.elements;
  ObjPartBuilder builder(file, content);
  for (const ObjElement& element : elements) builder.add(element);
  Part part = builder.finish(warnings);
  const auto sharesName = [&](const ObjElement& element) { return element.name == elements.front().name; };
  if (std::ranges::all_of(elements, sharesName)) part.name = elements.front().name;
  return part;
}

}  // namespace carreau
