#include "app/commands/modelling/edit_steps.hpp"

#include "app/commands/modelling/fit_points.hpp"
#include "app/commands/reports.hpp"
#include "app/support/values.hpp"
#include "geometry/support/text.hpp"

#include <fmt/core.h>

#include <set>

namespace carreau::app {
namespace {

/// Takes u= or v= off the start of `value`.
std::optional<Direction> takeDirection(std::string_view& value) {
  const std::string start = lowerCase(value.substr(0, 2));
  if (start != "u=" && start != "v=") return {};
  value.remove_prefix(2);
  return start == "u=" ? Direction::U : Direction::V;
}

Direction required(std::optional<Direction> direction) {
  if (!direction) throw InvalidArgument("it is a surface, so the value must start with u= or v=");
  return *direction;
}

Direction crossDirection(Direction direction) {
  return direction == Direction::U ? Direction::V : Direction::U;
}

const KnotVector& knotsOf(const Curve& curve) {
  return curve.knots();
}

const KnotVector& knotsOf(const Surface& surface, Direction direction) {
  return surface.knots(direction);
}

/// `change` takes a curve, or a surface and a direction, and keeps the parameters, so trims stay valid.
/// Without a direction, it works on both.
template <class Change>
Step refinement(std::optional<Direction> direction, Change change) {
  return [=](EditSession& session) {
    session.replaceSelected([&](FaceOrWire object) {
      if (Wire* wire = std::get_if<Wire>(&object)) wire->curve = change(wire->curve);
      for (const Direction along : {Direction::U, Direction::V})
        if (Face* face = std::get_if<Face>(&object); face != nullptr && direction.value_or(along) == along)
          face->surface = change(face->surface, along);
      return std::vector{std::move(object)};
    });
  };
}

const Surface& untrimmedSurface(const Face& face) {
  if (!face.loops.empty())
    throw InvalidArgument("it is trimmed, and this step would part the surface from its trims");
  return face.surface;
}

/// `ofCurve` and `ofSurface` give the pieces that replace a spline. They inherit its shape, which
/// editObjects drops where it no longer holds.
template <class OfCurve, class OfSurface>
Step replacement(OfCurve ofCurve, OfSurface ofSurface) {
  return [=](EditSession& session) {
    session.replaceSelected([&](const FaceOrWire& object) {
      std::vector<FaceOrWire> pieces;
      if (const Wire* wire = std::get_if<Wire>(&object)) {
        for (Curve& curve : ofCurve(wire->curve))
          pieces.emplace_back(Wire{std::move(curve), wire->name, wire->color, wire->shape});
        return pieces;
      }
      const Face& face = std::get<Face>(object);
      for (Surface& surface : ofSurface(untrimmedSurface(face)))
        pieces.emplace_back(Face{std::move(surface),
                                 {},
                                 face.reversed,
                                 face.name,
                                 face.color,
                                 face.approximationError,
                                 face.shape});
      return pieces;
    });
  };
}

/// Turns either curve around if that, and only that, makes their ends meet.
void alignEnds(Curve& first, Curve& second, bool firstMayTurn, std::vector<std::string>& notes) {
  if (continuity(first, second).parametric >= 0) return;
  for (const auto& [turnFirst, turnSecond] : {std::pair(false, true), {true, false}, {true, true}}) {
    Curve a = turnFirst ? reversed(first) : first;
    Curve b = turnSecond ? reversed(second) : second;
    if ((turnFirst && !firstMayTurn) || continuity(a, b).parametric < 0) continue;
    notes.emplace_back("A curve was reversed, so that the ends meet");
    first = std::move(a);
    second = std::move(b);
    return;
  }
}

FaceOrWire copyOf(const Model& model, const ObjectRef& object) {
  const Part& part = model.parts()[object.part];
  if (object.kind == ObjectKind::Face) return part.faces[object.index];
  return part.wires[object.index];
}

void joinOnto(FaceOrWire& whole, FaceOrWire next, std::optional<Direction> direction, int order,
              bool isFirstJoin, EditSession& session) {
  if (whole.index() != next.index())
    throw InvalidArgument("a curve cannot join a surface; choose with --object");
  double gap = 0;
  if (Wire* wire = std::get_if<Wire>(&whole)) {
    Curve& second = std::get<Wire>(next).curve;
    alignEnds(wire->curve, second, isFirstJoin, session.notes);
    const Continuity before = continuity(wire->curve, second);
    const double joint = wire->curve.domain().max;
    wire->curve = join(wire->curve, second, order);
    const auto [left, right] = split(wire->curve, joint);
    session.notes.push_back(fmt::format("The join at {} had {}, and is now {}", joint, describe(before),
                                        describe(continuity(left, right))));
    gap = before.parametric < 0 ? before.gap : 0;
  } else {
    Surface& surface = std::get<Face>(whole).surface;
    const Surface& second = untrimmedSurface(std::get<Face>(next));
    const Direction across = crossDirection(required(direction));
    const Curve end =
        isoCurve(untrimmedSurface(std::get<Face>(whole)), across, surface.knots(*direction).domain().max);
    const Curve start = isoCurve(second, across, second.knots(*direction).domain().min);
    // The gap is only for a warning, so samples will do. One within the default tolerance of continuity() is
    // none.
    constexpr int kGapSamples = 16;
    constexpr double kNoGap = 1e-9;
    for (int i = 0; i <= kGapSamples; ++i)
      gap = std::max(gap, glm::distance(end.pointAt(end.domain().at(1.0 * i / kGapSamples)),
                                        start.pointAt(start.domain().at(1.0 * i / kGapSamples))));
    if (gap <= kNoGap * boxAround(second.points()).diagonal()) gap = 0;
    surface = join(surface, second, *direction, order);
  }
  if (gap > 0)
    session.warnings.push_back(
        fmt::format("the ends were {:g} apart, and the later one was moved to close that", gap));
}

}  // namespace

Step insertKnotsStep(std::string_view value) {
  const std::optional<Direction> direction = takeDirection(value);
  return refinement(direction, [knots = parseReals(value, 1, value.size() + 1)](auto spline, auto... along) {
    for (const double knot : knots) spline = insertKnot(spline, along..., knot);
    return spline;
  });
}

Step refineStep(std::string_view value) {
  // On a surface this is already a million patches for each one.
  constexpr int kMostPieces = 1000;
  const std::optional<Direction> direction = takeDirection(value);
  return refinement(
      direction, [pieces = parseInteger(value, 1, kMostPieces)](const auto& spline, auto... along) {
        const std::vector<double> breaks = knotsOf(spline, along...).breakpoints();
        if (const std::size_t spans = (breaks.size() - 1) * pieces; spans > kMaxControlPoints)
          throw InvalidArgument(
              fmt::format("the spline would have more than {} control points, and the limit is {}", spans,
                          kMaxControlPoints));
        std::vector<double> knots;
        for (std::size_t span = 1; span < breaks.size(); ++span)
          for (int i = 1; i < pieces; ++i)
            knots.push_back(Interval{breaks[span - 1], breaks[span]}.at(1.0 * i / pieces));
        return refineKnots(spline, along..., knots);
      });
}

Step elevateStep(std::string_view value) {
  const std::optional<Direction> direction = takeDirection(value);
  return refinement(direction, [by = parseInteger(value, 0, kMaxDegree)](const auto& spline, auto... along) {
    return elevateDegree(spline, along..., by);
  });
}

Step splitStep(std::string_view value) {
  const std::optional<Direction> direction = takeDirection(value);
  const std::vector<double> given = parseReals(value, 1, value.size() + 1);
  const std::set<double> cuts(given.begin(), given.end());
  const auto cutUp = [=](auto spline, auto... along) {
    std::vector pieces{std::move(spline)};
    for (const double cut : cuts) {
      auto [before, after] = split(pieces.back(), along..., cut);
      pieces.back() = std::move(before);
      pieces.push_back(std::move(after));
    }
    return pieces;
  };
  return replacement(cutUp, [=](const Surface& surface) { return cutUp(surface, required(direction)); });
}

Step restrictStep(std::string_view value) {
  const std::optional<Direction> direction = takeDirection(value);
  const std::vector<double> ends = parseReals(value, 2, 2);
  const Interval range{ends[0], ends[1]};
  return replacement(
      [=](const Curve& curve) { return std::vector{restrictTo(curve, range)}; },
      [=](const Surface& surface) { return std::vector{restrictTo(surface, required(direction), range)}; });
}

Step reverseStep(std::string_view value) {
  const auto direction = static_cast<Direction>(parseChoice(value, {"u", "v"}));
  return replacement([](const Curve& curve) { return std::vector{reversed(curve)}; },
                     [=](const Surface& surface) { return std::vector{reversed(surface, direction)}; });
}

Step bezierStep(std::string_view) {
  return replacement(bezierSegments, bezierPatches);
}

Step derivativeStep(std::string_view) {
  return replacement([](const Curve& curve) { return std::vector{derivative(curve)}; },
                     [](const Surface&) -> std::vector<Surface> {
                       throw InvalidArgument("it is a surface, and only a curve has a derivative curve");
                     });
}

Step isoStep(std::string_view value) {
  const std::optional<Direction> fixed = takeDirection(value);
  if (!fixed) throw UsageError("name the parameter that is held, as in u=0.5");
  return [=, places = parseReals(value, 1, value.size() + 1)](EditSession& session) {
    session.replaceSelected([&](const FaceOrWire& object) {
      const Face* face = std::get_if<Face>(&object);
      if (face == nullptr) throw InvalidArgument("it is a curve, and only a surface has iso-curves");
      if (!face->loops.empty())
        session.warnings.emplace_back("a face is trimmed, and its iso-curves cross the whole surface");
      std::vector<FaceOrWire> curves;
      curves.reserve(places.size());
      for (const double at : places)
        curves.emplace_back(
            Wire{isoCurve(face->surface, crossDirection(*fixed), at), face->name, face->color});
      return curves;
    });
  };
}

Step joinStep(std::string_view value) {
  const std::optional<Direction> direction = takeDirection(value);
  if (value.starts_with('C') || value.starts_with('c')) value.remove_prefix(1);
  return [=, order = parseInteger(value, 0, kMaxDegree)](EditSession& session) {
    const std::vector<ObjectRef> objects = session.selectedObjects();
    if (objects.size() < 2) throw InvalidArgument("a join needs at least two objects");
    FaceOrWire whole = copyOf(session.model(), objects.front());
    for (std::size_t i = 1; i < objects.size(); ++i) {
      if (objects[i].part != objects.front().part && !session.isUnplaced())
        throw InvalidArgument(
            "the objects belong to different parts of an assembly; convert it to .obj first");
      joinOnto(whole, copyOf(session.model(), objects[i]), direction, order, i == 1, session);
    }
    // The whole takes the place of the first object, and nothing that of the others.
    std::vector replacements{std::move(whole)};
    session.replaceSelected([&](const FaceOrWire&) { return std::exchange(replacements, {}); });
  };
}

}  // namespace carreau::app
